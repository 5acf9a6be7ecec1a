//! The areas that can be asked for.

use crate::error::Error;
use crate::request::Request;
use crate::text::quote;

/// How much of an archive is read. A fault in what an area does not need leaves its meaning clear.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    Structure,
    Appearance,
    Process,
    Everything,
}

impl Scope {
    pub fn of(request: &Request) -> Result<Self, Error> {
        match request.area.as_deref() {
            None | Some("structure") => Ok(Self::Structure),
            Some("appearance") => Ok(Self::Appearance),
            Some("process") => Ok(Self::Process),
            Some(other) => Err(Error::Request(format!(
                "3dxml has no area {}; it has `structure`, `appearance` and `process`",
                quote(other)
            ))),
        }
    }

    pub fn includes(self, area: Self) -> bool {
        self == area || self == Self::Everything
    }
}

//! How a command ends.

use cutcert_formats::text::printable_lines;

/// The exit status of a command.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Pass = 0,
    Fail = 1,
    CouldNotTell = 2,
}

impl Status {
    pub fn of(passes: bool) -> Self {
        if passes { Self::Pass } else { Self::Fail }
    }
}

pub fn complain(error: &anyhow::Error) {
    note!("error: {}", printable_lines(&format!("{error:#}")));
}

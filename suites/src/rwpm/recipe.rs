//! What a purpose asks of a design and of its file.

use cutcert_generators::rwpm::Trait;
use cutcert_generators::rwpm::faults::Breach;
use cutcert_generators::rwpm::part21::File;

pub(super) const AREA: &str = "patterns";

/// A change to the written file.
pub(super) enum Edit {
    None,
    Respell(fn(&mut File)),
    Change(fn(&mut File) -> Option<()>),
    Breach(Breach),
}

/// What one purpose adds to a garment.
pub(super) struct Recipe {
    pub traits: &'static [Trait],
    pub edit: Edit,
}

//! What a purpose asks of a design and of its file.

use cutcert_formats::Breach;
use cutcert_generators::amf::Trait;
use cutcert_generators::amf::design::Design;
use cutcert_generators::package::Package;

use crate::purpose::Section;
use crate::suite::Suite;

/// A change to the design, or to the written document.
pub(super) enum Edit {
    Redesign(fn(&mut Design) -> Option<()>),
    Respell(fn(&mut Package)),
    Change(fn(&mut Package) -> Option<()>),
    Breach(Breach),
}

/// What one purpose adds to a file.
pub(super) struct Recipe {
    pub traits: Vec<Trait>,
    pub edit: Option<Edit>,
}

pub(super) fn recipe(traits: &[Trait], edit: Option<Edit>) -> Recipe {
    Recipe { traits: traits.to_vec(), edit }
}

pub(super) fn section(suite: &'static Suite, level: &'static str, clause: &'static str) -> Section {
    Section { suite, area: "parts", level, clause }
}

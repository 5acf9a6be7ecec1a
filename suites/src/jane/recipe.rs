//! What a purpose asks of a design and of its file.

use cutcert_generators::jane::{Area, Trait};

use crate::edit::Edit;
use crate::purpose::Section;
use crate::suite::Suite;

/// What one purpose adds to a project.
#[derive(Default)]
pub(super) struct Recipe {
    pub traits: Vec<Trait>,
    pub edit: Option<Edit>,
}

impl Recipe {
    pub fn of(traits: &[Trait]) -> Self {
        Self { traits: traits.to_vec(), ..Self::default() }
    }

    pub fn edited(traits: &[Trait], edit: Edit) -> Self {
        Self { edit: Some(edit), ..Self::of(traits) }
    }
}

pub(super) fn section(suite: &'static Suite, area: Area, level: &'static str, clause: &'static str) -> Section {
    Section { suite, area: area.name(), level, clause }
}

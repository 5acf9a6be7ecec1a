//! What a purpose asks of a design and of its file.

use cutcert_generators::ptx::{Form, Look};

use crate::edit::Edit;
use crate::purpose::Section;
use crate::suite::Suite;

pub(super) const FORMAT: &str = "ptx";
pub(super) const AREA: &str = "solids";

/// What one purpose needs of a design, and does to its file.
#[derive(Default)]
pub(super) struct Recipe {
    pub form: Option<Form>,
    pub look: Option<Look>,
    pub edits: Vec<Edit>,
}

impl Recipe {
    pub fn shaped(form: Form) -> Self {
        Self { form: Some(form), ..Self::default() }
    }

    pub fn looking(look: Look) -> Self {
        Self { look: Some(look), ..Self::default() }
    }

    pub fn then(mut self, edit: Edit) -> Self {
        self.edits.push(edit);
        self
    }
}

pub(super) fn section(suite: &'static Suite, level: &'static str, clause: &'static str) -> Section {
    Section { suite, area: AREA, level, clause }
}

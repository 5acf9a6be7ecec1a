//! The grammar of one kind of document.

use std::sync::OnceLock;

use super::compiled::{self, Compiled};
use super::dialect::Dialect;
use super::element::Element;

/// One kind of document.
pub(crate) struct Grammar {
    /// Its name in coverage tables and breaches.
    pub label: &'static str,
    pub(super) root: &'static Element,
    pub(super) dialect: &'static Dialect,
    compiled: OnceLock<Vec<Compiled>>,
}

impl Grammar {
    pub const fn new(label: &'static str, root: &'static Element, dialect: &'static Dialect) -> Self {
        Self { label, root, dialect, compiled: OnceLock::new() }
    }

    pub fn root_name(&self) -> &'static str {
        self.root.name
    }

    /// Whether some element, or some attribute, has this name in upper or lower case.
    pub fn has_name(&self, name: &str, of_element: bool) -> bool {
        self.elements().iter().map(|compiled| compiled.element).any(|element| match of_element {
            true => element.name.eq_ignore_ascii_case(name),
            false => element.attributes.iter().any(|attribute| attribute.name.eq_ignore_ascii_case(name)),
        })
    }

    /// Every element that can be reached, the root first.
    pub(super) fn elements(&self) -> &[Compiled] {
        self.compiled.get_or_init(|| compiled::compile(self.root))
    }
}

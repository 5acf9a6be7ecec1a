//! The grammar of one kind of document, and what the grammars of a format share.

use std::sync::OnceLock;

use super::compiled::{self, Compiled};
use super::element::Element;
use super::stranger::{Stranger, Welcome};
use super::structure::StructureRules;

/// What the documents of one format have in common.
pub(crate) struct Dialect {
    /// Every kind of document, so that a name which the code asks for can be held against them.
    pub documents: &'static [&'static Grammar],
    pub rules: &'static StructureRules,
    /// The largest magnitude of a number.
    pub largest: f64,
    /// Whether elements of the root's namespace are known by their local names, and all others are strangers.
    pub has_namespaces: bool,
    pub welcome: fn(&Stranger<'_>) -> Welcome,
}

impl Dialect {
    fn elements(&self) -> impl Iterator<Item = &'static Element> {
        self.documents.iter().flat_map(|document| document.elements()).map(|compiled| compiled.element)
    }

    pub(super) fn has_element(&self, name: &str) -> bool {
        self.elements().any(|element| element.name == name)
    }

    pub(super) fn has_attribute(&self, name: &str) -> bool {
        self.elements().flat_map(|element| element.attributes).any(|attribute| attribute.name == name)
    }
}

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

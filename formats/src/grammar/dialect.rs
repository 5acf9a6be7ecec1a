//! What differs between the XML formats.

use super::structure::StructureRules;
use crate::rule::Rule;

/// An element or attribute that the grammar does not list.
pub(crate) struct Stranger<'a> {
    pub name: &'a str,
    pub parent: &'static str,
    pub is_element: bool,
}

/// How a format treats a [`Stranger`].
pub(crate) enum Welcome {
    /// It breaks the rules of structure.
    Refuse,
    /// It is skipped in silence.
    Ignore,
    /// It is skipped, with a finding of this rule.
    Report(&'static Rule, String),
}

/// What the documents of one format have in common.
pub(crate) struct Dialect {
    pub rules: &'static StructureRules,
    /// The largest magnitude of a number.
    pub largest: f64,
    /// Whether elements of the root's namespace are known by their local names, and all others are strangers.
    pub has_namespaces: bool,
    pub welcome: fn(&Stranger<'_>) -> Welcome,
}

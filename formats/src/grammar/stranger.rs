//! Elements and attributes that a grammar does not list.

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

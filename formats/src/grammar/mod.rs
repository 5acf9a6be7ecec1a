//! The structure of an XML format, stated once as data.
//!
//! The same statement drives the checker, the structural mutations and the coverage count. Checking a document
//! yields a compact typed [`Tree`], on which the rules that need thought are written.

mod breach;
mod build;
mod compiled;
mod coverage;
mod namespaces;
mod pattern;
mod tree;
mod value;

use std::sync::OnceLock;

pub use breach::{Breach, Edit};
pub(crate) use build::Stream;
pub(crate) use tree::{Node, Tree};
pub(crate) use value::Type;

use crate::Rule;

/// Declares a format's rules of structure, as `STRUCTURE` and the module's `RULES`.
macro_rules! structure_rules {
    ($format:literal, $clause:expr) => {
        rules! {
            WRONG_ROOT: Error, Reject, concat!($format, ".structure.root"), $clause,
                "Each document has the root element that belongs to it.";
            UNKNOWN_ELEMENT: Error, Reject, concat!($format, ".structure.unknown-element"), $clause,
                "An element holds only the elements that the standard gives it.";
            UNKNOWN_ATTRIBUTE: Error, Survive, concat!($format, ".structure.unknown-attribute"), $clause,
                "An element has only the attributes that the standard gives it.";
            MISSING_ELEMENT: Error, Reject, concat!($format, ".structure.missing-element"), $clause,
                "Required elements are there, as often as required.";
            REPEATED_ELEMENT: Error, Reject, concat!($format, ".structure.repeated-element"), $clause,
                "An element that may stand once is not repeated.";
            ELEMENT_ORDER: Error, Reject, concat!($format, ".structure.element-order"), $clause,
                "Elements stand in the order that the standard gives.";
            MISSING_ATTRIBUTE: Error, Reject, concat!($format, ".structure.missing-attribute"), $clause,
                "Required attributes are there.";
            STRAY_TEXT: Error, Survive, concat!($format, ".structure.text"), $clause,
                "There is no text where only elements belong.";
            BAD_NUMBER: Error, Reject, concat!($format, ".structure.number"), $clause,
                "A number is finite, within the format's precision, and written with a decimal point and no thousands \
separator. A count is a whole number.";
            OUT_OF_RANGE: Error, Reject, concat!($format, ".structure.range"), $clause,
                "A number is within the limits that the standard gives it.";
            BAD_WORD: Error, Reject, concat!($format, ".structure.value"), $clause,
                "An enumerated value is one of those listed, spelled exactly.";
        }
        static STRUCTURE: $crate::grammar::StructureRules = $crate::grammar::StructureRules {
            root: &WRONG_ROOT,
            unknown_element: &UNKNOWN_ELEMENT,
            unknown_attribute: &UNKNOWN_ATTRIBUTE,
            missing_element: &MISSING_ELEMENT,
            repeated_element: &REPEATED_ELEMENT,
            order: &ELEMENT_ORDER,
            missing_attribute: &MISSING_ATTRIBUTE,
            text: &STRAY_TEXT,
            number: &BAD_NUMBER,
            range: &OUT_OF_RANGE,
            word: &BAD_WORD,
        };
    };
}

pub(crate) struct StructureRules {
    pub root: &'static Rule,
    pub unknown_element: &'static Rule,
    pub unknown_attribute: &'static Rule,
    pub missing_element: &'static Rule,
    pub repeated_element: &'static Rule,
    pub order: &'static Rule,
    pub missing_attribute: &'static Rule,
    pub text: &'static Rule,
    pub number: &'static Rule,
    pub range: &'static Rule,
    pub word: &'static Rule,
}

#[derive(Clone, Copy)]
pub(crate) struct Attribute {
    name: &'static str,
    kind: Type,
    required: bool,
    incidental: bool,
    conforming: Option<&'static [&'static str]>,
    alias: Option<&'static str>,
}

pub(crate) const fn required(name: &'static str, kind: Type) -> Attribute {
    Attribute { name, kind, required: true, incidental: false, conforming: None, alias: None }
}

pub(crate) const fn optional(name: &'static str, kind: Type) -> Attribute {
    Attribute { required: false, ..required(name, kind) }
}

impl Attribute {
    /// Of its listed values, a conforming file has only these; a rule of its own reports the rest.
    pub const fn conforming(self, words: &'static [&'static str]) -> Self {
        Self { conforming: Some(words), ..self }
    }

    /// Another spelling of its name, which means the same.
    pub const fn also_called(self, alias: &'static str) -> Self {
        Self { alias: Some(alias), ..self }
    }

    /// A fault in it leaves the meaning clear.
    pub const fn incidental(self) -> Self {
        Self { incidental: true, ..self }
    }
}

pub(crate) struct Element {
    name: &'static str,
    attributes: &'static [Attribute],
    children: &'static [&'static Element],
    pattern: &'static str,
    text: Option<Type>,
    incidental: bool,
    positional: bool,
    streamed: bool,
    detail: bool,
    may_fall_short: bool,
    alias: Option<&'static str>,
}

/// An element that holds nothing, until it is given children or text.
pub(crate) const fn element(name: &'static str, attributes: &'static [Attribute]) -> Element {
    Element {
        name,
        attributes,
        children: &[],
        pattern: "",
        text: None,
        incidental: false,
        positional: false,
        streamed: false,
        detail: false,
        may_fall_short: false,
        alias: None,
    }
}

impl Element {
    /// Its children, in a pattern like a DTD's: `a b? (c | d)* e{3,}`, or `a & b*` for any order.
    pub const fn holding(self, pattern: &'static str, children: &'static [&'static Element]) -> Self {
        Self { pattern, children, ..self }
    }

    pub const fn with_text(self, kind: Type) -> Self {
        Self { text: Some(kind), ..self }
    }

    /// No fault in it, nor its absence, makes the meaning unclear.
    pub const fn incidental(self) -> Self {
        Self { incidental: true, ..self }
    }

    /// Its children mean something by their position, so one that is unknown or out of order makes the meaning unclear.
    pub const fn positional(self) -> Self {
        Self { positional: true, ..self }
    }

    /// When it ends, it is handed to the [`Stream`], if there is one, and then dropped from the tree.
    pub const fn streamed(self) -> Self {
        Self { streamed: true, ..self }
    }

    /// It is [incidental](Self::incidental), unless the [`Stream`] says that details matter.
    pub const fn detail(self) -> Self {
        Self { detail: true, ..self }
    }

    /// Too few of it leave the meaning clear, as long as there is one.
    pub const fn may_fall_short(self) -> Self {
        Self { may_fall_short: true, ..self }
    }

    /// Another spelling of its name, which means the same.
    pub const fn also_called(self, alias: &'static str) -> Self {
        Self { alias: Some(alias), ..self }
    }
}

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

/// One kind of document.
pub(crate) struct Grammar {
    /// Its name in coverage tables and breaches.
    pub label: &'static str,
    root: &'static Element,
    dialect: &'static Dialect,
    compiled: OnceLock<Vec<compiled::Compiled>>,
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
    fn elements(&self) -> &[compiled::Compiled] {
        self.compiled.get_or_init(|| compiled::compile(self.root))
    }
}

//! How elements and their attributes are declared.

use super::value::Type;

#[derive(Clone, Copy)]
pub(crate) struct Attribute {
    pub(super) name: &'static str,
    pub(super) kind: Type,
    pub(super) required: bool,
    pub(super) incidental: bool,
    pub(super) conforming: Option<&'static [&'static str]>,
    pub(super) alias: Option<&'static str>,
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
    pub(super) name: &'static str,
    pub(super) attributes: &'static [Attribute],
    pub(super) children: &'static [&'static Element],
    pub(super) pattern: &'static str,
    pub(super) text: Option<Type>,
    pub(super) incidental: bool,
    pub(super) positional: bool,
    pub(super) streamed: bool,
    pub(super) detail: bool,
    pub(super) may_fall_short: bool,
    pub(super) alias: Option<&'static str>,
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

    /// When it ends, it is handed to the [`Stream`](super::Stream), if there is one, and then dropped from the tree.
    pub const fn streamed(self) -> Self {
        Self { streamed: true, ..self }
    }

    /// It is [incidental](Self::incidental), unless the [`Stream`](super::Stream) says that details matter.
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

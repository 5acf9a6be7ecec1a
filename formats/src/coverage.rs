//! What a set of files exercises of a standard.

use std::fmt;

use serde::Serialize;

/// The kinds of thing that are counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// An element or entity is present.
    Element,
    /// An attribute is present.
    Attribute,
    /// An enumerated value is used.
    Value,
    /// Something optional is left out.
    Absent,
    /// A value or a count is at a limit.
    AtLimit,
    /// A value or a count is past a limit.
    PastLimit,
    /// A rule is broken.
    Rule,
    /// A passage with an open reading applies. It is never counted.
    Reading,
}

impl Kind {
    /// Whether it counts in a non-conforming file. The rest must be seen in files that a reader has to read.
    pub fn is_fault(self) -> bool {
        matches!(self, Self::PastLimit | Self::Rule)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Element => "element present",
            Self::Attribute => "attribute present",
            Self::Value => "enumerated value",
            Self::Absent => "optional left out",
            Self::AtLimit => "at a limit",
            Self::PastLimit => "past a limit",
            Self::Rule => "rule broken",
            Self::Reading => "open reading",
        })
    }
}

/// One thing that a file can exercise.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[non_exhaustive]
pub struct Item {
    /// What kind of thing it is.
    pub kind: Kind,
    /// Which one.
    pub name: String,
}

impl Item {
    pub(crate) fn new(kind: Kind, name: impl Into<String>) -> Self {
        Self { kind, name: name.into() }
    }

    /// A limit, from both sides.
    pub(crate) fn both_sides(name: &str) -> [Self; 2] {
        [Self::new(Kind::AtLimit, name), Self::new(Kind::PastLimit, name)]
    }
}

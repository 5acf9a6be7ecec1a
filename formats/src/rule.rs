//! Rules and readings: what a standard requires, and how its unclear passages are taken.

use std::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Whether breaking a rule makes a file non-conforming.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// The file does not conform.
    Error,
    /// The file conforms, but goes against advice or invites a misreading.
    Warning,
}

/// What a reader owes a file that breaks a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Duty {
    /// Refuse it, wherever the fault leaves what was asked for without one clear meaning.
    Reject,
    /// Accept or refuse it, but neither crash nor hang.
    Survive,
    /// Read it like any other file.
    Accept,
}

/// One requirement of a standard.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Rule {
    /// The stable name, which starts with the layer: `zip.`, `xml.`, or the format.
    pub id: &'static str,
    /// Where the requirement stands.
    pub clause: &'static str,
    /// Whether a file that breaks it still conforms.
    pub severity: Severity,
    /// What a reader owes such a file.
    pub duty: Duty,
    /// The requirement, in our words.
    pub text: &'static str,
}

/// Declares rules beside the code that checks them, and lists them as the module's `RULES`.
macro_rules! rules {
    ($($visibility:vis $name:ident: $severity:ident, $duty:ident, $id:expr, $clause:expr, $text:expr;)+) => {
        $($visibility static $name: $crate::rule::Rule = $crate::rule::Rule {
            id: $id,
            clause: $clause,
            severity: $crate::rule::Severity::$severity,
            duty: $crate::rule::Duty::$duty,
            text: $text,
        };)+
        pub(crate) static RULES: &[&$crate::rule::Rule] = &[$(&$name),+];
    };
}

/// Whether a reading is the only one that passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum State {
    /// The evidence leaves one reading.
    Settled,
    /// Another reading is defensible, so that one passes too.
    Open,
}

/// How we read a passage that is contradictory or silent.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Reading {
    /// The stable name.
    pub id: &'static str,
    /// Where the passage stands.
    pub clause: &'static str,
    /// Whether it is the only one that passes.
    pub state: State,
    /// The reading and its evidence.
    pub text: &'static str,
    /// Whether it is open because the standard contradicts itself, and not because it is silent.
    pub is_contradiction: bool,
}

impl Reading {
    pub(crate) const fn settled(id: &'static str, clause: &'static str, text: &'static str) -> Self {
        Self { id, clause, state: State::Settled, text, is_contradiction: false }
    }

    pub(crate) const fn open(id: &'static str, clause: &'static str, text: &'static str) -> Self {
        Self { id, clause, state: State::Open, text, is_contradiction: false }
    }

    /// An open reading of a passage that says two things.
    pub(crate) const fn contradiction(id: &'static str, clause: &'static str, text: &'static str) -> Self {
        Self { is_contradiction: true, ..Self::open(id, clause, text) }
    }
}

/// A requirement that has no rule, and why.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Untestable {
    /// Where the requirement stands.
    pub clause: &'static str,
    /// The requirement, in our words.
    pub requirement: &'static str,
    /// Why no file can be checked against it.
    pub reason: &'static str,
}

impl Untestable {
    pub(crate) const fn new(clause: &'static str, requirement: &'static str, reason: &'static str) -> Self {
        Self { clause, requirement, reason }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
        })
    }
}

impl fmt::Display for Duty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Reject => "reject",
            Self::Survive => "survive",
            Self::Accept => "accept",
        })
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Settled => "settled",
            Self::Open => "open",
        })
    }
}

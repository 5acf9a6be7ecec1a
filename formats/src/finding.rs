//! What a check reports.

use std::collections::BTreeSet;
use std::fmt;

use schemars::JsonSchema;
use serde::Serialize;

use crate::coverage::Item;
use crate::rule::Severity;

/// One place where a file breaks a rule.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Finding {
    /// The rule's id.
    pub rule: &'static str,
    /// The rule's severity.
    pub severity: Severity,
    /// The rule's clause.
    pub clause: &'static str,
    /// The entry of the archive, if the fault is in one.
    pub part: Option<String>,
    /// The line, from 1.
    pub line: Option<u64>,
    /// The column in characters, from 1.
    pub column: Option<u64>,
    /// What is wrong.
    pub message: String,
    /// How many findings of this rule were folded into this one, itself included.
    pub count: u64,
    /// The source around the place.
    pub snippet: Option<Snippet>,
}

/// A stretch of one line of a file.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Snippet {
    /// The line, cut short if it is long.
    pub text: String,
    /// Where in `text` the finding points, in UTF-8 bytes.
    pub offset: usize,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let position = self.line.zip(self.column).map(|(line, column)| format!("line {line}, column {column}"));
        for place in self.part.iter().chain(&position) {
            write!(f, "{place}: ")?;
        }
        write!(f, "{} [{}]", self.message, self.rule)
    }
}

/// The result of checking one file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// The findings, part by part, from the top.
    pub findings: Vec<Finding>,
    /// What the file holds that could not be checked, by name. Such a file is not known to conform.
    pub unchecked: Vec<String>,
    /// What the file exercises, if [asked for](crate::Options::coverage).
    pub coverage: BTreeSet<Item>,
}

impl Report {
    /// Whether any finding is an error.
    pub fn has_errors(&self) -> bool {
        self.findings.iter().any(|finding| finding.severity == Severity::Error)
    }

    /// Whether all of the file was checked, and no error found.
    pub fn is_conforming(&self) -> bool {
        !self.has_errors() && self.unchecked.is_empty()
    }
}

//! What is wrong with a document, before it becomes a finding.

use crate::error::Error;
use crate::rule::Rule;

/// A broken rule of XML.
#[derive(Debug)]
pub(super) struct Fault {
    pub rule: &'static Rule,
    pub offset: u64,
    pub message: String,
}

/// Why parsing ended early.
#[derive(Debug)]
pub(super) enum Stop {
    IllFormed(Fault),
    Failed(Error),
}

impl Stop {
    pub fn at(rule: &'static Rule, offset: u64, message: impl Into<String>) -> Self {
        Self::IllFormed(Fault { rule, offset, message: message.into() })
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

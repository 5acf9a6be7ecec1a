//! What judging one response finds, before it is recorded.

use cutcert_formats::Error;

use crate::difference::{Comparison, Difference};
use crate::verdict::Verdict;

pub(crate) struct Judgement {
    pub verdict: Verdict,
    pub comparison: Comparison,
    /// On an open reading, the way of reading it whose expectation was met.
    pub way_of_reading: Option<String>,
    /// The kinds of element or entity in a written file.
    pub entities: Vec<String>,
}

impl Judgement {
    /// A pass that needs no output.
    pub fn passed() -> Self {
        Self::of(Comparison::default())
    }

    /// A pass, or a wrong result if there is any difference.
    pub fn of(comparison: Comparison) -> Self {
        let verdict = if comparison.differences.is_empty() { Verdict::Pass } else { Verdict::WrongResult };
        Self { verdict, comparison, way_of_reading: None, entities: Vec::new() }
    }

    pub fn failed(verdict: Verdict, why: impl Into<String>) -> Self {
        Self { verdict, ..Self::of(Comparison::only(Difference::new(&verdict.to_string(), why))) }
    }

    pub fn unreadable(error: &Error) -> Self {
        Self::failed(Verdict::UnreadableOutput, format!("the output cannot be read: {error}"))
    }
}

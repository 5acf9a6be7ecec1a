//! A verdict with its reasons, as it is recorded.

use cutcert_suites::{Case, Demand, Leeway, Task};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::difference::Comparison;
use crate::verdict::{Blame, Ending, Verdict};

/// What happened in one case.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct CaseResult {
    /// The case's id, which is also the name of its folder in `cases`.
    pub id: String,
    /// Its area.
    pub area: String,
    /// Whether the product was to read, write or edit.
    #[serde(default)]
    pub task: Task,
    /// What the product had to do.
    pub purpose: String,
    /// The passage of the standard.
    pub clause: String,
    /// What a reader owes the file.
    pub demand: Demand,
    /// The rule that the file breaks, if any.
    pub rule: Option<String>,
    /// The open reading that the case turns on, if any.
    pub reading: Option<String>,
    /// Which ways of taking that reading pass.
    #[serde(default, skip_serializing_if = "Leeway::is_unbounded")]
    pub leeway: Leeway,
    /// How the product took that reading.
    pub reading_taken: Option<String>,
    /// How the product ended.
    pub ending: Ending,
    /// The judgement.
    pub verdict: Verdict,
    /// What is wrong, if anything.
    pub comparison: Comparison,
    /// The command, as it can be run in the case's folder.
    pub command: Vec<String>,
    /// The end of what the product printed, for a case that did not pass.
    pub log_tail: String,
    /// How long the product took.
    pub duration_ms: u64,
    /// When it ended, in UTC, if `certify` ran it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ended: Option<String>,
    /// For a writer, the kinds of element or entity in its file.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub entities: Vec<String>,
    /// The name under which a written file was handed back.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub returned_as: Option<String>,
}

impl CaseResult {
    /// The result of `case`, with nothing to say yet but how it ended and the verdict.
    pub fn new(case: &Case, ending: Ending, verdict: Verdict) -> Self {
        Self {
            id: case.id.clone(),
            area: case.area.clone(),
            task: case.task,
            purpose: case.purpose.clone(),
            clause: case.clause.clone(),
            demand: case.demand,
            rule: case.rule.clone(),
            reading: case.reading.clone(),
            leeway: case.leeway,
            reading_taken: None,
            ending,
            verdict,
            comparison: Comparison::default(),
            command: Vec::new(),
            log_tail: String::new(),
            duration_ms: 0,
            ended: None,
            entities: Vec::new(),
            returned_as: None,
        }
    }

    /// Whether failing its case costs the certificate.
    pub fn decides(&self) -> bool {
        self.reading.is_none() || !self.leeway.is_unbounded()
    }

    /// Whether it counts against the product.
    pub fn fails(&self) -> bool {
        match self.verdict.blame() {
            None => false,
            Some(Blame::Product) => self.decides(),
            Some(Blame::Harness) => true,
        }
    }

    /// What went wrong, in one line.
    pub fn headline(&self) -> &str {
        self.comparison.differences.first().map_or("", |difference| &difference.message)
    }
}

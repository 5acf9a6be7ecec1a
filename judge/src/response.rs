//! What a product made of a case.

use std::collections::BTreeSet;

use cutcert_formats::Observation;
use cutcert_suites::{Case, Task};

use crate::case_result::CaseResult;
use crate::verdict::Ending;

/// How a product ended a case, and all that it handed back.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Response {
    /// How it ended.
    pub ending: Ending,
    /// A reader's result, or a writer's or an editor's file.
    pub output: Option<Vec<u8>>,
    /// A writer's own result.
    pub own_result: Option<Vec<u8>>,
    /// What the output was called, if the product named it. Some formats have rules about that.
    pub name: Option<String>,
    /// What it printed.
    pub log: String,
    /// For a case on a writer's files as a set, the kinds of element or entity in them.
    pub(crate) entities: BTreeSet<String>,
}

impl Response {
    /// It ended like this, and handed nothing back.
    pub fn ended(ending: Ending) -> Self {
        Self { ending, output: None, own_result: None, name: None, log: String::new(), entities: BTreeSet::new() }
    }

    /// It accepted the case, and gave this output.
    pub fn accepted(output: impl Into<Vec<u8>>) -> Self {
        Self { output: Some(output.into()), ..Self::ended(Ending::Accepted) }
    }

    /// It accepted the file and found this in it, which is the output `json`.
    pub fn observed(observation: &Observation) -> Self {
        Self::accepted(serde_json::to_vec(observation).expect("an observation is plain data"))
    }

    /// It refused the file, for this reason.
    pub fn refused(why: impl ToString) -> Self {
        Self::ended(Ending::Refused).with_log(why.to_string())
    }

    /// The response to a case of [`Task::WriteAll`]: what the writer's `results` in its area show together.
    pub fn of_set<'a>(case: &Case, results: impl IntoIterator<Item = &'a CaseResult>) -> Self {
        let written = results.into_iter().filter(|result| result.area == case.area && result.task == Task::Write);
        Self { entities: written.flat_map(|result| result.entities.clone()).collect(), ..Self::ended(Ending::Accepted) }
    }

    /// With a writer's own result.
    pub fn with_own_result(self, own_result: impl Into<Vec<u8>>) -> Self {
        Self { own_result: Some(own_result.into()), ..self }
    }

    /// With what the product printed.
    pub fn with_log(self, log: impl Into<String>) -> Self {
        Self { log: log.into(), ..self }
    }
}

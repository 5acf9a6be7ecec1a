//! Change one value in a brief's design. It is judged if a conforming file of the changed design fails the case.

use std::collections::BTreeMap;

use cutcert_formats::{Options, Source};
use cutcert_suites::alterations::{Restatement, restatements};
use cutcert_suites::{Case, Suite, Task};
use rayon::prelude::*;
use serde_json::Value;

use super::shown::fails;
use super::tally::{Outcome, in_turns, patience};

fn design(case: &Case) -> &Value {
    case.brief.as_ref().map_or(&Value::Null, |brief| &brief["design"])
}

fn shows(suite: &Suite, case: &Case, restatement: &Restatement) -> bool {
    let Ok(built) = (suite.authoring().build)(&restatement.applied_to(design(case)), &case.area, &case.level) else {
        return false;
    };
    let source = Source::from_bytes(&case.file_name, built.bytes);
    suite.format().check(&source, &Options::default()).is_ok_and(|report| report.is_conforming())
        && case.checks.iter().any(|check| fails(suite, &source, &check.request, &check.expected))
}

pub fn outcomes(suite: &'static Suite, seed: u64) -> Vec<Outcome> {
    let purposes = suite.all_purposes().par_iter().filter(|purpose| purpose.task == Task::Write && !purpose.is_large());
    let cases: Vec<Case> = purposes.map(|purpose| purpose.case(seed)).collect();
    let schema = suite.design_schema().to_value();
    let mut trials: BTreeMap<String, Vec<Vec<(&Case, Restatement)>>> = BTreeMap::new();
    for case in &cases {
        for (kind, restatements) in restatements(design(case), &schema) {
            let of_case = restatements.into_iter().map(|restatement| (case, restatement)).collect();
            trials.entry(format!("brief {} {} {kind}", case.area, case.level)).or_default().push(of_case);
        }
    }
    let outcome = |(item, trials): (String, Vec<Vec<(&Case, Restatement)>>)| {
        let is_judged =
            in_turns(&trials).take(patience(suite, &item)).any(|(case, restatement)| shows(suite, case, restatement));
        Outcome { item, is_judged }
    };
    trials.into_par_iter().map(outcome).collect()
}

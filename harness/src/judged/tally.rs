//! What was found to be judged, and what was not.

use cutcert_suites::Suite;
use serde::Serialize;

/// One thing that was changed.
pub struct Outcome {
    pub item: String,
    pub is_judged: bool,
}

#[derive(Serialize)]
pub struct Tally {
    pub judged: usize,
    /// Not judged, for a reason that the suite states.
    pub excepted: Vec<String>,
    /// Not judged, for no stated reason.
    pub missing: Vec<String>,
}

impl Tally {
    pub fn new(suite: &Suite, outcomes: Vec<Outcome>) -> Self {
        let (judged, unjudged): (Vec<Outcome>, Vec<Outcome>) =
            outcomes.into_iter().partition(|outcome| outcome.is_judged);
        let items = unjudged.into_iter().map(|outcome| outcome.item);
        let (excepted, missing) = items.partition(|item| is_excepted(suite, item));
        Self { judged: judged.len(), excepted, missing }
    }
}

pub fn is_excepted(suite: &Suite, item: &str) -> bool {
    suite.unjudged.iter().any(|unjudged| unjudged.matching(item).is_some())
}

/// How many changes to try before an item counts as not judged. A stated exception is only checked in passing.
pub fn patience(suite: &Suite, item: &str) -> usize {
    if is_excepted(suite, item) { 8 } else { 400 }
}

/// The first of each list, then the second of each, and so on, so that no one case uses up the patience.
pub fn in_turns<T>(lists: &[Vec<T>]) -> impl Iterator<Item = &T> {
    let longest = lists.iter().map(Vec::len).max().unwrap_or(0);
    (0..longest).flat_map(move |turn| lists.iter().filter_map(move |list| list.get(turn)))
}

//! What came of one case.

use cutcert_formats::Limits;
use cutcert_judge::{CaseResult, Conditions, Response, judge};
use cutcert_suites::Case;

/// A product's response, which is the evidence, and its judgement.
pub struct Attempt {
    pub response: Response,
    pub result: CaseResult,
    /// Whether the limit on memory or disk ended it.
    pub was_over_limit: bool,
}

impl Attempt {
    pub fn judged(case: &Case, conditions: &Conditions, response: Response, limits: &Limits) -> Self {
        Self { result: judge(case, conditions, &response, limits), response, was_over_limit: false }
    }
}

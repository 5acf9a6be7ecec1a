//! Judging a response that is no more than an ending and an output.

use cutcert_formats::Limits;
use cutcert_judge::{CaseResult, Conditions, Ending, Response};
use cutcert_suites::Case;

/// Judges one case from how the product ended and from its `output`, if it left one.
///
/// [`judge_response`](crate::judge_response) also takes a log, and a writer's own result.
pub fn judge(
    case: &Case,
    ending: Ending,
    output: Option<&[u8]>,
    conditions: &Conditions,
    limits: &Limits,
) -> CaseResult {
    let mut response = Response::ended(ending);
    response.output = output.map(<[u8]>::to_vec);
    cutcert_judge::judge(case, conditions, &response, limits)
}

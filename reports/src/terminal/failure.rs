//! Why a case did not pass.

use std::fmt::Write;

use cutcert_formats::text::{printable, printable_lines};
use cutcert_judge::{CaseResult, Difference};

/// One difference, with its likely cause and the lines of a value that differ.
pub fn difference(difference: &Difference) -> String {
    let cause = difference.likely_cause.iter().map(|cause| format!("likely cause: {}", printable(cause)));
    let lines = std::iter::once(printable(&difference.message))
        .chain(cause)
        .chain(difference.values.iter().map(|values| values.diff()));
    lines.collect::<Vec<_>>().join("\n")
}

/// All that is known about a case that did not pass.
pub fn failure(result: &CaseResult) -> String {
    let mut text = format!("{}: {} ({})", result.verdict, printable(&result.purpose), printable(&result.clause));
    text.extend(result.comparison.differences.iter().map(|found| format!("\n{}", difference(found))));
    for line in printable_lines(&result.log_tail).lines() {
        let _ = write!(text, "\n  | {line}");
    }
    text
}

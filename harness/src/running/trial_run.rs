//! Trying a product before anything is written, so that our own trouble is not taken for its failure.
//!
//! The product is never tried again outside the sandbox, since one that failed on purpose would then get the key.

use std::collections::BTreeSet;
use std::path::PathBuf;

use anyhow::bail;
use cutcert_judge::{Ending, Verdict};
use cutcert_reports::Isolation;
use cutcert_suites::{Case, Demand};

use super::attempt::Attempt;
use super::sandboxed::SandboxedProduct;

/// How C, Node, .NET, Java and sudo say that something was withheld from them, in lower case.
const DENIALS: [&str; 9] = [
    "permission denied",
    "operation not permitted",
    "read-only file system",
    "eacces",
    "erofs",
    "unauthorizedaccess",
    "accessdenied",
    "no new privileges",
    "must be setuid",
];

/// For each task, the first of `cases` in which a right product simply gives a result.
pub fn choose<'a>(cases: &[&'a Case]) -> Vec<&'a Case> {
    let plain = cases.iter().copied().filter(|case| case.demand == Demand::Read && case.reading.is_none());
    let mut tasks = BTreeSet::new();
    plain.filter(|case| tasks.insert(case.task)).collect()
}

/// Runs `case`, and fails if the harness, a limit or the sandbox kept the product from it.
pub fn run(tested: &SandboxedProduct, case: &Case) -> anyhow::Result<Attempt> {
    let attempt = tested.runner.run(case);
    let (result, log) = (&attempt.result, &attempt.response.log);
    if result.verdict.blames_the_harness() {
        bail!("{}", result.headline());
    } else if attempt.was_over_limit {
        bail!("on its first case, {}; if the product needs more, raise the limit in the adapter", result.headline());
    }
    let gave_no_result = result.fails() && result.verdict != Verdict::WrongResult;
    let is_confined = tested.setup.isolation != Isolation::None;
    let shows_the_sandbox =
        |line: &&str| is_denial(line) || result.ending != Ending::Refused && names(line, &tested.hidden);
    if let Some(line) = log.lines().find(shows_the_sandbox).filter(|_| gave_no_result && is_confined) {
        bail!(
            "the sandbox seems to be in the product's way: on its first case, {}, and printed:\n    {}\n\
             Move what it needs out of the hidden paths, or give --no-sandbox, which the certificate states.",
            result.headline(),
            line.trim()
        );
    }
    Ok(attempt)
}

fn is_denial(line: &str) -> bool {
    let line = line.to_lowercase();
    DENIALS.iter().any(|denial| line.contains(denial))
}

fn names(line: &str, paths: &[PathBuf]) -> bool {
    let is_whole = |rest: &str| !rest.starts_with(|c: char| c.is_alphanumeric() || "._-".contains(c));
    paths.iter().any(|path| line.split(&*path.to_string_lossy()).skip(1).any(is_whole))
}

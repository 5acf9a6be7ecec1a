//! Trying a product before anything is written, so that our own trouble is not taken for its failure.
//!
//! The product is never tried again outside the sandbox, since one that failed on purpose would then get the key.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{bail, ensure};
use cutcert_judge::{Ending, Verdict};
use cutcert_reports::Isolation;
use cutcert_suites::{Case, Demand, Task};

use super::attempt::Attempt;
use super::named_files::has_code_extension;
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

/// How bash, the loader, Java, Python, Node, Perl, Ruby and .NET say that a part of a program is not there.
const NOT_INSTALLED: [&str; 9] = [
    ": command not found",
    "error while loading shared libraries",
    "Could not find or load main class",
    "NoClassDefFoundError",
    "No module named",
    "Cannot find module",
    " in @INC",
    "cannot load such file",
    "You must install",
];

/// Under Landlock, so many valid cases are tried for one in which the product does not crash.
const MOST_TRIES: usize = 8;
/// With fewer, the crashes may well be the product's own.
const TELLING_CRASHES: usize = 3;

/// Takes the trial's cases out of `pending`. Their results count, so failing the trial gains a product nothing.
pub fn run<'a>(tested: &SandboxedProduct, pending: &mut Vec<&'a Case>) -> anyhow::Result<Vec<(&'a Case, Attempt)>> {
    let mut by_task: BTreeMap<Task, Vec<&Case>> = BTreeMap::new();
    for case in pending.iter().filter(|case| case.demand == Demand::Read && case.reading.is_none()) {
        by_task.entry(case.task).or_default().push(case);
    }
    let tried: anyhow::Result<Vec<_>> = by_task.values().map(|cases| try_task(tested, cases)).collect();
    tested.files.changed_data()?;
    let tried: Vec<(&Case, Attempt)> = tried?.into_iter().flatten().collect();
    pending.retain(|case| tried.iter().all(|(tried, _)| tried.id != case.id));
    Ok(tried)
}

/// In each of `cases` a right product simply gives a result.
fn try_task<'a>(tested: &SandboxedProduct, cases: &[&'a Case]) -> anyhow::Result<Vec<(&'a Case, Attempt)>> {
    let mut tried = Vec::new();
    for &case in cases.iter().take(MOST_TRIES) {
        let attempt = try_case(tested, case)?;
        // Landlock withholds more than the secrets, and a product need not say what it missed.
        let is_suspect = tested.setup.isolation == Isolation::Landlock && attempt.result.verdict == Verdict::Crash;
        tried.push((case, attempt));
        if !is_suspect {
            return Ok(tried);
        }
    }
    let last_words = tried.last().and_then(|(_, attempt)| attempt.response.log.trim().lines().last());
    ensure!(
        tried.len() < TELLING_CRASHES,
        "the sandbox may be in the product's way: it crashed on each of its first {} valid cases, and Landlock lets it \
         make no file in a folder above a hidden path. It ended with:\n    {}\n\
         If `cutcert test` passes, move the key and the run folder away from where the product writes. \
         If not, --no-sandbox gives a certificate of the failure.",
        tried.len(),
        last_words.unwrap_or("nothing in its log")
    );
    Ok(tried)
}

/// Fails if the harness, a limit, the sandbox or a missing file kept the product from `case`.
fn try_case(tested: &SandboxedProduct, case: &Case) -> anyhow::Result<Attempt> {
    let attempt = tested.runner.run(case);
    let (result, log) = (&attempt.result, &attempt.response.log);
    if result.verdict.blames_the_harness() {
        bail!("{}", result.headline());
    } else if attempt.was_over_limit {
        bail!("on its first case, {}; if the product needs more, raise the limit in the adapter", result.headline());
    }
    if !result.fails() || result.verdict == Verdict::WrongResult {
        return Ok(attempt);
    }
    if let Some(line) = log.lines().find(|line| shows_a_missing_part(line, &result.command)) {
        bail!("the product seems not to be installed as its adapter says; it printed:\n    {}", line.trim());
    }
    let is_confined = tested.setup.isolation != Isolation::None;
    let shows_the_sandbox =
        |line: &&str| is_denial(line) || result.ending != Ending::Refused && names(line, &tested.hidden);
    if let Some(line) = log.lines().find(shows_the_sandbox).filter(|_| is_confined) {
        bail!(
            "the sandbox seems to be in the product's way: on its first case, {}, and printed:\n    {}\n\
             Move what it needs out of the hidden paths, or give --no-sandbox, which the certificate states.",
            result.headline(),
            line.trim()
        );
    }
    Ok(attempt)
}

/// Whether the line is a shell's or a runtime's complaint, or names a script or library of `command` that is not there.
fn shows_a_missing_part(line: &str, command: &[String]) -> bool {
    let is_missing = |word: &&String| {
        let path = Path::new(word);
        // One that was found has its full path by now.
        has_code_extension(path) && !word.contains([':', '=', ';']) && !(path.is_absolute() && path.exists())
    };
    // As in `sh: 1: cam: not found`.
    let is_from_dash = line.ends_with(": not found") && line.split(": ").any(|part| part.parse::<u32>().is_ok());
    is_from_dash
        || NOT_INSTALLED.iter().any(|words| line.contains(words))
        || command.iter().filter(is_missing).any(|word| line.contains(word))
}

fn is_denial(line: &str) -> bool {
    let line = line.to_lowercase();
    DENIALS.iter().any(|denial| line.contains(denial))
}

fn names(line: &str, paths: &[PathBuf]) -> bool {
    let is_whole = |rest: &str| !rest.starts_with(|c: char| c.is_alphanumeric() || "._-".contains(c));
    paths.iter().any(|path| line.split(&*path.to_string_lossy()).skip(1).any(is_whole))
}

//! The end of a run, however its results were got.

use std::collections::HashMap;

use anyhow::Context;
use cutcert_formats::Limits;
use cutcert_formats::text::printable;
use cutcert_judge::Response;
use cutcert_reports::{CaseResult, Certificate, Conclusion, RunRecord, terminal};
use cutcert_suites::{Case, Task};

use super::status::Status;
use crate::lab::evidence;
use crate::lab::issuer::Issuer;
use crate::lab::run_folder::{self, RunFolder};
use crate::running::attempt::Attempt;

/// How many failures are listed in the terminal.
const LISTED: usize = 12;

/// Judges what can only be judged at the end, writes the reports and the certificate, and says how it went.
/// The record must say when the tests ended.
pub fn conclude(
    folder: &RunFolder,
    mut record: RunRecord,
    cases: &[&Case],
    mut results: HashMap<String, CaseResult>,
    issuer: &Issuer,
    limits: &Limits,
) -> anyhow::Result<Status> {
    for case in cases.iter().filter(|case| case.task == Task::WriteAll && record.shard.is_none()) {
        let attempt = Attempt::judged(case, &record.conditions, Response::of_set(case, results.values()), limits);
        folder.store(case, &attempt)?;
        results.insert(case.id.clone(), attempt.result);
    }
    if issuer.key.is_some() || !record.sandboxed {
        folder.require_intact(cases, &results, limits).context("there is no certificate")?;
    }
    record.results = cases.iter().filter_map(|case| results.remove(&case.id)).collect();
    let is_certifiable = record.shard.is_none() && Certificate::of(&record).is_ok();
    if let Some(issue) = record.issue.as_mut().filter(|_| is_certifiable) {
        issuer.complete(issue)?;
    }
    folder.finish(&record).context("there is no certificate")?;

    let failures: Vec<&CaseResult> = record.results.iter().filter(|result| result.fails()).collect();
    for failure in failures.iter().take(LISTED) {
        say!("{}: {}: {}", printable(&failure.id), failure.verdict, printable(failure.headline()));
    }
    if failures.len() > LISTED {
        say!("... and {} more", failures.len() - LISTED);
    }
    say!("\n{}\n", terminal::summary(&record.results));
    let path = |name: &str| printable(&folder.path.join(name).display().to_string());
    say!("report:      {}", path(run_folder::REPORT));
    if let Some((share, shares)) =
        record.shard.filter(|_| failures.iter().all(|failure| !failure.verdict.blames_the_harness()))
    {
        say!("This is shard {share} of {shares}. `cutcert judge` merges them all and issues the certificate.");
        if issuer.key.is_none() {
            say!("It was run without --key, so that certificate will say that it was not witnessed.");
        }
        return Ok(Status::of(failures.is_empty()));
    }
    let unsealed = Certificate::of(&record).context("there is no certificate")?;
    let certificate =
        evidence::seal(&folder.path, unsealed, issuer.key.as_deref()).context("there is no certificate")?;
    say!("certificate: {}", path(evidence::PAGE));
    say!("number:      {}", certificate.issue.as_ref().map_or("", |issue| &issue.number));
    say!("{}", verdict_line(&certificate));
    for reservation in &certificate.reservations {
        say!("{}", printable(reservation));
    }
    Ok(Status::of(certificate.result == Conclusion::Pass))
}

pub fn verdict_line(Certificate { result, product, claim, suite, .. }: &Certificate) -> String {
    let result = if *result == Conclusion::Pass { "PASS" } else { "FAIL" };
    let claimed =
        format!("{} {}, {}, level {}", claim.standard, claim.standard_version, claim.areas.join(", "), claim.level);
    printable(&format!("{result} {} {}: {claimed} (seed {})", product.name, product.version, suite.seed))
}

//! The end of a run, however its results were got.

use std::collections::HashMap;
use std::path::PathBuf;

use anyhow::Context;
use cutcert_formats::Limits;
use cutcert_formats::text::printable;
use cutcert_judge::Response;
use cutcert_reports::{CaseResult, Certificate, Conclusion, RunRecord, SigningKey, terminal};
use cutcert_suites::{Case, Task};

use super::status::Status;
use crate::files;
use crate::lab::evidence::{self, Issuer};
use crate::lab::record;
use crate::lab::run_folder::{self, RunFolder};
use crate::running::attempt::Attempt;

/// How many failures are listed in the terminal.
const LISTED: usize = 12;
const PASSPHRASE: &str = "CUTCERT_KEY_PASSPHRASE";

/// Where a certificate goes, and who issues it.
#[derive(clap::Args)]
pub struct IssueOptions {
    /// The run folder, which must be new or empty.
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
    /// Replace an earlier run folder.
    #[arg(long)]
    pub overwrite: bool,
    /// Sign with this SSH private key. Its passphrase, if any, is taken from CUTCERT_KEY_PASSPHRASE.
    #[arg(long)]
    pub key: Option<PathBuf>,
    /// The lab's name, for the certificate.
    #[arg(long, value_name = "NAME")]
    lab: Option<String>,
}

impl IssueOptions {
    pub fn issuer(&self) -> anyhow::Result<Issuer> {
        let load = |path: &PathBuf| {
            let key = SigningKey::from_openssh(&files::read_text(path)?, std::env::var(PASSPHRASE).ok().as_deref());
            key.with_context(|| format!("cannot use the key {} (a passphrase goes in {PASSPHRASE})", path.display()))
        };
        Ok(Issuer { lab: self.lab.clone(), key: self.key.as_ref().map(load).transpose()? })
    }
}

/// Judges what can only be judged at the end, writes the reports and the certificate, and says how it went.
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
    record.results = cases.iter().filter_map(|case| results.remove(&case.id)).collect();
    record.finished = Some(record::now());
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
        return Ok(Status::of(failures.is_empty()));
    }
    let unsealed = Certificate::of(&record).context("there is no certificate")?;
    let certificate = evidence::seal(&folder.path, unsealed, issuer).context("there is no certificate")?;
    say!("certificate: {}", path(evidence::PAGE));
    say!("{}", verdict_line(&certificate));
    certificate.reservations.iter().for_each(|reservation| say!("{}", printable(reservation)));
    Ok(Status::of(certificate.result == Conclusion::Pass))
}

pub fn verdict_line(Certificate { result, product, claim, suite, .. }: &Certificate) -> String {
    let result = if *result == Conclusion::Pass { "PASS" } else { "FAIL" };
    let claimed =
        format!("{} {}, {}, level {}", claim.standard, claim.standard_version, claim.areas.join(", "), claim.level);
    printable(&format!("{result} {} {}: {claimed} (seed {})", product.name, product.version, suite.seed))
}

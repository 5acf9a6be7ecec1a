use std::collections::HashMap;
use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use cutcert_formats::text::printable;
use cutcert_generators::Random;
use cutcert_reports::{CaseResult, HashedFile, RunRecord};
use cutcert_suites::{Case, Task, digest};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use super::conclude::{IssueOptions, conclude};
use super::run_options::{self, RunOptions};
use super::status::Status;
use crate::files;
use crate::lab::run_folder::{self, RunFolder};
use crate::lab::{evidence, record, save};
use crate::running::extra_cases;
use crate::running::unneeded::unneeded;

/// Run a product's whole claim, and write a run folder with its reports and certificate.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    run: RunOptions,
    #[command(flatten)]
    issue: IssueOptions,
    /// The seed of the cases' values [default: a fresh one].
    #[arg(long)]
    seed: Option<u64>,
    /// Go on with the interrupted run in the folder.
    #[arg(long, conflicts_with = "overwrite")]
    resume: bool,
    /// Run only the I-th of N shares of the cases; `judge` merges them.
    #[arg(long, value_name = "I/N", value_parser = shard, requires = "seed")]
    shard: Option<(usize, usize)>,
}

fn shard(text: &str) -> Result<(usize, usize), String> {
    let numbers = text.split_once('/').and_then(|(share, of)| Some((share.parse().ok()?, of.parse().ok()?)));
    numbers.filter(|(share, of)| (1..=*of).contains(share)).ok_or_else(|| "expected I/N with I from 1 to N".to_owned())
}

/// The record and the results of the run to resume. There is none if it was stopped before it began.
fn interrupted(arguments: &Arguments) -> anyhow::Result<Option<(RunRecord, Vec<CaseResult>)>> {
    let out = &arguments.issue.out;
    if !arguments.resume || !out.join(run_folder::RECORD).exists() {
        return Ok(None);
    }
    ensure!(
        !out.join(evidence::CERTIFICATE).exists(),
        "the run in {} is complete; there is nothing to resume",
        out.display()
    );
    let mut record: RunRecord = files::read_json(&out.join(run_folder::RECORD))?;
    let mut results =
        if record.finished.is_some() { std::mem::take(&mut record.results) } else { RunFolder::results_so_far(out) };
    // The harness may do better this time.
    results.retain(|result| !result.verdict.blames_the_harness());
    Ok(Some((record, results)))
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let (adapter, issuer, out) = (arguments.run.adapter()?, arguments.issue.issuer()?, &arguments.issue.out);
    let earlier = interrupted(arguments)?;
    let seed = arguments
        .seed
        .or(earlier.as_ref().map(|(record, _)| record.suite.seed))
        .map_or_else(run_options::fresh_seed, Ok)?;
    let (of_suite, extras) =
        (record::cases_of(&adapter.claim, seed), extra_cases::load(&arguments.run.extra, &adapter.claim)?);
    let cases: Vec<&Case> = of_suite.iter().chain(&extras).collect();
    run_options::vet(&adapter, &cases)?;
    for warning in unneeded(&adapter.conditions, &cases) {
        eprintln!("warning: {}", printable(&warning));
    }
    if earlier.is_none() {
        let _ = std::fs::remove_file(out.join("run.new"));
        save::make_empty(out, arguments.issue.overwrite, run_folder::RECORD)?;
    }
    let protected: Vec<PathBuf> =
        [out].into_iter().chain(&arguments.issue.key).chain(&arguments.run.extra).cloned().collect();
    let tested = arguments.run.start(&adapter, protected)?;
    let mut record = record::begin(&adapter, &tested, seed, &of_suite);
    record.extra_cases = extras.iter().map(|case| HashedFile::new(&case.id, digest([case]))).collect();
    record.shard = arguments.shard.or(earlier.as_ref().and_then(|(record, _)| record.shard));
    let mut done = Vec::new();
    if let Some((before, results)) = earlier {
        if let Some(what) = record::mismatch(&before, &record).or((before.shard != record.shard).then_some("shard")) {
            bail!("cannot resume: the {what} is not that of the interrupted run");
        }
        record::include(&mut record, &before);
        done = results;
    }
    let folder = RunFolder::begin(out, &record, &done)?;
    let mut results: HashMap<String, CaseResult> = done.into_iter().map(|result| (result.id.clone(), result)).collect();

    // In an order of their own, so that a product cannot tell a case by counting.
    let mut order: Vec<&Case> = cases.iter().copied().filter(|case| case.task != Task::WriteAll).collect();
    Random::new(seed, "order").shuffle(&mut order);
    let (share, shares) = record.shard.unwrap_or((1, 1));
    let pending: Vec<&Case> =
        order.into_iter().skip(share - 1).step_by(shares).filter(|case| !results.contains_key(&case.id)).collect();
    let progress = ProgressBar::new(pending.len() as u64)
        .with_style(ProgressStyle::with_template("{wide_bar} {pos}/{len} cases, {eta} left")?);
    let run_case = |case: &Case| {
        let attempt = tested.runner.run(case);
        progress.inc(1);
        folder.store(case, &attempt).map(|()| (case.id.clone(), attempt.result))
    };
    let new: anyhow::Result<Vec<_>> = pending.into_iter().par_bridge().map(run_case).collect();
    progress.finish_and_clear();
    results.extend(new.context("the run was stopped, and there is no certificate")?);
    conclude(&folder, record, &cases, results, &issuer, &tested.runner.limits)
}

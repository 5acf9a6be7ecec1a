use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use cutcert_formats::text::printable;
use cutcert_generators::Random;
use cutcert_reports::{CaseResult, Isolation, RunRecord};
use cutcert_suites::{Case, Task};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use super::conclude::conclude;
use super::issue_options::IssueOptions;
use super::run_options::{self, RunOptions};
use super::status::Status;
use crate::adapter::definition::Adapter;
use crate::files;
use crate::lab::earlier_suite::Shelf;
use crate::lab::inventory::Contents;
use crate::lab::issuer::Issuer;
use crate::lab::kept_mode::KeptMode;
use crate::lab::out_folder::OutFolder;
use crate::lab::part::Part;
use crate::lab::run_folder::{self, RunFolder, Stored};
use crate::lab::{evidence, joining, neighbours, record};
use crate::running::attempt::Attempt;
use crate::running::sandboxed::SandboxedProduct;
use crate::running::unneeded::unneeded;
use crate::running::{extra_cases, trial_run};

const AGENT: &str = "SSH_AUTH_SOCK";

/// Run a product's whole claim, and write a run folder with its reports and certificate.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    run: RunOptions,
    #[command(flatten)]
    issue: IssueOptions,
    /// The seed of the cases' values [default: a fresh one].
    #[arg(long, group = "given_seed")]
    seed: Option<u64>,
    /// A file that holds the seed, which keeps it off the command line.
    #[arg(long, value_name = "FILE", group = "given_seed")]
    seed_file: Option<PathBuf>,
    /// Go on with the interrupted run in the folder.
    #[arg(long, conflicts_with = "overwrite")]
    resume: bool,
    /// Run only the I-th of N shares of the cases; `judge` merges them.
    #[arg(long, value_name = "I/N", value_parser = shard, requires = "given_seed")]
    shard: Option<(usize, usize)>,
}

fn shard(text: &str) -> Result<(usize, usize), String> {
    let numbers = text.split_once('/').and_then(|(share, of)| Some((share.parse().ok()?, of.parse().ok()?)));
    numbers.filter(|(share, of)| (1..=*of).contains(share)).ok_or_else(|| "expected I/N with I from 1 to N".to_owned())
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let (adapter, issuer) = (arguments.run.adapter()?, arguments.issue.issuer()?);
    let out = OutFolder::reserve(&arguments.issue.out, Contents::Run, arguments.issue.overwrite || arguments.resume)?;
    out.require_apart_from(&arguments.run.extra)?;
    let earlier = interrupted(arguments, &issuer)?;
    let given_seed = arguments.seed_file.as_deref().map(read_seed).transpose()?.or(arguments.seed);
    let seed = given_seed.or(earlier.as_ref().map(|part| part.record.suite.seed));
    let seed = seed.map_or_else(run_options::fresh_seed, Ok)?;
    let of_suite = record::cases_of(&adapter.claim, seed);
    let extras = extra_cases::load(&arguments.run.extra, &adapter.claim)?;
    let cases: Vec<&Case> = of_suite.iter().chain(&extras).collect();
    run_options::vet(&adapter, &cases)?;
    for warning in unneeded(&adapter.conditions, &cases) {
        note!("warning: {}", printable(&warning));
    }

    let _key_mode = issuer.key_file.as_deref().and_then(KeptMode::of);
    let outdated =
        earlier.as_ref().map(|part| part.record.suite.version).filter(|&it| it < adapter.claim.suite.version);
    let shelf = outdated.map(|version| Shelf::beside(&out.path, version)).transpose()?;
    let mut named = named_secrets(arguments, earlier.as_ref());
    named.extend(shelf.as_ref().map(|shelf| shelf.0.clone()));
    let tested = arguments.run.start(&adapter, [secrets(arguments, &adapter, &issuer), named.clone()].concat())?;
    let mut record = record::begin(&adapter, &tested, seed, &of_suite)?;
    record.issue = Some(issuer.draft.clone());
    record.hide_on_resuming = named.iter().filter_map(|path| Some(path.to_str()?.to_owned())).collect();
    record.extra_cases = record::hashed_cases(&extras);
    record.shard = arguments.shard.or(earlier.as_ref().and_then(|part| part.record.shard));
    if let Some(setup) = &mut record.setup {
        setup.seed_was_chosen = given_seed.is_some() && earlier.is_none();
        setup.seed_was_within_reach = arguments.seed.is_some() && setup.isolation != Isolation::Namespaces;
        setup.resumptions = earlier.is_some().into();
    }
    let done =
        earlier.as_ref().map(|part| take_over(part, &mut record, &cases, &tested)).transpose()?.unwrap_or_default();
    let mut pending = share_of(&cases, &record);
    pending.retain(|case| done.iter().all(|stored| stored.result.id != case.id));
    let ended_before = earlier.as_ref().and_then(Part::ended).filter(|_| pending.is_empty());

    let tried = trial_run::run(&tested, &mut pending).context("there is no certificate")?;
    if let Some(shelf) = &shelf {
        shelf.take_all_of(&out.path)?;
    } else if earlier.is_none() {
        out.clear()?;
    }
    let folder = RunFolder::begin(&out.path, &record, &done, issuer.key.clone())?;
    let new = run_all(&tested, tried, pending, &folder).context("the run was stopped, and there is no certificate")?;
    record.finished = Some(ended_before.unwrap_or_else(record::now));
    record.hide_on_resuming.clear();
    joining::require_true_dates(&record)?;
    let SandboxedProduct { runner, files, hidden, .. } = tested;
    let limits = runner.limits;
    // A persistent product ends here, before its files and the evidence are looked at for the last time.
    drop(runner);
    if let Some(setup) = &mut record.setup {
        let changed = files.changed_data().inspect_err(|_| folder.forget_results());
        joining::add_missing(&mut setup.changed_files, &changed.context("there is no certificate")?);
        setup.seed_was_within_reach |= neighbours::show_the_seed(&out.path, &hidden, seed);
    }
    let results = done.into_iter().map(|stored| stored.result).chain(new).map(|result| (result.id.clone(), result));
    conclude(&folder, record, &cases, results.collect(), &issuer, &limits)
}

fn read_seed(path: &Path) -> anyhow::Result<u64> {
    files::read_text(path)?
        .trim()
        .parse()
        .ok()
        .with_context(|| format!("{} must hold one whole number", path.display()))
}

/// The run to resume. There is none if it was stopped before it began.
fn interrupted(arguments: &Arguments, issuer: &Issuer) -> anyhow::Result<Option<Part>> {
    let out = &arguments.issue.out;
    if !arguments.resume || !out.join(run_folder::RECORD).exists() {
        return Ok(None);
    }
    let is_complete = out.join(evidence::CERTIFICATE).exists();
    ensure!(!is_complete, "the run in {} is complete; there is nothing to resume", out.display());
    Part::read(out, issuer.key.as_deref(), |limits| limits).map(Some).context("cannot resume")
}

/// What `--seed-file` and `--hide` name, here or in the interrupted command, since resuming works without them.
fn named_secrets(arguments: &Arguments, earlier: Option<&Part>) -> Vec<PathBuf> {
    let before = earlier.iter().flat_map(|part| &part.record.hide_on_resuming).map(PathBuf::from);
    let named = arguments.seed_file.iter().chain(&arguments.run.hide).cloned().chain(before);
    named.filter_map(|path| std::fs::canonicalize(path).ok()).collect()
}

fn secrets(arguments: &Arguments, adapter: &Adapter, issuer: &Issuer) -> Vec<PathBuf> {
    let out = &arguments.issue.out;
    let mut secrets = neighbours::of(out);
    secrets.extend([out].into_iter().chain(&issuer.key_file).chain(&arguments.run.extra).cloned());
    // An agent that holds the key would sign for anyone.
    secrets.extend(std::env::var_os(AGENT).filter(|_| !adapter.environment.contains_key(AGENT)).map(PathBuf::from));
    secrets
}

/// The results of the interrupted run, judged again from its evidence.
fn take_over(
    part: &Part,
    record: &mut RunRecord,
    cases: &[&Case],
    tested: &SandboxedProduct,
) -> anyhow::Result<Vec<Stored>> {
    let (mut begun, is_outdated) = (part.record.clone(), part.record.suite.version < record.suite.version);
    if is_outdated {
        begun.suite = record.suite.clone();
        begun.suite.seed = part.record.suite.seed;
        begun.extra_cases.clone_from(&record.extra_cases);
    }
    if let Some(what) = joining::mismatch(&begun, record).or((begun.shard != record.shard).then_some("shard")) {
        bail!("cannot resume: the {what} is not that of the interrupted run");
    }
    if is_outdated {
        joining::begin_again(record, &begun);
        return Ok(Vec::new());
    }
    // The harness may do better this time, and the case on a writer's files as a set comes last.
    let is_kept =
        |stored: &&Stored| !stored.result.verdict.blames_the_harness() && stored.result.task != Task::WriteAll;
    let kept: Vec<&Stored> = part.stored.iter().filter(is_kept).collect();
    // Even if no result is kept, the seed is that run's, and so is whatever was known of it.
    part.warn_unless_witnessed();
    joining::include(record, &part.record);
    // Results that were not witnessed get a new id, or they could be put under the record of a run that was.
    if part.record.witnessed {
        record.id.clone_from(&part.record.id);
    }
    let by_id: HashMap<&str, &Case> = cases.iter().map(|&case| (&*case.id, case)).collect();
    let judged_again = kept.into_par_iter().map(|stored| {
        let (_, attempt) = part.replay(stored, &by_id, &tested.runner.conditions, &tested.runner.limits)?;
        Ok(Stored { result: attempt.result, response_hash: stored.response_hash.clone() })
    });
    judged_again.collect::<anyhow::Result<_>>().context("cannot resume")
}

/// The cases of the record's shard, in an order of their own, so that a product cannot tell a case by counting.
fn share_of<'a>(cases: &[&'a Case], record: &RunRecord) -> Vec<&'a Case> {
    let mut order: Vec<&Case> = cases.iter().copied().filter(|case| case.task != Task::WriteAll).collect();
    Random::new(record.suite.seed, "order").shuffle(&mut order);
    let (share, shares) = record.shard.unwrap_or((1, 1));
    order.into_iter().skip(share - 1).step_by(shares).collect()
}

fn run_all(
    tested: &SandboxedProduct,
    tried: Vec<(&Case, Attempt)>,
    pending: Vec<&Case>,
    folder: &RunFolder,
) -> anyhow::Result<Vec<CaseResult>> {
    let progress = ProgressBar::new((tried.len() + pending.len()) as u64)
        .with_style(ProgressStyle::with_template("{wide_bar} {pos}/{len} cases, {eta} left")?);
    let keep = |(case, mut attempt): (&Case, Attempt)| {
        tested.files.require_untouched()?;
        attempt.result.ended = Some(record::now());
        progress.inc(1);
        folder.store(case, &attempt).map(|()| attempt.result)
    };
    let mut results: Vec<CaseResult> = tried.into_iter().map(keep).collect::<anyhow::Result<_>>()?;
    let rest: anyhow::Result<Vec<_>> =
        pending.into_iter().par_bridge().map(|case| keep((case, tested.runner.run(case)))).collect();
    progress.finish_and_clear();
    results.extend(rest?);
    Ok(results)
}

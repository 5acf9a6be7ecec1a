use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::bail;
use cutcert_reports::{CaseResult, Verdict, terminal};
use cutcert_suites::{Case, Claim, Task};
use libtest_mimic::{Completion, Failed, Trial};
use rayon::prelude::*;

use super::Status;
use super::run_options::{self, RunOptions};
use crate::extra;
use crate::folder::{self, RunFolder};
use crate::runner::{Runner, Turn};
use crate::written::{Left, judge_set};

/// Check a product against some or all of its cases, as `cargo test` would. No certificate is issued.
///
/// The failures that `fuzz` saved beside the adapter are run too. Cases listed under `known_failures` in the adapter may fail. One that passes is then a failure.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    run: RunOptions,
    /// Only the cases whose id holds this.
    filter: Option<String>,
    /// Match whole ids.
    #[arg(long)]
    exact: bool,
    /// Leave out the cases whose id holds this; may be repeated.
    #[arg(long, value_name = "FILTER")]
    skip: Vec<String>,
    /// List the cases and run none.
    #[arg(long)]
    list: bool,
    /// One character for each case.
    #[arg(short, long)]
    quiet: bool,
    /// The seed of the cases' values.
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Keep the evidence and a report with pictures in this folder.
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Replace an earlier run folder.
    #[arg(long, requires = "out")]
    overwrite: bool,
}

/// What the trials share.
struct Session {
    runner: Runner,
    claim: Claim,
    seed: u64,
    folder: Option<RunFolder>,
    known_failures: Vec<String>,
    results: Mutex<Vec<CaseResult>>,
}

impl Session {
    /// A writer's files as a set. They are written again, so that this case can be run on its own.
    fn run_set(&self, case: &Case) -> Turn {
        let briefs = self.claim.purposes().filter(|own| own.task == Task::Write && own.area == case.area);
        let results: Vec<CaseResult> = briefs.map(|brief| self.runner.run(&brief.case(self.seed)).result).collect();
        Turn { result: judge_set(case, &results), left: Left::default(), log: String::new() }
    }

    fn trial(&self, case: &Case) -> Result<Completion, Failed> {
        let mut turn = if case.task == Task::WriteAll { self.run_set(case) } else { self.runner.run(case) };
        if let Some(Err(error)) = self.folder.as_ref().map(|folder| folder.store(case, &turn)) {
            let ending = cutcert_reports::Ending::NotRun { why: format!("{error:#}") };
            turn.result = self.runner.terms.judge(case, ending, &Left::default());
        }
        let result = turn.result;
        let is_known = self.known_failures.contains(&case.id) && result.verdict != Verdict::HarnessError;
        let completion = match (&result.reading_taken, result.fails(), is_known) {
            (_, true, false) => Err(terminal::failure(&result).into()),
            (_, true, true) => Ok(Completion::ignored_with(format!("known failure: {}", result.verdict))),
            (Some(taken), ..) => Ok(Completion::ignored_with(format!("open reading: {taken}"))),
            (None, false, true) => Err("it passes now; take it out of `known_failures`".into()),
            (None, false, false) => Ok(Completion::Completed),
        };
        self.results.lock().unwrap_or_else(PoisonError::into_inner).push(result);
        completion
    }
}

pub fn run(arguments: Arguments) -> anyhow::Result<Status> {
    let adapter = arguments.run.adapter()?;
    let Arguments { filter, exact, skip, list, quiet, .. } = arguments;
    let test_threads = arguments.run.jobs.map(usize::from);
    let harness = libtest_mimic::Arguments { filter, exact, skip, list, quiet, test_threads, ..Default::default() };
    let placeholder = |id: &str| Trial::test(id, || Ok(()));
    let chosen: Vec<_> =
        adapter.claim.purposes().filter(|purpose| !harness.is_filtered_out(&placeholder(&purpose.id))).collect();
    let folders: Vec<PathBuf> =
        arguments.run.extra.iter().cloned().chain(Some(adapter.own_cases()).filter(|own| own.is_dir())).collect();
    let mut extras = extra::load(&folders, &adapter.claim)?;
    extras.retain(|case| !harness.is_filtered_out(&placeholder(&case.id)));
    let ids: Vec<String> =
        chosen.iter().map(|purpose| &purpose.id).chain(extras.iter().map(|case| &case.id)).cloned().collect();
    if ids.is_empty() {
        bail!("no case of the claim matches; --list shows them");
    } else if list {
        let _ = libtest_mimic::run(&harness, ids.iter().map(|id| placeholder(id)).collect());
        return Ok(Status::Pass);
    }
    let cases: Vec<Case> = chosen.par_iter().map(|purpose| purpose.case(arguments.seed)).chain(extras).collect();
    run_options::vet(&adapter, &cases.iter().collect::<Vec<_>>())?;
    arguments.out.iter().try_for_each(|out| folder::make_empty(out, arguments.overwrite, folder::RECORD))?;
    let runner = arguments.run.runner(&adapter, arguments.out.iter().cloned().collect())?;
    let mut record = run_options::record(&adapter, &runner, arguments.seed, &cases);
    record.self_test = true;
    let folder = arguments.out.as_ref().map(|out| RunFolder::begin(out, &record, &runner.terms, &[])).transpose()?;
    let known_failures = adapter.known_failures.clone();
    let session = Arc::new(Session {
        runner,
        claim: adapter.claim.clone(),
        seed: arguments.seed,
        folder,
        known_failures,
        results: Mutex::default(),
    });
    let trial = |case: Case| {
        let session = Arc::clone(&session);
        Trial::ignorable_test(case.id.clone(), move || session.trial(&case))
    };
    let conclusion = libtest_mimic::run(&harness, cases.into_iter().map(trial).collect());

    record.results = std::mem::take(&mut *session.results.lock().unwrap_or_else(PoisonError::into_inner));
    record.results.sort_by_cached_key(|result| ids.iter().position(|id| *id == result.id));
    record.finished = Some(folder::now());
    say!("{}", terminal::summary(&record.results));
    if let Some(folder) = &session.folder {
        folder.finish(&record)?;
        say!("\nreport: {}", folder.path.join(folder::REPORT).display());
    } else if conclusion.has_failed() {
        say!("\nAdd --out DIR for a report with pictures.");
    }
    let is_broken = record.results.iter().any(|result| result.verdict == Verdict::HarnessError);
    Ok(if is_broken { Status::CouldNotTell } else { Status::of(!conclusion.has_failed()) })
}

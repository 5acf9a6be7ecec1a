use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::ensure;
use cutcert_formats::Limits;
use cutcert_formats::text::printable;
use cutcert_judge::{CaseResult, Conditions, Ending, Response};
use cutcert_reports::terminal;
use cutcert_suites::Case;
use libtest_mimic::{FormatSetting, Trial};
use rayon::prelude::*;

use super::run_options::{self, RunOptions};
use super::status::Status;
use crate::adapter::definition::Adapter;
use crate::lab::inventory::Contents;
use crate::lab::out_folder::OutFolder;
use crate::lab::record;
use crate::lab::run_folder::{self, RunFolder};
use crate::running::attempt::Attempt;
use crate::running::extra_cases;
use crate::running::process::system::with_patient_stdout;
use crate::trials::flags::TestFlags;
use crate::trials::session::{self, Planned, Session};

/// Check a product against some or all of its cases, as `cargo test` would. No certificate is issued.
///
/// The failures that `fuzz` saved beside the adapter are run too. Cases listed under `known_failures` in the adapter may fail. One that passes is then a failure.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    run: RunOptions,
    #[command(flatten)]
    flags: TestFlags,
    /// The seed of the cases' values.
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Keep the evidence and a report with pictures in this folder.
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Replace an earlier run folder, if it holds nothing else.
    #[arg(long, requires = "out")]
    overwrite: bool,
}

/// Collects the results as the trials run, and with `--out` their evidence.
struct Keeper {
    folder: Option<RunFolder>,
    conditions: Conditions,
    limits: Limits,
    results: Mutex<Vec<CaseResult>>,
}

impl Keeper {
    fn keep(&self, case: &Case, attempt: &mut Attempt) {
        if let Some(Err(error)) = self.folder.as_ref().map(|folder| folder.store(case, attempt)) {
            let response = Response::ended(Ending::NotRun { why: format!("{error:#}") });
            *attempt = Attempt::judged(case, &self.conditions, response, &self.limits);
        }
        self.results.lock().unwrap_or_else(PoisonError::into_inner).push(attempt.result.clone());
    }
}

fn chosen(arguments: &Arguments, adapter: &Adapter) -> anyhow::Result<Vec<Planned>> {
    let (flags, mut folders) = (&arguments.flags, arguments.run.extra.clone());
    folders.extend(Some(adapter.saved_failures()).filter(|folder| folder.is_dir()));
    let mut cases = session::plan(&adapter.claim, extra_cases::load(&folders, &adapter.claim)?);
    cases.retain(|case| flags.chooses(case.id()) && (!flags.ignored || case.is_on_an_open_reading()));
    // Test runners ask for the list of ignored tests, and it is no mistake if that is empty.
    ensure!(!cases.is_empty() || flags.list && flags.ignored, "no case of the claim matches; --list shows them");
    Ok(cases)
}

pub fn run(mut arguments: Arguments) -> anyhow::Result<Status> {
    arguments.flags.include_ignored = true;
    arguments.flags.test_threads = arguments.flags.test_threads.or(arguments.run.jobs);
    let adapter = arguments.run.adapter()?;
    let planned = chosen(&arguments, &adapter)?;
    // It has chosen the cases on open readings, which the test runner does not take for ignored ones.
    let shows_readings = std::mem::take(&mut arguments.flags.ignored);
    let (flags, seed) = (&arguments.flags, arguments.seed);
    if flags.list {
        let listed = |case: &Planned| Trial::test(case.id(), || Ok(())).with_ignored_flag(!case.decides());
        let _ = with_patient_stdout(|| flags.run(planned.iter().map(listed).collect()));
        return Ok(Status::Pass);
    }
    let cases: Vec<Case> = planned.into_par_iter().map(|case| case.into_case(&adapter.claim, seed)).collect();
    let ids: Vec<String> = cases.iter().map(|case| case.id.clone()).collect();
    run_options::vet(&adapter, &cases.iter().collect::<Vec<_>>())?;
    let out =
        arguments.out.as_ref().map(|out| OutFolder::reserve(out, Contents::Run, arguments.overwrite)).transpose()?;
    out.iter().try_for_each(|out| out.require_apart_from(&arguments.run.extra))?;
    let tested = arguments.run.start(&adapter, arguments.out.iter().cloned().collect())?;
    let mut record = record::begin(&adapter, &tested, seed, &cases)?;
    record.self_test = true;
    record.known_failures.clone_from(&adapter.known_failures);
    let begin = |out: &OutFolder| out.clear().and_then(|()| RunFolder::begin(&out.path, &record, &[], None));
    let folder = out.as_ref().map(begin).transpose()?;
    let limits = tested.runner.limits;
    let keeper = Arc::new(Keeper { folder, conditions: adapter.conditions.clone(), limits, results: Mutex::default() });
    let shared = Arc::clone(&keeper);
    let session = Session {
        claim: adapter.claim.clone(),
        seed,
        conditions: adapter.conditions.clone(),
        limits,
        known_failures: adapter.known_failures.clone(),
        failures_folder: None,
        prints_logs: flags.nocapture,
        run: Box::new(move |case| tested.runner.run(case)),
        keep: Some(Box::new(move |case, attempt| shared.keep(case, attempt))),
    };
    let trials = session.into_trials(cases.into_iter().map(|case| Planned::Ready(Box::new(case))).collect());
    let conclusion = with_patient_stdout(|| flags.run(trials));

    record.results = std::mem::take(&mut *keeper.results.lock().unwrap_or_else(PoisonError::into_inner));
    record.results.sort_by_cached_key(|result| ids.iter().position(|id| *id == result.id));
    record.finished = Some(record::now());
    let mut last_words = terminal::summary(&record.results);
    for result in record.results.iter().filter(|_| shows_readings) {
        let taken = result.reading_taken.as_deref().unwrap_or_default();
        last_words += &format!("\n{}", printable(&format!("{}: open reading: {taken}", result.id)));
    }
    if let Some(absent) = terminal::absent_parts(&record.results) {
        last_words += &format!("\n\n{absent}");
    }
    if let Some(folder) = &keeper.folder {
        folder.finish(&record)?;
        last_words += &format!("\n\nreport: {}", folder.path.join(run_folder::REPORT).display());
    } else if conclusion.has_failed() {
        last_words += "\n\nAdd --out DIR for a report with pictures.";
    }
    if flags.format != Some(FormatSetting::Json) {
        say!("{last_words}");
    }
    let is_broken = record.results.iter().any(|result| result.verdict.blames_the_harness());
    Ok(if is_broken { Status::CouldNotTell } else { Status::of(!conclusion.has_failed()) })
}

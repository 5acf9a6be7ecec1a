use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::ensure;
use cutcert_formats::text::printable;
use cutcert_reports::{report_html, terminal};
use cutcert_suites::Task;
use indicatif::ProgressBar;

use super::run_options::{self, RunOptions};
use super::status::Status;
use crate::lab::out_folder::require_outside_certified_runs;
use crate::lab::{record, run_folder, save};
use crate::running::extra_cases::Origin;
use crate::running::fuzz::Fuzzer;

/// Search for files that a reader gets wrong or crashes on. It needs no instrumentation.
///
/// Each failure is shrunk to a small file and saved as a case, which `test` then runs too.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    run: RunOptions,
    /// For how many seconds to draw new files.
    #[arg(long, value_name = "S", default_value_t = 60)]
    time: u32,
    /// Stop after this many files, if that is sooner.
    #[arg(long, value_name = "N")]
    files: Option<u64>,
    /// Stop at the first failure, once it is shrunk.
    #[arg(long)]
    fail_fast: bool,
    /// The seed [default: a fresh one].
    #[arg(long)]
    seed: Option<u64>,
    /// Where to save failures [default: the adapter's name with `.cases`].
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let adapter = arguments.run.adapter()?;
    ensure!(adapter.claim.tasks.contains(&Task::Read), "only a reader can be fuzzed, and the adapter has no `[read]`");
    let seed = arguments.seed.map_or_else(run_options::fresh_seed, Ok)?;
    let out = arguments.out.clone().unwrap_or_else(|| adapter.saved_failures());
    ensure!(!out.join(run_folder::RECORD).exists(), "{} is a run folder; save failures in another", out.display());
    require_outside_certified_runs(&out)?;
    save::require_free_for_page(&out.join(run_folder::REPORT), "Test report")?;
    let tested = arguments.run.start(&adapter, Vec::new())?;
    let fuzzer = Fuzzer {
        runner: &tested.runner,
        claim: &adapter.claim,
        seed,
        drawn: 0.into(),
        runs: 0.into(),
        groups: Default::default(),
    };
    let (begun, spinner, is_broken) = (Instant::now(), ProgressBar::new_spinner(), AtomicBool::new(false));
    let counters = || {
        let (runs, groups) = (fuzzer.runs.load(Ordering::Relaxed), fuzzer.groups());
        let failures: u64 = groups.values().map(|group| group.count).sum();
        format!("{runs} files in {} s, {failures} failures of {} kinds", begun.elapsed().as_secs(), groups.len())
    };
    let goes_on = |number: u64| {
        spinner.set_message(counters());
        spinner.tick();
        begun.elapsed() < Duration::from_secs(arguments.time.into())
            && arguments.files.is_none_or(|most| number < most)
            && (!arguments.fail_fast || fuzzer.groups().is_empty())
            && !is_broken.load(Ordering::Relaxed)
    };
    let outcomes = rayon::broadcast(|_| fuzzer.work(goes_on).inspect_err(|_| is_broken.store(true, Ordering::Relaxed)));
    spinner.finish_and_clear();
    say!("{} (seed {seed})", counters());

    let (mut record, mut cases) = (record::begin(&adapter, &tested, seed, &[])?, Vec::new());
    for (cause, group) in std::mem::take(&mut *fuzzer.groups()) {
        say!("\n{} ({} times)", printable(&cause), group.count);
        for mut example in group.examples {
            let saved = save::add_extra_case(&out, adapter.claim.suite.id, Origin::Fuzz, &mut example.case)?;
            example.result.id.clone_from(&example.case.id);
            let mut repeat =
                vec!["cutcert", "test", &adapter.name, "--level", adapter.claim.level.id, "--exact", &example.case.id];
            repeat.extend(arguments.out.iter().filter_map(|out| out.to_str()).flat_map(|out| ["--extra", out]));
            say!("  {}\n    {}", printable(&example.case.purpose), printable(example.result.headline()));
            say!(
                "    file:   {}\n    repeat: {}",
                printable(&saved.join(&example.case.file_name).display().to_string()),
                terminal::shell_line(&repeat)
            );
            save::write(&saved.join("repeat.txt"), terminal::shell_line(&repeat) + "\n")?;
            record.results.push(example.result);
            cases.push(example.case);
        }
    }
    if !cases.is_empty() {
        (record.self_test, record.finished) = (true, Some(record::now()));
        record.suite = cutcert_reports::SuiteRecord::new(&adapter.claim, seed, &cases);
        save::write(&out.join(run_folder::REPORT), report_html(&record))?;
        say!("\nreport: {}", out.join(run_folder::REPORT).display());
    }
    outcomes.into_iter().collect::<anyhow::Result<()>>()?;
    ensure!(fuzzer.runs.load(Ordering::Relaxed) > 0, "no file was run");
    Ok(Status::of(cases.is_empty()))
}

use std::path::{Path, PathBuf};

use cutcert_formats::text::printable;
use cutcert_generators::Random;
use cutcert_reports::{CaseResult, Certificate, Conclusion, RunRecord, terminal};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use super::Status;
use super::options::{self, RunOptions};
use crate::folder::{self, RunFolder};
use crate::plan;

/// How many failures are listed in the terminal.
const LISTED: usize = 12;

/// Run a product's whole claim, and write a run folder with its reports and certificate.
#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    run: RunOptions,
    /// The run folder, which must be new or empty.
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The seed of the cases' values [default: a fresh one].
    #[arg(long)]
    seed: Option<u64>,
    /// Replace an earlier run folder.
    #[arg(long)]
    overwrite: bool,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let adapter = arguments.run.adapter()?;
    let seed = arguments.seed.map_or_else(options::fresh_seed, Ok)?;
    let cases = plan::cases(&adapter.claim, seed);
    arguments.run.vet(&adapter, &cases)?;
    folder::make_empty(&arguments.out, arguments.overwrite, folder::RECORD)?;
    let runner = arguments.run.runner(&adapter, vec![arguments.out.clone()])?;
    let mut record = options::record(&adapter, &runner, seed, &cases);
    let folder = RunFolder::begin(&arguments.out, &record)?;

    // In an order of their own, so that a product cannot tell a case by counting.
    let mut order: Vec<usize> = (0..cases.len()).collect();
    Random::new(seed, "order").shuffle(&mut order);
    let progress = ProgressBar::new(cases.len() as u64)
        .with_style(ProgressStyle::with_template("{wide_bar} {pos}/{len} cases, {eta} left")?);
    let run_case = |i: usize| {
        let turn = runner.run(&cases[i]);
        folder.store(&record, &cases[i], &turn)?;
        progress.inc(1);
        Ok((i, turn.result))
    };
    let results: anyhow::Result<Vec<(usize, CaseResult)>> = order.into_iter().par_bridge().map(run_case).collect();
    progress.finish_and_clear();
    let mut results = results?;
    results.sort_by_key(|(i, _)| *i);
    (record.results, record.finished) = (results.into_iter().map(|(_, result)| result).collect(), Some(folder::now()));
    conclude(&folder, &record)
}

/// Writes the reports and the certificate of a run that has ended, and says how it went.
pub fn conclude(folder: &RunFolder, record: &RunRecord) -> anyhow::Result<Status> {
    folder.finish(record)?;
    let failures: Vec<&CaseResult> = record.results.iter().filter(|result| result.fails()).collect();
    for failure in failures.iter().take(LISTED) {
        say!("{}: {}: {}", printable(&failure.id), failure.verdict, printable(failure.headline()));
    }
    if failures.len() > LISTED {
        say!("... and {} more", failures.len() - LISTED);
    }
    say!("\n{}\n", terminal::summary(&record.results));
    let path = |name: &str| printable(&Path::new(&folder.path).join(name).display().to_string());
    say!("report:      {}", path(folder::REPORT));
    let certificate = Certificate::of(record).map_err(|why| anyhow::anyhow!("there is no certificate: {why}"))?;
    folder.certify(&certificate)?;
    say!("certificate: {}", path(folder::CERTIFICATE_PAGE));
    let (product, claim, passes) = (&record.product, &record.claim, certificate.result == Conclusion::Pass);
    let subject = format!(
        "{} {}: {} {}, {}, level {}",
        product.name,
        product.version,
        claim.standard,
        claim.standard_version,
        claim.areas.join(", "),
        claim.level
    );
    say!("{} {} (seed {})", if passes { "PASS" } else { "FAIL" }, printable(&subject), record.suite.seed);
    certificate.reservations.iter().for_each(|reservation| say!("{}", printable(reservation)));
    Ok(Status::of(passes))
}

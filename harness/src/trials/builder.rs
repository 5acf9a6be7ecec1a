//! The library's front door.

use std::fmt;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, bail, ensure};
use clap::Parser;
use cutcert_formats::Limits;
use cutcert_formats::text::{printable, printable_lines, quote};
use cutcert_judge::{Conditions, Response};
use cutcert_suites::{Case, Claim};
use libtest_mimic::Trial;

use super::closure::{self, Closure};
use super::flags::TestFlags;
use super::session::{self, RunCase, Session};
use crate::adapter::conditions::WIDEST_TOOL;
use crate::adapter::definition::Adapter;
use crate::adapter::load::load;
use crate::running::attempt::Attempt;
use crate::running::extra_cases;
use crate::running::process::local::LocalSupervisor;
use crate::running::runner::{Runner, StartSupervisor};

/// Why a product's trials cannot be made.
pub struct TrialsError(String);

impl TrialsError {
    fn of(error: anyhow::Error) -> Self {
        Self(printable_lines(&format!("{error:#}")))
    }
}

impl fmt::Display for TrialsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The message as it is, since this is what a `main` that returns an error prints.
impl fmt::Debug for TrialsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for TrialsError {}

enum Product {
    Closure(Closure),
    Adapter(Box<Adapter>),
}

/// The cases of a claim as tests, one for each, named by its id.
///
/// They run under `cargo test` and cargo-nextest, in a test program that has `harness = false`. A saved case that
/// decides nothing is ignored unless `--ignored` or `--include-ignored` is given.
///
/// ```
/// use cutcert::reports::Conditions;
/// use cutcert::suites::{Claim, Suite};
/// use cutcert::{Response, Trials};
///
/// let claim = Claim::new(Suite::named("jane").expect("a registered format"), &["cutting"], "basic")?;
/// let trials = Trials::of_closure(claim, Conditions::default(), |_case| Response::refused("not written yet"))
///     .with_seed(7)
///     .with_filter("jane.cutting.keyhole")
///     .with_known_failures(["jane.cutting.keyhole"]);
/// assert_eq!(trials.run(), std::process::ExitCode::SUCCESS);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct Trials {
    product: Product,
    claim: Claim,
    conditions: Conditions,
    seed: u64,
    filters: Vec<String>,
    skipped: Vec<String>,
    known_failures: Vec<String>,
    failures_folder: Option<PathBuf>,
}

/// Conformance tests, from cutcert.
#[derive(Parser)]
struct TestProgram {
    #[command(flatten)]
    flags: TestFlags,
    /// What `cargo bench` passes. There are no benchmarks, so nothing is run.
    #[arg(long, hide = true)]
    bench: bool,
}

impl Trials {
    fn new(product: Product, claim: Claim, conditions: Conditions) -> Self {
        Self {
            product,
            claim,
            conditions,
            seed: 1,
            filters: Vec::new(),
            skipped: Vec::new(),
            known_failures: Vec::new(),
            failures_folder: None,
        }
    }

    /// For a product that is called in this process. A panic is a crash, and so never a refusal.
    ///
    /// A reader takes the case's `bytes` and `request`. If the claim's `tasks` say so, a writer takes its `brief`, and
    /// an editor both.
    pub fn of_closure(
        claim: Claim,
        conditions: Conditions,
        product: impl Fn(&Case) -> Response + Send + Sync + 'static,
    ) -> Self {
        Self::new(Product::Closure(Arc::new(product)), claim, conditions)
    }

    /// For a product that an adapter file describes, with the claim, the conditions and the known failures in it, and
    /// the failures that `cutcert fuzz` saved beside it. The product is not confined. `{cutcert}` is the one on the PATH.
    pub fn of_adapter(file: impl AsRef<Path>) -> Result<Self, TrialsError> {
        let name = file.as_ref().to_str().context("the adapter's path is not Unicode").map_err(TrialsError::of)?;
        let adapter = load(name, Path::new("cutcert")).map_err(TrialsError::of)?;
        for (key, limit) in [("memory_mb", adapter.memory_mb), ("disk_mb", adapter.disk_mb)] {
            if limit.is_some() {
                note!("warning: {}: `{key}` has no effect in the library, which confines nothing", printable(name));
            }
        }
        let (claim, conditions) = (adapter.claim.clone(), adapter.conditions.clone());
        let known_failures = adapter.known_failures.clone();
        Ok(Self::new(Product::Adapter(Box::new(adapter)), claim, conditions).with_known_failures(known_failures))
    }

    /// With this seed for the cases' values, instead of 1.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// With only the cases whose id holds this filter, or another that is given.
    pub fn with_filter(mut self, filter: impl Into<String>) -> Self {
        self.filters.push(filter.into());
        self
    }

    /// Without the cases whose id holds this filter.
    pub fn without(mut self, filter: impl Into<String>) -> Self {
        self.skipped.push(filter.into());
        self
    }

    /// With the ids of cases that may fail. They still run, and one that passes is a failure, so the list stays true.
    pub fn with_known_failures(mut self, ids: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.known_failures.extend(ids.into_iter().map(Into::into));
        self
    }

    /// With this long for each case, instead of 30 seconds or what the adapter says.
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        for &task in &self.claim.tasks {
            self.conditions.endings.entry(task).or_default().timeout_ms =
                timeout.as_millis().try_into().unwrap_or(u64::MAX);
        }
        self
    }

    /// With the files of each case that fails written to a folder in this one, which its message names.
    pub fn with_failures_in(self, folder: impl Into<PathBuf>) -> Self {
        Self { failures_folder: Some(folder.into()), ..self }
    }

    /// Runs the trials as this program's arguments say. The status is 0 for a pass, 101 for a failure as with
    /// `cargo test`, and 2 if the trials cannot be made.
    pub fn run(self) -> ExitCode {
        let TestProgram { flags, bench } = TestProgram::parse();
        if bench {
            return ExitCode::SUCCESS;
        }
        match self.build(flags.nocapture) {
            Ok(trials) => flags.run(trials).exit_code(),
            Err(error) => {
                note!("error: {}", TrialsError::of(error));
                ExitCode::from(2)
            }
        }
    }

    /// The trials, to run with others through [`libtest_mimic::run`]. It fails if a filter matches no case, a known
    /// failure is none, or an adapter's program cannot be found.
    pub fn into_trials(self) -> Result<Vec<Trial>, TrialsError> {
        self.build(false).map_err(TrialsError::of)
    }

    fn build(self, prints_logs: bool) -> anyhow::Result<Vec<Trial>> {
        let Self { product, claim, conditions, seed, filters, skipped, known_failures, failures_folder } = self;
        check(&conditions)?;
        if let Some(id) = known_failures.iter().find(|id| !extra_cases::can_be_a_case(id, claim.suite)) {
            bail!("the known failure {} is no case", quote(id));
        }
        let mut cases = session::plan(&claim, product.saved_cases()?);
        if let Some(filter) = filters.iter().find(|&filter| cases.iter().all(|case| !case.id().contains(filter))) {
            bail!("no case of the claim matches {}", quote(filter));
        }
        cases.retain(|case| {
            let matches = |filter: &String| case.id().contains(filter);
            (filters.is_empty() || filters.iter().any(matches)) && !skipped.iter().any(matches)
        });
        ensure!(!cases.is_empty(), "the claim and the filters leave no case");
        let limits = Limits::default();
        let run = product.into_runner(conditions.clone(), limits)?;
        let session =
            Session { claim, seed, conditions, limits, known_failures, failures_folder, prints_logs, run, keep: None };
        Ok(session.into_trials(cases))
    }
}

/// Holds conditions that were made in code to the bounds of an adapter's.
fn check(conditions: &Conditions) -> anyhow::Result<()> {
    ensure!((0.0..=WIDEST_TOOL).contains(&conditions.tool_width_mm), "`tool_width_mm` must be from 0 to {WIDEST_TOOL}");
    let is_a_tolerance = |mm: f64| mm.is_finite() && mm > 0.0;
    ensure!(conditions.loosened_to_mm.is_none_or(is_a_tolerance), "`loosened_to_mm` must be a distance above 0");
    conditions.own_result.as_deref().map_or(Ok(()), check)
}

impl Product {
    fn saved_cases(&self) -> anyhow::Result<Vec<Case>> {
        match self {
            Self::Adapter(adapter) if adapter.saved_failures().is_dir() => {
                extra_cases::load(&[adapter.saved_failures()], &adapter.claim)
            }
            Self::Adapter(_) | Self::Closure(_) => Ok(Vec::new()),
        }
    }

    fn into_runner(self, conditions: Conditions, limits: Limits) -> anyhow::Result<RunCase> {
        match self {
            Self::Closure(product) => Ok(Box::new(move |case| {
                let response = closure::respond(&product, case, conditions.ending_rules(case.task).timeout());
                Attempt::judged(case, &conditions, response, &limits)
            })),
            Self::Adapter(mut adapter) => {
                adapter.conditions = conditions;
                let adapter: Arc<Adapter> = Arc::from(adapter);
                // It holds on to the adapter, since an embedded one's files go when that does.
                let kept = Arc::clone(&adapter);
                let start: StartSupervisor =
                    Box::new(move || Ok(Box::new(LocalSupervisor::start(kept.environment.clone())?)));
                let runner = Runner::new(&adapter, limits, start)?;
                Ok(Box::new(move |case| runner.run(case)))
            }
        }
    }
}

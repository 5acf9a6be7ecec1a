//! What the commands that run a product share.

use std::path::PathBuf;

use anyhow::{anyhow, bail, ensure};
use clap::{Args, ValueEnum};
use cutcert_reports::Isolation;
use cutcert_suites::Case;

use super::options::{ClaimOptions, LimitOptions, tolerance};
use crate::adapter::definition::Adapter;
use crate::adapter::load::load;
use crate::lab::record;
use crate::running::sandboxed::{SandboxedProduct, Secrets};
use crate::running::too_loose::first_spoilt;
use crate::running::untold::untold;

/// An adapter in which `{cutcert}` is this program.
pub fn load_adapter(name: &str) -> anyhow::Result<Adapter> {
    load(name, &std::env::current_exe()?)
}

/// A seed that no vendor could have prepared for.
pub fn fresh_seed() -> anyhow::Result<u64> {
    // Short enough for every JSON reader to hold exactly.
    Ok(getrandom::u64().map_err(|error| anyhow!("cannot draw a seed: {error}"))? >> 16)
}

#[derive(Clone, Copy, ValueEnum)]
enum Sandbox {
    Namespaces,
    Landlock,
}

/// How to run a product.
#[derive(Args)]
pub struct RunOptions {
    /// An adapter file, or the name of an embedded adapter such as reference-jane.
    adapter: String,
    #[command(flatten)]
    claim: ClaimOptions,
    /// How many cases to run at once [default: one for each processor].
    #[arg(short, long, value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,
    /// Loosen every smaller tolerance to this. The certificate says so.
    #[arg(long, value_name = "MM", value_parser = tolerance)]
    tolerance: Option<f64>,
    /// Also run the cases of one's own in this folder, as `dispute` and `fuzz` save them; may be repeated.
    #[arg(long, value_name = "DIR")]
    pub extra: Vec<PathBuf>,
    /// Do not keep the product from the run folder and the key. The certificate says so.
    #[arg(long)]
    no_sandbox: bool,
    /// Insist on this sandbox [default: the strongest that the system allows].
    #[arg(long, value_name = "KIND", conflicts_with = "no_sandbox")]
    sandbox: Option<Sandbox>,
    /// Keep the product from this file or folder too; may be repeated.
    #[arg(long, value_name = "PATH", conflicts_with = "no_sandbox")]
    pub hide: Vec<PathBuf>,
    #[command(flatten)]
    pub limits: LimitOptions,
}

impl RunOptions {
    /// The adapter, with what the command line changes.
    pub fn adapter(&self) -> anyhow::Result<Adapter> {
        let mut adapter = load_adapter(&self.adapter)?;
        adapter.claim = self.claim.applied_to(&adapter.claim)?;
        if let Some(mm) = self.tolerance {
            if adapter.claim.suite.tolerances.iter().all(|tolerance| tolerance.mm >= mm) {
                bail!("--tolerance can only loosen, and no tolerance of this suite is below {mm} mm");
            }
            adapter.conditions.loosen_to(mm);
        }
        if let Some(jobs) = self.jobs {
            rayon::ThreadPoolBuilder::new().num_threads(jobs.into()).build_global()?;
        }
        Ok(adapter)
    }

    /// Starts the product, which is kept from `secrets` unless the command line says otherwise.
    pub fn start(&self, adapter: &Adapter, mut secrets: Vec<PathBuf>) -> anyhow::Result<SandboxedProduct> {
        for path in &self.hide {
            ensure!(path.exists(), "cannot hide {}, since it is not there", path.display());
            secrets.push(path.clone());
        }
        let isolation = self.sandbox.map(|sandbox| match sandbox {
            Sandbox::Namespaces => Isolation::Namespaces,
            Sandbox::Landlock => Isolation::Landlock,
        });
        let secrets = if self.no_sandbox { Secrets::default() } else { Secrets { paths: secrets, isolation } };
        SandboxedProduct::start(adapter, self.limits.get(), &secrets)
    }
}

/// Makes sure that the adapter can run and prove `cases`, before anything is written.
pub fn vet(adapter: &Adapter, cases: &[&Case]) -> anyhow::Result<()> {
    record::require_provable(&adapter.conditions, cases)?;
    if let Some(mm) = adapter.conditions.loosened_to_mm
        && let Some(case) = first_spoilt(adapter.claim.suite.format(), cases, mm)
    {
        bail!(
            "at --tolerance {mm} the finest features of {} are lost, so a right product would fail; give less",
            case.id
        );
    }
    for command in adapter.commands.values() {
        command.clone().locate()?;
    }
    if let Some(warning) = untold(adapter, cases) {
        note!("warning: {warning}");
    }
    Ok(())
}

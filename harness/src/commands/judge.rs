use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use cutcert_reports::{Product, SuiteRecord};
use cutcert_suites::{Case, Task, digest};
use rayon::prelude::*;

use super::conclude::conclude;
use super::issue_options::IssueOptions;
use super::merge::merge;
use super::options::LimitOptions;
use super::run_options::load_adapter;
use super::status::Status;
use crate::adapter::definition::{Adapter, Version};
use crate::lab::inventory::Contents;
use crate::lab::lock::Lock;
use crate::lab::out_folder::{OutFolder, require_outside};
use crate::lab::returned::Returned;
use crate::lab::run_folder::{self, RunFolder};
use crate::lab::{kit, record};
use crate::running::attempt::Attempt;

/// Judge results that were handed back for a kit, or merge the shards of a run. Both give a run folder as `certify` does.
#[derive(clap::Args)]
pub struct Arguments {
    /// The folder that `generate` wrote, then the folder of results; or the run folder of every shard.
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
    #[command(flatten)]
    issue: IssueOptions,
    /// For a kit: an adapter that names the product and says how to read its outputs. Its command is not run.
    #[arg(long)]
    adapter: Option<String>,
    /// For a kit: who makes the product.
    #[arg(long)]
    vendor: Option<String>,
    /// For a kit: the product's name.
    #[arg(long)]
    product: Option<String>,
    /// For a kit: the product's version.
    #[arg(long, value_name = "VERSION")]
    product_version: Option<String>,
    #[command(flatten)]
    limits: LimitOptions,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    arguments.folders.iter().try_for_each(|folder| require_outside(folder, &arguments.issue.out))?;
    match &arguments.folders[..] {
        [suite, returned] if suite.join(kit::MANIFEST).exists() => judge_kit(arguments, suite, returned),
        shards if shards.iter().all(|shard| shard.join(run_folder::RECORD).exists()) => {
            merge(shards, &arguments.issue, &arguments.limits)
        }
        _ => {
            bail!("give the folder with {} and then the results, or else the run folder of every shard", kit::MANIFEST)
        }
    }
}

fn product(arguments: &Arguments, adapter: Option<&Adapter>) -> anyhow::Result<Product> {
    let named = |given: &Option<String>, in_the_adapter: Option<&String>, flag: &str| {
        given
            .as_ref()
            .or(in_the_adapter)
            .cloned()
            .with_context(|| format!("name the product with --adapter, or give {flag}"))
    };
    let version = adapter.and_then(|adapter| match &adapter.version {
        Version::Stated(version) => Some(version),
        Version::Asked { .. } => None,
    });
    let mut product = Product::default();
    product.vendor = named(&arguments.vendor, adapter.map(|adapter| &adapter.vendor), "--vendor")?;
    product.name = named(&arguments.product, adapter.map(|adapter| &adapter.product), "--product")?;
    product.version = named(&arguments.product_version, version, "--product-version")?;
    Ok(product)
}

fn judge_kit(arguments: &Arguments, suite: &Path, returned: &Path) -> anyhow::Result<Status> {
    let (issuer, adapter) = (arguments.issue.issuer()?, arguments.adapter.as_deref().map(load_adapter).transpose()?);
    let _lock = Lock::for_reading(suite)?;
    let (manifest, returned) = (kit::read(suite)?, Returned::read(returned)?);
    let mut conditions = adapter.as_ref().map_or_else(|| returned.conditions(), |adapter| adapter.conditions.clone());
    // The vendor has said how each case ended, so the adapter's rules for that played no part.
    conditions.endings.clear();
    let cases: Vec<&Case> = manifest.cases.iter().map(|listed| &listed.case).collect();
    let claim = record::claim_of(&manifest.claim)?;
    let unfit = || format!("{} is not a suite that cutcert generated", suite.join(kit::MANIFEST).display());
    let generated = record::regenerate(&claim, &manifest.suite).with_context(unfit)?;
    let mut of_cases = generated
        .as_ref()
        .map_or(manifest.suite.clone(), |generated| SuiteRecord::new(&claim, manifest.suite.seed, generated));
    // What is stored is written by this release, so that is what the digest must be of.
    let stored_digest = digest(cases.iter().copied());
    let is_whole = cases.len() == of_cases.cases && (generated.is_none() || stored_digest == of_cases.digest);
    ensure!(
        is_whole,
        "{}: its {} cases are not the {} that its claim and seed give",
        unfit(),
        cases.len(),
        of_cases.cases
    );
    of_cases.digest = stored_digest;
    record::require_provable(&conditions, &cases)?;

    let limits = arguments.limits.get();
    let mut record = record::blank(product(arguments, adapter.as_ref())?, &claim, conditions, of_cases)?;
    record.issue = Some(issuer.draft.clone());
    record.by_hand = true;
    record.cases_taken_on_trust = generated.is_none();
    record.limits = record::unusual_limits(&limits);
    let out = OutFolder::reserve(&arguments.issue.out, Contents::Run, arguments.issue.overwrite)?;
    out.clear()?;
    let folder = RunFolder::begin(&out.path, &record, &[], issuer.key.clone())?;
    let judged = manifest.cases.par_iter().filter(|listed| listed.case.task != Task::WriteAll).map(|listed| {
        let attempt =
            Attempt::judged(&listed.case, &record.conditions, returned.response(&listed.name, &limits), &limits);
        folder.store(&listed.case, &attempt).map(|()| (listed.case.id.clone(), attempt.result))
    });
    let results = judged.collect::<anyhow::Result<_>>()?;
    record.finished = Some(record::now());
    conclude(&folder, record, &cases, results, &issuer, &limits)
}

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use cutcert_formats::Limits;
use cutcert_reports::{Product, RunRecord};
use cutcert_suites::{Case, Task, digest};
use rayon::prelude::*;

use super::conclude::{IssueOptions, conclude};
use super::options::LimitOptions;
use super::run_options::load_adapter;
use super::status::Status;
use crate::adapter::definition::{Adapter, Version};
use crate::files;
use crate::lab::returned::Returned;
use crate::lab::run_folder::{self, RunFolder};
use crate::lab::{kit, record, save};
use crate::running::attempt::Attempt;
use crate::running::extra_cases;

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
    match &arguments.folders[..] {
        [suite, returned] if suite.join(kit::MANIFEST).exists() => judge_kit(arguments, suite, returned),
        shards if shards.iter().all(|shard| shard.join(run_folder::RECORD).exists()) => {
            merge(arguments, arguments.limits.get())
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
    let (manifest, returned) = (kit::read(suite)?, Returned::read(returned)?);
    let mut conditions = adapter.as_ref().map_or_else(|| returned.conditions(), |adapter| adapter.conditions.clone());
    // The vendor has said how each case ended, so the adapter's rules for that played no part.
    conditions.endings.clear();
    let cases: Vec<&Case> = manifest.cases.iter().map(|listed| &listed.case).collect();
    record::require_provable(&conditions, &cases)?;
    let mut claim = manifest.claim.clone();
    claim.roles = record::roles(&record::claim_of(&claim)?, &conditions);
    let mut record = RunRecord::new(product(arguments, adapter.as_ref())?, claim, manifest.suite.clone(), conditions);
    record.by_hand = true;
    record.started = record::now();
    // What is stored is written by this release, so that is what the digest must be of.
    record.suite.digest = digest(cases.iter().copied());
    let limits = arguments.limits.get();
    save::make_empty(&arguments.issue.out, arguments.issue.overwrite, run_folder::RECORD)?;
    let folder = RunFolder::begin(&arguments.issue.out, &record, &[])?;
    let judged = manifest.cases.par_iter().filter(|listed| listed.case.task != Task::WriteAll).map(|listed| {
        let attempt =
            Attempt::judged(&listed.case, &record.conditions, returned.response(&listed.name, &limits), &limits);
        folder.store(&listed.case, &attempt).map(|()| (listed.case.id.clone(), attempt.result))
    });
    let results = judged.collect::<anyhow::Result<_>>()?;
    conclude(&folder, record, &cases, results, &issuer, &limits)
}

fn merge(arguments: &Arguments, limits: Limits) -> anyhow::Result<Status> {
    let issuer = arguments.issue.issuer()?;
    let shards =
        arguments.folders.iter().map(|path| Ok((path, files::read_json::<RunRecord>(&path.join(run_folder::RECORD))?)));
    let shards = shards.collect::<anyhow::Result<Vec<_>>>()?;
    let mut record = shards[0].1.clone();
    for (path, shard) in &shards {
        ensure!(shard.finished.is_some() && !shard.self_test, "{} is not a finished run of `certify`", path.display());
        for (other_path, other) in shards.iter().take_while(|(other_path, _)| other_path != path) {
            if let Some(what) = record::mismatch(other, shard) {
                bail!("the {what} of {} is not that of {}", path.display(), other_path.display());
            }
        }
        record::include(&mut record, shard);
    }
    let shares = record.shard.map_or(1, |(_, shares)| shares);
    let mut have: Vec<(usize, usize)> = shards.iter().map(|(_, shard)| shard.shard.unwrap_or((1, 1))).collect();
    have.sort_unstable();
    let named: Vec<String> = have.iter().map(|(share, of)| format!("{share}/{of}")).collect();
    ensure!(
        have.iter().copied().eq((1..=shares).map(|share| (share, shares))),
        "each of the {shares} shards is needed once, and these are {}",
        named.join(", ")
    );

    let claim = record::claim_of(&record.claim)?;
    let of_suite = record::cases_of(&claim, record.suite.seed);
    ensure!(digest(&of_suite) == record.suite.digest, "the shards were run with another version of the suite");
    let stored: Vec<PathBuf> = shards.iter().map(|(path, _)| path.join("cases")).filter(|path| path.exists()).collect();
    let extras = extra_cases::load(&stored, &claim)?;
    let cases: Vec<&Case> = of_suite.iter().chain(&extras).collect();
    record.conditions = record.whole_conditions();
    (record.shard, record.finished, record.results) = (None, None, Vec::new());
    ensure!(
        !arguments
            .folders
            .iter()
            .any(|shard| std::fs::canonicalize(shard).ok() == std::fs::canonicalize(&arguments.issue.out).ok()),
        "--out is one of the shards"
    );
    save::make_empty(&arguments.issue.out, arguments.issue.overwrite, run_folder::RECORD)?;
    let folder = RunFolder::begin(&arguments.issue.out, &record, &[])?;
    let by_id: HashMap<&str, &Case> = cases.iter().map(|case| (&*case.id, *case)).collect();
    let recorded: Vec<_> =
        shards.iter().flat_map(|(path, shard)| shard.results.iter().map(move |result| (path, result))).collect();
    let judged = recorded.par_iter().map(|(path, result)| {
        let (case, attempt) = run_folder::replay(path, result, &record.conditions, &limits)?;
        ensure!(
            by_id.get(&*case.id).is_some_and(|generated| digest([*generated]) == digest([&case])),
            "{} in {} is not the suite's case",
            case.id,
            path.display()
        );
        folder.store(&case, &attempt).map(|()| (case.id, attempt.result))
    });
    let results = judged.collect::<anyhow::Result<_>>()?;
    conclude(&folder, record, &cases, results, &issuer, &limits)
}

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use cutcert_formats::Limits;
use cutcert_reports::{Conditions, Output, Product, RunRecord};
use cutcert_suites::{Case, Placement, Task, digest};
use rayon::prelude::*;

use super::Status;
use super::conclude::{IssueOptions, conclude};
use super::options::LimitOptions;
use crate::adapter::{Adapter, Version};
use crate::folder::{self, RunFolder};
use crate::kit::{self, Returned};
use crate::{extra, plan};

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
        shards if shards.iter().all(|shard| shard.join(folder::RECORD).exists()) => {
            merge(arguments, arguments.limits.get())
        }
        _ => {
            bail!("give the folder with {} and then the results, or else the run folder of every shard", kit::MANIFEST)
        }
    }
}

/// What the files themselves show, when no adapter says more.
fn inferred(returned: &Returned, of_results: bool) -> Option<Conditions> {
    let (kind, mut conditions) = (returned.usual_kind(of_results)?, Conditions::default());
    conditions.output = Output::File(kind);
    conditions.placement = if plan::is_cutter_file(conditions.output) { Placement::Free } else { Placement::AsDrawn };
    Some(conditions)
}

fn product(arguments: &Arguments, adapter: Option<&Adapter>) -> anyhow::Result<Product> {
    let named = |given: &Option<String>, own: fn(&Adapter) -> Option<&String>, flag: &str| {
        given
            .as_ref()
            .or(adapter.and_then(own))
            .cloned()
            .with_context(|| format!("name the product with --adapter, or give {flag}"))
    };
    let mut product = Product::default();
    product.vendor = named(&arguments.vendor, |adapter| Some(&adapter.vendor), "--vendor")?;
    product.name = named(&arguments.product, |adapter| Some(&adapter.product), "--product")?;
    let stated: fn(&Adapter) -> Option<&String> =
        |adapter| if let Version::Stated(version) = &adapter.version { Some(version) } else { None };
    product.version = named(&arguments.product_version, stated, "--product-version")?;
    Ok(product)
}

fn judge_kit(arguments: &Arguments, suite: &Path, returned: &Path) -> anyhow::Result<Status> {
    let (issuer, adapter) = (arguments.issue.issuer()?, arguments.adapter.as_deref().map(Adapter::load).transpose()?);
    let (manifest, returned) = (kit::read(suite)?, Returned::read(returned)?);
    let (conditions, result_conditions) = match &adapter {
        Some(adapter) => (adapter.conditions.clone(), adapter.result_conditions.clone()),
        None => (inferred(&returned, false).unwrap_or_default(), inferred(&returned, true)),
    };
    let cases: Vec<&Case> = manifest.cases.iter().map(|listed| &listed.case).collect();
    plan::require_provable(&conditions, &cases)?;
    let mut claim = manifest.claim.clone();
    claim.roles = plan::roles(&plan::claim_of(&claim)?, conditions.output);
    let mut record = RunRecord::new(product(arguments, adapter.as_ref())?, claim, manifest.suite.clone(), conditions);
    (record.result_conditions, record.by_hand, record.started) = (result_conditions, true, folder::now());
    // What is stored is written by this release, so that is what the digest must be of.
    record.suite.digest = digest(cases.iter().copied());
    let terms = folder::terms_of(&record, arguments.limits.get())?;
    folder::make_empty(&arguments.issue.out, arguments.issue.overwrite, folder::RECORD)?;
    let folder = RunFolder::begin(&arguments.issue.out, &record, &terms, &[])?;
    let judged = manifest.cases.par_iter().filter(|listed| listed.case.task != Task::WriteAll).map(|listed| {
        let turn = returned.turn(listed, &terms);
        folder.store(&listed.case, &turn).map(|()| (listed.case.id.clone(), turn.result))
    });
    conclude(&folder, record, &cases, judged.collect::<anyhow::Result<_>>()?, &issuer)
}

fn merge(arguments: &Arguments, limits: Limits) -> anyhow::Result<Status> {
    let issuer = arguments.issue.issuer()?;
    let shards =
        arguments.folders.iter().map(|path| Ok((path, folder::read_json::<RunRecord>(&path.join(folder::RECORD))?)));
    let shards = shards.collect::<anyhow::Result<Vec<_>>>()?;
    let mut record = shards[0].1.clone();
    for (path, shard) in &shards {
        ensure!(shard.finished.is_some() && !shard.self_test, "{} is not a finished run of `certify`", path.display());
        if let Some(what) = plan::mismatch(&record, shard) {
            bail!("the {what} of {} is not that of {}", path.display(), shards[0].0.display());
        }
        (record.started, record.sandboxed) =
            (record.started.min(shard.started.clone()), record.sandboxed && shard.sandboxed);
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

    let claim = plan::claim_of(&record.claim)?;
    let of_suite = plan::cases(&claim, record.suite.seed);
    ensure!(digest(&of_suite) == record.suite.digest, "the shards were run with another version of the suite");
    let stored: Vec<PathBuf> = shards.iter().map(|(path, _)| path.join("cases")).filter(|path| path.exists()).collect();
    let extras = extra::load(&stored, &claim)?;
    let cases: Vec<&Case> = of_suite.iter().chain(&extras).collect();
    let terms = folder::terms_of(&record, limits)?;
    (record.shard, record.finished, record.results) = (None, None, Vec::new());
    ensure!(
        !arguments
            .folders
            .iter()
            .any(|shard| std::fs::canonicalize(shard).ok() == std::fs::canonicalize(&arguments.issue.out).ok()),
        "--out is one of the shards"
    );
    folder::make_empty(&arguments.issue.out, arguments.issue.overwrite, folder::RECORD)?;
    let folder = RunFolder::begin(&arguments.issue.out, &record, &terms, &[])?;
    let by_id: HashMap<&str, &Case> = cases.iter().map(|case| (&*case.id, *case)).collect();
    let recorded: Vec<_> =
        shards.iter().flat_map(|(path, shard)| shard.results.iter().map(move |result| (path, result))).collect();
    let judged = recorded.par_iter().map(|(path, result)| {
        let (case, turn) = folder::replay(path, &terms, result)?;
        ensure!(
            by_id.get(&*case.id).is_some_and(|own| digest([*own]) == digest([&case])),
            "{} in {} is not the suite's case",
            case.id,
            path.display()
        );
        folder.store(&case, &turn).map(|()| (case.id, turn.result))
    });
    conclude(&folder, record, &cases, judged.collect::<anyhow::Result<_>>()?, &issuer)
}

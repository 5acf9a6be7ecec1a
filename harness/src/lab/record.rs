//! Between a claim and the record of a run.

use std::collections::BTreeMap;

use anyhow::{Context, anyhow, bail, ensure};
use cutcert_formats::text::quote;
use cutcert_formats::{Limit, Limits};
use cutcert_judge::{Conditions, Role, unprovable};
use cutcert_reports::{AdapterHashes, ClaimRecord, HashedFile, Isolation, Product, RunRecord, SuiteRecord};
use cutcert_suites::{Case, Claim, Suite, digest, sha256};
use rayon::prelude::*;
use serde_json::json;

use crate::adapter::definition::Adapter;
use crate::running::sandboxed::SandboxedProduct;

pub fn now() -> String {
    format!("{:.0}", jiff::Timestamp::now())
}

/// The cases that test a claim.
pub fn cases_of(claim: &Claim, seed: u64) -> Vec<Case> {
    claim.purposes().collect::<Vec<_>>().par_iter().map(|purpose| claim.case(purpose, seed)).collect()
}

/// Refuses a claim that the output cannot prove.
pub fn require_provable(conditions: &Conditions, cases: &[&Case]) -> anyhow::Result<()> {
    match cases.iter().find_map(|case| unprovable(case, conditions)) {
        Some(why) => bail!(why),
        None => Ok(()),
    }
}

pub fn roles(claim: &Claim, conditions: &Conditions) -> Vec<Role> {
    claim.tasks.iter().map(|&task| Role::of(task, conditions)).collect()
}

/// Random digits and capitals that are not mistaken for one another.
pub fn random_code(length: usize) -> anyhow::Result<String> {
    const SYMBOLS: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";
    let mut bytes = vec![0; length];
    getrandom::fill(&mut bytes).map_err(|error| anyhow!("cannot draw a random number: {error}"))?;
    Ok(bytes.iter().map(|&byte| char::from(SYMBOLS[usize::from(byte) % SYMBOLS.len()])).collect())
}

/// A record without results, in which nothing is claimed about how the product was run.
pub fn blank(product: Product, claim: &Claim, conditions: Conditions, suite: SuiteRecord) -> anyhow::Result<RunRecord> {
    let mut record = RunRecord::new(product, ClaimRecord::new(claim, roles(claim, &conditions)), suite, conditions);
    record.id = random_code(26)?;
    record.started = now();
    Ok(record)
}

/// The record of a run that is about to start.
pub fn begin(adapter: &Adapter, tested: &SandboxedProduct, seed: u64, cases: &[Case]) -> anyhow::Result<RunRecord> {
    let suite = SuiteRecord::new(&adapter.claim, seed, cases);
    let mut record = blank(tested.product.clone(), &adapter.claim, adapter.conditions.clone(), suite)?;
    record.adapter = adapter.name.clone();
    record.adapter_hashes = Some(adapter_hashes(adapter));
    record.sandboxed = tested.setup.isolation != Isolation::None;
    record.setup = Some(tested.setup.clone());
    record.limits = unusual_limits(&tested.runner.limits);
    record.witnessed = true;
    Ok(record)
}

fn adapter_hashes(adapter: &Adapter) -> AdapterHashes {
    let commands: Vec<_> = adapter.commands.iter().map(|(task, command)| (task, &command.as_written)).collect();
    let inherited = ["LD_LIBRARY_PATH", "PYTHONPATH"].map(|name| std::env::var(name).ok());
    let mut hashes = AdapterHashes::default();
    hashes.commands = sha256(json!(commands).to_string().as_bytes());
    hashes.environment = sha256(json!([adapter.environment_as_written, inherited]).to_string().as_bytes());
    hashes
}

pub fn unusual_limits(limits: &Limits) -> BTreeMap<String, u64> {
    let unusual = Limit::ALL.iter().filter(|&&limit| limits.get(limit) != Limits::default().get(limit));
    unusual.map(|&limit| (limit.name().to_owned(), limits.get(limit))).collect()
}

/// The limits under which a run's outputs were read.
pub fn limits_of(record: &RunRecord) -> Limits {
    let mut limits = Limits::default();
    for (limit, &value) in Limit::ALL.iter().filter_map(|&limit| Some((limit, record.limits.get(limit.name())?))) {
        limits.set(limit, value);
    }
    limits
}

/// The claim that a record states.
pub fn claim_of(record: &ClaimRecord) -> anyhow::Result<Claim> {
    let suite =
        Suite::named(&record.format).with_context(|| format!("there is no format {}", quote(&record.format)))?;
    let mut claim = Claim::new(suite, &record.areas, &record.level)?;
    claim.tasks = record.roles.iter().map(|role| role.task()).collect();
    claim.tasks.sort_unstable();
    claim.tasks.dedup();
    Ok(claim)
}

/// The cases that `suite` stands for; `None` if they are of an earlier version, which this release cannot generate.
pub fn regenerate(claim: &Claim, suite: &SuiteRecord) -> anyhow::Result<Option<Vec<Case>>> {
    let (format, version) = (claim.suite.id, suite.version);
    ensure!(
        (1..=claim.suite.version).contains(&version),
        "this release of cutcert knows no version {version} of the suite {format}; the latest is {}",
        claim.suite.version
    );
    Ok((version == claim.suite.version).then(|| cases_of(claim, suite.seed)))
}

/// The lab's own cases, as a record lists them.
pub fn hashed_cases(cases: &[Case]) -> Vec<HashedFile> {
    cases.iter().map(|case| HashedFile::new(&case.id, digest([case]))).collect()
}

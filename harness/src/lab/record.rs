//! Between a claim and the record of a run.

use anyhow::{Context, bail};
use cutcert_formats::text::quote;
use cutcert_judge::{Conditions, Role, unprovable};
use cutcert_reports::{ClaimRecord, RunRecord, SuiteRecord};
use cutcert_suites::{Case, Claim, Suite};
use rayon::prelude::*;

use crate::adapter::definition::Adapter;
use crate::running::sandboxed::SandboxedProduct;

pub fn now() -> String {
    format!("{:.0}", jiff::Timestamp::now())
}

/// The cases that test a claim.
pub fn cases_of(claim: &Claim, seed: u64) -> Vec<Case> {
    claim.purposes().collect::<Vec<_>>().par_iter().map(|purpose| purpose.case(seed)).collect()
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

/// The record of a run that is about to start.
pub fn begin(adapter: &Adapter, tested: &SandboxedProduct, seed: u64, cases: &[Case]) -> RunRecord {
    let claim = ClaimRecord::new(&adapter.claim, roles(&adapter.claim, &adapter.conditions));
    let suite = SuiteRecord::new(&adapter.claim, seed, cases);
    let mut record = RunRecord::new(tested.product.clone(), claim, suite, adapter.conditions.clone());
    record.adapter = adapter.name.clone();
    record.started = now();
    record.sandboxed = tested.keeps_out;
    record
}

/// The claim that a record states.
pub fn claim_of(record: &ClaimRecord) -> anyhow::Result<Claim> {
    let suite =
        Suite::named(&record.format).with_context(|| format!("there is no format {}", quote(&record.format)))?;
    let mut claim = Claim::new(suite, &record.areas, &record.level)?;
    claim.tasks = record.roles.iter().map(|role| role.task()).collect();
    Ok(claim)
}

/// What keeps two records from being of the same run.
pub fn mismatch(a: &RunRecord, b: &RunRecord) -> Option<&'static str> {
    let (mut conditions_a, mut conditions_b) = (a.whole_conditions(), b.whole_conditions());
    if lacks_ending_rules(a) || lacks_ending_rules(b) {
        conditions_a.endings.clear();
        conditions_b.endings.clear();
    }
    let same = [
        ("product or its version", a.product == b.product),
        ("claim", a.claim == b.claim),
        ("suite or its seed", a.suite == b.suite && a.extra_cases == b.extra_cases),
        ("way of judging outputs", conditions_a == conditions_b),
    ];
    same.into_iter().find(|(_, is_same)| !is_same).map(|(what, _)| what)
}

/// Takes in what holds only if it held for `part` too, which is a shard or an interrupted beginning of the same run.
pub fn include(record: &mut RunRecord, part: &RunRecord) {
    record.started = record.started.clone().min(part.started.clone());
    record.sandboxed &= part.sandboxed;
    if lacks_ending_rules(part) {
        record.conditions.endings.clear();
    }
}

/// The earliest records do not say how endings were told apart.
fn lacks_ending_rules(record: &RunRecord) -> bool {
    record.conditions.endings.is_empty()
}

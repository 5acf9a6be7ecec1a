//! `judge` on the shards of a run, or on one whole run.

use std::collections::HashMap;
use std::path::PathBuf;

use anyhow::{Context, bail, ensure};
use cutcert_reports::{RunRecord, SuiteRecord};
use cutcert_suites::{Case, Claim, Task};
use rayon::prelude::*;

use super::conclude::conclude;
use super::issue_options::IssueOptions;
use super::options::LimitOptions;
use super::status::Status;
use crate::lab::inventory::Contents;
use crate::lab::issuer::Issuer;
use crate::lab::lock::Lock;
use crate::lab::out_folder::OutFolder;
use crate::lab::part::Part;
use crate::lab::run_folder::{CASES, RunFolder, Stored};
use crate::lab::{earlier_suite, joining, record};
use crate::running::extra_cases;

pub fn merge(folders: &[PathBuf], issue: &IssueOptions, limits: &LimitOptions) -> anyhow::Result<Status> {
    let issuer = issue.issuer()?;
    let _locks = folders.iter().map(|path| Lock::for_reading(path)).collect::<anyhow::Result<Vec<Lock>>>()?;
    let parts =
        folders.iter().map(|path| Part::read(path, issuer.key.as_deref(), |recorded| limits.applied_to(recorded)));
    let parts: Vec<Part> = parts.collect::<anyhow::Result<_>>()?;
    require_one_whole_run(folders, &parts)?;
    let newest = &parts.iter().find(|part| part.record.setup.is_some()).unwrap_or(&parts[0]).record;

    let claim = record::claim_of(&newest.claim)?;
    let limits = limits.applied_to(record::limits_of(newest));
    let generated = record::regenerate(&claim, &newest.suite)?;
    let are_taken_on_trust = generated.is_none();
    let (of_suite, suite) = match generated {
        Some(cases) => {
            let suite = SuiteRecord::new(&claim, newest.suite.seed, &cases);
            ensure!(suite.digest == newest.suite.digest, "the shards' cases are not those that their seed gives");
            (cases, suite)
        }
        None => earlier_suite::stored_cases(&parts, &claim, newest)?,
    };
    let stored: Vec<PathBuf> = folders.iter().map(|path| path.join(CASES)).filter(|path| path.exists()).collect();
    let extras = extra_cases::load(&stored, &claim)?;
    let hashed = record::hashed_cases(&extras);
    ensure!(hashed == newest.extra_cases, "the lab's own cases in the shards are not those that their records list");
    let cases: Vec<&Case> = of_suite.iter().chain(&extras).collect();
    let mut record = joined(newest, &parts, &claim, suite, &issuer)?;
    record.limits = record::unusual_limits(&limits);
    record.cases_taken_on_trust = are_taken_on_trust;
    record::require_provable(&record.conditions, &cases)?;

    let by_id: HashMap<&str, &Case> = cases.iter().map(|&case| (&*case.id, case)).collect();
    let recorded = one_result_each(&parts, &cases)?;
    let out = OutFolder::reserve(&issue.out, Contents::Run, issue.overwrite)?;
    // An earlier run there is kept until it is known that every case can be judged.
    if issue.overwrite {
        recorded
            .par_iter()
            .try_for_each(|(part, stored)| part.replay(stored, &by_id, &record.conditions, &limits).map(drop))?;
    }
    out.clear()?;
    parts.iter().for_each(Part::warn_unless_witnessed);
    let finished = record.finished.take();
    let folder = RunFolder::begin(&out.path, &record, &[], issuer.key.clone())?;
    let judged = recorded.par_iter().map(|&(part, stored)| {
        let (case, attempt) = part.replay(stored, &by_id, &record.conditions, &limits)?;
        folder.store(case, &attempt).map(|()| (case.id.clone(), attempt.result))
    });
    let results = judged.collect::<anyhow::Result<_>>()?;
    record.finished = finished;
    conclude(&folder, record, &cases, results, &issuer, &limits)
}

fn require_one_whole_run(folders: &[PathBuf], parts: &[Part]) -> anyhow::Result<()> {
    for (index, (path, part)) in folders.iter().zip(parts).enumerate() {
        ensure!(part.record.finished.is_some(), "{} is not a finished run of `certify`", path.display());
        for (other_path, other) in folders.iter().zip(parts).take(index) {
            let versions = [other, part].map(|part| part.record.suite.version);
            ensure!(
                versions[0] == versions[1],
                "{} and {} are of the versions {} and {} of the suite; `certify --resume` runs the earlier one again",
                other_path.display(),
                path.display(),
                versions[0],
                versions[1]
            );
            if let Some(what) = joining::mismatch(&other.record, &part.record) {
                bail!("the {what} of {} is not that of {}", path.display(), other_path.display());
            }
        }
    }
    let mut have: Vec<(usize, usize)> = parts.iter().map(|part| part.record.shard.unwrap_or((1, 1))).collect();
    let shares = have[0].1;
    have.sort_unstable();
    let named: Vec<String> = have.iter().map(|(share, of)| format!("{share}/{of}")).collect();
    ensure!(
        have.iter().copied().eq((1..=shares).map(|share| (share, shares))),
        "each of the {shares} shards is needed once, and these are {}",
        named.join(", ")
    );
    Ok(())
}

/// The record of the whole run. Whatever follows from the claim and the seed is worked out anew.
fn joined(
    newest: &RunRecord,
    parts: &[Part],
    claim: &Claim,
    suite: SuiteRecord,
    issuer: &Issuer,
) -> anyhow::Result<RunRecord> {
    let mut record = record::blank(newest.product.clone(), claim, newest.whole_conditions(), suite)?;
    record.issue = Some(issuer.draft.clone());
    record.extra_cases.clone_from(&newest.extra_cases);
    record.adapter.clone_from(&newest.adapter);
    record.adapter_hashes.clone_from(&newest.adapter_hashes);
    record.by_hand = newest.by_hand;
    record.setup.clone_from(&newest.setup);
    // The parts, `newest` among them, now add to these or take from them.
    if let Some(setup) = &mut record.setup {
        setup.resumptions = 0;
    }
    record.sandboxed = true;
    record.witnessed = true;
    for part in parts {
        joining::include(&mut record, &part.record);
    }
    // ISO/IEC 17025, 7.8.8.3: a new report names the one that it follows.
    if let Some((issue, earlier)) = record.issue.as_mut().zip(newest.issue.as_ref().filter(|it| !it.number.is_empty()))
    {
        issue.deviations.push(format!("Issued anew from the evidence of the certificate {}", earlier.number));
    }
    record.finished = parts.iter().filter_map(Part::ended).max();
    joining::require_true_dates(&record)?;
    Ok(record)
}

/// The case on a writer's files as a set is left out, since it is judged at the end.
fn one_result_each<'a>(parts: &'a [Part], cases: &[&Case]) -> anyhow::Result<Vec<(&'a Part, &'a Stored)>> {
    let mut by_id = HashMap::new();
    for (part, stored) in parts.iter().flat_map(|part| part.stored.iter().map(move |stored| (part, stored))) {
        let result = &stored.result;
        ensure!(!result.verdict.blames_the_harness(), "the harness failed on {}; resume its shard", result.id);
        ensure!(by_id.insert(&*result.id, (part, stored)).is_none(), "{} has two results", result.id);
    }
    let wanted = cases.iter().filter(|case| case.task != Task::WriteAll);
    wanted.map(|case| by_id.remove(&*case.id).with_context(|| format!("{} has no result", case.id))).collect()
}

//! A lab's or a vendor's own cases: a folder for each, with its file and `case.json`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Context;
use cutcert_suites::{Case, Claim, digest};

use crate::folder;

/// Gives `case` an id of its own and saves it under `cases`. Returns its folder.
pub fn save(cases: &Path, format: &str, group: &str, case: &mut Case) -> anyhow::Result<PathBuf> {
    case.id = String::new();
    case.id = format!("{format}.{}.{group}.{}", case.area, &digest([&*case])[..10]);
    let own = cases.join(folder::plain_name(&case.id)?);
    folder::save_case(&own, case).map(|()| own)
}

/// The cases in these folders that belong to the claim, in the order of their ids.
pub fn load(folders: &[PathBuf], claim: &Claim) -> anyhow::Result<Vec<Case>> {
    let mut cases = Vec::new();
    for parent in folders {
        for entry in fs::read_dir(parent).with_context(|| format!("cannot read {}", parent.display()))? {
            let path = entry?.path();
            cases.extend(path.join(folder::CASE).exists().then(|| folder::load_case(&path)).transpose()?);
        }
    }
    let is_of_the_suite = |case: &Case| claim.suite.all_purposes().iter().any(|purpose| purpose.id == case.id);
    let is_claimed = |case: &Case| {
        case.id.split('.').next() == Some(claim.suite.id)
            && claim.covers(&case.area, &case.level)
            && claim.tasks.contains(&case.task)
    };
    cases.retain(|case| is_claimed(case) && !is_of_the_suite(case));
    cases.sort_by(|a, b| a.id.cmp(&b.id));
    cases.dedup_by(|a, b| a.id == b.id);
    Ok(cases)
}

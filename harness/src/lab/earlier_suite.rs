//! Work that was begun with an earlier version of a suite, whose cases this release cannot generate.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use cutcert_formats::text::printable;
use cutcert_reports::{RunRecord, SuiteRecord};
use cutcert_suites::{Case, Claim, Task, digest};

use super::inventory;
use super::part::Part;
use super::run_folder::CASES;
use crate::files::plain_name;
use crate::running::extra_cases::load_case;

/// The cases that are stored in the parts of a whole run, and the record of them as this release stores them.
pub fn stored_cases(parts: &[Part], claim: &Claim, run: &RunRecord) -> anyhow::Result<(Vec<Case>, SuiteRecord)> {
    let mut cases = Vec::new();
    for (part, stored) in parts.iter().flat_map(|part| part.stored.iter().map(move |stored| (part, stored))) {
        if run.extra_cases.iter().all(|extra| extra.name != stored.result.id) {
            cases.push(load_case(&part.path.join(CASES).join(plain_name(&stored.result.id)?))?);
        }
    }
    // No shard stores a case on a writer's files as a set. It is made from the briefs that are stored.
    if run.shard.is_some() {
        let sets = claim.purposes().filter(|purpose| purpose.task == Task::WriteAll);
        let sets: Vec<Case> =
            sets.map(|purpose| purpose.set_of(&cases)).collect::<Result<_, _>>().map_err(anyhow::Error::msg)?;
        cases.extend(sets);
        cases.sort_by_cached_key(|case| claim.purposes().position(|purpose| purpose.id == case.id));
    }
    let (found, named) = (cases.len(), run.suite.cases);
    ensure!(found == named, "{found} cases are stored, and version {} of the suite had {named}", run.suite.version);
    let mut suite = run.suite.clone();
    suite.digest = digest(&cases);
    Ok((cases, suite))
}

/// Where the work in a run folder is kept while its run begins again with today's suite.
pub struct Shelf(pub PathBuf);

impl Shelf {
    /// Makes an empty folder beside `run`, so that it can be kept from the product before anything is in it.
    pub fn beside(run: &Path, version: u32) -> anyhow::Result<Self> {
        let path = fs::canonicalize(run)?.with_added_extension(format!("suite-{version}"));
        fs::create_dir_all(&path).with_context(|| format!("cannot create {}", path.display()))?;
        ensure!(inventory::is_empty(&path)?, "cannot resume: {} is in the way", path.display());
        Ok(Self(path))
    }

    pub fn take_all_of(&self, run: &Path) -> anyhow::Result<()> {
        for entry in fs::read_dir(run)?.collect::<Result<Vec<_>, _>>()? {
            fs::rename(entry.path(), self.0.join(entry.file_name()))
                .with_context(|| format!("cannot move {}", entry.path().display()))?;
        }
        let place = printable(&self.0.display().to_string());
        note!(
            "warning: the run was begun with an earlier version of the suite, so it begins again; its work is in {place}"
        );
        Ok(())
    }
}

impl Drop for Shelf {
    fn drop(&mut self) {
        // This fails, as it should, unless nothing was put there.
        let _ = fs::remove_dir(&self.0);
    }
}

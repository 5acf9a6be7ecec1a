//! A lab's or a vendor's own cases: a folder for each, with its file and `case.json`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Context;
use cutcert_suites::{Case, Claim, Suite, Task};

use crate::files::{plain_name, read, read_json};

pub const CASE: &str = "case.json";

/// What saved a case. It is the third part of the case's id.
#[derive(Clone, Copy)]
pub enum Origin {
    Fuzz,
    Dispute,
}

impl Origin {
    pub fn name(self) -> &'static str {
        match self {
            Self::Fuzz => "fuzz",
            Self::Dispute => "extra",
        }
    }
}

fn is_of_the_suite(id: &str, suite: &'static Suite) -> bool {
    suite.all_purposes().iter().any(|purpose| purpose.id == id)
}

/// Whether `id` is that of one of the suite's cases, or has the form of a saved one.
pub fn can_be_a_case(id: &str, suite: &'static Suite) -> bool {
    let is_from = |origin: Origin| id.split('.').nth(2) == Some(origin.name());
    is_of_the_suite(id, suite) || is_from(Origin::Fuzz) || is_from(Origin::Dispute)
}

/// Whether the product gets a file to read.
pub fn has_input(case: &Case) -> bool {
    match case.task {
        Task::Read | Task::Edit => true,
        Task::Write | Task::WriteAll => false,
        _ => unreachable!("a variant from a later release"),
    }
}

pub fn load_case(folder: &Path) -> anyhow::Result<Case> {
    let mut case: Case = read_json(&folder.join(CASE))?;
    plain_name(&case.id)?;
    if has_input(&case) {
        case.bytes = read(&folder.join(plain_name(&case.file_name)?))?;
    }
    Ok(case)
}

/// The cases in these folders that belong to the claim, in the order of their ids.
pub fn load(folders: &[PathBuf], claim: &Claim) -> anyhow::Result<Vec<Case>> {
    let mut cases = Vec::new();
    for parent in folders {
        for entry in fs::read_dir(parent).with_context(|| format!("cannot read {}", parent.display()))? {
            let path = entry?.path();
            if path.join(CASE).exists() {
                cases.push(load_case(&path)?);
            }
        }
    }
    let is_claimed = |case: &Case| {
        case.id.split('.').next() == Some(claim.suite.id)
            && claim.covers(&case.area, &case.level)
            && claim.tasks.contains(&case.task)
    };
    cases.retain(|case| is_claimed(case) && !is_of_the_suite(&case.id, claim.suite));
    cases.sort_by(|a, b| a.id.cmp(&b.id));
    cases.dedup_by(|a, b| a.id == b.id);
    Ok(cases)
}

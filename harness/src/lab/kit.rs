//! A generated suite: a kit for the vendor, and a manifest for the lab.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::ensure;
use cutcert_formats::text::quote;
use cutcert_generators::Random;
use cutcert_judge::{Conditions, dimensioned};
use cutcert_reports::{ClaimRecord, Procedure, SCHEMA_VERSION, SuiteRecord, brief_html, procedures_html};
use cutcert_suites::{Case, Claim, Suite, Task, sha256};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{record, save};
use crate::files;
use crate::running::extra_cases::has_input;
use crate::running::runner::BRIEF_FILE;

pub const MANIFEST: &str = "manifest.json";
pub const KIT: &str = "kit";
pub const STEPS: &str = "files";
pub const BRIEF_PAGE: &str = "brief.html";
const REQUESTS: &str = "requests.json";
const PROCEDURES: &str = "procedures.html";
const DESIGN_SCHEMA: &str = "design.schema.json";
/// What may be at the top of a kit.
pub const FILES: [&str; 3] = [REQUESTS, PROCEDURES, DESIGN_SCHEMA];
pub const CORPUS: &str = "corpus";

/// Where a case's file is in a corpus for fuzzers.
pub fn corpus_file(suite: &Suite, id: &str) -> PathBuf {
    Path::new(CORPUS).join(format!("{id}.{}", suite.format().extensions[0]))
}

/// What each file of a kit tests, and what it should give. It stays with the lab.
#[derive(Serialize, Deserialize, JsonSchema)]
pub struct Manifest {
    /// The version of this layout.
    pub schema_version: u32,
    /// What the kit tests.
    pub claim: ClaimRecord,
    /// The suite and its seed.
    pub suite: SuiteRecord,
    /// The cases, in the suite's order.
    pub cases: Vec<Listed>,
}

/// One case of a kit.
#[derive(Serialize, Deserialize, JsonSchema)]
pub struct Listed {
    /// The neutral name that its file and its result go by; empty if the vendor has nothing to do for it.
    pub name: String,
    /// Its file, or a writer's brief, from the manifest's folder.
    pub file: String,
    /// The SHA-256 of the file to read.
    pub sha256: String,
    /// The case.
    #[serde(flatten)]
    pub case: Case,
}

/// Writes one case's folder of the kit, and returns its step.
fn write_step(kit: &Path, name: &str, case: &Case) -> anyhow::Result<Procedure> {
    // Each case has a folder of its own, because some formats care what a file is called.
    let folder = kit.join(STEPS).join(name);
    fs::create_dir_all(&folder)?;
    if let Some(brief) = &case.brief {
        save::write(&folder.join(BRIEF_FILE), serde_json::to_vec(brief)?)?;
    }
    let file = if has_input(case) {
        save::write(&folder.join(&case.file_name), &case.bytes)?;
        &case.file_name
    } else {
        save::write(&folder.join(BRIEF_PAGE), brief_html(name, &dimensioned(&case.checks)?))?;
        BRIEF_FILE
    };
    Ok(Procedure::new(name, &format!("{STEPS}/{name}/{file}"), case))
}

pub fn write(out: &Path, claim: &Claim, product: Option<&str>, seed: u64, cases: &[Case]) -> anyhow::Result<()> {
    // Numbered in an order of their own, so that a number says nothing about its case.
    let mut numbers: Vec<usize> = (1..=cases.iter().filter(|case| case.task != Task::WriteAll).count()).collect();
    Random::new(seed, "kit").shuffle(&mut numbers);
    let mut listed: Vec<Listed> = Vec::new();
    for case in cases {
        let number = (case.task != Task::WriteAll).then(|| numbers.pop()).flatten();
        let name = number.map(|number| format!("{number:04}")).unwrap_or_default();
        listed.push(Listed { name, file: String::new(), sha256: sha256(&case.bytes), case: case.clone() });
    }
    // Written in that order too, or the files' times and places on disk would give the suite's order away.
    let mut numbered: Vec<&mut Listed> = listed.iter_mut().filter(|listed| !listed.name.is_empty()).collect();
    numbered.sort_by(|a, b| a.name.cmp(&b.name));
    let mut steps = Vec::new();
    for listed in numbered {
        let step = write_step(&out.join(KIT), &listed.name, &listed.case)?;
        listed.file = format!("{KIT}/{}", step.file);
        steps.push(step);
    }
    let requests: Vec<_> = steps
        .iter()
        .map(|step| json!({ "name": step.name, "task": step.task, "file": step.file, "request": step.request }))
        .collect();
    let record = ClaimRecord::new(claim, record::roles(claim, &Conditions::default()));
    save::write(
        &out.join(KIT).join(REQUESTS),
        save::pretty(&json!({ "schema_version": SCHEMA_VERSION, "steps": requests }))?,
    )?;
    save::write(&out.join(KIT).join(PROCEDURES), procedures_html(&record, product, &steps))?;
    if claim.tasks.contains(&Task::Write) {
        save::write(&out.join(KIT).join(DESIGN_SCHEMA), save::pretty(&claim.suite.design_schema())?)?;
    }
    let manifest = Manifest {
        schema_version: SCHEMA_VERSION,
        claim: record,
        suite: SuiteRecord::new(claim, seed, cases),
        cases: listed,
    };
    save::write(&out.join(MANIFEST), serde_json::to_vec(&manifest)?)
}

/// Reads a generated suite, with the files of its kit.
pub fn read(suite: &Path) -> anyhow::Result<Manifest> {
    let mut manifest: Manifest = files::read_json(&suite.join(MANIFEST))?;
    for listed in manifest.cases.iter_mut().filter(|listed| has_input(&listed.case)) {
        let path = suite
            .join(KIT)
            .join(STEPS)
            .join(files::plain_name(&listed.name)?)
            .join(files::plain_name(&listed.case.file_name)?);
        listed.case.bytes = files::read(&path)?;
        ensure!(
            sha256(&listed.case.bytes) == listed.sha256,
            "{} has been changed since it was generated",
            path.display()
        );
    }
    let mut names = BTreeSet::new();
    for listed in manifest.cases.iter().filter(|listed| listed.case.task != Task::WriteAll) {
        ensure!(names.insert(&listed.name), "{MANIFEST} gives the row {} to two cases", quote(&listed.name));
    }
    Ok(manifest)
}

//! A generated suite: a kit for the vendor, and a manifest for the lab.

use std::fs;
use std::path::Path;

use cutcert_generators::Random;
use cutcert_reports::{ClaimRecord, Procedure, Role, SCHEMA_VERSION, SuiteRecord, procedures_html};
use cutcert_suites::{Case, Claim, sha256};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::folder;

pub const MANIFEST: &str = "manifest.json";
pub const KIT: &str = "kit";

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
    /// The neutral name that its file and its result go by.
    pub name: String,
    /// Its file, from the manifest's folder.
    pub file: String,
    /// The SHA-256 of that file.
    pub sha256: String,
    /// The case.
    #[serde(flatten)]
    pub case: Case,
}

pub fn write(out: &Path, claim: &Claim, seed: u64, cases: &[Case]) -> anyhow::Result<()> {
    // Numbered in an order of their own, so that a number says nothing about its case.
    let mut numbers: Vec<usize> = (1..=cases.len()).collect();
    Random::new(seed, "kit").shuffle(&mut numbers);
    let (mut listed, mut steps) = (Vec::new(), Vec::new());
    for (case, number) in cases.iter().zip(numbers) {
        // Each file has a folder of its own, because some formats care what it is called.
        let (name, inside) = (format!("{number:04}"), format!("files/{number:04}/{}", case.file_name));
        fs::create_dir_all(out.join(KIT).join("files").join(&name))?;
        folder::write(&out.join(KIT).join(&inside), &case.bytes)?;
        steps.push(Procedure::new(&name, &inside, &case.request));
        listed.push(Listed { name, file: format!("{KIT}/{inside}"), sha256: sha256(&case.bytes), case: case.clone() });
    }
    steps.sort_by(|a, b| a.name.cmp(&b.name));
    let requests: Vec<_> =
        steps.iter().map(|step| json!({ "name": step.name, "file": step.file, "request": step.request })).collect();
    let record = ClaimRecord::new(claim, vec![Role::Reader]);
    folder::write(
        &out.join(KIT).join("requests.json"),
        folder::pretty(&json!({ "schema_version": SCHEMA_VERSION, "steps": requests }))?,
    )?;
    folder::write(&out.join(KIT).join("procedures.html"), procedures_html(&record, &steps))?;
    let manifest = Manifest {
        schema_version: SCHEMA_VERSION,
        claim: record,
        suite: SuiteRecord::new(claim, seed, cases),
        cases: listed,
    };
    folder::write(&out.join(MANIFEST), serde_json::to_vec(&manifest)?)
}

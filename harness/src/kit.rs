//! A generated suite: a kit for the vendor, a manifest for the lab, and the results that come back.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use cutcert_formats::cutter::Kind;
use cutcert_formats::{Source, text};
use cutcert_generators::Random;
use cutcert_reports::{
    ClaimRecord, Ending, Output, Procedure, SCHEMA_VERSION, SuiteRecord, brief_html, procedures_html,
};
use cutcert_suites::{Case, Claim, Task, sha256};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::runner::{BRIEF_FILE, Turn, collect};
use crate::written::{Left, Terms};
use crate::{compare, folder, plan};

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
    let own = kit.join("files").join(name);
    fs::create_dir_all(&own)?;
    case.brief.iter().try_for_each(|brief| folder::write(&own.join(BRIEF_FILE), serde_json::to_vec(brief)?))?;
    let file = if case.task == Task::Write { BRIEF_FILE } else { &case.file_name };
    match case.task {
        Task::Write => folder::write(&own.join("brief.html"), brief_html(name, &compare::dimensioned(&case.checks)?))?,
        _ => folder::write(&own.join(file), &case.bytes)?,
    }
    Ok(Procedure::new(name, &format!("files/{name}/{file}"), case))
}

pub fn write(out: &Path, claim: &Claim, product: Option<&str>, seed: u64, cases: &[Case]) -> anyhow::Result<()> {
    // Numbered in an order of their own, so that a number says nothing about its case.
    let mut numbers: Vec<usize> = (1..=cases.iter().filter(|case| case.task != Task::WriteAll).count()).collect();
    Random::new(seed, "kit").shuffle(&mut numbers);
    let (mut listed, mut steps) = (Vec::new(), Vec::new());
    for case in cases {
        let step = (case.task != Task::WriteAll)
            .then(|| numbers.pop())
            .flatten()
            .map(|number| write_step(&out.join(KIT), &format!("{number:04}"), case));
        let step = step.transpose()?;
        let (name, file) =
            step.as_ref().map(|step| (step.name.clone(), format!("{KIT}/{}", step.file))).unwrap_or_default();
        listed.push(Listed { name, file, sha256: sha256(&case.bytes), case: case.clone() });
        steps.extend(step);
    }
    steps.sort_by(|a, b| a.name.cmp(&b.name));
    let requests: Vec<_> = steps
        .iter()
        .map(|step| json!({ "name": step.name, "task": step.task, "file": step.file, "request": step.request }))
        .collect();
    let record = ClaimRecord::new(claim, plan::roles(claim, Output::File(Kind::Json)));
    folder::write(
        &out.join(KIT).join("requests.json"),
        folder::pretty(&json!({ "schema_version": SCHEMA_VERSION, "steps": requests }))?,
    )?;
    folder::write(&out.join(KIT).join("procedures.html"), procedures_html(&record, product, &steps))?;
    if claim.tasks.contains(&Task::Write) {
        folder::write(&out.join(KIT).join("design.schema.json"), folder::pretty(&claim.suite.design_schema())?)?;
    }
    let manifest = Manifest {
        schema_version: SCHEMA_VERSION,
        claim: record,
        suite: SuiteRecord::new(claim, seed, cases),
        cases: listed,
    };
    folder::write(&out.join(MANIFEST), serde_json::to_vec(&manifest)?)
}

/// Reads a generated suite, with the files of its kit.
pub fn read(suite: &Path) -> anyhow::Result<Manifest> {
    let mut manifest: Manifest = folder::read_json(&suite.join(MANIFEST))?;
    for listed in manifest.cases.iter_mut().filter(|own| matches!(own.case.task, Task::Read | Task::Edit)) {
        let path = suite
            .join(KIT)
            .join("files")
            .join(folder::plain_name(&listed.name)?)
            .join(folder::plain_name(&listed.case.file_name)?);
        listed.case.bytes = folder::read(&path)?;
        ensure!(
            sha256(&listed.case.bytes) == listed.sha256,
            "{} has been changed since it was generated",
            path.display()
        );
    }
    Ok(manifest)
}

/// The files that a vendor handed back, by the row that each is named after.
pub struct Returned(BTreeMap<String, Vec<PathBuf>>);

impl Returned {
    pub fn read(folder: &Path) -> anyhow::Result<Self> {
        let mut rows: BTreeMap<String, Vec<PathBuf>> = BTreeMap::new();
        for entry in fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))? {
            let path = entry?.path();
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            // People and spreadsheets drop the leading zeros.
            let row = name.split('.').next().and_then(|number| number.parse::<u32>().ok());
            row.into_iter().for_each(|row| rows.entry(format!("{row:04}")).or_default().push(path.clone()));
        }
        Ok(Self(rows))
    }

    /// Whether a file's name says this after its number, whatever extension Notepad has added.
    fn is_marked(path: &Path, word: &str) -> bool {
        path.file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .split('.')
            .skip(1)
            .any(|part| part.eq_ignore_ascii_case(word))
    }

    /// The kind that most of the outputs, or of the writers' own results, are of.
    pub fn usual_kind(&self, of_results: bool) -> Option<Kind> {
        let paths = self.0.values().flatten().filter(|path| Self::is_marked(path, "result") == of_results);
        let kinds: Vec<Kind> = paths.filter_map(|path| Kind::detect(&Source::from_path(path))).collect();
        kinds.iter().copied().max_by_key(|kind| kinds.iter().filter(|own| *own == kind).count())
    }

    pub fn turn(&self, listed: &Listed, terms: &Terms) -> Turn {
        let files = self.0.get(&listed.name).map_or(&[][..], Vec::as_slice);
        let marked = |word: &str| files.iter().find(|path| Self::is_marked(path, word));
        let outputs: Vec<&PathBuf> = files
            .iter()
            .filter(|path| !["refused", "crashed", "result", "log"].iter().any(|word| Self::is_marked(path, word)))
            .collect();
        let content = |path: Option<&PathBuf>| path.map_or(Ok(None), |path| collect(path, &terms.limits));
        let note =
            content(marked("crashed").or(marked("refused")).or(marked("log"))).ok().flatten().unwrap_or_default();
        let log = text::decode(&note).unwrap_or_else(|_| String::from_utf8_lossy(&note).into_owned());
        let name = outputs.first().and_then(|path| path.file_name()).map(|name| name.to_string_lossy().into_owned());
        let left = content(outputs.first().copied())
            .and_then(|output| Ok(Left { output, result: content(marked("result"))?, name }));
        let ending = match (&left, outputs.len(), marked("refused")) {
            _ if marked("crashed").is_some() => {
                Ending::Crashed { how: "crashed or hung, as the vendor reports".to_owned() }
            }
            (_, 0, Some(_)) => Ending::Refused,
            (_, 0, None) => Ending::NotReturned,
            (Ok(_), 1, None) => Ending::Accepted,
            (Err(why), ..) => Ending::BadOutput { why: why.clone() },
            _ => Ending::BadOutput { why: format!("more than one answer was handed back for row {}", listed.name) },
        };
        Turn::judged(terms, &listed.case, ending, left.unwrap_or_default(), log)
    }
}

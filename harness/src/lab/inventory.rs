//! Telling what cutcert wrote in a folder from everything else.

use std::collections::BTreeSet;
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use cutcert_formats::cutter::Kind;
use cutcert_judge::own_result_name;
use cutcert_reports::RunRecord;
use cutcert_suites::Suite;
use serde::Deserialize;

use super::evidence;
use super::kit::{self, Manifest};
use super::run_folder::{self, CASES, RECORD};
use crate::files;
use crate::running::extra_cases::{CASE, can_be_a_case};
use crate::running::runner::{BRIEF_FILE, REQUEST_FILE};

/// What a command writes.
#[derive(Clone, Copy)]
pub enum Contents {
    Run,
    Suite,
    Corpus(&'static Suite),
}

impl Contents {
    /// The file that shows a folder to hold this.
    pub fn marker(self) -> String {
        match self {
            Self::Run => RECORD.to_owned(),
            Self::Suite => kit::MANIFEST.to_owned(),
            Self::Corpus(suite) => format!("{}.dict", suite.id),
        }
    }
}

/// Whether a file starts as a record or a manifest does. Others have files of those names too.
pub fn is_a_document_of_ours(path: &Path) -> bool {
    let start: String = start_of(path).split_whitespace().collect();
    start.starts_with("{\"schema_version\":")
        && ["\"cutcert_version\":", "\"claim\":"].iter().any(|key| start.contains(key))
}

pub fn is_a_private_key(path: &Path) -> bool {
    start_of(path).contains("-----BEGIN OPENSSH PRIVATE KEY-----")
}

/// Nothing, unless it is a plain file that can be read.
fn start_of(path: &Path) -> String {
    let mut start = Vec::new();
    if path.is_file() {
        let _ = fs::File::open(path).and_then(|file| file.take(200).read_to_end(&mut start));
    }
    String::from_utf8_lossy(&start).into_owned()
}

/// A run that was stopped as it began has left only the draft of its record.
fn is_negligible(path: &Path) -> bool {
    let is_draft = path.ends_with(Path::new(RECORD).with_extension("new"))
        && (is_a_document_of_ours(path) || path.metadata().is_ok_and(|draft| draft.len() == 0));
    is_draft || evidence::is_litter(path)
}

pub fn is_empty(folder: &Path) -> anyhow::Result<bool> {
    let mut entries = fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    Ok(entries.all(|entry| entry.is_ok_and(|entry| is_negligible(&entry.path()))))
}

/// Everything in `folder`, in the order in which to remove it; or an error if any of it is not ours.
pub fn take(folder: &Path, contents: Contents) -> anyhow::Result<Vec<PathBuf>> {
    let marker = folder.join(contents.marker());
    let mut ours = if is_empty(folder)? {
        BTreeSet::new()
    } else if marker.is_file() {
        let listed = match contents {
            Contents::Run => of_run(folder),
            Contents::Suite => of_suite(folder),
            Contents::Corpus(suite) => of_corpus(folder, suite),
        };
        listed.with_context(|| format!("{} is not cutcert's, so nothing there is replaced", folder.display()))?
    } else {
        bail!("{} has no {}, so it is not ours to overwrite", folder.display(), contents.marker());
    };
    ours.insert(contents.marker().into());
    let folders = ours.iter().flat_map(|file| file.ancestors().skip(1)).collect();
    let mut found = Vec::new();
    walk(folder, Path::new(""), &Expected { files: &ours, folders }, &mut found)?;
    // If removing is interrupted, what is left is no certificate, and can still be told to be ours.
    found.sort_by_key(|path| (*path == marker, *path != folder.join(evidence::CERTIFICATE)));
    Ok(found)
}

struct Expected<'a> {
    files: &'a BTreeSet<PathBuf>,
    folders: BTreeSet<&'a Path>,
}

/// A folder comes after what is in it.
fn walk(root: &Path, inner: &Path, expected: &Expected<'_>, found: &mut Vec<PathBuf>) -> anyhow::Result<()> {
    let folder = root.join(inner);
    for entry in fs::read_dir(&folder).with_context(|| format!("cannot read {}", folder.display()))? {
        let entry = entry?;
        let (name, kind) = (inner.join(entry.file_name()), entry.file_type()?);
        if kind.is_dir() && expected.folders.contains(&*name) {
            walk(root, &name, expected, found)?;
        } else if !(kind.is_file() && (expected.files.contains(&name) || is_negligible(&entry.path()))) {
            bail!(
                "{} holds {}, which cutcert did not write; move that away, or choose another folder",
                root.display(),
                name.display()
            );
        }
        found.push(root.join(name));
    }
    Ok(())
}

fn of_run(folder: &Path) -> anyhow::Result<BTreeSet<PathBuf>> {
    let record: RunRecord = files::read_json(&folder.join(RECORD))?;
    let suite = Suite::named(&record.claim.format).context("its format is not known")?;
    let mut ours: BTreeSet<PathBuf> = run_folder::FILES.into_iter().map(PathBuf::from).collect();
    if record.finished.is_some() && !record.self_test && record.shard.is_none() {
        ours.extend(evidence::FILES.map(PathBuf::from));
    }
    let conditions = record.whole_conditions();
    let mut names = [CASE, run_folder::LOG, REQUEST_FILE, BRIEF_FILE, "output"].map(str::to_owned).to_vec();
    let extensions = conditions.output.kind().map(Kind::extension).into_iter().chain([suite.format().extensions[0]]);
    names.extend(extensions.map(|extension| format!("output.{extension}")));
    names.extend(conditions.own_result.is_some().then(|| own_result_name(&conditions)));

    let recorded: BTreeSet<&str> = record.results.iter().map(|result| &*result.id).collect();
    // So that `cases` itself is expected, even if it is empty.
    ours.insert(Path::new(CASES).join(CASE));
    for entry in fs::read_dir(folder.join(CASES)).into_iter().flatten().flatten() {
        let id = entry.file_name().to_string_lossy().into_owned();
        let may_be_unrecorded = can_be_a_case(&id, suite) || record.extra_cases.iter().any(|case| case.name == id);
        if recorded.contains(&*id) || record.finished.is_none() && may_be_unrecorded {
            let inputs = input_names(&entry.path(), suite);
            ours.extend(names.iter().chain(&inputs).map(|name| Path::new(CASES).join(&id).join(name)));
        }
    }
    Ok(ours)
}

/// If writing or removing the case was interrupted, its file may be there without `case.json`.
fn input_names(case_folder: &Path, suite: &Suite) -> Vec<String> {
    #[derive(Deserialize)]
    struct Named {
        file_name: String,
    }
    let stored = fs::read(case_folder.join(CASE)).ok().and_then(|json| serde_json::from_slice::<Named>(&json).ok());
    let usual = || suite.format().extensions.iter().map(|extension| format!("input.{extension}")).collect();
    stored.map_or_else(usual, |case| vec![case.file_name])
}

fn of_suite(folder: &Path) -> anyhow::Result<BTreeSet<PathBuf>> {
    let manifest: Manifest = files::read_json(&folder.join(kit::MANIFEST))?;
    let mut ours: BTreeSet<PathBuf> = kit::FILES.iter().map(|name| Path::new(kit::KIT).join(name)).collect();
    for listed in manifest.cases.iter().filter(|listed| !listed.name.is_empty()) {
        let step = Path::new(kit::KIT).join(kit::STEPS).join(&listed.name);
        ours.extend([&listed.case.file_name, BRIEF_FILE, kit::BRIEF_PAGE].map(|name| step.join(name)));
    }
    Ok(ours)
}

/// What a fuzzer has added to a corpus is its user's.
fn of_corpus(folder: &Path, suite: &'static Suite) -> anyhow::Result<BTreeSet<PathBuf>> {
    ensure!(folder.join(kit::CORPUS).is_dir(), "it has a dictionary, but no corpus");
    Ok(suite.all_purposes().iter().map(|purpose| kit::corpus_file(suite, &purpose.id)).collect())
}

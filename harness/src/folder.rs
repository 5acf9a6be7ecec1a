//! The run folder. Results are written as they come, and the certificate last of all.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, bail};
use cutcert_formats::{Format, Limit, Limits, Source, text};
use cutcert_reports::{CaseResult, RunRecord, SCHEMA_VERSION, junit_xml, report_html};
use cutcert_suites::{Case, Task};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::runner::{BRIEF_FILE, REQUEST_FILE, Turn, collect};
use crate::written::{Left, Terms};

pub const RECORD: &str = "run.json";
pub const REPORT: &str = "report.html";
pub const CASE: &str = "case.json";
const RESULTS: &str = "results.jsonl";
const LOG: &str = "log.txt";

pub fn now() -> String {
    format!("{:.0}", jiff::Timestamp::now())
}

pub fn pretty(value: &impl Serialize) -> anyhow::Result<Vec<u8>> {
    Ok((serde_json::to_string_pretty(value)? + "\n").into_bytes())
}

pub fn write(path: &Path, bytes: impl AsRef<[u8]>) -> anyhow::Result<()> {
    fs::write(path, bytes).with_context(|| format!("cannot write {}", path.display()))
}

pub fn read(path: &Path) -> anyhow::Result<Vec<u8>> {
    Source::from_path(path)
        .read(&Limits::default(), Limit::UnpackedBytes)
        .with_context(|| format!("cannot read {}", path.display()))
}

pub fn read_text(path: &Path) -> anyhow::Result<String> {
    text::decode(&read(path)?).with_context(|| format!("cannot read {}", path.display()))
}

/// Reads a stored document, unless a later release wrote it.
pub fn read_json<T: DeserializeOwned>(path: &Path) -> anyhow::Result<T> {
    #[derive(serde::Deserialize)]
    struct Versioned {
        schema_version: u32,
    }
    let (json, unreadable) = (read_text(path)?, || format!("cannot read {}", path.display()));
    let Versioned { schema_version } = serde_json::from_str(&json).with_context(unreadable)?;
    if schema_version > SCHEMA_VERSION {
        bail!("{} has the schema version {schema_version}, and needs a later release of cutcert", path.display());
    }
    serde_json::from_str(&json).with_context(unreadable)
}

/// A name from a stored document, which may only ever be one step of a path.
pub fn plain_name(name: &str) -> anyhow::Result<&str> {
    let is_plain =
        !name.is_empty() && !name.starts_with('.') && name.chars().all(|c| c.is_alphanumeric() || "._- ".contains(c));
    if is_plain { Ok(name) } else { bail!("{} cannot be the name of a file", text::quote(name)) }
}

/// Makes an empty folder. One with anything in it is replaced only on request, and only if it holds `own_file`.
pub fn make_empty(path: &Path, overwrite: bool, own_file: &str) -> anyhow::Result<()> {
    if fs::read_dir(path).is_ok_and(|mut entries| entries.next().is_some()) {
        if !overwrite {
            bail!(
                "{} already exists and is not empty; choose another folder, or replace it with --overwrite",
                path.display()
            );
        } else if !path.join(own_file).is_file() {
            bail!("{} has no {own_file}, so it is not ours to overwrite", path.display());
        }
        fs::remove_dir_all(path).with_context(|| format!("cannot remove {}", path.display()))?;
    }
    fs::create_dir_all(path).with_context(|| format!("cannot create {}", path.display()))
}

/// The terms that a record states.
pub fn terms_of(record: &RunRecord, limits: Limits) -> anyhow::Result<Terms> {
    let format = Format::named(&record.claim.format)
        .with_context(|| format!("there is no format {}", text::quote(&record.claim.format)))?;
    Ok(Terms {
        format,
        conditions: record.conditions.clone(),
        result_conditions: record.result_conditions.clone(),
        limits,
    })
}

/// Writes a case and its file into a folder of its own.
pub fn save_case(folder: &Path, case: &Case) -> anyhow::Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))?;
    if matches!(case.task, Task::Read | Task::Edit) {
        write(&folder.join(plain_name(&case.file_name)?), &case.bytes)?;
    }
    write(&folder.join(CASE), serde_json::to_vec(case)?)
}

pub fn load_case(folder: &Path) -> anyhow::Result<Case> {
    let mut case: Case = read_json(&folder.join(CASE))?;
    plain_name(&case.id)?;
    if matches!(case.task, Task::Read | Task::Edit) {
        case.bytes = read(&folder.join(plain_name(&case.file_name)?))?;
    }
    Ok(case)
}

/// A case of a run folder, judged again from what is stored.
pub fn replay(run: &Path, terms: &Terms, recorded: &CaseResult) -> anyhow::Result<(Case, Turn)> {
    let folder = run.join("cases").join(plain_name(&recorded.id)?);
    let case = load_case(&folder)?;
    let stored = |name: Option<String>| {
        name.map_or(Ok(None), |name| collect(&folder.join(name), &terms.limits)).map_err(anyhow::Error::msg)
    };
    let left = Left {
        output: stored(Some(terms.output_name(&case)))?,
        result: stored(terms.result_name())?,
        name: recorded.returned_as.clone(),
    };
    let log = String::from_utf8_lossy(&read(&folder.join(LOG))?).into_owned();
    let mut turn = Turn::judged(terms, &case, recorded.ending.clone(), left, log);
    (turn.result.command, turn.result.duration_ms) = (recorded.command.clone(), recorded.duration_ms);
    Ok((case, turn))
}

pub struct RunFolder {
    pub path: PathBuf,
    terms: Terms,
    results: Mutex<File>,
}

impl RunFolder {
    /// Starts a run in the folder `path`, with the results that the record has already.
    pub fn begin(path: &Path, record: &RunRecord, terms: &Terms, so_far: &[CaseResult]) -> anyhow::Result<Self> {
        let lines = so_far
            .iter()
            .map(|result| Ok(serde_json::to_string(result)? + "\n"))
            .collect::<anyhow::Result<String>>()?;
        replace(&path.join(RECORD), &pretty(record)?)?;
        replace(&path.join(RESULTS), lines.as_bytes())?;
        let results = File::options()
            .append(true)
            .open(path.join(RESULTS))
            .with_context(|| format!("cannot write to {}", path.display()))?;
        Ok(Self { path: path.to_owned(), terms: terms.clone(), results: Mutex::new(results) })
    }

    /// The results of an interrupted run. A line that was cut off is no result.
    pub fn results_so_far(path: &Path) -> Vec<CaseResult> {
        let lines = fs::read(path.join(RESULTS)).unwrap_or_default();
        lines.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice(line).ok()).collect()
    }

    /// Stores a case's evidence, then its result.
    pub fn store(&self, case: &Case, turn: &Turn) -> anyhow::Result<()> {
        let folder = self.path.join("cases").join(plain_name(&case.id)?);
        // An interrupted attempt may have left an output that this one has not.
        let _ = fs::remove_dir_all(&folder);
        save_case(&folder, case)?;
        let request = turn
            .result
            .command
            .iter()
            .any(|word| word.contains(REQUEST_FILE))
            .then(|| serde_json::to_vec(&case.request))
            .transpose()?;
        let brief = case.brief.as_ref().map(serde_json::to_vec).transpose()?;
        let files = [
            (Some(LOG.to_owned()), Some(turn.log.as_bytes())),
            (Some(REQUEST_FILE.to_owned()), request.as_deref()),
            (Some(BRIEF_FILE.to_owned()), brief.as_deref()),
            (Some(self.terms.output_name(case)), turn.left.output.as_deref()),
            (self.terms.result_name(), turn.left.result.as_deref()),
        ];
        files
            .into_iter()
            .filter_map(|(name, bytes)| name.zip(bytes))
            .try_for_each(|(name, bytes)| write(&folder.join(name), bytes))?;
        let line = serde_json::to_string(&turn.result)? + "\n";
        let written = self.results.lock().unwrap_or_else(PoisonError::into_inner).write_all(line.as_bytes());
        written.with_context(|| format!("cannot write {}", self.path.join(RESULTS).display()))
    }

    /// Writes the record and the reports of a run that has ended.
    pub fn finish(&self, record: &RunRecord) -> anyhow::Result<()> {
        write(&self.path.join(REPORT), report_html(record))?;
        write(&self.path.join("junit.xml"), junit_xml(record))?;
        replace(&self.path.join(RECORD), &serde_json::to_vec(record)?)?;
        Ok(fs::remove_file(self.path.join(RESULTS))?)
    }
}

/// Writes a file in one step, so that there is always a whole one.
fn replace(path: &Path, bytes: &[u8]) -> anyhow::Result<()> {
    let draft = path.with_extension("new");
    write(&draft, bytes)?;
    fs::rename(&draft, path).with_context(|| format!("cannot write {}", path.display()))
}

//! The run folder. Results are written as they come, and the certificate last of all.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use anyhow::{Context, bail};
use cutcert_reports::{Certificate, RunRecord, certificate_html, junit_xml, report_html};
use cutcert_suites::Case;
use serde::Serialize;

use crate::runner::{REQUEST_FILE, Turn, output_name};

pub const RECORD: &str = "run.json";
pub const REPORT: &str = "report.html";
pub const CERTIFICATE_PAGE: &str = "certificate.html";
const RESULTS: &str = "results.jsonl";

pub fn now() -> String {
    format!("{:.0}", jiff::Timestamp::now())
}

pub fn pretty(value: &impl Serialize) -> anyhow::Result<Vec<u8>> {
    Ok((serde_json::to_string_pretty(value)? + "\n").into_bytes())
}

pub fn write(path: &Path, bytes: impl AsRef<[u8]>) -> anyhow::Result<()> {
    fs::write(path, bytes).with_context(|| format!("cannot write {}", path.display()))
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

pub struct RunFolder {
    pub path: PathBuf,
    results: Mutex<File>,
}

impl RunFolder {
    /// Starts a run in the empty folder `path`.
    pub fn begin(path: &Path, record: &RunRecord) -> anyhow::Result<Self> {
        write(&path.join(RECORD), pretty(record)?)?;
        let results = File::options().create(true).append(true).open(path.join(RESULTS));
        Ok(Self {
            path: path.to_owned(),
            results: Mutex::new(results.with_context(|| format!("cannot write to {}", path.display()))?),
        })
    }

    /// Stores a case's evidence, then its result.
    pub fn store(&self, record: &RunRecord, case: &Case, turn: &Turn) -> anyhow::Result<()> {
        let folder = self.path.join("cases").join(&case.id);
        fs::create_dir_all(&folder).with_context(|| format!("cannot create {}", folder.display()))?;
        write(&folder.join(&case.file_name), &case.bytes)?;
        write(&folder.join("case.json"), serde_json::to_vec(case)?)?;
        write(&folder.join("log.txt"), &turn.log)?;
        if turn.result.command.iter().any(|word| word.contains(REQUEST_FILE)) {
            write(&folder.join(REQUEST_FILE), serde_json::to_vec(&case.request)?)?;
        }
        turn.output.iter().try_for_each(|output| write(&folder.join(output_name(record.conditions.output)), output))?;
        let line = serde_json::to_string(&turn.result)? + "\n";
        let written = self.results.lock().unwrap_or_else(PoisonError::into_inner).write_all(line.as_bytes());
        written.with_context(|| format!("cannot write {}", self.path.join(RESULTS).display()))
    }

    /// Writes the record and the reports of a run that has ended.
    pub fn finish(&self, record: &RunRecord) -> anyhow::Result<()> {
        write(&self.path.join(REPORT), report_html(record))?;
        write(&self.path.join("junit.xml"), junit_xml(record))?;
        // The record is replaced in one step, so that there is always a whole one.
        let draft = self.path.join("run.json.new");
        write(&draft, serde_json::to_vec(record)?)?;
        fs::rename(draft, self.path.join(RECORD))?;
        Ok(fs::remove_file(self.path.join(RESULTS))?)
    }

    /// Writes all the files of the certificate, or none.
    pub fn certify(&self, certificate: &Certificate) -> anyhow::Result<()> {
        let files = [
            (CERTIFICATE_PAGE, certificate_html(certificate).into_bytes()),
            ("certificate.json", pretty(certificate)?),
        ];
        files.iter().try_for_each(|(name, bytes)| write(&self.path.join(name), bytes)).inspect_err(|_| {
            files.iter().for_each(|(name, _)| drop(fs::remove_file(self.path.join(name))));
        })
    }
}

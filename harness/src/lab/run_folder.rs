//! The run folder. Results are written as they come, and the certificate last of all.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use anyhow::Context;
use cutcert_formats::Limits;
use cutcert_judge::{CaseResult, Conditions, Response, output_name, own_result_name};
use cutcert_reports::{RunRecord, junit_xml, report_html};
use cutcert_suites::Case;

use super::save::{pretty, replace, write, write_case};
use crate::files::{plain_name, read};
use crate::running::attempt::Attempt;
use crate::running::collect::collect;
use crate::running::extra_cases::load_case;
use crate::running::runner::{BRIEF_FILE, REQUEST_FILE};

pub const RECORD: &str = "run.json";
pub const REPORT: &str = "report.html";
const RESULTS: &str = "results.jsonl";
const LOG: &str = "log.txt";

/// A case of a run folder, judged again from what is stored.
pub fn replay(
    run: &Path,
    recorded: &CaseResult,
    conditions: &Conditions,
    limits: &Limits,
) -> anyhow::Result<(Case, Attempt)> {
    let folder = run.join("cases").join(plain_name(&recorded.id)?);
    let case = load_case(&folder)?;
    let stored = |name: String| collect(&folder.join(name), limits).map_err(anyhow::Error::msg);
    let mut response =
        Response::ended(recorded.ending.clone()).with_log(String::from_utf8_lossy(&read(&folder.join(LOG))?));
    response.output = stored(output_name(&case, conditions))?;
    response.own_result = stored(own_result_name(conditions))?;
    response.name = recorded.returned_as.clone();
    let mut attempt = Attempt::judged(&case, conditions, response, limits);
    attempt.result.command = recorded.command.clone();
    attempt.result.duration_ms = recorded.duration_ms;
    Ok((case, attempt))
}

pub struct RunFolder {
    pub path: PathBuf,
    conditions: Conditions,
    results: Mutex<File>,
}

impl RunFolder {
    /// Starts a run in the folder `path`, with the results that the record has already.
    pub fn begin(path: &Path, record: &RunRecord, so_far: &[CaseResult]) -> anyhow::Result<Self> {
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
        Ok(Self { path: path.to_owned(), conditions: record.conditions.clone(), results: Mutex::new(results) })
    }

    /// The results of an interrupted run. A line that was cut off is no result.
    pub fn results_so_far(path: &Path) -> Vec<CaseResult> {
        let lines = fs::read(path.join(RESULTS)).unwrap_or_default();
        lines.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice(line).ok()).collect()
    }

    /// Stores a case's evidence, then its result.
    pub fn store(&self, case: &Case, Attempt { response, result }: &Attempt) -> anyhow::Result<()> {
        let folder = self.path.join("cases").join(plain_name(&case.id)?);
        // An interrupted attempt may have left an output that this one has not.
        let _ = fs::remove_dir_all(&folder);
        write_case(&folder, case)?;
        write(&folder.join(LOG), &response.log)?;
        if result.command.iter().any(|word| word.contains(REQUEST_FILE)) {
            write(&folder.join(REQUEST_FILE), serde_json::to_vec(&case.request)?)?;
        }
        if let Some(brief) = &case.brief {
            write(&folder.join(BRIEF_FILE), serde_json::to_vec(brief)?)?;
        }
        if let Some(output) = &response.output {
            write(&folder.join(output_name(case, &self.conditions)), output)?;
        }
        if let Some(own_result) = response.own_result.as_ref().filter(|_| self.conditions.own_result.is_some()) {
            write(&folder.join(own_result_name(&self.conditions)), own_result)?;
        }
        let line = serde_json::to_string(result)? + "\n";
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

//! The run folder. Results are written as they come, and the certificate last of all.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use anyhow::{Context, ensure};
use cutcert_formats::Limits;
use cutcert_judge::{CaseResult, Conditions, Response, output_name, own_result_name};
use cutcert_reports::{RunRecord, SigningKey, junit_xml, report_html};
use cutcert_suites::{Case, digest, sha256};
use rayon::prelude::*;

use super::authentication;
use super::save::{replace, write, write_case};
use crate::files::{plain_name, read};
use crate::running::attempt::Attempt;
use crate::running::collect::collect;
use crate::running::extra_cases::load_case;
use crate::running::runner::{BRIEF_FILE, REQUEST_FILE};

pub const RECORD: &str = "run.json";
pub const REPORT: &str = "report.html";
pub const RESULTS: &str = "results.jsonl";
pub const CASES: &str = "cases";
pub const LOG: &str = "log.txt";
const JUNIT: &str = "junit.xml";
/// All that may be at its top before there is a certificate, with the drafts of what is replaced in one step.
pub const FILES: [&str; 6] = [RECORD, REPORT, RESULTS, JUNIT, "run.new", "results.new"];

/// A case of a run folder and the product's response, as they are stored.
pub fn load(
    run: &Path,
    recorded: &CaseResult,
    conditions: &Conditions,
    limits: &Limits,
) -> anyhow::Result<(Case, Response)> {
    let folder = run.join(CASES).join(plain_name(&recorded.id)?);
    let case = load_case(&folder)?;
    let stored = |name: String| {
        let path = folder.join(name);
        collect(&path, limits).map_err(anyhow::Error::msg).with_context(|| format!("cannot read {}", path.display()))
    };
    let mut response =
        Response::ended(recorded.ending.clone()).with_log(String::from_utf8_lossy(&read(&folder.join(LOG))?));
    response.output = stored(output_name(&case, conditions))?;
    response.own_result = stored(own_result_name(conditions))?;
    response.name = recorded.returned_as.clone();
    Ok((case, response))
}

fn own_result_to_store<'a>(response: &'a Response, conditions: &Conditions) -> Option<&'a Vec<u8>> {
    response.own_result.as_ref().filter(|_| conditions.own_result.is_some())
}

/// One hash of what is stored of a response.
pub fn hash_of(response: &Response, conditions: &Conditions) -> String {
    let parts = [response.output.as_ref(), own_result_to_store(response, conditions)];
    let hashes = parts.map(|part| part.map(|bytes| sha256(bytes)).unwrap_or_default());
    sha256(format!("{} {}", hashes.join(" "), sha256(response.log.as_bytes())).as_bytes())
}

/// A result, with the hash of the response that it is of.
pub struct Stored {
    pub result: CaseResult,
    pub response_hash: String,
}

/// What a line of the results is authenticated with, so that it cannot be moved, left out or given other evidence.
pub fn line_context<'a>(run_id: &'a str, previous_line: &'a str, response_hash: &'a str) -> [&'a str; 4] {
    ["result", run_id, previous_line, response_hash]
}

/// What a record is authenticated with: the responses of its results, in their order.
pub fn record_context<'a>(response_hashes: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    std::iter::once("record").chain(response_hashes).collect()
}

struct Journal {
    run_id: String,
    key: Option<Arc<SigningKey>>,
    last_line: String,
    response_hashes: HashMap<String, String>,
}

impl Journal {
    fn next_line(&mut self, result: &CaseResult, response_hash: &str) -> anyhow::Result<String> {
        let context = line_context(&self.run_id, &self.last_line, response_hash);
        self.last_line = authentication::add(serde_json::to_string(result)?, self.key.as_deref(), &context);
        self.response_hashes.insert(result.id.clone(), response_hash.to_owned());
        Ok(format!("{}\n", self.last_line))
    }

    fn write_record(&self, run: &Path, record: &RunRecord) -> anyhow::Result<()> {
        let hashes =
            record.results.iter().map(|result| self.response_hashes.get(&result.id).map_or("", String::as_str));
        let json = authentication::add(serde_json::to_string(record)?, self.key.as_deref(), &record_context(hashes));
        replace(&run.join(RECORD), json.as_bytes())
    }
}

pub struct RunFolder {
    pub path: PathBuf,
    conditions: Conditions,
    journal: Mutex<(Journal, File)>,
}

impl RunFolder {
    /// Starts a run in the folder `path`, with the results that are stored there already. All is authenticated with `key`.
    pub fn begin(
        path: &Path,
        record: &RunRecord,
        so_far: &[Stored],
        key: Option<Arc<SigningKey>>,
    ) -> anyhow::Result<Self> {
        let mut journal =
            Journal { run_id: record.id.clone(), key, last_line: String::new(), response_hashes: HashMap::new() };
        let lines = so_far.iter().map(|stored| journal.next_line(&stored.result, &stored.response_hash));
        let lines = lines.collect::<anyhow::Result<String>>()?;
        // The record marks a new folder as ours. That of a resumed one may hold the only copy of the results.
        if so_far.is_empty() {
            journal.write_record(path, record)?;
        }
        replace(&path.join(RESULTS), lines.as_bytes())?;
        if !so_far.is_empty() {
            journal.write_record(path, record)?;
        }
        let results = File::options()
            .append(true)
            .open(path.join(RESULTS))
            .with_context(|| format!("cannot write to {}", path.display()))?;
        Ok(Self {
            path: path.to_owned(),
            conditions: record.conditions.clone(),
            journal: Mutex::new((journal, results)),
        })
    }

    fn journal(&self) -> MutexGuard<'_, (Journal, File)> {
        self.journal.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Stores a case's evidence, then its result.
    pub fn store(&self, case: &Case, Attempt { response, result, .. }: &Attempt) -> anyhow::Result<()> {
        let folder = self.path.join(CASES).join(plain_name(&case.id)?);
        write_case(&folder, case)?;
        write(&folder.join(LOG), &response.log)?;
        if result.command.iter().any(|word| word.contains(REQUEST_FILE)) {
            write(&folder.join(REQUEST_FILE), serde_json::to_vec(&case.request)?)?;
        }
        if let Some(brief) = &case.brief {
            write(&folder.join(BRIEF_FILE), serde_json::to_vec(brief)?)?;
        }
        for (name, bytes) in [
            (output_name(case, &self.conditions), response.output.as_ref()),
            (own_result_name(&self.conditions), own_result_to_store(response, &self.conditions)),
        ] {
            match bytes {
                Some(bytes) => write(&folder.join(name), bytes)?,
                // An interrupted attempt may have left one.
                None => drop(fs::remove_file(folder.join(name))),
            }
        }
        let response_hash = hash_of(response, &self.conditions);
        let (journal, file) = &mut *self.journal();
        let written = file.write_all(journal.next_line(result, &response_hash)?.as_bytes());
        written.with_context(|| format!("cannot write {}", self.path.join(RESULTS).display()))
    }

    /// Fails unless the evidence on disk is still the very cases and responses that were judged.
    pub fn require_intact(
        &self,
        cases: &[&Case],
        results: &HashMap<String, CaseResult>,
        limits: &Limits,
    ) -> anyhow::Result<()> {
        let hashes = &self.journal().0.response_hashes;
        cases.par_iter().filter_map(|&case| Some((case, results.get(&case.id)?))).try_for_each(|(case, result)| {
            let (stored, response) = load(&self.path, result, &self.conditions, limits)?;
            let is_intact = digest([&stored]) == digest([case])
                && hashes.get(&case.id) == Some(&hash_of(&response, &self.conditions));
            ensure!(is_intact, "the evidence of {} was changed during the run", case.id);
            Ok(())
        })
    }

    /// Keeps a later command from resuming with them.
    pub fn forget_results(&self) {
        let _ = self.journal().1.set_len(0);
    }

    /// Writes the record and the reports of a run that has ended.
    pub fn finish(&self, record: &RunRecord) -> anyhow::Result<()> {
        write(&self.path.join(REPORT), report_html(record))?;
        write(&self.path.join(JUNIT), junit_xml(record))?;
        self.journal().0.write_record(&self.path, record)?;
        Ok(fs::remove_file(self.path.join(RESULTS))?)
    }
}

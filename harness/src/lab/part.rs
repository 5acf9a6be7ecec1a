//! Work that an earlier command stored: a shard, or the beginning of a run. Nothing in it is believed unchecked.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use cutcert_formats::Limits;
use cutcert_formats::text::printable;
use cutcert_judge::{CaseResult, Conditions};
use cutcert_reports::{EDITION, RunRecord, SigningKey};
use cutcert_suites::{Case, digest};
use rayon::prelude::*;

use super::authentication::{self, Authenticity};
use super::record;
use super::run_folder::{self, RECORD, RESULTS, Stored, hash_of, line_context, record_context};
use crate::files;
use crate::running::attempt::Attempt;

pub struct Part {
    pub path: PathBuf,
    /// Without its results. It says `witnessed` only if it is authenticated with the key.
    pub record: RunRecord,
    pub stored: Vec<Stored>,
}

impl Part {
    /// `limits` gives those for reading its outputs, from those that its record names.
    pub fn read(path: &Path, key: Option<&SigningKey>, limits: impl Fn(Limits) -> Limits) -> anyhow::Result<Self> {
        let json = files::read_text(&path.join(RECORD))?;
        let mut record: RunRecord = files::parse_json(&json, &path.join(RECORD))?;
        ensure!(record.edition <= EDITION, "{} needs a later release of cutcert", path.display());
        ensure!(
            !record.self_test,
            "{} is a run of `test`, not of `certify`, so no certificate can rest on it",
            path.display()
        );
        let (conditions, limits) = (record.whole_conditions(), limits(record::limits_of(&record)));
        let hash = |result: &CaseResult| {
            run_folder::load(path, result, &conditions, &limits).map(|(_, response)| hash_of(&response, &conditions))
        };
        let recorded = std::mem::take(&mut record.results).into_par_iter();
        let stored = recorded.map(|result| Ok(Stored { response_hash: hash(&result)?, result }));
        let mut stored: Vec<Stored> = stored.collect::<anyhow::Result<_>>()?;
        let context = record_context(stored.iter().map(|stored| &*stored.response_hash));
        match authentication::check(&json, key, &context) {
            Authenticity::Genuine => {}
            Authenticity::Unknown => record.witnessed = false,
            Authenticity::Altered => {
                bail!("{} has been changed since it was authenticated with this key", path.display())
            }
        }
        if record.finished.is_none() {
            stored = results_so_far(path, &record.id, key.filter(|_| record.witnessed), hash);
        }
        Ok(Self { path: path.to_owned(), record, stored })
    }

    /// Says why the certificate will have a reservation.
    pub fn warn_unless_witnessed(&self) {
        if !self.record.witnessed && !self.record.by_hand {
            let why =
                "is not authenticated with this command's --key, so the certificate will say that it was not witnessed";
            note!("warning: {} {why}", printable(&self.path.display().to_string()));
        }
    }

    /// When its last case ended.
    pub fn ended(&self) -> Option<String> {
        let last_result = || self.stored.iter().filter_map(|stored| stored.result.ended.clone()).max();
        let last_write = || {
            let modified = fs::metadata(self.path.join(RESULTS)).ok()?.modified().ok()?;
            Some(format!("{:.0}", jiff::Timestamp::try_from(modified).ok()?))
        };
        self.record.finished.clone().or_else(last_result).or_else(last_write)
    }

    /// Judges a stored response again. Its case must be among `cases`, which are by id.
    pub fn replay<'a>(
        &self,
        Stored { result: recorded, response_hash }: &Stored,
        cases: &HashMap<&str, &'a Case>,
        conditions: &Conditions,
        limits: &Limits,
    ) -> anyhow::Result<(&'a Case, Attempt)> {
        let place = || format!("{} in {}", recorded.id, self.path.display());
        let (stored, response) = run_folder::load(&self.path, recorded, conditions, limits)?;
        let case = cases.get(&*recorded.id).copied().filter(|&case| digest([case]) == digest([&stored]));
        let case = case.with_context(|| format!("{} is not the suite's case", place()))?;
        ensure!(hash_of(&response, conditions) == *response_hash, "{} has just been changed", place());
        let mut attempt = Attempt::judged(case, conditions, response, limits);
        attempt.result.command.clone_from(&recorded.command);
        attempt.result.duration_ms = recorded.duration_ms;
        attempt.result.ended.clone_from(&recorded.ended);
        Ok((case, attempt))
    }
}

/// The results of an interrupted run, up to the first that is cut off, lacks its evidence or is not authenticated.
fn results_so_far(
    path: &Path,
    run_id: &str,
    key: Option<&SigningKey>,
    hash: impl Fn(&CaseResult) -> anyhow::Result<String>,
) -> Vec<Stored> {
    let bytes = fs::read(path.join(RESULTS)).unwrap_or_default();
    let text = String::from_utf8_lossy(&bytes);
    let (mut stored, mut previous_line) = (Vec::new(), "");
    for line in text.lines() {
        let read = serde_json::from_str(line)
            .ok()
            .and_then(|result| Some(Stored { response_hash: hash(&result).ok()?, result }));
        let is_ours = |read: &Stored| {
            let context = line_context(run_id, previous_line, &read.response_hash);
            key.is_none() || authentication::check(line, key, &context) == Authenticity::Genuine
        };
        let Some(read) = read.filter(is_ours) else {
            let place = printable(&format!("{}, line {}", path.join(RESULTS).display(), stored.len() + 1));
            note!(
                "warning: {place}: it or its evidence is damaged or has been changed; the cases from there on are run again"
            );
            break;
        };
        stored.push(read);
        previous_line = line;
    }
    stored
}

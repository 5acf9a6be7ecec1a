//! Whether a certificate is what its evidence gives. Whom to trust is for the caller to say.
//!
//! Only an error that is a [`Forgery`] is held against the certificate. Any other means that we could not tell.

use std::fmt;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use cutcert_formats::{Limits, text};
use cutcert_judge::{CaseResult, Response, judge};
use cutcert_reports::register::Entry;
use cutcert_reports::{Certificate, ClaimRecord, EDITION, RunRecord, Signatory, SuiteRecord};
use cutcert_suites::{Case, Task, digest_stored, sha256};
use rayon::prelude::*;

use super::evidence::{self, CERTIFICATE, LIST, SIGNATURE};
use super::lock::Lock;
use super::record;
use super::run_folder::{self, CASES, RECORD};
use crate::files;
use crate::running::extra_cases::CASE;

#[derive(Debug)]
pub struct Forgery(String);

impl Forgery {
    pub fn of(why: impl ToString) -> anyhow::Error {
        Self(why.to_string()).into()
    }
}

impl fmt::Display for Forgery {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Forgery {}

/// As `ensure!`, for what no genuine certificate fails.
macro_rules! genuine_only_if {
    ($holds:expr, $($why:tt)*) => {
        if !$holds {
            return Err(Forgery::of(format!($($why)*)));
        }
    };
}

/// A certificate whose signature, if it has one, is by the key that it names.
pub struct Opened {
    folder: PathBuf,
    pub certificate: Certificate,
    pub signatory: Option<Signatory>,
    sha256: String,
    _lock: Lock,
}

/// How far a certificate could be checked.
pub enum Checked {
    /// It came without its evidence, and with these of its renderings.
    Alone(Vec<&'static str>),
    WithEvidence {
        files: usize,
        /// False if the suite is of an earlier version.
        cases_were_regenerated: bool,
        /// What an earlier edition left off its face.
        unstated: Vec<String>,
    },
}

impl Opened {
    /// `path` is a folder, or the certificate's JSON in it under any name.
    pub fn at(path: &Path) -> anyhow::Result<Self> {
        let (folder, file) = if path.is_file() {
            (std::path::absolute(path)?.with_file_name(""), path.to_owned())
        } else {
            (path.to_owned(), path.join(CERTIFICATE))
        };
        let lock = Lock::for_reading(&folder)?;
        let (json, signature) = (files::read(&file)?, file.with_added_extension("sig"));
        ensure!(
            json.trim_ascii_start().starts_with(b"{") || signature.exists(),
            "{} is not a {CERTIFICATE}",
            file.display()
        );
        let signature = signature.exists().then(|| files::read_text(&signature)).transpose()?;
        let signatory = signature.map(|signature| Signatory::of(&json, &signature)).transpose();
        let signatory = signatory.map_err(|why| Forgery::of(format!("{SIGNATURE}: {why}")))?;
        let certificate: Certificate = files::parse_json(&text::decode(&json)?, &file)?;
        ensure!(certificate.edition <= EDITION, "{} needs a later release of cutcert", file.display());
        if let Some((key, named)) = signatory.as_ref().map(Signatory::fingerprint).zip(certificate.signer.as_ref()) {
            genuine_only_if!(key == *named, "it is signed with the key {key}, but names another");
        }
        // A self-check stays one, whoever has signed its file since.
        let signatory = signatory.filter(|_| certificate.signer.is_some());
        Ok(Self { folder, certificate, signatory, sha256: sha256(&json), _lock: lock })
    }

    pub fn entry(&self) -> Entry {
        Entry::new(&self.certificate, self.sha256.clone())
    }

    /// `limits` gives those for reading the outputs, from those that the record names.
    pub fn check(&self, limits: impl Fn(Limits) -> Limits) -> anyhow::Result<Checked> {
        if !self.folder.join(CASES).exists() {
            if self.folder.join(LIST).exists() {
                self.check_reports()?;
            }
            return Ok(Checked::Alone(self.check_renderings(Completeness::AsFarAsItGoes)?));
        }
        let files = self.check_hashes()?;
        let record = self.check_record()?;
        let cases = self.check_verdicts(&record, &limits(record::limits_of(&record)))?;
        let files = files + self.check_renderings(Completeness::Whole)?.len();
        let cases_were_regenerated = self.check_cases(&record, &cases)?;
        Ok(Checked::WithEvidence {
            files,
            cases_were_regenerated,
            unstated: self.certificate.unstated_reservations(&record),
        })
    }

    /// Those that are there are, byte for byte, what the certificate gives. Returns their names.
    fn check_renderings(&self, completeness: Completeness) -> anyhow::Result<Vec<&'static str>> {
        let (rendered, mut present) = (evidence::renderings(&self.certificate)?, Vec::new());
        genuine_only_if!(
            self.certificate.renderings.len() == rendered.len(),
            "it does not list its page, PDF and badge"
        );
        for ((name, bytes), listed) in rendered.iter().zip(&self.certificate.renderings) {
            let path = self.folder.join(name);
            genuine_only_if!(path.exists() || completeness == Completeness::AsFarAsItGoes, "{name} is missing");
            if path.exists() {
                genuine_only_if!(sha256(&files::read(&path)?) == listed.sha256, "{name} has been changed");
                present.push(*name);
            }
            genuine_only_if!(
                listed.name == *name && listed.sha256 == sha256(bytes),
                "{name} does not say what {CERTIFICATE} does"
            );
        }
        Ok(present)
    }

    /// The hash and the name of each piece of evidence, from the list that the certificate names.
    fn listed(&self) -> anyhow::Result<Vec<(String, String)>> {
        genuine_only_if!(self.folder.join(LIST).exists(), "{LIST} is missing");
        let list = files::read(&self.folder.join(LIST))?;
        genuine_only_if!(
            sha256(&list) == self.certificate.evidence_sha256,
            "{LIST} is not the one that the certificate names"
        );
        let owned = |(hash, name): (&str, &str)| (hash.to_owned(), name.to_owned());
        Ok(String::from_utf8_lossy(&list).lines().filter_map(|line| line.split_once("  ")).map(owned).collect())
    }

    /// Checks those of the record and the reports that came without the cases.
    fn check_reports(&self) -> anyhow::Result<()> {
        for (hash, name) in self.listed()? {
            let path = self.folder.join(&name);
            if run_folder::FILES.contains(&&*name) && path.exists() {
                genuine_only_if!(sha256(&files::read(&path)?) == hash, "{name} has been changed");
            }
        }
        if self.folder.join(RECORD).exists() {
            self.check_record()?;
        }
        Ok(())
    }

    /// Every listed file is there, unchanged, and there is no other. Returns how many there are.
    fn check_hashes(&self) -> anyhow::Result<usize> {
        let listed = self.listed()?;
        let mut found = evidence::hashes(&self.folder)?;
        let count = found.len();
        for (hash, name) in listed {
            let actual = found.remove(&name).ok_or_else(|| Forgery::of(format!("{name} is missing")))?;
            genuine_only_if!(actual == hash && actual != evidence::NO_FILE, "{name} has been changed");
        }
        found.keys().next().map_or(Ok(count), |name| Err(Forgery::of(format!("{name} was not part of the run"))))
    }

    /// The record gives the certificate, reservations and all.
    fn check_record(&self) -> anyhow::Result<RunRecord> {
        genuine_only_if!(self.folder.join(RECORD).exists(), "{RECORD} is missing");
        let record: RunRecord = files::read_json(&self.folder.join(RECORD))?;
        let mut derived =
            Certificate::of(&record).map_err(|why| Forgery::of(format!("its record gives no certificate: {why}")))?;
        derived.evidence_sha256.clone_from(&self.certificate.evidence_sha256);
        derived.renderings.clone_from(&self.certificate.renderings);
        // Only the first edition's record does not say who issued it.
        if record.issue.is_none() {
            derived.lab.clone_from(&self.certificate.lab);
            derived.signer.clone_from(&self.certificate.signer);
        }
        genuine_only_if!(
            derived.reservations == self.certificate.reservations,
            "its reservations are not those that the record of the run gives"
        );
        genuine_only_if!(derived == self.certificate, "the certificate does not say what the record of the run does");
        Ok(record)
    }

    /// The stored outputs still give the recorded verdicts. Returns the stored cases.
    fn check_verdicts(&self, record: &RunRecord, limits: &Limits) -> anyhow::Result<Vec<Case>> {
        let conditions = record.whole_conditions();
        let replayed = record.results.par_iter().map(|recorded| {
            genuine_only_if!(self.case_file(&recorded.id)?.exists(), "there is no evidence of {}", recorded.id);
            let (case, response) = run_folder::load(&self.folder, recorded, &conditions, limits)?;
            let result = judge(&case, &conditions, &response, limits);
            Ok((case, result))
        });
        let (cases, results): (Vec<Case>, Vec<CaseResult>) = replayed.collect::<anyhow::Result<_>>()?;
        for ((case, again), recorded) in cases.iter().zip(&results).zip(&record.results) {
            let of_set = (case.task == Task::WriteAll)
                .then(|| judge(case, &conditions, &Response::of_set(case, &results), limits));
            let again = of_set.as_ref().unwrap_or(again);
            let verdict = &again.verdict;
            genuine_only_if!(
                *verdict == recorded.verdict,
                "{} is recorded as {}, but its stored output gives {verdict}",
                recorded.id,
                recorded.verdict
            );
            genuine_only_if!(
                count_alike(again, recorded),
                "the record of {} is not what its evidence gives",
                recorded.id
            );
        }
        Ok(cases)
    }

    fn case_file(&self, id: &str) -> anyhow::Result<PathBuf> {
        Ok(self.folder.join(CASES).join(files::plain_name(id).map_err(Forgery::of)?).join(CASE))
    }

    /// The stored cases are those that the certificate names. True if they could also be generated again.
    fn check_cases(&self, record: &RunRecord, cases: &[Case]) -> anyhow::Result<bool> {
        // Hashing what is stored, not what it parses to, keeps this true when a later release knows more fields.
        let stored = |cases: &[Case]| -> anyhow::Result<String> {
            let texts = cases.iter().map(|case| files::read(&self.case_file(&case.id)?));
            let texts: Vec<Vec<u8>> = texts.collect::<anyhow::Result<_>>()?;
            Ok(digest_stored(texts.iter().zip(cases).map(|(json, case)| (json, &case.bytes[..]))))
        };
        let (of_suite, extra) = cases.split_at(record.suite.cases);
        genuine_only_if!(
            stored(of_suite)? == record.suite.digest,
            "the stored cases are not the suite that the certificate names"
        );
        for (case, listed) in extra.iter().zip(&record.extra_cases) {
            genuine_only_if!(
                stored(std::slice::from_ref(case))? == listed.sha256,
                "{} is not the case that the certificate lists",
                case.id
            );
        }
        let unknown = "its cases cannot be checked";
        let claim = record::claim_of(&record.claim).context(unknown)?;
        let named = ClaimRecord::new(&claim, record::roles(&claim, &record.conditions));
        genuine_only_if!(
            named == record.claim,
            "the standard or the roles that it names are not those that were tested"
        );
        let Some(generated) = record::regenerate(&claim, &record.suite).context(unknown)? else { return Ok(false) };
        let generated = SuiteRecord::new(&claim, record.suite.seed, &generated);
        genuine_only_if!(
            generated.digest == record.suite.digest,
            "the cases are not those that seed {} gives",
            record.suite.seed
        );
        let is_of_the_suite = |mm: f64| claim.suite.tolerances.iter().any(|tolerance| tolerance.mm == mm);
        let is_stated = |mm: f64| record.suite.tolerances.iter().any(|tolerance| tolerance.mm == mm);
        let are_true = record.suite.tolerances.iter().all(|stated| is_of_the_suite(stated.mm))
            && generated.tolerances.iter().all(|used| is_stated(used.mm));
        genuine_only_if!(are_true, "its tolerances are not those of its cases");
        Ok(true)
    }
}

/// Whether two results with one verdict make the same difference to a certificate.
fn count_alike(a: &CaseResult, b: &CaseResult) -> bool {
    (&a.id, a.task, a.demand, a.leeway) == (&b.id, b.task, b.demand, b.leeway)
        && (&a.reading, &a.reading_taken, &a.comparison.absent) == (&b.reading, &b.reading_taken, &b.comparison.absent)
}

#[derive(PartialEq)]
enum Completeness {
    /// Each rendering must be there.
    Whole,
    AsFarAsItGoes,
}

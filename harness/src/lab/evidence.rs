//! Binding a certificate to its evidence, and checking that the bond holds.
//!
//! The signature covers `certificate.json`, which holds the hash of `evidence.sha256` and of its own renderings.
//! `evidence.sha256` holds the hash of every other file, in the form that `sha256sum --check` reads.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, bail, ensure};
use cutcert_formats::Limits;
use cutcert_formats::text::quote;
use cutcert_judge::{CaseResult, Response, judge};
use cutcert_reports::{Certificate, HashedFile, RunRecord, SigningKey, badge_svg, certificate_html, certificate_pdf};
use cutcert_suites::{Case, Task, digest, sha256};
use rayon::prelude::*;

use super::{record, run_folder, save};
use crate::files;
use crate::running::extra_cases::CASE;

pub const CERTIFICATE: &str = "certificate.json";
pub const SIGNATURE: &str = "certificate.json.sig";
pub const PAGE: &str = "certificate.html";
const LIST: &str = "evidence.sha256";
const RENDERINGS: [&str; 3] = [PAGE, "certificate.pdf", "badge.svg"];

/// Who issues a certificate.
#[derive(Default)]
pub struct Issuer {
    pub lab: Option<String>,
    pub key: Option<SigningKey>,
}

fn files_in(folder: &Path, prefix: &str, names: &mut Vec<String>) -> anyhow::Result<()> {
    for entry in fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))? {
        let entry = entry?;
        let (name, kind) = (format!("{prefix}{}", entry.file_name().to_string_lossy()), entry.file_type()?);
        ensure!(
            kind.is_file() || kind.is_dir() && name.matches('/').count() < 2,
            "{} is not a file of a run",
            quote(&name)
        );
        if kind.is_dir() { files_in(&entry.path(), &format!("{name}/"), names)? } else { names.push(name) }
    }
    Ok(())
}

/// The hash of every file of a run folder, by its path there.
fn hashes(run: &Path) -> anyhow::Result<BTreeMap<String, String>> {
    let mut names = Vec::new();
    files_in(run, "", &mut names)?;
    // A file manager leaves these in any folder that is merely looked at.
    names.retain(|name| {
        ![CERTIFICATE, SIGNATURE, LIST].contains(&&**name)
            && !name.ends_with(".DS_Store")
            && !name.ends_with("Thumbs.db")
    });
    names
        .into_par_iter()
        .map(|name| {
            let hash = sha256(&files::read(&run.join(&name))?);
            Ok((name, hash))
        })
        .collect()
}

/// Writes the certificate of a finished run with all its renderings, or else none of them.
pub fn seal(run: &Path, mut certificate: Certificate, issuer: &Issuer) -> anyhow::Result<Certificate> {
    let is_rendering = |name: &str| RENDERINGS.contains(&name);
    let list: String = hashes(run)?
        .iter()
        .filter(|(name, _)| !is_rendering(name))
        .map(|(name, hash)| format!("{hash}  {name}\n"))
        .collect();
    (certificate.lab, certificate.signer) = (issuer.lab.clone(), issuer.key.as_ref().map(SigningKey::fingerprint));
    certificate.evidence_sha256 = sha256(list.as_bytes());
    let pdf = certificate_pdf(&certificate).context("cannot make the PDF")?;
    let mut documents: Vec<(&str, Vec<u8>)> = RENDERINGS
        .into_iter()
        .zip([certificate_html(&certificate).into(), pdf, badge_svg(&certificate).into()])
        .collect();
    certificate.renderings = documents.iter().map(|(name, bytes)| HashedFile::new(name, sha256(bytes))).collect();
    let json = save::pretty(&certificate)?;
    documents.push((LIST, list.into()));
    documents.extend(
        issuer.key.as_ref().map(|key| key.sign(&json)).transpose()?.map(|signature| (SIGNATURE, signature.into())),
    );
    documents.push((CERTIFICATE, json));
    let written = documents.iter().try_for_each(|(name, bytes)| save::write(&run.join(name), bytes));
    written.inspect_err(|_| documents.iter().for_each(|(name, _)| drop(fs::remove_file(run.join(name)))))?;
    Ok(certificate)
}

/// Every file is there, unchanged, and there is no other.
pub fn check_hashes(run: &Path, certificate: &Certificate) -> anyhow::Result<usize> {
    let list = files::read(&run.join(LIST))?;
    ensure!(sha256(&list) == certificate.evidence_sha256, "{LIST} is not the one that the certificate names");
    let list = String::from_utf8(list)?;
    let renderings = certificate.renderings.iter().map(|file| (&*file.sha256, &*file.name));
    let mut found = hashes(run)?;
    let count = found.len();
    for (hash, name) in list.lines().filter_map(|line| line.split_once("  ")).chain(renderings) {
        match found.remove(name) {
            Some(actual) => ensure!(actual == hash, "{name} has been changed"),
            None => bail!("{name} is missing"),
        }
    }
    found.keys().next().map_or(Ok(count), |name| bail!("{name} was not part of the run"))
}

/// The stored outputs still give the recorded verdicts, and those give the certificate.
/// True if the cases are also those that this release generates for the seed; false if its suite is another version.
pub fn check_verdicts(run: &Path, certificate: &Certificate, limits: Limits) -> anyhow::Result<bool> {
    let record: RunRecord = files::read_json(&run.join(run_folder::RECORD))?;
    let mut derived = Certificate::of(&record)?;
    let Certificate { lab, signer, evidence_sha256, renderings, reservations, .. } = certificate.clone();
    (derived.lab, derived.signer, derived.evidence_sha256, derived.renderings) =
        (lab, signer, evidence_sha256, renderings);
    // Their wording may change from release to release; their number follows from the record.
    if derived.reservations.len() == reservations.len() {
        derived.reservations = reservations;
    }
    ensure!(derived == *certificate, "the certificate does not say what the record of the run does");

    let conditions = record.whole_conditions();
    let replayed = record.results.par_iter().map(|result| {
        run_folder::replay(run, result, &conditions, &limits).map(|(case, attempt)| (case, attempt.result))
    });
    let (cases, results): (Vec<Case>, Vec<CaseResult>) =
        replayed.collect::<anyhow::Result<Vec<_>>>()?.into_iter().unzip();
    for ((case, again), recorded) in cases.iter().zip(&results).zip(&record.results) {
        let verdict = if case.task == Task::WriteAll {
            judge(case, &conditions, &Response::of_set(case, &results), &limits).verdict
        } else {
            again.verdict
        };
        let is_same = verdict == recorded.verdict && case.id == recorded.id && case.reading == recorded.reading;
        ensure!(is_same, "{} is recorded as {}, but its stored output gives {verdict}", recorded.id, recorded.verdict);
    }
    // Hashing what is stored, not what it parses to, keeps this true when a later release knows more fields.
    let stored = |cases: &[Case]| {
        let parts =
            cases.iter().map(|case| Ok((files::read(&run.join("cases").join(&case.id).join(CASE))?, &case.bytes[..])));
        parts
            .collect::<anyhow::Result<Vec<_>>>()
            .map(|parts| cutcert_suites::digest_stored(parts.iter().map(|(json, bytes)| (&json[..], *bytes))))
    };
    let (of_suite, extra) = cases.split_at(record.suite.cases);
    ensure!(stored(of_suite)? == record.suite.digest, "the stored cases are not the suite that the certificate names");
    for (case, listed) in extra.iter().zip(&record.extra_cases) {
        ensure!(
            stored(std::slice::from_ref(case))? == listed.sha256,
            "{} is not the case that the certificate lists",
            case.id
        );
    }
    let claim = record::claim_of(&record.claim).ok().filter(|claim| claim.suite.version == record.suite.version);
    let Some(claim) = claim.filter(|_| record.cutcert_version == env!("CARGO_PKG_VERSION")) else { return Ok(false) };
    ensure!(
        digest(&record::cases_of(&claim, record.suite.seed)) == record.suite.digest,
        "the cases are not those that seed {} gives",
        record.suite.seed
    );
    Ok(true)
}

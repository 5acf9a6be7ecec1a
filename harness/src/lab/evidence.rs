//! Binding a certificate to its evidence.
//!
//! The signature covers `certificate.json`, which holds the hash of `evidence.sha256` and of its own renderings.
//! `evidence.sha256` holds the hash of every other file, in the form that `sha256sum --check` reads.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::Context;
use cutcert_reports::{Certificate, HashedFile, SigningKey, badge_svg, certificate_html, certificate_pdf};
use cutcert_suites::sha256;
use rayon::prelude::*;

use super::save;
use crate::files;

pub const CERTIFICATE: &str = "certificate.json";
pub const SIGNATURE: &str = "certificate.json.sig";
pub const PAGE: &str = "certificate.html";
pub const LIST: &str = "evidence.sha256";
const PDF: &str = "certificate.pdf";
const BADGE: &str = "badge.svg";
/// All that issuing a certificate adds to a run folder.
pub const FILES: [&str; 6] = [CERTIFICATE, SIGNATURE, LIST, PAGE, PDF, BADGE];
/// Stands for the hash of a link, a pipe or a folder where a run has none.
pub const NO_FILE: &str = "no file";

/// A file manager leaves these in any folder that is merely looked at.
pub fn is_litter(path: &Path) -> bool {
    path.ends_with(".DS_Store") || path.ends_with("Thumbs.db")
}

/// Each with whether it is a plain file.
fn entries_in(folder: &Path, prefix: &str, entries: &mut Vec<(String, bool)>) -> anyhow::Result<()> {
    for entry in fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))? {
        let entry = entry?;
        let (name, kind) = (format!("{prefix}{}", entry.file_name().to_string_lossy()), entry.file_type()?);
        if kind.is_dir() && name.matches('/').count() < 2 {
            entries_in(&entry.path(), &format!("{name}/"), entries)?;
        } else if !FILES.contains(&&*name) && !is_litter(&entry.path()) {
            entries.push((name, kind.is_file()));
        }
    }
    Ok(())
}

/// The hash of every piece of evidence in a run folder, by its path there.
pub fn hashes(run: &Path) -> anyhow::Result<BTreeMap<String, String>> {
    let mut entries = Vec::new();
    entries_in(run, "", &mut entries)?;
    let hashed = |(name, is_file): (String, bool)| {
        let hash = if is_file { sha256(&files::read(&run.join(&name))?) } else { NO_FILE.to_owned() };
        Ok((name, hash))
    };
    entries.into_par_iter().map(hashed).collect()
}

/// The page, the PDF and the badge, by the names of their files.
pub fn renderings(certificate: &Certificate) -> anyhow::Result<[(&'static str, Vec<u8>); 3]> {
    let pdf = certificate_pdf(certificate).context("cannot make the PDF")?;
    Ok([(PAGE, certificate_html(certificate).into()), (PDF, pdf), (BADGE, badge_svg(certificate).into())])
}

/// Writes the certificate of a finished run with all its renderings, or else none of them.
pub fn seal(run: &Path, mut certificate: Certificate, key: Option<&SigningKey>) -> anyhow::Result<Certificate> {
    let list: String = hashes(run)?.iter().map(|(name, hash)| format!("{hash}  {name}\n")).collect();
    certificate.evidence_sha256 = sha256(list.as_bytes());
    let mut documents = renderings(&certificate)?.to_vec();
    certificate.renderings = documents.iter().map(|(name, bytes)| HashedFile::new(name, sha256(bytes))).collect();
    let json = save::pretty(&certificate)?;
    documents.push((LIST, list.into()));
    documents.extend(key.map(|key| key.sign(&json)).transpose()?.map(|signature| (SIGNATURE, signature.into())));
    documents.push((CERTIFICATE, json));
    let written = documents.iter().try_for_each(|(name, bytes)| save::write(&run.join(name), bytes));
    written.inspect_err(|_| documents.iter().for_each(|(name, _)| drop(fs::remove_file(run.join(name)))))?;
    Ok(certificate)
}

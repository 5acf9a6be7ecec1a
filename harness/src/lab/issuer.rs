//! Who issues a certificate: a lab's own file, and its key.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, anyhow, ensure};
use cutcert_reports::{Issue, SigningKey};
use jiff::civil::Date;
use jiff::tz::Offset;
use jiff::{Span, Timestamp};
use serde::Deserialize;

use super::record;
use crate::adapter::text::toml_mistake;
use crate::files;
use crate::running::process::environment::PASSPHRASE;

/// What a lab states once.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LabFile {
    pub name: Option<String>,
    pub address: Option<String>,
    pub contact: Option<String>,
    pub place_of_test: Option<String>,
    pub authorised_by: Option<String>,
    pub number_prefix: Option<String>,
    pub valid_days: Option<u16>,
    pub key: Option<PathBuf>,
}

impl LabFile {
    pub fn read(path: &Path) -> anyhow::Result<Self> {
        let text = files::read_text(path)?;
        let mut lab: Self =
            toml::from_str(&text).map_err(|error| anyhow!("{}, {}", path.display(), toml_mistake(&text, &error)))?;
        for value in [&mut lab.name, &mut lab.address, &mut lab.contact, &mut lab.place_of_test, &mut lab.authorised_by]
        {
            *value = value.as_deref().and_then(on_one_line);
        }
        ensure!(lab.name.is_some(), "{}: a lab's file needs its `name`", path.display());
        let is_plain = |prefix: &String| {
            (1..=16).contains(&prefix.len())
                && prefix.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
                && !prefix.starts_with('-')
        };
        ensure!(
            lab.number_prefix.as_ref().is_none_or(is_plain),
            "{}: `number_prefix` must be up to 16 letters, digits and hyphens",
            path.display()
        );
        lab.key = lab.key.map(|key| match key.strip_prefix("~").ok().zip(std::env::home_dir()) {
            Some((rest, home)) => home.join(rest),
            None => path.with_file_name("").join(key),
        });
        Ok(lab)
    }
}

/// An address may be written on several lines. `None` if it is blank.
pub fn on_one_line(text: &str) -> Option<String> {
    let lines: Vec<&str> =
        text.lines().map(|line| line.trim().trim_end_matches(',')).filter(|line| !line.is_empty()).collect();
    (!lines.is_empty()).then(|| lines.join(", "))
}

/// The file with the private half. As for ssh-keygen, `NAME-cert.pub` is a certificate for the key `NAME`.
pub fn private_key_file(path: &Path) -> PathBuf {
    path.to_str().and_then(|path| path.strip_suffix("-cert.pub")).map_or(path, Path::new).to_owned()
}

pub fn load_key(path: &Path) -> anyhow::Result<SigningKey> {
    let private = private_key_file(path);
    let key = SigningKey::from_openssh(&files::read_text(&private)?, std::env::var(PASSPHRASE).ok().as_deref())
        .with_context(|| format!("cannot use the key {} (a passphrase goes in {PASSPHRASE})", private.display()))?;
    if private == path {
        return Ok(key);
    }
    key.with_certificate(&files::read_text(path)?).with_context(|| format!("cannot use {}", path.display()))
}

pub fn today() -> Date {
    Offset::UTC.to_datetime(Timestamp::now()).date()
}

pub struct Issuer {
    pub key: Option<Arc<SigningKey>>,
    pub key_file: Option<PathBuf>,
    /// All the particulars that are known before the run.
    pub draft: Issue,
    pub number_prefix: Option<String>,
    pub valid_days: Option<u16>,
}

impl Issuer {
    /// Gives `issue` its number and its dates.
    pub fn complete(&self, issue: &mut Issue) -> anyhow::Result<()> {
        let today = today();
        // Random, so that machines that share a key need no counter.
        let serial = format!("{}-{}", today.strftime("%Y%m%d"), record::random_code(10)?);
        issue.number = self.number_prefix.as_ref().map_or(serial.clone(), |prefix| format!("{prefix}-{serial}"));
        issue.issued = record::now();
        if let Some(days) = self.valid_days.filter(|_| issue.expires.is_none()) {
            issue.expires = Some(today.checked_add(Span::new().days(days))?.to_string());
        }
        Ok(())
    }
}

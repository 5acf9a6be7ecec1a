//! Reading the files that users keep.

use std::path::Path;

use anyhow::{Context, bail};
use cutcert_formats::{Limit, Limits, Source, text};
use cutcert_reports::SCHEMA_VERSION;
use serde::de::DeserializeOwned;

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
    parse_json(&read_text(path)?, path)
}

/// The same, from the text that was read from `path`.
pub fn parse_json<T: DeserializeOwned>(json: &str, path: &Path) -> anyhow::Result<T> {
    #[derive(serde::Deserialize)]
    struct Versioned {
        schema_version: u32,
    }
    let unreadable = || format!("cannot read {}", path.display());
    let Versioned { schema_version } = serde_json::from_str(json).with_context(unreadable)?;
    if schema_version > SCHEMA_VERSION {
        bail!("{} has the schema version {schema_version}, and needs a later release of cutcert", path.display());
    }
    serde_json::from_str(json).with_context(unreadable)
}

/// A name from a stored document, which may only ever be one step of a path.
pub fn plain_name(name: &str) -> anyhow::Result<&str> {
    let is_plain =
        !name.is_empty() && !name.starts_with('.') && name.chars().all(|c| c.is_alphanumeric() || "._- ".contains(c));
    if is_plain { Ok(name) } else { bail!("{} cannot be the name of a file", text::quote(name)) }
}

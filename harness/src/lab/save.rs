//! Writing files and folders.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use cutcert_suites::{Case, digest};
use serde::Serialize;

use crate::files::plain_name;
use crate::running::extra_cases::{CASE, Origin, has_input};

pub fn pretty(value: &impl Serialize) -> anyhow::Result<Vec<u8>> {
    Ok((serde_json::to_string_pretty(value)? + "\n").into_bytes())
}

pub fn write(path: &Path, bytes: impl AsRef<[u8]>) -> anyhow::Result<()> {
    fs::write(path, bytes).with_context(|| format!("cannot write {}", path.display()))
}

/// Fails if there is a file at `path` that is not our page with this `mark` above its heading.
pub fn require_free_for_page(path: &Path, mark: &str) -> anyhow::Result<()> {
    let is_ours = || fs::read_to_string(path).is_ok_and(|text| text.contains(&format!("<p class=\"kicker\">{mark}")));
    ensure!(!path.exists() || is_ours(), "{} was not written by cutcert, so it is not replaced", path.display());
    Ok(())
}

/// Writes a file in one step, so that there is always a whole one.
pub fn replace(path: &Path, bytes: &[u8]) -> anyhow::Result<()> {
    let draft = path.with_extension("new");
    write(&draft, bytes)?;
    fs::rename(&draft, path).with_context(|| format!("cannot write {}", path.display()))
}

/// Writes a case and its file into a folder of its own.
pub fn write_case(folder: &Path, case: &Case) -> anyhow::Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))?;
    if has_input(case) {
        write(&folder.join(plain_name(&case.file_name)?), &case.bytes)?;
    }
    write(&folder.join(CASE), serde_json::to_vec(case)?)
}

/// Gives `case` an id of its own and saves it under `cases`. Returns its folder.
pub fn add_extra_case(cases: &Path, format: &str, origin: Origin, case: &mut Case) -> anyhow::Result<PathBuf> {
    case.id = String::new();
    case.id = format!("{format}.{}.{}.{}", case.area, origin.name(), &digest([&*case])[..10]);
    let folder = cases.join(plain_name(&case.id)?);
    // If it was saved before, its owner may have corrected its expectation since.
    if !folder.join(CASE).exists() {
        write_case(&folder, case)?;
    }
    Ok(folder)
}

//! Writing files and folders.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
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

/// Makes an empty folder. One with anything in it is replaced only on request, and only if it holds `marker_file`.
pub fn make_empty(path: &Path, overwrite: bool, marker_file: &str) -> anyhow::Result<()> {
    if fs::read_dir(path).is_ok_and(|mut entries| entries.next().is_some()) {
        if !overwrite {
            bail!(
                "{} already exists and is not empty; choose another folder, or replace it with --overwrite",
                path.display()
            );
        } else if !path.join(marker_file).is_file() {
            bail!("{} has no {marker_file}, so it is not ours to overwrite", path.display());
        }
        fs::remove_dir_all(path).with_context(|| format!("cannot remove {}", path.display()))?;
    }
    fs::create_dir_all(path).with_context(|| format!("cannot create {}", path.display()))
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
    write_case(&folder, case)?;
    Ok(folder)
}

//! A folder that a command is to fill. What is in it stays until the command knows that it can go on.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};

use super::evidence::CERTIFICATE;
use super::inventory::{self, Contents};
use super::lock::Lock;
use super::run_folder::RECORD;

pub struct OutFolder {
    pub path: PathBuf,
    contents: Contents,
    is_new: bool,
    _lock: Lock,
}

impl OutFolder {
    /// Makes the folder if need be, and locks it. It must be empty, or if it `may_be_full` hold only such `contents`.
    pub fn reserve(path: &Path, contents: Contents, may_be_full: bool) -> anyhow::Result<Self> {
        require_outside_certified_runs(path)?;
        let is_new = !path.exists();
        fs::create_dir_all(path).with_context(|| format!("cannot create {}", path.display()))?;
        let folder = Self { _lock: Lock::for_writing(path)?, path: path.to_owned(), contents, is_new };
        ensure!(
            may_be_full || inventory::is_empty(path)?,
            "{} already exists and is not empty; choose another folder, or replace it with --overwrite",
            path.display()
        );
        inventory::take(path, contents)?;
        Ok(folder)
    }

    /// Fails if one of `inputs` is this folder or lies in it.
    pub fn require_apart_from<'a>(&self, inputs: impl IntoIterator<Item = &'a PathBuf>) -> anyhow::Result<()> {
        inputs.into_iter().try_for_each(|input| require_outside(input, &self.path))
    }

    /// Removes what cutcert wrote there, entry by entry, so that nothing else can go with it.
    pub fn clear(&self) -> anyhow::Result<()> {
        for path in inventory::take(&self.path, self.contents)? {
            let removed = if path.is_dir() { fs::remove_dir(&path) } else { fs::remove_file(&path) };
            removed.with_context(|| format!("cannot remove {}", path.display()))?;
        }
        Ok(())
    }
}

pub fn require_outside(input: &Path, out: &Path) -> anyhow::Result<()> {
    let real = fs::canonicalize(input).ok().zip(fs::canonicalize(out).ok());
    let is_inside = real.is_some_and(|(input, out)| input.starts_with(out));
    ensure!(!is_inside, "{} is needed, so --out cannot be {}", input.display(), out.display());
    Ok(())
}

/// Whatever is written below such a folder makes `verify` take its certificate for forged.
pub fn require_outside_certified_runs(path: &Path) -> anyhow::Result<()> {
    let path = std::path::absolute(path)?;
    let nearest = path.ancestors().find_map(|above| fs::canonicalize(above).ok()).unwrap_or_default();
    let is_certified =
        |folder: &&Path| folder.join(CERTIFICATE).exists() && inventory::is_a_document_of_ours(&folder.join(RECORD));
    match nearest.ancestors().skip(path.exists().into()).find(is_certified) {
        Some(run) => bail!("{} is a run folder, and writing in it would spoil its certificate", run.display()),
        None => Ok(()),
    }
}

/// A single output file replaces whatever is there, as in any program, except its own source, a key or evidence.
pub fn require_replaceable(out: &Path, source: &Path) -> anyhow::Result<()> {
    require_outside_certified_runs(out)?;
    ensure!(!inventory::is_a_private_key(out), "{} is a private key, so it is not replaced", out.display());
    if out.is_file() { require_outside(source, out) } else { Ok(()) }
}

impl Drop for OutFolder {
    fn drop(&mut self) {
        if self.is_new {
            // This fails, as it should, unless nothing was written.
            let _ = fs::remove_dir(&self.path);
        }
    }
}

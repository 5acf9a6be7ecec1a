//! The files that make up a product: their hashes, and whether they stay as they were.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, bail};
use cutcert_reports::HashedFile;

use super::named_files::{self, Named, is_code};
use super::product_folder::{self, Hashes, Share, hash_file};
use crate::adapter::definition::Adapter;

/// The rest of a folder is only hashed before and after the run.
const MOST_STAMPED: usize = 1000;

/// What shows that a file was written, even if its old bytes were put back. It is cheap enough to take after each case.
#[derive(PartialEq)]
struct Stamp {
    length: u64,
    modified: Option<SystemTime>,
    created: Option<SystemTime>,
}

impl Stamp {
    fn of(path: &Path) -> Option<Self> {
        let file = fs::metadata(path).ok()?;
        Some(Self { length: file.len(), modified: file.modified().ok(), created: file.created().ok() })
    }
}

struct Part {
    named: Named,
    hashed: HashedFile,
    /// By full path: the file, or those of a folder.
    hashes: Hashes,
    /// Of the first of those.
    stamps: Vec<(PathBuf, Option<Stamp>)>,
    /// Settings may be written back by a right product, which its certificate then says. Code may not.
    must_stay: bool,
}

impl Part {
    fn of(named: Named, must_stay: bool, hidden: &[PathBuf]) -> anyhow::Result<Self> {
        let path = named.path();
        let name_of = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let (hashed, hashes) = if path.is_dir() {
            let share = if matches!(named, Named::Listed(_)) { Share::AllButLogs } else { Share::Code };
            let inside = product_folder::hashes(path, share, hidden)?;
            let name = name_of(&fs::canonicalize(path)?) + "/";
            let hashed = HashedFile::new(&name, product_folder::hash_of_all(&inside));
            (hashed, inside.into_iter().map(|(file, hash)| (path.join(file), hash)).collect())
        } else {
            let hash = hash_file(path)?;
            (HashedFile::new(&name_of(path), hash.clone()), Hashes::from([(path.to_owned(), hash)]))
        };
        let stamps = hashes.keys().take(MOST_STAMPED).map(|file| (file.clone(), Stamp::of(file))).collect();
        Ok(Self { named, hashed, hashes, stamps, must_stay })
    }

    fn first_written(&self) -> Option<PathBuf> {
        self.stamps.iter().find(|(path, stamp)| Stamp::of(path) != *stamp).map(|(path, _)| path.clone())
    }

    /// The first file that has been written, added or removed.
    fn first_changed(&self, hidden: &[PathBuf]) -> Option<PathBuf> {
        let Ok(now) = Self::of(self.named.clone(), self.must_stay, hidden) else {
            return Some(self.named.path().to_owned());
        };
        let mut files = self.hashes.keys().chain(now.hashes.keys());
        files.find(|&file| self.hashes.get(file) != now.hashes.get(file)).cloned().or_else(|| self.first_written())
    }
}

pub struct ProductFiles {
    parts: Vec<Part>,
    hidden: Vec<PathBuf>,
}

impl ProductFiles {
    /// A file that is `hidden` is not hashed, since the product cannot use it, and it may be the key.
    pub fn of(adapter: &Adapter, hidden: &[PathBuf]) -> anyhow::Result<Self> {
        let programs: Vec<PathBuf> =
            adapter.commands.values().filter_map(|command| command.clone().locate().ok()?.into_iter().next()).collect();
        let mut parts = Vec::new();
        for named in named_files::of_adapter(adapter)? {
            let must_stay = match &named {
                Named::File(path) => is_code(path) || programs.contains(path),
                Named::InScript(_) => false,
                Named::CodeIn(_) | Named::Listed(_) => true,
            };
            let path = named.path();
            let real = fs::canonicalize(path).with_context(|| format!("cannot read {}", path.display()))?;
            match hidden.iter().find(|hidden| real.starts_with(hidden)) {
                Some(hidden) if must_stay => {
                    bail!("the product needs {}, but the sandbox hides {}", path.display(), hidden.display())
                }
                Some(_) => {}
                None => parts.push(Part::of(named, must_stay, hidden)?),
            }
        }
        Ok(Self { parts, hidden: hidden.to_vec() })
    }

    pub fn hashed(&self) -> Vec<HashedFile> {
        self.parts.iter().map(|part| part.hashed.clone()).collect()
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.parts.iter().map(|part| part.named.path())
    }

    /// Whether one of them is this program, or another copy or release of it.
    pub fn include_cutcert(&self) -> bool {
        let this_program = std::env::current_exe().unwrap_or_default();
        let length = Stamp::of(&this_program).map(|stamp| stamp.length);
        self.parts.iter().any(|part| {
            let real = fs::canonicalize(part.named.path()).unwrap_or_default();
            let is_as_long = Stamp::of(&real).map(|stamp| stamp.length) == length;
            real == this_program
                || real.is_file() && real.file_stem().is_some_and(|stem| stem == env!("CARGO_PKG_NAME"))
                || is_as_long && hash_file(&this_program).is_ok_and(|hash| hash == part.hashed.sha256)
        })
    }

    /// Fails if code has been written to.
    pub fn require_untouched(&self) -> anyhow::Result<()> {
        let written = self.parts.iter().filter(|part| part.must_stay).find_map(Part::first_written);
        written.map_or(Ok(()), |file| Err(has_changed(&file)))
    }

    /// Hashes everything again. Fails if code has changed, and names the other files that have.
    pub fn changed_data(&self) -> anyhow::Result<Vec<String>> {
        let mut changed = Vec::new();
        for part in &self.parts {
            match part.first_changed(&self.hidden) {
                Some(file) if part.must_stay => return Err(has_changed(&file)),
                Some(_) => changed.push(part.hashed.name.clone()),
                None => {}
            }
        }
        Ok(changed)
    }
}

fn has_changed(file: &Path) -> anyhow::Error {
    anyhow::anyhow!(
        "the product changed during the run: {} was written. If that is no part of it, keep it out of the product's \
         folders; a product may write in TMPDIR",
        file.display()
    )
}

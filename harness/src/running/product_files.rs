//! The files that make up a product: their hashes, and whether they stay as they were.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use anyhow::{Context, bail, ensure};
use cutcert_reports::HashedFile;
use cutcert_suites::sha256;

use super::named_files::{self, Named, has_code_extension, is_code};
use crate::adapter::definition::Adapter;

/// A folder with more is a system's, not a product's.
const MOST_FILES: usize = 100_000;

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
    /// Of the file, or of the first files of a folder.
    stamps: Vec<(PathBuf, Option<Stamp>)>,
    /// Settings may be written back by a right product, which its certificate then says. Code may not.
    must_stay: bool,
}

impl Part {
    fn is_untouched(&self) -> bool {
        self.stamps.iter().all(|(path, stamp)| Stamp::of(path) == *stamp)
    }
}

pub struct ProductFiles(Vec<Part>);

impl ProductFiles {
    /// A file that is `hidden` is not hashed, since the product cannot use it, and it may be the key.
    pub fn of(adapter: &Adapter, hidden: &[PathBuf]) -> anyhow::Result<Self> {
        let programs: Vec<PathBuf> =
            adapter.commands.values().filter_map(|command| command.clone().locate().ok()?.into_iter().next()).collect();
        let mut parts = Vec::new();
        for named in named_files::of_adapter(adapter)? {
            let path = named.path();
            let must_stay =
                !matches!(named, Named::File(_)) || is_code(path) || programs.iter().any(|program| program == path);
            let real = fs::canonicalize(path).with_context(|| format!("cannot read {}", path.display()))?;
            match hidden.iter().find(|hidden| real.starts_with(hidden)) {
                Some(hidden) if must_stay => {
                    bail!("the product needs {}, but the sandbox hides {}", path.display(), hidden.display())
                }
                Some(_) => continue,
                None => {}
            }
            let files = if path.is_file() {
                vec![path.to_owned()]
            } else {
                parts_of(&named)?.iter().map(|name| path.join(name)).collect()
            };
            let stamps = files.into_iter().take(MOST_STAMPED).map(|file| (file.clone(), Stamp::of(&file))).collect();
            parts.push(Part { hashed: hash(&named)?, named, stamps, must_stay });
        }
        Ok(Self(parts))
    }

    pub fn hashed(&self) -> Vec<HashedFile> {
        self.0.iter().map(|part| part.hashed.clone()).collect()
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().map(|part| part.named.path())
    }

    /// Whether one of them is this program, or another copy or release of it.
    pub fn include_cutcert(&self) -> bool {
        let this_program = std::env::current_exe().unwrap_or_default();
        let length = Stamp::of(&this_program).map(|stamp| stamp.length);
        self.0.iter().any(|part| {
            let real = fs::canonicalize(part.named.path()).unwrap_or_default();
            let is_as_long = Stamp::of(&real).map(|stamp| stamp.length) == length;
            real == this_program
                || real.is_file() && real.file_stem().is_some_and(|stem| stem == env!("CARGO_PKG_NAME"))
                || is_as_long && hash_file(&this_program).is_ok_and(|hash| hash == part.hashed.sha256)
        })
    }

    /// Fails if code has been written to.
    pub fn require_untouched(&self) -> anyhow::Result<()> {
        self.0.iter().filter(|part| part.must_stay).try_for_each(|part| require_same(part, part.is_untouched()))
    }

    /// Hashes everything again. Fails if code has changed, and names the other files that have.
    pub fn changed_data(&self) -> anyhow::Result<Vec<String>> {
        self.require_untouched()?;
        let mut changed = Vec::new();
        for part in &self.0 {
            let is_same = hash(&part.named).is_ok_and(|again| again == part.hashed);
            if part.must_stay {
                require_same(part, is_same)?;
            } else if !is_same || !part.is_untouched() {
                changed.push(part.hashed.name.clone());
            }
        }
        Ok(changed)
    }
}

fn require_same(part: &Part, is_same: bool) -> anyhow::Result<()> {
    ensure!(is_same, "the product changed during the run: {} is not what it was", part.named.path().display());
    Ok(())
}

fn hash_file(path: &Path) -> anyhow::Result<String> {
    Ok(sha256(&fs::read(path).with_context(|| format!("cannot read {}", path.display()))?))
}

/// A folder's hash is that of the lines that `sha256sum` prints for its files, in the order of their paths in it.
fn hash(named: &Named) -> anyhow::Result<HashedFile> {
    let path = named.path();
    if path.is_file() {
        return Ok(HashedFile::new(&path.file_name().unwrap_or_default().to_string_lossy(), hash_file(path)?));
    }
    let files = parts_of(named)?;
    let lines = files.iter().map(|file| Ok(format!("{}  {file}\n", hash_file(&path.join(file))?)));
    let name = format!("{}/", fs::canonicalize(path)?.file_name().unwrap_or_default().to_string_lossy());
    Ok(HashedFile::new(&name, sha256(lines.collect::<anyhow::Result<String>>()?.as_bytes())))
}

/// The paths in a folder that belong to the product, in order.
fn parts_of(folder: &Named) -> anyhow::Result<Vec<String>> {
    let mut files = files_in(folder.path())?;
    files.retain(|file| matches!(folder, Named::Listed(_)) || has_code_extension(Path::new(file)));
    files.sort();
    Ok(files)
}

fn files_in(root: &Path) -> anyhow::Result<Vec<String>> {
    let (mut prefixes, mut files) = (vec![String::new()], Vec::new());
    while let Some(prefix) = prefixes.pop() {
        let folder = root.join(&prefix);
        for entry in fs::read_dir(&folder).with_context(|| format!("cannot read {}", folder.display()))? {
            let entry = entry?;
            let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
            // Python fills its cache as it runs.
            if entry.file_type()?.is_dir() && entry.file_name() != "__pycache__" {
                prefixes.push(name + "/");
            } else if entry.path().is_file() {
                files.push(name);
            }
        }
        ensure!(files.len() <= MOST_FILES, "{} has too many files to be a product's", root.display());
    }
    Ok(files)
}

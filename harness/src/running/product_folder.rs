//! The files of a folder that belongs to a product, and the one hash that stands for them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use cutcert_suites::sha256;

use super::named_files::has_code_extension;

/// A folder with more is a system's, not a product's.
const MOST_FILES: usize = 100_000;
/// Elsewhere these may be data, but in a folder that is searched for code they are code.
const PACKED_CODE: [&str; 6] = ["egg", "pth", "pyc", "ts", "whl", "zip"];

/// Which of a folder's files are the product's.
#[derive(Clone, Copy)]
pub enum Share {
    Code,
    AllButLogs,
}

impl Share {
    fn includes(self, file: &Path) -> bool {
        let extension = file.extension().unwrap_or_default();
        match self {
            Self::Code => has_code_extension(file) || PACKED_CODE.iter().any(|packed| extension == *packed),
            Self::AllButLogs => extension != "log",
        }
    }
}

/// The hash of each file, by its path in the folder.
pub type Hashes = BTreeMap<PathBuf, String>;

pub fn hash_file(path: &Path) -> anyhow::Result<String> {
    Ok(sha256(&fs::read(path).with_context(|| format!("cannot read {}", path.display()))?))
}

/// Links are followed. What is `hidden` is left out, since the product cannot use it.
pub fn hashes(root: &Path, share: Share, hidden: &[PathBuf]) -> anyhow::Result<Hashes> {
    let (mut waiting, mut seen, mut files) = (vec![PathBuf::new()], BTreeSet::new(), Vec::new());
    let real_root = fs::canonicalize(root).with_context(|| format!("cannot read {}", root.display()))?;
    while let Some(inner) = waiting.pop() {
        let folder = root.join(&inner);
        let entries = fs::read_dir(&folder).with_context(|| format!("cannot read {}", folder.display()))?;
        // In order, so that a folder with two names gets the same one on every machine.
        let names: BTreeSet<_> = entries.map(|entry| Ok(entry?.file_name())).collect::<anyhow::Result<_>>()?;
        // Python fills its cache as it runs.
        for name in names.into_iter().filter(|name| name != "__pycache__") {
            let real = fs::canonicalize(folder.join(&name)).ok();
            let Some(real) = real.filter(|real| !hidden.iter().any(|hidden| real.starts_with(hidden))) else {
                continue;
            };
            if real.is_file() {
                files.push(inner.join(name));
            } else if real.is_dir() && !real_root.starts_with(&real) && seen.insert(real) {
                waiting.push(inner.join(name));
            }
        }
        ensure!(files.len() <= MOST_FILES, "{} has too many files to be a product's", root.display());
    }
    files.retain(|file| share.includes(file));
    files.into_iter().map(|file| Ok((file.clone(), hash_file(&root.join(file))?))).collect()
}

/// The hash of the lines that `sha256sum` prints for the files.
pub fn hash_of_all(hashes: &Hashes) -> String {
    let line = |(file, hash): (&PathBuf, &String)| {
        let steps: Vec<_> = file.iter().map(|step| step.to_string_lossy()).collect();
        format!("{hash}  {}\n", steps.join("/"))
    };
    sha256(hashes.iter().map(line).collect::<String>().as_bytes())
}

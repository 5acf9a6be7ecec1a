//! A lab's secrets that no flag names: other runs, kits and private keys that lie beside the run folder.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use cutcert_reports::SuiteRecord;
use serde::Deserialize;

use super::inventory::{is_a_document_of_ours, is_a_private_key};
use super::{kit, run_folder};
use crate::files;

fn document_in(folder: &Path) -> Option<PathBuf> {
    [run_folder::RECORD, kit::MANIFEST]
        .map(|name| folder.join(name))
        .into_iter()
        .find(|path| is_a_document_of_ours(path))
}

/// Those in the current folder, and in the one that holds `out`.
pub fn of(out: &Path) -> Vec<PathBuf> {
    // They are mostly the same folder.
    let folders: BTreeSet<PathBuf> = [Path::new("."), &out.join("..")].into_iter().flat_map(fs::canonicalize).collect();
    let entries = folders.into_iter().flat_map(|folder| fs::read_dir(folder).into_iter().flatten().flatten());
    let paths = entries.filter_map(|entry| fs::canonicalize(entry.path()).ok());
    paths.filter(|path| is_a_private_key(path) || document_in(path).is_some()).collect()
}

/// Whether one that is not `hidden` holds `seed`, as another shard does that was started in the meantime.
pub fn show_the_seed(out: &Path, hidden: &[PathBuf], seed: u64) -> bool {
    #[derive(Deserialize)]
    struct Seeded {
        suite: SuiteRecord,
    }
    let exposed = of(out).into_iter().filter(|path| !hidden.iter().any(|hidden| path.starts_with(hidden)));
    let mut documents = exposed.filter_map(|folder| document_in(&folder));
    documents.any(|path| files::read_json::<Seeded>(&path).is_ok_and(|document| document.suite.seed == seed))
}

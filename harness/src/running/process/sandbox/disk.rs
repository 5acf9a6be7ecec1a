//! The disk space that a product fills during one job. A hole in a file takes none.

use std::collections::BTreeMap;
use std::fs::{self, Metadata};
use std::path::Path;

use super::system::{FileId, space_of};

/// Looking at more would take longer than the pause between two looks.
const MOST_ENTRIES: usize = 10_000;

#[derive(Default)]
pub(super) struct Growth {
    /// What each file took when the job began or, outside the scratch folder, when it was first seen.
    baselines: BTreeMap<FileId, u64>,
}

impl Growth {
    /// To be called before the product gets its job, which it may do faster than the first look.
    pub fn from_now(scratch: &Path) -> Self {
        Self { baselines: files_in(scratch).iter().map(space_of).collect() }
    }

    /// By how many bytes the files in `scratch`, and the `open` ones anywhere, have grown.
    pub fn measure(&mut self, scratch: &Path, open: &[Metadata]) -> u64 {
        let mut now = BTreeMap::new();
        for (id, bytes) in files_in(scratch).iter().map(space_of) {
            self.baselines.entry(id).or_insert(0);
            now.insert(id, bytes);
        }
        for (id, bytes) in open.iter().map(space_of) {
            self.baselines.entry(id).or_insert(bytes);
            now.insert(id, bytes);
        }
        now.iter().map(|(id, bytes)| bytes.saturating_sub(self.baselines[id])).sum()
    }
}

/// Without following links.
fn files_in(folder: &Path) -> Vec<Metadata> {
    let (mut folders, mut files, mut left) = (vec![folder.to_owned()], Vec::new(), MOST_ENTRIES);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten().take(left) {
            left -= 1;
            match entry.metadata() {
                Ok(found) if found.is_dir() => folders.push(entry.path()),
                Ok(found) => files.push(found),
                Err(_) => {}
            }
        }
    }
    files
}

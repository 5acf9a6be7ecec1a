//! Supervising a product from this very process, for a vendor's tests. Nothing is confined.

use std::collections::BTreeMap;
use std::io;
use std::path::Path;

use tempfile::TempDir;

use super::job::{Job, Outcome, Supervisor};
use super::watcher::{Warden, Watcher};

/// Nothing is measured and strays are left alone, since the other children of this process are not the product's.
struct Absent;

impl Warden for Absent {}

pub struct LocalSupervisor {
    // Dropped first, so that the product has ended before its folder goes.
    watcher: Watcher,
    scratch: TempDir,
}

impl LocalSupervisor {
    pub fn start(environment: BTreeMap<String, String>) -> io::Result<Self> {
        let scratch = tempfile::Builder::new().prefix("cutcert-").tempdir()?;
        Ok(Self { watcher: Watcher::new(scratch.path(), environment, Box::new(Absent)), scratch })
    }
}

impl Supervisor for LocalSupervisor {
    fn scratch(&self) -> &Path {
        self.scratch.path()
    }

    fn run(&mut self, job: &Job) -> io::Result<Outcome> {
        Ok(self.watcher.run(job))
    }
}

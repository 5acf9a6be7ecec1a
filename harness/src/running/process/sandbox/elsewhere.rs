//! Systems other than Linux hide nothing, and do not show what a product uses.

use std::fs::Metadata;
use std::io;
use std::path::Path;

use cutcert_reports::Isolation;

use super::confinement::Confinement;

pub const MEASURES_MEMORY: bool = false;

pub fn keep_memory_private() {}

pub(super) fn serve_in_namespaces() -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

pub(super) fn confine(confinement: &mut Confinement, _scratch: &Path) -> io::Result<()> {
    if confinement.isolation == Isolation::None { Ok(()) } else { Err(io::ErrorKind::Unsupported.into()) }
}

#[derive(Default)]
pub(super) struct Descendants;

impl Descendants {
    pub fn use_more_memory_than(&mut self, _bytes: u64) -> bool {
        false
    }

    pub fn files_being_written(&mut self) -> Vec<Metadata> {
        Vec::new()
    }

    pub fn kill(&mut self) {}
}

//! Namespaces, Landlock and `/proc`.

mod descendants;
mod namespaces;
mod rules;

use std::io;
use std::path::Path;

use cutcert_reports::Isolation;
use rustix::process::{DumpableBehavior, getpid, set_child_subreaper, set_dumpable_behavior};

use crate::running::process::sandbox::confinement::Confinement;
pub(super) use descendants::Descendants;
pub(super) use namespaces::serve_in_namespaces;

pub const MEASURES_MEMORY: bool = true;

/// Keeps the user's other processes from this one's memory, variables and open files.
pub fn keep_memory_private() {
    // It cannot fail for this value.
    let _ = set_dumpable_behavior(DumpableBehavior::NotDumpable);
}

/// Confines this process and all that it starts. It must have no other thread yet.
pub(super) fn confine(confinement: &mut Confinement, scratch: &Path) -> io::Result<()> {
    // Whatever the product leaves behind becomes our child, even if it left the process group.
    set_child_subreaper(Some(getpid()))?;
    match confinement.isolation {
        Isolation::None => {}
        Isolation::Landlock => rules::restrict(confinement, scratch)?,
        Isolation::Namespaces => namespaces::hide(&confinement.hidden, scratch)?,
        _ => unreachable!("a variant from a later release"),
    }
    // Or the product could answer the harness in our place.
    keep_memory_private();
    Ok(())
}

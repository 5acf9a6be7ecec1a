//! What every Unix can do for a sandbox.

use std::fs::Metadata;
use std::io;
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::CommandExt;
use std::process::Command;

use rustix::process::{Resource, Rlimit, setrlimit};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;

/// Keeps Ctrl-C from a sandbox, which has to outlive the harness long enough to clear up.
pub(super) fn detach(command: &mut Command) {
    command.process_group(0);
}

pub(super) fn forbid_core_files() -> io::Result<()> {
    Ok(setrlimit(Resource::Core, Rlimit { current: Some(0), maximum: Some(0) })?)
}

/// Calls `stop` instead of ending at once, which would leave the product running.
pub(super) fn when_asked_to_end(stop: impl FnOnce() + Send + 'static) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    std::thread::spawn(move || {
        signals.forever().next();
        stop();
    });
    Ok(())
}

/// A device and an inode.
pub(super) type FileId = (u64, u64);

pub(super) fn space_of(file: &Metadata) -> (FileId, u64) {
    ((file.dev(), file.ino()), file.blocks() * 512)
}

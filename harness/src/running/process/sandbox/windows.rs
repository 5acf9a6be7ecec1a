//! What Windows can do for a sandbox.

use std::fs::Metadata;
use std::io;
use std::os::windows::fs::MetadataExt;
use std::os::windows::process::CommandExt;
use std::process::Command;

const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;

/// Keeps Ctrl-C from a sandbox, which has to outlive the harness long enough to clear up.
pub(super) fn detach(command: &mut Command) {
    command.creation_flags(CREATE_NEW_PROCESS_GROUP);
}

pub(super) fn forbid_core_files() -> io::Result<()> {
    Ok(())
}

/// There is no asking on Windows.
pub(super) fn when_asked_to_end(_stop: impl FnOnce() + Send + 'static) -> io::Result<()> {
    Ok(())
}

/// When it was created, since a file's index cannot be had from its metadata.
pub(super) type FileId = u64;

pub(super) fn space_of(file: &Metadata) -> (FileId, u64) {
    (file.creation_time(), file.len())
}

//! Memory, file size and paths are not confined on Windows.

use std::io;
use std::os::windows::process::CommandExt;
use std::process::Command;

use super::confinement::Confinement;

const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;

/// Keeps Ctrl-C from a sandbox, which has to outlive the harness long enough to clear up.
pub(super) fn detach(command: &mut Command) {
    command.creation_flags(CREATE_NEW_PROCESS_GROUP);
}

pub(super) fn confine(_: &Confinement) -> io::Result<bool> {
    Ok(false)
}

/// Nothing leaves a job object.
pub(super) fn kill_strays() {}

//! Job objects. Memory, file size and paths are not confined on Windows.

use std::fs::File;
use std::io;
use std::os::windows::io::AsHandle;
use std::os::windows::process::CommandExt;
use std::process::{ChildStdin, Command, ExitStatus};

use process_wrap::std::{CommandWrap, JobObject};

use super::{Confinement, Exit};

const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;

/// Keeps Ctrl-C from a warden, which has to outlive the harness long enough to clear up.
pub(super) fn detach(command: &mut Command) {
    command.creation_flags(CREATE_NEW_PROCESS_GROUP);
}

pub(super) fn group(command: &mut CommandWrap) {
    command.wrap(JobObject);
}

pub(super) fn duplicate(stdin: &ChildStdin) -> io::Result<File> {
    stdin.as_handle().try_clone_to_owned().map(File::from)
}

pub fn open_plain_file(path: &std::path::Path) -> io::Result<File> {
    File::open(path)
}

pub(super) fn exit_of(status: ExitStatus) -> Exit {
    Exit::Code(status.code().unwrap_or(-1))
}

pub(super) fn confine(_: &Confinement) -> io::Result<bool> {
    Ok(false)
}

/// Nothing leaves a job object.
pub(super) fn kill_strays() {}

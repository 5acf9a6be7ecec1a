//! Process groups.

use std::fs::File;
use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command};

use cutcert_judge::Exit;
use rustix::fs::{Mode, OFlags, open};
use rustix::process::{Pid, Signal, kill_process_group};

/// A program, and those that it starts.
pub struct ProcessGroup(Child);

impl ProcessGroup {
    /// The command is used up, since it holds the far ends of the program's pipes, which would never close.
    pub fn spawn(mut command: Command) -> io::Result<Self> {
        command.process_group(0).spawn().map(Self)
    }

    pub fn take_pipes(&mut self) -> (Option<ChildStdin>, Option<ChildStdout>) {
        (self.0.stdin.take(), self.0.stdout.take())
    }

    /// How the program ended, if it has.
    pub fn exit(&mut self) -> io::Result<Option<Exit>> {
        let Some(status) = self.0.try_wait()? else { return Ok(None) };
        Ok(Some(status.code().map_or(Exit::Signal(status.signal().unwrap_or_default()), Exit::Code)))
    }

    pub fn kill(&mut self) {
        // These fail if everything has ended already. The program itself may have left its group.
        let _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Opens a file without following a link or waiting on a pipe.
pub fn open_plain_file(path: &Path) -> io::Result<File> {
    Ok(open(path, OFlags::RDONLY | OFlags::NOFOLLOW | OFlags::NONBLOCK | OFlags::CLOEXEC, Mode::empty())?.into())
}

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

/// Runs `print`, which may panic if standard output fails, with one that takes everything. What the real one no longer
/// takes, as after `head`, is dropped.
#[cfg(feature = "cli")]
pub fn with_patient_stdout<T>(print: impl FnOnce() -> T) -> T {
    use std::io::{IsTerminal, Write};
    use std::os::fd::AsFd;

    use rustix::stdio::dup2_stdout;

    let redirect = || -> io::Result<(File, File, io::PipeReader)> {
        let real = File::from(io::stdout().as_fd().try_clone_to_owned()?);
        let (relayed, (reader, writer)) = (real.try_clone()?, io::pipe()?);
        io::stdout().flush()?;
        dup2_stdout(writer)?;
        Ok((real, relayed, reader))
    };
    // A terminal stays, and keeps its colours.
    let Some(Ok((real, mut relayed, mut reader))) = (!io::stdout().is_terminal()).then(redirect) else {
        return print();
    };
    let relay = std::thread::spawn(move || {
        io::copy(&mut reader, &mut relayed).or_else(|_| io::copy(&mut reader, &mut io::sink()))
    });
    let printed = print();
    let _ = io::stdout().flush();
    // That closes the pipe, which ends the relay.
    if dup2_stdout(&real).is_ok() {
        let _ = relay.join();
    }
    printed
}

/// Opens a file without following a link or waiting on a pipe.
pub fn open_plain_file(path: &Path) -> io::Result<File> {
    Ok(open(path, OFlags::RDONLY | OFlags::NOFOLLOW | OFlags::NONBLOCK | OFlags::CLOEXEC, Mode::empty())?.into())
}

/// Opens a folder, so that it can be locked.
#[cfg(feature = "cli")]
pub fn open_folder(path: &Path) -> io::Result<File> {
    File::open(path)
}

//! Job objects.

use std::fs::File;
use std::io;
use std::path::Path;
use std::process::{ChildStdin, ChildStdout, Command};

use cutcert_judge::Exit;
use process_wrap::std::{ChildWrapper, CommandWrap, JobObject};

/// A program, and those that it starts.
pub struct ProcessGroup(Box<dyn ChildWrapper>);

impl ProcessGroup {
    /// The command is used up, since it holds the far ends of the program's pipes, which would never close.
    pub fn spawn(command: Command) -> io::Result<Self> {
        CommandWrap::from(command).wrap(JobObject).spawn().map(Self)
    }

    pub fn take_pipes(&mut self) -> (Option<ChildStdin>, Option<ChildStdout>) {
        (self.0.stdin().take(), self.0.stdout().take())
    }

    /// How the program ended, if it has.
    pub fn exit(&mut self) -> io::Result<Option<Exit>> {
        Ok(self.0.try_wait()?.map(|status| Exit::Code(status.code().unwrap_or(-1))))
    }

    pub fn kill(&mut self) {
        // Both fail if everything has ended already.
        let _ = self.0.start_kill();
        let _ = self.0.inner_mut().kill();
    }
}

pub fn open_plain_file(path: &Path) -> io::Result<File> {
    File::open(path)
}

#[cfg(feature = "cli")]
pub fn with_patient_stdout<T>(print: impl FnOnce() -> T) -> T {
    print()
}

/// A folder cannot be locked here, so a file among the temporary ones stands for it.
#[cfg(feature = "cli")]
pub fn open_folder(path: &Path) -> io::Result<File> {
    let name = cutcert_suites::sha256(std::fs::canonicalize(path)?.as_os_str().as_encoded_bytes());
    File::options()
        .create(true)
        .truncate(false)
        .write(true)
        .open(std::env::temp_dir().join(format!("cutcert-{name}.lock")))
}

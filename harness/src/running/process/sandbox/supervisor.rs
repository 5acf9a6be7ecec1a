//! The harness's end of a sandbox.

use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use cutcert_reports::Isolation;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::confinement::{Confinement, NAMESPACES_COMMAND, SANDBOX_COMMAND};
use super::system;
use crate::running::process::environment;
use crate::running::process::job::{Job, Outcome, Supervisor};

pub struct SandboxSupervisor {
    child: Child,
    replies: BufReader<ChildStdout>,
    scratch: tempfile::TempDir,
}

impl SandboxSupervisor {
    pub fn start(confinement: &Confinement) -> io::Result<Self> {
        let scratch = tempfile::Builder::new().prefix("cutcert-").tempdir()?;
        let mut command = Command::new(std::env::current_exe()?);
        command.arg(if confinement.isolation == Isolation::Namespaces { NAMESPACES_COMMAND } else { SANDBOX_COMMAND });
        command.current_dir(scratch.path()).stdin(Stdio::piped()).stdout(Stdio::piped());
        // A product could read its parent's variables.
        environment::restrict(&mut command, scratch.path());
        system::detach(&mut command);
        let mut child = command.spawn()?;
        let replies = BufReader::new(child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?);
        let mut sandbox = Self { child, replies, scratch };
        let obstacle: Option<String> = sandbox.ask(&(confinement, sandbox.scratch().to_owned()))?;
        obstacle.map_or(Ok(sandbox), |why| Err(io::Error::other(why)))
    }

    fn ask<T: DeserializeOwned>(&mut self, question: &impl Serialize) -> io::Result<T> {
        let mut line = serde_json::to_string(question)? + "\n";
        self.child.stdin.as_mut().ok_or(io::ErrorKind::BrokenPipe)?.write_all(line.as_bytes())?;
        line.clear();
        if self.replies.read_line(&mut line)? == 0 {
            return Err(io::Error::other("the process that supervises the product has ended"));
        }
        Ok(serde_json::from_str(&line)?)
    }
}

impl Supervisor for SandboxSupervisor {
    fn scratch(&self) -> &Path {
        self.scratch.path()
    }

    fn run(&mut self, job: &Job) -> io::Result<Outcome> {
        self.ask(job)
    }
}

impl Drop for SandboxSupervisor {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        let _ = self.child.wait();
    }
}

//! Running a stranger's program.
//!
//! Each worker has a [`Warden`]: a copy of this program that gives up memory, file size and access to protected paths
//! for good, and then starts the product, which inherits all that. The warden stops when its input closes, so no
//! product outlives the harness, however the harness ends.

mod log;
mod supervisor;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
pub use supervisor::serve;
pub use system::open_plain_file;

/// The hidden command that makes this program a warden.
pub const WARDEN_COMMAND: &str = "__warden";

/// The variables that any program may need to start. Everything else, which may hold secrets, is withheld.
const INHERITED: &str = "PATH HOME USER LOGNAME LANG LANGUAGE LC_ALL LC_CTYPE TZ DISPLAY XAUTHORITY LD_LIBRARY_PATH JAVA_HOME \
    PYTHONPATH PYTHONHOME VIRTUAL_ENV PYENV_ROOT PYENV_VERSION SYSTEMROOT SYSTEMDRIVE WINDIR COMSPEC PATHEXT USERPROFILE APPDATA \
    LOCALAPPDATA PROGRAMDATA PROGRAMFILES";

/// What a product is kept from.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Confinement {
    pub memory_bytes: u64,
    pub file_bytes: u64,
    /// Files and folders that it may neither read nor change.
    pub protected: Vec<PathBuf>,
    pub environment: BTreeMap<String, String>,
}

/// One turn of a product.
#[derive(Serialize, Deserialize)]
pub struct Task {
    pub command: Vec<String>,
    pub folder: PathBuf,
    pub timeout: Duration,
    /// A file for its standard output, which otherwise goes to the log.
    pub stdout: Option<PathBuf>,
    /// For a persistent product, the line to send it.
    pub line: Option<String>,
}

/// How a turn ended, before the adapter says what that means.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Exit {
    Code(i32),
    Signal(i32),
    /// A persistent product's line.
    Answered(String),
    TimedOut,
    NotStarted(String),
}

#[derive(Serialize, Deserialize)]
pub struct Outcome {
    pub exit: Exit,
    /// What the product printed: the start and the end, if it was much.
    pub log: String,
    pub duration: Duration,
}

pub struct Warden {
    child: Child,
    replies: BufReader<ChildStdout>,
    scratch: tempfile::TempDir,
    /// Whether the system keeps the product from the protected paths.
    pub sandboxed: bool,
}

impl Warden {
    pub fn start(confinement: &Confinement) -> io::Result<Self> {
        let scratch = tempfile::Builder::new().prefix("cutcert-").tempdir()?;
        let mut command = Command::new(std::env::current_exe()?);
        command.arg(WARDEN_COMMAND).env_clear().stdin(Stdio::piped()).stdout(Stdio::piped());
        command.envs(INHERITED.split(' ').filter_map(|name| Some((name, std::env::var_os(name)?))));
        command.envs(["TMPDIR", "TEMP", "TMP"].map(|name| (name, scratch.path())));
        system::detach(&mut command);
        let mut child = command.spawn()?;
        let replies = BufReader::new(child.stdout.take().ok_or(io::ErrorKind::BrokenPipe)?);
        let mut warden = Self { child, replies, scratch, sandboxed: false };
        warden.sandboxed = warden
            .ask::<Result<bool, String>>(&(confinement, warden.scratch.path().to_owned()))?
            .map_err(io::Error::other)?;
        Ok(warden)
    }

    /// A folder that the product may use.
    pub fn scratch(&self) -> &Path {
        self.scratch.path()
    }

    pub fn run(&mut self, task: &Task) -> io::Result<Outcome> {
        self.ask(task)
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

impl Drop for Warden {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        let _ = self.child.wait();
    }
}

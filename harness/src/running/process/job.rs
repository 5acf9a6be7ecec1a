//! What is asked of a supervisor, and what it answers.

use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use cutcert_judge::{Exit, Pattern};
use serde::{Deserialize, Serialize};

/// One run of a product; for a persistent product, one line and its answer.
#[derive(Serialize, Deserialize)]
pub struct Job {
    pub command: Vec<String>,
    pub folder: PathBuf,
    pub timeout: Duration,
    /// A file for its standard output, which otherwise goes to the log.
    pub stdout: Option<PathBuf>,
    /// For a persistent product, the line to send it.
    pub line: Option<String>,
    /// What its log will be tried against.
    pub patterns: Vec<Pattern>,
}

#[derive(Serialize, Deserialize)]
pub struct Outcome {
    pub exit: Exit,
    /// What the product printed: the start and the end, if it was much.
    pub log: String,
    pub duration: Duration,
}

/// Runs one job at a time. Dropping it ends any product that is still running.
pub trait Supervisor: Send {
    /// A folder that the product may use.
    fn scratch(&self) -> &Path;

    fn run(&mut self, job: &Job) -> io::Result<Outcome>;
}

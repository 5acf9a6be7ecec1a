//! Adapters: how to run a product, and what it claims.

mod command;
mod embedded;
mod file;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::anyhow;
pub use command::{CommandLine, Paths};
use cutcert_formats::Limits;
use cutcert_formats::text::{list, quote};
use cutcert_reports::{Conditions, Ending, HashedFile};
use cutcert_suites::{Claim, Task, sha256};
use regex_lite::Regex;

use crate::folder;
use crate::process::Exit;
use crate::written::Terms;

/// One way of running the product.
#[derive(Clone)]
pub struct Program {
    pub command: CommandLine,
    /// Whether one process takes case after case, as lines of JSON.
    pub persistent: bool,
    pub timeout: Duration,
    reject_exit_codes: Vec<i32>,
    reject_pattern: Option<Regex>,
    crash_pattern: Option<Regex>,
}

impl Program {
    /// What an exit and a log amount to.
    pub fn ending(&self, exit: Exit, log: &str) -> Ending {
        let crashed = |how: String| Ending::Crashed { how };
        let is_refusal = |code| {
            self.reject_exit_codes.contains(&code) && self.reject_pattern.as_ref().is_none_or(|own| own.is_match(log))
        };
        match exit {
            Exit::Code(code) if self.crash_pattern.as_ref().is_some_and(|own| own.is_match(log)) => {
                crashed(format!("exited with code {code}, and its log matches `crash_pattern`"))
            }
            Exit::Code(code) if is_refusal(code) => Ending::Refused,
            Exit::Code(0) if !self.persistent => Ending::Accepted,
            Exit::Code(code) if self.reject_exit_codes.contains(&code) => {
                crashed(format!("exited with code {code}, but its log does not match `reject_pattern`"))
            }
            Exit::Code(code) if self.persistent => crashed(format!("exited with code {code} instead of answering")),
            Exit::Code(code) => crashed(format!("exited with code {code}, which is not among `reject_exit_codes`")),
            Exit::Signal(signal) => crashed(format!("was killed by signal {signal}")),
            Exit::Answered(line) => {
                match serde_json::from_str::<serde_json::Value>(&line).unwrap_or_default()["status"].as_str() {
                    Some("accepted") => Ending::Accepted,
                    Some("refused") => Ending::Refused,
                    _ => {
                        crashed(format!("answered {}, which has no `status` of `accepted` or `refused`", quote(&line)))
                    }
                }
            }
            Exit::TimedOut => Ending::TimedOut { after_ms: self.timeout.as_millis() as u64 },
            Exit::NotStarted(why) => Ending::NotRun { why: format!("the product could not be started: {why}") },
        }
    }
}

/// The product's version, or how to ask it.
pub enum Version {
    Stated(String),
    Asked { command: CommandLine, pattern: Regex },
}

pub struct Adapter {
    /// As it was named on the command line.
    pub name: String,
    pub vendor: String,
    pub product: String,
    pub version: Version,
    pub claim: Claim,
    /// One for each task of the claim.
    pub programs: Vec<(Task, Program)>,
    pub conditions: Conditions,
    /// How to read a writer's own results, if it gives any.
    pub result_conditions: Option<Conditions>,
    pub memory_mb: u64,
    /// Variables for the product, beyond the few that every product gets.
    pub environment: BTreeMap<String, String>,
    /// Cases that `test` expects to fail.
    pub known_failures: Vec<String>,
    /// Holds the files of an embedded adapter for as long as they are needed.
    _unpacked: Option<tempfile::TempDir>,
}

/// The programs with their files found, and the hash of each of those files.
type Located = (Vec<(Task, Program)>, Vec<HashedFile>);

impl Adapter {
    pub fn located(&self) -> anyhow::Result<Located> {
        let (mut programs, mut paths) = (self.programs.clone(), Vec::new());
        for (_, program) in &mut programs {
            let found = program.command.locate()?;
            paths.extend(found.into_iter().filter(|path| !paths.contains(path)).collect::<Vec<_>>());
        }
        let hashed = |path: &PathBuf| {
            Ok(HashedFile::new(&path.file_name().unwrap_or_default().to_string_lossy(), sha256(&std::fs::read(path)?)))
        };
        Ok((programs, paths.iter().map(hashed).collect::<std::io::Result<_>>()?))
    }

    pub fn terms(&self, limits: Limits) -> Terms {
        let (conditions, result_conditions) = (self.conditions.clone(), self.result_conditions.clone());
        Terms { format: self.claim.suite.format(), conditions, result_conditions, limits }
    }

    /// The folder in which `fuzz` saves failures and `test` looks for them.
    pub fn own_cases(&self) -> PathBuf {
        Path::new(&self.name).with_extension("cases")
    }

    /// Loads an adapter file, or the embedded adapter of that name.
    pub fn load(name: &str) -> anyhow::Result<Self> {
        let path = Path::new(name);
        if path.is_file() {
            let text = folder::read_text(path)?;
            let folder = std::path::absolute(path)?.parent().map(PathBuf::from).unwrap_or_default();
            return file::parse(name, &text, &folder);
        }
        let (text, unpacked) = embedded::unpack(name)?.ok_or_else(|| {
            let names = embedded::names();
            anyhow!(
                "{} is neither an adapter file nor one of {}",
                quote(name),
                list(names.iter().map(String::as_str), "and")
            )
        })?;
        let adapter = file::parse(name, &text, unpacked.path())?;
        Ok(Self { _unpacked: Some(unpacked), ..adapter })
    }
}

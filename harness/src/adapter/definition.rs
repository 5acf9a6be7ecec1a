//! An adapter, once it has been read.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use cutcert_judge::{Conditions, Pattern};
use cutcert_suites::{Claim, Task};

use super::command::CommandLine;

/// The product's version, or how to ask it.
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only a record names the product"))]
pub enum Version {
    Stated(String),
    Asked { command: CommandLine, pattern: Pattern },
}

#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only a record names the product"))]
pub struct Adapter {
    /// As it was named on the command line.
    pub name: String,
    pub vendor: String,
    pub product: String,
    pub version: Version,
    /// Files and folders that belong to the product, beyond those that its commands name.
    pub files: Vec<PathBuf>,
    pub claim: Claim,
    /// One for each task of the claim.
    pub commands: BTreeMap<Task, CommandLine>,
    /// All that bears on a verdict. The judge and the record get this as it is.
    pub conditions: Conditions,
    pub memory_mb: Option<u64>,
    pub disk_mb: Option<u64>,
    /// Variables for the product, beyond the few that every product gets.
    pub environment: BTreeMap<String, String>,
    /// The same on every machine, wherever the adapter lies.
    pub environment_as_written: BTreeMap<String, String>,
    /// Cases that a vendor's test expects to fail.
    pub known_failures: Vec<String>,
    /// One for each key that can have no effect, with its line.
    pub warnings: Vec<String>,
    /// Holds the files of an embedded adapter for as long as they are needed.
    pub(super) _unpacked: Option<tempfile::TempDir>,
}

impl Adapter {
    /// The folder in which `fuzz` saves failures and a vendor's test looks for them.
    pub fn saved_failures(&self) -> PathBuf {
        Path::new(&self.name).with_extension("cases")
    }
}

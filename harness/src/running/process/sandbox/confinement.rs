//! What a product is kept from.

use std::collections::BTreeMap;
use std::path::PathBuf;

use cutcert_reports::Isolation;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Confinement {
    pub memory_mb: u64,
    pub disk_mb: u64,
    pub isolation: Isolation,
    /// Files and folders that it may neither read nor change, without links, and none inside another.
    pub hidden: Vec<PathBuf>,
    /// Those that it is known to need, without links.
    pub needed: Vec<PathBuf>,
    /// Its only variables, beyond the few that every product gets.
    pub environment: BTreeMap<String, String>,
}

/// The hidden command that makes this program a sandbox.
pub const SANDBOX_COMMAND: &str = "__sandbox";
/// The one that makes new namespaces, and starts a sandbox in them.
pub const NAMESPACES_COMMAND: &str = "__namespaces";

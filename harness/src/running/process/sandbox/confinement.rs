//! What a product is kept from.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Confinement {
    pub memory_bytes: u64,
    pub file_bytes: u64,
    /// Files and folders that it may neither read nor change.
    pub protected: Vec<PathBuf>,
    /// Its only variables, beyond the few that every product gets.
    pub environment: BTreeMap<String, String>,
}

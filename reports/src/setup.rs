//! How a product was run.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// What kept a product from the lab's secrets, from the weakest to the strongest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Isolation {
    /// Nothing.
    #[default]
    None,
    /// It could not read or write them. It could change their modes, and read the command lines of other processes.
    Landlock,
    /// It could see neither them nor any other process.
    Namespaces,
}

/// How cutcert ran a product.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Setup {
    /// What kept it from the key, the seed and the expectations.
    pub isolation: Isolation,
    /// The memory that it could use; `null` if the system could not bound that.
    pub memory_mb: Option<u64>,
    /// The disk space that it could fill in one case.
    pub disk_mb: u64,
    /// Whether the tester chose the seed, instead of having one drawn.
    pub seed_was_chosen: bool,
    /// Whether the seed stood on a command line, or in another run folder, that the product could read.
    pub seed_was_within_reach: bool,
    /// Whether cutcert itself is among the product's files.
    pub product_is_cutcert: bool,
    /// Those of the product's files that changed during the run: data, or code that only a script names.
    pub changed_files: Vec<String>,
    /// How often the run was resumed.
    pub resumptions: u32,
}

/// Hashes of what an adapter says beyond the conditions. The parts of a run must agree on them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct AdapterHashes {
    /// Of its commands as they are written.
    pub commands: String,
    /// Of the variables that it gives the product, and of those that choose the product's libraries.
    pub environment: String,
}

//! What a format brings to these tests.

use cutcert::formats::Request;
use serde_json::Value;

/// The seeds on which each fault is caught, and on which the reader without a quirk is certified.
pub const SEEDS: &[u64] = &[11, 12, 13];

/// The quirk that no reader has a switch for, so that it changes nothing.
pub const PLAIN: &str = "as it is";

/// How a reader is set up.
#[derive(Clone, Copy)]
pub struct Setup {
    /// The level that it claims.
    pub level: &'static str,
    /// The one switch that is on.
    pub quirk: &'static str,
}

/// A second reader, with the tables of its quirks.
pub struct Subject {
    pub format: &'static str,
    /// Gives an observation, or why it refuses the file.
    pub read: fn(file: &[u8], request: &Request, setup: Setup) -> Result<Value, String>,
    pub tool_width_mm: f64,
    pub faults: &'static str,
    pub variants: &'static str,
    /// The seeds on which each variant is certified.
    pub variant_seeds: &'static [u64],
}

//! Settings that hold for every format.

use crate::limits::Limits;

/// How to read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Bounds on the work.
    pub limits: Limits,
    /// Whether a check records what the file exercises.
    pub coverage: bool,
    /// The width of the cutting tool. Strokes follow its centre.
    pub tool_width_mm: f64,
}

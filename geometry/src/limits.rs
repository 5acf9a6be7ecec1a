//! The limits on flattening, and the error for a curve beyond them.

/// The most points that curves may add to one flattening. A point of a Bézier of high degree counts for several.
pub(crate) const MAX_POINTS: usize = 8_000_000;
/// Ten kilometres: beyond it, double precision no longer holds the finest tolerances.
pub(crate) const MAX_COORDINATE: f64 = 1e7;
pub(crate) const MAX_DEGREE: usize = 5000;

/// Why a curve cannot be measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FlattenError {
    /// It would take too many points.
    #[error("a curve would take more than the work of {MAX_POINTS} points to measure")]
    TooDetailed,
    /// A coordinate is too large, or not a number.
    #[error("a curve reaches further than {MAX_COORDINATE} mm from the origin")]
    TooFar,
    /// A Bézier has too many control points.
    #[error("a Bézier curve has a degree above {MAX_DEGREE}")]
    DegreeTooHigh,
}

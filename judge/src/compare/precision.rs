//! How finely distances are measured and stated.

use cutcert_formats::text::decimal;

/// Each of the two flattenings and the search may be off by this share of the tolerance, so the measure by under 1%.
pub(super) const ACCURACY: f64 = 0.003;

/// A distance for a message, with as many decimals as matter.
pub(super) fn millimetres(distance: f64) -> String {
    format!("{} mm", decimal(distance, if distance < 1.0 { 4 } else { 2 }))
}

/// How closely geometry is judged.
#[derive(Clone, Copy)]
pub(super) struct Strictness {
    pub tolerance: f64,
    /// Whether more than distance is judged.
    pub is_thorough: bool,
    /// Whether a failure gets pictures and a likely cause, which take longer than the verdict.
    pub explains: bool,
}

impl Strictness {
    /// The widest gap between two strokes that still join.
    pub fn widest_gap(self) -> f64 {
        // Version 1 of the suites let each of them be off by the tolerance.
        self.tolerance * if self.is_thorough { 0.5 } else { 2.0 }
    }

    /// How far a line must stray to be more than straight, in a shape that has this much `room`.
    pub fn least_detail(self, room: f64) -> f64 {
        // A lab may loosen the tolerance beyond the size of a notch, which must not make a right notch fail.
        if self.is_thorough { (2.0 * self.tolerance).min(room / 10.0) } else { 2.0 * self.tolerance }
    }
}

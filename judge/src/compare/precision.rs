//! How finely distances are measured and stated.

use cutcert_formats::text::decimal;

/// Each of the two flattenings and the search may be off by this share of the tolerance, so the measure by under 1%.
pub(super) const ACCURACY: f64 = 0.003;

/// A distance for a message, with as many decimals as matter.
pub(super) fn millimetres(distance: f64) -> String {
    format!("{} mm", decimal(distance, if distance < 1.0 { 4 } else { 2 }))
}

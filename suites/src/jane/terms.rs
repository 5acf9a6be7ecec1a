//! On what terms a result is judged.

use super::tolerances::{BASIC, VECTOR};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Reader,
    /// The reference reader reads what a writer or an editor wrote, so none of a machine's freedoms apply.
    Writer,
}

#[derive(Clone, Copy)]
pub(super) struct Terms {
    pub role: Role,
    pub tolerance: f64,
    /// Whether every value is judged, and not only those that the area always needs.
    pub has_all_values: bool,
    /// Whether a tract of low fidelity may be moved.
    pub may_move: bool,
}

impl Terms {
    pub fn new(role: Role, level: &str) -> Self {
        Self {
            role,
            tolerance: if level == "basic" { BASIC } else { VECTOR },
            has_all_values: role == Role::Writer || level == "full",
            may_move: role == Role::Reader,
        }
    }
}

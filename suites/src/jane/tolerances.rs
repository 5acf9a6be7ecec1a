//! How far a result may be off, in millimetres.

pub(super) const BASIC: f64 = 0.1;
pub(super) const VECTOR: f64 = 0.01;
/// How far a machine may move a tract of low fidelity. Its ends stay.
pub(super) const LOW_FIDELITY: f64 = 0.5;

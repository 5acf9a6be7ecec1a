//! Parametric solids in PTX 1.0.

pub mod design;
pub mod faults;
mod looks;
mod shapes;
mod write;

pub use looks::Look;
pub use shapes::{Form, Primitive};

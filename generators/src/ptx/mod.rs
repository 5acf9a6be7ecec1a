//! Parametric solids in PTX 1.0.

pub mod design;
mod extruded;
pub mod faults;
mod jumble;
mod looks;
mod shapes;
mod turned;
mod write;

pub use extruded::Outline;
pub use looks::Look;
pub use shapes::{Form, Primitive};
pub use turned::Profile;

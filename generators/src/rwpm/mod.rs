//! Ready-to-wear patterns (NISTIR 5115): designs, their writer, and one-fault mutations.

pub mod design;
mod draw;
pub mod faults;
pub mod part21;
mod shapes;
pub mod spellings;
mod traits;
mod write;

pub use draw::Scene;
pub use traits::Trait;

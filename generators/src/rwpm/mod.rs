//! Ready-to-wear patterns (NISTIR 5115): designs, their writer, and one-fault mutations.

mod boundary;
pub mod design;
mod draft;
mod draw;
pub mod faults;
mod furniture;
mod grading;
mod inner_curves;
pub mod part21;
mod sizes;
pub mod spellings;
pub mod tokens;
mod traits;
mod write;

pub use draw::Scene;
pub use traits::{Trait, amounts};

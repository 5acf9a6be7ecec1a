//! AMF designs, their files, and the ways to break them.

mod appearance;
mod builder;
mod crowds;
pub mod design;
mod draw;
mod evaluate;
pub mod faults;
mod formula;
mod jumble;
mod layout;
mod notes;
mod sampling;
mod shapes;
mod textures;
mod traits;
mod write;

pub use evaluate::Dialect;
pub use formula::Formula;
pub use sampling::{Sampling, Smoothing};
pub use shapes::Shape;
pub use traits::{Crowd, Layout, Mix, Paint, Pattern, Trait};
pub use write::FILE_NAME;

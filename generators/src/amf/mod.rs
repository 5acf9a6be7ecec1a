//! AMF designs, their files, and the ways to break them.

mod appearance;
pub mod design;
mod draw;
mod evaluate;
pub mod faults;
mod formula;
mod shapes;
mod traits;
mod write;

pub use formula::Formula;
pub use shapes::Shape;
pub use traits::{Layout, Mix, Paint, Pattern, Trait};
pub use write::FILE_NAME;

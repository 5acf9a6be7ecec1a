//! 3D XML archives: designs, their writer, and their faults.

mod appearance;
mod assembly;
mod brief;
pub mod design;
mod draw;
pub mod faults;
pub mod forms;
mod process;
mod solids;
mod traits;
mod vocabulary;
mod write;
mod write_mesh;

pub use appearance::BOUNDED;
pub use traits::{Area, Trait};
pub use write::package;

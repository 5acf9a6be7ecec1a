//! 3D XML archives: designs, their writer, and their faults.

mod appearance;
mod assembly;
mod blocks;
mod brief;
mod builder;
pub mod design;
mod draw;
pub mod faults;
pub mod forms;
mod jumble;
pub mod large;
mod library;
pub mod lists;
mod occurrences;
mod places;
mod process;
pub mod producers;
mod solids;
mod traits;
mod vocabulary;
mod write;
mod write_additions;
mod write_materials;
mod write_mesh;

pub use brief::LONG_TEXT;
pub use library::BOUNDED;
pub use traits::{Area, Trait};
pub use write::package;

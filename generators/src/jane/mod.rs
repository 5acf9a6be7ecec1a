//! JANE archives for real shoes.
//!
//! A list of [`Trait`]s says what a project must show; everything else is drawn at random. Any list gives a valid
//! project, so purposes and the fuzzer can combine traits freely.

mod broad_details;
pub mod design;
mod details;
mod draw;
pub mod faults;
mod fine_details;
mod form;
mod heels;
mod lasts;
mod lettering;
mod notches;
mod orders;
mod outlines;
mod paperwork;
mod paths;
mod pieces;
mod scene;
mod seams;
mod strokes;
pub mod tract;
mod traits;
mod wish;
mod works;
mod write;

pub use scene::Scene;
pub use traits::{Area, Broad, Detail, Fine, Outline, Slip, Trait};
pub use wish::Wish;

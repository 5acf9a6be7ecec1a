//! JANE archives for real shoes.
//!
//! A list of [`Trait`]s says what a project must show; everything else is drawn at random. Any list gives a valid
//! project, so purposes and the fuzzer can combine traits freely.

pub mod design;
mod details;
mod draw;
pub mod faults;
mod heels;
mod lasts;
mod orders;
mod outlines;
mod paperwork;
mod pieces;
mod scene;
mod seams;
pub mod tract;
mod traits;
mod wish;
mod write;

pub use scene::Scene;
pub use traits::{Area, Detail, Outline, Trait};
pub use wish::Wish;

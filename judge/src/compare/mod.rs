//! The comparator: an observation against an expectation, whatever the format.

pub(crate) mod brief;
mod causes;
mod clip;
mod drawing;
pub(crate) mod expectation;
mod free_shapes;
mod lettering;
mod measured;
mod mesh_picture;
mod notch;
mod picture;
mod precision;
mod seams;
mod sheets;
mod surface;
mod values;

//! The tests of the library, in one binary so that they are linked once.

mod common;
mod curves;
mod meshes;
mod offset;
mod placement;
mod solids;

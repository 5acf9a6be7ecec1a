//! The crates as a program uses them, and the shape of their source.

mod amf_limits;
mod leeway;
mod release_1;
mod snapshots;
mod structure;
mod thorough;
mod trials;
mod xml3d_processes;

//! Every test of this crate, in one binary so that the library is compiled and linked once.

mod amf;
mod archive;
mod jane;
mod ptx;
mod rwpm;
mod xml;
mod xml3d;

//! Every test of this crate, in one binary so that the library is compiled and linked once.

mod amf;
mod ptx;
mod rwpm;
mod xml;

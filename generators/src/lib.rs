//! Seeded generators of valid and deliberately broken CAD/CAM files.
//!
//! A generator draws a design, writes it, and may break it in exactly one way. The same seed gives the same bytes on
//! every platform. Ready-made cases, each with what a reader must make of it, come from `cutcert-suites`.
//!
//! The designs themselves are shared with that crate and change with it. They are hidden from this documentation, and
//! are not part of the stable interface.

mod random;

#[doc(hidden)]
pub mod amf;
#[doc(hidden)]
pub mod faults;
#[doc(hidden)]
pub mod jane;
#[doc(hidden)]
pub mod package;
#[doc(hidden)]
pub mod patch;
#[doc(hidden)]
pub mod ptx;
#[doc(hidden)]
pub mod rwpm;
#[doc(hidden)]
pub mod spellings;
#[doc(hidden)]
pub mod xml;
#[doc(hidden)]
pub mod xml3d;
#[doc(hidden)]
pub mod zip;

pub use random::Random;

//! XML documents as trees that can be edited, then written in any spelling.

mod tree;
mod write;

pub use tree::{Element, Value, element};
pub(crate) use write::with_exponent;
pub use write::{Encoding, Layout, Numbers, Spelling};

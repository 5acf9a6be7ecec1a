//! The structure of an XML format, stated once as data.
//!
//! The same statement drives the checker, the structural mutations and the coverage count. Checking a document
//! yields a compact typed [`Tree`], on which the rules that need thought are written.

mod breach;
mod build;
mod compiled;
mod coverage;
mod document;
mod element;
mod namespaces;
mod pattern;
#[macro_use]
pub(crate) mod structure;
mod stranger;
mod tree;
mod value;

pub use breach::{Breach, Edit};
pub(crate) use build::Stream;
pub(crate) use document::{Dialect, Grammar};
pub(crate) use element::{Attribute, Element, element, optional, required};
pub(crate) use stranger::{Stranger, Welcome};
pub(crate) use tree::{Node, Tree};
pub(crate) use value::Type;

//! XML 1.0, read strictly and as a stream.
//!
//! quick-xml finds the tags. It is not a well-formedness checker, so the rest is checked here. Nothing outside the
//! document is ever fetched.

mod attributes;
mod cursor;
mod decode;
mod doctype;
mod document;
mod entities;
mod fault;
mod instruction;
mod parser;
mod relay;
mod rules;
mod sink;
mod transcript;

pub(crate) use attributes::Attribute;
pub(crate) use cursor::{is_blank, trim};
pub(crate) use decode::Decoder;
pub(crate) use document::{parse, parse_text, root_name};
pub(crate) use relay::parse_relayed;
pub(crate) use rules::RULES;
pub(crate) use sink::Sink;
pub use transcript::transcribe;

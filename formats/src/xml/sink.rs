//! What a document is parsed into.

use super::attributes::Attribute;
use super::entities;
use crate::error::Error;

/// Receives a document, in order. Offsets are in bytes of the decoded text.
pub(crate) trait Sink {
    fn start(&mut self, name: &str, attributes: &[Attribute<'_>], offset: u64) -> Result<(), Error>;
    fn text(&mut self, text: &str, offset: u64) -> Result<(), Error>;
    fn end(&mut self) -> Result<(), Error>;

    /// A reference to an entity whose text is outside the document.
    fn external_entity(&mut self, name: &str) -> Result<(), Error> {
        Err(entities::external(name))
    }
}

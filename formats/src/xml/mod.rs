//! XML 1.0, read strictly and as a stream.
//!
//! quick-xml finds the tags. It is not a well-formedness checker, so the rest is checked here. Nothing outside the
//! document is ever fetched.

mod attributes;
mod cursor;
mod decode;
mod doctype;
mod entities;
mod parser;
mod relay;
mod transcript;

use std::io::Read;

pub(crate) use attributes::Attribute;
pub(crate) use decode::Decoder;
pub(crate) use relay::parse_relayed;
pub use transcript::transcribe;

use crate::checker::{Checker, Place};
use crate::{Error, Rule};

rules! {
    ENCODING: Error, Survive, "xml.encoding", "XML 1.0, 4.3.3",
        "The bytes are in the encoding that the declaration names, or else in UTF-8 or UTF-16.";
    ENCODING_NAME: Error, Survive, "xml.encoding-name", "XML 1.0, 4.3.3",
        "The declaration names an encoding that exists.";
    ENCODING_SUSPECT: Warning, Accept, "xml.encoding-suspect", "XML 1.0, 4.3.3",
        "A document declared in a one-byte encoding does not hold what looks like UTF-8, which would garble its accents.";
    DECLARATION: Error, Survive, "xml.declaration", "XML 1.0, 2.8",
        "The declaration, if there is one, is the very first thing, is well-formed and says version 1.0.";
    CHARACTER: Error, Survive, "xml.character", "XML 1.0, 2.2",
        "There are no control characters but tab and line ends, written out or as references.";
    SYNTAX: Error, Survive, "xml.syntax", "XML 1.0, 2.3 to 3.1",
        "Names, tags, attributes, comments and character data are written as XML requires.";
    DUPLICATE_ATTRIBUTE: Error, Reject, "xml.duplicate-attribute", "XML 1.0, 3.1",
        "No tag has the same attribute twice.";
    NESTING: Error, Survive, "xml.nesting", "XML 1.0, 3",
        "Every end tag matches the start tag that is open.";
    TRUNCATED: Error, Reject, "xml.truncated", "XML 1.0, 2.1",
        "The document has a root element and does not end inside it.";
    OUTSIDE_ROOT: Error, Survive, "xml.outside-root", "XML 1.0, 2.1",
        "Outside the one root element there are only comments, processing instructions and white space.";
    REFERENCE: Error, Reject, "xml.reference", "XML 1.0, 4.1",
        "Every `&` starts a reference to a character or to a declared entity, and no entity contains itself.";
    DOCTYPE: Error, Survive, "xml.doctype", "XML 1.0, 2.8",
        "The document type declaration, if there is one, is well-formed and stands once, before the root element.";
}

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

/// A broken rule of XML.
#[derive(Debug)]
struct Fault {
    rule: &'static Rule,
    offset: u64,
    message: String,
}

/// Why parsing ended early.
#[derive(Debug)]
enum Stop {
    IllFormed(Fault),
    Failed(Error),
}

impl Stop {
    fn at(rule: &'static Rule, offset: u64, message: impl Into<String>) -> Self {
        Self::IllFormed(Fault { rule, offset, message: message.into() })
    }
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// Parses one document into `sink`. False if a finding says why what the sink got cannot be trusted.
pub(crate) fn parse(part: &str, bytes: impl Read, sink: &mut impl Sink, checker: &mut Checker) -> Result<bool, Error> {
    parse_decoded(part, Decoder::new(bytes)?, sink, checker)
}

/// Parses a document that is embedded as text in another, where its declared encoding no longer applies.
pub(crate) fn parse_text(text: &str, sink: &mut impl Sink, checker: &mut Checker) -> Result<bool, Error> {
    parse_decoded("", Decoder::of_utf8(text.as_bytes()), sink, checker)
}

fn parse_decoded(
    part: &str,
    mut decoder: Decoder<impl Read>,
    sink: &mut impl Sink,
    checker: &mut Checker,
) -> Result<bool, Error> {
    let mut faults = Vec::new();
    let ended = parser::parse(&mut decoder, sink, &checker.limits, &mut faults);
    let mut faults: Vec<_> = faults.into_iter().map(|fault| (fault, false)).chain(decoder.into_faults()).collect();
    match ended {
        Ok(()) => {}
        // Bytes that are not text explain whatever follows them.
        Err(Stop::IllFormed(fault)) if faults.iter().any(|(first, fatal)| *fatal && first.offset <= fault.offset) => {}
        Err(Stop::IllFormed(fault)) => faults.push((fault, true)),
        Err(Stop::Failed(error)) => return Err(error),
    }
    let trusted = faults.iter().all(|(_, fatal)| !fatal);
    for (Fault { rule, offset, message }, fatal) in faults {
        checker.report_as(fatal, rule, Place::at(part, offset), message);
    }
    Ok(trusted)
}

/// The name of the root element, if `bytes` starts like XML. It forgives what a check would not.
pub(crate) fn root_name(bytes: impl Read) -> Option<String> {
    use quick_xml::events::Event;
    let mut reader = quick_xml::Reader::from_reader(Decoder::new(bytes.take(1 << 20)).ok()?);
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(cursor::Cursor::new(&tag, 0).name()?.to_owned()),
            Event::Text(text) if !cursor::is_blank(&text) => return None,
            Event::Eof => return None,
            Event::End(_)
            | Event::Text(_)
            | Event::CData(_)
            | Event::Comment(_)
            | Event::Decl(_)
            | Event::PI(_)
            | Event::DocType(_)
            | Event::GeneralRef(_) => buffer.clear(),
        }
    }
}

pub(crate) use cursor::{is_blank, trim};

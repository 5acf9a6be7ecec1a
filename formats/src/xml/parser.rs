//! Turns quick-xml's tokens into a well-formed document, or a fault.

use std::collections::HashMap;
use std::io::BufRead;

use quick_xml::Reader;
use quick_xml::errors::{Error as XmlError, IllFormedError};
use quick_xml::events::Event;

use super::attributes;
use super::cursor::{Cursor, is_blank};
use super::doctype::Doctype;
use super::entities::{self, Entities, Referent};
use super::fault::{Fault, Stop};
use super::instruction::check_instruction;
use super::rules::{DECLARATION, DOCTYPE, NESTING, OUTSIDE_ROOT, SYNTAX, TRUNCATED};
use super::sink::Sink;
use crate::error::Error;
use crate::limit::Limit;
use crate::limits::Limits;
use crate::text::quote;

/// Parses a whole document. Faults that leave it readable go to `lesser_faults`.
pub(super) fn parse(
    text: impl BufRead,
    sink: &mut impl Sink,
    limits: &Limits,
    lesser_faults: &mut Vec<Fault>,
) -> Result<(), Stop> {
    let mut reader = Tokens::new(text);
    let mut doctype = Doctype { entities: Entities::new(*limits), attributes: HashMap::new() };
    let mut content = Content { sink, open_names: String::new(), open_starts: Vec::new() };
    let (mut standalone, mut has_doctype, mut has_root, mut only_blanks) = (false, false, false, true);
    let mut buffer = Vec::new();
    loop {
        let (event, offset) = reader.next(&mut buffer)?;
        if !content.open_starts.is_empty() {
            content.take(event, offset, None, &doctype)?;
            continue;
        }
        match event {
            Event::Text(text) if is_blank(&text) => continue,
            Event::Decl(declaration) if only_blanks => {
                if offset > 0 {
                    let message = "white space stands before the XML declaration".to_owned();
                    lesser_faults.push(Fault { rule: &DECLARATION, offset, message });
                }
                standalone = check_declaration(&declaration, offset, lesser_faults)?;
            }
            Event::DocType(_) if !has_doctype && !has_root => {
                has_doctype = true;
                doctype.read(Cursor::new(&String::from_utf8_lossy(&buffer), offset), standalone)?;
            }
            Event::Start(_) | Event::Empty(_) if has_root => {
                return Err(Stop::at(&OUTSIDE_ROOT, offset, "a second root element"));
            }
            Event::Text(_) | Event::CData(_) | Event::GeneralRef(_) => {
                return Err(Stop::at(&OUTSIDE_ROOT, offset, "text stands outside the root element"));
            }
            Event::Eof if has_root => return Ok(()),
            Event::Eof => return Err(Stop::at(&TRUNCATED, offset, "the document has no root element")),
            Event::Start(_)
            | Event::Empty(_)
            | Event::End(_)
            | Event::Comment(_)
            | Event::Decl(_)
            | Event::PI(_)
            | Event::DocType(_) => {
                has_root |= matches!(event, Event::Start(_) | Event::Empty(_));
                content.take(event, offset, None, &doctype)?;
            }
        }
        only_blanks = false;
    }
}

struct Tokens<R>(Reader<R>);

impl<R: BufRead> Tokens<R> {
    fn new(text: R) -> Self {
        let mut reader = Reader::from_reader(text);
        let config = reader.config_mut();
        // End tags are matched here, across entities.
        config.check_end_names = false;
        config.allow_unmatched_ends = true;
        Self(reader)
    }

    #[expect(clippy::wildcard_enum_match_arm, reason = "any other error of quick-xml is one of syntax")]
    fn next<'b>(&mut self, buffer: &'b mut Vec<u8>) -> Result<(Event<'b>, u64), Stop> {
        buffer.clear();
        let offset = self.0.buffer_position();
        self.0.read_event_into(buffer).map(|event| (event, offset)).map_err(|error| match error {
            XmlError::Io(error) => Error::Io(std::io::Error::new(error.kind(), error.to_string())).into(),
            XmlError::IllFormed(IllFormedError::UnclosedReference) => entities::bare_ampersand(offset),
            XmlError::IllFormed(IllFormedError::MissingDoctypeName) => {
                Stop::at(&DOCTYPE, offset, "the document type has no name")
            }
            XmlError::Syntax(quick_xml::errors::SyntaxError::InvalidBangMarkup) => {
                Stop::at(&SYNTAX, offset, "`<!` starts no comment, CDATA section or document type")
            }
            XmlError::Syntax(_) => {
                Stop::at(&TRUNCATED, offset, "the document ends inside this markup, or a quote in it is not closed")
            }
            other => Stop::at(&SYNTAX, offset, other.to_string()),
        })
    }
}

/// The elements and text of a document.
struct Content<'a, S> {
    sink: &'a mut S,
    /// The names of the open elements, end to end, and where each starts.
    open_names: String,
    open_starts: Vec<usize>,
}

impl<S: Sink> Content<'_, S> {
    /// Takes one token. Inside an entity, `floor` is the depth that its end tags may not go below.
    fn take(&mut self, event: Event<'_>, offset: u64, floor: Option<usize>, doctype: &Doctype) -> Result<(), Stop> {
        match event {
            Event::Start(tag) => {
                let name = self.start(&tag, offset, doctype)?;
                self.open_starts.push(self.open_names.len());
                self.open_names.push_str(name);
            }
            Event::Empty(tag) => {
                self.start(&tag, offset, doctype)?;
                self.sink.end()?;
            }
            Event::End(name) => self.end(&name, offset, floor.unwrap_or(0))?,
            Event::Text(text) => {
                if text.as_bytes().contains(&b'>')
                    && let Some(at) = text.find("]]>")
                {
                    return Err(Stop::at(&SYNTAX, offset + at as u64, "text holds `]]>`; write `]]&gt;`"));
                }
                self.sink.text(&text, offset)?;
            }
            Event::CData(text) => self.sink.text(&text, offset)?,
            Event::GeneralRef(name) => match doctype.entities.resolve(&name, offset)? {
                Referent::Character(character) => self.sink.text(character.encode_utf8(&mut [0; 4]), offset)?,
                Referent::Internal(text) => {
                    doctype.entities.within(&name, text, offset, || self.expand(text, offset, doctype))?
                }
                Referent::External => self.sink.external_entity(&name)?,
            },
            Event::Comment(text) if text.contains("--") || text.ends_with('-') => {
                return Err(Stop::at(&SYNTAX, offset, "a comment holds `--`"));
            }
            Event::Comment(_) => {}
            Event::PI(instruction) => check_instruction(&instruction, offset)?,
            Event::Decl(_) => return Err(Stop::at(&DECLARATION, offset, "the XML declaration is not at the start")),
            Event::DocType(_) => return Err(Stop::at(&DOCTYPE, offset, "a document type cannot be declared here")),
            Event::Eof => {
                return Err(Stop::at(
                    &TRUNCATED,
                    offset,
                    format!("the document ends inside {}", quote(self.innermost())),
                ));
            }
        }
        Ok(())
    }

    fn start<'t>(&mut self, tag: &'t str, offset: u64, doctype: &Doctype) -> Result<&'t str, Stop> {
        let depth = self.open_starts.len() as u64 + 1;
        doctype.entities.limits.require(Limit::Nesting, depth, || "the nesting of elements".to_owned())?;
        let mut cursor = Cursor::new(tag, offset + 1);
        let name = cursor.name().ok_or_else(|| Stop::at(&SYNTAX, offset, "this `<` starts no tag; write `&lt;`"))?;
        let mut attributes = attributes::parse(cursor, &doctype.entities)?;
        if !doctype.attributes.is_empty() {
            doctype.complete(name, &mut attributes, offset)?;
        }
        self.sink.start(name, &attributes, offset)?;
        Ok(name)
    }

    fn innermost(&self) -> &str {
        self.open_starts.last().map_or("", |&start| &self.open_names[start..])
    }

    fn end(&mut self, name: &str, offset: u64, floor: usize) -> Result<(), Stop> {
        if self.open_starts.len() <= floor {
            return Err(Stop::at(&NESTING, offset, format!("the end tag {} closes nothing", quote(name))));
        }
        if name != self.innermost() {
            let message = format!("the end tag is {}, but {} is open", quote(name), quote(self.innermost()));
            return Err(Stop::at(&NESTING, offset, message));
        }
        self.open_starts.pop();
        self.open_names.truncate(self.open_names.len() - name.len());
        Ok(self.sink.end()?)
    }

    /// Parses an entity's text in place. Its faults are reported at the reference.
    fn expand(&mut self, text: &str, offset: u64, doctype: &Doctype) -> Result<(), Stop> {
        let (mut reader, mut buffer, floor) = (Tokens::new(text.as_bytes()), Vec::new(), self.open_starts.len());
        let at_reference = |stop| match stop {
            Stop::IllFormed(fault) => Stop::IllFormed(Fault { offset, ..fault }),
            Stop::Failed(_) => stop,
        };
        loop {
            let (event, _) = reader.next(&mut buffer).map_err(at_reference)?;
            if matches!(event, Event::Eof) {
                break;
            }
            self.take(event, offset, Some(floor), doctype).map_err(at_reference)?;
        }
        if self.open_starts.len() != floor {
            return Err(Stop::at(&NESTING, offset, "the entity leaves an element open"));
        }
        Ok(())
    }
}

/// Checks the XML declaration, and says whether it calls the document standalone.
fn check_declaration(declaration: &str, offset: u64, lesser_faults: &mut Vec<Fault>) -> Result<bool, Stop> {
    let mut cursor = Cursor::new(declaration, 0);
    cursor.eat("xml");
    let mut field = |name: &str| {
        let mut ahead = cursor.clone();
        let value = (ahead.space() && ahead.eat(name) && ahead.equals()).then(|| ahead.quoted()).flatten();
        value.inspect(|_| cursor = ahead)
    };
    let (version, encoding, standalone) = (field("version"), field("encoding"), field("standalone"));
    let is_label = |label: &str| {
        label.starts_with(|first: char| first.is_ascii_alphabetic())
            && label.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(&byte))
    };
    let well_formed =
        is_blank(cursor.rest) && encoding.is_none_or(is_label) && matches!(standalone, None | Some("yes" | "no"));
    match version.filter(|_| well_formed) {
        Some("1.0") => {}
        Some(other) => {
            lesser_faults.push(Fault {
                rule: &DECLARATION,
                offset,
                message: format!("the XML version is {}, not 1.0", quote(other)),
            });
        }
        None => {
            let message =
                "the XML declaration holds `version`, then optionally `encoding` and `standalone`, each in quotes";
            return Err(Stop::at(&DECLARATION, offset, message));
        }
    }
    Ok(standalone == Some("yes"))
}

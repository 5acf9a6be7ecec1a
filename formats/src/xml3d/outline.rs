//! A document with all its elements and their namespaces, for the parts that no grammar can list.

use std::collections::HashMap;
use std::io::Read;
use std::rc::Rc;

use crate::checker::{Checker, Place};
use crate::error::Error;
use crate::limit::Limit;
use crate::limits::Limits;
use crate::xml;

const SCHEMA_INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// A local name. The namespace is empty if there is none, or its prefix is not declared.
#[derive(Default)]
pub(super) struct Name {
    pub namespace: Rc<str>,
    pub local: String,
    pub has_prefix: bool,
}

#[derive(Default)]
struct Record {
    name: Name,
    schema_type: Option<Name>,
    attributes: Vec<(String, String)>,
    text: String,
    offset: u64,
    end: usize,
}

#[derive(Default)]
pub(super) struct Outline {
    part: String,
    records: Vec<Record>,
    /// Where the schema of each namespace is, from every `xsi:schemaLocation`.
    pub locations: HashMap<String, String>,
}

struct Builder {
    outline: Outline,
    limits: Limits,
    /// Each open element, with the prefixes that it binds.
    open: Vec<(usize, Vec<String>)>,
    bindings: HashMap<String, Vec<Rc<str>>>,
}

impl Builder {
    fn resolve(&self, written: &str) -> Name {
        let (prefix, local) = written.split_once(':').unwrap_or(("", written));
        let namespace = self.bindings.get(prefix).and_then(|stack| stack.last()).cloned().unwrap_or_default();
        Name { namespace, local: local.to_owned(), has_prefix: !prefix.is_empty() }
    }
}

impl xml::Sink for Builder {
    fn start(&mut self, name: &str, attributes: &[xml::Attribute<'_>], offset: u64) -> Result<(), Error> {
        let index = self.outline.records.len();
        // A record is about eight times the size of one in a checked tree.
        self.limits.require(Limit::Elements, 8 * index as u64, || "the number of elements".to_owned())?;
        let mut bound = Vec::new();
        for attribute in attributes {
            if let Some(prefix) = attribute.name.strip_prefix("xmlns:").or((attribute.name == "xmlns").then_some("")) {
                self.bindings.entry(prefix.to_owned()).or_default().push(Rc::from(&*attribute.value));
                bound.push(prefix.to_owned());
            }
        }
        let mut record = Record { name: self.resolve(name), offset, ..Record::default() };
        for attribute in attributes {
            let (name, value) = (self.resolve(attribute.name), xml::trim(&attribute.value));
            match (name.has_prefix, &*name.namespace, &*name.local) {
                (false, ..) => record.attributes.push((name.local, value.to_owned())),
                (_, SCHEMA_INSTANCE, "type") => record.schema_type = Some(self.resolve(value)),
                (_, SCHEMA_INSTANCE, "schemaLocation") => {
                    let words: Vec<&str> = value.split_ascii_whitespace().collect();
                    let pairs = words.chunks_exact(2).map(|pair| (pair[0].to_owned(), pair[1].to_owned()));
                    self.outline.locations.extend(pairs);
                }
                _ => {}
            }
        }
        self.outline.records.push(record);
        self.open.push((index, bound));
        Ok(())
    }

    fn text(&mut self, text: &str, _: u64) -> Result<(), Error> {
        if let Some((index, _)) = self.open.last() {
            let gathered = &mut self.outline.records[*index].text;
            if !(gathered.is_empty() && xml::is_blank(text)) {
                gathered.push_str(text);
            }
        }
        Ok(())
    }

    fn end(&mut self) -> Result<(), Error> {
        if let Some((index, bound)) = self.open.pop() {
            self.outline.records[index].end = self.outline.records.len();
            for prefix in bound {
                self.bindings.get_mut(&prefix).map(Vec::pop);
            }
        }
        Ok(())
    }
}

impl Outline {
    /// `None` if a finding says that the document is not well-formed.
    pub fn read(part: &str, bytes: impl Read, checker: &mut Checker) -> Result<Option<Self>, Error> {
        let outline = Self { part: part.to_owned(), ..Self::default() };
        let mut builder = Builder { outline, limits: checker.limits, open: Vec::new(), bindings: HashMap::new() };
        let trusted = xml::parse(part, bytes, &mut builder, checker)?;
        Ok(Some(builder.outline).filter(|outline| trusted && !outline.records.is_empty()))
    }

    pub fn root(&self) -> Tag<'_> {
        Tag { outline: self, index: 0 }
    }

    /// The element of a checked tree of the same document.
    pub fn at<'a>(&self, place: impl Into<Place<'a>>) -> Option<Tag<'_>> {
        let index = self.records.binary_search_by_key(&place.into().offset?, |record| record.offset).ok()?;
        Some(Tag { outline: self, index })
    }
}

/// One element of an [`Outline`].
#[derive(Clone, Copy)]
pub(super) struct Tag<'a> {
    outline: &'a Outline,
    index: usize,
}

impl<'a> Tag<'a> {
    fn record(self) -> &'a Record {
        &self.outline.records[self.index]
    }

    pub fn name(self) -> &'a Name {
        &self.record().name
    }

    /// Its `xsi:type`.
    pub fn schema_type(self) -> Option<&'a Name> {
        self.record().schema_type.as_ref()
    }

    /// The local name of its `xsi:type`, or nothing.
    pub fn type_name(self) -> &'a str {
        self.schema_type().map_or("", |name| &name.local)
    }

    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.record().attributes.iter().find(|(key, _)| key == name).map(|(_, value)| &**value)
    }

    pub fn text(self) -> &'a str {
        xml::trim(&self.record().text)
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let at = move |index: usize| (index < self.record().end).then_some(Self { index, ..self });
        std::iter::successors(at(self.index + 1), move |child| at(child.record().end.max(child.index + 1)))
    }

    pub fn all(self, name: &'static str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.name().local == name)
    }

    pub fn child(self, name: &'static str) -> Option<Self> {
        self.all(name).next()
    }
}

impl<'a> From<Tag<'a>> for Place<'a> {
    fn from(tag: Tag<'a>) -> Self {
        Place::at(&tag.outline.part, tag.record().offset)
    }
}

//! ISO 10303-21, the clear-text encoding of STEP, whatever the schema.
//!
//! The reader is strict, but goes on after a fault, so that one run reports them all.

mod header;
mod lexer;
mod names;
mod parser;
mod stream;
mod strings;

use std::ops::Range;

use crate::checker::{Checker, Place};
use crate::coverage::{Item, Kind};
use crate::{Error, Rule};
pub(crate) use stream::{Stream, decoded};

/// A run of bytes, values or records.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value {
    Unset,
    Derived,
    /// With the exact value, unless it is too large to hold.
    Integer(f64),
    Real(f64),
    Text(Span),
    Enumeration(Span),
    Binary,
    /// The name as written, and once names are resolved the position of the instance.
    Reference(u32),
    List(Span),
    Typed,
    /// Something whose fault has been reported.
    Faulty,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Record {
    pub keyword: Span,
    pub parameters: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Instance {
    pub name: u32,
    /// Its position in the stream.
    pub at: u32,
    /// Empty if it could not be read.
    pub records: Span,
    pub is_complex: bool,
    /// Every value of its records, at any depth.
    values: Span,
    /// The owner of the scope that it can be seen in, if that is not the whole file.
    scope: Option<u32>,
    /// The position after the last instance of its own scope.
    scope_end: u32,
}

/// A file's content.
#[derive(Default)]
pub(crate) struct Exchange {
    stream: Stream,
    strings: String,
    values: Vec<Value>,
    records: Vec<Record>,
    /// Each with its position in the stream.
    header: Vec<(usize, Record)>,
    /// An owner comes before the instances of its scope.
    pub instances: Vec<Instance>,
    /// The owner and the exported name, inner scopes first.
    exports: Vec<(u32, u32)>,
    /// Whether text was lost, so that what seems to be missing may only be unread.
    pub is_partial: bool,
}

pub(crate) fn rules() -> Vec<&'static Rule> {
    [stream::RULES, lexer::RULES, strings::RULES, parser::RULES, header::RULES, names::RULES].concat()
}

/// The forms of the syntax that a complete set of files shows.
pub(crate) fn features() -> Vec<Item> {
    let forms = ["comment", "scope", "nested scope", "export list", "complex instance", "forward reference"];
    let forms = forms.into_iter().chain(strings::DIRECTIVES).map(|form| Item::new(Kind::Value, format!("p21 {form}")));
    forms.chain(Item::both_sides(lexer::NAME_DIGITS)).collect()
}

fn cover(checker: &mut Checker, form: &str) {
    checker.cover(Kind::Value, || format!("p21 {form}"));
}

/// Whether a file starts as an exchange structure does.
pub(crate) fn is_exchange(head: &[u8]) -> bool {
    let head = decoded(head.to_vec()).0;
    head.trim_ascii_start().get(..12).is_some_and(|start| start.eq_ignore_ascii_case(b"ISO-10303-21"))
}

impl Exchange {
    /// Reads [`decoded`] text. `encoding` is the one that the file announced.
    pub fn read(text: &[u8], encoding: Option<&str>, checker: &mut Checker) -> Result<Self, Error> {
        let mut exchange = Self { stream: Stream::new(text)?, ..Self::default() };
        let has_header = parser::parse(&mut exchange, checker)?;
        if has_header {
            header::check(&exchange, checker);
        }
        stream::check_alphabet(text, encoding, exchange.edition() == Some(3), checker);
        names::resolve(&mut exchange, checker);
        Ok(exchange)
    }

    pub fn place(&self, at: usize) -> Place<'static> {
        self.stream.place(at)
    }

    /// A keyword, or the name of an enumerated value.
    pub fn word(&self, span: Span) -> &[u8] {
        &self.stream.bytes[span.range()]
    }

    pub fn text(&self, span: Span) -> &str {
        &self.strings[span.range()]
    }

    pub fn values(&self, span: Span) -> &[Value] {
        &self.values[span.range()]
    }

    pub fn records(&self, instance: &Instance) -> &[Record] {
        &self.records[instance.records.range()]
    }

    /// The parameters of several records as one list.
    pub fn join(&mut self, parts: &[Span]) -> Span {
        let start = self.values.len();
        for part in parts {
            self.values.extend_from_within(part.range());
        }
        Span::new(start, self.values.len())
    }
}

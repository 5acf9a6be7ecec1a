//! What a file holds once it is read.

use std::ops::Range;

use super::stream::Stream;
use crate::checker::Place;

/// A run of bytes, values or records.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Span {
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Span {
    pub(super) fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub(super) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value {
    Unset,
    Derived,
    /// Exact below 2^53 in magnitude, and rounded from there on.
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
    pub(super) values: Span,
    /// The owner of the scope that it can be seen in, if that is not the whole file.
    pub(super) scope: Option<u32>,
    /// The position after the last instance of its own scope.
    pub(super) scope_end: u32,
}

/// A file's content.
#[derive(Default)]
pub(crate) struct Exchange {
    pub(super) stream: Stream,
    pub(super) strings: String,
    pub(super) values: Vec<Value>,
    pub(super) records: Vec<Record>,
    /// Each with its position in the stream.
    pub(super) header: Vec<(usize, Record)>,
    /// An owner comes before the instances of its scope.
    pub instances: Vec<Instance>,
    /// The owner and the exported name, inner scopes first.
    pub(super) exports: Vec<(u32, u32)>,
    /// Whether text was lost, so that what seems to be missing may only be unread.
    pub is_partial: bool,
}

impl Exchange {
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

//! One change to a document, and the names of what it changes.

use std::collections::BTreeSet;
use std::ops::Range;

use cutcert_formats::Format;
use cutcert_formats::coverage::Kind;

/// How many places with the same thing are tried in one file.
const MOST_PLACES: usize = 5;

pub struct Alteration {
    /// The items of coverage that it changes: the thing itself, then those that it is in.
    pub items: Vec<String>,
    /// The position of the document in its archive.
    pub(super) entry: usize,
    /// Text and what replaces it, in order. Without any, the document is taken out.
    pub(super) edits: Vec<(Range<usize>, String)>,
}

impl Alteration {
    /// Whether it takes something out, as opposed to changing a value.
    pub fn takes_out(&self) -> bool {
        self.edits.iter().all(|(_, text)| text.is_empty())
    }

    /// What it writes.
    pub fn texts(&self) -> Vec<&str> {
        self.edits.iter().map(|(_, text)| &**text).collect()
    }
}

/// The elements, attributes and values of a format.
pub struct Vocabulary {
    /// The features first, in the order of the standard.
    pub(super) items: Vec<(Kind, String)>,
    names: BTreeSet<String>,
}

impl Vocabulary {
    pub fn of(format: &Format) -> Self {
        let (mut items, mut names) = (Vec::new(), BTreeSet::new());
        for item in format.features().into_iter().chain(format.coverage_items()) {
            let says_something = [Kind::Element, Kind::Attribute, Kind::Value].contains(&item.kind);
            if says_something && names.insert(item.name.clone()) {
                items.push((item.kind, item.name));
            }
        }
        Self { items, names }
    }

    pub fn names(&self) -> &BTreeSet<String> {
        &self.names
    }

    /// What follows `prefix` in the names that start with it.
    pub(super) fn after<'a>(&'a self, prefix: &'a str) -> impl Iterator<Item = &'a str> {
        self.names.range(prefix.to_owned()..).map_while(move |name| name.strip_prefix(prefix))
    }
}

/// A few of `places`, from the first to the last.
pub(super) fn spread<T>(places: &[T]) -> impl Iterator<Item = &T> {
    let count = places.len().min(MOST_PLACES);
    (0..count).map(move |i| &places[i * (places.len() - 1) / (count - 1).max(1)])
}

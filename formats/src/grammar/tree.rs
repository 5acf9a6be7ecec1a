//! A checked document: 16 bytes for each element and 8 for each value.

use cutcert_geometry::{Point, Point3};

use super::compiled::Compiled;
use super::document::Dialect;
use super::element::Element;
use super::value::{Base, Slot, Type, Value};
use crate::checker::Place;

#[derive(Clone, Copy)]
pub(super) struct Record {
    pub element: u16,
    /// Whether neither it nor anything in it has a fault that makes its meaning unclear.
    pub sound: bool,
    /// Whether it has no fault of structure at all, itself.
    pub flawless: bool,
    pub offset: u32,
    pub first_value: u32,
    /// The record after its last descendant.
    pub end: u32,
}

pub(crate) struct Tree {
    pub(super) part: String,
    pub(super) dialect: &'static Dialect,
    pub(super) elements: &'static [Compiled],
    pub(super) records: Vec<Record>,
    pub(super) values: Vec<Slot>,
    pub(super) texts: String,
    pub(super) text_ends: Vec<usize>,
}

impl Tree {
    pub fn root(&self) -> Node<'_> {
        self.node(0)
    }

    pub(super) fn node(&self, index: usize) -> Node<'_> {
        Node { tree: self, index }
    }

    /// Drops the last finished element, which starts at `record`, and the texts from number `first_text` on.
    pub(super) fn drop_from(&mut self, record: usize, first_text: usize) {
        self.values.truncate(self.records[record].first_value as usize);
        self.records.truncate(record);
        self.text_ends.truncate(first_text);
        self.texts.truncate(self.text_ends.last().copied().unwrap_or(0));
    }

    pub(super) fn store_text(&mut self, text: &str) -> Slot {
        self.texts.push_str(text);
        self.text_ends.push(self.texts.len());
        Slot::new(Value::Position(self.text_ends.len() - 1))
    }
}

/// One element of a [`Tree`]. Values that are absent or faulty are `None`.
///
/// A misspelt name would look like something absent, and switch a rule off. So a debug build panics at a name that no
/// document of the format has.
#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    tree: &'a Tree,
    index: usize,
}

impl<'a> Node<'a> {
    fn record(self) -> &'a Record {
        &self.tree.records[self.index]
    }

    fn element(self) -> &'static Element {
        self.tree.elements[usize::from(self.record().element)].element
    }

    pub fn name(self) -> &'static str {
        self.element().name
    }

    /// Whether it has this name.
    pub fn is(self, name: &'static str) -> bool {
        debug_assert!(self.name() == name || self.tree.dialect.has_element(name), "no element is called `{name}`");
        self.name() == name
    }

    /// Whether nothing in it has a fault of structure that makes its meaning unclear.
    pub fn is_sound(self) -> bool {
        self.record().sound
    }

    /// Whether its own attributes and the list of its children have no fault of structure at all.
    pub fn is_flawless(self) -> bool {
        self.record().flawless
    }

    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let end = self.record().end as usize;
        let at = move |index: usize| (index < end).then(|| self.tree.node(index));
        std::iter::successors(at(self.index + 1), move |child| at(child.record().end as usize))
    }

    /// The children of one name.
    pub fn all(self, name: &'static str) -> impl Iterator<Item = Self> + Clone {
        debug_assert!(
            self.element().children.iter().any(|child| child.name == name) || self.tree.dialect.has_element(name),
            "no element is called `{name}`"
        );
        self.children().filter(move |child| child.name() == name)
    }

    /// The first child of one name.
    pub fn child(self, name: &'static str) -> Option<Self> {
        self.all(name).next()
    }

    /// Everything inside it, in document order.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.index + 1..self.record().end as usize).map(move |index| self.tree.node(index))
    }

    fn slot(self, position: usize, kind: Type) -> Option<(Value, Type)> {
        Some((self.tree.values[self.record().first_value as usize + position].get(kind)?, kind))
    }

    fn attribute(self, name: &str) -> Option<(Value, Type)> {
        let attributes = self.element().attributes;
        let position = attributes.iter().position(|attribute| attribute.name == name);
        debug_assert!(position.is_some() || self.tree.dialect.has_attribute(name), "no attribute is called `{name}`");
        self.slot(position?, attributes[position?].kind)
    }

    fn content(self) -> Option<(Value, Type)> {
        self.slot(self.element().attributes.len(), self.element().text?)
    }

    fn as_text(self, (value, kind): (Value, Type)) -> Option<&'a str> {
        let Value::Position(index) = value else { return None };
        if let Base::Word(words) = kind.base {
            return Some(words[index]);
        }
        let ends = &self.tree.text_ends;
        Some(&self.tree.texts[index.checked_sub(1).map_or(0, |before| ends[before])..ends[index]])
    }

    fn as_integer((value, _): (Value, Type)) -> Option<i64> {
        debug_assert!(matches!(value, Value::Integer(_)), "the grammar does not call this value an integer");
        if let Value::Integer(integer) = value { Some(integer) } else { None }
    }

    /// A numeric attribute, as a quantity. What must be exact is read with [`integer`](Self::integer).
    pub fn number(self, name: &str) -> Option<f64> {
        self.attribute(name).map(|(value, _)| value.approximately())
    }

    /// An attribute that is a whole number, exactly.
    pub fn integer(self, name: &str) -> Option<i64> {
        Self::as_integer(self.attribute(name)?)
    }

    /// A text or enumerated attribute.
    pub fn text(self, name: &str) -> Option<&'a str> {
        self.as_text(self.attribute(name)?)
    }

    /// The attribute `id`.
    pub fn id(self) -> Option<&'a str> {
        self.text("id")
    }

    /// The children of one name that have an `id`, each with it.
    pub fn by_id(self, name: &'static str) -> impl Iterator<Item = (&'a str, Self)> + Clone {
        self.all(name).filter_map(|child| Some((child.id()?, child)))
    }

    /// Its text content.
    pub fn inner_text(self) -> Option<&'a str> {
        self.as_text(self.content()?)
    }

    /// Its numeric content.
    pub fn inner_number(self) -> Option<f64> {
        self.content().map(|(value, _)| value.approximately())
    }

    /// Its content, if that is a whole number, exactly.
    pub fn inner_integer(self) -> Option<i64> {
        Self::as_integer(self.content()?)
    }

    /// Where it starts, in bytes of the decoded text.
    pub fn offset(self) -> u32 {
        self.record().offset
    }

    /// The attributes `x` and `y`.
    pub fn point(self) -> Option<Point> {
        Some(Point::new(self.number("x")?, self.number("y")?))
    }

    /// The attributes `x`, `y` and `z`.
    pub fn point3(self) -> Option<Point3> {
        Some(Point3::new(self.number("x")?, self.number("y")?, self.number("z")?))
    }
}

impl<'a> From<Node<'a>> for Place<'a> {
    fn from(node: Node<'a>) -> Self {
        Place::at(&node.tree.part, node.record().offset.into())
    }
}

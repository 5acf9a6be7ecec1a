//! Checks a document against its grammar while it builds the tree.

use std::io::Read;

use super::compiled::Compiled;
use super::coverage;
use super::document::Grammar;
use super::element::Attribute;
use super::namespaces::Namespaces;
use super::pattern::{START, States};
use super::stranger::{Stranger, Welcome};
use super::tree::{Node, Record, Tree};
use super::value::{Base, Slot, Type};
use crate::checker::{Checker, Meaning, Place};
use crate::coverage::Kind;
use crate::error::Error;
use crate::limit::Limit;
use crate::rule::Rule;
use crate::text::{list, quote};
use crate::xml;

const SCHEMA_INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// Takes the streamed elements of a document as they end, so that the tree never holds them all.
pub(crate) trait Stream: Send {
    /// The streamed elements inside `node` have been taken before it, and are gone.
    fn take(&mut self, node: Node<'_>, checker: &mut Checker) -> Result<(), Error>;

    /// Whether a fault in a detail makes the meaning unclear.
    fn details_matter(&self) -> bool;
}

impl Grammar {
    /// Reads one document. `None` if a finding says that it is not well-formed, or is some other document.
    pub fn read(&'static self, part: &str, bytes: impl Read, checker: &mut Checker) -> Result<Option<Tree>, Error> {
        self.read_streaming(part, bytes, checker, None)
    }

    /// Like [`read`](Self::read). What the stream was given counts only if there is a tree.
    pub fn read_streaming(
        &'static self,
        part: &str,
        bytes: impl Read,
        checker: &mut Checker,
        stream: Option<&mut dyn Stream>,
    ) -> Result<Option<Tree>, Error> {
        let tree = Tree {
            part: part.to_owned(),
            dialect: self.dialect,
            elements: self.elements(),
            records: Vec::new(),
            values: Vec::new(),
            texts: String::new(),
            text_ends: Vec::new(),
        };
        let mut builder = Builder {
            grammar: self,
            details_matter: stream.as_ref().is_some_and(|stream| stream.details_matter()),
            stream,
            checker: checker.scratch(),
            tree,
            open: Vec::new(),
            counts: Vec::new(),
            text: String::new(),
            skipping: 0,
            instance_prefixes: vec!["xsi".to_owned()],
            namespaces: Namespaces::default(),
        };
        // What was said about an ill-formed document's structure may be mere consequence, so it is dropped.
        if !xml::parse_relayed(part, bytes, &mut builder, checker)? {
            return Ok(None);
        }
        checker.absorb(builder.checker);
        Ok(Some(builder.tree).filter(|tree| !tree.records.is_empty()))
    }
}

/// An element whose end has not come yet.
struct OpenElement {
    compiled: &'static Compiled,
    record: usize,
    /// How many texts the tree held before it.
    first_text: usize,
    /// Where its children's counts start in `Builder::counts`.
    counts: usize,
    states: States,
    /// The first child that was out of order, with its offset and the states before it.
    misplaced: Option<(&'static str, u64, States)>,
    has_stranger: bool,
    incidental: bool,
}

struct Builder<'a> {
    stream: Option<&'a mut dyn Stream>,
    details_matter: bool,
    grammar: &'static Grammar,
    checker: Checker,
    tree: Tree,
    open: Vec<OpenElement>,
    counts: Vec<usize>,
    text: String,
    /// The depth inside an element that is being skipped.
    skipping: usize,
    instance_prefixes: Vec<String>,
    namespaces: Namespaces,
}

impl xml::Sink for Builder<'_> {
    fn start(&mut self, name: &str, attributes: &[xml::Attribute<'_>], offset: u64) -> Result<(), Error> {
        let id = if self.skipping > 0 {
            None
        } else if !self.grammar.dialect.has_namespaces {
            self.admit(name, offset)
        } else if let Some(local) = self.namespaces.enter(name, attributes, self.open.len()) {
            self.admit(local, offset)
        } else {
            self.meet_stranger("element", name, std::iter::empty(), offset);
            None
        };
        let Some(id) = id else {
            self.skipping += 1;
            return Ok(());
        };
        let (record, compiled) = (self.tree.records.len(), &self.tree.elements[id]);
        self.checker.limits.require(Limit::Elements, record as u64, || "the number of elements".to_owned())?;
        let too_large = |_| Error::Unsupported("a document of more than 4 GiB cannot be read".to_owned());
        self.tree.records.push(Record {
            element: id as u16,
            sound: true,
            flawless: true,
            offset: offset.try_into().map_err(too_large)?,
            first_value: (self.tree.values.len() as u64).try_into().map_err(too_large)?,
            end: 0,
        });
        let incidental = compiled.element.incidental
            || compiled.element.detail && !self.details_matter
            || self.open.last().is_some_and(|parent| parent.incidental);
        let counts = self.counts.len();
        self.open.push(OpenElement {
            compiled,
            record,
            first_text: self.tree.text_ends.len(),
            counts,
            states: START,
            misplaced: None,
            has_stranger: false,
            incidental,
        });
        self.counts.resize(counts + compiled.children.len(), 0);
        self.text.clear();
        self.read_attributes(compiled, attributes, offset);
        Ok(())
    }

    fn text(&mut self, text: &str, offset: u64) -> Result<(), Error> {
        match self.open.last().filter(|_| self.skipping == 0).map(|open| open.compiled.element) {
            Some(element) if element.text.is_some() => self.text.push_str(text),
            Some(element) if !xml::is_blank(text) => {
                let indent = text.len() - text.trim_start_matches([' ', '\t', '\n']).len();
                let message = format!("`{}` holds the text {}", element.name, quote(xml::trim(text)));
                self.fault(Meaning::Clear, self.grammar.dialect.rules.text, offset + indent as u64, message);
            }
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self) -> Result<(), Error> {
        if self.skipping > 0 {
            self.skipping -= 1;
            return Ok(());
        }
        let Some(&OpenElement { compiled, record, counts, first_text, .. }) = self.open.last() else { return Ok(()) };
        let Record { offset, first_value, .. } = self.tree.records[record];
        if let Some(kind) = compiled.element.text {
            let text = std::mem::take(&mut self.text);
            let written = if matches!(kind.base, Base::Word(_)) { xml::trim(&text) } else { &text };
            let value = self.read_value(None, kind, written, Meaning::Unclear, offset.into());
            self.tree.values[first_value as usize + compiled.element.attributes.len()] = value;
            self.text = text;
        }
        self.check_children(offset.into());
        self.open.pop();
        self.counts.truncate(counts);
        self.tree.records[record].end = self.tree.records.len() as u32;
        if let Some(parent) = self.open.last().filter(|_| !self.tree.records[record].sound) {
            self.tree.records[parent.record].sound = false;
        }
        if let Some(stream) = self.stream.as_mut().filter(|_| compiled.element.streamed) {
            stream.take(self.tree.node(record), &mut self.checker)?;
            self.tree.drop_from(record, first_text);
        }
        Ok(())
    }
}

impl Builder<'_> {
    /// Reports a fault of the innermost open element.
    fn fault(&mut self, meaning: Meaning, rule: &'static Rule, offset: u64, message: String) {
        let meaning = if self.open.last().is_some_and(|open| open.incidental) { Meaning::Clear } else { meaning };
        if let Some(open) = self.open.last() {
            let record = &mut self.tree.records[open.record];
            record.sound &= meaning == Meaning::Clear;
            record.flawless = false;
        }
        self.checker.report_as(meaning, rule, Place::at(&self.tree.part, offset), message);
    }

    /// The grammar's number for an element that starts here, unless it is to be skipped.
    fn admit(&mut self, name: &str, offset: u64) -> Option<usize> {
        let Some(parent) = self.open.last_mut() else {
            let root = self.grammar.root.name;
            if name != root {
                self.fault(
                    Meaning::Unclear,
                    self.grammar.dialect.rules.root,
                    offset,
                    format!("the root is {}, not `{root}`", quote(name)),
                );
            }
            return (name == root).then_some(0);
        };
        let compiled = parent.compiled;
        let position = compiled.children.iter().position(|child| child.name == name).or_else(|| {
            compiled.children.iter().position(|child| self.tree.elements[child.id].element.alias == Some(name))
        });
        let Some(position) = position else {
            let known = compiled.children.iter().map(|child| child.name);
            let refused = self.meet_stranger("element", name, known, offset);
            self.open.last_mut()?.has_stranger |= refused;
            return None;
        };
        let child = &compiled.children[position];
        self.counts[parent.counts + position] += 1;
        if self.counts[parent.counts + position] - 1 == child.max {
            let repeated = self.tree.elements[child.id].element;
            let meaning = Meaning::unclear_if(!repeated.incidental && (self.details_matter || !repeated.detail));
            let holder = compiled.element.name;
            parent.has_stranger = true;
            self.fault(
                meaning,
                self.grammar.dialect.rules.repeated_element,
                offset,
                format!("`{holder}` holds one `{name}` too many"),
            );
            return None;
        }
        let next = compiled.automaton.next(parent.states) & child.states;
        if next == 0 {
            parent.misplaced.get_or_insert((child.name, offset, parent.states));
        }
        parent.states = if next == 0 { child.states } else { next };
        (self.counts[parent.counts + position] <= child.max).then_some(child.id)
    }

    /// Deals with an element or attribute that is not listed, and says whether it was refused.
    fn meet_stranger(
        &mut self,
        what: &str,
        name: &str,
        mut known: impl Iterator<Item = &'static str>,
        offset: u64,
    ) -> bool {
        let Some(parent) = self.open.last().map(|open| open.compiled.element) else { return false };
        let (dialect, is_element) = (self.grammar.dialect, what == "element");
        match (dialect.welcome)(&Stranger { name, parent: parent.name, is_element }) {
            Welcome::Report(rule, message) => self.checker.report(rule, Place::at(&self.tree.part, offset), message),
            Welcome::Ignore => {}
            Welcome::Refuse => {
                let meant = known.find(|known| known.eq_ignore_ascii_case(name));
                let hint = meant.map(|meant| format!("; names are case-sensitive: `{meant}`")).unwrap_or_default();
                let rule = if is_element { dialect.rules.unknown_element } else { dialect.rules.unknown_attribute };
                // A misspelt name hides something that was meant to count.
                let meaning = Meaning::unclear_if(meant.is_some() || is_element && parent.positional);
                self.fault(meaning, rule, offset, format!("`{}` has no {what} {}{hint}", parent.name, quote(name)));
                return true;
            }
        }
        false
    }

    fn read_attributes(&mut self, compiled: &'static Compiled, attributes: &[xml::Attribute<'_>], offset: u64) {
        let (element, first) = (compiled.element, self.tree.values.len());
        self.tree.values.resize(first + element.attributes.len() + usize::from(element.text.is_some()), Slot::EMPTY);
        let bound = attributes.iter().filter(|attribute| attribute.value == SCHEMA_INSTANCE);
        for prefix in bound.filter_map(|attribute| attribute.name.strip_prefix("xmlns:")) {
            if self.instance_prefixes.len() < 64 && !self.instance_prefixes.iter().any(|known| known == prefix) {
                self.instance_prefixes.push(prefix.to_owned());
            }
        }
        let mut given = 0_u64;
        for attribute in attributes {
            let respelled = |known: &Attribute| {
                known.alias == Some(attribute.name) && attributes.iter().all(|other| other.name != known.name)
                    || self.is_instance_attribute(known.name, attribute.name)
            };
            let position = element.attributes.iter().position(|known| known.name == attribute.name);
            if let Some(position) = position.or_else(|| element.attributes.iter().position(respelled)) {
                let known = &element.attributes[position];
                given |= 1 << position;
                self.tree.values[first + position] = self.read_value(
                    Some(known.name),
                    known.kind,
                    &attribute.value,
                    Meaning::unclear_if(!known.incidental),
                    attribute.offset,
                );
            } else if !self.is_plumbing(attribute) {
                self.meet_stranger(
                    "attribute",
                    attribute.name,
                    element.attributes.iter().map(|known| known.name),
                    attribute.offset,
                );
            }
        }
        for (position, known) in element.attributes.iter().enumerate() {
            let present = given >> position & 1 == 1;
            if self.checker.wants_coverage() {
                let item = coverage::attribute(self.grammar, element, known, present);
                self.checker.cover(item.kind, || item.name);
            }
            if known.required && !present {
                let message = format!("`{}` lacks the attribute `{}`", element.name, known.name);
                self.fault(
                    Meaning::unclear_if(!known.incidental),
                    self.grammar.dialect.rules.missing_attribute,
                    offset,
                    message,
                );
            }
        }
    }

    /// Whether `written` is the attribute that the grammar calls `xsi:...`, under another prefix.
    fn is_instance_attribute(&self, known: &str, written: &str) -> bool {
        let prefix = known.strip_prefix("xsi:").and_then(|local| written.strip_suffix(local)?.strip_suffix(':'));
        prefix.is_some_and(|prefix| self.instance_prefixes.iter().any(|bound| bound == prefix))
    }

    /// Namespace declarations and hints for schema validators say nothing about the content.
    fn is_plumbing(&self, attribute: &xml::Attribute<'_>) -> bool {
        match attribute.name.split_once(':') {
            Some((prefix, _)) => prefix == "xmlns" || self.instance_prefixes.iter().any(|known| known == prefix),
            None => attribute.name == "xmlns" && (attribute.value.is_empty() || self.grammar.dialect.has_namespaces),
        }
    }

    /// The slot for an attribute's value, or for the text if there is no `attribute`.
    fn read_value(
        &mut self,
        attribute: Option<&str>,
        kind: Type,
        written: &str,
        if_faulty: Meaning,
        offset: u64,
    ) -> Slot {
        if matches!(kind.base, Base::Text) {
            return self.tree.store_text(written);
        }
        let Some(element) = self.open.last().map(|open| open.compiled.element) else { return Slot::EMPTY };
        let parsed = kind.parse(written, self.grammar.dialect.rules, self.grammar.dialect.largest);
        if self.checker.wants_coverage() {
            let subject = coverage::subject(self.grammar, element, attribute);
            for item in coverage::value(&subject, kind, parsed.as_ref().ok().map(|value| value.approximately())) {
                self.checker.cover(item.kind, || item.name);
            }
        }
        let in_range =
            parsed.and_then(|value| match kind.bounds().find(|bound| !bound.admits(value.approximately())) {
                Some(bound) => {
                    Err((self.grammar.dialect.rules.range, format!("{} must be {}", quote(written), bound.phrase())))
                }
                None => Ok(Slot::new(value)),
            });
        in_range.unwrap_or_else(|(rule, why)| {
            let subject = attribute.map(|name| format!("`{name}` of ")).unwrap_or_default();
            self.fault(if_faulty, rule, offset, format!("{subject}`{}`: {why}", element.name));
            Slot::EMPTY
        })
    }

    /// Checks how many children the closing element has and, if that is right, their order.
    fn check_children(&mut self, offset: u64) {
        let Some(&OpenElement { compiled, counts, states, misplaced, has_stranger, .. }) = self.open.last() else {
            return;
        };
        let (element, rules) = (compiled.element, self.grammar.dialect.rules);
        let mut explained = has_stranger;
        for (position, child) in compiled.children.iter().enumerate() {
            let count = self.counts[counts + position];
            if self.checker.wants_coverage() {
                for item in coverage::child(self.grammar, element, child, count) {
                    self.checker.cover(item.kind, || item.name);
                }
            }
            if count < child.min {
                explained = true;
                let message = match child.min {
                    1 => format!("`{}` lacks the element `{}`", element.name, child.name),
                    min => format!("`{}` needs at least {min} `{}`, but has {count}", element.name, child.name),
                };
                let lacking = self.tree.elements[child.id].element;
                let is_clear = lacking.incidental || lacking.may_fall_short && count > 0;
                self.fault(Meaning::unclear_if(!is_clear), rules.missing_element, offset, message);
            }
        }
        if self.open.len() == 1 {
            self.checker.cover(Kind::Element, || coverage::subject(self.grammar, element, None));
        }
        let expected = |states: States| {
            let next = compiled.automaton.next(states);
            list(compiled.children.iter().filter(|child| child.states & next != 0).map(|child| child.name), "or")
        };
        match misplaced {
            _ if explained => {}
            Some((name, offset, before)) => {
                let message = format!("`{name}` is out of place in `{}`; expected {}", element.name, expected(before));
                self.fault(Meaning::unclear_if(element.positional), rules.order, offset, message);
            }
            None if states & compiled.automaton.accepting == 0 => {
                let message = format!("`{}` ends too early; expected {}", element.name, expected(states));
                self.fault(Meaning::Unclear, rules.missing_element, offset, message);
            }
            None => {}
        }
    }
}

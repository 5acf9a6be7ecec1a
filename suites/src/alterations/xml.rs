//! Changes to one element, attribute or text of an XML document.

use std::collections::BTreeMap;
use std::ops::Range;

use cutcert_generators::zip::Entry;
use roxmltree::{Attribute, Document, Node};

use super::edit::{Alteration, Vocabulary, spread};
use super::other_texts::other_texts;
use super::xml_groups;

/// How many of the values that stand elsewhere are tried in a place.
const MOST_BORROWED: usize = 3;

/// An attribute's value, or an element's text.
struct Place<'a> {
    element: Node<'a, 'a>,
    attribute: Option<Attribute<'a, 'a>>,
    range: Range<usize>,
}

struct Altering<'a> {
    text: &'a str,
    entry: usize,
    entries: &'a [Entry],
    vocabulary: &'a Vocabulary,
    /// What the names of the document's items start with.
    label: &'a str,
    ids: Vec<&'a str>,
    alterations: Vec<Alteration>,
}

pub(super) fn alterations(text: &str, entry: usize, entries: &[Entry], vocabulary: &Vocabulary) -> Vec<Alteration> {
    let Ok(document) = Document::parse(text) else { return Vec::new() };
    let root = format!(" {}", document.root_element().tag_name().name());
    let mut labels = vocabulary.names().iter().filter_map(|name| name.strip_suffix(&root));
    let Some(label) = labels.find(|label| !label.contains(' ')) else { return Vec::new() };
    let ids = document.descendants().filter_map(|node| node.attribute("id")).collect();
    let mut altering = Altering { text, entry, entries, vocabulary, label, ids, alterations: Vec::new() };

    let mut elements: BTreeMap<Vec<String>, Vec<Node<'_, '_>>> = BTreeMap::new();
    let mut places: BTreeMap<String, Vec<Place<'_>>> = BTreeMap::new();
    for element in document.descendants().filter(Node::is_element) {
        elements.entry(altering.names_of(element)).or_default().push(element);
        let name = element.tag_name().name();
        for attribute in element.attributes() {
            let place = Place { element, attribute: Some(attribute), range: attribute.range_value() };
            places.entry(format!("{label} {name}@{}", attribute.name())).or_default().push(place);
        }
        let content = element.first_child().filter(|child| child.is_text() && child.next_sibling().is_none());
        if let Some(content) = content.filter(|_| !altering.names_of(element).is_empty()) {
            let place = Place { element, attribute: None, range: content.range() };
            places.entry(format!("{label} {name}")).or_default().push(place);
        }
    }
    for (subject, places) in &places {
        altering.change_values(subject, places);
    }
    for &element in elements.values().flat_map(|alike| spread(alike)).filter(|node| node.parent_element().is_some()) {
        altering.add(Vec::new(), element, vec![(element.range(), String::new())]);
    }
    let of_groups = xml_groups::alterations(&document, entry, vocabulary, &|element| altering.names_of(element));
    of_groups.into_iter().chain(altering.alterations).collect()
}

/// One of `others` in an element of the same kind as `place`, unless it is among those borrowed anyway.
fn kindred<'p, 'a: 'p>(place: &Place<'a>, others: impl Iterator<Item = &'p Place<'a>>) -> Option<&'p Place<'a>> {
    let holder = |place: &Place<'a>| place.element.parent_element().map(|parent| parent.tag_name().name());
    let (position, other) = others.enumerate().find(|(_, other)| holder(other) == holder(place))?;
    (position >= MOST_BORROWED).then_some(other)
}

impl Altering<'_> {
    fn known(&self, names: impl IntoIterator<Item = String>) -> Vec<String> {
        names.into_iter().filter(|name| self.vocabulary.names().contains(name)).collect()
    }

    fn names_of(&self, element: Node<'_, '_>) -> Vec<String> {
        let (label, name) = (self.label, element.tag_name().name());
        let Some(parent) = element.parent_element() else { return vec![format!("{label} {name}")] };
        let item = format!("{label} {}/{name}", parent.tag_name().name());
        let is_repeat = element.prev_siblings().skip(1).any(|sibling| sibling.has_tag_name(element.tag_name()));
        self.known(is_repeat.then(|| format!("{item} repeated")).into_iter().chain([item]))
    }

    fn add(&mut self, mut items: Vec<String>, element: Node<'_, '_>, mut edits: Vec<(Range<usize>, String)>) {
        items.extend(element.ancestors().filter(Node::is_element).flat_map(|ancestor| self.names_of(ancestor)));
        edits.sort_by_key(|(range, _)| range.start);
        self.alterations.push(Alteration { items, entry: self.entry, edits });
    }

    /// The items that a place stands for, besides the elements that it is in.
    fn items_at(&self, subject: &str, place: &Place<'_>) -> Vec<String> {
        let (element, value) = (place.element.tag_name().name(), &self.text[place.range.clone()]);
        let Some(attribute) = place.attribute else {
            return [self.known([format!("{subject}={value}")]), vec![format!("{subject} text")]].concat();
        };
        let name = attribute.name();
        let own = [format!("{subject}={value}"), format!("{name}={value}"), format!("{element}={value}")];
        // One attribute may say what the others are.
        let keys =
            place.element.attributes().filter(|other| other.name() != name).map(|other| other.value().to_owned());
        self.known(own.into_iter().chain([subject.to_owned(), format!("{element}@{name}")]).chain(keys))
    }

    fn change_values(&mut self, subject: &str, places: &[Place<'_>]) {
        let text = self.text;
        let mut by_items: BTreeMap<Vec<String>, Vec<&Place<'_>>> = BTreeMap::new();
        for place in places {
            by_items.entry(self.items_at(subject, place)).or_default().push(place);
        }
        for (items, alike) in by_items.iter().filter(|(items, _)| !items.is_empty()) {
            for place in spread(alike) {
                let value = &text[place.range.clone()];
                let elsewhere = places.iter().filter(|other| text[other.range.clone()] != *value);
                for other in self.replacements(subject, place) {
                    self.add(items.clone(), place.element, vec![(place.range.clone(), other)]);
                }
                // An id cannot change alone, but two can change places.
                for other in elsewhere.clone().take(MOST_BORROWED).chain(kindred(place, elsewhere)) {
                    let borrow = (place.range.clone(), text[other.range.clone()].to_owned());
                    self.add(
                        items.clone(),
                        place.element,
                        vec![borrow.clone(), (other.range.clone(), value.to_owned())],
                    );
                    self.add(items.clone(), place.element, vec![borrow]);
                }
            }
        }
        for place in spread(places).filter(|place| place.attribute.is_none()) {
            self.change_operators(place);
        }
    }

    fn replacements(&self, subject: &str, place: &Place<'_>) -> Vec<String> {
        let value = &self.text[place.range.clone()];
        let (element, attribute) = (place.element.tag_name().name(), place.attribute.map(|attribute| attribute.name()));
        let mut prefixes = [subject, attribute.unwrap_or(element), element].map(|name| format!("{name}=")).into_iter();
        let mut others: Vec<String> =
            match prefixes.find(|prefix| self.vocabulary.after(prefix).any(|word| word == value)) {
                Some(_) if value == "INF" => vec!["7".to_owned()],
                Some(prefix) => self.vocabulary.after(&prefix).map(str::to_owned).collect(),
                None => other_texts(value),
            };
        if let Some(position) = self.ids.iter().position(|id| *id == value).filter(|_| attribute != Some("id")) {
            let near = self.ids[position.saturating_sub(MOST_BORROWED)..].iter().take(2 * MOST_BORROWED + 1);
            others.extend(near.map(|id| (*id).to_owned()));
        }
        others.splice(0..0, self.like_members(value));
        others.retain(|other| other != value);
        others
    }

    /// If `value` names a member of the archive, a few others of its kind.
    fn like_members(&self, value: &str) -> Vec<String> {
        let names = || self.entries.iter().map(|entry| &entry.name);
        let Some(dot) = value.rfind('.').filter(|_| names().any(|name| name == value)) else { return Vec::new() };
        names().filter(|name| *name != value && name.ends_with(&value[dot..])).take(MOST_BORROWED).cloned().collect()
    }

    /// Exchanges each function or operator of a formula for another, and leaves out each one that leads an operand.
    fn change_operators(&mut self, place: &Place<'_>) {
        let formula = place.element.text().unwrap_or_default();
        if formula.trim().parse::<f64>().is_ok() {
            return;
        }
        let operators: Vec<&str> = self.vocabulary.after("formula ").collect();
        let is_letter = |character: char| character.is_ascii_alphanumeric();
        for &name in &operators {
            let operator = name.trim_start_matches("unary ");
            let leads = name != operator || operator == "!";
            let stands_alone = |&(at, _): &(usize, &str)| {
                let (before, after) = (&formula[..at], &formula[at + operator.len()..]);
                let is_in_a_word =
                    operator.starts_with(is_letter) && (before.ends_with(is_letter) || after.starts_with(is_letter));
                let follows_operand = before.trim_end().ends_with(|last| is_letter(last) || last == ')');
                !(is_in_a_word || leads && follows_operand)
            };
            let Some((at, _)) = formula.match_indices(operator).find(stands_alone) else { continue };
            let others = if leads { &[""][..] } else { &operators };
            for other in others.iter().filter(|&&other| other != operator) {
                let changed = format!("{}{other}{}", &formula[..at], &formula[at + operator.len()..]);
                let edit = (place.range.clone(), changed.replace('&', "&amp;").replace('<', "&lt;"));
                self.add(vec![format!("formula {name}")], place.element, vec![edit]);
            }
        }
    }
}

//! The coverage items of a grammar. The full list and what a file exercises come from the same functions.

use super::compiled::Child;
use super::document::Grammar;
use super::element::{Attribute, Element};
use super::value::{Base, Type};
use crate::coverage::{Item, Kind};

/// Names an attribute, or an element's text.
pub(super) fn subject(grammar: &Grammar, element: &Element, attribute: Option<&str>) -> String {
    let attribute = attribute.map(|name| format!("@{name}")).unwrap_or_default();
    format!("{} {}{attribute}", grammar.label, element.name)
}

pub(super) fn attribute(grammar: &Grammar, element: &Element, attribute: &Attribute, present: bool) -> Item {
    let subject = subject(grammar, element, Some(attribute.name));
    match (present, attribute.required) {
        (true, _) => Item::new(Kind::Attribute, subject),
        (false, false) => Item::new(Kind::Absent, subject),
        (false, true) => Item::new(Kind::PastLimit, format!("{subject} required")),
    }
}

/// What a value exercises; `parsed` is `None` if it is not of its type.
pub(super) fn value(subject: &str, kind: Type, parsed: Option<f64>) -> Vec<Item> {
    match (kind.base, parsed) {
        (Base::Word(words), Some(index)) => {
            vec![Item::new(Kind::Value, format!("{subject}={}", words[index as usize]))]
        }
        (Base::Word(_), None) => vec![Item::new(Kind::PastLimit, format!("{subject} one of its values"))],
        (Base::Real { .. }, Some(f64::INFINITY)) => vec![Item::new(Kind::Value, format!("{subject}=INF"))],
        (Base::Text | Base::Real { .. } | Base::Integer, Some(number)) => {
            let tested = kind.bounds().filter(|bound| !bound.admits(number) || bound.is_touched_by(number));
            let side = |admitted| if admitted { Kind::AtLimit } else { Kind::PastLimit };
            tested.map(|bound| Item::new(side(bound.admits(number)), format!("{subject} {}", bound.phrase()))).collect()
        }
        (Base::Text | Base::Real { .. } | Base::Integer, None) => Vec::new(),
    }
}

pub(super) fn child(grammar: &Grammar, parent: &Element, child: &Child, count: usize) -> Vec<Item> {
    let name = format!("{} {}/{}", grammar.label, parent.name, child.name);
    let possible = [
        (count > 0, Kind::Element, name.clone()),
        (count == 0 && child.min == 0, Kind::Absent, name.clone()),
        (count == child.min && child.min > 0, Kind::AtLimit, format!("{name} at least {}", child.min)),
        (count < child.min, Kind::PastLimit, format!("{name} at least {}", child.min)),
        (count > child.max, Kind::PastLimit, format!("{name} at most {}", child.max)),
        (count > 1 && child.max > 1, Kind::Element, format!("{name} repeated")),
    ];
    possible.into_iter().filter(|(applies, ..)| *applies).map(|(_, kind, name)| Item::new(kind, name)).collect()
}

/// Values that between them exercise all that a type offers.
fn telling_values(kind: Type) -> Vec<Option<f64>> {
    let near_bounds = kind.bounds().flat_map(|bound| [-0.05, 0.0, 0.05].map(|step| Some(bound.value + step)));
    match kind.base {
        Base::Word(words) => (0..words.len()).map(|index| Some(index as f64)).chain([None]).collect(),
        Base::Real { may_be_infinite: true } => near_bounds.chain([Some(f64::INFINITY)]).collect(),
        Base::Text | Base::Real { may_be_infinite: false } | Base::Integer => near_bounds.collect(),
    }
}

impl Grammar {
    pub fn coverage_items(&self) -> Vec<Item> {
        let mut items = vec![Item::new(Kind::Element, subject(self, self.root, None))];
        for compiled in self.elements() {
            let element = compiled.element;
            for known in element.attributes {
                items.extend([true, false].map(|present| attribute(self, element, known, present)));
            }
            let attributes = element.attributes.iter().map(|known| (Some(known.name), known.kind));
            for (name, kind) in attributes.chain(element.text.map(|kind| (None, kind))) {
                let subject = subject(self, element, name);
                items.extend(telling_values(kind).into_iter().flat_map(|parsed| value(&subject, kind, parsed)));
            }
            for known in &compiled.children {
                items.extend(
                    [0, known.min, known.min + 1, 2].into_iter().flat_map(|count| child(self, element, known, count)),
                );
            }
            // What a rule forbids is counted with that rule.
            for (known, words) in element.attributes.iter().filter_map(|known| Some((known, known.conforming?))) {
                let subject = subject(self, element, Some(known.name));
                items.retain(|item| match item.name.strip_prefix(&subject).map(|rest| (item.kind, rest)) {
                    Some((Kind::Attribute, "")) => !words.is_empty(),
                    Some((Kind::Value, value)) => value.strip_prefix('=').is_none_or(|word| words.contains(&word)),
                    _ => true,
                });
            }
        }
        items
    }
}

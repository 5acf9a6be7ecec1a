//! The ways to break a grammar, for generators.

use super::document::Grammar;
use super::value::{Base, Type};
use crate::rule::Rule;

/// A change to one element.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edit {
    /// Take an attribute away.
    RemoveAttribute(&'static str),
    /// Give an attribute this value.
    SetAttribute(&'static str, String),
    /// Give the element this text.
    SetText(String),
    /// Keep only so many of the children of this name.
    KeepChildren(&'static str, usize),
    /// Repeat the child of this name.
    RepeatChild(&'static str),
}

/// One way to break one constraint on the structure of an XML document.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Breach {
    /// A stable name, unique within the document.
    pub name: String,
    /// The kind of document.
    pub document: &'static str,
    /// The name of the element to change.
    pub element: &'static str,
    /// The change.
    pub edit: Edit,
    /// The id of the rule that it breaks.
    pub rule: &'static str,
}

impl Grammar {
    pub fn breaches(&self) -> Vec<Breach> {
        let rules = self.dialect.rules;
        let mut breaches: Vec<Breach> = Vec::new();
        for compiled in self.elements() {
            let element = compiled.element;
            let mut add = |suffix: String, rule: &'static Rule, edit| {
                let name = format!("{}.{suffix}", element.name);
                if breaches.iter().all(|breach| breach.name != name) {
                    breaches.push(Breach { name, document: self.label, element: element.name, edit, rule: rule.id });
                }
            };
            let rule_for = |kind: Type| if matches!(kind.base, Base::Word(_)) { rules.word } else { rules.range };
            for attribute in element.attributes {
                let name = attribute.name;
                if attribute.required {
                    add(format!("{name}.missing"), rules.missing_attribute, Edit::RemoveAttribute(name));
                }
                for (fault, value) in wrong_values(attribute.kind) {
                    add(format!("{name}.{fault}"), rule_for(attribute.kind), Edit::SetAttribute(name, value));
                }
            }
            if let Some(kind) = element.text {
                for (fault, value) in wrong_values(kind) {
                    add(fault.to_owned(), rule_for(kind), Edit::SetText(value));
                }
            }
            for child in &compiled.children {
                if child.min > 0 {
                    add(
                        format!("{}.too-few", child.name),
                        rules.missing_element,
                        Edit::KeepChildren(child.name, child.min - 1),
                    );
                }
                if child.max == 1 {
                    add(format!("{}.repeated", child.name), rules.repeated_element, Edit::RepeatChild(child.name));
                }
            }
        }
        breaches
    }
}

/// Values just outside a type, each with a name for the fault.
fn wrong_values(kind: Type) -> Vec<(&'static str, String)> {
    if let Base::Word(_) = kind.base {
        return vec![("unlisted", "other".to_owned())];
    }
    let step = if matches!(kind.base, Base::Integer) { 1.0 } else { 0.25 };
    let past = kind.bounds().map(|bound| {
        let value = bound.value + if bound.inclusive { step * bound.outwards } else { 0.0 };
        (if bound.outwards < 0.0 { "too-low" } else { "too-high" }, value.to_string())
    });
    past.collect()
}

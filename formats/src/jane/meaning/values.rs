//! Values that several areas show in the same way.

use serde_json::{Value, json};

use crate::grammar::Node;
use crate::xml;

pub(super) fn object<'a>(entries: impl Iterator<Item = (&'a str, Value)>) -> Value {
    Value::Object(entries.map(|(key, value)| (key.to_owned(), value)).collect())
}

pub(super) fn descriptions(owner: Node<'_>) -> Value {
    owner.all("description").map(|node| json!({ "field": node.text("field"), "value": node.text("value") })).collect()
}

pub(super) fn info(owner: Node<'_>) -> Value {
    owner.all("info").map(|node| json!({ "id": node.id(), "text": node.inner_text().map(xml::trim) })).collect()
}

pub(super) fn flag(node: Node<'_>, attribute: &str) -> Option<bool> {
    node.text(attribute).map(|word| word == "yes")
}

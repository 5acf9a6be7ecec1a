//! Changes to one value of a design: what a writer would write that got this value of its brief wrong.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use super::edit::spread;
use super::other_texts::{other_numbers, other_texts};

pub struct Restatement {
    pointer: String,
    value: Value,
    /// Whether the old value changes wherever it stands, as an id must if the design is to stay whole.
    is_renaming: bool,
}

impl Restatement {
    pub fn applied_to(&self, design: &Value) -> Value {
        let mut changed = design.clone();
        if let Some(old) = design.pointer(&self.pointer).filter(|_| self.is_renaming) {
            replace_all(&mut changed, old, &self.value);
        } else if let Some(value) = changed.pointer_mut(&self.pointer) {
            value.clone_from(&self.value);
        }
        changed
    }
}

fn replace_all(value: &mut Value, old: &Value, new: &Value) {
    match value {
        _ if value == old => value.clone_from(new),
        Value::Array(items) => items.iter_mut().for_each(|item| replace_all(item, old, new)),
        Value::Object(fields) => fields.values_mut().for_each(|field| replace_all(field, old, new)),
        Value::Null | Value::Bool(_) | Value::Number(_) | Value::String(_) => {}
    }
}

type Leaves<'a> = BTreeMap<String, Vec<(String, &'a Value)>>;

/// What is known of the designs of one format.
struct Survey<'a> {
    /// The names of the fields. Any other key is an id.
    fields: BTreeSet<&'a str>,
    /// The values of each enumeration.
    enumerations: Vec<Vec<&'a Value>>,
}

impl<'a> Survey<'a> {
    fn add(&mut self, schema: &'a Value) {
        self.fields
            .extend(schema["properties"].as_object().into_iter().flat_map(|fields| fields.keys().map(|key| &**key)));
        let choices = schema["oneOf"].as_array().into_iter().flatten().filter_map(|choice| choice.get("const"));
        self.enumerations.push(schema["enum"].as_array().into_iter().flatten().chain(choices).collect());
        let fields = schema.as_object().into_iter().flat_map(|object| object.values());
        for part in fields.chain(schema.as_array().into_iter().flatten()) {
            self.add(part);
        }
    }

    /// Each plain value with its pointer, under that pointer with a `*` for each position and id.
    fn gather<'b>(&self, value: &'b Value, pointer: String, kind: String, leaves: &mut Leaves<'b>) {
        match value {
            Value::Null => {}
            Value::Bool(_) | Value::Number(_) | Value::String(_) => {
                leaves.entry(kind).or_default().push((pointer, value))
            }
            Value::Array(items) => {
                for (position, item) in items.iter().enumerate() {
                    self.gather(item, format!("{pointer}/{position}"), format!("{kind}/*"), leaves);
                }
            }
            Value::Object(fields) => {
                for (key, field) in fields {
                    let step = if self.fields.contains(&**key) { key } else { "*" };
                    let key = key.replace('~', "~0").replace('/', "~1");
                    self.gather(field, format!("{pointer}/{key}"), format!("{kind}/{step}"), leaves);
                }
            }
        }
    }

    fn others(&self, value: &Value) -> Vec<Value> {
        match value {
            Value::Bool(flag) => vec![json!(!flag)],
            Value::Number(number) => {
                let others = other_numbers(number.as_f64().unwrap_or_default(), !number.is_f64()).into_iter();
                others.map(|other| if number.is_f64() { json!(other) } else { json!(other as i64) }).collect()
            }
            Value::String(text) => {
                let listed = self.enumerations.iter().filter(|words| words.contains(&value)).flatten();
                listed.map(|&word| word.clone()).chain(other_texts(text).into_iter().map(Value::from)).collect()
            }
            Value::Null | Value::Array(_) | Value::Object(_) => Vec::new(),
        }
    }
}

/// For each kind of value in `design`, such as `/pieces/*/count`, other values to try. Not all give a valid design.
pub fn restatements(design: &Value, schema: &Value) -> BTreeMap<String, Vec<Restatement>> {
    let (mut survey, mut leaves) = (Survey { fields: BTreeSet::new(), enumerations: Vec::new() }, Leaves::new());
    survey.add(schema);
    survey.gather(design, String::new(), String::new(), &mut leaves);
    let texts: BTreeSet<&str> = leaves.values().flatten().filter_map(|(_, value)| value.as_str()).collect();
    let of_kind = |alike: &Vec<(String, &Value)>| {
        let mut tried = Vec::new();
        for (pointer, value) in spread(alike) {
            // An id or a word is best exchanged for one that starts alike, or that stands in a like place.
            let starts_alike =
                |text: &&&str| value.as_str().is_some_and(|own| own.chars().next() == text.chars().next());
            let kindred = texts.iter().filter(starts_alike).take(4).map(|text| json!(text));
            let borrowed = spread(alike).map(|(_, other)| (*other).clone()).chain(kindred);
            let others = survey.others(value).into_iter().chain(borrowed).filter(|other| other != *value);
            let restated = |value, is_renaming| Restatement { pointer: pointer.clone(), value, is_renaming };
            tried.extend(value.as_str().map(|text| restated(json!(format!("{text}x")), true)));
            tried.extend(others.map(|other| restated(other, false)));
        }
        tried
    };
    leaves.iter().map(|(kind, alike)| (kind.clone(), of_kind(alike))).collect()
}

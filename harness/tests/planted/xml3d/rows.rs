//! The values of an answer, as they are gathered.

use serde_json::{Map, Value, json};

use super::archive::Archive;

pub struct Rows {
    values: Map<String, Value>,
    /// The values that an adapter for version 1 of the suite does not give.
    newer: &'static [&'static str],
}

impl Rows {
    pub fn new(newer: &'static [&'static str]) -> Self {
        Self { values: newer.iter().map(|&name| (name.to_owned(), json!([]))).collect(), newer }
    }

    pub fn add(&mut self, name: &str, row: Value) {
        self.values.entry(name).or_insert_with(|| json!([])).as_array_mut().expect("a list").push(row);
    }

    pub fn set(&mut self, name: &str, value: Value) {
        self.values.insert(name.to_owned(), value);
    }

    pub fn with_meshes(mut self, archive: &Archive, meshes: Vec<Value>) -> Value {
        self.values.retain(|name, _| !(archive.has("version-1") && self.newer.contains(&&**name)));
        Value::from_iter([("meshes", Value::Array(meshes)), ("values", Value::Object(self.values))])
    }
}

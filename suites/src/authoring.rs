//! What a format provides for the cases of writers and editors.

use cutcert_formats::Request;
use serde_json::{Value, json};

use crate::expectation::Expectation;

/// A design as a file, with everything that the file must say.
pub struct Built {
    pub bytes: Vec<u8>,
    /// Between them the requests reach every piece, size, object and value of the design that the area and level cover.
    pub checks: Vec<(Request, Vec<Expectation>)>,
}

/// One prescribed change to a design.
pub struct Change {
    /// The last part of the case's id.
    pub name: &'static str,
    /// The id of the valid purpose whose design is changed. The case has its area and level.
    pub purpose: &'static str,
    /// An instruction, such as "Move the first corner of the first piece".
    pub text: &'static str,
    /// A JSON pointer into the design. A step of `*` is the first key or position under which the rest exists.
    pub pointer: &'static str,
    /// The new value, from the old. The design stays valid.
    pub alter: fn(&Value) -> Value,
}

pub(crate) const fn change(
    name: &'static str,
    purpose: &'static str,
    text: &'static str,
    pointer: &'static str,
    alter: fn(&Value) -> Value,
) -> Change {
    Change { name, purpose, text, pointer, alter }
}

pub(crate) fn plus(value: &Value, by: f64) -> Value {
    json!(((value.as_f64().unwrap_or(0.0) + by) * 1000.0).round() / 1000.0)
}

pub(crate) fn one_more(value: &Value) -> Value {
    json!(value.as_i64().unwrap_or(0) + 1)
}

pub(crate) fn revised(value: &Value) -> Value {
    json!(format!("{} bis", value.as_str().unwrap_or("")))
}

pub struct Authoring {
    /// The ids of the valid purposes whose designs become briefs. At each level they hold every entity of that level.
    pub briefs: &'static [&'static str],
    /// Together they touch every kind of element or entity.
    pub changes: &'static [Change],
    /// Writes a design plainly, and says what a reader of this area and level must find. It is the reference writer too,
    /// so a design that makes no sense is an error, not a panic.
    pub build: fn(design: &Value, area: &str, level: &str) -> Result<Built, String>,
    /// The JSON Schema of a design, which is what tells a vendor how to read a brief.
    pub schema: fn() -> schemars::Schema,
    /// Whether a writer at this level is free never to write the element or entity with this coverage name, such as
    /// one of two ways to say the same.
    pub is_optional: fn(item: &str, level: &str) -> bool,
}

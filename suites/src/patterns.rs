//! Parts of a wanted value that more than one answer matches. Each is an object with one reserved key.

use serde_json::{Value, json};

const ANY_OF: &str = "$any_of";
const BETWEEN: &str = "$between";

/// Matches each of `choices`. The first is cutcert's own.
pub fn any_of(choices: impl IntoIterator<Item = Value>) -> Value {
    json!({ ANY_OF: Vec::from_iter(choices) })
}

/// Matches the numbers from `low` to `high`.
pub fn between(low: f64, high: f64) -> Value {
    json!({ BETWEEN: [low, high] })
}

pub enum Pattern<'a> {
    AnyOf(&'a [Value]),
    Between(f64, f64),
}

impl<'a> Pattern<'a> {
    /// `None` for a plain value.
    pub fn of(wanted: &'a Value) -> Option<Self> {
        let (key, arguments) = wanted.as_object().filter(|object| object.len() == 1)?.iter().next()?;
        match (&**key, &arguments.as_array()?[..]) {
            (ANY_OF, choices) => Some(Self::AnyOf(choices)),
            (BETWEEN, [low, high]) => Some(Self::Between(low.as_f64()?, high.as_f64()?)),
            _ => None,
        }
    }
}

//! Named values against what was wanted.

use std::collections::{BTreeMap, BTreeSet};

use cutcert_formats::Observation;
use cutcert_formats::text::quote;
use cutcert_suites::Matching;
use serde_json::{Value, json};

use crate::difference::{Difference, ValuePair};

/// A thousandth, plus what single precision loses.
fn is_close(wanted: f64, got: f64) -> bool {
    (wanted - got).abs() <= 1e-3 + 2e-7 * wanted.abs()
}

fn is_nothing(value: &Value) -> bool {
    value.is_null()
        || value.as_array().is_some_and(Vec::is_empty)
        || value.as_object().is_some_and(serde_json::Map::is_empty)
}

/// The way to the first place where the values differ, with what each has there.
fn first_difference<'a>(wanted: &'a Value, got: &'a Value) -> Option<(String, &'a Value, &'a Value)> {
    let within = |step: String, wanted, got| {
        first_difference(wanted, got).map(|(rest, wanted, got)| (step + &rest, wanted, got))
    };
    match (wanted, got) {
        (Value::Number(a), Value::Number(b)) if a.as_f64().zip(b.as_f64()).is_some_and(|(a, b)| is_close(a, b)) => None,
        (Value::Array(a), Value::Array(b)) if a.len() == b.len() => {
            a.iter().zip(b).enumerate().find_map(|(i, (a, b))| within(format!("[{i}]"), a, b))
        }
        (Value::Object(a), Value::Object(b)) => a
            .keys()
            .chain(b.keys())
            .collect::<BTreeSet<_>>()
            .into_iter()
            .find_map(|key| within(format!(".{key}"), &wanted[key], &got[key])),
        (Value::Array(a), Value::Null) if a.is_empty() => None,
        _ => (wanted != got).then(|| (String::new(), wanted, got)),
    }
}

/// `got` with its items in the order of those of `wanted` that they match, and the rest after them.
fn reordered(wanted: &Value, got: &Value) -> Value {
    let (Value::Array(wanted), Value::Array(got)) = (wanted, got) else { return got.clone() };
    let mut left: Vec<&Value> = got.iter().collect();
    let matched: Vec<Option<&Value>> = wanted
        .iter()
        .map(|item| {
            left.iter().position(|candidate| first_difference(item, candidate).is_none()).map(|i| left.remove(i))
        })
        .collect();
    let mut left = left.into_iter();
    let in_place: Vec<&Value> = matched.into_iter().filter_map(|item| item.or_else(|| left.next())).collect();
    in_place.into_iter().chain(left).cloned().collect()
}

/// Rows added up by everything but their `count`. Anything else is left as it is, and so will differ.
fn tallied(rows: &Value) -> Value {
    let mut totals: BTreeMap<String, (Value, f64)> = BTreeMap::new();
    for row in rows.as_array().into_iter().flatten() {
        let Some((mut key, count)) = row.as_object().cloned().zip(row["count"].as_f64()) else { return rows.clone() };
        key.retain(|name, value| name != "count" && !value.is_null());
        totals.entry(json!(key).to_string()).or_insert((key.into(), 0.0)).1 += count;
    }
    let row = |(mut row, total): (Value, f64)| {
        row["count"] = json!(total);
        row
    };
    if rows.is_array() {
        totals.into_values().filter(|(_, total)| *total != 0.0).map(row).collect()
    } else {
        rows.clone()
    }
}

/// `got`, with whatever matches `wanted` spelled as it is there, so that a diff shows the real differences only.
fn aligned(wanted: &Value, got: &Value) -> Value {
    match (wanted, got) {
        _ if first_difference(wanted, got).is_none() => wanted.clone(),
        (Value::Array(_), Value::Array(items)) => {
            items.iter().enumerate().map(|(i, item)| aligned(&wanted[i], item)).collect()
        }
        (Value::Object(a), Value::Object(b)) => {
            let keys = a.keys().filter(|key| is_nothing(&a[*key])).chain(b.keys());
            Value::Object(keys.map(|key| (key.clone(), aligned(&wanted[key], &got[key]))).collect())
        }
        _ => got.clone(),
    }
}

fn brief(value: &Value) -> String {
    match value {
        Value::Null => "absent".to_owned(),
        Value::Array(items) => format!("a list of {}", items.len()),
        Value::Bool(_) | Value::Number(_) | Value::String(_) | Value::Object(_) => quote(&value.to_string()),
    }
}

pub(super) fn compare(value: &cutcert_suites::Value, observation: &Observation) -> Option<Difference> {
    let got = observation.values.get(&value.name).unwrap_or(&Value::Null);
    let (wanted, got) = match value.matching {
        Matching::Tally => (tallied(&value.wanted), tallied(got)),
        Matching::Unordered => (value.wanted.clone(), reordered(&value.wanted, got)),
        Matching::AtLeast => {
            let keys = value.wanted.as_object().into_iter().flat_map(serde_json::Map::keys);
            (value.wanted.clone(), Value::Object(keys.map(|key| (key.clone(), got[key].clone())).collect()))
        }
        Matching::Exact => (value.wanted.clone(), got.clone()),
        _ => unreachable!("a variant from a later release"),
    };
    if is_nothing(&wanted) && is_nothing(&got) {
        return None;
    }
    let (place, wanted_there, got_there) = first_difference(&wanted, &got)?;
    let message = format!(
        "the value {} is {}, not {}",
        quote(&format!("{}{place}", value.name)),
        brief(got_there),
        brief(wanted_there)
    );
    let mut difference = Difference::new(&format!("value {}", value.name), message);
    let written = |value: &Value| {
        format!("{value:#}").lines().take(2000).map(|line| line.chars().take(300).collect::<String>() + "\n").collect()
    };
    difference.values = Some(ValuePair { wanted: written(&wanted), got: written(&aligned(&wanted, &got)) });
    Some(difference)
}

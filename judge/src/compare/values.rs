//! Named values against what was wanted.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use cutcert_formats::Observation;
use cutcert_formats::text::{decimal, quote};
use cutcert_suites::Matching;
use cutcert_suites::patterns::Pattern;
use serde_json::{Number, Value, json};

use crate::difference::{Comparison, Difference, ValuePair};

const SLACK: f64 = 1e-3;

/// A thousandth, plus what single precision loses, unless a count or an id is wanted.
fn is_close(wanted: &Number, got: &Number) -> bool {
    let share = if wanted.is_f64() { 2e-7 } else { 0.0 };
    wanted.as_f64().zip(got.as_f64()).is_some_and(|(wanted, got)| (wanted - got).abs() <= SLACK + share * wanted.abs())
}

fn is_nothing(value: &Value) -> bool {
    value.is_null()
        || value.as_array().is_some_and(Vec::is_empty)
        || value.as_object().is_some_and(serde_json::Map::is_empty)
}

fn matches(wanted: &Value, got: &Value) -> bool {
    match (Pattern::of(wanted), wanted, got) {
        (Some(Pattern::AnyOf(choices)), ..) => choices.iter().any(|choice| matches(choice, got)),
        (Some(Pattern::Between(low, high)), ..) => {
            got.as_f64().is_some_and(|got| (low - SLACK..=high + SLACK).contains(&got))
        }
        (None, Value::Number(a), Value::Number(b)) => is_close(a, b),
        (None, Value::Array(a), Value::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| matches(a, b)),
        (None, Value::Object(a), Value::Object(b)) => {
            a.iter().all(|(key, wanted)| matches(wanted, &got[key]))
                && b.iter().all(|(key, got)| got.is_null() || a.contains_key(key))
        }
        (None, Value::Array(a), Value::Null) => a.is_empty(),
        (None, ..) => wanted == got,
    }
}

/// The way to the first place where the values differ, with what each has there.
fn first_difference<'a>(wanted: &'a Value, got: &'a Value) -> Option<(String, &'a Value, &'a Value)> {
    let within = |step: String, wanted, got| {
        first_difference(wanted, got).map(|(rest, wanted, got)| (step + &rest, wanted, got))
    };
    match (wanted, got) {
        _ if matches(wanted, got) => None,
        (Value::Array(a), Value::Array(b)) if a.len() == b.len() => {
            a.iter().zip(b).enumerate().find_map(|(i, (a, b))| within(format!("[{i}]"), a, b))
        }
        (Value::Object(a), Value::Object(b)) if Pattern::of(wanted).is_none() => a
            .keys()
            .chain(b.keys())
            .collect::<BTreeSet<_>>()
            .into_iter()
            .find_map(|key| within(format!(".{key}"), &wanted[key], &got[key])),
        _ => Some((String::new(), wanted, got)),
    }
}

/// `got` with its items in the order of those of `wanted` that they match, and the rest after them.
fn reordered(wanted: &Value, got: &Value) -> Value {
    let (Value::Array(wanted), Value::Array(got)) = (wanted, got) else { return got.clone() };
    let mut left: VecDeque<&Value> = got.iter().collect();
    let matched: Vec<Option<&Value>> = wanted
        .iter()
        .map(|item| left.iter().position(|candidate| matches(item, candidate)).and_then(|i| left.remove(i)))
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
        _ if matches(wanted, got) => wanted.clone(),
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
    match Pattern::of(value) {
        Some(Pattern::AnyOf(choices)) => return choices.iter().map(brief).collect::<Vec<_>>().join(" or "),
        Some(Pattern::Between(low, high)) => return format!("between {} and {}", decimal(low, 4), decimal(high, 4)),
        None => {}
    }
    match value {
        Value::Null => "absent".to_owned(),
        Value::Array(items) => format!("a list of {}", items.len()),
        Value::Bool(_) | Value::Number(_) | Value::String(_) | Value::Object(_) => quote(&value.to_string()),
    }
}

/// Adds what is wrong or absent to `comparison`.
pub(super) fn compare(
    value: &cutcert_suites::Value,
    observation: &Observation,
    explains: bool,
    comparison: &mut Comparison,
) {
    match observation.values.get(&value.name) {
        None if value.may_be_absent => {
            if difference(value, &Value::Null, false).is_some() {
                comparison.absent.insert(format!("the value {}", quote(&value.name)));
            }
        }
        got => comparison.differences.extend(difference(value, got.unwrap_or(&Value::Null), explains)),
    }
}

fn difference(value: &cutcert_suites::Value, got: &Value, explains: bool) -> Option<Difference> {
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
    difference.values = explains.then(|| ValuePair { wanted: written(&wanted), got: written(&aligned(&wanted, &got)) });
    Some(difference)
}

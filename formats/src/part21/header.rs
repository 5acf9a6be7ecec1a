//! The header section.

use std::collections::HashSet;

use super::exchange::{Exchange, Value};
use crate::checker::{Checker, Place};
use crate::text::quote;

rules! {
    ENTITIES: Error, Reject, "p21.header.entities", "ISO 10303-21, header section",
        "The header starts with `FILE_DESCRIPTION`, `FILE_NAME` and `FILE_SCHEMA`, in this order and once each.";
    PARAMETERS: Error, Survive, "p21.header.parameters", "ISO 10303-21, header section",
        "These entities have 2, 7 and 1 parameters: strings, or lists of one or more. No schema is named twice.";
    UNKNOWN: Warning, Survive, "p21.header.unknown-entity", "ISO 10303-21, header section",
        "Any further header entity is one that a later edition defines, or is user-defined and starts with `!`.";
    LONG_STRING: Warning, Survive, "p21.header.long-string", "ISO 10303-21, header section",
        "A string of the header has at most 256 characters.";
    LEVEL: Warning, Accept, "p21.header.level", "ISO 10303-21, header section",
        "The implementation level names an edition and a conformance class, such as `2;1`.";
    TIME_STAMP: Warning, Accept, "p21.header.time-stamp", "ISO 10303-21, header section",
        "The time stamp is a date and a time in the extended form of ISO 8601.";
}

/// Each required entity, and for each of its parameters whether it is a list.
const REQUIRED: [(&str, &[bool]); 3] = [
    ("FILE_DESCRIPTION", &[true, false]),
    ("FILE_NAME", &[false, false, true, true, false, false, false]),
    ("FILE_SCHEMA", &[true]),
];

const OPTIONAL: [&str; 4] = ["FILE_POPULATION", "SECTION_LANGUAGE", "SECTION_CONTEXT", "SCHEMA_POPULATION"];

impl Exchange {
    fn header_value(&self, keyword: &str, index: usize) -> Option<(Place<'static>, Value)> {
        let (at, record) = self.header.iter().find(|(_, record)| self.word(record.keyword) == keyword.as_bytes())?;
        Some((self.place(*at), *self.values(record.parameters).get(index)?))
    }

    fn header_text(&self, keyword: &str, index: usize) -> Option<(Place<'static>, &str)> {
        let (place, Value::Text(text)) = self.header_value(keyword, index)? else { return None };
        Some((place, self.text(text)))
    }

    /// The edition that the implementation level names.
    pub(super) fn edition(&self) -> Option<u8> {
        match self.header_text("FILE_DESCRIPTION", 1)?.1 {
            "1" | "2;1" | "2;2" => Some(1),
            "3;1" | "3;2" => Some(2),
            "4;1" | "4;2" | "4;3" => Some(3),
            _ => None,
        }
    }

    /// The schemas that the header names, without their object identifiers, and where it does so.
    pub fn schemas(&self) -> Option<(Place<'static>, Vec<&str>)> {
        let (place, value) = self.header_value("FILE_SCHEMA", 0)?;
        let alone = [value];
        let names = if let Value::List(items) = value { self.values(items) } else { &alone };
        let name = |value: &Value| {
            let Value::Text(text) = value else { return None };
            self.text(*text).split('{').next().map(str::trim)
        };
        Some((place, names.iter().filter_map(name).collect()))
    }
}

fn is_time_stamp(text: &str) -> bool {
    let shape: String =
        text.chars().map(|character| if character.is_ascii_digit() { '9' } else { character }).collect();
    let Some(rest) = shape.strip_prefix("9999-99-99T99:99") else { return false };
    let rest = rest.strip_prefix(":99").unwrap_or(rest);
    let zone = rest.strip_prefix(".9").map_or(rest, |fraction| fraction.trim_start_matches('9'));
    let within = |at: usize, low: &str, high: &str| (low..=high).contains(&&text[at..at + 2]);
    matches!(zone, "" | "Z" | "+99" | "-99" | "+99:99" | "-99:99")
        && within(5, "01", "12")
        && within(8, "01", "31")
        && within(11, "00", "24")
        && within(14, "00", "59")
}

pub(super) fn check(file: &Exchange, checker: &mut Checker) {
    for (position, (keyword, are_lists)) in REQUIRED.into_iter().enumerate() {
        let mut found =
            file.header.iter().enumerate().filter(|(_, (_, record))| file.word(record.keyword) == keyword.as_bytes());
        let Some((index, (at, record))) = found.next() else {
            let at = file.header.first().map_or(0, |(at, _)| *at);
            checker.report(&ENTITIES, file.place(at), format!("the header has no `{keyword}`"));
            continue;
        };
        let place = file.place(*at);
        if index > position || found.next().is_some() {
            checker.report(&ENTITIES, place, format!("`{keyword}` belongs in place {} and nowhere else", position + 1));
        }
        let values = file.values(record.parameters);
        if values.len() != are_lists.len() {
            let message = format!("`{keyword}` has {} parameters, not {}", values.len(), are_lists.len());
            checker.report(&PARAMETERS, place, message);
            continue;
        }
        for (number, (value, &is_list)) in (1..).zip(values.iter().zip(are_lists)) {
            if *value == Value::Faulty {
                continue;
            }
            let items = if !is_list {
                std::slice::from_ref(value)
            } else if let Value::List(items) = value {
                file.values(*items)
            } else {
                &[]
            };
            if items.is_empty() || !items.iter().all(|item| matches!(item, Value::Text(_) | Value::Faulty)) {
                let wanted = if is_list { "a list of one or more strings" } else { "a string" };
                checker.report(&PARAMETERS, place, format!("parameter {number} of `{keyword}` is not {wanted}"));
            }
            if items.iter().any(|item| matches!(item, Value::Text(text) if file.text(*text).chars().count() > 256)) {
                checker.report(
                    &LONG_STRING,
                    place,
                    format!("parameter {number} of `{keyword}` has over 256 characters"),
                );
            }
        }
    }
    for (at, record) in &file.header {
        let keyword = String::from_utf8_lossy(file.word(record.keyword));
        if !keyword.starts_with('!')
            && !REQUIRED.iter().map(|(required, _)| required).chain(&OPTIONAL).any(|known| *known == keyword)
        {
            checker.report(&UNKNOWN, file.place(*at), format!("{} is no header entity", quote(&keyword)));
        }
    }
    if let Some((place, names)) = file.schemas().filter(|(_, all)| all.iter().collect::<HashSet<_>>().len() < all.len())
    {
        checker.report(&PARAMETERS, place, format!("the {} schemas are not all different", names.len()));
    }
    if let Some((place, level)) = file.header_text("FILE_DESCRIPTION", 1).filter(|_| file.edition().is_none()) {
        checker.report(&LEVEL, place, format!("{} is not an implementation level such as `2;1`", quote(level)));
    }
    if let Some((place, stamp)) = file.header_text("FILE_NAME", 1).filter(|(_, stamp)| !is_time_stamp(stamp)) {
        checker.report(
            &TIME_STAMP,
            place,
            format!("{} is not a time stamp such as `1993-01-31T15:05:00`", quote(stamp)),
        );
    }
}

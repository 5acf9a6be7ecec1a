//! Changes to one parameter of an exchange structure that has an instance on each line.

use std::collections::BTreeMap;
use std::ops::Range;

use cutcert_formats::coverage::Kind;

use super::edit::{Alteration, Vocabulary, spread};
use super::other_texts::other_texts;

/// The record of an instance, or the records of a complex one.
struct Instance<'a> {
    name: &'a str,
    /// Each record's keyword, and where its parameters are in the file.
    records: Vec<(&'a str, Vec<Range<usize>>)>,
    /// How many scopes it stands in.
    depth: usize,
}

/// The records in `text[range]`.
fn records(text: &str, range: Range<usize>) -> Vec<(&str, Vec<Range<usize>>)> {
    let (mut records, mut start, mut depth, mut is_in_string) = (Vec::new(), range.start, 0, false);
    for (at, character) in text[range.clone()].char_indices().map(|(at, character)| (range.start + at, character)) {
        match (character, depth) {
            ('\'', _) => is_in_string = !is_in_string,
            _ if is_in_string => {}
            ('(', 0) => {
                let keyword = &text[std::mem::replace(&mut start, at + 1)..at];
                // The parenthesis around a complex instance has no keyword.
                if !keyword.is_empty() {
                    records.push((keyword, Vec::new()));
                    depth = 1;
                }
            }
            (',' | ')', 1) => {
                let parameter = std::mem::replace(&mut start, at + 1)..at;
                if let Some((_, parameters)) = records.last_mut().filter(|_| !parameter.is_empty()) {
                    parameters.push(parameter);
                }
                depth -= i32::from(character == ')');
            }
            ('(', _) => depth += 1,
            (')', 2..) => depth -= 1,
            _ => {}
        }
    }
    records
}

/// The instances, and the names in export lists.
fn instances(text: &str) -> (Vec<Instance<'_>>, Vec<&str>) {
    let (mut instances, mut exported, mut owners, mut end) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        end += line.len();
        let (name, rest) = if let Some(rest) = line.strip_prefix("ENDSCOPE ") {
            let (names, rest) = rest.strip_prefix('/').and_then(|list| list.split_once("/ ")).unwrap_or(("", rest));
            exported.extend(names.split_terminator(','));
            (owners.pop().unwrap_or_default(), rest)
        } else {
            line.split_once('=').filter(|_| line.starts_with('#')).unwrap_or_default()
        };
        if rest == " &SCOPE\n" {
            owners.push(name);
        } else if name.strip_prefix('#').is_some_and(|digits| digits.parse::<u32>().is_ok()) {
            instances.push(Instance { name, records: records(text, end - rest.len()..end), depth: owners.len() });
        }
    }
    (instances, exported)
}

fn replacements(subject: &str, value: &str, vocabulary: &Vocabulary) -> Vec<String> {
    if let Some(words) = value.strip_prefix('\'') {
        vec![format!("'x{words}")]
    } else if value.starts_with('.') {
        vocabulary.after(&format!("{subject} ")).map(|word| format!(".{word}.")).collect()
    } else if let Some(members) = value.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
        let shorter = members.rsplit_once(',').map_or("", |(others, _)| others);
        vec![format!("({shorter})"), format!("({})", Vec::from_iter(members.rsplit(',')).join(","))]
    } else if value.starts_with('#') {
        vec!["$".to_owned()]
    } else {
        other_texts(value).into_iter().chain(["$".to_owned()]).collect()
    }
}

/// For each directive in a string, its item and the string with the directive's meaning lost.
fn without_directives(value: &str, vocabulary: &Vocabulary) -> Vec<(String, String)> {
    let inside = value.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).unwrap_or_default();
    let forms = vocabulary.after("p21 ").filter(|form| form.starts_with(['\\', '\'']) && inside.contains(form));
    let plain = |form: &str| match form {
        "\\X2\\" | "\\X4\\" => {
            let (before, codes) = inside.split_once(form).unwrap_or_default();
            format!("{before}{}", codes.replacen("\\X0\\", "", 1))
        }
        "\\P" => inside.replace("\\PE\\", ""),
        _ => inside.replacen(form, "", 1),
    };
    forms.map(|form| (format!("p21 {form}"), format!("'{}'", plain(form)))).collect()
}

pub(super) fn alterations(text: &str, entry: usize, vocabulary: &Vocabulary) -> Vec<Alteration> {
    let (instances, exported) = instances(text);
    let positions: BTreeMap<&str, usize> = instances.iter().map(|instance| instance.name).zip(0..).collect();
    let mut places = BTreeMap::<Vec<String>, Vec<Range<usize>>>::new();
    // The last of a kind come first, since less depends on them, and so more changes leave a meaning.
    for (position, instance) in instances.iter().enumerate().rev() {
        let keywords = instance
            .records
            .iter()
            .map(|(keyword, _)| *keyword)
            .filter(|keyword| vocabulary.names().contains(*keyword));
        for (keyword, ranges) in &instance.records {
            let prefix = format!("{keyword} ");
            let attributes =
                vocabulary.items.iter().filter(|(kind, name)| *kind == Kind::Attribute && name.starts_with(&prefix));
            // The attributes that a record of a complex instance inherits are in other records.
            for ((_, subject), range) in attributes.rev().zip(ranges.iter().rev()) {
                let value = &text[range.clone()];
                let word = Some(format!("{subject} {}", value.trim_matches('.')));
                let forms = [
                    ("scope", instance.depth > 0),
                    ("nested scope", instance.depth > 1),
                    ("export list", exported.contains(&instance.name)),
                    ("complex instance", instance.records.len() > 1),
                    ("forward reference", positions.get(value).is_some_and(|&target| target > position)),
                ];
                let forms = forms.into_iter().filter(|(_, holds)| *holds).map(|(form, _)| format!("p21 {form}"));
                let word = word.filter(|word| vocabulary.names().contains(word));
                let items = [subject.clone()]
                    .into_iter()
                    .chain(keywords.clone().map(str::to_owned))
                    .chain(word)
                    .chain(forms)
                    .collect();
                places.entry(items).or_default().extend((value != "$").then(|| range.clone()));
            }
        }
    }
    // A reference may also lead to the last instance of its target's entity, be that unused.
    let keyword = |instance: &Instance<'_>| instance.records.first().map(|(keyword, _)| (*keyword).to_owned());
    let last_of: BTreeMap<_, &str> = instances.iter().map(|instance| (keyword(instance), instance.name)).collect();
    let rival = |value: &str| Some(last_of[&keyword(&instances[*positions.get(value)?])].to_owned());
    let mut alterations = Vec::new();
    for (items, alike) in &places {
        for range in spread(alike) {
            let value = &text[range.clone()];
            let borrowed = spread(alike).map(|other| text[other.clone()].to_owned());
            let others = rival(value).into_iter().chain(replacements(&items[0], value, vocabulary)).chain(borrowed);
            let others = others.map(|other| (items.clone(), other));
            let plainer = without_directives(value, vocabulary).into_iter().map(|(item, other)| (vec![item], other));
            let alteration = |(items, other)| Alteration { items, entry, edits: vec![(range.clone(), other)] };
            alterations.extend(others.chain(plainer).filter(|(_, other)| other != value).map(alteration));
        }
    }
    alterations
}

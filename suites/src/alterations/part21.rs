//! Changes to one parameter of an exchange structure that has an instance on each line.

use std::collections::BTreeMap;
use std::ops::Range;

use cutcert_formats::coverage::Kind;

use super::edit::{Alteration, Vocabulary, spread};
use super::other_texts::other_texts;

/// The keyword of the instance on `line`, and where its parameters are.
fn parameters(line: &str) -> Option<(&str, Vec<Range<usize>>)> {
    let (equals, open) = (line.find('=').filter(|_| line.starts_with('#'))?, line.find('(')?);
    let (mut ranges, mut start, mut depth, mut is_in_string) = (Vec::new(), open + 1, 0, false);
    for (at, character) in line.char_indices().filter(|(at, _)| *at > open) {
        match character {
            '\'' => is_in_string = !is_in_string,
            _ if is_in_string => {}
            ',' | ')' if depth == 0 => ranges.push(std::mem::replace(&mut start, at + 1)..at),
            '(' => depth += 1,
            ')' => depth -= 1,
            _ => {}
        }
    }
    Some((line.get(equals + 1..open)?, ranges))
}

fn replacements(subject: &str, value: &str, vocabulary: &Vocabulary) -> Vec<String> {
    if let Some(words) = value.strip_prefix('\'') {
        vec![format!("'x{words}")]
    } else if value.starts_with('.') {
        vocabulary.after(&format!("{subject} ")).map(|word| format!(".{word}.")).collect()
    } else {
        let shorter = value.rsplit_once(',').map(|(others, _)| format!("{others})"));
        other_texts(value).into_iter().chain(shorter).chain(["$".to_owned()]).collect()
    }
}

pub(super) fn alterations(text: &str, entry: usize, vocabulary: &Vocabulary) -> Vec<Alteration> {
    let (mut places, mut start) = (BTreeMap::<Vec<String>, Vec<Range<usize>>>::new(), 0);
    for line in text.split_inclusive('\n') {
        let (keyword, ranges) = parameters(line).unwrap_or_default();
        let prefix = format!("{keyword} ");
        let attributes =
            vocabulary.items.iter().filter(|(kind, name)| *kind == Kind::Attribute && name.starts_with(&prefix));
        for ((_, subject), range) in attributes.zip(ranges).filter(|(_, range)| &line[range.clone()] != "$") {
            let word = Some(format!("{subject} {}", line[range.clone()].trim_matches('.')));
            let word = word.filter(|word| vocabulary.names().contains(word));
            let items = [subject.clone(), keyword.to_owned()].into_iter().chain(word).collect();
            places.entry(items).or_default().push(start + range.start..start + range.end);
        }
        start += line.len();
    }
    let mut alterations = Vec::new();
    for (items, alike) in &places {
        for range in spread(alike) {
            let value = &text[range.clone()];
            let borrowed = spread(alike).map(|other| text[other.clone()].to_owned());
            let others = replacements(&items[0], value, vocabulary).into_iter().chain(borrowed);
            let alteration = |other| Alteration { items: items.clone(), entry, edits: vec![(range.clone(), other)] };
            alterations.extend(others.filter(|other| other != value).map(alteration));
        }
    }
    alterations
}

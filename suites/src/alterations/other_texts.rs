//! Other values of the kind of a given one, whatever it means.

use std::ops::Range;

/// Operators and functions of a formula that take the same arguments.
const INTERCHANGEABLE: [&[&str]; 2] = [&["+", "-", "*", "/", "<", "max"], &["abs", "sin", "cos"]];

/// Where the numbers in `text` are. Digits within a word count too, as in an id.
fn numbers_in(text: &str) -> Vec<Range<usize>> {
    let mut ranges: Vec<Range<usize>> = Vec::new();
    for (at, character) in text.char_indices() {
        match ranges.last_mut().filter(|range| range.end == at) {
            Some(range) if character.is_ascii_digit() || character == '.' => range.end += 1,
            None if character.is_ascii_digit() => ranges.push(at..at + 1),
            Some(_) | None => {}
        }
    }
    ranges
}

/// Whole numbers stay whole, and fractions below 1 stay below it.
pub(super) fn other_numbers(number: f64, is_whole: bool) -> Vec<f64> {
    let mut others = if is_whole {
        vec![number + 1.0, number - 1.0, number + 40.0]
    } else {
        vec![number * 0.6, number + 0.37, number + 7.3, -number]
    };
    others.retain(|other| *other != number);
    others.into_iter().map(|other| (other * 1000.0).round() / 1000.0).collect()
}

/// `text` with its first or its last number changed, with a letter more, or with its halves exchanged.
/// For an operator, others like it.
pub(super) fn other_texts(text: &str) -> Vec<String> {
    if let Some(alike) = INTERCHANGEABLE.iter().find(|alike| alike.contains(&text)) {
        return alike.iter().filter(|&&other| other != text).map(|&other| other.to_owned()).collect();
    }
    let (numbers, mut others) = (numbers_in(text), Vec::new());
    for range in numbers.first().into_iter().chain(numbers.last().filter(|_| numbers.len() > 1)) {
        let written = &text[range.clone()];
        let Ok(number) = written.parse::<f64>() else { continue };
        let is_whole = !written.contains('.');
        for other in other_numbers(number, is_whole).into_iter().filter(|other| *other >= 0.0) {
            let other = if is_whole { format!("{other:0width$}", width = written.len()) } else { format!("{other:?}") };
            others.push(format!("{}{other}{}", &text[..range.start], &text[range.end..]));
        }
    }
    if text.trim().parse::<f64>().is_err() || text.len() == 6 {
        // In fours, so that Base64 stays whole.
        let (first, second) = text.split_at(text.floor_char_boundary(text.len() / 8 * 4));
        others.extend([format!("{text}x"), format!("{second}{first}"), text.chars().rev().collect()]);
    }
    others.retain(|other| other != text);
    others
}

//! The words of DXF's text entities.

use std::fmt::Write;

use super::records::Record;
use crate::error::Error;

/// The words of a `TEXT`, `ATTRIB` or `MTEXT`, without escapes and formatting.
pub(super) fn words(record: &Record<'_>) -> String {
    let formatted = record.kind == "MTEXT";
    let written: String = record.all(3).filter(|_| formatted).chain(record.all(1)).map(|pair| pair.value).collect();
    let (mut units, mut rest) = (Vec::new(), &written[..]);
    while let Some(first) = rest.chars().next() {
        let code = rest.strip_prefix("\\U+").and_then(|digits| u16::from_str_radix(digits.get(..4)?, 16).ok());
        let (character, length) = match rest.as_bytes() {
            // Kept as UTF-16, since two codes may make one character.
            _ if code.is_some() => {
                units.extend(code);
                (None, 7)
            }
            [b'%', b'%', b'd' | b'D', ..] => (Some('°'), 3),
            [b'%', b'%', b'p' | b'P', ..] => (Some('±'), 3),
            [b'%', b'%', b'c' | b'C', ..] => (Some('⌀'), 3),
            [b'%', b'%', b'%', ..] => (Some('%'), 3),
            [b'\\', b'P' | b'~', ..] if formatted => (Some(' '), 2),
            [b'\\', literal @ (b'\\' | b'{' | b'}'), ..] if formatted => (Some(char::from(*literal)), 2),
            [b'\\', b'L' | b'l' | b'O' | b'o' | b'K' | b'k', ..] if formatted => (None, 2),
            [b'\\', b'f' | b'F' | b'H' | b'W' | b'Q' | b'T' | b'A' | b'C' | b'c' | b'p', ..] if formatted => {
                (None, rest.find(';').map_or(rest.len(), |end| end + 1))
            }
            [b'{' | b'}', ..] if formatted => (None, 1),
            _ => (Some(first), first.len_utf8()),
        };
        units.extend(character.iter().flat_map(|character| character.encode_utf16(&mut [0; 2]).to_vec()));
        rest = &rest[length..];
    }
    String::from_utf16_lossy(&units)
}

/// Whether the letters stand ahead of the anchor and above it: it is not at their right end, nor at their top.
pub(super) fn runs_on_from_its_anchor(record: &Record<'_>) -> Result<bool, Error> {
    if record.kind == "MTEXT" {
        // The attachment points run from 1, top left, to 9, bottom right.
        return Ok([4.0, 5.0, 7.0, 8.0].contains(&record.number_or(71, 1.0)?));
    }
    let vertical = record.number_or(if record.kind == "TEXT" { 73 } else { 74 }, 0.0)?;
    // Text that is aligned or fitted between two points, 3 and 5, is anchored at the second.
    Ok(![2.0, 3.0, 5.0].contains(&record.number_or(72, 0.0)?) && vertical != 3.0)
}

/// `text` on one line of plain ASCII, which every version of DXF reads alike.
pub(super) fn escaped(text: &str) -> String {
    text.encode_utf16().fold(String::new(), |mut line, unit| {
        match u8::try_from(unit) {
            Ok(plain @ b' '..=b'~') if !b"\\%^".contains(&plain) => line.push(char::from(plain)),
            _ => drop(write!(line, "\\U+{unit:04X}")),
        }
        line
    })
}

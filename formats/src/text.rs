//! Text as people save it, and text from strangers made safe to show.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::error::Error;

/// The encoding that the first bytes announce, by a byte-order mark or by the zeros of UTF-16, and the mark's length.
pub(crate) fn announced_encoding(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    Encoding::for_bom(bytes).or(match bytes {
        [1..=127, 0, 1..=127, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=127, 0, 1..=127, ..] => Some((UTF_16BE, 0)),
        _ => None,
    })
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and makes every line end a line feed.
///
/// Anything else is refused with its line, since a code page cannot be told from the bytes.
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    let (encoding, mark) = announced_encoding(bytes).unwrap_or((UTF_8, 0));
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let text = with_line_feeds(&text);
    if malformed {
        let line = 1 + text.split('\u{FFFD}').next().unwrap_or("").matches('\n').count();
        return Err(Error::Malformed(format!("line {line} is not valid {}; save the file as UTF-8", encoding.name())));
    }
    Ok(text)
}

pub(crate) fn with_line_feeds(text: &str) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() }
}

/// Whether a character could steer a terminal, reorder the text around it, or make XML ill-formed.
fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
}

/// `text` with its control characters spelled out, so that it stays on one line and cannot steer a terminal.
pub fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if is_unsafe(character) { safe.extend(character.escape_default()) } else { safe.push(character) }
    }
    safe
}

/// Like [`printable`], but keeps lines and tabs.
pub fn printable_lines(text: &str) -> String {
    let line = |line: &str| line.split('\t').map(printable).collect::<Vec<_>>().join("\t");
    text.lines().map(line).collect::<Vec<_>>().join("\n")
}

/// `text` for a message: printable, cut short, and in backquotes.
pub fn quote(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("`{}…`", printable(&text[..end])),
        None => format!("`{}`", printable(text)),
    }
}

/// The first few of `items`, [quoted](quote), as a phrase that ends with `conjunction`.
pub fn list<'a>(items: impl IntoIterator<Item = &'a str>, conjunction: &str) -> String {
    const MOST: usize = 20;
    let mut items = items.into_iter();
    let mut quoted: Vec<String> = items.by_ref().take(MOST).map(quote).collect();
    match items.count() {
        0 => {}
        more => quoted.push(format!("{more} more")),
    }
    match quoted.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => quoted.pop().unwrap_or_else(|| "nothing".to_owned()),
    }
}

/// `text` as the content of an XML or HTML element or attribute.
pub fn escape_markup(text: &str) -> String {
    let replacements = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")];
    replacements.iter().fold(printable(text), |text, (from, to)| text.replace(*from, to))
}

/// A number with at most `decimals` decimals and no trailing zeros.
pub fn decimal(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    let text = if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    if text == "-0" { "0".to_owned() } else { text.to_owned() }
}

/// A whole number with an optional sign, exactly. `None` for anything else, and past `i64::MAX` in magnitude.
pub(crate) fn integer(text: &str) -> Option<i64> {
    text.parse().ok().filter(|&integer| integer != i64::MIN)
}

/// From here on, one double stands for several whole numbers.
pub(crate) const FIRST_INEXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// A finite decimal number, with an optional sign and exponent. Otherwise, what is wrong with it.
pub(crate) fn number(text: &str) -> Result<f64, &'static str> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    match text.parse::<f64>() {
        Ok(value) if value.is_finite() => Ok(value),
        Ok(_) if digits.starts_with(|first: char| first.is_ascii_alphabetic()) => Err("is not finite"),
        Ok(_) => Err("is too large"),
        Err(_) if text.is_empty() => Err("is empty"),
        Err(_) if text.contains(',') && text.replace(',', ".").parse::<f64>().is_ok() => {
            Err("has a decimal comma; write a point")
        }
        Err(_) if text.replace([',', '.', ' ', '\''], "").parse::<i64>().is_ok() => {
            Err("has a thousands separator or a decimal comma")
        }
        Err(_) => Err("is not a number"),
    }
}

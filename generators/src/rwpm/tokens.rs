//! The ways in which ISO 10303-21 lets a number or a string be spelled.

use std::fmt::Write;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Numbers {
    #[default]
    Plain,
    /// `1.25E+01`
    Exponent,
    /// `+012.500`
    Padded,
    /// `1.25E+001`
    WideExponent,
    /// `125.E-1`
    WholeMantissa,
    /// `0.000000000000125E14`
    SmallMantissa,
    /// Forty digits and an exponent.
    Long,
}

/// How characters beyond ASCII are written.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Strings {
    /// Each in the shortest of `\X\`, `\X2\` and `\X4\`.
    #[default]
    Codes,
    /// Several in one `\X2\` or `\X4\`.
    Runs,
    /// With `\S\`, after choosing the part of ISO 8859.
    Pages,
    /// With `\S\`, and choosing a part only if it is not the first.
    DefaultPage,
}

pub(super) fn integer(number: i64, style: Numbers) -> String {
    if style == Numbers::Padded { format!("{number:+04}") } else { number.to_string() }
}

/// Every style gives the same decimal value, or one that rounds to the same double.
pub(super) fn real(number: f64, style: Numbers) -> String {
    let pointed = |digits: &str| if digits.contains('.') { digits.to_owned() } else { format!("{digits}.") };
    let minus = if number < 0.0 { "-" } else { "" };
    let scientific = || {
        let text = format!("{:E}", number.abs());
        let (mantissa, exponent) = text.split_once('E').unwrap_or((&text, "0"));
        (pointed(mantissa), exponent.parse::<i32>().unwrap_or(0))
    };
    match style {
        Numbers::Plain => pointed(&number.to_string()),
        Numbers::Padded => format!("{}0{}00", if number < 0.0 { '-' } else { '+' }, pointed(&number.abs().to_string())),
        Numbers::Long => format!("{number:.39E}"),
        Numbers::Exponent | Numbers::WideExponent => {
            let ((mantissa, exponent), width) = (scientific(), if style == Numbers::Exponent { 3 } else { 4 });
            format!("{minus}{mantissa}E{exponent:+0width$}")
        }
        Numbers::WholeMantissa => {
            let (mantissa, exponent) = scientific();
            format!("{minus}{}.E{}", mantissa.replace('.', ""), exponent + 2 - mantissa.len() as i32)
        }
        Numbers::SmallMantissa => {
            let (mantissa, exponent) = scientific();
            format!("{minus}0.000000000000{}E{}", mantissa.replace('.', ""), exponent + 13)
        }
    }
}

/// The letter of a part of ISO 8859 that has the character, and the character that `\S\` takes for it.
fn paged(character: char) -> Option<(char, char)> {
    match u32::from(character) {
        // It is left to `\X\`, which no page bears on.
        0xBD => None,
        code @ 0xA0..=0xFE => Some(('A', char::from((code - 0x80) as u8))),
        code @ 0x410..=0x44F => Some(('E', char::from((code - 0x3E0) as u8))),
        _ => None,
    }
}

pub(super) fn string(text: &str, style: Strings) -> String {
    let is_wide = |character: char| u32::from(character) > 0xFFFF;
    let is_plain = |character: char| matches!(character, ' '..='~');
    let is_one_run =
        |&a: &char, &b: &char| style == Strings::Runs && !is_plain(a) && !is_plain(b) && is_wide(a) == is_wide(b);
    let mut page = (style == Strings::DefaultPage).then_some('A');
    let mut written = String::from("'");
    for run in text.chars().collect::<Vec<_>>().chunk_by(is_one_run) {
        let first = run[0];
        let shifted = paged(first).filter(|_| matches!(style, Strings::Pages | Strings::DefaultPage));
        if is_plain(first) {
            written.extend(std::iter::repeat_n(first, if matches!(first, '\'' | '\\') { 2 } else { 1 }));
        } else if let Some((part, low)) = shifted {
            if page.replace(part) != Some(part) {
                let _ = write!(written, "\\P{part}\\");
            }
            let _ = write!(written, "\\S\\{low}");
        } else if u32::from(first) <= 0xFF && style != Strings::Runs {
            let _ = write!(written, "\\X\\{:02X}", u32::from(first));
        } else {
            let width = if is_wide(first) { 8 } else { 4 };
            let codes: String = run.iter().map(|&character| format!("{:0width$X}", u32::from(character))).collect();
            let _ = write!(written, "\\X{}\\{codes}\\X0\\", width / 2);
        }
    }
    written + "'"
}

//! Strings and their directives.

use encoding_rs::{
    Encoding, ISO_8859_2, ISO_8859_3, ISO_8859_4, ISO_8859_5, ISO_8859_6, ISO_8859_7, ISO_8859_8, WINDOWS_1252,
    WINDOWS_1254,
};

use super::forms::cover;
use crate::checker::Checker;

rules! {
    pub(super) DIRECTIVE: Error, Reject, "p21.string", "ISO 10303-21, strings",
        "In a string, a backslash is doubled or begins a whole directive, with upper-case hexadecimal digits.";
}

pub(super) const DIRECTIVES: [&str; 7] = ["''", "\\\\", "\\S\\", "\\P", "\\X\\", "\\X2\\", "\\X4\\"];

/// ISO 8859-1 to 8859-9. From code 160 up, the two Windows pages are the same as the first and the last.
static PARTS: [&Encoding; 9] =
    [WINDOWS_1252, ISO_8859_2, ISO_8859_3, ISO_8859_4, ISO_8859_5, ISO_8859_6, ISO_8859_7, ISO_8859_8, WINDOWS_1254];

pub(super) struct Scanned {
    /// With the closing quote. `None` if there is none.
    pub length: Option<usize>,
    /// Where the first bad directive starts.
    pub fault: Option<usize>,
}

/// Decodes the string that `bytes` continues after its opening quote, onto `out`.
pub(super) fn scan(bytes: &[u8], out: &mut String, checker: &mut Checker) -> Scanned {
    let (mut at, mut part, mut fault) = (0, 0, None);
    while let Some(plain) = memchr::memchr2(b'\'', b'\\', &bytes[at..]) {
        out.push_str(&String::from_utf8_lossy(&bytes[at..at + plain]));
        at += plain;
        let rest = &bytes[at..];
        if rest[0] == b'\'' && rest.get(1) != Some(&b'\'') {
            return Scanned { length: Some(at + 1), fault };
        }
        match directive(rest, &mut part, out) {
            Some(length) => {
                for form in DIRECTIVES.iter().filter(|form| rest.starts_with(form.as_bytes())) {
                    cover(checker, form);
                }
                at += length;
            }
            None => {
                fault.get_or_insert(at);
                at += 1;
            }
        }
    }
    Scanned { length: None, fault }
}

fn hexadecimal(digits: &[u8]) -> Option<u32> {
    let digit = |byte: u8| char::from(byte).to_digit(16).filter(|_| !byte.is_ascii_lowercase());
    digits.iter().try_fold(0, |code, &byte| Some(code << 4 | digit(byte)?))
}

/// Decodes the directive at the start of `rest`, and gives its length.
fn directive(rest: &[u8], part: &mut usize, out: &mut String) -> Option<usize> {
    match rest {
        [b'\'', b'\'', ..] | [b'\\', b'\\', ..] => {
            out.push(char::from(rest[0]));
            Some(2)
        }
        [b'\\', b'S', b'\\', low @ b' '..=b'~', ..] => {
            out.push_str(&PARTS[*part].decode_without_bom_handling(&[low + 128]).0);
            Some(4)
        }
        [b'\\', b'P', letter @ b'A'..=b'I', b'\\', ..] => {
            *part = usize::from(letter - b'A');
            Some(4)
        }
        [b'\\', b'N' | b'F', b'\\', ..] => Some(3),
        [b'\\', b'X', b'\\', codes @ ..] => {
            out.push(char::from_u32(hexadecimal(codes.get(..2)?)?)?);
            Some(5)
        }
        [b'\\', b'X', bytes @ (b'2' | b'4'), b'\\', codes @ ..] => {
            let width = 2 * usize::from(bytes - b'0');
            let length = codes.iter().take_while(|byte| byte.is_ascii_hexdigit()).count();
            if length == 0 || length % width != 0 || !codes[length..].starts_with(b"\\X0\\") {
                return None;
            }
            let codes: Vec<u32> = codes[..length].chunks(width).map(hexadecimal).collect::<Option<_>>()?;
            if width == 4 {
                out.push_str(&String::from_utf16(&codes.iter().map(|&code| code as u16).collect::<Vec<_>>()).ok()?);
            } else {
                out.push_str(&codes.into_iter().map(char::from_u32).collect::<Option<String>>()?);
            }
            Some(length + 8)
        }
        _ => None,
    }
}

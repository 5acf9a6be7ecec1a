//! A file as one stream of characters, in which line breaks are not data.

use crate::checker::{Checker, Meaning, Place};
use crate::error::Error;
use crate::text;

rules! {
    ALPHABET: Error, Survive, "p21.alphabet", "ISO 10303-21, basic alphabet",
        "A file holds no byte above 127 and no byte-order mark. The third edition also allows UTF-8.";
    CONTROL: Error, Survive, "p21.control-character", "ISO 10303-21, basic alphabet",
        "Apart from line breaks, a file holds no control character: no NUL, and before the third edition no tab or form feed.";
}

#[derive(Default)]
pub(crate) struct Stream {
    pub(super) bytes: Vec<u8>,
    /// For each byte that was taken out, the position in the stream of the byte after it.
    breaks: Vec<u32>,
}

/// The text without a byte-order mark and out of UTF-16, and the name of the encoding if it announced one.
pub(crate) fn decoded(bytes: Vec<u8>) -> (Vec<u8>, Option<&'static str>) {
    match text::announced_encoding(&bytes) {
        Some((encoding, mark)) => {
            (encoding.decode_without_bom_handling(&bytes[mark..]).0.into_owned().into_bytes(), Some(encoding.name()))
        }
        None => (bytes, None),
    }
}

impl Stream {
    pub(super) fn new(text: &[u8]) -> Result<Self, Error> {
        if i32::try_from(text.len()).is_err() {
            return Err(Error::Unsupported("an exchange structure of 2 GiB or more cannot be read".to_owned()));
        }
        let mut stream = Self { bytes: Vec::with_capacity(text.len()), breaks: Vec::new() };
        let mut start = 0;
        for end in memchr::memchr2_iter(b'\n', b'\r', text) {
            stream.bytes.extend_from_slice(&text[start..end]);
            stream.breaks.push(stream.bytes.len() as u32);
            start = end + 1;
        }
        stream.bytes.extend_from_slice(&text[start..]);
        Ok(stream)
    }

    pub(super) fn place(&self, at: usize) -> Place<'static> {
        Place::at("", (at + self.breaks.partition_point(|&position| position as usize <= at)) as u64)
    }
}

pub(super) fn check_alphabet(text: &[u8], encoding: Option<&str>, is_third_edition: bool, checker: &mut Checker) {
    if let Some(encoding) = encoding {
        let message =
            format!("the file is saved as {encoding} with a byte-order mark or wide characters; save it as ASCII");
        checker.report(&ALPHABET, Place::at("", 0), message);
    }
    let is_layout = |byte: &u8| matches!(byte, b'\n' | b'\r') || is_third_edition && matches!(byte, b'\t' | 0x0C);
    if let Some(at) = text.iter().position(|byte| byte.is_ascii_control() && !is_layout(byte)) {
        let advice = if text[at] == b'\t' { "; write a blank for a tab" } else { "" };
        let message = format!("the control character {:#04X} is not in the alphabet{advice}", text[at]);
        checker.report(&CONTROL, Place::at("", at as u64), message);
    }
    if text.is_ascii() {
        return;
    }
    match std::str::from_utf8(text) {
        Ok(_) if is_third_edition => {}
        Ok(_) => {
            let at = text.iter().take_while(|byte| byte.is_ascii()).count();
            let message = "a character beyond ASCII must be written with a directive such as `\\X2\\`";
            checker.report(&ALPHABET, Place::at("", at as u64), message);
        }
        Err(error) => {
            let at = error.valid_up_to();
            let message = format!(
                "the byte {:#04X} is of an unknown code page; write it with a directive such as `\\X2\\`",
                text[at]
            );
            checker.report_as(Meaning::Unclear, &ALPHABET, Place::at("", at as u64), message);
        }
    }
}

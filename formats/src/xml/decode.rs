//! Bytes to text: finds the encoding, and streams UTF-8 with line feeds for line ends.

use std::io::{self, BufRead, Read};

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::cursor::Cursor;
use super::fault::Fault;
use super::rules::{CHARACTER, ENCODING, ENCODING_NAME, ENCODING_SUSPECT};
use crate::error::Error;
use crate::rule::Rule;
use crate::text::{announced_encoding, quote};

const CHUNK: u64 = 1 << 16;

enum Codec {
    /// The real ISO-8859-1, which the library's label of that name is not.
    Latin1,
    Ascii,
    Library(encoding_rs::Decoder),
}

pub(crate) struct Decoder<R> {
    bytes: R,
    codec: Codec,
    /// Says where the encoding comes from, for messages.
    origin: String,
    /// Whether the encoding has one byte per character, and the bytes so far have not ruled out UTF-8.
    could_be_utf8: bool,
    raw: Vec<u8>,
    text: Vec<u8>,
    consumed: usize,
    /// The offset of `text` in the whole.
    offset: u64,
    after_return: bool,
    ended: bool,
    /// At most one of each rule, with whether it spoils the text.
    faults: Vec<(Fault, bool)>,
}

impl<R: Read> Decoder<R> {
    pub fn of_utf8(bytes: R) -> Self {
        Self {
            bytes,
            codec: Codec::Library(UTF_8.new_decoder_without_bom_handling()),
            origin: "UTF-8, which is what XML without a declared encoding must be".to_owned(),
            could_be_utf8: false,
            raw: Vec::new(),
            text: Vec::new(),
            consumed: 0,
            offset: 0,
            after_return: false,
            ended: false,
            faults: Vec::new(),
        }
    }

    pub fn new(bytes: R) -> Result<Self, Error> {
        let mut decoder = Self::of_utf8(bytes);
        decoder.bytes.by_ref().take(CHUNK).read_to_end(&mut decoder.raw)?;
        if let [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] | [b'<', 0, 0, 0, ..] | [0, 0, 0, b'<', ..] =
            decoder.raw[..]
        {
            return Err(Error::Unsupported("XML in UTF-32 cannot be read; save it as UTF-8".to_owned()));
        }
        let announced = announced_encoding(&decoder.raw);
        decoder.raw.drain(..announced.map_or(0, |(_, mark)| mark));
        let head = &decoder.raw[..decoder.raw.len().min(1024)];
        let head = announced.map_or(UTF_8, |(encoding, _)| encoding).decode_without_bom_handling(head).0.into_owned();
        if head.starts_with('\u{FEFF}') {
            decoder.fault(&ENCODING, 0, true, "the document starts with two byte-order marks".to_owned());
        }
        match (announced, declared_encoding(&head)) {
            (Some((actual, mark)), declared) => decoder.follow_mark(actual, mark > 0, declared),
            (None, Some((label, offset))) => decoder.follow_declaration(label, offset)?,
            (None, None) => {}
        }
        Ok(decoder)
    }

    fn follow_mark(&mut self, actual: &'static Encoding, marked: bool, declared: Option<(&str, u64)>) {
        self.codec = Codec::Library(actual.new_decoder_without_bom_handling());
        self.origin = format!("{}, as its first bytes announce", actual.name());
        let agrees = |label: &str| {
            Encoding::for_label(label.as_bytes()) == Some(actual)
                || actual != UTF_8 && label.eq_ignore_ascii_case("UTF-16")
        };
        match declared {
            Some((label, offset)) if !agrees(label) => {
                let message =
                    format!("the encoding is declared as {}, but the bytes are {}", quote(label), actual.name());
                self.fault(&ENCODING, offset, false, message);
            }
            None if !marked => self.fault(&ENCODING, 0, false, "UTF-16 needs a byte-order mark".to_owned()),
            _ => {}
        }
    }

    fn follow_declaration(&mut self, label: &str, offset: u64) -> Result<(), Error> {
        self.origin = format!("{}, the declared encoding", quote(label));
        let lower = label.to_ascii_lowercase();
        match Encoding::for_label_no_replacement(label.as_bytes()) {
            Some(encoding) if encoding == UTF_16LE || encoding == UTF_16BE => {
                let message = format!("the encoding is declared as {}, but the bytes are not UTF-16", quote(label));
                self.fault(&ENCODING, offset, false, message);
            }
            Some(encoding) => {
                self.could_be_utf8 = encoding.is_single_byte();
                self.codec = match encoding == WINDOWS_1252 {
                    true if lower.contains("ascii") || lower.starts_with("ansi_") => Codec::Ascii,
                    true if !lower.contains("1252") => Codec::Latin1,
                    _ => Codec::Library(encoding.new_decoder_without_bom_handling()),
                };
            }
            None if ["ibm", "cp", "ebcdic", "iso-2022", "utf-7", "hz-"].iter().any(|real| lower.starts_with(real)) => {
                return Err(Error::Unsupported(format!("XML in {} cannot be read; save it as UTF-8", quote(label))));
            }
            None => self.fault(&ENCODING_NAME, offset, true, format!("{} is not a known encoding", quote(label))),
        }
        Ok(())
    }

    fn fault(&mut self, rule: &'static Rule, offset: u64, spoils: bool, message: String) {
        if !self.faults.iter().any(|(fault, spoilt)| fault.rule.id == rule.id && *spoilt >= spoils) {
            self.faults.push((Fault { rule, offset, message }, spoils));
        }
    }

    pub(super) fn into_faults(mut self) -> Vec<(Fault, bool)> {
        let (suspect, spoilt) = (self.could_be_utf8, self.faults.iter().any(|(_, spoils)| *spoils));
        self.faults.retain(|(fault, _)| fault.rule.id != ENCODING_SUSPECT.id || suspect && !spoilt);
        self.faults
    }

    fn refill(&mut self) -> io::Result<()> {
        self.offset += self.text.len() as u64;
        self.text.clear();
        self.consumed = 0;
        if self.raw.is_empty() {
            self.ended = self.bytes.by_ref().take(CHUNK).read_to_end(&mut self.raw)? == 0;
        }
        let mut raw = std::mem::take(&mut self.raw);
        let mut decoded = String::new();
        let mut rest = &raw[..];
        loop {
            let malformed = self.decode_some(&mut rest, &mut decoded);
            self.append(&decoded);
            let Some(byte) = malformed else { break };
            let message = format!(
                "byte {byte:#04X} is not valid in {}; declare the encoding that the file is saved in",
                self.origin
            );
            self.fault(&ENCODING, self.offset + self.text.len() as u64, true, message);
            self.append("\u{FFFD}");
        }
        if self.could_be_utf8 && !raw.is_ascii() {
            self.suspect_utf8(&raw);
        }
        raw.clear();
        self.raw = raw;
        Ok(())
    }

    /// Decodes from `rest` up to its end, or up to and past a malformed byte, which it returns.
    fn decode_some(&mut self, rest: &mut &[u8], decoded: &mut String) -> Option<u8> {
        decoded.clear();
        let (read, malformed) = match &mut self.codec {
            Codec::Latin1 => {
                decoded.push_str(&encoding_rs::mem::decode_latin1(rest));
                (rest.len(), None)
            }
            Codec::Ascii => {
                let valid = Encoding::ascii_valid_up_to(rest);
                decoded.push_str(&String::from_utf8_lossy(&rest[..valid]));
                ((valid + 1).min(rest.len()), rest.get(valid).copied())
            }
            Codec::Library(decoder) => {
                decoded.reserve(3 * rest.len() + 16);
                match decoder.decode_to_string_without_replacement(rest, decoded, self.ended) {
                    (DecoderResult::Malformed(length, after), read) => {
                        let first = read.saturating_sub(usize::from(length + after));
                        (read, Some(rest.get(first).copied().unwrap_or_default()))
                    }
                    (_, read) => (read, None),
                }
            }
        };
        *rest = &rest[read..];
        malformed
    }

    fn append(&mut self, decoded: &str) {
        let start = self.text.len();
        let mut rest = decoded.as_bytes();
        while !rest.is_empty() {
            if std::mem::take(&mut self.after_return) && rest[0] == b'\n' {
                rest = &rest[1..];
            }
            let line = memchr::memchr(b'\r', rest).unwrap_or(rest.len());
            self.text.extend(&rest[..line]);
            if line < rest.len() {
                self.text.push(b'\n');
                self.after_return = true;
            }
            rest = &rest[(line + 1).min(rest.len())..];
        }
        let added = &self.text[start..];
        // Without a branch this vectorises; the exact search runs only where it may find something.
        let suspicious = |byte: u8| (byte < 0x20) & (byte != b'\n') & (byte != b'\t') | (byte == 0xEF);
        if added.iter().fold(false, |found, &byte| found | suspicious(byte)) {
            let text = String::from_utf8_lossy(added);
            if let Some((at, character)) = text.char_indices().find(|&(_, character)| !is_allowed(character)) {
                let message = format!("the character U+{:04X} is not allowed in XML", u32::from(character));
                self.fault(&CHARACTER, self.offset + (start + at) as u64, true, message);
            }
        }
    }

    /// Real one-byte text with accents is almost never valid UTF-8 as well.
    fn suspect_utf8(&mut self, raw: &[u8]) {
        let whole_characters = &raw[raw.iter().take(3).take_while(|&&byte| byte & 0xC0 == 0x80).count()..];
        self.could_be_utf8 = !std::str::from_utf8(whole_characters).is_err_and(|error| error.error_len().is_some());
        let message = format!("this looks like UTF-8, and is garbled when read as {}", self.origin);
        self.fault(&ENCODING_SUSPECT, self.offset + Encoding::ascii_valid_up_to(&self.text) as u64, false, message);
    }
}

pub(super) fn is_allowed(character: char) -> bool {
    !matches!(character, '\0'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x1F' | '\u{FFFE}' | '\u{FFFF}')
}

/// The encoding that the declaration names, and where. The parser checks the declaration's syntax.
fn declared_encoding(head: &str) -> Option<(&str, u64)> {
    let declaration = &head[..head.find("?>")?];
    let at = declaration.find("encoding").filter(|_| declaration.trim_start().starts_with("<?xml"))?;
    let mut cursor = Cursor::new(&declaration[at + "encoding".len()..], 0);
    cursor.equals().then(|| cursor.quoted()).flatten().map(|label| (label, at as u64))
}

impl<R: Read> BufRead for Decoder<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.consumed == self.text.len() && !self.ended {
            self.refill()?;
        }
        Ok(&self.text[self.consumed..])
    }

    fn consume(&mut self, amount: usize) {
        self.consumed += amount;
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let amount = self.fill_buf()?.read(into)?;
        self.consume(amount);
        Ok(amount)
    }
}

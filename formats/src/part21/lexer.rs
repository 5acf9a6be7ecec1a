//! Tokens. A malformed one is reported here, and passed on as what it most resembles.

use super::exchange::{Exchange, Span, Value};
use super::forms::cover;
use super::strings;
use crate::checker::Checker;
use crate::coverage::Kind;
use crate::rule::Rule;
use crate::text::quote;

rules! {
    KEYWORD: Error, Reject, "p21.keyword", "ISO 10303-21, keywords", "A keyword has no lower-case letter.";
    NUMBER: Error, Reject, "p21.number", "ISO 10303-21, integers and reals",
        "An integer is digits with an optional sign. A real also has a point after at least one digit, and may have an exponent after `E`.";
    NAME: Error, Reject, "p21.name", "5", "An instance name is `#` and 1 to 9 digits.";
    NAME_ZERO: Warning, Survive, "p21.name.zero", "ISO 10303-21, instance names", "No instance is named `#0`.";
    ENUMERATION: Error, Reject, "p21.enumeration", "ISO 10303-21, enumerations",
        "An enumerated value is an upper-case name between two points.";
    BINARY: Error, Reject, "p21.binary", "ISO 10303-21, binaries",
        "A binary is a digit from 0 to 3 and upper-case hexadecimal digits, in double quotes.";
    pub(super) TRUNCATED: Error, Reject, "p21.truncated", "5",
        "Every string, comment and section is closed, and the file ends with `END-ISO-10303-21;`.";
}

pub(super) const NAME_DIGITS: &str = "p21 digits of an instance name";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token {
    Keyword(Span),
    Name(u32),
    Value(Value),
    Scope,
    EndScope,
    /// Punctuation, or a byte that begins no token.
    Sign(u8),
    End,
}

pub(super) struct Lexer<'a> {
    pub file: &'a mut Exchange,
    pub checker: &'a mut Checker,
    /// The current token, and where it starts.
    pub token: Token,
    pub start: usize,
    at: usize,
    is_truncated: bool,
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The value of a number that is spelled as the grammar asks.
fn number(spelled: &[u8]) -> Option<Value> {
    fn after_digits(bytes: &[u8]) -> &[u8] {
        &bytes[bytes.iter().take_while(|byte| byte.is_ascii_digit()).count()..]
    }
    fn after_integer(bytes: &[u8]) -> Option<&[u8]> {
        let digits = if matches!(bytes.first()?, b'+' | b'-') { &bytes[1..] } else { bytes };
        digits.first()?.is_ascii_digit().then(|| after_digits(digits))
    }
    let value = std::str::from_utf8(spelled).ok()?.parse().ok()?;
    match after_integer(spelled)? {
        [] => Some(Value::Integer(value)),
        [b'.', fraction @ ..] => match after_digits(fraction) {
            [] => Some(Value::Real(value)),
            [b'E', exponent @ ..] => after_integer(exponent)?.is_empty().then_some(Value::Real(value)),
            _ => None,
        },
        _ => None,
    }
}

impl<'a> Lexer<'a> {
    pub fn new(file: &'a mut Exchange, checker: &'a mut Checker) -> Self {
        let mut lexer = Self { file, checker, token: Token::End, start: 0, at: 0, is_truncated: false };
        lexer.advance();
        lexer
    }

    pub fn report(&mut self, rule: &'static Rule, message: impl Into<String>) {
        self.checker.report(rule, self.file.place(self.start), message);
    }

    /// Reports, once, that the file ends too soon.
    pub fn truncated(&mut self, message: &str) {
        if !std::mem::replace(&mut self.is_truncated, true) {
            self.report(&TRUNCATED, message);
        }
        self.file.is_partial = true;
        self.at = self.file.stream.bytes.len();
    }

    fn spelling(&self) -> &[u8] {
        &self.file.stream.bytes[self.start..self.at]
    }

    /// The current token, for a message.
    pub fn quoted(&self) -> String {
        let spelled = String::from_utf8_lossy(self.spelling());
        match spelled.chars().next().filter(|first| !first.is_ascii()) {
            // It may be invisible, as a no-break space is.
            Some(first) => format!("the character U+{:04X}, which is not ASCII,", u32::from(first)),
            None => quote(&spelled),
        }
    }

    fn rest(&self) -> &[u8] {
        &self.file.stream.bytes[self.at..]
    }

    /// Whether `=` follows the current token.
    pub fn is_before_equals(&self) -> bool {
        self.rest().trim_ascii_start().starts_with(b"=")
    }

    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) {
        self.at += self.rest().iter().take_while(|&&byte| wanted(byte)).count();
    }

    fn take(&mut self, wanted: &[u8]) -> bool {
        let found = self.rest().starts_with(wanted);
        self.at += if found { wanted.len() } else { 0 };
        found
    }

    fn skip_blanks(&mut self) {
        loop {
            // Control characters have a rule of their own.
            self.take_while(|byte| byte <= b' ' || byte == 127);
            self.start = self.at;
            if self.take(b"/*") {
                cover(self.checker, "comment");
                match memchr::memmem::find(self.rest(), b"*/") {
                    Some(length) => self.at += length + 2,
                    None => self.truncated("this comment is never closed"),
                }
            } else if !self.take(b"\\N\\") && !self.take(b"\\F\\") {
                return;
            }
        }
    }

    pub fn advance(&mut self) {
        self.skip_blanks();
        let Some(&first) = self.rest().first() else {
            self.token = Token::End;
            return;
        };
        self.at += 1;
        let before_digit = self.rest().first().is_some_and(u8::is_ascii_digit);
        self.token = match first {
            b'#' => self.name(),
            b'0'..=b'9' | b'+' | b'-' => self.number(),
            b'.' if before_digit => self.number(),
            b'.' => self.enumeration(),
            b'\'' => self.string(),
            b'"' => self.binary(),
            b'$' => Token::Value(Value::Unset),
            b'*' => Token::Value(Value::Derived),
            b'&' if self.take(b"SCOPE") => Token::Scope,
            // Only a line break may part it from the keyword after it.
            b'E' if self.take(b"NDSCOPE") => Token::EndScope,
            b'!' if self.rest().first().is_some_and(u8::is_ascii_alphabetic) => self.keyword(),
            b'A'..=b'Z' | b'a'..=b'z' | b'_' => self.keyword(),
            0x80.. => {
                self.take_while(|byte| byte & 0xC0 == 0x80);
                Token::Sign(first)
            }
            other => Token::Sign(other),
        };
    }

    fn malformed(&mut self, rule: &'static Rule, why: &str) -> Token {
        self.report(rule, format!("{} {why}", self.quoted()));
        Token::Value(Value::Faulty)
    }

    fn keyword(&mut self) -> Token {
        self.take_while(is_word);
        if self.spelling().eq_ignore_ascii_case(b"ISO") || self.spelling().eq_ignore_ascii_case(b"END") {
            self.take_while(|byte| is_word(byte) || byte == b'-');
        }
        if self.spelling().iter().any(u8::is_ascii_lowercase) {
            self.malformed(&KEYWORD, "has lower-case letters");
            self.file.stream.bytes[self.start..self.at].make_ascii_uppercase();
        }
        Token::Keyword(Span::new(self.start, self.at))
    }

    fn name(&mut self) -> Token {
        self.take_while(|byte| byte.is_ascii_digit());
        let digits = &self.spelling()[1..];
        let count = digits.len();
        let name = digits.iter().fold(0_u32, |name, digit| name.wrapping_mul(10).wrapping_add(u32::from(digit - b'0')));
        if count >= 9 {
            self.checker.cover(if count == 9 { Kind::AtLimit } else { Kind::PastLimit }, || NAME_DIGITS.to_owned());
        }
        if count == 0 {
            return self.malformed(&NAME, "is followed by no digit");
        } else if count > 9 {
            self.malformed(&NAME, "has more than 9 digits");
        } else if name == 0 {
            self.malformed(&NAME_ZERO, "is no name; names start at `#1`");
        }
        Token::Name(name)
    }

    fn number(&mut self) -> Token {
        self.take_while(|byte| is_word(byte) || matches!(byte, b'.' | b'+' | b'-'));
        match number(self.spelling()) {
            Some(value) => Token::Value(value),
            None => self.malformed(&NUMBER, "is not a number; write it like `5`, `0.5` or `5.E-1`"),
        }
    }

    fn enumeration(&mut self) -> Token {
        self.take_while(is_word);
        let name = Span::new(self.start + 1, self.at);
        if self.take(b".") && name.end > name.start && !self.spelling().iter().any(u8::is_ascii_lowercase) {
            return Token::Value(Value::Enumeration(name));
        }
        self.malformed(&ENUMERATION, "is not an upper-case name between two points")
    }

    fn binary(&mut self) -> Token {
        self.take_while(|byte| !matches!(byte, b'"' | b';'));
        let is_digit = |byte: &u8| matches!(byte, b'0'..=b'9' | b'A'..=b'F');
        let is_sound = matches!(self.spelling(), [_, b'0'..=b'3', digits @ ..] if digits.iter().all(is_digit));
        if self.take(b"\"") && is_sound {
            return Token::Value(Value::Binary);
        }
        self.malformed(&BINARY, "is not a binary; a string takes single quotes")
    }

    fn string(&mut self) -> Token {
        let start = self.file.strings.len();
        let scanned = strings::scan(&self.file.stream.bytes[self.at..], &mut self.file.strings, self.checker);
        let Some(length) = scanned.length else {
            self.truncated("this string is never closed");
            return Token::End;
        };
        let first = self.at;
        self.at += length;
        if let Some(fault) = scanned.fault {
            let message = "this backslash begins no whole directive; write `\\\\` for a backslash";
            self.checker.report(&strings::DIRECTIVE, self.file.place(first + fault), message);
            return Token::Value(Value::Faulty);
        }
        Token::Value(Value::Text(Span::new(start, self.file.strings.len())))
    }
}

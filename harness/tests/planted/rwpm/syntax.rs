//! A small parser of exchange structures, which stops at the first fault.

use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq)]
pub enum Parameter {
    Null,
    Whole(i64),
    Real(f64),
    Text(String),
    Word(String),
    Name(u64),
    List(Vec<Parameter>),
}

pub type Instances = BTreeMap<u64, (String, Vec<Parameter>)>;

struct Parser<'a> {
    rest: &'a str,
    quirk: &'a str,
    instances: Instances,
}

pub fn parse(file: &[u8], quirk: &str) -> Option<Instances> {
    if quirk == "2-megabytes" && file.len() > 1 << 21 {
        return None;
    }
    let mut text = std::str::from_utf8(file).ok()?.replace('\n', "");
    if quirk == "no-lone-returns" && text.contains('\r') && !file.contains(&b'\n') {
        return None;
    }
    if quirk != "no-carriage-returns" {
        text = text.replace('\r', "");
    }
    while let Some((start, end)) =
        text.find("/*").zip(text.find("*/")).filter(|(start, end)| quirk == "comments-in-strings" && start < end)
    {
        text.replace_range(start..end + 2, "");
    }
    let mut parser = Parser { rest: &text, quirk, instances: Instances::new() };
    parser.all(&["ISO-10303-21", ";", "HEADER", ";"])?;
    for wanted in ["FILE_DESCRIPTION", "FILE_NAME", "FILE_SCHEMA"] {
        parser.eat(wanted)?;
        let parameters = parser.list()?;
        parser.eat(";")?;
        let is_ours =
            |name: &str| name == "RWPM_SCHEMA" || name.starts_with("RWPM_SCHEMA {") && quirk != "no-object-identifier";
        let names_ours = matches!(&parameters[..], [Parameter::List(names)] if matches!(&names[..], [Parameter::Text(name)] if is_ours(name)));
        if wanted == "FILE_SCHEMA" && !names_ours && quirk != "any-schema" {
            return None;
        }
    }
    while quirk != "three-header-entities" && parser.eat("!").is_some() {
        parser.record()?;
        parser.eat(";")?;
    }
    parser.all(&["ENDSEC", ";", "DATA", ";"])?;
    parser.instances(0)?;
    parser.all(&["ENDSEC", ";"])?;
    if quirk != "no-end-needed" {
        parser.all(&["END-ISO-10303-21", ";"])?;
    }
    Some(parser.instances)
}

impl<'a> Parser<'a> {
    fn skip(&mut self) {
        while let [b' ' | b'/', ..] = self.rest.as_bytes() {
            self.rest = self.rest.trim_start_matches(' ');
            let Some(inside) = self.rest.strip_prefix("/*").filter(|_| self.quirk != "no-comments") else { return };
            let inside = if self.quirk == "comment-shares-its-star" { &self.rest[1..] } else { inside };
            let Some((_, after)) = inside.split_once("*/") else { return };
            self.rest = after;
        }
    }

    fn eat(&mut self, token: &str) -> Option<()> {
        self.skip();
        if self.rest.as_bytes().first() != token.as_bytes().first() {
            return None;
        }
        self.rest.strip_prefix(token).map(|rest| self.rest = rest)
    }

    fn all(&mut self, tokens: &[&str]) -> Option<()> {
        tokens.iter().try_for_each(|token| self.eat(token))
    }

    fn run(&mut self, belongs: impl Fn(u8) -> bool) -> &'a str {
        let (bytes, mut length) = (self.rest.as_bytes(), 0);
        while length < bytes.len() && belongs(bytes[length]) {
            length += 1;
        }
        let (run, rest) = self.rest.split_at(length);
        self.rest = rest;
        run
    }

    fn word(&mut self) -> String {
        let any_case = self.quirk == "any-case";
        self.run(|c| c.is_ascii_uppercase() || c == b'_' || any_case && c.is_ascii_lowercase()).to_ascii_uppercase()
    }

    fn name(&mut self) -> Option<u64> {
        let digits = self.run(|c| c.is_ascii_digit());
        let name = digits.parse::<u64>().ok().filter(|_| digits.len() <= 9)?;
        match self.quirk {
            "short-names" if digits.len() > 6 => None,
            "no-leading-zeros" if digits.starts_with('0') => None,
            "16-bit-names" => Some(name & 0xFFFF),
            "names-as-floats" => Some(name as f32 as u64),
            _ => Some(name),
        }
    }

    fn instances(&mut self, depth: usize) -> Option<usize> {
        let deepest = match self.quirk {
            "flat-scopes" => 1,
            "scopes-five-deep" => 5,
            _ => usize::MAX,
        };
        let mut count = 0;
        while self.eat("#").is_some() {
            let name = self.name()?;
            self.eat("=")?;
            if self.quirk != "no-scopes" && depth < deepest && self.eat("&SCOPE").is_some() {
                self.instances(depth + 1).filter(|&inner| inner > 0)?;
                self.eat("ENDSCOPE")?;
                if self.quirk != "no-exports" && self.eat("/").is_some() {
                    while self.eat("#").and_then(|()| self.name()).map(|_| self.eat(",").is_some())? {}
                    self.eat("/")?;
                }
            }
            let record = if self.eat("(").is_some() { self.complex()? } else { self.record()? };
            self.eat(";").or_else(|| (self.quirk == "any-terminator").then(|| self.eat(",")).flatten())?;
            if self.instances.insert(name, record).is_some() && self.quirk != "last-name-wins" {
                return None;
            }
            count += 1;
        }
        Some(count)
    }

    fn record(&mut self) -> Option<(String, Vec<Parameter>)> {
        self.skip();
        Some((self.word(), self.list()?))
    }

    /// The records of a complex instance as one. In this schema a supertype with attributes sorts before its subtypes.
    fn complex(&mut self) -> Option<(String, Vec<Parameter>)> {
        let (mut leaves, mut all) = (Vec::new(), Vec::new());
        while self.eat(")").is_none() {
            let (keyword, parameters) = self.record()?;
            all.extend(parameters);
            if !["BOUNDED_CURVE", "NOTCH_FEATURE", "PATTERN_GEOMETRY_ENTITY"].contains(&&*keyword) {
                leaves.push(keyword);
            }
        }
        leaves.pop().filter(|_| leaves.is_empty() && self.quirk != "no-complex-instances").map(|leaf| (leaf, all))
    }

    fn list(&mut self) -> Option<Vec<Parameter>> {
        self.eat("(")?;
        let mut items = Vec::new();
        while self.eat(")").is_none() {
            if !items.is_empty() {
                self.eat(",")?;
            }
            items.push(self.parameter()?);
        }
        Some(items)
    }

    fn parameter(&mut self) -> Option<Parameter> {
        self.skip();
        if let [b'0'..=b'9', ..] = self.rest.as_bytes() {
            self.number()
        } else if self.eat("$").is_some() {
            Some(Parameter::Null)
        } else if self.eat("#").is_some() {
            let name = self
                .name()
                .filter(|name| self.quirk != "backward-references-only" || self.instances.contains_key(name));
            name.map(Parameter::Name)
        } else if self.eat("'").is_some() {
            let text = self.string()?;
            Some(if text.is_empty() && self.quirk == "empty-is-unset" {
                Parameter::Null
            } else {
                Parameter::Text(text)
            })
        } else if self.rest.starts_with('(') {
            self.list().map(Parameter::List)
        } else if self.rest.strip_prefix('.').is_some_and(|rest| rest.starts_with(char::is_alphabetic)) {
            self.eat(".")?;
            let word = self.word();
            self.eat(".").map(|()| Parameter::Word(word))
        } else {
            self.number()
        }
    }

    fn number(&mut self) -> Option<Parameter> {
        let mut number = self.run(|c| matches!(c, b'0'..=b'9' | b'+' | b'-' | b'.' | b'E' | b'e'));
        let (mut has_point, mut has_small_e) = (false, false);
        for byte in number.as_bytes() {
            (has_point, has_small_e) = (has_point || *byte == b'.', has_small_e || *byte == b'e');
        }
        let starts_well = matches!(number.as_bytes(), [b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..]);
        match self.quirk {
            "any-number" if number.parse::<i64>().is_err() => return number.parse().ok().map(Parameter::Real),
            "no-exponents" if number.contains('E') => return None,
            "signed-exponents-only" if number.contains('E') && !number.contains("E+") && !number.contains("E-") => {
                return None;
            }
            "no-digitless-fractions" if number.contains(".E") => return None,
            "no-noise" if number.contains("E-17") => return None,
            "two-digit-exponents" => {
                number = &number[..number.find('E').map_or(number.len(), |at| number.len().min(at + 4))]
            }
            "32-character-numbers" => number = &number[..number.len().min(32)],
            "octal-quantities" if !has_point => return i64::from_str_radix(number, 8).ok().map(Parameter::Whole),
            "four-decimals" if has_point => {
                return number.parse().ok().map(|real: f64| Parameter::Real((real * 1e4).round() / 1e4));
            }
            _ => {}
        }
        match has_point {
            true => number.parse().ok().filter(|_| starts_well && !has_small_e).map(Parameter::Real),
            false => number.parse().ok().map(Parameter::Whole),
        }
    }

    fn string(&mut self) -> Option<String> {
        let (mut text, mut is_cyrillic) = (String::new(), false);
        loop {
            text.push_str(self.run(|c| c != b'\'' && c != b'\\'));
            if let Some(pair) = self.rest.get(..2).filter(|pair| ["''", "\\\\"].contains(pair)) {
                let keeps =
                    self.quirk == if pair == "''" { "keeps-doubled-quotes" } else { "keeps-doubled-backslashes" };
                text.push_str(if keeps { pair } else { &pair[..1] });
                self.rest = &self.rest[2..];
            } else if self.rest.starts_with('\\') {
                let decoded = self.directive(&mut is_cyrillic)?;
                text.extend(decoded.into_iter().filter(|_| self.quirk != "drops-directives"));
            } else {
                self.eat("'")?;
                return Some(match self.quirk {
                    "trims-strings" => text.trim().to_owned(),
                    "trims-quotes" => text.trim_matches('\'').to_owned(),
                    "undoubles-twice" => text.replace("\\\\", "\\"),
                    "4096-character-texts" => text.chars().take(4096).collect(),
                    _ => text,
                });
            }
        }
    }

    /// Of the parts of ISO 8859 it knows the first, and the letters of the fifth.
    fn directive(&mut self, is_cyrillic: &mut bool) -> Option<Vec<char>> {
        let (name, rest) = self.rest[1..].split_once('\\')?;
        let (digits, width, length) = match name {
            "PA" | "PE" => {
                (*is_cyrillic, self.rest) = (name == "PE" && self.quirk != "one-code-page", rest);
                return Some(Vec::new());
            }
            "S" => {
                let low =
                    rest.bytes().next().filter(|&low| low != b'\'' || self.quirk != "shifted-quote-ends-string")?;
                self.rest = rest.get(1..)?;
                return Some(vec![char::from_u32(u32::from(low) + if *is_cyrillic { 0x3E0 } else { 0x80 })?]);
            }
            "X" => (rest.get(..2)?, 2, 2),
            "X2" | "X4" => {
                let digits = rest.split_once("\\X0\\")?.0;
                (digits, if name == "X2" { 4 } else { 8 }, digits.len() + 4)
            }
            _ => return None,
        };
        self.rest = &rest[length..];
        let code = |at: usize| char::from_u32(u32::from_str_radix(digits.get(at..at + width)?, 16).ok()?);
        (0..if self.quirk == "one-code-per-directive" { 1 } else { digits.len() }).step_by(width).map(code).collect()
    }
}

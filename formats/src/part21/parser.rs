//! Sections, instances and parameters.

use super::exchange::{Exchange, Instance, Record, Span, Value};
use super::forms::cover;
use super::lexer::{Lexer, Token};
use crate::checker::Checker;
use crate::error::Error;
use crate::limit::Limit;
use crate::rule::Rule;

rules! {
    SECTIONS: Error, Reject, "p21.sections", "5",
        "A file is `ISO-10303-21;`, a header section, a data section and `END-ISO-10303-21;`. Each section ends with `ENDSEC;`.";
    TRAILER: Error, Survive, "p21.trailer", "5", "Nothing follows `END-ISO-10303-21;`.";
    SYNTAX: Error, Reject, "p21.syntax", "ISO 10303-21, data section",
        "An instance is a name, `=`, and one record or several in parentheses. Commas separate parameters, and none trails.";
    TERMINATOR: Error, Reject, "p21.terminator", "ISO 10303-21, data section", "Every instance and header entity ends with `;`.";
    SCOPE: Error, Reject, "p21.scope", "ISO 10303-21, scope",
        "`&SCOPE` is followed by one or more instances, `ENDSCOPE`, an optional list of names between slashes, and the owner's record.";
    SCOPE_EDITION: Error, Survive, "p21.scope.edition", "ISO 10303-21, scope",
        "A file whose implementation level is of the second edition or later has no scope.";
}

/// Why parsing stopped.
enum Stop {
    /// A fault has been reported, and the next instance may be sound.
    Fault,
    Fatal(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Fatal(error)
    }
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    /// The items of the lists that are still open.
    pending: Vec<Value>,
    edition: Option<u8>,
}

/// Fills `file` from its stream, and says whether its header was read without a fault.
pub(super) fn parse(file: &mut Exchange, checker: &mut Checker) -> Result<bool, Error> {
    let mut parser = Parser { lexer: Lexer::new(file, checker), pending: Vec::new(), edition: None };
    let has_start = parser.marker("ISO-10303-21");
    if !parser.marker("HEADER") && !has_start {
        parser.lexer.file.is_partial = true;
        return Ok(false);
    }
    let has_header = parser.header()?;
    parser.edition = parser.lexer.file.edition();
    parser.data()?;
    if parser.marker("END-ISO-10303-21") && parser.lexer.token != Token::End {
        parser.refuse_later_sections()?;
        parser.lexer.report(&TRAILER, format!("{} follows the end of the file", parser.lexer.quoted()));
    }
    Ok(has_header)
}

impl Parser<'_> {
    fn is_at(&self, keyword: &str) -> bool {
        matches!(self.lexer.token, Token::Keyword(span) if self.lexer.file.word(span) == keyword.as_bytes())
    }

    fn is_at_boundary(&self) -> bool {
        self.lexer.token == Token::End || ["ENDSEC", "DATA", "END-ISO-10303-21"].iter().any(|word| self.is_at(word))
    }

    fn take(&mut self, sign: u8) -> bool {
        let found = self.lexer.token == Token::Sign(sign);
        if found {
            self.lexer.advance();
        }
        found
    }

    fn unexpected(&mut self, rule: &'static Rule, wanted: &str) -> Stop {
        if self.lexer.token == Token::End {
            self.lexer.truncated(&format!("the file ends where {wanted} belongs"));
        } else {
            self.lexer.report(rule, format!("{} stands where {wanted} belongs", self.lexer.quoted()));
        }
        Stop::Fault
    }

    fn require(&mut self, sign: u8, rule: &'static Rule, wanted: &str) -> Result<(), Stop> {
        if self.take(sign) { Ok(()) } else { Err(self.unexpected(rule, wanted)) }
    }

    fn marker(&mut self, keyword: &str) -> bool {
        if !self.is_at(keyword) {
            self.unexpected(&SECTIONS, &format!("`{keyword};`"));
            return false;
        }
        self.lexer.advance();
        self.terminator();
        true
    }

    fn terminator(&mut self) {
        if !self.take(b';') {
            self.unexpected(&TERMINATOR, "`;`");
            self.take(b',');
        }
    }

    /// Goes on to where the next instance or entity may start.
    fn recover(&mut self, stop: Stop) -> Result<(), Error> {
        if let Stop::Fatal(error) = stop {
            return Err(error);
        }
        self.pending.clear();
        while !self.take(b';') && !self.is_at_boundary() && self.lexer.token != Token::EndScope {
            if matches!(self.lexer.token, Token::Name(_)) && self.lexer.is_before_equals() {
                break;
            }
            self.lexer.advance();
        }
        Ok(())
    }

    fn refuse_later_sections(&self) -> Result<(), Error> {
        match ["ANCHOR", "REFERENCE", "SIGNATURE"].iter().find(|word| self.edition == Some(3) && self.is_at(word)) {
            Some(word) => {
                Err(Error::Unsupported(format!("the {word} section of ISO 10303-21:2016 is not implemented")))
            }
            None => Ok(()),
        }
    }

    fn header(&mut self) -> Result<bool, Error> {
        let mut is_sound = true;
        while !self.is_at_boundary() && !matches!(self.lexer.token, Token::Name(_) | Token::EndScope) {
            let at = self.lexer.start;
            match self.record(0) {
                Ok(record) => {
                    self.lexer.file.header.push((at, record));
                    self.terminator();
                }
                Err(stop) => {
                    is_sound = false;
                    self.recover(stop)?;
                }
            }
        }
        Ok(self.marker("ENDSEC") && is_sound)
    }

    fn data(&mut self) -> Result<(), Error> {
        self.refuse_later_sections()?;
        loop {
            if self.is_at("DATA") {
                self.lexer.advance();
                if self.edition == Some(1) && self.lexer.token == Token::Sign(b'(') {
                    self.lexer.report(&SECTIONS, "in a file of the first edition `DATA` has no parameters");
                }
                match if self.lexer.token == Token::Sign(b'(') { self.list(0).err() } else { None } {
                    Some(stop) => self.recover(stop)?,
                    None => self.terminator(),
                }
            } else {
                self.unexpected(&SECTIONS, "`DATA;`");
            }
            self.instances(None, 0)?;
            self.marker("ENDSEC");
            if !self.is_at("DATA") {
                return Ok(());
            }
            if self.edition == Some(1) {
                self.lexer.report(&SECTIONS, "a file of the first edition has only one data section");
            }
        }
    }

    fn instances(&mut self, scope: Option<u32>, depth: u64) -> Result<(), Error> {
        while !self.is_at_boundary() {
            let outcome = match self.lexer.token {
                Token::Name(name) => self.instance(name, scope, depth),
                Token::EndScope if scope.is_some() => break,
                token @ (Token::Keyword(_)
                | Token::Value(_)
                | Token::Scope
                | Token::EndScope
                | Token::Sign(_)
                | Token::End) => {
                    let stop =
                        self.unexpected(if token == Token::EndScope { &SCOPE } else { &SYNTAX }, "an instance name");
                    if token != Token::Sign(b';') {
                        self.lexer.file.is_partial = true;
                        self.lexer.advance();
                    }
                    Err(stop)
                }
            };
            outcome.or_else(|stop| self.recover(stop))?;
        }
        Ok(())
    }

    fn instance(&mut self, name: u32, scope: Option<u32>, depth: u64) -> Result<(), Stop> {
        let (index, at, empty) = (self.lexer.file.instances.len(), self.lexer.start as u32, Span::default());
        self.require_room()?;
        let unread = Instance { name, at, records: empty, is_complex: false, values: empty, scope, scope_end: 0 };
        self.lexer.file.instances.push(unread);
        self.lexer.advance();
        self.require(b'=', &SYNTAX, "`=`")?;
        if self.lexer.token == Token::Scope {
            self.scope(index, depth + 1)?;
        }
        let (first_record, first_value) = (self.lexer.file.records.len(), self.lexer.file.values.len());
        let is_complex = self.take(b'(');
        loop {
            let record = self.record(depth)?;
            self.lexer.file.records.push(record);
            self.require_room()?;
            if !is_complex || self.take(b')') {
                break;
            }
        }
        if is_complex {
            cover(self.lexer.checker, "complex instance");
        }
        let file = &mut *self.lexer.file;
        let instance = &mut file.instances[index];
        instance.records = Span::new(first_record, file.records.len());
        instance.values = Span::new(first_value, file.values.len());
        instance.is_complex = is_complex;
        if !self.take(b';') {
            self.unexpected(&TERMINATOR, &format!("the `;` of `#{name}`"));
            self.take(b',');
        }
        Ok(())
    }

    fn scope(&mut self, owner: usize, depth: u64) -> Result<(), Stop> {
        self.lexer.checker.limits.require(Limit::Nesting, depth, || format!("a scope nested {depth} deep"))?;
        cover(self.lexer.checker, if depth > 1 { "nested scope" } else { "scope" });
        if self.edition > Some(1) {
            self.lexer.report(&SCOPE_EDITION, "the implementation level names an edition that has no `&SCOPE`");
        }
        self.lexer.advance();
        if self.lexer.token == Token::EndScope {
            self.lexer.report(&SCOPE, "a scope holds at least one instance");
        }
        let outcome = self.instances(Some(owner as u32), depth);
        self.lexer.file.instances[owner].scope_end = self.lexer.file.instances.len() as u32;
        outcome?;
        if self.lexer.token != Token::EndScope {
            self.lexer.file.is_partial = true;
            return Err(self.unexpected(&SCOPE, "`ENDSCOPE`"));
        }
        self.lexer.advance();
        if !self.take(b'/') {
            return Ok(());
        }
        cover(self.lexer.checker, "export list");
        loop {
            let Token::Name(name) = self.lexer.token else { return Err(self.unexpected(&SCOPE, "an exported name")) };
            self.lexer.file.exports.push((owner as u32, name));
            self.lexer.advance();
            if !self.take(b',') {
                return self.require(b'/', &SCOPE, "`,` or `/`");
            }
        }
    }

    fn require_room(&self) -> Result<(), Error> {
        let file = &self.lexer.file;
        let held = file.instances.len() + file.records.len() + file.values.len() + self.pending.len();
        self.lexer
            .checker
            .limits
            .require(Limit::Elements, held as u64, || "the number of instances and values".to_owned())
    }

    fn record(&mut self, depth: u64) -> Result<Record, Stop> {
        let Token::Keyword(keyword) = self.lexer.token else { return Err(self.unexpected(&SYNTAX, "a keyword")) };
        if self.is_at_boundary() {
            return Err(self.unexpected(&SYNTAX, "the name of an entity"));
        }
        self.lexer.advance();
        Ok(Record { keyword, parameters: self.list(depth)? })
    }

    fn list(&mut self, depth: u64) -> Result<Span, Stop> {
        self.lexer.checker.limits.require(Limit::Nesting, depth, || format!("a list nested {depth} deep"))?;
        self.require(b'(', &SYNTAX, "`(`")?;
        let first = self.pending.len();
        if !self.take(b')') {
            loop {
                let value = self.parameter(depth + 1)?;
                self.pending.push(value);
                self.require_room()?;
                if !self.take(b',') {
                    break;
                }
            }
            self.require(b')', &SYNTAX, "`,` or `)`")?;
        }
        let values = &mut self.lexer.file.values;
        let start = values.len();
        values.extend(self.pending.drain(first..));
        Ok(Span::new(start, values.len()))
    }

    fn parameter(&mut self, depth: u64) -> Result<Value, Stop> {
        let value = match self.lexer.token {
            Token::Value(value) => value,
            Token::Name(name) => Value::Reference(name),
            Token::Sign(b'(') => return self.list(depth).map(Value::List),
            Token::Keyword(_) => {
                if self.record(depth)?.parameters.range().len() == 1 {
                    return Ok(Value::Typed);
                }
                self.lexer.report(&SYNTAX, "the typed value before this does not hold exactly one parameter");
                return Ok(Value::Faulty);
            }
            Token::Scope | Token::EndScope | Token::Sign(_) | Token::End => {
                return Err(self.unexpected(&SYNTAX, "a parameter"));
            }
        };
        self.lexer.advance();
        Ok(value)
    }
}

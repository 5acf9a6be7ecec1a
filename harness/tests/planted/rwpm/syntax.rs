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
    let mut text = std::str::from_utf8(file).ok()?.replace('\n', "");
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
        let ours = [Parameter::List(vec![Parameter::Text("RWPM_SCHEMA".to_owned())])];
        if wanted == "FILE_SCHEMA" && parameters != ours && quirk != "any-schema" {
            return None;
        }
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
        self.rest = self.rest.trim_start_matches(' ');
        while let Some((_, after)) = self
            .rest
            .strip_prefix("/*")
            .and_then(|inside| inside.split_once("*/"))
            .filter(|_| self.quirk != "no-comments")
        {
            self.rest = after.trim_start_matches(' ');
        }
    }

    fn eat(&mut self, token: &str) -> Option<()> {
        self.skip();
        self.rest.strip_prefix(token).map(|rest| self.rest = rest)
    }

    fn all(&mut self, tokens: &[&str]) -> Option<()> {
        tokens.iter().try_for_each(|token| self.eat(token))
    }

    fn run(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let (run, rest) = self.rest.split_at(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        run
    }

    fn word(&mut self) -> String {
        let any_case = self.quirk == "any-case";
        self.run(|c| c.is_ascii_uppercase() || c == '_' || any_case && c.is_ascii_lowercase()).to_uppercase()
    }

    fn name(&mut self) -> Option<u64> {
        let digits = self.run(|c| c.is_ascii_digit());
        digits.parse().ok().filter(|_| digits.len() <= if self.quirk == "short-names" { 6 } else { 9 })
    }

    fn instances(&mut self, depth: usize) -> Option<usize> {
        let mut count = 0;
        while self.eat("#").is_some() {
            let name = self.name()?;
            self.eat("=")?;
            if self.quirk != "no-scopes" && (depth == 0 || self.quirk != "flat-scopes") && self.eat("&SCOPE").is_some()
            {
                self.instances(depth + 1).filter(|&inner| inner > 0)?;
                self.eat("ENDSCOPE")?;
                if self.quirk != "no-exports" && self.eat("/").is_some() {
                    while self.eat("#").and_then(|()| self.name()).map(|_| self.eat(",").is_some())? {}
                    self.eat("/")?;
                }
            }
            self.skip();
            let record = (self.word(), self.list()?);
            self.eat(";").or_else(|| (self.quirk == "any-terminator").then(|| self.eat(",")).flatten())?;
            if self.instances.insert(name, record).is_some() && self.quirk != "last-name-wins" {
                return None;
            }
            count += 1;
        }
        Some(count)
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
        if self.eat("$").is_some() {
            Some(Parameter::Null)
        } else if self.eat("#").is_some() {
            let name = self
                .name()
                .filter(|name| self.quirk != "backward-references-only" || self.instances.contains_key(name));
            name.map(Parameter::Name)
        } else if self.eat("'").is_some() {
            self.string().map(Parameter::Text)
        } else if self.rest.starts_with('(') {
            self.list().map(Parameter::List)
        } else if self.rest.strip_prefix('.').is_some_and(|rest| rest.starts_with(char::is_alphabetic)) {
            self.eat(".")?;
            let word = self.word();
            self.eat(".").map(|()| Parameter::Word(word))
        } else {
            let number = self.run(|c| c.is_ascii_digit() || "+-.Ee".contains(c));
            let is_real = number.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit())
                && number.contains('.')
                && !number.contains('e')
                && !(self.quirk == "no-exponents" && number.contains('E'));
            let real = number.parse().ok().filter(|_| is_real || self.quirk == "any-number");
            number.parse().ok().map(Parameter::Whole).or(real.map(Parameter::Real))
        }
    }

    /// It knows no directive but the doubled backslash.
    fn string(&mut self) -> Option<String> {
        let mut text = String::new();
        loop {
            text.push_str(self.run(|c| c != '\'' && c != '\\'));
            let doubled = self.rest.get(..2).filter(|pair| ["''", "\\\\"].contains(pair));
            let Some(pair) = doubled else { return self.eat("'").map(|()| text) };
            let keeps = self.quirk == if pair == "''" { "keeps-doubled-quotes" } else { "keeps-doubled-backslashes" };
            text.push_str(if keeps { pair } else { &pair[..1] });
            self.rest = &self.rest[2..];
        }
    }
}

//! References to characters and entities.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use super::cursor::Cursor;
use super::decode;
use super::fault::Stop;
use super::rules::{CHARACTER, REFERENCE, SYNTAX};
use crate::error::Error;
use crate::limit::Limit;
use crate::limits::Limits;
use crate::text::quote;

/// What a reference stands for.
pub(super) enum Referent<'a> {
    Character(char),
    Internal(&'a str),
    External,
}

/// The entities that a document declares, and how far they have been expanded.
pub(super) struct Entities {
    /// `None` for an entity whose text is in another file.
    pub declared: HashMap<String, Option<String>>,
    /// Whether a DTD in another file may declare more.
    pub incomplete: bool,
    pub limits: Limits,
    open: RefCell<Vec<String>>,
    expanded: Cell<u64>,
}

pub(super) fn external(name: &str) -> Error {
    Error::Unsupported(format!("the entity {} is defined outside the document, and is never fetched", quote(name)))
}

/// The character that `#65` or `#x41` stands for.
pub(super) fn character(reference: &str, offset: u64) -> Result<char, Stop> {
    let (digits, radix) = reference.strip_prefix("#x").map_or((&reference[1..], 10), |digits| (digits, 16));
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
        return Err(Stop::at(&REFERENCE, offset, format!("{} is not a character reference", quote(reference))));
    }
    let character = u32::from_str_radix(digits, radix).ok().and_then(char::from_u32).filter(|&c| decode::is_allowed(c));
    character
        .ok_or_else(|| Stop::at(&CHARACTER, offset, format!("{} is not a character that XML allows", quote(reference))))
}

pub(super) fn bare_ampersand(offset: u64) -> Stop {
    Stop::at(&REFERENCE, offset, "this `&` starts no reference; write `&amp;`")
}

pub(super) fn is_name(text: &str) -> bool {
    Cursor::new(text, 0).name() == Some(text)
}

impl Entities {
    pub fn new(limits: Limits) -> Self {
        Self { declared: HashMap::new(), incomplete: false, limits, open: RefCell::default(), expanded: Cell::new(0) }
    }

    /// Looks up what stands between `&` and `;`.
    pub fn resolve(&self, reference: &str, offset: u64) -> Result<Referent<'_>, Stop> {
        Ok(Referent::Character(match reference {
            "lt" => '<',
            "gt" => '>',
            "amp" => '&',
            "apos" => '\'',
            "quot" => '"',
            _ if reference.starts_with('#') => character(reference, offset)?,
            _ if !is_name(reference) => return Err(bare_ampersand(offset)),
            _ => {
                return match self.declared.get(reference) {
                    Some(Some(text)) => Ok(Referent::Internal(text)),
                    Some(None) => Ok(Referent::External),
                    None if self.incomplete => Ok(Referent::External),
                    None => {
                        Err(Stop::at(&REFERENCE, offset, format!("the entity {} is not declared", quote(reference))))
                    }
                };
            }
        }))
    }

    /// Counts `length` bytes that the document did not have to write out.
    pub fn spend(&self, length: usize) -> Result<(), Error> {
        self.expanded.set(self.expanded.get() + length as u64 + 1);
        self.limits
            .require(Limit::EntityExpansion, self.expanded.get(), || "the text that entities expand to".to_owned())
    }

    /// Runs `expand` inside the entity `name`, guarding against loops and blow-up.
    pub fn within(
        &self,
        name: &str,
        text: &str,
        offset: u64,
        expand: impl FnOnce() -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        if self.open.borrow().iter().any(|open| open == name) {
            return Err(Stop::at(&REFERENCE, offset, format!("the entity {} contains itself", quote(name))));
        }
        self.spend(text.len())?;
        self.open.borrow_mut().push(name.to_owned());
        self.limits
            .require(Limit::Nesting, self.open.borrow().len() as u64, || "the nesting of entities".to_owned())?;
        expand()?;
        self.open.borrow_mut().pop();
        Ok(())
    }

    /// Appends an attribute's value with references replaced and white space made blanks.
    pub fn normalise(&self, raw: &str, offset: u64, value: &mut String) -> Result<(), Stop> {
        let mut cursor = Cursor::new(raw, 0);
        while let Some(at) = cursor.rest.find(['&', '<', '\t', '\n', '\r']) {
            value.push_str(cursor.take(at));
            match cursor.take(1) {
                "<" => return Err(Stop::at(&SYNTAX, offset, "an attribute's value holds `<`; write `&lt;`")),
                "&" => {
                    let name = cursor.until(";").ok_or_else(|| bare_ampersand(offset))?;
                    match self.resolve(name, offset)? {
                        Referent::Character(character) => value.push(character),
                        Referent::Internal(text) => {
                            self.within(name, text, offset, || self.normalise(text, offset, value))?
                        }
                        Referent::External if self.declared.contains_key(name) => {
                            return Err(Stop::at(
                                &REFERENCE,
                                offset,
                                "an attribute's value refers to an external entity",
                            ));
                        }
                        Referent::External => return Err(external(name).into()),
                    }
                }
                _ => value.push(' '),
            }
        }
        value.push_str(cursor.rest);
        Ok(())
    }
}

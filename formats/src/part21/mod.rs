//! ISO 10303-21, the clear-text encoding of STEP, whatever the schema.
//!
//! The reader is strict, but goes on after a fault, so that one run reports them all.

mod exchange;
mod forms;
mod header;
mod lexer;
mod names;
mod parser;
mod stream;
mod strings;

use crate::checker::Checker;
use crate::coverage::{Item, Kind};
use crate::error::Error;
use crate::rule::Rule;
pub(crate) use exchange::{Exchange, Instance, Span, Value};
pub(crate) use stream::{Stream, decoded};

pub(crate) fn rules() -> Vec<&'static Rule> {
    [stream::RULES, lexer::RULES, strings::RULES, parser::RULES, header::RULES, names::RULES].concat()
}

/// The forms of the syntax that a complete set of files shows.
pub(crate) fn features() -> Vec<Item> {
    let forms = ["comment", "scope", "nested scope", "export list", "complex instance", "forward reference"];
    let forms = forms.into_iter().chain(strings::DIRECTIVES).map(|form| Item::new(Kind::Value, format!("p21 {form}")));
    forms.chain(Item::both_sides(lexer::NAME_DIGITS)).collect()
}

/// Whether a file starts as an exchange structure does.
pub(crate) fn is_exchange(head: &[u8]) -> bool {
    let head = decoded(head.to_vec()).0;
    head.trim_ascii_start().get(..12).is_some_and(|start| start.eq_ignore_ascii_case(b"ISO-10303-21"))
}

impl Exchange {
    /// Reads [`decoded`] text. `encoding` is the one that the file announced.
    pub fn read(text: &[u8], encoding: Option<&str>, checker: &mut Checker) -> Result<Self, Error> {
        let mut exchange = Self { stream: Stream::new(text)?, ..Self::default() };
        let has_header = parser::parse(&mut exchange, checker)?;
        if has_header {
            header::check(&exchange, checker);
        }
        stream::check_alphabet(text, encoding, exchange.edition() == Some(3), checker);
        names::resolve(&mut exchange, checker);
        Ok(exchange)
    }
}

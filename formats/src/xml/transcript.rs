//! What the strict layer makes of a document, in a form that can be held against another parser.

use super::attributes::Attribute;
use super::decode::Decoder;
use super::document::parse;
use super::sink::Sink;
use crate::checker::Checker;
use crate::error::Error;
use crate::finding::Finding;
use crate::options::Options;

#[derive(Default)]
struct Transcript(String);

impl Sink for Transcript {
    fn start(&mut self, name: &str, attributes: &[Attribute<'_>], _: u64) -> Result<(), Error> {
        let attributes: Vec<_> = attributes.iter().map(|attribute| (attribute.name, &*attribute.value)).collect();
        self.0 += &format!("({name}{attributes:?}");
        Ok(())
    }

    fn text(&mut self, text: &str, _: u64) -> Result<(), Error> {
        self.0 += text;
        Ok(())
    }

    fn end(&mut self) -> Result<(), Error> {
        self.0.push(')');
        Ok(())
    }
}

/// Each element as `(name[attributes]content)`, and the findings. It is for fuzzing, and no part of the stable interface.
pub fn transcribe(bytes: &[u8]) -> Result<(String, Vec<Finding>), Error> {
    let (mut transcript, mut checker) = (Transcript::default(), Checker::new(&Options::default(), true));
    parse("", bytes, &mut transcript, &mut checker)?;
    checker.locate("", Decoder::new(bytes)?)?;
    Ok((transcript.0, checker.into_report().findings))
}

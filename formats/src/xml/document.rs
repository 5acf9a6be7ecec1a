//! Reading a whole document, or only as far as its root.

use std::io::Read;

use super::decode::Decoder;
use super::fault::{Fault, Stop};
use super::sink::Sink;
use super::{cursor, parser};
use crate::checker::{Checker, Meaning, Place};
use crate::error::Error;

/// Parses one document into `sink`. False if a finding says why what the sink got cannot be trusted.
pub(crate) fn parse(part: &str, bytes: impl Read, sink: &mut impl Sink, checker: &mut Checker) -> Result<bool, Error> {
    parse_decoded(part, Decoder::new(bytes)?, sink, checker)
}

/// Parses a document that is embedded as text in another, where its declared encoding no longer applies.
pub(crate) fn parse_text(text: &str, sink: &mut impl Sink, checker: &mut Checker) -> Result<bool, Error> {
    parse_decoded("", Decoder::of_utf8(text.as_bytes()), sink, checker)
}

fn parse_decoded(
    part: &str,
    mut decoder: Decoder<impl Read>,
    sink: &mut impl Sink,
    checker: &mut Checker,
) -> Result<bool, Error> {
    let mut faults = Vec::new();
    let ended = parser::parse(&mut decoder, sink, &checker.limits, &mut faults);
    let mut faults: Vec<_> = faults.into_iter().map(|fault| (fault, false)).chain(decoder.into_faults()).collect();
    match ended {
        Ok(()) => {}
        // Bytes that are not text explain whatever follows them.
        Err(Stop::IllFormed(fault)) if faults.iter().any(|(first, fatal)| *fatal && first.offset <= fault.offset) => {}
        Err(Stop::IllFormed(fault)) => faults.push((fault, true)),
        Err(Stop::Failed(error)) => return Err(error),
    }
    let trusted = faults.iter().all(|(_, fatal)| !fatal);
    for (Fault { rule, offset, message }, fatal) in faults {
        checker.report_as(Meaning::unclear_if(fatal), rule, Place::at(part, offset), message);
    }
    Ok(trusted)
}

/// The name of the root element, if `bytes` starts like XML. It forgives what a check would not.
pub(crate) fn root_name(bytes: impl Read) -> Option<String> {
    use quick_xml::events::Event;
    let mut reader = quick_xml::Reader::from_reader(Decoder::new(bytes.take(1 << 20)).ok()?);
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer).ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(cursor::Cursor::new(&tag, 0).name()?.to_owned()),
            Event::Text(text) if !cursor::is_blank(&text) => return None,
            Event::Eof => return None,
            Event::End(_)
            | Event::Text(_)
            | Event::CData(_)
            | Event::Comment(_)
            | Event::Decl(_)
            | Event::PI(_)
            | Event::DocType(_)
            | Event::GeneralRef(_) => buffer.clear(),
        }
    }
}

//! Finds the document, plain or zipped, and checks its declaration.

use std::io::Read;

use encoding_rs::Encoding;

use super::gather;
use super::model::Model;
use crate::archive::{self, Archive, Container, Entry};
use crate::checker::{Checker, Meaning, Place};
use crate::error::Error;
use crate::source::Source;
use crate::text::{list, quote};
use crate::xml::Decoder;

rules! {
    ENTRY: Error, Reject, "amf.file.entry-name", "13.3",
        "A zipped file holds the document under the archive's own file name, outside any folder.";
    DECLARATION: Error, Survive, "amf.file.declaration", "6.1",
        "The document starts with an XML declaration that names its encoding.";
    ENCODING: Error, Survive, "amf.file.encoding", "6.1", "The encoding is UTF-8 or UTF-16.";
    UNKNOWN_ENCODING: Error, Reject, "amf.file.unknown-encoding", "6.1",
        "The declared encoding exists. A reader must not load a file in an encoding that it does not know.";
}

pub(super) fn is_amf(name: &str) -> bool {
    name.to_ascii_lowercase().ends_with(".amf") && !name.starts_with("__MACOSX/")
}

pub(super) fn read(source: &Source, probing: bool, checker: &mut Checker) -> Result<(Option<Model>, Container), Error> {
    let mut model = None;
    if !archive::is_zip(source)? {
        let head = head(source.open()?)?;
        return Ok((read_document("", &head, source.open()?, probing, checker)?, Container(None)));
    }
    let Some(mut archive) = Archive::open(source, checker)? else { return Ok((None, Container(None))) };
    if let Some(index) = find_entry(source, &archive.entries, checker).filter(|&index| archive.entries[index].readable)
    {
        let (part, head) = (archive.entries[index].name.clone(), head(archive.read(index)?)?);
        model = read_document(&part, &head, archive.read(index)?, probing, checker)?;
    }
    Ok((model, Container(Some(archive))))
}

/// The entry with the archive's name. Failing that, the only document: renaming a file does not change what it means.
fn find_entry(source: &Source, entries: &[Entry], checker: &mut Checker) -> Option<usize> {
    let archive_name = source.path().file_name().unwrap_or_default().to_string_lossy();
    entries.iter().position(|entry| entry.name == archive_name).or_else(|| {
        let documents: Vec<usize> = (0..entries.len()).filter(|&i| is_amf(&entries[i].name)).collect();
        let held = list(entries.iter().map(|entry| &*entry.name), "and");
        let message =
            format!("the archive has no entry {}, which is its own name; it holds {held}", quote(&archive_name));
        checker.report_as(Meaning::unclear_if(documents.len() != 1), &ENTRY, Place::default(), message);
        (documents.len() == 1).then(|| documents[0])
    })
}

fn head(bytes: impl Read) -> Result<String, Error> {
    let mut head = Vec::new();
    Decoder::new(bytes)?.take(1024).read_to_end(&mut head)?;
    Ok(String::from_utf8_lossy(&head).into_owned())
}

fn read_document(
    part: &str,
    head: &str,
    bytes: impl Read,
    probing: bool,
    checker: &mut Checker,
) -> Result<Option<Model>, Error> {
    let declaration = head.trim_start().strip_prefix("<?xml").filter(|rest| rest.starts_with(char::is_whitespace));
    let label =
        declaration.and_then(|rest| rest.split("?>").next()?.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    let place = Place::at(part, 0);
    if let Some(label) = label.filter(|label| Encoding::for_label_no_replacement(label.as_bytes()).is_none()) {
        checker.report(&UNKNOWN_ENCODING, place, format!("{} is not a known encoding; use UTF-8", quote(label)));
        return Ok(None);
    }
    let model = gather::read(part, bytes, probing, checker)?;
    match label {
        _ if model.is_none() => {}
        Some(label) if ["utf-8", "utf-16", "utf-16le", "utf-16be"].contains(&&*label.to_ascii_lowercase()) => {}
        Some(label) => {
            checker.report(&ENCODING, place, format!("the encoding is {}, not UTF-8 or UTF-16", quote(label)))
        }
        None if declaration.is_some() => checker.report(&DECLARATION, place, "the XML declaration names no encoding"),
        None => checker.report(&DECLARATION, place, "the document has no XML declaration"),
    }
    Ok(model)
}

//! Zip, encodings, numbers and ids.

use std::collections::HashMap;
use std::io::{Cursor, Read};

use roxmltree::{Document, Node, ParsingOptions};
use serde_json::{Value, json};

pub type Outcome<T> = Result<T, String>;
pub type Tag<'a> = Node<'a, 'a>;

/// One of the two descriptions that a tract may have.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Sampled,
    Vector,
}

#[derive(Clone, Copy)]
pub struct Reader<'a> {
    /// The one quirk that it has.
    pub quirk: &'a str,
    /// What it follows where a tract has both.
    pub prefers: Form,
}

pub fn all<'a>(parent: Tag<'a>, name: &'a str) -> impl DoubleEndedIterator<Item = Tag<'a>> + Clone {
    parent.children().filter(move |child| child.has_tag_name(name))
}

pub fn child<'a>(parent: Tag<'a>, name: &'a str) -> Outcome<Tag<'a>> {
    all(parent, name).next().ok_or(format!("no {name}"))
}

pub fn paths(component: Tag<'_>) -> impl Iterator<Item = Tag<'_>> + Clone {
    component
        .children()
        .filter(|child| ["perimeter", "closedPath", "openPath", "area"].contains(&child.tag_name().name()))
}

pub fn text<'a>(node: Tag<'a>, name: &str) -> Outcome<&'a str> {
    node.attribute(name).ok_or(format!("no {name}"))
}

pub fn word<'a>(node: Tag<'a>, name: &str, allowed: &[&str]) -> Outcome<&'a str> {
    text(node, name).ok().filter(|value| allowed.contains(value)).ok_or(format!("bad {name}"))
}

pub fn object<'a>(entries: impl Iterator<Item = Outcome<(&'a str, Value)>>) -> Outcome<Value> {
    entries.map(|entry| entry.map(|(key, value)| (key.to_owned(), value))).collect::<Outcome<_>>().map(Value::Object)
}

pub fn parse(text: &str) -> Outcome<Document<'_>> {
    Document::parse_with_options(text, ParsingOptions { allow_dtd: true, ..Default::default() })
        .map_err(|error| error.to_string())
}

impl Reader<'_> {
    /// For the steps that a quirk must leave alone.
    pub const PLAIN: Self = Self { quirk: "", prefers: Form::Vector };

    pub fn has(self, quirk: &str) -> bool {
        self.quirk == quirk
    }

    pub fn unzip(self, file: &[u8]) -> Outcome<HashMap<String, Vec<u8>>> {
        let mut zip = zip::ZipArchive::new(Cursor::new(file)).map_err(|error| error.to_string())?;
        if zip.has_duplicate_names() && !self.has("takes the last of two entries") {
            return Err("an entry is there twice".into());
        } else if !zip.comment().is_empty() && self.has("looks for the directory at a fixed distance from the end") {
            return Err("no directory".into());
        }
        let mut entries = HashMap::new();
        for i in 0..zip.len() {
            let mut entry = zip.by_index(i).map_err(|error| error.to_string())?;
            let (name, mut bytes) = (String::from_utf8_lossy(entry.name_raw()).into_owned(), Vec::new());
            if self.has("expects the manifest first") && i == 0 && !name.starts_with("META-INF")
                || self.has("inflates every entry") && entry.compression() == zip::CompressionMethod::Stored
                || self.has("refuses entries that it does not know") && name.starts_with("__MACOSX")
            {
                return Err("unexpected entry".into());
            }
            if entry.read_to_end(&mut bytes).is_err() && !self.has("ignores checksums") {
                return Err("damaged entry".into());
            }
            let by_file_name = self.has("finds documents by file name in any folder") && !name.starts_with("META-INF");
            entries.insert(if by_file_name { name.rsplit('/').next().unwrap().to_owned() } else { name }, bytes);
        }
        Ok(entries)
    }

    pub fn decode(self, bytes: &[u8], is_manifest_latin_1: bool) -> Outcome<String> {
        let head = String::from_utf8_lossy(&bytes[..bytes.len().min(60)]).into_owned();
        let text = match bytes {
            [0xFE, 0xFF, rest @ ..] if self.has("takes all UTF-16 for little-endian") => {
                encoding_rs::UTF_16LE.decode_without_bom_handling(rest).0
            }
            [0xEF, 0xBB, 0xBF, ..] if self.has("chokes on a byte-order mark") => {
                return Err("text before the root".into());
            }
            _ if self.has("reads every part in the manifest's encoding") && is_manifest_latin_1 => {
                encoding_rs::WINDOWS_1252.decode(bytes).0
            }
            _ if self.has("reads everything as UTF-8") => String::from_utf8_lossy(bytes),
            _ if head.contains("8859") || head.contains("1252") || self.has("reads UTF-8 as ISO-8859-1") => {
                encoding_rs::WINDOWS_1252.decode(bytes).0
            }
            _ => encoding_rs::UTF_8.decode(bytes).0,
        };
        Ok(match self.quirk {
            "reads markup inside comments" => {
                text.replace("<!-- <point", "<point").replace("=\"1\"/> --><?note", "=\"1\"/><?note")
            }
            "leaves character references as they are" => text.replace("&#", "&amp;#"),
            "knows only double quotes" if text.contains("='") => return Err("expected a quote".into()),
            "cannot read a DTD" if text.contains("<!ENTITY") => return Err("unexpected markup".into()),
            _ => text.into_owned(),
        })
    }

    pub fn number(self, node: Tag<'_>, name: &str) -> Outcome<f64> {
        let written = match node.attribute(name) {
            None if self.has("takes a missing number for 0") => "0",
            Some(written) if self.has("does not trim numbers") => written,
            other => other.ok_or(format!("no {name}"))?.trim(),
        };
        let written = match self.quirk {
            "stops a number at its exponent" => written.split(['e', 'E']).next().unwrap(),
            "stops a number at a comma" => written.split(',').next().unwrap(),
            _ => written,
        };
        let value: f64 = written.parse().map_err(|_| format!("bad {name}"))?;
        if !value.is_finite() && !self.has("lets NaN through") {
            return Err(format!("{name} is not finite"));
        }
        Ok(if self.has("keeps five significant digits") { format!("{value:.4e}").parse().unwrap() } else { value })
    }

    pub fn optional(self, node: Tag<'_>, name: &str) -> Outcome<Option<f64>> {
        node.attribute(name).map(|_| self.number(node, name)).transpose()
    }

    pub fn same_id(self, a: &str, b: &str) -> bool {
        match self.quirk {
            "compares ids as numbers" => a == b || a.parse::<u32>().is_ok_and(|a| b.parse() == Ok(a)),
            "compares ids in any case" => a.eq_ignore_ascii_case(b),
            "matches ids by prefix" => a.starts_with(b),
            "keeps 64 bytes of an id" => a.bytes().take(64).eq(b.bytes().take(64)),
            "trims ids" => a.trim() == b.trim(),
            "takes only plain ids" => a == b && a.is_ascii(),
            _ => a == b,
        }
    }

    /// The one child with this id.
    pub fn find<'a>(self, parent: Tag<'a>, name: &'a str, id: Option<&str>) -> Outcome<Tag<'a>> {
        let candidates = all(parent, name).take(if self.has("has room for sixteen") { 16 } else { usize::MAX });
        let mut found =
            candidates.filter(|candidate| candidate.attribute("id").zip(id).is_some_and(|(a, b)| self.same_id(a, b)));
        let (first, second) = (found.next(), found.next());
        let exact_twin = second.is_some_and(|second| second.attribute("id") == first.unwrap().attribute("id"));
        first.filter(|_| !exact_twin || self.has("takes the first of two with one id")).ok_or(format!("no one {name}"))
    }

    pub fn descriptions(self, owner: Tag<'_>) -> Value {
        let mut rows: Vec<Value> = all(owner, "description")
            .map(|description| json!({ "field": description.attribute("field"), "value": description.attribute("value") }))
            .collect();
        match self.quirk {
            "keeps one description per field" => rows.dedup_by_key(|row| row["field"].clone()),
            "drops descriptions of its own choosing" => rows.retain(|row| {
                ["name", "baseModel", "variant", "author"].contains(&row["field"].as_str().unwrap_or(""))
            }),
            _ => {}
        }
        rows.into()
    }

    pub fn info(self, owner: Tag<'_>) -> Value {
        let notes = all(owner, "info").take(if self.has("reads only the first note") { 1 } else { usize::MAX });
        let most_pieces = if self.has("ends a note at a comment") { 1 } else { usize::MAX };
        let text = |note: Tag<'_>| -> String {
            note.children().filter(|piece| piece.is_text()).take(most_pieces).filter_map(|piece| piece.text()).collect()
        };
        notes.map(|note| json!({ "id": note.attribute("id"), "text": text(note).trim() })).collect()
    }
}

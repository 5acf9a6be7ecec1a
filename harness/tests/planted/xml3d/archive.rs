//! The archive, its documents and their links.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};

use roxmltree::{Document, Node, ParsingOptions};

pub type Outcome<T> = Result<T, String>;
pub type Tag<'a> = Node<'a, 'a>;

fn decode(bytes: &[u8], quirk: &str) -> String {
    let is_latin = String::from_utf8_lossy(&bytes[..bytes.len().min(60)]).contains("ISO-8859-1");
    match quirk {
        "utf-8-only" => String::from_utf8_lossy(bytes).into_owned(),
        _ => (if is_latin { encoding_rs::WINDOWS_1252 } else { encoding_rs::UTF_8 }).decode(bytes).0.into_owned(),
    }
}

pub fn unpack(file: &[u8], quirk: &str) -> Outcome<Vec<(String, String)>> {
    let mut zip = zip::ZipArchive::new(Cursor::new(file)).map_err(|error| error.to_string())?;
    if zip.has_duplicate_names() {
        return Err("an entry is there twice".into());
    }
    let entry = |index| -> Result<_, Box<dyn std::error::Error>> {
        let (mut entry, mut bytes) = (zip.by_index(index)?, Vec::new());
        entry.read_to_end(&mut bytes)?;
        Ok((String::from_utf8_lossy(entry.name_raw()).into_owned(), decode(&bytes, quirk)))
    };
    let count = zip::ZipArchive::new(Cursor::new(file)).map_or(0, |zip| zip.len());
    (0..count).map(entry).collect::<Result<_, _>>().map_err(|error| error.to_string())
}

pub fn all<'a>(tag: Tag<'a>, name: &'static str) -> impl Iterator<Item = Tag<'a>> {
    let is_named = move |found: roxmltree::ExpandedName<'_, '_>| {
        found.name() == name && found.namespace() == tag.tag_name().namespace()
    };
    tag.children().filter(move |child| child.is_element() && (name == "*" || is_named(child.tag_name())))
}

pub fn one<'a>(tag: Tag<'a>, name: &'static str) -> Option<Tag<'a>> {
    all(tag, name).next()
}

pub fn need<'a>(tag: Tag<'a>, name: &'static str) -> Outcome<Tag<'a>> {
    one(tag, name).ok_or(format!("no {name}"))
}

pub fn text(tag: Tag<'_>) -> &str {
    tag.text().unwrap_or("").trim()
}

pub fn attribute<'a>(tag: Tag<'a>, name: &str) -> Outcome<&'a str> {
    tag.attribute(name).ok_or(format!("no {name}"))
}

pub fn number(word: &str) -> Outcome<f64> {
    word.trim().parse().ok().filter(|number: &f64| number.is_finite()).ok_or(format!("{word} is no number"))
}

pub fn numbers(list: &str) -> Outcome<Vec<f64>> {
    list.split_whitespace().map(number).collect()
}

pub fn schema_type(tag: Tag<'_>) -> &str {
    tag.attribute(("http://www.w3.org/2001/XMLSchema-instance", "type")).unwrap_or("")
}

pub fn id_in(link: &str) -> &str {
    link.rsplit(['#', ':']).next().unwrap_or(link)
}

pub fn ids(list: Tag<'_>) -> Vec<&str> {
    all(list, "id").map(|id| id_in(text(id))).collect()
}

pub struct Archive<'a> {
    documents: BTreeMap<&'a str, Document<'a>>,
    main: String,
    quirk: &'a str,
}

impl<'a> Archive<'a> {
    pub fn parse(texts: &'a [(String, String)], quirk: &'a str) -> Outcome<Self> {
        let parse =
            |text| Document::parse_with_options(text, ParsingOptions { allow_dtd: true, ..Default::default() }).ok();
        let documents = texts.iter().filter_map(|(name, text)| Some((&**name, parse(text)?))).collect();
        let mut archive = Self { documents, main: String::new(), quirk };
        archive.main = match texts.iter().find(|(name, _)| quirk == "first-document" && name.ends_with(".3dxml")) {
            Some((name, _)) => name.clone(),
            None => text(need(archive.document("Manifest.xml")?, "Root")?).to_owned(),
        };
        let version = text(need(need(archive.main()?, "Header")?, "SchemaVersion")?);
        if !(version.starts_with("4.") || quirk == "any-version") || quirk == "only-4.3" && version != "4.3" {
            return Err(format!("version {version}"));
        }
        Ok(archive)
    }

    pub fn has(&self, quirk: &str) -> bool {
        self.quirk == quirk
    }

    pub fn document(&self, name: &str) -> Outcome<Tag<'_>> {
        self.documents
            .get(name.trim_start_matches("urn:3DXML:"))
            .map(Document::root_element)
            .ok_or(format!("cannot read {name}"))
    }

    pub fn main(&self) -> Outcome<Tag<'_>> {
        self.document(&self.main)
    }

    /// The object in `container` that a link in the document of `from` names.
    pub fn follow<'s>(&'s self, from: Tag<'s>, link: &str, container: &'static str) -> Outcome<Tag<'s>> {
        if self.has("short-links-only") && link.contains("Reference:") {
            return Err(format!("{link} is no link"));
        }
        let document = match link.split_once('#') {
            _ if self.has("ids-are-global") => self.main()?,
            Some((member, _)) => self.document(&member.replace("Reference:ext:", ""))?,
            None => from.document().root_element(),
        };
        let containers = all(document, if self.has("one-id-space") { "*" } else { container });
        let found: Vec<_> = containers
            .flat_map(|holder| all(holder, "*"))
            .filter(|object| object.tag_name().namespace() == document.tag_name().namespace())
            .filter(|object| object.attribute("id") == Some(id_in(link)))
            .collect();
        match found[..] {
            [object] => Ok(object),
            _ => Err(format!("{link} names {} objects", found.len())),
        }
    }
}

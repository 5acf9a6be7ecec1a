//! The archive, its documents and their links.

use std::collections::{BTreeMap, HashMap};
use std::io::{Cursor, Read};

use roxmltree::{Document, Node, NodeId, ParsingOptions};

pub type Outcome<T> = Result<T, String>;
pub type Tag<'a> = Node<'a, 'a>;

/// The switches that are on, with `+` between them.
#[derive(Clone, Copy)]
pub struct Quirks(pub &'static str);

impl Quirks {
    pub fn has(self, quirk: &str) -> bool {
        self.0 == quirk || self.0.len() > quirk.len() && self.0.contains('+') && self.0.split('+').any(|on| on == quirk)
    }
}

pub struct Member {
    name: String,
    text: String,
    bytes: usize,
}

fn decode(bytes: &[u8], quirks: Quirks) -> String {
    let is_latin = String::from_utf8_lossy(&bytes[..bytes.len().min(60)]).contains("ISO-8859-1");
    if quirks.has("utf-8-only") || is_latin && quirks.has("latin-1-as-utf-8") {
        return String::from_utf8_lossy(bytes).into_owned();
    }
    (if is_latin { encoding_rs::WINDOWS_1252 } else { encoding_rs::UTF_8 }).decode(bytes).0.into_owned()
}

pub fn unpack(file: &[u8], quirks: Quirks) -> Outcome<Vec<Member>> {
    let mut zip = zip::ZipArchive::new(Cursor::new(file)).map_err(|error| error.to_string())?;
    if zip.has_duplicate_names() {
        return Err("an entry is there twice".into());
    }
    let count = if quirks.has("1024-members") { zip.len().min(1024) } else { zip.len() };
    let entry = |index| -> Result<_, Box<dyn std::error::Error>> {
        let (mut entry, mut bytes) = (zip.by_index(index)?, Vec::new());
        let mut name = String::from_utf8_lossy(entry.name_raw()).into_owned();
        if quirks.has("10-mb-members") && entry.size() > 10_000_000 || quirks.has("no-folder-entries") && entry.is_dir()
        {
            return Err("an entry that it cannot take".into());
        } else if quirks.has("ascii-members") {
            name.retain(|letter| letter.is_ascii());
        } else if quirks.has("128-letter-members") {
            name = name.chars().take(128).collect();
        }
        entry.read_to_end(&mut bytes)?;
        Ok(Member { name, text: decode(&bytes, quirks), bytes: bytes.len() })
    };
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
    one(tag, name).ok_or_else(|| format!("no {name}"))
}

pub fn text(tag: Tag<'_>) -> String {
    let whole: String = tag.children().filter(Node::is_text).filter_map(|piece| piece.text()).collect();
    whole.trim().to_owned()
}

/// An attribute that is in no namespace.
pub fn given<'a>(tag: Tag<'a>, name: &str) -> Option<&'a str> {
    tag.attributes().find(|found| found.name() == name && found.namespace().is_none()).map(|found| found.value())
}

pub fn attribute<'a>(tag: Tag<'a>, name: &str) -> Outcome<&'a str> {
    given(tag, name).ok_or_else(|| format!("no {name}"))
}

pub fn number(word: &str) -> Outcome<f64> {
    match word.trim().parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(number),
        _ => Err(format!("{word} is no number")),
    }
}

pub fn numbers(list: &str) -> Outcome<Vec<f64>> {
    list.trim_ascii().split_ascii_whitespace().map(number).collect()
}

pub fn schema_type(tag: Tag<'_>) -> &str {
    tag.attribute(("http://www.w3.org/2001/XMLSchema-instance", "type")).unwrap_or("")
}

pub fn id_in(link: &str) -> &str {
    link.rsplit(['#', ':']).next().unwrap_or(link)
}

pub fn ids(list: Tag<'_>) -> Vec<String> {
    all(list, "id").map(|id| id_in(&text(id)).to_owned()).collect()
}

pub struct Archive<'a> {
    members: &'a [Member],
    documents: BTreeMap<&'a str, Document<'a>>,
    /// The objects with each id, under the address of their document's text.
    objects: HashMap<(*const u8, String), Vec<NodeId>>,
    main: String,
    quirks: Quirks,
}

impl<'a> Archive<'a> {
    pub fn parse(members: &'a [Member], quirks: Quirks) -> Outcome<Self> {
        let parse =
            |text| Document::parse_with_options(text, ParsingOptions { allow_dtd: true, ..Default::default() }).ok();
        let key = |name: &'a str| if quirks.has("members-by-base-name") { base_name(name) } else { name };
        let documents: BTreeMap<_, _> =
            members.iter().filter_map(|it| Some((key(&it.name), parse(&it.text)?))).collect();
        let mut objects: HashMap<_, Vec<_>> = HashMap::new();
        for (_, document) in documents.iter().filter(|(name, _)| name.ends_with(".3dxml")) {
            let root = document.root_element();
            let own = all(root, "*").flat_map(|container| all(container, "*"));
            for object in own.filter(|object| object.tag_name().namespace() == root.tag_name().namespace()) {
                let Some(id) = given(object, "id") else { continue };
                objects.entry((document.input_text().as_ptr(), id.to_owned())).or_default().push(object.id());
            }
        }
        let mut archive = Self { members, documents, objects, main: String::new(), quirks };
        archive.main = match members.iter().find(|it| quirks.has("first-document") && it.name.ends_with(".3dxml")) {
            Some(member) => member.name.clone(),
            None => text(need(archive.document("Manifest.xml")?, "Root")?),
        };
        let version = text(need(need(archive.main()?, "Header")?, "SchemaVersion")?);
        if !(version.starts_with("4.") || quirks.has("any-version")) || quirks.has("only-4.3") && version != "4.3" {
            return Err(format!("version {version}"));
        }
        Ok(archive)
    }

    pub fn has(&self, quirk: &str) -> bool {
        self.quirks.has(quirk)
    }

    /// How many of something it keeps: `most` if the quirk is on, and else all.
    pub fn keeps(&self, quirk: &str, most: usize) -> usize {
        if self.has(quirk) { most } else { usize::MAX }
    }

    pub fn refuse_if(&self, quirk: &str, condition: bool) -> Outcome<()> {
        if condition && self.has(quirk) { Err(quirk.to_owned()) } else { Ok(()) }
    }

    /// Free text, as it reports it.
    pub fn shown(&self, text: &str) -> String {
        match () {
            () if self.has("collapses-blanks") => text.split_whitespace().collect::<Vec<_>>().join(" "),
            () if self.has("unescapes-twice") => text.replace("&lt;", "<"),
            () if self.has("basic-plane-only") => text.chars().filter(|letter| letter.len_utf16() == 1).collect(),
            () if self.has("1024-letter-texts") => text.chars().take(1024).collect(),
            () => text.to_owned(),
        }
    }

    pub fn name(&self, tag: Tag<'_>) -> Option<String> {
        let first = || tag.attributes().find(|found| found.name() == "name").map(|found| found.value());
        (if self.has("attributes-by-local-name") { first() } else { given(tag, "name") }).map(|name| self.shown(name))
    }

    pub fn size_of(&self, name: &str) -> Option<usize> {
        self.members.iter().find(|member| member.name == name).map(|member| member.bytes)
    }

    pub fn document(&self, name: &str) -> Outcome<Tag<'_>> {
        let name = name.trim_start_matches("urn:3DXML:");
        let name = if self.has("members-by-base-name") { base_name(name) } else { name };
        let name = if self.has("plus-is-a-blank") { name.replace('+', " ") } else { name.to_owned() };
        self.documents.get(&*name).map(Document::root_element).ok_or_else(|| format!("cannot read {name}"))
    }

    pub fn main(&self) -> Outcome<Tag<'_>> {
        self.document(&self.main)
    }

    /// The object in `container` that a link in the document of `from` names.
    pub fn follow<'s>(&'s self, from: Tag<'s>, link: &str, container: &'static str) -> Outcome<Tag<'s>> {
        self.refuse_if("short-links-only", link.contains("Reference:"))?;
        self.refuse_if("31-bit-ids", id_in(link).len() > 9 && id_in(link).parse::<i32>().is_err())?;
        self.refuse_if("zero-is-no-id", id_in(link) == "0")?;
        let document = match link.rsplit_once('#') {
            _ if self.has("ids-are-global") => self.main()?.document(),
            Some((member, _)) => self.document(&member.replace("Reference:ext:", ""))?.document(),
            None => from.document(),
        };
        let key = (document.input_text().as_ptr(), id_in(link).to_owned());
        let is_inside = |object: &Tag<'_>| {
            self.has("one-id-space") || object.parent().is_some_and(|holder| holder.tag_name().name() == container)
        };
        let with_id = self.objects.get(&key).into_iter().flatten().filter_map(|&id| document.get_node(id));
        match with_id.filter(is_inside).collect::<Vec<_>>()[..] {
            [object] => Ok(object),
            _ => Err(format!("{link} does not name one object")),
        }
    }

    /// The object that the child `end` of an instance names.
    pub fn end<'s>(&'s self, instance: Tag<'s>, end: &'static str, container: &'static str) -> Outcome<Tag<'s>> {
        let link = need(instance, end)?;
        let link = if self.has("untrimmed-links") { link.text().unwrap_or("").to_owned() } else { text(link) };
        self.follow(instance, &link, container)
    }
}

fn base_name(name: &str) -> &str {
    name.rsplit('/').next().unwrap_or(name)
}

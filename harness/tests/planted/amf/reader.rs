//! A reader that shares no code with cutcert. A quirk changes it in one place, and `+` joins several.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{Cursor, Read};
use std::rc::Rc;
use std::sync::Mutex;

use cutcert::formats::Request;
use roxmltree::{Document, Node, ParsingOptions};
use serde_json::{Value, json};

use super::space::Vector;

pub type Outcome<T> = Result<T, String>;

pub struct Reader<'a> {
    pub root: Node<'a, 'a>,
    pub unit: f64,
    quirks: Vec<&'a str>,
    /// The children of the root, by their name and id.
    by_id: HashMap<(&'a str, i64), Vec<Node<'a, 'a>>>,
    pub solids: RefCell<Vec<Solid<'a>>>,
    /// The textures that have been decoded.
    pub pixels: RefCell<HashMap<i64, Rc<[u8]>>>,
}

/// A placed volume.
pub struct Solid<'a> {
    pub object: Node<'a, 'a>,
    pub volume: Node<'a, 'a>,
    pub faces: Vec<Face<'a>>,
}

pub struct Face<'a> {
    pub node: Node<'a, 'a>,
    pub vertices: [Node<'a, 'a>; 3],
    /// The corners of the triangle that it is a piece of.
    pub whole: [Vector; 3],
    pub local: [Vector; 3],
    pub world: [Vector; 3],
}

fn unpack(file: &[u8], quirk: &str) -> Option<Vec<u8>> {
    if !file.starts_with(b"PK") || quirk == "no-zip" {
        return Some(file.to_vec());
    }
    let mut zip = zip::ZipArchive::new(Cursor::new(file)).ok().filter(|zip| !zip.has_duplicate_names())?;
    let names: Vec<Vec<u8>> = zip.file_names_raw().map(<[u8]>::to_vec).collect();
    let index = match quirk {
        "first-entry" => 0,
        "entry-by-suffix" => names.iter().rposition(|name| name.ends_with(b"input.amf"))?,
        "entry-in-any-folder" => names.iter().position(|name| name.ends_with(b"input.amf"))?,
        _ if quirk.contains("lenient") && names.len() == 1 => 0,
        _ => names.iter().position(|name| name == b"input.amf")?,
    };
    let mut bytes = Vec::new();
    zip.by_index(index).ok()?.read_to_end(&mut bytes).ok()?;
    Some(bytes)
}

/// Whether the text passes the limit in a quirk such as `at-most-256-object`, which counts elements of that name.
fn is_too_large(text: &str, quirk: &str) -> bool {
    let Some((most, what)) = quirk.strip_prefix("at-most-").and_then(|rest| rest.split_once('-')) else { return false };
    let longest = |separator: char| text.split(separator).map(str::len).max().unwrap_or(0);
    let amount = match what {
        "bytes" => text.len(),
        "bytes-in-a-line" => longest('\n'),
        "bytes-in-a-text" => longest('<'),
        _ => text
            .split('<')
            .filter(|tag| tag.strip_prefix(what).is_some_and(|rest| rest.starts_with([' ', '>'])))
            .count(),
    };
    amount > most.parse().expect("a limit is a number")
}

pub fn read(file: &[u8], request: &Request, quirk: &str) -> Outcome<Value> {
    // The largest file takes seconds to read, and holds nothing that a quirk other than a limit would change.
    static LARGEST: Mutex<Vec<(Vec<u8>, usize, Value)>> = Mutex::new(Vec::new());
    let bytes = unpack(file, quirk).ok_or("no document")?;
    let is_latin = quirk.contains("lenient") && bytes[..bytes.len().min(50)].windows(3).any(|label| label == b"ISO");
    let text = match quirk {
        _ if is_latin => encoding_rs::mem::decode_latin1(&bytes),
        "no-utf-16" => String::from_utf8_lossy(&bytes),
        "zipped-is-utf-8" if file.starts_with(b"PK") => String::from_utf8_lossy(&bytes),
        _ => encoding_rs::UTF_8.decode(&bytes).0,
    };
    let declaration = text.split("?>").next().unwrap_or("");
    let declaration = if quirk == "upper-case-encoding" { declaration.to_owned() } else { declaration.to_uppercase() };
    if quirk != "any-encoding" && !is_latin && !declaration.contains("UTF-8") && !declaration.contains("UTF-16") {
        return Err("encoding".into());
    } else if is_too_large(&text, quirk) {
        return Err("too large".into());
    } else if text.len() < 1 << 24 {
        return read_document(&text, request, quirk);
    }
    let mut known = LARGEST.lock().unwrap();
    if let Some((.., answer)) = known.iter().find(|(other, probes, _)| other == file && *probes == request.probes.len())
    {
        return Ok(answer.clone());
    }
    let answer = read_document(&text, request, "")?;
    known.push((file.to_vec(), request.probes.len(), answer.clone()));
    Ok(answer)
}

fn read_document(text: &str, request: &Request, quirk: &str) -> Outcome<Value> {
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options).map_err(|error| error.to_string())?;
    let (root, quirks) = (document.root_element(), quirk.split('+').collect());
    let (solids, pixels) = Default::default();
    let mut reader = Reader { root, unit: 1.0, quirks, by_id: HashMap::new(), solids, pixels };
    let is_missed = quirk == "double-quotes-only" && !text.contains('"');
    let stated = reader.attribute(root, "unit").filter(|_| !is_missed);
    reader.unit = match stated.unwrap_or(if quirk == "default-inch" { "inch" } else { "millimeter" }) {
        "millimeter" => 1.0,
        "inch" if quirk == "no-units" => 1.0,
        "inch" => 25.4,
        "feet" if quirk == "short-foot" => 300.0,
        "feet" => 304.8,
        "meter" => 1000.0,
        "micron" => 0.001,
        _ if quirk == "unknown-unit-is-mm" => 1.0,
        _ => return Err("unit".into()),
    };
    for kind in ["object", "constellation", "material", "texture"] {
        for node in reader.all(root, kind) {
            if let Some(id) = reader.id(node, "id") {
                reader.by_id.entry((kind, id)).or_default().push(node);
            }
        }
    }
    reader.build()?;
    let probes: Vec<Vector> = request.probes.iter().map(|&probe| probe.into()).collect();
    Ok(json!({"meshes": [reader.surface()], "values": reader.values(&probes)?}))
}

/// All the text of an element, which comments may interrupt.
pub fn text(node: Node<'_, '_>) -> String {
    node.children().filter(Node::is_text).filter_map(|child| child.text()).collect()
}

impl<'a> Reader<'a> {
    pub fn has(&self, quirk: &str) -> bool {
        self.quirks.contains(&quirk)
    }

    pub fn attribute(&self, node: Node<'a, 'a>, name: &str) -> Option<&'a str> {
        let mut named = node.attributes().filter(|attribute| attribute.name() == name);
        Some(named.find(|attribute| attribute.namespace().is_none() || self.has("local-attributes"))?.value())
    }

    pub fn whole(&self, node: Node<'a, 'a>, attribute: &str) -> Option<i64> {
        self.attribute(node, attribute)?.trim().parse().ok()
    }

    pub fn id(&self, node: Node<'a, 'a>, attribute: &str) -> Option<i64> {
        let id = self.whole(node, attribute)?;
        let is_lost = self.has("ids-as-text") && self.attribute(node, attribute)?.starts_with("00");
        Some(if self.has("ids-in-24-bits") { id % (1 << 24) } else { id - 1000 * i64::from(is_lost) })
    }

    fn is_named(&self, node: Node<'a, 'a>, name: &str) -> bool {
        let tag = node.tag_name();
        tag.name() == name && (tag.namespace() == self.root.tag_name().namespace() || self.has("local-names"))
    }

    pub fn all(&self, parent: Node<'a, 'a>, name: &str) -> Vec<Node<'a, 'a>> {
        parent.children().filter(|&node| self.is_named(node, name)).collect()
    }

    pub fn last(&self, parent: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
        parent.children().rfind(|&node| self.is_named(node, name))
    }

    pub fn one(&self, parent: Node<'a, 'a>, name: &str) -> Outcome<Node<'a, 'a>> {
        self.last(parent, name).ok_or_else(|| format!("no {name}"))
    }

    pub fn number(&self, parent: Node<'a, 'a>, name: &str) -> Outcome<f64> {
        match text(self.one(parent, name)?).trim().parse::<f64>() {
            Ok(number) if self.has("single-precision") => Ok(f64::from(number as f32)),
            Ok(number) if number.is_finite() => Ok(number),
            _ if self.has("bad-number-is-zero") => Ok(0.0),
            _ => Err(format!("bad {name}")),
        }
    }

    pub fn vector(&self, parent: Node<'a, 'a>, [x, y, z]: [&str; 3]) -> Outcome<Vector> {
        Ok([self.number(parent, x)?, self.number(parent, y)?, self.number(parent, z)?])
    }

    /// The one thing of these kinds that has the id.
    pub fn find(&self, kinds: &[&'a str], id: Option<i64>) -> Outcome<Node<'a, 'a>> {
        let all = kinds.iter().filter_map(|&kind| self.by_id.get(&(kind, id?))).flatten();
        match all.copied().collect::<Vec<_>>()[..] {
            [only] => Ok(only),
            [.., last] if self.has("last-duplicate-wins") => Ok(last),
            _ => Err(format!("no one {kinds:?} {id:?}")),
        }
    }
}

//! The difference between two versions of a file, as operations that an editor can carry out.

use std::io::{Cursor, Read};
use std::ops::Range;

use roxmltree::{Document, Node};
use serde::{Deserialize, Serialize};

use crate::zip::{Entry, Packing};

/// One change to one document. Everything is counted in the file as it was before any change.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Operation {
    /// The entry of the archive; empty if the file is none.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub part: String,
    /// In XML, the way from the root to an element: each name with its position among all its sibling elements, from 0.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub path: Vec<(String, usize)>,
    /// The attribute to set. Without one, the element is replaced.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub attribute: Option<String>,
    /// In other text, the first line to replace and the line after the last, from 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lines: Option<(usize, usize)>,
    /// The new value, element or lines, as they are to be written.
    pub text: String,
}

/// The entries of an archive, or else the file itself under no name.
pub fn unpack(bytes: &[u8]) -> Result<Vec<Entry>, String> {
    if !bytes.starts_with(b"PK") {
        return Ok(vec![Entry::new("", bytes.to_vec())]);
    }
    let mut zip = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| error.to_string())?;
    let count = zip.len();
    let entry = |i| {
        let (mut file, mut data) = (zip.by_index(i).map_err(|error| error.to_string())?, Vec::new());
        file.read_to_end(&mut data).map_err(|error| error.to_string())?;
        Ok(Entry::new(&String::from_utf8_lossy(file.name_raw()), data))
    };
    (0..count).map(entry).collect()
}

/// The reverse of [`unpack`].
pub fn repack(mut entries: Vec<Entry>, packing: &Packing) -> Vec<u8> {
    if matches!(&entries[..], [only] if only.name.is_empty()) { entries.remove(0).data } else { packing.pack(entries) }
}

fn elements<'a, 'b>(parent: Node<'a, 'b>) -> impl Iterator<Item = Node<'a, 'b>> {
    parent.children().filter(Node::is_element)
}

/// What turns `before` into `after`. Both are written plainly by a generator, and have the same entries.
pub fn diff(before: &[u8], after: &[u8]) -> Result<Vec<Operation>, String> {
    let mut operations = Vec::new();
    for (old, new) in unpack(before)?.iter().zip(&unpack(after)?).filter(|(old, new)| old.data != new.data) {
        let (was, is) = (String::from_utf8_lossy(&old.data), String::from_utf8_lossy(&new.data));
        let base = Operation { part: old.name.clone(), ..Operation::default() };
        match (Document::parse(&was), Document::parse(&is)) {
            (Ok(was), Ok(is)) => diff_elements(was.root_element(), is.root_element(), 0, &base, &mut operations),
            _ => operations.extend(diff_lines(&was, &is, &base)),
        }
    }
    Ok(operations)
}

fn diff_elements(old: Node<'_, '_>, new: Node<'_, '_>, position: usize, parent: &Operation, out: &mut Vec<Operation>) {
    let source = |range: Range<usize>| new.document().input_text()[range].to_owned();
    let mut here = parent.clone();
    here.path.push((old.tag_name().name().to_owned(), position));
    let same_shape =
        old.attributes().map(|attribute| attribute.name()).eq(new.attributes().map(|attribute| attribute.name()))
            && elements(old).map(|child| child.tag_name()).eq(elements(new).map(|child| child.tag_name()))
            && old.text().map(str::trim) == new.text().map(str::trim);
    if !same_shape {
        return out.push(Operation { text: source(new.range()), ..here });
    }
    for (_, changed) in old.attributes().zip(new.attributes()).filter(|(old, new)| old.value() != new.value()) {
        out.push(Operation {
            attribute: Some(changed.name().to_owned()),
            text: source(changed.range_value()),
            ..here.clone()
        });
    }
    let pairs = elements(old).zip(elements(new));
    pairs.enumerate().for_each(|(position, (old, new))| diff_elements(old, new, position, &here, out));
}

fn diff_lines(old: &str, new: &str, base: &Operation) -> Vec<Operation> {
    let (old, new): (Vec<&str>, Vec<&str>) = (old.split_inclusive('\n').collect(), new.split_inclusive('\n').collect());
    let replace =
        |lines: (usize, usize), text: &[&str]| Operation { lines: Some(lines), text: text.concat(), ..base.clone() };
    if old.len() == new.len() {
        return (0..old.len()).filter(|&i| old[i] != new[i]).map(|i| replace((i, i + 1), &new[i..=i])).collect();
    }
    let head = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
    let tail = old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(|(a, b)| a == b).count();
    vec![replace((head, old.len() - tail), &new[head..new.len() - tail])]
}

/// Reads a file, finds what each operation names, and writes it back changed. This is the reference editor.
pub fn apply(bytes: &[u8], operations: &[Operation]) -> Result<Vec<u8>, String> {
    let mut entries = unpack(bytes)?;
    if let Some(lost) = operations.iter().find(|operation| entries.iter().all(|entry| entry.name != operation.part)) {
        return Err(format!("the file has no part {:?}", lost.part));
    }
    for entry in entries.iter_mut().filter(|entry| operations.iter().any(|operation| operation.part == entry.name)) {
        let mut text = String::from_utf8(entry.data.clone()).map_err(|error| error.to_string())?;
        let document = Document::parse(&text).ok();
        let located = operations
            .iter()
            .filter(|operation| operation.part == entry.name)
            .map(|operation| Some((locate(operation, &text, document.as_ref())?, &operation.text)));
        let mut edits = located.collect::<Option<Vec<_>>>().ok_or("the file lacks something that is to be changed")?;
        edits.sort_by_key(|(range, _)| range.start);
        if edits.windows(2).any(|pair| pair[0].0.end > pair[1].0.start) {
            return Err("two changes overlap".to_owned());
        }
        edits.into_iter().rev().for_each(|(range, new)| text.replace_range(range, new));
        entry.data = text.into_bytes();
    }
    Ok(repack(entries, &Packing::default()))
}

fn locate(operation: &Operation, text: &str, document: Option<&Document<'_>>) -> Option<Range<usize>> {
    if let Some((first, end)) = operation.lines.filter(|(first, end)| first <= end) {
        let start_of = |line: usize| text.split_inclusive('\n').take(line).map(str::len).sum();
        return Some(start_of(first)..start_of(end));
    }
    let step = |parent, (name, position): &(String, usize)| {
        elements(parent).nth(*position).filter(|child| child.tag_name().name() == name)
    };
    let element = operation.path.iter().try_fold(document?.root(), step)?;
    match &operation.attribute {
        Some(name) => {
            element.attributes().find(|attribute| attribute.name() == name).map(|attribute| attribute.range_value())
        }
        None => Some(element.range()),
    }
}

//! One-fault mutations of the zip and XML layers, which several formats share.

use crate::package::{Package, Repack};
use crate::xml::{Encoding, Value};
use crate::zip::Entry;

/// One way to break one rule of a `T`.
pub struct Fault<T = Package> {
    pub id: &'static str,
    pub rule: &'static str,
    /// Whether it leaves what is asked for without one clear meaning, so that a reader must refuse the file.
    pub fatal: bool,
    /// Completes "a file in which ...".
    pub text: &'static str,
    /// `None` if the file has no place for it.
    pub apply: fn(&mut T) -> Option<()>,
}

pub const fn fatal<T>(
    id: &'static str,
    rule: &'static str,
    text: &'static str,
    apply: fn(&mut T) -> Option<()>,
) -> Fault<T> {
    Fault { id, rule, fatal: true, text, apply }
}

pub const fn mild<T>(
    id: &'static str,
    rule: &'static str,
    text: &'static str,
    apply: fn(&mut T) -> Option<()>,
) -> Fault<T> {
    Fault { id, rule, fatal: false, text, apply }
}

pub fn repack(package: &mut Package, change: Repack) -> Option<()> {
    package.zipped();
    package.repack = Some(change);
    Some(())
}

pub fn rewrite(package: &mut Package, change: fn(String) -> String) -> Option<()> {
    package.rewrite = Some(change);
    Some(())
}

fn damage(package: &mut Package, change: fn(Vec<u8>) -> Vec<u8>) -> Option<()> {
    package.zipped();
    package.damage = Some(change);
    Some(())
}

#[rustfmt::skip]
pub static ZIP: &[Fault] = &[
    fatal("cut-short", "zip.unreadable", "the archive ends in the middle of its first entry", |p| damage(p, |bytes| bytes[..90].to_vec())),
    fatal("checksum", "zip.corrupt-entry", "a value has changed and no longer matches the checksum", |p| repack(p, |entries, main, rival| {
        entries[main].checksum = Some(crc32fast::hash(&entries[main].data));
        entries[main].data = rival;
    })),
    fatal("twice", "zip.duplicate-entry", "two different documents have the same name", |p| repack(p, |entries, main, rival| {
        entries.insert(main, Entry::new(&entries[main].name, rival));
    })),
    fatal("encrypted", "zip.encrypted", "the document is encrypted", |p| repack(p, |entries, main, _| entries[main].encrypted = true)),
    fatal("unknown-method", "zip.compression-method", "the document is packed by a method that does not exist",
        |p| repack(p, |entries, main, _| entries[main].method = Some(77))),
    mild("local-name", "zip.header-mismatch", "an entry's own header gives another name than the directory",
        |p| repack(p, |entries, main, _| entries[main].local_name = Some("other.xml".to_owned()))),
];

/// Stands for the place where the text is cut off.
const CUT: &str = "\"%cut%\"";

fn before_last_tag(mut text: String, inserted: &str) -> String {
    text.insert_str(text.rfind("</").unwrap_or(0), inserted);
    text
}

fn encoded(package: &mut Package, actual: Encoding, declared: &'static str) -> Option<()> {
    (package.spelling.encoding, package.misdeclared) = (actual, Some(declared));
    rewrite(package, |text| before_last_tag(text, "<!-- qualità -->"))
}

#[rustfmt::skip]
pub static XML: &[Fault] = &[
    fatal("truncated", "xml.truncated", "the document stops in the middle of what is asked for", |p| {
        p.spell_vital(CUT)?;
        rewrite(p, |text| text[..text.find(CUT).and_then(|at| text[..at].rfind('<')).unwrap_or(0)].to_owned())
    }),
    fatal("empty-document", "xml.truncated", "the document has a declaration and nothing else",
        |p| rewrite(p, |text| text[..text.find("?>").filter(|_| text.starts_with("<?xml ")).map_or(0, |end| end + 2)].to_owned())),
    fatal("attribute-twice", "xml.duplicate-attribute", "an attribute is given twice, with different values", |p| {
        let again = (p.vital.attribute.to_owned(), p.vital.rival.clone());
        p.vital_element().map(|element| element.attributes.push(again))
    }),
    fatal("undeclared-entity", "xml.reference", "a value is an entity that is declared nowhere", |p| p.spell_vital("\"&unknown;\"")),
    mild("bare-ampersand", "xml.reference", "an `&` is not escaped", |p| rewrite(p, |text| before_last_tag(text, " & "))),
    mild("unquoted", "xml.syntax", "an attribute's value has no quotes", |p| p.spell_vital("1")),
    mild("less-than", "xml.syntax", "an attribute's value holds `<`", |p| p.spell_vital("\"<1\"")),
    mild("comment-dashes", "xml.syntax", "a comment holds `--`", |p| rewrite(p, |text| before_last_tag(text, "<!-- a -- b -->"))),
    mild("control-character", "xml.character", "a comment holds a control character", |p| rewrite(p, |text| before_last_tag(text, "<!-- \u{1} -->"))),
    mild("stray-end-tag", "xml.nesting", "an end tag matches no start tag", |p| rewrite(p, |text| before_last_tag(text, "</note>"))),
    mild("second-root", "xml.outside-root", "another element follows the root", |p| rewrite(p, |text| text + "<note/>")),
    mild("late-declaration", "xml.declaration", "a blank line comes before the declaration", |p| {
        p.spelling.no_declaration = false;
        rewrite(p, |text| format!("\n{text}"))
    }),
    mild("late-doctype", "xml.doctype", "a document type follows the root", |p| rewrite(p, |text| text + "<!DOCTYPE note>")),
    mild("latin-1-as-utf-8", "xml.encoding", "ISO-8859-1 is declared as UTF-8", |p| encoded(p, Encoding::Latin1, "UTF-8")),
    mild("utf-16-as-utf-8", "xml.encoding", "UTF-16 is declared as UTF-8", |p| encoded(p, Encoding::Utf16Le, "UTF-8")),
    mild("unknown-encoding", "xml.encoding-name", "the declared encoding does not exist", |p| encoded(p, Encoding::Utf8, "ANSI")),
];

/// A conforming file, whose comment only looks wrongly declared.
pub static LOOKS_LIKE_UTF_8: Fault =
    mild("looks-like-utf-8", "xml.encoding-suspect", "a comment in ISO-8859-1 looks like UTF-8", |p| {
        // Any other accent would show that the document is not UTF-8.
        let plain = |value: &Value| !matches!(value, Value::Text(text) if !text.is_ascii());
        let accented = p
            .main()?
            .find_where(&|element| !element.attributes.iter().map(|(_, value)| value).chain(&element.text).all(plain));
        if accented.is_some() {
            return None;
        }
        p.spelling.encoding = Encoding::Latin1;
        rewrite(p, |text| before_last_tag(text, "<!-- qualitÃ\u{A0} -->"))
    });

//! Ways to write a package that change nothing, and that every reader must take.

use crate::package::Package;
use crate::random::Random;
use crate::xml::{Encoding, Layout, Numbers, Value};

pub struct Respelling {
    pub id: &'static str,
    /// Completes "Reads ...".
    pub text: &'static str,
    pub apply: fn(&mut Package),
}

const fn respelling(id: &'static str, text: &'static str, apply: fn(&mut Package)) -> Respelling {
    Respelling { id, text, apply }
}

/// Forms that XML 1.0 obliges every processor to read.
#[rustfmt::skip]
pub static XML: &[Respelling] = &[
    respelling("utf-8-mark", "UTF-8 with a byte-order mark", |p| p.spelling.encoding = Encoding::Utf8WithMark),
    respelling("utf-16le", "little-endian UTF-16", |p| p.spelling.encoding = Encoding::Utf16Le),
    respelling("utf-16be", "big-endian UTF-16", |p| p.spelling.encoding = Encoding::Utf16Be),
    respelling("one-line", "XML without any line break", |p| p.spelling.layout = Layout::OneLine),
    respelling("sprawling", "XML with CRLF, tabs, and white space inside tags", |p| p.spelling.layout = Layout::Sprawling),
    respelling("single-quotes", "attributes in single quotes", |p| p.spelling.single_quotes = true),
    respelling("attribute-order", "attributes in another order", |p| p.spelling.reversed_attributes = true),
    respelling("end-tags", "empty elements written with an end tag", |p| p.spelling.end_tags = true),
    respelling("comments", "past comments that hold markup, and processing instructions", |p| p.spelling.comments = true),
    respelling("character-references", "character references, in numbers too", |p| p.spelling.character_references = true),
    respelling("entities", "an entity that the document declares", |p| p.spelling.entities = true),
    respelling("schema-hint", "past a hint for schema validators", |p| p.spelling.schema_hint = true),
    respelling("preamble", "past a fuller declaration, and long comments outside the root", |p| p.spelling.preamble = true),
    respelling("pieced-text", "text that CDATA sections and comments break into pieces", |p| p.spelling.pieced_text = true),
    respelling("line-ends", "CR between tags, CRLF in text, and line breaks and tabs in attributes", |p| p.spelling.other_line_ends = true),
];

pub static NO_DECLARATION: Respelling =
    respelling("no-declaration", "XML without a declaration", |p| p.spelling.no_declaration = true);
pub static LATIN_1: Respelling = respelling("iso-8859-1", "ISO-8859-1", |p| p.spelling.encoding = Encoding::Latin1);
pub static WINDOWS_1252: Respelling =
    respelling("windows-1252", "windows-1252", |p| p.spelling.encoding = Encoding::Windows1252);

pub static MIXED_ENCODINGS: Respelling =
    respelling("mixed-encodings", "documents in UTF-8 beside others in UTF-16", |p| {
        (p.spelling.encoding, p.other_encoding) = (Encoding::Utf8, Some(Encoding::Utf16Le));
    });

/// Forms of XML Schema's numbers.
#[rustfmt::skip]
pub static NUMBERS: &[Respelling] = &[
    respelling("exponents", "numbers with exponents", |p| p.spelling.numbers = Numbers::Exponent),
    respelling("padded-numbers", "numbers with a plus sign or spare zeros", |p| p.spelling.numbers = Numbers::Padded),
    respelling("spaced-numbers", "numbers with blanks around them", |p| p.spelling.numbers = Numbers::Spaced),
    respelling("long-numbers", "numbers with over twenty digits", |p| p.spelling.numbers = Numbers::Long),
    respelling("bare-numbers", "numbers with no digit on one side of the point, a leading zero, or `-0`", |p| p.spelling.numbers = Numbers::Bare),
    respelling("varied-numbers", "numbers and quotes whose form changes from one to the next", |p| p.spelling.numbers = Numbers::Varied),
];

pub static NOISY_ZEROS: Respelling =
    respelling("noisy-zeros", "coordinates that rounding has left a hair off 0", |package| {
        let is_coordinate = |name: &str| matches!(name, "x" | "y" | "z" | "height");
        for (_, root) in &mut package.documents {
            root.each(&mut |element| {
                let text = element.text.as_mut().filter(|_| is_coordinate(&element.name));
                let attributes = element.attributes.iter_mut().filter(|(name, _)| is_coordinate(name));
                for value in attributes.map(|(_, value)| value).chain(text).filter(|it| **it == Value::Number(0.0)) {
                    *value = "6.123233995736766E-16".into();
                }
            });
        }
    });

/// Forms that ordinary zip tools write.
#[rustfmt::skip]
pub static ZIP: &[Respelling] = &[
    respelling("stored", "entries that are not compressed", |p| p.zipped().stored = true),
    respelling("entry-order", "entries in another order", |p| p.zipped().reversed = true),
    respelling("data-descriptors", "entries whose sizes follow their data", |p| p.zipped().descriptors = true),
    respelling("folder-entries", "an archive with entries for its folders", |p| p.zipped().folders = true),
    respelling("zip-comment", "an archive with a comment, extra fields and a stated level of compression", |p| p.zipped().annotated = true),
];

pub static ZIP64: Respelling = respelling("zip64", "an archive with Zip64 records", |p| p.zipped().zip64 = true);

/// Applies about one in four of the forms that every reader must take.
pub fn at_random(package: &mut Package, random: &mut Random) {
    let of_archives = if package.packing.is_some() { ZIP } else { &[] };
    // Some documents have a hint of their own.
    for respelling in XML.iter().chain(NUMBERS).chain(of_archives).filter(|it| it.id != "schema-hint") {
        if random.whole(0, 3) == 0 {
            (respelling.apply)(package);
        }
    }
}

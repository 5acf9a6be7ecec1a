//! The purposes that every area has: finding what is asked for, and every spelling of a valid archive.

use cutcert_generators::jane::Detail::*;
use cutcert_generators::jane::Trait::*;
use cutcert_generators::jane::{Area, Outline, Trait, faults};
use cutcert_generators::spellings::{self, Respelling};
use cutcert_generators::xml::Encoding;

use super::recipe::{Recipe, section};
use super::tables::{Row, from_tables};
use crate::edit::Edit;
use crate::purpose::Purpose;
use crate::suite::Suite;

const CLAUSE: &str = "Chapter 2";

#[rustfmt::skip]
const BASIC: &[Row] = &[
    ("single", "Reads an archive with one of everything.", &[Single]),
    ("first", "Finds the first of three sizes, and the first of three things in it.", &[First]),
    ("middle", "Finds the second of three sizes, and the second of three things in it.", &[Middle]),
    ("last", "Finds the last of three sizes, and the last of three things in it.", &[Last]),
    ("many", "Finds the last of two dozen sizes and things.", &[Many, Tiny]),
    ("ids.numbers", "Keeps the ids `7`, `07` and `007` apart.", &[NumberLikeIds]),
    ("ids.case", "Keeps apart ids that differ only in case.", &[CaseIds]),
    ("ids.prefixes", "Keeps apart ids of which one begins another.", &[PrefixIds]),
    ("ids.long", "Keeps apart long ids that differ only at the end.", &[LongIds]),
    ("ids.words", "Takes ids with blanks, accents and the characters of markup.", &[WordIds]),
    ("ids.blanks", "Keeps apart ids that differ only in the blanks around them.", &[PaddedIds]),
    ("ids.run-on", "Keeps apart pairs of ids that read alike when they are run together.", &[RunOnIds]),
    ("all-parts", "Reads its own part of a complete project.", &[AllParts, Descriptions]),
    ("empty-parts", "Reads past other parts that are empty.", &[EmptyParts]),
    ("bare", "Reads an archive that leaves out everything optional.", &[Bare]),
    ("extremes", "Reads past values at the ends of their ranges.", &[Extremes]),
    ("outliers", "Takes sizes, counts and measures that are far from the usual ones.", &[Outliers, Skiving, BackTacking, NailProfiles]),
    ("notes", "Reads past notes that hold markup, and files in `EXTRA` named like documents.", &[Info, Extra]),
    ("later-revision", "Reads a later revision of version 0.7.", &[LaterRevision]),
];

#[rustfmt::skip]
const FULL: &[Row] = &[
    ("descriptions", "Reports the project's descriptions, repeated fields and all.", &[Descriptions]),
    ("info", "Reports the notes, and the files in `EXTRA`.", &[Info, Extra]),
];

/// Enough content for a misreading of the spelling to show.
fn content(area: Area, spelling: &str) -> &'static [Trait] {
    let is_about_characters = ["utf", "iso", "windows", "character", "no-declaration", "line-ends", "encodings"]
        .iter()
        .any(|word| spelling.contains(word));
    match () {
        () if area == Area::Cutting => {
            &[Single, Shape(Outline::Patch), Inner(AccentedLettering), Inner(Crescent), Inner(Dashes), Inner(Wave(3))]
        }
        () if is_about_characters => &[WordIds, Tiny],
        () if area == Area::Stitching => &[Tiny],
        () => &[],
    }
}

pub(super) fn purposes(suite: &'static Suite, area: Area) -> Vec<Purpose> {
    let mut purposes = from_tables(suite, area, CLAUSE, BASIC, &[], FULL);
    let spelled = |group: &str, respelling: &Respelling| {
        let recipe = Recipe::edited(content(area, respelling.id), Edit::Respell(respelling.apply));
        section(suite, area, "basic", CLAUSE).reads(
            &format!("{group}.{}", respelling.id),
            &format!("Reads {}.", respelling.text),
            recipe,
        )
    };
    let required = [&spellings::NO_DECLARATION, &spellings::LATIN_1, &spellings::MIXED_ENCODINGS]
        .into_iter()
        .chain(spellings::XML)
        .chain(spellings::NUMBERS);
    purposes.extend(required.chain(spellings::ZIP).map(|respelling| spelled("spelling", respelling)));
    purposes.push(spelled("open", &spellings::WINDOWS_1252).turning_on("jane.reading.other-encodings"));
    purposes.push(spelled("open", &spellings::ZIP64).turning_on("jane.reading.zip64"));

    purposes.push(section(suite, area, "basic", CLAUSE).reads(
        "spelling.manifest-encoding",
        "Reads each document in its own encoding, which is not the manifest's.",
        Recipe::edited(content(area, "iso"), Edit::Change(faults::manifest_in_latin_1)),
    ));

    purposes.push(section(suite, area, "basic", CLAUSE).reads(
        "spelling.own-encoding",
        "Reads a document in ISO-8859-1 beside others in UTF-8.",
        Recipe::edited(
            content(area, "iso"),
            Edit::Respell(|package| {
                (package.spelling.encoding, package.other_encoding) = (Encoding::Latin1, Some(Encoding::Utf8));
            }),
        ),
    ));

    purposes.push(section(suite, area, "basic", CLAUSE).reads(
        "inner-archive",
        "Reads past the records of an archive that is stored in `EXTRA`.",
        Recipe::edited(&[Extra], Edit::Change(faults::archive_in_extra)),
    ));

    let count = if matches!(area, Area::Cutting | Area::Stitching) { 8 } else { 4 };
    purposes.extend(section(suite, area, "basic", CLAUSE).jumbles(count, || Recipe::of(&[Tiny])));

    let full = |name, text, respell| {
        let recipe = Recipe::edited(&[Descriptions, Info], Edit::Respell(respell));
        section(suite, area, "full", CLAUSE).reads(name, text, recipe)
    };
    purposes.push(full(
        "full.iso-8859-1",
        "Reports text from ISO-8859-1, with references for other characters.",
        spellings::LATIN_1.apply,
    ));
    purposes.push(full("full.line-ends", "Reports each CRLF in a note as a line feed.", |package| {
        package.spelling.other_line_ends = true
    }));
    let text = "Takes a document without a declaration for UTF-8, whatever a note in it declares.";
    purposes.push(full("full.no-declaration", text, spellings::NO_DECLARATION.apply));
    purposes.push(full(
        "full.pieced-info",
        "Reports notes that CDATA sections and comments break into pieces.",
        |package| package.spelling.pieced_text = true,
    ));
    purposes.push(full("full.escaped-info", "Reports notes that are escaped, not in CDATA sections.", |package| {
        package.spelling.no_cdata = true
    }));
    purposes
}

//! The purposes whose files must be read, and are spelled, packed or sized in a way of their own.

use cutcert_generators::amf::Layout::*;
use cutcert_generators::amf::Shape::*;
use cutcert_generators::amf::Trait::*;
use cutcert_generators::amf::{Crowd, Mix, Paint, Pattern, faults};
use cutcert_generators::spellings;
use cutcert_generators::xml::{Encoding, Layout};

use super::markup;
use super::recipe::Edit::{Change, Redesign, Respell};
use super::recipe::{Edit, recipe, section};
use super::valid::{BLOCKS, EVERYTHING, INCHES, Row, purpose};
use crate::purpose::Purpose;
use crate::suite::Suite;

fn respelled(suite: &'static Suite) -> Vec<Purpose> {
    let mut purposes = Vec::new();
    for respelling in spellings::XML.iter().chain(spellings::NUMBERS) {
        let (id, text, edit) = (respelling.id, respelling.text, || Some(Respell(respelling.apply)));
        let [minimal, full] = ["minimal", "full"].map(|level| section(suite, level, "5.1, 6.1"));
        purposes.push(minimal.reads(&format!("spelling.{id}"), &format!("Reads {text}."), recipe(&[], edit())));
        let text = format!("Reads {text}, in a file with something of every kind.");
        purposes.push(full.reads(&format!("everything.{id}"), &text, recipe(EVERYTHING, edit())));
    }
    // An archive with one entry has no order and no folders.
    for respelling in spellings::ZIP.iter().filter(|it| !matches!(it.id, "entry-order" | "folder-entries")) {
        purposes.push(section(suite, "minimal", "13.1").reads(
            &format!("spelling.{}", respelling.id),
            &format!("Reads {}.", respelling.text),
            recipe(&[], Some(Respell(respelling.apply))),
        ));
    }
    purposes
}

#[rustfmt::skip]
const CONFORMING: [(&str, Row, Edit); 25] = [
    ("minimal", ("zipped.other-entries", "13.3", "Reads only the entry with the archive's name.", &[]), Respell(markup::with_other_entries)),
    ("minimal", ("zipped.utf-16", "6.1, 13.2", "Reads UTF-16 from a zipped file.", &[]), Respell(|package| {
        package.spelling.encoding = Encoding::Utf16Le;
        package.zipped();
    })),
    ("minimal", ("extensions", "5.2, 5.4", "Reads past elements and attributes of other namespaces.", &[]), Change(markup::with_extensions)),
    ("minimal", ("declared.as-in-the-standard", "6.3", "Reads past version 1.0, and the standard's own prefix.", &[]), Change(markup::declared_as_in_the_standard)),
    ("minimal", ("declared.as-programs-do", "6.1, 6.3", "Reads `utf-8` in lower case, `standalone` and version 1.1.", &[]), Change(markup::declared_as_programs_do)),
    ("minimal", ("unit.respelled", "5.1, 6.3", "Finds a unit in single quotes, with blanks around its `=`.", &[INCHES]), Respell(markup::with_attributes_respelled)),
    ("minimal", ("noisy-zeros", "7.1.2", "Reads coordinates that rounding has left a hair off 0.", &[Of(Block)]), Respell(spellings::NOISY_ZEROS.apply)),
    ("minimal", ("padded-indices", "7.1.4", "Reads indices with leading zeros as decimal.", &[]), Change(markup::with_padded_indices)),
    ("minimal", ("open.namespace", "amf.reading.namespace", "Reads a file with a default namespace.", &[]), Change(markup::with_default_namespace)),
    ("geometry", ("instance.forward", "11.2", "Finds objects and constellations that come after their instances.", &[Placed(Nested), Placed(TwoObjects)]), Change(markup::reversed)),
    ("geometry", ("instance.padded-ids", "11.1", "Takes ids as numbers, whatever zeros lead them.", &[Placed(Nested), Placed(TwoObjects)]), Change(markup::with_padded_references)),
    ("geometry", ("curved.normal-first", "7.2.4", "Reads a normal that comes before its coordinates.", &[Of(Dome)]), Change(markup::reordered)),
    ("geometry", ("open.edge-in-mesh", "amf.reading.edge-in-mesh", "Reads edges that follow `vertices`.", &[Of(Bowed)]), Change(markup::with_edges_in_mesh)),
    ("geometry", ("open.void-volume", "amf.reading.void-volume", "Reads a volume of material 0.", &[Of(Pair), Mixed(Mix::VoidVolume)]), Change(markup::reversed)),
    ("full", ("material.forward", "6.4", "Finds materials and textures that come after their use.", &[Mixed(Mix::Nested), BLOCKS]), Change(markup::reversed)),
    ("full", ("everything.reordered", "6.4, table A.1", "Finds colours and metadata after what they are about.", EVERYTHING), Change(markup::reordered)),
    ("full", ("everything.padded-ids", "6.4", "Takes the ids of materials and textures as numbers.", EVERYTHING), Change(markup::with_padded_references)),
    ("full", ("everything.extensions", "5.2, 5.4", "Reads past ids and materials of other namespaces.", EVERYTHING), Change(markup::with_extensions)),
    ("full", ("formula.escaped", "A.2", "Reads a formula whose `<` is escaped.", &[Mixed(Mix::Shares(&["(< x y)", "k"]))]), Respell(|package| package.spelling.no_cdata = true)),
    ("full", ("formula.respelled", "A.2", "Reads formulas over several lines, with exponents and bare points.", &[Mixed(Mix::Shares(&["(+ (* k k) (- k 0.25))", "(+ (max k 0.5) (/ (abs x) 12.5))"])), Painted(Paint::Graded)]), Change(markup::with_respelled_formulas)),
    ("full", ("texture.wrapped", "10.1", "Reads Base64 that is broken into lines.", &[BLOCKS]), Respell(markup::with_wrapped_data)),
    ("full", ("metadata.utf-16", "6.1, 12", "Reports metadata from UTF-16.", &[Notes, AwkwardNotes]), Respell(|package| package.spelling.encoding = Encoding::Utf16Le)),
    ("full", ("metadata.line-ends", "6.1, 12", "Reports each CRLF in metadata as a line feed.", &[AwkwardNotes]), Respell(|package| package.spelling.other_line_ends = true)),
    ("full", ("open.tiled-zero", "amf.reading.texture-outside", "Does not repeat a texture with `tiled=\"0\"`.", &[Textured(Pattern::Outside), Painted(Paint::Volume)]), Change(markup::with_tiled_zero)),
    ("full", ("open.colour", "amf.reading.colour", "Reads `colour`.", &[Painted(Paint::Volume)]), Change(markup::with_colour)),
];

/// What real programs write, with the rule that it breaks.
#[rustfmt::skip]
const REAL: [(&str, Row, Edit, &str); 7] = [
    ("minimal", ("past.freecad", "11.1, 14.2", "Follows FreeCAD's constellation, or at `minimal` ignores it.", &[IdZero, Placed(OnBed)]), Redesign(faults::name_after_object), "amf.id.duplicate"),
    ("geometry", ("instance.freecad", "11.1", "Follows a constellation as FreeCAD writes it: it has the id 0, like the object that it places.", &[IdZero, Placed(OnBed)]), Redesign(faults::name_after_object), "amf.id.duplicate"),
    ("geometry", ("instance.namesake", "11.1", "Follows a constellation that has the id of one of the two objects that it places.", &[Placed(TwoObjects), Placed(OnBed)]), Redesign(faults::name_after_object), "amf.id.duplicate"),
    ("minimal", ("open.iso-8859-1", "amf.reading.harmless-breaches", "Reads ISO-8859-1.", &[Notes]), Respell(|package| package.spelling.encoding = Encoding::Latin1), "amf.file.encoding"),
    ("minimal", ("open.renamed", "amf.reading.harmless-breaches", "Reads the only document of an archive that was renamed.", &[]), Respell(markup::renamed), "amf.file.entry-name"),
    ("minimal", ("open.unused-vertex", "amf.reading.harmless-breaches", "Counts a vertex that no triangle uses.", &[]), Redesign(faults::lead_with_unused_vertex), "amf.mesh.vertex-use"),
    ("geometry", ("open.unshared-vertex", "amf.reading.harmless-breaches", "Reads volumes that each have their own copy of a vertex.", &[Of(Layers)]), Redesign(faults::unshare_vertex), "amf.mesh.coincident-vertices"),
];

#[rustfmt::skip]
const LARGE: [(&str, Row, Option<Edit>); 4] = [
    ("geometry", ("large.build", "4.1.4, 11", "Builds hundreds of objects and volumes, in many instances and levels, from one line.", &[Crowded(Crowd::Build)]), Some(Respell(|package| package.spelling.layout = Layout::OneLine))),
    ("geometry", ("large.curved", "4.1.4, 7.2.6", "Curves many edges of a volume with over a thousand triangles.", &[Of(Studded)]), None),
    ("full", ("large.palette", "4.1.4, 8.2.2", "Reads hundreds of materials and textures, deep mixtures, long formulas and much metadata.", &[Crowded(Crowd::Palette)]), None),
    ("full", ("large.textures", "4.1.4, 10.1", "Maps very wide, high and deep textures, which pack very well.", &[Textured(Pattern::Huge)]), Some(Respell(markup::zipped))),
];

#[rustfmt::skip]
const ZIPPED: [Row; 2] = [
    ("zipped", "13.2, 14.2", "Reads a zipped file.", &[]),
    ("large.mesh", "4.1.4, table B.1", "Reads over 65,536 vertices, from a zipped document of over 16 MiB.", &[Of(Tyre)]),
];

const ZIP64: Row = ("open.zip64", "amf.reading.zip64", "Reads an archive with Zip64 records.", &[]);

const SUPPORT: Row =
    ("open.support", "amf.reading.support", "Reads a volume that is marked as a support.", &[Of(Pair), Support]);

pub(super) fn purposes(suite: &'static Suite) -> Vec<Purpose> {
    let mut purposes = respelled(suite);
    purposes.extend(ZIPPED.map(|row| purpose(suite, "minimal", &row, Some(Respell(markup::zipped))).zipped()));
    purposes.push(purpose(suite, "minimal", &ZIP64, Some(Respell(spellings::ZIP64.apply))));
    purposes.extend(CONFORMING.map(|(level, row, edit)| purpose(suite, level, &row, Some(edit))));
    purposes.extend(REAL.map(|(level, row, edit, rule)| purpose(suite, level, &row, Some(edit)).tripping(rule)));
    purposes.push(purpose(suite, "geometry", &SUPPORT, None).tripping("amf.volume.support"));
    purposes.extend(LARGE.map(|(level, row, edit)| purpose(suite, level, &row, edit)));
    purposes
}

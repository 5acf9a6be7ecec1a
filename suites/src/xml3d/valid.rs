//! The purposes whose files conform.

use cutcert_generators::package::Package;
use cutcert_generators::spellings;
use cutcert_generators::xml3d::Trait::*;
use cutcert_generators::xml3d::{Area, Trait, faults, forms};

use super::recipe::{Edit, POLYGONAL_ROOT, Recipe, furnished, section};
use crate::purpose::Purpose;
use crate::suite::Suite;

/// A name, a clause, a sentence, what the model shows, and the further values that are judged, which make the level `full`.
type Row = (&'static str, &'static str, &'static str, &'static [Trait], &'static [&'static str]);

#[rustfmt::skip]
const STRUCTURE: &[Row] = &[
    ("one-part", "1.2.9", "Places a part by its matrix.", &[], &[]),
    ("root-part", "3.2", "Reads a model whose root is its only part.", &[RootPart], &[]),
    ("nested", "3.1", "Unfolds an assembly that is used twice, and applies the matrices from the part upwards.", &[Nested], &[]),
    ("assembly-with-shape", "1.2.2", "Reads a reference that has both a representation and instances.", &[Nested, RootPart], &[]),
    ("deep", "3.1", "Unfolds an assembly eleven levels deep.", &[Deep], &[]),
    ("many", "3.1", "Places thirteen instances of one part.", &[Many], &[]),
    ("external", "10.2.2", "Follows links into another document, which uses the same ids.", &[External], &[]),
    ("shared-representation", "2.3.2", "Reads a representation that two references use.", &[SharedRepresentation], &[]),
    ("several-representations", "1.2.2", "Reads both representations of a reference.", &[SeveralRepresentations], &[]),
    ("technical-representation", "9.4", "Reads past a representation that is not geometry.", &[Technical], &[]),
    ("empty-reference", "1.2.2", "Reads past a reference that has no representation.", &[EmptyReference], &[]),
    ("unused-reference", "3.1", "Leaves out a part that has no instance.", &[Unused], &[]),
    ("nameless", "3.1", "Reads references and instances without names.", &[Nested, Nameless], &[]),
    ("same-names", "3.1", "Keeps apart objects that have the same name.", &[Nested, SameNames], &[]),
    ("odd-names", "10.2.2", "Finds members with blanks, points and `$` in their names.", &[OddNames], &[]),
    ("bare-header", "2.2", "Reads a header with nothing but the version.", &[BareHeader], &[]),
    ("earlier-version", "Chapter 11", "Reads schema 4.0.", &[Version("4.0")], &[]),
    ("strips", "8.1", "Reads a triangle strip, and turns every second triangle.", &[Strips], &[]),
    ("several-strips", "8.1", "Starts each strip of a face afresh.", &[SeveralStrips], &[]),
    ("fans", "8.1", "Reads triangle fans.", &[Fans], &[]),
    ("all-primitives", "8.4.1", "Reads strips and fans in one face.", &[Strips, Fans], &[]),
    ("several-faces", "8.3.2", "Reads each of three faces in a set once.", &[SeveralFaces], &[]),
    ("several-sets", "8.3.2", "Reads both sets of faces.", &[SeveralSets], &[]),
    ("several-bodies", "8.2", "Counts each body's indices in its own vertex buffer.", &[SeveralBodies], &[]),
    ("bags", "8.6", "Finds bodies in nested bags.", &[Bags, SeveralBodies], &[]),
    ("levels-of-detail", "8.5", "Keeps the levels of detail out of the mesh.", &[Details], &[]),
    ("edges", "8.4.3", "Reads a mesh with edges, and a body of edges alone.", &[Polylines, Wire], &[]),
    ("no-normals", "8.2", "Reads a vertex buffer without normals.", &[NoNormals], &[]),
    ("texture-coordinates", "8.2", "Reads a vertex buffer with two channels of texture coordinates.", &[Channels], &[]),
    ("with-appearance", "4.3", "Gives the whole assembly, whatever the default view hides or moves.", &[Nested, Hidden, Moved, BodyColor, Connections], &[]),
    ("with-processes", "9.1", "Reads past processes that have the ids of products.", &[Nested, ProcessLinks, SharedIds], &[]),
    ("full.header", "2.2", "Reports the header.", &[FullHeader], &["header"]),
    ("full.occurrences", "1.2.4", "Reports each occurrence with its path, its names and its place.", &[Nested, EmptyReference, OddNames], &["occurrences"]),
    ("full.external-occurrences", "1.2.4", "Reports occurrences across documents.", &[External, Nameless], &["occurrences"]),
    ("full.polylines", "8.4.3", "Places every polyline.", &[Nested, Polylines, Wire], &["polylines"]),
    ("full.levels-of-detail", "8.5", "Reports the levels of detail.", &[Details, Unused], &["levels_of_detail"]),
    ("full.vertex-buffers", "8.2", "Reports what the vertex buffers hold.", &[Channels, SeveralBodies], &["vertex_buffers"]),
];

#[rustfmt::skip]
const APPEARANCE: &[Row] = &[
    ("plain", "4.1", "Reads a model without graphic properties.", &[], &[]),
    ("body-color", "8.3.1", "Gives every face the colour of its body.", &[BodyColor, SeveralFaces], &[]),
    ("set-color", "8.3.2", "Prefers the colour of a set to that of the body, for that set alone.", &[BodyColor, SetColor], &[]),
    ("face-color", "8.3.1", "Gives the colour of a face to that face alone.", &[FaceColor], &[]),
    ("three-levels", "8.3.2", "Takes the nearest of three colours.", &[BodyColor, SetColor, FaceColor, Strips, Fans], &[]),
    ("several-bodies", "8.3.1", "Gives each body its own colour.", &[BodyColor, SeveralBodies], &[]),
    ("alpha", "4.2.1", "Reads opacity.", &[BodyColor, FaceColor, Alpha], &[]),
    ("color-under-material", "8.3.2", "Keeps the colour of a face that also has materials.", &[BodyColor, Layers], &[]),
    ("hidden", "4.2.4", "Hides one of the four occurrences of a part.", &[Hidden], &[]),
    ("hidden-assembly", "4.2.4", "Hides all that is in a hidden assembly.", &[HiddenAssembly], &[]),
    ("unselectable", "4.2.4", "Shows an occurrence that cannot be picked.", &[Shown], &[]),
    ("view-color", "4.3", "Colours one of the four occurrences of a part.", &[ViewColor], &[]),
    ("view-over-mesh", "4.3", "Prefers the colour of the default view to those of the mesh.", &[ViewColor, BodyColor, FaceColor], &[]),
    ("full.lines", "8.3.2", "Gives each polyline the nearest line attributes.", &[BodyLine, SetLine, OwnLine], &["lines"]),
    ("full.overrides", "1.2.5", "Reports the properties of the default view.", &[Hidden, Shown, ViewColor, ViewLine, Alpha], &["overrides"]),
    ("full.projection", "7.2.1", "Reports a viewpoint without clipping planes.", &[Viewpoint("Projection")], &["viewpoint"]),
    ("full.parallel", "7.2.3", "Reports a parallel viewpoint.", &[Viewpoint("Parallel")], &["viewpoint"]),
    ("full.basic-materials", "5.2.1", "Reports basic materials.", &[Materials], &["materials"]),
    ("full.few-attributes", "5.2.1", "Reports only the attributes that a material gives.", &[FewAttributes], &["materials"]),
    ("full.textures", "5.2.2", "Reports a textured material, its mapping and its images.", &[Textures], &["materials", "images"]),
    ("full.extremes", "5.2", "Reports values at the ends of their ranges.", &[Extremes], &["materials", "lines"]),
    ("full.applied", "5.4.2", "Gives every face the material of its body, whatever its colour.", &[Applied, FaceColor], &["face_materials"]),
    ("full.layers", "5.4.3", "Reports stacked materials in order, with their channels.", &[Applied, Layers, Textures], &["face_materials"]),
    ("full.connections", "5.4.1", "Reports materials on occurrences, with their layers and matrices.", &[Connections], &["connections"]),
];

#[rustfmt::skip]
const PROCESS: &[Row] = &[
    ("two-steps", "9.1", "Reads a process of two steps.", &[], &[]),
    ("lone", "9.1", "Reads a process without steps.", &[LoneProcess], &[]),
    ("sub-processes", "9.1", "Unfolds a process that is used twice.", &[SubProcesses], &[]),
    ("no-geometry", "1.2.2", "Reads products and resources that have no representation.", &[Hollow, Resources], &[]),
    ("process-links", "9.1", "Reports the product occurrence that each process implements.", &[ProcessLinks, SubProcesses], &[]),
    ("shared-ids", "2.1.2", "Keeps apart processes and products that have the same ids.", &[SharedIds, ProcessLinks, ResourceLinks], &[]),
    ("resources", "9.2", "Tells resources from products, and unfolds them.", &[Resources, Extensions], &[]),
    ("resource-links", "9.2", "Reports resources that serve several processes, and the reverse.", &[ResourceLinks, SubProcesses], &[]),
    ("worker", "9.4", "Counts a manikin as a resource.", &[Manikin], &[]),
    ("customized", "1.2.7", "Reads past a customized reference.", &[Customized, ProcessLinks], &[]),
    ("full.attributes", "9.1", "Reports the attributes and times of processes.", &[ProcessAttributes], &["process_attributes"]),
    ("full.manikin", "9.4", "Reports a manikin's population, gender and percentiles.", &[Manikin], &["manikins"]),
    ("full.extensions", "1.2.6", "Reports the extensions of references and instances.", &[Extensions, Resources], &["extensions"]),
    ("full.customization", "1.2.7", "Reports the elements of a customization.", &[Customized], &["customizations"]),
];

/// An area, a reading, a rule that warns of it or nothing, a row, and an edit. The reading gives the clause.
type OpenRow = (Area, &'static str, &'static str, Row, Option<fn(&mut Package)>);

#[rustfmt::skip]
const OPEN: &[OpenRow] = &[
    (Area::Structure, "order", "", ("order", "", "Reads a header that comes last.", &[], &[]), Some(forms::containers_reversed)),
    (Area::Structure, "cardinality", "", ("no-matrix", "", "Reads an instance without a matrix.", &[NoMatrix], &[]), None),
    (Area::Structure, "cardinality", "", ("empty", "", "Reads past empty containers and sets.", &[], &[]), Some(forms::empty_containers)),
    (Area::Structure, "not-rigid", "3dxml.matrix.not-rigid", ("scaled", "", "Applies a matrix that scales.", &[Scaled], &[]), None),
    (Area::Structure, "not-rigid", "3dxml.matrix.not-rigid", ("mirrored", "", "Applies a matrix that mirrors.", &[Mirrored], &[]), None),
    (Area::Structure, "own-document", "", ("links-to-itself", "", "Follows links that name their own document.", &[], &[]), Some(forms::links_to_itself)),
    (Area::Structure, "degenerate", "", ("stitched", "", "Reads strips that are stitched into one.", &[Stitched], &[]), None),
    (Area::Structure, "winding", "3dxml.mesh.winding", ("opposed-normals", "", "Reads normals that point inwards.", &[OpposedNormals], &[]), None),
    (Area::Appearance, "polygonal-root", "", ("polygonal-root", "", "Reads a body that is the root of its member.", POLYGONAL_ROOT, &[]), None),
    (Area::Appearance, "cardinality", "", ("sparse", "", "Reads attributes and connections that say little.", &[Words, Many, Connections, Details, Nameless, Textures, Viewpoint("Projection")], &[]), Some(forms::sparse)),
    (Area::Appearance, "relative-position", "", ("moved", "", "Moves one occurrence in the default view.", &[Moved], &[]), None),
    (Area::Appearance, "root-in-path", "", ("root-moved", "", "Moves the root in the default view.", &[RootMoved], &[]), None),
    (Area::Appearance, "view-inheritance", "", ("assembly-color", "", "Colours an assembly and one part in it.", &[AssemblyColor, ViewColor], &[]), None),
    (Area::Appearance, "unset-color", "", ("unset-color", "", "Reads past a colour of -1.", &[BodyColor], &[]), Some(forms::unset_colors)),
    (Area::Appearance, "words", "", ("words", "", "Reports every line type, symbol, blend type and side.", &[Words, Many], &["lines", "overrides", "face_materials"]), None),
    (Area::Appearance, "thickness", "3dxml.graphics.thickness", ("thick-line", "", "Reports a line of 4 mm.", &[ThickLine], &["lines"]), None),
    (Area::Appearance, "field-of-view", "", ("perspective", "", "Reports a perspective viewpoint.", &[Viewpoint("Perspective")], &["viewpoint"]), None),
    (Area::Appearance, "core-material", "", ("core-material", "", "Reports what a part is made of.", &[Core], &["connections"]), None),
    (Area::Appearance, "context", "", ("context", "", "Reports a material applied within a sub-assembly.", &[Context], &["connections"]), None),
    (Area::Appearance, "emissive", "", ("emissive", "", "Reads `EmissiveCoeff`.", &[Materials], &["materials"]), Some(forms::emissive_coeff)),
    (Area::Process, "cardinality", "", ("nameless", "", "Reads processes without names.", &[Nameless], &[]), None),
];

/// Enough for a misreading of the spelling to show.
fn content(area: Area) -> &'static [Trait] {
    match area {
        Area::Structure => &[Strips, Fans],
        Area::Appearance => &[BodyColor, Hidden, Shown],
        Area::Process => &[ProcessLinks, Resources],
    }
}

fn purpose(
    suite: &'static Suite,
    area: Area,
    prefix: &str,
    (name, clause, text, traits, values): Row,
    edit: Option<Edit>,
) -> Purpose {
    let level = if values.is_empty() { "basic" } else { "full" };
    section(suite, area, level, clause).reads(&format!("{prefix}{name}"), text, Recipe { traits, values, edit })
}

#[rustfmt::skip]
fn forms_of(area: Area) -> Vec<(Row, Edit)> {
    let row = |name, clause, text| -> Row { (name, clause, text, content(area), &[]) };
    let mut all = vec![
        (row("instances-first", "2.3.1", "Reads instances that come before their references, and a root that comes last."), Edit::Respell(forms::instances_first)),
        (row("spare-members", "10.1", "Starts from the document that the manifest names, and reads past others."), Edit::Respell(forms::spare_members)),
        (row("prefixes", "2.1.2", "Reads elements and types whose namespace has a prefix."), Edit::Disguise(forms::prefixed)),
        (("later-version", "Chapter 11", "Ignores what a later minor version adds, and all that is inside it.", &[Version("4.12")], &[]), Edit::Disguise(forms::later_additions)),
    ];
    all.extend(match area {
        Area::Structure => vec![
            (row("buffer-first", "8.3", "Reads a vertex buffer that comes before the faces."), Edit::Respell(forms::buffer_first)),
            (row("list-exponents", "8.8", "Reads coordinates and matrices with exponents of three digits."), Edit::Respell(forms::exponents)),
            (row("loose-lists", "8.8", "Reads lists with tabs, line breaks, and blanks around commas."), Edit::Respell(forms::loose_lists)),
        ],
        Area::Appearance => vec![(row("numeric-booleans", "4.2.4", "Reads `0` and `1` as truth values."), Edit::Respell(forms::numeric_booleans))],
        Area::Process => vec![(("full.prefixes", "1.2.7", "Reports additions whose types have a prefix.", &[Customized, Manikin][..], &["customizations", "extensions"][..]), Edit::Disguise(forms::prefixed))],
    });
    all
}

pub(super) fn purposes(suite: &'static Suite, area: Area) -> Vec<Purpose> {
    let rows = match area {
        Area::Structure => STRUCTURE,
        Area::Appearance => APPEARANCE,
        Area::Process => PROCESS,
    };
    let mut purposes: Vec<Purpose> = rows.iter().map(|&row| purpose(suite, area, "", row, None)).collect();
    purposes.extend(forms_of(area).into_iter().map(|(row, edit)| purpose(suite, area, "", row, Some(edit))));
    purposes.push(purpose(
        suite,
        area,
        "",
        ("everything", "10.1", "Reads a model that has most things at once.", furnished(area), &[]),
        None,
    ));

    let spelled = |group: &str, respelling: &spellings::Respelling| {
        let recipe = Recipe { traits: content(area), values: &[], edit: Some(Edit::Respell(respelling.apply)) };
        section(suite, area, "basic", "10.1").reads(
            &format!("{group}.{}", respelling.id),
            &format!("Reads {}.", respelling.text),
            recipe,
        )
    };
    // Only colours are single numbers. The archive has no folders, and its documents have their own hints.
    let numbers = spellings::NUMBERS.iter().filter(|_| area == Area::Appearance);
    let required = spellings::XML.iter().chain([&spellings::NO_DECLARATION]).chain(numbers).chain(spellings::ZIP);
    let required = required.filter(|respelling| !matches!(respelling.id, "folder-entries" | "schema-hint"));
    purposes.extend(required.map(|respelling| spelled("spelling", respelling)));
    let open = [&spellings::LATIN_1, &spellings::ZIP64].map(|respelling| spelled("open", respelling));
    purposes.extend(open.map(|purpose| purpose.turning_on("3dxml.reading.containers")));

    for &(_, reading, rule, row, edit) in OPEN.iter().filter(|row| row.0 == area) {
        let open =
            purpose(suite, area, "open.", row, edit.map(Edit::Respell)).turning_on(&format!("3dxml.reading.{reading}"));
        purposes.push(if rule.is_empty() { open } else { open.tripping(rule) });
    }
    if area == Area::Appearance {
        let (word, row) =
            (&faults::UNKNOWN_WORD, ("unknown-word", "", "Reads past an unknown line type.", &[BodyLine][..], &[][..]));
        purposes.push(
            purpose(suite, area, "open.", row, Some(Edit::Change(word.apply)))
                .tripping(word.rule)
                .turning_on("3dxml.reading.words"),
        );
    }
    purposes
}

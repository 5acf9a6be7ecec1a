//! The purposes whose files conform, and have one right result.

use cutcert_generators::spellings;
use cutcert_generators::xml3d::Trait::*;
use cutcert_generators::xml3d::{Area, Trait, forms, lists, producers};

use super::recipe::{CATIA, Edit, Recipe, content, furnished, section};
use super::ways;
use crate::purpose::Purpose;
use crate::suite::Suite;

/// A name, a clause, a sentence, and what the model shows. A name that starts with `full.` is of that level.
type Row = (&'static str, &'static str, &'static str, &'static [Trait]);

#[rustfmt::skip]
const STRUCTURE: &[Row] = &[
    ("one-part", "1.2.9", "Places a part by its matrix.", &[]),
    ("root-part", "3.2", "Reads a model whose root is its only part.", &[RootPart]),
    ("nested", "3.1", "Unfolds an assembly that is used twice, and applies the matrices from the part upwards.", &[Nested]),
    ("assembly-with-shape", "1.2.2", "Reads a reference that has both a representation and instances.", &[Nested, RootPart]),
    ("deep", "3.1", "Unfolds an assembly eleven levels deep.", &[Deep]),
    ("many", "3.1", "Places thirteen instances of one part.", &[Many]),
    ("external", "10.2.2", "Follows links into another document, which uses the same ids.", &[External]),
    ("document-chain", "10.2.2", "Follows links through three documents, to references that are not their roots.", &[External, Chain]),
    ("square-turns", "1.2.9", "Applies half and quarter turns.", &[SquareTurns]),
    ("slight-moves", "1.2.9", "Applies a turn and a shift that are close to none.", &[SlightMoves]),
    ("same-place", "3.1", "Keeps two instances of a part that have the same matrix.", &[SamePlace]),
    ("far", "1.2.9", "Places a part more than a hundred metres from the origin.", &[Far]),
    ("fine-features", "8.2", "Keeps a foil, a tiny body, and an edge in short steps.", &[Fine]),
    ("cavity", "1.2.8", "Leaves the wall of a cavity facing inwards.", &[Cavity]),
    ("scattered-vertices", "8.2", "Reads a buffer in no order, with vertices that no triangle uses.", &[Scattered, Strips, Fans, Mixed, Details, Channels]),
    ("odd-members", "10.2.2", "Finds members with long names that hold `+` and letters beyond ASCII.", &[OddMembers]),
    ("customized", "1.2.7", "Reads the geometry of customized objects.", &[Nested, Customized, AllCustomized]),
    ("shared-representation", "2.3.2", "Reads a representation that two references use.", &[SharedRepresentation]),
    ("several-representations", "1.2.2", "Reads both representations of a reference.", &[SeveralRepresentations]),
    ("technical-representation", "9.4", "Reads past a representation that is not geometry.", &[Technical]),
    ("empty-reference", "1.2.2", "Reads past a reference that has no representation.", &[EmptyReference]),
    ("unused-reference", "3.1", "Leaves out a part that has no instance.", &[Unused]),
    ("nameless", "3.1", "Reads references and instances without names.", &[Nested, Nameless]),
    ("same-names", "3.1", "Keeps apart objects that have the same name.", &[Nested, SameNames]),
    ("odd-names", "10.2.2", "Finds members with blanks, points and `$` in their names.", &[OddNames]),
    ("bare-header", "2.2", "Reads a header with nothing but the version.", &[BareHeader]),
    ("earlier-version", "Chapter 11", "Reads schema 4.0.", &[Version("4.0")]),
    ("strips", "8.1", "Reads a triangle strip, and turns every second triangle.", &[Strips]),
    ("several-strips", "8.1", "Starts each strip of a face afresh.", &[SeveralStrips]),
    ("fans", "8.1", "Reads triangle fans.", &[Fans]),
    ("all-primitives", "8.4.1", "Reads triangles, strips and fans in one face.", &[Strips, Fans, Mixed]),
    ("several-faces", "8.3.2", "Reads each of three faces in a set once.", &[SeveralFaces]),
    ("several-sets", "8.3.2", "Reads both sets of faces.", &[SeveralSets]),
    ("several-bodies", "8.2", "Counts each body's indices in its own vertex buffer.", &[SeveralBodies]),
    ("bags", "8.6", "Finds bodies in nested bags.", &[Bags, SeveralBodies]),
    ("levels-of-detail", "8.5", "Keeps the levels of detail out of the mesh.", &[Details]),
    ("edges", "8.4.3", "Reads a mesh with edges, and a body of edges alone.", &[Polylines, Wire]),
    ("no-normals", "8.2", "Reads a vertex buffer without normals.", &[NoNormals]),
    ("texture-coordinates", "8.2", "Reads a vertex buffer with two channels of texture coordinates.", &[Channels]),
    ("with-appearance", "4.3", "Gives the whole assembly, whatever the default view hides or moves.", &[Nested, Hidden, Moved, BodyColor, Connections]),
    ("with-processes", "9.1", "Reads past processes that have the ids of products.", &[Nested, ProcessLinks, SharedIds]),
    ("mixture", "10.1", "Reads unusual names, ids, documents and meshes together.", &[
        External, Chain, RootPart, SeveralRepresentations, SharedRepresentation, Technical, Unused, LargeIds, OddNames, Folders,
        Bags, SeveralStrips, Fans, Mixed, SeveralSets, Details, Wire, Scattered, ChannelGaps,
    ]),
    ("full.header", "2.2", "Reports the header.", &[FullHeader]),
    ("full.occurrences", "1.2.4", "Reports each occurrence with its path, its names and its place.", &[Nested, EmptyReference, OddNames]),
    ("full.external-occurrences", "1.2.4", "Reports occurrences across documents.", &[External, Nameless]),
    ("full.polylines", "8.4.3", "Places every polyline.", &[Nested, Polylines, Wire]),
    ("full.levels-of-detail", "8.5", "Reports the levels of detail.", &[Details, Unused]),
    ("full.vertex-buffers", "8.2", "Reports what the vertex buffers hold.", &[Channels, SeveralBodies]),
    ("full.channel-gaps", "8.2", "Reports channels by their numbers, which need not start at 0.", &[ChannelGaps]),
    ("full.details-of-bodies", "8.5", "Counts the indices of each level of detail in its own body's buffer.", &[Nested, Details, SeveralBodies]),
];

#[rustfmt::skip]
const APPEARANCE: &[Row] = &[
    ("plain", "4.1", "Reads a model without graphic properties.", &[]),
    ("body-color", "8.3.1", "Gives every face the colour of its body.", &[BodyColor, SeveralFaces]),
    ("set-color", "8.3.2", "Prefers the colour of a set to that of the body, for that set alone.", &[BodyColor, SetColor]),
    ("face-color", "8.3.1", "Gives the colour of a face to that face alone.", &[FaceColor]),
    ("three-levels", "8.3.2", "Takes the nearest of three colours.", &[BodyColor, SetColor, FaceColor, Strips, Fans]),
    ("several-bodies", "8.3.1", "Gives each body its own colour.", &[BodyColor, SeveralBodies]),
    ("every-face", "8.3.1", "Gives each face its own colour, also among faces of as many triangles.", &[EveryFace, SeveralSets, Strips]),
    ("bare-bodies", "8.3.1", "Leaves a body without a colour that follows one with a colour.", &[BareBodies, BodyColor, BodyLine, Applied]),
    ("pure-colors", "4.2.1", "Reads black, white, full transparency, and the guide's own grey.", &[PureColors, SetColor, FaceColor]),
    ("detail-colors", "8.5", "Keeps the colours of levels of detail from the mesh.", &[Details, DetailColors, SetColor]),
    ("alpha", "4.2.1", "Reads opacity.", &[BodyColor, FaceColor, Alpha]),
    ("color-under-material", "8.3.2", "Keeps the colour of a face that also has materials.", &[BodyColor, Layers]),
    ("hidden", "4.2.4", "Hides one of the four occurrences of a part.", &[Hidden]),
    ("hidden-assembly", "4.2.4", "Hides all that is in a hidden assembly.", &[HiddenAssembly]),
    ("unselectable", "4.2.4", "Shows an occurrence that cannot be picked.", &[Shown]),
    ("view-color", "4.3", "Colours one of the four occurrences of a part.", &[ViewColor]),
    ("view-over-mesh", "4.3", "Prefers the colour of the default view to those of the mesh.", &[ViewColor, BodyColor, FaceColor]),
    ("view-opacity", "4.3", "Takes opacity from the default view along with the colour.", &[ViewColor, BodyColor, FaceColor, Alpha]),
    ("similar-ids", "1.2.4", "Tells apart instances of which one's id begins with the other's.", &[PrefixIds, Hidden, HiddenAssembly]),
    ("external-view", "1.2.4", "Follows paths of the default view into another document, which uses the same ids.", &[External, Hidden, ViewColor]),
    ("mixture", "4.3", "Colours and hides parts that have several representations, or share one.", &[
        RootPart, SeveralRepresentations, SharedRepresentation, Technical, Unused, EmptyReference, Bags, Wire, Scattered,
        BodyColor, ViewColor, Hidden, HiddenAssembly,
    ]),
    ("full.lines", "8.3.2", "Gives each polyline the nearest line attributes.", &[BodyLine, SetLine, OwnLine]),
    ("full.overrides", "1.2.5", "Reports the properties of the default view.", &[Hidden, Shown, ViewColor, ViewLine, Alpha]),
    ("full.projection", "7.2.1", "Reports a viewpoint without clipping planes.", &[Viewpoint("Projection")]),
    ("full.parallel", "7.2.3", "Reports a parallel viewpoint.", &[Viewpoint("Parallel")]),
    ("full.front-view", "7.2.1", "Reports a viewpoint that looks along an axis.", &[Viewpoint("Projection"), FrontView]),
    ("full.top-view", "7.2.1", "Reports a viewpoint that looks straight down, and is turned.", &[Viewpoint("Projection"), TopView]),
    ("full.near-zero", "7.2.1", "Reports a near plane at the eye.", &[Viewpoint("Parallel"), NearPlane(0)]),
    ("full.near-alone", "7.2.1", "Reports a near plane without a far one.", &[Viewpoint("Projection"), NearPlane(20)]),
    ("full.near-behind", "7.2.3", "Reports a near plane behind the eye.", &[Viewpoint("Parallel"), NearPlane(-50)]),
    ("full.same-names", "5.1", "Keeps apart materials and images that have the same name.", &[SameNames, Textures, Applied]),
    ("full.stored-images", "Chapter 6", "Reports images in two formats, whose members have other names than their files.", &[Textures, StoredImages]),
    ("full.stacked", "5.4.3", "Keeps three layers in order, whatever their channels, and prefers a face's to its set's.", &[Applied, Stacked]),
    ("full.basic-materials", "5.2.1", "Reports basic materials.", &[Materials]),
    ("full.few-attributes", "5.2.1", "Reports only the attributes that a material gives, and an image that none uses.", &[FewAttributes, Textures]),
    ("full.textures", "5.2.2", "Reports a textured material, its mapping and its images.", &[Textures]),
    ("full.extremes", "5.2", "Reports values at the ends of their ranges.", &[Extremes]),
    ("full.applied", "5.4.2", "Gives every face the material of its body, whatever its colour.", &[Applied, FaceColor]),
    ("full.layers", "5.4.3", "Reports stacked materials in order, with their channels.", &[Applied, Layers, Textures]),
    ("full.connections", "5.4.1", "Reports materials on occurrences, with their layers and matrices.", &[Connections]),
];

#[rustfmt::skip]
const PROCESS: &[Row] = &[
    ("two-steps", "9.1", "Reads a process of two steps.", &[]),
    ("lone", "9.1", "Reads a process without steps.", &[LoneProcess]),
    ("no-process", "9.2", "Reads resources in a model that has no process.", &[NoProcess, Resources]),
    ("same-names", "9.1", "Keeps apart steps and resources that have the same name.", &[SameNames, SubProcesses, ResourceLinks, Manikin, Crew]),
    ("external", "10.2.2", "Finds resources and the ends of links in another document.", &[External, ProcessLinks, Resources, Extensions]),
    ("unused-resource", "9.2", "Leaves out a resource that has no instance.", &[Resources, Unused]),
    ("crew", "9.4", "Reads workers with and without a manikin, whatever the order of their extensions, and a tool that one holds.", &[Manikin, Crew]),
    ("sub-processes", "9.1", "Unfolds a process that is used twice.", &[SubProcesses]),
    ("no-geometry", "1.2.2", "Reads products and resources that have no representation.", &[Hollow, Resources]),
    ("process-links", "9.1", "Reports the product occurrence that each process implements.", &[ProcessLinks, SubProcesses]),
    ("shared-ids", "2.1.2", "Keeps apart processes and products that have the same ids.", &[SharedIds, ProcessLinks, ResourceLinks]),
    ("resources", "9.2", "Tells resources from products, and unfolds them.", &[Resources, Extensions]),
    ("resource-links", "9.2", "Reports resources that serve several processes, and the reverse.", &[ResourceLinks, SubProcesses]),
    ("worker", "9.4", "Counts a manikin as a resource.", &[Manikin]),
    ("customized", "1.2.7", "Reads past a customized reference.", &[Customized, ProcessLinks]),
    ("full.attributes", "9.1", "Reports the attributes and times of processes.", &[ProcessAttributes]),
    ("full.odd-values", "9.1", "Reports a time of 0, empty texts, and texts that look like numbers.", &[ProcessAttributes, OddValues]),
    ("full.more-extensions", "1.2.6", "Reports two extensions of one type, and those of representations and processes.", &[MoreExtensions]),
    ("full.more-customizations", "1.2.7", "Reports customized instances, representations, processes and materials.", &[Customized, AllCustomized, FewAttributes]),
    ("full.manikin", "9.4", "Reports a manikin's population, gender and percentiles.", &[Manikin]),
    ("full.extensions", "1.2.6", "Reports the extensions of references and instances.", &[Extensions, Resources]),
    ("full.customization", "1.2.7", "Reports the elements of a customization.", &[Customized]),
];

#[rustfmt::skip]
const SOLIDWORKS: &[Trait] = &[
    Nested, CountedIds, NamelessShapes, Version("4.2"), SixDecimals, SeveralStrips, SeveralFaces, BodyPerFace, Polylines,
    FaceColor, Applied, Viewpoint("Parallel"),
];
const ABAQUS: &[Trait] = &[CountedIds, Version("4.0"), SeveralBodies, FaceColor, SetLine, Applied, Textures];

const JUMBLES: usize = 6;

/// The models of every area that differ only in their ids and texts.
#[rustfmt::skip]
const NAMING: &[Row] = &[
    ("large-ids", "2.1.2", "Reads ids that need all of 32 bits.", &[LargeIds]),
    ("zero-id", "2.1.2", "Reads objects whose id is 0.", &[CountedIds, SharedIds]),
    ("long-texts", "3.1", "Reads long names and texts.", &[LongTexts]),
    ("odd-texts", "3.1", "Reads names and texts with markup, quotes, double blanks and rare characters.", &[OddNames]),
];

fn purpose(suite: &'static Suite, area: Area, (name, clause, text, traits): Row, recipe: Recipe) -> Purpose {
    let level = if name.starts_with("full.") { "full" } else { "basic" };
    section(suite, area, level, clause).reads(name, text, recipe.with(traits))
}

#[rustfmt::skip]
fn forms_of(area: Area) -> Vec<(Row, Edit)> {
    let row = |name, clause, text| -> Row { (name, clause, text, content(area)) };
    let mut all: Vec<(Row, Edit)> = vec![
        (row("instances-first", "2.3.1", "Reads instances that come before their references, and a root that comes last."), Edit::Respell(forms::instances_first)),
        (row("spare-members", "10.1", "Starts from the document that the manifest names, and reads past others."), Edit::Respell(forms::spare_members)),
        (row("prefixes", "2.1.2", "Reads elements and types whose namespace has a prefix."), Edit::Disguise(forms::prefixed)),
        (row("spaced-links", "10.2", "Reads links with white space around them."), Edit::Respell(forms::spaced_links)),
    ];
    let of_meshes: [(Row, Edit); 6] = [
        (row("list-exponents", "8.8", "Reads coordinates and matrices with exponents of three digits."), Edit::Respell(lists::exponents)),
        (row("list-spellings", "8.8", "Reads lists with plus signs, bare points, capital exponents and many digits."), Edit::Respell(lists::every_spelling)),
        (row("loose-lists", "8.8", "Reads lists with tabs, line breaks, and blanks around commas."), Edit::Respell(lists::loose)),
        (row("interrupted-lists", "8.8", "Reads lists with a comment and a CDATA section in them."), Edit::Respell(lists::interrupted)),
        (("folders", "10.2.2", "Tells apart members of one name in several folders.", &[Nested, Folders, Textures]), Edit::Respell(forms::folder_entries)),
        (("abaqus", "10.1", "Reads a model as Abaqus writes it.", ABAQUS), Edit::Respell(producers::abaqus)),
    ];
    all.extend(of_meshes.into_iter().filter(|_| area != Area::Process));
    let own: Vec<(Row, Edit)> = match area {
        Area::Structure => vec![
            (row("buffer-first", "8.3", "Reads a vertex buffer that comes before the faces."), Edit::Respell(forms::buffer_first)),
            (("other-headers", "2.2", "Takes nothing from the headers of other documents.", &[External, BareHeader]), Edit::Respell(forms::other_headers)),
            (("vertex-colors", "8.2", "Reads past the colours of vertices.", &[Channels]), Edit::Respell(forms::vertex_colors)),
            (("sheets", "8.3", "Keeps an open surface, and both sides of one that has two.", &[Sheets]), Edit::Respell(forms::not_solid)),
            (("catia", "10.1", "Reads a model as CATIA writes it.", CATIA), Edit::Respell(producers::catia)),
        ],
        Area::Appearance => vec![
            (row("numeric-booleans", "4.2.4", "Reads `0` and `1` as truth values."), Edit::Respell(forms::numeric_booleans)),
            (("full.shuffled-library", "5.1", "Finds each material's attributes by its links, and their feature by its alias.", &[Textures]), Edit::Respell(forms::shuffled_library)),
            (("full.shared-rendering", "5.1", "Gives two materials the attributes of the one member that both name.", &[TwinMaterials]), Edit::Respell(forms::one_rendering_member)),
            (("full.relation-order", "5.4.1", "Tells the relations of a connection by their roles.", &[Connections]), Edit::Respell(forms::relations_exchanged)),
        ],
        Area::Process => vec![
            (("relation-order", "9.1", "Tells the ends of a link by their roles.", &[ProcessLinks, ResourceLinks]), Edit::Respell(forms::relations_exchanged)),
            (("listings", "9.2", "Reads processes and links as the guide's listings have them.", &[ProcessAttributes, ProcessLinks, ResourceLinks]), Edit::Respell(producers::delmia)),
            (("full.prefixes", "1.2.7", "Reports additions whose types have a prefix.", &[Customized, Manikin]), Edit::Disguise(forms::prefixed)),
        ],
    };
    all.extend(own);
    all
}

pub(super) fn purposes(suite: &'static Suite, area: Area) -> Vec<Purpose> {
    let rows = match area {
        Area::Structure => STRUCTURE,
        Area::Appearance => APPEARANCE,
        Area::Process => PROCESS,
    };
    let edited = |traits, edit| Recipe { edit: Some(edit), ..Recipe::of(traits) };
    let mut purposes: Vec<Purpose> = rows.iter().map(|&row| purpose(suite, area, row, Recipe::of(&[]))).collect();
    purposes.extend(NAMING.iter().map(|&row| purpose(suite, area, row, Recipe::of(furnished(area)))));
    purposes.extend(forms_of(area).into_iter().map(|(row, edit)| purpose(suite, area, row, edited(&[], edit))));
    if area != Area::Process {
        // Its default view names the root, whose meaning for the appearance is open.
        let view: &[Trait] = if area == Area::Structure { &[RootMoved] } else { &[] };
        let row = ("solidworks", "10.1", "Reads a model as SOLIDWORKS writes it.", SOLIDWORKS);
        purposes.push(purpose(suite, area, row, edited(view, Edit::Respell(producers::solidworks))));
    }
    let later =
        Recipe { amend: Some(ways::allow_remark), ..edited(content(area), Edit::Disguise(forms::later_additions)) };
    let text = "Ignores what a later minor version adds, and all that is inside it.";
    purposes.push(purpose(suite, area, ("later-version", "Chapter 11", text, &[Version("4.12")]), later));
    let everything = ("everything", "10.1", "Reads a model that has most things at once.", furnished(area));
    purposes.push(purpose(suite, area, everything, Recipe::of(&[])));
    purposes.extend(section(suite, area, "basic", "10.1").jumbles(JUMBLES, || Recipe::of(&[Jumble])));

    // Only colours and times are single numbers. `folders` has folders, and the documents have their own hints.
    let numbers = spellings::NUMBERS.iter().filter(|_| area != Area::Structure);
    let required = spellings::XML
        .iter()
        .chain([&spellings::NO_DECLARATION, &spellings::MIXED_ENCODINGS])
        .chain(numbers)
        .chain(spellings::ZIP);
    for respelling in required.filter(|respelling| !matches!(respelling.id, "folder-entries" | "schema-hint")) {
        let (name, text) = (format!("spelling.{}", respelling.id), format!("Reads {}.", respelling.text));
        let recipe = edited(content(area), Edit::Respell(respelling.apply));
        purposes.push(section(suite, area, "basic", "10.1").reads(&name, &text, recipe));
    }
    purposes
}

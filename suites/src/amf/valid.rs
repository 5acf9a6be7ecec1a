//! The purposes whose files conform.

use cutcert_generators::amf::Layout::*;
use cutcert_generators::amf::Shape::*;
use cutcert_generators::amf::Trait::*;
use cutcert_generators::amf::design::Unit;
use cutcert_generators::amf::{Mix, Paint, Pattern, Trait};
use cutcert_generators::package::Package;
use cutcert_generators::spellings;
use cutcert_generators::xml::{Value, element};
use cutcert_generators::zip::Entry;

use super::recipe::{Edit, recipe, section};
use crate::purpose::Purpose;
use crate::suite::Suite;

/// The name, the clause or the open reading, the sentence and the traits.
type Row = (&'static str, &'static str, &'static str, &'static [Trait]);

const BANDS: Trait = Textured(Pattern::Bands(0));
const PLAIN: Trait = Mixed(Mix::Plain);
const GRADED: Trait = Mixed(Mix::Shares(&["(+ z 30)", "(- 60 (* k x))"]));

#[rustfmt::skip]
const MINIMAL: &[Row] = &[
    ("wedge", "7.1", "Reads a tetrahedron.", &[Of(Wedge)]),
    ("knob", "7.1", "Reads a concave part.", &[Of(Knob)]),
    ("spacer", "7.1", "Reads a part with a hole through it.", &[Of(Spacer)]),
    ("cavity", "7.1", "Keeps a cavity, facing inwards.", &[Of(Hollow)]),
    ("many-vertices", "7.1.2", "Reads a part with some hundreds of vertices.", &[Of(Wheel)]),
    ("id-zero", "7.1.1", "Reads an object with the id 0.", &[IdZero]),
    ("declared", "6.3", "Reads past the version, the language and a volume's type.", &[Declared]),
    ("unit.default", "6.3", "Takes millimetres if no unit is named.", &[In(None)]),
    ("unit.inch", "6.3", "Converts inches.", &[In(Some(Unit::Inch))]),
    ("unit.feet", "6.3", "Converts feet.", &[In(Some(Unit::Feet))]),
    ("unit.meter", "6.3", "Converts metres.", &[In(Some(Unit::Meter))]),
    ("unit.micron", "6.3", "Converts microns.", &[In(Some(Unit::Micron))]),
    ("past.metadata", "14.2", "Reads past metadata that holds markup.", &[Notes]),
    ("past.materials", "14.2", "Reads past materials with formulas.", &[GRADED]),
    ("past.colors", "14.2", "Reads past colours.", &[Painted(Paint::Object), Painted(Paint::Volume), Painted(Paint::Vertices), Painted(Paint::Triangles)]),
    ("past.color-formulas", "14.2", "Reads past colours given by formulas.", &[Painted(Paint::Graded)]),
    ("past.textures", "14.2", "Reads past textures.", &[BANDS]),
    ("past.constellation", "14.2", "Follows a constellation or ignores it.", &[Placed(Shifted)]),
    ("past.normals", "7.2.1", "Follows normals or ignores them.", &[Of(Dome)]),
    ("past.edges", "7.2.1", "Follows curved edges or ignores them.", &[Of(Bowed)]),
];

#[rustfmt::skip]
const GEOMETRY: &[Row] = &[
    ("volumes.apart", "7.1.3", "Reads two volumes of one object.", &[Of(Pair)]),
    ("volumes.touching", "7.1.3", "Reads three volumes that share faces.", &[Of(Layers)]),
    ("curved.normals", "7.2.4", "Curves triangles by their normals.", &[Of(Bead)]),
    ("curved.one-normal", "A.3.2.1", "Curves triangles that have a normal at one corner.", &[Of(Dome)]),
    ("curved.edges", "7.2.6", "Curves edges by their tangents, in either direction.", &[Of(Bowed)]),
    ("curved.edge-over-normal", "A.3.2.3", "Prefers an edge's tangents to the normals.", &[Of(Ridged)]),
    ("instance.in-place", "11.1", "Takes what an instance leaves out as 0.", &[Placed(InPlace)]),
    ("instance.shifted", "11.1", "Shifts an instance, and does not build the original too.", &[Placed(Shifted)]),
    ("instance.about-x", "11.1", "Turns an instance about x.", &[Placed(Turned(0))]),
    ("instance.about-y", "11.1", "Turns an instance about y.", &[Placed(Turned(1))]),
    ("instance.about-z", "11.1", "Turns an instance about z.", &[Placed(Turned(2))]),
    ("instance.turn-order", "11.1", "Turns about x, then y, then z.", &[Placed(Turned(0)), Placed(Turned(1)), Placed(Turned(2))]),
    ("instance.turn-then-shift", "11.1", "Turns before it shifts.", &[Placed(Turned(2)), Placed(Shifted)]),
    ("instance.wide-angles", "11.1", "Turns by more than half a turn, either way.", &[Placed(WideAngles)]),
    ("instance.inches", "11.1", "Shifts in the file's unit.", &[Placed(Shifted), In(Some(Unit::Inch))]),
    ("instance.copies", "11.1", "Builds one object three times.", &[Placed(Copies)]),
    ("instance.two-objects", "11.1", "Places two objects, each with its own vertices.", &[Placed(TwoObjects)]),
    ("instance.large-ids", "11.1", "Finds objects by ids of ten digits.", &[Placed(TwoObjects), LargeIds]),
    ("instance.id-zero", "11.1", "Places the object with the id 0.", &[Placed(Shifted), IdZero]),
    ("instance.nested", "11.2", "Places a constellation within another.", &[Placed(Nested), Placed(Shifted), Placed(Turned(0))]),
    ("instance.nested-twice", "11.2", "Places one constellation twice.", &[Placed(NestedTwice), Placed(TwoObjects)]),
    ("open.empty-constellation", "amf.reading.empty-constellation", "Reads past a constellation that holds nothing.", &[Placed(WithEmpty)]),
    ("precision", "5.3", "Keeps double precision for a part that is modelled far from the origin.", &[Placed(Far)]),
    ("open.arrangement", "amf.reading.arrangement", "Builds two objects that no constellation places.", &[Loose]),
    ("open.beside-constellation", "amf.reading.arrangement", "Builds an object beside a constellation.", &[Loose, Placed(Shifted)]),
];

#[rustfmt::skip]
const FULL: &[Row] = &[
    ("metadata", "12", "Reports the metadata of every element that has any.", &[Notes, PLAIN, Of(Pair), Placed(TwoObjects)]),
    ("material.volumes", "8.1.1", "Gives each volume its material.", &[PLAIN, Of(Layers)]),
    ("material.cavity", "8.1.1", "Finds no material in a cavity.", &[PLAIN, Of(Hollow)]),
    ("material.placed", "8.1.1", "Finds the materials of placed objects.", &[PLAIN, Placed(TwoObjects), Placed(WideAngles), Placed(Nested)]),
    ("material.mixture", "8.2.2", "Mixes three materials.", &[Mixed(Mix::Shares(&["0.125", "0.5", "0.375"]))]),
    ("material.sum", "8.2.3", "Divides shares by their sum.", &[Mixed(Mix::Shares(&["k", "k", "4"]))]),
    ("material.negative", "8.2.3", "Takes a negative share as 0.", &[Mixed(Mix::Shares(&["-0.4", "k", "k"]))]),
    ("material.nested", "8.2.1", "Mixes a mixture.", &[Mixed(Mix::Nested)]),
    ("material.graded", "8.2.1", "Grades a mixture by position.", &[GRADED]),
    ("material.graded-inches", "8.2.1", "Gives formulas their coordinates in the file's unit.", &[GRADED, In(Some(Unit::Inch))]),
    ("material.porous", "8.3.1", "Leaves pores where the void's share is 1.", &[Mixed(Mix::Porous(["(> (sin x) 0)", "(<= (sin x) 0)"]))]),
    ("color.default", "9.1.2", "Takes white where no colour is given.", &[Of(Pair), Painted(Paint::Volume)]),
    ("color.material", "9.1.1", "Colours each volume by its material.", &[Of(Layers), Painted(Paint::Material)]),
    ("color.object", "9.3", "Puts an object's colour over its material's.", &[Painted(Paint::Material), Painted(Paint::Object)]),
    ("color.volume", "9.3", "Puts a volume's colour over its object's.", &[Of(Pair), Painted(Paint::Object), Painted(Paint::Volume)]),
    ("color.vertices", "9.2.3", "Interpolates vertex colours, over the volume's.", &[Painted(Paint::Volume), Painted(Paint::Vertices)]),
    ("color.triangles", "9.2.3", "Puts a triangle's colour over its vertices'.", &[Painted(Paint::Vertices), Painted(Paint::Triangles)]),
    ("color.graded", "9.2.2", "Colours by formulas.", &[Painted(Paint::Graded)]),
    ("texture.channels", "10.3", "Maps a texture to each channel, over the triangle's colour.", &[BANDS, Painted(Paint::Triangles)]),
    ("texture.one-channel", "9.2.3", "Keeps the colour of channels that have no texture.", &[Textured(Pattern::Channel(1)), Painted(Paint::Volume)]),
    ("texture.tiled", "10.3", "Repeats a tiled texture, in both directions.", &[Textured(Pattern::Tiled)]),
    ("texture.short", "10.2", "Fills a texture's missing data with 0.", &[Textured(Pattern::Short)]),
    ("open.texture-long", "amf.reading.texture-coordinates", "Drops a texture's spare data.", &[Textured(Pattern::Long)]),
    ("open.texture-rows", "amf.reading.texture-coordinates", "Counts v from the first row.", &[Textured(Pattern::Bands(1))]),
    ("open.texture-layers", "amf.reading.texture-coordinates", "Counts w from the first layer.", &[Textured(Pattern::Bands(2))]),
    ("open.texture-outside", "amf.reading.texture-coordinates", "Finds 0 outside a texture that is not tiled.", &[Textured(Pattern::Outside)]),
    ("open.tex-pixels", "amf.reading.texture-coordinates", "Counts pixels in `tex`.", &[Mixed(Mix::Shares(&["(tex id 6.5 1)", "0.5"]))]),
    ("open.alpha", "amf.reading.alpha", "Blends translucent colours.", &[Painted(Paint::Translucent), Painted(Paint::Object), Painted(Paint::Vertices), Painted(Paint::Triangles)]),
    ("open.alpha-texture", "amf.reading.alpha", "Takes transparency from a texture.", &[Textured(Pattern::Channel(3)), Painted(Paint::Triangles)]),
    ("open.composite-color", "amf.reading.composite-color", "Colours a mixture of coloured materials.", &[Mixed(Mix::Nested), Painted(Paint::Ingredients)]),
    ("open.void-fraction", "amf.reading.void-share", "Takes a fraction of void as all void.", &[Mixed(Mix::Porous(["0.3", "0.7"]))]),
    ("open.no-shares", "amf.reading.void-share", "Takes shares that are all 0 as void.", &[Mixed(Mix::Shares(&["0", "(- k)"]))]),
    ("open.object-material", "amf.reading.object-material", "Takes a material from the object.", &[Mixed(Mix::OfObject)]),
    ("open.formula-frame", "amf.reading.formula-frame", "Moves a gradient with its instance.", &[GRADED, Placed(Shifted)]),
    ("open.old-operators", "amf.reading.formula-corners", "Reads `%`, `&` and `|`.", &[Mixed(Mix::Shares(&["(% (abs x) k)", "(& (> x 0) (> y 0))", "(| (> x 0) (> y 0))", "1"]))]),
    ("open.negative-mod", "amf.reading.formula-corners", "Gives `mod` the sign of its dividend.", &[Mixed(Mix::Shares(&["(+ 2 (mod x k))", "1"]))]),
];

/// Each tests what it names, as the shares of a mixture in prefix notation.
#[rustfmt::skip]
const FORMULAS: &[(&str, &str, &[&str])] = &[
    ("precedence", "`^` before `*` and `/`, and those before `+` and `-`", &["(+ k (* k (^ k 3)))", "(- 9 (/ k k))", "(* (+ k 1) (- 4 k))"]),
    ("left-to-right", "`-` and `/` from the left", &["(- (- 9 k) k)", "(/ (/ 12 k) k)", "(* (/ 3 k) k)"]),
    ("signs", "a leading minus", &["(+ 9 (- (^ k 2)))", "(* (- k) (- 2))"]),
    ("comparisons", "`<`, `>` and `=`, after the arithmetic", &["(< (floor (/ x 15)) (- 1 1))", "(> (floor (/ y 15)) (- 1))", "(= (floor (/ x 15)) (floor (/ y 15)))", "k"]),
    ("or-equal", "`<=` and `>=`", &["(<= (floor (/ x 40)) (- 1))", "(>= (floor (/ y 40)) 0)", "k"]),
    ("logic", "`and`, `or`, `xor` and `!`, after the comparisons", &["(and (> x 0) (> y 0))", "(or (> x 0) (> y 0))", "(xor (> x 0) (> y 0))", "(+ 1 (! (> x 0)))"]),
    ("truth", "any number but 0 as true", &["(and k 2)", "(xor k (- 3))", "(! k)", "(or 0 0.25)", "k"]),
    ("mod", "`mod` of fractions", &["(+ 1 (mod (abs x) k))", "1"]),
    ("trigonometry", "`sin`, `cos` and `tan` in radians", &["(+ 2 (sin x))", "(+ 2 (cos y))", "(tan (/ k 2))"]),
    ("inverse-trigonometry", "`asin`, `acos` and `atan` in radians", &["(asin (/ k 2))", "(acos (/ k 3))", "(+ 2 (atan x))", "1"]),
    ("rounding", "`floor` and `ceil`, of negative numbers too", &["(+ 6 (floor (/ x 9)))", "(+ 6 (ceil (/ y 9)))"]),
    ("logarithms", "`ln`, `log10`, `exp` and `sqrt`", &["(ln (* 3 k))", "(log10 (* 40 k))", "(exp k)", "(sqrt (+ 60 x))"]),
    ("extremes", "`abs`, `max` and `min`", &["(+ 1 (abs y))", "(max x 3)", "(min (+ z 30) 31)"]),
    ("rand-persists", "`rand` from 0 to 1, and the same at the same point", &["(= (rand x y z) (rand x y z))", "(<= (rand x y) 1)", "(>= (rand x y z 1) 0)", "k"]),
    ("rand", "`rand` of two and three coordinates", &["(+ 0.1 (rand x y z))", "(+ 0.1 (rand x y))", "0.5"]),
    ("rand-sequence", "later draws of `rand`", &["(+ 0.1 (rand x y z 1))", "(+ 0.1 (rand x y z 4))", "0.5"]),
    ("tex", "`tex` from 0 to 1, with and without a third coordinate", &["(tex id 1 1)", "(* k (tex id 1 1 1))", "0.5"]),
];

fn with_other_entries(package: &mut Package) {
    package.zipped();
    package.repack = Some(|entries, _, rival| {
        entries.insert(0, Entry::new("draft.amf", rival.clone()));
        entries.extend([Entry::new("signature.txt", b"unsigned".to_vec()), Entry::new("old/input.amf", rival)]);
    });
}

fn with_extensions(package: &mut Package) -> Option<()> {
    package.main()?.set("xmlns:ex", "urn:example:amf");
    package.find("coordinates")?.children.push(element("ex:x").with_text(99.0));
    package.find("volume")?.set("ex:infill", "20");
    package.find("vertices").map(|vertices| vertices.children.insert(1, element("ex:vertex").with_text("datum")))
}

fn with_edges_in_mesh(package: &mut Package) -> Option<()> {
    let mesh = package.find("mesh")?;
    let first = mesh.children[0].position("edge")?;
    let edges = mesh.children[0].children.split_off(first);
    mesh.children.splice(1..1, edges);
    Some(())
}

fn with_named_constellation(package: &mut Package) -> Option<()> {
    let notes = ["name", "description"].map(|kind| element("metadata").with("type", kind).with_text("Plate"));
    package.find("constellation").map(|constellation| drop(constellation.children.splice(0..0, notes)))
}

fn with_colour(package: &mut Package) -> Option<()> {
    package.find("color").map(|color| color.name = "colour".to_owned())
}

fn with_wrapped_data(package: &mut Package) -> Option<()> {
    let texture = package.find("texture")?;
    let Some(Value::Text(data)) = &mut texture.text else { return None };
    for at in [data.len(), data.len() / 2, 0] {
        data.insert_str(at, "\n    ");
    }
    texture.remove("type").map(drop)
}

pub(super) fn purposes(suite: &'static Suite) -> Vec<Purpose> {
    let row = |level, &(name, source, text, traits): &Row, edit| {
        let purpose = section(suite, level, source).reads(name, text, recipe(traits, edit));
        if source.starts_with("amf.reading.") { purpose.turning_on(source) } else { purpose }
    };
    let tables = [("minimal", MINIMAL), ("geometry", GEOMETRY), ("full", FULL)];
    let mut purposes: Vec<Purpose> =
        tables.into_iter().flat_map(|(level, rows)| rows.iter().map(move |entry| row(level, entry, None))).collect();
    for &(name, what, templates) in FORMULAS {
        let recipe = recipe(&[Mixed(Mix::Shares(templates))], None);
        let purpose =
            section(suite, "full", "A.2").reads(&format!("formula.{name}"), &format!("Evaluates {what}."), recipe);
        purposes.push(if matches!(name, "rand" | "rand-sequence") {
            purpose.turning_on("amf.reading.rand")
        } else {
            purpose
        });
    }
    let xml = spellings::XML.iter().chain(spellings::NUMBERS).map(|respelling| ("5.1, 6.1", respelling));
    // An archive with one entry has no order and no folders.
    let zip = spellings::ZIP
        .iter()
        .filter(|respelling| !matches!(respelling.id, "entry-order" | "folder-entries"))
        .map(|respelling| ("13.1", respelling));
    for (clause, respelling) in xml.chain(zip) {
        let recipe = recipe(&[], Some(Edit::Respell(respelling.apply)));
        purposes.push(section(suite, "minimal", clause).reads(
            &format!("spelling.{}", respelling.id),
            &format!("Reads {}.", respelling.text),
            recipe,
        ));
    }
    let reversed = |package: &mut Package| package.main().map(|root| root.children.reverse());
    #[rustfmt::skip]
    let edited: [(&str, Row, Edit); 13] = [
        ("minimal", ("zipped", "13.2, 14.2", "Reads a zipped file.", &[]), Edit::Respell(|package| _ = package.zipped())),
        ("minimal", ("zipped.other-entries", "13.3", "Reads only the entry with the archive's name.", &[]), Edit::Respell(with_other_entries)),
        ("minimal", ("extensions", "5.2, 5.4", "Reads past elements and attributes of another namespace.", &[]), Edit::Change(with_extensions)),
        ("minimal", ("open.zip64", "amf.reading.zip64", "Reads an archive with Zip64 records.", &[]), Edit::Respell(spellings::ZIP64.apply)),
        ("geometry", ("instance.forward", "11.2", "Finds objects and constellations that come after their instances.", &[Placed(Nested), Placed(TwoObjects)]), Edit::Change(reversed)),
        ("geometry", ("open.edge-in-mesh", "amf.reading.edge-in-mesh", "Reads edges that follow `vertices`.", &[Of(Bowed)]), Edit::Change(with_edges_in_mesh)),
        ("geometry", ("open.void-volume", "amf.reading.void-volume", "Reads a volume of material 0.", &[Of(Pair), Mixed(Mix::VoidVolume)]), Edit::Change(reversed)),
        ("geometry", ("open.constellation-metadata", "amf.reading.constellation-metadata", "Reads past a constellation's metadata.", &[Placed(Shifted)]), Edit::Change(with_named_constellation)),
        ("full", ("material.forward", "6.4", "Finds materials and textures that come after their use.", &[Mixed(Mix::Nested), BANDS]), Edit::Change(reversed)),
        ("full", ("formula.escaped", "A.2", "Reads a formula whose `<` is escaped.", &[Mixed(Mix::Shares(&["(< x y)", "k"]))]), Edit::Respell(|package| package.spelling.no_cdata = true)),
        ("full", ("texture.wrapped", "10.1", "Reads Base64 that is broken into lines.", &[BANDS]), Edit::Respell(|package| _ = with_wrapped_data(package))),
        ("full", ("metadata.utf-16", "6.1, 12", "Reports metadata from UTF-16.", &[Notes]), Edit::Respell(spellings::XML[1].apply)),
        ("full", ("open.colour", "amf.reading.colour", "Reads `colour`.", &[Painted(Paint::Volume)]), Edit::Change(with_colour)),
    ];
    purposes.extend(edited.into_iter().map(|(level, entry, edit)| row(level, &entry, Some(edit))));
    let support: Row =
        ("open.support", "amf.reading.support", "Reads a volume that is marked as a support.", &[Of(Pair), Support]);
    purposes.push(row("geometry", &support, None).tripping("amf.volume.support"));
    purposes
}

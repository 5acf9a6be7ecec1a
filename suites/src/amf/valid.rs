//! The purposes whose files conform, and are written plainly.

use cutcert_generators::amf::Layout::*;
use cutcert_generators::amf::Shape::*;
use cutcert_generators::amf::Trait::*;
use cutcert_generators::amf::design::Unit;
use cutcert_generators::amf::{Mix, Paint, Pattern, Trait};

use super::recipe::{Edit, recipe, section};
use crate::purpose::Purpose;
use crate::suite::Suite;

/// The name, the clause or the open reading, the sentence and the traits.
pub(super) type Row = (&'static str, &'static str, &'static str, &'static [Trait]);

pub(super) const BLOCKS: Trait = Textured(Pattern::Flat);
pub(super) const INCHES: Trait = In(Some(Unit::Inch));
const PLAIN: Trait = Mixed(Mix::Plain);
const GRADED: Trait = Mixed(Mix::Shares(&["(+ z 30)", "(- 60 (* k x))"]));
const METRES: Trait = In(Some(Unit::Meter));

/// Something of every kind that is not curved.
#[rustfmt::skip]
pub(super) const EVERYTHING: &[Trait] = &[
    INCHES, SameIds, Notes, Of(Layers), Placed(TwoObjects), Placed(WideAngles), Placed(Nested), Textured(Pattern::Flat),
    Mixed(Mix::Shares(&["(+ k (< k 2))", "0.25", "k"])), Painted(Paint::Material), Painted(Paint::Volume), Painted(Paint::Vertices), Painted(Paint::Triangles),
];

/// These files conform however their readings are taken, so they may not be refused.
#[rustfmt::skip]
const NEVER_REFUSED: &[&str] = &[
    "open.tangents", "open.arrangement", "open.beside-constellation", "open.two-constellations", "open.texture-rows", "open.texture-layers", "open.texture-smoothing",
    "open.texture-outside", "open.tiled-zero", "open.tex-pixels", "open.alpha", "open.alpha-texture", "open.alpha-channels", "open.composite-color",
    "open.void-fraction", "open.no-shares", "open.formula-frame", "open.negative-mod", "open.alpha-vertices", "open.partly-tiled", "open.one-ingredient",
];

#[rustfmt::skip]
const MINIMAL: &[Row] = &[
    ("wedge", "7.1", "Reads a tetrahedron.", &[Of(Wedge)]),
    ("knob", "7.1", "Reads a concave part.", &[Of(Knob)]),
    ("spacer", "7.1", "Reads a part with a hole through it.", &[Of(Spacer)]),
    ("cavity", "7.1", "Keeps a cavity, facing inwards.", &[Of(Hollow)]),
    ("many-vertices", "7.1.2", "Reads a part with some hundreds of vertices.", &[Of(Wheel)]),
    ("block", "7.1", "Reads a box with whole coordinates and a corner at the origin.", &[Of(Block)]),
    ("hull", "7.1", "Reads a part that is over 8 m across.", &[Of(Hull)]),
    ("fine.wall", "7.1, 7.3", "Keeps a wall of 0.025 mm, and the slivers of its rim.", &[Of(Sleeve)]),
    ("fine.stated-tolerance", "7.3, 12", "Keeps a wall that is thinner than the tolerance in the metadata.", &[Of(Sleeve), Notes]),
    ("fine.triangle", "7.1, 7.3", "Keeps a triangle that is 0.04 mm across.", &[Of(Spike)]),
    ("fine.triangle-in-metres", "5.3, 7.3", "Keeps a triangle that is 0.00004 units across.", &[Of(Spike), METRES]),
    ("fine.sliver", "7.1, 7.3", "Keeps triangles that are metres long and 0.04 mm wide.", &[Of(Strip)]),
    ("fine.cavity", "7.1", "Keeps two cavities, of which one is 0.1 mm across.", &[Of(Pored)]),
    ("id-zero", "7.1.1", "Reads an object with the id 0.", &[IdZero]),
    ("declared", "6.3", "Reads past the version, the language and a volume's type.", &[Declared]),
    ("unit.inch", "6.3", "Converts inches.", &[INCHES]),
    ("unit.feet", "6.3", "Converts feet.", &[In(Some(Unit::Feet))]),
    ("unit.meter", "6.3", "Converts metres.", &[METRES]),
    ("unit.micron", "6.3", "Converts microns.", &[In(Some(Unit::Micron))]),
    // After another unit, so that a reader shows it if it keeps the unit from one file to the next.
    ("unit.default", "6.3", "Takes millimetres if no unit is named.", &[In(None)]),
    ("unit.default-small", "6.3", "Guesses no other unit for a part that is under 2 mm across.", &[In(None), Of(Grain)]),
    ("unit.default-large", "6.3", "Guesses no other unit for a part that is metres across.", &[In(None), Of(Hull)]),
    ("past.metadata", "14.2", "Reads past metadata that holds markup.", &[Notes]),
    ("past.materials", "14.2", "Reads past materials with formulas.", &[GRADED]),
    ("past.colors", "14.2", "Reads past colours.", &[Painted(Paint::Object), Painted(Paint::Volume), Painted(Paint::Vertices), Painted(Paint::Triangles)]),
    ("past.color-formulas", "14.2", "Reads past colours given by formulas.", &[Painted(Paint::Graded)]),
    ("past.textures", "14.2", "Reads past textures.", &[BLOCKS]),
    ("past.constellation", "14.2", "Follows a constellation, or at `minimal` ignores it.", &[Placed(Shifted)]),
    ("past.normals", "7.2.1", "Follows normals, or at `minimal` ignores them.", &[Of(Dome)]),
    ("past.edges", "7.2.1", "Follows curved edges, or at `minimal` ignores them.", &[Of(Bowed)]),
];

#[rustfmt::skip]
const GEOMETRY: &[Row] = &[
    ("volumes.apart", "7.1.3", "Reads two volumes of one object.", &[Of(Pair)]),
    ("volumes.touching", "7.1.3", "Reads three volumes that share faces.", &[Of(Layers)]),
    ("volumes.insert", "7.1.3", "Keeps a volume that lies in the cavity of another.", &[Of(Filled)]),
    ("volumes.speck", "7.1.3", "Keeps a volume that is 0.1 mm across.", &[Of(Speck)]),
    ("curved.normals", "7.2.4", "Curves triangles by their normals.", &[Of(Bead)]),
    ("curved.one-normal", "A.3.2.1", "Curves triangles that have a normal at one corner.", &[Of(Dome)]),
    ("curved.edges", "7.2.6", "Curves edges by their tangents, in either direction.", &[Of(Bowed)]),
    ("curved.edge-over-normal", "A.3.2.3", "Prefers an edge's tangents to the normals.", &[Of(Ridged)]),
    ("curved.shallow", "7.2.4", "Curves large triangles whose normals are nearly their own.", &[Of(Lid)]),
    ("curved.wavy", "7.2.4, 7.2.6", "Curves an edge whose two tangents are the same, a triangle whose three normals are, and an edge that starts straight.", &[Of(Wavy)]),
    ("curved.square-normals", "7.2.4", "Follows normals that lie along an axis or a diagonal.", &[Of(SquareBead)]),
    ("curved.in-plane", "7.2.6", "Curves the side of a flat triangle within its plane.", &[Of(Bay)]),
    ("curved.volumes", "7.2.6", "Curves the edges of each volume.", &[Of(BowedPair)]),
    ("curved.placed", "7.2.6, 11.1", "Turns a curved object in metres, and leaves the next one flat.", &[Of(Bowed), METRES, Placed(TwoObjects), Placed(WideAngles)]),
    ("curved.placed-normals", "7.2.4, 11.1", "Turns normals with their object, and leaves the next one flat.", &[Of(Bead), INCHES, Placed(TwoObjects), Placed(WideAngles)]),
    ("open.tangents", "amf.reading.tangents", "Hands tangents down to the halves of an edge.", &[Of(Ridged)]),
    ("instance.in-place", "11.1", "Takes what an instance leaves out as 0.", &[Placed(InPlace)]),
    ("instance.shifted", "11.1", "Shifts an instance, and does not build the original too.", &[Placed(Shifted)]),
    ("instance.about-x", "11.1", "Turns an instance about x.", &[Placed(Turned(0))]),
    ("instance.about-y", "11.1", "Turns an instance about y.", &[Placed(Turned(1))]),
    ("instance.about-z", "11.1", "Turns an instance about z.", &[Placed(Turned(2))]),
    ("instance.turn-order", "11.1", "Turns about x, then y, then z.", &[Placed(Turned(0)), Placed(Turned(1)), Placed(Turned(2))]),
    ("instance.turn-then-shift", "11.1", "Turns before it shifts.", &[Placed(Turned(2)), Placed(Shifted)]),
    ("instance.wide-angles", "11.1", "Turns by more than half a turn, either way.", &[Placed(WideAngles)]),
    ("instance.assorted", "11.1", "Turns by small, right and nearly right angles, and takes nothing over from the instance before.", &[Of(Wedge), Placed(Assorted)]),
    ("instance.assorted-nested", "11.2", "Combines right angles with one another and with other angles.", &[Of(Wedge), Placed(AssortedTwice)]),
    ("instance.slight", "11.1", "Turns and shifts by amounts that are close to none.", &[Of(Hull), METRES, Placed(Slight)]),
    ("instance.remote", "11.1", "Keeps the thousandths of a part that is placed over 10 m away.", &[Placed(Remote)]),
    ("instance.rosette", "11.1", "Builds instances that differ only in their angle.", &[Of(Wedge), Placed(Rosette)]),
    ("open.whole-turns", "amf.reading.whole-turns", "Turns by more than 360 degrees.", &[Placed(Wound)]),
    ("instance.inches", "11.1", "Shifts in the file's unit.", &[Placed(Shifted), INCHES]),
    ("instance.copies", "11.1", "Builds one object three times.", &[Placed(Copies)]),
    ("instance.two-objects", "11.1", "Places two objects, each with its own vertices.", &[Placed(TwoObjects)]),
    ("instance.large-ids", "11.1", "Finds objects by ids of ten digits.", &[Placed(TwoObjects), LargeIds]),
    ("instance.id-zero", "11.1", "Places the object with the id 0.", &[Placed(Shifted), IdZero]),
    ("instance.constellation-zero", "11.1", "Builds the constellation with the id 0.", &[Placed(Shifted), Placed(NumberedZero)]),
    ("instance.nested-zero", "11.2", "Places the constellation with the id 0.", &[Placed(Shifted), Placed(NumberedZero), Placed(Nested)]),
    ("instance.nested", "11.2", "Places a constellation within another.", &[Placed(Nested), Placed(Shifted), Placed(Turned(2))]),
    ("instance.nested-twice", "11.2", "Places one constellation twice.", &[Placed(NestedTwice), Placed(TwoObjects)]),
    ("instance.mixed", "11.2", "Places an object beside a constellation, three levels deep and in inches.", &[Of(Wedge), INCHES, Placed(Rosette), Placed(TwoObjects), Placed(Nested)]),
    ("open.empty-constellation", "amf.reading.empty-constellation", "Reads past a constellation that holds nothing.", &[Placed(WithEmpty)]),
    ("precision", "5.3", "Keeps double precision for a part that is modelled far from the origin.", &[Placed(Far)]),
    ("open.arrangement", "amf.reading.arrangement", "Builds two objects that no constellation places.", &[Loose]),
    ("open.beside-constellation", "amf.reading.arrangement", "Builds an object beside a constellation.", &[Loose, Placed(Shifted), Placed(Turned(0))]),
    ("open.two-constellations", "amf.reading.arrangement", "Builds two constellations that no other places.", &[Loose, Placed(Turned(0)), Placed(Separately)]),
    ("open.constellation-metadata", "amf.reading.constellation-metadata", "Reads past a constellation's metadata.", &[Placed(Shifted), Placed(Named), Notes]),
];

#[rustfmt::skip]
const FULL: &[Row] = &[
    ("metadata", "12", "Reports the metadata of every element that has any.", &[Notes, PLAIN, Of(Pair), Placed(TwoObjects)]),
    ("metadata.awkward", "12", "Reports metadata that is empty, repeated, in several lines or full of escapes.", &[AwkwardNotes]),
    ("metadata.copies", "12", "Reports the metadata of an object once, however often it is built.", &[Notes, Of(Wedge), Placed(Copies)]),
    ("everything", "6.4", "Reads a file with something of every kind, whose ids are shared between kinds.", EVERYTHING),
    ("material.volumes", "8.1.1", "Gives each volume its material.", &[PLAIN, Of(Layers)]),
    ("material.cavity", "8.1.1", "Finds no material in a cavity.", &[PLAIN, Of(Hollow)]),
    ("material.placed", "8.1.1", "Finds the materials of placed objects.", &[PLAIN, Placed(TwoObjects), Placed(WideAngles), Placed(Nested)]),
    ("material.copies", "8.1.1", "Finds the materials of every copy.", &[PLAIN, Of(Pair), Placed(Copies), Placed(NestedTwice)]),
    ("material.some-volumes", "8.1.1", "Finds no material in a volume between two that have one.", &[Mixed(Mix::Partly), Of(Layers), Painted(Paint::Material)]),
    ("material.large-ids", "8.1.1", "Finds materials and textures by ids of ten digits.", &[Mixed(Mix::Nested), BLOCKS, LargeIds]),
    ("material.curved", "7.2, 8.1.1", "Finds the material where a curved volume bulges.", &[GRADED, Of(Bead)]),
    ("material.bulge", "7.2, 8.1.1", "Finds the material where a volume bulges beyond the box round its vertices.", &[PLAIN, Of(Bay)]),
    ("material.mixture", "8.2.2", "Mixes three materials.", &[Mixed(Mix::Shares(&["0.125", "0.5", "0.375"]))]),
    ("material.sum", "8.2.3", "Divides shares by their sum.", &[Mixed(Mix::Shares(&["k", "k", "4"]))]),
    ("material.nearly-one", "8.2.3", "Divides shares by a sum that is nearly 1.", &[Mixed(Mix::Shares(&["0.33", "0.66"]))]),
    ("material.small-shares", "8.2.3", "Keeps a share of a two-hundredth, and divides by a sum below 1.", &[Mixed(Mix::Shares(&["0.0001", "(/ k 100)", "0.005"]))]),
    ("material.tiny-sum", "8.2.3", "Divides by a sum of a few billionths.", &[Mixed(Mix::Shares(&["(exp -20)", "(* k (exp -21))"]))]),
    ("material.negative", "8.2.3", "Takes a negative share as 0.", &[Mixed(Mix::Shares(&["-0.4", "k", "k"]))]),
    ("material.nested", "8.2.1", "Mixes a mixture.", &[Mixed(Mix::Nested)]),
    ("material.nested-graded", "8.2.1", "Grades a mixture within one whose own shares are constant.", &[Mixed(Mix::NestedGraded)]),
    ("material.redundant", "8.2.2", "Adds up an ingredient that is named twice, and takes nothing from one whose share is 0.", &[Mixed(Mix::Redundant)]),
    ("material.graded", "8.2.1", "Grades a mixture by position.", &[GRADED]),
    ("material.graded-inches", "8.2.1", "Gives formulas their coordinates in the file's unit.", &[GRADED, INCHES]),
    ("material.porous", "8.3.1", "Leaves pores where the void's share is 1.", &[Mixed(Mix::Porous(["(> (sin x) 0)", "(<= (sin x) 0)"]))]),
    ("color.default", "9.1.2", "Takes white where no colour is given.", &[Of(Pair), Painted(Paint::Volume)]),
    ("color.material", "9.1.1", "Colours each volume by its material.", &[Of(Layers), Painted(Paint::Material)]),
    ("color.object", "9.3", "Puts an object's colour over its material's.", &[Painted(Paint::Material), Painted(Paint::Object)]),
    ("color.volume", "9.3", "Puts a volume's colour over its object's.", &[Of(Pair), Painted(Paint::Object), Painted(Paint::Volume)]),
    ("color.vertices", "9.2.3", "Interpolates vertex colours, over the volume's.", &[Painted(Paint::Volume), Painted(Paint::Vertices)]),
    ("color.small-triangles", "9.2.3", "Interpolates vertex colours on triangles that are a thousandth of a unit across.", &[Of(Grain), METRES, Painted(Paint::Vertices)]),
    ("color.triangles", "9.2.3", "Puts a triangle's colour over its vertices'.", &[Painted(Paint::Vertices), Painted(Paint::Triangles)]),
    ("color.graded", "9.2.2", "Colours by formulas.", &[Painted(Paint::Graded)]),
    ("color.computed-material", "9.2.2", "Colours materials by formulas in the file's unit.", &[Of(Pair), INCHES, Painted(Paint::Material), Painted(Paint::Computed)]),
    ("color.computed-faces", "9.2.2", "Colours objects, vertices and triangles by formulas.", &[Painted(Paint::Object), Painted(Paint::Vertices), Painted(Paint::Triangles), Painted(Paint::Computed)]),
    ("color.stark", "9.1.1, 9.2.2", "Takes black and white as colours, and keeps channels from 0 to 1.", &[Of(Pair), Painted(Paint::Object), Painted(Paint::Volume), Painted(Paint::Triangles), Painted(Paint::Stark)]),
    ("color.volume-over-material", "9.3", "Puts a volume's colour over its material's, and a triangle's over both.", &[Of(Pair), Painted(Paint::Material), Painted(Paint::Volume), Painted(Paint::Triangles)]),
    ("color.mixture", "9.1.1", "Gives a mixture its own colour, not those of its ingredients.", &[Mixed(Mix::Nested), Painted(Paint::Material), Painted(Paint::Ingredients)]),
    ("color.objects", "9.1.1", "Gives each object its own colour.", &[Placed(TwoObjects), Painted(Paint::Object)]),
    ("color.one-object", "9.1.2", "Leaves an object white that follows a coloured one.", &[
        Placed(TwoObjects), BLOCKS, Painted(Paint::FirstObjectOnly), Painted(Paint::Object), Painted(Paint::Volume), Painted(Paint::Vertices), Painted(Paint::Triangles),
    ]),
    ("color.sampled", "9.2.2", "Colours by `tex`.", &[Painted(Paint::Sampled)]),
    ("color.curved-vertices", "7.2.2, 9.2.3", "Keeps the vertex colours of curved triangles.", &[Of(Bowed), Painted(Paint::Vertices)]),
    ("color.curved-triangles", "7.2.2, 9.2.3", "Keeps the colours and textures of curved triangles.", &[Of(Bowed), Painted(Paint::Triangles), Textured(Pattern::Channel(2))]),
    ("texture.channels", "10.3", "Maps a texture to each channel, over the triangle's colour.", &[BLOCKS, Painted(Paint::Triangles)]),
    ("texture.one-channel", "9.2.3", "Keeps the colour of channels that have no texture.", &[Textured(Pattern::Channel(1)), Painted(Paint::Volume)]),
    ("texture.solid", "10.2, 10.3", "Maps textures with layers, by u, v and w.", &[Textured(Pattern::Solid)]),
    ("texture.grey", "9.2.2, 10.3", "Maps one flat texture to three channels, whatever w is.", &[Textured(Pattern::Grey), Painted(Paint::Vertices)]),
    ("texture.id-zero", "10.1", "Maps the texture with the id 0.", &[BLOCKS, IdZero]),
    ("texture.tiled", "10.3", "Repeats a tiled texture, both ways along u, v and w.", &[Textured(Pattern::Tiled)]),
    ("texture.short", "10.2", "Fills a texture's missing data with 0.", &[Textured(Pattern::Short)]),
    ("open.texture-long", "amf.reading.texture-coordinates", "Drops a texture's spare data.", &[Textured(Pattern::Long)]),
    ("open.texture-rows", "amf.reading.texture-coordinates", "Counts v from the first row.", &[Textured(Pattern::Upright)]),
    ("open.texture-layers", "amf.reading.texture-coordinates", "Counts w from the first layer.", &[Textured(Pattern::Stacked)]),
    ("open.texture-smoothing", "amf.reading.texture-smoothing", "Interpolates between pixels.", &[Textured(Pattern::Fine)]),
    ("open.texture-outside", "amf.reading.texture-outside", "Finds 0 outside a texture that is not tiled.", &[Textured(Pattern::Outside), Painted(Paint::Volume)]),
    ("open.partly-tiled", "amf.reading.texture-outside", "Repeats only the tiled one of two textures with the same pixels.", &[Textured(Pattern::PartlyTiled), Painted(Paint::Volume)]),
    ("open.tex-pixels", "amf.reading.tex", "Counts pixels in `tex`, and interpolates between them.", &[Mixed(Mix::Shares(&[
        "(+ (tex 91 (+ 1 1) 3) (tex 91 9 2))", "(tex 91 3.25 1.6 7)", "(tex 92 2.3 3.4 1.7)", "(tex 92 -13.3 14.4 5.7)", "0.5",
    ]))]),
    ("open.alpha", "amf.reading.alpha", "Blends translucent colours, and keeps `a` from 0 to 1.", &[
        Of(Pair), Painted(Paint::Translucent), Painted(Paint::Material), Painted(Paint::Object), Painted(Paint::Volume), Painted(Paint::Vertices), Painted(Paint::Triangles),
    ]),
    ("open.alpha-vertices", "amf.reading.alpha", "Interpolates the `a` of vertices.", &[Painted(Paint::Volume), Painted(Paint::Fading)]),
    ("open.alpha-channels", "amf.reading.alpha", "Blends three textures by a fourth.", &[Textured(Pattern::Veiled), Painted(Paint::Volume)]),
    ("open.alpha-texture", "amf.reading.alpha", "Takes transparency from a texture.", &[Textured(Pattern::Channel(3)), Painted(Paint::Triangles)]),
    ("open.composite-color", "amf.reading.composite-color", "Colours a mixture of coloured materials.", &[Mixed(Mix::Nested), Painted(Paint::Ingredients)]),
    ("open.void-fraction", "amf.reading.void-share", "Takes any share of void as all void.", &[Mixed(Mix::Porous(["(* (> x -3) (+ 0.3 (* 0.7 (> y 0))))", "0.7"]))]),
    ("open.no-shares", "amf.reading.void-share", "Takes shares that are all 0 as void.", &[Mixed(Mix::Shares(&["(> x 0)", "(- k)"]))]),
    ("open.one-ingredient", "amf.reading.void-share", "Finds no material where the share of a lone ingredient is 0.", &[Mixed(Mix::Shares(&["(> x 0)"]))]),
    ("open.object-material", "amf.reading.object-material", "Takes a material from the object.", &[Mixed(Mix::OfObject)]),
    ("open.formula-frame", "amf.reading.formula-frame", "Moves a gradient with its instance.", &[GRADED, Placed(Shifted)]),
    ("open.old-operators", "amf.reading.formula-corners", "Reads `%`, `&` and `|`.", &[Mixed(Mix::Shares(&["(% (abs x) k)", "(& (> x 0) (> y 0))", "(| (> x 0) (> y 0))", "1"]))]),
    ("open.negative-mod", "amf.reading.formula-corners", "Gives `mod` the sign of its dividend.", &[Mixed(Mix::Shares(&["(+ 2 (mod x k))", "1"]))]),
];

pub(super) fn purpose(suite: &'static Suite, level: &'static str, row: &Row, edit: Option<Edit>) -> Purpose {
    let &(name, source, text, traits) = row;
    let purpose = section(suite, level, source).reads(name, text, recipe(traits, edit));
    if NEVER_REFUSED.contains(&name) {
        purpose.turning_on(source).never_refused()
    } else if source.starts_with("amf.reading.") {
        purpose.turning_on(source)
    } else {
        purpose
    }
}

pub(super) fn purposes(suite: &'static Suite) -> Vec<Purpose> {
    let tables = [("minimal", MINIMAL), ("geometry", GEOMETRY), ("full", FULL)];
    let rows = tables.into_iter().flat_map(|(level, rows)| rows.iter().map(move |row| (level, row)));
    let jumbles = section(suite, "geometry", "6.4").jumbles(8, || recipe(&[Jumble], None));
    rows.map(|(level, row)| purpose(suite, level, row, None)).chain(jumbles).collect()
}

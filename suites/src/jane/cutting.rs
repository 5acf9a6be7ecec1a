//! The purposes of the area `cutting`.

use cutcert_generators::jane::Broad::*;
use cutcert_generators::jane::Detail::*;
use cutcert_generators::jane::Fine::*;
use cutcert_generators::jane::Outline::*;
use cutcert_generators::jane::Trait::*;
use cutcert_generators::jane::design::SIZE_UNITS;
use cutcert_generators::jane::{Area, Slip, Trait, faults};

use super::recipe::{Recipe, section};
use super::tables::{Row, from_tables};
use crate::edit::Edit;
use crate::purpose::Purpose;
use crate::suite::Suite;

const CLAUSE: &str = "Chapter 3, Geometrie bidimensionali";

#[rustfmt::skip]
const BASIC: &[Row] = &[
    ("vamp", "Cuts a brogued vamp.", &[Shape(Vamp), Inner(BrogueRow), Inner(Lettering), Inner(Dashes), ReferenceNotches]),
    ("quarter", "Cuts a quarter with eyelets and a size notch.", &[Shape(Quarter), Inner(Eyelet), Inner(Wave(3)), Inner(Lettering), SymbolicNotches]),
    ("tongue", "Cuts a tongue with a slit for the lace.", &[Shape(Tongue), Inner(OpenCut), Inner(Lettering)]),
    ("counter", "Cuts a counter with slanted notches.", &[Shape(Counter), Inner(MarkedTriangle), SlantedNotches]),
    ("strap", "Cuts a long strap with a buckle slot.", &[Shape(Strap), Inner(Slot), Inner(BrogueRow)]),
    ("round-piece", "Cuts a piece whose perimeter is one circle.", &[Shape(Disc), Inner(PinHole)]),
    ("one-tract", "Cuts a perimeter that is one tract, from a point back to itself.", &[OneTract]),
    ("clockwise", "Cuts a perimeter that runs clockwise.", &[Clockwise, ReferenceNotches]),
    ("far-away", "Cuts a piece that is drawn metres from the origin.", &[FarAway, Inner(Eyelet)]),
    ("eyelet", "Cuts a hole inside the piece.", &[Inner(Eyelet)]),
    ("pin-hole", "Cuts a hole a millimetre across.", &[Inner(PinHole)]),
    ("brogue-row", "Cuts a row of holes in one tract, and nothing between them.", &[Inner(BrogueRow)]),
    ("slot", "Cuts a slot with half circles at its ends.", &[Inner(Slot)]),
    ("crescent", "Cuts arcs that bulge to either side.", &[Inner(Crescent)]),
    ("keyhole", "Cuts an arc of more than a half circle.", &[Inner(Keyhole)]),
    ("bezier", "Marks Bézier curves of the degrees 2, 3, 5 and 9.", &[Inner(Wave(2)), Inner(Wave(3)), Inner(Wave(5)), Inner(Wave(9))]),
    ("teardrop", "Cuts a curve that ends where it starts.", &[Inner(Teardrop)]),
    ("circle-then-line", "Goes on from the second point of a circle.", &[Inner(CircleThenLine)]),
    ("dashes", "Lifts the tool at each break of an etched line.", &[Inner(Dashes)]),
    ("break-first", "Does not cut from a tract's start when a break comes first.", &[Inner(BreakFirst)]),
    ("break-last", "Does not cut to a tract's end when a break comes last.", &[Inner(BreakLast)]),
    ("open-path", "Leaves an open path open, and cuts it to its last point.", &[Inner(OpenCut)]),
    ("closed-path", "Closes a closed path, whose tracts are lines without samples.", &[Inner(MarkedTriangle)]),
    ("actions", "Keeps cutting, etching and marking apart.", &[Inner(Slot), Inner(Dashes), Inner(Wave(3)), Inner(Ring("etch"))]),
    ("shown-line", "Does not work lines that are only to be shown.", &[Inner(ShownLine), Inner(Ring("show"))]),
    ("quality-area", "Does not work the border of a quality area.", &[Inner(QualityArea)]),
    ("samples-only", "Follows a tract that has no vector form.", &[Inner(SamplesOnly)]),
    ("dense-samples", "Follows a tract of more than a thousand samples.", &[Inner(DenseSamples)]),
    ("sampling-limit", "Takes samples that stray almost 0.1 mm.", &[Inner(ShallowArc(95))]),
    ("touching-perimeter", "Marks a line that ends on the perimeter, a hair outside.", &[Inner(Overshoot(90))]),
    ("text", "Writes semantic text in the box to the left of its tract.", &[Inner(Lettering)]),
    ("text-upside-down", "Writes text whose baseline runs from right to left.", &[Inner(UpsideDownLettering)]),
    ("text-accents", "Writes text with accents and the characters of markup.", &[Inner(AccentedLettering)]),
    ("text-drawn", "Writes text that is also given as strokes.", &[Inner(DrawnLettering)]),
    ("reference-notches", "Cuts reference notches to either side.", &[ReferenceNotches]),
    ("slanted-notches", "Cuts reference notches that lean either way.", &[SlantedNotches]),
    ("symbolic-notches", "Cuts symbolic notches.", &[SymbolicNotches]),
    ("bare-notches", "Cuts notches whose optional attributes are left out.", &[BareNotches]),
    ("tool-left", "Keeps the tool to the left of travel.", &[Shape(Pad), ToolSide(100), Inner(Eyelet), Inner(Slot)]),
    ("tool-right", "Keeps the tool to the right of travel.", &[Shape(Pad), ToolSide(-100), Inner(Eyelet), Inner(Slot)]),
    ("tool-between", "Sets the tool off by a fraction of its width.", &[Shape(Pad), Clockwise, ToolSide(50), Inner(Eyelet)]),
    ("tool-other-shoe", "Keeps the tool on the same side of the leather for the other shoe.", &[Shape(Pad), ToolSide(-100), Inner(Slot), Inner(Eyelet), OtherShoe]),
    ("tool-within-limit", "Sets the tool off by its own width, not by the widest that a tract allows.", &[Shape(Pad), ToolSide(100), ToolSizes]),
    ("tool-after-break", "Keeps the tool set off after a break.", &[Shape(Patch), ToolSide(-100), Inner(TwoEyelets)]),
    ("tool-samples-only", "Sets the tool off from a tract that has no vector form.", &[Shape(Patch), ToolSide(-100), Inner(SampledEyelet)]),
    ("other-shoe", "Mirrors the piece for the shoe that is not drawn.", &[OtherShoe, Inner(Crescent), Inner(Keyhole), SlantedNotches]),
    ("other-shoe-text", "Writes text in the mirrored box for the other shoe.", &[OtherShoe, Inner(Lettering)]),
    ("drawn-left", "Does not mirror a piece that is drawn for the left shoe.", &[DrawnLeft, Inner(Eyelet)]),
    ("drawn-left-other-shoe", "Mirrors a left piece for the right shoe.", &[DrawnLeft, OtherShoe, Inner(Eyelet)]),
    ("one-shoe-only", "Cuts a piece that only one shoe of the pair has.", &[OneShoeOnly]),
    ("same-as-earlier", "Takes the piece from an earlier size, unscaled.", &[SameAsEarlier, Inner(Slot)]),
    ("same-as-later", "Takes the piece from a later size.", &[SameAsLater, Inner(Slot)]),
    ("component-order", "Finds a piece by its id when a size lists them in another order.", &[ShuffledComponents]),
    ("size-ids", "Finds a size by its id, which looks like another size's number.", &[MisleadingSizeIds]),
    ("widths", "Tells apart sizes that have the same number.", &[Widths, Measures]),
    ("size-units", "Takes sizes in each of the sixteen units.", &[AllSizeUnits, Tiny]),
    ("skiving", "Cuts a piece that is to be skived and folded.", &[Skiving]),
    ("tool-sizes", "Cuts tracts that limit the tool's size, or state `INF`.", &[ToolSizes, Inner(Slot)]),
    ("needle-hole", "Cuts a hole 0.4 mm across.", &[Inner(Fine(NeedleHole))]),
    ("short-steps", "Cuts steps of 0.25 mm and less.", &[Inner(Fine(ShortSteps))]),
    ("short-dashes", "Cuts dashes of 0.3 mm, and leaves the 0.4 mm between them.", &[Inner(Fine(ShortDashes))]),
    ("flap", "Cuts all of a circle but a hinge of 0.4 mm.", &[Inner(Fine(Flap))]),
    ("spur", "Cuts lines that go out and come back the same way.", &[Inner(Fine(Spur))]),
    ("twin-paths", "Works paths that coincide, or start at the same point.", &[Inner(Fine(Twins))]),
    ("tabs", "Leaves the breaks of a perimeter and of a closed path uncut.", &[Tab, Inner(Fine(TabbedWindow))]),
    ("jump", "Cuts nothing for a tract that is only a break.", &[Inner(Fine(Jump))]),
    ("loops", "Cuts tracts that end where they start, between others.", &[Inner(Fine(Loops))]),
    ("large-curves", "Follows a circle, an arc and a Bézier curve that are over 300 mm across.", &[Inner(Broad(LargeCurves))]),
    ("flat-arcs", "Cuts long arcs with a bulge below a thousandth.", &[Inner(Broad(FlatArcs))]),
    ("text-angles", "Writes text in eight directions, level and upright among them.", &[Inner(Broad(TextFan)), Unturned]),
    ("text-angles-other-shoe", "Writes text in eight directions for the other shoe.", &[Inner(Broad(TextFan)), OtherShoe]),
    ("text-actions", "Cuts, etches or shows a text, as its path says.", &[Inner(ShownLine), Inner(Inscription("show")), Inner(Inscription("etch")), Inner(Inscription("cut"))]),
    ("texts-in-one-path", "Writes two texts of one path, and marks the line between them.", &[Inner(TwoTexts)]),
    ("text-long", "Writes a text of 130 characters.", &[Inner(LongLettering(130))]),
    ("odd-notches", "Cuts a shallow notch, a narrow one and a round one.", &[OddNotches]),
    ("closing-notches", "Cuts two notches in a row, at the end of the perimeter.", &[ReferenceNotches, ClosingNotches]),
    ("text-twice", "Writes the same words in two places.", &[Inner(Lettering), Inner(Lettering)]),
    ("text-closing", "Writes a text that is the last tract of a closed path.", &[Inner(ClosingText)]),
    ("near-circle", "Cuts a hole that is one arc, whose ends all but meet.", &[Inner(Fine(NearCircle))]),
    ("text-empty", "Writes nothing for a text that is empty.", &[Inner(EmptyLettering), Inner(Lettering)]),
    ("inner-notches", "Cuts the notches of a path inside the piece.", &[Inner(Fine(NotchedWindow))]),
    ("low-fidelity-notches", "Cuts notches of low fidelity, as Appendix D has them.", &[ReferenceNotches, SymbolicNotches, LowFidelityNotches]),
    ("tool-open-path", "Sets the tool off from an open path, and not from the next, which states no side.", &[Shape(Patch), ToolSide(100), Inner(Eyelet), Inner(Slit), Inner(OpenCut)]),
    ("same-as-order", "Finds a shared piece by its id when the sizes list their pieces in different orders.", &[SameAsLater, ShuffledComponents]),
    ("same-as-other-shoe", "Mirrors a piece that it takes from another size.", &[SameAsEarlier, OtherShoe, Inner(Keyhole)]),
    ("everything-mirrored", "Mirrors a clockwise left piece with notches, text, holes and lines to show.", &[DrawnLeft, OtherShoe, Clockwise, SlantedNotches, SymbolicNotches, Inner(TwoTexts), Inner(BrogueRow), Inner(ShownLine), Inner(Wave(5))]),
];

#[rustfmt::skip]
const VECTOR: &[Row] = &[
    ("outline", "Follows the cubic curves of a perimeter.", &[Inner(Lettering), ReferenceNotches]),
    ("circles", "Follows circles.", &[Shape(Patch), Inner(Eyelet), Inner(BrogueRow), Inner(PinHole)]),
    ("round-piece", "Follows a perimeter that is one circle.", &[Shape(Disc), Inner(Slot)]),
    ("circle-then-line", "Goes on from the second point of a circle.", &[Shape(Patch), Inner(CircleThenLine)]),
    ("half-circles", "Follows arcs with a bulge of exactly 1.", &[Shape(Patch), Inner(Slot)]),
    ("minor-arcs", "Follows arcs that bulge to either side.", &[Shape(Patch), Inner(Crescent)]),
    ("major-arc", "Follows an arc of more than a half circle.", &[Shape(Patch), Inner(Keyhole)]),
    ("shallow-arc", "Follows an arc that rises less than 0.1 mm.", &[Shape(Patch), Inner(ShallowArc(80))]),
    ("quadratic", "Follows a Bézier curve with one control point.", &[Shape(Patch), Inner(Wave(2))]),
    ("cubic", "Follows a Bézier curve with two control points.", &[Shape(Patch), Inner(Wave(3))]),
    ("quintic", "Follows Bézier curves with three and four control points.", &[Shape(Patch), Inner(Wave(4)), Inner(Wave(5))]),
    ("high-degree", "Follows Bézier curves of the degrees 9 and 24.", &[Shape(Patch), Inner(Wave(9)), Inner(Wave(24))]),
    ("teardrop", "Follows a Bézier curve that ends where it starts.", &[Shape(Patch), Inner(Teardrop)]),
    ("breaks", "Lifts the tool at breaks in the vector form.", &[Shape(Patch), Inner(Dashes), Inner(BreakFirst), Inner(BreakLast)]),
    ("far-away", "Keeps its precision metres from the origin.", &[FarAway, Inner(Keyhole)]),
    ("other-shoe", "Mirrors arcs and Bézier curves for the other shoe.", &[OtherShoe, Inner(Crescent), Inner(Keyhole), Inner(Wave(5))]),
    ("same-as", "Follows the vector form of a piece that it takes from another size.", &[SameAsLater, Inner(Slot)]),
    ("tool-side", "Sets the tool off from the ideal curve.", &[Shape(Pad), ToolSide(-100), Inner(Eyelet), Inner(Slot)]),
    ("mixed-forms", "Follows the vector form of tracts whose neighbour has none.", &[Shape(Patch), Inner(MixedForms)]),
    ("odd-beziers", "Follows Bézier curves that repeat control points, cross their chord's middle, or turn back.", &[Shape(Patch), Inner(Fine(OddBeziers))]),
];

#[rustfmt::skip]
const FULL: &[Row] = &[
    ("piece", "Reports a piece's class, counts, direction and descriptions.", &[Descriptions, Middle]),
    ("piece-left", "Reports the counts per left and right shoe for a piece drawn left.", &[DrawnLeft, OneShoeOnly]),
    ("measures", "Reports a size's measures.", &[Measures, Middle]),
    ("no-measures", "Reports no measure that the file leaves out.", &[Bare]),
    ("size-unit", "Reports a size's unit.", &[AllSizeUnits, Tiny]),
    ("same-as-measures", "Reports a size's own measures for a piece that it takes from another.", &[SameAsEarlier, Measures]),
    ("reference-notches", "Reports each reference notch's side, depth and angle.", &[ReferenceNotches, SlantedNotches]),
    ("symbolic-notches", "Reports each symbolic notch's side and freedom.", &[SymbolicNotches, Clockwise]),
    ("tool-side", "Reports the tool's side for cutting, etching and marking.", &[Shape(Pad), ToolSide(-75), PenSide, Inner(Dashes), Inner(Wave(3))]),
    ("tool-size", "Reports each tract's limit on the tool, where it has one.", &[ToolSizes, Inner(Slot)]),
    ("care", "Reports each tract's smoothness and fidelity.", &[LowFidelity, ReferenceNotches]),
    ("text", "Reports the words and height of a text.", &[Inner(AccentedLettering), Inner(DrawnLettering)]),
    ("skiving", "Reports how each tract is skived and folded.", &[Skiving, ReferenceNotches]),
    ("quality", "Gives overlapping quality areas to the later one.", &[Inner(OverlappingAreas)]),
    ("nested-quality", "Finds quality areas that are nested, clockwise, or level with a probe at a corner.", &[Inner(NestedAreas), Unturned]),
    ("round-quality", "Finds quality areas that a circle or a Bézier curve bounds.", &[Inner(RoundAreas)]),
    ("same-as-quality", "Finds the quality areas of a piece that it takes from another size.", &[SameAsLater, Inner(OverlappingAreas)]),
    ("spaced-text", "Keeps every blank of a text.", &[Inner(SpacedLettering)]),
    ("edge-values", "Reports zeros, a direction past a half turn, and a count past 255.", &[EdgeValues, Skiving]),
    ("long-text", "Reports and writes a text of 260 characters.", &[Inner(LongLettering(260))]),
];

/// A name, the advice that the design goes against, how it does, and the trait for that.
type Unusual = (&'static str, &'static str, &'static str, Trait);

#[rustfmt::skip]
const UNUSUAL: &[Unusual] = &[
    ("needless-tracts", "jane.2d.needless-tract", "the perimeter is divided where nothing changes", UniformTracts),
    ("own-field", "jane.description.standard-field", "the author is in a field called `autore`", Slip(Slip::OwnField)),
    ("field-twice", "jane.description.field-use", "the base model is given twice", Slip(Slip::FieldTwice)),
    ("plain-note", "jane.info.xhtml", "a note is plain text", Slip(Slip::PlainNote)),
    ("missing-image", "jane.info.missing-file", "a note's image is not in `EXTRA`", Slip(Slip::MissingImage)),
];

pub(super) fn purposes(suite: &'static Suite, area: Area) -> Vec<Purpose> {
    if area != Area::Cutting {
        return Vec::new();
    }
    let basic = section(suite, area, "basic", CLAUSE);
    let mut purposes = from_tables(suite, area, CLAUSE, BASIC, VECTOR, FULL);
    let open = |name, text, recipe, reading| basic.reads(&format!("open.{name}"), text, recipe).turning_on(reading);
    let lines = Recipe::edited(&[Coarse, Inner(Slot), Inner(MarkedTriangle)], Edit::Change(faults::lines_as_beziers));
    purposes.extend([
        basic.breaks(
            "shuffled-row",
            "jane.2d.shuffled-pieces",
            false,
            "a row of holes is out of order",
            Recipe::of(&[Inner(ShuffledRow)]),
        ),
        basic.breaks(
            "past-sampling-limit",
            "jane.2d.sampling-distance",
            false,
            "samples stray 0.105 mm",
            Recipe::of(&[Inner(ShallowArc(105))]),
        ),
        basic.breaks(
            "past-perimeter",
            "jane.2d.outside-perimeter",
            false,
            "a line ends 0.12 mm outside",
            Recipe::of(&[Inner(Overshoot(120))]),
        ),
        section(suite, area, "vector", CLAUSE).breaks(
            "empty-bezier",
            "jane.2d.line-as-bezier",
            false,
            "lines are Bézier curves without control points",
            lines,
        ),
        basic.reads(
            "repeated-samples",
            "Takes a first sample that repeats the start of its tract.",
            Recipe::edited(&[Inner(SamplesOnly), Inner(Slot)], Edit::Change(faults::repeated_samples)),
        ),
        basic.reads(
            "noisy-bulges",
            "Cuts straight along arcs whose bulge is only what rounding leaves.",
            Recipe::edited(&[Inner(MarkedTriangle), Inner(Slot)], Edit::Change(faults::noisy_bulges)),
        ),
        open(
            "low-fidelity",
            "Cuts tracts of low fidelity near their curves, and their neighbours on theirs.",
            Recipe::of(&[LowFidelity, Inner(MarkedTriangle), Inner(Fine(NotchedWindow))]),
            "jane.reading.low-fidelity",
        )
        .never_refused(),
        open(
            "shown-area",
            "Takes an area that is to be shown.",
            Recipe::of(&[Inner(ShownArea)]),
            "jane.reading.area-show",
        ),
        open(
            "same-as-chain",
            "Follows a chain of references.",
            Recipe::of(&[SameAsChain]),
            "jane.reading.same-as-chain",
        )
        .tripping("jane.2d.same-as-chain"),
        open(
            "custom-measures",
            "Takes a size with custom measures.",
            Recipe::edited(&[], Edit::Change(faults::custom_measures)),
            "jane.reading.custom-measures",
        )
        .tripping("jane.2d.custom-measure"),
    ]);
    let unusual = |(name, rule, text, asked): &Unusual| basic.breaks(name, rule, false, text, Recipe::of(&[*asked]));
    purposes.extend(UNUSUAL.iter().map(unusual));
    purposes.extend(SIZE_UNITS.map(|unit| {
        let (name, text) = (format!("full.size-unit.{unit}"), format!("Reports the size unit `{unit}`."));
        section(suite, area, "full", CLAUSE).reads(&name, &text, Recipe::of(&[SizeUnit(unit), Tiny]))
    }));
    purposes
}

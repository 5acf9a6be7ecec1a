//! The purposes of stitching, lasts, lasting, heels and planning.

use cutcert_generators::jane::Trait::*;
use cutcert_generators::jane::{Area, Outline, faults};

use super::recipe::{Recipe, section};
use super::tables::{Row, from_tables};
use crate::edit::Edit;
use crate::purpose::Purpose;
use crate::suite::Suite;

#[rustfmt::skip]
const STITCHING: &[Row] = &[
    ("straight", "Turns and shifts two pieces, and sews a straight stitch along a curve.", &[]),
    ("flipped", "Flips a piece before it turns and shifts it.", &[Flipped]),
    ("three-pieces", "Places a stack of three pieces.", &[TallStack, Flipped]),
    ("piece-twice", "Places the same piece twice.", &[PieceTwice]),
    ("same-as", "Places a piece that its size takes from another.", &[SameAsLater]),
    ("drawn-left", "Places a piece as it is drawn, whichever shoe it is for.", &[DrawnLeft]),
    ("needle-points", "Puts the needle down at the listed points and nowhere else.", &[NeedlePoints]),
    ("both-forms", "Sews once a seam that is given both ways.", &[BothForms]),
    ("closed", "Sews a straight seam all the way round.", &[ClosedSeam]),
    ("closed-both-forms", "Sews once a closed seam that is given both ways.", &[ClosedSeam, BothForms]),
    ("tracts", "Sews on from one tract into the next.", &[SeamInTracts]),
    ("several-seams", "Sews every seam of a stitching.", &[SeveralSeams]),
    ("twin-seams", "Keeps a seam and a layer that are each listed twice.", &[NeedlePoints, Twice]),
    ("major-arc", "Sews along more than a half circle.", &[LoopSeam]),
    ("zig-zag", "Sews a zig-zag from peak to peak.", &[ZigZag(0)]),
    ("one-swing-point", "Puts one needle point between two peaks.", &[ZigZag(1)]),
    ("two-swing-points", "Puts an even number of needle points between two peaks.", &[ZigZag(2), ArcSeam]),
    ("five-swing-points", "Puts half as many needle points before the first peak.", &[ZigZag(5), SeamInTracts]),
    ("closed-zig-zag", "Sews a zig-zag all the way round.", &[ClosedSeam, SeamInTracts, ZigZag(1)]),
    ("back-tacked", "Sews a seam that is back-tacked.", &[BackTacking]),
    ("seams-alone", "Sews from an archive without `2d.xml`.", &[OwnPartOnly]),
    ("right-angles", "Turns pieces by 0° and by right angles.", &[TallStack, Flipped, RightAngles]),
    ("wide-angles", "Turns pieces by more than a half turn, and by more than a whole one.", &[Flipped, WideAngles]),
    ("slight-angles", "Turns pieces by less than a degree.", &[SlightAngles]),
    ("notched", "Places outlines with their notches.", &[SlantedNotches, SymbolicNotches, Flipped]),
    ("tabbed", "Places all of an outline that has a break.", &[Tab, Shape(Outline::Patch)]),
    ("fine-stitch", "Sews stitches shorter than a millimetre.", &[FineStitch]),
    ("long-stitch", "Sews stitches about 8 mm long.", &[LongStitch]),
    ("wide-zig-zag", "Sews a zig-zag about 9 mm wide.", &[ZigZag(1), WideZigZag, ArcSeam]),
    ("mixed-seams", "Sews each seam with its own stitch, and one that is shorter than half a stitch.", &[MixedSeams]),
];

#[rustfmt::skip]
const STITCHING_VECTOR: &[Row] = &[
    ("bezier", "Sews along Bézier curves, and places the ideal outlines.", &[]),
    ("arcs", "Sews along arcs.", &[ArcSeam, Flipped]),
    ("zig-zag", "Sets a zig-zag off from the ideal curve.", &[ClosedSeam, ZigZag(1)]),
];

#[rustfmt::skip]
const STITCHING_FULL: &[Row] = &[
    ("stack", "Reports the stack from the bottom up, and which pieces lie face down.", &[TallStack, Flipped, PieceTwice]),
    ("back-tacking", "Reports the back-tacking at each end.", &[BackTacking, SeveralSeams]),
    ("closed-back-tacking", "Reports the back-tacking of a closed seam.", &[BackTacking, ClosedSeam]),
    ("both-forms-back-tacking", "Reports the back-tacking of a seam that also lists its needle points.", &[BackTacking, BothForms]),
    ("no-back-tacking", "Reports no back-tacking where none is stated.", &[]),
    ("stitching-descriptions", "Reports a stitching's descriptions.", &[Descriptions]),
    ("one-end-tacked", "Reports back-tacking at only one end of a seam.", &[MixedSeams]),
];

#[rustfmt::skip]
const LASTS: &[Row] = &[
    ("closed", "Joins the rings of a last with the stated diagonals.", &[]),
    ("open", "Leaves open a sampling whose ends are open.", &[OpenSurface]),
    ("several-samplings", "Takes the sampling that is asked for.", &[SeveralSamplings]),
    ("rotated-rings", "Matches points by id when rings start at different points.", &[RotatedRings]),
    ("point-ids", "Takes points in the ring's order, not the order of their ids.", &[ShuffledPointIds]),
    ("reversed-rings", "Takes rings that run clockwise.", &[ReversedRings]),
    ("closed-rings", "Takes rings whose last point lies on their first.", &[ClosedRings]),
    ("slanted-rings", "Takes rings that are not planar.", &[SlantedRings]),
    ("alpha", "Turns by alpha from x to y, then shifts.", &[Alpha]),
    ("beta", "Turns by beta from x to z, then shifts.", &[Beta]),
    ("alpha-beta", "Turns by alpha before beta.", &[Alpha, Beta]),
    ("half-turn-gamma", "Turns by a gamma of 180°, after the other two.", &[Alpha, Beta, HalfTurnGamma]),
    ("right-angles", "Turns by right angles.", &[RightAngles]),
    ("wide-angles", "Turns by more than a right angle, and by more than a half turn.", &[WideAngles]),
    ("slight-angles", "Turns by less than a degree, and shifts by nothing, a little and a lot.", &[SlightAngles]),
    ("heel-frame", "Does not take the heel's coordinate system for the last's of the same name.", &[AllParts, Single, Alpha, SharedFrameName]),
    ("toe-first", "Takes rings that run from the toe to the heel, with other traits of real scans.", &[ToeFirst, RotatedRings, ReversedRings, SlantedRings, Beta]),
    ("grooved", "Keeps the order of a ring's points where it doubles back.", &[Grooved]),
    ("socket", "Keeps tiny triangles, and rings that go back on themselves.", &[Socket, Single]),
];

#[rustfmt::skip]
const LASTS_FULL: &[Row] = &[
    ("surfaces", "Reports which points are on the top, the upper and the bottom.", &[RotatedRings, Alpha]),
    ("no-top", "Leaves out a surface that has no points.", &[NoTop]),
    ("error", "Reports the sampling's error and the last's descriptions.", &[SeveralSamplings, Descriptions]),
];

#[rustfmt::skip]
const LASTING: &[Row] = &[
    ("works", "Gives the carding, nailing and gluing paths that the combination allows.", &[]),
    ("no-work", "Gives no path for a combination that has none.", &[NoWork]),
    ("no-materials", "Gives the paths from an archive without `materials.xml`.", &[NoMaterials]),
    ("odd-paths", "Gives paths that share a label, stand still, close on themselves, have one point, or name a combination twice.", &[OddWorkPaths]),
];

#[rustfmt::skip]
const HEELS: &[Row] = &[
    ("cone", "Narrows a heel towards its cone's vertex, and cuts it off at its height.", &[]),
    ("forbidden-areas", "Takes no nail in a forbidden area or volume.", &[ForbiddenAreas]),
    ("forbidden-wins", "Lets a forbidden area win over an allowed one that comes later.", &[AllowedOverForbidden]),
    ("stacked-cones", "Stacks each cone on the top of the one before.", &[StackedCones]),
    ("widening-cone", "Widens a cone whose vertex is below its base.", &[WideningCone]),
    ("leaning-cones", "Gives each area its own vertex.", &[LeaningCone, ForbiddenAreas]),
    ("waisted", "Narrows a heel and widens it again.", &[StackedCones, WideningCone, LeaningCone, ForbiddenAreas]),
    ("nail-profiles", "Gives every nail of every profile.", &[NailProfiles]),
    ("glue-only", "Reports a heel that is glued and not nailed.", &[GlueOnly]),
    ("placement", "Places the heel on the last.", &[Alpha, Beta]),
    ("half-turn-gamma", "Places the heel with a gamma of 180°.", &[Alpha, Beta, HalfTurnGamma]),
    ("right-angles", "Places the heel by right angles.", &[RightAngles]),
    ("wide-angles", "Places the heel by more than a right angle, and by more than a half turn.", &[WideAngles]),
    ("slight-angles", "Places the heel by less than a degree.", &[SlightAngles]),
    ("pointed-cone", "Ends a cone at a vertex that is below its top.", &[StackedCones, PointedCone]),
    ("conical-hole", "Goes on above the vertex at which a forbidden volume ends.", &[ForbiddenAreas, ConicalHole]),
    ("far-vertex", "Leans a cone whose vertex is metres away.", &[FarVertex]),
    ("thin-cone", "Keeps the step that a cone of 0.03 mm makes.", &[ThinCone]),
    ("no-nails", "Takes no nail outside the areas where none of them allows one.", &[NoNails]),
    ("empty-cone", "Goes on above a cone of height 0.", &[EmptyCone]),
];

#[rustfmt::skip]
const PLANNING: &[Row] = &[
    ("cut-list", "Multiplies each side's shoes by each piece's count for that side.", &[]),
    ("drawn-left", "Takes the counts as per left and right shoe for a piece drawn left.", &[DrawnLeft, OneShoeOnly]),
    ("additional", "Adds additional pieces, to one side only.", &[Additional]),
    ("except", "Takes off excepted pieces, from one side only.", &[Except]),
    ("repeated-adjustments", "Adds up several adjustments to one piece.", &[Additional, Except, RepeatedAdjustments, OneTract]),
    ("except-all", "Cuts none of a piece that is wholly excepted.", &[ExceptAll]),
    ("absent-counts", "Takes a count of shoes that is left out as 0, and still adds pieces.", &[AbsentCounts, Additional]),
    ("spares-only", "Adds pieces to a size that has no shoes, and takes some of them off again.", &[NoShoes, Additional, Except]),
    ("shared-material", "Keeps pieces apart that share a class or a material.", &[SharedMaterial]),
    ("large-order", "Counts past 65,535.", &[LargeOrder, Additional, Except]),
    ("no-materials", "Makes a cut list without materials from an archive that has none.", &[NoMaterials]),
    ("order-alone", "Reports shoes and adjustments from an archive with only an order.", &[OwnPartOnly, Additional, Except]),
    ("least-adjustments", "Takes a count of 0 shoes, and adjustments of 1.", &[Extremes, Additional, Except]),
    ("shared-pieces", "Adjusts the size that is ordered, also where it takes its pieces from others.", &[SameAsLater, Additional, Except]),
    ("spare-pieces", "Adds a piece for a side whose shoes have none of it.", &[SparePieces, Additional]),
];

#[rustfmt::skip]
const PLANNING_FULL: &[Row] = &[
    ("materials", "Reports every combination's materials, thicknesses and descriptions.", &[Descriptions, OneTract, SharedMaterial]),
    ("materials-alone", "Reports materials from an archive without orders.", &[MaterialsOnly]),
    ("nothing-to-cut", "Reports combinations from an archive whose other parts are empty.", &[MaterialsOnly, EmptyParts]),
    ("order", "Reports an order's combination and notes.", &[Info]),
];

pub(super) fn purposes(suite: &'static Suite, area: Area) -> Vec<Purpose> {
    let mut purposes = match area {
        Area::Cutting => return Vec::new(),
        Area::Stitching => {
            from_tables(suite, area, "Chapter 3, Assemblaggi", STITCHING, STITCHING_VECTOR, STITCHING_FULL)
        }
        Area::Lasts => from_tables(suite, area, "Chapter 3, Geometria della forma", LASTS, &[], LASTS_FULL),
        Area::Lasting => from_tables(suite, area, "Chapter 3, Lavorazioni lineari", LASTING, &[], &[]),
        Area::Heels => from_tables(suite, area, "Chapter 3, Tacchi", HEELS, &[], &[]),
        Area::Planning => from_tables(suite, area, "Chapter 3, Ordine di produzione", PLANNING, &[], PLANNING_FULL),
    };
    let basic = section(suite, area, "basic", "");
    let open = |name: &str, text, recipe, reading: &str| {
        basic.reads(&format!("open.{name}"), text, recipe).turning_on(&format!("jane.reading.{reading}"))
    };
    let zero = |name, traits| {
        open(name, "Takes back-tacking of 0.", Recipe::of(traits), "zero-back-tacking")
            .tripping("jane.assembly.zero-back-tacking")
    };
    purposes.extend(match area {
        Area::Stitching => vec![
            basic.breaks(
                "break",
                "jane.assembly.break",
                false,
                "the needle must jump over breaks",
                Recipe::of(&[BrokenSeam]),
            ),
            basic.breaks(
                "zig-zag-break",
                "jane.assembly.break",
                false,
                "a zig-zag must jump over breaks",
                Recipe::of(&[BrokenSeam, ZigZag(1)]),
            ),
            basic.breaks(
                "closed-break",
                "jane.assembly.break",
                false,
                "a closed seam has a break",
                Recipe::of(&[BrokenSeam, ClosedSeam]),
            ),
            section(suite, area, "vector", "").breaks(
                "circles",
                "jane.assembly.break",
                false,
                "a seam goes round two circles",
                Recipe::of(&[CircularSeam, Coarse]),
            ),
            section(suite, area, "basic", "Chapter 4, assembly.xsd").reads(
                "empty-flags",
                "Takes a point whose `flags` is empty.",
                Recipe::edited(&[], Edit::Change(faults::empty_flags)),
            ),
            basic.breaks(
                "break-in-samples",
                "jane.assembly.break",
                false,
                "the needle must jump over breaks, and there is no vector form",
                Recipe::of(&[BrokenSeam, Bare]),
            ),
            section(suite, area, "basic", "Chapter 3, Assemblaggi").reads(
                "repeated-samples",
                "Takes a first sample that repeats the start of its tract.",
                Recipe::edited(&[Bare, SeamInTracts], Edit::Change(faults::repeated_samples)),
            ),
            open("zig-zag-start", "Starts a zig-zag on one side.", Recipe::of(&[ZigZag(1)]), "zig-zag-start")
                .never_refused(),
            open(
                "straight-swing-points",
                "Sews a seam that has swing points and no width.",
                Recipe::of(&[StraightSwings, LongStitch]),
                "straight-swings",
            )
            .never_refused(),
            open(
                "defaults",
                "Takes a stitching without placement or stitch.",
                Recipe::of(&[SeamDefaults]),
                "seam-defaults",
            ),
            open(
                "unplaced-top",
                "Takes nothing over from the layer below for one without a placement.",
                Recipe::of(&[UnplacedTop, Flipped]),
                "seam-defaults",
            ),
            open(
                "closed-defaults",
                "Takes a closed seam without a stitch.",
                Recipe::of(&[SeamDefaults, ClosedSeam]),
                "seam-defaults",
            ),
            open(
                "control-points",
                "Takes control points called `point`.",
                Recipe::edited(&[], Edit::Change(faults::control_points_as_points)),
                "seam-control-points",
            ),
            section(suite, area, "full", "")
                .reads(
                    "open.back-taking",
                    "Takes back-tacking that is spelled `BackTaking`.",
                    Recipe::edited(&[BackTacking], Edit::Change(faults::back_taking)),
                )
                .turning_on("jane.reading.back-taking"),
            zero("zero-back-tacking", &[ZeroBackTacking]),
            zero("closed-zero-back-tacking", &[ZeroBackTacking, ClosedSeam]),
        ],
        Area::Lasts | Area::Heels => vec![
            open("gamma", "Turns by gamma.", Recipe::of(&[Gamma]), "gamma").never_refused(),
            open("three-turns", "Turns by gamma after alpha and beta.", Recipe::of(&[Alpha, Beta, Gamma]), "gamma")
                .never_refused(),
        ],
        Area::Lasting => vec![
            open("label-heel", "Takes the label `heel`.", Recipe::of(&[HeelLabel("heel")]), "heel-label"),
            open("label-back", "Takes the label `back`.", Recipe::of(&[HeelLabel("back")]), "heel-label")
                .never_refused(),
        ],
        Area::Cutting | Area::Planning => Vec::new(),
    });
    if area == Area::Heels {
        let recipe = Recipe::edited(&[ForbiddenAreas], Edit::Change(faults::repeated_base_points));
        let text = "Takes areas that end on their first point.";
        purposes.push(section(suite, area, "basic", "Chapter 3, Tacchi").reads("closed-areas", text, recipe));
    }
    purposes
}

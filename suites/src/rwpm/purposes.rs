//! The test purposes.

use cutcert_generators::rwpm::Trait::{self, *};
use cutcert_generators::rwpm::part21::{File, Layout, Names};
use cutcert_generators::rwpm::tokens::{Numbers, Strings};
use cutcert_generators::rwpm::{faults, spellings};

use super::alternatives::{BETWEEN_GRADE_POINTS, DELTA_STEP, MIRROR_LINE, NOTCH_DIRECTION, REFERENCE_LINE, SEVERAL};
use super::recipe::{AREA, Edit, Recipe};
use crate::purpose::{Purpose, Section};
use crate::suite::Suite;

/// A garment with every entity, and so with a place for every fault.
const FURNISHED: &[Trait] = &[Described, CutOut, Seam, Sew, Marks, VNotches, Slits, Annotations, OwnReferences, Smooth];
/// The same, with a quantity and a description that a wrong spelling would spoil.
const SPELLED: &[Trait] =
    &[Described, CutOut, Seam, Sew, Marks, VNotches, Slits, Annotations, OwnReferences, Smooth, Dozen, Wordy, Larger];

const DIRECTIVES: &str = "p21.reading.directives";
const GRADE_IDENTIFIER: &str = "rwpm.reading.grade-identifier";

/// A name, a clause, what the product must do, and the traits.
type Row = (&'static str, &'static str, &'static str, &'static [Trait]);

#[rustfmt::skip]
const VALID: &[Row] = &[
    ("bare", "4.2", "Reads a pattern that leaves out everything optional.", &[Bare, Ungraded]),
    ("everything", "4.2", "Reads a pattern with every entity.", FURNISHED),
    ("described", "4.2.15, 4.2.17", "Reports descriptions, identifiers and alternate sizes.", &[Described]),
    ("inches", "4.1.4", "Converts every length from inches.", &[Inches, VNotches, Slits, Marks, Described]),
    ("centimetres", "4.1.4", "Converts every length from centimetres.", &[Centimetres, VNotches, Slits, Marks, Described]),
    ("negative", "4.2.2", "Reads a piece around the origin and below it.", &[Negative]),
    ("bodice", "4.2.12", "Follows the hollow arcs of a neck and an armhole.", &[]),
    ("sleeve", "4.2.12", "Follows the arcs of a sleeve head, which turn both ways.", &[Sleeve]),
    ("trouser", "4.2.12", "Follows the long edges of a trouser leg.", &[Trouser]),
    ("polylines", "4.2.13", "Joins the points of a polyline with straight lines.", &[Straight]),
    ("dense", "4.2.13", "Reads polylines of very many points.", &[Straight, Dense]),
    ("boundary.split", "4.2.14", "Reads a boundary that is split over several features.", &[SplitBoundary]),
    ("boundary.scattered", "4.2.14", "Reads boundary features in any order and direction.", &[ScatteredBoundary]),
    ("boundary.clockwise", "4.2.14", "Reads a boundary that runs clockwise.", &[Clockwise]),
    ("boundary.copied-end", "4.2.14", "Closes a boundary on a second point at the same place.", &[CopiedEnds]),
    ("tolerance.pattern", "4.2.17", "Takes a gap within the pattern's tolerance.", &[PatternTolerance]),
    ("tolerance.piece", "4.2.15", "Lets a piece's tolerance override the pattern's.", &[PieceTolerance]),
    ("cut-out", "4.1.3", "Cuts a dart out.", &[CutOut]),
    ("keyhole", "4.2.12", "Cuts out an arc of more than half a circle.", &[Keyhole]),
    ("seam-line", "4.1.3", "Draws a seam line, and neither cuts nor closes it.", &[Seam]),
    ("sew-line", "4.1.3", "Tells a sew line from a seam line.", &[Sew, Seam]),
    ("marks", "4.2.5", "Reports every type of mark.", &[Marks]),
    ("v-notches", "4.2.7", "Reports the depth and width of V notches.", &[VNotches]),
    ("slit-notches", "4.2.8", "Reports the depth and angle of slit notches.", &[Slits]),
    ("annotation", "4.2.10", "Reports an annotation and its line.", &[Annotations]),
    ("text.quotes", "ISO 10303-21, strings", "Reads doubled quotes and backslashes.", &[Quotes]),
    ("text.syntax", "ISO 10303-21, strings", "Reads a string that holds a comment and an instance.", &[SyntaxInText]),
    ("mirror.horizontal", "4.1.5", "Mirrors a piece horizontally, and counts each hand.", &[Horizontal, CutOut]),
    ("mirror.vertical", "4.1.5", "Mirrors a piece vertically, and counts each hand.", &[Vertical, Sew]),
    ("pieces.several", "4.2.17", "Finds one of three pieces.", &[SeveralPieces]),
    ("pieces.similar-names", "4.2.15", "Keeps apart names that differ in case, in a blank or at the end.", &[SimilarNames, Larger]),
    ("pieces.number-names", "4.2.15", "Keeps apart names that are the same as numbers.", &[NumberNames]),
    ("grade.next-larger", "4.2.19", "Grades to the next larger size.", &[Larger]),
    ("grade.next-smaller", "4.2.19", "Grades to the next smaller size.", &[Smaller]),
    ("grade.largest", "4.2.20", "Adds unequal deltas up to the largest size.", &[Larger, Furthest, Inches]),
    ("grade.smallest", "4.2.20", "Takes unequal deltas off down to the smallest size.", &[Smaller, Furthest, Centimetres]),
    ("grade.base-first", "4.2.22", "Grades from a base size that is listed first.", &[BaseFirst, Larger, Furthest]),
    ("grade.base-last", "4.2.22", "Grades from a base size that is listed last.", &[BaseLast, Smaller, Furthest]),
    ("grade.two-sizes", "4.2.22", "Grades a pattern of two sizes.", &[TwoSizes, Larger]),
    ("grade.half-sizes", "4.2.1", "Finds a size whose number is not whole.", &[HalfSizes, Larger]),
    ("grade.size-groups", "4.2.1", "Tells sizes of one number apart by their alternate size.", &[SizeGroups]),
    ("grade.outline", "4.2.20", "Draws a larger size of a piece whose every point is graded.", &[FullyGraded, CutOut, Larger]),
    ("grade.mirrored", "4.1.5", "Grades a piece before mirroring it.", &[FullyGraded, Horizontal, Smaller]),
    ("grade.by-name", "4.2.21", "Finds a piece's rules by its name.", &[SeveralPieces, Larger]),
    ("grade.notches", "4.2.18", "Moves a notch with its grade point.", &[FullyGraded, VNotches, Larger]),
    ("grade.reference-line", "4.2.21", "Grades with a reference line along the x axis.", &[LevelReference, Larger]),
    ("grade.own-reference-lines", "4.2.20", "Lets a point's reference line override the piece's.", &[OwnReferences, Larger]),
    ("grade.no-piece-rules", "4.2.22", "Reads grade rules that grade no piece.", &[NoPieceRules]),
    ("grade.no-points", "4.2.21", "Reads a piece's rules that grade no point.", &[NoGradePoints]),
    ("huge", "4.2.12", "Follows arcs whose radius is over a metre, on a piece of seven metres.", &[Huge]),
    ("odd-arcs", "4.2.12", "Follows arcs that are flat, tiny or nearly closed, and circles of two arcs.", &[OddArcs]),
    ("fine-detail", "4.2.13", "Keeps teeth of 0.4 mm, a slit and a slight bend, and reads past repeated points.", &[FineDetail]),
    ("boundary.own-ends", "4.2.14", "Joins curves that share no instance.", &[OwnEnds]),
    ("boundary.one-polyline", "4.2.13", "Grades a boundary that is one closed polyline.", &[OnePolyline, Straight, Larger]),
    ("boundary.two-loops", "4.2.14", "Cuts each of two closed boundaries.", &[TwoLoops]),
    ("tolerance.wide-gap", "4.2.14", "Takes a slanting gap of 0.85 mm between two curves where the tolerance is 1 mm.", &[WideGap]),
    ("tolerance.between-features", "4.2.14", "Takes such a gap between two features of the boundary.", &[WideGap, SplitBoundary]),
    ("tolerance.zero", "4.2.15", "Lets a piece's tolerance of zero override the pattern's.", &[ZeroTolerance]),
    ("odd-notches", "4.2.6", "Reports notches between vertices, several at one place, and slits at any angle.", &[OddNotches]),
    ("text.awkward", "ISO 10303-21, strings", "Reads strings that are empty, end in a quote or a backslash, or look like other tokens.", &[AwkwardTexts]),
    ("mirror.only", "4.2.16", "Mirrors a piece that is never used as it is stored.", &[Vertical, OnlyMirrored]),
    ("mirror.features", "4.1.5", "Mirrors the notches, marks and inner curves with their piece.", &[Horizontal, Keyhole, Seam, Sew, Marks, VNotches, Slits]),
    ("mirror.graded-features", "4.1.5", "Grades and mirrors arcs, notches and marks.", &[Vertical, Sew, Marks, VNotches, Larger, Furthest]),
    ("pieces.like-rows", "4.2.16", "Adds up two uses of one piece and mirror type, beside the other types.", &[LikeRows, Linings]),
    ("grade.arcs", "4.2.20", "Draws an arc through its three graded points.", &[GradedArcs, Keyhole, Larger]),
    ("grade.features", "4.2.18", "Grades seam and sew lines, notches, marks, lines and annotations.", &[FullyGraded, Seam, Sew, Marks, VNotches, Slits, Annotations, Smaller, Furthest]),
    ("grade.scattered", "4.2.14", "Grades a boundary whose features come in any order and direction.", &[ScatteredBoundary, Larger]),
    ("grade.own-ends", "4.2.18", "Grades curves that each have their own end points.", &[OwnEnds, Smaller]),
    ("grade.twin-points", "4.2.18", "Moves two grade points at one place apart.", &[FullyGraded, TwinPoints, Larger]),
    ("grade.shared-points", "4.2.21", "Grades a piece by its own rules where other pieces have the same points.", &[Linings, Larger, Furthest]),
    ("grade.fine-deltas", "4.2.19", "Adds deltas that have five decimals, are tiny, are zero or turn back.", &[FineDeltas, Inches, Larger, Furthest]),
    ("grade.size-zero", "4.2.1", "Finds the size 0 among -1, 0 and 1.", &[SizeZero, BaseFirst]),
    ("grade.size-hundred", "4.2.1", "Finds the size 100.", &[SizeHundred, Larger]),
    ("grade.eighth-sizes", "4.2.1", "Finds a size whose number has three decimals.", &[EighthSizes, Larger]),
    ("grade.descending-sizes", "4.2.22", "Keeps the order of sizes that run from large to small.", &[Descending]),
    ("grade.odd-identifiers", "4.2.18", "Keeps apart identifiers such as `7` and `007`, and grades a point that is in no feature.", &[OddIdentifiers, Larger]),
    ("grade.turning-arcs", "4.2.20", "Grades arcs across their chord, and past a half circle.", &[TurningArcs, Larger]),
    ("grade.fine-detail", "4.2.20", "Grades points in a row that lie at one place.", &[FineDetail, FullyGraded, Larger]),
    ("grade.size-runs", "4.2.1", "Tells sizes of one number apart that are not neighbours.", &[SizeRuns]),
    ("grade.similar-sizes", "4.2.1", "Finds a size whose id begins those of others.", &[SimilarSizes]),
    ("notches.scattered", "4.2.7", "Points all V notches the same way, on boundary features that run opposite ways.", &[ScatteredBoundary, HemNotch]),
    ("notches.concave", "4.2.7", "Points all V notches the same way, also where the middle of the piece lies outside it.", &[Facing, VNotches, OddNotches]),
    ("grade.ruleless-piece", "4.2.22", "Reads a piece without rules among pieces that have them.", &[SeveralPieces, RulelessPiece]),
];

/// A row whose file is then changed in a way that leaves its meaning.
type Respelled = (Row, fn(&mut File));

#[rustfmt::skip]
const RESPELLED: &[Respelled] = &[
    (("several-curves", "4.2.14", "Draws several open and closed curves of each type, one of them in two features.", &[SeveralCurves]), spellings::share_equal_instances),
    (("lookalikes", "4.2.4", "Keeps marks, lines and annotations that share a place, a type or a text.", &[Lookalikes, PatternTolerance]), spellings::share_equal_instances),
    (("pieces.shared-features", "4.2.15", "Gives a piece the marks and notches that others list too.", &[Linings, Marks, VNotches]), spellings::share_equal_instances),
    (("grade.even", "4.2.20", "Adds a delta as often as it is listed.", &[EvenGrade, Larger, Furthest]), spellings::share_equal_instances),
    (("grade.copied-base-size", "4.2.23", "Finds a base size that is a copy of a listed size.", &[Described, Larger]), spellings::copy_base_size),
    (("grade.copied-base-in-runs", "4.2.23", "Finds a copied base size by both its number and its alternate size.", &[SizeRuns, BaseLast]), spellings::copy_base_size),
    (("spelling.zeros", "5", "Reads zeros with a sign or an exponent, and rounding noise.", &[AtOrigin]), spellings::odd_zeros),
    (("all-at-once", "4.2, 5", "Reads negative, graded and mirrored pieces with awkward texts, in scopes, comments and exponents.",
        &[Negative, SeveralPieces, Horizontal, ScatteredBoundary, CutOut, Sew, Marks, Slits, Quotes, SyntaxInText, Described, Smaller, Furthest]), |file| {
        file.nest_private(|_, _| true);
        let spelling = &mut file.spelling;
        (spelling.layout, spelling.numbers, spelling.names, spelling.reversed) = (Layout::Comments, Numbers::WideExponent, Names::Scattered, true);
    }),
];

#[rustfmt::skip]
const LARGE: &[Respelled] = &[
    (("large.points", "4.2.13", "Reads a polyline of 66,000 points and a long description, from the top down and all on one line.", &[ManyPoints, Huge, Centimetres, Ungraded]),
        |file| (file.spelling.layout, file.spelling.reversed) = (Layout::OneLine, true)),
    (("large.features", "4.2.15", "Reads a piece with hundreds of features of each kind.", &[ManyFeatures, Huge, Ungraded]), |_| {}),
    (("large.sizes", "4.2.22", "Grades across 260 sizes.", &[ManySizes, Bare, BaseFirst, Larger, Furthest]), |_| {}),
    (("large.pieces", "4.2.17", "Grades a thousand points of the last of 260 pieces, whose names and texts are long.", &[ManyPieces, FullyGraded, TwoSizes, Larger]), |_| {}),
    (("large.dozens-of-pieces", "4.2.17", "Grades the last of 66 pieces.", &[DozensOfPieces, TwoSizes, Larger]), |_| {}),
];

/// Here the second column is the open reading. These files conform on every reading, so they must be read.
#[rustfmt::skip]
const OPEN: &[Row] = &[
    ("open.uneven-steps", DELTA_STEP, "Grades between sizes whose numbers are more than 1 apart.", &[UnevenSteps, Larger]),
    ("open.descending-steps", DELTA_STEP, "Grades along sizes that run from large to small.", &[Descending, UnevenSteps, Larger, Furthest]),
    ("open.between-groups", DELTA_STEP, "Grades across sizes that share their numbers.", &[SizeGroups, UnevenSteps, Larger, Furthest]),
    ("open.between-runs", DELTA_STEP, "Grades onwards in the list to a size whose number is smaller.", &[SizeRuns, UnevenSteps, Larger]),
    ("open.downward-reference", REFERENCE_LINE, "Grades with a reference line that points downwards.", &[DownwardReference, GradedArcs, Larger]),
    ("open.nearly-level-reference", REFERENCE_LINE, "Grades with a reference line within a degree of the x axis.", &[NearlyLevelReference, GradedArcs, Larger, Furthest]),
    ("open.upright-reference", REFERENCE_LINE, "Grades with a reference line along the y axis.", &[UprightReference, GradedArcs, Larger]),
    ("open.slanted-reference", REFERENCE_LINE, "Grades with a slanted reference line.", &[SlantedReference, GradedArcs, Larger]),
    ("open.backward-reference", REFERENCE_LINE, "Grades with a reference line that points to the left.", &[BackwardReference, GradedArcs, Smaller]),
    ("open.some-own-references", REFERENCE_LINE, "Grades points of which only some have a reference line.", &[SomeOwnReferences, FullyGraded, Larger]),
    ("open.notch-direction", NOTCH_DIRECTION, "Draws V notches on two edges.", &[HemNotch]),
    ("lines", MIRROR_LINE, "Reports grain, stripe, plaid and mirror lines, and draws a half that is cut along its fold.", &[Lines]),
    ("open.half", MIRROR_LINE, "Draws a half whose boundary ends on its mirror line.", &[OpenHalf, CutOut, Sew, Marks, VNotches, Slits]),
    ("open.nearly-upright-fold", MIRROR_LINE, "Draws a half whose mirror line is within two degrees of the y axis.", &[OpenHalf, NearlyUprightFold]),
    ("open.short-mirror-line", MIRROR_LINE, "Draws a half that ends beyond the points of its mirror line, and a hair off it.", &[OpenHalf, ShortMirrorLine, PatternTolerance, Centimetres]),
    ("open.graded-half", MIRROR_LINE, "Grades a half, and its mirror line with it.", &[OpenHalf, CutOut, Larger, Furthest]),
    ("open.mirrored-half", MIRROR_LINE, "Mirrors a half, and its mirror line with it.", &[Lines, Horizontal, CutOut]),
    ("open.whole", MIRROR_LINE, "Draws a symmetrical piece that is stored whole.", &[Whole]),
    ("open.translated", BETWEEN_GRADE_POINTS, "Keeps the shape of curves whose ends move alike.", &[Translated, Dense, Larger, Furthest]),
    ("open.free-corners", BETWEEN_GRADE_POINTS, "Grades a boundary of which two corners have no rule.", &[FreeCorners, Larger]),
    ("open.free-joints", BETWEEN_GRADE_POINTS, "Keeps a boundary closed at joints of its features that have no rule.", &[FreeCorners, SplitBoundary, Larger, Furthest]),
    ("open.lone-point", BETWEEN_GRADE_POINTS, "Moves a closed curve with its one grade point.", &[LonePoint, Larger]),
    ("open.free-start", BETWEEN_GRADE_POINTS, "Moves a closed polyline as a whole, whose start has no rule.", &[FreeCorners, Shifted, OnePolyline, Straight, Larger]),
    ("open.smooth", BETWEEN_GRADE_POINTS, "Draws a graded curve through its smooth points.", &[Smooth, Larger, Furthest]),
    ("open.loose-parts", BETWEEN_GRADE_POINTS, "Keeps the curves, notches, marks and lines that have no rule.", &[LooseParts, CutOut, Seam, Marks, VNotches, Lookalikes, Larger]),
    ("open.codes", DIRECTIVES, "Reads characters given by codes of 8, 16 and 32 bits.", &[Accents, WideCharacters]),
];

#[rustfmt::skip]
const OPEN_RESPELLED: &[Respelled] = &[
    (("open.code-runs", DIRECTIVES, "Reads several codes in one directive.", &[Accents, WideCharacters, Cyrillic]), |file| file.spelling.strings = Strings::Runs),
    (("open.code-page", DIRECTIVES, "Reads the upper half of a chosen code page.", &[Accents, Cyrillic]), |file| file.spelling.strings = Strings::Pages),
    (("open.shared-deltas", REFERENCE_LINE, "Turns a delta once, however often it is listed.", &[SlantedReference, GradedArcs, EvenGrade, Larger, Furthest]), spellings::share_equal_instances),
    (("open.codes-everywhere", DIRECTIVES, "Decodes every kind of text, and finds rules whose piece name is spelled otherwise.", &[AccentsEverywhere, SeveralPieces, Larger]), spellings::respell_rule_names),
    (("open.page-per-string", DIRECTIVES, "Begins each string with the first code page.", &[Cyrillic, ShiftedQuotes]), |file| file.spelling.strings = Strings::DefaultPage),
    (("open.default-page", DIRECTIVES, "Reads the upper half of ISO 8859-1, also where a quote or a backslash stands for it.", &[Accents, ShiftedQuotes]),
        |file| file.spelling.strings = Strings::DefaultPage),
];

/// On these open readings a refusal is plausible too.
#[rustfmt::skip]
const DOUBTFUL: &[Respelled] = &[
    (("open.shared-identifiers", GRADE_IDENTIFIER, "Grades different points that have the same identifier.", &[SharedIdentifiers, Larger]), |_| {}),
    (("open.piece-identifiers", GRADE_IDENTIFIER, "Grades pieces that each number their points from 1.", &[SeveralPieces, PieceIdentifiers, Larger]), |_| {}),
    (("open.backward-graded", "rwpm.reading.curve-direction", "Grades a curve that runs against its neighbours.", &[BackwardCurve, Straight, Dense, Larger, Furthest]), |_| {}),
    (("open.backward-curve", "rwpm.reading.curve-direction", "Reads a curve that runs against its neighbours.", &[BackwardCurve]), |_| {}),
    (("open.ruleless-piece", BETWEEN_GRADE_POINTS, "Draws a piece without rules the same in another size.", &[SeveralPieces, RulelessPiece, Larger]), |_| {}),
    (("open.second-pattern", SEVERAL, "Reads one of two ready-to-wear patterns.", &[]), spellings::second_pattern),
];

pub(super) fn all(suite: &'static Suite) -> Vec<Purpose> {
    let section = |clause| Section { suite, area: AREA, level: "full", clause };
    let furnished = |edit| Recipe { traits: FURNISHED, edit };
    let with = |&(name, clause, text, traits): &Row, edit| section(clause).reads(name, text, Recipe { traits, edit });
    let plain = |row: &Row| with(row, Edit::None);
    let respelled = |(row, respell): &Respelled| with(row, Edit::Respell(*respell));
    let spelled = |group: &str, &(name, text, respell): &spellings::Respelling| {
        let recipe = Recipe { traits: SPELLED, edit: Edit::Respell(respell) };
        section("5").reads(&format!("{group}.{name}"), &format!("Reads {text}."), recipe)
    };
    let open = |purpose: Purpose| {
        let reading = purpose.clause;
        purpose.turning_on(reading)
    };
    let mut all: Vec<Purpose> = VALID.iter().map(plain).chain(RESPELLED.iter().map(respelled)).collect();
    all.extend(spellings::REQUIRED.iter().map(|respelling| spelled("spelling", respelling)));
    all.extend(
        OPEN.iter().map(plain).chain(OPEN_RESPELLED.iter().map(respelled)).map(open).map(Purpose::never_refused),
    );
    all.extend(section("4.2").jumbles(8, || Recipe { traits: &[Tiny], edit: Edit::None }));
    all.extend(DOUBTFUL.iter().map(respelled).map(open));
    all.extend(spellings::OPEN.iter().map(|(reading, respelling)| spelled("open", respelling).turning_on(reading)));
    all.extend(LARGE.iter().map(respelled));

    for fault in faults::SYNTAX.iter().chain(faults::CONTENT) {
        all.push(section("").breaks(
            fault.id,
            fault.rule,
            fault.fatal,
            fault.text,
            furnished(Edit::Change(fault.apply)),
        ));
    }
    // Clause 6.2.2 has a product recognise every error in a value, whether or not it needs the value.
    for breach in faults::breaches() {
        all.push(section("").breaks(
            &breach.id,
            breach.rule,
            true,
            &breach.text,
            furnished(Edit::Breach(breach.clone())),
        ));
    }
    all
}

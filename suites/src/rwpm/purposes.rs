//! The test purposes.

use cutcert_generators::rwpm::Trait::{self, *};
use cutcert_generators::rwpm::{faults, spellings};

use super::recipe::{AREA, Edit, Recipe};
use crate::purpose::{Purpose, Section};
use crate::suite::Suite;

/// A garment with every entity, and so with a place for every fault.
const FURNISHED: &[Trait] = &[Described, CutOut, Seam, Sew, Marks, VNotches, Slits, Annotations, OwnReferences];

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
    ("slit-notches", "4.2.8", "Reports the depth and angle of a slit notch.", &[Slits]),
    ("lines", "4.2.9", "Reports grain, stripe, plaid and mirror lines.", &[Lines]),
    ("annotation", "4.2.10", "Reports an annotation and its line.", &[Annotations]),
    ("text.quotes", "ISO 10303-21, strings", "Reads doubled quotes and backslashes.", &[Quotes]),
    ("text.syntax", "ISO 10303-21, strings", "Reads a string that holds a comment and an instance.", &[SyntaxInText]),
    ("mirror.horizontal", "4.1.5", "Mirrors a piece horizontally, and counts each hand.", &[Horizontal, CutOut]),
    ("mirror.vertical", "4.1.5", "Mirrors a piece vertically, and counts each hand.", &[Vertical, Sew]),
    ("pieces.several", "4.2.17", "Finds one of three pieces.", &[SeveralPieces]),
    ("pieces.similar-names", "4.2.15", "Keeps apart names that differ in case, in a blank or at the end.", &[SimilarNames]),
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
];

/// Here the second column is the open reading.
#[rustfmt::skip]
const OPEN: &[Row] = &[
    ("uneven-steps", "rwpm.reading.delta-step", "Grades between sizes whose numbers are more than 1 apart.", &[UnevenSteps, Larger]),
    ("shared-identifiers", "rwpm.reading.grade-identifier", "Grades different points that have the same identifier.", &[SharedIdentifiers, Larger]),
    ("slanted-reference", "rwpm.reading.reference-line", "Grades with a slanted reference line.", &[SlantedReference, Larger]),
    ("notch-direction", "rwpm.reading.notch-direction", "Draws a V notch.", &[HemNotch]),
    ("backward-curve", "rwpm.reading.curve-direction", "Reads a curve that runs against its neighbours.", &[BackwardCurve]),
    ("codes", "p21.reading.directives", "Reads characters given by codes of 8, 16 and 32 bits.", &[Accents, WideCharacters]),
];

pub(super) fn all(suite: &'static Suite) -> Vec<Purpose> {
    let section = |clause| Section { suite, area: AREA, level: "full", clause };
    let plain = |traits| Recipe { traits, edit: Edit::None };
    let furnished = |edit| Recipe { traits: FURNISHED, edit };
    let spelled = |group: &str, &(name, text, respell): &spellings::Respelling| {
        section("5").reads(&format!("{group}.{name}"), &format!("Reads {text}."), furnished(Edit::Respell(respell)))
    };
    let mut all: Vec<Purpose> =
        VALID.iter().map(|&(name, clause, text, traits)| section(clause).reads(name, text, plain(traits))).collect();
    all.extend(spellings::REQUIRED.iter().map(|respelling| spelled("spelling", respelling)));

    let open = |&(name, reading, text, traits): &Row| {
        section("").reads(&format!("open.{name}"), text, plain(traits)).turning_on(reading)
    };
    all.extend(OPEN.iter().map(open));
    all.extend(spellings::OPEN.iter().map(|(reading, respelling)| spelled("open", respelling).turning_on(reading)));
    let shifted = Recipe { traits: &[Accents], edit: Edit::Respell(|file| file.spelling.shifted = true) };
    all.push(
        section("")
            .reads("open.code-page", "Reads the upper half of a chosen code page.", shifted)
            .turning_on("p21.reading.directives"),
    );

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

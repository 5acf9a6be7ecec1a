//! The uniqueness rules, and the relationships that the text states.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use cutcert_geometry::Point;

use super::curves::{self, Run};
use super::grading::size_key;
use super::model::{Model, Node};
use super::schema::Entity;
use crate::checker::{Checker, Place};
use crate::error::Error;
use crate::limit::Limit;
use crate::rule::Rule;
use crate::text::{decimal, quote};

rules! {
    PIECE_NAME: Error, Reject, "rwpm.unique.piece-name", "4.2.15", "No two basic pattern pieces have the same name.";
    GRADE_POINT: Error, Reject, "rwpm.unique.grade-point", "4.2.18", "No two grade points have both the same point and the same identifier.";
    PIECE_RULES: Error, Reject, "rwpm.unique.piece-rules", "4.2.21", "No two sets of grade rules have both the same piece name and the same identifier.";
    ARC: Error, Reject, "rwpm.arc.degenerate", "4.2.12", "The three points of an arc are distinct and not in line.";
    GAP: Error, Reject, "rwpm.curve.gap", "4.2.14", "The curves of a composite curve join end to end, within the tolerance.";
    OPEN: Error, Reject, "rwpm.boundary.open", "4.1.3, 4.2.15", "Together, the boundary cuts of a piece close, or end on its mirror line, within the tolerance.";
    NO_BOUNDARY: Warning, Survive, "rwpm.boundary.absent", "4.2.15", "A piece has a boundary cut.";
    NO_DIRECTION: Warning, Survive, "rwpm.line.no-direction", "4.2.3", "The two points of a line differ.";
    NOT_POSITIVE: Warning, Survive, "rwpm.value.not-positive", "4.2.7, 4.2.8, 4.2.15 to 4.2.17",
        "A quantity and the depth and width of a notch are above zero, and a tolerance is not below it.";
    BASE_SIZE: Error, Reject, "rwpm.grade.base-size", "4.2.22", "The base size is among the sizes of the grade rules.";
    DELTAS: Error, Reject, "rwpm.grade.delta-count", "4.2.19, 4.2.20", "A grade point has one delta for each two neighbouring sizes.";
    UNKNOWN_PIECE: Error, Reject, "rwpm.grade.unknown-piece", "4.2.21", "Grade rules name a piece of the pattern that they grade.";
    AMBIGUOUS: Warning, Survive, "rwpm.grade.ambiguous", "4.2.20 to 4.2.22",
        "A pattern's grade rules list each size once, have one set of rules for a piece, and grade each of its points once.";
    NO_PATTERN: Warning, Survive, "rwpm.pattern.absent", "4.2.23", "A file holds a `READY_TO_WEAR_PATTERN`, without which nothing has a unit.";
}

pub(super) fn check(model: &Model, checker: &mut Checker) -> Result<(), Error> {
    for node in model.nodes() {
        check_values(node, checker);
    }
    unique(model.all(Entity::BasicPiece), &PIECE_NAME, "name", checker, |piece| piece.text("piece_name"));
    unique(model.all(Entity::GradePoint), &GRADE_POINT, "point and identifier", checker, |point| {
        Some((point.child("location")?.index, point.text("identifier")?))
    });
    unique(model.all(Entity::PieceRules), &PIECE_RULES, "piece name and identifier", checker, |piece_rules| {
        Some((piece_rules.text("piece_name")?, piece_rules.text("identifier")?))
    });
    check_outlines(model, checker);
    check_ambiguities(model, checker)?;
    let mut visited = 0;
    for garment in model.all(Entity::Garment) {
        check_grading(garment, &mut visited, checker);
        require_work(visited, checker)?;
    }
    if !model.may_hold(Entity::Garment) {
        checker.report(&NO_PATTERN, Place::at("", 0), "the file has no `READY_TO_WEAR_PATTERN`");
    }
    Ok(())
}

/// Patterns may share their rules and pieces, which multiplies the work.
fn require_work(visited: usize, checker: &Checker) -> Result<(), Error> {
    checker.limits.require(Limit::Elements, visited as u64, || {
        "what the patterns' shared pieces and rules multiply out to".to_owned()
    })
}

/// The work of comparing the text of an attribute.
fn weight(node: Node, attribute: &str) -> usize {
    1 + node.text(attribute).map_or(0, str::len) / 64
}

fn unique<'a, K: Hash + Eq>(
    nodes: impl IntoIterator<Item = Node<'a>>,
    rule: &'static Rule,
    what: &str,
    checker: &mut Checker,
    key: impl Fn(Node<'a>) -> Option<K>,
) {
    let mut seen = HashMap::new();
    for node in nodes {
        if let Some(earlier) = key(node).and_then(|key| seen.insert(key, node)) {
            node.report(checker, rule, &format!("has the same {what} as {}", earlier.label()));
        }
    }
}

fn check_values(node: Node, checker: &mut Checker) -> Option<()> {
    match node.entity {
        Entity::Arc => {
            let start = node.point("start_point")?;
            let (middle, end) = (node.point("intermediate_point")? - start, node.point("end_point")? - start);
            if middle.cross(end).abs() <= 1e-11 * middle.length() * end.length() {
                node.report(
                    checker,
                    &ARC,
                    "has points that coincide or lie in line, so that no one circle passes them",
                );
            }
        }
        Entity::Line if curves::segment(node).is_some_and(|[from, to]| from == to) => {
            node.report(checker, &NO_DIRECTION, "starts where it ends");
        }
        Entity::VNotch | Entity::SlitNotch | Entity::Piece | Entity::BasicPiece | Entity::Pattern => {
            for name in ["depth", "width", "quantity", "tolerance"] {
                if let Some(value) =
                    node.number(name).filter(|&value| value < 0.0 || value == 0.0 && name != "tolerance")
                {
                    node.report(checker, &NOT_POSITIVE, &format!("has a `{name}` of {value}"));
                }
            }
        }
        Entity::Point
        | Entity::Line
        | Entity::Size
        | Entity::Geometry
        | Entity::Mark
        | Entity::Notch
        | Entity::Orientation
        | Entity::Annotation
        | Entity::Curve
        | Entity::Polyline
        | Entity::Composite
        | Entity::GradePoint
        | Entity::Delta
        | Entity::GradeData
        | Entity::PieceRules
        | Entity::PatternRules
        | Entity::Garment => {}
    }
    Some(())
}

fn check_outlines(model: &Model, checker: &mut Checker) {
    // A piece of several patterns must suit the strictest.
    let mut inherited: HashMap<usize, f64> = HashMap::new();
    for pattern in model.all(Entity::Pattern) {
        let allowance = curves::allowance(pattern.number("tolerance"));
        let pieces =
            (0..pattern.count("pattern_pieces")).filter_map(|at| pattern.member("pattern_pieces", at)?.child("piece"));
        for piece in pieces {
            let strictest = inherited.entry(piece.index).or_insert(allowance);
            *strictest = strictest.min(allowance);
        }
    }
    let runs: HashMap<usize, _> = model
        .all(Entity::Composite)
        .filter_map(|composite| Run::of(composite).map(|run| (composite.index, (run.ends, run.gap))))
        .collect();
    for piece in model.all(Entity::BasicPiece) {
        let stated = piece.number("tolerance").map(|tolerance| curves::allowance(Some(tolerance)));
        let allowance = stated.or(inherited.get(&piece.index).copied()).unwrap_or(curves::ROUNDING);
        let (mut ends, mut owners, mut is_whole) = (Vec::new(), Vec::new(), true);
        for feature in (0..piece.count("geometry_entities")).map(|at| piece.member("geometry_entities", at)) {
            if feature.is_some_and(|feature| feature.entity != Entity::Composite) {
                continue;
            }
            let Some((feature, &(run_ends, (gap, at)))) =
                feature.and_then(|feature| Some((feature, runs.get(&feature.index)?)))
            else {
                is_whole = false;
                continue;
            };
            if gap > allowance {
                feature.report(
                    checker,
                    &GAP,
                    &format!("has a gap of {} between two of its curves, at {at}", decimal(gap, 6)),
                );
                is_whole = false;
            }
            if feature.text("feature_type") == Some("BOUNDARY_CUT") {
                ends.extend(run_ends);
                owners.push(feature);
            }
        }
        if !is_whole {
            continue;
        }
        if ends.is_empty() {
            piece.report(checker, &NO_BOUNDARY, "has no boundary cut");
        } else if let Some(end) = loose_end(piece, &ends, allowance) {
            let why = format!("has an end at {} that no other boundary cut of {} meets", ends[end], piece.label());
            owners[end / 2].report(checker, &OPEN, &why);
        }
    }
}

/// Far more mirror lines than a piece can be folded along. It bounds the work for each end.
const MOST_FOLDS: usize = 64;

/// An end that meets no other. A half or a quarter of a symmetrical piece may end on its mirror lines.
fn loose_end(piece: Node, ends: &[Point], allowance: f64) -> Option<usize> {
    let features = (0..piece.count("geometry_entities")).filter_map(|at| piece.member("geometry_entities", at));
    let mirrors = features
        .filter(|feature| feature.entity == Entity::Orientation && feature.text("feature_type") == Some("MIRROR_LINE"));
    let lines = mirrors.filter_map(|mirror| curves::segment(mirror.child("location")?));
    let folds: Vec<[Point; 2]> = lines.filter(|[from, to]| from != to).take(MOST_FOLDS).collect();
    let is_on_fold =
        |end: Point| folds.iter().any(|&[from, to]| (to - from).unit().cross(end - from).abs() <= allowance);
    curves::partners(ends, allowance).iter().zip(ends).position(|(partner, &end)| partner.is_none() && !is_on_fold(end))
}

fn check_ambiguities(model: &Model, checker: &mut Checker) -> Result<(), Error> {
    let mut visited = 0;
    for rules in model.all(Entity::PatternRules) {
        let (sizes, of_pieces) =
            (rules.members("pattern_sizes").unwrap_or_default(), rules.members("rules").unwrap_or_default());
        visited += sizes.iter().map(|&size| weight(size, "alternate_size")).sum::<usize>();
        visited += of_pieces.iter().map(|&piece_rules| weight(piece_rules, "piece_name")).sum::<usize>();
        require_work(visited, checker)?;
        unique(sizes, &AMBIGUOUS, "number and alternate size", checker, size_key);
        unique(of_pieces, &AMBIGUOUS, "piece name", checker, |piece_rules| piece_rules.text("piece_name"));
    }
    for rules in model.all(Entity::PieceRules) {
        unique(rules.members("rules").unwrap_or_default(), &AMBIGUOUS, "point", checker, |data| {
            Some(data.child("point")?.child("location")?.index)
        });
    }
    Ok(())
}

fn check_grading(garment: Node, visited: &mut usize, checker: &mut Checker) -> Option<()> {
    let rules = garment.child("grade_rules")?;
    let (base, sizes) = (garment.child("base_size"), rules.count("pattern_sizes"));
    *visited += sizes * base.map_or(1, |size| weight(size, "alternate_size")) + rules.count("rules");
    if let Some((base, sizes)) = base.zip(rules.members("pattern_sizes"))
        && sizes.iter().all(|&size| size_key(size) != size_key(base))
    {
        garment.report(
            checker,
            &BASE_SIZE,
            &format!("has the base size {}, which {} does not list", base.label(), rules.label()),
        );
    }
    let names: Option<HashSet<&str>> = garment.child("base_pattern").and_then(|pattern| {
        *visited += pattern.count("pattern_pieces");
        let mut pieces: Vec<Node> =
            pattern.members("pattern_pieces")?.iter().map(|usage| usage.child("piece")).collect::<Option<_>>()?;
        pieces.sort_by_key(|piece| piece.index);
        pieces.dedup_by_key(|piece| piece.index);
        *visited += pieces.iter().map(|&piece| weight(piece, "piece_name")).sum::<usize>();
        pieces.iter().map(|piece| piece.text("piece_name")).collect()
    });
    for piece_rules in (0..rules.count("rules")).filter_map(|at| rules.member("rules", at)) {
        *visited += piece_rules.count("rules") + weight(piece_rules, "piece_name");
        let name = piece_rules.text("piece_name")?;
        if names.as_ref().is_some_and(|names| !names.contains(name)) {
            piece_rules.report(
                checker,
                &UNKNOWN_PIECE,
                &format!("grades {}, but the pattern has no piece of that name", quote(name)),
            );
        }
        for data in (0..piece_rules.count("rules")).filter_map(|at| piece_rules.member("rules", at)) {
            let deltas = data.count("grade_deltas");
            if deltas + 1 != sizes {
                data.report(checker, &DELTAS, &format!("has {deltas} deltas, but {sizes} sizes need {}", sizes - 1));
            }
        }
    }
    Some(())
}

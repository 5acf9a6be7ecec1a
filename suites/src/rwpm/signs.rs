//! The strokes for notches, marks, lines and annotations, whose looks are mostly a product's own.

use cutcert_generators::rwpm::design::{Annotation, Curve, Notch, NotchShape};
use cutcert_geometry::{Path, Point};

use super::curves::{ROUNDING, Wanted, allowed, around};
use super::graded::{Graded, Hold};
use crate::expectation::Feature;

/// In millimetres: how far the symbol for a mark, or the arrowhead of a line, may reach.
const SYMBOL: f64 = 10.0;
/// How far lettering may be from its line, and how much room it has beyond each end for each character.
const LETTERING: f64 = 20.0;
const LETTER: f64 = 6.0;

/// Which way a V notch points.
#[derive(Clone, Copy, Default)]
pub(super) enum Facing {
    #[default]
    Inwards,
    Outwards,
}

fn doubt(graded: &Graded, points: &[usize]) -> f64 {
    if points.iter().all(|&at| graded.holds[at] == Hold::Fixed) { 0.0 } else { graded.reach() }
}

fn sign(graded: &Graded, [from, to]: [usize; 2], room: f64) -> Feature {
    Feature::Sign { zone: around(graded.places[from], graded.places[to], room + doubt(graded, &[from, to])) }
}

pub(super) fn marks(graded: &Graded) -> Vec<Wanted> {
    graded.piece.marks.iter().map(|mark| ("mark", sign(graded, [mark.at; 2], SYMBOL))).collect()
}

pub(super) fn notches(graded: &Graded, facing: Facing) -> Vec<Wanted> {
    let features = graded.piece.notches.iter().flat_map(|one| notch(graded, one, facing));
    features.map(|feature| ("notch", feature)).collect()
}

fn notch(graded: &Graded, notch: &Notch, facing: Facing) -> Vec<Feature> {
    let (at, depth) = (graded.places[notch.at], notch.depth * graded.millimetres);
    let NotchShape::V(width) = notch.shape else {
        let start = (graded.holds[notch.at] == Hold::Fixed).then(|| Feature::curve(Path::new(at)));
        return start.into_iter().chain([sign(graded, [notch.at; 2], depth)]).collect();
    };
    let half_width = width * graded.millimetres / 2.0;
    let Some(along) = straight_edge(graded, at, half_width) else {
        return vec![sign(graded, [notch.at; 2], depth + half_width)];
    };
    let inwards = if is_inside(graded, at + along.left()) { along.left() } else { -along.left() };
    let tip = match facing {
        Facing::Inwards => at + inwards * depth,
        Facing::Outwards => at - inwards * depth,
    };
    let [from, to] = [at - along * half_width, at + along * half_width];
    vec![Feature::curve(Path::new(from).line_to(tip).line_to(to)), allowed(Path::new(from).line_to(to))]
}

/// By the boundary's crossings to the right of the point. The open side of a half is to the left.
fn is_inside(graded: &Graded, point: Point) -> bool {
    let crosses = |pair: &&[usize]| {
        let [a, b] = [pair[0], pair[1]].map(|end| graded.places[end]);
        (a.y > point.y) != (b.y > point.y) && a.lerp(b, (point.y - a.y) / (b.y - a.y)).x > point.x
    };
    graded.piece.boundary().flat_map(|curve| curve.points().windows(2)).filter(crosses).count() % 2 == 1
}

/// The direction of the boundary at a point, if it is sure to be straight for `reach` to each side.
fn straight_edge(graded: &Graded, at: Point, reach: f64) -> Option<Point> {
    let polylines = graded.piece.boundary().filter(|curve| graded.is_still() && matches!(curve, Curve::Polyline(_)));
    let edges = polylines
        .flat_map(|curve| curve.points().windows(2))
        .map(|pair| [pair[0], pair[1]].map(|end| graded.places[end]));
    let is_on = |point: Point, [from, to]: [Point; 2]| point.distance_to_segment(from, to) < ROUNDING;
    let here: Vec<[Point; 2]> = edges.filter(|&edge| is_on(at, edge)).collect();
    let along = here.first().map(|[from, to]| (*to - *from).unit())?;
    let goes_on = |side: f64| here.iter().any(|&edge| is_on(at + along * (side * reach), edge));
    (goes_on(1.0) && goes_on(-1.0)).then_some(along)
}

/// The orientation lines, and the annotations with or without their words.
pub(super) fn shown(graded: &Graded, has_lettering: bool) -> Vec<Wanted> {
    let mut features = Vec::new();
    for [from, to] in graded.piece.lines.iter().map(|oriented| oriented.line) {
        features.extend([[from, to], [from; 2], [to; 2]].map(|ends| sign(graded, ends, SYMBOL)));
    }
    for Annotation { text, line } in &graded.piece.annotations {
        let [from, to] = line.map(|end| graded.places[end]);
        let beyond = (to - from).unit() * (LETTER * text.chars().count() as f64);
        let frame = around(from - beyond, to + beyond, LETTERING + doubt(graded, line));
        features.push(match has_lettering {
            true => Feature::Text { words: text.clone(), frame },
            false => allowed(Path::new(from).line_to(to)),
        });
    }
    features.into_iter().map(|feature| ("show", feature)).collect()
}

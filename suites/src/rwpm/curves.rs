//! The cut, seam and sew lines that a piece calls for, whole or as a half.

use std::collections::BTreeSet;

use cutcert_generators::rwpm::design::{Composite, Curve, CurveKind, LineKind};
use cutcert_geometry::{Arc, Path, Point, Quad, Transform};

use super::graded::{Graded, Hold, Step};
use crate::expectation::Feature;

/// In millimetres. Two ends that are nearer are meant to meet.
const WIDEST_GAP: f64 = 2.0;
/// How far rounding may have put a point off the line that it is on.
pub(super) const ROUNDING: f64 = 0.05;

/// A feature, and the action that draws it.
pub(super) type Wanted = (&'static str, Feature);

/// A path that may be drawn or left out.
pub(super) fn allowed(path: Path) -> Feature {
    Feature::Curve { forms: vec![Vec::new(), vec![path]], tool_side: 0.0 }
}

/// The rectangle that reaches `margin` beyond the line from `from` to `to`, which may have no length.
pub(super) fn around(from: Point, to: Point, margin: f64) -> Quad {
    let along = if from == to { Point::new(margin, 0.0) } else { (to - from).unit() * margin };
    Quad::swept(from - along - along.left(), to + along - along.left(), along.left() * 2.0)
}

/// The mirror line of a piece that is stored as a half.
#[derive(Clone, Copy)]
pub(super) struct Fold {
    line: [usize; 2],
    /// Where the boundary meets it.
    ends: [usize; 2],
    /// Whether the stored boundary runs along it.
    pub is_cut: bool,
}

impl Fold {
    pub fn of(graded: &Graded) -> Option<Self> {
        let piece = graded.piece;
        let line = piece.lines.iter().find(|line| line.kind == LineKind::MirrorLine)?.line;
        let [from, to] = line.map(|end| graded.base(end));
        let side = |at: usize| (to - from).unit().cross(graded.base(at) - from);
        let sides = || piece.boundary().flat_map(Curve::points).map(|&at| side(at));
        let is_half = sides().all(|side| side > -ROUNDING) || sides().all(|side| side < ROUNDING);
        let ends: BTreeSet<usize> =
            piece.boundary().flat_map(Curve::ends).filter(|&at| side(at).abs() < ROUNDING).collect();
        let fold = Self { line, ends: Vec::from_iter(ends).try_into().ok()?, is_cut: false };
        is_half.then(|| Self { is_cut: piece.boundary().any(|curve| fold.is(curve)), ..fold })
    }

    fn is(&self, curve: &Curve) -> bool {
        curve.points().iter().all(|at| self.ends.contains(at))
    }

    pub fn edge(&self, graded: &Graded) -> Feature {
        Feature::curve(Path::new(graded.places[self.ends[0]]).line_to(graded.places[self.ends[1]]))
    }

    pub fn reflection(&self, graded: &Graded) -> Transform {
        let [from, to] = self.line.map(|end| graded.places[end]);
        let onto_it = Transform::new((to - from).unit(), (to - from).unit().left(), from);
        onto_it.inverse().then(Transform::scale(1.0, -1.0)).then(onto_it)
    }
}

/// All the curves of a piece, but for one along its `fold`.
pub(super) fn curves(graded: &Graded, fold: Option<Fold>) -> Vec<Wanted> {
    let mut wanted = Vec::new();
    for composite in &graded.composites {
        let action = match composite.kind {
            CurveKind::BoundaryCut | CurveKind::InternalCutOut => "cut",
            CurveKind::SeamLine => "seam",
            CurveKind::SewLine => "sew",
        };
        let off_the_fold = composite.curves.iter().filter(|curve| fold.is_none_or(|fold| !fold.is(curve)));
        let composite = Composite { kind: composite.kind, curves: off_the_fold.cloned().collect() };
        let features = graded.stretches(&composite).into_iter().flat_map(|stretch| features(graded, &stretch));
        wanted.extend(features.chain(bridges(graded, &composite)).map(|feature| (action, feature)));
    }
    let boundary: Vec<&Composite> = graded.composites.iter().filter(|it| it.kind == CurveKind::BoundaryCut).collect();
    for pair in boundary.windows(2) {
        let ends = pair[0].curves.last().zip(pair[1].curves.first());
        wanted.extend(ends.and_then(|(before, after)| bridge(graded, before, after)).map(|feature| ("cut", feature)));
    }
    wanted
}

fn bridges(graded: &Graded, composite: &Composite) -> Vec<Feature> {
    let curves = &composite.curves;
    let next = curves.iter().skip(1).chain(curves.first().filter(|_| composite.kind == CurveKind::BoundaryCut));
    curves.iter().zip(next).filter_map(|(before, after)| bridge(graded, before, after)).collect()
}

/// A gap that the tolerance allows may be left or closed.
fn bridge(graded: &Graded, before: &Curve, after: &Curve) -> Option<Feature> {
    let [from, to] = [before.ends()[1], after.ends()[0]].map(|end| graded.places[end]);
    (from != to && from.distance(to) < WIDEST_GAP).then(|| allowed(Path::new(from).line_to(to)))
}

fn path(graded: &Graded, stretch: &[Step]) -> Path {
    let onwards = |path: Path, step: &Step| {
        let [from, to] = [step.from, step.to].map(|at| graded.places[at]);
        // The arc through the third point is the rest of the circle.
        let bulge = step.third.map_or(0.0, |third| -Arc::through(from, graded.places[third], to).bulge().recip());
        path.arc_to(bulge, to)
    };
    stretch.iter().fold(Path::new(graded.places[stretch[0].from]), onwards)
}

fn features(graded: &Graded, stretch: &[Step]) -> Vec<Feature> {
    let path = path(graded, stretch);
    // A senseless brief may grade an arc into a line. The judge will say that it cannot be measured.
    if path.flatten(1.0).is_err() {
        return vec![Feature::curve(path)];
    }
    let mut leeway = graded.leeway(stretch);
    for at in stretch.iter().flat_map(|step| [step.from, step.to].into_iter().chain(step.third)) {
        match graded.holds[at] {
            Hold::Fixed => {}
            Hold::Follows(of_point) => leeway = leeway.max(of_point),
            Hold::Loose => return loose(graded, stretch, &path),
        }
    }
    vec![if leeway == 0.0 { Feature::curve(path) } else { Feature::near(&path, leeway) }]
}

/// A stretch that does not end on a grade point passes near each of its points, and through one that is graded.
fn loose(graded: &Graded, stretch: &[Step], path: &Path) -> Vec<Feature> {
    let reach = graded.reach();
    let points = path.flatten(reach / 10.0).expect("a design is of modest size");
    let spots = points.iter().map(|&point| around(point, point, reach));
    let zones = spots.chain(points.windows(2).map(|pair| around(pair[0], pair[1], reach)));
    let ends =
        [stretch[0].from, stretch[stretch.len() - 1].to].into_iter().filter(|&end| graded.holds[end] == Hold::Fixed);
    let stations = ends.map(|end| Feature::curve(Path::new(graded.places[end])));
    zones.map(|zone| Feature::Sign { zone }).chain(stations).collect()
}

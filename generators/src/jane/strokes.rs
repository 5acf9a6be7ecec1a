//! Short ways to state the paths of a detail.

use cutcert_geometry::Point;

use super::design::WorkPath;
use super::tract::{Curve, LINE, Tract};

pub(super) const fn at(x: f64, y: f64) -> Point {
    Point::new(x, y)
}

pub(super) fn open(action: &str, from: Point, steps: Vec<(Curve, Point)>) -> WorkPath {
    WorkPath::new("openPath", action, vec![Tract::new(from, steps)])
}

/// A closed path that starts where its last step ends.
pub(super) fn closed(kind: &str, action: &str, steps: Vec<(Curve, Point)>) -> WorkPath {
    WorkPath::new(kind, action, vec![Tract::new(steps[steps.len() - 1].1, steps)])
}

/// Ends the path's one tract after its first step, and starts another.
pub(super) fn in_two(mut path: WorkPath) -> WorkPath {
    let rest = path.tracts[0].steps.split_off(1);
    path.tracts.push(Tract::new(path.tracts[0].to(), rest));
    path
}

pub(super) fn lines(points: &[[f64; 2]]) -> Vec<(Curve, Point)> {
    points.iter().map(|&point| (LINE, point.into())).collect()
}

/// A closed path through `corners`.
pub(super) fn polygon(kind: &str, action: &str, corners: &[[f64; 2]]) -> WorkPath {
    closed(kind, action, lines(corners))
}

/// Lines between pairs of points, in one tract.
pub(super) fn dashed(action: &str, dashes: impl Iterator<Item = [Point; 2]>) -> WorkPath {
    let mut steps: Vec<_> = dashes.flat_map(|[from, to]| [(Curve::Break, from), (LINE, to)]).collect();
    open(action, steps.remove(0).1, steps)
}

pub(super) fn without_vector(mut path: WorkPath) -> WorkPath {
    for tract in &mut path.tracts {
        tract.has_vector = false;
    }
    path
}

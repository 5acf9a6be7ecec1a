//! The centre of a figure's convex hull.

use crate::point::{Bounds, Point};

/// The centroid of the convex hull of `points`. Repeated strokes and inner detail do not move it.
pub(crate) fn centre(mut points: Vec<Point>) -> Point {
    points.sort_unstable_by(|a, b| (a.x + 0.0).total_cmp(&(b.x + 0.0)).then(a.y.total_cmp(&b.y)));
    let mut hull = half_hull(points.iter().copied());
    hull.extend(half_hull(points.iter().rev().copied()));
    let Some(bounds) = Bounds::around(points) else { return Point::default() };
    let origin = bounds.centre();
    let (mut area, mut moment) = (0.0, Point::default());
    for pair in hull.windows(2) {
        let (a, b) = (pair[0] - origin, pair[1] - origin);
        area += a.cross(b);
        moment = moment + (a + b) * a.cross(b);
    }
    // Points on one line have no area to speak of, only rounding error.
    let has_area = area > bounds.size().dot(bounds.size()) * f64::EPSILON.sqrt();
    if has_area { origin + moment * (3.0 * area).recip() } else { origin }
}

/// One side of Andrew's monotone chain.
fn half_hull(sorted: impl Iterator<Item = Point>) -> Vec<Point> {
    let mut chain: Vec<Point> = Vec::new();
    for point in sorted {
        while matches!(chain[..], [.., a, b] if (b - a).cross(point - a) <= 0.0) {
            chain.pop();
        }
        chain.push(point);
    }
    chain
}

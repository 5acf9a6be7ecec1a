//! Cuts away what lies too near a curve.

use super::side::Side;
use super::work::Work;
use crate::limits::FlattenError;
use crate::point::{Bounds, Point};
use crate::run_tree::RunTree;

/// From one length along a line to another. Empty unless the first is less.
type Span = (f64, f64);

/// The parts of `beside`, in order, that keep `radius` from all of `sides`.
pub(super) fn clear_parts(
    beside: &[Side],
    sides: &[Side],
    radius: f64,
    tolerance: f64,
    work: &mut Work,
) -> Result<Vec<Side>, FlattenError> {
    let tree = RunTree::new(&sides.iter().map(|side| (side.from, side.to)).collect::<Vec<_>>());
    // Rounding must not bring a shifted side too near its own origin.
    let extent = sides.iter().map(|side| side.to.length().max(side.from.length())).fold(0.0, f64::max);
    let radius = radius * (1.0 - 1e-9) - extent * 1e-14;
    let margin = Point::new(radius, radius);
    let (mut parts, mut blocked) = (Vec::new(), Vec::new());
    for shifted in beside {
        let (direction, length) = ((shifted.to - shifted.from).unit(), shifted.from.distance(shifted.to));
        let Bounds { min, max } = Bounds::spanning(shifted.from, shifted.to);
        for other in tree.near(Bounds::spanning(min - margin, max + margin)) {
            work.spend(1)?;
            let (start, end) = span_within(shifted.from, direction, &sides[other], radius);
            if start.max(0.0) < end.min(length) {
                blocked.push((start, end));
                if start <= 0.0 && end >= length {
                    break;
                }
            }
        }
        blocked.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut reached = 0.0;
        for (start, end) in blocked.drain(..).chain([(length, length)]) {
            if start - reached > tolerance / 100.0 {
                let [from, to] = [reached, start].map(|along| shifted.from.lerp(shifted.to, along / length));
                parts.push(Side { from, to, ..*shifted });
            }
            reached = end.max(reached);
        }
    }
    Ok(parts)
}

/// Where a line is within `radius` of a side. That zone, a band and two discs, is convex, so this is one span.
fn span_within(origin: Point, direction: Point, side: &Side, radius: f64) -> Span {
    let (axis, from) = ((side.to - side.from).unit(), origin - side.from);
    let between = |at: f64, rate: f64, bounds: [f64; 2]| {
        let [a, b] = bounds.map(|bound| (bound - at) / rate);
        (a.min(b), a.max(b))
    };
    let along = between(axis.dot(from), axis.dot(direction), [0.0, side.from.distance(side.to)]);
    let across = between(axis.cross(from), axis.cross(direction), [-radius, radius]);
    let disc = |centre: Point| {
        let (middle, aside) = (direction.dot(centre - origin), direction.cross(centre - origin));
        let half = (radius * radius - aside * aside).max(0.0).sqrt();
        (middle - half, middle + half)
    };
    [(along.0.max(across.0), along.1.min(across.1)), disc(side.from), disc(side.to)]
        .into_iter()
        .filter(|(start, end)| start < end)
        .fold((f64::INFINITY, f64::NEG_INFINITY), |a, b| (a.0.min(b.0), a.1.max(b.1)))
}

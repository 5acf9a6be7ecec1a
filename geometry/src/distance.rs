//! The Hausdorff distance between curves, not between their vertices.
//!
//! Each segment is halved until an upper bound shows that it holds no point further away than the furthest so far.

use crate::index::{Hit, Index};
use crate::path::Polyline;
use crate::point::Point;

/// The point of one figure that is furthest from another.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Furthest {
    pub distance: f64,
    pub at: Point,
    pub nearest: Option<Point>,
}

impl Furthest {
    pub fn offer(&mut self, at: Point, hit: Hit) {
        if hit.distance > self.distance {
            *self = Self { distance: hit.distance, at, nearest: Some(hit.foot) };
        }
    }
}

/// The two-sided Hausdorff distance: how far some point of one figure is from all of the other.
///
/// The result is never above the true distance, and at most `accuracy` (which must be positive) below it.
/// It is infinite if just one figure is empty.
pub fn hausdorff(a: &[Polyline], b: &[Polyline], accuracy: f64) -> f64 {
    let one_way = |from: &[Polyline], to: &[Polyline]| {
        furthest(from.iter().map(|polyline| polyline.iter().copied()), &Index::new(to, &[]), accuracy).distance
    };
    one_way(a, b).max(one_way(b, a))
}

/// The point of `polylines` furthest from `target`, to within `accuracy`.
pub(crate) fn furthest(
    polylines: impl Iterator<Item = impl Iterator<Item = Point>>,
    target: &Index,
    accuracy: f64,
) -> Furthest {
    let mut worst = Furthest::default();
    for mut points in polylines {
        let Some(first) = points.next() else { continue };
        if target.is_empty() {
            return Furthest { distance: f64::INFINITY, at: first, nearest: None };
        }
        let mut from = (first, target.nearest(first));
        worst.offer(from.0, from.1);
        for point in points {
            let mut to = (point, target.descend(from.1.shape, point));
            if !stays_within(worst.distance + accuracy, from, to, target) {
                to.1 = target.nearest(point);
                worst.offer(to.0, to.1);
                search_between(from, to, target, accuracy, &mut worst);
            }
            from = to;
        }
    }
    worst
}

fn search_between(from: (Point, Hit), to: (Point, Hit), target: &Index, accuracy: f64, worst: &mut Furthest) {
    // The hit at `from` may be a guess, which proves nothing about the true distance there.
    let from = (from.0, target.nearest(from.0));
    worst.offer(from.0, from.1);
    let mut pending = vec![(from, to)];
    while let Some((from, to)) = pending.pop() {
        if from.0.distance(to.0) <= accuracy || stays_within(worst.distance + accuracy, from, to, target) {
            continue;
        }
        let point = from.0.lerp(to.0, 0.5);
        let middle = (point, target.nearest(point));
        worst.offer(middle.0, middle.1);
        pending.extend([(from, middle), (middle, to)]);
    }
}

/// Whether the whole segment from `p` to `q` is provably within `limit` of `target`.
pub(crate) fn stays_within(limit: f64, (p, at_p): (Point, Hit), (q, at_q): (Point, Hit), target: &Index) -> bool {
    if at_p.distance > limit || at_q.distance > limit {
        return false;
    }
    // Distance grows no faster than one travels; and the distance to one convex shape is greatest at an end.
    if at_p.distance + at_q.distance + p.distance(q) <= 2.0 * limit
        || target.hit(at_p.shape, q).distance <= limit
        || target.hit(at_q.shape, p).distance <= limit
    {
        return true;
    }
    // An unbroken chain from one foot to the other that stays near the segment passes near all of it.
    let chain = target.segments.get(at_p.shape.min(at_q.shape)..=at_p.shape.max(at_q.shape));
    chain.is_some_and(|chain| {
        chain.windows(2).all(|pair| pair[0].1 == pair[1].0 && pair[0].1.distance_to_segment(p, q) <= limit)
    })
}

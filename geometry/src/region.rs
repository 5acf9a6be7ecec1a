//! What lies inside a closed outline.

use crate::distance::{Furthest, stays_within};
use crate::index::Index;
use crate::path::Polyline;
use crate::point::{Bounds, Point};

/// The points around which a set of closed rings winds.
pub struct Region {
    border: Index,
    right: f64,
}

impl Region {
    /// The region inside `rings`. A ring that is left open is closed by a straight line.
    pub fn new(mut rings: Vec<Polyline>) -> Self {
        for ring in &mut rings {
            if let Some(&first) = ring.first().filter(|&first| ring.last() != Some(first)) {
                ring.push(first);
            }
        }
        let right = Bounds::around(rings.iter().flatten().copied()).map_or(0.0, |bounds| bounds.max.x);
        Self { border: Index::new(&rings, &[]), right }
    }

    /// Whether `point` is inside, by the non-zero winding rule. A point on the border may fall either way.
    pub fn contains(&self, point: Point) -> bool {
        let crossed = self.border.tree.near(Bounds::spanning(point, Point::new(self.right.max(point.x), point.y)));
        let winding = crossed.map(|i| match self.border.segments[i] {
            (a, b) if a.y <= point.y && point.y < b.y && side(a, b, point) > 0.0 => 1,
            (a, b) if b.y <= point.y && point.y < a.y && side(a, b, point) < 0.0 => -1,
            _ => 0,
        });
        winding.sum::<i64>() != 0
    }

    /// The point of `polyline` furthest outside and its distance, to within `accuracy`, if that exceeds `allowance`.
    pub fn excursion(&self, polyline: &[Point], allowance: f64, accuracy: f64) -> Option<(Point, f64)> {
        if self.border.is_empty() {
            return polyline.first().map(|&point| (point, f64::INFINITY));
        }
        let mut worst = Furthest { distance: allowance, ..Furthest::default() };
        let probe = |point: Point, worst: &mut Furthest| {
            let (hit, inside) = (self.border.nearest(point), self.contains(point));
            if !inside {
                worst.offer(point, hit);
            }
            (point, hit, inside)
        };
        let mut from = probe(*polyline.first()?, &mut worst);
        let mut previous = from.0;
        for &point in &polyline[1..] {
            // The disc around an inner point that reaches to the border is inside too.
            if from.2 && from.0.distance(point) < from.1.distance {
                previous = point;
                continue;
            }
            if previous != from.0 {
                from = probe(previous, &mut worst);
            }
            let to = probe(point, &mut worst);
            let mut pending = vec![(from, to)];
            while let Some((p, q)) = pending.pop() {
                let span = p.0.distance(q.0);
                let clear_inside = p.2 && q.2 && p.1.distance + q.1.distance > span;
                let limit = worst.distance + accuracy;
                if span > accuracy && !clear_inside && !stays_within(limit, (p.0, p.1), (q.0, q.1), &self.border) {
                    let middle = probe(p.0.lerp(q.0, 0.5), &mut worst);
                    pending.extend([(p, middle), (middle, q)]);
                }
            }
            from = to;
            previous = point;
        }
        worst.nearest.map(|_| (worst.at, worst.distance))
    }
}

/// A point where `polylines` cross, if they do. Touching or running along each other is not crossing.
pub fn self_crossing(polylines: &[Polyline]) -> Option<Point> {
    let index = Index::new(polylines, &[]);
    let crossing = |(a, b): (Point, Point), (c, d): (Point, Point)| {
        if b == c || !Bounds::spanning(a, b).meets(Bounds::spanning(c, d)) {
            return None;
        }
        let (from_a, from_b) = (side(c, d, a), side(c, d, b));
        let crosses = from_a * from_b < 0.0 && side(a, b, c) * side(a, b, d) < 0.0;
        crosses.then(|| a.lerp(b, from_a / (from_a - from_b)))
    };
    index.tree.runs().find_map(|(bounds, run)| {
        index.tree.near(bounds).filter(|&later| later > run.start).find_map(|later| {
            let other = index.segments[later];
            if !Bounds::spanning(other.0, other.1).meets(bounds) {
                return None;
            }
            index.segments[run.start..run.end.min(later)].iter().find_map(|&earlier| crossing(earlier, other))
        })
    })
}

/// Positive if `point` is to the left of the line from `a` to `b`. The sign is exact.
fn side(a: Point, b: Point, point: Point) -> f64 {
    let coordinates = |Point { x, y }| robust::Coord { x, y };
    robust::orient2d(coordinates(a), coordinates(b), coordinates(point))
}

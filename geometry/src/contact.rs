//! How triangles in space meet, decided exactly.

use robust::{Coord, Coord3D, orient2d, orient3d};

use crate::point3::Point3;
use crate::triangle::Triangle;

fn sign(value: f64) -> i8 {
    i8::from(value > 0.0) - i8::from(value < 0.0)
}

/// 1 if `point` is in front of the triangle, -1 if it is behind, 0 if it is in its plane.
fn side([a, b, c]: [Point3; 3], point: Point3) -> i8 {
    let exact = |Point3 { x, y, z }| Coord3D { x, y, z };
    -sign(orient3d(exact(a), exact(b), exact(c), exact(point)))
}

/// 1 if the points run counter-clockwise, seen from the far end of an axis.
fn turn(axis: usize, a: Point3, b: Point3, c: Point3) -> i8 {
    let flat = |Point3 { x, y, z }| match axis {
        0 => Coord { x: y, y: z },
        1 => Coord { x: z, y: x },
        _ => Coord { x, y },
    };
    sign(orient2d(flat(a), flat(b), flat(c)))
}

/// A triangle that has an area.
#[derive(Clone, Copy, Debug)]
pub struct Facet {
    corners: [Point3; 3],
    /// An axis along which it is not seen edge-on, and which way it turns there.
    axis: usize,
    sense: i8,
}

impl Facet {
    /// `None` if the corners lie on one line.
    pub fn new(corners: [Point3; 3]) -> Option<Self> {
        let ([a, b, c], Point3 { x, y, z }) = (corners, Triangle(corners).normal());
        let best = if x.abs() >= y.abs().max(z.abs()) { 0 } else { 1 + usize::from(z.abs() > y.abs()) };
        let mut views = (best..best + 3).map(|axis| Self { corners, axis: axis % 3, sense: turn(axis % 3, a, b, c) });
        views.find(|facet| facet.sense != 0)
    }

    fn edges(&self) -> [(Point3, Point3); 3] {
        Triangle(self.corners).edges()
    }

    /// Whether the two have a point in common beyond the corners, and the edge, that they share.
    pub fn meets(&self, other: &Self) -> bool {
        let shared = self.corners.iter().filter(|corner| other.corners.contains(corner)).count();
        if shared == 3 {
            return true;
        } else if self.fences_off(other) || other.fences_off(self) {
            return false;
        } else if shared == 2 {
            return self.is_level_with(other);
        }
        // Whatever else they have in common reaches an edge that has no shared corner.
        let reaches = |a: &Self, b: &Self| {
            let is_own = |(p, q): &(Point3, Point3)| !b.corners.contains(p) && !b.corners.contains(q);
            a.edges().into_iter().filter(is_own).any(|(p, q)| b.meets_segment(p, q))
        };
        reaches(self, other) || reaches(other, self)
    }

    /// Whether, seen along the axis, `other` lies beyond one edge but for that edge's own ends.
    fn fences_off(&self, other: &Self) -> bool {
        self.edges()
            .into_iter()
            .any(|(a, b)| other.corners.iter().all(|&c| c == a || c == b || turn(self.axis, a, b, c) == -self.sense))
    }

    fn is_level_with(&self, other: &Self) -> bool {
        other.corners.iter().all(|corner| self.corners.contains(corner) || side(self.corners, *corner) == 0)
    }

    fn meets_segment(&self, p: Point3, q: Point3) -> bool {
        match (side(self.corners, p), side(self.corners, q)) {
            (0, 0) => {
                let beyond = |(a, b)| [p, q].iter().all(|&end| turn(self.axis, a, b, end) == -self.sense);
                let passes_by = self.corners.iter().map(|&corner| turn(self.axis, p, q, corner)).sum::<i8>().abs() == 3;
                !passes_by && !self.edges().into_iter().any(beyond)
            }
            (from, to) if from == to => false,
            _ => {
                let turns = self.edges().map(|(a, b)| side([p, q, a], b));
                !(turns.contains(&1) && turns.contains(&-1))
            }
        }
    }

    /// Whether solids behind the two must overlap: their insides cut through each other, or lie on each other and face
    /// the same way. Touching does not count.
    pub fn penetrates(&self, other: &Self) -> bool {
        if self.is_level_with(other) {
            let [a, b, c] = other.corners;
            let keeps_out = |edges: [(Point3, Point3); 3], corners: [Point3; 3]| {
                edges.into_iter().any(|(a, b)| corners.iter().all(|&c| turn(self.axis, a, b, c) != self.sense))
            };
            return turn(self.axis, a, b, c) == self.sense
                && !keeps_out(self.edges(), other.corners)
                && !keeps_out(other.edges(), self.corners);
        }
        let (Some((mut a, a_side)), Some((mut b, b_side))) = (self.apex_first(other), other.apex_first(self)) else {
            return false;
        };
        // Guigue and Devillers: with each apex in front of the other triangle, two signs compare the spans that the
        // triangles cut from the line where their planes meet.
        if a_side < 0 {
            b.swap(1, 2);
        }
        if b_side < 0 {
            a.swap(1, 2);
        }
        side([a[0], a[1], b[0]], b[1]) < 0 && side([a[0], a[2], b[2]], b[0]) < 0
    }

    /// If the plane of `other` cuts it: its corners from one that is alone on its side, and that side.
    fn apex_first(&self, other: &Self) -> Option<([Point3; 3], i8)> {
        let sides = self.corners.map(|corner| side(other.corners, corner));
        let is_apex = |candidate: i8| {
            candidate != 0
                && sides.contains(&-candidate)
                && sides.iter().filter(|&&side| side == candidate).count() == 1
        };
        let apex = sides.into_iter().position(is_apex)?;
        Some((std::array::from_fn(|i| self.corners[(apex + i) % 3]), sides[apex]))
    }

    /// 1 if the ray from `point` along x leaves through its front, -1 if it enters there, else 0. Over a closed surface
    /// these add up to the winding number, even where the ray meets edges.
    pub fn ray_crossing(&self, point: Point3) -> i32 {
        let nudged = |(a, b): (Point3, Point3)| {
            [turn(0, a, b, point), sign(a.z - b.z), sign(b.y - a.y)].into_iter().find(|&sign| sign != 0).unwrap_or(0)
        };
        let [first, second, third] = self.edges().map(nudged);
        if first == second && second == third && side(self.corners, point) == -first { first.into() } else { 0 }
    }

    /// A point behind its centre, by `share` of its smallest height.
    pub fn point_behind(&self, share: f64) -> Point3 {
        let [a, b, c] = self.corners;
        let longest = a.distance(b).max(b.distance(c)).max(c.distance(a));
        (a + b + c) * (1.0 / 3.0) - Triangle(self.corners).normal() * (share / longest)
    }
}

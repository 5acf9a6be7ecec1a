//! One triangle in space.

use crate::point3::Point3;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Triangle(pub [Point3; 3]);

impl Triangle {
    /// At right angles to the triangle, and twice its area long.
    pub fn normal(self) -> Point3 {
        let [a, b, c] = self.0;
        (b - a).cross(c - a)
    }

    pub fn middle(self) -> Point3 {
        (self.0[0] + self.0[1] + self.0[2]) * (1.0 / 3.0)
    }

    /// Its least height.
    pub fn width(self) -> f64 {
        let longest = self.edges().iter().map(|&(a, b)| a.distance(b)).fold(0.0, f64::max);
        if longest > 0.0 { self.normal().length() / longest } else { 0.0 }
    }

    pub fn edges(self) -> [(Point3, Point3); 3] {
        let [a, b, c] = self.0;
        [(a, b), (b, c), (c, a)]
    }

    /// The nearest point. A triangle without area counts as its edges.
    pub fn foot(self, point: Point3) -> Point3 {
        let normal = self.normal();
        let [a, b, c] = self.0;
        let is_inside = |from: Point3, to: Point3| (to - from).cross(point - from).dot(normal) > 0.0;
        if is_inside(a, b) && is_inside(b, c) && is_inside(c, a) {
            return point - normal * ((point - a).dot(normal) / normal.dot(normal));
        }
        let foot_on = |from: Point3, to: Point3| {
            let squared = (to - from).dot(to - from);
            if squared > 0.0 { from.lerp(to, ((point - from).dot(to - from) / squared).clamp(0.0, 1.0)) } else { from }
        };
        let squared = |foot: Point3| (foot - point).dot(foot - point);
        let nearer = |one: Point3, other: Point3| if squared(other) < squared(one) { other } else { one };
        nearer(nearer(foot_on(a, b), foot_on(b, c)), foot_on(c, a))
    }

    pub fn distance(self, point: Point3) -> f64 {
        point.distance(self.foot(point))
    }
}

//! One triangle in space.

use rstar::{AABB, PointDistance, RTreeObject};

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
        if self.edges().iter().all(|&(a, b)| (b - a).cross(point - a).dot(normal) > 0.0) {
            return point - normal * ((point - self.0[0]).dot(normal) / normal.dot(normal));
        }
        let feet = self.edges().map(|(a, b)| {
            let squared = (b - a).dot(b - a);
            if squared > 0.0 { a.lerp(b, ((point - a).dot(b - a) / squared).clamp(0.0, 1.0)) } else { a }
        });
        let squared = |foot: Point3| (foot - point).dot(foot - point);
        feet.into_iter().fold(feet[0], |a, b| if squared(b) < squared(a) { b } else { a })
    }

    pub fn distance(self, point: Point3) -> f64 {
        point.distance(self.foot(point))
    }
}

impl RTreeObject for Triangle {
    type Envelope = AABB<[f64; 3]>;

    fn envelope(&self) -> Self::Envelope {
        AABB::from_points(&self.0.map(<[f64; 3]>::from))
    }
}

impl PointDistance for Triangle {
    fn distance_2(&self, point: &[f64; 3]) -> f64 {
        let gap = self.foot((*point).into()) - (*point).into();
        // The tree relies on a shape being no nearer than its box, which rounding alone could break.
        gap.dot(gap).max(self.envelope().distance_2(point))
    }
}

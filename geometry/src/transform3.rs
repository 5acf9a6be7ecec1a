//! Affine maps of space.

use crate::point::Point;
use crate::point3::Point3;

/// An affine map of space, given by the images of the axes and of the origin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform3 {
    axes: [Point3; 3],
    origin: Point3,
}

impl Transform3 {
    /// Moves nothing.
    pub const IDENTITY: Self = Self::scale(1.0);

    /// Enlarges about the origin.
    pub const fn scale(factor: f64) -> Self {
        let axes = [Point3::new(factor, 0.0, 0.0), Point3::new(0.0, factor, 0.0), Point3::new(0.0, 0.0, factor)];
        Self { axes, origin: Point3::new(0.0, 0.0, 0.0) }
    }

    /// The map that takes the axes to `axes` and the origin to `origin`.
    pub const fn new(axes: [Point3; 3], origin: Point3) -> Self {
        Self { axes, origin }
    }

    /// Turns axis `from` towards axis `to`, where 0 is x, 1 is y and 2 is z.
    ///
    /// # Panics
    /// If an axis is above 2.
    pub fn turn(from: usize, to: usize, radians: f64) -> Self {
        let Point { x: cos, y: sin } = Point::polar(radians);
        let mut turned = Self::IDENTITY;
        let (a, b) = (turned.axes[from], turned.axes[to]);
        turned.axes[from] = a * cos + b * sin;
        turned.axes[to] = b * cos - a * sin;
        turned
    }

    /// Shifts by a vector.
    pub const fn shift(by: Point3) -> Self {
        Self { origin: by, ..Self::IDENTITY }
    }

    /// This map, followed by `next`.
    pub fn then(self, next: Self) -> Self {
        Self { axes: self.axes.map(|axis| next.apply_to_vector(axis)), origin: next.apply(self.origin) }
    }

    /// The image of a point.
    pub fn apply(self, point: Point3) -> Point3 {
        self.apply_to_vector(point) + self.origin
    }

    /// The image of a direction, which no shift changes.
    pub fn apply_to_vector(self, vector: Point3) -> Point3 {
        self.axes[0] * vector.x + self.axes[1] * vector.y + self.axes[2] * vector.z
    }

    /// Whether left and right change places.
    pub fn mirrors(self) -> bool {
        self.axes[0].cross(self.axes[1]).dot(self.axes[2]) < 0.0
    }
}

//! Affine maps of the plane.

use crate::point::Point;

/// An affine map of the plane, given by the images of the axes and of the origin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    x: Point,
    y: Point,
    origin: Point,
}

impl Transform {
    /// Moves nothing.
    pub const IDENTITY: Self = Self::scale(1.0, 1.0);

    /// Negates x.
    pub const MIRROR: Self = Self::scale(-1.0, 1.0);

    /// The map that takes the axes to `x` and `y`, and the origin to `origin`.
    pub const fn new(x: Point, y: Point, origin: Point) -> Self {
        Self { x, y, origin }
    }

    /// Stretches along each axis.
    pub const fn scale(x: f64, y: f64) -> Self {
        Self { x: Point::new(x, 0.0), y: Point::new(0.0, y), origin: Point::new(0.0, 0.0) }
    }

    /// Turns counter-clockwise about the origin.
    pub fn turn(radians: f64) -> Self {
        let x = Point::polar(radians);
        Self { x, y: x.left(), origin: Point::default() }
    }

    /// Shifts by a vector.
    pub fn shift(by: Point) -> Self {
        Self { origin: by, ..Self::IDENTITY }
    }

    /// This map, followed by `next`.
    pub fn then(self, next: Self) -> Self {
        Self { x: next.apply_to_vector(self.x), y: next.apply_to_vector(self.y), origin: next.apply(self.origin) }
    }

    /// The image of a point.
    pub fn apply(self, point: Point) -> Point {
        self.apply_to_vector(point) + self.origin
    }

    /// The image of a direction, which no shift changes.
    pub fn apply_to_vector(self, vector: Point) -> Point {
        self.x * vector.x + self.y * vector.y
    }

    /// The map that undoes this one. Not finite if this one flattens the plane.
    pub fn inverse(self) -> Self {
        let scale = self.x.cross(self.y).recip();
        let x = Point::new(self.y.y, -self.x.y) * scale;
        let y = Point::new(-self.y.x, self.x.x) * scale;
        Self { x, y, origin: -(x * self.origin.x + y * self.origin.y) }
    }

    /// Whether left and right change places.
    pub fn mirrors(self) -> bool {
        self.x.cross(self.y) < 0.0
    }

    /// Whether circles stay circles, to within a fraction `tolerance` of their size.
    pub fn keeps_circles(self, tolerance: f64) -> bool {
        let expected = if self.mirrors() { -self.x.left() } else { self.x.left() };
        self.y.distance(expected) <= tolerance * self.x.length()
    }
}

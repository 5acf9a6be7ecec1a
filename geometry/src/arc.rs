//! Circular arcs between two points.

use std::f64::consts::FRAC_PI_8;

use crate::point::Point;

/// A circular arc, from a straight line up to almost a whole circle.
///
/// The formulas use the chord and never the centre, so a nearly straight arc loses no precision.
#[derive(Clone, Copy, Debug)]
pub struct Arc {
    from: Point,
    to: Point,
    /// Half the swept angle; positive when the arc lies to the left of its chord.
    half_sweep: f64,
}

impl Arc {
    /// The arc whose middle is `bulge` half chords to the **left** of the chord. Beyond 1 it passes a half circle.
    pub fn with_bulge(from: Point, bulge: f64, to: Point) -> Self {
        Self { from, to, half_sweep: 2.0 * libm::atan(bulge) }
    }

    /// The arc from `from` to `to` that passes `through`.
    pub fn through(from: Point, through: Point, to: Point) -> Self {
        Self { from, to, half_sweep: (to - through).angle_to(through - from) }
    }

    /// The rise over the half chord, positive to the left.
    pub fn bulge(self) -> f64 {
        libm::tan(self.half_sweep / 2.0)
    }

    /// The point a fraction `t` along the arc.
    pub fn point_at(self, t: f64) -> Point {
        if self.half_sweep == 0.0 {
            return self.from.lerp(self.to, t);
        }
        let stretch = libm::sin(t * self.half_sweep) / libm::sin(self.half_sweep);
        self.from + (self.to - self.from).turned(self.half_sweep * (1.0 - t)) * stretch
    }

    pub(crate) fn halves(self) -> [Self; 2] {
        let (middle, half_sweep) = (self.point_at(0.5), self.half_sweep / 2.0);
        [Self { from: self.from, to: middle, half_sweep }, Self { from: middle, to: self.to, half_sweep }]
    }

    /// The corners of a polyline that touches the arc from outside and stays within `tolerance`; then the end.
    pub(crate) fn tangents(self, tolerance: f64) -> impl Iterator<Item = Point> {
        // Up to this angle, a corner stands out less than a tenth further than a chord falls short.
        let count = self.chords_needed(0.9 * tolerance).max((self.half_sweep.abs() / FRAC_PI_8).ceil());
        let rise = libm::tan(self.half_sweep / count) / 2.0;
        let corner = move |i: usize| {
            let [a, b] = [i, i + 1].map(|end| self.point_at(end as f64 / count));
            a.lerp(b, 0.5) + (b - a).left() * rise
        };
        (0..count as usize).map(corner).chain([self.to])
    }

    /// How many equal chords stay within `tolerance` of the arc.
    pub(crate) fn chords_needed(self, tolerance: f64) -> f64 {
        if self.half_sweep == 0.0 {
            return 1.0;
        }
        let radius = self.from.distance(self.to) / (2.0 * libm::sin(self.half_sweep).abs());
        // A chord over the half angle a misses the arc by r (1 - cos a), which is at most r a² / 2.
        (self.half_sweep.abs() * (radius / (2.0 * tolerance)).sqrt()).ceil().max(1.0)
    }
}

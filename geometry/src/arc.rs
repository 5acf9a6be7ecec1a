//! Circular arcs between two points.

use crate::Point;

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

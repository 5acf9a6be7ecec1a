//! Shapes of tools, spindles, clamps and panels.
//!
//! The side on which an arc lies is an open reading, so arcs leave room on both sides.

use std::f64::consts::TAU;

use cutcert_geometry::Point;

use super::design::{Drawn, Shape, Turned};
use crate::random::{Random, rounded, snapped};
use Form::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Cylinder,
    Cone,
    Rhombo,
    Box,
    Sphere,
}

/// A kind of shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Shaft,
    Spindle,
    Drill,
    Handle,
    BallNose,
    Pulley,
    /// A revolution that is one arc from the axis back to it.
    Bead,
    OpenEnded,
    Cup,
    /// A convex polygon after a `moveto`, left open.
    Plate,
    FromOrigin,
    Closed,
    Foil,
    Comb,
    /// With corners in the middle of straight sides.
    Collinear,
    Gear,
    Cam,
    Link,
    Rod,
    Panel,
    Plain(Primitive),
    /// No size is above a tenth of a millimetre.
    Minute(Primitive),
}

impl Form {
    pub fn draw(self, tiny: bool, random: &mut Random) -> Shape {
        match self {
            Plain(primitive) => primitive.draw([(3.0, 5.0), (6.0, 9.0), (10.0, 16.0)], random),
            Minute(primitive) => primitive.draw([(0.07, 0.1); 3], random),
            Panel => Shape::Box {
                sides: [(1800.0, 2800.0), (600.0, 1300.0), (8.0, 40.0)].map(|(low, high)| random.between(low, high)),
            },
            Shaft | Spindle | Drill | Handle | BallNose | Pulley | Bead | OpenEnded | Cup | Plate | FromOrigin
            | Closed | Foil | Comb | Collinear | Gear | Cam | Link | Rod => {
                self.turned(random).map_or_else(|| self.extruded(tiny, random), |steps| Shape::Revolution { steps })
            }
        }
    }

    fn turned(self, random: &mut Random) -> Option<Vec<Turned>> {
        let line = |height, width| Turned { height, width, radius: None };
        let arc = |height, width, radius| Turned { height, width, radius: Some(radius) };
        let (wide, narrow) = (random.between(5.0, 7.0), random.between(2.5, 4.0));
        let [a, b, c] = [(); 3].map(|()| random.between(5.0, 9.0));
        // Quarters are exact in any precision, so that no reader's rounding makes a half circle impossible.
        let (exact, groove) = (random.whole(8, 24) as f64 / 4.0, random.whole(4, 7) as f64 / 4.0);
        let (base, end) = (line(0.0, wide), line(0.0, 0.0));
        Some(match self {
            Shaft => vec![base, line(a, wide), line(0.0, narrow), line(b, narrow), base, line(c, wide), end],
            Spindle => vec![line(a, wide), line(b, narrow), line(c, 0.0)],
            Drill => vec![base, line(a, wide), line(b, narrow), line(4.0 * c, narrow), line(2.0, 0.0)],
            Handle => vec![base, arc(a, narrow, rounded(a + 3.0)), arc(b, wide, rounded(-b - 3.0)), end],
            BallNose => vec![line(0.0, narrow), line(a, narrow), arc(narrow, 0.0, -narrow)],
            Pulley => vec![base, line(exact, wide), arc(2.0 * groove, wide, groove), line(b, wide), end],
            Bead => vec![arc(a, 0.0, rounded(-0.7 * a))],
            OpenEnded => vec![base, line(a, wide), line(b, narrow)],
            Cup => vec![base, line(rounded(a + b), wide), line(0.0, narrow), line(-b, narrow), end],
            Plate | FromOrigin | Closed | Foil | Comb | Collinear | Gear | Cam | Link | Rod => return None,
            Panel | Plain(_) | Minute(_) => return None,
        })
    }

    fn extruded(self, tiny: bool, random: &mut Random) -> Shape {
        let height = if self == Foil { random.between(0.07, 0.1) } else { random.between(4.0, 30.0) };
        // Far enough out for the origin to be outside, and exact, as for half circles above.
        let mut quarters = |low, high| random.whole(low, high) as f64 / 4.0;
        let (centre, radius) = (Point::new(quarters(140, 240), -quarters(140, 240)), quarters(12, 24));
        let mut corners = match self {
            Comb => comb(random),
            Gear => star(if tiny { 8 } else { 120 }, 4.0, random),
            Link => [[1.0, 0.0], [1.0, 5.0], [-1.0, 5.0], [-1.0, 0.0]].map(|at| Point::from(at) * radius).into(),
            Rod => vec![Point::new(radius, 0.0), Point::new(-radius, 0.0)],
            Collinear => {
                let corners = [[0.0, 0.0], [2.0, 0.0], [5.0, 0.0], [5.0, 1.0], [5.0, 4.0], [2.5, 2.0]];
                corners.map(|at| Point::from(at) * radius).into()
            }
            Plate | FromOrigin | Closed | Foil | Cam => star(5, 0.0, random),
            Shaft | Spindle | Drill | Handle | BallNose | Pulley | Bead | OpenEnded | Cup => {
                unreachable!("it is turned")
            }
            Panel | Plain(_) | Minute(_) => unreachable!("it is a primitive"),
        };
        let shift = if self == FromOrigin { -corners[0] } else { centre };
        corners.iter_mut().for_each(|corner| *corner = snapped(*corner + shift));
        if matches!(self, Closed | Cam | Link | Rod) {
            corners.push(corners[0]);
        }
        let mut steps: Vec<Drawn> = corners[1..].iter().map(|&to| Drawn { to, radius: None }).collect();
        if self == Link {
            (steps[1].radius, steps[3].radius) = (Some(radius), Some(-radius));
        } else if self == Rod {
            steps.iter_mut().for_each(|step| step.radius = Some(radius));
        } else if self == Cam {
            // Going back from the closing step, which is always an arc. No arc has an upright chord.
            let chords = corners.windows(2).map(|pair| pair[1] - pair[0]);
            let slanting = steps.iter_mut().zip(chords).rev().filter(|(_, chord)| chord.x.abs() > 2.0);
            for ((step, chord), sign) in slanting.zip([1.0, -1.0, 1.0]) {
                step.radius = Some(rounded(sign * chord.length() * random.between(1.0, 1.6)));
            }
        }
        Shape::Extrusion { height, start: (self != FromOrigin).then_some(corners[0]), steps }
    }
}

impl Primitive {
    /// Its sizes come from different ranges, so that a reader that confuses two of them is found out.
    fn draw(self, ranges: [(f64, f64); 3], random: &mut Random) -> Shape {
        let [small, middle, large] = ranges.map(|(low, high)| random.between(low, high));
        match self {
            Self::Cylinder => Shape::Cylinder { height: large, radius: small },
            Self::Cone => Shape::Cone { height: large, radius: middle },
            Self::Rhombo => Shape::Rhombo { diagonals: [large, middle], height: small },
            Self::Box => Shape::Box { sides: [middle, large, small] },
            Self::Sphere => Shape::Sphere { radius: small },
        }
    }
}

/// Corners counter-clockwise round the origin, starting near the top. Every second one is `depth` further in.
fn star(count: usize, depth: f64, random: &mut Random) -> Vec<Point> {
    let corner = |i: usize| {
        let angle = TAU * (0.25 + (i as f64 + random.between(-0.12, 0.12)) / count as f64);
        Point::polar(angle) * (random.between(16.0, 19.0) - depth * (i % 2) as f64)
    };
    (0..count).map(corner).collect()
}

/// An E, which no point sees whole, so that no fan of triangles covers it.
fn comb(random: &mut Random) -> Vec<Point> {
    let mut corners = vec![Point::default()];
    for tooth in 0..3 {
        let (y, reach, root) = (f64::from(tooth) * 9.0, random.between(15.0, 25.0), random.between(3.0, 6.0));
        let top = y + random.between(3.0, 5.0);
        corners.extend([Point::new(reach, y), Point::new(reach, top)]);
        if tooth < 2 {
            corners.extend([Point::new(root, top), Point::new(root, y + 9.0)]);
        } else {
            corners.push(Point::new(0.0, top));
        }
    }
    corners
}

//! Profiles of extrusions.

use std::f64::consts::TAU;

use cutcert_geometry::Point;

use super::design::{Drawn, Shape};
use crate::random::{Random, rounded, snapped};

/// A kind of profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outline {
    /// A convex polygon after a `moveto`, left open.
    Plate,
    FromOrigin,
    Closed,
    Foil,
    Comb,
    /// With corners in the middle of straight sides.
    Collinear,
    /// With two level sides.
    Parallelogram,
    /// A rectangle that starts in the middle of its left side.
    MidSide,
    /// With a corner of a degree and a half.
    Blade,
    /// On a grid, so that corners lie on the lines between others.
    Angle,
    /// With five arcs of one circle in a row, which go three quarters of the way round.
    Keyhole,
    /// It starts at its one inner corner.
    Bracket,
    /// With a notch in a slanting side, and two corners whose digits read alike when they are run together.
    Gusset,
    /// It starts at the origin, and returns there.
    Homing,
    Gear,
    Cam,
    Link,
    Rod,
    /// Of two steps, with coordinates between -1 and 0, of 0, and in whole numbers.
    Wedge,
    /// With steps of no length: first, in the middle and last.
    Stuttering,
    /// It starts with an arc from the origin, and has one whose chord is upright.
    Tab,
    /// It has an arc straight after its `moveto`, two arcs in a row, and a half circle on a slanting chord.
    Lobed,
    /// With short steps, a narrow slit, a thin wall and a small arc.
    Serrated,
    /// Metres long, with a slight kink, a flat arc and a large half circle.
    Beam,
    /// Metres long and flat, with a kink of a hundredth of a degree, a small notch, and a step and a closing side of 0.04 mm.
    Rail,
    /// A few millimetres across, and metres from the origin.
    FarPeg,
    /// Of thousands of steps.
    Stairs,
    /// With hundreds of arcs.
    WornStairs,
}

fn line(x: f64, y: f64) -> Drawn {
    Drawn { to: Point::new(x, y), radius: None }
}

fn arc(x: f64, y: f64, radius: f64) -> Drawn {
    Drawn { radius: Some(radius), ..line(x, y) }
}

fn polygon(corners: &[(i32, i32)]) -> Vec<Drawn> {
    corners.iter().map(|&(x, y)| line(x.into(), y.into())).collect()
}

impl Outline {
    pub(super) fn draw(self, tiny: bool, random: &mut Random) -> Shape {
        let height = match () {
            () if self == Self::Foil => random.between(0.07, 0.1),
            () if self == Self::Beam => random.between(12_000.0, 13_000.0),
            () => random.between(4.0, 30.0),
        };
        // Far enough out for the origin to be outside. Quarters are exact in any precision, so that no reader's
        // rounding makes a half circle impossible.
        let mut quarters = |low, high| random.whole(low, high) as f64 / 4.0;
        let (aside, unit) = (Point::new(quarters(140, 240), -quarters(140, 240)), quarters(12, 24));
        let mut steps = self.steps(unit, tiny, random);
        let is_from_origin = [Self::FromOrigin, Self::Homing, Self::Stuttering, Self::Tab].contains(&self);
        let shift = match () {
            () if is_from_origin => -steps[0].to,
            () if [Self::Wedge, Self::Gusset].contains(&self) => Point::default(),
            () => aside,
        };
        for step in &mut steps {
            step.to = snapped(step.to + shift);
        }
        let start = steps.remove(0).to;
        Shape::Extrusion { height, start: (!is_from_origin).then_some(start), steps }
    }

    /// The first is the start. `unit` is from 3 to 6, in quarters.
    fn steps(self, unit: f64, tiny: bool, random: &mut Random) -> Vec<Drawn> {
        let mut steps = match self {
            Self::Plate | Self::FromOrigin | Self::Foil => return star(5, 0.0, random),
            Self::Closed | Self::Homing => return closed(star(5, 0.0, random)),
            Self::Cam => return cam(random),
            Self::Comb => return comb(random),
            Self::Gear => return star(if tiny { 8 } else { 120 }, 4.0, random),
            Self::Wedge => {
                return vec![line(random.between(-0.9, -0.4), 0.0), line(50.0, -unit), line(17.0, 2.0 * unit)];
            }
            Self::Serrated => return serrated(random),
            Self::Beam => return beam(unit),
            Self::Rail => return rail(random),
            Self::FarPeg => {
                let corner = Point::new(random.between(11_000.0, 12_000.0), random.between(8000.0, 9000.0));
                let corners = [(0.0, 0.0), (2.0, 0.0), (2.0, 1.0), (0.5, 1.5)];
                return corners.map(|(x, y)| line(corner.x + x, corner.y + y)).to_vec();
            }
            Self::Stairs => return stairs(2049, false, random),
            Self::WornStairs => return stairs(261, true, random),
            Self::Collinear => {
                vec![line(0.0, 0.0), line(2.0, 0.0), line(5.0, 0.0), line(5.0, 1.0), line(5.0, 4.0), line(2.5, 2.0)]
            }
            Self::Parallelogram => vec![line(0.0, 0.0), line(8.0, 0.0), line(10.0, 4.0), line(2.0, 4.0)],
            Self::MidSide => vec![line(0.0, 2.0), line(0.0, 0.0), line(6.0, 0.0), line(6.0, 5.0), line(0.0, 5.0)],
            Self::Blade => vec![line(0.0, 0.0), line(24.0, 0.0), line(4.0, 0.5), line(4.0, 3.0), line(0.0, 3.0)],
            Self::Angle => polygon(&[(1, 3), (0, 3), (0, 0), (3, 0), (3, 2), (2, 2), (1, 2)]),
            Self::Bracket => polygon(&[(1, 1), (1, 5), (0, 5), (0, 0), (6, 0), (6, 1)]),
            Self::Gusset => return polygon(&[(1, 0), (11, 10), (9, 14), (13, 18), (17, 16), (31, 30), (1, 110)]),
            Self::Keyhole => {
                let bow = [(5.0, 0.0), (3.0, 4.0), (-3.0, 4.0), (-5.0, 0.0), (-3.0, -4.0)].map(|(x, y)| arc(x, y, 5.0));
                [&[line(3.0, -9.0), line(3.0, -4.0)][..], &bow, &[line(-3.0, -9.0)]].concat()
            }
            Self::Link => {
                vec![line(1.0, 0.0), line(1.0, 5.0), arc(-1.0, 5.0, 1.0), line(-1.0, 0.0), arc(1.0, 0.0, -1.0)]
            }
            Self::Rod => vec![line(1.0, 0.0), arc(-1.0, 0.0, 1.0), arc(1.0, 0.0, 1.0)],
            Self::Stuttering => {
                [line(0.0, 0.0), line(4.0, 1.0), line(3.0, 5.0), line(-1.0, 3.0)].map(|step| [step; 2]).concat()
            }
            Self::Tab => vec![line(0.0, 0.0), arc(6.0, -1.0, -6.0), arc(6.0, 3.0, 3.0), arc(0.0, 5.0, 7.0)],
            Self::Lobed => vec![
                line(0.0, 0.0),
                arc(5.0, -1.0, 5.0),
                arc(10.0, 0.0, 6.0),
                line(12.0, 3.0),
                arc(9.0, 7.0, -2.5),
                line(6.0, 9.0),
                line(-1.0, 8.0),
            ],
        };
        for step in &mut steps {
            step.to = step.to * unit;
            step.radius = step.radius.map(|radius| radius * unit);
        }
        steps
    }
}

fn closed(mut steps: Vec<Drawn>) -> Vec<Drawn> {
    steps.push(steps[0]);
    steps
}

/// Corners counter-clockwise round the origin, starting near the top. Every second one is `depth` further in.
fn star(count: usize, depth: f64, random: &mut Random) -> Vec<Drawn> {
    let corner = |i: usize| {
        let angle = TAU * (0.25 + (i as f64 + random.between(-0.12, 0.12)) / count as f64);
        Drawn { to: Point::polar(angle) * (random.between(16.0, 19.0) - depth * (i % 2) as f64), radius: None }
    };
    (0..count).map(corner).collect()
}

fn cam(random: &mut Random) -> Vec<Drawn> {
    let mut steps = closed(star(5, 0.0, random));
    let chords: Vec<Point> = steps.windows(2).map(|pair| pair[1].to - pair[0].to).collect();
    // Going back from the closing step, which is always an arc. No arc has an upright chord.
    let slanting = steps[1..].iter_mut().zip(chords).rev().filter(|(_, chord)| chord.x.abs() > 2.0);
    for ((step, chord), sign) in slanting.zip([1.0, -1.0, 1.0]) {
        step.radius = Some(rounded(sign * chord.length() * random.between(1.0, 1.6)));
    }
    steps
}

/// An E, which no point sees whole, so that no fan of triangles covers it.
fn comb(random: &mut Random) -> Vec<Drawn> {
    let mut steps = vec![line(0.0, 0.0)];
    for tooth in 0..3 {
        let (y, reach, root) = (f64::from(tooth) * 9.0, random.between(15.0, 25.0), random.between(3.0, 6.0));
        let top = y + random.between(3.0, 5.0);
        steps.extend([line(reach, y), line(reach, top)]);
        if tooth < 2 {
            steps.extend([line(root, top), line(root, y + 9.0)]);
        } else {
            steps.push(line(0.0, top));
        }
    }
    steps
}

fn serrated(random: &mut Random) -> Vec<Drawn> {
    let mut steps = vec![line(0.0, 0.0)];
    steps.extend((1..=8).map(|i| line(0.2 * f64::from(i), if i % 2 == 1 { -0.3 } else { 0.0 })));
    let (slit, wall) = (random.between(3.0, 5.0), random.between(3.0, 5.0));
    steps.extend([line(3.0, 0.0), line(3.0, slit), line(3.04, slit), line(3.04, 0.0)]);
    steps.extend([line(5.0, 0.0), line(5.0, -wall), line(5.04, -wall), line(5.04, 0.0)]);
    steps.extend([line(7.0, 0.0), arc(7.5, 0.0, 0.25), line(10.0, 0.0), line(10.0, 9.0), arc(0.0, 9.0, -12.0)]);
    steps
}

fn beam(unit: f64) -> Vec<Drawn> {
    let (end, radius) = (-12_000.0 - unit, 1500.0 + unit);
    vec![
        line(0.0, 0.0),
        line(0.0, 4000.0),
        line(-1000.0, 4000.0 + unit / 4.0),
        line(-2000.0, 4000.0),
        arc(-3000.0, 4000.0, -120_000.0),
        line(-4000.0, 4000.0),
        arc(-4000.0 - 2.0 * radius, 4000.0, radius),
        line(end, 4000.0),
        line(end, 0.0),
    ]
}

fn rail(random: &mut Random) -> Vec<Drawn> {
    // Six digits do not hold its end to the tolerance, wherever a shift by quarters puts it.
    let (end, notch) = (random.whole(12_000, 13_000) as f64 + 0.025, random.between(100.0, 900.0));
    let top = [line(notch + 0.5, 30.0), line(notch + 0.25, 29.5), line(notch, 30.0)];
    let bottom = [line(0.0, 0.0), line(6000.0, -0.5), line(end, 0.0), line(end + 0.02, 30.0)];
    [&bottom[..], &top, &[line(50.0, 30.0), line(50.0, 30.04), line(20.0, 30.04), line(0.0, 0.04)]].concat()
}

/// A thin band that climbs in stairs. No corner sees far, so however its caps are divided, they are quick to judge.
fn stairs(corners: usize, has_curved_treads: bool, random: &mut Random) -> Vec<Drawn> {
    let (mut lower, mut upper, mut at) = (Vec::new(), Vec::new(), Point::default());
    for corner in 0..corners {
        let (starts_a_tread, radius) = (corner % 2 == 0, has_curved_treads.then(|| random.signed(2.0, 2.2)));
        lower.push(Drawn { to: at, radius: radius.filter(|_| !starts_a_tread) });
        // The upper side is drawn backwards, so its arcs end where a tread starts.
        upper.push(Drawn {
            to: at + Point::new(-0.8, 0.8),
            radius: radius.filter(|_| starts_a_tread && corner + 1 < corners),
        });
        let stride = random.between(2.0, 2.4);
        at = at + if starts_a_tread { Point::new(stride, 0.0) } else { Point::new(0.0, stride) };
    }
    lower.into_iter().chain(upper.into_iter().rev()).collect()
}

//! Shapes of tools, spindles, clamps and panels.
//!
//! The side on which an arc lies is an open reading, so arcs leave room on both sides.

use super::design::Shape;
use super::extruded::Outline;
use super::turned::Profile;
use crate::random::Random;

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
    Turned(Profile),
    Extruded(Outline),
    Panel,
    Plain(Primitive),
    /// All its sizes are the same.
    Even(Primitive),
    /// A cylinder that is metres long.
    Bar,
    /// No size is above a tenth of a millimetre.
    Minute(Primitive),
    /// As large as a machine's parts, in whole millimetres, and with its sizes in another order than a plain one.
    Huge(Primitive),
}

impl Form {
    pub fn draw(self, tiny: bool, random: &mut Random) -> Shape {
        match self {
            Self::Turned(profile) => Shape::Revolution { steps: profile.draw(random) },
            Self::Extruded(outline) => outline.draw(tiny, random),
            Self::Plain(primitive) => primitive.draw([(3.0, 5.0), (6.0, 9.0), (10.0, 16.0)], random),
            Self::Even(primitive) => {
                let size = random.between(4.0, 9.0);
                primitive.draw([(size, size); 3], random)
            }
            Self::Bar => {
                Shape::Cylinder { height: random.between(12_000.0, 13_000.0), radius: random.between(20.0, 25.0) }
            }
            Self::Minute(primitive) => primitive.draw([(0.07, 0.1); 3], random),
            Self::Huge(primitive) => primitive.draw_huge(random),
            Self::Panel => Shape::Box {
                sides: [(1800.0, 2800.0), (600.0, 1300.0), (8.0, 40.0)].map(|(low, high)| random.between(low, high)),
            },
        }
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

    fn draw_huge(self, random: &mut Random) -> Shape {
        let mut whole = |least: usize| random.whole(least, least + least / 10) as f64;
        match self {
            Self::Cylinder => Shape::Cylinder { height: whole(60), radius: whole(1500) },
            Self::Cone => Shape::Cone { height: whole(60), radius: whole(1500) },
            Self::Rhombo => Shape::Rhombo { diagonals: [whole(300), whole(7000)], height: whole(12_000) },
            Self::Box => Shape::Box { sides: [whole(4200), whole(300), whole(12_000)] },
            Self::Sphere => Shape::Sphere { radius: whole(70) },
        }
    }
}

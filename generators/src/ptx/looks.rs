//! Appearances.

use super::design::{Appearance, Colour};
use crate::random::Random;

/// A kind of appearance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Components,
    Hexadecimal,
    Mixed,
    /// Hexadecimal colours that would pass for decimal numbers: with leading zeros, and like `12E345`.
    NumberLike,
    /// Every value is 0.
    Lowest,
    /// Every value is 1.
    Highest,
    /// Values near 0, and hexadecimal black and white.
    Extreme,
    DiffuseAlone,
    AllButDiffuse,
    AllButSpecular,
    /// The shininess alone is 0.
    Dull,
    Empty,
}

impl Look {
    pub fn draw(self, random: &mut Random) -> Appearance {
        let [ambient, shininess, transparency] = [(); 3].map(|()| Some(self.fraction(random)));
        let [diffuse, emissive, specular] = [0, 1, 2].map(|position| Some(self.colour(position, random)));
        if self == Self::Empty {
            return Appearance::default();
        } else if self == Self::DiffuseAlone {
            return Appearance { diffuse_color: diffuse, ..Appearance::default() };
        }
        Appearance {
            ambient_intensity: ambient,
            diffuse_color: diffuse.filter(|_| self != Self::AllButDiffuse),
            emissive_color: emissive,
            shininess: if self == Self::Dull { Some(0.0) } else { shininess },
            specular_color: specular.filter(|_| self != Self::AllButSpecular),
            transparency,
        }
    }

    fn fraction(self, random: &mut Random) -> f64 {
        match self {
            Self::Lowest => 0.0,
            Self::Highest => 1.0,
            Self::Extreme => random.between(0.002, 0.004),
            Self::Components
            | Self::Hexadecimal
            | Self::Mixed
            | Self::NumberLike
            | Self::DiffuseAlone
            | Self::AllButDiffuse
            | Self::AllButSpecular
            | Self::Dull
            // The last digit shows a reader that keeps two decimals.
            | Self::Empty => (10 * random.whole(5, 94) + random.whole(3, 7)) as f64 / 1000.0,
        }
    }

    fn colour(self, position: usize, random: &mut Random) -> Colour {
        let decimal = |random: &mut Random| (16 * random.whole(1, 9) + random.whole(0, 9)) as u8;
        match (self, position) {
            (Self::Extreme, 0) => Colour::Bytes([0; 3]),
            (Self::Extreme, 1) => Colour::Bytes([255; 3]),
            (Self::Extreme, _) => Colour::Bytes([0, 1, 1]),
            (Self::NumberLike, 0) => Colour::Bytes([0, random.whole(1, 9) as u8, decimal(random)]),
            (Self::NumberLike, 1) => Colour::Bytes([decimal(random), 0xE0, random.whole(1, 9) as u8]),
            (Self::NumberLike, _) => Colour::Bytes([(); 3].map(|()| decimal(random))),
            (Self::Hexadecimal, _) | (Self::Mixed, 0) => {
                // A bright component has letters, and shows a division by 256.
                let mut bytes =
                    [(0xA0, 0xFF), (0x50, 0x9F), (0x00, 0x4F)].map(|(low, high)| random.whole(low, high) as u8);
                random.shuffle(&mut bytes);
                Colour::Bytes(bytes)
            }
            _ => Colour::Rgb([(); 3].map(|()| self.fraction(random))),
        }
    }
}

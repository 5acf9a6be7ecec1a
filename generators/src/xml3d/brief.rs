//! What every part of a design is drawn from.

use cutcert_geometry::{Point3, Transform3};

use super::design::Matrix;
use super::traits::Trait;
use crate::random::Random;

/// The traits that are asked for, and a stream of values for each part of the design, so that one trait shifts no other.
pub(super) struct Brief<'a> {
    pub traits: &'a [Trait],
    pub seed: u64,
}

impl Brief<'_> {
    pub fn has(&self, wanted: Trait) -> bool {
        self.traits.contains(&wanted)
    }

    pub fn has_any(&self, wanted: &[Trait]) -> bool {
        wanted.iter().any(|&asked| self.has(asked))
    }

    pub fn random(&self, name: &str) -> Random {
        Random::new(self.seed, name)
    }

    /// The `count`th id. Ids are in no order, and the root's is not 1.
    pub fn id(&self, count: usize) -> String {
        (2 + (self.seed as usize % 997 + count * 389) % 997).to_string()
    }

    pub fn name(&self, name: String) -> Option<String> {
        match () {
            () if self.has(Trait::Nameless) => None,
            () if self.has(Trait::SameNames) => Some("Part".to_owned()),
            () if self.has(Trait::OddNames) => Some(format!("{name} <Größe & 寸法>")),
            () => Some(name),
        }
    }
}

/// A turn about all three axes and a shift, to nine decimals.
pub(super) fn placement(random: &mut Random) -> Matrix {
    let turns = [(0, 1), (1, 2), (2, 0)].map(|(from, to)| Transform3::turn(from, to, random.signed(0.3, 1.3)));
    let turn = turns[0].then(turns[1]).then(turns[2]);
    let [x, y, z] =
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(|axis| turn.apply(Point3::from(axis)).into());
    let columns: [[f64; 3]; 4] = [x, y, z, [(); 3].map(|()| random.signed(60.0, 300.0))];
    std::array::from_fn(|i| (columns[i / 3][i % 3] * 1e9).round() / 1e9 + 0.0)
}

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

    /// The `count`th id. Ids are in no order, and the root's is not 1. Those from 1000 to 9999 are left for other uses.
    pub fn id(&self, count: usize) -> String {
        let (round, slot) = ((count / 997) as u64, (count * 389 % 997) as u64);
        let id = if self.has(Trait::LargeIds) {
            // They differ only above their 16th bit, and single precision holds none of them.
            u64::from(u32::MAX) - ((997 * round + slot) << 16)
        } else if self.has(Trait::CountedIds) {
            count as u64
        } else {
            10_000 * round + 2 + (self.seed % 997 + slot) % 997
        };
        id.to_string()
    }

    /// Free text that starts with `plain`.
    pub fn text(&self, plain: &str) -> String {
        let mut text = plain.to_owned();
        if self.has(Trait::Accents) {
            text += " Größe 寸法";
        }
        if self.has(Trait::OddNames) {
            text += " <Größe & 寸法>  \"𠮷\" &lt;2'";
        }
        if self.has(Trait::LongTexts) {
            // Whatever the size of a reader's blocks, one ends within a character.
            text = lengthened(text, "_左側面の取付金具と締結部品", LONG_TEXT);
        }
        text
    }

    pub fn name(&self, plain: &str) -> Option<String> {
        let name = if self.has(Trait::SameNames) { "Part".to_owned() } else { self.text(plain) };
        (!self.has(Trait::Nameless)).then_some(name)
    }

    /// The name of a member of the archive.
    pub fn member(&self, plain: &str, extension: &str) -> String {
        let mut name = if self.has(Trait::Folders) { format!("{plain}/Data") } else { plain.to_owned() };
        if self.has(Trait::OddNames) {
            name += " $1.rev-B";
        }
        if self.has(Trait::Escapes) {
            name += " #8 100%25";
        }
        if self.has(Trait::OddMembers) {
            name = lengthened(name + "+Gehäuse & 寸法", "_left-hand_side", 129 - extension.len());
        }
        format!("{name}.{extension}")
    }
}

/// How many characters a long text has.
pub const LONG_TEXT: usize = 1030;

fn lengthened(start: String, filler: &str, length: usize) -> String {
    start.chars().chain(filler.chars().cycle()).take(length).collect()
}

/// Red, green, blue and alpha. Times 255, they lie below and above a whole number in turn, so that only rounding gives it.
pub(super) fn color(random: &mut Random) -> [f64; 4] {
    [-1.0, 1.0, -1.0, 1.0].map(|side| {
        let level = random.whole(10, 240) as f64 + side * random.between(0.1, 0.3);
        (level / 255.0 * 1e6).round() / 1e6
    })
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

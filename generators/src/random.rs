//! Reproducible random values.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use sha2::{Digest, Sha256};

/// A stream of random values that depends only on a seed and a name.
///
/// Each case has a stream of its own, so adding a case changes no other.
#[derive(Clone, Debug)]
pub struct Random(ChaCha8Rng);

impl Random {
    /// The stream called `name` for `seed`.
    pub fn new(seed: u64, name: &str) -> Self {
        Self(ChaCha8Rng::from_seed(Sha256::new().chain_update(seed.to_le_bytes()).chain_update(name).finalize().into()))
    }

    /// An independent stream. What is drawn from it does not shift this one.
    #[must_use]
    pub fn fork(&mut self) -> Self {
        Self::new(self.0.next_u64(), "")
    }

    /// A whole number from `low` to `high`, both included.
    pub fn whole(&mut self, low: usize, high: usize) -> usize {
        low + (self.0.next_u64() % (high - low + 1) as u64) as usize
    }

    /// A number between `low` and `high`, with three decimals.
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        rounded(low + (high - low) * (self.0.next_u64() >> 11) as f64 / (1_u64 << 53) as f64)
    }

    /// A number whose magnitude is between `low` and `high`, of either sign.
    pub fn signed(&mut self, low: f64, high: f64) -> f64 {
        self.between(low, high) * if self.coin() { 1.0 } else { -1.0 }
    }

    /// True half the time.
    pub fn coin(&mut self) -> bool {
        self.whole(0, 1) == 1
    }

    /// One of `items`, which must not be empty.
    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.whole(0, items.len() - 1)].clone()
    }

    /// Puts `items` in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.whole(0, last));
        }
    }

    /// `count` different ids: `prefix` and three digits, in no order.
    pub fn ids(&mut self, prefix: &str, count: usize) -> Vec<String> {
        let mut next = self.whole(100, 500);
        let mut ids: Vec<String> = (0..count)
            .map(|_| {
                next += self.whole(1, 9);
                format!("{prefix}{next}")
            })
            .collect();
        self.shuffle(&mut ids);
        ids
    }
}

/// To a thousandth. Designs hold what their files will say, so that writing loses nothing.
pub(crate) fn rounded(value: f64) -> f64 {
    (value * 1000.0).round() / 1000.0 + 0.0
}

pub(crate) fn snapped(point: cutcert_geometry::Point) -> cutcert_geometry::Point {
    cutcert_geometry::Point::new(rounded(point.x), rounded(point.y))
}

pub(crate) fn snapped3(point: cutcert_geometry::Point3) -> cutcert_geometry::Point3 {
    <[f64; 3]>::from(point).map(rounded).into()
}

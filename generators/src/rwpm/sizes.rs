//! The sizes of a garment, and the one that is asked for.

use super::design::Size;
use super::traits::Trait::{self, *};
use super::traits::amounts;
use crate::random::Random;

pub(super) struct Sizes {
    pub all: Vec<Size>,
    /// Positions in `all`.
    pub base: usize,
    pub asked: usize,
}

impl Sizes {
    pub fn draw(traits: &[Trait], random: &mut Random) -> Self {
        let has = |wanted| traits.contains(&wanted);
        let whole = random.whole(6, 38) as f64;
        let first = match () {
            () if has(SizeZero) => -1.0,
            () if has(SizeHundred) => 98.0,
            () if has(EighthSizes) => whole + 0.125,
            () if has(HalfSizes) => whole + 0.5,
            () => whole,
        };
        let count: usize = match () {
            () if has(Ungraded) => 1,
            () if has(TwoSizes) => 2,
            () if has(ManySizes) => amounts::SIZES,
            () if has(Furthest) || has(SizeRuns) => 6,
            () => 3,
        };
        let base = match () {
            () if has(BaseFirst) => 0,
            () if has(BaseLast) => count - 1,
            () => (count - 1) / 2,
        };
        let size = |position: usize| {
            let (above_first, alternate) = match () {
                () if has(SizeGroups) => (position / 2, Some(["EXTRA SHORT", "EXTRA LONG"][position % 2])),
                () if has(SizeRuns) => (position % 3, Some(["REGULAR", "LONG"][position / 3 % 2])),
                () if has(Descending) => (count - 1 - position, None),
                () if has(UnevenSteps) => (position * (position + 1), None),
                () => (position, None),
            };
            let alternate = alternate.or(["PETITE", "REGULAR"].get(position % 3).copied().filter(|_| has(Described)));
            if has(SimilarSizes) && count == 3 {
                let (number, alternate) =
                    [(whole + 0.5, whole.to_string()), (whole, "M".into()), (10.0 * whole, "M".into())][position]
                        .clone();
                return Size { number, alternate: Some(alternate) };
            }
            Size { number: first + above_first as f64, alternate: alternate.map(str::to_owned) }
        };
        let reach = if has(Furthest) { count } else { 1 };
        // A step in size number other than 1 is an open reading, and a piece without rules has no stated other size.
        let has_odd_steps =
            has(SimilarSizes) || (has(SizeGroups) || has(SizeRuns) || has(Descending)) && !has(UnevenSteps);
        let asked = match () {
            () if has_odd_steps || has(NoPieceRules) || has(NoGradePoints) => base,
            // A program might take `-1` for an option.
            () if has(SizeZero) => count.min(2) - 1,
            () if has(Larger) => (base + reach).min(count - 1),
            () if has(Smaller) => base.saturating_sub(reach),
            () => base,
        };
        Self { all: (0..count).map(size).collect(), base, asked }
    }
}

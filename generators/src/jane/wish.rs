//! The choices that follow from a list of traits, in every area.

use super::traits::Trait;
use crate::random::Random;

/// The traits that are asked for.
#[derive(Clone, Copy)]
pub struct Wish<'a>(pub &'a [Trait]);

impl Wish<'_> {
    pub(super) fn has(self, wanted: Trait) -> bool {
        self.0.contains(&wanted)
    }

    /// How many sizes, pieces, seams and so on there are to choose from.
    pub(super) fn count(self) -> usize {
        match () {
            () if self.has(Trait::Crowd) => 260,
            () if self.has(Trait::Many) => 24,
            () if self.0.iter().any(Trait::needs_company) => 3,
            () if self.has(Trait::Tiny) || self.has(Trait::Single) => 1,
            () => 2,
        }
    }

    /// The first thing that `pick` finds in a trait.
    pub(super) fn find<T>(self, pick: fn(Trait) -> Option<T>) -> Option<T> {
        self.0.iter().copied().find_map(pick)
    }

    /// Those of `wanted` that are asked for.
    pub(super) fn among(self, wanted: &[Trait]) -> Vec<Trait> {
        wanted.iter().copied().filter(|&asked| self.has(asked)).collect()
    }

    /// Which of `count` things is asked for.
    pub(super) fn target(self, count: usize, random: &mut Random) -> usize {
        let any = random.whole(0, count - 1);
        match () {
            () if self.has(Trait::First) => 0,
            () if self.has(Trait::Last) || self.has(Trait::Many) || self.has(Trait::Crowd) => count - 1,
            () if count == 3 => 1,
            () => any,
        }
    }

    /// Ids for `count` things of one kind.
    pub fn ids(self, prefix: &str, count: usize, random: &mut Random) -> Vec<String> {
        let mut ids = random.ids(prefix, count);
        let number = random.whole(2, 9);
        let odd: [String; 3] = match () {
            () if self.has(Trait::NumberLikeIds) => [format!("{number}"), format!("0{number}"), format!("00{number}")],
            () if self.has(Trait::CaseIds) => [format!("ab{number}"), format!("Ab{number}"), format!("AB{number}")],
            () if self.has(Trait::PrefixIds) => {
                // The ordinary ids have three digits.
                [format!("{prefix}{number}100"), format!("{prefix}{number}"), format!("{prefix}{number}1")]
            }
            () if self.has(Trait::LongIds) => {
                [0, 1, 2].map(|i| format!("{}{}", "collection-autumn-winter.".repeat(11), ids[i]))
            }
            () if self.has(Trait::WordIds) => ["à", "è", "ù"].map(|accent| format!("metà {number}½ l'{accent} & <b>")),
            () if self.has(Trait::PaddedIds) => [format!("a{number}"), format!("a{number} "), format!(" a{number}")],
            () if self.has(Trait::RunOnIds) => ["1", "11", "111"].map(str::to_owned),
            () => return ids,
        };
        ids.splice(..3, odd);
        ids
    }
}

/// Ids that are in neither rising nor falling order, if there are three or more.
pub(super) fn unsorted_ids(prefix: &str, count: usize, random: &mut Random) -> Vec<String> {
    let mut ids = random.ids(prefix, count);
    if count > 2 && (ids.is_sorted() || ids.iter().rev().is_sorted()) {
        ids.swap(0, 1);
    }
    ids
}

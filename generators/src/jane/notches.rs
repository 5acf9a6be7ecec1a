//! Notches along a straight edge.

use cutcert_formats::Side;
use cutcert_geometry::Point;

use super::tract::{Curve, LINE, Meaning, Tract};
use super::traits::Trait;
use super::wish::Wish;
use crate::random::Random;

/// As many as the shortest edge has room for.
const MOST_NOTCHES: usize = 6;

pub(super) struct Notch {
    meaning: Meaning,
    half_width: f64,
    /// Whether it is drawn as an arc.
    is_round: bool,
}

impl Notch {
    fn usual(meaning: Meaning, random: &mut Random) -> Self {
        Self { meaning, half_width: random.between(2.0, 2.6), is_round: false }
    }

    pub fn reference(side: Side, angle: f64, random: &mut Random) -> Self {
        Self::usual(Meaning::ReferenceNotch { side, depth: random.between(2.5, 4.0), angle }, random)
    }

    pub fn symbolic(side: Side, allow_opposite: bool, random: &mut Random) -> Self {
        Self::usual(Meaning::SymbolicNotch { side, allow_opposite }, random)
    }

    fn tract(self, middle: Point, along: Point) -> Tract {
        let (start, end) = (middle - along * self.half_width, middle + along * self.half_width);
        let through = |corners: &[Point]| corners.iter().chain([&end]).map(|&corner| (LINE, corner)).collect();
        let steps = match self.meaning {
            Meaning::ReferenceNotch { side, depth, .. } if self.is_round => {
                vec![(Curve::Arc(side.sign() * depth / self.half_width), end)]
            }
            Meaning::ReferenceNotch { side, depth, angle } => {
                let axis = (along.left() * side.sign()).turned(angle.to_radians());
                through(&[middle + axis * (depth / libm::cos(angle.to_radians()))])
            }
            Meaning::SymbolicNotch { side, allow_opposite } => {
                let tooth = along.left() * (2.0 * side.sign());
                let second = if allow_opposite { -tooth } else { tooth };
                through(&[start.lerp(end, 0.25) + tooth, middle, start.lerp(end, 0.75) + second])
            }
            Meaning::Text { .. } | Meaning::BareNotch(_) => through(&[middle + along.left() * 2.0]),
        };
        Tract { meaning: Some(self.meaning), ..Tract::new(start, steps) }
    }
}

pub(super) fn wanted(wish: Wish<'_>, random: &mut Random) -> Vec<Notch> {
    if wish.has(Trait::ManyNotches) {
        return (0..66).map(|_| Notch::reference(Side::Left, 0.0, random)).collect();
    }
    let mut notches = Vec::new();
    if wish.has(Trait::ReferenceNotches) {
        notches.extend([Side::Left, Side::Right].map(|side| Notch::reference(side, 0.0, random)));
    }
    if wish.has(Trait::SlantedNotches) {
        for side in [Side::Left, Side::Right] {
            notches.push(Notch::reference(side, side.sign() * random.between(18.0, 30.0), random));
        }
    }
    if wish.has(Trait::SymbolicNotches) {
        notches.extend([Notch::symbolic(Side::Left, false, random), Notch::symbolic(Side::Right, true, random)]);
    }
    if wish.has(Trait::BareNotches) {
        let bare = |name: &str| Notch::usual(Meaning::BareNotch(name.to_owned()), random);
        notches.extend(["referenceNotch", "symbolicNotch"].map(bare));
    }
    if wish.has(Trait::OddNotches) {
        let odd = |side, depth, angle, half_width, is_round| Notch {
            meaning: Meaning::ReferenceNotch { side, depth, angle },
            half_width,
            is_round,
        };
        notches.extend([
            odd(Side::Left, random.between(0.35, 0.45), 0.0, 1.0, false),
            odd(Side::Left, 2.0, random.between(-45.0, -35.0), 0.75, false),
            odd(Side::Right, 2.0, 0.0, 4.0, true),
        ]);
    }
    notches.truncate(MOST_NOTCHES);
    notches
}

/// A straight edge as tracts, with the notches evenly spaced between them.
pub(super) fn edge(from: Point, to: Point, notches: Vec<Notch>) -> Vec<Tract> {
    let (along, spacing) = ((to - from).unit(), from.distance(to) / (notches.len() + 1) as f64);
    let (mut tracts, mut at) = (Vec::new(), from);
    for (i, notch) in notches.into_iter().enumerate() {
        let notch = notch.tract(from + along * (spacing * (i + 1) as f64), along);
        tracts.push(Tract::new(at, vec![(LINE, notch.from)]));
        at = notch.to();
        tracts.push(notch);
    }
    tracts.push(Tract::new(at, vec![(LINE, to)]));
    tracts
}

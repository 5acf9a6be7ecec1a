//! What a notch of free shape must still be: as wide as its mouth, and part of its piece.

use cutcert_geometry::{Point, Polyline, flatten_all};
use cutcert_suites::{Feature, WantedLayer};

use super::clip::covered_share;
use super::precision::Strictness;

/// The share of its depth at which a notch is measured across.
const NEAR_THE_MOUTH: f64 = 0.2;
/// The share of its mouth that it must span there. A V spans 0.8, and one with hollow flanks less.
const LEAST_WIDTH: f64 = 0.3;

pub(super) struct Notch {
    pub from: Point,
    pub to: Point,
    pub tip: Point,
}

impl Notch {
    /// What is wrong with `line`, which joins the ends of its mouth to its tip.
    pub fn fault(&self, line: &[Polyline], layer: &WantedLayer, strictness: Strictness) -> Option<&'static str> {
        let (along, mouth) = ((self.to - self.from).unit(), self.from.distance(self.to));
        let depth = along.cross(self.tip - self.from);
        // Within the tolerance, a shallower notch cannot be told from its mouth.
        if NEAR_THE_MOUTH * depth.abs() <= strictness.tolerance {
            return None;
        }
        let level = self.from + along.left() * (NEAR_THE_MOUTH * depth);
        let crossings = crossings(line, level, along);
        let width =
            crossings.iter().copied().fold(f64::MIN, f64::max) - crossings.iter().copied().fold(f64::MAX, f64::min);
        if width < LEAST_WIDTH * mouth - 2.0 * strictness.tolerance {
            return Some("the notch is a slit, and not as wide as its mouth");
        }
        let is_cut_across = covered_share(line, self.from, self.to, strictness.tolerance) > 0.99;
        (is_cut_across && layer.action == "cut" && self.stands_out(layer, strictness.tolerance))
            .then_some("the cut also runs across the mouth, and takes the notch off the piece")
    }

    /// Whether its tip is in the waste: lines from its mouth on the tip's side cross the cuts an even number of times.
    fn stands_out(&self, layer: &WantedLayer, tolerance: f64) -> bool {
        let mut cuts = Vec::new();
        for feature in &layer.features {
            match feature {
                Feature::Curve { forms, .. } => {
                    cuts.extend(flatten_all(forms.iter().take(1).flatten(), tolerance).unwrap_or_default())
                }
                Feature::Notch { from, to, .. }
                | Feature::FreeNotch { from, to, .. }
                | Feature::Corridor { from, to, .. } => {
                    cuts.push(vec![*from, *to]);
                }
                Feature::Sign { .. } | Feature::Text { .. } | Feature::Label { .. } => {}
                _ => unreachable!("a variant from a later release"),
            }
        }
        let (middle, left) = (self.from.lerp(self.to, 0.5), (self.to - self.from).unit().left());
        let outwards = left * left.dot(self.tip - middle).signum();
        // An open cut inside the piece upsets the count of one line, but hardly of three.
        [-0.7, 0.1, 0.6].iter().all(|&turn| {
            let ahead =
                crossings(&cuts, middle, outwards.turned(turn)).into_iter().filter(|&distance| distance > tolerance);
            ahead.count().is_multiple_of(2)
        })
    }
}

/// How far along the straight line through `origin` each of `lines` crosses it.
fn crossings(lines: &[Polyline], origin: Point, direction: Point) -> Vec<f64> {
    let crossing = |pair: &[Point]| {
        let [a, b] = [pair[0], pair[1]].map(|point| direction.cross(point - origin));
        ((a < 0.0) != (b < 0.0)).then(|| direction.dot(pair[0].lerp(pair[1], a / (a - b)) - origin))
    };
    lines.iter().flat_map(|line| line.windows(2)).filter_map(crossing).collect()
}

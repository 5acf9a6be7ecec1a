//! Free placement: the turn and shift that lay a drawing on what was wanted.
//!
//! The search works on a few witness points. Whenever the full measure finds a spot worse than they show, that spot
//! becomes a witness. So one small hole in a round piece ends up steering the search, however the rest is sampled.

use std::f64::consts::TAU;

use crate::fit::{Fitter, Goal, Witness};
use crate::hull;
use crate::index::Index;
use crate::path::{Polyline, length};
use crate::point::Point;
use crate::template::{Direction, IndexedLayer, Overlay};
use crate::transform::Transform;

const WITNESSES_PER_SIDE: usize = 32;
const COARSE_TURNS: usize = 36;
const COARSE_CANDIDATES: usize = 4;
const MAX_ROUNDS: usize = 24;

/// A turn and a shift, never a mirror or a scale, that brings the drawing within `tolerance` of what was wanted.
///
/// If the search finds none, it returns the placement that shows the fault best: the one with the least deviation
/// for a near miss, else the one on which most of the outline coincides. Distances are measured to `accuracy`.
pub fn align(overlay: &Overlay<'_>, tolerance: f64, accuracy: f64) -> Transform {
    find(overlay, true, tolerance, accuracy)
}

/// Like [`align`], but by a shift alone.
pub fn align_by_shift(overlay: &Overlay<'_>, tolerance: f64, accuracy: f64) -> Transform {
    find(overlay, false, tolerance, accuracy)
}

fn find(overlay: &Overlay<'_>, may_turn: bool, tolerance: f64, accuracy: f64) -> Transform {
    let Some(mut search) = Search::new(overlay, may_turn, tolerance, accuracy) else { return Transform::IDENTITY };
    if search.measure(Transform::IDENTITY) <= tolerance {
        return Transform::IDENTITY;
    }
    let candidates = search.coarse_candidates();
    let passes = candidates.iter().any(|&candidate| search.measure(candidate) <= tolerance)
        || candidates.iter().any(|&candidate| search.tighten(candidate))
        || may_turn && search.try_every_turn();
    if passes || search.best.1 <= 2.0 * tolerance { search.best.0 } else { candidates[0] }
}

struct Search<'a> {
    overlay: &'a Overlay<'a>,
    fitter: Fitter<'a>,
    drawn_centre: Point,
    tolerance: f64,
    /// The placement with the least full deviation so far.
    best: (Transform, f64),
}

impl<'a> Search<'a> {
    fn new(overlay: &'a Overlay<'a>, may_turn: bool, tolerance: f64, accuracy: f64) -> Option<Self> {
        let (mut witnesses, mut wanted, mut drawn) = (Vec::new(), Vec::new(), Vec::new());
        // A layer that one side lacks fails wherever the drawing lies, so it has no say.
        for indexed in overlay.layers.iter().filter(|layer| !layer.allowed.is_empty() && !layer.drawn.is_empty()) {
            let layer = indexed.layer;
            let first_forms: Vec<&Polyline> =
                layer.features.iter().filter_map(|forms| forms.first()).flatten().collect();
            let strokes: Vec<&Polyline> = layer.drawn.iter().collect();
            witnesses.extend(
                spread(&first_forms)
                    .into_iter()
                    .filter(|_| !layer.is_sparse)
                    .map(|point| wanted_witness(indexed, point)),
            );
            witnesses.extend(spread(&strokes).into_iter().map(|point| drawn_witness(&indexed.allowed, point)));
            wanted.extend(first_forms.into_iter().flatten());
            drawn.extend(strokes.into_iter().flatten());
        }
        let drawn_centre = hull::centre(drawn.clone());
        let radius = drawn.iter().map(|point| point.distance(drawn_centre)).reduce(f64::max)?.max(tolerance);
        let fitter = Fitter { witnesses, centre: hull::centre(wanted), radius, accuracy, may_turn };
        Some(Self { overlay, fitter, drawn_centre, tolerance, best: (Transform::IDENTITY, f64::INFINITY) })
    }

    /// Centre on centre, turned by `radians`.
    fn turned(&self, radians: f64) -> Transform {
        Transform::shift(-self.drawn_centre).then(Transform::turn(radians)).then(Transform::shift(self.fitter.centre))
    }

    /// The full deviation at `placement`. Its worst spots become witnesses.
    fn measure(&mut self, placement: Transform) -> f64 {
        let mut deviations = self.overlay.deviations(placement, self.fitter.accuracy);
        deviations.retain(|deviation| deviation.distance.is_finite());
        for deviation in deviations.iter().filter(|deviation| deviation.distance > self.tolerance) {
            let indexed = &self.overlay.layers[deviation.layer];
            self.fitter.witnesses.push(match deviation.direction {
                Direction::Missing => wanted_witness(indexed, deviation.at),
                Direction::Extra => drawn_witness(&indexed.allowed, placement.inverse().apply(deviation.at)),
            });
        }
        let distance = deviations.first().map_or(0.0, |deviation| deviation.distance);
        if distance < self.best.1 {
            self.best = (placement, distance);
        }
        distance
    }

    /// The best few fits from a coarse circle of turns and from where the drawing lies, best first.
    fn coarse_candidates(&self) -> Vec<Transform> {
        let turns: Vec<_> = (0..COARSE_TURNS).map(|i| self.turned(TAU * i as f64 / COARSE_TURNS as f64)).collect();
        let costs: Vec<f64> = turns.iter().map(|&turn| Goal::Mean.cost(&self.fitter.residuals(turn))).collect();
        let is_dip = |&i: &usize| [1, COARSE_TURNS - 1].iter().all(|step| costs[i] <= costs[(i + step) % COARSE_TURNS]);
        let mut dips: Vec<usize> = (0..COARSE_TURNS).filter(is_dip).collect();
        if !self.fitter.may_turn {
            dips = vec![0];
        }
        dips.sort_by(|&a, &b| costs[a].total_cmp(&costs[b]));
        let starts = std::iter::once(Transform::IDENTITY).chain(dips.iter().take(COARSE_CANDIDATES).map(|&i| turns[i]));
        let mut fits: Vec<_> = starts.map(|start| self.fitter.fit(start, Goal::Mean)).collect();
        fits.sort_by(|a, b| a.1.total_cmp(&b.1));
        // A fit whose mean distance is several tolerances cannot be tightened into a pass.
        let hopeful = fits.iter().filter(|fit| fit.1 <= 3.0 * self.tolerance).count();
        fits.into_iter().take(hopeful.max(1)).map(|fit| fit.0).collect()
    }

    /// Minimises the greatest distance near `placement`. True if it ends within the tolerance.
    fn tighten(&mut self, mut placement: Transform) -> bool {
        for _ in 0..MAX_ROUNDS {
            let (fitted, promised) = self.fitter.fit(placement, Goal::Worst);
            if promised > 2.0 * self.tolerance {
                return false;
            }
            let measured = self.measure(fitted);
            if measured <= self.tolerance || measured <= promised + self.fitter.accuracy {
                return measured <= self.tolerance;
            }
            placement = fitted;
        }
        false
    }

    /// For pieces so round or so symmetric that only a detail tells the turn.
    fn try_every_turn(&mut self) -> bool {
        let mut tried: Vec<f64> = Vec::new();
        for _ in 0..MAX_ROUNDS {
            let Some(radians) = self.best_turn().filter(|radians| !tried.contains(radians)) else { break };
            tried.push(radians);
            let placement = self.turned(radians);
            if self.measure(placement) <= self.tolerance || self.tighten(placement) {
                return true;
            }
        }
        false
    }

    /// The turn at which the worst witness is best, if that is near enough to the tolerance to be worth fitting.
    fn best_turn(&mut self) -> Option<f64> {
        let resolution = self.tolerance / 4.0;
        let (mut best, mut to_beat) = (None, 4.0 * self.tolerance);
        let mut radians = 0.0;
        while radians < TAU && to_beat > 0.0 {
            let placement = self.turned(radians);
            let witnesses = &mut self.fitter.witnesses;
            let distances = witnesses.iter().map(|witness| witness.residual(placement).distance).enumerate().rev();
            let mut excess = 0.0;
            match { distances }.find(|&(_, distance)| distance > to_beat) {
                // The witness that objects now is likely to object to the next turn too, so it is asked first.
                Some((i, distance)) => {
                    witnesses[i..].rotate_left(1);
                    excess = distance - to_beat;
                }
                None => {
                    best = Some(radians);
                    to_beat = Goal::Worst.cost(&self.fitter.residuals(placement)) - resolution;
                }
            }
            // No point moves faster than the radius, so no turn in between can make up the excess.
            radians += (excess + resolution) / self.fitter.radius;
        }
        best
    }
}

fn drawn_witness(allowed: &Index, point: Point) -> Witness<'_> {
    Witness { direction: Direction::Extra, points: vec![point], other: allowed }
}

/// A witness for a wanted point, which any form of its feature may satisfy.
fn wanted_witness<'a>(indexed: &'a IndexedLayer<'a>, point: Point) -> Witness<'a> {
    let nearer = |a: &Point, b: &Point| point.distance(*a).total_cmp(&point.distance(*b));
    let mut points = vec![point];
    if indexed.layer.features.iter().any(|forms| forms.len() > 1) {
        let foot = |form: &Vec<Polyline>| {
            form.iter().flat_map(|line| line.windows(2)).map(|pair| point.foot_on(pair[0], pair[1])).min_by(nearer)
        };
        let feet = indexed.layer.features.iter().map(|forms| forms.iter().filter_map(foot).collect::<Vec<Point>>());
        let gap = |feet: &Vec<Point>| feet.iter().map(|foot| point.distance(*foot)).fold(f64::INFINITY, f64::min);
        // A dot has no segment to stand on; then the nearest feature is not its own, and adds nothing.
        let on_feature =
            feet.min_by(|a, b| gap(a).total_cmp(&gap(b))).filter(|feet| gap(feet) <= point.length() * 1e-9);
        points.extend(on_feature.into_iter().flatten());
    }
    Witness { direction: Direction::Missing, points, other: &indexed.drawn }
}

/// Points at even steps along `polylines`, and some of those that are only a dot.
fn spread(polylines: &[&Polyline]) -> Vec<Point> {
    let step = polylines.iter().map(|polyline| length(polyline)).sum::<f64>() / WITNESSES_PER_SIDE as f64;
    let mut points: Vec<Point> = polylines.iter().find_map(|polyline| polyline.first()).copied().into_iter().collect();
    let dots: Vec<Point> = polylines.iter().filter(|polyline| polyline.len() == 1).map(|dot| dot[0]).collect();
    points.extend(dots.iter().step_by(dots.len() / WITNESSES_PER_SIDE + 1));
    let mut ahead = step;
    for pair in polylines.iter().flat_map(|polyline| polyline.windows(2)) {
        let span = pair[0].distance(pair[1]);
        while ahead < span {
            points.push(pair[0].lerp(pair[1], ahead / span));
            ahead += step;
        }
        ahead -= span;
    }
    points
}

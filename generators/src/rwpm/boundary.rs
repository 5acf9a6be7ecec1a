//! The boundary of a piece.

use super::design::{Curve, CurveKind};
use super::draft::Draft;
use super::traits::Trait::*;
use crate::random::Random;

/// Each corner after the hem's two, counter-clockwise and in shares of the hem and the height, with the bulge of the
/// edge that leads to it.
type Block = &'static [(f64, f64, f64)];

const BODICE: Block = &[(1.04, 0.62, 0.04), (0.8, 0.93, 0.42), (0.33, 1.0, 0.0), (0.0, 0.85, 0.36)];
/// Its fold is slanted, so that mirroring about an axis does not unfold it.
const HALF: Block = &[(1.04, 0.62, 0.04), (0.8, 0.93, 0.42), (0.23, 1.0, 0.0), (-0.15, 0.85, 0.36)];
const NEARLY_UPRIGHT_HALF: Block = &[HALF[0], HALF[1], HALF[2], (-0.035, 0.85, 0.36)];
const SLEEVE: Block = &[(1.2, 0.72, 0.03), (0.92, 0.83, 0.16), (0.12, 0.86, -0.5), (-0.16, 0.74, 0.12)];
const TROUSER: Block = &[(1.32, 0.7, 0.06), (1.08, 0.82, 0.3), (1.0, 1.0, 0.0), (-0.04, 0.97, 0.03)];
const FACING: Block = &[(1.0, 0.08, 0.0), (0.16, 0.1, 0.0), (0.14, 1.0, 0.0), (0.0, 1.0, 0.0)];

impl Draft<'_> {
    pub(super) fn is_split(&self) -> bool {
        self.has_any(&[SplitBoundary, ScatteredBoundary, Clockwise, ManyFeatures])
    }

    /// Its first three points are the hem: a corner, a place for a notch, and a corner.
    pub(super) fn draw_boundary(&mut self, random: &mut Random) {
        let block = match () {
            () if self.has_fold() && self.has(NearlyUprightFold) => NEARLY_UPRIGHT_HALF,
            () if self.has_fold() => HALF,
            () if self.has(Sleeve) => SLEEVE,
            () if self.has(Trouser) => TROUSER,
            () if self.has(Facing) => FACING,
            () => BODICE,
        };
        let hem = [0.0, random.between(0.3, 0.45), 1.0].map(|x| self.point(x, 0.0));
        self.corners = vec![hem[0], hem[2]];
        let detail = if self.has(FineDetail) { self.hem_detail() } else { Vec::new() };
        let mut curves = vec![Curve::Polyline([&hem[..2], &detail, &hem[2..]].concat())];
        for &(x, y, bulge) in block {
            let corner = self.point(x + random.between(-0.02, 0.02), y + random.between(-0.01, 0.01));
            let from = self.corners[self.corners.len() - 1];
            curves.push(self.edge(from, bulge * random.between(0.85, 1.15), corner, random));
            self.corners.push(corner);
        }
        self.side = curves[1].points().to_vec();
        self.close(&mut curves);
        if self.has(OwnEnds) && !self.has_fold() {
            for curve in &mut curves {
                let last = curve.points().len() - 1;
                curve.points_mut()[last] = self.beside(curve.points()[last], 0.0, 0.0);
            }
        }
        self.boundary_points = self.piece.points.len();
        if self.has(BackwardCurve) {
            curves[2].points_mut().reverse();
        }
        let follows_on = |pair: &[Curve]| pair[0].ends()[1] == pair[1].ends()[0];
        let can_be_one =
            curves.iter().all(|curve| matches!(curve, Curve::Polyline(_))) && curves.windows(2).all(follows_on);
        if self.has(OnePolyline) && can_be_one && !self.is_split() && !self.has_fold() {
            let onwards = curves.iter().flat_map(|curve| &curve.points()[1..]).copied();
            curves = vec![Curve::Polyline([hem[0]].into_iter().chain(onwards).collect())];
        }
        if !self.is_split() {
            return self.feature(CurveKind::BoundaryCut, curves);
        }
        if self.has(Clockwise) {
            curves.reverse();
            curves.iter_mut().for_each(|curve| curve.points_mut().reverse());
        }
        if self.has(ScatteredBoundary) {
            curves.iter_mut().skip(1).step_by(2).for_each(|curve| curve.points_mut().reverse());
            curves.swap(0, random.whole(2, 3));
            curves.swap(1, 4);
        }
        if self.has(ManyFeatures) {
            curves.splice(1..2, self.side.windows(2).map(|step| Curve::Polyline(step.to_vec())));
        }
        for curve in curves {
            self.feature(CurveKind::BoundaryCut, vec![curve]);
        }
    }

    /// Adds the way from the last corner back to the first.
    fn close(&mut self, curves: &mut Vec<Curve>) {
        let (first, last) = (self.corners[0], self.corners[self.corners.len() - 1]);
        match () {
            () if self.has(Whole) => curves.extend(self.other_half(curves, [first, last])),
            () if self.has(OpenHalf) => {}
            () if self.has_fold() => curves.push(Curve::Polyline(vec![last, first])),
            // The gap is in a straight edge, so it does not matter which end a reader moves to close it.
            () if self.has(WideGap) && !self.has(ScatteredBoundary) => {
                let [top, near, far] = [60.0, 30.6, 30.0].map(|away| self.beside(first, -away, away));
                curves.extend([[last, top], [top, near], [far, first]].map(|ends| Curve::Polyline(ends.to_vec())));
            }
            () if self.has_any(&[PatternTolerance, PieceTolerance]) => {
                curves.push(Curve::Polyline(vec![last, self.beside(first, 0.0, 0.05)]));
            }
            () if self.has(CopiedEnds) => curves.push(Curve::Polyline(vec![last, self.beside(first, 0.0, 0.0)])),
            () => curves.push(Curve::Polyline(vec![last, first])),
        }
    }

    /// The mirror image of `curves`, from where they end to where they start.
    fn other_half(&mut self, curves: &[Curve], fold: [usize; 2]) -> Vec<Curve> {
        let [from, to] = fold.map(|end| self.piece.points[end]);
        let across = (to - from).unit().left();
        let image = |at: usize| {
            let point = self.piece.points[at];
            if fold.contains(&at) { at } else { self.add(point - across * (2.0 * across.dot(point - from))) }
        };
        let count = curves.iter().flat_map(Curve::points).max().map_or(0, |last| last + 1);
        let images: Vec<usize> = (0..count).map(image).collect();
        let mut half: Vec<Curve> = curves.iter().rev().cloned().collect();
        for curve in &mut half {
            curve.points_mut().reverse();
            curve.points_mut().iter_mut().for_each(|at| *at = images[*at]);
        }
        half
    }

    /// Three teeth of 0.4 mm, a slit that returns to its start, and a point that was digitised three times.
    fn hem_detail(&mut self) -> Vec<usize> {
        let start = self.point(0.6, 0.0);
        let mut points = vec![start];
        for x in [0.0, 0.8, 1.6] {
            let tooth = [(x, 0.4), (x + 0.4, 0.4), (x + 0.4, 0.0), (x + 0.8, 0.0)];
            points.extend(tooth.map(|(x, y)| self.beside(start, x, y)));
        }
        let (mouth, again) = (self.point(0.7, 0.0), self.point(0.8, 0.0));
        points.extend([mouth, self.beside(mouth, 0.0, 12.0), mouth, again, again, self.beside(again, 0.0, 0.0)]);
        points
    }
}

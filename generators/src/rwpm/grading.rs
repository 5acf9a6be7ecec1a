//! The grade rules of a piece.

use std::collections::BTreeSet;

use cutcert_geometry::Point;

use super::design::{Curve, CurveKind, GradePoint, Rules};
use super::draft::Draft;
use super::traits::Trait::*;
use crate::random::{Random, snapped};

impl Draft<'_> {
    pub(super) fn rules(&mut self, sizes: usize, random: &mut Random) -> Rules {
        let mut graded = self.graded_points();
        graded.extend(self.has(OddIdentifiers).then(|| self.point(0.6, 0.6)));
        let own_reference = match () {
            () if self.has(SomeOwnReferences) => Some(self.reference_line(0.8, 0.5)),
            () => self.has(OwnReferences).then(|| self.reference_line(0.8, 0.3)),
        };
        // Deltas follow the line of the base size, however grading turns it.
        if let Some([_, end]) = own_reference.filter(|_| self.has(OwnReferences)) {
            graded.insert(end);
            self.strays.push((end, Point::new(0.0, 3.0)));
        }
        graded.retain(|_| !self.has(NoGradePoints));
        let reference = match () {
            () if self.has(BackwardReference) => Some(self.reference_line(0.05, 0.5)),
            () if self.has(DownwardReference) => Some(self.reference_line(0.7, 0.1)),
            () if self.has(NearlyLevelReference) => Some(self.reference_line(0.8, 0.303)),
            () if self.has(UprightReference) => Some(self.reference_line(0.2, 0.6)),
            () if self.has_any(&[OwnReferences, SlantedReference]) => Some(self.reference_line(0.8, 0.5)),
            // The hem's corners are grade points, but the line is that of the base size.
            () => self.has(LevelReference).then(|| [self.corners[0], self.corners[1]]),
        };
        let growths = self.growths(sizes, random);
        let (ids, smooth) = (random.ids("", graded.len()), self.smooth_points());
        let point = |(position, &at): (usize, &usize)| GradePoint {
            at,
            id: ids[if self.has(SharedIdentifiers) { position / 2 } else { position }].clone(),
            smooth: smooth.contains(&at),
            deltas: self.deltas(at, &growths),
            reference: own_reference.filter(|_| position % 2 == 0 || self.has(OwnReferences)),
        };
        let points = graded.iter().enumerate().map(point).collect();
        Rules { identifier: self.has(Described).then(|| format!("RULE-{}", random.whole(10, 99))), reference, points }
    }

    fn reference_line(&mut self, x: f64, y: f64) -> [usize; 2] {
        [self.point(0.2, 0.3), self.point(x, y)]
    }

    fn is_fully_graded(&self) -> bool {
        self.has_any(&[FullyGraded, GradedArcs])
    }

    /// Two points of the side seam, where it hardly turns.
    fn smooth_points(&self) -> Vec<usize> {
        let thirds = [1, 2].map(|third| self.side[third * (self.side.len() - 1) / 3]);
        if self.has(Smooth) && !self.is_fully_graded() { thirds.to_vec() } else { Vec::new() }
    }

    /// Every point has a rule, but for those within the boundary's curves and what a trait leaves free.
    fn graded_points(&self) -> BTreeSet<usize> {
        let piece = &self.piece;
        let mut graded = BTreeSet::from_iter([&self.smooth_points()[..], &self.corners].concat());
        let is_outermost = |at: &usize| *at < self.boundary_points;
        for composite in &piece.curves {
            for curve in &composite.curves {
                if composite.kind == CurveKind::BoundaryCut
                    && !self.is_fully_graded()
                    && curve.points().iter().any(is_outermost)
                {
                    graded.extend(curve.ends());
                } else {
                    graded.extend(curve.points());
                }
            }
        }
        let is_one_ring = !self.has_fold()
            && !self.has_any(&[
                ScatteredBoundary,
                BackwardCurve,
                OwnEnds,
                CopiedEnds,
                WideGap,
                PatternTolerance,
                PieceTolerance,
            ]);
        if self.has(FreeCorners) && is_one_ring && !self.is_fully_graded() {
            graded.retain(|at| ![self.corners[0], self.corners[3]].contains(at));
        }
        graded.retain(|at| !self.followers.contains(at) || self.is_fully_graded());
        graded.extend(self.has(FineDeltas).then_some(1));
        graded.extend(piece.marks.iter().map(|mark| mark.at).chain(piece.notches.iter().map(|notch| notch.at)));
        graded.extend(piece.lines.iter().flat_map(|oriented| oriented.line));
        graded.extend(piece.annotations.iter().flat_map(|annotation| annotation.line));
        if self.has(LooseParts) && !self.is_fully_graded() {
            let loose = self.loose_points();
            graded.retain(|at| !loose.contains(at));
        }
        graded
    }

    /// The whole first cut-out, the end of the first seam line, the first mark, the hem's notch and one end of a line.
    fn loose_points(&self) -> Vec<usize> {
        let piece = &self.piece;
        let first = |kind| piece.curves.iter().find(|composite| composite.kind == kind).map(|found| &found.curves[..]);
        let mut loose = vec![1];
        loose.extend(first(CurveKind::InternalCutOut).into_iter().flatten().flat_map(Curve::points));
        loose.extend(first(CurveKind::SeamLine).map(|curves| curves[0].ends()[1]));
        loose.extend(piece.marks.first().map(|mark| mark.at));
        loose.extend(piece.lines.first().filter(|_| !self.has_fold()).map(|oriented| oriented.line[1]));
        loose
    }

    /// For each step between two sizes, the shares by which the piece grows in x and in y.
    fn growths(&self, sizes: usize, random: &mut Random) -> Vec<Point> {
        let fineness = (6.0 / sizes as f64).min(1.0);
        let growth = |step: usize| {
            let shares = Point::new(random.between(0.02, 0.026), random.between(0.008, 0.011));
            shares * ((1.0 + 0.35 * (step % 6) as f64) * fineness)
        };
        let mut growths: Vec<Point> = (1..sizes).map(growth).collect();
        if self.has(EvenGrade) {
            growths = vec![growths[0]; growths.len()];
        } else if let ([.., still, back], true) = (&mut growths[..], self.has(FineDeltas) && sizes > 3) {
            (*still, *back) = (Point::default(), *back * -0.3);
        }
        growths
    }

    fn deltas(&self, at: usize, growths: &[Point]) -> Vec<Point> {
        let points = &self.piece.points;
        let is_led = self.has(Translated) && self.corners[2..4].iter().any(|&corner| points[corner] == points[at]);
        // A piece grows from a point near its first corner.
        let leader = if self.has(Shifted) {
            self.corners[2]
        } else if is_led {
            self.corners[1]
        } else {
            at
        };
        let offset = points[leader] - points[0] - Point::new(4.0, 6.0) * self.scale;
        let own = self.own_growth(at) * self.scale;
        let delta = |growth: &Point| {
            let delta = snapped(Point::new(offset.x * growth.x, offset.y * growth.y) + own);
            match at {
                _ if !self.has(FineDeltas) => delta,
                1 => Point::default(),
                // An end that is only a gap away goes with it.
                _ if points[at].distance(points[0]) < 0.01 * self.scale => Point::new(0.0015, -0.001),
                _ => Point::new((delta.x * 1e5 + 45.0).round() / 1e5, (delta.y * 1e5 - 45.0).round() / 1e5),
            }
        };
        growths.iter().map(delta).collect()
    }

    /// How far a point strays at each step from the growth of the whole, so that only its own rule can tell.
    fn own_growth(&self, at: usize) -> Point {
        let points = &self.piece.points;
        if let Some(&(_, own)) = self.strays.iter().find(|(stray, _)| *stray == at) {
            return own;
        }
        let bent = self.piece.boundary().find(|curve| matches!(curve, Curve::Arc([_, through, _]) if *through == at));
        bent.map_or(Point::default(), |arc| (points[arc.ends()[1]] - points[arc.ends()[0]]).unit().left() * 0.2)
    }
}

//! The curves inside a boundary: cut-outs, seam lines and sew lines.

use cutcert_geometry::Point;

use super::design::Curve::{self, Arc, Polyline};
use super::design::CurveKind::{BoundaryCut, InternalCutOut, SeamLine, SewLine};
use super::draft::Draft;
use super::traits::Trait::{self, *};
use super::traits::amounts;
use crate::random::Random;

type Drawer<'a> = fn(&mut Draft<'a>, &mut Random);

fn closed(points: &[usize]) -> Curve {
    Polyline([points, &points[..1]].concat())
}

impl<'a> Draft<'a> {
    pub(super) fn draw_inner_curves(&mut self, random: &mut Random) {
        let all: [(Trait, Drawer<'a>); 14] = [
            (CutOut, Self::dart),
            (Keyhole, Self::keyhole),
            (Seam, Self::seam_line),
            (Sew, Self::sew_line),
            (OddArcs, Self::odd_arcs),
            (FineDetail, Self::slight_bend),
            (SeveralCurves, Self::several_curves),
            (TwoLoops, Self::second_loop),
            (ManyFeatures, Self::many_curves),
            (TwinPoints, Self::seam_from_a_corner),
            (TurningArcs, Self::turning_arcs),
            (WideGap, Self::gapped_curves),
            (LonePoint, Self::loop_with_one_rule),
            (Whole, Self::centre_slit),
        ];
        for (wanted, draw) in all {
            // Each has its stream whether or not it is drawn, so that one shifts no other.
            let mut random = random.fork();
            if self.has(wanted) {
                draw(self, &mut random);
            }
        }
    }

    /// Adds points at these shares of the hem and the height, all shifted a little.
    fn points<const N: usize>(&mut self, shares: [(f64, f64); N], random: &mut Random) -> [usize; N] {
        let (x, y) = (random.between(-0.03, 0.03), random.between(-0.015, 0.015));
        shares.map(|share| self.point(share.0 + x, share.1 + y))
    }

    fn dart(&mut self, random: &mut Random) {
        let dart = self.points([(0.4, 0.12), (0.45, 0.26), (0.4, 0.42), (0.35, 0.26)], random);
        self.feature(InternalCutOut, vec![closed(&dart)]);
    }

    fn keyhole(&mut self, random: &mut Random) {
        let [left, tip, right] = self.points([(0.5, 0.6), (0.55, 0.52), (0.6, 0.6)], random);
        let head = self.edge(left, 2.0, right, random);
        self.feature(InternalCutOut, vec![head, Polyline(vec![right, tip, left])]);
    }

    fn seam_line(&mut self, random: &mut Random) {
        let corners = self.points([(0.08, 0.04), (0.92, 0.04), (0.94, 0.55)], random);
        self.feature(SeamLine, vec![Polyline(corners.to_vec())]);
    }

    fn sew_line(&mut self, random: &mut Random) {
        let corners = self.points([(0.58, 0.36), (0.58, 0.22), (0.82, 0.22), (0.82, 0.36)], random);
        let bottom = self.edge(corners[1], -0.45, corners[2], random);
        self.feature(SewLine, vec![Polyline(corners[..2].to_vec()), bottom, Polyline(corners[2..].to_vec())]);
    }

    /// An arc from `start` through and to the points that are so many millimetres from it.
    fn arc(&mut self, start: usize, through: (f64, f64), to: (f64, f64)) -> Curve {
        Arc([start, self.beside(start, through.0, through.1), self.beside(start, to.0, to.1)])
    }

    fn odd_arcs(&mut self, random: &mut Random) {
        let [flat, tiny, ring, round, hook] =
            self.points([(0.5, 0.08), (0.7, 0.1), (0.7, 0.45), (0.6, 0.7), (0.2, 0.7)], random);
        let flat = self.arc(flat, (0.5, 170.0), (0.0, 380.0));
        self.feature(SewLine, vec![flat]);
        for (left, radius) in [(tiny, 0.25), (round, 9.0)] {
            let upper = self.arc(left, (radius, radius), (2.0 * radius, 0.0));
            let lower = Arc([upper.ends()[1], self.beside(left, radius, -radius), left]);
            self.feature(InternalCutOut, vec![upper, lower]);
        }
        let tip = self.beside(hook, 0.0, -30.0);
        let upper = self.arc(tip, (12.0, 4.0), (24.0, 0.0));
        let lower = Arc([upper.ends()[1], self.beside(tip, 12.0, -3.0), tip]);
        self.feature(InternalCutOut, vec![upper, lower]);
        let ring = self.arc(ring, (6.0, 18.0), (0.5, 0.0));
        let bridge = Polyline(vec![ring.ends()[1], ring.ends()[0]]);
        self.feature(InternalCutOut, vec![ring, bridge]);
        // Two of its points have the same x and two the same y, and it turns the long way round after them.
        let hook = self.arc(hook, (0.0, 14.0), (20.0, 0.0));
        self.feature(SeamLine, vec![hook]);
    }

    /// It turns by 0.3°.
    fn slight_bend(&mut self, random: &mut Random) {
        let [start] = self.points([(0.55, 0.08)], random);
        let points = vec![start, self.beside(start, 0.5, 190.0), self.beside(start, 0.0, 380.0)];
        self.feature(SeamLine, vec![Polyline(points)]);
    }

    fn several_curves(&mut self, random: &mut Random) {
        let slash = self.points([(0.6, 0.5), (0.7, 0.46), (0.8, 0.5)], random);
        self.feature(InternalCutOut, vec![Polyline(slash.to_vec())]);
        for (kind, x) in [(SeamLine, 0.1), (SewLine, 0.3), (InternalCutOut, 0.5)] {
            let triangle = self.points([(x, 0.68), (x + 0.1, 0.68), (x + 0.05, 0.76)], random);
            self.feature(kind, vec![closed(&triangle)]);
            let stroke = self.points([(x + 0.1, 0.64), (x, 0.62)], random);
            self.feature(kind, vec![Polyline(stroke.to_vec())]);
        }
        let [knot, right, left, tail] = self.points([(0.75, 0.66), (0.85, 0.7), (0.75, 0.74), (0.7, 0.6)], random);
        self.feature(SewLine, vec![Polyline(vec![knot, right, left, knot, tail])]);
        let [mouth, end] = self.points([(0.85, 0.2), (0.85, 0.3)], random);
        self.feature(InternalCutOut, vec![closed(&[mouth, end])]);
        // Only a tolerance that is narrower than its hinge keeps a flap from being a hole, or a slash from the edge.
        if !self.has_any(&[WideGap, FineDetail]) {
            let [hinge] = self.points([(0.45, 0.35)], random);
            let corners = [(-8.0, 15.0), (8.0, 15.0), (0.6, 0.0)].map(|(x, y)| self.beside(hinge, x, y));
            self.feature(InternalCutOut, vec![Polyline([&[hinge][..], &corners].concat())]);
            let beside_it = self.beside(hinge, 20.0, 0.0);
            let round = self.arc(beside_it, (4.0, 12.0), (0.6, 0.0));
            self.feature(InternalCutOut, vec![round]);
            let on_the_hem = self.point(0.5, 0.0);
            let slash = [0.6, 15.0].map(|y| self.beside(on_the_hem, 0.0, y));
            self.feature(InternalCutOut, vec![Polyline(slash.to_vec())]);
        }
        let along_the_hem = [0.0, 0.25].map(|x| self.point(x, 0.0));
        self.feature(SeamLine, vec![Polyline(along_the_hem.to_vec())]);
        let [hole] = self.points([(0.15, 0.25)], random);
        for (inset, side) in [(0.0, 40.0), (8.0, 12.0)] {
            let corners = [(0.0, 0.0), (side, 0.0), (0.0, side)].map(|(x, y)| self.beside(hole, inset + x, inset + y));
            self.feature(InternalCutOut, vec![closed(&corners)]);
        }
        let stitched_seam = Polyline(self.points([(0.5, 0.1), (0.7, 0.14), (0.85, 0.1)], random).to_vec());
        self.feature(SeamLine, vec![stitched_seam.clone()]);
        self.feature(SewLine, vec![stitched_seam]);
    }

    fn second_loop(&mut self, random: &mut Random) {
        let corners = self.points([(0.65, 0.38), (0.85, 0.38), (0.85, 0.44), (0.65, 0.43)], random);
        self.feature(BoundaryCut, vec![closed(&corners)]);
    }

    /// It ends at the place of the hem's second corner, on two points of its own.
    fn seam_from_a_corner(&mut self, random: &mut Random) {
        let ([end], twin) = (self.points([(0.7, 0.15)], random), self.beside(self.corners[1], 0.0, 0.0));
        let triplet = self.beside(twin, 0.0, 0.0);
        self.feature(SeamLine, vec![Polyline(vec![end, twin, triplet])]);
        // A dart that is closed in the base size, and opens in the others.
        let [mouth, right, left] = self.points([(0.3, 0.45), (0.35, 0.55), (0.25, 0.55)], random);
        let other_lip = self.beside(mouth, 0.0, 0.0);
        self.feature(SewLine, vec![Polyline(vec![mouth, right, left, other_lip])]);
        self.strays.extend([
            (other_lip, Point::new(-0.4, 0.0)),
            (twin, Point::new(-0.3, 0.2)),
            (triplet, Point::new(-0.3, 0.7)),
        ]);
    }

    fn loop_with_one_rule(&mut self, random: &mut Random) {
        let corners @ [a, b, _, d] = self.points([(0.7, 0.25), (0.85, 0.25), (0.85, 0.32), (0.7, 0.3)], random);
        self.feature(InternalCutOut, vec![closed(&corners)]);
        self.followers.extend([a, b, d]);
    }

    fn centre_slit(&mut self, random: &mut Random) {
        let [top, bottom] = [self.corners[5], self.corners[0]];
        let ends = [random.between(0.1, 0.2), 0.5].map(|share| self.between(top, share, bottom));
        self.feature(InternalCutOut, vec![Polyline(ends.to_vec())]);
    }

    fn turning_arcs(&mut self, random: &mut Random) {
        let starts = self.points([(0.2, 0.5), (0.4, 0.5)], random);
        for (start, (rise, growth)) in starts.into_iter().zip([(1.5, -0.4), (8.0, 0.55)]) {
            let arc = self.arc(start, (10.0, rise), (20.0, 0.0));
            self.strays.push((arc.points()[1], Point::new(0.0, growth)));
            self.feature(SewLine, vec![arc]);
        }
    }

    /// Each kind of inner curve, with gaps like the boundary's, which together are wider than the tolerance.
    fn gapped_curves(&mut self, random: &mut Random) {
        for (kind, y) in [(InternalCutOut, 0.52), (SeamLine, 0.55), (SewLine, 0.58)] {
            let [start] = self.points([(0.15, y)], random);
            let stretches =
                [[0.0, 20.0], [20.6, 40.0], [40.6, 60.0]].map(|ends| ends.map(|x| self.beside(start, x, 0.0)));
            let (foot, mut curves) = (stretches[2][1], Vec::from(stretches.map(|ends| Polyline(ends.to_vec()))));
            // A step, and the first stretch of an arc, that are shorter than the tolerance.
            let top = self.beside(foot, 0.0, 0.6);
            curves.extend([Polyline(vec![foot, top]), self.arc(top, (0.5, 0.5), (12.0, 0.0))]);
            self.feature(kind, curves);
        }
    }

    fn many_curves(&mut self, random: &mut Random) {
        let [mut from] = self.points([(0.06, 0.03)], random);
        let mut scallops = Vec::new();
        for position in 0..amounts::CURVES {
            let scallop = match position % 2 {
                0 => self.arc(from, (1.5, 1.0), (3.0, 0.0)),
                _ => Polyline(vec![from, self.beside(from, 2.0, 0.0)]),
            };
            from = scallop.ends()[1];
            scallops.push(scallop);
        }
        self.feature(SewLine, scallops);
        for position in 0..amounts::FEATURES {
            let corner = self.point(0.1 + 0.04 * (position % 20) as f64, 0.06 + 0.008 * (position / 20) as f64);
            let mut beside = |x: f64, y: f64| self.beside(corner, x, y);
            let hole = closed(&[corner, beside(random.between(6.0, 12.0), 0.0), beside(0.0, 9.0)]);
            let [seam, sew] = [30.0, 50.0].map(|x| Polyline(vec![beside(x, 0.0), beside(x + 4.0, 15.0)]));
            for (kind, curve) in [(InternalCutOut, hole), (SeamLine, seam), (SewLine, sew)] {
                self.feature(kind, vec![curve]);
            }
        }
    }
}

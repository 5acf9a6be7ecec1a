//! The shapes of pieces. They are drafted in centimetres, with the hem along +x and the piece above it.

use cutcert_geometry::{Arc, Point};

use super::design::{
    Annotation, Composite, Curve, CurveKind, LineKind, Mark, MarkKind, Notch, NotchShape, Orientation, Piece,
};
use super::traits::Trait::{self, *};
use crate::random::{Random, rounded, snapped};

/// Each corner after the hem's two, counter-clockwise and in shares of the hem and the height, with the bulge of the
/// edge that leads to it.
type Block = &'static [(f64, f64, f64)];

const BODICE: Block = &[(1.04, 0.62, 0.04), (0.8, 0.93, 0.42), (0.33, 1.0, 0.0), (0.0, 0.85, 0.36)];
const SLEEVE: Block = &[(1.2, 0.72, 0.03), (0.92, 0.83, 0.16), (0.12, 0.86, -0.5), (-0.16, 0.74, 0.12)];
const TROUSER: Block = &[(1.32, 0.7, 0.06), (1.08, 0.82, 0.3), (1.0, 1.0, 0.0), (-0.04, 0.97, 0.03)];

/// A curve inside the boundary.
enum Inner {
    Dart,
    Keyhole,
    SeamLine,
    SewLine,
}

pub(super) struct Draft<'a> {
    pub piece: Piece,
    /// The corners of the boundary, as positions of points.
    pub corners: Vec<usize>,
    traits: &'a [Trait],
    origin: Point,
    size: Point,
    /// Units in a centimetre.
    pub scale: f64,
}

impl<'a> Draft<'a> {
    pub fn new(traits: &'a [Trait], scale: f64, random: &mut Random) -> Self {
        let (block, height) = match (traits.contains(&Sleeve), traits.contains(&Trouser)) {
            (true, _) => (SLEEVE, 58.0),
            (_, true) => (TROUSER, 98.0),
            _ => (BODICE, 52.0),
        };
        let size = Point::new(random.between(22.0, 28.0), height + random.between(-5.0, 5.0));
        let origin = Point::new(random.between(8.0, 40.0), random.between(3.0, 30.0));
        let origin = if traits.contains(&Negative) { -origin - size * 0.3 } else { origin };
        let mut draft = Self { piece: Piece::default(), corners: Vec::new(), traits, origin, size, scale };
        draft.boundary(block, &mut random.fork());
        draft.inner_curves(&mut random.fork());
        draft.furniture(&mut random.fork());
        draft
    }

    fn has(&self, wanted: Trait) -> bool {
        self.traits.contains(&wanted)
    }

    fn add(&mut self, point: Point) -> usize {
        self.piece.points.push(snapped(point));
        self.piece.points.len() - 1
    }

    /// Adds the point at these shares of the hem and the height.
    pub fn point(&mut self, x: f64, y: f64) -> usize {
        self.add((self.origin + Point::new(x * self.size.x, y * self.size.y)) * self.scale)
    }

    fn edge(&mut self, from: usize, bulge: f64, to: usize, random: &mut Random) -> Curve {
        let arc = Arc::with_bulge(self.piece.points[from], bulge, self.piece.points[to]);
        // An intermediate point need not be in the middle.
        let share = 0.5 + random.signed(0.08, 0.2);
        let steps = match () {
            () if bulge == 0.0 => 1,
            () if bulge.abs() > 0.1 && !self.has(Straight) && !self.has(FullyGraded) => {
                return Curve::Arc([from, self.add(arc.point_at(share)), to]);
            }
            () if self.has(Dense) && !self.has(FullyGraded) => {
                if self.has(Tiny) {
                    12
                } else {
                    150
                }
            }
            () => 3,
        };
        let between: Vec<usize> =
            (1..steps).map(|step| self.add(arc.point_at(f64::from(step) / f64::from(steps)))).collect();
        Curve::Polyline([&[from], &between[..], &[to]].concat())
    }

    /// Its first three points are the hem: a corner, a place for a notch, and a corner.
    fn boundary(&mut self, block: Block, random: &mut Random) {
        let hem = [0.0, random.between(0.3, 0.45), 1.0].map(|x| self.point(x, 0.0));
        self.corners = vec![hem[0], hem[2]];
        let mut curves = vec![Curve::Polyline(hem.to_vec())];
        for &(x, y, bulge) in block {
            let corner = self.point(x + random.between(-0.02, 0.02), y + random.between(-0.01, 0.01));
            curves.push(self.edge(
                self.corners[self.corners.len() - 1],
                bulge * random.between(0.85, 1.15),
                corner,
                random,
            ));
            self.corners.push(corner);
        }
        let end = match self.has(PatternTolerance) || self.has(PieceTolerance) {
            true if !self.has(FullyGraded) => self.add(self.piece.points[hem[0]] + Point::new(0.0, 0.005 * self.scale)),
            _ if self.has(CopiedEnds) && !self.has(FullyGraded) => self.add(self.piece.points[hem[0]]),
            _ => hem[0],
        };
        curves.push(Curve::Polyline(vec![self.corners[self.corners.len() - 1], end]));
        if self.has(BackwardCurve) {
            curves[2].points_mut().reverse();
        }
        let feature = |curves| Composite { kind: CurveKind::BoundaryCut, curves };
        if !self.has(SplitBoundary) && !self.has(ScatteredBoundary) && !self.has(Clockwise) {
            return self.piece.curves.push(feature(curves));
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
        self.piece.curves.extend(curves.into_iter().map(|curve| feature(vec![curve])));
    }

    fn inner_curves(&mut self, random: &mut Random) {
        let all = [(CutOut, Inner::Dart), (Keyhole, Inner::Keyhole), (Seam, Inner::SeamLine), (Sew, Inner::SewLine)];
        for (wanted, inner) in all {
            // Each has its stream whether or not it is drawn, so that one shifts no other.
            let mut random = random.fork();
            if !self.has(wanted) {
                continue;
            }
            let (x, y) = (random.between(-0.03, 0.03), random.between(-0.015, 0.015));
            let mut points = |shares: &[(f64, f64)]| {
                shares.iter().map(|share| self.point(share.0 + x, share.1 + y)).collect::<Vec<_>>()
            };
            let (kind, curves) = match inner {
                Inner::Dart => {
                    let dart = points(&[(0.4, 0.12), (0.45, 0.26), (0.4, 0.42), (0.35, 0.26)]);
                    (CurveKind::InternalCutOut, vec![Curve::Polyline([&dart[..], &dart[..1]].concat())])
                }
                Inner::Keyhole => {
                    let corners = points(&[(0.5, 0.6), (0.55, 0.52), (0.6, 0.6)]);
                    (
                        CurveKind::InternalCutOut,
                        vec![
                            self.edge(corners[0], 2.0, corners[2], &mut random),
                            Curve::Polyline(vec![corners[2], corners[1], corners[0]]),
                        ],
                    )
                }
                Inner::SeamLine => {
                    let corners = points(&[(0.08, 0.04), (0.92, 0.04), (0.94, 0.55)]);
                    (CurveKind::SeamLine, vec![Curve::Polyline(corners)])
                }
                Inner::SewLine => {
                    let corners = points(&[(0.58, 0.36), (0.58, 0.22), (0.82, 0.22), (0.82, 0.36)]);
                    let bottom = self.edge(corners[1], -0.45, corners[2], &mut random);
                    (
                        CurveKind::SewLine,
                        vec![Curve::Polyline(corners[..2].to_vec()), bottom, Curve::Polyline(corners[2..].to_vec())],
                    )
                }
            };
            self.piece.curves.push(Composite { kind, curves });
        }
    }

    fn furniture(&mut self, random: &mut Random) {
        let [mut marks, mut notches, mut lines, mut words] = std::array::from_fn(|_| random.fork());
        for (row, &kind) in (0..).zip(MarkKind::ALL).filter(|_| self.traits.contains(&Marks)) {
            let at = self.point(marks.between(0.1, 0.25), 0.1 + 0.12 * f64::from(row));
            self.piece.marks.push(Mark { kind, at });
        }
        let scale = self.scale;
        let mut length = |low, high| rounded(notches.between(low, high) * scale);
        let all = [
            (self.has(VNotches) || self.has(HemNotch), 1, length(0.4, 0.55), NotchShape::V(length(0.6, 0.8))),
            (self.has(VNotches), self.corners[2], length(0.4, 0.55), NotchShape::V(length(0.6, 0.8))),
            (self.has(Slits), self.corners[3], length(0.4, 0.7), NotchShape::Slit(notches.between(200.0, 250.0))),
        ];
        self.piece.notches.extend(
            all.into_iter().filter(|(is_wanted, ..)| *is_wanted).map(|(_, at, depth, shape)| Notch {
                at,
                depth,
                shape,
            }),
        );
        let ends = [
            [(0.3, 0.1), (0.3, 0.7)],
            [(0.1, 0.48), (0.9, 0.48)],
            [(0.2, 0.15), (0.8, 0.45)],
            [(0.06, 0.7), (0.06, 0.05)],
        ];
        let count = if self.has(Lines) { 4 } else { usize::from(!self.has(Bare)) };
        for (&kind, ends) in LineKind::ALL.iter().zip(ends).take(count) {
            let shift = lines.between(-0.02, 0.02);
            let line = ends.map(|(x, y)| self.point(x + shift, y + shift));
            self.piece.lines.push(Orientation { kind, line });
        }
        let texts = [
            (Annotations, "Ease to notch"),
            (Quotes, "Women's 'A' line \\ lining"),
            (SyntaxInText, "/* fold */ #1=POINT(0.,0.); ENDSEC; $, \"x\""),
            (Accents, "Doublure à côté"),
            (WideCharacters, "Łódź 前身頃 🧵"),
        ];
        for (row, (_, text)) in (0..).zip(texts).filter(|(_, (wanted, _))| self.traits.contains(wanted)) {
            let y = 0.5 + 0.04 * f64::from(row);
            let line = [self.point(words.between(0.1, 0.2), y), self.point(0.5, y + 0.01)];
            self.piece.annotations.push(Annotation { text: format!("{text} {}", words.whole(1, 99)), line });
        }
    }
}

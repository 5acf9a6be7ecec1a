//! A piece on the drafting table. It is drafted in centimetres, with the hem along +x and the piece above it.

use cutcert_geometry::{Arc, Point};

use super::design::{Composite, Curve, CurveKind, Piece};
use super::traits::Trait::{self, *};
use super::traits::amounts;
use crate::random::{Random, snapped};

pub(super) struct Draft<'a> {
    pub piece: Piece,
    /// The corners of the boundary, as positions of points: first the hem's two, then counter-clockwise.
    pub corners: Vec<usize>,
    /// The points of the side seam, which rises from the hem's second corner.
    pub side: Vec<usize>,
    /// How many points the outer boundary has. They come first.
    pub boundary_points: usize,
    /// Points that move by so many centimetres at each step, besides the growth of the whole.
    pub strays: Vec<(usize, Point)>,
    /// Points of inner curves that have no rule.
    pub followers: Vec<usize>,
    traits: &'a [Trait],
    origin: Point,
    size: Point,
    /// Units in a centimetre.
    pub scale: f64,
}

impl<'a> Draft<'a> {
    pub fn new(traits: &'a [Trait], scale: f64, random: &mut Random) -> Self {
        let has = |wanted| traits.contains(&wanted);
        let height = match () {
            () if has(Sleeve) => 58.0,
            () if has(Trouser) => 98.0,
            () => 52.0,
        };
        let size = Point::new(random.between(22.0, 28.0), height + random.between(-5.0, 5.0));
        let size = size * if has(Huge) { 15.0 } else { 1.0 };
        let origin = Point::new(random.between(8.0, 40.0), random.between(3.0, 30.0));
        let origin = match () {
            () if has(AtOrigin) => Point::default(),
            () if has(Negative) => -origin - size * 0.3,
            () => origin,
        };
        Self {
            piece: Piece::default(),
            corners: Vec::new(),
            side: Vec::new(),
            boundary_points: 0,
            strays: Vec::new(),
            followers: Vec::new(),
            traits,
            origin,
            size,
            scale,
        }
    }

    pub fn has(&self, wanted: Trait) -> bool {
        self.traits.contains(&wanted)
    }

    pub fn has_any(&self, wanted: &[Trait]) -> bool {
        wanted.iter().any(|&wanted| self.has(wanted))
    }

    /// Whether its last edge, from the last corner to the first, is a mirror line.
    pub fn has_fold(&self) -> bool {
        self.has_any(&[Lines, OpenHalf, Whole])
    }

    pub fn add(&mut self, point: Point) -> usize {
        self.piece.points.push(snapped(point));
        self.piece.points.len() - 1
    }

    /// Adds the point at these shares of the hem and the height.
    pub fn point(&mut self, x: f64, y: f64) -> usize {
        self.add((self.origin + Point::new(x * self.size.x, y * self.size.y)) * self.scale)
    }

    /// Adds the point that is so many millimetres from another.
    pub fn beside(&mut self, other: usize, x: f64, y: f64) -> usize {
        self.add(self.piece.points[other] + Point::new(x, y) * (self.scale / 10.0))
    }

    /// Adds the point at this share of the way from one to another.
    pub fn between(&mut self, from: usize, share: f64, to: usize) -> usize {
        self.add(self.piece.points[from].lerp(self.piece.points[to], share))
    }

    pub fn feature(&mut self, kind: CurveKind, curves: Vec<Curve>) {
        self.piece.curves.push(Composite { kind, curves });
    }

    /// A curve with this bulge: an arc if it is deep, and else a polyline.
    pub fn edge(&mut self, from: usize, bulge: f64, to: usize, random: &mut Random) -> Curve {
        let arc = Arc::with_bulge(self.piece.points[from], bulge, self.piece.points[to]);
        // An intermediate point need not be in the middle.
        let share = 0.5 + random.signed(0.08, 0.2);
        let is_side = self.corners.get(1) == Some(&from);
        let steps = match () {
            () if bulge == 0.0 => 1,
            () if bulge.abs() > 0.1 && !self.has_any(&[Straight, FullyGraded]) => {
                return Curve::Arc([from, self.add(arc.point_at(share)), to]);
            }
            () if is_side && self.has(ManyPoints) => amounts::POLYLINE_POINTS - 1,
            () if is_side && self.has(ManyPieces) => amounts::GRADE_POINTS,
            () if is_side && self.has(ManyFeatures) => amounts::FEATURES,
            () if self.has(Dense) && self.has(Tiny) => 12,
            () if self.has(Dense) => 1030,
            () if is_side && self.has(Smooth) => 6,
            () => 3,
        };
        let between: Vec<usize> = (1..steps).map(|step| self.add(arc.point_at(step as f64 / steps as f64))).collect();
        Curve::Polyline([&[from], &between[..], &[to]].concat())
    }
}

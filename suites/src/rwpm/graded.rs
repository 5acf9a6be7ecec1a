//! Where the points of a piece lie in one size, and how surely.
//!
//! The report says where grade points go, and not how the points between them follow. Any sensible way keeps such a
//! point near where its distance along the curve would take it, and the nearer the more alike its neighbours move.

use cutcert_generators::rwpm::design::{Composite, Curve, CurveKind, Garment, GradePoint, Piece};
use cutcert_geometry::{Bounds, Point};

/// In millimetres. A narrower leeway would only make a corridor slow to judge.
const LEAST_LEEWAY: f64 = 0.3;

/// What a delta is multiplied by.
#[derive(Clone, Copy, Default)]
pub(super) enum Steps {
    #[default]
    One,
    SizeNumbers,
    UnsignedSizeNumbers,
}

/// The x axis of the deltas.
#[derive(Clone, Copy, Default)]
pub(super) enum Axis {
    #[default]
    Line,
    /// The reference line, from its left end to its right.
    UndirectedLine,
    X,
}

/// A way of taking the open readings on grading. The default is cutcert's.
#[derive(Clone, Copy, Default)]
pub(super) struct Way {
    pub steps: Steps,
    pub axis: Axis,
}

/// How sure the place of a point is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Hold {
    /// It is a grade point, or nothing moves.
    Fixed,
    /// It lies between two grade points of a curve, and within this many millimetres of its place.
    Follows(f64),
    /// It stays, or moves as other points of the piece do.
    Loose,
}

/// From one point of a curve to the next.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub from: usize,
    pub to: usize,
    /// On an arc, its third point.
    pub third: Option<usize>,
    /// The position of its curve in the feature.
    curve: usize,
}

/// The steps from one grade point to the next, or to the end of their curves.
pub(super) type Stretch = Vec<Step>;

/// A piece in one size, in millimetres.
pub(super) struct Graded<'a> {
    pub piece: &'a Piece,
    /// Its composite curves, with those of the boundary that go on from one another as one.
    pub composites: Vec<Composite>,
    pub millimetres: f64,
    pub places: Vec<Point>,
    pub holds: Vec<Hold>,
    /// The box around the moves of all grade points, and no move.
    pub moves: Bounds,
    is_smooth: Vec<bool>,
}

impl<'a> Graded<'a> {
    pub fn new(garment: &Garment, piece: &'a Piece, size: usize, way: Way) -> Self {
        let (millimetres, count) = (garment.unit.millimetres(), piece.points.len());
        let rules: Vec<&GradePoint> = piece.rules.iter().flat_map(|rules| &rules.points).collect();
        let shifts: Vec<Point> =
            rules.iter().map(|rule| shift(garment, piece, rule, size, way) * millimetres).collect();
        let is_still = shifts.iter().all(|shift| *shift == Point::default());
        let mut graded = Self {
            piece,
            composites: joined(&piece.curves),
            millimetres,
            places: piece.points.iter().map(|&point| point * millimetres).collect(),
            holds: vec![if is_still { Hold::Fixed } else { Hold::Loose }; count],
            moves: Bounds::around(shifts.iter().copied().chain([Point::default()])).expect("there is a point"),
            is_smooth: vec![false; count],
        };
        if is_still {
            return graded;
        }
        for (rule, &shift) in rules.iter().zip(&shifts) {
            graded.places[rule.at] = graded.base(rule.at) + shift;
            (graded.holds[rule.at], graded.is_smooth[rule.at]) = (Hold::Fixed, rule.smooth);
        }
        let stretches: Vec<Stretch> = graded.composites.iter().flat_map(|it| graded.stretches(it)).collect();
        for stretch in stretches {
            graded.follow(&stretch);
        }
        graded
    }

    /// Where a point lies in the base size.
    pub fn base(&self, at: usize) -> Point {
        self.piece.points[at] * self.millimetres
    }

    /// Whether the piece is as it is stored.
    pub fn is_still(&self) -> bool {
        self.moves.size() == Point::default()
    }

    /// How far a point that is no grade point may be from its place.
    pub fn reach(&self) -> f64 {
        self.moves.size().length().max(LEAST_LEEWAY)
    }

    /// The curves of a feature, cut at each grade point and wherever two of them share no point.
    pub fn stretches(&self, composite: &Composite) -> Vec<Stretch> {
        let mut steps = Vec::new();
        for (position, curve) in composite.curves.iter().enumerate() {
            let step = |from, to, third| Step { from, to, third, curve: position };
            match curve {
                &Curve::Arc([from, through, to]) => {
                    steps.extend([step(from, through, Some(to)), step(through, to, Some(from))])
                }
                Curve::Polyline(points) => steps.extend(points.windows(2).map(|pair| step(pair[0], pair[1], None))),
            }
        }
        let are_one = |a: &Step, b: &Step| a.to == b.from && (self.is_still() || self.holds[a.to] != Hold::Fixed);
        let mut stretches: Vec<Stretch> = steps.chunk_by(are_one).map(<[Step]>::to_vec).collect();
        if stretches.len() > 1 && are_one(&steps[steps.len() - 1], &steps[0]) {
            let first = stretches.remove(0);
            stretches.last_mut().expect("there were two").extend(first);
        }
        stretches
    }

    fn length(&self, step: &Step) -> f64 {
        self.base(step.from).distance(self.base(step.to))
    }

    /// Moves the points within a stretch in proportion to their distance along it.
    fn follow(&mut self, stretch: &[Step]) {
        let ends = [stretch[0].from, stretch[stretch.len() - 1].to];
        if ends.iter().any(|&end| self.holds[end] != Hold::Fixed) {
            return;
        }
        let [first, last] = ends.map(|end| self.places[end] - self.base(end));
        let (hold, total) =
            (Hold::Follows(self.leeway(stretch)), stretch.iter().map(|step| self.length(step)).sum::<f64>());
        let mut along = 0.0;
        for step in &stretch[..stretch.len() - 1] {
            along += self.length(step);
            self.places[step.to] = self.base(step.to) + first.lerp(last, along / total.max(f64::MIN_POSITIVE));
            self.holds[step.to] = hold;
        }
    }

    /// How far the ways of grading a stretch between two grade points can differ from ours. 0 if they all agree.
    pub fn leeway(&self, stretch: &[Step]) -> f64 {
        let ends = [stretch[0].from, stretch[stretch.len() - 1].to];
        let [first, last] = ends.map(|end| self.places[end] - self.base(end));
        // Going by distance, by count, by each axis, or by turning and scaling, differs most round a corner.
        let share = match stretch {
            [_] => 0.0,
            _ if stretch.iter().all(|step| step.curve == stretch[0].curve) => 0.55,
            _ => 1.1,
        };
        let mut leeway = share * first.distance(last);
        if ends.iter().any(|&end| self.is_smooth[end]) {
            // A spline through points on a gentle curve bows out from its chords by far less.
            leeway += 0.05 * stretch.iter().map(|step| self.length(step)).fold(0.0, f64::max);
        }
        let is_joint = |at: usize| {
            let (first, last) =
                (|it: &Composite| it.curves[0].ends()[0], |it: &Composite| it.curves[it.curves.len() - 1].ends()[1]);
            self.piece.curves.iter().any(|feature| last(feature) == at && first(feature) != at)
        };
        // A product may grade each feature alone, and leave such a joint where it is.
        if stretch.windows(2).any(|pair| pair[0].curve != pair[1].curve && is_joint(pair[0].to)) && !self.is_still() {
            leeway += self.reach();
        }
        if leeway < 1e-9 { 0.0 } else { leeway.max(LEAST_LEEWAY) }
    }
}

fn joined(features: &[Composite]) -> Vec<Composite> {
    let goes_on = |a: &Composite, b: &Composite| {
        let are_boundary = [a.kind, b.kind] == [CurveKind::BoundaryCut; 2];
        are_boundary && a.curves.last().map(|last| last.ends()[1]) == b.curves.first().map(|first| first.ends()[0])
    };
    let as_one = |run: &[Composite]| Composite {
        kind: run[0].kind,
        curves: run.iter().flat_map(|it| it.curves.clone()).collect(),
    };
    features.chunk_by(goes_on).map(as_one).collect()
}

/// How far a grade point moves from the base size, in the garment's unit.
fn shift(garment: &Garment, piece: &Piece, rule: &GradePoint, size: usize, way: Way) -> Point {
    let growth = |step: usize| {
        let apart = garment.sizes[step + 1].number - garment.sizes[step].number;
        rule.deltas[step]
            * match way.steps {
                Steps::One => 1.0,
                Steps::SizeNumbers => apart,
                Steps::UnsignedSizeNumbers => apart.abs(),
            }
    };
    let sum = |from: usize, to: usize| (from..to).map(growth).fold(Point::default(), |sum, growth| sum + growth);
    let line = rule.reference.or(piece.rules.as_ref().and_then(|rules| rules.reference));
    let along = line.map_or(Point::new(1.0, 0.0), |[from, to]| (piece.points[to] - piece.points[from]).unit());
    let axis = match way.axis {
        Axis::UndirectedLine if along.x < 0.0 => -along,
        Axis::Line | Axis::UndirectedLine => along,
        Axis::X => Point::new(1.0, 0.0),
    };
    let total = sum(garment.base_size, size) - sum(size, garment.base_size);
    axis * total.x + axis.left() * total.y
}

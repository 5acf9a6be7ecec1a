//! Nearest-point queries against line segments and filled quadrilaterals.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::path::Polyline;
use crate::point::{Bounds, Point};
use crate::run_tree::RunTree;
use crate::transform::Transform;

/// A filled convex quadrilateral, given by its corners in order, either way round.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Quad(pub [Point; 4]);

impl Quad {
    /// The parallelogram swept by the line from `a` to `b` as it moves by `rise`.
    pub fn swept(a: Point, b: Point, rise: Point) -> Self {
        Self([a, b, b + rise, a + rise])
    }

    /// The image under `transform`.
    #[must_use]
    pub fn transformed(self, transform: Transform) -> Self {
        Self(self.0.map(|corner| transform.apply(corner)))
    }

    /// The border, as a closed polyline.
    pub fn outline(self) -> Polyline {
        [&self.0[..], &self.0[..1]].concat()
    }

    /// How far `point` is inside the border; negative outside.
    pub fn depth_of(self, point: Point) -> f64 {
        let distance = point.distance(self.foot_on_border(point));
        if self.contains(point) { distance } else { -distance }
    }

    fn sides(self) -> [(Point, Point); 4] {
        std::array::from_fn(|i| (self.0[i], self.0[(i + 1) % 4]))
    }

    fn contains(self, point: Point) -> bool {
        let turns = self.sides().map(|(a, b)| (b - a).cross(point - a));
        turns.iter().all(|&turn| turn > 0.0) || turns.iter().all(|&turn| turn < 0.0)
    }

    fn foot_on_border(self, point: Point) -> Point {
        let feet = self.sides().map(|(a, b)| point.foot_on(a, b));
        feet.into_iter().fold(feet[0], |a, b| if point.distance(b) < point.distance(a) { b } else { a })
    }
}

/// A shape of an [`Index`], with its point nearest to a query.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hit {
    pub shape: usize,
    pub foot: Point,
    pub distance: f64,
}

/// Convex shapes, numbered: first the segments in the order of their polylines, then the quadrilaterals.
pub(crate) struct Index {
    pub segments: Vec<(Point, Point)>,
    /// For each polyline, the position after its last segment.
    ends: Vec<usize>,
    quads: Vec<(Quad, Bounds)>,
    pub tree: RunTree,
}

impl Index {
    pub fn new<'a>(polylines: impl IntoIterator<Item = &'a Polyline>, quads: &[Quad]) -> Self {
        let (mut segments, mut ends) = (Vec::new(), Vec::new());
        for polyline in polylines {
            let before = segments.len();
            segments.extend(polyline.windows(2).map(|pair| (pair[0], pair[1])).filter(|(a, b)| a != b));
            if segments.len() == before {
                segments.extend(polyline.first().map(|&dot| (dot, dot)));
            }
            ends.push(segments.len());
        }
        let boxed = |&quad: &Quad| (quad, Bounds::around(quad.0).expect("it has corners"));
        Self { tree: RunTree::new(&segments), segments, ends, quads: quads.iter().map(boxed).collect() }
    }

    /// The position of the polyline that a segment is from.
    pub fn polyline_of(&self, segment: usize) -> usize {
        self.ends.partition_point(|&end| end <= segment)
    }

    pub fn is_empty(&self) -> bool {
        self.segments.is_empty() && self.quads.is_empty()
    }

    /// The point of one shape nearest to `point`.
    pub fn hit(&self, shape: usize, point: Point) -> Hit {
        let foot = match self.segments.get(shape) {
            Some(&(a, b)) => point.foot_on(a, b),
            None => {
                let (quad, _) = self.quads[shape - self.segments.len()];
                if quad.contains(point) { point } else { quad.foot_on_border(point) }
            }
        };
        Hit { shape, foot, distance: point.distance(foot) }
    }

    /// The nearest shape. The index must not be empty.
    pub fn nearest(&self, point: Point) -> Hit {
        let segment = self.tree.nearest(point, |i| {
            let gap = point - point.foot_on(self.segments[i].0, self.segments[i].1);
            gap.dot(gap)
        });
        let hits = self.quads_in_reach(point).chain(segment).map(|shape| self.hit(shape, point));
        hits.min_by(|a, b| a.distance.total_cmp(&b.distance)).expect("the index has a shape")
    }

    /// The numbers of the quadrilaterals that may be the nearest. A corridor has thousands, and most are far away.
    fn quads_in_reach(&self, point: Point) -> impl Iterator<Item = usize> {
        let first = self.segments.len();
        let gaps =
            move || (first..).zip(&self.quads).map(move |(shape, (_, bounds))| (shape, bounds.squared_distance(point)));
        let likeliest = gaps().min_by(|a, b| a.1.total_cmp(&b.1));
        // The margin is for rounding.
        let reach = likeliest.map_or(0.0, |(shape, _)| self.hit(shape, point).distance) * (1.0 + 1e-9) + 1e-6;
        gaps().filter(move |&(_, gap)| gap.is_nan() || reach.is_nan() || gap <= reach * reach).map(|(shape, _)| shape)
    }

    /// A near shape, found by walking along the segments from `shape` while that helps. Cheap, but maybe not the nearest.
    pub fn descend(&self, shape: usize, point: Point) -> Hit {
        let mut best = self.hit(shape, point);
        for step in [1, -1] {
            while let Some(next) = best.shape.checked_add_signed(step).filter(|&next| next < self.segments.len()) {
                let hit = self.hit(next, point);
                if hit.distance >= best.distance {
                    break;
                }
                best = hit;
            }
        }
        best
    }
}

//! The triangle nearest to a point. A general spatial index takes several times as long, and this is the judge's inner loop.
//!
//! `BoxTree` cannot serve: its boxes are rounded to single precision, which is safe for overlaps but not for distances.

use std::ops::Range;

use crate::mesh::Mesh;
use crate::point3::Point3;
use crate::triangle::Triangle;

const LARGEST_LEAF: usize = 4;

#[derive(Clone, Copy)]
struct Extent {
    min: [f64; 3],
    max: [f64; 3],
}

impl Extent {
    fn at(point: Point3) -> Self {
        Self { min: point.into(), max: point.into() }
    }

    fn joined(mut self, other: Self) -> Self {
        for axis in 0..3 {
            self.min[axis] = self.min[axis].min(other.min[axis]);
            self.max[axis] = self.max[axis].max(other.max[axis]);
        }
        self
    }

    fn squared_distance(&self, point: &[f64; 3]) -> f64 {
        let gap = |axis: usize| (self.min[axis] - point[axis]).max(point[axis] - self.max[axis]).max(0.0);
        gap(0) * gap(0) + gap(1) * gap(1) + gap(2) * gap(2)
    }
}

enum Content {
    Leaf(Range<usize>),
    Halves(usize, usize),
}

pub(crate) struct TriangleTree {
    triangles: Vec<(Extent, Triangle)>,
    /// The root is the last.
    nodes: Vec<(Extent, Content)>,
}

impl TriangleTree {
    pub fn new(mesh: &Mesh) -> Self {
        let boxed =
            |[a, b, c]: [Point3; 3]| (Extent::at(a).joined(Extent::at(b)).joined(Extent::at(c)), Triangle([a, b, c]));
        let mut tree = Self { triangles: mesh.corners().map(boxed).collect(), nodes: Vec::new() };
        tree.add(0..tree.triangles.len());
        tree
    }

    fn add(&mut self, range: Range<usize>) -> usize {
        let triangles = &mut self.triangles[range.clone()];
        let Some(extent) = triangles.iter().map(|(extent, _)| *extent).reduce(Extent::joined) else { return 0 };
        let content = if triangles.len() <= LARGEST_LEAF {
            Content::Leaf(range)
        } else {
            // Halved where the middles spread most, which also parts long triangles that lie side by side.
            let middle_of = |extent: &Extent, axis: usize| extent.min[axis] + extent.max[axis];
            let spread = |axis: usize| {
                let middles =
                    triangles.iter().step_by(triangles.len() / 64 + 1).map(|(extent, _)| middle_of(extent, axis));
                middles.clone().fold(f64::MIN, f64::max) - middles.fold(f64::MAX, f64::min)
            };
            let spreads = [spread(0), spread(1), spread(2)];
            let axis = (0..3).max_by(|&a, &b| spreads[a].total_cmp(&spreads[b])).unwrap_or(0);
            let half = triangles.len() / 2;
            triangles.select_nth_unstable_by(half, |a, b| middle_of(&a.0, axis).total_cmp(&middle_of(&b.0, axis)));
            Content::Halves(self.add(range.start..range.start + half), self.add(range.start + half..range.end))
        };
        self.nodes.push((extent, content));
        self.nodes.len() - 1
    }

    /// The nearest triangle within `reach` of `point` that `counts`.
    pub fn nearest(&self, point: Point3, reach: f64, counts: &impl Fn(Triangle) -> bool) -> Option<Triangle> {
        let mut best = (reach * reach, None);
        self.improve(self.nodes.len().checked_sub(1)?, point, counts, &mut best);
        best.1
    }

    fn improve(
        &self,
        node: usize,
        point: Point3,
        counts: &impl Fn(Triangle) -> bool,
        best: &mut (f64, Option<Triangle>),
    ) {
        let coordinates = point.into();
        match self.nodes[node].1 {
            Content::Leaf(ref range) => {
                for (extent, triangle) in &self.triangles[range.clone()] {
                    if extent.squared_distance(&coordinates) < best.0 && counts(*triangle) {
                        let gap = triangle.foot(point) - point;
                        if gap.dot(gap) < best.0 {
                            *best = (gap.dot(gap), Some(*triangle));
                        }
                    }
                }
            }
            Content::Halves(one, other) => {
                let away = |half: usize| (self.nodes[half].0.squared_distance(&coordinates), half);
                let (one, other) = (away(one), away(other));
                for (gap, half) in if one.0 <= other.0 { [one, other] } else { [other, one] } {
                    if gap < best.0 {
                        self.improve(half, point, counts, best);
                    }
                }
            }
        }
    }
}

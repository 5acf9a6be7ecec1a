//! A tree of boxes over runs of segments. Neighbours on a polyline are near each other, so little needs sorting.

use std::ops::Range;

use crate::point::{Bounds, Point};

const LONGEST_RUN: usize = 12;

impl Bounds {
    fn joined(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    pub(crate) fn spanning(a: Point, b: Point) -> Self {
        Self { min: a, max: a }.joined(Self { min: b, max: b })
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        self.min.x <= other.max.x && other.min.x <= self.max.x && self.min.y <= other.max.y && other.min.y <= self.max.y
    }

    pub(crate) fn squared_distance(self, point: Point) -> f64 {
        let (below, above) = (self.min - point, point - self.max);
        let gap = Point::new(below.x.max(above.x).max(0.0), below.y.max(above.y).max(0.0));
        gap.dot(gap)
    }
}

#[derive(Clone)]
enum Content {
    Run(Range<usize>),
    Halves([usize; 2]),
}

type Node = (Bounds, Content);

/// The root is the last node.
pub(crate) struct RunTree(Vec<Node>);

impl RunTree {
    pub fn new(segments: &[(Point, Point)]) -> Self {
        let (mut leaves, mut start) = (Vec::new(), 0);
        for run in segments.chunk_by(|a, b| a.1 == b.0).flat_map(|chain| chain.chunks(LONGEST_RUN)) {
            let bounds = run.iter().map(|&(a, b)| Bounds::spanning(a, b)).reduce(Bounds::joined);
            leaves.extend(bounds.map(|bounds| (bounds, Content::Run(start..start + run.len()))));
            start += run.len();
        }
        let mut tree = Self(Vec::with_capacity(2 * leaves.len()));
        tree.add(&mut leaves);
        tree
    }

    fn add(&mut self, leaves: &mut [Node]) -> usize {
        let Some(bounds) = leaves.iter().map(|leaf| leaf.0).reduce(Bounds::joined) else { return 0 };
        let content = if let [only] = leaves {
            only.1.clone()
        } else {
            let is_wide = bounds.size().x > bounds.size().y;
            let place = |(leaf, _): &Node| if is_wide { leaf.min.x + leaf.max.x } else { leaf.min.y + leaf.max.y };
            let middle = leaves.len() / 2;
            leaves.select_nth_unstable_by(middle, |a, b| place(a).total_cmp(&place(b)));
            let (first, second) = leaves.split_at_mut(middle);
            Content::Halves([self.add(first), self.add(second)])
        };
        self.0.push((bounds, content));
        self.0.len() - 1
    }

    fn root(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// The segment with the least `squared_distance` from `point`.
    pub fn nearest(&self, point: Point, squared_distance: impl Fn(usize) -> f64) -> Option<usize> {
        let mut best = (f64::INFINITY, 0);
        self.improve(self.root()?, point, &squared_distance, &mut best);
        Some(best.1)
    }

    fn improve(&self, node: usize, point: Point, measure: &impl Fn(usize) -> f64, best: &mut (f64, usize)) {
        match &self.0[node].1 {
            Content::Run(run) => {
                *best = run.clone().map(|i| (measure(i), i)).fold(*best, |a, b| if b.0 < a.0 { b } else { a });
            }
            Content::Halves(halves) => {
                let [a, b] = halves.map(|half| (self.0[half].0.squared_distance(point), half));
                for (gap, half) in if a.0 <= b.0 { [a, b] } else { [b, a] } {
                    if gap < best.0 {
                        self.improve(half, point, measure, best);
                    }
                }
            }
        }
    }

    /// Every segment of the runs whose boxes meet `bounds`.
    pub fn near(&self, bounds: Bounds) -> impl Iterator<Item = usize> {
        let mut pending = Vec::from_iter(self.root());
        let runs = std::iter::from_fn(move || {
            loop {
                match &self.0[pending.pop()?] {
                    (extent, _) if !extent.meets(bounds) => {}
                    (_, Content::Halves(halves)) => pending.extend(halves),
                    (_, Content::Run(run)) => return Some(run.clone()),
                }
            }
        });
        runs.flatten()
    }

    /// Each run, with its box.
    pub fn runs(&self) -> impl Iterator<Item = (Bounds, Range<usize>)> {
        self.0
            .iter()
            .filter_map(|node| if let (bounds, Content::Run(run)) = node { Some((*bounds, run.clone())) } else { None })
    }
}

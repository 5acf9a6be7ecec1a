//! The distance between surfaces, not between their vertices.
//!
//! The distance to one triangle is convex, so over a convex patch it is greatest at a corner. Patches are cut along
//! the edges of the nearest triangle until that bound settles them; two triangulations of one surface need few cuts.

use std::ops::Range;

use crate::mesh::Mesh;
use crate::point3::Point3;
use crate::triangle::Triangle;
use crate::triangle_tree::TriangleTree;

const SAMPLED_CORNERS: usize = 2000;

/// The point of one surface that is furthest from another.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct SurfaceGap {
    /// How far it is; infinite if the other surface is empty.
    pub distance: f64,
    /// The point.
    pub at: Point3,
    /// The nearest point of the other surface.
    pub nearest: Option<Point3>,
}

impl Mesh {
    /// How far its corners are from those of `other`, triangle by triangle. That bounds the distance between the
    /// surfaces, and is small for the many readers that keep a file's triangles as they are.
    pub(crate) fn gap_in_step(&self, other: &Self) -> Option<f64> {
        let pairs = self.corners().zip(other.corners()).flat_map(|(one, other)| one.into_iter().zip(other));
        let gap = || pairs.map(|(one, other)| one.distance(other)).max_by(f64::total_cmp);
        (self.triangles.len() == other.triangles.len()).then(gap)?
    }
}

/// The point of `from` furthest from `to`. Its distance is too small by at most `accuracy` (which must be positive) or
/// `share` of itself, whichever is more. Without a share, a wide gap can take very long to measure.
pub fn surface_gap(from: &Mesh, to: &Mesh, accuracy: f64, share: f64) -> SurfaceGap {
    surface_gap_within(from, to, accuracy, share, 0.0..f64::INFINITY, 0)
}

/// As [`surface_gap`], and quicker, but that exact only if the gap is in the range of `interest`. A gap below it is
/// the widest at a sample of points, and one above it the widest after `patience` more points have been tried.
pub fn surface_gap_within(
    from: &Mesh,
    to: &Mesh,
    accuracy: f64,
    share: f64,
    interest: Range<f64>,
    mut patience: usize,
) -> SurfaceGap {
    if from.gap_in_step(to).is_some_and(|gap| gap <= accuracy) {
        return SurfaceGap::default();
    }
    let tree = TriangleTree::new(to);
    let mut worst = SurfaceGap::default();
    let mut probe = |at: Point3, worst: &mut SurfaceGap| {
        let triangle = tree.nearest(at, f64::INFINITY, &|_| true);
        let nearest = triangle.map(|triangle| triangle.foot(at));
        let distance = nearest.map_or(f64::INFINITY, |foot| at.distance(foot));
        if distance > worst.distance {
            *worst = SurfaceGap { distance, at, nearest };
        }
        if worst.distance > interest.end {
            patience = patience.checked_sub(1)?;
        }
        triangle
    };
    // A good lower bound at the start settles most triangles at once.
    let mut used = vec![false; from.vertices.len()];
    let corners = from.triangles.iter().flatten().filter(|&&index| !std::mem::replace(&mut used[index], true));
    let stride = if interest.start > 0.0 { from.vertices.len() / SAMPLED_CORNERS + 1 } else { 1 };
    for &index in corners.step_by(stride) {
        if probe(from.vertices[index], &mut worst).is_none() {
            return worst;
        }
    }
    let (mut pending, mut last_nearest) = (Vec::new(), None);
    let mut in_step = to.corners();
    for corners in from.corners() {
        // Where only a few triangles are wrong, the others are still in step.
        if in_step.next().is_some_and(|other| (0..3).all(|i| corners[i].distance(other[i]) <= accuracy)) {
            continue;
        }
        pending.push(corners.to_vec());
        while let Some(patch) = pending.pop() {
            let is_settled_by = |triangle: Triangle, gap: f64| {
                let limit = interest.start.max(gap + accuracy.max(share * gap));
                patch.iter().all(|&corner| triangle.distance(corner) <= limit)
            };
            if last_nearest.is_some_and(|triangle| is_settled_by(triangle, worst.distance)) {
                continue;
            }
            let middle =
                patch.iter().fold(Point3::default(), |sum, &corner| sum + corner) * (patch.len() as f64).recip();
            let Some(triangle) = probe(middle, &mut worst) else { return worst };
            last_nearest = Some(triangle);
            if !is_settled_by(triangle, worst.distance) {
                let finest = accuracy.max(share * worst.distance).max((interest.start - worst.distance) / 2.0);
                pending.extend(cut(&patch, middle, triangle, finest));
            }
        }
    }
    worst
}

/// Two halves of `patch`: along an edge of `triangle` if one crosses it, else across its longest reach.
fn cut(patch: &[Point3], middle: Point3, triangle: Triangle, accuracy: f64) -> [Vec<Point3>; 2] {
    let walls = triangle.edges().map(|(a, b)| (a, (b - a).cross(triangle.normal()).unit()));
    let reach = |&(origin, normal): &(Point3, Point3)| {
        let heights = patch.iter().map(|&corner| (corner - origin).dot(normal));
        let (low, high) = heights.fold((0.0_f64, 0.0_f64), |(low, high), height| (low.min(height), high.max(height)));
        high.min(-low)
    };
    let (origin, normal) = walls.into_iter().find(|wall| reach(wall) > accuracy / 2.0).unwrap_or_else(|| {
        let spokes = patch.iter().map(|&corner| corner - middle);
        (middle, spokes.fold(Point3::default(), |a, b| if b.length() > a.length() { b } else { a }).unit())
    });
    [clip(patch, origin, normal), clip(patch, origin, normal * -1.0)]
}

/// The part of a convex patch on the side of a plane that `normal` points to.
fn clip(patch: &[Point3], origin: Point3, normal: Point3) -> Vec<Point3> {
    let mut kept = Vec::with_capacity(patch.len() + 1);
    for (i, &a) in patch.iter().enumerate() {
        let b = patch[(i + 1) % patch.len()];
        let (above_a, above_b) = ((a - origin).dot(normal), (b - origin).dot(normal));
        if above_a >= 0.0 {
            kept.push(a);
        }
        if above_a * above_b < 0.0 {
            kept.push(a.lerp(b, above_a / (above_a - above_b)));
        }
    }
    kept
}

//! Triangle meshes.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::point3::Point3;
use crate::transform3::Transform3;
use crate::triangle::Triangle;

/// Triangles over shared vertices. Seen from the front, a triangle's corners run counter-clockwise.
///
/// The methods panic on an index beyond the vertices; [`Mesh::first_bad_index`] finds one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Mesh {
    /// The corners.
    pub vertices: Vec<Point3>,
    /// Each triangle's corners, as positions in `vertices` counted from 0.
    pub triangles: Vec<[usize; 3]>,
}

impl Mesh {
    /// The first triangle that names a vertex that is not there, and that index.
    pub fn first_bad_index(&self) -> Option<(usize, usize)> {
        let beyond = |corners: &[usize; 3]| corners.iter().copied().find(|&index| index >= self.vertices.len());
        self.triangles.iter().enumerate().find_map(|(i, corners)| Some((i, beyond(corners)?)))
    }

    /// The corners of each triangle.
    pub fn corners(&self) -> impl Iterator<Item = [Point3; 3]> {
        self.triangles.iter().map(|triangle| triangle.map(|index| self.vertices[index]))
    }

    /// Adds all of `other`.
    pub fn append(&mut self, other: &Self) {
        let base = self.vertices.len();
        self.vertices.extend(&other.vertices);
        self.triangles.extend(other.triangles.iter().map(|triangle| triangle.map(|index| base + index)));
    }

    /// The image under `transform`. Fronts stay fronts, even in a mirror.
    #[must_use]
    pub fn transformed(&self, transform: Transform3) -> Self {
        let mirrors = transform.mirrors();
        Self {
            vertices: self.vertices.iter().map(|&vertex| transform.apply(vertex)).collect(),
            triangles: self.triangles.iter().map(|&[a, b, c]| if mirrors { [a, c, b] } else { [a, b, c] }).collect(),
        }
    }

    /// The area of all triangles together.
    pub fn area(&self) -> f64 {
        self.corners().map(|corners| Triangle(corners).normal().length() / 2.0).sum()
    }

    /// The volume inside a closed mesh; negative if its fronts face inwards.
    pub fn volume(&self) -> f64 {
        let origin = self.vertices.first().copied().unwrap_or_default();
        self.corners().map(|[a, b, c]| (a - origin).dot((b - origin).cross(c - origin)) / 6.0).sum()
    }

    /// Whether every edge is run as often one way as the other. Vertices at the same position count as one.
    pub fn is_closed(&self) -> bool {
        let key = |point: Point3| <[f64; 3]>::from(point).map(|coordinate| (coordinate + 0.0).to_bits());
        let edges = self.corners().flat_map(|corners| Triangle(corners).edges());
        let (mut forwards, mut backwards): (Vec<_>, Vec<_>) =
            edges.map(|(a, b)| ((key(a), key(b)), (key(b), key(a)))).unzip();
        forwards.sort_unstable();
        backwards.sort_unstable();
        !forwards.is_empty() && forwards == backwards
    }
}

//! What distance cannot show of a surface: single faces that are turned over, and narrow holes.

use std::cell::LazyCell;
use std::collections::{BTreeMap, HashMap};

use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::disjoint_sets::{join, root};
use crate::mesh::Mesh;
use crate::point3::Point3;
use crate::triangle::Triangle;
use crate::triangle_tree::TriangleTree;

/// The middle of a triangle of either mesh near which nothing of the other faces its way.
///
/// The meshes must already lie within `tolerance` of each other.
pub fn first_turned_face(wanted: &Mesh, got: &Mesh, tolerance: f64) -> Option<Point3> {
    if wanted.gap_in_step(got).is_some_and(|gap| gap <= tolerance) {
        return None;
    }
    without_like(got, wanted, tolerance).or_else(|| without_like(wanted, got, tolerance))
}

fn without_like(mesh: &Mesh, other: &Mesh, tolerance: f64) -> Option<Point3> {
    let tree = LazyCell::new(|| TriangleTree::new(other));
    // Within the tolerance a narrow triangle can be tilted any way.
    let mut broad = mesh.corners().map(Triangle).filter(|triangle| triangle.width() > 2.0 * tolerance);
    let has_like = |triangle: &Triangle| {
        let faces_alike = |candidate: Triangle| candidate.normal().dot(triangle.normal()) > 0.0;
        tree.nearest(triangle.middle(), 1.1 * tolerance, &faces_alike).is_some()
    };
    broad.find(|triangle| !has_like(triangle)).map(Triangle::middle)
}

/// A point on the rim of a hole that is wider than `weld`, or of a face that is repeated or turned over.
///
/// Vertices within `weld` of each other count as one, and a vertex may lie on another triangle's edge.
pub fn first_leak(mesh: &Mesh, weld: f64) -> Option<Point3> {
    let (points, edges) = open_edges(mesh, weld);
    let mut rim_of: Vec<usize> = (0..points.len()).collect();
    for &(from, to) in &edges {
        join(&mut rim_of, from, to);
    }
    let mut rims: BTreeMap<usize, Rim> = BTreeMap::new();
    for &(from, to) in &edges {
        let first = root(&mut rim_of, from);
        let rim = rims.entry(first).or_default();
        rim.area = rim.area + (points[from] - points[first]).cross(points[to] - points[first]) * 0.5;
        rim.length += points[from].distance(points[to]);
    }
    rims.into_iter().find(|(_, rim)| rim.area.length() > rim.length * weld / 2.0).map(|(first, _)| points[first])
}

impl Mesh {
    /// The sets of triangles that hang together. Vertices at the same position count as one.
    pub fn connected_parts(&self) -> Vec<Self> {
        let mut parents = first_equals(self);
        for &[a, b, c] in &self.triangles {
            join(&mut parents, a, b);
            join(&mut parents, a, c);
        }
        let mut parts: BTreeMap<usize, Self> = BTreeMap::new();
        for (triangle, corners) in self.triangles.iter().zip(self.corners()) {
            let alone = Self { vertices: corners.to_vec(), triangles: vec![[0, 1, 2]] };
            parts.entry(root(&mut parents, triangle[0])).or_default().append(&alone);
        }
        parts.into_values().collect()
    }
}

/// For each vertex, the first that is at the same position.
fn first_equals(mesh: &Mesh) -> Vec<usize> {
    let mut first_at = HashMap::new();
    (mesh.vertices.iter().enumerate())
        .map(|(index, &vertex)| *first_at.entry(<[f64; 3]>::from(vertex).map(f64::to_bits)).or_insert(index))
        .collect()
}

#[derive(Default)]
struct Rim {
    /// What it encloses, as a vector. Edges that only run along each other enclose nothing.
    area: Point3,
    length: f64,
}

/// The edges that are run more often one way than the other, between welded points.
fn open_edges(mesh: &Mesh, weld: f64) -> (Vec<Point3>, Vec<(usize, usize)>) {
    // Equal vertices are welded first, since that is quick and leaves few edges.
    let same = first_equals(mesh);
    let edges = mesh.triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]);
    let open = unmatched(edges.map(|(from, to)| (same[from], same[to])));

    let (mut points, mut tree) = (Vec::new(), RTree::<GeomWithData<[f64; 3], usize>>::new());
    let mut welded = |index: usize| {
        let vertex = mesh.vertices[index];
        let near = tree.locate_within_distance(vertex.into(), weld * weld).map(|point| point.data).min();
        near.unwrap_or_else(|| {
            tree.insert(GeomWithData::new(vertex.into(), points.len()));
            points.push(vertex);
            points.len() - 1
        })
    };
    let open = unmatched(open.into_iter().map(|(from, to)| (welded(from), welded(to))));
    (points, open)
}

/// What is left of `edges` once those that run opposite ways have cancelled.
fn unmatched(edges: impl Iterator<Item = (usize, usize)>) -> Vec<(usize, usize)> {
    let ends = |&(from, to): &(usize, usize)| (from.min(to), from.max(to));
    let mut edges: Vec<(usize, usize)> = edges.filter(|(from, to)| from != to).collect();
    edges.sort_unstable_by_key(ends);
    let mut left = Vec::new();
    for alike in edges.chunk_by(|a, b| ends(a) == ends(b)) {
        let (low, high) = ends(&alike[0]);
        let upwards = alike.iter().filter(|(from, to)| from < to).count();
        let downwards = alike.len() - upwards;
        let edge = if upwards > downwards { (low, high) } else { (high, low) };
        left.extend(std::iter::repeat_n(edge, upwards.abs_diff(downwards)));
    }
    left
}

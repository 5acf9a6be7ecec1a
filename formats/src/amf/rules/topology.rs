//! How the triangles of a volume join up.

use cutcert_geometry::Facet;

use crate::amf::model::{Model, Object, Volume};
use crate::amf::values::TOO_HIGH;
use crate::checker::Checker;

rules! {
    INDEX: Error, Reject, "amf.mesh.index", "7.1.2, 7.1.4", "Triangles and edges name vertices of their own object, counted from 0.";
    DEGENERATE: Error, Survive, "amf.mesh.degenerate-triangle", "7.3", "A triangle has three different vertices that are not on one line.";
    VERTEX_USE: Error, Survive, "amf.mesh.vertex-use", "7.3", "Every vertex belongs to at least three triangles.";
    EDGE_USE: Error, Survive, "amf.mesh.edge-use", "7.3",
        "Within a volume, two vertices are joined by two triangles or by none, so that the surface is closed.";
    ORIENTATION: Error, Survive, "amf.mesh.orientation", "7.3", "Triangles of a volume that share an edge agree on which side is outside.";
}

/// A closed, connected surface.
pub(super) struct Shell {
    /// The number of its largest triangle.
    pub triangle: usize,
    /// Negative if it faces inwards, as around a cavity.
    pub content: f64,
}

pub(super) fn indices_are_in_range(model: &Model, object: &Object, checker: &mut Checker) -> bool {
    let triangles =
        object.triangles.iter().zip(&object.triangle_offsets).map(|(&[a, b, c], &offset)| (a.max(b).max(c), offset));
    let edges = object.edges.iter().map(|(ends, (_, offset))| (ends[1], *offset));
    let (count, mut in_range) = (object.vertices.len(), true);
    for (index, offset) in triangles.chain(edges).filter(|(index, _)| *index as usize >= count) {
        let index = if index == TOO_HIGH { "with so high a number".to_owned() } else { index.to_string() };
        checker.report(
            &INDEX,
            model.place(offset),
            format!("there is no vertex {index}; the object has {count}, counted from 0"),
        );
        in_range = false;
    }
    in_range
}

/// The shells of each volume; none for one that a finding says is not properly closed.
pub(super) fn check(model: &Model, object: &Object, checker: &mut Checker) -> Vec<Vec<Shell>> {
    let shells: Vec<_> = object.volumes.iter().map(|volume| check_volume(model, object, volume, checker)).collect();
    let mut uses = vec![0_u8; object.vertices.len()];
    for &vertex in object.triangles.iter().flatten() {
        uses[vertex as usize] = uses[vertex as usize].saturating_add(1);
    }
    // The rim of a hole is short of triangles, and the hole has been reported.
    let least = if shells.iter().any(Vec::is_empty) { 1 } else { 3 };
    for (vertex, count) in uses.into_iter().enumerate().filter(|(_, count)| *count < least) {
        checker.report(
            &VERTEX_USE,
            model.place(object.vertex_offsets[vertex]),
            format!("vertex {vertex} belongs to {count} triangles"),
        );
    }
    shells
}

fn root(parents: &mut [u32], mut member: u32) -> u32 {
    while parents[member as usize] != member {
        parents[member as usize] = parents[parents[member as usize] as usize];
        member = parents[member as usize];
    }
    member
}

fn check_volume(model: &Model, object: &Object, volume: &Volume, checker: &mut Checker) -> Vec<Shell> {
    let (first, count, mut is_proper) = (volume.triangles.start, volume.triangles.len(), true);
    let place = |triangle: u32| model.place(object.triangle_offsets[first + triangle as usize]);
    // Each edge's ends, the lower first; its triangle; and whether that runs from the lower end.
    let mut edges: Vec<(u64, u32, bool)> = Vec::with_capacity(3 * count);
    for (triangle, &[a, b, c]) in (0..).zip(&object.triangles[volume.triangles.clone()]) {
        if Facet::new(object.corners(first + triangle as usize)).is_none() {
            checker.report(&DEGENERATE, place(triangle), format!("the vertices {a}, {b} and {c} lie on one line"));
            is_proper = false;
        }
        if a != b && b != c && c != a {
            edges.extend(
                [(a, b), (b, c), (c, a)]
                    .map(|(from, to)| (u64::from(from.min(to)) << 32 | u64::from(from.max(to)), triangle, from < to)),
            );
        }
    }
    edges.sort_unstable_by_key(|edge| edge.0);
    let mut parents: Vec<u32> = (0..count as u32).collect();
    for uses in edges.chunk_by(|a, b| a.0 == b.0) {
        let (rule, fault) = match uses {
            [one, other] if one.2 != other.2 => {
                let [a, b] = [one.1, other.1].map(|triangle| root(&mut parents, triangle));
                parents[a.max(b) as usize] = a.min(b);
                continue;
            }
            [_, _] => (&ORIENTATION, "is run the same way by both its triangles".to_owned()),
            [_] => (&EDGE_USE, "has only one triangle in this volume, which leaves it open".to_owned()),
            _ => (&EDGE_USE, format!("has {} triangles in this volume", uses.len())),
        };
        let (ends, last) = (uses[0].0, uses.iter().map(|edge| edge.1).max().unwrap_or(0));
        checker.report(
            rule,
            place(last),
            format!("the edge between the vertices {} and {} {fault}", ends >> 32, ends as u32),
        );
        is_proper = false;
    }
    if is_proper { shells(object, first, &mut parents) } else { Vec::new() }
}

fn shells(object: &Object, first: usize, parents: &mut [u32]) -> Vec<Shell> {
    let mut shells = std::collections::BTreeMap::new();
    for member in 0..parents.len() {
        let (root, triangle) = (root(parents, member as u32) as usize, first + member);
        let ([a, b, c], origin) = (object.corners(triangle), object.corners(first + root)[0]);
        let normal = (b - a).cross(c - a);
        let (shell, largest) = shells.entry(root).or_insert((Shell { triangle, content: 0.0 }, 0.0));
        shell.content += (a - origin).dot(normal) / 6.0;
        if normal.length() > *largest {
            shell.triangle = triangle;
            *largest = normal.length();
        }
    }
    shells.into_values().map(|(shell, _)| shell).collect()
}

//! Normals and edges, which curve triangles (7.2).

use std::collections::{BTreeMap, BTreeSet};

use cutcert_geometry::{CurvedTriangle, Point3};

use crate::amf::model::{Model, Object};
use crate::amf::values::{TOO_HIGH, indexes, numbers};
use crate::checker::{Checker, Meaning};
use crate::grammar::Node;
use crate::text::decimal;

rules! {
    NORMAL_LENGTH: Error, Survive, "amf.normal.length", "7.2.4", "A normal has length 1, to within a hundredth.";
    NORMAL_INWARDS: Error, Survive, "amf.normal.inwards", "7.2.4",
        "A normal points outwards: it is not behind every triangle at its vertex.";
    TANGENT: Error, Survive, "amf.edge.tangent", "7.2.6", "An edge's tangents have a direction.";
    BACKWARDS: Warning, Survive, "amf.edge.backwards", "7.2.6", "An edge's tangents point from its start towards its end.";
    EDGE_TWICE: Error, Reject, "amf.edge.repeated", "7.2.6", "One `edge` alone gives the curve between two vertices.";
    EDGE_STRAY: Error, Survive, "amf.edge.stray", "7.2.6", "An `edge` joins two vertices of one triangle.";
}

pub fn read_normal(node: Node<'_>, checker: &mut Checker) -> Point3 {
    let normal = Point3::from(numbers(node, ["nx", "ny", "nz"]));
    if (normal.length() - 1.0).abs() > 0.01 {
        checker.report(&NORMAL_LENGTH, node, format!("the normal has the length {}", decimal(normal.length(), 3)));
    }
    normal
}

fn reversed([start, end]: [Point3; 2]) -> [Point3; 2] {
    [end * -1.0, start * -1.0]
}

pub fn read_edge(node: Node<'_>, object: &mut Object, checker: &mut Checker) {
    if !node.is_sound() {
        return;
    }
    let [from, to] = indexes(node, ["v1", "v2"]);
    let tangents = [["dx1", "dy1", "dz1"], ["dx2", "dy2", "dz2"]].map(|names| Point3::from(numbers(node, names)));
    if tangents.contains(&Point3::default()) {
        checker.report_as(Meaning::Unclear, &TANGENT, node, "a tangent of this edge is zero");
    }
    let (ends, tangents) = if from < to { ([from, to], tangents) } else { ([to, from], reversed(tangents)) };
    if let Some((earlier, _)) = object.edges.insert(ends, (tangents, node.offset()))
        && !ends.contains(&TOO_HIGH)
    {
        checker.report_as(
            Meaning::unclear_if(earlier != tangents),
            &EDGE_TWICE,
            node,
            format!("another edge joins the vertices {from} and {to}"),
        );
    }
}

/// The curved form of a triangle, unless it is flat.
pub fn curved(object: &Object, triangle: usize) -> Option<CurvedTriangle> {
    let [a, b, c] = object.triangles[triangle];
    let normals = [a, b, c].map(|vertex| object.normals.get(&vertex).copied().filter(|normal| normal.length() > 0.0));
    let tangents = [(a, b), (b, c), (c, a)].map(|(from, to)| {
        let &(tangents, _) = object.edges.get(&[from.min(to), from.max(to)])?;
        Some(if from < to { tangents } else { reversed(tangents) })
    });
    (normals != [None; 3] || tangents != [None; 3])
        .then(|| CurvedTriangle::new(object.corners(triangle), normals, tangents))
}

pub(super) fn check(model: &Model, object: &Object, checker: &mut Checker) {
    if object.normals.is_empty() && object.edges.is_empty() {
        return;
    }
    let mut strays: BTreeSet<[u32; 2]> = object.edges.keys().copied().collect();
    let mut inwards = BTreeMap::new();
    for (triangle, vertices) in object.triangles.iter().enumerate() {
        let [a, b, c] = object.corners(triangle);
        for (i, &vertex) in vertices.iter().enumerate() {
            let next = vertices[(i + 1) % 3];
            strays.remove(&[vertex.min(next), vertex.max(next)]);
            if let Some(normal) = object.normals.get(&vertex) {
                *inwards.entry(vertex).or_insert(true) &= normal.dot((b - a).cross(c - a)) < 0.0;
            }
        }
    }
    for (vertex, _) in inwards.into_iter().filter(|(_, inwards)| *inwards) {
        checker.report(
            &NORMAL_INWARDS,
            model.place(object.vertex_offsets[vertex as usize]),
            format!("the normal of vertex {vertex} points inwards"),
        );
    }
    for (ends, (tangents, offset)) in object.edges.iter().filter(|(ends, _)| !strays.contains(*ends)) {
        let chord = object.vertices[ends[1] as usize] - object.vertices[ends[0] as usize];
        if tangents.iter().any(|tangent| tangent.dot(chord) < 0.0) {
            checker.report(&BACKWARDS, model.place(*offset), "a tangent of this edge points backwards");
        }
    }
    for ends in strays {
        checker.report(
            &EDGE_STRAY,
            model.place(object.edges[&ends].1),
            format!("no triangle has an edge between the vertices {} and {}", ends[0], ends[1]),
        );
    }
}

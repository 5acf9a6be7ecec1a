//! The surface that a design calls for.

use std::collections::HashSet;

use cutcert_generators::amf::design::{Design, Object, Volume};
use cutcert_geometry::{CurvedTriangle, Mesh, Point3, Transform3};

use crate::expectation::Surface;

const DEPTH: u32 = 5;

/// Every copy of an object that is built, with its map to millimetres.
pub(super) fn copies(design: &Design) -> Vec<(&Object, Transform3)> {
    let is_top = |id: &usize| {
        design
            .constellations
            .iter()
            .flat_map(|constellation| &constellation.instances)
            .all(|instance| instance.of != *id)
    };
    let ids = design
        .objects
        .iter()
        .map(|object| object.id)
        .chain(design.constellations.iter().map(|constellation| constellation.id));
    ids.filter(is_top).flat_map(|id| copies_of(design, id, Transform3::scale(design.unit_mm()))).collect()
}

fn copies_of(design: &Design, id: usize, outer: Transform3) -> Vec<(&Object, Transform3)> {
    let instances = design
        .constellations
        .iter()
        .filter(|constellation| constellation.id == id)
        .flat_map(|constellation| &constellation.instances);
    let inner = instances.flat_map(|instance| {
        let [x, y, z] = instance.turn.map(|degrees| degrees.unwrap_or(0.0).to_radians());
        let turn = Transform3::turn(1, 2, x).then(Transform3::turn(2, 0, y)).then(Transform3::turn(0, 1, z));
        copies_of(
            design,
            instance.of,
            turn.then(Transform3::shift(instance.shift.map(Option::unwrap_or_default).into())).then(outer),
        )
    });
    design.objects.iter().filter(|object| object.id == id).map(|object| (object, outer)).chain(inner).collect()
}

pub(super) fn built(object: &Object) -> impl Iterator<Item = &Volume> {
    object.volumes.iter().filter(|volume| volume.support != Some(true))
}

/// Tells whether a triangle lies between two volumes of the object.
pub(super) fn shared_faces(object: &Object) -> impl Fn([usize; 3]) -> bool {
    let all = built(object).flat_map(|volume| &volume.triangles).map(|triangle| triangle.corners);
    let backs: HashSet<[usize; 3]> = all.flat_map(|[a, b, c]| [[a, c, b], [c, b, a], [b, a, c]]).collect();
    move |corners| backs.contains(&corners)
}

#[derive(Clone, Copy, PartialEq)]
enum Curving {
    Square,
    PlainMeans,
    Ignored,
}

fn mesh(object: &Object, curving: Curving, merged: bool) -> Mesh {
    let mut mesh = Mesh { vertices: object.vertices.iter().map(|vertex| vertex.at).collect(), triangles: Vec::new() };
    let is_shared = shared_faces(object);
    let tangents = |from: usize, to: usize| -> Option<[Point3; 2]> {
        let edge = object.edges.iter().find(|edge| edge.ends == [from, to] || edge.ends == [to, from])?;
        Some(if edge.ends[0] == from { edge.tangents } else { [edge.tangents[1] * -1.0, edge.tangents[0] * -1.0] })
    };
    for corners @ [a, b, c] in built(object).flat_map(|volume| &volume.triangles).map(|triangle| triangle.corners) {
        let (normals, tangents) =
            (corners.map(|i| object.vertices[i].normal), [tangents(a, b), tangents(b, c), tangents(c, a)]);
        if curving != Curving::Ignored && (normals != [None; 3] || tangents != [None; 3]) {
            let curved = CurvedTriangle::new(corners.map(|i| object.vertices[i].at), normals, tangents);
            mesh.append(
                &if curving == Curving::PlainMeans { curved.with_plain_means() } else { curved }.flattened(DEPTH),
            );
        } else if !(merged && is_shared(corners)) {
            mesh.triangles.push(corners);
        }
    }
    mesh
}

/// Each acceptable surface, the full meaning first. Faces between volumes may be merged away, and a minimal reader
/// may ignore curvature and constellations (7.2.1, 14.2).
pub(super) fn all(design: &Design, may_simplify: bool) -> Vec<Surface> {
    let unit = design.unit_mm();
    let mut layouts = vec![copies(design)];
    if may_simplify && !design.constellations.is_empty() {
        layouts.push(design.objects.iter().map(|object| (object, Transform3::scale(unit))).collect());
    }
    let mut meshes = Vec::new();
    for layout in &layouts {
        let ways = [(Curving::Square, false), (Curving::Square, true), (Curving::PlainMeans, false)];
        for (curving, merged) in ways.into_iter().chain(may_simplify.then_some((Curving::Ignored, false))) {
            let mut whole = Mesh::default();
            layout
                .iter()
                .for_each(|(object, placement)| whole.append(&mesh(object, curving, merged).transformed(*placement)));
            if !meshes.contains(&whole) {
                meshes.push(whole);
            }
        }
    }
    meshes
        .into_iter()
        .map(|mesh| Surface { file_unit_mm: (unit != 1.0).then_some(unit), ..Surface::solid(mesh) })
        .collect()
}

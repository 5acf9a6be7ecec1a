//! The values of the area `structure`.

use std::collections::BTreeMap;

use cutcert_generators::xml3d::design::Body;
use cutcert_geometry::Point3;
use serde_json::{Value, json};

use super::scene::{Scene, corners, named, triangles};

pub(super) fn header(scene: &Scene<'_>) -> Value {
    json!(scene.model.header)
}

pub(super) fn occurrences(scene: &Scene<'_>) -> Value {
    let rows = scene.occurrences.iter().map(|occurrence| {
        let world = occurrence.world;
        let axes = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(|axis| world.apply_to_vector(axis.into()));
        let mut row = named(&scene.model.products, &occurrence.path, occurrence.reference);
        row["matrix"] = axes.into_iter().chain([world.apply(Point3::default())]).flat_map(<[f64; 3]>::from).collect();
        row
    });
    rows.collect()
}

pub(super) fn representations(scene: &Scene<'_>) -> Value {
    let mut rows = Vec::new();
    for occurrence in &scene.occurrences {
        for shape in occurrence.reference.representations.iter().map(|(_, at)| &scene.model.representations[*at]) {
            rows.push(json!({
                "path": occurrence.ids, "id": shape.id, "name": shape.name, "instance": shape.instance_name,
                "format": shape.stated_format(), "file": shape.file,
            }));
        }
    }
    rows.into()
}

pub(super) fn polylines(scene: &Scene<'_>) -> Value {
    let mut rows = Vec::new();
    for (occurrence, body) in scene.bodies() {
        for line in body.edge_sets.iter().flat_map(|(_, lines)| lines) {
            rows.push(json!({"path": occurrence.ids, "points": occurrence.polyline(&line.points)}));
        }
    }
    rows.into()
}

/// Each body in a member that is used, once, with the name of that member.
fn used_bodies<'a>(scene: &Scene<'a>) -> impl Iterator<Item = (&'a String, &'a Body)> {
    let uses = scene.occurrences.iter().flat_map(|occurrence| &occurrence.reference.representations);
    let shapes = uses.map(|(_, position)| &scene.model.representations[*position]);
    let members: BTreeMap<&String, &Vec<Body>> = shapes.map(|shape| (&shape.file, &shape.bodies)).collect();
    members.into_iter().flat_map(|(file, bodies)| bodies.iter().map(move |body| (file, body)))
}

pub(super) fn levels_of_detail(scene: &Scene<'_>) -> Value {
    let mut rows = Vec::new();
    for (file, body) in used_bodies(scene) {
        for (accuracy, faces) in &body.details {
            rows.push(
                json!({"file": file, "accuracy": accuracy, "triangles": faces.iter().flat_map(triangles).count()}),
            );
        }
    }
    rows.into()
}

pub(super) fn detail_triangles(scene: &Scene<'_>) -> Value {
    let mut rows = Vec::new();
    for (file, body) in used_bodies(scene) {
        for (accuracy, faces) in &body.details {
            for triangle in faces.iter().flat_map(triangles) {
                let corners = corners(triangle.map(|index| body.positions[index]));
                rows.push(json!({"file": file, "accuracy": accuracy, "corners": corners}));
            }
        }
    }
    rows.into()
}

fn channels(body: &Body) -> impl Iterator<Item = (usize, &Vec<Vec<f64>>)> {
    body.channels.iter().enumerate().filter(|(_, coordinates)| !coordinates.is_empty())
}

pub(super) fn vertex_buffers(scene: &Scene<'_>) -> Value {
    let rows = used_bodies(scene).filter(|(_, body)| !body.positions.is_empty()).map(|(file, body)| {
        let channels: Value =
            channels(body).map(|(channel, all)| json!({"channel": channel, "last": all.last()})).collect();
        json!({"file": file, "vertices": body.positions.len(), "normals": body.normals.len(), "channels": channels})
    });
    rows.collect()
}

pub(super) fn vertex_data(scene: &Scene<'_>) -> Value {
    let rows = scene.bodies().filter(|(_, body)| !body.positions.is_empty()).map(|(occurrence, body)| {
        let normals: Vec<Point3> =
            body.normals.iter().map(|&normal| occurrence.world.apply_to_vector(normal)).collect();
        let mut row =
            json!({"path": occurrence.ids, "positions": occurrence.points(&body.positions), "normals": normals});
        row["channels"] =
            channels(body).map(|(channel, all)| json!({"channel": channel, "coordinates": all})).collect();
        row
    });
    rows.collect()
}

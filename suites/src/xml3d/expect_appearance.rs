//! The values of the area `appearance`.

use cutcert_generators::xml3d::design::{Body, Face, Layer, Line, Polyline};
use serde_json::{Value, json};

use super::scene::{Occurrence, Scene, corners, triangles};
use crate::patterns::any_of;

/// In small letters or in capitals. Rows sort alike in both, which a tally depends on.
fn hex(color: &[f64]) -> Value {
    let channels = color.iter().chain(&[1.0]).take(4);
    let digits: String = channels.map(|channel| format!("{:02x}", (channel * 255.0).round() as u8)).collect();
    any_of([digits.clone(), digits.to_uppercase()].map(|digits| json!(format!("#{digits}"))))
}

fn style(line: &Line) -> Value {
    json!({"color": hex(&line.color), "thickness": line.thickness, "type": line.kind})
}

/// A face of an occurrence, with the colour and the materials that it has or inherits.
struct ShownFace<'a> {
    occurrence: &'a Occurrence<'a>,
    body: &'a Body,
    face: &'a Face,
    color: Option<Value>,
    layers: Option<&'a Vec<Layer>>,
}

impl ShownFace<'_> {
    /// A row for each of its triangles, which has `value` under `key`.
    fn rows(&self, key: &str, value: &Value) -> Vec<Value> {
        let row = |triangle: [usize; 3]| {
            let mut row = json!({"path": self.occurrence.ids, key: value});
            row["corners"] = corners(triangle.map(|index| self.occurrence.world.apply(self.body.positions[index])));
            row
        };
        triangles(self.face).into_iter().map(row).collect()
    }
}

fn faces<'a>(scene: &'a Scene<'a>) -> Vec<ShownFace<'a>> {
    let mut all = Vec::new();
    for (occurrence, body) in scene.bodies() {
        for (set, faces) in &body.face_sets {
            for face in faces {
                let levels = [&face.surface, set, &body.surface];
                let color = occurrence.color.or(levels.iter().find_map(|level| level.color.as_ref()));
                let layers = levels.iter().map(|level| &level.layers).find(|layers| !layers.is_empty());
                all.push(ShownFace { occurrence, body, face, color: color.map(|color| hex(color)), layers });
            }
        }
    }
    all
}

pub(super) fn colors(scene: &Scene<'_>) -> Value {
    let row =
        |it: ShownFace<'_>| json!({"path": it.occurrence.ids, "color": it.color, "count": triangles(it.face).len()});
    faces(scene).into_iter().map(row).collect()
}

pub(super) fn triangle_colors(scene: &Scene<'_>) -> Value {
    faces(scene).iter().flat_map(|shown| shown.rows("color", &json!(shown.color))).collect()
}

pub(super) fn face_materials(scene: &Scene<'_>) -> Value {
    let layer = |layer: &Layer| {
        let side = layer.side.as_deref().unwrap_or("FRONT_AND_BACK");
        json!({"material": layer.material, "channel": layer.channel, "blend": layer.blend, "side": side})
    };
    let rows = faces(scene).into_iter().filter_map(|shown| {
        let layers: Value = shown.layers?.iter().map(layer).collect();
        Some(json!({"path": shown.occurrence.ids, "triangles": triangles(shown.face).len(), "layers": layers}))
    });
    rows.collect()
}

pub(super) fn triangle_materials(scene: &Scene<'_>) -> Value {
    let rows = faces(scene).into_iter().filter_map(|shown| {
        Some(shown.rows("materials", &shown.layers?.iter().map(|layer| &*layer.material).collect()))
    });
    rows.flatten().collect()
}

/// A row for each polyline, from its occurrence and the style that it has or inherits.
fn for_polylines(scene: &Scene<'_>, row: fn(&Occurrence<'_>, &Polyline, Option<Value>) -> Value) -> Value {
    let mut rows = Vec::new();
    for (occurrence, body) in scene.bodies() {
        for (set, polylines) in &body.edge_sets {
            for polyline in polylines {
                let nearest = polyline.line.as_ref().or(set.as_ref()).or(body.line.as_ref());
                rows.push(row(occurrence, polyline, nearest.map(style)));
            }
        }
    }
    rows.into()
}

pub(super) fn lines(scene: &Scene<'_>) -> Value {
    for_polylines(scene, |occurrence, _, style| json!({"path": occurrence.ids, "style": style}))
}

pub(super) fn polyline_styles(scene: &Scene<'_>) -> Value {
    for_polylines(
        scene,
        |occurrence, polyline, style| json!({"path": occurrence.ids, "points": occurrence.polyline(&polyline.points), "style": style}),
    )
}

pub(super) fn overrides(scene: &Scene<'_>) -> Value {
    let rows = scene.model.overrides.iter().map(|property| {
        json!({
            "path": scene.model.products.ids(&property.path), "position": property.position,
            "color": property.color.as_deref().map(hex), "line": property.line.as_ref().map(style),
            "symbol": property.symbol, "visible": property.visible, "selectable": property.selectable,
        })
    });
    rows.collect()
}

pub(super) fn viewpoint(scene: &Scene<'_>) -> Value {
    let Some(view) = &scene.model.viewpoint else { return Value::Null };
    let measure = |name: &str| view.measures.get(name);
    json!({
        "type": view.kind.to_lowercase(), "position": view.position,
        "right": view.axes[0], "sight": view.axes[1], "up": view.axes[2],
        "target_distance": measure("targetDistance"), "near": measure("nearPlaneDistance"),
        "far": measure("farPlaneDistance"), "height": measure("visualizedHeight"), "field_of_view": measure("fieldOfView"),
    })
}

pub(super) fn materials(scene: &Scene<'_>) -> Value {
    let all = scene.model.materials.iter();
    all.map(|material| json!({"id": material.id, "name": material.name, "attributes": material.attributes})).collect()
}

pub(super) fn domains(scene: &Scene<'_>) -> Value {
    let rows = scene.model.materials.iter().map(|material| {
        let ([name, instance], mut images) = (material.domain_names(), Vec::from_iter(material.images()));
        images.sort_unstable();
        json!({"material": material.id, "name": name, "instance": instance, "kind": "Rendering", "images": images})
    });
    rows.collect()
}

pub(super) fn images(scene: &Scene<'_>) -> Value {
    let all = scene.model.images.iter();
    all.map(|image| json!({"id": image.id, "name": image.name, "file": image.file, "format": image.format()})).collect()
}

pub(super) fn image_files(scene: &Scene<'_>) -> Value {
    let rows = scene.model.images.iter().map(|image| {
        json!({"id": image.id, "file_name": image.file_name.as_ref().unwrap_or(&image.file), "bytes": image.bytes().len()})
    });
    rows.collect()
}

pub(super) fn connections(scene: &Scene<'_>) -> Value {
    let products = &scene.model.products;
    let rows = scene.model.connections.iter().map(|connection| {
        json!({
            "material": connection.material, "context": products.references[connection.context].id,
            "path": products.ids(&connection.path), "layer": connection.layer,
            "usage": if connection.is_core { "core" } else { "covering" }, "matrix": connection.matrix,
        })
    });
    rows.collect()
}

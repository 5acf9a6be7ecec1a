//! The area `structure`.

use std::collections::{BTreeMap, HashSet};

use serde_json::{Value, json};

use super::archive::*;
use super::assembly::{Graph, IDENTITY, Occurrence, view};
use super::mesh::{self, bodies, corners, faces, placed, positions, triangles, tuples};
use super::rows::Rows;

/// The number and the coordinates of each channel.
fn channels(archive: &Archive, buffer: Tag) -> Outcome<Vec<(f64, Vec<Vec<f64>>)>> {
    let channel = |(position, list)| {
        let stated = number(attribute(list, "channel")?)?;
        Ok((if archive.has("channels-by-order") { position as f64 } else { stated }, tuples(archive, &text(list))?))
    };
    all(buffer, "TextureCoordinates").take(archive.keeps("16-channels", 16)).enumerate().map(channel).collect()
}

fn vertex_data(archive: &Archive, occurrence: &Occurrence, body: Tag, buffer: Tag) -> Outcome<Value> {
    let turn = if archive.has("local-normals") { &IDENTITY } else { &occurrence.world };
    let mut normals = one(buffer, "Normals").map_or(Ok(Vec::new()), |list| placed(archive, &text(list), turn, 0.0))?;
    if archive.has("turns-normals") && mesh::are_normals_inwards(archive, body)? {
        normals = normals.into_iter().map(|normal| normal.map(|part| -part)).collect();
    }
    let mut row =
        json!({"path": occurrence.path, "positions": positions(archive, body, &occurrence.world)?, "normals": normals});
    let channel = |(channel, mut coordinates): (f64, Vec<Vec<f64>>)| {
        if archive.has("exchanges-coordinates") {
            coordinates.swap(0, 1);
        }
        json!({"channel": channel, "coordinates": coordinates})
    };
    row["channels"] = channels(archive, buffer)?.into_iter().map(channel).collect();
    Ok(row)
}

/// What is reported of a body once, however often it occurs.
fn add_body(archive: &Archive, file: &str, body: Tag, rows: &mut Rows) -> Outcome<()> {
    for detail in all(body, "PolygonalLOD").take(archive.keeps("16-details", 16)) {
        let (accuracy, mut count) = (number(attribute(detail, "accuracy")?)?, 0);
        let first = body.parent().filter(|_| archive.has("details-in-first-buffer")).and_then(|bag| one(bag, "Rep"));
        let points = positions(archive, first.unwrap_or(body), &IDENTITY)?;
        for face in faces(archive, detail) {
            for triangle in triangles(archive, face)? {
                count += 1;
                rows.add(
                    "detail_triangles",
                    json!({"file": file, "accuracy": accuracy, "corners": corners(&points, triangle)?}),
                );
            }
        }
        if count > 0 || !archive.has("drops-empty-details") {
            rows.add("levels_of_detail", json!({"file": file, "accuracy": accuracy, "triangles": count}));
        }
    }
    if let Some(buffer) = one(body, "VertexBuffer") {
        let count = |name| one(buffer, name).map_or(0, |list| text(list).split(',').count());
        let last = |(channel, all): (f64, Vec<Vec<f64>>)| json!({"channel": channel, "last": all.last()});
        let channels: Value = channels(archive, buffer)?.into_iter().map(last).collect();
        let (vertices, normals) = (count("Positions"), count("Normals"));
        rows.add(
            "vertex_buffers",
            json!({"file": file, "vertices": vertices, "normals": normals, "channels": channels}),
        );
    }
    Ok(())
}

pub fn structure(archive: &Archive, is_full: bool) -> Outcome<Value> {
    let view = if archive.has("applies-view") { view(archive)? } else { Vec::new() };
    let products = Graph::read(archive, "ProductStructure")?;
    let last = *products.containers.last().ok_or("no products")?;
    let mut rows = Rows::new(&["representations", "detail_triangles", "vertex_data"]);
    let (mut shapes, mut used) = (Vec::new(), HashSet::new());
    for occurrence in products.unfold(&view)? {
        shapes.extend(mesh::meshes(archive, &occurrence)?);
        if !is_full {
            continue;
        }
        let mut row = occurrence.row(archive);
        row["matrix"] = json!(if archive.has("local-matrices") { occurrence.local } else { occurrence.world });
        rows.add("occurrences", row);
        for &(instance, shape) in &occurrence.representations {
            let (format, file) = (attribute(shape, "format")?, attribute(shape, "associatedFile")?);
            if format != "TECHREP" || !archive.has("forgets-technical") {
                let row = json!({
                    "path": occurrence.path, "id": given(shape, "id"), "name": archive.name(shape),
                    "instance": archive.name(instance), "format": format, "file": file.trim_start_matches("urn:3DXML:"),
                });
                rows.add("representations", row);
            }
        }
        for (file, body) in bodies(archive, &occurrence)? {
            for line in mesh::polylines(archive, body) {
                let world = if archive.has("local-polylines") { &IDENTITY } else { &occurrence.world };
                rows.add(
                    "polylines",
                    json!({"path": occurrence.path, "points": mesh::polyline_points(archive, line, world)?}),
                );
            }
            if let Some(buffer) = one(body, "VertexBuffer").filter(|_| !archive.has("version-1")) {
                rows.add("vertex_data", vertex_data(archive, &occurrence, body, buffer)?);
            }
            if used.insert(body) {
                add_body(archive, file, body, &mut rows)?;
            }
        }
    }
    let document = if archive.has("last-header") { last.document().root_element() } else { archive.main()? };
    let fields = all(need(document, "Header")?, "*");
    let fields = fields.filter(|field| field.tag_name().name() != "Remark" || !archive.has("known-fields-only"));
    let header: BTreeMap<_, _> = fields.map(|field| (field.tag_name().name(), archive.shown(&text(field)))).collect();
    rows.set("header", json!(header));
    Ok(rows.with_meshes(archive, shapes))
}

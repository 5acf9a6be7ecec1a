//! Colours, the default view and materials.

use serde_json::{Map, Value, json};

use super::archive::*;
use super::assembly::{bodies, meshes, triangles, unfold, view};

fn color(archive: &Archive, attributes: Option<Tag>) -> Option<String> {
    let color = one(attributes?, "Color")?;
    let channel = |name: &str| {
        let written = color.attribute(name).filter(|_| name != "alpha" || !archive.has("ignores-alpha"));
        let scaled = written.and_then(|word| number(word).ok()).unwrap_or(1.0) * 255.0;
        format!("{:02x}", (scaled + if archive.has("truncates-colors") { 0.0 } else { 0.5 }) as u8)
    };
    Some(format!("#{}", ["red", "green", "blue", "alpha"].map(channel).concat()))
}

fn measure(tag: Tag, name: &str) -> Option<f64> {
    number(tag.attribute(name)?).ok()
}

fn style(archive: &Archive, line: Tag) -> Value {
    json!({"color": color(archive, Some(line)), "thickness": measure(line, "thickness"), "type": line.attribute("lineType")})
}

fn truth(word: &str) -> Outcome<bool> {
    ["false", "true", "0", "1"]
        .iter()
        .position(|spelling| *spelling == word)
        .map(|i| i % 2 == 1)
        .ok_or(format!("{word} is no truth value"))
}

fn graphic<'a>(property: Tag<'a>, name: &'static str) -> Option<Tag<'a>> {
    one(one(property, "GraphicProperties")?, name)
}

fn flag(archive: &Archive, property: Tag, name: &str) -> Outcome<Option<bool>> {
    let word = graphic(property, "GeneralAttributes").and_then(|general| general.attribute(name));
    word.map(|word| truth(word).map(|truth| truth || archive.has("only-false-hides") && word == "0")).transpose()
}

/// The attributes of one name on a primitive and on what holds it, in the order of their precedence.
fn inherited<'a>(primitive: Tag<'a>, name: &'static str, levels: usize, outer_wins: bool) -> Vec<Tag<'a>> {
    let mut found: Vec<_> = primitive.ancestors().take(levels).filter_map(|holder| one(holder, name)).collect();
    if outer_wins {
        found.reverse();
    }
    found
}

fn layers(archive: &Archive, surface: Tag) -> Outcome<Value> {
    let layer = |application| {
        let material =
            archive.follow(application, attribute(need(application, "MaterialId")?, "id")?, "CATMaterialRef")?;
        let side = application.attribute("mappingSide").unwrap_or("FRONT_AND_BACK");
        Ok(
            json!({"material": material.attribute("id"), "channel": measure(application, "mappingChannel"), "blend": application.attribute("blendType"), "side": side}),
        )
    };
    all(surface, "MaterialApplication").take(if archive.has("first-layer") { 1 } else { 99 }).map(layer).collect()
}

fn objects<'a>(archive: &'a Archive, container: &'static str, name: &'static str) -> impl Iterator<Item = Tag<'a>> {
    archive
        .document(&format!("{container}.3dxml"))
        .into_iter()
        .flat_map(move |root| all(root, container))
        .flat_map(move |holder| all(holder, name))
}

fn material(archive: &Archive, instance: Tag) -> Outcome<Value> {
    let end = |name| archive.follow(instance, text(need(instance, name)?), "CATMaterialRef");
    let (material, osm) =
        (end("IsAggregatedBy")?, archive.document(attribute(end("IsInstanceOf")?, "associatedFile")?)?);
    let mut attributes = Map::new();
    for attr in all(osm, "Feature").flat_map(|feature| all(feature, "Attr")) {
        let (name, written) = (attribute(attr, "Name")?, attribute(attr, "Value")?);
        let value = match attribute(attr, "Type")? {
            "boolean" => json!(truth(written)?),
            "external" => json!(archive.follow(attr, written, "CATRepImage")?.attribute("id")),
            _ if name.ends_with("Color") => json!(serde_json::from_str::<[f64; 3]>(written).or(Err("no colour"))?),
            _ => json!(number(written)?),
        };
        if attributes.insert(name.to_owned(), value).is_some() {
            return Err(format!("{name} is given twice"));
        }
    }
    if archive.has("material-defaults") {
        attributes.entry("Reflectivity").or_insert(json!(0.5));
    }
    Ok(json!({"id": material.attribute("id"), "name": material.attribute("name"), "attributes": attributes}))
}

fn connection(archive: &Archive, connection: Tag) -> Outcome<Value> {
    let role = |role| {
        need(
            all(connection, "PLMRelation")
                .find(|&relation| one(relation, "C_Role").map(text) == Some(role))
                .ok_or("no such role")?,
            "Ids",
        )
    };
    let mut cells: Vec<_> =
        all(connection, "*").filter(|cell| cell.tag_name().name().starts_with("V_Matrix")).collect();
    if archive.has("cells-in-text-order") {
        cells.sort_by_key(|cell| cell.tag_name().name());
    }
    Ok(json!({
        "material": ids(role("CATMaterialToReferenceLink")?).first(),
        "path": ids(role("CATMaterialDressByLink")?),
        "context": text(need(connection, "IsAggregatedBy")?),
        "layer": number(text(need(connection, "V_Layer")?))?,
        "usage": if text(need(connection, "V_Applied")?) == "1" { "core" } else { "covering" },
        "matrix": cells.into_iter().map(|cell| number(text(cell))).collect::<Outcome<Vec<_>>>()?,
    }))
}

fn viewpoint(archive: &Archive, viewpoint: Tag) -> Outcome<Value> {
    let vector = |name| numbers(text(need(viewpoint, name)?));
    let (right, up) = if archive.has("swaps-right-and-up") { ("Up", "Right") } else { ("Right", "Up") };
    Ok(json!({
        "type": id_in(schema_type(viewpoint)).trim_end_matches("ViewpointType").to_lowercase(),
        "position": vector("Position")?, "sight": vector("Sight")?, "right": vector(right)?, "up": vector(up)?,
        "target_distance": measure(viewpoint, "targetDistance"), "near": measure(viewpoint, "nearPlaneDistance"),
        "far": measure(viewpoint, "farPlaneDistance"), "height": measure(viewpoint, "visualizedHeight"),
    }))
}

fn property(archive: &Archive, property: Tag) -> Outcome<Value> {
    Ok(json!({
        "path": ids(need(property, "OccurenceId")?),
        "position": one(property, "RelativePosition").map(|matrix| numbers(text(matrix))).transpose()?,
        "color": color(archive, graphic(property, "SurfaceAttributes")),
        "line": graphic(property, "LineAttributes").map(|line| style(archive, line)),
        "visible": flag(archive, property, "visible")?, "selectable": flag(archive, property, "selectable")?,
    }))
}

pub fn appearance(archive: &Archive) -> Outcome<Value> {
    let (view, main) = (view(archive)?, archive.main()?);
    let (mut shapes, mut colors, mut lines, mut applied) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for occurrence in unfold(archive, "ProductStructure", "Instance3D", &view)? {
        let is_off =
            |name| occurrence.properties.iter().any(|&property| flag(archive, property, name) == Ok(Some(false)));
        if is_off("visible") && !archive.has("ignores-visibility")
            || is_off("selectable") && archive.has("unselectable-is-hidden")
        {
            continue;
        }
        shapes.extend(meshes(archive, &occurrence)?);
        let mut given =
            occurrence.properties.iter().filter_map(|&property| color(archive, graphic(property, "SurfaceAttributes")));
        let given = if archive.has("assembly-color-wins") { given.next() } else { given.next_back() };
        for (_, body) in bodies(archive, occurrence.reference)? {
            for face in all(body, "Faces").flat_map(|set| all(set, "Face")) {
                let surfaces = inherited(
                    face,
                    "SurfaceAttributes",
                    if archive.has("no-inheritance") { 1 } else { 3 },
                    archive.has("outer-color-wins"),
                );
                let (of_mesh, count) = (
                    surfaces.iter().find_map(|&surface| color(archive, Some(surface))),
                    triangles(archive, face)?.len(),
                );
                let color =
                    if archive.has("mesh-color-wins") { of_mesh.or(given.clone()) } else { given.clone().or(of_mesh) };
                colors.push(json!({"path": occurrence.path, "color": color, "count": count}));
                let mut searched = surfaces.into_iter().take(if archive.has("color-ends-materials") { 1 } else { 3 });
                if let Some(surface) = searched.find(|&surface| one(surface, "MaterialApplication").is_some()) {
                    applied.push(
                        json!({"path": occurrence.path, "triangles": count, "layers": layers(archive, surface)?}),
                    );
                }
            }
            for line in all(body, "Edges").flat_map(|set| all(set, "Polyline")) {
                let nearest = inherited(line, "LineAttributes", 3, archive.has("outer-line-wins"))
                    .first()
                    .map(|&attributes| style(archive, attributes));
                lines.push(json!({"path": occurrence.path, "style": nearest}));
            }
        }
    }
    let image = |image: Tag| {
        let file = image.attribute("associatedFile").map(id_in);
        json!({"id": image.attribute("id"), "name": image.attribute("name"), "file": file, "format": image.attribute("format")})
    };
    let connections = all(main, "CATMaterial").flat_map(|container| all(container, "CATMatConnection"));
    let values = json!({
        "colors": colors, "lines": lines, "face_materials": applied,
        "overrides": view.iter().map(|&tag| property(archive, tag)).collect::<Outcome<Value>>()?,
        "viewpoint": one(main, "DefaultView").and_then(|view| one(view, "Viewpoint")).map(|tag| viewpoint(archive, tag)).transpose()?,
        "materials": objects(archive, "CATMaterialRef", "MaterialDomainInstance").map(|instance| material(archive, instance)).collect::<Outcome<Value>>()?,
        "images": objects(archive, "CATRepImage", "CATRepresentationImage").map(image).collect::<Value>(),
        "connections": connections.map(|tag| connection(archive, tag)).collect::<Outcome<Value>>()?,
    });
    Ok(json!({"meshes": shapes, "values": values}))
}

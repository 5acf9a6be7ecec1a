//! Colours, line styles, materials on faces, and the default view.

use serde_json::{Value, json};

use super::archive::*;
use super::assembly::{Graph, Occurrence, Property, view};
use super::materials::{self, truth};
use super::mesh::{self, bodies, corners, faces, positions, triangles};
use super::rows::Rows;

fn measure(tag: Tag, name: &str) -> Option<f64> {
    number(given(tag, name)?).ok()
}

fn is_unset(attributes: Tag) -> bool {
    one(attributes, "Color").is_some_and(|color| measure(color, "red") == Some(-1.0))
}

fn color(archive: &Archive, attributes: Option<Tag>) -> Option<String> {
    let color = one(attributes?, "Color")?;
    let rounding = if archive.has("truncates-colors") { 0.0 } else { 0.5 };
    let channel = |name: &str| {
        let share = measure(color, name).filter(|_| name != "alpha" || !archive.has("ignores-alpha")).unwrap_or(1.0);
        let level = share * 255.0 + rounding;
        format!("{:02x}", if archive.has("unset-wraps-round") { level as i32 as u8 } else { level as u8 })
    };
    let digits = ["red", "green", "blue", "alpha"].map(channel).concat();
    let is_none = is_unset(attributes?) && !archive.has("unset-is-black") && !archive.has("unset-wraps-round")
        || digits.starts_with("000000") && archive.has("black-is-unset");
    (!is_none).then(|| format!("#{}", if archive.has("capital-digits") { digits.to_uppercase() } else { digits }))
}

fn style(archive: &Archive, line: Tag) -> Option<Value> {
    let kind = match given(line, "lineType") {
        Some("WAVY") if archive.has("unknown-lines-are-solid") => Some("SOLID"),
        Some("WAVY") if archive.has("drops-unknown-words") => None,
        kind => kind,
    };
    let thickness = measure(line, "thickness").map(|mm| if archive.has("limits-values") { mm.min(2.6) } else { mm });
    let style = json!({"color": color(archive, Some(line)), "thickness": thickness, "type": kind});
    (thickness.is_some() || !archive.has("drops-empty-styles")).then_some(style)
}

fn graphic<'a>(property: Tag<'a>, name: &'static str) -> Option<Tag<'a>> {
    one(one(property, "GraphicProperties")?, name)
}

fn flag(archive: &Archive, property: Tag, name: &str) -> Outcome<Option<bool>> {
    let word = graphic(property, "GeneralAttributes").and_then(|general| given(general, name));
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

fn layers(archive: &Archive, surface: Tag) -> Outcome<Vec<Value>> {
    let layer = |application| {
        let link = attribute(need(application, "MaterialId")?, "id")?;
        let side = given(application, "mappingSide").filter(|_| !archive.has("no-sides")).unwrap_or("FRONT_AND_BACK");
        Ok(json!({
            "material": given(archive.follow(application, link, "CATMaterialRef")?, "id"),
            "channel": measure(application, "mappingChannel"), "blend": given(application, "blendType"), "side": side,
        }))
    };
    let most = archive.keeps("first-layer", 1).min(archive.keeps("16-layers", 16));
    let mut layers = all(surface, "MaterialApplication").take(most).map(layer).collect::<Outcome<Vec<_>>>()?;
    if archive.has("layers-by-channel") {
        layers.sort_by_key(|layer| layer["channel"].to_string());
    }
    Ok(layers)
}

fn viewpoint(archive: &Archive, viewpoint: Tag) -> Outcome<Value> {
    let vector = |name| numbers(&text(need(viewpoint, name)?));
    let (right, up) = if archive.has("swaps-right-and-up") { ("Up", "Right") } else { ("Right", "Up") };
    let near = measure(viewpoint, "nearPlaneDistance").filter(|&near| near != 0.0 || !archive.has("zero-is-absent"));
    Ok(json!({
        "type": id_in(schema_type(viewpoint)).trim_end_matches("ViewpointType").to_lowercase(),
        "position": vector("Position")?, "sight": vector("Sight")?, "right": vector(right)?, "up": vector(up)?,
        "target_distance": measure(viewpoint, "targetDistance"),
        "near": near.map(|near| if archive.has("near-plane-in-front") { near.abs() } else { near }),
        "far": measure(viewpoint, "farPlaneDistance"), "height": measure(viewpoint, "visualizedHeight"),
        "field_of_view": measure(viewpoint, "fieldOfView").filter(|_| !archive.has("no-field-of-view")),
    }))
}

fn property(archive: &Archive, (path, property): &Property) -> Outcome<Value> {
    let point = graphic(*property, "PointAttributes").filter(|_| !archive.has("no-symbols"));
    Ok(json!({
        "path": path,
        "position": one(*property, "RelativePosition").map(|matrix| numbers(&text(matrix))).transpose()?,
        "color": color(archive, graphic(*property, "SurfaceAttributes")),
        "line": graphic(*property, "LineAttributes").and_then(|line| style(archive, line)),
        "symbol": point.and_then(|point| given(point, "symbolType")),
        "visible": flag(archive, *property, "visible")?, "selectable": flag(archive, *property, "selectable")?,
    }))
}

fn view_color(archive: &Archive, occurrence: &Occurrence) -> Option<String> {
    let is_own = |property: &&Tag<'_>| one(**property, "OccurenceId").is_some_and(|list| ids(list) == occurrence.path);
    let reaching = occurrence.properties.iter().filter(|property| !archive.has("own-color-only") || is_own(property));
    let mut given = reaching.filter_map(|&property| color(archive, graphic(property, "SurfaceAttributes")));
    if archive.has("assembly-color-wins") { given.next() } else { given.next_back() }
}

fn face_color(archive: &Archive, surfaces: &[Tag], of_view: Option<String>) -> Option<String> {
    let is_ended = archive.has("unset-is-no-color") && surfaces.first().is_some_and(|&surface| is_unset(surface));
    let of_mesh = surfaces.iter().filter(|_| !is_ended).find_map(|&surface| color(archive, Some(surface)));
    match (of_view, of_mesh) {
        (Some(view), Some(mesh)) if archive.has("mesh-opacity-wins") => Some(format!("{}{}", &view[..7], &mesh[7..])),
        (view, mesh) if archive.has("mesh-color-wins") => mesh.or(view),
        (view, mesh) => view.or(mesh),
    }
}

fn add_faces(archive: &Archive, occurrence: &Occurrence, body: Tag, rows: &mut Rows) -> Outcome<()> {
    let (path, faces) = (&occurrence.path, faces(archive, body));
    let points = if faces.is_empty() { Vec::new() } else { positions(archive, body, &occurrence.world)? };
    for (position, &face) in faces.iter().enumerate() {
        // A prism's lid and base have as many triangles, so counts cannot tell them apart.
        let is_cap = archive.has("exchanges-caps") && faces.len() == 3 && position > 0;
        let owner = if is_cap { faces[3 - position] } else { face };
        let levels = if archive.has("no-inheritance") { 1 } else { 3 };
        let surfaces = inherited(owner, "SurfaceAttributes", levels, archive.has("outer-color-wins"));
        let (color, triangles) =
            (face_color(archive, &surfaces, view_color(archive, occurrence)), triangles(archive, face)?);
        rows.add("colors", json!({"path": path, "color": color, "count": triangles.len()}));
        let mut searched = surfaces.into_iter().take(archive.keeps("color-ends-materials", 1));
        let surface = searched.find(|&surface| one(surface, "MaterialApplication").is_some());
        let layers = surface.map(|surface| layers(archive, surface)).transpose()?;
        for &triangle in &triangles {
            let mut corners = corners(&points, triangle)?;
            corners.rotate_left(archive.has("other-first-corner").into());
            rows.add("triangle_colors", json!({"path": path, "corners": corners, "color": color}));
            if let Some(layers) = &layers {
                let materials: Vec<&Value> = layers.iter().map(|layer| &layer["material"]).collect();
                rows.add("triangle_materials", json!({"path": path, "corners": corners, "materials": materials}));
            }
        }
        if let Some(layers) = layers {
            rows.add("face_materials", json!({"path": path, "triangles": triangles.len(), "layers": layers}));
        }
    }
    Ok(())
}

fn add_lines(archive: &Archive, occurrence: &Occurrence, body: Tag, rows: &mut Rows) -> Outcome<()> {
    let lines = mesh::polylines(archive, body);
    for (position, &line) in lines.iter().enumerate() {
        let owner = if archive.has("styles-in-reverse") { lines[lines.len() - 1 - position] } else { line };
        let nearest = inherited(owner, "LineAttributes", 3, archive.has("outer-line-wins"));
        let (path, style) = (&occurrence.path, nearest.first().and_then(|&attributes| style(archive, attributes)));
        let points = mesh::polyline_points(archive, line, &occurrence.world)?;
        rows.add("lines", json!({"path": path, "style": style}));
        rows.add("polyline_styles", json!({"path": path, "points": points, "style": style}));
    }
    Ok(())
}

pub fn appearance(archive: &Archive) -> Outcome<Value> {
    let (view, products) = (view(archive)?, Graph::read(archive, "ProductStructure")?);
    products.containers.first().ok_or("no products")?;
    let mut rows = Rows::new(&["triangle_colors", "triangle_materials", "polyline_styles", "domains", "image_files"]);
    let (occurrences, mut shapes) = (products.unfold(&view)?, Vec::new());
    for occurrence in &occurrences {
        let is_off =
            |name| occurrence.properties.iter().any(|&property| flag(archive, property, name) == Ok(Some(false)));
        if is_off("visible") && !archive.has("ignores-visibility")
            || is_off("selectable") && archive.has("unselectable-is-hidden")
        {
            continue;
        }
        shapes.extend(mesh::meshes(archive, occurrence)?);
        for (_, body) in bodies(archive, occurrence)? {
            add_faces(archive, occurrence, body, &mut rows)?;
            add_lines(archive, occurrence, body, &mut rows)?;
        }
    }
    rows.set("overrides", view.iter().map(|given| property(archive, given)).collect::<Outcome<_>>()?);
    if let Some(tag) = one(archive.main()?, "DefaultView").and_then(|view| one(view, "Viewpoint")) {
        rows.set("viewpoint", viewpoint(archive, tag)?);
    }
    materials::add(archive, &products, &occurrences, &mut rows)?;
    Ok(rows.with_meshes(archive, shapes))
}

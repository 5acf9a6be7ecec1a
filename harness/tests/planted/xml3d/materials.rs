//! Materials, images and connections.

use serde_json::{Map, Value, json};

use super::archive::*;
use super::assembly::{Graph, Occurrence};
use super::rows::Rows;

const MATERIALS: &str = "CATMaterialRef";

pub fn truth(word: &str) -> Outcome<bool> {
    let position = ["false", "true", "0", "1"].iter().position(|spelling| *spelling == word);
    position.map(|i| i % 2 == 1).ok_or_else(|| format!("{word} is no truth value"))
}

pub fn objects<'a>(archive: &'a Archive, container: &'static str, name: &'static str) -> impl Iterator<Item = Tag<'a>> {
    let document = archive.document(&format!("{container}.3dxml"));
    document.into_iter().flat_map(move |root| all(root, container)).flat_map(move |holder| all(holder, name))
}

fn attributes(archive: &Archive, osm: Tag) -> Outcome<Map<String, Value>> {
    let mut attributes = Map::new();
    let features =
        all(osm, "Feature").filter(|&feature| !archive.has("second-feature") || given(feature, "Id") == Some("2"));
    let features = features
        .filter(|&feature| archive.has("every-feature") || given(feature, "Alias") != Some("RenderingRootFeature"));
    for attr in features.flat_map(|feature| all(feature, "Attr")) {
        let (name, written) = match (attribute(attr, "Name")?, attribute(attr, "Value")?) {
            ("EmissiveCoeff", _) if archive.has("ignores-coeff") => continue,
            ("EmissiveCoeff", written) if !archive.has("keeps-coeff") => ("EmissiveCoef", written),
            pair => pair,
        };
        let value = match attribute(attr, "Type")? {
            "boolean" => json!(truth(written)? && !(written == "1" && archive.has("only-true-is-true"))),
            "external" => json!(given(archive.follow(attr, written, "CATRepImage")?, "id")),
            _ if name.ends_with("Color") => json!(serde_json::from_str::<[f64; 3]>(written).or(Err("no colour"))?),
            _ if name == "SpecularExponent" && archive.has("limits-values") => json!(number(written)?.min(1.0)),
            _ => json!(number(written)?),
        };
        if attributes.insert(name.to_owned(), value).is_some() {
            return Err(format!("{name} is given twice"));
        }
    }
    if archive.has("material-defaults") {
        attributes.entry("Reflectivity").or_insert(json!(0.5));
    }
    Ok(attributes)
}

fn add_materials(archive: &Archive, rows: &mut Rows) -> Outcome<()> {
    let (instances, mut names) = (objects(archive, MATERIALS, "MaterialDomainInstance"), Vec::new());
    for (position, instance) in instances.enumerate().take(archive.keeps("256-materials", 256)) {
        let material = archive.end(instance, "IsAggregatedBy", MATERIALS)?;
        let mut domain = archive.end(instance, "IsInstanceOf", MATERIALS)?;
        if archive.has("domains-by-order") {
            domain = objects(archive, MATERIALS, "MaterialDomain").nth(position).ok_or("no domain")?;
        }
        let (id, name) = (given(material, "id"), archive.name(material));
        if archive.has("materials-by-name") && names.contains(&name) {
            continue;
        }
        names.push(name.clone());
        let attributes = attributes(archive, archive.document(attribute(domain, "associatedFile")?)?)?;
        rows.add("materials", json!({"id": id, "name": name, "attributes": attributes}));
        let relations = all(domain, "PLMRelation").take(archive.keeps("first-texture", 1));
        let mut images: Vec<String> = relations.flat_map(|relation| all(relation, "Ids")).flat_map(ids).collect();
        images.sort();
        let (name, instance, kind) =
            (archive.name(domain), archive.name(instance), one(domain, "V_MatDomain").map(text));
        rows.add(
            "domains",
            json!({"material": id, "name": name, "instance": instance, "kind": kind, "images": images}),
        );
    }
    Ok(())
}

fn add_images(archive: &Archive, rows: &mut Rows) -> Outcome<()> {
    for image in objects(archive, "CATRepImage", "CATRepresentationImage") {
        let (id, file_name) = (given(image, "id"), text(need(image, "V_PrimaryFileName")?));
        let member = attribute(image, "associatedFile")?.trim_start_matches("urn:3DXML:");
        let file = if archive.has("images-by-file-name") { &file_name } else { member };
        let format = if archive.has("format-by-ending") { member.rsplit('.').next() } else { given(image, "format") };
        rows.add("images", json!({"id": id, "name": archive.name(image), "file": file, "format": format}));
        rows.add("image_files", json!({"id": id, "file_name": file_name, "bytes": archive.size_of(member)}));
    }
    Ok(())
}

fn add_connection(archive: &Archive, connection: Tag, shown: &[Occurrence], rows: &mut Rows) -> Outcome<()> {
    let relation = |position: usize, is_wanted: fn(&str) -> bool| {
        let mut relations = all(connection, "PLMRelation");
        let found = if archive.has("relations-by-position") {
            relations.nth(position)
        } else {
            relations.find(|&relation| one(relation, "C_Role").is_some_and(|role| is_wanted(&text(role))))
        };
        need(found.ok_or("no such role")?, "Ids").map(ids)
    };
    let material = relation(0, |role| role == "CATMaterialToReferenceLink")?;
    let path = relation(1, |role| matches!(role, "CATMaterialDressByLink" | "CATMaterialMadeOfLink"))?;
    let field = |name| one(connection, name).map(text);
    let mut cells: Vec<_> =
        all(connection, "*").filter(|cell| cell.tag_name().name().starts_with("V_Matrix")).collect();
    cells.dedup_by_key(|cell| cell.tag_name().name());
    if archive.has("cells-in-text-order") {
        cells.sort_by_key(|cell| cell.tag_name().name());
    }
    let matrix = cells.into_iter().map(|cell| number(&text(cell))).collect::<Outcome<Vec<_>>>()?;
    let usage = field("V_Applied").map(|code| if code == "1" { "core" } else { "covering" });
    if usage == Some("core") && archive.has("no-core-materials") {
        return Ok(());
    }
    let root = shown.iter().find(|occurrence| occurrence.path.is_empty()).map(|root| root.reference);
    let context =
        field("IsAggregatedBy").map(|link| archive.follow(connection, &link, "ProductStructure")).transpose()?;
    let context = if archive.has("context-is-the-root") { root } else { context };
    let row = json!({
        "material": material.first(), "path": path, "context": context.and_then(|context| given(context, "id")),
        "layer": field("V_Layer").map(|layer| number(&layer)).transpose()?, "usage": usage,
        "matrix": Some(matrix).filter(|cells| !cells.is_empty()),
    });
    if !archive.has("unfolds-contexts") || context.is_none() {
        rows.add("connections", row);
        return Ok(());
    }
    for above in shown.iter().filter(|occurrence| Some(occurrence.reference) == context) {
        let mut row = row.clone();
        row["path"] = above.path.iter().copied().chain(path.iter().map(String::as_str)).collect();
        rows.add("connections", row);
    }
    Ok(())
}

pub fn add(archive: &Archive, products: &Graph, occurrences: &[Occurrence], rows: &mut Rows) -> Outcome<()> {
    add_materials(archive, rows)?;
    add_images(archive, rows)?;
    for container in products.containers.iter().take(archive.keeps("root-document-only", 1)) {
        let holders = all(container.document().root_element(), "CATMaterial");
        for connection in holders.flat_map(|holder| all(holder, "CATMatConnection")) {
            add_connection(archive, connection, occurrences, rows)?;
        }
    }
    Ok(())
}

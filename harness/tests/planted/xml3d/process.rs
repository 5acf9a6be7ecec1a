//! Processes, resources and additions.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::archive::*;
use super::assembly::{Graph, Occurrence};
use super::materials;
use super::rows::Rows;

fn link(archive: &Archive, connection: Tag, kind: &str, containers: [&'static str; 2]) -> Outcome<Value> {
    let end = |position: usize, role: &str| {
        let mut relations = all(connection, "PLMRelation");
        let relation = match () {
            () if archive.has("ends-by-position") => relations.nth(position),
            () if archive.has("ends-as-listed") => relations.nth(position ^ usize::from(kind == "resource")),
            () => relations.find(|&relation| one(relation, "C_Role").is_some_and(|name| text(name).ends_with(role))),
        };
        let steps = all(need(relation.ok_or("an end is missing")?, "Ids")?, "id");
        steps
            .map(|step| attribute(archive.follow(step, &text(step), containers[position])?, "id"))
            .collect::<Outcome<Vec<_>>>()
    };
    Ok(json!({"kind": kind, "source": end(0, "Source")?, "target": end(1, "Target")?}))
}

fn addition<'a>(archive: &Archive, object: Tag, typed: Tag, fields: impl Iterator<Item = Tag<'a>>) -> Value {
    let shown = |field: Tag<'_>| match number(&text(field)) {
        Ok(number) if archive.has("fields-as-numbers") => number.to_string(),
        Ok(_) | Err(_) => archive.shown(&text(field)),
    };
    let mut fields: BTreeMap<_, _> = fields.map(|field| (field.tag_name().name(), shown(field))).collect();
    fields.retain(|_, text| !(text.is_empty() && archive.has("drops-empty-texts")));
    let kind = if archive.has("keeps-prefixes") { schema_type(typed) } else { id_in(schema_type(typed)) };
    json!({"on": object.tag_name().name(), "id": given(object, "id"), "type": kind, "fields": fields})
}

fn add_resource(archive: &Archive, occurrence: &Occurrence, rows: &mut Rows) {
    for extension in all(occurrence.reference, "Extension").take(archive.keeps("first-extension", 1)) {
        let (kind, field) = (id_in(schema_type(extension)), |name| one(extension, name).map(text));
        if kind == "PLMDELResTypingExtensionType" || archive.has("any-extension-is-a-resource") {
            let mut row = occurrence.row(archive);
            row["type"] = json!(field("V_MainType"));
            rows.add("resources", row);
        } else if kind == "PLMResourceManikinRefExtensionType" {
            let names =
                if archive.has("swaps-percentiles") { ["V_Stature", "V_Weight"] } else { ["V_Weight", "V_Stature"] };
            let [weight, stature] = names.map(|name| {
                let share = number(&field(name)?).ok()?;
                Some(if archive.has("whole-percentiles") { share.trunc() } else { share })
            });
            let (population, gender) = (field("V_Population"), field("V_Gender"));
            let row = json!({"path": occurrence.path, "population": population, "gender": gender, "weight": weight, "stature": stature});
            rows.add("manikins", row);
        }
    }
}

fn add_additions(archive: &Archive, object: Tag, rows: &mut Rows) {
    let is_reference = object.tag_name().name() == "Reference3D";
    let mut extensions: Vec<Tag> =
        all(object, "Extension").filter(|_| is_reference || !archive.has("references-only")).collect();
    if archive.has("extensions-by-type") {
        extensions.dedup_by_key(|extension| schema_type(*extension));
    }
    for extension in extensions {
        rows.add("extensions", addition(archive, object, extension, all(extension, "*")));
    }
    let scope = if archive.has("prefixes-of-the-root") { object.document().root_element() } else { object };
    let namespace =
        schema_type(object).split_once(':').and_then(|(prefix, _)| scope.lookup_namespace_uri(Some(prefix)));
    if let Some(namespace) = namespace.filter(|uri| uri.contains("/3DXML/")) {
        let fields = all(object, "*").filter(|field| field.tag_name().namespace() == Some(namespace));
        rows.add("customizations", addition(archive, object, object, fields));
    }
}

fn objects<'a>(container: Tag<'a>) -> impl Iterator<Item = Tag<'a>> {
    let is_own = move |object: &Tag<'_>| object.tag_name().namespace() == container.tag_name().namespace();
    all(container, "*").filter(is_own).filter(|&object| given(object, "id").is_some())
}

pub fn process(archive: &Archive) -> Outcome<Value> {
    let (main, mut rows) = (archive.main()?, Rows::new(&[]));
    let (products, processes) = (Graph::read(archive, "ProductStructure")?, Graph::read(archive, "PROCESS")?);
    products.containers.first().ok_or("no products")?;
    archive.refuse_if("needs-a-process", processes.containers.is_empty())?;
    for occurrence in products.unfold(&[])? {
        if !archive.has("root-document-only") || occurrence.reference.document().root_element() == main {
            add_resource(archive, &occurrence, &mut rows);
        }
    }
    rows.set("processes", processes.unfold(&[])?.iter().map(|step| step.row(archive)).collect());
    for (container, kind, ends) in [
        ("DELFmiFunctionalModelImplementCnx", "process", ["PROCESS", "ProductStructure"]),
        ("DELRmiResourceModelImplCnx", "resource", ["ProductStructure", "PROCESS"]),
    ] {
        for connection in all(main, container).flat_map(|holder| all(holder, "*")).take(archive.keeps("256-links", 256))
        {
            rows.add("links", link(archive, connection, kind, ends)?);
        }
    }
    for step in processes.containers.iter().copied().flat_map(objects) {
        let pair = |pair| Some((given(pair, "name")?, archive.shown(given(pair, "value")?)));
        let pairs: BTreeMap<_, _> =
            all(step, "PLMAttribute").take(archive.keeps("256-attributes", 256)).filter_map(pair).collect();
        let time = one(step, "V_EstimatedTime").and_then(|time| number(&text(time)).ok());
        let time = time.filter(|&time| time != 0.0 || !archive.has("zero-is-absent"));
        rows.add("process_attributes", json!({"id": given(step, "id"), "time": time, "attributes": pairs}));
    }
    let materials =
        materials::objects(archive, "CATMaterialRef", "*").filter(|_| !archive.has("no-material-additions"));
    for object in products.containers.iter().chain(&processes.containers).copied().flat_map(objects).chain(materials) {
        add_additions(archive, object, &mut rows);
    }
    Ok(rows.with_meshes(archive, Vec::new()))
}

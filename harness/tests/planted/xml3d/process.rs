//! Processes, resources and additions.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::archive::*;
use super::assembly::{Occurrence, unfold};

fn link(archive: &Archive, connection: Tag, kind: &str, containers: [&'static str; 2]) -> Outcome<Value> {
    let end = |position: usize, role: &str| {
        let mut relations = all(connection, "PLMRelation");
        let relation = match archive.has("ends-by-position") {
            true => relations.nth(position),
            false => relations.find(|&relation| one(relation, "C_Role").is_some_and(|name| text(name).ends_with(role))),
        };
        let steps = all(need(relation.ok_or("an end is missing")?, "Ids")?, "id");
        steps
            .map(|step| attribute(archive.follow(step, text(step), containers[position])?, "id"))
            .collect::<Outcome<Vec<_>>>()
    };
    Ok(json!({"kind": kind, "source": end(0, "Source")?, "target": end(1, "Target")?}))
}

fn addition<'a>(archive: &Archive, object: Tag, typed: Tag, fields: impl Iterator<Item = Tag<'a>>) -> Value {
    let fields: BTreeMap<_, _> = fields.map(|field| (field.tag_name().name(), text(field))).collect();
    let kind = if archive.has("keeps-prefixes") { schema_type(typed) } else { id_in(schema_type(typed)) };
    json!({"on": object.tag_name().name(), "id": object.attribute("id"), "type": kind, "fields": fields})
}

pub fn process(archive: &Archive) -> Outcome<Value> {
    let (main, products) = (archive.main()?, unfold(archive, "ProductStructure", "Instance3D", &[])?);
    let inside = |container| {
        all(main, container)
            .flat_map(|holder| all(holder, "*"))
            .filter(|object| object.tag_name().namespace() == main.tag_name().namespace())
    };
    let (mut resources, mut manikins) = (Vec::new(), Vec::new());
    for (occurrence, extension) in products
        .iter()
        .flat_map(|product| all(product.reference, "Extension").map(move |extension| (product, extension)))
    {
        let (kind, field) = (id_in(schema_type(extension)), |name| one(extension, name).map(text));
        if kind == "PLMDELResTypingExtensionType" || archive.has("any-extension-is-a-resource") {
            let mut row = occurrence.row();
            row["type"] = json!(field("V_MainType"));
            resources.push(row);
        } else if kind == "PLMResourceManikinRefExtensionType" {
            let names =
                if archive.has("swaps-percentiles") { ["V_Stature", "V_Weight"] } else { ["V_Weight", "V_Stature"] };
            let [weight, stature] = names.map(|name| number(field(name)?).ok());
            manikins.push(json!({"path": occurrence.path, "population": field("V_Population"), "gender": field("V_Gender"), "weight": weight, "stature": stature}));
        }
    }
    let of_processes = inside("DELFmiFunctionalModelImplementCnx")
        .map(|connection| link(archive, connection, "process", ["PROCESS", "ProductStructure"]));
    let of_resources = inside("DELRmiResourceModelImplCnx")
        .map(|connection| link(archive, connection, "resource", ["ProductStructure", "PROCESS"]));
    let attributes = inside("PROCESS").map(|process| {
        let pairs: BTreeMap<_, _> = all(process, "PLMAttribute").filter_map(|pair| pair.attribute("name").zip(pair.attribute("value"))).collect();
        json!({"id": process.attribute("id"), "time": one(process, "V_EstimatedTime").and_then(|time| number(text(time)).ok()), "attributes": pairs})
    });
    let extended = inside("ProductStructure")
        .filter(|object| !archive.has("references-only") || object.tag_name().name() == "Reference3D");
    let extensions = extended.flat_map(|object| {
        all(object, "Extension").map(move |extension| addition(archive, object, extension, all(extension, "*")))
    });
    let customizations = inside("ProductStructure").filter_map(|object| {
        let namespace = object
            .lookup_namespace_uri(Some(schema_type(object).split_once(':')?.0))
            .filter(|uri| uri.contains("/PRODUCT/"))?;
        Some(addition(
            archive,
            object,
            object,
            all(object, "*").filter(|field| field.tag_name().namespace() == Some(namespace)),
        ))
    });
    Ok(json!({"values": {
        "processes": unfold(archive, "PROCESS", "DELFmiFunctionInstance", &[])?.iter().map(Occurrence::row).collect::<Value>(),
        "links": of_processes.chain(of_resources).collect::<Outcome<Value>>()?,
        "resources": resources, "manikins": manikins, "process_attributes": attributes.collect::<Value>(),
        "extensions": extensions.collect::<Value>(), "customizations": customizations.collect::<Value>(),
    }}))
}

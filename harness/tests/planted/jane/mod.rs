//! A second JANE reader, with the mistakes of real implementers planted in it.

mod archive;
mod curves;
mod cutting;
mod lettering;
mod piece_values;
mod planning;
mod room;
mod solids;
mod stitching;
mod tidying;

use std::collections::HashMap;

use cutcert::formats::Request;
use libtest_mimic::Trial;
use serde_json::{Value, json};

use self::archive::{Form, Outcome, Reader, child, parse, text};
use crate::bench::Bench;
use crate::subject::{SEEDS, Setup, Subject};
use crate::trials;

pub fn trials() -> Vec<Trial> {
    let bench = Bench::new(Subject {
        format: "jane",
        read,
        tool_width_mm: cutting::TOOL_WIDTH,
        faults: include_str!("faults.txt"),
        variants: include_str!("variants.txt"),
        variant_seeds: &SEEDS[..2],
    });
    trials::of(&bench)
}

fn read(file: &[u8], request: &Request, setup: Setup) -> Outcome<Value> {
    let prefers = if setup.level == "basic" { Form::Sampled } else { Form::Vector };
    let reader = Reader { quirk: setup.quirk, prefers };
    let entries = reader.unzip(file)?;
    reader.require_room_for("entries", entries.len())?;
    reader.require_room_for("bytes of a part", entries.values().map(Vec::len).max().unwrap_or(0))?;
    let area = request.area.as_deref().unwrap();
    let of_area: &[&str] = match area {
        "cutting" => &["2d.xml"],
        "stitching" => &["assembly.xml"],
        "planning" => &["materials.xml", "production.xml"],
        _ => &["3d.xml"],
    };
    let names = of_area.iter().copied().chain(["META-INF/manifest.xml", "general.xml", "2d.xml"]);
    let is_manifest_latin_1 =
        entries.get("META-INF/manifest.xml").is_some_and(|bytes| bytes.windows(4).any(|four| four == b"8859"));
    let texts = names
        .filter_map(|name| Some(reader.decode(entries.get(name)?, is_manifest_latin_1).map(|text| (name, text))))
        .collect::<Outcome<HashMap<_, _>>>()?;
    let documents = texts.iter().map(|(name, text)| Ok((*name, parse(text)?))).collect::<Outcome<HashMap<_, _>>>()?;
    documents.values().try_for_each(|document| reader.require_room_in(document.root_element()))?;
    let root = |name: &str| documents.get(name).map(roxmltree::Document::root_element);
    let needed = |name: &str| root(name).ok_or(format!("no {name}"));
    let version = text(child(needed("META-INF/manifest.xml")?, "fileEntry")?, "versionString")?;
    if !version.starts_with("0.7.") && !reader.has("never reads the version")
        || version != "0.7.0" && reader.has("takes only revision 0")
    {
        return Err("another version".into());
    }
    let last = || reader.find(needed("3d.xml")?, "geometry", request.size.as_deref());
    let mut observation = match area {
        "cutting" => reader.cutting(needed("2d.xml")?, request)?,
        "stitching" => reader.stitching(needed("assembly.xml")?, root("2d.xml"), request)?,
        "lasts" => reader.last(last()?, request)?,
        "lasting" => reader.lasting(last()?, request)?,
        "heels" => reader.heel(last()?, request)?,
        _ => reader.planning(["2d.xml", "materials.xml", "production.xml"].map(root), request)?,
    };
    let values = &mut observation["values"];
    values["descriptions"] = reader.descriptions(needed("general.xml")?);
    for (name, notes) in of_area
        .iter()
        .chain(&["general.xml"])
        .filter_map(|name| Some((name, reader.info(root(name)?))))
        .filter(|(_, notes)| *notes != json!([]))
    {
        values["info"][name] = notes;
    }
    for (name, bytes) in entries.iter().filter(|(name, _)| !name.ends_with('/')) {
        if let Some(name) =
            name.strip_prefix("EXTRA/").filter(|name| !(reader.has("skips folders in EXTRA") && name.contains('/')))
        {
            values["extra"][name] = json!(bytes.len());
        }
    }
    if let Some(values) = values.as_object_mut().filter(|_| reader.has("is an adapter for version 1")) {
        let has_cut_list = root("2d.xml").is_some();
        let is_new = |name: &str| {
            matches!(name, "quality_areas" | "stitches") || has_cut_list && matches!(name, "shoes" | "adjustments")
        };
        values.retain(|name, _| !is_new(name));
    }
    Ok(observation)
}

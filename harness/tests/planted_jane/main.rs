//! A second JANE reader that shares no code with the first, with the mistakes of real implementers planted in it.

mod archive;
#[path = "../common/mod.rs"]
mod common;
mod curves;
mod cutting;
mod planning;
mod solids;
mod stitching;

use std::collections::HashMap;

use archive::{Q, Res, child, parse, text};
use common::{Bench, Quirk, SEEDS};
use cutcert::formats::Request;
use serde_json::{Value, json};

/// `level` is `basic` for a reader that follows the samples, or `vector`.
fn read(file: &[u8], request: &Request, q: Q<'_>, level: &str) -> Res<Value> {
    let entries = q.unzip(file)?;
    let area = request.area.as_deref().unwrap();
    let own: &[&str] = match area {
        "cutting" => &["2d.xml"],
        "stitching" => &["assembly.xml"],
        "planning" => &["materials.xml", "production.xml"],
        _ => &["3d.xml"],
    };
    let names = own.iter().copied().chain(["META-INF/manifest.xml", "general.xml", "2d.xml"]);
    let texts = names
        .filter_map(|name| Some(q.decode(entries.get(name)?).map(|text| (name, text))))
        .collect::<Res<HashMap<_, _>>>()?;
    let documents = texts.iter().map(|(name, text)| Ok((*name, parse(text)?))).collect::<Res<HashMap<_, _>>>()?;
    let root = |name: &str| documents.get(name).map(roxmltree::Document::root_element);
    let needed = |name: &str| root(name).ok_or(format!("no {name}"));
    let version = text(child(needed("META-INF/manifest.xml")?, "fileEntry")?, "versionString")?;
    if !version.starts_with("0.7.") && !q.is("never reads the version")
        || version != "0.7.0" && q.is("takes only revision 0")
    {
        return Err("another version".into());
    }
    let last = || q.find(needed("3d.xml")?, "geometry", request.size.as_deref());
    let mut observation = match area {
        "cutting" => q.cutting(needed("2d.xml")?, request, level)?,
        "stitching" => q.stitching(needed("assembly.xml")?, root("2d.xml"), request, level)?,
        "lasts" => q.last(last()?, request)?,
        "lasting" => q.lasting(last()?, request)?,
        "heels" => q.heel(last()?, request)?,
        _ => q.planning(["2d.xml", "materials.xml", "production.xml"].map(root), request)?,
    };
    let values = &mut observation["values"];
    values["descriptions"] = q.descriptions(needed("general.xml")?);
    for (name, notes) in own
        .iter()
        .chain(&["general.xml"])
        .filter_map(|name| Some((name, q.info(root(name)?))))
        .filter(|(_, notes)| *notes != json!([]))
    {
        values["info"][name] = notes;
    }
    for (name, bytes) in &entries {
        if let Some(name) =
            name.strip_prefix("EXTRA/").filter(|name| !(q.is("skips folders in EXTRA") && name.contains('/')))
        {
            values["extra"][name] = json!(bytes.len());
        }
    }
    Ok(observation)
}

fn bench(level: &str) -> Bench {
    let mut bench = match level {
        "basic" => Bench::new("jane", |file, request, quirk| read(file, request, Q(quirk), "basic")),
        _ => Bench::new("jane", |file, request, quirk| read(file, request, Q(quirk), "vector")),
    };
    bench.conditions.tool_width_mm = cutting::TOOL_WIDTH;
    bench
}

/// The quirks in `text`, one to a line under headings such as `[cutting basic]`.
fn quirks(text: &'static str) -> Vec<Quirk> {
    let mut heading = ("", "");
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines
        .filter_map(|line| match line.strip_prefix('[').and_then(|own| own.strip_suffix(']')?.split_once(' ')) {
            Some(next) => {
                heading = next;
                None
            }
            None => Some((heading.0, heading.1, line)),
        })
        .collect()
}

fn at_basic(text: &'static str, is_basic: bool) -> Vec<Quirk> {
    quirks(text).into_iter().filter(|(_, level, _)| (*level == "basic") == is_basic).collect()
}

const FAULTS: &str = include_str!("faults.txt");
const VARIANTS: &str = include_str!("variants.txt");

#[test]
fn without_a_quirk_it_is_certified() {
    bench("vector").assert_sound();
}

#[test]
fn every_fault_of_a_basic_reader_costs_the_certificate() {
    bench("basic").assert_caught(&at_basic(FAULTS, true));
}

#[test]
fn every_fault_at_a_higher_level_costs_the_certificate() {
    bench("vector").assert_caught(&at_basic(FAULTS, false));
}

#[test]
fn unusual_but_correct_readers_are_certified() {
    bench("basic").assert_certified(&at_basic(VARIANTS, true), &SEEDS[..2]);
    bench("vector").assert_certified(&at_basic(VARIANTS, false), &SEEDS[..2]);
}

#[test]
fn every_quirk_is_really_planted() {
    let source = [
        include_str!("main.rs"),
        include_str!("archive.rs"),
        include_str!("curves.rs"),
        include_str!("cutting.rs"),
        include_str!("stitching.rs"),
        include_str!("solids.rs"),
        include_str!("planning.rs"),
    ]
    .concat();
    for (.., quirk) in quirks(FAULTS).into_iter().chain(quirks(VARIANTS)).filter(|(.., quirk)| *quirk != "as it is") {
        assert!(source.contains(&format!("\"{quirk}\"")), "{quirk}");
    }
}

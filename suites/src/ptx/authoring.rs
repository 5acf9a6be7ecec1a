//! Briefs for writers of PTX, and changes for its editors.

use cutcert_formats::{Format, Limit, Options, Request, Source};
use cutcert_generators::ptx::design::Design;
use serde::Deserialize;
use serde_json::{Value, json};

use super::expect;
use super::recipe::{AREA, FORMAT};
use crate::authoring::{Authoring, Built, Change, change};

/// The largest solid that a design may be. Working out its expectation takes more than linear time.
const MAX_TRIANGLES: u64 = 100_000;

pub(super) static AUTHORING: Authoring = Authoring {
    briefs: &[
        "ptx.solids.revolution.shaft",
        "ptx.solids.revolution.handle",
        "ptx.solids.extrusion.from-origin",
        "ptx.solids.extrusion.comb",
        "ptx.solids.extrusion.cam",
        "ptx.solids.extrusion.wedge",
        "ptx.solids.extrusion.fine",
        "ptx.solids.revolution.creeping",
        "ptx.solids.large.box",
        "ptx.solids.large.stairs",
        "ptx.solids.cylinder",
        "ptx.solids.cone",
        "ptx.solids.rhombo",
        "ptx.solids.box",
        "ptx.solids.sphere",
        "ptx.solids.full.components",
        "ptx.solids.full.hexadecimal",
        "ptx.solids.full.extreme",
        "ptx.solids.full.lowest",
    ],
    changes: CHANGES,
    build,
    schema: || schemars::schema_for!(Design),
    is_optional,
};

fn longer(value: &Value) -> Value {
    json!((value.as_f64().unwrap_or(0.0) * 1000.0 + 1500.0).round() / 1000.0)
}

fn flatter(value: &Value) -> Value {
    json!(value.as_f64().unwrap_or(0.0) * 2.0)
}

/// Half the range away, whatever the fraction was.
fn other_fraction(value: &Value) -> Value {
    json!((value.as_f64().unwrap_or(0.0) * 1000.0 + 500.0).round() % 1000.0 / 1000.0)
}

fn other_byte(value: &Value) -> Value {
    json!(value.as_u64().unwrap_or(0) ^ 0x80)
}

#[rustfmt::skip]
const CHANGES: &[Change] = &[
    change("linear", "ptx.solids.revolution.shaft", "Lengthen the first section of a shaft.", "/shape/revolution/steps/1/height", longer),
    change("round", "ptx.solids.revolution.handle", "Flatten the first arc of a turned profile.", "/shape/revolution/steps/1/radius", flatter),
    change("height", "ptx.solids.extrusion.comb", "Extrude further.", "/shape/extrusion/height", longer),
    change("moveto", "ptx.solids.extrusion.plate", "Move the start of a profile.", "/shape/extrusion/start/1", longer),
    change("lineto", "ptx.solids.extrusion.plate", "Move a corner of a profile.", "/shape/extrusion/steps/1/to/0", longer),
    change("arcto", "ptx.solids.extrusion.cam", "Flatten the arc that closes a profile.", "/shape/extrusion/steps/4/radius", flatter),
    change("cylinder", "ptx.solids.cylinder", "Widen a cylinder.", "/shape/cylinder/radius", longer),
    change("cone", "ptx.solids.cone", "Raise the tip of a cone.", "/shape/cone/height", longer),
    change("rhombo", "ptx.solids.rhombo", "Lengthen a diagonal.", "/shape/rhombo/diagonals/1", longer),
    change("box", "ptx.solids.box", "Thicken a box.", "/shape/box/sides/2", longer),
    change("sphere", "ptx.solids.sphere", "Enlarge a sphere.", "/shape/sphere/radius", longer),
    change("ambient", "ptx.solids.full.components", "Change the ambient intensity.", "/appearance/ambient_intensity", other_fraction),
    change("diffuse", "ptx.solids.full.hexadecimal", "Change the red of the diffuse colour.", "/appearance/diffuse_color/bytes/0", other_byte),
    change("emissive", "ptx.solids.full.components", "Change the green of the emissive colour.", "/appearance/emissive_color/rgb/1", other_fraction),
    change("shininess", "ptx.solids.full.components", "Change the shininess.", "/appearance/shininess", other_fraction),
    change("specular", "ptx.solids.full.components", "Change the blue of the specular colour.", "/appearance/specular_color/rgb/2", other_fraction),
    change("transparency", "ptx.solids.full.components", "Change the transparency.", "/appearance/transparency", other_fraction),
];

fn build(design: &Value, _area: &str, level: &str) -> Result<Built, String> {
    let design = Design::deserialize(design).map_err(|error| error.to_string())?;
    let (bytes, request) = (design.package().to_bytes(), Request::for_area(AREA));
    // The reader only vouches that the design makes sense. The expectation does not come from it.
    let (source, mut options) = (Source::from_bytes("input.ptx", bytes.clone()), Options::default());
    options.limits.set(Limit::Triangles, MAX_TRIANGLES);
    let format = Format::named(FORMAT).expect("a suite is named after its format");
    let report = format.check(&source, &options).map_err(|error| error.to_string())?;
    if let Some(finding) = report.findings.first() {
        return Err(format!("the design is no solid: {}", finding.message));
    }
    format.show(&source, &request, &options).map_err(|error| error.to_string())?;
    Ok(Built { bytes, checks: vec![(request, expect::expectations(&design, level == "full", None))] })
}

/// A colour has two notations and a box two spellings; the appearance belongs to the level `full`.
fn is_optional(item: &str, level: &str) -> bool {
    let is_about = |words: &[&str]| words.iter().any(|word| item.contains(word));
    is_about(&["Color@", "-side-leng"])
        || level != "full" && is_about(&["appearance", "ambientIntensity", "shininess", "transparency"])
}

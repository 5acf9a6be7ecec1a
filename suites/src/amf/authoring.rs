//! Briefs for writers of AMF, and changes for its editors.

use cutcert_generators::amf::design::Design;
use serde::Deserialize;
use serde_json::{Value, json};

use super::expect::Question;
use super::ways;
use crate::authoring::{Authoring, Built, Change, change, plus, revised};

pub(super) static AUTHORING: Authoring = Authoring {
    briefs: &[
        "amf.parts.wedge",
        "amf.parts.knob",
        "amf.parts.spacer",
        "amf.parts.cavity",
        "amf.parts.unit.inch",
        "amf.parts.unit.micron",
        "amf.parts.hull",
        "amf.parts.fine.wall",
        "amf.parts.fine.triangle-in-metres",
        "amf.parts.zipped",
        "amf.parts.large.mesh",
        "amf.parts.volumes.touching",
        "amf.parts.curved.normals",
        "amf.parts.curved.edges",
        "amf.parts.instance.turn-order",
        "amf.parts.instance.nested-twice",
        "amf.parts.instance.assorted",
        "amf.parts.curved.placed",
        "amf.parts.precision",
        "amf.parts.large.build",
        "amf.parts.metadata",
        "amf.parts.metadata.awkward",
        "amf.parts.everything",
        "amf.parts.material.nested",
        "amf.parts.material.graded",
        "amf.parts.material.porous",
        "amf.parts.material.small-shares",
        "amf.parts.material.large-ids",
        "amf.parts.formula.precedence",
        "amf.parts.formula.left-to-right",
        "amf.parts.formula.powers",
        "amf.parts.formula.near-comparisons",
        "amf.parts.formula.logic-chains",
        "amf.parts.formula.trigonometry",
        "amf.parts.formula.inverse-trigonometry",
        "amf.parts.formula.rounding",
        "amf.parts.formula.logarithms",
        "amf.parts.formula.extremes",
        "amf.parts.formula.rand-sequence",
        "amf.parts.open.tex-pixels",
        "amf.parts.color.material",
        "amf.parts.color.volume",
        "amf.parts.color.triangles",
        "amf.parts.color.graded",
        "amf.parts.color.computed-faces",
        "amf.parts.color.stark",
        "amf.parts.color.sampled",
        "amf.parts.open.alpha",
        "amf.parts.open.alpha-channels",
        "amf.parts.texture.channels",
        "amf.parts.texture.tiled",
        "amf.parts.open.texture-layers",
        "amf.parts.open.texture-outside",
        "amf.parts.large.palette",
    ],
    changes: CHANGES,
    build,
    schema: || schemars::schema_for!(Design),
    is_optional,
};

fn shade(value: &Value) -> Value {
    plus(value, if value.as_f64() < Some(0.5) { 0.3 } else { -0.3 })
}

/// A direction, turned by about 12 degrees.
fn tilted(value: &Value) -> Value {
    let direction = serde_json::from_value::<cutcert_geometry::Point3>(value.clone()).unwrap_or_default();
    let aside = direction.cross([0.3, 0.5, 0.8].into()).unit();
    <[f64; 3]>::from((direction + aside * 0.2).unit()).into_iter().map(|along| plus(&json!(along), 0.0)).collect()
}

fn reversed(value: &Value) -> Value {
    value.as_array().into_iter().flatten().rev().cloned().collect()
}

#[rustfmt::skip]
const CHANGES: &[Change] = &[
    change("vertex", "amf.parts.wedge", "Move the first vertex along x", "/objects/0/vertices/0/at/0", |old| plus(old, 1.5)),
    change("unit", "amf.parts.wedge", "Change the unit, and keep the numbers", "/unit", |_| json!("inch")),
    change("volume", "amf.parts.material.volumes", "Make the first volume of the second's material", "/objects/0/volumes", |old| { let mut new = old.clone(); new[0]["material"] = old[1]["material"].clone(); new }),
    change("normal", "amf.parts.curved.normals", "Tilt the first normal", "/objects/0/vertices/0/normal", tilted),
    change("edge", "amf.parts.curved.edges", "Tilt the first tangent of the first edge", "/objects/0/edges/0/tangents/0", tilted),
    change("shift", "amf.parts.instance.copies", "Move the first instance along y", "/constellations/0/instances/0/shift/1", |old| plus(old, 12.0)),
    change("turn", "amf.parts.instance.turn-order", "Turn the instance further about x", "/constellations/0/instances/0/turn/0", |old| plus(old, 25.0)),
    change("metadata", "amf.parts.metadata", "Rename the file's contents", "/metadata/0/text", revised),
    change("share", "amf.parts.material.sum", "Raise the first share of the mixture", "/materials/0/composites/0/share", |old| plus(old, 1.0)),
    change("material-color", "amf.parts.color.material", "Change the red of the first material", "/materials/0/color/rgb/0", shade),
    change("object-color", "amf.parts.color.object", "Change the green of the object", "/objects/0/color/rgb/1", shade),
    change("volume-color", "amf.parts.color.volume", "Change the blue of the first volume", "/objects/0/volumes/0/color/rgb/2", shade),
    change("vertex-color", "amf.parts.color.vertices", "Change the red of the first vertex", "/objects/0/vertices/0/color/rgb/0", shade),
    change("triangle-color", "amf.parts.color.triangles", "Change the red of the first triangle", "/objects/0/volumes/0/triangles/0/color/rgb/0", shade),
    change("texture", "amf.parts.texture.channels", "Reverse the pixels of the first texture", "/textures/0/pixels", reversed),
    change("texmap", "amf.parts.texture.channels", "Mirror the texture on the first triangle", "/objects/0/volumes/0/triangles/0/texmap/u", |old| {
        old.as_array().into_iter().flatten().map(|u| json!(1.0 - u.as_f64().unwrap_or(0.0))).collect()
    }),
    change("fine", "amf.parts.fine.triangle-in-metres", "Move the first vertex along z", "/objects/0/vertices/0/at/2", |old| json!(old.as_f64().unwrap_or(0.0) + 0.000_012_5)),
    change("large.mesh", "amf.parts.large.mesh", "Raise the last vertex", "/objects/0/vertices/65791/at/2", |old| plus(old, 0.1)),
    change("large.palette", "amf.parts.large.palette", "Rename the last plain material", "/materials/256/metadata/0/text", revised),
    change("everything", "amf.parts.everything", "Rename the second object", "/objects/1/metadata/0/text", revised),
    change("awkward-metadata", "amf.parts.metadata.awkward", "Rename the object", "/objects/0/metadata/1/text", revised),
    change("alpha", "amf.parts.open.alpha", "Make the object more transparent", "/objects/0/color/alpha/arguments/0", |old| plus(old, 1.5)),
    change("layers", "amf.parts.texture.tiled", "Move the first corner of the first triangle through the layers", "/objects/0/volumes/0/triangles/0/texmap/w/0", |old| plus(old, 0.4)),
];

/// Coverage names are `amf parent/child`, `amf element@attribute` or `formula name`.
fn is_optional(item: &str, level: &str) -> bool {
    let mentions = |words: &[&str]| item.split([' ', '/', '@']).any(|step| words.contains(&step));
    // A writer may flatten curves, place copies itself, work out a formula or a blend, or leave out a w of 0.
    let has_another_way =
        mentions(&["edge", "normal", "constellation", "instance", "formula", "a", "wtex1", "wtex2", "wtex3"]);
    let is_appearance = mentions(&["material", "composite", "color", "texture", "texmap", "metadata"]);
    has_another_way || mentions(&["repeated"]) || is_appearance && level != "full"
}

/// Whether following `links` from every id ends, within a modest number of steps.
fn is_finite(ids: impl Iterator<Item = usize>, links: impl Fn(usize) -> Vec<usize>) -> bool {
    let mut pending: Vec<usize> = ids.collect();
    (0..100_000).any(|_| pending.pop().map(|id| pending.extend(links(id))).is_none())
}

/// What writing, and working out the expectation, take for granted.
fn is_whole(design: &Design) -> bool {
    let indices_fit = design.objects.iter().all(|object| {
        let corners = object.volumes.iter().flat_map(|volume| &volume.triangles).flat_map(|triangle| triangle.corners);
        corners.chain(object.edges.iter().flat_map(|edge| edge.ends)).all(|index| index < object.vertices.len())
    });
    let held = |id| {
        design
            .constellations
            .iter()
            .filter(|constellation| constellation.id == id)
            .flat_map(|constellation| &constellation.instances)
            .map(|instance| instance.of)
            .collect()
    };
    let mixed = |id| {
        design
            .materials
            .iter()
            .filter(|material| material.id == id)
            .flat_map(|material| &material.composites)
            .map(|composite| composite.material)
            .collect()
    };
    indices_fit
        && !design.objects.is_empty()
        && is_finite(design.constellations.iter().map(|constellation| constellation.id), held)
        && is_finite(design.materials.iter().map(|material| material.id), mixed)
}

fn build(design: &Value, area: &str, level: &str) -> Result<Built, String> {
    let design = Design::deserialize(design).map_err(|error| error.to_string())?;
    if area != "parts" {
        return Err("there is no such area".to_owned());
    } else if !is_whole(&design) {
        return Err("the design has no object, a vertex index out of range, or references without end".to_owned());
    }
    // The reference reader is the one that is asked, so no other way of reading matters.
    let ours = [ways::ours("")];
    let question = Question::new(&design, level, &ours, &[]);
    let expected = question.expectations(false).ok_or("the design has a formula or a material that means nothing")?;
    // Clause 14.1 has even a minimal writer zip its file.
    let mut package = design.package();
    package.zipped();
    Ok(Built { bytes: package.to_bytes(), checks: vec![(question.request(), expected)] })
}

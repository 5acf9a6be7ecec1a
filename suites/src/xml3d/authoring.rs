//! Briefs for writers of 3D XML, and changes for its editors.

use cutcert_formats::Request;
use cutcert_generators::xml3d::design::Model;
use cutcert_generators::xml3d::{Area, package};
use serde::Deserialize;
use serde_json::{Value, json};

use super::expect::{self, Wanted};
use super::scene::{Scene, ViewRules};
use crate::authoring::{Authoring, Built, Change, change, one_more, plus, revised};
use crate::expectation::Matching;

pub(super) static AUTHORING: Authoring = Authoring {
    briefs: &[
        "3dxml.structure.one-part",
        "3dxml.structure.nested",
        "3dxml.structure.several-representations",
        "3dxml.structure.several-bodies",
        "3dxml.structure.all-primitives",
        "3dxml.structure.square-turns",
        "3dxml.structure.fine-features",
        "3dxml.structure.large.assembly",
        "3dxml.structure.large.mesh",
        "3dxml.structure.full.header",
        "3dxml.structure.full.occurrences",
        "3dxml.structure.full.polylines",
        "3dxml.structure.full.levels-of-detail",
        "3dxml.structure.full.vertex-buffers",
        "3dxml.appearance.three-levels",
        "3dxml.appearance.alpha",
        "3dxml.appearance.hidden",
        "3dxml.appearance.view-color",
        "3dxml.appearance.every-face",
        "3dxml.appearance.pure-colors",
        "3dxml.appearance.large.scene",
        "3dxml.appearance.full.lines",
        "3dxml.appearance.full.overrides",
        "3dxml.appearance.full.parallel",
        "3dxml.appearance.full.front-view",
        "3dxml.appearance.full.few-attributes",
        "3dxml.appearance.full.layers",
        "3dxml.appearance.full.stacked",
        "3dxml.appearance.full.connections",
        "3dxml.process.process-links",
        "3dxml.process.resource-links",
        "3dxml.process.large.plan",
        "3dxml.process.full.attributes",
        "3dxml.process.full.odd-values",
        "3dxml.process.full.manikin",
        "3dxml.process.full.extensions",
        "3dxml.process.full.customization",
    ],
    changes: CHANGES,
    build,
    schema: || schemars::schema_for!(Model),
    is_optional,
};

fn further(value: &Value) -> Value {
    plus(value, 5.0)
}

/// Another share from 0 to 1. A fifth is 51 of a colour's 255 steps, so it rounds as safely as before.
fn other_share(value: &Value) -> Value {
    plus(value, if value.as_f64() < Some(0.5) { 0.2 } else { -0.2 })
}

#[rustfmt::skip]
const CHANGES: &[Change] = &[
    change("move-instance", "3dxml.structure.nested", "Move the first wheel along its axle's x axis", "/products/instances/3/matrix/9", further),
    change("move-vertex", "3dxml.structure.one-part", "Raise the first vertex", "/representations/0/bodies/0/positions/0/2", further),
    change("large.mesh", "3dxml.structure.large.mesh", "Move the tyre along the x axis", "/products/instances/1/matrix/9", further),
    change("large.assembly", "3dxml.structure.large.assembly", "Move the first rack along the x axis", "/products/instances/1/matrix/9", further),
    change("title", "3dxml.structure.full.header", "Change the title", "/header/Title", revised),
    change("rename-reference", "3dxml.structure.full.occurrences", "Rename the frame", "/products/references/1/name", revised),
    change("move-polyline", "3dxml.structure.full.polylines", "Move the start of the first polyline", "/representations/0/bodies/0/edge_sets/0/1/0/points/0/0", further),
    change("accuracy", "3dxml.structure.full.levels-of-detail", "Change the accuracy of the first level of detail", "/representations/0/bodies/0/details/0/0", further),
    change("body-color", "3dxml.appearance.body-color", "Change the red of the frame", "/representations/0/bodies/0/surface/color/0", other_share),
    change("show", "3dxml.appearance.hidden", "Show the hidden wheel", "/overrides/0/visible", |_| json!(true)),
    change("view-color", "3dxml.appearance.view-color", "Change the green of the coloured wheel", "/overrides/0/color/1", other_share),
    change("override", "3dxml.appearance.full.overrides", "Change whether an occurrence can be selected", "/overrides/0", |old| { let mut new = old.clone(); new["selectable"] = json!(old["selectable"] == false); new }),
    change("thickness", "3dxml.appearance.full.lines", "Change the thickness of the frame's lines", "/representations/0/bodies/0/line/thickness", |_| json!(2.55)),
    change("eye", "3dxml.appearance.full.parallel", "Raise the eye", "/viewpoint/position/2", further),
    change("transparency", "3dxml.appearance.full.basic-materials", "Change the first material's transparency", "/materials/0/attributes/Transparency", other_share),
    change("rename-image", "3dxml.appearance.full.textures", "Rename the first image", "/images/0/name", revised),
    change("channel", "3dxml.appearance.full.applied", "Map the frame's material by the next channel", "/representations/0/bodies/0/surface/layers/0/channel", one_more),
    change("layer", "3dxml.appearance.full.connections", "Raise the first connection by a layer", "/connections/0/layer", one_more),
    change("rename-step", "3dxml.process.two-steps", "Rename the first step", "/processes/instances/0/name", revised),
    change("retarget", "3dxml.process.process-links", "Let the first process implement the first axle", "/process_links/0/target/0", one_more),
    change("reassign", "3dxml.process.resource-links", "Give the first link to the second robot", "/resource_links/0/source/1", one_more),
    change("time", "3dxml.process.full.attributes", "Lengthen the first step", "/processes/references/1/time", further),
    change("extension", "3dxml.process.full.extensions", "Change the currency of the first axle's cost", "/products/instances/1/extensions/0/fields/1/1", |_| json!("USD")),
    change("customization", "3dxml.process.full.customization", "Change the frame's stock code", "/products/references/1/customization/fields/0/1", revised),
];

fn is_optional(item: &str, level: &str) -> bool {
    // One of several ways to say the same, or what only an open reading allows.
    #[rustfmt::skip]
    const FREE: &[&str] = &[
        "Root/", "Rep/Rep", "@triangles", "@strips", "@fans", "/SurfaceAttributes", "/LineAttributes", "PointAttributes",
        "RelativePosition", "fieldOfView", "@mappingSide", "InstanceRep@name", "MaterialDomainInstance@name",
    ];
    #[rustfmt::skip]
    const BASIC: &[&str] = &[
        "manifest", "model Model_3dxml/Header", "model Header/SchemaVersion", "model ProductStructure", "model Instance3D/",
        "model InstanceRep/", "mesh XMLRepresentation", "mesh Rep/Faces", "mesh Faces/Face", "mesh VertexBuffer/Positions",
    ];
    FREE.iter().any(|part| item.contains(part))
        || level == "basic" && !BASIC.iter().any(|start| item.starts_with(start))
}

fn build(design: &Value, area: &str, level: &str) -> Result<Built, String> {
    let model = Model::deserialize(design).map_err(|error| error.to_string())?;
    let area = Area::named(area).ok_or("there is no such area")?;
    if !model.is_whole() {
        return Err("the design has a position, an index or a path that leads nowhere".to_owned());
    }
    // These tell of names and contents that no design gives.
    let is_own = |value: &Wanted| ["representations", "domains", "image_files"].contains(&value.name);
    let scene = Scene::new(&model, area, ViewRules::OURS);
    let mut expectation = expect::expectation(&scene, area, &|value| value.is_judged_at(level) && !is_own(value));
    // A writer stamps a file with its own name and dates.
    for header in expectation.values.iter_mut().filter(|value| value.name == "header") {
        header.matching = Matching::AtLeast;
        if let Some(fields) = header.wanted.as_object_mut() {
            fields.retain(|name, _| !["Generator", "Created", "Modified"].contains(&&**name));
        }
    }
    let mut checks = vec![(Request::for_area(area.name()), vec![expectation])];
    if let Some(name) = stated_of_structure(&model, area) {
        let scene = Scene::new(&model, Area::Structure, ViewRules::OURS);
        let expectation = expect::values(&scene, Area::Structure, &|value| value.name == name);
        checks.push((Request::for_area(Area::Structure.name()), vec![expectation]));
    }
    Ok(Built { bytes: package(&model).to_bytes(), checks })
}

/// The value of the area `structure` that shows what a brief of another area states, and its own values do not.
fn stated_of_structure(model: &Model, area: Area) -> Option<&'static str> {
    let mut bodies = model.representations.iter().flat_map(|shape| &shape.bodies);
    match area {
        Area::Structure => None,
        Area::Appearance => bodies.any(|body| !body.channels.is_empty()).then_some("vertex_data"),
        Area::Process => Some("occurrences"),
    }
}

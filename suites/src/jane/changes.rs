//! The changes for editors of JANE.

use cutcert_generators::jane::tract::{Meaning, Tract};
use cutcert_geometry::Transform;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::authoring::{Change, change, one_more, plus, revised};

fn negated(value: &Value) -> Value {
    json!(value != true)
}

#[rustfmt::skip]
pub(super) const CHANGES: &[Change] = &[
    change("bulge", "jane.cutting.crescent", "Flatten an arc of a closed cut.", "/flat/sizes/0/shapes/*/1/paths/1/tracts/0/steps/0/0/arc", |v| plus(v, -0.15)),
    change("hole", "jane.cutting.brogue-row", "Enlarge the first hole of a row.", "/flat/sizes/0/shapes/*/1/paths/1/tracts/0/steps/0/1/1", |v| plus(v, 0.6)),
    change("circle", "jane.cutting.vector.circles", "Enlarge the first circle of a row.", "/flat/sizes/0/shapes/*/1/paths/2/tracts/0/steps/0/1/1", |v| plus(v, 0.6)),
    change("control-point", "jane.cutting.one-tract", "Move a control point of a perimeter.", "/flat/sizes/0/shapes/0/1/paths/0/tracts/*/steps/*/0/bezier/0/0", |v| plus(v, 2.0)),
    change("large.piece", "jane.cutting.large.piece", "Move a corner of the last hole of a panel.", "/flat/sizes/0/shapes/0/1/paths/1030/tracts/0/steps/1/1/1", |v| plus(v, 0.6)),
    change("words", "jane.cutting.text", "Change the words of a text.", "/flat/sizes/0/shapes/*/1/paths/1/tracts/0/meaning/text/text", revised),
    change("same-as", "jane.cutting.same-as-later", "Take a shared piece from the first size, not the last.", "/flat/sizes", refer_back),
    change("quality", "jane.cutting.full.quality", "Change the mechanical quality of an area.", "/flat/sizes/0/shapes/*/1/paths/3/quality/0", negated),
    change("reference-notch", "jane.cutting.full.reference-notches", "Make a reference notch a fifth shallower.", "/flat/sizes/0/shapes", |v| with_perimeters(v, shallower_notch)),
    change("tool-size", "jane.cutting.full.tool-size", "Limit the tool of a perimeter's first tract differently.", "/flat/sizes/0/shapes/*/1/paths/0/tracts/0/max_tool_size", |v| plus(v, 5.0)),
    change("notch-freedom", "jane.cutting.full.symbolic-notches", "Let a symbolic notch use both sides.", "/flat/sizes/0/shapes", |v| with_perimeters(v, free_notches)),
    change("skiving", "jane.cutting.full.skiving", "Skive the first tract alone, and deeper.", "/flat/pieces/*/skiving/0", |v| { let mut v = v.clone(); v["depth"] = plus(&v["depth"], 1.5); v["tracts"] = json!([v["tracts"][0]]); v }),
    change("direction", "jane.cutting.full.piece", "Turn a piece's direction.", "/flat/pieces/0/direction", |v| plus(v, 15.0)),
    change("measure", "jane.cutting.full.measures", "Widen a size's toe.", "/flat/sizes/0/toe_width", |v| plus(v, 2.0)),
    change("description", "jane.cutting.full.descriptions", "Rename the base model.", "/descriptions/0/1", revised),
    change("note", "jane.cutting.full.info", "Rename a note.", "/info/0/id", revised),
    change("placement", "jane.stitching.flipped", "Turn a piece on the pallet.", "/assembly/0/stitchings/0/stack/0/placement/1", |v| plus(v, 5.0)),
    change("needle", "jane.stitching.needle-points", "Move a needle point.", "/assembly/*/stitchings/*/seams/0/needles/2/0", |v| plus(v, 1.5)),
    change("width", "jane.stitching.zig-zag", "Widen a seam.", "/assembly/0/stitchings/0/seams/0/stitch/form/0", |v| plus(v, 1.5)),
    change("closed-width", "jane.stitching.closed-zig-zag", "Widen every seam.", "/assembly", widen_seams),
    change("last-point", "jane.lasts.closed", "Move a point of a last.", "/solid/items/0/samplings/0/rings/2/points/1/0/0", |v| plus(v, 1.5)),
    change("frame", "jane.lasts.alpha", "Shift a coordinate system.", "/solid/items/0/frames/1/offset/2", |v| plus(v, 10.0)),
    change("work-point", "jane.lasting.works", "Widen the carding at one point.", "/solid/items/0/works/0/paths/0/points/0/extent", |v| plus(v, 2.0)),
    change("allowed", "jane.lasting.no-work", "Allow a work path for every combination.", "", allow_all),
    change("fastening", "jane.heels.cone", "Change whether the heel is glued.", "/solid/items/0/heel/glue", negated),
    change("insole", "jane.heels.forbidden-areas", "Move a corner of the insole's nailing area.", "/solid/items/0/heel/insole/0/outline/0/1", |v| plus(v, 4.0)),
    change("heel-area", "jane.heels.cone", "Move a corner of the heel's seat.", "/solid/items/0/heel/areas/0/outline/0/1", |v| plus(v, 4.0)),
    change("apex", "jane.heels.stacked-cones", "Lean the heel's first cone.", "/solid/items/0/heel/cones/0/apexes/0/0", |v| plus(v, 25.0)),
    change("nail", "jane.heels.nail-profiles", "Lengthen a nail.", "/solid/items/0/heel/profiles/0/1/0/extent", |v| plus(v, 2.0)),
    change("shoes", "jane.planning.cut-list", "Order one more left shoe.", "/production/items/0/sizes/0/left", one_more),
    change("additional", "jane.planning.additional", "Add one more piece.", "/production/items/*/sizes/0/adjustments/0/2", one_more),
    change("except", "jane.planning.except", "Except one piece fewer.", "/production/items/*/sizes/0/adjustments/0/2", one_more),
    change("material", "jane.planning.full.materials", "Change a material.", "/materials/items/0/materials/0/id", revised),
];

/// The middle size refers to the last; this makes it refer to the first.
fn refer_back(sizes: &Value) -> Value {
    let mut changed = sizes.clone();
    let shapes = changed[1]["shapes"].as_array_mut().into_iter().flatten();
    shapes.filter_map(|shape| shape.pointer_mut("/1/same_as")).for_each(|target| *target = sizes[0]["id"].clone());
    changed
}

fn with_perimeters(shapes: &Value, alter: fn(&Value) -> Value) -> Value {
    let mut changed = shapes.clone();
    let perimeters =
        changed.as_array_mut().into_iter().flatten().filter_map(|shape| shape.pointer_mut("/1/paths/0/tracts"));
    perimeters.for_each(|tracts| *tracts = alter(tracts));
    changed
}

/// The drawn tip moves with the depth, since both describe the same notch.
fn shallower_notch(tracts: &Value) -> Value {
    let mut tracts: Vec<Tract> = Vec::deserialize(tracts).unwrap_or_default();
    if let Some(tract) = tracts.get_mut(1)
        && let Some(Meaning::ReferenceNotch { depth, .. }) = &mut tract.meaning
    {
        *depth = (*depth * 800.0).round() / 1000.0;
        tract.steps[0].1 = tract.from.lerp(tract.to(), 0.5).lerp(tract.steps[0].1, 0.8);
        tract.place(Transform::IDENTITY);
    }
    json!(tracts)
}

fn free_notches(tracts: &Value) -> Value {
    let mut changed = tracts.clone();
    let notches = changed
        .as_array_mut()
        .into_iter()
        .flatten()
        .filter_map(|tract| tract.pointer_mut("/meaning/symbolic_notch/allow_opposite"));
    notches.for_each(|allowed| *allowed = json!(true));
    changed
}

fn widen_seams(assembly: &Value) -> Value {
    let mut changed = assembly.clone();
    let stitchings =
        changed.as_array_mut().into_iter().flatten().filter_map(|size| size["stitchings"].as_array_mut()).flatten();
    stitchings
        .filter_map(|stitching| stitching.pointer_mut("/seams/0/stitch/form/0"))
        .for_each(|width| *width = plus(width, 1.5));
    changed
}

fn allow_all(project: &Value) -> Value {
    let mut changed = project.clone();
    let all: Value = project["materials"]["items"]
        .as_array()
        .into_iter()
        .flatten()
        .map(|combination| combination["id"].clone())
        .collect();
    if let Some(allowed) = changed.pointer_mut("/solid/items/0/works/0/paths/0/combinations") {
        *allowed = all;
    }
    changed
}

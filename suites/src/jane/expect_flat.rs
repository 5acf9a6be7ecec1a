//! What a design calls for in cutting.

use cutcert_generators::jane::Scene;
use cutcert_generators::jane::design::{Piece, WorkPath};
use cutcert_generators::jane::tract::{Meaning, Tract};
use cutcert_geometry::{Point, Region, Transform, flatten_all};
use serde_json::{Value, json};

use super::expect_rest::{Values, descriptions, object};
use super::features::{self, forms, has_only_samples, pen_side};
use super::terms::{Role, Terms};
use super::tolerances::{BASIC, VECTOR};
use crate::expectation::{Drawing, Expectation, Placement};
use crate::patterns::any_of;

fn drawing(paths: &[WorkPath], mirrored: bool, terms: Terms) -> Drawing {
    let placement = if mirrored { Placement::Free } else { Placement::AsDrawn };
    let mut drawing = Drawing { placement, ..Drawing::default() };
    for path in paths {
        for feature in features::of_path(path, terms) {
            drawing.add(&path.action, if mirrored { feature.transformed(Transform::MIRROR) } else { feature });
        }
    }
    // No machine works these, but a writer must write them.
    for layer in drawing.layers.iter_mut().filter(|layer| ["show", "quality"].contains(&&*layer.action)) {
        (layer.optional, layer.is_missed) = (true, terms.role == Role::Writer);
    }
    drawing
}

pub(super) fn cutting(scene: &Scene, mut terms: Terms, expectation: &mut Expectation) -> Values {
    let request = &scene.request;
    let flat = scene.project.flat.as_ref().expect("a cutting scene has pieces");
    let size =
        flat.sizes.iter().find(|size| Some(&size.id) == request.size.as_ref()).expect("the size asked for exists");
    let piece =
        flat.pieces.iter().find(|piece| Some(&piece.id) == request.piece.as_ref()).expect("the piece asked for exists");
    let (paths, mirrored) = (flat.paths(&size.id, &piece.id), request.side != Some(piece.side));
    if paths.iter().any(|path| pen_side(path, terms).is_some() || path.tracts.iter().any(has_only_samples)) {
        terms.tolerance = BASIC;
    }
    expectation.tolerance_mm = terms.tolerance;
    expectation.drawing = Some(drawing(paths, mirrored, terms));
    let measures = json!({
        "unit": size.unit, "value": size.value, "foot_length": size.foot_length,
        "toe_width": size.toe_width, "fore_fit": size.fore_fit, "heel_fit": size.heel_fit,
    });
    vec![
        ("size", measures),
        ("piece", piece_values(piece, terms)),
        ("skiving", skiving_values(piece)),
        ("paths", object(paths.iter().map(|path| (&path.id, path_values_for(path, mirrored))))),
        ("quality", request.probes.iter().map(|probe| quality_at(paths, Point::new(probe.x, probe.y))).collect()),
        ("quality_areas", paths.iter().filter_map(area_values).collect()),
    ]
}

fn level(high: bool) -> &'static str {
    if high { "high" } else { "low" }
}

fn area_values(area: &WorkPath) -> Option<Value> {
    let [mechanical, aesthetic] = area.quality?;
    Some(json!({ "path": area.id, "mechanical": level(mechanical), "aesthetic": level(aesthetic) }))
}

fn piece_values(piece: &Piece, terms: Terms) -> Value {
    // The same direction, from 0 to 360 or from -180 to 180.
    let other_turn = piece.direction + if piece.direction < 0.0 { 360.0 } else { -360.0 };
    let direction = match terms.role {
        Role::Reader if other_turn > -180.0 => any_of([json!(piece.direction), json!(other_turn)]),
        Role::Reader | Role::Writer => json!(piece.direction),
    };
    json!({
        "material_class": piece.material_class, "side": piece.side, "left_count": piece.left_count, "right_count": piece.right_count,
        "direction": direction, "direction_tolerance": piece.direction_tolerance, "descriptions": descriptions(&piece.descriptions),
    })
}

fn skiving_values(piece: &Piece) -> Value {
    let rows = piece.skiving.iter().flat_map(|skiving| skiving.tracts.iter().map(move |tract| (skiving, tract)));
    rows.map(|(skiving, tract)| {
        json!({ "tract": tract, "depth": skiving.depth, "lift": skiving.lift, "angle": skiving.angle, "visible_side": skiving.visible_side, "folding": skiving.folding })
    })
    .collect()
}

/// For the other shoe, sides and angles may be given as the file has them or as they are in the mirror.
fn path_values_for(path: &WorkPath, mirrored: bool) -> Value {
    let as_drawn = path_values(path);
    if !mirrored {
        return as_drawn;
    }
    let mut image = WorkPath { tool_side: path.tool_side.map(|side| 0.0 - side), ..path.clone() };
    for meaning in image.tracts.iter_mut().flat_map(|tract| &mut tract.meaning) {
        match meaning {
            Meaning::ReferenceNotch { side, angle, .. } => (*side, *angle) = (side.opposite(), 0.0 - *angle),
            Meaning::SymbolicNotch { side, .. } => *side = side.opposite(),
            Meaning::Text { .. } | Meaning::BareNotch(_) => {}
        }
    }
    let in_the_mirror = path_values(&image);
    if in_the_mirror == as_drawn { as_drawn } else { any_of([as_drawn, in_the_mirror]) }
}

fn path_values(path: &WorkPath) -> Value {
    let tract_values = |tract: &Tract| {
        let mut values = json!({
            "smoothness": level(tract.high_smoothness), "fidelity": level(tract.high_fidelity), "max_tool_size": tract.max_tool_size.flatten(),
        });
        match &tract.meaning {
            Some(Meaning::Text { text, height }) => values["text"] = json!({ "text": text, "height": height }),
            Some(Meaning::ReferenceNotch { side, depth, angle }) => {
                values["reference_notch"] = json!({ "side": side, "depth": depth, "angle": angle })
            }
            Some(Meaning::SymbolicNotch { side, allow_opposite }) => {
                values["symbolic_notch"] = json!({ "side": side, "allow_opposite": allow_opposite })
            }
            Some(Meaning::BareNotch(name)) => values[name.replace("Notch", "_notch")] = json!({}),
            None => {}
        }
        values
    };
    let tool_side = (!["show", "quality"].contains(&&*path.action)).then(|| path.tool_side.unwrap_or(0.0));
    json!({ "action": path.action, "tool_side": tool_side, "tracts": object(path.tracts.iter().map(|tract| (&tract.id, tract_values(tract)))) })
}

fn quality_at(paths: &[WorkPath], probe: Point) -> Value {
    let mut found = Value::Null;
    for (path, [mechanical, aesthetic]) in paths.iter().filter_map(|path| Some((path, path.quality?))) {
        let outline = flatten_all(&forms(&path.tracts, VECTOR)[0], VECTOR).expect("a design is of modest size");
        if Region::new(vec![outline.concat()]).contains(probe) {
            found = json!({ "mechanical": level(mechanical), "aesthetic": level(aesthetic) });
        }
    }
    found
}

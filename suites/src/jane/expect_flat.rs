//! What a design calls for in the plane: cutting and stitching.

use cutcert_formats::Side;
use cutcert_generators::jane::Scene;
use cutcert_generators::jane::design::{Flat, Piece, Placed, Stitching, WorkPath};
use cutcert_generators::jane::tract::{Meaning, Tract};
use cutcert_geometry::{Path, Point, Quad, Region, Transform, flatten_all};
use serde_json::{Value, json};

use super::expect_rest::{Values, descriptions, object};
use super::tolerances::{BASIC, VECTOR};
use crate::expectation::{Drawing, Expectation, Feature, Placement, Seam, WantedLayer};

/// The forms of a curve that pass: the ideal one, and at the wider tolerance the sampled one too.
fn forms(tracts: &[Tract], tolerance: f64) -> Vec<Vec<Path>> {
    let ideal = tracts.iter().flat_map(Tract::runs).collect();
    let sampled = tracts.iter().flat_map(Tract::sampled_runs).collect();
    if tolerance == VECTOR { vec![ideal] } else { vec![ideal, sampled] }
}

fn feature(tract: &Tract, tool_side: f64, tolerance: f64) -> Feature {
    let (from, to) = (tract.from, tract.to());
    let left = (to - from).left().unit();
    match &tract.meaning {
        Some(Meaning::Text { text, height }) => {
            Feature::Text { words: text.clone(), frame: Quad::swept(from, to, left * *height) }
        }
        Some(Meaning::ReferenceNotch { side, depth, angle }) => {
            let axis = (left * side.sign()).turned(angle.to_radians());
            Feature::Notch { from, to, tip: from.lerp(to, 0.5) + axis * (depth / axis.dot(left).abs()) }
        }
        Some(Meaning::SymbolicNotch { side, allow_opposite }) => {
            let reach = left * (side.sign() * from.distance(to));
            let zone = if *allow_opposite {
                Quad::swept(from - reach, to - reach, reach * 2.0)
            } else {
                Quad::swept(from, to, reach)
            };
            Feature::FreeNotch { from, to, zone }
        }
        // A notch that states nothing may still be a machine's own, on either side.
        Some(Meaning::BareNotch(_)) => {
            let reach = left * from.distance(to);
            Feature::FreeNotch { from, to, zone: Quad::swept(from - reach, to - reach, reach * 2.0) }
        }
        None => Feature::Curve { forms: forms(std::slice::from_ref(tract), tolerance), tool_side },
    }
}

pub(super) fn cutting(scene: &Scene, expectation: &mut Expectation) -> Values {
    let request = &scene.request;
    let flat = scene.project.flat.as_ref().expect("a cutting scene has pieces");
    let size =
        flat.sizes.iter().find(|size| Some(&size.id) == request.size.as_ref()).expect("the size asked for exists");
    let piece =
        flat.pieces.iter().find(|piece| Some(&piece.id) == request.piece.as_ref()).expect("the piece asked for exists");
    let (paths, mirrored) = (flat.paths(&size.id, &piece.id), request.side != Some(piece.side));
    // Between samples alone a reader may interpolate as it likes.
    if paths.iter().flat_map(|path| &path.tracts).any(|tract| tract.sampling.is_some() && !tract.has_vector) {
        expectation.tolerance_mm = BASIC;
    }
    let mut drawing = Drawing { ignored: vec!["quality".to_owned()], ..Drawing::default() };
    drawing.placement = if mirrored { Placement::Free } else { Placement::AsDrawn };
    for path in paths.iter().filter(|path| path.action != "quality") {
        for tract in &path.tracts {
            let feature = feature(tract, path.tool_side.unwrap_or(0.0), expectation.tolerance_mm);
            drawing.add(&path.action, if mirrored { feature.transformed(Transform::MIRROR) } else { feature });
        }
    }
    drawing.layers.iter_mut().for_each(|layer| layer.optional = layer.action == "show");
    expectation.drawing = Some(drawing);
    let measures = json!({
        "unit": size.unit, "value": size.value, "foot_length": size.foot_length,
        "toe_width": size.toe_width, "fore_fit": size.fore_fit, "heel_fit": size.heel_fit,
    });
    vec![
        ("size", measures),
        ("piece", piece_values(piece)),
        ("skiving", skiving_values(piece)),
        ("paths", object(paths.iter().map(|path| (&path.id, path_values(path))))),
        ("quality", request.probes.iter().map(|probe| quality_at(paths, Point::new(probe.x, probe.y))).collect()),
    ]
}

fn level(high: bool) -> &'static str {
    if high { "high" } else { "low" }
}

fn piece_values(piece: &Piece) -> Value {
    json!({
        "material_class": piece.material_class, "side": piece.side, "left_count": piece.left_count, "right_count": piece.right_count,
        "direction": piece.direction, "direction_tolerance": piece.direction_tolerance, "descriptions": descriptions(&piece.descriptions),
    })
}

fn skiving_values(piece: &Piece) -> Value {
    let rows = piece.skiving.iter().flat_map(|skiving| skiving.tracts.iter().map(move |tract| (skiving, tract)));
    rows.map(|(skiving, tract)| {
        json!({ "tract": tract, "depth": skiving.depth, "lift": skiving.lift, "angle": skiving.angle, "visible_side": skiving.visible_side, "folding": skiving.folding })
    })
    .collect()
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

fn pallet(flat: &Flat, size: &str, stack: &[Placed], tolerance: f64) -> Drawing {
    let mut features = Vec::new();
    for placed in stack {
        let (flipped, degrees, shift) = placed.placement.unwrap_or_default();
        let flip = Transform::scale(if flipped { -1.0 } else { 1.0 }, 1.0);
        let placement = flip.then(Transform::turn(degrees.to_radians())).then(Transform::shift(shift));
        features.extend(
            flat.paths(size, &placed.piece)[0]
                .tracts
                .iter()
                .map(|tract| feature(tract, 0.0, tolerance).transformed(placement)),
        );
    }
    let layers = vec![WantedLayer { action: "outline".to_owned(), optional: false, is_missed: false, features }];
    Drawing { layers, ignored: vec!["stitch".to_owned()], ..Drawing::default() }
}

pub(super) fn stitching(scene: &Scene, expectation: &mut Expectation) -> Values {
    let request = &scene.request;
    let size = scene
        .project
        .assembly
        .iter()
        .flatten()
        .find(|sewn| Some(&sewn.size) == request.size.as_ref())
        .expect("the size exists");
    let Stitching { stack, seams, descriptions: described, .. } = size
        .stitchings
        .iter()
        .find(|stitching| Some(&stitching.id) == request.item.as_ref())
        .expect("the stitching asked for exists");
    let tolerance = expectation.tolerance_mm;
    expectation.drawing = scene.project.flat.as_ref().map(|flat| pallet(flat, &size.size, stack, tolerance));
    for seam in seams {
        expectation.seams.push(match &seam.stitch {
            Some(stitch) => {
                let (width, length, swing_points) =
                    stitch.form.map_or((0.0, None, 0), |(width, length, swings)| (width, Some(length), swings));
                Seam::Stitched {
                    forms: forms(&stitch.baseline, tolerance).into_iter().map(joined).collect(),
                    width,
                    length,
                    swing_points,
                    first_peak: None,
                }
            }
            None => Seam::Listed(seam.needles.clone().unwrap_or_default()),
        });
    }
    let face = |placed: &Placed| if placed.placement.is_some_and(|(flipped, ..)| flipped) { "down" } else { "up" };
    let seam_values = seams.iter().map(|seam| {
        let tacking = |end: usize| {
            let stated = seam.stitch.as_ref()?.back_tacking[end].filter(|(count, _)| *count > 0);
            stated.map(|(count, length)| json!({ "count": count, "length": length }))
        };
        json!({ "id": seam.id, "begin_back_tacking": tacking(0), "end_back_tacking": tacking(1) })
    });
    vec![
        ("stack", stack.iter().map(|placed| json!({ "piece": placed.piece, "face": face(placed) })).collect()),
        ("seams", seam_values.collect()),
        ("stitching", json!({ "descriptions": descriptions(described) })),
    ]
}

/// A seam runs on from one tract into the next.
fn joined(runs: Vec<Path>) -> Vec<Path> {
    runs.into_iter().fold(Vec::new(), |mut joined: Vec<Path>, run| {
        match joined.last_mut() {
            Some(last) if last.end() == run.start => last.segments.extend(run.segments),
            _ => joined.push(run),
        }
        joined
    })
}

/// One expectation for each side that a zig-zag can start on.
pub(super) fn by_first_peak(either: &Expectation) -> Vec<Expectation> {
    let starting = |side: Side| {
        let mut expectation = Expectation { reading: format!("starts to the {side}"), ..either.clone() };
        for seam in &mut expectation.seams {
            if let Seam::Stitched { first_peak, .. } = seam {
                *first_peak = Some(side);
            }
        }
        expectation
    };
    vec![starting(Side::Left), starting(Side::Right)]
}

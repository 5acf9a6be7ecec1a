//! What a design calls for in stitching.

use cutcert_generators::jane::Scene;
use cutcert_generators::jane::design::{Flat, Placed, Stitch, Stitching};
use cutcert_geometry::{Path, Transform};
use serde_json::{Value, json};

use super::expect_rest::{Values, descriptions};
use super::features::{self, forms, has_only_samples};
use super::terms::Terms;
use super::tolerances::BASIC;
use crate::expectation::{Drawing, Expectation, Seam};

fn pallet(flat: &Flat, size: &str, stack: &[Placed], terms: Terms) -> Drawing {
    let mut drawing = Drawing { ignored: vec!["stitch".to_owned()], ..Drawing::default() };
    for placed in stack {
        let (flipped, degrees, shift) = placed.placement.unwrap_or_default();
        let flip = Transform::scale(if flipped { -1.0 } else { 1.0 }, 1.0);
        let placement = flip.then(Transform::turn(degrees.to_radians())).then(Transform::shift(shift));
        let perimeter = flat.paths(size, &placed.piece).first();
        for feature in perimeter.into_iter().flat_map(|perimeter| features::of_path(perimeter, terms)) {
            drawing.add("outline", feature.transformed(placement));
        }
    }
    drawing
}

fn stitch_values(stitch: &Stitch) -> Value {
    json!({
        "closed": stitch.closed,
        "width": stitch.form.map(|(width, ..)| width),
        "length": stitch.form.map(|(_, length, _)| length),
        "swing_points": stitch.form.map(|(.., swing_points)| swing_points),
    })
}

pub(super) fn stitching(scene: &Scene, mut terms: Terms, expectation: &mut Expectation) -> Values {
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
    if seams.iter().flat_map(|seam| &seam.stitch).flat_map(|stitch| &stitch.baseline).any(has_only_samples) {
        terms.tolerance = BASIC;
    }
    expectation.tolerance_mm = terms.tolerance;
    expectation.drawing = scene.project.flat.as_ref().map(|flat| pallet(flat, &size.size, stack, terms));
    for seam in seams {
        expectation.seams.push(match &seam.stitch {
            Some(stitch) => {
                let (width, length, swing_points) =
                    stitch.form.map_or((0.0, None, 0), |(width, length, swings)| (width, Some(length), swings));
                Seam::Stitched {
                    forms: forms(&stitch.baseline, terms.tolerance).into_iter().map(joined).collect(),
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
        ("stitches", seams.iter().map(|seam| seam.stitch.as_ref().map(stitch_values)).collect()),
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

//! The plausible results of each open reading.

use cutcert_formats::Side;
use cutcert_generators::jane::Scene;
use cutcert_generators::jane::design::Stitching;
use cutcert_geometry::Point;
use serde_json::json;

use super::expect::expectation;
use super::terms::Terms;
use super::tolerances::BASIC;
use crate::expectation::{Expectation, Seam};

/// The right result; or, on an open reading, one for each way of taking it, with cutcert's first.
pub(super) fn alternatives(scene: &Scene, terms: Terms, reading: Option<&str>) -> Vec<Expectation> {
    let ours = expectation(scene, terms);
    let Some(reading) = reading else { return vec![ours] };
    let with = |change: fn(&mut Scene)| {
        let mut changed = scene.clone();
        change(&mut changed);
        expectation(&changed, terms)
    };
    let ways = match reading.trim_start_matches("jane.reading.") {
        "low-fidelity" => {
            vec![
                ("follows the curve", expectation(scene, Terms { may_move: false, ..terms })),
                ("moves the curve", ours),
            ]
        }
        "gamma" => vec![("turns y towards z", ours), ("turns z towards y", with(reverse_gamma))],
        "zig-zag-start" => {
            vec![
                ("starts to the left", starting(Side::Left, &ours)),
                ("starts to the right", starting(Side::Right, &ours)),
            ]
        }
        "straight-swings" => {
            let plain = without_swing_points(&ours);
            vec![("divides each stitch", ours), ("passes over them", plain)]
        }
        "seam-defaults" => {
            vec![("leaves a piece as it is drawn", ours), ("flips a piece without `flipX`", with(flip_unplaced))]
        }
        "seam-control-points" => {
            vec![
                ("takes them as control points", ours),
                ("follows the samples", expectation(scene, Terms { tolerance: BASIC, ..terms })),
            ]
        }
        "back-taking" => {
            vec![("takes both spellings", ours), ("knows only the schema's spelling", with(drop_back_tacking))]
        }
        "zero-back-tacking" => {
            let zeros = with_zero_back_tacking(&ours);
            vec![("takes it for none", ours), ("reports the zeros", zeros)]
        }
        _ => vec![("reads it as cutcert does", ours)],
    };
    ways.into_iter().map(|(way, expectation)| Expectation { reading: way.to_owned(), ..expectation }).collect()
}

fn reverse_gamma(scene: &mut Scene) {
    for last in scene.project.solid.iter_mut().flat_map(|part| &mut part.items) {
        for frame in last.frames.iter_mut().chain(last.heel.iter_mut().map(|heel| &mut heel.frame)) {
            frame.angles[2] *= -1.0;
        }
    }
}

fn stitchings(scene: &mut Scene) -> impl Iterator<Item = &mut Stitching> {
    scene.project.assembly.iter_mut().flatten().flat_map(|size| &mut size.stitchings)
}

/// The text leaves a piece unflipped "if and only if" `flipX` is `no`.
fn flip_unplaced(scene: &mut Scene) {
    for placed in stitchings(scene).flat_map(|stitching| &mut stitching.stack) {
        placed.placement.get_or_insert((true, 0.0, Point::default()));
    }
}

fn drop_back_tacking(scene: &mut Scene) {
    for stitch in stitchings(scene).flat_map(|stitching| &mut stitching.seams).flat_map(|seam| &mut seam.stitch) {
        stitch.back_tacking = [None; 2];
    }
}

fn starting(side: Side, either: &Expectation) -> Expectation {
    let mut expectation = either.clone();
    for seam in &mut expectation.seams {
        if let Seam::Stitched { first_peak, .. } = seam {
            *first_peak = Some(side);
        }
    }
    expectation
}

fn without_swing_points(divided: &Expectation) -> Expectation {
    let mut expectation = divided.clone();
    for seam in &mut expectation.seams {
        if let Seam::Stitched { swing_points, .. } = seam {
            *swing_points = 0;
        }
    }
    expectation
}

fn with_zero_back_tacking(none: &Expectation) -> Expectation {
    let mut expectation = none.clone();
    let lists = expectation.values.iter_mut().filter(|value| value.name == "seams");
    for seam in lists.filter_map(|value| value.wanted.as_array_mut()).flatten() {
        for end in ["begin_back_tacking", "end_back_tacking"] {
            seam[end] = json!({ "count": 0, "length": 0 });
        }
    }
    expectation
}

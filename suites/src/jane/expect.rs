//! What a reader must make of a scene.

use cutcert_generators::jane::{Area, Scene, Trait};

use super::tolerances::{BASIC, LOW_FIDELITY, VECTOR};
use super::{expect_flat, expect_rest};
use crate::expectation::{Expectation, Matching};
use crate::purpose::Purpose;

/// The right result; or, on an open reading, one for each way of taking it.
pub(super) fn alternatives(scene: &Scene, traits: &[Trait], values: &[&str], purpose: &Purpose) -> Vec<Expectation> {
    let of = |scene: &Scene| {
        expectation(scene, if traits.contains(&Trait::Coarse) { VECTOR } else { BASIC }, &|name| values.contains(&name))
    };

    let labelled = |reading: &str, expectation| Expectation { reading: reading.to_owned(), ..expectation };
    let mut ours = of(scene);
    match purpose.reading.map(|reading| reading.id) {
        Some("jane.reading.low-fidelity") => {
            vec![
                labelled("follows the curve", ours.clone()),
                labelled("moves the curve", Expectation { tolerance_mm: LOW_FIDELITY, ..ours }),
            ]
        }
        Some("jane.reading.gamma") => {
            vec![
                labelled("turns y towards z", ours),
                labelled("turns z towards y", of(&expect_rest::with_gamma_reversed(scene))),
            ]
        }
        Some("jane.reading.zig-zag-start") => expect_flat::by_first_peak(&ours),
        Some(_) => vec![labelled("reads it as cutcert does", ours)],
        None => {
            // Neither a tolerance for low fidelity nor the width of a pen is known, so only the values are judged.
            if traits.contains(&Trait::LowFidelity) || traits.contains(&Trait::PenSide) {
                ours.drawing = None;
            }
            vec![ours]
        }
    }
}

/// What a scene calls for, with those further values that are judged.
pub(super) fn expectation(scene: &Scene, tolerance: f64, is_judged: &dyn Fn(&str) -> bool) -> Expectation {
    let mut expectation = Expectation::within(tolerance);
    let known = match scene.area {
        Area::Cutting => expect_flat::cutting(scene, &mut expectation),
        Area::Stitching => expect_flat::stitching(scene, &mut expectation),
        Area::Lasts => expect_rest::lasts(scene, &mut expectation),
        Area::Lasting => expect_rest::lasting(scene, &mut expectation),
        Area::Heels => expect_rest::heels(scene, &mut expectation),
        Area::Planning => expect_rest::planning(scene, &mut expectation),
    };
    for (name, wanted) in known.into_iter().chain(expect_rest::paperwork(scene)).filter(|(name, _)| is_judged(name)) {
        expectation.want(name, if name == "skiving" { Matching::Unordered } else { Matching::Exact }, wanted);
    }
    expectation
}

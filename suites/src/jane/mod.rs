//! The suite for JANE.

mod authoring;
mod broken;
mod common;
mod cutting;
mod expect_flat;
mod expect_rest;
mod other_areas;

use std::sync::OnceLock;

use cutcert_generators::Random;
use cutcert_generators::jane::{Area, Scene, Trait};

use crate::edit::Edit;
use crate::purpose::Section;
use crate::suite::Made;
use crate::{Demand, Expectation, Named, Purpose, Suite, Tolerance};

const BASIC: f64 = 0.1;
const VECTOR: f64 = 0.01;
const LOW_FIDELITY: f64 = 0.5;

pub(crate) static SUITE: Suite = Suite {
    id: "jane",
    version: 1,
    areas: &[
        Named { id: "cutting", text: "Cutting, etching and marking the pieces of `2d.xml`." },
        Named { id: "stitching", text: "Placing pieces and sewing the seams of `assembly.xml`." },
        Named { id: "lasts", text: "The surface of the lasts in `3d.xml`." },
        Named { id: "lasting", text: "Work paths for carding, nailing and gluing." },
        Named { id: "heels", text: "Where a heel and its insole take nails." },
        Named { id: "planning", text: "Materials and orders as a cut list." },
    ],
    levels: &[
        Named { id: "basic", text: "The sampled form and semantic text." },
        Named { id: "vector", text: "Also follows arcs, circles and Bézier curves." },
        Named { id: "full", text: "Also every semantic value." },
    ],
    tolerances: &[
        Tolerance { mm: BASIC, text: "from the samples or the ideal curve, and from a last's surface" },
        Tolerance { mm: VECTOR, text: "from the ideal curve, in cases of the level vector" },
        Tolerance { mm: LOW_FIDELITY, text: "for a tract of low fidelity, which decides nothing" },
    ],
    offsets_tool: true,
    list: || {
        let of_area = |area| {
            [other_areas::purposes(area), cutting::purposes(area), common::purposes(area), broken::purposes(area)]
        };
        Area::ALL.into_iter().flat_map(of_area).flatten().collect()
    },
    make,
    authoring: &authoring::AUTHORING,
    listed: OnceLock::new(),
};

/// What one purpose adds to a project.
#[derive(Default)]
struct Recipe {
    traits: Vec<Trait>,
    /// The values to judge beyond those that the area always has judged.
    values: &'static [&'static str],
    edit: Option<Edit>,
}

impl Recipe {
    fn of(traits: &[Trait]) -> Self {
        Self { traits: traits.to_vec(), ..Self::default() }
    }

    fn judging(traits: &[Trait], values: &'static [&'static str]) -> Self {
        Self { values, ..Self::of(traits) }
    }

    fn edited(traits: &[Trait], edit: Edit) -> Self {
        Self { edit: Some(edit), ..Self::of(traits) }
    }
}

fn section(area: Area, level: &'static str, clause: &'static str) -> Section {
    Section { suite: &SUITE, area: area.name(), level, clause }
}

fn make(purposes: &[&Purpose], tiny: bool, random: &mut Random) -> Option<Made> {
    let area = Area::ALL.into_iter().find(|area| area.name() == purposes[0].area)?;
    let recipes = || purposes.iter().map(|purpose| purpose.recipe::<Recipe>());
    let traits: Vec<Trait> =
        recipes().flat_map(|recipe| recipe.traits.clone()).chain(tiny.then_some(Trait::Tiny)).collect();
    let scene = Scene::draw(area, &traits, random);
    let mut package = scene.package();
    for edit in recipes().filter_map(|recipe| recipe.edit.as_ref()) {
        edit.apply(&mut package)?;
    }
    let values: Vec<&str> = recipes().flat_map(|recipe| recipe.values).copied().collect();
    let is_read = purposes.iter().all(|purpose| purpose.demand == Demand::Read);
    let expected = if is_read { expect(&scene, &traits, &values, purposes[purposes.len() - 1]) } else { Vec::new() };
    let Scene { project, request, .. } = scene;
    let design = Box::new(move || serde_json::json!(project));
    Some(Made { file_name: "input.jane".to_owned(), bytes: package.to_bytes(), request, expected, design })
}

/// The right result; or, on an open reading, one for each way of taking it.
fn expect(scene: &Scene, traits: &[Trait], values: &[&str], purpose: &Purpose) -> Vec<Expectation> {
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
fn expectation(scene: &Scene, tolerance: f64, is_judged: &dyn Fn(&str) -> bool) -> Expectation {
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
        expectation.want(
            name,
            if name == "skiving" { crate::Matching::Unordered } else { crate::Matching::Exact },
            wanted,
        );
    }
    expectation
}

//! The suite for JANE.

mod authoring;
mod broken;
mod changes;
mod common;
mod cutting;
mod expect;
mod expect_flat;
mod expect_rest;
mod expect_seams;
mod features;
mod large;
mod open_readings;
mod other_areas;
mod recipe;
mod tables;
mod terms;
mod tolerances;
mod unjudged;

use std::sync::OnceLock;

use cutcert_generators::jane::{Area, Scene, Trait};
use cutcert_generators::{Random, spellings};

use crate::case::Demand;
use crate::purpose::Purpose;
use crate::suite::{Made, Measured, Named, Scope, Suite, Tolerance};
use recipe::Recipe;
use terms::{Role, Terms};
use tolerances::{BASIC, VECTOR};

pub(crate) static SUITE: Suite = Suite {
    id: "jane",
    version: 2,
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
        Tolerance {
            mm: BASIC,
            measures: Measured::Strokes,
            text: "from the samples or the ideal curve, with 0.5 mm more for a tract of low fidelity",
        },
        Tolerance { mm: BASIC, measures: Measured::Surfaces, text: "from a last's surface" },
        Tolerance { mm: VECTOR, measures: Measured::Strokes, text: "from the ideal curve, from the level vector up" },
    ],
    offsets_tool: true,
    unjudged: unjudged::UNJUDGED,
    sizes: large::SIZES,
    list,
    make,
    authoring: &authoring::AUTHORING,
    listed: OnceLock::new(),
};

fn list(suite: &'static Suite) -> Vec<Purpose> {
    let groups = [other_areas::purposes, cutting::purposes, common::purposes, large::purposes, broken::purposes];
    Area::ALL.into_iter().flat_map(|area| groups.map(|group| group(suite, area))).flatten().collect()
}

/// Of how many purposes a jumble has the traits.
const IN_A_JUMBLE: usize = 12;

fn make(purposes: &[&Purpose], Scope { tiny, level }: Scope, random: &mut Random) -> Option<Made> {
    let area = Area::ALL.into_iter().find(|area| area.name() == purposes[0].area)?;
    let recipes = || purposes.iter().map(|purpose| purpose.recipe::<Recipe>());
    let company = purposes[0].company(IN_A_JUMBLE, random);
    let lenders = recipes().chain(company.iter().map(|purpose| purpose.recipe::<Recipe>()));
    let traits: Vec<Trait> =
        lenders.flat_map(|recipe| recipe.traits.clone()).chain(tiny.then_some(Trait::Tiny)).collect();
    let scene = Scene::draw(area, &traits, random);
    let mut package = scene.package();
    for edit in recipes().filter_map(|recipe| recipe.edit.as_ref()) {
        edit.apply(&mut package)?;
    }
    if purposes[0].is_jumble() {
        spellings::at_random(&mut package, random);
    }
    let is_read = purposes.iter().all(|purpose| purpose.demand == Demand::Read);
    let reading = purposes[purposes.len() - 1].reading.map(|reading| reading.id);
    let terms = Terms::new(Role::Reader, level);
    let expected = if is_read { open_readings::alternatives(&scene, terms, reading) } else { Vec::new() };
    let Scene { project, request, .. } = scene;
    let design = Box::new(move || serde_json::json!(authoring::briefed(project, level)));
    Some(Made { file_name: "input.jane".to_owned(), bytes: package.to_bytes(), request, expected, design })
}

//! The suite for JANE.

mod authoring;
mod broken;
mod common;
mod cutting;
mod expect;
mod expect_flat;
mod expect_rest;
mod other_areas;
mod recipe;
mod tables;
mod tolerances;

use std::sync::OnceLock;

use cutcert_generators::Random;
use cutcert_generators::jane::{Area, Scene, Trait};

use crate::case::Demand;
use crate::purpose::Purpose;
use crate::suite::{Made, Measured, Named, Scope, Suite, Tolerance};
use recipe::Recipe;
use tolerances::{BASIC, LOW_FIDELITY, VECTOR};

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
        Tolerance { mm: BASIC, measures: Measured::Strokes, text: "from the samples or the ideal curve" },
        Tolerance { mm: BASIC, measures: Measured::Surfaces, text: "from a last's surface" },
        Tolerance {
            mm: VECTOR,
            measures: Measured::Strokes,
            text: "from the ideal curve, in cases of the level vector",
        },
        Tolerance {
            mm: LOW_FIDELITY,
            measures: Measured::Strokes,
            text: "for a tract of low fidelity, which decides nothing",
        },
    ],
    offsets_tool: true,
    unjudged: &[],
    sizes: &[],
    list,
    make,
    authoring: &authoring::AUTHORING,
    listed: OnceLock::new(),
};

fn list(suite: &'static Suite) -> Vec<Purpose> {
    let groups = [other_areas::purposes, cutting::purposes, common::purposes, broken::purposes];
    Area::ALL.into_iter().flat_map(|area| groups.map(|group| group(suite, area))).flatten().collect()
}

fn make(purposes: &[&Purpose], Scope { tiny, .. }: Scope, random: &mut Random) -> Option<Made> {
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
    let expected =
        if is_read { expect::alternatives(&scene, &traits, &values, purposes[purposes.len() - 1]) } else { Vec::new() };
    let Scene { project, request, .. } = scene;
    let design = Box::new(move || serde_json::json!(project));
    Some(Made { file_name: "input.jane".to_owned(), bytes: package.to_bytes(), request, expected, design })
}

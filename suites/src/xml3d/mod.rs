//! The suite for 3D XML.

mod authoring;
mod broken;
mod expect;
mod expect_appearance;
mod expect_process;
mod expect_structure;
mod large;
mod open;
mod recipe;
mod scene;
mod stated;
mod unjudged;
mod valid;
mod ways;

use std::sync::OnceLock;

use cutcert_formats::Request;
use cutcert_generators::xml3d::design::Model;
use cutcert_generators::xml3d::{Area, Trait, package};
use cutcert_generators::{Random, spellings};

use crate::case::Demand;
use crate::expectation::Expectation;
use crate::purpose::Purpose;
use crate::suite::{Made, Measured, Named, Scope, Suite, Tolerance};
use expect::TOLERANCE;
use recipe::{Edit, Recipe};
use scene::Scene;
use ways::Way;

pub(crate) static SUITE: Suite = Suite {
    id: "3dxml",
    version: 2,
    areas: &[
        Named { id: "structure", text: "The archive, the product structure and its meshes." },
        Named { id: "appearance", text: "Colours, the default view, materials and images." },
        Named { id: "process", text: "Processes, resources, their links, and what third parties add." },
    ],
    levels: &[
        Named {
            id: "basic",
            text: "Surfaces and their colours; the trees of processes and resources, and their links.",
        },
        Named { id: "full", text: "Also every other value." },
    ],
    tolerances: &[Tolerance {
        mm: TOLERANCE,
        measures: Measured::Surfaces,
        text: "from the triangles of the assembly",
    }],
    offsets_tool: false,
    unjudged: unjudged::UNJUDGED,
    sizes: large::SIZES,
    list,
    make,
    authoring: &authoring::AUTHORING,
    listed: OnceLock::new(),
};

fn list(suite: &'static Suite) -> Vec<Purpose> {
    let of_area =
        |area| [valid::purposes, open::purposes, broken::purposes, large::purposes].map(|list| list(suite, area));
    Area::ALL.into_iter().flat_map(of_area).flatten().collect()
}

fn make(purposes: &[&Purpose], Scope { tiny, level }: Scope, random: &mut Random) -> Option<Made> {
    let (area, last) = (Area::named(purposes[0].area)?, purposes[purposes.len() - 1]);
    let recipes = || purposes.iter().map(|purpose| purpose.recipe::<Recipe>());
    let traits: Vec<Trait> =
        recipes().flat_map(|recipe| &recipe.traits).copied().chain(tiny.then_some(Trait::Tiny)).collect();
    let model = Model::draw(area, &traits, random);
    let mut package = package(&model);
    let (disguises, edits): (Vec<&Edit>, Vec<&Edit>) =
        recipes().filter_map(|recipe| recipe.edit.as_ref()).partition(|edit| matches!(edit, Edit::Disguise(_)));
    if !disguises.is_empty() && last.rule.is_some() {
        return None;
    }
    edits.into_iter().chain(disguises).try_for_each(|edit| edit.apply(&mut package))?;
    if last.is_jumble() {
        spellings::at_random(&mut package, random);
    }
    let recipes: Vec<&Recipe> = recipes().collect();
    let expected = if last.demand == Demand::Read { alternatives(&model, area, level, &recipes) } else { Vec::new() };
    let design = Box::new(move || serde_json::json!(stated::stated(model, area, level)));
    let request = Request::for_area(area.name());
    Some(Made { file_name: "input.3dxml".to_owned(), bytes: package.to_bytes(), request, expected, design })
}

/// The right result; or, on an open reading, one for each way of taking it.
fn alternatives(model: &Model, area: Area, level: &str, recipes: &[&Recipe]) -> Vec<Expectation> {
    let last = recipes[recipes.len() - 1];
    let of = |way: &Way| {
        let mut seen = model.clone();
        (way.redesign)(&mut seen);
        let is_judged = |value: &expect::Wanted| value.is_judged_at(level) && !last.open_values.contains(&value.name);
        let mut expectation = expect::expectation(&Scene::new(&seen, area, way.view), area, &is_judged);
        for amend in recipes.iter().filter_map(|recipe| recipe.amend).chain([way.amend]) {
            amend(&mut expectation);
        }
        Expectation { reading: way.label.to_owned(), ..expectation }
    };
    last.ways.iter().map(of).collect()
}

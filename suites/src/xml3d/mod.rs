//! The suite for 3D XML.

mod authoring;
mod broken;
mod expect;
mod recipe;
mod valid;

use std::sync::OnceLock;

use cutcert_formats::Request;
use cutcert_generators::Random;
use cutcert_generators::xml3d::design::Model;
use cutcert_generators::xml3d::{Area, Trait, package};

use crate::case::Demand;
use crate::purpose::Purpose;
use crate::suite::{Made, Measured, Named, Scope, Suite, Tolerance};
use expect::TOLERANCE;
use recipe::{Edit, Recipe};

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
    unjudged: &[],
    sizes: &[],
    list,
    make,
    authoring: &authoring::AUTHORING,
    listed: OnceLock::new(),
};

fn list(suite: &'static Suite) -> Vec<Purpose> {
    let of_area = |area| [valid::purposes(suite, area), broken::purposes(suite, area)];
    Area::ALL.into_iter().flat_map(of_area).flatten().collect()
}

fn make(purposes: &[&Purpose], Scope { tiny, .. }: Scope, random: &mut Random) -> Option<Made> {
    let (area, last) = (Area::named(purposes[0].area)?, purposes[purposes.len() - 1]);
    let recipes = || purposes.iter().map(|purpose| purpose.recipe::<Recipe>());
    let traits: Vec<Trait> =
        recipes().flat_map(|recipe| recipe.traits).copied().chain(tiny.then_some(Trait::Tiny)).collect();
    let model = Model::draw(area, &traits, random);
    let mut package = package(&model);
    let (disguises, edits): (Vec<&Edit>, Vec<&Edit>) =
        recipes().filter_map(|recipe| recipe.edit.as_ref()).partition(|edit| matches!(edit, Edit::Disguise(_)));
    if !disguises.is_empty() && last.rule.is_some() {
        return None;
    }
    edits.into_iter().chain(disguises).try_for_each(|edit| edit.apply(&mut package))?;
    let values: Vec<&str> = recipes().flat_map(|recipe| recipe.values).copied().collect();
    let expected =
        if last.demand == Demand::Read { expect::alternatives(&model, area, &values, last) } else { Vec::new() };
    let (request, design) = (Request::for_area(area.name()), Box::new(move || serde_json::json!(model)));
    Some(Made { file_name: "input.3dxml".to_owned(), bytes: package.to_bytes(), request, expected, design })
}

//! The suite for ready-to-wear patterns (NISTIR 5115).

mod authoring;
mod expect;
mod purposes;
mod recipe;

use std::sync::OnceLock;

use cutcert_generators::Random;
use cutcert_generators::rwpm::{Scene, Trait};

use crate::case::Demand;
use crate::purpose::Purpose;
use crate::suite::{Made, Measured, Named, Scope, Suite, Tolerance};
use expect::TOLERANCE;
use recipe::{AREA, Edit, Recipe};

pub(crate) static SUITE: Suite = Suite {
    id: "rwpm",
    version: 2,
    areas: &[Named { id: AREA, text: "The pieces of a garment, their features, and their grading." }],
    levels: &[Named { id: "full", text: "The whole protocol, which accepts no partial conformance." }],
    tolerances: &[Tolerance {
        mm: TOLERANCE,
        measures: Measured::Strokes,
        text: "from a piece's cut, seam and sew lines",
    }],
    offsets_tool: false,
    unjudged: &[],
    sizes: &[],
    list: purposes::all,
    make,
    authoring: &authoring::AUTHORING,
    listed: OnceLock::new(),
};

fn make(purposes: &[&Purpose], Scope { tiny, .. }: Scope, random: &mut Random) -> Option<Made> {
    let last = purposes.last()?;
    let recipes = || purposes.iter().map(|purpose| purpose.recipe::<Recipe>());
    let traits: Vec<Trait> =
        recipes().flat_map(|recipe| recipe.traits).copied().chain(tiny.then_some(Trait::Tiny)).collect();
    let scene = Scene::draw(&traits, random);
    // A fault goes into the first piece, which must be the one asked for.
    if last.demand != Demand::Read && scene.piece != 0 {
        return None;
    }
    let mut file = scene.garment.file();
    for recipe in recipes() {
        match &recipe.edit {
            Edit::None => {}
            Edit::Respell(respell) => respell(&mut file),
            Edit::Change(change) => change(&mut file)?,
            Edit::Breach(breach) => breach.apply(&mut file)?,
        }
    }
    let expected = expect::alternatives(&scene, last.reading.map(|reading| reading.id));
    let request = expect::request(&scene);
    let design = Box::new(move || serde_json::json!(scene.garment));
    Some(Made { file_name: "input.stp".to_owned(), bytes: file.to_bytes(), request, expected, design })
}

//! The suite for PTX.

mod authoring;
mod broken;
mod expect;
mod recipe;
mod surface;
mod valid;

use std::sync::OnceLock;

use cutcert_formats::Request;
use cutcert_generators::Random;
use cutcert_generators::ptx::Form;
use cutcert_generators::ptx::design::Design;

use crate::case::Demand;
use crate::purpose::Purpose;
use crate::suite::{Made, Measured, Named, Scope, Suite, Tolerance};
use expect::TOLERANCE;
use recipe::{AREA, FORMAT, Recipe};

pub(crate) static SUITE: Suite = Suite {
    id: FORMAT,
    version: 2,
    areas: &[Named { id: AREA, text: "Revolutions, extrusions and the five primitives." }],
    levels: &[Named { id: "basic", text: "The shape." }, Named { id: "full", text: "Also the appearance." }],
    tolerances: &[Tolerance { mm: TOLERANCE, measures: Measured::Surfaces, text: "from the surface of the solid" }],
    offsets_tool: false,
    unjudged: &[],
    sizes: &[],
    list: |suite| valid::purposes(suite).into_iter().chain(broken::purposes(suite)).collect(),
    make,
    authoring: &authoring::AUTHORING,
    listed: OnceLock::new(),
};

/// The one thing that is wished for, if any; `None` if the wishes differ.
fn agreed<T: Copy + PartialEq>(mut wishes: impl Iterator<Item = T>) -> Option<Option<T>> {
    let first = wishes.next();
    wishes.all(|wish| Some(wish) == first).then_some(first)
}

fn make(purposes: &[&Purpose], Scope { tiny, .. }: Scope, random: &mut Random) -> Option<Made> {
    let recipes = || purposes.iter().map(|purpose| purpose.recipe::<Recipe>());
    let form = agreed(recipes().filter_map(|recipe| recipe.form))?.unwrap_or(Form::Plate);
    let look = agreed(recipes().filter_map(|recipe| recipe.look))?;
    let shape = form.draw(tiny, &mut random.fork());
    let design = Design { shape, appearance: look.map(|look| look.draw(random)) };
    let mut package = design.package();
    for edit in recipes().flat_map(|recipe| &recipe.edits) {
        edit.apply(&mut package)?;
    }
    let last = purposes.last()?;
    let is_full = purposes.iter().any(|purpose| purpose.level == "full");
    let expected = match last.demand {
        Demand::Read => expect::expectations(&design, is_full, last.reading.map(|reading| reading.id)),
        Demand::Refuse | Demand::Survive => Vec::new(),
    };
    Some(Made {
        file_name: "input.ptx".to_owned(),
        bytes: package.to_bytes(),
        request: Request::for_area(AREA),
        expected,
        design: Box::new(move || serde_json::json!(design)),
    })
}

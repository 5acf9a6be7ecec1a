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
use cutcert_generators::ptx::Form::Extruded;
use cutcert_generators::ptx::Look;
use cutcert_generators::ptx::Outline::Plate;
use cutcert_generators::ptx::design::Design;

use crate::case::Demand;
use crate::edit::Edit;
use crate::purpose::Purpose;
use crate::suite::{Made, Measured, Named, Scope, Size, Suite, Tolerance, Unjudged};
use expect::{CURVED, FLAT};
use recipe::{AREA, FORMAT, Recipe};

pub(crate) static SUITE: Suite = Suite {
    id: FORMAT,
    version: 2,
    areas: &[Named { id: AREA, text: "Revolutions, extrusions and the five primitives." }],
    levels: &[Named { id: "basic", text: "The shape." }, Named { id: "full", text: "Also the appearance." }],
    tolerances: &[
        Tolerance { mm: CURVED, measures: Measured::Surfaces, text: "from a solid with curved faces" },
        Tolerance { mm: FLAT, measures: Measured::Surfaces, text: "from a solid whose faces are all flat" },
    ],
    offsets_tool: false,
    unjudged: &[Unjudged {
        items: &["ptx.solids.*.minute: meshes *"],
        reason: "A single triangle of a round solid that is smaller than the tolerance cannot be told from the rest.",
    }],
    sizes: &[
        Size { what: "Steps of an extrusion", amount: 4097, case: "ptx.solids.large.stairs" },
        Size { what: "Arcs of an extrusion", amount: 260, case: "ptx.solids.large.worn-stairs" },
        Size { what: "Steps of a revolution", amount: 1028, case: "ptx.solids.large.roller" },
        Size { what: "A length or a coordinate, in millimetres", amount: 13_200, case: "ptx.solids.large.beam" },
        Size { what: "The radius of a cylinder, a cone or a revolution", amount: 1650, case: "ptx.solids.large.table" },
        Size { what: "The radius of a sphere", amount: 77, case: "ptx.solids.large.sphere" },
        Size { what: "The radius of an arc", amount: 120_000, case: "ptx.solids.large.beam" },
        Size { what: "Bytes of a file, a line or a comment", amount: 1_100_000, case: "ptx.solids.large.file" },
        Size { what: "Characters of a number", amount: 50, case: "ptx.solids.spelling.long-numbers" },
    ],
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

fn make(purposes: &[&Purpose], Scope { tiny, level }: Scope, random: &mut Random) -> Option<Made> {
    let recipes = || purposes.iter().map(|purpose| purpose.recipe::<Recipe>());
    let form = agreed(recipes().filter_map(|recipe| recipe.form))?.unwrap_or(Extruded(Plate));
    let is_respelled = recipes().flat_map(|recipe| &recipe.edits).any(|edit| matches!(edit, Edit::Respell(_)));
    let look = agreed(recipes().filter_map(|recipe| recipe.look))?.or((is_respelled && !tiny).then_some(Look::Mixed));
    let shape = form.draw(tiny, &mut random.fork());
    let design = Design { shape, appearance: look.map(|look| look.draw(random)) };
    let mut package = design.package();
    for edit in recipes().flat_map(|recipe| &recipe.edits) {
        edit.apply(&mut package)?;
    }
    let last = purposes.last()?;
    let expected = match last.demand {
        Demand::Read => expect::expectations(&design, level == "full", last.reading.map(|reading| reading.id)),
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

//! The suite for PTX.

mod authoring;
mod broken;
mod expect;
mod recipe;
mod surface;
mod valid;

use std::sync::OnceLock;

use cutcert_formats::Request;
use cutcert_generators::ptx::Form::Extruded;
use cutcert_generators::ptx::design::Design;
use cutcert_generators::ptx::{Look, Outline};
use cutcert_generators::{Random, spellings};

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
        Size::new("Steps of an extrusion", 4097, "ptx.solids.large.stairs"),
        Size::new("Arcs of an extrusion", 260, "ptx.solids.large.worn-stairs"),
        Size::new("Steps of a slender revolution", 1028, "ptx.solids.large.roller"),
        Size::new("Arcs of a revolution", 130, "ptx.solids.large.bellows"),
        Size::new("The radius of a half circle in a revolution", 90, "ptx.solids.large.tyre"),
        Size::new("The radius of a half circle in an extrusion", 1500, "ptx.solids.large.beam"),
        Size::new("A length or a coordinate, in millimetres", 13_200, "ptx.solids.large.beam"),
        Size::new("The radius of a cylinder, a cone or a revolution", 1650, "ptx.solids.large.table"),
        Size::new("The radius of a sphere", 77, "ptx.solids.large.sphere"),
        Size::new("The radius of an arc", 120_000, "ptx.solids.large.beam"),
        Size::new("Bytes of a file, a line or a comment", 1_100_000, "ptx.solids.large.file"),
        Size::new("Characters of a number", 50, "ptx.solids.spelling.long-numbers"),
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
    let last = purposes.last()?;
    let form = agreed(recipes().filter_map(|recipe| recipe.form))?.unwrap_or(Extruded(Outline::Plate));
    let is_respelled = recipes().flat_map(|recipe| &recipe.edits).any(|edit| matches!(edit, Edit::Respell(_)));
    let look = agreed(recipes().filter_map(|recipe| recipe.look))?.or((is_respelled && !tiny).then_some(Look::Mixed));
    let design = match last.is_jumble() {
        true => Design::jumbled(random),
        false => Design { shape: form.draw(tiny, &mut random.fork()), appearance: look.map(|look| look.draw(random)) },
    };
    let mut package = design.package();
    for edit in recipes().flat_map(|recipe| &recipe.edits) {
        edit.apply(&mut package)?;
    }
    if last.is_jumble() {
        spellings::at_random(&mut package, random);
    }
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

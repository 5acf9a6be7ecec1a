//! The suite for AMF.

mod authoring;
mod broken;
mod edited;
mod expect;
mod findings;
mod formulas;
mod limits;
mod markup;
mod metadata;
mod probes;
mod recipe;
mod surface;
mod valid;
mod ways;

use std::sync::OnceLock;

use cutcert_generators::amf::design::Design;
use cutcert_generators::amf::{FILE_NAME, Trait};
use cutcert_generators::{Random, spellings};

use crate::case::Demand;
use crate::purpose::Purpose;
use crate::suite::{Made, Measured, Named, Scope, Suite, Tolerance};
use expect::{CURVED, FLAT, Question};
use recipe::{Edit, Recipe};
use ways::Alternative;

pub(crate) static SUITE: Suite = Suite {
    id: "amf",
    version: 2,
    areas: &[Named { id: "parts", text: "The parts that a file asks to have built." }],
    levels: &[
        Named { id: "minimal", text: "Clause 14: one flat volume, plain or zipped, in any unit." },
        Named { id: "geometry", text: "Also several volumes and objects, curved triangles and constellations." },
        Named { id: "full", text: "Also materials, colours, textures and metadata." },
    ],
    tolerances: &[
        Tolerance { mm: FLAT, measures: Measured::Surfaces, text: "from a surface of flat triangles" },
        Tolerance { mm: CURVED, measures: Measured::Surfaces, text: "from a surface with curved triangles" },
    ],
    offsets_tool: false,
    unjudged: limits::UNJUDGED,
    sizes: limits::SIZES,
    list,
    make,
    authoring: &authoring::AUTHORING,
    listed: OnceLock::new(),
};

/// Curved and large surfaces take longest, so they come last, and a run that stops at its first failure is spared them.
fn list(suite: &'static Suite) -> Vec<Purpose> {
    let groups = [valid::purposes, formulas::purposes, edited::purposes, broken::purposes];
    let mut purposes: Vec<Purpose> = groups.into_iter().flat_map(|group| group(suite)).collect();
    let is_curved = |asked: &Trait| matches!(asked, Trait::Of(shape) if shape.is_curved());
    purposes.sort_by_key(|purpose| (purpose.is_large(), purpose.recipe::<Recipe>().traits.iter().any(is_curved)));
    purposes
}

fn alternatives(reading: Option<&str>, traits: &[Trait]) -> Vec<Alternative> {
    let mut all = reading.map_or(vec![ways::ours("")], ways::plausible);
    // Metadata that table A.1 does not have may be ignored (5.4, 12).
    if traits.iter().any(|asked| matches!(asked, Trait::Noted(..))) {
        all.push(ways::as_if("", |design| _ = design.objects[0].metadata.pop()));
    }
    all
}

fn make(purposes: &[&Purpose], Scope { tiny, level }: Scope, random: &mut Random) -> Option<Made> {
    let last = purposes.last()?;
    let edits = || purposes.iter().filter_map(|purpose| purpose.recipe::<Recipe>().edit.as_ref());
    let traits_of = |purpose: &&Purpose| purpose.recipe::<Recipe>().traits.clone();
    let traits: Vec<Trait> = purposes.iter().flat_map(traits_of).chain(tiny.then_some(Trait::Tiny)).collect();
    let mut design = Design::draw(&traits, random)?;

    let reading = last.reading.and_then(|reading| reading.id.strip_prefix("amf.reading."));
    let (alternatives, has_result) = (alternatives(reading, &traits), last.demand == Demand::Read);
    let beside = if has_result { ways::beside(reading) } else { Vec::new() };
    let question = Question::new(&design, level, &alternatives, &beside);
    let request = question.request();
    let expected = if has_result { question.expectations(reading == Some("tangents"))? } else { Vec::new() };

    for edit in edits() {
        if let Edit::Redesign(change) = edit {
            change(&mut design)?;
        }
    }
    let mut package = design.package();
    for edit in edits() {
        match edit {
            Edit::Redesign(_) => {}
            Edit::Respell(respell) => respell(&mut package),
            Edit::Change(change) => change(&mut package)?,
            Edit::Breach(breach) => package.breach(FILE_NAME, breach)?,
        }
    }
    if last.is_jumble() {
        spellings::at_random(&mut package, random);
    }
    let design = Box::new(move || serde_json::json!(design));
    Some(Made { file_name: FILE_NAME.to_owned(), bytes: package.to_bytes(), request, expected, design })
}

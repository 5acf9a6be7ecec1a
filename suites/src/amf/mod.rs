//! The suite for AMF.

mod authoring;
mod broken;
mod expect;
mod probes;
mod recipe;
mod surface;
mod valid;

use std::sync::OnceLock;

use cutcert_formats::Request;
use cutcert_generators::Random;
use cutcert_generators::amf::design::Design;
use cutcert_generators::amf::{FILE_NAME, Mix, Paint, Shape, Trait};

use crate::case::Demand;
use crate::purpose::Purpose;
use crate::suite::{Made, Measured, Named, Scope, Suite, Tolerance};
use expect::{CURVED, FLAT, Judged};
use recipe::{Edit, Recipe};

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
    unjudged: &[],
    sizes: &[],
    list,
    make,
    authoring: &authoring::AUTHORING,
    listed: OnceLock::new(),
};

/// Curved surfaces take longest to judge, so they come last, and a run that stops at its first failure is spared them.
fn list(suite: &'static Suite) -> Vec<Purpose> {
    let mut purposes: Vec<Purpose> = valid::purposes(suite).into_iter().chain(broken::purposes(suite)).collect();
    let is_curved =
        |asked: &Trait| matches!(asked, Trait::Of(Shape::Bead | Shape::Dome | Shape::Bowed | Shape::Ridged));
    purposes.sort_by_key(|purpose| purpose.recipe::<Recipe>().traits.iter().any(is_curved));
    purposes
}

/// Whether the values at probes would turn on an open reading, or on the facets of a curved surface.
fn is_doubtful(design: &Design, traits: &[Trait], judged: Judged) -> bool {
    let by_formula = traits
        .iter()
        .any(|asked| matches!(asked, Trait::Mixed(Mix::Shares(_) | Mix::Porous(_)) | Trait::Painted(Paint::Graded)));
    let is_porous = traits.iter().any(|asked| matches!(asked, Trait::Mixed(Mix::Porous(_))));
    design.objects[0].is_curved() || by_formula && !design.constellations.is_empty() || is_porous && judged.colors
}

fn make(purposes: &[&Purpose], Scope { tiny, .. }: Scope, random: &mut Random) -> Option<Made> {
    let last = purposes.last()?;
    let edits = || purposes.iter().filter_map(|purpose| purpose.recipe::<Recipe>().edit.as_ref());
    let traits_of = |purpose: &&Purpose| purpose.recipe::<Recipe>().traits.clone();
    let traits: Vec<Trait> = purposes.iter().flat_map(traits_of).chain(tiny.then_some(Trait::Tiny)).collect();
    let judged = Judged::for_traits(
        &purposes.iter().filter(|purpose| purpose.level == "full").flat_map(traits_of).collect::<Vec<_>>(),
    );
    let mut design = Design::draw(&traits, random)?;
    let mut request = Request::for_area("parts");
    if judged.materials || judged.colors {
        if last.reading.is_none() && is_doubtful(&design, &traits, judged) {
            return None;
        }
        request.probes = probes::of(&design).iter().map(|probe| probe.at).collect();
    }
    let may_simplify = purposes.iter().all(|purpose| purpose.level == "minimal");
    let expected = if last.demand == Demand::Read {
        expect::alternatives(&design, judged, may_simplify, last)?
    } else {
        Vec::new()
    };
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
    // Metadata that an edit adds is not in the design.
    if last.rule.is_some() && last.demand == Demand::Read && judged.metadata {
        return None;
    }
    let design = Box::new(move || serde_json::json!(design));
    Some(Made { file_name: FILE_NAME.to_owned(), bytes: package.to_bytes(), request, expected, design })
}

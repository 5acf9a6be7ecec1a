//! What a scene calls for.

use cutcert_generators::jane::{Area, Scene};
use serde_json::Value;

use super::terms::{Role, Terms};
use super::{expect_flat, expect_rest, expect_seams};
use crate::expectation::{Expectation, Matching};

/// The values that version 1 of the suite did not ask for, where they are among the further values of an area.
const NEW_VALUES: [&str; 4] = ["quality_areas", "stitches", "shoes", "adjustments"];

pub(super) fn expectation(scene: &Scene, terms: Terms) -> Expectation {
    let mut expectation = Expectation::within(terms.tolerance);
    let further = match scene.area {
        Area::Cutting => expect_flat::cutting(scene, terms, &mut expectation),
        Area::Stitching => expect_seams::stitching(scene, terms, &mut expectation),
        Area::Lasts => expect_rest::lasts(scene, &mut expectation),
        Area::Lasting => expect_rest::lasting(scene, &mut expectation),
        Area::Heels => expect_rest::heels(scene, &mut expectation),
        Area::Planning => expect_rest::planning(scene, &mut expectation),
    };
    if !terms.has_all_values {
        return expectation;
    }
    for (name, wanted) in further.into_iter().chain(expect_rest::paperwork(scene)) {
        match terms.role {
            Role::Reader if NEW_VALUES.contains(&name) => expectation.want_if_given(name, matching(name), wanted),
            Role::Reader => expectation.want(name, matching(name), wanted),
            Role::Writer => want_written(&mut expectation, name, wanted),
        }
    }
    expectation
}

fn matching(name: &str) -> Matching {
    match name {
        "skiving" => Matching::Unordered,
        "shoes" | "adjustments" => Matching::Tally,
        _ => Matching::Exact,
    }
}

/// Where a brief has no descriptions, notes or files, a writer may add its own.
fn want_written(expectation: &mut Expectation, name: &str, mut wanted: Value) {
    let is_empty_paperwork = |name: &str, value: &Value| {
        let is_empty = value.as_array().is_some_and(Vec::is_empty) || value.as_object().is_some_and(|it| it.is_empty());
        is_empty && ["descriptions", "info", "extra"].contains(&name)
    };
    if ["piece", "stitching", "last", "order"].contains(&name)
        && let Some(fields) = wanted.as_object_mut()
    {
        fields.retain(|name, value| !is_empty_paperwork(name, value));
        expectation.want(name, Matching::AtLeast, wanted);
    } else if !is_empty_paperwork(name, &wanted) {
        expectation.want(name, matching(name), wanted);
    }
}

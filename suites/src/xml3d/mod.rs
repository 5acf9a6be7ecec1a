//! The suite for 3D XML.

mod authoring;
mod broken;
mod expect;
mod valid;

use std::sync::OnceLock;

use cutcert_formats::{Breach, Request};
use cutcert_generators::Random;
use cutcert_generators::package::Package;
use cutcert_generators::xml3d::design::Model;
use cutcert_generators::xml3d::{Area, Trait, faults, package};

use crate::purpose::Section;
use crate::suite::Made;
use crate::{Demand, Named, Purpose, Suite, Tolerance};

const TOLERANCE: f64 = 0.01;

pub(crate) static SUITE: Suite = Suite {
    id: "3dxml",
    version: 1,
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
    tolerances: &[Tolerance { mm: TOLERANCE, text: "from the triangles of the assembly" }],
    offsets_tool: false,
    list: || Area::ALL.into_iter().flat_map(|area| [valid::purposes(area), broken::purposes(area)]).flatten().collect(),
    make,
    authoring: &authoring::AUTHORING,
    listed: OnceLock::new(),
};

/// A change to the written documents.
enum Edit {
    Respell(fn(&mut Package)),
    /// It hides or copies the elements that other edits look for, so it comes last and goes with no fault.
    Disguise(fn(&mut Package)),
    Change(fn(&mut Package) -> Option<()>),
    Rendering(&'static str, &'static str),
    Breach(Breach),
}

/// What one purpose adds to a model.
#[derive(Default)]
struct Recipe {
    traits: &'static [Trait],
    /// The values to judge beyond those that the area always has judged.
    values: &'static [&'static str],
    edit: Option<Edit>,
}

fn section(area: Area, level: &'static str, clause: &'static str) -> Section {
    Section { suite: &SUITE, area: area.name(), level, clause }
}

fn apply(edit: &Edit, package: &mut Package) -> Option<()> {
    match edit {
        Edit::Respell(respell) | Edit::Disguise(respell) => respell(package),
        Edit::Change(change) => change(package)?,
        Edit::Rendering(name, value) => faults::set_rendering(package, name, value)?,
        Edit::Breach(breach) => {
            let ending = match breach.document {
                "manifest" => "Manifest.xml",
                "model" => ".3dxml",
                _ => ".3DRep",
            };
            let names = package.documents.iter().map(|(name, _)| name.clone());
            let mut names: Vec<String> = names.filter(|name| name.ends_with(ending)).collect();
            names.sort_by_key(|name| *name != package.main);
            names.iter().find_map(|name| package.breach(name, breach))?;
        }
    }
    Some(())
}

fn make(purposes: &[&Purpose], tiny: bool, random: &mut Random) -> Option<Made> {
    let (area, last) = (Area::named(purposes[0].area)?, purposes[purposes.len() - 1]);
    let recipes = || purposes.iter().map(|purpose| purpose.recipe::<Recipe>());
    let traits: Vec<Trait> =
        recipes().flat_map(|recipe| recipe.traits).copied().chain(tiny.then_some(Trait::Tiny)).collect();
    let model = Model::draw(area, &traits, random);
    let mut package = package(&model);
    let (disguises, edits): (Vec<&Edit>, Vec<&Edit>) =
        recipes().filter_map(|recipe| recipe.edit.as_ref()).partition(|edit| matches!(edit, Edit::Disguise(_)));
    (disguises.is_empty() || last.rule.is_none()).then_some(())?;
    edits.into_iter().chain(disguises).try_for_each(|edit| apply(edit, &mut package))?;
    let values: Vec<&str> = recipes().flat_map(|recipe| recipe.values).copied().collect();
    let expected =
        if last.demand == Demand::Read { expect::alternatives(&model, area, &values, last) } else { Vec::new() };
    let (request, design) = (Request::for_area(area.name()), Box::new(move || serde_json::json!(model)));
    Some(Made { file_name: "input.3dxml".to_owned(), bytes: package.to_bytes(), request, expected, design })
}

//! Dassault Systèmes 3D XML 4.3: assemblies, their appearance, and the processes that make them.

mod additions;
mod grammar;
mod graph;
mod graphics;
mod header;
mod link;
mod loader;
mod materials;
mod meaning;
mod mesh;
mod numbers;
mod outline;
mod package;
mod placed;
mod process;
mod readings;
mod scope;
mod view;

use crate::checker::Checker;
use crate::error::Error;
use crate::format::{Format, Signature};
use crate::options::Options;
use crate::request::Request;
use crate::shown::Shown;
use crate::source::Source;
use graph::Graph;
use package::Package;
use scope::Scope;

pub(crate) static FORMAT: Format = Format {
    id: "3dxml",
    standard: "Dassault Systèmes 3D XML",
    version: "4.3",
    extensions: &["3dxml"],
    readings: readings::READINGS,
    untestable: readings::UNTESTABLE,
    rules: || {
        let layers = [crate::archive::RULES, crate::xml::RULES, loader::RULES, &grammar::rules(), header::RULES];
        let structure = [link::RULES, numbers::RULES, graph::RULES, mesh::RULES];
        let others = [graphics::RULES, view::RULES, materials::RULES, process::RULES, additions::RULES];
        [layers.concat(), structure.concat(), others.concat()].concat()
    },
    grammars: &[&grammar::MANIFEST, &grammar::MODEL, &grammar::MESH, &grammar::RENDERING],
    features: || [graphics::features(), view::features(), materials::features()].concat(),
    recognises,
    read,
};

fn recognises(signature: &Signature) -> bool {
    match signature {
        Signature::Zip(names) => {
            names.iter().any(|name| name.ends_with(loader::MANIFEST))
                && names.iter().any(|name| name.to_ascii_lowercase().ends_with(".3dxml"))
        }
        Signature::Xml(root) => loader::is_model_root(root),
        Signature::Other(_) => false,
    }
}

fn read(source: &Source, checker: &mut Checker, wanted: Option<(&Request, &Options)>) -> Result<Option<Shown>, Error> {
    let scope = wanted.map_or(Ok(Scope::Everything), |(request, _)| Scope::of(request))?;
    let (package, mut container) = Package::read(source, scope, checker)?;
    for model in &package.models {
        header::check(model, checker);
    }
    let products = Graph::read(&package, &graph::PRODUCTS, checker);
    let shapes = mesh::read_all(&package, checker)?;
    let library = scope.includes(Scope::Appearance).then(|| {
        let library = materials::Library::read(&package, &products, checker);
        graphics::check(&package, &library, checker);
        (library, view::View::read(&package, &products, checker))
    });
    let plan = scope.includes(Scope::Process).then(|| {
        additions::check(&package, checker);
        process::Plan::read(&package, &products, checker)
    });
    let Some((request, _)) = wanted.filter(|_| !checker.is_blocked(|part| package.has_opened(part))) else {
        container.locate(source, checker)?;
        return Ok(None);
    };
    if let Some(what) = &package.other_schema {
        return Err(Error::Unsupported(format!("{what} cannot be read; only schema 4 can")));
    }
    let mut meaning = meaning::Meaning::new(&package, &products, &shapes, checker.limits, request.wants_mesh);
    match (&library, &plan) {
        (Some((library, view)), _) => meaning.appearance(library, view)?,
        (_, Some(plan)) => meaning.process(plan)?,
        _ => meaning.structure()?,
    }
    Ok(Some(meaning.shown))
}

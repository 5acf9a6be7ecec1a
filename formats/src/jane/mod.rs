//! Assomac JANE 0.7.0: shoe CAD to cutting, stitching and lasting machines.

mod grammar;
mod last;
mod meaning;
mod order;
mod project;
mod readings;
mod rules;
mod tract;

use crate::checker::Checker;
use crate::error::Error;
use crate::format::{Format, Signature};
use crate::options::Options;
use crate::request::Request;
use crate::shown::Shown;
use crate::source::Source;
use project::{GRAMMARS, Project};

pub(crate) static FORMAT: Format = Format {
    id: "jane",
    standard: "Assomac JANE",
    version: "0.7",
    extensions: &["jane"],
    readings: readings::READINGS,
    untestable: readings::UNTESTABLE,
    rules: || [crate::archive::RULES, crate::xml::RULES, project::RULES, grammar::RULES, &rules::all()].concat(),
    grammars: &GRAMMARS,
    features: rules::features,
    recognises,
    read,
};

fn recognises(signature: &Signature) -> bool {
    match signature {
        Signature::Zip(names) => names.iter().any(|name| {
            let file = name.rsplit(['/', '\\']).next().unwrap_or(name);
            GRAMMARS[1..].iter().any(|grammar| grammar.label.eq_ignore_ascii_case(file))
        }),
        Signature::Xml(root) => GRAMMARS.iter().any(|grammar| grammar.root_name() == root),
        Signature::Other(_) => false,
    }
}

fn read(source: &Source, checker: &mut Checker, wanted: Option<(&Request, &Options)>) -> Result<Option<Shown>, Error> {
    let (project, mut container) = Project::read(source, checker)?;
    rules::check(&project, checker)?;
    let shown = match wanted {
        Some((request, options)) => meaning::show(&project, request, options, checker)?,
        None => None,
    };
    if shown.is_none() {
        container.locate(source, checker)?;
    }
    Ok(shown)
}

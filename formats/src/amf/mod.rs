//! AMF, as in GOST R 57591-2017: parts for additive manufacturing.

mod color;
mod file;
mod formula;
mod gather;
mod grammar;
mod graph;
mod meaning;
mod model;
mod parts;
mod probe;
mod readings;
mod rules;
mod texture;
mod values;

use crate::checker::Checker;
use crate::error::Error;
use crate::format::{Format, Signature};
use crate::options::Options;
use crate::request::Request;
use crate::rule::Rule;
use crate::shown::Shown;
use crate::source::Source;
use crate::{archive, xml};

pub(crate) static FORMAT: Format = Format {
    id: "amf",
    standard: "AMF, GOST R 57591",
    version: "2017",
    extensions: &["amf"],
    readings: readings::READINGS,
    untestable: readings::UNTESTABLE,
    rules: all_rules,
    grammars: &[&grammar::DOCUMENT],
    features: formula::features,
    recognises,
    read,
};

fn all_rules() -> Vec<&'static Rule> {
    let of_amf = [file::RULES, grammar::RULES, formula::RULES, texture::RULES, &rules::all()].concat();
    let mut rules = [archive::RULES, xml::RULES, &of_amf].concat();
    // Clause 6.1 is stricter about encodings than XML is, and its rules stand in for these two.
    rules.retain(|rule| !matches!(rule.id, "xml.encoding-name" | "xml.encoding-suspect"));
    rules
}

fn recognises(signature: &Signature) -> bool {
    match signature {
        Signature::Zip(names) => names.iter().any(|name| file::is_amf(name) && !name.contains('/')),
        Signature::Xml(root) => root == "amf",
        Signature::Other(_) => false,
    }
}

fn read(source: &Source, checker: &mut Checker, wanted: Option<(&Request, &Options)>) -> Result<Option<Shown>, Error> {
    let probing = wanted.is_some_and(|(request, _)| !request.probes.is_empty());
    let (model, mut container) = file::read(source, probing, checker)?;
    if let Some(mut model) = model {
        rules::check(&mut model, checker);
        if let Some((request, _)) = wanted.filter(|_| !checker.is_blocked(|part| part == model.part)) {
            return meaning::show(&model, request, &checker.limits).map(Some);
        }
    }
    container.locate(source, checker)?;
    Ok(None)
}

//! NISTIR 5115: ready-to-wear apparel patterns and their grading, in a STEP exchange structure.

mod curves;
mod grading;
mod meaning;
mod model;
mod piece;
mod readings;
mod rules;
mod schema;

use crate::checker::Checker;
use crate::error::Error;
use crate::format::{Format, Signature};
use crate::limit::Limit;
use crate::options::Options;
use crate::part21::{self, Exchange};
use crate::request::Request;
use crate::shown::Shown;
use crate::source::Source;
use model::Model;

pub(crate) static FORMAT: Format = Format {
    id: "rwpm",
    standard: "NISTIR 5115, A Prototype Application Protocol for Ready-to-Wear Pattern Making",
    version: "1.0",
    extensions: &["stp", "step", "p21"],
    readings: readings::READINGS,
    untestable: readings::UNTESTABLE,
    rules: || [&part21::rules(), model::RULES, rules::RULES].concat(),
    grammars: &[],
    features: || [part21::features(), schema::features()].concat(),
    recognises: |signature| matches!(signature, Signature::Other(head) if part21::is_exchange(head)),
    read,
};

fn read(source: &Source, checker: &mut Checker, wanted: Option<(&Request, &Options)>) -> Result<Option<Shown>, Error> {
    let (text, encoding) = part21::decoded(source.read(&checker.limits, Limit::UnpackedBytes)?);
    let exchange = Exchange::read(&text, encoding, checker)?;
    if let Some(model) = Model::new(exchange, checker) {
        rules::check(&model, checker)?;
        if let Some((request, options)) = wanted.filter(|_| !checker.is_blocked(|_| true)) {
            return meaning::show(&model, request, options).map(Some);
        }
    }
    checker.locate("", &text[..])?;
    Ok(None)
}

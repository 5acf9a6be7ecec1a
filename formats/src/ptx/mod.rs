//! PTX 1.0: parametric solids for machine simulation.

mod appearance;
mod grammar;
mod profile;
mod readings;
mod shape;
mod solid;
mod sweep;

use crate::archive::Container;
use crate::checker::Checker;
use crate::error::Error;
use crate::format::{Format, Signature};
use crate::observation::NamedMesh;
use crate::options::Options;
use crate::request::Request;
use crate::rule::Rule;
use crate::shown::Shown;
use crate::source::Source;
use crate::text::quote;
use crate::xml;
use grammar::DOCUMENT;

pub(crate) static FORMAT: Format = Format {
    id: "ptx",
    standard: "TTS Geometrie Parametriche (PTX)",
    version: "1.0",
    extensions: &["ptx"],
    readings: readings::READINGS,
    untestable: readings::UNTESTABLE,
    rules,
    grammars: &[&DOCUMENT],
    features: profile::features,
    recognises: |signature| matches!(signature, Signature::Xml(root) if root == DOCUMENT.root_name()),
    read,
};

fn rules() -> Vec<&'static Rule> {
    [xml::RULES, &grammar::rules(), shape::RULES, profile::RULES, appearance::RULES].concat()
}

fn read(source: &Source, checker: &mut Checker, wanted: Option<(&Request, &Options)>) -> Result<Option<Shown>, Error> {
    if let Some(area) = wanted.and_then(|(request, _)| request.area.as_deref()).filter(|area| *area != "solids") {
        return Err(Error::Request(format!("PTX has no area {}; it has `solids`", quote(area))));
    }
    refuse_namesakes(source)?;
    if let Some(tree) = DOCUMENT.read("", source.open()?, checker)? {
        let shape = shape::read(tree.root(), checker)?;
        let appearance = tree.root().child("appearance").map(|node| appearance::read(node, checker));
        if let Some((name, solid)) = shape.filter(|_| wanted.is_some() && !checker.is_blocked(|_| true)) {
            let mut shown = Shown::default();
            shown.observation.meshes.push(NamedMesh::new(name, solid.mesh(&checker.limits)?));
            match appearance {
                Some(Some(value)) => shown.observation.set("appearance", value),
                Some(None) => shown.notes.push("left out the appearance, which is faulty; `check` says how".to_owned()),
                None => {}
            }
            return Ok(Some(shown));
        }
    }
    Container(None).locate(source, checker)?;
    Ok(None)
}

/// Cutting lists for panel saws share the extension. Such a file is not a faulty solid, so it gets no verdict.
fn refuse_namesakes(source: &Source) -> Result<(), Error> {
    let head = source.head()?;
    let text = String::from_utf8_lossy(&head);
    let is_table = text.lines().next().is_some_and(|line| line.contains(',')) && !text.contains(['<', '\0']);
    if is_table {
        let message = "this is comma-separated text, not a parametric solid in XML; a panel-cutting format that is \
                       not supported also uses the extension `.ptx`";
        return Err(Error::Unsupported(message.to_owned()));
    }
    Ok(())
}

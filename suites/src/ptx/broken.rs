//! The purposes whose files break one rule.

use cutcert_formats::{Breach, Edit as Damage};
use cutcert_generators::faults::{self as shared, Fault};
use cutcert_generators::ptx::Form::{Extruded, Turned};
use cutcert_generators::ptx::Outline::{Cam, Plate};
use cutcert_generators::ptx::Profile::{Bead, Handle};
use cutcert_generators::ptx::{Form, Look, Primitive, faults};

use super::recipe::{Recipe, section};
use super::valid::PRIMITIVES;
use crate::edit::Edit;
use crate::purpose::Purpose;
use crate::suite::Suite;

const NO_SOLID: &str = "ptx.reading.no-solid";

pub(super) fn purposes(suite: &'static Suite) -> Vec<Purpose> {
    let broken = |level, name: &str, recipe: Recipe, fault: &Fault| {
        section(suite, level, "").breaks(
            name,
            fault.rule,
            fault.fatal,
            fault.text,
            recipe.then(Edit::Change(fault.apply)),
        )
    };
    let shaped = |form: Form, fault: &Fault| broken("basic", fault.id, Recipe::shaped(form), fault);
    let xml = |fault: &Fault| broken("basic", &format!("xml.{}", fault.id), Recipe::shaped(Extruded(Plate)), fault);
    let mut purposes: Vec<Purpose> = faults::SHAPE.iter().map(|(form, fault)| shaped(*form, fault)).collect();
    purposes.extend(faults::NO_SOLID.iter().map(|(form, fault)| shaped(*form, fault).turning_on(NO_SOLID)));
    purposes
        .extend(faults::APPEARANCE.iter().map(|(look, fault)| broken("full", fault.id, Recipe::looking(*look), fault)));
    purposes.extend(shared::XML.iter().map(xml));
    let minute_box = Recipe::shaped(Form::Minute(Primitive::Box));
    purposes.extend([
        xml(&shared::LOOKS_LIKE_UTF_8).turning_on("ptx.reading.other-encodings"),
        shaped(Turned(Bead), &faults::ARC_SIDE).turning_on("ptx.reading.arc-sign"),
        shaped(Form::Panel, &faults::BOX_SPELLING).turning_on("ptx.reading.box-spelling"),
        broken("basic", "box-spelling.minute", minute_box, &faults::BOX_SPELLING)
            .turning_on("ptx.reading.box-spelling"),
    ]);
    purposes.extend(suite.format().breaches().into_iter().map(|breach| breaching(suite, breach)));
    purposes
}

/// A shape that has the element, unless the element belongs to the appearance.
fn form_with(element: &str) -> Option<Form> {
    match element {
        "revolution-object" | "linear" | "round" => Some(Turned(Handle)),
        "extrusion-object" | "moveto" | "lineto" | "arcto" => Some(Extruded(Cam)),
        _ => PRIMITIVES.iter().find(|(name, _)| *name == element).map(|&(_, primitive)| Form::Plain(primitive)),
    }
}

fn breaching(suite: &'static Suite, breach: Breach) -> Purpose {
    let subject = if let Damage::RepeatChild(child) = breach.edit { child } else { breach.element };
    let Some(form) = form_with(subject) else {
        let recipe = Recipe::looking(Look::Components).then(Edit::Breach(breach.clone()));
        return section(suite, "full", "").breaches(&breach, false, recipe);
    };
    let recipe = Recipe::shaped(form);
    // No solid can be built without one of its measures. A shape that is merely repeated is still clear.
    let fatal = matches!(breach.edit, Damage::RemoveAttribute(_));
    let purpose = section(suite, "basic", "").breaches(&breach, fatal, recipe.then(Edit::Breach(breach.clone())));
    if matches!(breach.edit, Damage::SetAttribute(..)) { purpose.turning_on(NO_SOLID) } else { purpose }
}

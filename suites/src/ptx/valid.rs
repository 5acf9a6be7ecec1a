//! The purposes whose files conform.

use cutcert_generators::ptx::{Form, Look, Primitive, faults};
use cutcert_generators::spellings::{self, Respelling};

use super::recipe::{Recipe, section};
use crate::edit::Edit;
use crate::purpose::Purpose;
use crate::suite::Suite;

#[rustfmt::skip]
const REVOLUTIONS: &[(&str, &str, Form)] = &[
    ("revolution.shaft", "Turns a stepped shaft, whose shoulders are steps of no height.", Form::Shaft),
    ("revolution.spindle", "Starts a profile on the axis, with a first step that slopes.", Form::Spindle),
    ("revolution.drill", "Turns a drill with a shank, a taper and a point.", Form::Drill),
    ("revolution.handle", "Puts arcs of opposite signs on opposite sides of a turned profile.", Form::Handle),
    ("revolution.tip", "Ends a tool with a quarter circle that reaches the axis.", Form::BallNose),
    ("revolution.half-circle", "Turns an arc whose radius is exactly half its chord.", Form::Pulley),
];

#[rustfmt::skip]
const EXTRUSIONS: &[(&str, &str, Form)] = &[
    ("extrusion.plate", "Starts at a `moveto`, and closes the profile to that point.", Form::Plate),
    ("extrusion.from-origin", "Starts at the origin when there is no `moveto`.", Form::FromOrigin),
    ("extrusion.closed", "Extrudes a profile that returns to its start.", Form::Closed),
    ("extrusion.foil", "Extrudes by a tenth of a millimetre or less.", Form::Foil),
    ("extrusion.comb", "Caps a profile with deep recesses.", Form::Comb),
    ("extrusion.collinear", "Extrudes a profile with corners in the middle of straight sides.", Form::Collinear),
    ("extrusion.gear", "Extrudes a profile of more than a hundred steps.", Form::Gear),
    ("extrusion.cam", "Follows arcs of both signs, one of which closes the profile.", Form::Cam),
    ("extrusion.half-circles", "Extrudes arcs whose radius is exactly half their chord.", Form::Link),
];

#[rustfmt::skip]
pub(super) const PRIMITIVES: [(&str, Primitive); 5] = [
    ("cylinder", Primitive::Cylinder), ("cone", Primitive::Cone), ("rhombo", Primitive::Rhombo),
    ("box", Primitive::Box), ("sphere", Primitive::Sphere),
];

#[rustfmt::skip]
const LOOKS: &[(&str, &str, Look)] = &[
    ("full.components", "Reports an appearance whose colours have components.", Look::Components),
    ("full.hexadecimal", "Reports an appearance whose colours are hexadecimal.", Look::Hexadecimal),
    ("full.mixed", "Reports an appearance with colours in both notations.", Look::Mixed),
    ("full.number-like", "Reports hexadecimal colours that look like decimal numbers.", Look::NumberLike),
    ("full.lowest", "Reports values of 0, and takes no default for them.", Look::Lowest),
    ("full.highest", "Reports values of 1.", Look::Highest),
    ("full.diffuse-alone", "Gives the parameters that are left out their defaults.", Look::DiffuseAlone),
    ("full.empty", "Gives an empty appearance every default.", Look::Empty),
];

/// Each with the last part of its reading's id.
#[rustfmt::skip]
const OPEN: &[(&str, &str, Form, &str)] = &[
    ("open.round-sign", "Shows on which side it puts a `round`.", Form::BallNose, "arc-sign"),
    ("open.arcto-sign", "Shows on which side it puts an `arcto`.", Form::Cam, "arc-sign"),
    ("open.bead", "Turns a profile that is a single arc.", Form::Bead, "arc-sign"),
    ("open.rod", "Extrudes a circle of two arcs.", Form::Rod, "arc-sign"),
    ("open.cap", "Shows what it makes of a profile that ends off the axis.", Form::OpenEnded, "cap"),
    ("open.cup", "Turns a profile that goes back along the axis.", Form::Cup, "backward-step"),
];

pub(super) fn purposes(suite: &'static Suite) -> Vec<Purpose> {
    // Curved surfaces take longest to measure, so they come late: a run that stops at a failure stops sooner.
    let mut purposes = respellings(suite);
    purposes.extend(appearances(suite));
    for (clause, rows) in [("Chapter 3", EXTRUSIONS), ("Chapter 2", REVOLUTIONS)] {
        let section = section(suite, "basic", clause);
        purposes.extend(rows.iter().map(|&(name, text, form)| section.reads(name, text, Recipe::shaped(form))));
    }
    let shaped =
        |name: &str, text: &str, form| section(suite, "basic", "Chapter 4").reads(name, text, Recipe::shaped(form));
    for (name, primitive) in PRIMITIVES {
        let (plain, minute) = (Form::Plain(primitive), Form::Minute(primitive));
        purposes.extend([
            shaped(name, &format!("Builds a `{name}`."), plain),
            shaped(
                &format!("{name}.minute"),
                &format!("Builds a `{name}` whose sizes are a tenth of a millimetre or less."),
                minute,
            ),
            shaped(&format!("open.{name}-position"), &format!("Shows where it puts a `{name}`."), plain)
                .turning_on("ptx.reading.position"),
        ]);
    }
    purposes.push(shaped("box.panel", "Builds a panel that is metres long.", Form::Panel));
    for &(name, text, form, reading) in OPEN {
        purposes.push(shaped(name, text, form).turning_on(&format!("ptx.reading.{reading}")));
    }
    purposes
}

fn appearances(suite: &'static Suite) -> Vec<Purpose> {
    let full = section(suite, "full", "Chapter 5");
    let mut purposes: Vec<Purpose> =
        LOOKS.iter().map(|&(name, text, look)| full.reads(name, text, Recipe::looking(look))).collect();
    let lower_case = Recipe::looking(Look::Hexadecimal).then(Edit::Change(faults::lower_case_colours));
    let reversed = Recipe::looking(Look::Mixed)
        .then(Edit::Change(|package| package.find("appearance").map(|appearance| appearance.children.reverse())));
    purposes.extend([
        section(suite, "basic", "Chapter 5").reads(
            "with-appearance",
            "Reads past an appearance.",
            Recipe::looking(Look::Mixed),
        ),
        full.reads("full.lower-case", "Reports hexadecimal colours in lower case.", lower_case),
        full.reads("open.appearance-order", "Reports parameters that stand in another order.", reversed)
            .turning_on("ptx.reading.appearance-order"),
    ]);
    purposes
}

fn respellings(suite: &'static Suite) -> Vec<Purpose> {
    let spelled = |group: &str, respelling: &Respelling| {
        let (name, text) = (format!("{group}.{}", respelling.id), format!("Reads {}.", respelling.text));
        section(suite, "basic", "2.1").reads(&name, &text, Recipe::default().then(Edit::Respell(respelling.apply)))
    };
    let required = [&spellings::NO_DECLARATION].into_iter().chain(spellings::XML).chain(spellings::NUMBERS);
    let open = [&spellings::LATIN_1, &spellings::WINDOWS_1252]
        .map(|respelling| spelled("open", respelling).turning_on("ptx.reading.other-encodings"));
    required.map(|respelling| spelled("spelling", respelling)).chain(open).collect()
}

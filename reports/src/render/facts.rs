//! What was tested and how, as the report and the certificate both state it.

use cutcert_formats::text::{decimal, printable};
use cutcert_judge::{Conditions, Role};
use cutcert_suites::Placement;

use crate::record::{ClaimRecord, Product, SuiteRecord};

/// A label and its value.
pub(super) type Fact = (&'static str, String);

pub(super) fn facts(product: &Product, claim: &ClaimRecord, suite: &SuiteRecord, conditions: &Conditions) -> Vec<Fact> {
    let roles: Vec<String> = claim.roles.iter().map(ToString::to_string).collect();
    let mut facts = vec![
        ("Standard", format!("{} {}", claim.standard, claim.standard_version)),
        ("Areas", claim.areas.join(", ")),
        ("Level", claim.level.clone()),
        ("Tested as", roles.join(", ")),
    ];
    facts.extend(claim.roles.iter().flat_map(|&role| of_role(role, conditions)));
    let judges_geometry = claim.roles.iter().any(|&role| role != Role::Validator);
    for tolerance in suite.tolerances.iter().filter(|_| judges_geometry) {
        let loosened = conditions.loosened_to_mm.filter(|&mm| mm > tolerance.mm);
        let loosened = loosened.map(|mm| format!(", loosened to {} mm,", decimal(mm, 6))).unwrap_or_default();
        facts.push(("Tolerance", format!("{} mm{loosened} {}", decimal(tolerance.mm, 6), tolerance.text)));
    }
    facts.push((
        "Suite",
        format!("{} version {}, seed {}, {} cases", claim.format, suite.version, suite.seed, suite.cases),
    ));
    facts.push(("Suite digest", suite.digest.clone()));
    facts.extend(product.files.iter().map(|file| ("Product file", format!("{} {}", file.name, file.sha256))));
    // A label that repeats is written once.
    for i in (1..facts.len()).rev() {
        if facts[i].0 == facts[i - 1].0 {
            facts[i].0 = "";
        }
    }
    facts.into_iter().map(|(label, value)| (label, printable(&value))).collect()
}

fn of_role(role: Role, conditions: &Conditions) -> Vec<Fact> {
    match role {
        Role::Reader | Role::Validator => vec![("Output", output(conditions))],
        Role::Writer => {
            let mut facts = vec![("Written file", placement(conditions.written_placement, "the brief's"))];
            facts.extend(conditions.own_result.iter().map(|own_result| ("Own result", output(own_result))));
            facts
        }
        Role::Editor => vec![("Edited file", placement(conditions.edited_placement, "the input's"))],
        _ => unreachable!("a variant from a later release"),
    }
}

fn placement(placement: Placement, whose_coordinates: &str) -> String {
    match placement {
        Placement::AsDrawn => format!("in {whose_coordinates} coordinates"),
        Placement::Shifted => "shifted freely".to_owned(),
        Placement::Free => "turned and shifted freely".to_owned(),
        _ => unreachable!("a variant from a later release"),
    }
}

/// An output's kind, and each condition that this kind heeds, unless it is the usual one.
fn output(conditions: &Conditions) -> String {
    let Some(kind) = conditions.output.kind() else { return "accept or refuse".to_owned() };
    let abilities = kind.abilities();
    let mut parts = vec![kind.to_string(), placement(conditions.placement, "the file's")];
    if conditions.tool_width_mm > 0.0 {
        parts.push(format!("for a tool {} mm wide", decimal(conditions.tool_width_mm, 3)));
    }
    let is_unusual = conditions.units != Conditions::default().units;
    if let Some(unit) = conditions.units.fixed().filter(|_| is_unusual && abilities.takes_unit) {
        parts.push(format!("in {} unless it states a unit", key_of(unit)));
    }
    if let Some(signal) = conditions.tool_down.filter(|_| abilities.takes_tool_down) {
        parts.push(format!("with the tool lowered by “{}”", key_of(signal)));
    }
    for (layer, action) in conditions.layers.iter().filter(|_| abilities.takes_layers) {
        parts.push(format!("“{layer}” as {action}"));
    }
    parts.join(", ")
}

/// A value as an adapter spells it.
fn key_of(value: impl std::fmt::Debug) -> String {
    format!("{value:?}").to_lowercase()
}

//! The parts of the manual that are generated from the registries.

use cutcert_formats::{Observation, Request};
use cutcert_reports::{Certificate, RunRecord};
use cutcert_suites::{Case, Demand, Suite};
use schemars::schema_for;
use serde_json::{Value, json};

fn table<const N: usize>(title: &str, header: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let line = |cells: [String; N]| format!("| {} |\n", cells.map(|cell| cell.replace('|', "\\|")).join(" | "));
    format!(
        "\n## {title}\n\n{}{}{}",
        line(header.map(String::from)),
        line(["---"; N].map(String::from)),
        rows.map(line).collect::<String>()
    )
}

/// A format's page of the manual.
pub fn page(suite: &'static Suite) -> String {
    let (format, code) = (suite.format(), |id: &str| format!("`{id}`"));
    let count = |area: &str, demand: Option<Demand>| {
        let of_area = suite.purposes().iter().filter(|purpose| purpose.area == area);
        of_area.filter(|purpose| purpose.reading.is_none().then_some(purpose.demand) == demand).count().to_string()
    };
    let areas = suite.areas.iter().map(|area| {
        let [read, refuse, survive, open] = [Some(Demand::Read), Some(Demand::Refuse), Some(Demand::Survive), None]
            .map(|demand| count(area.id, demand));
        [code(area.id), area.text.into(), read, refuse, survive, open]
    });
    let rules = format.rules().into_iter().map(|rule| {
        [code(rule.id), rule.severity.to_string(), rule.duty.to_string(), rule.clause.into(), rule.text.into()]
    });
    let readings = format
        .readings
        .iter()
        .map(|reading| [code(reading.id), reading.state.to_string(), reading.clause.into(), reading.text.into()]);
    let unjudged = suite.unjudged.iter().map(|unjudged| {
        [unjudged.items.iter().copied().map(code).collect::<Vec<_>>().join(", "), unjudged.reason.into()]
    });
    let untestable = format
        .untestable
        .iter()
        .map(|untestable| [untestable.requirement, untestable.clause, untestable.reason].map(String::from));
    [
        format!(
            "# {} {}\n\nThe format `{}`, suite version {}. `make docs` generates this page; ",
            format.standard, format.version, format.id, suite.version
        ),
        format!("`cutcert list cases {}` lists the cases.\n", format.id),
        table(
            "Areas",
            ["Area", "What it covers", "Cases to read", "To refuse", "To survive", "On open readings"],
            areas,
        ),
        table(
            "Levels",
            ["Level", "What it covers"],
            suite.levels.iter().map(|level| [code(level.id), level.text.into()]),
        ),
        table(
            "Tolerances",
            ["Millimetres", "Applies"],
            suite.tolerances.iter().map(|tolerance| [tolerance.mm.to_string(), tolerance.text.into()]),
        ),
        table(
            "Sizes",
            ["What", "A product must cope with", "Case"],
            suite.sizes.iter().map(|size| [size.what.into(), size.amount.to_string(), code(size.case)]),
        ),
        table("What is not judged", ["In `cutcert list coverage`", "Why"], unjudged),
        table("Rules", ["Rule", "Severity", "A reader must", "Clause", "Requirement"], rules),
        table("Readings", ["Reading", "State", "Clause", "How it is read"], readings),
        table("Requirements without a rule", ["Requirement", "Clause", "Why"], untestable),
    ]
    .concat()
    .trim_end()
    .to_owned()
}

/// The JSON Schema of every document, by the name of its file in the manual.
pub fn schemas() -> Value {
    let mut schemas = json!({
        "case": schema_for!(Case),
        "certificate": schema_for!(Certificate),
        "check": schema_for!(super::check::Checked),
        "manifest": schema_for!(crate::lab::kit::Manifest),
        "observation": schema_for!(Observation),
        "register": schema_for!(cutcert_reports::register::Register),
        "request": schema_for!(Request),
        "run": schema_for!(RunRecord),
    });
    Suite::all().iter().for_each(|suite| schemas[format!("design-{}", suite.id)] = json!(suite.design_schema()));
    schemas
}

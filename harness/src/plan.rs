//! The cases that test a claim, and whether an adapter can prove it.

use anyhow::{Context, bail};
use cutcert_formats::cutter::Kind;
use cutcert_formats::text::{list, quote};
use cutcert_reports::{ClaimRecord, Conditions, Output, Role, RunRecord};
use cutcert_suites::{Case, Claim, Expectation, Suite, Task};
use rayon::prelude::*;

use crate::adapter::Adapter;

pub fn cases(claim: &Claim, seed: u64) -> Vec<Case> {
    claim.purposes().collect::<Vec<_>>().par_iter().map(|purpose| purpose.case(seed)).collect()
}

pub fn roles(claim: &Claim, output: Output) -> Vec<Role> {
    let role = |task: &Task| match task {
        Task::Read if output == Output::Verdict => Role::Validator,
        Task::Read => Role::Reader,
        Task::Edit => Role::Editor,
        _ => Role::Writer,
    };
    claim.tasks.iter().map(role).collect()
}

/// The claim that a record states.
pub fn claim_of(record: &ClaimRecord) -> anyhow::Result<Claim> {
    let suite =
        Suite::named(&record.format).with_context(|| format!("there is no format {}", quote(&record.format)))?;
    let task = |role: &Role| match role {
        Role::Writer => Task::Write,
        Role::Editor => Task::Edit,
        _ => Task::Read,
    };
    let mut claim = Claim::new(suite, &record.areas, &record.level)?;
    claim.tasks = record.roles.iter().map(task).collect();
    Ok(claim)
}

/// What keeps two records from being of the same run.
pub fn mismatch(a: &RunRecord, b: &RunRecord) -> Option<&'static str> {
    let same = [
        ("product or its version", a.product == b.product),
        ("claim", a.claim == b.claim),
        ("suite or its seed", a.suite == b.suite && a.extra_cases == b.extra_cases),
        ("way of judging outputs", a.conditions == b.conditions && a.result_conditions == b.result_conditions),
    ];
    same.into_iter().find(|(_, is_same)| !is_same).map(|(what, _)| what)
}

/// Whether it is what a machine gets, and so may have the piece anywhere on its table.
pub fn is_cutter_file(output: Output) -> bool {
    matches!(output, Output::File(kind) if !matches!(kind, Kind::Json | Kind::Stl))
}

/// What `expectation` judges that this kind of output cannot hold.
fn beyond(kind: Kind, conditions: &Conditions, expectation: &Expectation) -> Option<String> {
    // Gerber cut data has a knife, a pen, a drill and a notcher, and no more.
    let tools = [("knife", "cut"), ("pen", "mark"), ("drill", "drill"), ("notch", "notch")]
        .map(|(tool, own)| conditions.layers.get(tool).map_or(own, String::as_str));
    let mut layers = expectation
        .drawing
        .iter()
        .flat_map(|drawing| &drawing.layers)
        .filter(|layer| kind == Kind::Gerber && !layer.optional);
    if let Some(layer) =
        layers.find(|layer| !tools.contains(&&**conditions.same_tool.get(&layer.action).unwrap_or(&layer.action)))
    {
        return Some(format!(
            "the action `{}`, for which it has no tool unless `same_tool` gives it one",
            layer.action
        ));
    }
    match (kind, expectation.values.first()) {
        (Kind::Json, _) => None,
        (_, Some(value)) => Some(format!("the value `{}`, which only `json` can hold", value.name)),
        _ if !expectation.seams.is_empty() => Some("needle points, which only `json` can hold".to_owned()),
        (Kind::Stl, _) => expectation.drawing.as_ref().map(|_| "strokes in the plane".to_owned()),
        _ => expectation.surface.as_ref().map(|_| "a surface in space".to_owned()),
    }
}

/// Refuses a claim that the output cannot prove.
pub fn require_provable(conditions: &Conditions, cases: &[&Case]) -> anyhow::Result<()> {
    let Output::File(kind) = conditions.output else { return Ok(()) };
    for case in cases.iter().filter(|case| case.reading.is_none()) {
        if let Some(what) = case.expected.iter().find_map(|expectation| beyond(kind, conditions, expectation)) {
            bail!(
                "the output `{kind}` cannot prove the area `{}` at the level `{}`: {} judges {what}",
                case.area,
                case.level,
                case.id
            );
        }
    }
    Ok(())
}

/// A warning if the product is never told something that the cases ask.
pub fn untold(adapter: &Adapter, cases: &[&Case]) -> Option<String> {
    let (_, program) = adapter.programs.iter().find(|(task, _)| *task == Task::Read)?;
    if program.persistent || program.command.mentions("request") || adapter.conditions.output == Output::Verdict {
        return None;
    }
    let asked = cases
        .iter()
        .flat_map(|case| case.request.selectors().into_iter().filter_map(|(name, value)| value.and(Some(name))));
    let probes = cases.iter().flat_map(|case| &case.expected).any(|own| !own.values.is_empty())
        && cases.iter().any(|case| !case.request.probes.is_empty());
    let mut needed: Vec<&str> = asked
        .filter(|&name| name != "area" || adapter.claim.areas.len() > 1)
        .chain(probes.then_some("request"))
        .collect();
    needed.retain(|name| !program.command.mentions(name));
    needed.sort_unstable();
    needed.dedup();
    (!needed.is_empty()).then(|| {
        format!("the command has no placeholder for {}, so the product cannot know what is asked", list(needed, "or"))
    })
}

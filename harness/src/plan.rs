//! The cases that test a claim, and whether an adapter can prove it.

use anyhow::bail;
use cutcert_formats::cutter::Kind;
use cutcert_formats::text::list;
use cutcert_reports::{Output, Role};
use cutcert_suites::{Case, Claim, Expectation};
use rayon::prelude::*;

use crate::adapter::Adapter;

pub fn cases(claim: &Claim, seed: u64) -> Vec<Case> {
    claim.purposes().collect::<Vec<_>>().par_iter().map(|purpose| purpose.case(seed)).collect()
}

pub fn roles(output: Output) -> Vec<Role> {
    vec![if output == Output::Verdict { Role::Validator } else { Role::Reader }]
}

/// What `expectation` judges that this kind of output cannot hold.
fn beyond(kind: Kind, expectation: &Expectation) -> Option<String> {
    match (kind, expectation.values.first()) {
        (Kind::Json, _) => None,
        (_, Some(value)) => Some(format!("the value `{}`", value.name)),
        _ if !expectation.seams.is_empty() => Some("needle points".to_owned()),
        (Kind::Stl, _) => expectation.drawing.as_ref().map(|_| "strokes in the plane".to_owned()),
        _ => expectation.surface.as_ref().map(|_| "a surface in space".to_owned()),
    }
}

/// Refuses a claim that the output cannot prove.
pub fn require_provable(output: Output, cases: &[Case]) -> anyhow::Result<()> {
    let Output::File(kind) = output else { return Ok(()) };
    for case in cases.iter().filter(|case| case.reading.is_none()) {
        if let Some(what) = case.expected.iter().find_map(|expectation| beyond(kind, expectation)) {
            bail!(
                "the output `{kind}` cannot prove the area `{}` at the level `{}`: {} judges {what}, which only `json` can hold",
                case.area,
                case.level,
                case.id
            );
        }
    }
    Ok(())
}

/// A warning if the product is never told something that the cases ask.
pub fn untold(adapter: &Adapter, cases: &[Case]) -> Option<String> {
    let program = &adapter.read;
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

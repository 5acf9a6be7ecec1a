//! What someone must know before relying on a certificate. The words are part of an edition; see `EDITION`.

use std::collections::BTreeMap;

use cutcert_formats::cutter::{IGNORE, Kind};
use cutcert_formats::text::{decimal, printable};
use cutcert_judge::{CaseResult, Conditions, EndingRules, Output, Role, Units};

use crate::record::{FIRST_EDITION, RunRecord};
use crate::setup::{Isolation, Setup};

const VALIDATOR: &str = "Only accepting and refusing were tested, and no geometry.";
const BY_HAND: &str = "The product was run by hand, and the results that were handed back were judged.";
const UNITLESS: &str = "The output is in each file's own unit, so units were not tested.";
const MEASURED: &str = "Samples were measured at points; lettering and the shapes of notches were not judged.";
const CUTCERT_ITSELF: &str = "The product was cutcert itself, or ran it.";
const NO_SANDBOX: &str = "There was no sandbox: the product could reach the run folder, the seed and any key.";

pub(crate) fn reservations(run: &RunRecord) -> Vec<String> {
    let mut reservations = of_witnessing(run);
    match &run.setup {
        Some(setup) => reservations.extend(of_setup(setup, run)),
        None => {
            let names_cutcert = run.product.files.iter().any(|file| ["cutcert", "cutcert.exe"].contains(&&*file.name));
            reservations.extend(names_cutcert.then(|| CUTCERT_ITSELF.to_owned()));
            reservations.extend((!run.by_hand && !run.sandboxed).then(|| NO_SANDBOX.to_owned()));
        }
    }
    reservations.extend(loosened(&run.conditions));
    let conditions = run.whole_conditions();
    for &role in &run.claim.roles {
        match role {
            Role::Validator => reservations.push(VALIDATOR.to_owned()),
            Role::Reader => reservations.extend(of_output(&conditions)),
            Role::Writer => {
                let of_result = conditions.own_result.iter().flat_map(|own_result| of_output(own_result));
                reservations.extend(of_result.map(|sentence| format!("The writer's own result: {sentence}")));
            }
            Role::Editor => {}
            _ => unreachable!("a variant from a later release"),
        }
        reservations.extend(conditions.endings.get(&role.task()).iter().flat_map(|rules| of_endings(rules, role)));
    }
    reservations.extend(of_absent_parts(&run.results));
    if conditions.endings.is_empty() && !run.by_hand {
        reservations.push("The record does not say which exit codes counted as refusals, nor the time-out.".to_owned());
    }
    reservations.iter().map(|reservation| printable(reservation)).collect()
}

/// What an output made for an earlier version of the suite lacks.
pub(crate) fn of_absent_parts(results: &[CaseResult]) -> Option<String> {
    let mut cases_without: BTreeMap<&str, usize> = BTreeMap::new();
    for what in results.iter().flat_map(|result| &result.comparison.absent) {
        *cases_without.entry(what).or_default() += 1;
    }
    let part =
        |(what, cases): (&&str, &usize)| format!("{what} in {cases} {}", if *cases == 1 { "case" } else { "cases" });
    let parts: Vec<String> = cases_without.iter().map(part).collect();
    (!parts.is_empty()).then(|| format!("Not in the product's output, and so not judged: {}.", parts.join("; ")))
}

fn of_witnessing(run: &RunRecord) -> Vec<String> {
    let mut reservations = Vec::new();
    if run.by_hand {
        reservations.push(BY_HAND.to_owned());
    }
    let is_signed = run.issue.as_ref().is_some_and(|issue| issue.signer.is_some());
    if run.edition == FIRST_EDITION && !run.by_hand {
        reservations.push("The record does not say whether the issuer witnessed the tests.".to_owned());
    } else if !run.witnessed && (is_signed || !run.by_hand) {
        let who = if is_signed { "signer" } else { "issuer" };
        reservations.push(format!(
            "The {who} did not witness the tests, or not all of them. Stored outputs were judged; that this product \
             gave them, when and under which conditions is taken on trust."
        ));
    }
    if run.cases_taken_on_trust {
        reservations.push("The cases are of an earlier suite, and were not checked to be whole.".to_owned());
    }
    reservations
}

fn of_setup(setup: &Setup, run: &RunRecord) -> Vec<String> {
    let mut reservations = Vec::new();
    if setup.product_is_cutcert {
        reservations.push(CUTCERT_ITSELF.to_owned());
    }
    if setup.isolation == Isolation::None || !run.sandboxed {
        reservations.push(NO_SANDBOX.to_owned());
    } else if setup.seed_was_within_reach {
        reservations.push("The product could have read the seed, and so have known the expected results.".to_owned());
    }
    if !setup.changed_files.is_empty() {
        let names = setup.changed_files.join(", ");
        reservations.push(format!("Files that the product's command names changed during the tests: {names}."));
    }
    reservations
}

/// What an output that is described like this cannot show.
fn of_output(conditions: &Conditions) -> Vec<String> {
    let abilities = conditions.output.kind().map(Kind::abilities).unwrap_or_default();
    let mut reservations = Vec::new();
    if conditions.units == Units::File {
        reservations.push(UNITLESS.to_owned());
    }
    if abilities.is_measured {
        reservations.push(MEASURED.to_owned());
    }
    if abilities.holds_strokes {
        reservations.extend(shared_tools(conditions));
    }
    let ignored = conditions.layers.iter().filter(|(_, action)| action.eq_ignore_ascii_case(IGNORE));
    let ignored: Vec<String> = ignored.map(|(layer, _)| format!("“{layer}”")).collect();
    if abilities.takes_layers && !ignored.is_empty() {
        let layers = ignored.join(", ");
        reservations.push(format!("The output's layer, pen or tool {layers} was ignored, whatever it cuts."));
    }
    reservations
}

fn of_endings(rules: &EndingRules, role: Role) -> Vec<String> {
    let mut reservations = Vec::new();
    // A refusal never helps a writer or an editor.
    if matches!(role, Role::Reader | Role::Validator) {
        for code in rules.reject_exit_codes.iter().filter(|&&code| usually_means_a_crash(code)) {
            reservations.push(format!("The exit code {code}, which usually means a crash, counted as a refusal."));
        }
    }
    let usual = EndingRules::default().timeout_ms;
    if rules.timeout_ms > usual {
        let [allowed, usual] = [rules.timeout_ms, usual].map(|ms| decimal(ms as f64 / 1000.0, 3));
        reservations.push(format!("The {role}'s time-out was {allowed} s for each case, instead of {usual} s."));
    }
    reservations
}

/// Rust's panic, a shell's or `timeout`'s report of a program that hung, was missing or died of a signal, Python's
/// of one that died of SIGSEGV or SIGABRT, and Windows' exceptions.
fn usually_means_a_crash(code: i32) -> bool {
    matches!(code, 101 | 124..=159 | 245 | 250 | ..-255)
}

fn loosened(conditions: &Conditions) -> Option<String> {
    conditions.loosened_to_mm.map(|mm| format!("The lab loosened the tolerance to {} mm.", decimal(mm, 6)))
}

fn shared_tools(conditions: &Conditions) -> impl Iterator<Item = String> {
    let pairs = conditions.same_tool.iter();
    pairs.map(|(action, other)| format!("One tool does both {action} and {other}, so they were not told apart."))
}

/// Those that the first release made, in its order.
pub(crate) fn first_edition_reservations(run: &RunRecord) -> Vec<String> {
    let fixed = [
        (UNITLESS, run.conditions.units == Units::File),
        (VALIDATOR, run.claim.roles.contains(&Role::Validator)),
        (MEASURED, run.conditions.output == Output::File(Kind::Csv)),
        (BY_HAND, run.by_hand),
    ];
    let fixed = fixed.into_iter().filter(|(_, applies)| *applies).map(|(sentence, _)| sentence.to_owned());
    loosened(&run.conditions).into_iter().chain(fixed).chain(shared_tools(&run.conditions)).collect()
}

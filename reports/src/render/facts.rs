//! The rows of the table that the report and the certificate both have. Their words are part of an edition.

use cutcert_formats::text::{decimal, printable};
use cutcert_judge::Conditions;
use cutcert_suites::Placement;

use crate::certificate::{Certificate, Counts, Judged};
use crate::issue::Issue;
use crate::record::{ClaimRecord, HashedFile, Product, SuiteRecord};

/// A label and its value.
pub(crate) type Fact = (&'static str, String);

/// Fit to show, and with a label that repeats written once.
pub(super) fn tidy(mut facts: Vec<Fact>) -> Vec<Fact> {
    for i in (1..facts.len()).rev() {
        if facts[i].0 == facts[i - 1].0 {
            facts[i].0 = "";
        }
    }
    facts.into_iter().map(|(label, value)| (label, printable(&value))).collect()
}

pub(super) fn of_claim(claim: &ClaimRecord) -> Vec<Fact> {
    vec![
        ("Standard", format!("{} {}", claim.standard, claim.standard_version)),
        ("Areas", claim.areas.join(", ")),
        ("Level", claim.level.clone()),
        ("Tested as", claim.roles_joined(", ")),
    ]
}

pub(super) fn of_tolerances(suite: &SuiteRecord, conditions: &Conditions) -> Vec<Fact> {
    let mut facts = Vec::new();
    for tolerance in &suite.tolerances {
        let loosened = conditions.loosened_to_mm.filter(|&mm| mm > tolerance.mm);
        let loosened = loosened.map(|mm| format!(", loosened to {} mm,", decimal(mm, 6))).unwrap_or_default();
        facts.push(("Tolerance", format!("{} mm{loosened} {}", decimal(tolerance.mm, 6), tolerance.text)));
    }
    facts
}

pub(super) fn of_files(product: &Product) -> impl Iterator<Item = Fact> {
    product.files.iter().map(|file| ("Product file", format!("{} {}", file.name, file.sha256)))
}

pub(super) fn of_extra_cases(cases: &[HashedFile]) -> Option<Fact> {
    let ids: Vec<&str> = cases.iter().map(|case| &*case.name).collect();
    (!ids.is_empty()).then(|| ("Lab's cases", ids.join(", ")))
}

pub(super) fn of_counts(counts: &Counts) -> Fact {
    ("Cases", format!("{} passed, {} failed, {} on open readings", counts.passed, counts.failed, counts.open))
}

pub(super) fn of_judged(counts: &Counts, Judged { result, refusal, survival }: &Judged) -> Vec<Fact> {
    let idle = if counts.open > 0 { format!(", {} decided nothing", counts.open) } else { String::new() };
    let judged = format!(
        "{result} judged a result, {refusal} whether a file was refused, and {survival} only that the product survived"
    );
    vec![("Cases", format!("{} passed, {} failed{idle}", counts.passed, counts.failed)), ("Cases", judged)]
}

pub(super) fn of_seal(certificate: &Certificate) -> impl Iterator<Item = Fact> {
    let key = certificate.signer.clone().map(|key| ("Signing key", key));
    std::iter::once(("Evidence", certificate.evidence_sha256.clone())).chain(key)
}

/// What a lab owes its customer is marked as missing. A self-check has no such rows to fill.
fn owed(issue: &Issue, label: &'static str, value: Option<String>) -> Option<Fact> {
    value.or_else(|| issue.signer.as_ref().map(|_| "not stated".to_owned())).map(|value| (label, value))
}

pub(super) fn of_parties(issue: &Issue) -> Vec<Fact> {
    let lab: Vec<&str> =
        [&issue.lab, &issue.lab_address, &issue.lab_contact].into_iter().flatten().map(|part| &**part).collect();
    let place =
        issue.place_of_test.clone().or(issue.lab_address.as_ref().map(|_| "the laboratory's address".to_owned()));
    let facts = [
        Some(("Number", issue.number.clone())),
        owed(issue, "Laboratory", (!lab.is_empty()).then(|| lab.join(", "))),
        owed(issue, "Customer", issue.customer.clone()),
        place.map(|place| ("Place of test", place)),
        issue.received.clone().map(|day| ("Item received", day)),
    ];
    facts.into_iter().flatten().collect()
}

pub(super) fn of_authorisation(issue: &Issue) -> Vec<Fact> {
    let facts = [
        Some(("Date of issue", issue.issued.clone())),
        issue.expires.clone().map(|day| ("Expires", format!("at the end of {day}"))),
        owed(issue, "Authorised by", issue.authorised_by.clone()),
    ];
    facts.into_iter().flatten().collect()
}

pub(super) fn placement(placement: Placement, whose_coordinates: &str) -> String {
    match placement {
        Placement::AsDrawn => format!("in {whose_coordinates} coordinates"),
        Placement::Shifted => "shifted freely".to_owned(),
        Placement::Free => "turned and shifted freely".to_owned(),
        _ => unreachable!("a variant from a later release"),
    }
}

pub(super) fn tool(conditions: &Conditions) -> Option<String> {
    (conditions.tool_width_mm > 0.0).then(|| format!("for a tool {} mm wide", decimal(conditions.tool_width_mm, 3)))
}

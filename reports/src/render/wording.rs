//! What a certificate says, in words that its page and its PDF share.

use std::collections::BTreeMap;

use cutcert_formats::text::printable;

use super::facts::{Fact, facts};
use crate::certificate::{Certificate, Conclusion};

/// For each open reading, the different things that the product did.
fn readings_taken(certificate: &Certificate) -> Vec<(String, String)> {
    let mut taken: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for open in &certificate.open_readings {
        let ways = taken.entry(open.reading.rsplit('.').next().unwrap_or_default()).or_default();
        if !ways.contains(&&*open.taken) {
            ways.push(&open.taken);
        }
    }
    taken.into_iter().map(|(reading, ways)| (printable(reading), printable(&ways.join("; ")))).collect()
}

pub(crate) struct Wording {
    pub issuer: String,
    pub title: String,
    pub product: String,
    pub vendor: String,
    pub statement: String,
    pub facts: Vec<Fact>,
    pub readings: Vec<(String, String)>,
    pub footer: String,
}

impl Wording {
    pub fn of(certificate: &Certificate) -> Self {
        let Certificate { product, claim, counts, .. } = certificate;
        let (title, outcome) = match certificate.result {
            Conclusion::Pass => ("Certificate of conformance", format!("passed all {}", counts.passed)),
            Conclusion::Fail => (
                "Statement of non-conformance",
                format!("failed {} of the {}", counts.failed, counts.passed + counts.failed),
            ),
        };
        let mut facts = facts(product, claim, &certificate.suite, &certificate.conditions);
        let extras: Vec<&str> = certificate.extra_cases.iter().map(|case| &*case.name).collect();
        facts.extend((!extras.is_empty()).then(|| ("Lab's cases", printable(&extras.join(", ")))));
        facts.push((
            "Cases",
            format!("{} passed, {} failed, {} on open readings", counts.passed, counts.failed, counts.open),
        ));
        facts.push(("Evidence", printable(&certificate.evidence_sha256)));
        facts.extend(certificate.signer.iter().map(|key| ("Signing key", printable(key))));
        facts.push(("Date", printable(&certificate.date)));
        Self {
            issuer: printable(&match (&certificate.signer, &certificate.lab) {
                (Some(_), Some(lab)) => format!("Issued and signed by {lab}"),
                (Some(_), None) => "Signed".to_owned(),
                (None, Some(lab)) => format!("Self-check by {lab}, not signed"),
                (None, None) => "Self-check, not signed".to_owned(),
            }),
            title: title.to_owned(),
            product: printable(&format!("{} {}", product.name, product.version)),
            vendor: printable(&format!("by {}", product.vendor)),
            statement: printable(&format!(
                "{outcome} deciding test cases for {} {}.",
                claim.standard, claim.standard_version
            )),
            facts,
            readings: readings_taken(certificate),
            footer: format!(
                "This holds only for the version named above; “cutcert verify” checks it against its evidence. It was made with \
                 cutcert {}, which is not an accredited body: a certificate speaks for whoever signs it.",
                printable(&certificate.cutcert_version)
            ),
        }
    }
}

//! What a certificate says, in words that its page and its PDF share. They are part of an edition.

use std::collections::BTreeMap;

use cutcert_formats::text::printable;

use super::facts::{self, Fact};
use super::method::Method;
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
    pub number: String,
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
        Self {
            number: printable(certificate.issue.as_ref().map_or("Not issued", |issue| &issue.number)),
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
            facts: certificate_facts(certificate),
            readings: readings_taken(certificate),
            footer: format!(
                "The results relate only to the item tested, in the version named above. “cutcert verify” checks this \
                 certificate, which may be copied only in full. It was made with cutcert {}, which is not an accredited \
                 body: a certificate speaks for whoever signs it. End of the certificate.",
                printable(&certificate.cutcert_version)
            ),
        }
    }

    pub fn readings_as_fact(&self) -> Option<Fact> {
        let readings: Vec<String> =
            self.readings.iter().map(|(reading, taken)| format!("{reading}: {taken}")).collect();
        (!readings.is_empty()).then(|| ("Open readings", readings.join(" · ")))
    }
}

/// The table on a certificate's face, as labels and values.
#[doc(hidden)]
pub fn certificate_facts(certificate: &Certificate) -> Vec<Fact> {
    let cases = match &certificate.judged {
        Some(judged) => facts::of_judged(&certificate.counts, judged),
        None => vec![facts::of_counts(&certificate.counts)],
    };
    Method::of_certificate(certificate).facts(cases.into_iter().chain(facts::of_seal(certificate)))
}

//! Its words.

use cutcert_formats::text::printable;
use cutcert_judge::Output;

use crate::certificate::Certificate;
use crate::render::facts::{self, tidy};
use crate::render::wording::Wording;

pub fn wording(certificate: &Certificate) -> Wording {
    let Certificate { product, claim, suite, conditions, .. } = certificate;
    let mut rows = facts::of_claim(claim);
    let placement = facts::placement(conditions.placement, "the file's");
    let output = match conditions.output.kind() {
        None => "accept or refuse".to_owned(),
        Some(kind) => {
            [kind.to_string(), placement].into_iter().chain(facts::tool(conditions)).collect::<Vec<_>>().join(", ")
        }
    };
    rows.push(("Output", output));
    if conditions.output != Output::Verdict {
        rows.extend(facts::of_tolerances(suite, conditions));
    }
    rows.push((
        "Suite",
        format!("{} version {}, seed {}, {} cases", claim.format, suite.version, suite.seed, suite.cases),
    ));
    rows.push(("Suite digest", suite.digest.clone()));
    rows.extend(facts::of_files(product));
    rows.extend(facts::of_extra_cases(&certificate.extra_cases));
    rows.push(facts::of_counts(&certificate.counts));
    rows.extend(facts::of_seal(certificate));
    rows.push(("Date", certificate.date.clone()));
    let footer = format!(
        "This holds only for the version named above; “cutcert verify” checks it against its evidence. It was made with \
         cutcert {}, which is not an accredited body: a certificate speaks for whoever signs it.",
        printable(&certificate.cutcert_version)
    );
    Wording { facts: tidy(rows), footer, ..Wording::of(certificate) }
}

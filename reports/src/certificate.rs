//! The certificate: `certificate.json`. It is fit to publish, and says nothing of how a case failed.

use std::collections::BTreeMap;

use cutcert_judge::{CaseResult, Conditions, Ending, Role, Verdict};
use cutcert_suites::{Demand, Leeway};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::issue::Issue;
use crate::record::{ClaimRecord, FIRST_EDITION, HashedFile, Product, RunRecord, SuiteRecord, first_edition};
use crate::reservations::{first_edition_reservations, reservations};
use crate::setup::Setup;

/// Whether a product met its claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Conclusion {
    /// Every deciding case passed.
    Pass,
    /// At least one did not.
    Fail,
}

/// How many cases went which way.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Counts {
    /// Deciding cases that passed.
    pub passed: usize,
    /// Deciding cases that did not.
    pub failed: usize,
    /// Cases that decide nothing: those on open readings in version 1 of a suite, and a lab's disputed files.
    pub open: usize,
    /// The deciding cases by verdict.
    pub verdicts: BTreeMap<Verdict, usize>,
}

impl Counts {
    /// Counts `results`.
    pub fn of<'a>(results: impl IntoIterator<Item = &'a CaseResult>) -> Self {
        let mut counts = Self::default();
        for result in results {
            if !result.decides() && !result.fails() {
                counts.open += 1;
            } else {
                if result.fails() {
                    counts.failed += 1;
                } else {
                    counts.passed += 1;
                }
                *counts.verdicts.entry(result.verdict).or_default() += 1;
            }
        }
        counts
    }
}

/// What the deciding cases judged.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Judged {
    /// Those in which the product had to give the right result, or write the right file.
    pub result: usize,
    /// Those in which all that counted was whether it refused the file.
    pub refusal: usize,
    /// Those in which it only had to neither crash nor hang.
    pub survival: usize,
}

impl Judged {
    fn of(run: &RunRecord) -> Self {
        let mut judged = Self::default();
        for result in run.results.iter().filter(|result| result.decides()) {
            let is_validator = Role::of(result.task, &run.conditions) == Role::Validator;
            let has_no_result = is_validator || result.demand != Demand::Read || result.ending == Ending::Refused;
            let count = match result.demand {
                _ if result.leeway == Leeway::ListedOrRefused && has_no_result => &mut judged.survival,
                _ if is_validator => &mut judged.refusal,
                Demand::Read => &mut judged.result,
                Demand::Refuse => &mut judged.refusal,
                Demand::Survive => &mut judged.survival,
                _ => unreachable!("a variant from a later release"),
            };
            *count += 1;
        }
        judged
    }
}

/// How a product took a passage that can be read in more than one way.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct OpenReading {
    /// The reading's id.
    pub reading: String,
    /// The case that showed it.
    pub case: String,
    /// What the product did.
    pub taken: String,
}

/// Why a run gives no certificate.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum NoCertificate {
    /// Not every case of the claim has a result.
    #[error("only {run} of the claim's {all} cases were run")]
    Incomplete {
        /// How many have one.
        run: usize,
        /// How many there are.
        all: usize,
    },
    /// It was a vendor's test, which may leave cases out.
    #[error("only `certify` issues one")]
    SelfTest,
    /// The harness failed, which says nothing about the product.
    #[error("the harness failed on {case}: {why}")]
    HarnessError {
        /// The first such case.
        case: String,
        /// What went wrong.
        why: String,
    },
}

/// The statement that one version of a product did, or did not, meet a claim.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Certificate {
    /// The version of this layout.
    pub schema_version: u32,
    /// The edition of its wording.
    #[serde(default = "first_edition")]
    pub edition: u32,
    /// Its number, and who issued it for whom and when. The first edition has none.
    #[serde(default)]
    pub issue: Option<Issue>,
    /// Whether the product met its claim.
    pub result: Conclusion,
    /// What was tested.
    pub product: Product,
    /// What it was tested for.
    pub claim: ClaimRecord,
    /// The cases that were used, and their tolerances.
    pub suite: SuiteRecord,
    /// How its responses were read and judged.
    pub conditions: Conditions,
    /// How the product was run. A run by hand, or of the first release, has none.
    #[serde(default)]
    pub setup: Option<Setup>,
    /// Those limits on reading outputs that were not the usual ones.
    #[serde(default)]
    pub limits: BTreeMap<String, u64>,
    /// Whether the product was run by hand. In the first edition only a reservation says so.
    #[serde(default)]
    pub by_hand: bool,
    /// Whether its issuer saw every case run. The first edition does not say.
    #[serde(default)]
    pub witnessed: bool,
    /// What a reader of the certificate must know before relying on it.
    pub reservations: Vec<String>,
    /// How many cases went which way.
    pub counts: Counts,
    /// What those cases judged. A certificate on version 1 of a suite does not say.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub judged: Option<Judged>,
    /// How the product took each open reading.
    pub open_readings: Vec<OpenReading>,
    /// The lab's own cases that were run as well.
    pub extra_cases: Vec<HashedFile>,
    /// Who ran the tests.
    pub lab: Option<String>,
    /// The fingerprint of the key that signs it. Without one it is a self-check.
    pub signer: Option<String>,
    /// The SHA-256 of `evidence.sha256`, which holds that of every file of the run.
    pub evidence_sha256: String,
    /// The page, the PDF and the badge that were made from it.
    pub renderings: Vec<HashedFile>,
    /// When the tests began, in UTC. The first edition does not say.
    #[serde(default)]
    pub started: Option<String>,
    /// When the tests ended, in UTC.
    pub date: String,
    /// The release of cutcert that ran it.
    pub cutcert_version: String,
}

impl Certificate {
    /// The certificate of a run in which every case of the claim has a result, and none is a harness error.
    /// It is not yet bound to any evidence, nor signed.
    pub fn of(run: &RunRecord) -> Result<Self, NoCertificate> {
        if run.self_test {
            return Err(NoCertificate::SelfTest);
        }
        let counts = Counts::of(&run.results);
        if let Some(broken) = run.results.iter().find(|result| result.verdict.blames_the_harness()) {
            return Err(NoCertificate::HarnessError { case: broken.id.clone(), why: broken.headline().to_owned() });
        }
        let all = run.suite.cases + run.extra_cases.len();
        let complete = run.results.len() == all && counts.passed + counts.failed > 0;
        let date = run.finished.clone().filter(|_| complete);
        let open_readings = run.results.iter().filter_map(|result| {
            Some(OpenReading {
                reading: result.reading.clone()?,
                case: result.id.clone(),
                taken: result.reading_taken.clone()?,
            })
        });
        let is_first_edition = run.edition == FIRST_EDITION;
        Ok(Self {
            schema_version: run.schema_version,
            edition: run.edition,
            issue: run.issue.clone(),
            result: if counts.failed == 0 { Conclusion::Pass } else { Conclusion::Fail },
            product: run.product.clone(),
            claim: run.claim.clone(),
            suite: run.suite.clone(),
            conditions: run.conditions.clone(),
            setup: run.setup.clone(),
            limits: run.limits.clone(),
            by_hand: run.by_hand && !is_first_edition,
            witnessed: run.witnessed,
            reservations: if is_first_edition { first_edition_reservations(run) } else { reservations(run) },
            counts,
            judged: (!run.suite.is_of_the_first_version()).then(|| Judged::of(run)),
            open_readings: open_readings.collect(),
            extra_cases: run.extra_cases.clone(),
            lab: run.issue.as_ref().and_then(|issue| issue.lab.clone()),
            signer: run.issue.as_ref().and_then(|issue| issue.signer.clone()),
            evidence_sha256: String::new(),
            renderings: Vec::new(),
            started: (!is_first_edition).then(|| run.started.clone()),
            date: date.ok_or(NoCertificate::Incomplete { run: run.results.len(), all })?,
            cutcert_version: run.cutcert_version.clone(),
        })
    }

    /// The reservations that today's edition would make about `run`, and that this certificate of it lacks.
    #[doc(hidden)]
    pub fn unstated_reservations(&self, run: &RunRecord) -> Vec<String> {
        reservations(run).into_iter().filter(|reservation| !self.reservations.contains(reservation)).collect()
    }
}

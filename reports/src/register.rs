//! A lab's list of its certificates: `register.json`.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::certificate::{Certificate, Conclusion};
use crate::record::{ClaimRecord, Product};

/// The certificates that a lab has issued, and those that it has withdrawn. Nothing is ever taken out.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Register {
    /// The version of this layout.
    pub schema_version: u32,
    /// The lab's name.
    pub lab: Option<String>,
    /// The fingerprint of the key that signs it.
    pub signer: String,
    /// When it was last signed, in UTC.
    pub updated: String,
    /// In the order in which they were added.
    pub certificates: Vec<Entry>,
}

/// One certificate.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Entry {
    /// Its number; for the first edition, which has none, the start of its hash.
    pub number: String,
    /// The SHA-256 of `certificate.json`.
    pub sha256: String,
    /// What was tested.
    pub product: Product,
    /// What it was tested for.
    pub claim: ClaimRecord,
    /// Whether it met its claim.
    pub result: Conclusion,
    /// The certificate's reservations.
    pub reservations: Vec<String>,
    /// When it was issued, in UTC.
    pub issued: String,
    /// The last day on which it holds, in UTC.
    pub expires: Option<String>,
    /// Whether the lab has taken it back.
    pub withdrawn: Option<Withdrawal>,
}

/// When and why a certificate was taken back.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Withdrawal {
    /// When, in UTC.
    pub date: String,
    /// Why.
    pub reason: String,
}

impl Entry {
    /// The entry of a certificate whose file has the hash `sha256`.
    pub fn new(certificate: &Certificate, sha256: String) -> Self {
        let issue = certificate.issue.as_ref();
        Self {
            number: issue.map_or_else(|| sha256.chars().take(16).collect(), |issue| issue.number.clone()),
            sha256,
            product: certificate.product.clone(),
            claim: certificate.claim.clone(),
            result: certificate.result,
            reservations: certificate.reservations.clone(),
            issued: issue.map_or(&certificate.date, |issue| &issue.issued).clone(),
            expires: issue.and_then(|issue| issue.expires.clone()),
            withdrawn: None,
        }
    }

    /// Whether its last day was over at `moment`, which is in the form of `issued`.
    pub fn has_expired_by(&self, moment: &str) -> bool {
        let day = moment.split('T').next().unwrap_or_default();
        self.expires.as_deref().is_some_and(|last_day| last_day < day)
    }

    /// The standard, roles, areas and level.
    pub fn claim_in_words(&self) -> String {
        let ClaimRecord { standard, standard_version, areas, level, .. } = &self.claim;
        format!("{standard} {standard_version} {}: {}, level {level}", self.claim.roles_joined(" + "), areas.join(", "))
    }
}

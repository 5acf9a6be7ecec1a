//! The record of a run: `run.json`.

use std::collections::BTreeMap;

use cutcert_judge::{CaseResult, Conditions, Role};
use cutcert_suites::{Case, Claim, Tolerance};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::issue::Issue;
use crate::setup::{AdapterHashes, Setup};

/// The version of the layout of every stored document.
pub const SCHEMA_VERSION: u32 = 1;

/// The edition of a certificate's wording. `verify` holds a certificate to the very bytes of its own edition, so
/// whatever would render an existing record otherwise needs a new one.
#[doc(hidden)]
pub const EDITION: u32 = 2;
/// That of the first release, whose documents name none.
pub(crate) const FIRST_EDITION: u32 = 1;

pub(crate) fn first_edition() -> u32 {
    FIRST_EDITION
}

/// Everything that is known about a run.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct RunRecord {
    /// The version of this layout.
    pub schema_version: u32,
    /// The release of cutcert that ran it.
    pub cutcert_version: String,
    /// The edition of its certificate's wording.
    #[serde(default = "first_edition")]
    pub edition: u32,
    /// Drawn when the run begins, so that results cannot be moved from one run to another.
    #[serde(default)]
    pub id: String,
    /// The particulars of its certificate. The number and the date are empty until that is issued.
    #[serde(default)]
    pub issue: Option<Issue>,
    /// What was tested.
    pub product: Product,
    /// What it was tested for.
    pub claim: ClaimRecord,
    /// The cases that were used.
    pub suite: SuiteRecord,
    /// How its responses were read and judged.
    pub conditions: Conditions,
    /// A copy of `conditions.own_result`. The earliest records have it only here.
    #[serde(default)]
    pub result_conditions: Option<Conditions>,
    /// The lab's own cases that were run as well, each with the hash of its file and expectation.
    #[serde(default)]
    pub extra_cases: Vec<HashedFile>,
    /// Which share of the cases this run has, from 1, and of how many.
    #[serde(default)]
    pub shard: Option<(usize, usize)>,
    /// Whether the product was run by hand from a kit.
    #[serde(default)]
    pub by_hand: bool,
    /// The adapter, as it was named on the command line.
    pub adapter: String,
    /// What the adapter says beyond the conditions. A run by hand, or of the first release, has none.
    #[serde(default)]
    pub adapter_hashes: Option<AdapterHashes>,
    /// Whether the system kept the product from the run folder and the signing key.
    pub sandboxed: bool,
    /// How the product was run. A run by hand, or of the first release, has none.
    #[serde(default)]
    pub setup: Option<Setup>,
    /// While it is unfinished, the paths that the lab asked to keep from the product.
    #[serde(default)]
    pub hide_on_resuming: Vec<String>,
    /// Those limits on reading outputs that were not the usual ones.
    #[serde(default)]
    pub limits: BTreeMap<String, u64>,
    /// Whether every case was run by the command that wrote this, or in work that its key had authenticated.
    #[serde(default)]
    pub witnessed: bool,
    /// Whether the cases are of an earlier version of the suite, and so were taken as they were stored.
    #[serde(default)]
    pub cases_taken_on_trust: bool,
    /// The cases that a vendor's test expected to fail.
    #[serde(default)]
    pub known_failures: Vec<String>,
    /// Whether it was a vendor's test, which may leave cases out and never gives a certificate.
    pub self_test: bool,
    /// When the tests began, in UTC.
    pub started: String,
    /// When they ended; `null` until then.
    pub finished: Option<String>,
    /// One for each case that was run, in the suite's order.
    pub results: Vec<CaseResult>,
}

impl RunRecord {
    /// A run that has no results yet.
    pub fn new(product: Product, claim: ClaimRecord, suite: SuiteRecord, conditions: Conditions) -> Self {
        Self {
            schema_version: SCHEMA_VERSION,
            cutcert_version: env!("CARGO_PKG_VERSION").to_owned(),
            edition: EDITION,
            id: String::new(),
            issue: None,
            product,
            claim,
            suite,
            result_conditions: conditions.own_result.as_deref().cloned(),
            conditions,
            extra_cases: Vec::new(),
            shard: None,
            by_hand: false,
            adapter: String::new(),
            adapter_hashes: None,
            sandboxed: false,
            setup: None,
            hide_on_resuming: Vec::new(),
            limits: BTreeMap::new(),
            witnessed: false,
            cases_taken_on_trust: false,
            known_failures: Vec::new(),
            self_test: false,
            started: String::new(),
            finished: None,
            results: Vec::new(),
        }
    }

    /// The conditions under which it was judged, wherever the release that wrote it kept them.
    pub fn whole_conditions(&self) -> Conditions {
        let mut conditions = self.conditions.clone();
        if conditions.own_result.is_none() {
            conditions.own_result = self.result_conditions.clone().map(Box::new);
        }
        conditions
    }
}

/// The product under test.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Product {
    /// Who makes it.
    pub vendor: String,
    /// Its name.
    pub name: String,
    /// Its version.
    pub version: String,
    /// Its executable, then any script, library or other file that its adapter names.
    pub files: Vec<HashedFile>,
}

/// A file, by its name and content.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct HashedFile {
    /// Its name, without folders.
    pub name: String,
    /// Its SHA-256, in hexadecimal.
    pub sha256: String,
}

impl HashedFile {
    /// A name with a hash.
    pub fn new(name: &str, sha256: String) -> Self {
        Self { name: name.to_owned(), sha256 }
    }
}

/// What a product is tested for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct ClaimRecord {
    /// The id of the format.
    pub format: String,
    /// The title of the standard.
    pub standard: String,
    /// The version of the standard, as major.minor where it has those.
    pub standard_version: String,
    /// The areas.
    pub areas: Vec<String>,
    /// The level.
    pub level: String,
    /// What the product does with files.
    pub roles: Vec<Role>,
}

impl ClaimRecord {
    /// The record of `claim`.
    pub fn new(claim: &Claim, roles: Vec<Role>) -> Self {
        let format = claim.suite.format();
        Self {
            format: format.id.to_owned(),
            standard: format.standard.to_owned(),
            standard_version: format.version.to_owned(),
            areas: claim.areas.iter().map(|area| area.id.to_owned()).collect(),
            level: claim.level.id.to_owned(),
            roles,
        }
    }

    pub(crate) fn roles_joined(&self, separator: &str) -> String {
        self.roles.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
    }
}

/// The cases that test a claim.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct SuiteRecord {
    /// The suite's version.
    pub version: u32,
    /// The seed of its values.
    pub seed: u64,
    /// One SHA-256 of all its files, requests and expectations.
    pub digest: String,
    /// How many cases there are.
    pub cases: usize,
    /// The tolerances that the deciding ones use.
    pub tolerances: Vec<ToleranceRecord>,
}

impl SuiteRecord {
    /// In version 1, no case on an open reading decided anything.
    pub(crate) fn is_of_the_first_version(&self) -> bool {
        self.version == 1
    }

    /// The record of `cases`, which `seed` gave for `claim`.
    pub fn new(claim: &Claim, seed: u64, cases: &[Case]) -> Self {
        let is_used = |tolerance: &&Tolerance| {
            let deciding = cases.iter().filter(|case| case.decides());
            deciding.flat_map(Case::expectations).any(|expectation| tolerance.applies_to(expectation))
        };
        let used = claim.suite.tolerances.iter().filter(is_used);
        let tolerances =
            used.map(|tolerance| ToleranceRecord { mm: tolerance.mm, text: tolerance.text.to_owned() }).collect();
        Self {
            version: claim.suite.version,
            seed,
            digest: cutcert_suites::digest(cases),
            cases: cases.len(),
            tolerances,
        }
    }
}

/// A tolerance of the suite.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct ToleranceRecord {
    /// The distance, in millimetres.
    pub mm: f64,
    /// What it applies to.
    pub text: String,
}

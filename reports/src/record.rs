//! The record of a run: `run.json`.

use cutcert_judge::{CaseResult, Conditions, Role};
use cutcert_suites::{Case, Claim};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The version of the layout of every stored document.
pub const SCHEMA_VERSION: u32 = 1;

/// Everything that is known about a run.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct RunRecord {
    /// The version of this layout.
    pub schema_version: u32,
    /// The release of cutcert that ran it.
    pub cutcert_version: String,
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
    /// Whether the system kept the product from the run folder and the signing key.
    pub sandboxed: bool,
    /// Whether it was a vendor's test, which may leave cases out and never gives a certificate.
    pub self_test: bool,
    /// When the run began, in UTC.
    pub started: String,
    /// When it ended; `null` until then.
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
            product,
            claim,
            suite,
            result_conditions: conditions.own_result.as_deref().cloned(),
            conditions,
            extra_cases: Vec::new(),
            shard: None,
            by_hand: false,
            adapter: String::new(),
            sandboxed: false,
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
    /// Its executable, then any script or other file that its command names.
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
    /// The tolerances that they use.
    pub tolerances: Vec<ToleranceRecord>,
}

impl SuiteRecord {
    /// The record of `cases`, which `seed` gave for `claim`.
    pub fn new(claim: &Claim, seed: u64, cases: &[Case]) -> Self {
        let is_used = |mm: f64| {
            let mut expectations = cases.iter().flat_map(Case::expectations);
            expectations.any(|expectation| expectation.tolerance_mm == mm && expectation.has_geometry())
        };
        let used = claim.suite.tolerances.iter().filter(|tolerance| is_used(tolerance.mm));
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

//! The record of a run: `run.json`.

use std::collections::BTreeMap;
use std::fmt;

use cutcert_formats::cutter::{Kind, ToolDown, Unit};
use cutcert_suites::{Case, Claim, Demand, Placement, Task};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Comparison, Ending, SCHEMA_VERSION, Verdict};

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
    /// How its outputs were read and judged.
    pub conditions: Conditions,
    /// How a writer's own results were read and judged, if it gave any.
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
            conditions,
            result_conditions: None,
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

/// What a product does with files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Role {
    /// It reads them, and its results are judged.
    Reader,
    /// It says whether they conform. No geometry is judged.
    Validator,
    /// It writes them from a brief.
    Writer,
    /// It changes them and loses nothing.
    Editor,
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Reader => "reader",
            Self::Validator => "validator",
            Self::Writer => "writer",
            Self::Editor => "editor",
        })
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
        let is_used =
            |mm: f64| cases.iter().flat_map(Case::expectations).any(|own| own.tolerance_mm == mm && own.has_geometry());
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

/// What a product hands back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Output {
    /// Only whether it accepts the file.
    Verdict,
    /// A file.
    #[serde(untagged)]
    File(Kind),
}

impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Verdict => f.write_str("verdict"),
            Self::File(kind) => kind.fmt(f),
        }
    }
}

/// The unit of an output that states none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Units {
    /// Whatever unit the input file is in. Such an output cannot show that units are understood.
    File,
    /// Always this one.
    #[serde(untagged)]
    Fixed(Unit),
}

/// How outputs are read and judged.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Conditions {
    /// What the product hands back.
    pub output: Output,
    /// Where its geometry may lie.
    pub placement: Placement,
    /// The width of its cutting tool.
    pub tool_width_mm: f64,
    /// The unit of an output that states none.
    pub units: Units,
    /// The action of each layer, pen or colour.
    pub layers: BTreeMap<String, String>,
    /// For a machine with few tools: an action, and the other whose tool does it too.
    pub same_tool: BTreeMap<String, String>,
    /// What lowers the tool in G-code.
    pub tool_down: Option<ToolDown>,
    /// What the lab has raised every smaller tolerance to.
    pub loosened_to_mm: Option<f64>,
}

impl Default for Conditions {
    fn default() -> Self {
        Self {
            output: Output::File(Kind::Json),
            placement: Placement::AsDrawn,
            tool_width_mm: 0.0,
            units: Units::Fixed(Unit::Mm),
            layers: BTreeMap::new(),
            same_tool: BTreeMap::new(),
            tool_down: None,
            loosened_to_mm: None,
        }
    }
}

/// What happened in one case.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct CaseResult {
    /// The case's id, which is also the name of its folder in `cases`.
    pub id: String,
    /// Its area.
    pub area: String,
    /// Whether the product was to read, write or edit.
    #[serde(default)]
    pub task: Task,
    /// What the product had to do.
    pub purpose: String,
    /// The passage of the standard.
    pub clause: String,
    /// What a reader owes the file.
    pub demand: Demand,
    /// The rule that the file breaks, if any.
    pub rule: Option<String>,
    /// The open reading that the case turns on, if any. Such a case decides nothing.
    pub reading: Option<String>,
    /// How the product took that reading.
    pub reading_taken: Option<String>,
    /// How the product's turn ended.
    pub ending: Ending,
    /// The judgement.
    pub verdict: Verdict,
    /// What is wrong, if anything.
    pub comparison: Comparison,
    /// The command, as it can be run in the case's folder.
    pub command: Vec<String>,
    /// The end of what the product printed, for a case that did not pass.
    pub log_tail: String,
    /// How long the product took.
    pub duration_ms: u64,
    /// For a writer, the kinds of element or entity in its file.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub entities: Vec<String>,
    /// The name under which a written file was handed back.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub returned_as: Option<String>,
}

impl CaseResult {
    /// The result of `case`, with nothing to say yet but how it ended and the verdict.
    pub fn new(case: &Case, ending: Ending, verdict: Verdict) -> Self {
        Self {
            id: case.id.clone(),
            area: case.area.clone(),
            task: case.task,
            purpose: case.purpose.clone(),
            clause: case.clause.clone(),
            demand: case.demand,
            rule: case.rule.clone(),
            reading: case.reading.clone(),
            reading_taken: None,
            ending,
            verdict,
            comparison: Comparison::default(),
            command: Vec::new(),
            log_tail: String::new(),
            duration_ms: 0,
            entities: Vec::new(),
            returned_as: None,
        }
    }

    /// Whether it counts against the product.
    pub fn fails(&self) -> bool {
        self.verdict != Verdict::Pass && (self.reading.is_none() || self.verdict == Verdict::HarnessError)
    }

    /// What went wrong, in one line.
    pub fn headline(&self) -> &str {
        self.comparison.differences.first().map_or("", |difference| &difference.message)
    }
}

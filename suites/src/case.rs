//! Executable tests.

use std::fmt;

use cutcert_formats::Request;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::expectation::Expectation;

/// What a reader owes a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Demand {
    /// Accept it and give the expected result.
    Read,
    /// Refuse it: what is asked for has no one clear meaning.
    Refuse,
    /// Accept or refuse it, but neither crash nor hang.
    Survive,
}

impl fmt::Display for Demand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Read => "read",
            Self::Refuse => "refuse",
            Self::Survive => "survive",
        })
    }
}

/// What passes in a case on an open reading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Leeway {
    /// Anything, so the case decides nothing. That holds in version 1 of the suites, and for a disputed file.
    #[default]
    Unbounded,
    /// One of the expected results, or a refusal. If none is expected, accepting the file passes too.
    ListedOrRefused,
    /// Only one of the expected results.
    Listed,
}

impl Leeway {
    /// Whether anything passes.
    pub fn is_unbounded(&self) -> bool {
        *self == Self::Unbounded
    }
}

/// What a product is to do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Task {
    /// Read a file.
    #[default]
    Read,
    /// Write a file from a brief.
    Write,
    /// Read a file, make a change, and write it.
    Edit,
    /// Nothing more: the files that it wrote for an area are judged as a set.
    WriteAll,
}

/// Something that a written file must say when the reference reader is asked.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Check {
    /// What is asked.
    pub request: Request,
    /// The acceptable answers.
    pub expected: Vec<Expectation>,
}

/// A purpose with values: one file, one request, and how to judge the answer.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Case {
    /// The version of this layout.
    pub schema_version: u32,
    /// The id of its purpose.
    pub id: String,
    /// The area that it belongs to.
    pub area: String,
    /// The lowest level that includes it.
    pub level: String,
    /// The passage of the standard.
    pub clause: String,
    /// What the product must do, as a sentence.
    pub purpose: String,
    /// What a reader owes the file.
    pub demand: Demand,
    /// Whether the file conforms. A validator must accept it if it does, and refuse it if not.
    pub conforming: bool,
    /// The one rule that the file breaks, if any.
    pub rule: Option<String>,
    /// The open reading that the result turns on, if any. How the product takes it is recorded.
    pub reading: Option<String>,
    /// Which ways of taking that reading pass.
    #[serde(default, skip_serializing_if = "Leeway::is_unbounded")]
    pub leeway: Leeway,
    /// The name that the product sees, which is the same for every case.
    pub file_name: String,
    /// What the product is asked for.
    pub request: Request,
    /// The right result. On an open reading there may be several, one for each way to read it.
    pub expected: Vec<Expectation>,
    /// What the product is to do.
    #[serde(default)]
    pub task: Task,
    /// For a writer the project, and for an editor the change. The product gets this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub brief: Option<serde_json::Value>,
    /// What a written file must say.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub checks: Vec<Check>,
    /// The kinds of element or entity that must be in what is written.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub entities: Vec<String>,
    /// The file to read; empty for a writer.
    #[serde(skip)]
    pub bytes: Vec<u8>,
}

impl Case {
    /// A case of one's own for a reader, in which nothing is asked or expected yet.
    pub fn new(id: &str, area: &str, level: &str, file_name: &str, bytes: Vec<u8>) -> Self {
        Self {
            schema_version: 1,
            id: id.to_owned(),
            area: area.to_owned(),
            level: level.to_owned(),
            clause: String::new(),
            purpose: String::new(),
            demand: Demand::Survive,
            conforming: true,
            rule: None,
            reading: None,
            leeway: Leeway::Unbounded,
            file_name: file_name.to_owned(),
            request: Request::default(),
            expected: Vec::new(),
            task: Task::Read,
            brief: None,
            checks: Vec::new(),
            entities: Vec::new(),
            bytes,
        }
    }

    /// Whether failing it costs the certificate.
    pub fn decides(&self) -> bool {
        self.reading.is_none() || !self.leeway.is_unbounded()
    }

    /// Everything that geometry or values are judged against.
    pub fn expectations(&self) -> impl Iterator<Item = &Expectation> {
        self.expected.iter().chain(self.checks.iter().flat_map(|check| &check.expected))
    }
}

fn hex(hash: Sha256) -> String {
    hash.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The SHA-256 of `bytes`, in hexadecimal.
pub fn sha256(bytes: &[u8]) -> String {
    hex(Sha256::new().chain_update(bytes))
}

/// One hash of these cases in this order: their files, requests and expectations.
pub fn digest<'a>(cases: impl IntoIterator<Item = &'a Case>) -> String {
    digest_stored(
        cases.into_iter().map(|case| (serde_json::to_vec(case).expect("a case is plain data"), &case.bytes[..])),
    )
}

/// The same hash, from each case's JSON as it was stored and its file.
pub fn digest_stored<'a>(cases: impl Iterator<Item = (impl AsRef<[u8]>, &'a [u8])>) -> String {
    hex(cases.fold(Sha256::new(), |hash, (json, bytes)| {
        hash.chain_update(sha256(json.as_ref())).chain_update(sha256(bytes))
    }))
}

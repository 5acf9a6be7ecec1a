//! Executable tests.

use std::fmt;

use cutcert_formats::Request;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::Expectation;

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
    /// The open reading that the result turns on, if any. Such a case decides nothing.
    pub reading: Option<String>,
    /// The name that the product sees, which is the same for every case.
    pub file_name: String,
    /// What the product is asked for.
    pub request: Request,
    /// The right result. On an open reading there may be several, one for each way to read it.
    pub expected: Vec<Expectation>,
    /// The file.
    #[serde(skip)]
    pub bytes: Vec<u8>,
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
    let add = |hash: Sha256, case: &Case| {
        let description = serde_json::to_vec(case).expect("a case is plain data");
        hash.chain_update(sha256(&description)).chain_update(sha256(&case.bytes))
    };
    hex(cases.into_iter().fold(Sha256::new(), add))
}

//! How a product ended, and what that amounts to.

use std::fmt;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Every way in which a product can end a case.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(tag = "kind", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Ending {
    /// It said that it read the file.
    Accepted,
    /// It refused the file in the way that its adapter describes.
    Refused,
    /// It failed in any other way.
    Crashed {
        /// The exit code or the signal.
        how: String,
    },
    /// It was stopped.
    TimedOut {
        /// After how long.
        after_ms: u64,
    },
    /// It accepted the file, but what it left cannot be an output.
    BadOutput {
        /// What it left.
        why: String,
    },
    /// Nothing came back for a case that was run by hand.
    NotReturned,
    /// The harness could not run it.
    NotRun {
        /// What went wrong.
        why: String,
    },
}

/// The judgement of one case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// It did what it had to.
    Pass,
    /// It read the file, and got something else.
    WrongResult,
    /// It refused a file that it had to read.
    WronglyRefused,
    /// It accepted a file that it had to refuse.
    WronglyAccepted,
    /// It failed in a way that is no refusal.
    Crash,
    /// It did not finish in time.
    TimeOut,
    /// It accepted the file, and its output is absent or cannot be read.
    UnreadableOutput,
    /// No result came back.
    Missing,
    /// The fault is not the product's. No certificate is issued.
    HarnessError,
}

impl Verdict {
    /// Whose fault it is; `None` for a pass.
    #[doc(hidden)]
    pub fn blame(self) -> Option<Blame> {
        match self {
            Self::Pass => None,
            Self::WrongResult
            | Self::WronglyRefused
            | Self::WronglyAccepted
            | Self::Crash
            | Self::TimeOut
            | Self::UnreadableOutput
            | Self::Missing => Some(Blame::Product),
            Self::HarnessError => Some(Blame::Harness),
        }
    }

    /// Whether the trouble is ours, so that nothing may be concluded about the product.
    #[doc(hidden)]
    pub fn blames_the_harness(self) -> bool {
        self.blame() == Some(Blame::Harness)
    }
}

/// Whose fault a verdict is. Other crates match on this, so that a new verdict is classed in one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blame {
    /// The product's.
    Product,
    /// Ours.
    Harness,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Pass => "pass",
            Self::WrongResult => "wrong result",
            Self::WronglyRefused => "wrongly refused",
            Self::WronglyAccepted => "wrongly accepted",
            Self::Crash => "crash",
            Self::TimeOut => "time-out",
            Self::UnreadableOutput => "unreadable output",
            Self::Missing => "missing",
            Self::HarnessError => "harness error",
        })
    }
}

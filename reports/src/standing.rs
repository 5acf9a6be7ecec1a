//! What a result amounts to in a vendor's test. The exit status and JUnit both go by this.

use cutcert_formats::text::printable;
use cutcert_judge::CaseResult;

/// A result, seen beside the list of known failures.
#[derive(Clone, Copy, Debug)]
pub enum Standing {
    /// It passes.
    Passes,
    /// It decides nothing, as a disputed file on an open reading does.
    IsOpen,
    /// It fails, and is listed.
    FailsAsKnown,
    /// It is listed, but passes. That fails the test, so that the list stays true.
    PassesNow,
    /// It fails.
    Fails,
    /// The trouble is the harness's.
    CouldNotTell,
}

impl Standing {
    /// The standing of `result`.
    pub fn of(result: &CaseResult, known_failures: &[String]) -> Self {
        match (result.fails(), known_failures.contains(&result.id)) {
            _ if result.verdict.blames_the_harness() => Self::CouldNotTell,
            _ if !result.decides() => Self::IsOpen,
            (true, true) => Self::FailsAsKnown,
            (true, false) => Self::Fails,
            (false, true) => Self::PassesNow,
            (false, false) => Self::Passes,
        }
    }

    /// What to say, if the verdict alone would mislead.
    pub fn remark(self, result: &CaseResult) -> Option<String> {
        match self {
            Self::IsOpen => result.reading_taken.as_ref().map(|taken| format!("open reading: {}", printable(taken))),
            Self::FailsAsKnown => Some(format!("known failure: {}", result.verdict)),
            Self::PassesNow => Some("it passes now; take it out of `known_failures`".to_owned()),
            Self::Passes | Self::Fails | Self::CouldNotTell => None,
        }
    }
}

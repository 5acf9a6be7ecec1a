//! What the way in which a program ended amounts to.

use std::time::Duration;

use cutcert_formats::text::quote;
use regex_lite::{Regex, RegexBuilder};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::verdict::Ending;

/// A regular expression, in which `^` and `$` match at each line.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "String", into = "String")]
pub struct Pattern(#[schemars(with = "String")] Regex);

impl Pattern {
    /// What its first group matches in `text`, or else all of it.
    pub fn find<'a>(&self, text: &'a str) -> Option<&'a str> {
        let found = self.0.captures(text)?;
        found.get(1).or(found.get(0)).map(|part| part.as_str())
    }
}

impl TryFrom<String> for Pattern {
    type Error = String;

    fn try_from(source: String) -> Result<Self, String> {
        RegexBuilder::new(&source).multi_line(true).build().map(Self).map_err(|error| error.to_string())
    }
}

impl From<Pattern> for String {
    fn from(pattern: Pattern) -> Self {
        pattern.0.as_str().to_owned()
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_str() == other.0.as_str()
    }
}

/// How a program ended, before the rules say what that means.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Exit {
    /// By itself, with this status.
    Code(i32),
    /// By this signal.
    Signal(i32),
    /// It goes on, and has answered with this line.
    Answered(String),
    /// It was stopped.
    TimedOut,
    /// It was stopped for using more than it may, in these words.
    OverLimit(String),
    /// It never ran, for this reason.
    NotStarted(String),
}

/// What tells a product's refusal from a crash or a time-out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct EndingRules {
    /// Whether one process takes case after case, and answers each with a line of JSON.
    pub persistent: bool,
    /// How long it has for a case.
    pub timeout_ms: u64,
    /// The exit codes of a refusal.
    pub reject_exit_codes: Vec<i32>,
    /// What a refusal's log must match.
    pub reject_pattern: Option<Pattern>,
    /// What the log of a crash matches, whatever the exit code or the answer.
    pub crash_pattern: Option<Pattern>,
}

impl Default for EndingRules {
    fn default() -> Self {
        Self {
            persistent: false,
            timeout_ms: 30_000,
            reject_exit_codes: Vec::new(),
            reject_pattern: None,
            crash_pattern: None,
        }
    }
}

fn crashed(how: String) -> Ending {
    Ending::Crashed { how }
}

impl EndingRules {
    /// How long the product has for a case.
    pub fn timeout(&self) -> Duration {
        Duration::from_millis(self.timeout_ms)
    }

    /// What an exit and a log amount to.
    #[doc(hidden)]
    pub fn ending(&self, exit: &Exit, log: &str) -> Ending {
        match exit {
            Exit::Code(code) => self.ending_with_code(*code, log),
            Exit::Answered(line) => self.ending_with_answer(line, log),
            Exit::Signal(signal) => crashed(format!("was killed by signal {signal}")),
            Exit::TimedOut => Ending::TimedOut { after_ms: self.timeout_ms },
            Exit::OverLimit(what) => crashed(format!("was stopped, since it {what}")),
            Exit::NotStarted(why) => Ending::NotRun { why: format!("the product could not be started: {why}") },
        }
    }

    fn ending_with_code(&self, code: i32, log: &str) -> Ending {
        let is_listed = self.reject_exit_codes.contains(&code);
        if self.shows_a_crash(&[log]) {
            crashed(format!("exited with code {code}, and its log matches `crash_pattern`"))
        } else if is_listed && self.fits_a_refusal(&[log]) {
            Ending::Refused
        } else if code == 0 && !self.persistent {
            Ending::Accepted
        } else if is_listed {
            crashed(format!("exited with code {code}, but its log does not match `reject_pattern`"))
        } else if self.persistent {
            crashed(format!("exited with code {code} instead of answering"))
        } else {
            crashed(format!("exited with code {code}, which is not among `reject_exit_codes`"))
        }
    }

    fn ending_with_answer(&self, line: &str, log: &str) -> Ending {
        let answer: Value = serde_json::from_str(line).unwrap_or_default();
        // A message in the answer is tried on its own too, since JSON hides its quotes and the starts of its lines.
        let messages = answer.as_object().into_iter().flat_map(|answer| answer.values()).filter_map(Value::as_str);
        let texts: Vec<&str> = [log, line].into_iter().chain(messages).collect();
        match answer["status"].as_str() {
            Some(status @ ("accepted" | "refused")) if self.shows_a_crash(&texts) => {
                crashed(format!("answered `{status}`, and its log matches `crash_pattern`"))
            }
            Some("accepted") => Ending::Accepted,
            Some("refused") if self.fits_a_refusal(&texts) => Ending::Refused,
            Some("refused") => crashed("answered `refused`, but its log does not match `reject_pattern`".to_owned()),
            Some(_) | None => {
                crashed(format!("answered {}, which has no `status` of `accepted` or `refused`", quote(line)))
            }
        }
    }

    fn shows_a_crash(&self, texts: &[&str]) -> bool {
        self.crash_pattern.as_ref().is_some_and(|pattern| texts.iter().any(|text| pattern.0.is_match(text)))
    }

    fn fits_a_refusal(&self, texts: &[&str]) -> bool {
        self.reject_pattern.as_ref().is_none_or(|pattern| texts.iter().any(|text| pattern.0.is_match(text)))
    }
}

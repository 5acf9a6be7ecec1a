//! From cases to trials, and from verdicts to what a trial reports.

use std::path::PathBuf;
use std::sync::Arc;

use cutcert_formats::Limits;
use cutcert_formats::text::{printable, printable_lines};
use cutcert_judge::{CaseResult, Conditions, Ending, Response, unprovable};
use cutcert_reports::{Standing, terminal};
use cutcert_suites::{Case, Claim, Purpose, Task};
use libtest_mimic::{Completion, Failed, Trial};

use super::failure_files;
use crate::running::attempt::Attempt;

/// A case, or what will give it. cargo-nextest starts the program once for each test, so none is generated early.
pub enum Planned {
    Later(&'static Purpose),
    Ready(Box<Case>),
}

impl Planned {
    pub fn id(&self) -> &str {
        match self {
            Self::Later(purpose) => &purpose.id,
            Self::Ready(case) => &case.id,
        }
    }

    #[cfg(feature = "cli")]
    pub fn is_on_an_open_reading(&self) -> bool {
        match self {
            Self::Later(purpose) => purpose.reading.is_some(),
            Self::Ready(case) => case.reading.is_some(),
        }
    }

    pub fn decides(&self) -> bool {
        match self {
            Self::Later(_) => true,
            Self::Ready(case) => case.decides(),
        }
    }

    pub fn into_case(self, claim: &Claim, seed: u64) -> Case {
        match self {
            Self::Later(purpose) => claim.case(purpose, seed),
            Self::Ready(case) => *case,
        }
    }
}

/// The suite's cases for `claim`, then the `extra` ones.
pub fn plan(claim: &Claim, extra: Vec<Case>) -> Vec<Planned> {
    claim.purposes().map(Planned::Later).chain(extra.into_iter().map(|case| Planned::Ready(Box::new(case)))).collect()
}

pub type RunCase = Box<dyn Fn(&Case) -> Attempt + Send + Sync>;
pub type KeepAttempt = Box<dyn Fn(&Case, &mut Attempt) + Send + Sync>;

/// What the trials of one product share.
pub struct Session {
    pub claim: Claim,
    pub seed: u64,
    pub conditions: Conditions,
    pub limits: Limits,
    pub known_failures: Vec<String>,
    pub failures_folder: Option<PathBuf>,
    pub prints_logs: bool,
    pub run: RunCase,
    /// Stores what came of a case. If it cannot, it makes the result a harness error.
    pub keep: Option<KeepAttempt>,
}

impl Session {
    /// The trial of a case that decides nothing is marked as ignored.
    pub fn into_trials(self, cases: Vec<Planned>) -> Vec<Trial> {
        let session = Arc::new(self);
        let trial = |planned: Planned| {
            let (session, id, decides) = (Arc::clone(&session), planned.id().to_owned(), planned.decides());
            let test = move || session.test(&planned.into_case(&session.claim, session.seed));
            Trial::ignorable_test(id, test).with_ignored_flag(!decides)
        };
        cases.into_iter().map(trial).collect()
    }

    fn test(&self, case: &Case) -> Result<Completion, Failed> {
        let mut attempt = self.attempt(case);
        if let Some(keep) = &self.keep {
            keep(case, &mut attempt);
        }
        if self.prints_logs && !attempt.response.log.trim().is_empty() {
            note!("---- {} ----\n{}", case.id, printable_lines(attempt.response.log.trim()));
        }
        completion(&attempt.result, &self.known_failures).map_err(|why| {
            // The case on a writer's files as a set has none of its own.
            let Some(parent) = self.failures_folder.as_ref().filter(|_| case.task != Task::WriteAll) else {
                return why.into();
            };
            let place = match failure_files::save(parent, case, &self.conditions, &attempt.response) {
                Ok(folder) => format!("are in {}", folder.display()),
                Err(error) => format!("could not be saved: {error:#}"),
            };
            format!("{why}\nits files, for seed {}, {}", self.seed, printable(&place)).into()
        })
    }

    fn attempt(&self, case: &Case) -> Attempt {
        let judged = |response: Response| Attempt::judged(case, &self.conditions, response, &self.limits);
        if let Some(why) = unprovable(case, &self.conditions) {
            return judged(Response::ended(Ending::NotRun { why }));
        } else if case.task != Task::WriteAll {
            return (self.run)(case);
        }
        // A writer's files are written again, so that the case on them as a set can be run on its own.
        let briefs = self.claim.purposes().filter(|purpose| purpose.task == Task::Write && purpose.area == case.area);
        let results: Vec<CaseResult> = briefs.map(|brief| (self.run)(&brief.case(self.seed)).result).collect();
        judged(Response::of_set(case, &results))
    }
}

fn completion(result: &CaseResult, known_failures: &[String]) -> Result<Completion, String> {
    let standing = Standing::of(result, known_failures);
    let remark = standing.remark(result).unwrap_or_default();
    match standing {
        Standing::Passes => Ok(Completion::Completed),
        Standing::IsOpen | Standing::FailsAsKnown => Ok(Completion::ignored_with(remark)),
        Standing::PassesNow => Err(remark),
        Standing::Fails | Standing::CouldNotTell => Err(terminal::failure(result)),
    }
}

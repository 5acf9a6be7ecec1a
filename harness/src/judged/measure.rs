//! The three measures of a suite.

use cutcert_suites::{Case, Claim, Demand, Suite};
use rayon::prelude::*;
use serde::Serialize;

use super::tally::Tally;
use super::{answers, briefs, files};

#[derive(Serialize)]
pub struct JudgedCoverage {
    /// The elements, attributes and values of the format.
    pub files: Tally,
    /// The kinds of value in the briefs of each area and level.
    pub briefs: Tally,
    /// For each case, the changes to its right answer.
    pub answers: Tally,
    /// Stated exceptions that nothing needed.
    pub idle_exceptions: Vec<&'static str>,
}

impl JudgedCoverage {
    /// For a reader that claims the highest level. The large cases and the jumbles hold nothing else, and are left out.
    pub fn of(suite: &'static Suite, seed: u64) -> anyhow::Result<Self> {
        let claim = Claim::whole(suite);
        let purposes: Vec<_> =
            claim.purposes().filter(|it| it.demand == Demand::Read && !it.is_large() && !it.is_jumble()).collect();
        let cases: Vec<Case> = purposes.par_iter().map(|purpose| claim.case(purpose, seed)).collect();
        let answers = Tally::new(suite, answers::outcomes(suite, &cases)?);
        let files = Tally::new(suite, files::outcomes(suite, &cases));
        let briefs = Tally::new(suite, briefs::outcomes(suite, seed));

        let excepted = || [&files, &briefs, &answers].into_iter().flat_map(|tally| &tally.excepted);
        let mut idle_exceptions = Vec::new();
        for unjudged in suite.unjudged {
            let is_idle = |pattern: &&str| excepted().all(|item| unjudged.matching(item) != Some(pattern));
            idle_exceptions.extend(unjudged.items.iter().copied().filter(is_idle));
        }
        Ok(Self { files, briefs, answers, idle_exceptions })
    }

    /// Each with the name of what is changed.
    pub fn tallies(&self) -> [(&'static str, &Tally); 3] {
        [("in a file", &self.files), ("in a brief", &self.briefs), ("in an answer", &self.answers)]
    }

    pub fn is_complete(&self) -> bool {
        self.tallies().iter().all(|(_, tally)| tally.missing.is_empty())
    }
}

//! What a product is tested for.

use cutcert_formats::text::{list, quote};

use crate::case::{Case, Task};
use crate::purpose::Purpose;
use crate::suite::{Named, Suite};

/// Why a claim cannot be made.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ClaimError {
    /// The areas are not those of the format.
    #[error("{0}")]
    Areas(String),
    /// The format has no such level.
    #[error("{0}")]
    Level(String),
}

/// A format, some of its areas, and a level.
#[derive(Clone)]
#[non_exhaustive]
pub struct Claim {
    /// The format's suite.
    pub suite: &'static Suite,
    /// The areas, in the suite's order.
    pub areas: Vec<&'static Named>,
    /// The level.
    pub level: &'static Named,
    /// What the product does. A new claim is to read.
    pub tasks: Vec<Task>,
}

impl Claim {
    /// The claim to these areas at this level.
    pub fn new(suite: &'static Suite, areas: &[impl AsRef<str>], level: &str) -> Result<Self, ClaimError> {
        Self::checked(suite, &areas.iter().map(AsRef::as_ref).collect::<Vec<_>>(), level)
    }

    fn checked(suite: &'static Suite, areas: &[&str], level: &str) -> Result<Self, ClaimError> {
        let lacks = |what: &str, name: &str, known: &[Named]| {
            format!(
                "{} has no {what} {}; it has {}",
                suite.id,
                quote(name),
                list(known.iter().map(|named| named.id), "and")
            )
        };
        if let Some(unknown) = areas.iter().find(|&&area| suite.areas.iter().all(|known| known.id != area)) {
            return Err(ClaimError::Areas(lacks("area", unknown, suite.areas)));
        } else if areas.is_empty() {
            return Err(ClaimError::Areas("a claim needs at least one area".to_owned()));
        }
        let rank = suite.rank(level).ok_or_else(|| ClaimError::Level(lacks("level", level, suite.levels)))?;
        let areas = suite.areas.iter().filter(|known| areas.contains(&known.id)).collect();
        Ok(Self { suite, areas, level: &suite.levels[rank], tasks: vec![Task::Read] })
    }

    /// The claim to every area at the highest level.
    pub fn whole(suite: &'static Suite) -> Self {
        Self {
            suite,
            areas: suite.areas.iter().collect(),
            level: &suite.levels[suite.levels.len() - 1],
            tasks: vec![Task::Read],
        }
    }

    /// The purposes that test it.
    pub fn purposes(&self) -> impl Iterator<Item = &'static Purpose> {
        self.suite.all_purposes().iter().filter(|purpose| {
            self.covers(purpose.area, purpose.level)
                && self.tasks.contains(if purpose.task == Task::WriteAll { &Task::Write } else { &purpose.task })
        })
    }

    /// The case of one of its purposes, in which all that its level judges is judged.
    pub fn case(&self, purpose: &Purpose, seed: u64) -> Case {
        purpose.case_at(seed, self.level.id)
    }

    /// Whether it includes this area at this level.
    pub fn covers(&self, area: &str, level: &str) -> bool {
        self.areas.iter().any(|claimed| claimed.id == area)
            && self.suite.rank(level).is_some_and(|rank| Some(rank) <= self.suite.rank(self.level.id))
    }
}

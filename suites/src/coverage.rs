//! How much of a standard a set of files exercises.

use std::collections::{BTreeMap, BTreeSet};

use cutcert_formats::coverage::{Item, Kind};
use cutcert_formats::{Error, Format, Options, Report, Source};

use crate::suite::Suite;

/// What a set of files exercises, as the checker saw it in their bytes.
#[derive(Clone, Debug)]
pub struct Coverage {
    items: BTreeSet<Item>,
    seen: BTreeSet<Item>,
}

impl Coverage {
    /// Nothing seen yet.
    pub fn new(format: &Format) -> Self {
        Self { items: format.coverage_items(), seen: BTreeSet::new() }
    }

    /// The coverage of a whole suite's files for one seed.
    pub fn of_suite(suite: &'static Suite, seed: u64) -> Result<Self, Error> {
        let (mut coverage, mut options) = (Self::new(suite.format()), Options::default());
        options.coverage = true;
        for case in suite.purposes().iter().map(|purpose| purpose.case(seed)) {
            coverage.add(&suite.format().check(&Source::from_bytes(&case.file_name, case.bytes), &options)?);
        }
        Ok(coverage)
    }

    /// Counts one file, which was checked with [`Options::coverage`] on.
    pub fn add(&mut self, report: &Report) {
        self.seen.extend(report.coverage.iter().cloned());
    }

    /// What no file exercises.
    pub fn missing(&self) -> impl Iterator<Item = &Item> {
        self.items.difference(&self.seen)
    }

    /// For each kind of item, how many are exercised and how many there are.
    pub fn counts(&self) -> BTreeMap<Kind, (usize, usize)> {
        let mut counts = BTreeMap::new();
        for item in &self.items {
            let (seen, all) = counts.entry(item.kind).or_insert((0, 0));
            (*seen, *all) = (*seen + usize::from(self.seen.contains(item)), *all + 1);
        }
        counts
    }
}

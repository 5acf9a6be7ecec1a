//! The cases for readers: each trips its own rule and no other, and together they cover their format.

use std::collections::BTreeSet;
use std::sync::{Mutex, OnceLock};

use cutcert_formats::cutter::is_known_action;
use cutcert_formats::{Duty, Options, Report, Source, State};
use cutcert_suites::{Coverage, Demand, Purpose, Suite, digest};
use libtest_mimic::Failed;

use crate::support::require;

/// The seed whose cases are made and checked once, for their own trials and for that of coverage.
const SHARED_SEED: u64 = 1;

/// A suite, and what is known so far of its cases for [`SHARED_SEED`].
pub struct Survey {
    suite: &'static Suite,
    /// One for each purpose.
    verdicts: Vec<OnceLock<Result<(), Failed>>>,
    coverage: Mutex<Coverage>,
}

impl Survey {
    pub fn new(suite: &'static Suite) -> Self {
        let verdicts = suite.purposes().iter().map(|_| OnceLock::new()).collect();
        Self { suite, verdicts, coverage: Mutex::new(Coverage::new(suite.format())) }
    }

    fn shared_verdict(&self, position: usize) -> &Result<(), Failed> {
        self.verdicts[position].get_or_init(|| {
            let purpose = &self.suite.purposes()[position];
            let mut options = Options::default();
            options.coverage = true;
            let report = self.report(purpose, SHARED_SEED, &options)?;
            self.coverage.lock().unwrap().add(&report);
            has_only_its_rule(purpose, SHARED_SEED, &report)
        })
    }

    fn report(&self, purpose: &Purpose, seed: u64, options: &Options) -> Result<Report, Failed> {
        let case = purpose.case(seed);
        require(
            (case.demand == Demand::Read) != case.expected.is_empty(),
            "only a file to be read has an expectation",
        )?;
        let drawings = case.expected.iter().filter_map(|expectation| expectation.drawing.as_ref());
        let mut layers = drawings.flat_map(|drawing| &drawing.layers);
        require(layers.all(|layer| is_known_action(&layer.action)), "an adapter would be warned of its action")?;
        Ok(self.suite.format().check(&Source::from_bytes(&case.file_name, case.bytes), options)?)
    }

    pub fn trips_only_its_rule(&self, position: usize, seeds: u64) -> Result<(), Failed> {
        let purpose = &self.suite.purposes()[position];
        let refusable = purpose.rule.is_some_and(|rule| rule.duty == Duty::Reject);
        require(purpose.demand != Demand::Refuse || refusable, "it demands a refusal that its rule does not")?;
        require(purpose.reading.is_none_or(|reading| reading.state == State::Open), "its reading is settled")?;
        // A large case is slow, and leaves little to chance.
        for seed in 0..if purpose.is_large() { seeds.min(5) } else { seeds } {
            if seed == SHARED_SEED {
                self.shared_verdict(position).clone()?;
            } else {
                has_only_its_rule(purpose, seed, &self.report(purpose, seed, &Options::default())?)?;
            }
        }
        Ok(())
    }

    pub fn covers_everything(&self) -> Result<(), Failed> {
        misses_nothing(&Coverage::of_suite(self.suite, 0)?, 0)?;
        for position in 0..self.verdicts.len() {
            // A case that fails is reported by its own trial.
            _ = self.shared_verdict(position);
        }
        misses_nothing(&self.coverage.lock().unwrap(), SHARED_SEED)?;
        require(Coverage::new(self.suite.format()).missing().count() > 0, "there is nothing to cover")
    }
}

fn has_only_its_rule(purpose: &Purpose, seed: u64, report: &Report) -> Result<(), Failed> {
    let tripped: BTreeSet<&str> = report.findings.iter().map(|finding| finding.rule).collect();
    let findings: Vec<String> = report.findings.iter().map(ToString::to_string).collect();
    require(tripped == purpose.rule.iter().map(|rule| rule.id).collect(), format!("seed {seed}: {findings:#?}"))
}

fn misses_nothing(coverage: &Coverage, seed: u64) -> Result<(), Failed> {
    let missing: Vec<String> = coverage.missing().map(|item| format!("{}: {}", item.kind, item.name)).collect();
    require(missing.is_empty(), format!("seed {seed} misses {missing:#?}"))
}

pub fn is_reproducible(suite: &'static Suite) -> Result<(), Failed> {
    let cases = |seed| suite.purposes().iter().step_by(7).map(|purpose| purpose.case(seed)).collect::<Vec<_>>();
    let (first, other) = (cases(3), cases(4));
    require(digest(&first) == digest(&cases(3)), "the same seed gave other cases")?;
    let same = first.iter().zip(&other).find(|(a, b)| a.demand == Demand::Read && a.bytes == b.bytes);
    require(same.is_none(), format!("{:?} is the same for two seeds", same.map(|(case, _)| &case.id)))?;
    require(first.iter().all(|case| case.file_name == first[0].file_name), "a file's name gives its case away")
}

//! What every format can do.

use std::collections::BTreeSet;

use crate::checker::Checker;
use crate::coverage::{Item, Kind};
use crate::error::Error;
use crate::finding::Report;
use crate::grammar::{Breach, Grammar};
use crate::limit::Limit;
use crate::options::Options;
use crate::request::Request;
use crate::rule::{Reading, Rule, Untestable};
use crate::shown::Shown;
use crate::source::Source;

/// What the start of a file gives away.
pub(crate) enum Signature {
    Zip(Vec<String>),
    /// The name of the root element.
    Xml(String),
    /// The first few kilobytes of anything else.
    Other(Vec<u8>),
}

/// Runs the rules, and works out the meaning if there is a request and nothing blocks it.
type Reader = fn(&Source, &mut Checker, Option<(&Request, &Options)>) -> Result<Option<Shown>, Error>;

/// An exchange format.
#[non_exhaustive]
pub struct Format {
    /// The name used in commands and adapters.
    pub id: &'static str,
    /// The title of the standard.
    pub standard: &'static str,
    /// The version of the standard that certificates name.
    pub version: &'static str,
    /// The extensions of its files, the usual one first.
    pub extensions: &'static [&'static str],
    /// The register of readings.
    pub readings: &'static [Reading],
    /// The requirements that have no rule.
    pub untestable: &'static [Untestable],
    pub(crate) rules: fn() -> Vec<&'static Rule>,
    pub(crate) grammars: &'static [&'static Grammar],
    /// Coverage items that no grammar states.
    pub(crate) features: fn() -> Vec<Item>,
    pub(crate) recognises: fn(&Signature) -> bool,
    pub(crate) read: Reader,
}

impl Format {
    /// Its rules, with those of the layers beneath it.
    pub fn rules(&self) -> Vec<&'static Rule> {
        (self.rules)()
    }

    /// Everything that a complete set of files exercises.
    pub fn coverage_items(&self) -> BTreeSet<Item> {
        let rules = self.rules().into_iter().map(|rule| Item::new(Kind::Rule, rule.id));
        rules
            .chain(self.grammars.iter().flat_map(|grammar| grammar.coverage_items()))
            .chain((self.features)())
            .collect()
    }

    /// The items that no grammar states, in the order of the standard.
    #[doc(hidden)]
    pub fn features(&self) -> Vec<Item> {
        (self.features)()
    }

    /// One way to break each constraint on the structure of its XML documents.
    pub fn breaches(&self) -> Vec<Breach> {
        self.grammars.iter().flat_map(|grammar| grammar.breaches()).collect()
    }

    /// Tests a file against every rule.
    pub fn check(&self, source: &Source, options: &Options) -> Result<Report, Error> {
        source.require_size(&options.limits, Limit::UnpackedBytes)?;
        let mut checker = Checker::new(options, true);
        (self.read)(source, &mut checker, None)?;
        Ok(checker.into_report())
    }

    /// What a file means. It need not conform, as long as its meaning is clear.
    pub fn show(&self, source: &Source, request: &Request, options: &Options) -> Result<Shown, Error> {
        source.require_size(&options.limits, Limit::UnpackedBytes)?;
        let mut checker = Checker::new(options, false);
        let shown = (self.read)(source, &mut checker, Some((request, options)))?;
        let shown = shown.ok_or_else(|| Error::Unclear(checker.into_blocking_findings()))?;
        shown.observation.require_sound()?;
        Ok(shown)
    }
}

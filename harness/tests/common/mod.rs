//! Tests of the suites themselves: a reader with a planted fault must lose its certificate, and a correct one never.
//!
//! The readers run in process, but see only what a product sees, and go through the real judge.
#![allow(dead_code)]

use std::panic::{AssertUnwindSafe, catch_unwind};

use cutcert::formats::{Limits, Request};
use cutcert::reports::{CaseResult, Conditions, Ending};
use cutcert::suites::{Case, Claim, Suite};
use rayon::prelude::*;
use serde_json::Value;

/// Reads a file with the named quirk, or with none if that is empty. It gives an observation, or why it refuses.
pub type Reader = fn(file: &[u8], request: &Request, quirk: &str) -> Result<Value, String>;

/// A quirk, with the area and the lowest level at which it matters.
pub type Quirk = (&'static str, &'static str, &'static str);

pub const SEEDS: [u64; 3] = [11, 12, 13];

pub struct Bench {
    pub format: &'static str,
    pub reader: Reader,
    pub conditions: Conditions,
}

impl Bench {
    pub fn new(format: &'static str, reader: Reader) -> Self {
        Self { format, reader, conditions: Conditions::default() }
    }

    pub fn judge(&self, case: &Case, quirk: &str) -> CaseResult {
        let (ending, output) = match catch_unwind(AssertUnwindSafe(|| (self.reader)(&case.bytes, &case.request, quirk)))
        {
            Ok(Ok(observation)) => (Ending::Accepted, Some(observation.to_string().into_bytes())),
            Ok(Err(_)) => (Ending::Refused, None),
            Err(_) => (Ending::Crashed { how: "panicked".to_owned() }, None),
        };
        cutcert::judge(case, ending, output.as_deref(), &self.conditions, &Limits::default())
    }

    /// For each quirk and seed, the first case that would cost the certificate.
    fn first_failures(&self, quirks: &[Quirk], seeds: &[u64]) -> Vec<(String, Option<CaseResult>)> {
        let suite = Suite::named(self.format).unwrap();
        let for_seed = |&seed: &u64| {
            let cases: Vec<Case> = suite.purposes().par_iter().map(|purpose| purpose.case(seed)).collect();
            let first_failure = |&(area, level, quirk): &Quirk| {
                let claimed: Vec<&str> =
                    Claim::new(suite, &[area], level).unwrap().purposes().map(|own| &*own.id).collect();
                let mut results =
                    cases.iter().filter(|case| claimed.contains(&&*case.id)).map(|case| self.judge(case, quirk));
                (format!("{area}, {level}, `{quirk}`, seed {seed}"), results.find(CaseResult::fails))
            };
            quirks.par_iter().map(first_failure).collect::<Vec<_>>()
        };
        seeds.iter().flat_map(for_seed).collect()
    }

    /// Each fault costs the certificate on every seed.
    pub fn assert_caught(&self, faults: &[Quirk]) {
        let results = self.first_failures(faults, &SEEDS);
        let survivors: Vec<&String> =
            results.iter().filter(|(_, failure)| failure.is_none()).map(|(name, _)| name).collect();
        assert!(survivors.is_empty(), "these faults were not caught: {survivors:#?}");
    }

    /// Each variant is certified.
    pub fn assert_certified(&self, variants: &[Quirk], seeds: &[u64]) {
        let describe = |(name, failure): (String, Option<CaseResult>)| {
            failure.map(|own| format!("{name}: {}: {}: {}", own.id, own.verdict, own.headline()))
        };
        let wronged: Vec<String> = self.first_failures(variants, seeds).into_iter().filter_map(describe).collect();
        assert!(wronged.is_empty(), "these correct readers failed: {wronged:#?}");
    }

    /// The reader without any quirk is certified for the whole format. Without this, catching its faults proves nothing.
    pub fn assert_sound(&self) {
        let claim = Claim::whole(Suite::named(self.format).unwrap());
        self.assert_certified(
            &claim.areas.iter().map(|area| (area.id, claim.level.id, "")).collect::<Vec<_>>(),
            &SEEDS,
        );
    }
}

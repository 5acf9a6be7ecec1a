//! No id is used twice.

use std::collections::BTreeSet;

use cutcert_generators::Random;
use cutcert_generators::jane::Trait::{CaseIds, LongIds, NumberLikeIds, PrefixIds, WordIds};
use cutcert_generators::jane::Wish;
use cutcert_suites::Suite;
use libtest_mimic::Failed;

use crate::support::require;

pub fn ids_are_unique(suite: &'static Suite) -> Result<(), Failed> {
    let format = suite.format();
    let rules = format.rules().into_iter().map(|rule| rule.id);
    let mut ids = rules
        .chain(format.readings.iter().map(|reading| reading.id))
        .chain(suite.purposes().iter().map(|purpose| &*purpose.id));
    let mut seen = BTreeSet::new();
    let again = ids.find(|id| !seen.insert(id.to_lowercase()));
    require(again.is_none(), format!("{again:?} is used twice"))
}

pub fn odd_ids_never_meet_ordinary_ones() -> Result<(), Failed> {
    for odd in [NumberLikeIds, CaseIds, PrefixIds, LongIds, WordIds] {
        for seed in 0..300 {
            let ids = Wish(&[odd]).ids("S", 24, &mut Random::new(seed, "ids"));
            require(BTreeSet::from_iter(&ids).len() == 24, format!("{ids:?}"))?;
        }
    }
    Ok(())
}

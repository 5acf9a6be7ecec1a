//! One trial for each case: a valid file trips no rule, and a broken one trips its own and no other.
//!
//! `CUTCERT_SEEDS` sets how many seeds each trial tries.

mod authoring;
mod combinations;
mod ids;
mod readers;
mod support;

use std::sync::Arc;

use cutcert_suites::{Suite, Task};
use libtest_mimic::{Arguments, Trial};
use readers::Survey;

fn trials_of(suite: &'static Suite, seeds: u64) -> Vec<Trial> {
    let name = |test: &str| format!("{}::{test}", suite.id);
    let survey = Arc::new(Survey::new(suite));
    let whole = Arc::clone(&survey);
    let mut trials = vec![
        Trial::test(name("coverage"), move || whole.covers_everything()),
        Trial::test(name("reproducible"), move || readers::is_reproducible(suite)),
        Trial::test(name("combinations"), move || combinations::combinations_conform(suite, seeds)),
        Trial::test(name("unique-ids"), move || ids::ids_are_unique(suite)),
    ];
    for purpose in suite.all_purposes().iter().filter(|purpose| purpose.task == Task::Edit) {
        trials.push(Trial::test(&purpose.id, move || authoring::changes_something(purpose, seeds)));
    }
    for (position, purpose) in suite.purposes().iter().enumerate() {
        let survey = Arc::clone(&survey);
        trials.push(Trial::test(&purpose.id, move || survey.trips_only_its_rule(position, seeds)));
    }
    trials
}

fn main() {
    let seeds = std::env::var("CUTCERT_SEEDS").map_or(2, |count| count.parse().expect("CUTCERT_SEEDS is a number"));
    let mut trials = vec![
        Trial::test("jane::changes", combinations::changes_suit_any_company),
        Trial::test("jane::odd-ids", ids::odd_ids_never_meet_ordinary_ones),
        Trial::test("ptx::senseless-design", authoring::senseless_solid_is_an_error),
        Trial::test("rwpm::missing-point", authoring::missing_point_is_an_error),
    ];
    for (id, design_seeds) in [("ptx", 0..10), ("rwpm", 1..2), ("3dxml", 1..2)] {
        let suite = Suite::named(id).expect(id);
        for seed in design_seeds {
            trials.push(Trial::test(format!("{id}::briefs::{seed}"), move || authoring::briefs_build(suite, seed)));
            trials.push(Trial::test(format!("{id}::changes::{seed}"), move || authoring::changes_show(suite, seed)));
        }
    }
    trials.extend(Suite::all().iter().flat_map(|suite| trials_of(suite, seeds)));
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

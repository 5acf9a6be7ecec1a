//! One trial for each case: a valid file trips no rule, and a broken one trips its own and no other.
//!
//! `CUTCERT_SEEDS` sets how many seeds each trial tries.

use std::collections::BTreeSet;

use cutcert_formats::{Duty, Options, Source, State};
use cutcert_suites::{Coverage, Demand, Purpose, Suite, Task, digest};
use libtest_mimic::{Arguments, Failed, Trial};

fn require(holds: bool, otherwise: impl Into<Failed>) -> Result<(), Failed> {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}

fn trips_only_its_rule(suite: &Suite, purpose: &Purpose, seeds: u64) -> Result<(), Failed> {
    let refusable = purpose.rule.is_some_and(|rule| rule.duty == Duty::Reject);
    require(purpose.demand != Demand::Refuse || refusable, "it demands a refusal that its rule does not")?;
    require(purpose.reading.is_none_or(|reading| reading.state == State::Open), "its reading is settled")?;
    for seed in 0..seeds {
        let case = purpose.case(seed);
        require(
            (case.demand == Demand::Read) != case.expected.is_empty(),
            "only a file to be read has an expectation",
        )?;
        let report = suite.format().check(&Source::from_bytes(&case.file_name, case.bytes), &Options::default())?;
        let tripped: BTreeSet<&str> = report.findings.iter().map(|finding| finding.rule).collect();
        let findings: Vec<String> = report.findings.iter().map(ToString::to_string).collect();
        require(tripped == purpose.rule.iter().map(|rule| rule.id).collect(), format!("seed {seed}: {findings:#?}"))?;
    }
    Ok(())
}

fn covers_everything(suite: &'static Suite) -> Result<(), Failed> {
    for seed in [0, 1] {
        let coverage = Coverage::of_suite(suite, seed)?;
        let missing: Vec<String> = coverage.missing().map(|item| format!("{}: {}", item.kind, item.name)).collect();
        require(missing.is_empty(), format!("seed {seed} misses {missing:#?}"))?;
    }
    require(Coverage::new(suite.format()).missing().count() > 0, "there is nothing to cover")
}

fn is_reproducible(suite: &'static Suite) -> Result<(), Failed> {
    let cases = |seed| suite.purposes().iter().step_by(7).map(|purpose| purpose.case(seed)).collect::<Vec<_>>();
    let (first, other) = (cases(3), cases(4));
    require(digest(&first) == digest(&cases(3)), "the same seed gave other cases")?;
    let same = first.iter().zip(&other).find(|(a, b)| a.demand == Demand::Read && a.bytes == b.bytes);
    require(same.is_none(), format!("{:?} is the same for two seeds", same.map(|(case, _)| &case.id)))?;
    require(first.iter().all(|case| case.file_name == first[0].file_name), "a file's name gives its case away")
}

/// Whether the purposes go together at all.
fn conforms_with(suite: &Suite, first: &Purpose, others: &[&Purpose], seed: u64) -> Result<bool, Failed> {
    let Some(case) = first.combined(others, seed) else { return Ok(false) };
    let report = suite.format().check(&Source::from_bytes(&case.file_name, case.bytes), &Options::default())?;
    let ids: Vec<&str> = others.iter().chain([&first]).map(|purpose| &*purpose.id).collect();
    let finding = report.findings.first().map(ToString::to_string);
    require(report.is_conforming(), format!("{ids:?} with seed {seed}: {finding:#?}")).map(|()| true)
}

/// These change a finished file, where another purpose may have put an element of the same name and other rules.
fn changes_suit_any_company() -> Result<(), Failed> {
    let suite = Suite::named("jane").unwrap();
    let valid = || suite.purposes().iter().filter(|purpose| purpose.is_combinable());
    let mut made = 0;
    for change in valid().filter(|purpose| purpose.id.ends_with("empty-flags") || purpose.id.ends_with("back-taking")) {
        for other in valid() {
            made += usize::from(conforms_with(suite, change, &[other], 0)?);
        }
    }
    require(made > 20, format!("only {made} pairs gave a file"))
}

fn combinations_conform(suite: &'static Suite, seeds: u64) -> Result<(), Failed> {
    let (mut random, mut made) = (cutcert_generators::Random::new(0, "combinations"), 0);
    let valid: Vec<&Purpose> = suite.purposes().iter().filter(|purpose| purpose.is_combinable()).collect();
    for seed in 0..100 * seeds {
        let first = random.pick(&valid);
        let same_area: Vec<&Purpose> = valid.iter().copied().filter(|other| other.area == first.area).collect();
        let others: Vec<&Purpose> = (0..random.whole(0, 5)).map(|_| random.pick(&same_area)).collect();
        made += u64::from(conforms_with(suite, first, &others, seed)?);
    }
    require(made >= 25 * seeds, format!("only {made} combinations gave a file"))
}

fn changes_something(purpose: &Purpose, seeds: u64) -> Result<(), Failed> {
    let is_idle = |seed: &u64| purpose.case(*seed).brief.is_none_or(|brief| brief["operations"][0].is_null());
    (0..seeds + 2).find(is_idle).map_or(Ok(()), |seed| Err(format!("seed {seed} asks for no change").into()))
}

fn ids_are_unique(suite: &'static Suite) -> Result<(), Failed> {
    let format = suite.format();
    let rules = format.rules().into_iter().map(|rule| rule.id);
    let mut ids = rules
        .chain(format.readings.iter().map(|reading| reading.id))
        .chain(suite.purposes().iter().map(|purpose| &*purpose.id));
    let mut seen = BTreeSet::new();
    let again = ids.find(|id| !seen.insert(id.to_lowercase()));
    require(again.is_none(), format!("{again:?} is used twice"))
}

fn main() {
    let seeds = std::env::var("CUTCERT_SEEDS").map_or(2, |count| count.parse().expect("CUTCERT_SEEDS is a number"));
    let mut trials = vec![Trial::test("jane::changes", changes_suit_any_company)];
    for &suite in Suite::all() {
        trials.push(Trial::test(format!("{}::coverage", suite.id), move || covers_everything(suite)));
        trials.push(Trial::test(format!("{}::reproducible", suite.id), move || is_reproducible(suite)));
        trials.push(Trial::test(format!("{}::combinations", suite.id), move || combinations_conform(suite, seeds)));
        trials.push(Trial::test(format!("{}::unique-ids", suite.id), move || ids_are_unique(suite)));
        let edits = suite.all_purposes().iter().filter(|purpose| purpose.task == Task::Edit);
        trials.extend(edits.map(|purpose| Trial::test(&purpose.id, move || changes_something(purpose, seeds))));
        trials.extend(
            suite
                .purposes()
                .iter()
                .map(|purpose| Trial::test(&purpose.id, move || trips_only_its_rule(suite, purpose, seeds))),
        );
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

//! The tests that every format gets.

use std::sync::Arc;

use cutcert::suites::{Claim, Demand, Purpose};
use libtest_mimic::{Failed, Trial};

use crate::bench::Bench;
use crate::subject::{PLAIN, SEEDS, Setup};
use crate::table::{Row, rows};

/// One test of the plain reader for each area, then one for each fault and each variant.
pub fn of(bench: &Arc<Bench>) -> Vec<Trial> {
    let trial = |group: &str, row: Row, check: fn(&Bench, Row) -> Result<(), Failed>| {
        let name = format!("{}::{group}::{}::{}::{}", bench.suite.id, row.area, row.level, row.quirk);
        let bench = Arc::clone(bench);
        Trial::test(name.replace(' ', "-"), move || check(&bench, row))
    };
    let whole = Claim::whole(bench.suite);
    let plain = whole.areas.iter().map(|area| Row { area: area.id, level: whole.level.id, quirk: PLAIN, case: None });
    let mut trials: Vec<Trial> = plain.map(|row| trial("sound", row, check_sound)).collect();
    trials.extend(rows(bench.subject.faults).into_iter().map(|row| trial("fault", row, check_fault)));
    trials.extend(rows(bench.subject.variants).into_iter().map(|row| trial("variant", row, check_variant)));
    trials
}

/// A test that fails by panicking.
pub fn asserting(name: &str, test: impl FnOnce() + Send + 'static) -> Trial {
    Trial::test(name, move || {
        test();
        Ok(())
    })
}

fn check_sound(bench: &Bench, row: Row) -> Result<(), Failed> {
    check_certified(bench, row, &seeds_or(SEEDS))
}

/// `CUTCERT_SEEDS` sets how many seeds a correct reader is tried on.
fn asked_seeds() -> Option<u64> {
    std::env::var("CUTCERT_SEEDS").ok().map(|count| count.parse().expect("CUTCERT_SEEDS is a number"))
}

fn seeds_or(usual: &[u64]) -> Vec<u64> {
    asked_seeds().map_or(usual.to_vec(), |count| (1..=count).collect())
}

fn check_variant(bench: &Bench, row: Row) -> Result<(), Failed> {
    check_certified(bench, row, &seeds_or(bench.subject.variant_seeds))?;
    match row.case {
        None if row.quirk == PLAIN => Ok(()),
        None => check_planted(bench, row),
        Some("same answers") if changes_an_answer(bench, row) => Err("the variant changes an answer".into()),
        Some("same answers") => Ok(()),
        Some(case) => Err(format!("a variant passes every case, so it cannot name `{case}`").into()),
    }
}

fn check_certified(bench: &Bench, row: Row, seeds: &[u64]) -> Result<(), Failed> {
    let mut failures = Vec::new();
    for purpose in claimed(bench, row)? {
        // A large case is slow, so variants meet it only in `make seeds`. A broken file has no result for other values to change.
        let most = match purpose.demand == Demand::Read {
            _ if purpose.is_large() => usize::from(row.quirk == PLAIN || asked_seeds().is_some()),
            true => seeds.len(),
            false => SEEDS.len(),
        };
        for &seed in seeds.iter().take(most) {
            failures.extend(bench.failure(purpose, seed, setup(row)).map(|why| format!("seed {seed}: {why}")));
        }
    }
    if failures.is_empty() { Ok(()) } else { Err(format!("a correct reader failed:\n{}", failures.join("\n")).into()) }
}

/// The case that the fault names catches it on every seed, and passes the same reader without it.
fn check_fault(bench: &Bench, row: Row) -> Result<(), Failed> {
    let claimed = claimed(bench, row)?;
    let problem = match row.case.map(|id| (id, claimed.iter().find(|purpose| purpose.id == id))) {
        None => "the fault names no case".to_owned(),
        Some((id, None)) => format!("`{id}` is no case of the area `{}` at the level `{}`", row.area, row.level),
        Some((id, Some(purpose))) => match miss(bench, purpose, row) {
            None => return Ok(()),
            Some(miss) => format!("`{id}` {miss}"),
        },
    };
    check_planted(bench, row)?;
    let catchers = claimed.iter().filter(|purpose| miss(bench, purpose, row).is_none());
    let ids: Vec<&str> = catchers.map(|purpose| &*purpose.id).collect();
    Err(if ids.is_empty() {
        format!("{problem}, and no other case catches it on every seed").into()
    } else {
        format!("{problem}; these cases catch it on every seed:\n{}", ids.join("\n")).into()
    })
}

/// Why the purpose does not show the row's fault, unless it does.
fn miss(bench: &Bench, purpose: &'static Purpose, row: Row) -> Option<String> {
    SEEDS.iter().find_map(|&seed| {
        if bench.failure(purpose, seed, setup(row)).is_none() {
            return Some(format!("does not catch the fault on seed {seed}"));
        }
        let why = bench.failure(purpose, seed, plain(row))?;
        Some(format!("fails on seed {seed} even without the fault ({why})"))
    })
}

/// Whether the quirk changes some answer in its area, at any level.
fn changes_an_answer(bench: &Bench, row: Row) -> bool {
    let purposes = || bench.suite.purposes().iter().filter(|purpose| purpose.area == row.area);
    let differs = |purpose, seed| bench.answer(purpose, seed, setup(row)) != bench.answer(purpose, seed, plain(row));
    SEEDS.iter().any(|&seed| purposes().any(|purpose| differs(purpose, seed)))
}

/// A misspelt variant would otherwise pass.
fn check_planted(bench: &Bench, row: Row) -> Result<(), Failed> {
    if changes_an_answer(bench, row) {
        return Ok(());
    }
    Err(format!("`{}` changes no answer: the reader has no such switch, or no case reaches it", row.quirk).into())
}

fn claimed(bench: &Bench, row: Row) -> Result<Vec<&'static Purpose>, Failed> {
    Ok(Claim::new(bench.suite, &[row.area], row.level)?.purposes().collect())
}

fn setup(row: Row) -> Setup {
    Setup { level: row.level, quirk: row.quirk }
}

fn plain(row: Row) -> Setup {
    Setup { level: row.level, quirk: PLAIN }
}

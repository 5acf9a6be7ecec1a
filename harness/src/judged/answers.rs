//! Change one thing in the right answer to a case. It is judged if the case then fails.

use anyhow::ensure;
use cutcert_formats::{Observation, Options, Source};
use cutcert_judge::meets;
use cutcert_suites::alterations::{WrongAnswer, wrong_answers};
use cutcert_suites::{Case, Expectation, Leeway, Suite};
use rayon::prelude::*;

use super::tally::Outcome;

pub fn outcomes(suite: &Suite, cases: &[Case]) -> anyhow::Result<Vec<Outcome>> {
    let of_cases: Vec<Vec<Outcome>> = cases.par_iter().map(|case| of_case(suite, case)).collect::<Result<_, _>>()?;
    Ok(of_cases.into_iter().flatten().collect())
}

fn of_case(suite: &Suite, case: &Case) -> anyhow::Result<Vec<Outcome>> {
    let source = Source::from_bytes(&case.file_name, case.bytes.clone());
    let right = match suite.format().show(&source, &case.request, &Options::default()) {
        Err(_) if case.leeway == Leeway::ListedOrRefused => return Ok(Vec::new()),
        shown => shown?.observation,
    };
    ensure!(case.expected.iter().any(|expected| meets(expected, &right)), "the reference reader fails {}", case.id);
    let outcome = |wrong: WrongAnswer| Outcome {
        is_judged: !case.expected.iter().any(|expected| passes(expected, &wrong, &right)),
        item: format!("{}: {}", case.id, wrong.change),
    };
    Ok(wrong_answers(&right, &case.expected[0]).into_iter().map(outcome).collect())
}

fn passes(expected: &Expectation, wrong: &WrongAnswer, right: &Observation) -> bool {
    // A changed value nearly always fails on its own, and then no geometry need be measured.
    let mut of_value = Expectation::default();
    of_value.values.extend(expected.values.iter().filter(|value| Some(&value.name) == wrong.value.as_ref()).cloned());
    meets(&of_value, &wrong.part) && meets(expected, &wrong.within(right))
}

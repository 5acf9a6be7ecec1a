//! In a case saved with version 1 of a suite, a tolerance can be so loose that a notch or a letter is lost in it, and
//! a right product would fail.

use cutcert_formats::{Format, Options, Source};
use cutcert_judge::{Conditions, compare};
use cutcert_suites::{Case, Task};
use rayon::prelude::*;

/// The first of `cases` that the reference reader passes, but not if the tolerance is loosened to `mm`.
pub fn first_spoilt<'a>(format: &Format, cases: &[&'a Case], mm: f64) -> Option<&'a Case> {
    let (usual, mut loosened) = (Conditions::default(), Conditions::default());
    loosened.loosen_to(mm);
    let is_spoilt = |case: &&Case| {
        let Some(expected) = case.expected.first().filter(|expected| expected.drawing.is_some()) else { return false };
        let source = Source::from_bytes(&case.file_name, case.bytes.clone());
        let Ok(shown) = format.show(&source, &case.request, &Options::default()) else { return false };
        let passes = |conditions| {
            compare(expected, &shown.observation, conditions).is_ok_and(|comparison| comparison.differences.is_empty())
        };
        !passes(&loosened) && passes(&usual)
    };
    cases
        .par_iter()
        .copied()
        .filter(|case| {
            case.task == Task::Read && case.decides() && case.expectations().any(|expected| !expected.thorough)
        })
        .find_first(is_spoilt)
}

//! Judging what a reader hands back.

use cutcert_formats::cutter::Settings;
use cutcert_formats::{Error, Limits, Observation, Source};
use cutcert_suites::{Case, Expectation};

use crate::compare::expectation::{compare, compare_and_explain};
use crate::conditions::Conditions;
use crate::difference::{Comparison, Difference};
use crate::judgement::Judgement;
use crate::response::Response;

pub(crate) fn judge_output(case: &Case, conditions: &Conditions, response: &Response, limits: &Limits) -> Judgement {
    observe(response.output.as_deref(), conditions, limits)
        .and_then(|observation| judge_observation(&case.expected, &observation, conditions))
        .unwrap_or_else(|error| Judgement::unreadable(&error))
}

pub(crate) fn no_output() -> Error {
    Error::Malformed("the product wrote none".to_owned())
}

/// Reads a product's output as the conditions describe it.
pub(crate) fn observe(output: Option<&[u8]>, conditions: &Conditions, limits: &Limits) -> Result<Observation, Error> {
    let (bytes, kind) = output.zip(conditions.output.kind()).ok_or_else(no_output)?;
    let mut settings = Settings::default();
    settings.layers = conditions.layers.clone();
    settings.unit = conditions.units.fixed();
    settings.tool_down = conditions.tool_down;
    settings.limits = *limits;
    Ok(kind.read(&Source::from_bytes("output", bytes.to_vec()), &settings)?.observation)
}

/// A pass if any of `expected` is met; or else how the observation differs from the first.
pub(crate) fn judge_observation(
    expected: &[Expectation],
    observation: &Observation,
    conditions: &Conditions,
) -> Result<Judgement, Error> {
    let Some(first) = expected.first() else {
        let nothing = Difference::new("no expectation", "the case says nothing of the right result");
        return Ok(Judgement::of(Comparison::only(nothing)));
    };
    for expectation in expected {
        let is_only = expected.len() == 1;
        let comparison = compare_and_explain(expectation, observation, conditions, is_only)?;
        if comparison.differences.is_empty() {
            return Ok(Judgement { way_of_reading: Some(expectation.reading.clone()), ..Judgement::of(comparison) });
        } else if is_only {
            return Ok(Judgement::of(comparison));
        }
    }
    Ok(Judgement::of(compare(first, observation, conditions)?))
}

//! From what a product did to a verdict.

use cutcert_formats::cutter::Settings;
use cutcert_formats::{Error, Limits, Observation, Source};
use cutcert_reports::{CaseResult, Comparison, Conditions, Difference, Ending, Output, Units, Verdict};
use cutcert_suites::{Case, Demand, Expectation};

use crate::compare;

/// Judges one case from how the product's turn ended and from its `output`, if it left one.
pub fn judge(
    case: &Case,
    ending: Ending,
    output: Option<&[u8]>,
    conditions: &Conditions,
    limits: &Limits,
) -> CaseResult {
    let is_validator = conditions.output == Output::Verdict;
    // A validator's whole job is to tell conforming files from others, whatever a reader could make of them.
    let demand = match (is_validator, case.conforming) {
        (true, true) => Demand::Read,
        (true, false) => Demand::Refuse,
        (false, _) => case.demand,
    };
    let rule = case.rule.as_deref().unwrap_or("a rule");
    let failed =
        |verdict: Verdict, message: String| (verdict, only(Difference::new(&verdict.to_string(), message)), None);
    let (verdict, comparison, matched) = match (&ending, demand) {
        (Ending::Crashed { how }, _) => failed(Verdict::Crash, format!("the product {how}")),
        (Ending::TimedOut { after_ms }, _) => {
            failed(Verdict::TimeOut, format!("the product was stopped after {} s", *after_ms as f64 / 1000.0))
        }
        (Ending::NotReturned, _) => failed(Verdict::Missing, "no result was handed back".to_owned()),
        (Ending::Refused, Demand::Read) => {
            failed(Verdict::WronglyRefused, "the product refused a conforming file".to_owned())
        }
        (Ending::Accepted | Ending::BadOutput { .. }, Demand::Refuse) => {
            failed(Verdict::WronglyAccepted, format!("the product accepted a file that breaks `{rule}`"))
        }
        (Ending::BadOutput { why }, Demand::Read) => failed(Verdict::UnreadableOutput, why.clone()),
        (Ending::Accepted, Demand::Read) if !is_validator => {
            match observe(output, conditions, limits).and_then(|own| measure(&case.expected, &own, conditions)) {
                Ok((comparison, Some(matched))) => (Verdict::Pass, comparison, Some(matched)),
                Ok((comparison, None)) => (Verdict::WrongResult, comparison, None),
                Err(error) => failed(Verdict::UnreadableOutput, format!("the output cannot be read: {error}")),
            }
        }
        (Ending::Accepted | Ending::BadOutput { .. } | Ending::Refused, _) => {
            (Verdict::Pass, Comparison::default(), None)
        }
        (Ending::NotRun { why }, _) => failed(Verdict::HarnessError, why.clone()),
        (other, _) => failed(Verdict::HarnessError, format!("{other:?} cannot be judged")),
    };
    let mut result = CaseResult::new(case, ending, verdict);
    result.comparison = comparison;
    result.reading_taken = case.reading.as_ref().map(|_| {
        let way = match (verdict, &result.ending) {
            (_, Ending::Refused) => "refuses the file",
            (Verdict::Pass | Verdict::WronglyAccepted, _) => {
                matched.map_or("accepts the file", |matched| &matched.reading)
            }
            (Verdict::WrongResult, _) => "reads it another way",
            _ => return format!("no answer ({verdict})"),
        };
        way.to_owned()
    });
    result
}

pub(crate) fn only(difference: Difference) -> Comparison {
    let mut comparison = Comparison::default();
    comparison.differences.push(difference);
    comparison
}

/// Reads a product's output as the conditions describe it.
pub(crate) fn observe(output: Option<&[u8]>, conditions: &Conditions, limits: &Limits) -> Result<Observation, Error> {
    let (Some(bytes), Output::File(kind)) = (output, conditions.output) else {
        return Err(Error::Malformed("the product wrote none".to_owned()));
    };
    let mut settings = Settings::default();
    (settings.layers, settings.tool_down, settings.limits) = (conditions.layers.clone(), conditions.tool_down, *limits);
    settings.unit = if let Units::Fixed(unit) = conditions.units { Some(unit) } else { None };
    Ok(kind.read(&Source::from_bytes("output", bytes.to_vec()), &settings)?.observation)
}

/// The comparison with the first expectation that is met, and that one; or else with the first.
pub(crate) fn measure<'a>(
    expected: &'a [Expectation],
    observation: &Observation,
    conditions: &Conditions,
) -> Result<(Comparison, Option<&'a Expectation>), Error> {
    let mut first = None;
    for expectation in expected {
        let comparison = compare(expectation, observation, conditions)?;
        if comparison.differences.is_empty() {
            return Ok((comparison, Some(expectation)));
        }
        first.get_or_insert(comparison);
    }
    Ok((
        first.unwrap_or_else(|| only(Difference::new("no expectation", "the case says nothing of the right result"))),
        None,
    ))
}

//! An observation against a whole expectation.

use std::borrow::Cow;

use cutcert_formats::Observation;
use cutcert_geometry::{FlattenError, Transform};
use cutcert_suites::{Drawing, Expectation};

use super::precision::Strictness;
use super::{drawing, measured, seams, surface, values};
use crate::conditions::Conditions;
use crate::difference::Comparison;

/// Compares a result with what was wanted. It fails only if some geometry is too large to measure.
pub fn compare(
    expectation: &Expectation,
    observation: &Observation,
    conditions: &Conditions,
) -> Result<Comparison, FlattenError> {
    compare_and_explain(expectation, observation, conditions, true)
}

/// Whether a result in the file's own coordinates is as wanted. It is quicker than [`compare`] where it is not.
pub fn meets(expectation: &Expectation, observation: &Observation) -> bool {
    compare_and_explain(expectation, observation, &Conditions::default(), false)
        .is_ok_and(|comparison| comparison.differences.is_empty())
}

pub(crate) fn compare_and_explain(
    expectation: &Expectation,
    observation: &Observation,
    conditions: &Conditions,
    explains: bool,
) -> Result<Comparison, FlattenError> {
    let tolerance = expectation.tolerance_mm.max(conditions.loosened_to_mm.unwrap_or(0.0));
    let strictness = Strictness { tolerance, is_thorough: expectation.thorough, explains };
    let mut comparison = Comparison::default();
    let mut placement = Transform::IDENTITY;
    match expectation.drawing.as_ref().map(|wanted| with_shared_tools(wanted, conditions)) {
        Some(wanted) if observation.measured => {
            measured::compare(&wanted, observation, conditions, tolerance, &mut comparison)?
        }
        Some(wanted) => placement = drawing::compare(&wanted, observation, conditions, strictness, &mut comparison)?,
        None => {}
    }
    if let Some(wanted) = &expectation.surface {
        surface::compare(wanted, observation, conditions, strictness, &mut comparison)?;
    }
    if !expectation.seams.is_empty() {
        comparison.differences.extend(seams::compare(&expectation.seams, observation, placement, strictness)?);
    }
    for wanted in &expectation.values {
        values::compare(wanted, observation, explains, &mut comparison);
    }
    Ok(comparison)
}

/// For a machine that does two actions with one tool, the drawing with those as one layer.
fn with_shared_tools<'a>(wanted: &'a Drawing, conditions: &Conditions) -> Cow<'a, Drawing> {
    let mut merged = Cow::Borrowed(wanted);
    for layer in &wanted.layers {
        let Some(done_as) = conditions.same_tool.get(&layer.action) else { continue };
        merged.to_mut().layers.retain(|kept| kept.action != layer.action);
        for feature in &layer.features {
            merged.to_mut().add(done_as, feature.clone());
        }
    }
    merged
}

//! The comparator: an observation against an expectation, whatever the format.

mod brief;
mod causes;
mod drawing;
mod free_shapes;
mod measured;
mod mesh_picture;
mod picture;
mod seams;
mod surface;
mod values;

use std::borrow::Cow;

pub(crate) use brief::dimensioned;
use cutcert_formats::Observation;
use cutcert_geometry::{FlattenError, Transform};
use cutcert_reports::{Comparison, Conditions};
use cutcert_suites::{Drawing, Expectation};

/// Each of the two flattenings and the search may be off by this share of the tolerance, so the measure by under 1%.
const ACCURACY: f64 = 0.003;

/// Compares a result with what was wanted. It fails only if some geometry is too large to measure.
pub fn compare(
    expectation: &Expectation,
    observation: &Observation,
    conditions: &Conditions,
) -> Result<Comparison, FlattenError> {
    let tolerance = expectation.tolerance_mm.max(conditions.loosened_to_mm.unwrap_or(0.0));
    let mut comparison = Comparison::default();
    let mut placement = Transform::IDENTITY;
    match expectation.drawing.as_ref().map(|wanted| with_shared_tools(wanted, conditions)) {
        Some(wanted) if observation.measured => {
            measured::compare(&wanted, observation, conditions, tolerance, &mut comparison)?
        }
        Some(wanted) => placement = drawing::compare(&wanted, observation, conditions, tolerance, &mut comparison)?,
        None => {}
    }
    if let Some(wanted) = &expectation.surface {
        surface::compare(wanted, observation, conditions, tolerance, &mut comparison)?;
    }
    if !expectation.seams.is_empty() {
        comparison.differences.extend(seams::compare(&expectation.seams, observation, placement, tolerance)?);
    }
    comparison.differences.extend(expectation.values.iter().filter_map(|wanted| values::compare(wanted, observation)));
    Ok(comparison)
}

/// For a machine that does two actions with one tool, the drawing with those as one layer.
fn with_shared_tools<'a>(wanted: &'a Drawing, conditions: &Conditions) -> Cow<'a, Drawing> {
    let mut merged = Cow::Borrowed(wanted);
    for (layer, other) in
        wanted.layers.iter().filter_map(|layer| Some((layer, conditions.same_tool.get(&layer.action)?)))
    {
        merged.to_mut().layers.retain(|own| own.action != layer.action);
        layer.features.iter().for_each(|feature| merged.to_mut().add(other, feature.clone()));
    }
    merged
}

/// Notes a measured distance. An infinite one means that there was nothing to measure against.
fn note_deviation(comparison: &mut Comparison, distance: f64) {
    if distance.is_finite() {
        comparison.max_deviation_mm = Some(comparison.max_deviation_mm.unwrap_or(0.0).max(distance));
    }
}

/// A distance for a message, with as many decimals as matter.
fn millimetres(distance: f64) -> String {
    format!("{} mm", cutcert_formats::text::decimal(distance, if distance < 1.0 { 4 } else { 2 }))
}

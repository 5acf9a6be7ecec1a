//! Strokes against a wanted drawing, action by action.

use std::collections::BTreeSet;

use cutcert_formats::Observation;
use cutcert_formats::text::{list, quote};
use cutcert_geometry::{Deviation, Direction, FlattenError, Point, Transform};
use cutcert_suites::Drawing;

use super::lettering::Lettering;
use super::precision::{Strictness, millimetres};
use super::sheets::Sheets;
use super::{causes, free_shapes, picture};
use crate::conditions::Conditions;
use crate::difference::{Comparison, Difference};

const MOST_DIFFERENCES: usize = 4;

/// Adds what is wrong to `comparison`, and returns the placement at which the strokes were judged.
pub(super) fn compare(
    wanted: &Drawing,
    observation: &Observation,
    conditions: &Conditions,
    strictness: Strictness,
    comparison: &mut Comparison,
) -> Result<Transform, FlattenError> {
    let tolerance = strictness.tolerance;
    let freedom = conditions.placement.max(wanted.placement);
    let sheets = Sheets::new(wanted, observation, conditions.tool_width_mm, tolerance)?;
    let (placement, mut deviations) = sheets.fit(freedom);
    for deviation in &deviations {
        comparison.note_deviation(deviation.distance);
    }
    deviations.retain(|deviation| deviation.distance > tolerance);
    if deviations.is_empty() {
        let sheets = sheets.moved(placement);
        let mut lettering = Lettering::new(wanted, &observation.texts, placement, strictness);
        let mut found = free_shapes::compare(wanted, &sheets, &mut lettering, strictness, &mut comparison.absent)?;
        if strictness.is_thorough && found.is_empty() {
            found.extend(first_break(&sheets, strictness)?);
        }
        for (mut difference, at) in found.into_iter().take(MOST_DIFFERENCES) {
            difference.pictures = picture::of_sheets(&sheets, &[at]);
            comparison.differences.push(difference);
        }
        return Ok(placement);
    }
    if !strictness.explains {
        comparison.differences.push(describe(&deviations[0], &sheets, wanted));
        return Ok(placement);
    }
    let cause = causes::find(wanted, observation, &sheets, conditions.tool_width_mm, freedom);
    let sheets = sheets.moved(placement);
    // The worst spot of each layer, for the first few.
    let mut seen = BTreeSet::new();
    deviations.retain(|deviation| seen.insert(deviation.layer));
    for (i, deviation) in deviations.iter().take(MOST_DIFFERENCES).enumerate() {
        let mut difference = describe(deviation, &sheets, wanted);
        if i == 0 {
            difference.likely_cause = cause.clone();
            difference.pictures = picture::of_sheets(
                &sheets,
                &std::iter::once(deviation.at).chain(deviation.nearest).collect::<Vec<_>>(),
            );
        }
        comparison.differences.push(difference);
    }
    Ok(placement)
}

/// A place where the strokes keep near a wanted line, but do not follow it in one piece.
fn first_break(sheets: &Sheets, strictness: Strictness) -> Result<Option<(Difference, Point)>, FlattenError> {
    for (layer, action) in sheets.layers.iter().zip(&sheets.actions) {
        if let Some(at) = layer.first_break(strictness.tolerance, strictness.widest_gap())? {
            let (action, gap) = (quote(action), millimetres(strictness.widest_gap()));
            let message =
                format!("the {action} strokes break off at {at}; strokes that are over {gap} apart do not join");
            return Ok(Some((Difference::new("broken line", message), at)));
        }
    }
    Ok(None)
}

fn describe(deviation: &Deviation, sheets: &Sheets, wanted: &Drawing) -> Difference {
    let (action, at) = (quote(&sheets.actions[deviation.layer]), deviation.at);
    let amount = format!("{}; the tolerance is {}", millimetres(deviation.distance), millimetres(sheets.tolerance));
    match (deviation.direction, deviation.distance.is_finite()) {
        (Direction::Missing, true) => {
            Difference::new("strokes", format!("the {action} strokes miss the wanted point {at} by {amount}"))
        }
        (Direction::Extra, true) => {
            Difference::new("strokes", format!("the {action} stroke at {at} is off by {amount}"))
        }
        (Direction::Missing, false) => {
            Difference::new("missing action", format!("there is no {action} stroke at all; one belongs at {at}"))
        }
        (Direction::Extra, false) => {
            let actions = list(wanted.layers.iter().map(|layer| &*layer.action), "and");
            Difference::new(
                "unwanted action",
                format!("there is a {action} stroke at {at}, but only {actions} is wanted"),
            )
        }
    }
}

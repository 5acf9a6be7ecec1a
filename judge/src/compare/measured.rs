//! Points measured on a cut sample against a wanted drawing.
//!
//! Every point must be within the tolerance, every stroke must have been measured, and no stretch may be far from a point.

use cutcert_formats::Observation;
use cutcert_formats::text::quote;
use cutcert_geometry::{Direction, FlattenError, Layer, Overlay, Polyline, Transform};
use cutcert_suites::Drawing;

use super::picture;
use super::precision::millimetres;
use super::sheets::Sheets;
use crate::conditions::Conditions;
use crate::difference::{Comparison, Difference};

/// How far any wanted point may be from one that was measured on the same stroke.
const REACH: f64 = 10.2;

pub(super) fn compare(
    wanted: &Drawing,
    observation: &Observation,
    conditions: &Conditions,
    tolerance: f64,
    comparison: &mut Comparison,
) -> Result<(), FlattenError> {
    let mut sheets = Sheets::new(wanted, observation, conditions.tool_width_mm, tolerance)?;
    sheets.layers.iter_mut().for_each(|layer| layer.is_sparse = true);
    let (placement, deviations) = sheets.fit(conditions.placement.max(wanted.placement));
    let sheets = sheets.moved(placement);
    for deviation in &deviations {
        comparison.note_deviation(deviation.distance);
    }
    let stray = deviations.first().filter(|worst| worst.distance > tolerance).map(|worst| {
        let amount = if worst.distance.is_finite() {
            format!("is off by {}", millimetres(worst.distance))
        } else {
            "is of an action that is not wanted".to_owned()
        };
        (
            format!("the point measured at {} {amount}; the tolerance is {}", worst.at, millimetres(tolerance)),
            worst.at,
            worst.nearest,
        )
    });
    let unmeasured = || {
        let mut runs = sheets.layers.iter().zip(&sheets.actions).flat_map(|(layer, action)| {
            layer
                .features
                .iter()
                .filter_map(|forms| forms.first())
                .flatten()
                .map(move |run| (run, &layer.drawn, action))
        });
        runs.find_map(|(run, points, action)| {
            gap(run, points, tolerance).map(|at| {
                (
                    format!(
                        "the {} stroke was not measured near {at}; measure every stroke, at least every 10 mm",
                        quote(action)
                    ),
                    at,
                    None,
                )
            })
        })
    };
    if let Some((message, at, nearest)) = stray.or_else(unmeasured) {
        let mut difference = Difference::new("measured points", message);
        difference.pictures = picture::of_sheets(&sheets, &std::iter::once(at).chain(nearest).collect::<Vec<_>>());
        comparison.differences.push(difference);
    }
    Ok(())
}

/// A point of `run` that the measurements say nothing about.
fn gap(run: &Polyline, points: &[Polyline], tolerance: f64) -> Option<cutcert_geometry::Point> {
    let mut layer = Layer::default();
    // A point may be on the samples, which are within another tolerance of this, the ideal form.
    (layer.features, layer.drawn) = (
        vec![vec![vec![run.clone()]]],
        points.iter().filter(|dot| dot[0].distance_to_line(run) <= 2.0 * tolerance).cloned().collect(),
    );
    let layers = [layer];
    let mut deviations = Overlay::new(&layers).deviations(Transform::IDENTITY, tolerance).into_iter();
    deviations
        .find(|deviation| deviation.direction == Direction::Missing && deviation.distance > REACH)
        .map(|deviation| deviation.at)
}

//! Strokes against a wanted drawing, action by action.

use std::collections::{BTreeMap, BTreeSet};

use cutcert_formats::Observation;
use cutcert_formats::text::{list, quote};
use cutcert_geometry::{
    Deviation, Direction, FlattenError, Layer, Overlay, Path, Polyline, Quad, Transform, align, align_by_shift,
    flatten_all, offset,
};
use cutcert_reports::{Comparison, Conditions, Difference};
use cutcert_suites::{Drawing, Feature, Placement};

use super::{ACCURACY, causes, free_shapes, millimetres, note_deviation, picture};

/// Wanted and produced geometry as polylines, layer by layer.
#[derive(Clone)]
pub(super) struct Sheets {
    pub actions: Vec<String>,
    pub layers: Vec<Layer>,
    pub tolerance: f64,
}

impl Sheets {
    pub fn new(
        wanted: &Drawing,
        observation: &Observation,
        tool_width: f64,
        tolerance: f64,
    ) -> Result<Self, FlattenError> {
        let accuracy = tolerance * ACCURACY;
        let mut layers: BTreeMap<&str, Layer> = BTreeMap::new();
        let strokes = || observation.strokes.iter().filter(|stroke| !wanted.ignored.contains(&stroke.action));
        for (stroke, line) in strokes().zip(flatten_all(strokes().map(|stroke| &stroke.path), accuracy)?) {
            layers.entry(&stroke.action).or_default().drawn.push(line);
        }
        for wanted in &wanted.layers {
            if wanted.optional && !layers.contains_key(&*wanted.action) {
                continue;
            }
            let layer = layers.entry(&wanted.action).or_default();
            for feature in &wanted.features {
                add_feature(layer, feature, if wanted.action == "cut" { tool_width } else { 0.0 }, accuracy)?;
            }
        }
        let (actions, layers) = layers.into_iter().map(|(action, layer)| (action.to_owned(), layer)).unzip();
        Ok(Self { actions, layers, tolerance })
    }

    /// The best placement that is allowed, and the deviations there, worst first.
    pub fn fit(&self, freedom: Placement) -> (Transform, Vec<Deviation>) {
        let (overlay, accuracy) = (Overlay::new(&self.layers), self.tolerance * ACCURACY);
        let placement = match freedom {
            Placement::AsDrawn => Transform::IDENTITY,
            Placement::Shifted => align_by_shift(&overlay, self.tolerance, accuracy),
            _ => align(&overlay, self.tolerance, accuracy),
        };
        (placement, overlay.deviations(placement, accuracy))
    }

    pub fn passes(&self, freedom: Placement) -> bool {
        self.fit(freedom).1.iter().all(|deviation| deviation.distance <= self.tolerance)
    }

    /// With the produced strokes moved.
    pub fn moved(mut self, transform: Transform) -> Self {
        let points = self.layers.iter_mut().flat_map(|layer| &mut layer.drawn).flatten();
        points.for_each(|point| *point = transform.apply(*point));
        self
    }

    pub fn drawn(&self, action: &str) -> &[Polyline] {
        self.actions.iter().position(|own| own == action).map_or(&[], |i| &self.layers[i].drawn)
    }
}

fn add_feature(layer: &mut Layer, feature: &Feature, tool_width: f64, accuracy: f64) -> Result<(), FlattenError> {
    match feature {
        Feature::Curve { forms, tool_side } => {
            let beside = |path: &Path| offset(path, tool_side * tool_width / 2.0, accuracy / 2.0);
            let flat = |form: &Vec<Path>| match tool_side * tool_width {
                0.0 => flatten_all(form, accuracy),
                _ => flatten_all(&form.iter().map(beside).collect::<Result<Vec<_>, _>>()?.concat(), accuracy / 2.0),
            };
            layer.features.push(forms.iter().map(flat).collect::<Result<_, _>>()?);
        }
        Feature::Notch { from, to, tip } => {
            layer.features.push(vec![vec![vec![*tip]]]);
            layer.zones.push(Quad::swept(*from, *to, *tip - from.lerp(*to, 0.5)));
        }
        Feature::FreeNotch { zone, .. } | Feature::Text { frame: zone, .. } => layer.zones.push(*zone),
        _ => {}
    }
    Ok(())
}

/// Adds what is wrong to `comparison`, and returns the placement at which the strokes were judged.
pub(super) fn compare(
    wanted: &Drawing,
    observation: &Observation,
    conditions: &Conditions,
    tolerance: f64,
    comparison: &mut Comparison,
) -> Result<Transform, FlattenError> {
    let freedom = conditions.placement.max(wanted.placement);
    let sheets = Sheets::new(wanted, observation, conditions.tool_width_mm, tolerance)?;
    let (placement, mut deviations) = sheets.fit(freedom);
    deviations.iter().for_each(|deviation| note_deviation(comparison, deviation.distance));
    deviations.retain(|deviation| deviation.distance > tolerance);
    if deviations.is_empty() {
        let sheets = sheets.moved(placement);
        for (mut difference, at) in free_shapes::compare(wanted, &sheets, &observation.texts, placement) {
            difference.pictures = picture::of_sheets(&sheets, &[at]);
            comparison.differences.push(difference);
        }
        return Ok(placement);
    }
    let cause = causes::find(wanted, observation, &sheets, conditions.tool_width_mm, freedom);
    let sheets = sheets.moved(placement);
    // The worst spot of each layer, for the first few.
    let mut seen = BTreeSet::new();
    deviations.retain(|deviation| seen.insert(deviation.layer));
    for (i, deviation) in deviations.iter().take(4).enumerate() {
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

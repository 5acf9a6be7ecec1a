//! A wanted drawing and produced strokes, made ready to be laid over each other.

use std::collections::BTreeMap;

use cutcert_formats::Observation;
use cutcert_geometry::{
    Deviation, FlattenError, Layer, Overlay, Path, Polyline, Quad, Transform, align, align_by_shift, flatten_all,
    offset,
};
use cutcert_suites::{Drawing, Feature, Placement};

use super::precision::ACCURACY;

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
            Placement::Free => align(&overlay, self.tolerance, accuracy),
            _ => unreachable!("a variant from a later release"),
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
        self.actions.iter().position(|known| known == action).map_or(&[], |i| &self.layers[i].drawn)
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
        Feature::Corridor { from, to, zones } => {
            layer.features.push(vec![vec![vec![*from], vec![*to]]]);
            layer.zones.extend(zones);
        }
        Feature::FreeNotch { zone, .. } | Feature::Sign { zone } | Feature::Text { frame: zone, .. } => {
            layer.zones.push(*zone)
        }
        Feature::Label { .. } => {}
        _ => unreachable!("a variant from a later release"),
    }
    Ok(())
}

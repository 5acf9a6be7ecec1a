//! A drawing laid over what was wanted.

use crate::distance::{Furthest, furthest};
use crate::index::{Index, Quad};
use crate::path::Polyline;
use crate::point::Point;
use crate::transform::Transform;

/// What is wanted and what was drawn with one tool. Layers are never compared with each other.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Layer {
    /// What must be drawn. Each feature lists its acceptable forms, each a set of polylines; one form is enough.
    pub features: Vec<Vec<Vec<Polyline>>>,
    /// Where anything may be drawn.
    pub zones: Vec<Quad>,
    /// What was drawn, in the drawing's own coordinates.
    pub drawn: Vec<Polyline>,
    /// Whether only spots of the drawing are known. Each must be right, and nothing counts as missing.
    pub is_sparse: bool,
}

/// Which figure has the point that the other lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// A wanted point has nothing drawn near it.
    Missing,
    /// A drawn point has nothing wanted near it.
    Extra,
}

/// The worst spot of a drawing, in the coordinates of what was wanted.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Deviation {
    /// How far off it is; infinite if the other figure has nothing on this layer.
    pub distance: f64,
    /// The position of the layer in the overlay.
    pub layer: usize,
    /// Which figure the point belongs to.
    pub direction: Direction,
    /// The point.
    pub at: Point,
    /// The nearest point of the other figure.
    pub nearest: Option<Point>,
}

pub(crate) struct IndexedLayer<'a> {
    pub layer: &'a Layer,
    pub allowed: Index,
    pub drawn: Index,
}

/// Layers, indexed so that they can be measured at many placements.
pub struct Overlay<'a> {
    pub(crate) layers: Vec<IndexedLayer<'a>>,
}

impl<'a> Overlay<'a> {
    /// Indexes `layers`.
    pub fn new(layers: &'a [Layer]) -> Self {
        let index = |layer: &'a Layer| IndexedLayer {
            layer,
            allowed: Index::new(layer.features.iter().flatten().flatten(), &layer.zones),
            drawn: Index::new(&layer.drawn, &[]),
        };
        Self { layers: layers.iter().map(index).collect() }
    }

    /// The worst spot of each layer in each direction, once `placement` (a turn and a shift) has moved the drawing.
    ///
    /// Each distance is at most `accuracy` below the truth. The worst comes first.
    pub fn deviations(&self, placement: Transform, accuracy: f64) -> Vec<Deviation> {
        let back = placement.inverse();
        let measure = |polylines: &[Polyline], transform: Transform, target: &Index| {
            let moved = polylines.iter().map(|polyline| polyline.iter().map(|&point| transform.apply(point)));
            furthest(moved, target, accuracy)
        };
        let by_distance = |a: &Furthest, b: &Furthest| a.distance.total_cmp(&b.distance);
        let mut deviations = Vec::new();
        for (layer, indexed) in self.layers.iter().enumerate() {
            let best_form = |forms: &Vec<Vec<Polyline>>| {
                forms.iter().map(|form| measure(form, back, &indexed.drawn)).min_by(by_distance)
            };
            if let Some(Furthest { distance, at, nearest }) = indexed
                .layer
                .features
                .iter()
                .filter(|_| !indexed.layer.is_sparse)
                .filter_map(best_form)
                .max_by(by_distance)
            {
                let (at, nearest) = (placement.apply(at), nearest.map(|point| placement.apply(point)));
                deviations.push(Deviation { distance, layer, direction: Direction::Missing, at, nearest });
            }
            let Furthest { distance, at, nearest } = measure(&indexed.layer.drawn, placement, &indexed.allowed);
            deviations.push(Deviation { distance, layer, direction: Direction::Extra, at, nearest });
        }
        deviations.sort_by(|a, b| b.distance.total_cmp(&a.distance));
        deviations
    }
}

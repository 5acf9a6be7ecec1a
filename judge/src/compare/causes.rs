//! Known mistakes that would explain a wrong drawing. One is named only if undoing it makes the drawing pass.

use cutcert_formats::Observation;
use cutcert_formats::text::decimal;
use cutcert_geometry::{Arc, Layer, Path, Point, Segment, Transform};
use cutcert_suites::{Drawing, Feature, Placement};

use super::sheets::Sheets;

/// Beyond this many points, trying out mistakes would take longer than it is worth.
const MOST_POINTS: usize = 200_000;

pub(super) fn find(
    wanted: &Drawing,
    observation: &Observation,
    sheets: &Sheets,
    tool_width: f64,
    freedom: Placement,
) -> Option<String> {
    if sheets.layers.iter().flat_map(|layer| &layer.drawn).map(Vec::len).sum::<usize>() > MOST_POINTS {
        return None;
    }
    let passes_as = |wanted: &Drawing, width: f64| {
        Sheets::new(wanted, observation, width, sheets.tolerance).is_ok_and(|mistaken| mistaken.passes(freedom))
    };
    let is_offset = tool_width > 0.0 && wanted.sets_a_tool_off_its_line();
    if let Some(scale) = scale(sheets)
        .filter(|&scale| sheets.clone().moved(Transform::scale(scale, scale).inverse()).passes(Placement::Free))
    {
        return Some(scale_cause(scale));
    }
    let cause = if sheets.layers.len() > 1 && merged(sheets).passes(freedom) {
        "the shapes are right, but under the wrong actions; if they are on layers of your own, map those in the adapter"
    } else if freedom != Placement::Free && sheets.passes(Placement::Free) {
        "the shape is right but lies elsewhere; if the product places pieces itself, say so with `placement` in the adapter"
    } else if sheets.clone().moved(Transform::MIRROR).passes(Placement::Free) {
        "the piece is mirrored: left for right, or an axis that points the other way"
    } else if is_offset && passes_as(wanted, 0.0) {
        "the tool runs on the line, and is not set off to its side"
    } else if is_offset && passes_as(wanted, -tool_width) {
        "the tool is set off to the wrong side"
    } else if with_arcs_flipped(wanted).is_some_and(|flipped| passes_as(&flipped, tool_width)) {
        "arcs bulge to the wrong side: the sign of the bulge is reversed"
    } else if only_chords_stray(sheets, freedom) {
        "every corner point is on the curve, but the straight lines between them cut across it; they need to be shorter"
    } else {
        return None;
    };
    Some(cause.to_owned())
}

/// Words for a result that is `scale` times the wanted size.
pub(super) fn scale_cause(scale: f64) -> String {
    let units = [(25.4, "inches"), (304.8, "feet"), (10.0, "centimetres"), (1000.0, "metres"), (0.001, "micrometres")];
    let is_near = |factor: f64| (scale / factor - 1.0).abs() < 0.01;
    if let Some((_, unit)) = units.iter().find(|(millimetres, _)| is_near(1.0 / *millimetres)) {
        format!("the result is in {unit}, not millimetres")
    } else if let Some((_, unit)) = units.iter().find(|(millimetres, _)| is_near(*millimetres)) {
        format!("millimetres were taken for {unit}")
    } else {
        format!("the result is {} times the wanted size", decimal(scale, 4))
    }
}

/// How many times larger the produced strokes are, if they clearly differ. Neither a turn nor a shift changes it.
fn scale(sheets: &Sheets) -> Option<f64> {
    let span = |points: Vec<Point>| {
        let furthest =
            |from: Point| points.iter().copied().max_by(|a, b| a.distance(from).total_cmp(&b.distance(from)));
        let starts = points.iter().step_by(points.len() / 16 + 1);
        starts
            .filter_map(|&start| furthest(start))
            .filter_map(|end| Some(end.distance(furthest(end)?)))
            .reduce(f64::max)
    };
    let wanted =
        span(sheets.layers.iter().flat_map(|layer| &layer.features).flatten().flatten().flatten().copied().collect())?;
    let ratio = span(sheets.layers.iter().flat_map(|layer| &layer.drawn).flatten().copied().collect())? / wanted;
    let exact = [25.4, 10.0, 1000.0]
        .into_iter()
        .flat_map(|unit: f64| [unit, unit.recip()])
        .find(|unit| (ratio / unit - 1.0).abs() < 0.01);
    exact.or(Some(ratio)).filter(|ratio| ratio.is_normal() && (ratio - 1.0).abs() * wanted > 2.0 * sheets.tolerance)
}

fn merged(sheets: &Sheets) -> Sheets {
    let mut all = Layer::default();
    for layer in sheets.layers.iter().cloned() {
        all.features.extend(layer.features);
        all.zones.extend(layer.zones);
        all.drawn.extend(layer.drawn);
    }
    Sheets { actions: vec![String::new()], layers: vec![all], tolerance: sheets.tolerance }
}

/// `None` if there is no arc to flip.
fn with_arcs_flipped(wanted: &Drawing) -> Option<Drawing> {
    let (mut flipped, mut any) = (wanted.clone(), false);
    for feature in flipped.layers.iter_mut().flat_map(|layer| &mut layer.features) {
        let Feature::Curve { forms, .. } = feature else { continue };
        forms.truncate(1);
        for path in forms.iter_mut().flatten() {
            *path = path.steps().fold(Path::new(path.start), |mut so_far, (from, segment)| match *segment {
                Segment::Arc { through, to } => {
                    any = true;
                    so_far.arc_to(-Arc::through(from, through, to).bulge(), to)
                }
                Segment::Line { .. } | Segment::Bezier { .. } => {
                    so_far.segments.push(segment.clone());
                    so_far
                }
                _ => unreachable!("a variant from a later release"),
            });
        }
    }
    any.then_some(flipped)
}

/// Whether the strokes are a near miss whose own corner points are all within the tolerance.
fn only_chords_stray(sheets: &Sheets, freedom: Placement) -> bool {
    let near_miss = Sheets { tolerance: 12.0 * sheets.tolerance, ..sheets.clone() };
    let mut corners = sheets.clone();
    corners
        .layers
        .iter_mut()
        .for_each(|layer| layer.drawn = layer.drawn.iter().flatten().map(|&corner| vec![corner]).collect());
    let placement = near_miss.fit(freedom).0;
    let strays = |deviation: &cutcert_geometry::Deviation| {
        deviation.direction == cutcert_geometry::Direction::Extra && deviation.distance > sheets.tolerance
    };
    near_miss.passes(freedom) && !corners.moved(placement).fit(Placement::AsDrawn).1.iter().any(strays)
}

//! What is drawn of a piece, in millimetres.

use serde_json::{Value, json};

use super::plane::{
    Xy, circle, cross, direction, distance, distance_to_segment, minus, over, plus, reflected, scaled, times,
};
use super::validate::Model;

#[derive(Clone)]
pub struct Stroke {
    pub action: &'static str,
    pub is_arc: bool,
    pub points: Vec<Xy>,
}

impl Stroke {
    pub fn line(action: &'static str, points: impl Into<Vec<Xy>>) -> Self {
        Self { action, is_arc: false, points: points.into() }
    }

    pub fn mapped(&self, map: impl Fn(Xy) -> Xy) -> Self {
        Self { points: self.points.iter().map(|&point| map(point)).collect(), ..*self }
    }

    pub fn written(self, model: &Model) -> Value {
        let Self { action, is_arc, mut points } = self;
        if !is_arc || model.has("arcs-as-lines") {
            return json!({"action": action, "points": thinned(model, points)});
        }
        let (a, c) = (points[0], points[2]);
        let (centre, start, sweep) = circle([a, points[1], c]);
        let radius = distance(a, centre);
        let chords = match model.quirk {
            "flattens-arcs" => (sweep.abs() * (radius / 0.4).sqrt()).ceil(),
            "32-chords" => 32.0,
            "straightens-flat-arcs" if radius > 10_000.0 => 1.0,
            "drops-nearly-closed-arcs" if distance(a, c) < 1.0 => 1.0,
            _ => 0.0,
        };
        if chords > 0.0 {
            let at = |step: u32| (start + sweep * f64::from(step) / chords).sin_cos();
            let points = (0..=chords as u32).map(at).map(|(sin, cos)| plus(centre, scaled([cos, sin], radius)));
            return json!({"action": action, "points": points.collect::<Vec<Xy>>()});
        }
        if model.has("arc-point-is-middle") {
            points[1] = plus(a, times([0.5, over(minus(points[1], a), minus(c, a))[1]], minus(c, a)));
        }
        json!({"action": action, "start": a, "segments": [{"through": points[1], "to": c}]})
    }
}

fn thinned(model: &Model, mut points: Vec<Xy>) -> Vec<Xy> {
    match model.quirk {
        "drops-short-steps" => points.dedup_by(|next, kept| distance(*next, *kept) < 0.6),
        "65536-points" => points.truncate(1 << 16),
        "16-bit-coordinates" => points.iter_mut().for_each(|point| *point = point.map(|along| along % 6553.6)),
        "drops-slits" => {
            if let Some(mouth) = points.windows(3).position(|three| three[0] == three[2]) {
                points.remove(mouth + 1);
            }
        }
        _ => {}
    }
    points
}

/// A polyline that bows at its smooth points, along the mean of the directions there.
pub fn smoothed(points: &[Xy], is_smooth: impl Fn(usize) -> bool) -> Vec<Xy> {
    let mut curve = vec![points[0]];
    for from in 0..points.len() - 1 {
        let chord = minus(points[from + 1], points[from]);
        let bend = |at: usize| match is_smooth(at) && at > 0 && at + 1 < points.len() {
            true => minus(scaled(minus(points[at + 1], points[at - 1]), 0.5), chord),
            false => [0.0; 2],
        };
        let shares: &[f64] = if is_smooth(from) || is_smooth(from + 1) { &[0.25, 0.5, 0.75, 1.0] } else { &[1.0] };
        for &t in shares {
            let bow = minus(scaled(bend(from), t * (1.0 - t) * (1.0 - t)), scaled(bend(from + 1), t * t * (1.0 - t)));
            curve.push(plus(points[from], plus(scaled(chord, t), bow)));
        }
    }
    curve
}

/// A V whose mouth lies along the nearest straight edge of `boundary`.
pub fn v_notch(model: &Model, boundary: &[Stroke], at: Xy, depth: f64, width: f64) -> Option<Stroke> {
    let edges = || boundary.iter().flat_map(|stroke| stroke.points.windows(2)).map(|pair| [pair[0], pair[1]]);
    let nearer = |a: &[Xy; 2], b: &[Xy; 2]| distance_to_segment(at, *a).total_cmp(&distance_to_segment(at, *b));
    let [from, to] = edges().filter(|[from, to]| from != to).min_by(nearer)?;
    let along = if model.has("notches-point-up") { [1.0, 0.0] } else { direction(from, to) };
    let beside = plus(at, times([0.0, 1.0], along));
    let is_crossed = |[a, b]: &[Xy; 2]| {
        (a[1] > beside[1]) != (b[1] > beside[1]) && (cross(minus(*b, *a), minus(beside, *a)) > 0.0) == (b[1] > a[1])
    };
    let inwards = match model.has("notches-towards-the-middle") {
        true => edges().map(|[point, _]| cross(along, minus(point, at))).sum::<f64>().signum(),
        false => [-1.0, 1.0][edges().filter(is_crossed).count() % 2],
    };
    let depth = match model.quirk {
        "notches-outwards" => -depth,
        "shallow-notches" => depth / 2.0,
        _ => depth,
    };
    let corners = [[-width / 2.0, 0.0], [0.0, depth * inwards], [width / 2.0, 0.0]];
    Some(Stroke::line("notch", corners.map(|corner| plus(at, times(corner, along)))))
}

/// What becomes of a piece with the mirror line `fold`.
pub fn unfold(model: &Model, strokes: &mut Vec<Stroke>, fold: [Xy; 2]) {
    let is_fold = |stroke: &Stroke| stroke.action == "cut" && stroke.points.iter().all(|point| fold.contains(point));
    let cuts = || strokes.iter().filter(|stroke| stroke.action == "cut").flat_map(|stroke| &stroke.points);
    let side = |point: &Xy| cross(direction(fold[0], fold[1]), minus(*point, fold[0]));
    if cuts().any(|point| side(point) > 1.0) && cuts().any(|point| side(point) < -1.0) {
        return;
    }
    let images = |strokes: &[Stroke], about: [Xy; 2]| -> Vec<Stroke> {
        let wanted = strokes.iter().filter(|stroke| stroke.action != "mark" || !model.has("unfolds-without-marks"));
        wanted.map(|stroke| stroke.mapped(|point| reflected(point, about))).collect()
    };
    match model.quirk {
        "loses-halves" => strokes.clear(),
        "closes-halves" => {
            let mut ends: Vec<Xy> = cuts().filter(|point| side(point).abs() < 0.1).copied().collect();
            ends.dedup();
            strokes.push(Stroke::line("cut", ends));
        }
        "opens-halves" => strokes.retain(|stroke| !is_fold(stroke)),
        "doubles-halves" => strokes.extend(images(strokes, fold)),
        "unfolds" | "unfolds-without-marks" | "unfolds-about-an-axis" => {
            strokes.retain(|stroke| !is_fold(stroke));
            let upright = [fold[1], plus(fold[1], [0.0, 1.0])];
            strokes.extend(images(strokes, if model.has("unfolds-about-an-axis") { upright } else { fold }));
        }
        _ => {}
    }
}

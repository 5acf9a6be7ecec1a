//! Cutting lines down to a parallelogram.

use cutcert_geometry::{Point, Polyline, Quad};

/// The parts of `lines` that are inside `zone`, with its sides moved outwards by `margin`.
pub(super) fn clipped(lines: &[Polyline], zone: Quad, margin: f64) -> Vec<Polyline> {
    let [a, b, c, _] = zone.0;
    let inwards = (b - a).cross(c - b).signum();
    let sides: [(Point, Point); 4] =
        std::array::from_fn(|i| (zone.0[i], (zone.0[(i + 1) % 4] - zone.0[i]).left().unit() * inwards));
    let mut runs: Vec<Polyline> = Vec::new();
    let dots = lines.iter().filter(|line| line.len() == 1).map(|dot| (dot[0], dot[0]));
    for (p, q) in lines.iter().flat_map(|line| line.windows(2)).map(|pair| (pair[0], pair[1])).chain(dots) {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (corner, normal) in sides {
            let (depth_p, depth_q) = ((p - corner).dot(normal) + margin, (q - corner).dot(normal) + margin);
            match (depth_p < 0.0, depth_q < 0.0) {
                (true, true) => leave = -1.0,
                (true, false) => enter = enter.max(depth_p / (depth_p - depth_q)),
                (false, true) => leave = leave.min(depth_p / (depth_p - depth_q)),
                (false, false) => {}
            }
        }
        let end = if leave == 1.0 { q } else { p.lerp(q, leave) };
        match runs.last_mut() {
            _ if enter > leave => {}
            Some(run) if enter == 0.0 && run.last() == Some(&p) => run.push(end),
            _ if p == q => runs.push(vec![p]),
            _ => runs.push(vec![p.lerp(q, enter), end]),
        }
    }
    runs
}

/// The share of the way from `from` to `to` along which `lines` run, within `margin` of it.
pub(super) fn covered_share(lines: &[Polyline], from: Point, to: Point, margin: f64) -> f64 {
    let along = (to - from).unit();
    let band = Quad::swept(from - along.left() * margin, to - along.left() * margin, along.left() * (2.0 * margin));
    let span = |run: &Polyline| {
        let distances = run.iter().map(|&point| along.dot(point - from));
        (distances.clone().fold(f64::MAX, f64::min), distances.fold(f64::MIN, f64::max))
    };
    let mut spans: Vec<(f64, f64)> = clipped(lines, band, 0.0).iter().map(span).collect();
    spans.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut covered, mut reached) = (0.0, 0.0_f64);
    for (start, end) in spans {
        covered += (end - start.max(reached)).max(0.0);
        reached = reached.max(end);
    }
    covered / from.distance(to)
}

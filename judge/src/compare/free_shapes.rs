//! Notches and lettering, whose shapes are free within stated constraints.
//!
//! That nothing strays outside their zones is already known. What is left is that something sensible is inside.

use cutcert_formats::Text;
use cutcert_formats::text::quote;
use cutcert_geometry::{Point, Polyline, Quad, Transform};
use cutcert_suites::{Drawing, Feature};

use super::clip::clipped;
use super::sheets::Sheets;
use crate::difference::Difference;

/// Each difference, with where it is. `sheets` has been moved by `placement` already.
pub(super) fn compare(
    wanted: &Drawing,
    sheets: &Sheets,
    texts: &[Text],
    placement: Transform,
) -> Vec<(Difference, Point)> {
    let tolerance = sheets.tolerance;
    let mut unclaimed: Vec<(&Text, Point)> = texts
        .iter()
        .filter(|text| !wanted.ignored.contains(&text.action))
        .map(|text| (text, placement.apply(text.at)))
        .collect();
    let mut found = Vec::new();
    for layer in &wanted.layers {
        let drawn = sheets.drawn(&layer.action);
        if layer.optional && drawn.is_empty() && unclaimed.iter().all(|(text, _)| text.action != layer.action) {
            continue;
        }
        for feature in &layer.features {
            let mut lettering = |words: &str, frame: Quad, may_be_drawn: bool| {
                let is_here =
                    |(text, at): &(&Text, Point)| text.action == layer.action && frame.depth_of(*at) >= -tolerance;
                let right = unclaimed.iter().position(|placed| is_here(placed) && placed.0.text.trim() == words.trim());
                match right.or_else(|| unclaimed.iter().position(is_here)).map(|i| unclaimed.remove(i)) {
                    Some(_) if right.is_some() => None,
                    Some((text, _)) => Some(format!("the text reads {}, not {}", quote(&text.text), quote(words))),
                    None if may_be_drawn && has_ink(drawn, frame, tolerance) => None,
                    None => Some(format!(
                        "the text {} is not in its place under the action {}",
                        quote(words),
                        quote(&layer.action)
                    )),
                }
            };
            let (kind, at, fault) = match feature {
                Feature::Text { words, frame } => {
                    ("text", frame.0[0].lerp(frame.0[2], 0.5), lettering(words, *frame, true))
                }
                Feature::Label { words, at } => ("text", *at, lettering(words, Quad([*at; 4]), false)),
                Feature::Notch { from, to, tip } => {
                    let zone = Quad::swept(*from, *to, *tip - from.lerp(*to, 0.5));
                    ("notch", *tip, notch_fault(drawn, zone, &[*from, *to, *tip], tolerance))
                }
                Feature::FreeNotch { from, to, zone } => {
                    ("notch", from.lerp(*to, 0.5), notch_fault(drawn, *zone, &[*from, *to], tolerance))
                }
                Feature::Curve { .. } => continue,
                _ => unreachable!("a variant from a later release"),
            };
            found.extend(fault.map(|fault| (Difference::new(kind, format!("at {at}, {fault}")), at)));
        }
    }
    let stray = |(text, at): (&Text, Point)| {
        (Difference::new("text", format!("at {at}, the text {} is not wanted", quote(&text.text))), at)
    };
    found.extend(unclaimed.into_iter().take(3).map(stray));
    found
}

/// Whether there are strokes well inside the box that are more than one straight line. Its baseline, its border and a
/// diagonal are what a reader draws that does not know about text.
fn has_ink(drawn: &[Polyline], frame: Quad, tolerance: f64) -> bool {
    let points = clipped(drawn, frame, -2.0 * tolerance).concat();
    let furthest = |from: Point| points.iter().copied().max_by(|a, b| a.distance(from).total_cmp(&b.distance(from)));
    let ends = points.first().and_then(|&first| furthest(first)).and_then(|one| Some((one, furthest(one)?)));
    ends.is_some_and(|(a, b)| points.iter().any(|point| point.distance_to_segment(a, b) > 2.0 * tolerance))
}

fn distance(point: Point, run: &Polyline) -> f64 {
    run.windows(2).map(|pair| point.distance_to_segment(pair[0], pair[1])).fold(point.distance(run[0]), f64::min)
}

/// What is wrong with a notch that must join `stations`, the first two of which are the ends of its mouth.
fn notch_fault(drawn: &[Polyline], zone: Quad, stations: &[Point], tolerance: f64) -> Option<String> {
    // Each of two strokes that meet may be off by the tolerance.
    let gap = 2.0 * tolerance;
    let mut apart = clipped(drawn, zone, gap);
    let mut joined: Vec<Polyline> = apart.extract_if(.., |run| distance(stations[0], run) <= gap).collect();
    let mut next = 0;
    while let Some(run) = joined.get(next).cloned() {
        let touches = |one: &Polyline, other: &Polyline| {
            [one[0], one[one.len() - 1]].iter().any(|&end| distance(end, other) <= gap)
        };
        joined.extend(apart.extract_if(.., |other| touches(other, &run) || touches(&run, other)));
        next += 1;
    }
    if !stations.iter().all(|&station| joined.iter().any(|run| distance(station, run) <= gap)) {
        return Some("the notch is not cut through in one unbroken line".to_owned());
    }
    let along = (stations[1] - stations[0]).unit();
    let leaves_the_line = joined.iter().flatten().any(|&point| along.cross(point - stations[0]).abs() > gap);
    (!leaves_the_line && stations.len() == 2).then(|| "the cut goes straight past where a notch belongs".to_owned())
}

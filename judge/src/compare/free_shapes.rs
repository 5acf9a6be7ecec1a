//! Notches, signs, lettering and curves whose shapes are free within stated constraints.
//!
//! That nothing strays outside their zones is already known. What is left is that something sensible is inside.

use std::collections::BTreeSet;

use cutcert_formats::text::quote;
use cutcert_geometry::{FlattenError, Point, Polyline, Quad, joined_pieces};
use cutcert_suites::{Drawing, Feature};

use super::clip::clipped;
use super::lettering::{Lettering, baseline_fault};
use super::notch::Notch;
use super::precision::Strictness;
use super::sheets::Sheets;
use crate::difference::Difference;

const BROKEN_NOTCH: &str = "the notch is not cut through in one unbroken line";

/// Each difference, with where it is. `sheets` has been moved to its placement already.
pub(super) fn compare(
    wanted: &Drawing,
    sheets: &Sheets,
    lettering: &mut Lettering<'_>,
    strictness: Strictness,
    absent: &mut BTreeSet<String>,
) -> Result<Vec<(Difference, Point)>, FlattenError> {
    let mut found = Vec::new();
    for layer in &wanted.layers {
        let (action, drawn) = (&*layer.action, sheets.drawn(&layer.action));
        if layer.optional && drawn.is_empty() && !lettering.has_any(action) {
            absent.extend(layer.is_missed.then(|| format!("the {} strokes", quote(action))));
            continue;
        }
        for feature in &layer.features {
            let (kind, at, fault) = match *feature {
                Feature::Text { ref words, frame } => {
                    let fault = lettering.text_fault(action, words, frame, drawn, absent);
                    ("text", middle(frame), fault.or_else(|| baseline_fault(sheets, action, frame, strictness)))
                }
                Feature::Label { ref words, at } => ("text", at, lettering.label_fault(action, words, at)),
                Feature::Notch { from, to, tip } => {
                    let zone = Quad::swept(from, to, tip - from.lerp(to, 0.5));
                    let line = line_through(drawn, &[zone], &[from, to, tip], strictness)?;
                    let fault = line.map_or(Some(BROKEN_NOTCH), |line| {
                        strictness
                            .is_thorough
                            .then(|| Notch { from, to, tip }.fault(&line, layer, strictness))
                            .flatten()
                    });
                    ("notch", tip, fault.map(str::to_owned))
                }
                Feature::FreeNotch { from, to, zone } => {
                    let line = line_through(drawn, &[zone], &[from, to], strictness)?;
                    ("notch", from.lerp(to, 0.5), free_notch_fault(line, from, to, strictness).map(str::to_owned))
                }
                Feature::Corridor { from, to, ref zones } => {
                    let line = line_through(drawn, zones, &[from, to], strictness)?;
                    (
                        "broken line",
                        from,
                        line.is_none().then(|| format!("no unbroken {} line leads on to {to}", quote(action))),
                    )
                }
                Feature::Sign { zone } => {
                    let is_empty = clipped(drawn, zone, strictness.tolerance).is_empty();
                    ("sign", middle(zone), is_empty.then(|| format!("a {} stroke is missing", quote(action))))
                }
                Feature::Curve { .. } => continue,
                _ => unreachable!("a variant from a later release"),
            };
            found.extend(fault.map(|fault| (Difference::new(kind, format!("at {at}, {fault}")), at)));
        }
    }
    for (text, at) in lettering.strays().take(3) {
        found.push((Difference::new("text", format!("at {at}, the text {} is not wanted", quote(&text.text))), at));
    }
    Ok(found)
}

fn middle(zone: Quad) -> Point {
    zone.0[0].lerp(zone.0[2], 0.5)
}

/// The strokes in `zones` that are joined to the first of `stations`, if they reach all the others.
fn line_through(
    drawn: &[Polyline],
    zones: &[Quad],
    stations: &[Point],
    strictness: Strictness,
) -> Result<Option<Vec<Polyline>>, FlattenError> {
    let reach = 2.0 * strictness.tolerance;
    let mut runs: Vec<Polyline> = zones.iter().flat_map(|&zone| clipped(drawn, zone, reach)).collect();
    runs.retain(|run| run.len() > 1 || !strictness.is_thorough);
    let comes_to = |piece: &[Polyline], station: Point| piece.iter().any(|run| station.distance_to_line(run) <= reach);
    let mut pieces = joined_pieces(runs, strictness.widest_gap())?;
    pieces.retain(|piece| comes_to(piece, stations[0]));
    // Version 1 of the suites took all that comes to the first station for one line.
    let lines = if strictness.is_thorough { pieces } else { vec![pieces.concat()] };
    Ok(lines.into_iter().find(|line| stations.iter().all(|&station| comes_to(line, station))))
}

fn free_notch_fault(
    line: Option<Vec<Polyline>>,
    from: Point,
    to: Point,
    strictness: Strictness,
) -> Option<&'static str> {
    let Some(line) = line else { return Some(BROKEN_NOTCH) };
    let (along, depth) = ((to - from).unit(), strictness.least_detail(from.distance(to)));
    let leaves_the_line = line.iter().flatten().any(|&point| along.cross(point - from).abs() > depth);
    (!leaves_the_line).then_some("the cut goes straight past where a notch belongs")
}

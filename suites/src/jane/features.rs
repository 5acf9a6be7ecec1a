//! What a machine must draw for each tract of a path.

use cutcert_formats::Side;
use cutcert_generators::jane::design::WorkPath;
use cutcert_generators::jane::tract::{Meaning, Tract};
use cutcert_geometry::{Path, Point, Quad, flatten_all, offset};

use super::terms::{Role, Terms};
use super::tolerances::{BASIC, LOW_FIDELITY, VECTOR};
use crate::expectation::Feature;

/// The width of a pen or an etching tool is not known. It is taken to be at most this, in millimetres.
const WIDEST_PEN: f64 = 3.0;
/// A reference notch keeps at least this share of its mouth's width, narrowing no faster than a V to its tip.
const NARROWEST_NOTCH: f64 = 0.5;

/// The forms of a curve that pass: the ideal one, and at the wider tolerance the sampled one too.
pub(super) fn forms(tracts: &[Tract], tolerance: f64) -> Vec<Vec<Path>> {
    let mut forms = vec![tracts.iter().flat_map(Tract::runs).collect()];
    if tolerance != VECTOR {
        forms.push(tracts.iter().flat_map(Tract::sampled_runs).collect());
        forms.dedup();
    }
    forms
}

/// Through smooth samples alone a reader may interpolate as it likes.
pub(super) fn has_only_samples(tract: &Tract) -> bool {
    !tract.has_vector && tract.samples().iter().flatten().any(|(_, is_corner)| !is_corner)
}

/// The side of a tool other than the knife, if it is set off from its line.
pub(super) fn pen_side(path: &WorkPath, terms: Terms) -> Option<f64> {
    path.tool_side.filter(|&side| side != 0.0 && path.action != "cut" && terms.role == Role::Reader)
}

pub(super) fn of_path(path: &WorkPath, terms: Terms) -> Vec<Feature> {
    let waste = (path.kind == "perimeter").then(|| outside(path));
    let mut features = Vec::new();
    for tract in &path.tracts {
        let (from, to) = (tract.from, tract.to());
        let (left, across) = ((to - from).left().unit(), (to - from).left());
        let both_sides = Quad::swept(from - across, to - across, across * 2.0);
        match &tract.meaning {
            Some(Meaning::Text { text, height }) => {
                features.push(Feature::Text { words: text.clone(), frame: Quad::swept(from, to, left * *height) });
            }
            Some(Meaning::ReferenceNotch { side, depth, angle }) => {
                let axis = (left * side.sign()).turned(angle.to_radians());
                let tip = from.lerp(to, 0.5) + axis * (depth / axis.dot(left).abs());
                features.extend([wall(from, to, tip), wall(to, from, tip)]);
                // A cut across the mouth does no harm, unless the notch stands out from the piece.
                features.extend((waste != Some(*side)).then_some(Feature::Notch { from, to, tip }));
            }
            Some(Meaning::SymbolicNotch { side, allow_opposite: false }) => {
                features.push(Feature::FreeNotch { from, to, zone: Quad::swept(from, to, across * side.sign()) });
            }
            // A notch that states nothing may still be a machine's own, on either side.
            Some(Meaning::SymbolicNotch { allow_opposite: true, .. } | Meaning::BareNotch(_)) => {
                features.push(Feature::FreeNotch { from, to, zone: both_sides });
            }
            None if terms.may_move && !tract.high_fidelity => {
                features.extend(tract.runs().iter().map(|run| Feature::near(run, LOW_FIDELITY)));
            }
            None => features.extend(curve(tract, path, terms)),
        }
    }
    features
}

/// `None` for a tract that draws nothing.
fn curve(tract: &Tract, path: &WorkPath, terms: Terms) -> Option<Feature> {
    let mut forms = forms(std::slice::from_ref(tract), terms.tolerance);
    if forms[0].is_empty() {
        return None;
    }
    let Some(side) = pen_side(path, terms) else {
        return Some(Feature::Curve { forms, tool_side: path.tool_side.unwrap_or(0.0) });
    };
    // One form for each width of pen, so close together that every width is within the tolerance of one.
    for step in 1..=(WIDEST_PEN / BASIC) as u32 {
        let beside =
            |run| offset(run, side * f64::from(step) * BASIC / 2.0, BASIC / 20.0).expect("a design is of modest size");
        let form: Vec<Path> = forms[0].iter().flat_map(beside).collect();
        forms.extend((!form.is_empty()).then_some(form));
    }
    Some(Feature::Curve { forms, tool_side: 0.0 })
}

/// The side of a notch from one `end` of its mouth to its tip. A slit without width has no such sides.
fn wall(end: Point, other_end: Point, tip: Point) -> Feature {
    let middle = end.lerp(other_end, 0.5);
    let zone = Quad([end, middle.lerp(end, NARROWEST_NOTCH), tip, end + (tip - middle)]);
    Feature::Corridor { from: end, to: tip, zones: vec![zone] }
}

/// The side of travel that is outside a closed path.
fn outside(path: &WorkPath) -> Side {
    let runs: Vec<Path> = path.tracts.iter().flat_map(Tract::runs).collect();
    let points = flatten_all(&runs, 1.0).unwrap_or_default().concat();
    let twice_the_area: f64 = points.windows(2).map(|pair| (pair[0] - points[0]).cross(pair[1] - points[0])).sum();
    if twice_the_area > 0.0 { Side::Right } else { Side::Left }
}

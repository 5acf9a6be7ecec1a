//! Classing a disagreement between two products, as JANE's Appendix C does.

use std::collections::BTreeSet;

use cutcert_formats::coverage::{Item, Kind};
use cutcert_formats::{Options, Reading, Report, Shown, Source, State};
use cutcert_geometry::Path;
use cutcert_suites::{Case, Demand, Expectation, Feature, Matching, Placement, Purpose, Suite};
use rayon::prelude::*;

/// What the reference reader's result calls for, leaving free what the standard does.
pub fn expectation(shown: &Shown, tolerance: f64, with_values: &[&str]) -> Expectation {
    let mut observation = shown.observation.clone();
    let is_free = |action: &str, points: &[cutcert_geometry::Point]| {
        shown
            .free_shapes
            .iter()
            .any(|shape| shape.action == action && points.iter().all(|&point| shape.zone.depth_of(point) >= -tolerance))
    };
    observation.texts.retain(|text| !is_free(&text.action, &[text.at]));
    let strokes = std::mem::take(&mut observation.strokes);
    for stroke in strokes.iter().filter(|stroke| !shown.free_names.contains(&&*stroke.action)) {
        let fixed = stroke
            .path
            .steps()
            .filter(|(from, step)| !is_free(&stroke.action, &[*from, step.point_at(*from, 0.5), step.end()]));
        let dot = stroke.path.segments.is_empty().then(|| stroke.path.clone());
        let paths = fixed.map(|(start, step)| Path { start, segments: vec![step.clone()] }).chain(dot);
        observation.strokes.extend(paths.map(|path| cutcert_formats::Stroke::new(&stroke.action, path)));
    }
    let mut expectation = Expectation::like(&observation, tolerance);
    if let Some(drawing) = &mut expectation.drawing {
        for shape in &shown.free_shapes {
            let [from, to] = shape.ends;
            let feature = shape.words.clone().map_or(Feature::FreeNotch { from, to, zone: shape.zone }, |words| {
                Feature::Text { words, frame: shape.zone }
            });
            drawing.add(&shape.action, feature);
        }
        drawing.layers.iter_mut().for_each(|layer| layer.optional = layer.action == "show");
        drawing.ignored = shown.free_names.iter().map(|name| (*name).to_owned()).collect();
    }
    for (name, value) in observation
        .values
        .iter()
        .filter(|(name, _)| with_values.contains(&&***name) && !shown.free_names.contains(&&***name))
    {
        let is_tally =
            value.as_array().is_some_and(|rows| !rows.is_empty() && rows.iter().all(|row| row["count"].is_number()));
        expectation.want(name, if is_tally { Matching::Tally } else { Matching::Unordered }, value.clone());
    }
    expectation
}

/// Takes over the freedoms that the suite's own cases of the area allow, such as a shift or either way of facing.
pub fn with_freedoms_of(expectation: &mut Expectation, example: &Expectation, is_mirrored: bool) {
    if let Some((surface, example)) = expectation.surface.as_mut().zip(example.surface.as_ref()) {
        (surface.oriented, surface.may_shift) = (example.oriented, example.may_shift);
    }
    if let Some(drawing) = expectation.drawing.as_mut().filter(|_| is_mirrored) {
        drawing.placement = Placement::Free;
    }
}

fn exercised(suite: &Suite, case: Case) -> BTreeSet<Item> {
    let mut options = Options::default();
    options.coverage = true;
    suite
        .format()
        .check(&Source::from_bytes(&case.file_name, case.bytes), &options)
        .map(|report| report.coverage)
        .unwrap_or_default()
}

/// An open reading of the area, its cases, and whether the file in dispute is known to touch it.
pub struct Candidate {
    pub reading: &'static Reading,
    pub cases: Vec<&'static Purpose>,
    /// `None` if nothing in a file shows whether it does.
    pub is_touched: Option<bool>,
}

/// The open readings of `area`. A file touches one if it says so, or has something that only that reading's cases have.
pub fn candidates(suite: &'static Suite, area: &str, file: &Report) -> Vec<Candidate> {
    let of_area = || suite.purposes().iter().filter(|purpose| purpose.area == area);
    let items = |purposes: Vec<&Purpose>| {
        purposes.par_iter().flat_map_iter(|purpose| exercised(suite, purpose.case(1))).collect::<BTreeSet<Item>>()
    };
    let ordinary =
        items(of_area().filter(|purpose| purpose.reading.is_none() && purpose.demand == Demand::Read).collect());
    let candidate = |reading: &'static Reading| {
        let cases: Vec<&Purpose> =
            of_area().filter(|purpose| purpose.reading.is_some_and(|turns_on| turns_on.id == reading.id)).collect();
        let mut signs = items(cases.clone());
        signs
            .retain(|item| if item.kind == Kind::Reading { item.name == reading.id } else { !ordinary.contains(item) });
        let is_touched = (!signs.is_empty()).then(|| !signs.is_disjoint(&file.coverage));
        (!cases.is_empty()).then_some(Candidate { reading, cases, is_touched })
    };
    suite.format().readings.iter().filter(|reading| reading.state == State::Open).filter_map(candidate).collect()
}

/// The three classes of Appendix C.
#[derive(Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Class {
    ProductFault,
    Gap,
    Contradiction,
}

impl Class {
    /// What follows for the standard, whose version is major.minor.revision.wording.
    pub fn version_step(self, version: &str) -> String {
        let mut numbers = version.split('.').map(|number| number.parse::<u32>().ok());
        let next = match [numbers.next().flatten(), numbers.next().flatten()] {
            [Some(major), Some(minor)] => match self {
                Self::ProductFault => format!(" ({major}.{minor}.0.0 to {major}.{minor}.0.1)"),
                Self::Gap => format!(" ({major}.{minor}.0.0 to {major}.{minor}.1.0)"),
                Self::Contradiction => format!(" ({major}.{minor}.0.0 to {}.{}.0.0)", major.max(1), minor + 1),
            },
            _ => String::new(),
        };
        match self {
            Self::ProductFault => format!(
                "the product is corrected; only if the text misled its maker does the wording number go up{next}"
            ),
            Self::Gap => format!("the standard is completed, and its revision number goes up{next}"),
            Self::Contradiction => format!("the contradiction is removed, and the minor number goes up{next}"),
        }
    }
}

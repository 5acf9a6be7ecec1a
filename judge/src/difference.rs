//! How a result differs from what was wanted.

use std::collections::BTreeSet;

use cutcert_geometry::{Point, Polyline};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The outcome of comparing one result with one expectation.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Comparison {
    /// The greatest distance between wanted and produced geometry; `null` if there was none to measure.
    pub max_deviation_mm: Option<f64>,
    /// Empty if the result passes.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub differences: Vec<Difference>,
    /// What was not judged because the output lacks it, such as ``the value `skiving` ``. That is no failure.
    #[serde(skip_serializing_if = "BTreeSet::is_empty")]
    pub absent: BTreeSet<String>,
}

impl Comparison {
    pub(crate) fn only(difference: Difference) -> Self {
        Self { differences: vec![difference], ..Self::default() }
    }

    /// Notes a measured distance. An infinite one means that there was nothing to measure against.
    pub(crate) fn note_deviation(&mut self, distance: f64) {
        if distance.is_finite() {
            self.max_deviation_mm = Some(self.max_deviation_mm.unwrap_or(0.0).max(distance));
        }
    }
}

/// One way in which a result is wrong.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Difference {
    /// What kind of difference it is, in a word or two that stay the same from case to case.
    pub kind: String,
    /// What is wrong, how much and where.
    pub message: String,
    /// A known mistake that would explain it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub likely_cause: Option<String>,
    /// The whole, then the worst spot.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub pictures: Vec<Picture>,
    /// The two sides of a named value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub values: Option<ValuePair>,
}

impl Difference {
    /// A difference without pictures.
    pub fn new(kind: &str, message: impl Into<String>) -> Self {
        Self { kind: kind.to_owned(), message: message.into(), ..Self::default() }
    }

    /// With `lead` before its message.
    pub(crate) fn led_by(self, lead: &str) -> Self {
        Self { message: format!("{lead}{}", self.message), ..self }
    }
}

/// A named value on both sides, as indented JSON.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct ValuePair {
    /// What was wanted.
    pub wanted: String,
    /// What the product gave.
    pub got: String,
}

impl ValuePair {
    /// The lines that differ, with a little context. `-` marks what was wanted and `+` what was given.
    pub fn diff(&self) -> String {
        let diff = similar::TextDiff::from_lines(&self.wanted, &self.got);
        let text = diff.unified_diff().context_radius(2).missing_newline_hint(false).to_string();
        let mut lines: Vec<&str> =
            text.lines().map(|line| if line.starts_with("@@") { " …" } else { line }).take(61).collect();
        if lines.len() > 60 {
            lines[60] = " …";
        }
        cutcert_formats::text::printable_lines(&lines.join("\n"))
    }
}

/// Wanted and produced geometry in one view, in millimetres.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Picture {
    /// What it shows.
    pub caption: String,
    /// The lower left and the upper right corner of the view.
    pub window: [Point; 2],
    /// What was wanted.
    pub wanted: Vec<Polyline>,
    /// What the product gave.
    pub got: Vec<Polyline>,
    /// Areas within which the shape is free.
    pub zones: Vec<Polyline>,
    /// Shaded faces of a solid, from the back to the front.
    pub faces: Vec<Face>,
    /// The worst spot, and the nearest point of the other figure if there is one.
    pub spot: Vec<Point>,
    /// The tolerance, drawn as a band around what was wanted.
    pub tolerance_mm: f64,
    /// Whether the overall width and height of what is wanted are marked.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub dimensioned: bool,
}

/// One shaded triangle.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Face {
    /// Its corners in the view.
    pub corners: [Point; 3],
    /// How brightly it is lit, from 0 to 100.
    pub light: u8,
    /// Whether it is the product's.
    pub got: bool,
}

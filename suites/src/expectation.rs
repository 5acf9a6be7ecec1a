//! What a product must make of a file, in terms that no format owns.

use cutcert_formats::{Observation, Side};
use cutcert_geometry::{Mesh, Path, Point, Quad, Transform};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// A right result. Whatever it does not mention is not judged.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Expectation {
    /// On an open reading, the way of reading it that gives this result.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub reading: String,
    /// How far geometry may be off, in millimetres.
    pub tolerance_mm: f64,
    /// Whether more than distance is judged: lines are unbroken, lettering fits its box, and every triangle faces the
    /// right way. Version 1 of the suites did not ask for that.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub thorough: bool,
    /// Strokes and text in the plane.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub drawing: Option<Drawing>,
    /// A surface in space.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub surface: Option<Surface>,
    /// One for each list of points in the value `needles`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub seams: Vec<Seam>,
    /// Named values.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub values: Vec<Value>,
}

impl Expectation {
    /// Nothing wanted yet, to within `tolerance_mm`.
    pub fn within(tolerance_mm: f64) -> Self {
        Self { tolerance_mm, ..Self::default() }
    }

    /// The geometry of `observation`, as something to compare another with.
    pub fn like(observation: &Observation, tolerance_mm: f64) -> Self {
        let mut drawing = Drawing::default();
        for stroke in &observation.strokes {
            drawing.add(&stroke.action, Feature::curve(stroke.path.clone()));
        }
        for text in &observation.texts {
            drawing.add(&text.action, Feature::Label { words: text.text.clone(), at: text.at });
        }
        let mesh = observation.merged_mesh();
        Self {
            drawing: (!drawing.layers.is_empty()).then_some(drawing),
            surface: (!mesh.triangles.is_empty()).then(|| Surface::solid(mesh)),
            ..Self::within(tolerance_mm)
        }
    }

    /// Whether anything in it is measured in millimetres.
    pub fn has_geometry(&self) -> bool {
        self.drawing.is_some() || self.surface.is_some() || !self.seams.is_empty()
    }

    /// Adds a named value.
    pub fn want(&mut self, name: &str, matching: Matching, wanted: serde_json::Value) {
        self.values.push(Value { name: name.to_owned(), matching, wanted, may_be_absent: false });
    }

    /// Adds a named value that version 1 of the suite did not ask for. An output that lacks it draws a reservation.
    pub(crate) fn want_if_given(&mut self, name: &str, matching: Matching, wanted: serde_json::Value) {
        self.values.push(Value { name: name.to_owned(), matching, wanted, may_be_absent: true });
    }

    pub(crate) fn all_thorough(expected: Vec<Self>) -> Vec<Self> {
        expected.into_iter().map(|expectation| Self { thorough: true, ..expectation }).collect()
    }
}

/// Where a result may lie, from the strictest to the loosest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Placement {
    /// In the file's own coordinates.
    #[default]
    AsDrawn,
    /// Shifted as a whole.
    Shifted,
    /// Turned and shifted as a whole; never mirrored or scaled.
    Free,
}

/// What is to be drawn in the plane.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Drawing {
    /// One for each action. Strokes of any other action are a fault, unless it is ignored.
    pub layers: Vec<WantedLayer>,
    /// Actions that are not judged.
    pub ignored: Vec<String>,
    /// The freedom that the standard itself leaves, whatever the adapter says.
    pub placement: Placement,
}

/// What one tool is to draw.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct WantedLayer {
    /// The action.
    pub action: String,
    /// Whether a product may leave the whole layer out.
    pub optional: bool,
    /// Whether leaving an optional layer out draws a reservation.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_missed: bool,
    /// What is on it.
    pub features: Vec<Feature>,
}

impl Drawing {
    /// Whether any curve has the tool's centre beside it, so that the tool's width matters.
    #[doc(hidden)]
    pub fn sets_a_tool_off_its_line(&self) -> bool {
        let mut features = self.layers.iter().flat_map(|layer| &layer.features);
        features.any(|feature| matches!(feature, Feature::Curve { tool_side, .. } if *tool_side != 0.0))
    }

    /// Adds a feature to the layer of `action`.
    pub fn add(&mut self, action: &str, feature: Feature) {
        match self.layers.iter_mut().find(|layer| layer.action == action) {
            Some(layer) => layer.features.push(feature),
            None => self.layers.push(WantedLayer {
                action: action.to_owned(),
                optional: false,
                is_missed: false,
                features: vec![feature],
            }),
        }
    }
}

/// One thing to be drawn, or the constraints on something whose shape is free.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Feature {
    /// A curve, in any one of its forms.
    Curve {
        /// Each form is a set of paths.
        forms: Vec<Vec<Path>>,
        /// The tool's centre runs this many half widths to the left.
        tool_side: f64,
    },
    /// An unbroken line from `from` to `to` that reaches `tip`, within the parallelogram between them.
    Notch {
        /// One end of its mouth.
        from: Point,
        /// The other end.
        to: Point,
        /// Its deepest point.
        tip: Point,
    },
    /// An unbroken line from `from` to `to` that leaves the straight way, within `zone`.
    FreeNotch {
        /// One end of its mouth.
        from: Point,
        /// The other end.
        to: Point,
        /// A parallelogram whose first side runs along the mouth.
        zone: Quad,
    },
    /// An unbroken line from `from` to `to` that keeps within `zones`: a curve whose exact course is open.
    Corridor {
        /// One end.
        from: Point,
        /// The other end.
        to: Point,
        /// Convex quadrilaterals that overlap or touch. The fewer there are, the quicker they are judged.
        zones: Vec<Quad>,
    },
    /// A sign of any shape, be it only a dot, within `zone`.
    Sign {
        /// Where it is.
        zone: Quad,
    },
    /// These words anchored in a box, or strokes inside it.
    Text {
        /// The words.
        words: String,
        /// The box.
        frame: Quad,
    },
    /// These words anchored at a point.
    Label {
        /// The words.
        words: String,
        /// The anchor.
        at: Point,
    },
}

impl Feature {
    /// A curve with one form, followed by the tool's centre.
    pub fn curve(path: Path) -> Self {
        Self::Curve { forms: vec![vec![path]], tool_side: 0.0 }
    }

    /// An unbroken line between the ends of an open `path` that strays from it by at most about `leeway`.
    pub(crate) fn near(path: &Path, leeway: f64) -> Self {
        let points = path.flatten(leeway / 10.0).expect("a design is of modest size");
        let around = |pair: &[Point]| {
            let along = (pair[1] - pair[0]).unit() * leeway;
            Quad::swept(pair[0] - along - along.left(), pair[1] + along - along.left(), along.left() * 2.0)
        };
        let zones = points.windows(2).filter(|pair| pair[0] != pair[1]).map(around).collect();
        Self::Corridor { from: points[0], to: points[points.len() - 1], zones }
    }

    /// The image under a map that keeps circles.
    pub(crate) fn transformed(self, transform: Transform) -> Self {
        let point = |point| transform.apply(point);
        match self {
            Self::Curve { forms, tool_side } => Self::Curve {
                forms: forms.iter().map(|form| form.iter().map(|path| path.transformed(transform)).collect()).collect(),
                tool_side: if transform.mirrors() { 0.0 - tool_side } else { tool_side },
            },
            Self::Notch { from, to, tip } => Self::Notch { from: point(from), to: point(to), tip: point(tip) },
            Self::FreeNotch { from, to, zone } => {
                Self::FreeNotch { from: point(from), to: point(to), zone: zone.transformed(transform) }
            }
            Self::Corridor { from, to, zones } => {
                let zones = zones.iter().map(|zone| zone.transformed(transform)).collect();
                Self::Corridor { from: point(from), to: point(to), zones }
            }
            Self::Sign { zone } => Self::Sign { zone: zone.transformed(transform) },
            Self::Text { words, frame } => Self::Text { words, frame: frame.transformed(transform) },
            Self::Label { words, at } => Self::Label { words, at: point(at) },
        }
    }
}

/// A surface in space. Its triangulation does not matter; its distance and area do.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Surface {
    /// The surface.
    pub mesh: Mesh,
    /// Whether volume and orientation count too, if it is closed.
    pub oriented: bool,
    /// Whether the file gives these very triangles. If they are closed, no hole then passes, however narrow.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_exact: bool,
    /// Whether the standard itself leaves it free to be shifted.
    pub may_shift: bool,
    /// Whether each connected part is free to be shifted on its own. No two of them then have about the same area.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub may_rearrange: bool,
    /// The unit of the file in millimetres, if it is another. An output may be in that unit, if its adapter says so.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file_unit_mm: Option<f64>,
}

impl Surface {
    /// A surface whose triangles must face outwards, if it is closed.
    pub fn solid(mesh: Mesh) -> Self {
        Self { mesh, oriented: true, ..Self::default() }
    }
}

/// Where the needle may go down.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Seam {
    /// At these points and no others, in this order.
    Listed(Vec<Point>),
    /// Anywhere that fits a stitch.
    Stitched {
        /// The baseline in each of its forms, as the runs between its breaks.
        forms: Vec<Vec<Path>>,
        /// From peak to peak; 0 for a straight seam.
        width: f64,
        /// The advance from one peak to the next. `None` leaves it to the machine.
        length: Option<f64>,
        /// How many needle points lie between two peaks.
        swing_points: usize,
        /// The side of the first peak, if it matters.
        first_peak: Option<Side>,
    },
}

/// How a list is compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Matching {
    /// Item by item.
    Exact,
    /// In any order.
    Unordered,
    /// As rows with a `count`: rows that differ in nothing else add up, and a count of 0 is no row.
    Tally,
    /// As an object that has these keys, and maybe others.
    AtLeast,
}

/// A value that must be in the observation.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Value {
    /// Its name.
    pub name: String,
    /// How it is compared, if it is a list.
    pub matching: Matching,
    /// The value. Numbers match to a thousandth, and `null` matches a key that is left out. At any depth,
    /// `{"$any_of": [...]}` matches each of those values, and `{"$between": [low, high]}` the numbers in that range.
    pub wanted: serde_json::Value,
    /// Whether an output without this name passes, with a reservation.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub may_be_absent: bool,
}

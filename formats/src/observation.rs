//! What a reader made of a file.

use cutcert_geometry::{Mesh, Path, Point, Segment};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::error::Error;
use crate::limit::Limit;
use crate::limits::Limits;
use crate::text;

const SCHEMA_VERSION: u32 = 1;

/// What a reader made of a file, in millimetres and degrees. One type serves every format.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Observation {
    /// The version of this layout.
    pub schema_version: u32,
    /// Whether the strokes are single points, measured here and there on a sample that was cut. JSON cannot claim it.
    #[serde(skip)]
    pub measured: bool,
    /// What a tool draws in the plane.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub strokes: Vec<Stroke>,
    /// Lettering that is left as text.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub texts: Vec<Text>,
    /// Surfaces in space.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub meshes: Vec<NamedMesh>,
    /// Everything else, under the names that each area defines.
    #[serde(skip_serializing_if = "Map::is_empty")]
    pub values: Map<String, Value>,
}

impl Default for Observation {
    fn default() -> Self {
        Self {
            schema_version: SCHEMA_VERSION,
            measured: false,
            strokes: vec![],
            texts: vec![],
            meshes: vec![],
            values: Map::new(),
        }
    }
}

impl Observation {
    /// Reads an observation from untrusted JSON. Whatever cannot be read is an error, never skipped.
    pub fn from_json(bytes: &[u8], limits: &Limits) -> Result<Self, Error> {
        let json = text::decode(bytes)?;
        if !json.trim_start().starts_with('{') {
            return Err(Error::Malformed(
                "an observation is a JSON object, and this does not start with `{`".to_owned(),
            ));
        }
        let values = memchr::memchr2_iter(b',', b'[', json.as_bytes()).count() as u64;
        limits.require(Limit::Elements, values, || format!("JSON with {values} values"))?;
        let observation: Self =
            serde_json::from_str(&json).map_err(|error| Error::Malformed(text::printable(&error.to_string())))?;
        if observation.schema_version != SCHEMA_VERSION {
            let version = observation.schema_version;
            return Err(Error::Malformed(format!(
                "`schema_version` is {version}; this release reads {SCHEMA_VERSION}"
            )));
        }
        for segment in observation.strokes.iter().flat_map(|stroke| &stroke.path.segments) {
            if let Segment::Bezier { controls, .. } = segment {
                let degree = controls.len() as u64 + 1;
                limits.require(Limit::CurveDegree, degree, || format!("a Bézier curve of degree {degree}"))?;
            }
        }
        Ok(observation)
    }

    /// Fails if arithmetic on a file's numbers has overflowed, or rounded an arc's ends into one.
    pub(crate) fn require_sound(&self) -> Result<(), Error> {
        let is_finite = |point: &Point| point.x.is_finite() && point.y.is_finite();
        let is_sound = |(from, segment): (Point, &Segment)| {
            is_finite(&segment.end())
                && match segment {
                    Segment::Arc { through, to } => is_finite(through) && *to != from,
                    Segment::Bezier { controls, .. } => controls.iter().all(is_finite),
                    Segment::Line { .. } => true,
                    _ => unreachable!("a variant from a later release"),
                }
        };
        let stroke =
            self.strokes.iter().position(|stroke| !is_finite(&stroke.path.start) || !stroke.path.steps().all(is_sound));
        let text = self.texts.iter().position(|text| !is_finite(&text.at) || !(text.height + text.angle).is_finite());
        let mesh = self.meshes.iter().position(|named| !named.mesh.vertices.iter().all(|at| at.length().is_finite()));
        let (kind, index, name) = match (stroke, text, mesh) {
            (Some(index), ..) => ("stroke", index, &self.strokes[index].action),
            (_, Some(index), _) => ("text", index, &self.texts[index].text),
            (.., Some(index)) => ("mesh", index, &self.meshes[index].name),
            _ => return Ok(()),
        };
        let (number, name) = (index + 1, text::quote(name));
        Err(Error::Unsupported(format!("{kind} {number}, {name}, is too large or too small to be worked out")))
    }

    /// All the meshes as one.
    pub fn merged_mesh(&self) -> Mesh {
        let mut merged = Mesh::default();
        for named in &self.meshes {
            merged.append(&named.mesh);
        }
        merged
    }

    /// Sets a named value.
    pub fn set(&mut self, name: &str, value: impl Into<Value>) {
        self.values.insert(name.to_owned(), value.into());
    }
}

/// A curve drawn by one tool.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "WrittenStroke", into = "WrittenStroke")]
#[non_exhaustive]
pub struct Stroke {
    /// What the tool does: `cut`, `etch`, `mark`, `show` ...
    pub action: String,
    /// Where its centre goes.
    pub path: Path,
}

impl Stroke {
    /// A stroke of `action` along `path`.
    pub fn new(action: &str, path: Path) -> Self {
        Self { action: action.to_owned(), path }
    }
}

/// A stroke: either `points`, or `start` with `segments`.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct WrittenStroke {
    /// What the tool does: `cut`, `etch`, `mark`, `show` ...
    action: String,
    /// Points joined by straight lines.
    #[serde(skip_serializing_if = "Option::is_none")]
    points: Option<Vec<Point>>,
    /// Where the first segment starts.
    #[serde(skip_serializing_if = "Option::is_none")]
    start: Option<Point>,
    /// Lines, arcs and Béziers, end to end.
    #[serde(skip_serializing_if = "Option::is_none")]
    segments: Option<Vec<Segment>>,
    /// Whether a straight line leads from the end back to the start.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    closed: bool,
}

impl TryFrom<WrittenStroke> for Stroke {
    type Error = &'static str;

    fn try_from(written: WrittenStroke) -> Result<Self, Self::Error> {
        let path = match (written.points, written.start, written.segments) {
            (Some(points), None, None) => Path::from_points(&points).ok_or("a stroke has no points")?,
            (None, Some(start), Some(segments)) => Path { start, segments },
            _ => return Err("a stroke has either `points`, or `start` and `segments`"),
        };
        if path.steps().any(|(from, segment)| matches!(segment, Segment::Arc { to, .. } if *to == from)) {
            return Err("an arc ends where it starts; write a circle as two arcs");
        }
        let start = path.start;
        Ok(Self { action: written.action, path: if written.closed { path.line_to(start) } else { path } })
    }
}

impl From<Stroke> for WrittenStroke {
    fn from(Stroke { action, path }: Stroke) -> Self {
        if path.segments.iter().all(|segment| matches!(segment, Segment::Line { .. })) {
            let points = std::iter::once(path.start).chain(path.segments.iter().map(Segment::end)).collect();
            Self { action, points: Some(points), start: None, segments: None, closed: false }
        } else {
            Self { action, points: None, start: Some(path.start), segments: Some(path.segments), closed: false }
        }
    }
}

/// Lettering that is left as text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(from = "WrittenText", into = "WrittenText")]
#[non_exhaustive]
pub struct Text {
    /// The tool that writes it.
    pub action: String,
    /// The words.
    pub text: String,
    /// The anchor, usually the left end of the baseline.
    pub at: Point,
    /// The height of the letters; 0 if it is not known.
    pub height: f64,
    /// The direction of the baseline, in degrees counter-clockwise from the x axis.
    pub angle: f64,
    /// Whether the output does not say which way the words run from their anchor.
    #[doc(hidden)]
    pub lacks_direction: bool,
}

impl Text {
    /// Level text of no stated height.
    pub fn new(action: &str, text: &str, at: Point) -> Self {
        Self { action: action.to_owned(), text: text.to_owned(), at, height: 0.0, angle: 0.0, lacks_direction: false }
    }
}

/// Lettering that is left as text.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct WrittenText {
    /// The tool that writes it.
    action: String,
    /// The words.
    text: String,
    /// The anchor: the left end of the baseline, or the middle of the words.
    at: Point,
    /// The height of the letters; 0 if it is not known.
    #[serde(default)]
    height: f64,
    /// The direction of the baseline, in degrees counter-clockwise from the x axis.
    angle: Option<f64>,
}

impl From<WrittenText> for Text {
    fn from(WrittenText { action, text, at, height, angle }: WrittenText) -> Self {
        Self { action, text, at, height, angle: angle.unwrap_or(0.0), lacks_direction: angle.is_none() }
    }
}

impl From<Text> for WrittenText {
    fn from(Text { action, text, at, height, angle, .. }: Text) -> Self {
        Self { action, text, at, height, angle: Some(angle) }
    }
}

/// A surface in space.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(try_from = "WrittenMesh", into = "WrittenMesh")]
#[non_exhaustive]
pub struct NamedMesh {
    /// What it is. No verdict depends on it.
    pub name: String,
    /// The triangles.
    pub mesh: Mesh,
}

impl NamedMesh {
    /// A mesh with a name.
    pub fn new(name: &str, mesh: Mesh) -> Self {
        Self { name: name.to_owned(), mesh }
    }
}

/// Triangles over shared vertices.
#[derive(Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct WrittenMesh {
    /// What it is. No verdict depends on it.
    #[serde(default)]
    name: String,
    /// The corners.
    vertices: Vec<cutcert_geometry::Point3>,
    /// Each triangle's corners, counted from 0, counter-clockwise seen from outside.
    triangles: Vec<[usize; 3]>,
}

impl TryFrom<WrittenMesh> for NamedMesh {
    type Error = String;

    fn try_from(WrittenMesh { name, vertices, triangles }: WrittenMesh) -> Result<Self, String> {
        let mesh = Mesh { vertices, triangles };
        match mesh.first_bad_index() {
            Some((triangle, index)) => {
                Err(format!("triangle {triangle} names vertex {index}, but there are {}", mesh.vertices.len()))
            }
            None => Ok(Self { name, mesh }),
        }
    }
}

impl From<NamedMesh> for WrittenMesh {
    fn from(NamedMesh { name, mesh }: NamedMesh) -> Self {
        Self { name, vertices: mesh.vertices, triangles: mesh.triangles }
    }
}

//! A right answer with one thing dropped, moved, swapped, truncated or zeroed.

use std::collections::{BTreeMap, BTreeSet};

use cutcert_formats::{Observation, Stroke, Text};
use cutcert_geometry::{Mesh, Path, Point, Point3, Transform};
use serde_json::{Value, json};

use crate::expectation::{Expectation, Matching};

/// Further than any free shape reaches.
const FAR: f64 = 60.0;

pub struct WrongAnswer {
    /// What was changed and how, such as `strokes.cut truncate`.
    pub change: String,
    /// The named value that was changed. `None` if it was geometry.
    pub value: Option<String>,
    /// It holds nothing else if a value was changed, and no value if geometry was.
    pub part: Observation,
}

impl WrongAnswer {
    /// The right answer with the change.
    pub fn within(&self, right: &Observation) -> Observation {
        let mut whole = if self.value.is_some() { right.clone() } else { self.part.clone() };
        whole.values.clone_from(&right.values);
        whole.values.extend(self.part.values.clone());
        whole
    }
}

/// Each kind of thing in `right`, changed in each way that makes it another. `expected` says where order matters.
pub fn wrong_answers(right: &Observation, expected: &Expectation) -> Vec<WrongAnswer> {
    let mut geometry = right.clone();
    geometry.values.clear();
    let mut answers = Vec::new();
    let mut add = |change: String, alter: &dyn Fn(&mut Observation)| {
        let mut part = geometry.clone();
        alter(&mut part);
        answers.extend((part != geometry).then_some(WrongAnswer { change, value: None, part }));
    };
    for action in right.strokes.iter().map(|stroke| &*stroke.action).collect::<BTreeSet<_>>() {
        let positions: Vec<usize> = (0..right.strokes.len()).filter(|&i| right.strokes[i].action == action).collect();
        // Going over a line twice does not matter, so neither does a change to one of the two.
        let is_single =
            |&i: &usize| positions.iter().all(|&other| other == i || right.strokes[other] != right.strokes[i]);
        let singles: Vec<usize> = positions.iter().copied().filter(is_single).collect();
        if singles.is_empty() {
            continue;
        }
        let mut layers = expected.drawing.iter().flat_map(|drawing| &drawing.layers);
        let may_go = positions.len() == 1 && layers.any(|layer| layer.action == action && layer.optional);
        // Leaving out the whole of an optional layer is no wrong answer.
        for (turn, (name, alter)) in STROKES.iter().enumerate().filter(|(_, (name, _))| !(may_go && *name == "drop")) {
            let position = singles[turn * singles.len() / STROKES.len()];
            add(format!("strokes.{action} {name}"), &|wrong| alter(&mut wrong.strokes, position));
        }
    }
    for (name, alter) in TEXTS.iter().filter(|_| right.texts.iter().any(|text| !text.text.trim().is_empty())) {
        add(format!("texts {name}"), &|wrong| {
            wrong.texts.retain(|text| !text.text.is_empty());
            alter(&mut wrong.texts);
        });
    }
    if let Some(last) = right.meshes.iter().rposition(|named| !named.mesh.triangles.is_empty()) {
        let triangle = largest(&right.meshes[last].mesh);
        for (name, alter) in MESHES {
            add(format!("meshes {name}"), &|wrong| alter(&mut wrong.meshes[last].mesh, triangle));
        }
    }
    for (name, value) in &right.values {
        let is_in_order =
            expected.values.iter().all(|wanted| wanted.name != *name || wanted.matching == Matching::Exact);
        let mut wrong = wrong_values(name, value, is_in_order);
        // Needle points have the tolerance of geometry, which the loss of a coordinate's fraction may keep within.
        wrong.retain(|answer| answer.change != "values.needles.*.*.* truncate");
        answers.extend(wrong);
    }
    answers
}

type Changes<Alter> = [(&'static str, Alter); 5];

const STROKES: Changes<fn(&mut Vec<Stroke>, usize)> = [
    ("drop", |strokes, i| drop(strokes.remove(i))),
    ("move", |strokes, i| strokes[i].path.start = strokes[i].path.start + Point::new(FAR, FAR)),
    ("swap", |strokes, i| strokes[i].action = if strokes[i].action == "cut" { "etch" } else { "cut" }.to_owned()),
    ("truncate", |strokes, i| strokes[i].path = first_third(&strokes[i].path)),
    ("zero", |strokes, i| {
        let flat = strokes[i].path.flatten(1.0).unwrap_or_default();
        let flattened: Vec<Point> = flat.iter().map(|&point| Transform::scale(1.0, 0.0).apply(point)).collect();
        if flat.iter().any(|point| point.y.abs() > 1.0) {
            strokes[i].path = Path::from_points(&flattened).unwrap_or(Path::new(Point::default()));
        }
    }),
];

/// Half of a line that comes back the way that it went would be all of it.
fn first_third(path: &Path) -> Path {
    Path { start: path.start, segments: path.segments[..path.segments.len() / 3].to_vec() }
}

const TEXTS: Changes<fn(&mut Vec<Text>)> = [
    ("drop", |texts| drop(texts.pop())),
    ("move", |texts| texts[0].at = texts[0].at + Point::new(FAR, FAR)),
    ("swap", |texts| texts[0].angle += 180.0),
    ("truncate", |texts| texts.iter_mut().for_each(|text| text.text = text.text.trim().chars().skip(1).collect())),
    ("enlarge", |texts| texts[0].height *= 20.0),
];

/// The triangle whose change is surest to be more than the tolerance.
fn largest(mesh: &Mesh) -> usize {
    let areas = mesh.corners().map(|[a, b, c]| (b - a).cross(c - a).length());
    areas.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(position, _)| position)
}

const MESHES: Changes<fn(&mut Mesh, usize)> = [
    ("drop", |mesh, i| _ = mesh.triangles.remove(i)),
    ("move", |mesh, i| {
        let vertex = &mut mesh.vertices[mesh.triangles[i][0]];
        *vertex = *vertex + Point3::new(0.7, 0.9, 1.1);
    }),
    ("swap", |mesh, i| mesh.triangles[i].swap(0, 1)),
    ("truncate", |mesh, _| mesh.triangles.truncate(mesh.triangles.len() / 2)),
    ("zero", |mesh, _| mesh.vertices.iter_mut().for_each(|vertex| vertex.z = 0.0)),
];

/// The last of each kind of part of `value`, by its path with a `*` for each position and id, with its pointer.
fn gather(value: &Value, pointer: String, kind: String, parts: &mut BTreeMap<String, String>) {
    let is_field = |key: &str| key.chars().all(|character| character.is_ascii_lowercase() || character == '_');
    for (position, item) in value.as_array().into_iter().flatten().enumerate() {
        gather(item, format!("{pointer}/{position}"), format!("{kind}.*"), parts);
    }
    for (key, field) in value.as_object().into_iter().flatten() {
        let (step, escaped) = (if is_field(key) { key } else { "*" }, key.replace('~', "~0").replace('/', "~1"));
        gather(field, format!("{pointer}/{escaped}"), format!("{kind}.{step}"), parts);
    }
    if !value.is_null() {
        parts.insert(kind, pointer);
    }
}

fn changed_values(value: &Value, may_swap: bool) -> Vec<(&'static str, Value)> {
    let mut changes = vec![("drop", Value::Null)];
    match value {
        Value::Null => {}
        Value::Bool(flag) => changes.push(("swap", json!(!flag))),
        Value::Number(number) => {
            let number = number.as_f64().unwrap_or_default();
            let others = [("move", number + 1.0 + number.abs() / 100.0), ("truncate", number.trunc()), ("zero", 0.0)];
            let others = others.into_iter().filter(|(_, other)| (other - number).abs() > 0.01 + number.abs() * 1e-6);
            changes.extend(others.map(|(name, other)| (name, json!(other))));
        }
        Value::String(text) => {
            changes.extend([("truncate", json!(text.chars().skip(1).collect::<String>())), ("zero", json!(""))]);
        }
        Value::Array(items) if items.is_empty() => changes.clear(),
        Value::Array(items) => {
            changes.push(("truncate", json!(items[..items.len() / 2])));
            let (first, last) = (&items[0], &items[items.len() - 1]);
            let are_close = first.as_f64().zip(last.as_f64()).is_some_and(|(a, b)| (a - b).abs() < 0.01);
            if may_swap && !are_close {
                changes.push(("swap", items.iter().rev().cloned().collect()));
            }
        }
        Value::Object(fields) if fields.is_empty() => changes.clear(),
        Value::Object(_) => {}
    }
    changes.retain(|(_, changed)| changed != value);
    changes
}

fn wrong_values(name: &str, value: &Value, is_in_order: bool) -> Vec<WrongAnswer> {
    let (mut parts, mut answers) = (BTreeMap::new(), Vec::new());
    gather(value, String::new(), format!("values.{name}"), &mut parts);
    for (kind, pointer) in parts {
        let right = value.pointer(&pointer).unwrap_or(&Value::Null);
        for (how, changed) in changed_values(right, is_in_order || !pointer.is_empty()) {
            let (mut wrong, mut part) = (value.clone(), Observation::default());
            if let Some(place) = wrong.pointer_mut(&pointer) {
                *place = changed;
            }
            part.set(name, wrong);
            answers.push(WrongAnswer { change: format!("{kind} {how}"), value: Some(name.to_owned()), part });
        }
    }
    answers
}

//! The plausible ways of taking each open reading. cutcert's own comes first.

use cutcert_generators::xml3d::design::{Body, Connection, Model};
use cutcert_generators::xml3d::forms::REMARK;
use serde_json::{Value, json};

use super::scene::{Position, ViewColor, ViewRules};
use crate::expectation::Expectation;
use crate::patterns::any_of;

/// One way of reading a file, as how its result differs from what the design calls for.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub label: &'static str,
    pub view: ViewRules,
    /// Gives the design that such a reader sees in the file.
    pub redesign: fn(&mut Model),
    /// For what no design can say.
    pub amend: fn(&mut Expectation),
}

pub(super) const fn way(label: &'static str) -> Way {
    Way { label, view: ViewRules::OURS, redesign: |_| {}, amend: |_| {} }
}

const fn redesigned(label: &'static str, redesign: fn(&mut Model)) -> Way {
    Way { redesign, ..way(label) }
}

const fn amended(label: &'static str, amend: fn(&mut Expectation)) -> Way {
    Way { amend, ..way(label) }
}

const fn positioned(label: &'static str, position: Position) -> Way {
    Way { view: ViewRules { position, ..ViewRules::OURS }, ..way(label) }
}

const fn colored(label: &'static str, color: ViewColor) -> Way {
    Way { view: ViewRules { color, ..ViewRules::OURS }, ..way(label) }
}

fn bodies(model: &mut Model) -> impl Iterator<Item = &mut Body> {
    model.representations.iter_mut().flat_map(|shape| &mut shape.bodies)
}

/// Changes what stands under `key`, at any depth of the values with these names.
fn change(expectation: &mut Expectation, names: &[&str], key: &str, alter: &dyn Fn(&mut Value)) {
    let named = expectation.values.iter_mut().filter(|value| names.contains(&&*value.name));
    let mut pending: Vec<&mut Value> = named.map(|value| &mut value.wanted).collect();
    while let Some(value) = pending.pop() {
        match value {
            Value::Array(items) => pending.extend(items),
            Value::Object(fields) => {
                for (name, field) in fields {
                    if name == key { alter(field) } else { pending.push(field) }
                }
            }
            Value::Null | Value::Bool(_) | Value::Number(_) | Value::String(_) => {}
        }
    }
}

fn set(expectation: &mut Expectation, names: &[&str], key: &str, new: &Value) {
    change(expectation, names, key, &|value| value.clone_from(new));
}

fn replace(expectation: &mut Expectation, names: &[&str], key: &str, old: Value, new: Value) {
    change(expectation, names, key, &|value| {
        if *value == old {
            value.clone_from(&new);
        }
    });
}

const STYLED: &[&str] = &["lines", "polyline_styles"];

/// A child of the header that no version has may be reported, or ignored.
pub(super) fn allow_remark(expectation: &mut Expectation) {
    for header in expectation.values.iter_mut().filter(|value| value.name == "header") {
        header.wanted["Remark"] = any_of([Value::Null, json!(REMARK)]);
    }
}

pub(super) const SAME: &[Way] = &[way("reads it as cutcert does")];

pub(super) const UVR: &[Way] = &[way("gives all but that geometry")];

pub(super) const EMPTY: &[Way] = &[
    redesigned("reports an empty level of detail", |model| {
        for body in bodies(model).filter(|body| !body.face_sets.is_empty()) {
            body.details.push((0.0, Vec::new()));
        }
    }),
    way("leaves out an empty level of detail"),
];

pub(super) const SCALED: &[Way] = &[
    way("applies it as it stands"),
    redesigned("keeps only its rotation and its shift", |model| {
        for matrix in model.products.instances.iter_mut().filter_map(|instance| instance.matrix.as_mut()) {
            let scale = matrix[..3].iter().map(|cell| cell * cell).sum::<f64>().sqrt();
            for cell in &mut matrix[..9] {
                *cell /= scale;
            }
        }
    }),
];

fn turn_inside_out(expectation: &mut Expectation) {
    for triangle in expectation.surface.iter_mut().flat_map(|surface| &mut surface.mesh.triangles) {
        triangle.swap(1, 2);
    }
}

pub(super) const MIRRORED: &[Way] = &[
    way("mirrors it, and keeps its fronts outside"),
    amended("mirrors it, and keeps the order of the corners", turn_inside_out),
];

pub(super) const WINDING: &[Way] = &[
    way("lets the order of the corners decide"),
    amended("lets the normals decide", turn_inside_out),
    redesigned("turns the normals to agree with the corners", |model| {
        for normal in bodies(model).flat_map(|body| &mut body.normals) {
            *normal = *normal * -1.0;
        }
    }),
];

pub(super) const POSITIONS: &[Way] = &[
    way("replaces the instance's matrix"),
    positioned("applies it after the instance's matrix", Position::Follows),
    positioned("applies it before the instance's matrix", Position::Precedes),
    positioned("ignores it", Position::IsIgnored),
];

fn name_the_root(model: &mut Model) {
    // An instance that nothing holds lends the root's id to the path.
    let (id, position) = (model.products.references[0].id.clone(), model.products.instances.len());
    let unheld = model.products.references.len();
    model.products.references.push(Default::default());
    model.products.instances.push(Default::default());
    (model.products.instances[position].id, model.products.instances[position].parent) = (id, unheld);
    for property in model.overrides.iter_mut().filter(|property| property.path.is_empty()) {
        property.path.push(position);
    }
}

pub(super) const ROOT_IN_PATH: &[Way] = &[
    way("moves the whole model"),
    positioned("ignores it", Position::IsIgnored),
    redesigned("leaves out the property", |model| model.overrides.retain(|property| !property.path.is_empty())),
    redesigned("reports the root's id as the path, and moves nothing", name_the_root),
];

pub(super) const INHERITANCE: &[Way] = &[
    way("the part's own colour wins"),
    colored("the assembly's colour wins", ViewColor::Outermost),
    colored("an assembly's colour does not reach its parts", ViewColor::OwnOnly),
];

pub(super) const UNSET_COLOR: &[Way] = &[
    way("takes the colour of the body"),
    redesigned("gives the face no colour", |model| {
        for body in bodies(model) {
            body.surface.color = None;
        }
    }),
    redesigned("takes it for black", |model| {
        for face in bodies(model).flat_map(|body| &mut body.face_sets).flat_map(|(_, faces)| faces) {
            face.surface.color.get_or_insert(vec![0.0; 3]);
        }
    }),
];

/// `forms::sparse` leaves these out. Each is then absent, or has its obvious default; `style` is what is left of one.
fn leave_out(expectation: &mut Expectation, style: &Value) {
    let or = |default: Value| any_of([Value::Null, default]);
    change(expectation, STYLED, "style", &|given| {
        if !given.is_null() {
            given.clone_from(style);
        }
    });
    set(expectation, &["overrides"], "line", style);
    set(expectation, &["overrides"], "symbol", &Value::Null);
    set(expectation, &["face_materials"], "channel", &or(json!(0)));
    set(expectation, &["face_materials"], "side", &json!("FRONT_AND_BACK"));
    set(expectation, &["viewpoint"], "target_distance", &Value::Null);
    set(expectation, &["domains"], "kind", &or(json!("Rendering")));
    set(expectation, &["connections"], "layer", &or(json!(1)));
    set(expectation, &["connections"], "usage", &or(json!("covering")));
    set(expectation, &["connections"], "matrix", &or(json!([1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0])));
    change(expectation, &["connections"], "context", &|root| *root = or(root.clone()));
    // Without `V_MatDomain`, a domain need not be taken for one of rendering.
    change(expectation, &["materials"], "attributes", &|given| *given = any_of([given.clone(), json!({})]));
}

pub(super) const SPARSE: &[Way] = &[
    amended("reports line attributes that say nothing", |expectation| {
        leave_out(expectation, &json!({"type": any_of([Value::Null, json!("SOLID")]), "color": null}));
    }),
    amended("leaves out line attributes that say nothing", |expectation| leave_out(expectation, &Value::Null)),
];

/// The two spellings of one line type may be given as one.
fn allow_other_words(expectation: &mut Expectation) {
    for (written, other) in [("SMALL_DOT", "SMALL_DOTTED"), ("SMALL_DOTTED", "SMALL_DOT")] {
        replace(expectation, STYLED, "type", json!(written), any_of([json!(written), json!(other)]));
    }
}

fn forget_symbols(model: &mut Model) {
    for property in &mut model.overrides {
        property.symbol = None;
    }
}

fn forget_sides(model: &mut Model) {
    for layer in bodies(model).flat_map(|body| &mut body.surface.layers) {
        layer.side = None;
    }
}

const fn wording(label: &'static str, redesign: fn(&mut Model)) -> Way {
    Way { amend: allow_other_words, ..redesigned(label, redesign) }
}

pub(super) const WORDS: &[Way] = &[
    wording("reports each as it stands", |_| {}),
    wording("does not know `symbolType`", forget_symbols),
    wording("does not know `mappingSide`", forget_sides),
    wording("knows neither `symbolType` nor `mappingSide`", |model| {
        forget_symbols(model);
        forget_sides(model);
    }),
];

pub(super) const UNKNOWN_WORD: &[Way] = &[
    way("reports it as it stands"),
    amended("takes it for `SOLID`", |it| replace(it, STYLED, "type", json!("WAVY"), json!("SOLID"))),
    amended("leaves it out", |it| replace(it, STYLED, "type", json!("WAVY"), Value::Null)),
];

pub(super) const THICKNESS: &[Way] = &[
    way("reports it as it stands"),
    amended("limits it to 2.6 mm", |it| replace(it, STYLED, "thickness", json!(4.0), json!(2.6))),
];

pub(super) const FIELD_OF_VIEW: &[Way] = &[
    way("reports it as it stands"),
    amended("does not know it as an attribute", |it| set(it, &["viewpoint"], "field_of_view", &Value::Null)),
];

pub(super) const CORE: &[Way] = &[
    way("reports a core material"),
    redesigned("leaves out the connection", |model| model.connections.retain(|connection| !connection.is_core)),
];

pub(super) const CONTEXT: &[Way] = &[
    way("gives the path from the context"),
    redesigned("gives a path from the root for each occurrence of the context", |model| {
        let occurrences = model.products.occurrences();
        let mut all = Vec::new();
        for connection in &model.connections {
            let context = &model.products.references[connection.context];
            for (above, _) in occurrences.iter().filter(|(_, reference)| std::ptr::eq(*reference, context)) {
                all.push(Connection { path: [&above[..], &connection.path].concat(), ..connection.clone() });
            }
        }
        model.connections = all;
    }),
];

pub(super) const EMISSIVE: &[Way] = &[
    way("takes it for `EmissiveCoef`"),
    redesigned("reports it under its own name", |model| {
        for attributes in model.materials.iter_mut().map(|material| &mut material.attributes) {
            let value = attributes.remove("EmissiveCoef");
            attributes.extend(value.map(|value| ("EmissiveCoeff".to_owned(), value)));
        }
    }),
    amended("ignores it", |it| set(it, &["materials"], "EmissiveCoef", &Value::Null)),
];

pub(super) const EXPONENT: &[Way] = &[
    way("reports it as it stands"),
    amended("limits it to 1", |it| set(it, &["materials"], "SpecularExponent", &json!(1.0))),
];

pub(super) const TWO_ROOTS: &[Way] =
    &[way("takes one"), redesigned("takes both", |model| model.representations[0].bodies.extend_from_within(..))];

pub(super) const NORMALS_TWICE: &[Way] = &[
    way("takes one"),
    redesigned("takes both", |model| {
        if let Some(body) = bodies(model).find(|body| !body.normals.is_empty()) {
            body.normals.extend_from_within(..);
        }
    }),
];

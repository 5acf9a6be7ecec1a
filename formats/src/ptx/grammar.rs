//! The structure of a PTX document, from the guide's text and examples. Its schema is not published.

use crate::grammar::{Attribute, Dialect, Element, Grammar, Type, Welcome, element, optional, required};
use crate::rule::Rule;

structure_rules!("ptx", "Chapters 2 to 5");

/// The rules of structure, less the one for enumerated values, of which PTX has none.
pub(super) fn rules() -> Vec<&'static Rule> {
    RULES.iter().copied().filter(|rule| rule.id != BAD_WORD.id).collect()
}

static DIALECT: Dialect = Dialect {
    documents: &[&DOCUMENT],
    rules: &STRUCTURE,
    largest: f64::MAX,
    has_namespaces: true,
    welcome: |_| Welcome::Refuse,
};

pub(super) static DOCUMENT: Grammar = Grammar::new("ptx", &ROOT, &DIALECT);

const SIZE: Type = Type::REAL.above(0.0);
const FRACTION: Type = Type::REAL.at_least(0.0).at_most(1.0);

// That there is one shape, and that it comes first, are rules of their own.
static ROOT: Element = element("parametric-object", &[]).holding(
    "revolution-object? & extrusion-object? & cylinder? & cone? & rhombo? & box? & sphere? & appearance?",
    &[&REVOLUTION, &EXTRUSION, &CYLINDER, &CONE, &RHOMBO, &BOX, &SPHERE, &APPEARANCE],
);

const ADVANCE: Attribute = required("height", Type::REAL);
const WIDTH: Attribute = required("width", Type::REAL.at_least(0.0));
const CURVATURE: Attribute = required("radius", Type::REAL);

static REVOLUTION: Element =
    element("revolution-object", &[]).holding("(linear | round)+", &[&LINEAR, &ROUND]).positional();
static LINEAR: Element = element("linear", &[ADVANCE, WIDTH]);
static ROUND: Element = element("round", &[ADVANCE, WIDTH, CURVATURE]);

const X: Attribute = required("x", Type::REAL);
const Y: Attribute = required("y", Type::REAL);
const HEIGHT: Attribute = required("height", SIZE);
const RADIUS: Attribute = required("radius", SIZE);

static EXTRUSION: Element = element("extrusion-object", &[HEIGHT])
    .holding("moveto? (lineto | arcto)+", &[&MOVE_TO, &LINE_TO, &ARC_TO])
    .positional();
static MOVE_TO: Element = element("moveto", &[X, Y]);
static LINE_TO: Element = element("lineto", &[X, Y]);
static ARC_TO: Element = element("arcto", &[X, Y, CURVATURE]);

static CYLINDER: Element = element("cylinder", &[HEIGHT, RADIUS]);
static CONE: Element = element("cone", &[HEIGHT, RADIUS]);
static RHOMBO: Element = element("rhombo", &[required("x-diagonal", SIZE), required("y-diagonal", SIZE), HEIGHT]);
static SPHERE: Element = element("sphere", &[RADIUS]);
static BOX: Element = element(
    "box",
    &[
        optional("x-side-length", SIZE),
        optional("y-side-length", SIZE),
        optional("z-side-length", SIZE),
        optional("x-side-lenght", SIZE),
        optional("y-side-lenght", SIZE),
        optional("z-side-lenght", SIZE),
    ],
);

static APPEARANCE: Element = element("appearance", &[])
    .holding(
        "ambientIntensity? & diffuseColor? & emissiveColor? & shininess? & specularColor? & transparency?",
        &[&AMBIENT, &DIFFUSE, &EMISSIVE, &SHININESS, &SPECULAR, &TRANSPARENCY],
    )
    .incidental();

const AMOUNT: &[Attribute] = &[required("value", FRACTION)];
const COLOUR: &[Attribute] =
    &[optional("value", Type::TEXT), optional("r", FRACTION), optional("g", FRACTION), optional("b", FRACTION)];

static AMBIENT: Element = element("ambientIntensity", AMOUNT);
static DIFFUSE: Element = element("diffuseColor", COLOUR);
static EMISSIVE: Element = element("emissiveColor", COLOUR);
static SHININESS: Element = element("shininess", AMOUNT);
static SPECULAR: Element = element("specularColor", COLOUR);
static TRANSPARENCY: Element = element("transparency", AMOUNT);

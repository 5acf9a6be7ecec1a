//! One-fault mutations of PTX documents, each with the shape or the look that it needs, and harmless rewritings.

use cutcert_geometry::Point;

use super::extruded::Outline::{Cam, Link, Plate};
use super::looks::Look;
use super::shapes::Form::{Extruded, Turned};
use super::shapes::{Form, Primitive};
use super::turned::Profile::{BallNose, Handle, Pulley, Shaft};
use super::write::at;
use crate::faults::{Fault, fatal, mild};
use crate::package::Package;
use crate::random::rounded;
use crate::xml::{Element, Value, element};

const BOX: Form = Form::Plain(Primitive::Box);
const CYLINDER: Form = Form::Plain(Primitive::Cylinder);
const ARC: &str = "ptx.profile.impossible-arc";

fn set(package: &mut Package, name: &str, attribute: &str, value: impl Into<Value>) -> Option<()> {
    package.find(name).map(|found| found.set(attribute, value))
}

fn number(element: &Element, attribute: &str) -> Option<f64> {
    if let Value::Number(number) = element.get(attribute)? { Some(*number) } else { None }
}

fn scale(package: &mut Package, name: &str, attribute: &str, factor: f64) -> Option<()> {
    let value = number(package.find(name)?, attribute)?;
    set(package, name, attribute, rounded(value * factor))
}

/// The steps of the profile.
fn steps(package: &mut Package) -> Option<&mut Vec<Element>> {
    Some(&mut package.main()?.children.first_mut()?.children)
}

/// Spells a box's attributes as the guide's example of a panel does.
pub fn misspell_box(package: &mut Package) -> Option<()> {
    package.find("box")?.attributes.iter_mut().for_each(|(name, _)| *name = name.replace("length", "lenght"));
    Some(())
}

pub fn lower_case_colours(package: &mut Package) -> Option<()> {
    let values = package.find("appearance")?.children.iter_mut().flat_map(|child| &mut child.attributes);
    for (_, value) in values {
        if let Value::Text(digits) = value {
            digits.make_ascii_lowercase();
        }
    }
    Some(())
}

/// Puts a comment of over a mebibyte, and a thousand short ones, before the shape.
pub fn pad_with_a_comment(package: &mut Package) -> Option<()> {
    let comment = format!("<!--{}-->{}", " è più né".repeat(92_000), "<!-- <linear/> -->\n".repeat(1030));
    package.main().map(|root| root.text = Some(Value::Raw(comment)))
}

#[rustfmt::skip]
pub static SHAPE: &[(Form, Fault)] = &[
    (Extruded(Plate), mild("root", "ptx.structure.root", "the root has another name", |p| p.main().map(|root| root.name = "object".to_owned()))),
    (Extruded(Plate), fatal("unknown-step", "ptx.structure.unknown-element", "a profile has a step of an unknown kind",
        |p| steps(p).map(|steps| steps[2].name = "curveto".to_owned()))),
    (Extruded(Plate), mild("unknown-attribute", "ptx.structure.unknown-attribute", "the shape has an unknown attribute",
        |p| set(p, "extrusion-object", "name", "clamp"))),
    (Extruded(Plate), mild("stray-text", "ptx.structure.text", "there is text among the steps",
        |p| p.find("extrusion-object").map(|shape| shape.text = Some("clamp".into())))),
    (Extruded(Plate), mild("late-moveto", "ptx.structure.element-order", "`moveto` follows a step", |p| steps(p).map(|steps| steps.swap(0, 1)))),
    (Extruded(Plate), mild("extrusion.no-steps", "ptx.structure.missing-element", "an extrusion has no steps", |p| steps(p).map(Vec::clear))),
    (Turned(Shaft), mild("revolution.no-steps", "ptx.structure.missing-element", "a revolution has no steps", |p| steps(p).map(Vec::clear))),
    (Extruded(Plate), fatal("number.word", "ptx.structure.number", "a coordinate is a word", |p| set(p, "lineto", "x", "wide"))),
    (Extruded(Plate), fatal("number.empty", "ptx.structure.number", "a coordinate is empty", |p| set(p, "lineto", "y", ""))),
    (CYLINDER, fatal("number.nan", "ptx.structure.number", "a radius is `NaN`", |p| set(p, "cylinder", "radius", "NaN"))),
    (CYLINDER, fatal("number.infinite", "ptx.structure.number", "a height is `INF`", |p| set(p, "cylinder", "height", "INF"))),
    (CYLINDER, mild("number.comma", "ptx.structure.number", "a number has a decimal comma", |p| set(p, "cylinder", "height", "12,5"))),
    (Extruded(Plate), mild("no-shape", "ptx.object.one-shape", "there is no shape", |p| p.main().map(|root| drop(root.children.remove(0))))),
    (CYLINDER, fatal("two-shapes", "ptx.object.one-shape", "there are two different shapes",
        |p| p.main().map(|root| root.children.insert(1, element("sphere").with("radius", 7.5))))),
    (Extruded(Plate), mild("appearance-first", "ptx.object.appearance-last", "the appearance comes before the shape", |p| {
        let children = &mut p.main()?.children;
        children.truncate(1);
        children.insert(0, element("appearance").holding([element("shininess").with("value", 0.5)]));
        Some(())
    })),
    (BOX, fatal("box.side-missing", "ptx.box.sides", "a box lacks a side", |p| p.find("box")?.remove("y-side-length").map(drop))),
    (BOX, mild("box.side-twice", "ptx.box.sides", "a box has a side in both spellings", |p| set(p, "box", "x-side-lenght", 77.7))),
    (Turned(Handle), fatal("round.impossible", ARC, "a `round` has far too small a radius", |p| scale(p, "round", "radius", 0.1))),
    (Turned(Pulley), fatal("round.just-impossible", ARC, "a `round` has a radius a tenth short of a half circle's", |p| scale(p, "round", "radius", 0.9))),
    (Turned(BallNose), fatal("round.negative-impossible", ARC, "a `round` has too small a negative radius", |p| scale(p, "round", "radius", 0.6))),
    (Extruded(Cam), fatal("arcto.impossible", ARC, "an `arcto` has far too small a radius", |p| scale(p, "arcto", "radius", 0.1))),
    (Extruded(Link), fatal("arcto.just-impossible", ARC, "an `arcto` has a radius a little short of a half circle's", |p| scale(p, "arcto", "radius", 0.96))),
    (Extruded(Cam), mild("arcto.zero-radius", ARC, "an `arcto` has the radius 0", |p| set(p, "arcto", "radius", 0.0))),
    (Extruded(Plate), mild("clockwise", "ptx.profile.clockwise", "a profile runs clockwise", |p| steps(p).map(|steps| steps[1..].reverse()))),
];

/// Files that describe no solid, in ways that the guide does not name.
#[rustfmt::skip]
pub static NO_SOLID: &[(Form, Fault)] = &[
    (Extruded(Plate), mild("arcto.no-chord", ARC, "an `arcto` ends where it starts", |p| {
        let steps = steps(p)?;
        steps.insert(1, at("arcto", Point::new(number(&steps[0], "x")?, number(&steps[0], "y")?)).with("radius", 5.0));
        Some(())
    })),
    (Extruded(Plate), mild("extrusion.crossing", "ptx.profile.crossing", "a profile crosses itself", |p| steps(p).map(|steps| steps.swap(1, 2)))),
    (Turned(Shaft), mild("revolution.crossing", "ptx.profile.crossing", "an arc crosses the axis, on whichever side it is taken", |p| {
        let round = |radius: f64| element("round").with("height", 10.0).with("width", 0.0).with("radius", radius);
        steps(p).map(|steps| steps.extend([round(6.0), round(-6.0)]))
    })),
    (Extruded(Plate), mild("extrusion.flat", "ptx.profile.empty", "a profile is a single line", |p| steps(p).map(|steps| steps.truncate(2)))),
    (Turned(Shaft), mild("revolution.flat", "ptx.profile.empty", "a revolution is a disc of no thickness", |p| steps(p).map(|steps| steps.truncate(1)))),
];

pub static BOX_SPELLING: Fault = mild("box-spelling", "ptx.box.spelling", "a box has `x-side-lenght`", misspell_box);

/// For a bead.
pub static ARC_SIDE: Fault =
    mild("arc-side", "ptx.profile.arc-side", "the only arc is beyond the axis, as the text reads its sign", |p| {
        scale(p, "round", "radius", -1.0)
    });

#[rustfmt::skip]
pub static APPEARANCE: &[(Look, Fault)] = &[
    (Look::Components, mild("colour.both", "ptx.appearance.notation", "a colour is in both notations", |p| set(p, "diffuseColor", "value", "20B2AA"))),
    (Look::Components, mild("colour.incomplete", "ptx.appearance.notation", "a colour lacks `g`", |p| p.find("specularColor")?.remove("g").map(drop))),
    (Look::Hexadecimal, mild("colour.nothing", "ptx.appearance.notation", "a colour has no attribute", |p| p.find("emissiveColor")?.remove("value").map(drop))),
    (Look::Hexadecimal, mild("colour.short", "ptx.appearance.hexadecimal", "a colour has three digits", |p| set(p, "diffuseColor", "value", "F80"))),
    (Look::Hexadecimal, mild("colour.name", "ptx.appearance.hexadecimal", "a colour is a name of six letters", |p| set(p, "diffuseColor", "value", "orange"))),
    (Look::Hexadecimal, mild("colour.hash", "ptx.appearance.hexadecimal", "a colour starts with `#`", |p| set(p, "diffuseColor", "value", "#20B2AA"))),
];

//! The one shape of a document. Every primitive is a revolution or an extrusion too.

use cutcert_geometry::Point;

use super::profile::{self, Profile};
use super::solid::Solid;
use crate::checker::{Checker, Meaning};
use crate::error::Error;
use crate::grammar::Node;

rules! {
    ONE_SHAPE: Error, Reject, "ptx.object.one-shape", "Chapters 1 to 4",
        "A document describes exactly one shape: a revolution, an extrusion or a primitive.";
    APPEARANCE_LAST: Error, Survive, "ptx.object.appearance-last", "2.1, 3.1 and 4.1",
        "The appearance follows the shape.";
    BOX_SIDES: Error, Reject, "ptx.box.sides", "Chapter 4",
        "A box gives the length of each of its three sides once.";
    BOX_SPELLING: Warning, Accept, "ptx.box.spelling", "Chapter 4 and 6.1",
        "A box's attributes end in `length`, as in Table 1. The example of a panel has `lenght`, which conforms too, \
         but a reader may not know it.";
}

/// The name of the shape's element, and the solid. `None` if a blocking finding says why there is none.
pub(super) fn read(root: Node<'_>, checker: &mut Checker) -> Result<Option<(&'static str, Solid)>, Error> {
    let shapes: Vec<Node<'_>> = root.children().filter(|child| !child.is("appearance")).collect();
    match (&shapes[..], root.children().next()) {
        ([], _) => checker.report(&ONE_SHAPE, root, "there is no shape"),
        ([first, second, ..], _) => {
            checker.report(
                &ONE_SHAPE,
                *second,
                format!("`{}` is a second shape, after `{}`", second.name(), first.name()),
            );
        }
        ([shape], Some(first)) if first.is("appearance") => {
            checker.report(&APPEARANCE_LAST, first, format!("`appearance` belongs after `{}`", shape.name()));
        }
        _ => {}
    }
    let mut found = None;
    for shape in shapes {
        found = solid(shape, checker)?.map(|solid| (shape.name(), solid));
    }
    Ok(found)
}

fn solid(shape: Node<'_>, checker: &mut Checker) -> Result<Option<Solid>, Error> {
    let (profile, height) = match shape.name() {
        "revolution-object" => return Ok(profile::of_revolution(shape, checker)?.map(Solid::Revolved)),
        "extrusion-object" => (profile::of_extrusion(shape, checker)?, shape.number("height")),
        "box" => {
            let [Some(x), Some(y), z] = ["x", "y", "z"].map(|axis| box_side(shape, axis, checker)) else {
                return Ok(None);
            };
            (Some(Profile::polygon(&[[0.0, 0.0], [x, 0.0], [x, y], [0.0, y]]).section(&checker.limits)?), z)
        }
        "rhombo" => {
            let [Some(x), Some(y)] = ["x-diagonal", "y-diagonal"].map(|name| Some(shape.number(name)? / 2.0)) else {
                return Ok(None);
            };
            let base = Profile::polygon(&[[x, 0.0], [0.0, y], [-x, 0.0], [0.0, -y]]);
            (Some(base.section(&checker.limits)?), shape.number("height"))
        }
        _ => {
            let section = round_primitive(shape).map(|profile| profile.section(&checker.limits));
            return Ok(section.transpose()?.map(Solid::Revolved));
        }
    };
    Ok(profile.zip(height).map(|(base, height)| Solid::Extruded { base, height }))
}

/// The profile of a cylinder, a cone or a sphere, with z first and the distance from the axis second.
fn round_primitive(shape: Node<'_>) -> Option<Profile> {
    let radius = shape.number("radius")?;
    if shape.is("sphere") {
        let corners = [(Point::new(0.0, radius), -radius), (Point::new(radius, 0.0), -radius)];
        return Some(Profile::arcs(Point::new(-radius, 0.0), &corners));
    }
    let height = shape.number("height")?;
    let top = if shape.is("cone") { 0.0 } else { radius };
    Some(Profile::polygon(&[[0.0, 0.0], [0.0, radius], [height, top], [height, 0.0]]))
}

fn box_side(shape: Node<'_>, axis: &str, checker: &mut Checker) -> Option<f64> {
    let (name, misspelt) = (format!("{axis}-side-length"), format!("{axis}-side-lenght"));
    match (shape.number(&name), shape.number(&misspelt)) {
        (Some(side), None) => return Some(side),
        (None, Some(side)) => {
            checker.report(&BOX_SPELLING, shape, format!("`{misspelt}` is taken for `{name}`"));
            return Some(side);
        }
        (Some(side), Some(again)) => {
            checker.report_as(
                Meaning::unclear_if(side != again),
                &BOX_SIDES,
                shape,
                format!("`box` has both `{name}` and `{misspelt}`"),
            );
            return Some(side);
        }
        (None, None) if shape.is_sound() => checker.report(&BOX_SIDES, shape, format!("`box` lacks `{name}`")),
        (None, None) => {}
    }
    None
}

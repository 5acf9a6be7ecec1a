//! The default view: a viewpoint, and what it overrides of single occurrences.

use cutcert_geometry::{Point3, Transform3};
use serde_json::{Value, json};

use super::graph::Graph;
use super::graphics::{color_in, hex, line_style};
use super::numbers::{self, Reader};
use super::outline::Tag;
use super::package::Package;
use crate::checker::Checker;
use crate::coverage::{Item, Kind};
use crate::grammar::Node;
use crate::text::quote;
use crate::xml;

rules! {
    INCOMPLETE: Error, Reject, "3dxml.view.incomplete", "7.2.1", "A projection viewpoint has one position and one of each of its three axes.";
    AXES: Error, Survive, "3dxml.view.axes", "7.2.1",
        "The right, sight and up axes of a viewpoint are of unit length and at right angles to each other.";
}

const TYPES: [(&str, &str); 3] = [
    ("ProjectionViewpointType", "projection"),
    ("PerspectiveViewpointType", "perspective"),
    ("ParallelViewpointType", "parallel"),
];
const MEASURES: [(&str, &str); 5] = [
    ("targetDistance", "target_distance"),
    ("nearPlaneDistance", "near"),
    ("farPlaneDistance", "far"),
    ("visualizedHeight", "height"),
    ("fieldOfView", "field_of_view"),
];

pub(super) fn features() -> Vec<Item> {
    let types = TYPES.iter().map(|(name, _)| Item::new(Kind::Value, format!("Viewpoint={name}")));
    let measures = MEASURES
        .iter()
        .flat_map(|(name, _)| [Kind::Attribute, Kind::Absent].map(|kind| Item::new(kind, format!("Viewpoint@{name}"))));
    types.chain(measures).collect()
}

pub(super) struct Override {
    pub path: Vec<usize>,
    pub position: Option<Transform3>,
    pub color: Option<u32>,
    pub is_hidden: bool,
    pub row: Value,
}

#[derive(Default)]
pub(super) struct View {
    pub viewpoint: Value,
    pub overrides: Vec<Override>,
}

impl View {
    /// The view of the root document. That of a document inside an assembly does not apply.
    pub fn read(package: &Package, products: &Graph<'_>, checker: &mut Checker) -> Self {
        let Some((model, view)) =
            package.models.first().and_then(|model| Some((model, model.tree.root().child("DefaultView")?)))
        else {
            return Self::default();
        };
        let viewpoint = view.child("Viewpoint").and_then(|node| viewpoint(model.outline.at(node)?, checker));
        let overrides =
            view.all("DefaultViewProperty").filter_map(|property| read_override(property, products, checker));
        Self { viewpoint: viewpoint.unwrap_or_default(), overrides: overrides.collect() }
    }
}

fn read_override(property: Node<'_>, products: &Graph<'_>, checker: &mut Checker) -> Option<Override> {
    let position = property.child("RelativePosition").and_then(|node| numbers::position(node, checker));
    let path = products.path(0, property.child("OccurenceId")?, None, checker)?;
    let attributes = |name| property.child("GraphicProperties")?.child(name);
    let flag = |name| attributes("GeneralAttributes")?.text(name).map(|word| matches!(word, "true" | "1"));
    let color = attributes("SurfaceAttributes").and_then(color_in);
    let row = json!({
        "path": products.ids(&path),
        "position": position.map(numbers::columns),
        "color": hex(color),
        "line": attributes("LineAttributes").map(line_style),
        "symbol": attributes("PointAttributes").and_then(|point| point.text("symbolType")).map(xml::trim),
        "visible": flag("visible"),
        "selectable": flag("selectable"),
    });
    Some(Override { path, position, color, is_hidden: flag("visible") == Some(false), row })
}

fn viewpoint(tag: Tag<'_>, checker: &mut Checker) -> Option<Value> {
    let Some((name, kind)) = TYPES.iter().find(|(name, _)| *name == tag.type_name()) else {
        checker.leave_unchecked(format!("the viewpoint of the type {}", quote(tag.type_name())));
        return Some(json!({"type": tag.type_name()}));
    };
    checker.cover(Kind::Value, || format!("Viewpoint={name}"));
    let mut vector = |name| -> Option<Point3> {
        let read = |child: Tag<'_>| Reader::of(child, name).points(child.text(), checker);
        let points = tag.all(name).map(read).collect::<Option<Vec<_>>>()?.concat();
        if points.len() != 1 {
            checker.report(&INCOMPLETE, tag, format!("the viewpoint needs one `{name}`, but has {}", points.len()));
        }
        points.first().copied()
    };
    let [position, sight, right, up] = ["Position", "Sight", "Right", "Up"].map(&mut vector);
    let (sight, right, up) = (sight?, right?, up?);
    if ![up, up * -1.0].iter().any(|&up| numbers::is_rotation([right, sight, up])) {
        checker.report(&AXES, tag, "`Right`, `Sight` and `Up` are not of unit length and at right angles");
    }
    let mut row = json!({"type": kind, "position": position?, "sight": sight, "right": right, "up": up});
    for (name, key) in MEASURES {
        let written = tag.attribute(name);
        checker.cover(if written.is_some() { Kind::Attribute } else { Kind::Absent }, || format!("Viewpoint@{name}"));
        row[key] = json!(written.and_then(|word| Reader::of(tag, name).one(word, checker)));
    }
    Some(row)
}

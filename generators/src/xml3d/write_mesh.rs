//! Meshes and graphic attributes as XML.

use cutcert_geometry::Point3;

use super::design::{Body, Face, Layer, Line, Representation, Surface};
use super::vocabulary::{MATERIALS, root, typed, urn};
use crate::xml::{Element, element};

pub(super) fn spaced<T: ToString>(numbers: impl IntoIterator<Item = T>) -> String {
    numbers.into_iter().map(|number| number.to_string()).collect::<Vec<_>>().join(" ")
}

fn tuples<T: ToString>(tuples: impl IntoIterator<Item = impl IntoIterator<Item = T>>) -> String {
    tuples.into_iter().map(spaced).collect::<Vec<_>>().join(",")
}

pub(super) fn points(points: &[Point3]) -> String {
    tuples(points.iter().map(|&point| <[f64; 3]>::from(point)))
}

fn color(channels: &[f64]) -> Element {
    let named = ["red", "green", "blue", "alpha"].into_iter().zip(channels);
    named.fold(element("Color").with("xsi:type", "RGBAColorType"), |color, (name, &value)| color.with(name, value))
}

pub(super) fn surface(surface: &Surface) -> Option<Element> {
    let layer = |layer: &Layer| {
        element("MaterialApplication")
            .with("mappingChannel", layer.channel)
            .with_some("blendType", layer.blend.as_ref())
            .with_some("mappingSide", layer.side.as_ref())
            .holding([element("MaterialId").with("id", &urn(MATERIALS, &layer.material))])
    };
    let written = typed("SurfaceAttributes")
        .holding(surface.color.as_deref().map(color))
        .holding(surface.layers.iter().map(layer));
    Some(written).filter(|written| !written.children.is_empty())
}

pub(super) fn line(line: Option<&Line>) -> Option<Element> {
    line.map(|line| {
        element("LineAttributes")
            .with("lineType", &line.kind)
            .with("thickness", line.thickness)
            .holding([color(&line.color)])
    })
}

fn face(face: &Face) -> Element {
    let lists = [
        ("triangles", spaced(face.triangles.iter().flatten())),
        ("strips", tuples(&face.strips)),
        ("fans", tuples(&face.fans)),
    ];
    let given = lists.iter().filter(|(_, list)| !list.is_empty());
    given.fold(element("Face"), |face, (name, list)| face.with(name, list)).holding(surface(&face.surface))
}

/// Every second one has its attributes on the set, which comes to the same.
fn set_of_one((position, only): (usize, &Face)) -> Element {
    let mut written = face(only);
    let shared = if position % 2 == 1 { std::mem::take(&mut written.children) } else { Vec::new() };
    element("Faces").holding(shared).holding([written])
}

fn buffer(body: &Body) -> Option<Element> {
    let list = |name, values: &[Point3]| (!values.is_empty()).then(|| element(name).with_text(&points(values)));
    let channels =
        body.channels.iter().enumerate().filter(|(_, values)| !values.is_empty()).map(|(channel, values)| {
            let dimension = format!("{}D", values.first().map_or(2, Vec::len));
            element("TextureCoordinates")
                .with("dimension", &dimension)
                .with("channel", channel)
                .with_text(&tuples(values))
        });
    Some(
        element("VertexBuffer")
            .holding([list("Positions", &body.positions)?])
            .holding(list("Normals", &body.normals))
            .holding(channels),
    )
}

fn body(body: &Body) -> Element {
    let details = body.details.iter().map(|(accuracy, faces)| {
        element("PolygonalLOD").with("accuracy", *accuracy).holding(faces.iter().enumerate().map(set_of_one))
    });
    let faces = body
        .face_sets
        .iter()
        .map(|(shared, faces)| element("Faces").holding(surface(shared)).holding(faces.iter().map(face)));
    let edges = body.edge_sets.iter().map(|(shared, lines)| {
        let lines = lines.iter().map(|polyline| {
            element("Polyline").with("vertices", &points(&polyline.points)).holding(line(polyline.line.as_ref()))
        });
        element("Edges").holding(line(shared.as_ref())).holding(lines)
    });
    let rep = element("Rep").with("xsi:type", "PolygonalRepType").with("accuracy", 0.2);
    rep.holding(surface(&body.surface))
        .holding(line(body.line.as_ref()))
        .holding(details)
        .holding(faces)
        .holding(edges)
        .holding(buffer(body))
}

pub(super) fn document(representation: &Representation) -> Element {
    let bag = |inside: Vec<Element>| element("Rep").with("xsi:type", "BagRepType").holding(inside);
    let mut bodies: Vec<Element> = representation.bodies.iter().map(body).collect();
    let mut top = match representation.bags {
        None if bodies.len() == 1 => bodies.remove(0),
        bags => (0..bags.unwrap_or(0).min(100)).fold(bag(bodies), |inner, _| bag(vec![inner])),
    };
    let mut count = 0_usize;
    top.each(&mut |rep| {
        if rep.name == "Rep" {
            count += 1;
            rep.set("id", &count.to_string());
        }
    });
    top.name = "Root".to_owned();
    root("XMLRepresentation").with("version", "1.2").holding([top])
}

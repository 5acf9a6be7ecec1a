//! What a reader must make of a design.

use cutcert_generators::ptx::design::{Appearance, Colour, Design, Shape};
use cutcert_geometry::{Mesh, Point3, Transform3};
use serde_json::{Value, json};

use super::surface::{self, Centre};
use crate::expectation::{Expectation, Matching, Surface};

pub(super) const TOLERANCE: f64 = 0.1;

/// The acceptable results, ours first. Even a deciding case has several if it has arcs, since their side is open.
pub(super) fn expectations(design: &Design, is_full: bool, reading: Option<&str>) -> Vec<Expectation> {
    let shape = &design.shape;
    let ours = || surface::of(shape, Centre::Left, true);
    let by_centre = |ways: &[(&'static str, Centre)]| {
        ways.iter().map(|&(label, centre)| (label, surface::of(shape, centre, true))).collect()
    };
    let meshes: Vec<(&str, Mesh)> = match (reading, shape) {
        (Some("ptx.reading.cap"), _) => {
            vec![("caps the end", ours()), ("leaves the end open", surface::of(shape, Centre::Left, false))]
        }
        (Some("ptx.reading.position"), _) => positions(ours()),
        (_, Shape::Revolution { steps }) if steps.iter().any(|step| step.radius.is_some()) => {
            by_centre(&[("a positive radius is hollow", Centre::Left), ("a positive radius bulges", Centre::Right)])
        }
        (_, Shape::Extrusion { steps, .. }) if steps.iter().any(|step| step.radius.is_some()) => by_centre(&[
            ("a positive radius has its centre to the left", Centre::Left),
            ("a positive radius has its centre to the right", Centre::Right),
            ("a positive radius has its centre towards +y", Centre::Above),
            ("a positive radius has its centre towards -y", Centre::Below),
        ]),
        _ => vec![(reading.map_or("", |_| "reads it as cutcert does"), ours())],
    };
    let is_primitive = !matches!(shape, Shape::Revolution { .. } | Shape::Extrusion { .. });
    let may_shift = is_primitive && reading != Some("ptx.reading.position");
    let expectation = |(label, mesh): (&str, Mesh)| {
        let mut expectation = Expectation::within(TOLERANCE);
        expectation.reading = label.to_owned();
        expectation.surface = Some(Surface { may_shift, ..Surface::solid(mesh) });
        if let Some(appearance) = design.appearance.as_ref().filter(|_| is_full) {
            expectation.want("appearance", Matching::Exact, values(appearance));
        }
        expectation
    };
    // Read another way, a profile may enclose nothing.
    let is_solid = |(_, mesh): &(&str, Mesh)| mesh.volume() > 1e-9;
    meshes.into_iter().filter(is_solid).map(expectation).collect()
}

/// The places that a primitive may have, ours first.
fn positions(ours: Mesh) -> Vec<(&'static str, Mesh)> {
    let (min, max) = Point3::bounds(ours.vertices.iter().copied()).unwrap_or_default();
    let middle = min.lerp(max, 0.5);
    let mut anchors = [
        ("starts every axis at the origin", min),
        ("centres the base on the origin", Point3::new(middle.x, middle.y, min.z)),
        ("centres it on the origin", middle),
    ];
    anchors.sort_by(|a, b| a.1.length().total_cmp(&b.1.length()));
    anchors.map(|(label, anchor)| (label, ours.transformed(Transform3::shift(anchor * -1.0)))).into()
}

fn values(appearance: &Appearance) -> Value {
    let colour = |colour: &Option<Colour>, grey: f64| match *colour {
        Some(Colour::Rgb(components)) => components,
        Some(Colour::Bytes(bytes)) => bytes.map(|byte| f64::from(byte) / 255.0),
        None => [grey; 3],
    };
    json!({
        "ambient_intensity": appearance.ambient_intensity.unwrap_or(0.2),
        "diffuse_color": colour(&appearance.diffuse_color, 0.8),
        "emissive_color": colour(&appearance.emissive_color, 0.0),
        "shininess": appearance.shininess.unwrap_or(0.2),
        "specular_color": colour(&appearance.specular_color, 0.0),
        "transparency": appearance.transparency.unwrap_or(0.0),
    })
}

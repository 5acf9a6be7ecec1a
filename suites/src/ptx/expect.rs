//! What a reader must make of a design.

use cutcert_generators::ptx::design::{Appearance, Colour, Design, Shape, Turned};
use cutcert_geometry::{Mesh, Point3, Transform3};
use serde_json::{Value, json};

use super::surface::{self, Centre, Way};
use crate::expectation::{Expectation, Matching, Surface};

pub(super) const CURVED: f64 = 0.1;
pub(super) const FLAT: f64 = 0.01;

const SIDES_OF_ROUND: [(&str, Centre); 2] =
    [("a positive radius is hollow", Centre::Left), ("a positive radius bulges", Centre::Right)];
/// They differ from those by the way of travel only for a step that goes back.
const SIDES_OF_ROUND_BY_THE_AXIS: [(&str, Centre); 2] =
    [(SIDES_OF_ROUND[0].0, Centre::Above), (SIDES_OF_ROUND[1].0, Centre::Below)];
const SIDES_OF_ARCTO: [(&str, Centre); 4] = [
    ("a positive radius has its centre to the left", Centre::Left),
    ("a positive radius has its centre to the right", Centre::Right),
    ("a positive radius has its centre towards +y", Centre::Above),
    ("a positive radius has its centre towards -y", Centre::Below),
];

/// The acceptable results, ours first. Any case with arcs has several, since their side is open.
pub(super) fn expectations(design: &Design, is_full: bool, reading: Option<&str>) -> Vec<Expectation> {
    let shape = &design.shape;
    let is_flat = match shape {
        Shape::Extrusion { steps, .. } => steps.iter().all(|step| step.radius.is_none()),
        Shape::Rhombo { .. } | Shape::Box { .. } => true,
        Shape::Revolution { .. } | Shape::Cylinder { .. } | Shape::Cone { .. } | Shape::Sphere { .. } => false,
    };
    let expectation = |(label, surface): (&str, Surface)| {
        let mut expectation = Expectation::within(if is_flat { FLAT } else { CURVED });
        expectation.reading = label.to_owned();
        expectation.surface = Some(Surface { is_exact: is_flat, ..surface });
        if let Some(appearance) = design.appearance.as_ref().filter(|_| is_full) {
            expectation.want("appearance", Matching::Exact, values(appearance));
        }
        expectation
    };
    surfaces(shape, reading).into_iter().map(expectation).collect()
}

fn surfaces(shape: &Shape, reading: Option<&str>) -> Vec<(&'static str, Surface)> {
    let solid = |way: Way| Surface::solid(surface::of(shape, way));
    let (ours, label) = (Way::default(), reading.map_or("", |_| "reads it as cutcert does"));
    match (reading, shape) {
        (Some("ptx.reading.cap"), Shape::Revolution { steps }) => {
            let sides = if steps.iter().any(|step| step.radius.is_some()) { SIDES_OF_ROUND.len() } else { 1 };
            let ends = |&(_, centre): &(&str, Centre)| {
                [("caps the end", false), ("leaves the end open", true)]
                    .map(|(label, leaves_the_end_open)| (label, solid(Way { centre, leaves_the_end_open, ..ours })))
            };
            SIDES_OF_ROUND[..sides].iter().flat_map(ends).collect()
        }
        (Some("ptx.reading.position"), _) => positions(&surface::of(shape, ours)),
        (_, Shape::Revolution { steps }) if steps.iter().any(|step| step.radius.is_some()) => {
            let is_upright = steps.iter().any(|step| step.radius.is_some() && step.height == 0.0);
            let goes_back = steps.iter().any(|step| step.radius.is_some() && step.height < 0.0);
            let further = if goes_back { &SIDES_OF_ROUND_BY_THE_AXIS[..] } else { &[] };
            by_side(shape, &[&SIDES_OF_ROUND, further].concat(), is_upright)
        }
        (_, Shape::Revolution { steps }) if runs_along_the_axis(steps) => {
            vec![(label, solid(ours)), (label, solid(Way { keeps_the_axis: true, ..ours }))]
        }
        (_, Shape::Extrusion { start, steps, .. }) if steps.iter().any(|step| step.radius.is_some()) => {
            let starts = [start.unwrap_or_default()].into_iter().chain(steps.iter().map(|step| step.to));
            let is_upright = starts.zip(steps).any(|(from, step)| step.radius.is_some() && from.x == step.to.x);
            by_side(shape, &SIDES_OF_ARCTO, is_upright)
        }
        (_, Shape::Revolution { .. } | Shape::Extrusion { .. }) => vec![(label, solid(ours))],
        (
            _,
            Shape::Cylinder { .. }
            | Shape::Cone { .. }
            | Shape::Rhombo { .. }
            | Shape::Box { .. }
            | Shape::Sphere { .. },
        ) => {
            vec![(label, Surface { may_shift: true, ..solid(ours) })]
        }
    }
}

fn runs_along_the_axis(steps: &[Turned]) -> bool {
    let widths_before = [0.0].into_iter().chain(steps.iter().map(|step| step.width));
    widths_before.zip(steps).any(|(before, step)| before == 0.0 && step.width == 0.0 && step.height != 0.0)
}

/// An arc whose chord is upright has no upwards, so it may lie on either side if that is what the sign refers to.
fn by_side(shape: &Shape, sides: &[(&'static str, Centre)], has_an_upright_arc: bool) -> Vec<(&'static str, Surface)> {
    let mut surfaces = Vec::new();
    for &(label, centre) in sides {
        let refers_to_upwards =
            matches!(shape, Shape::Revolution { .. }) || matches!(centre, Centre::Above | Centre::Below);
        for flips_upright_arcs in [false].into_iter().chain((has_an_upright_arc && refers_to_upwards).then_some(true)) {
            let way = Way { centre, flips_upright_arcs, ..Way::default() };
            if surface::is_sound(shape, way) {
                surfaces.push((label, Surface::solid(surface::of(shape, way))));
            }
        }
    }
    surfaces
}

/// The places that a primitive may have, ours first.
fn positions(ours: &Mesh) -> Vec<(&'static str, Surface)> {
    let (min, max) = Point3::bounds(ours.vertices.iter().copied()).unwrap_or_default();
    let middle = min.lerp(max, 0.5);
    let mut anchors = vec![
        ("starts every axis at the origin", min),
        ("centres the base on the origin", Point3::new(middle.x, middle.y, min.z)),
        ("centres it on the origin", middle),
        ("centres the top on the origin", Point3::new(middle.x, middle.y, max.z)),
        ("starts x and y at the origin, and ends z there", Point3::new(min.x, min.y, max.z)),
    ];
    for (x, y) in [(min.x, max.y), (max.x, min.y), (max.x, max.y)] {
        anchors.extend([min.z, max.z].map(|z| ("puts another corner at the origin", Point3::new(x, y, z))));
    }
    anchors.sort_by(|a, b| a.1.length().total_cmp(&b.1.length()));
    let placed =
        |(label, anchor): (_, Point3)| (label, Surface::solid(ours.transformed(Transform3::shift(anchor * -1.0))));
    anchors.into_iter().map(placed).collect()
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

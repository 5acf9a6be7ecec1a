//! A last as a mesh, and the work paths on it.

use std::collections::BTreeMap;

use cutcert_geometry::{Mesh, Point3, Transform3};
use serde_json::{Value, json};

use super::job::Job;
use super::values::{descriptions, object};
use crate::error::Error;
use crate::grammar::Node;
use crate::jane::last;
use crate::jane::project::Part;
use crate::observation::NamedMesh;
use crate::request::select;

const SURFACES: [&str; 3] = ["top", "upper", "bottom"];

/// The map that a `coordinatesTransformation` states.
pub(super) fn transform(frame: Node<'_>) -> Transform3 {
    let number = |name| frame.number(name).unwrap_or(0.0);
    Transform3::turn(0, 1, number("alpha").to_radians())
        .then(Transform3::turn(0, 2, number("beta").to_radians()))
        .then(Transform3::turn(1, 2, number("gamma").to_radians()))
        .then(Transform3::shift(Point3::new(number("offsetX"), number("offsetY"), number("offsetZ"))))
}

pub(super) fn show_last(job: &mut Job<'_>) -> Result<(), Error> {
    let size = job.select_size(Part::Solid, "geometry")?;
    let sample = job.select_item("sampling", size.by_id("sample"))?;
    let frames = size.all("coordinatesTransformation").filter_map(|frame| Some((frame.text("reference")?, frame)));
    let frame = job
        .request
        .frame
        .as_deref()
        .map(|name| select("frame", "frame", Some(name), frames, &mut Vec::new()))
        .transpose()?;
    let rings =
        last::rings(sample).ok_or_else(|| Error::Request("the rings of the sampling do not match".to_owned()))?;
    let whole = last::mesh(&rings).transformed(frame.map_or(Transform3::IDENTITY, transform));
    let labels: Vec<&str> = rings.iter().flatten().map(|point| point.text("surface").unwrap_or("")).collect();
    // A triangle that spans two surfaces belongs to the upper, as the side of Appendix E's cylinder does.
    let surface_of =
        |&[a, b, c]: &[usize; 3]| if labels[a] == labels[b] && labels[b] == labels[c] { labels[a] } else { "upper" };
    for surface in SURFACES {
        let mesh = part_of(&whole, whole.triangles.iter().filter(|triangle| surface_of(triangle) == surface));
        job.shown.observation.meshes.extend((!mesh.triangles.is_empty()).then(|| NamedMesh::new(surface, mesh)));
    }
    let extent = |surface: &'static str| {
        let points =
            || whole.vertices.iter().zip(&labels).filter(|(_, label)| **label == surface).map(|(point, _)| *point);
        Point3::bounds(points())
            .map(|(min, max)| (surface, json!({ "points": points().count(), "min": min, "max": max })))
    };
    job.set("surfaces", object(SURFACES.into_iter().filter_map(extent)));
    job.set("last", json!({ "error": sample.number("error"), "descriptions": descriptions(size) }));
    Ok(())
}

/// Some triangles of `whole`, with just the vertices that they use.
fn part_of<'a>(whole: &Mesh, triangles: impl Iterator<Item = &'a [usize; 3]>) -> Mesh {
    let (mut vertices, mut numbers) = (Vec::new(), BTreeMap::new());
    let mut renumber = |old: usize| {
        *numbers.entry(old).or_insert_with(|| {
            vertices.push(whole.vertices[old]);
            vertices.len() - 1
        })
    };
    let triangles = triangles.map(|triangle| triangle.map(&mut renumber)).collect();
    Mesh { vertices, triangles }
}

pub(super) fn show_work(job: &mut Job<'_>) -> Result<(), Error> {
    let size = job.select_size(Part::Solid, "geometry")?;
    let wanted = job.request.item.as_deref();
    let mut rows = Vec::new();
    for (work, path) in size.all("work").flat_map(|work| work.children().map(move |path| (work, path))) {
        let mut allowed = path.all("allowedMaterialsCombinations").flat_map(Node::children);
        if wanted.is_none() || allowed.any(|combination| combination.id() == wanted) {
            rows.push(json!({
                "work": work.id(),
                "path": path.id(),
                "action": work.text("action"),
                "label": path.text("label").map(|label| if label == "heel" { "back" } else { label }),
                "points": path.all("workPoint").map(|point| directed(point, "size")).collect::<Value>(),
            }));
        }
    }
    job.set("work_paths", rows.into());
    Ok(())
}

/// A work point or a nail, with the attribute that gives its extent.
pub(super) fn directed(point: Node<'_>, extent: &str) -> Value {
    json!({ "at": point.point3(), "theta": point.number("theta"), "phi": point.number("phi"), extent: point.number(extent) })
}

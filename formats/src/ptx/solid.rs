//! Solids as closed meshes, within 0.01 mm of the true surface.

use std::f64::consts::{PI, TAU};

use cutcert_geometry::{FlattenError, Mesh, Point, Point3};

use super::sweep::Section;
use crate::error::Error;
use crate::limit::Limit;
use crate::limits::Limits;

/// How far a chord may be from its arc. A revolution has this error twice: along its profile and around its axis.
pub(super) const CHORD_ERROR: f64 = 0.005;
/// Ten kilometres, as for every curve that is measured.
const MAX_COORDINATE: f64 = 1e7;

pub(super) fn require_measurable(mut coordinates: impl Iterator<Item = f64>) -> Result<(), Error> {
    if coordinates.all(|value| value.abs() <= MAX_COORDINATE) { Ok(()) } else { Err(FlattenError::TooFar.into()) }
}

pub(super) enum Solid {
    /// About Z. The section's x is z, and its y the distance from the axis.
    Revolved(Section),
    Extruded {
        base: Section,
        height: f64,
    },
}

impl Solid {
    pub fn mesh(&self, limits: &Limits) -> Result<Mesh, Error> {
        let mesh = match self {
            Self::Revolved(section) => revolve(section, limits)?,
            Self::Extruded { base, height } => extrude(base, *height)?,
        };
        let count = mesh.triangles.len() as u64;
        limits.require(Limit::Triangles, count, || format!("a solid of {count} triangles"))?;
        if count == 0 {
            return Err(Error::Unsupported("the solid is too small to mesh: under a picometre across".to_owned()));
        }
        Ok(mesh)
    }
}

fn extrude(base: &Section, height: f64) -> Result<Mesh, Error> {
    require_measurable([height].into_iter())?;
    let layer = |z| base.points.iter().map(move |point| Point3::new(point.x, point.y, z));
    let top = base.points.len();
    let caps = base.triangles.iter().flat_map(|&[a, b, c]| [[a, c, b], [top + a, top + b, top + c]]);
    let walls = base.border.iter().flat_map(|&[a, b]| [[a, b, top + b], [a, top + b, top + a]]);
    Ok(Mesh { vertices: layer(0.0).chain(layer(height)).collect(), triangles: caps.chain(walls).collect() })
}

fn revolve(section: &Section, limits: &Limits) -> Result<Mesh, Error> {
    let widest = section.points.iter().fold(0.0, |widest, point| point.y.max(widest));
    // A multiple of four reaches the full radius along both x and y.
    let sectors = 4 * (PI * (widest / (2.0 * CHORD_ERROR)).sqrt() / 4.0).ceil().max(4.0) as usize;
    let is_off_axis = |index: usize| section.points[index].y > 0.0;
    let count = section.border.iter().flatten().filter(|&&end| is_off_axis(end)).count() as u64 * sectors as u64;
    limits.require(Limit::Triangles, count, || format!("a solid of {count} triangles"))?;

    let directions: Vec<Point> = (0..sectors).map(|i| Point::polar(TAU * i as f64 / sectors as f64)).collect();
    let (mut mesh, mut rings) = (Mesh::default(), Vec::new());
    for (index, point) in section.points.iter().enumerate() {
        rings.push(mesh.vertices.len());
        let around = directions.iter().take(if is_off_axis(index) { sectors } else { 1 });
        mesh.vertices.extend(around.map(|way| Point3::new(way.x * point.y, way.y * point.y, point.x)));
    }
    let vertex = |index: usize, sector: usize| rings[index] + if is_off_axis(index) { sector % sectors } else { 0 };
    for &[a, b] in section.border.iter().filter(|edge| edge.iter().any(|&end| is_off_axis(end))) {
        for i in 0..sectors {
            mesh.triangles.extend(is_off_axis(a).then(|| [vertex(a, i), vertex(b, i), vertex(a, i + 1)]));
            mesh.triangles.extend(is_off_axis(b).then(|| [vertex(a, i + 1), vertex(b, i), vertex(b, i + 1)]));
        }
    }
    Ok(mesh)
}

//! STL meshes. The format has no unit, so millimetres are assumed unless a setting says otherwise.

use std::io::Cursor;

use cutcert_geometry::{Mesh, Point3};

use super::settings::{Settings, Unit};
use crate::error::Error;
use crate::observation::{NamedMesh, Observation};
use crate::text::printable;

const HEADER: usize = 84;
const FACET: usize = 50;

pub(super) fn read(bytes: &[u8], settings: &Settings) -> Result<Observation, Error> {
    let stated =
        bytes.get(HEADER - 4..HEADER).map(|count| u32::from_le_bytes([count[0], count[1], count[2], count[3]]));
    let mut bodies = Vec::new();
    // A binary file may start with `solid` too, but only it has exactly the length that its count implies.
    if stated.is_some_and(|count| count as usize * FACET + HEADER == bytes.len()) {
        bodies.push([&[0; 5], &bytes[5..]].concat());
    } else {
        let text = crate::text::decode(bytes).unwrap_or_else(|_| encoding_rs::mem::decode_latin1(bytes).into_owned());
        for line in text.lines().map(|line| line.trim().to_ascii_lowercase()).filter(|line| !line.is_empty()) {
            // The library stops at the end of the first solid, so each gets a reader of its own.
            match bodies.last_mut() {
                _ if line.starts_with("solid") => bodies.push(b"solid \n".to_vec()),
                Some(body) if !body.ends_with(b"endsolid\n") => {
                    body.extend(if line.starts_with("endsolid") { "endsolid" } else { &line }.bytes().chain([b'\n']));
                }
                _ => {
                    return Err(Error::Malformed(
                        "neither a text STL nor a binary one of the length that it states".to_owned(),
                    ));
                }
            }
        }
    }
    let scale = settings.unit.unwrap_or(Unit::Mm).millimetres();
    let malformed =
        |error: std::io::Error| Error::Malformed(format!("not a whole STL file: {}", printable(&error.to_string())));
    let mut mesh = Mesh::default();
    for body in bodies {
        for facet in stl_io::create_stl_reader(&mut Cursor::new(body)).map_err(malformed)? {
            let corners =
                facet.map_err(malformed)?.vertices.map(|vertex| Point3::from(vertex.0.map(f64::from)) * scale);
            if corners.iter().any(|corner| !corner.length().is_finite()) {
                return Err(Error::Malformed(format!(
                    "facet {} has a corner that is not finite",
                    mesh.triangles.len() + 1
                )));
            }
            mesh.triangles.push([0, 1, 2].map(|corner| mesh.vertices.len() + corner));
            mesh.vertices.extend(corners);
        }
    }
    Ok(Observation { meshes: vec![NamedMesh::new("", mesh)], ..Observation::default() })
}

pub(super) fn write(observation: &Observation) -> Result<Vec<u8>, Error> {
    let single = |point: Point3| stl_io::Vector::new(<[f64; 3]>::from(point).map(|coordinate| coordinate as f32));
    let facet = |[a, b, c]: [Point3; 3]| stl_io::Triangle {
        normal: single((b - a).cross(c - a).unit()),
        vertices: [a, b, c].map(single),
    };
    let facets: Vec<_> = observation.meshes.iter().flat_map(|named| named.mesh.corners()).map(facet).collect();
    let mut bytes = Vec::new();
    stl_io::write_stl(&mut bytes, facets.iter())?;
    Ok(bytes)
}

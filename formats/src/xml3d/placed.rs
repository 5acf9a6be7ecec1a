//! A mesh in its place, and what there is to say of its single vertices, triangles and polylines.

use cutcert_geometry::{Point3, Transform3};
use serde_json::{Value, json};

use super::graphics::{Look, hex, line_style, material_ids};
use super::mesh::{Buffer, Shape};

/// How an occurrence is shown, once all above it has had its say.
#[derive(Clone, Copy)]
pub(super) struct State {
    pub matrix: Transform3,
    pub color: Option<u32>,
    pub is_hidden: bool,
}

pub(super) struct Placed<'a> {
    pub file: &'a str,
    pub shape: &'a Shape<'a>,
    /// The occurrence that it represents.
    pub owner: usize,
    pub state: State,
}

impl<'a> Placed<'a> {
    pub fn points(&self, points: &[Point3]) -> Vec<Point3> {
        points.iter().map(|&point| self.state.matrix.apply(point)).collect()
    }

    /// Each triangle in the root's coordinates, counter-clockwise from its front.
    fn triangles(&self) -> impl Iterator<Item = ([Point3; 3], &'a Look<'a>)> {
        let matrix = self.state.matrix;
        let looks = self.shape.faces.iter().flat_map(|(count, look)| std::iter::repeat_n(look, *count));
        let place = move |[a, b, c]: [Point3; 3]| {
            let corners = if matrix.mirrors() { [a, c, b] } else { [a, b, c] };
            corners.map(|corner| matrix.apply(corner))
        };
        self.shape.mesh.corners().map(place).zip(looks)
    }

    pub fn vertex_data(&self, path: Vec<&'a str>) -> impl Iterator<Item = Value> {
        self.shape.buffers.iter().map(move |buffer| {
            let Buffer { vertices, normals, channels } = buffer;
            let normals: Vec<Point3> =
                normals.iter().map(|&normal| self.state.matrix.apply_to_vector(normal)).collect();
            let channels = channels
                .iter()
                .map(|channel| json!({"channel": channel.number, "coordinates": channel.tuples().collect::<Vec<_>>()}));
            let positions = self.points(&self.shape.mesh.vertices[vertices.clone()]);
            let mut row = json!({"path": path, "positions": positions, "normals": normals});
            row["channels"] = channels.collect();
            row
        })
    }

    pub fn triangle_colors(&self, path: Vec<&'a str>) -> impl Iterator<Item = Value> {
        self.triangles().map(move |(corners, look)| {
            json!({"path": path, "corners": corners, "color": hex(self.state.color.or(look.color))})
        })
    }

    pub fn triangle_materials(&self, path: Vec<&'a str>) -> impl Iterator<Item = Value> {
        self.triangles().filter_map(move |(corners, look)| {
            Some(json!({"path": path, "corners": corners, "materials": material_ids(look.materials?)}))
        })
    }

    pub fn polyline_styles(&self, path: Vec<&'a str>) -> impl Iterator<Item = Value> {
        self.shape.polylines.iter().map(move |(points, look)| {
            json!({"path": path, "points": self.points(points), "style": look.line.map(line_style)})
        })
    }
}

/// The triangles of a member's levels of detail, in its own coordinates.
pub(super) fn detail_triangles<'a>(file: &'a str, shape: &'a Shape<'a>) -> impl Iterator<Item = Value> {
    shape.details.iter().flat_map(move |(accuracy, triangles)| {
        triangles.iter().map(move |triangle| {
            json!({"file": file, "accuracy": accuracy, "corners": triangle.map(|index| shape.mesh.vertices[index])})
        })
    })
}

//! Tessellated representations.

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

use cutcert_geometry::{Mesh, Point3};
use serde_json::{Value, json};

use super::graphics::Look;
use super::numbers::Reader;
use super::package::Package;
use crate::checker::{Checker, Meaning};
use crate::error::Error;
use crate::grammar::Node;
use crate::limit::Limit;
use crate::text::quote;
use crate::xml;

rules! {
    INDEX: Error, Reject, "3dxml.mesh.index", "8.4.1",
        "An index is a whole number that names a vertex in its own representation's buffer, counted from 0.";
    TRIANGLES: Error, Reject, "3dxml.mesh.triangles", "8.1", "`triangles` holds three indices for each triangle.";
    SHORT: Error, Survive, "3dxml.mesh.short-primitive", "8.1", "A strip or a fan has at least three vertices, and a polyline two.";
    BUFFER: Error, Survive, "3dxml.mesh.buffer-length", "8.2", "Normals and texture coordinates are given for each vertex, if at all.";
    CHANNEL: Error, Survive, "3dxml.mesh.channel", "8.2", "No two sets of texture coordinates in a buffer have the same channel.";
    WINDING: Warning, Accept, "3dxml.mesh.winding", "1.2.8 and 8.2",
        "A triangle runs counter-clockwise seen from the side that its normals point to.";
}

/// What one member holds, in its own coordinates.
#[derive(Default)]
pub(super) struct Shape<'a> {
    pub mesh: Mesh,
    /// The number of triangles in each face.
    pub faces: Vec<(usize, Look<'a>)>,
    pub polylines: Vec<(Vec<Point3>, Look<'a>)>,
    /// The accuracy and the triangles of each level of detail, over the vertices of `mesh`.
    pub details: Vec<(Option<f64>, Vec<[usize; 3]>)>,
    pub buffers: Vec<Buffer>,
}

pub(super) struct Buffer {
    /// Its positions among the vertices of the shape's mesh.
    pub vertices: Range<usize>,
    /// One for each vertex, or none.
    pub normals: Vec<Point3>,
    pub channels: Vec<Channel>,
}

/// A set of texture coordinates.
pub(super) struct Channel {
    pub number: i64,
    dimensions: usize,
    /// Empty if they are faulty.
    coordinates: Vec<f64>,
}

impl Channel {
    pub fn tuples(&self) -> impl DoubleEndedIterator<Item = &[f64]> {
        self.coordinates.chunks(self.dimensions)
    }
}

impl Buffer {
    /// Its row of `vertex_buffers`.
    pub fn summary(&self, file: &str) -> Value {
        let last = |channel: &Channel| json!({"channel": channel.number, "last": channel.tuples().next_back()});
        let channels: Value = self.channels.iter().map(last).collect();
        json!({"file": file, "vertices": self.vertices.len(), "normals": self.normals.len(), "channels": channels})
    }
}

pub(super) type Shapes<'a> = BTreeMap<&'a str, Shape<'a>>;

pub(super) fn read_all<'a>(package: &'a Package, checker: &mut Checker) -> Result<Shapes<'a>, Error> {
    let mut reader = ShapeReader { checker, triangles: 0, points: 0 };
    let mut shapes = Shapes::new();
    for (name, tree) in &package.meshes {
        let mut shape = Shape::default();
        let mut pending: Vec<_> = tree.root().all("Root").map(|root| (root, Look::default())).collect();
        while let Some((rep, above)) = pending.pop() {
            let (look, first) = (above.within(rep), pending.len());
            reader.representation(rep, look, &mut shape)?;
            pending.extend(rep.all("Rep").map(|inner| (inner, look)));
            pending[first..].reverse();
        }
        shapes.insert(name, shape);
    }
    Ok(shapes)
}

struct ShapeReader<'c> {
    checker: &'c mut Checker,
    /// In all members so far.
    triangles: u64,
    points: u64,
}

fn words(list: &str) -> u64 {
    list.as_bytes().split(|&byte| byte == b',' || byte <= b' ').filter(|word| !word.is_empty()).count() as u64
}

impl ShapeReader<'_> {
    /// Lists are counted before they are read, so that one past a limit is never built.
    fn admit_points(&mut self, list: &str) -> Result<(), Error> {
        self.points += words(list).div_ceil(3);
        self.checker.limits.require(Limit::Elements, self.points, || "the number of points and directions".to_owned())
    }

    fn admit_indices(&self, list: &str, per_triangle: u64) -> Result<(), Error> {
        let most = self.triangles + words(list) / per_triangle;
        self.checker.limits.require(Limit::Triangles, most, || format!("a file of up to {most} triangles"))
    }

    fn representation<'a>(&mut self, rep: Node<'a>, look: Look<'a>, shape: &mut Shape<'a>) -> Result<(), Error> {
        let (positions, normals) = match rep.child("VertexBuffer") {
            Some(buffer) => self.buffer(buffer, shape)?,
            None => (Some(Vec::new()), Vec::new()),
        };
        let (base, count) = (shape.mesh.vertices.len(), positions.as_ref().map(Vec::len));
        let positions = positions.unwrap_or_default();
        for set in rep.all("Faces") {
            let look = look.within(set);
            for face in set.all("Face") {
                let triangles = self.face(face, count, Meaning::Unclear)?;
                if self.checker.thorough && !normals.is_empty() {
                    check_winding(face, &triangles, &positions, &normals, self.checker);
                }
                shape.faces.push((triangles.len(), look.within(face)));
                shape.mesh.triangles.extend(triangles.iter().map(|corners| corners.map(|index| base + index)));
            }
        }
        shape.mesh.vertices.extend(positions);
        for detail in rep.all("PolygonalLOD") {
            let mut triangles = Vec::new();
            for face in detail.all("Faces").flat_map(|set| set.all("Face")) {
                let of_face = self.face(face, count, Meaning::Clear)?;
                triangles.extend(of_face.iter().map(|corners| corners.map(|index| base + index)));
            }
            shape.details.push((detail.number("accuracy"), triangles));
        }
        for set in rep.all("Edges") {
            let look = look.within(set);
            for line in set.all("Polyline") {
                let Some(written) = line.text("vertices") else { continue };
                self.admit_points(written)?;
                match Reader::of(line, "vertices").points(written, self.checker) {
                    Some(points) if points.len() < 2 => {
                        self.checker.report(&SHORT, line, "a polyline has fewer than two vertices")
                    }
                    points => shape.polylines.extend(points.map(|points| (points, look.within(line)))),
                }
            }
        }
        Ok(())
    }

    /// The positions unless they are faulty, and the normals if there is one for each.
    fn buffer(&mut self, buffer: Node<'_>, shape: &mut Shape<'_>) -> Result<(Option<Vec<Point3>>, Vec<Point3>), Error> {
        buffer.children().try_for_each(|list| self.admit_points(list.inner_text().unwrap_or_default()))?;
        let checker = &mut *self.checker;
        let positions = buffer
            .child("Positions")
            .and_then(|list| Reader::of(list, "Positions").points(list.inner_text()?, checker));
        let Some(count) = positions.as_ref().map(Vec::len) else { return Ok((None, Vec::new())) };
        let for_each_vertex = |list: Node<'_>, size: usize, checker: &mut Checker| {
            let numbers = Reader { if_faulty: Meaning::Clear, ..Reader::of(list, list.name()) }.tuples(
                list.inner_text()?,
                size,
                checker,
            )?;
            if numbers.len() != count * size {
                let message = format!("`{}` has {} entries for {count} vertices", list.name(), numbers.len() / size);
                checker.report(&BUFFER, list, message);
                return None;
            }
            Some(numbers)
        };
        let normals = buffer.child("Normals").and_then(|list| for_each_vertex(list, 3, checker)).unwrap_or_default();
        let (mut channels, mut seen) = (Vec::new(), HashSet::new());
        for list in buffer.all("TextureCoordinates").filter(|list| list.is_flawless()) {
            let channel = list.integer("channel").unwrap_or(0);
            if !seen.insert(channel) {
                checker.report(&CHANNEL, list, format!("channel {channel} is given twice"));
            }
            let first = list.inner_text().and_then(|text| text.split(',').next()).unwrap_or_default();
            let size = match list.text("dimension").map(xml::trim) {
                Some("1D") => 1,
                Some("2D") => 2,
                _ => first.split_ascii_whitespace().count().clamp(1, 3),
            };
            let coordinates = for_each_vertex(list, size, checker).unwrap_or_default();
            channels.push(Channel { number: channel, dimensions: size, coordinates });
        }
        let normals: Vec<Point3> = normals.chunks_exact(3).map(|c| Point3::new(c[0], c[1], c[2])).collect();
        let first = shape.mesh.vertices.len();
        shape.buffers.push(Buffer { vertices: first..first + count, normals: normals.clone(), channels });
        Ok((positions, normals))
    }

    /// The triangles of a face, without those that name a vertex twice. `count` is unknown if the buffer is faulty.
    fn face(&mut self, face: Node<'_>, count: Option<usize>, if_faulty: Meaning) -> Result<Vec<[usize; 3]>, Error> {
        let (Some(count), mut triangles) = (count, Vec::new()) else { return Ok(Vec::new()) };
        for (kind, written) in
            ["triangles", "strips", "fans"].into_iter().filter_map(|kind| Some((kind, face.text(kind)?)))
        {
            self.admit_indices(written, if kind == "triangles" { 3 } else { 1 })?;
            let before = triangles.len();
            for list in written.split(',').filter(|list| !xml::is_blank(list)) {
                let index =
                    |word: &str| word.parse::<usize>().ok().filter(|&index| index < count).ok_or_else(|| quote(word));
                let v = match list.split_ascii_whitespace().map(index).collect::<Result<Vec<_>, _>>() {
                    Ok(indices) => indices,
                    Err(word) => {
                        let message =
                            format!("`{kind}` names the vertex {word}, but there are {count}, counted from 0");
                        self.checker.report_as(if_faulty, &INDEX, face, message);
                        break;
                    }
                };
                match kind {
                    "triangles" if v.len() % 3 != 0 => {
                        let message = format!("`triangles` has {} indices, which is no multiple of 3", v.len());
                        self.checker.report_as(if_faulty, &TRIANGLES, face, message);
                    }
                    "triangles" => triangles.extend(v.chunks_exact(3).map(|c| [c[0], c[1], c[2]])),
                    _ if v.len() < 3 => {
                        self.checker.report(&SHORT, face, format!("one of the `{kind}` has fewer than three vertices"))
                    }
                    "strips" => triangles.extend((0..v.len() - 2).map(|i| [v[i + i % 2], v[i + 1 - i % 2], v[i + 2]])),
                    _ => triangles.extend((1..v.len() - 1).map(|i| [v[0], v[i], v[i + 1]])),
                }
            }
            self.triangles += (triangles.len() - before) as u64;
        }
        triangles.retain(|[a, b, c]| a != b && b != c && a != c);
        Ok(triangles)
    }
}

fn check_winding(
    face: Node<'_>,
    triangles: &[[usize; 3]],
    positions: &[Point3],
    normals: &[Point3],
    checker: &mut Checker,
) {
    let is_opposed = |corners: &&[usize; 3]| {
        let [a, b, c] = corners.map(|index| positions[index]);
        corners.iter().all(|&index| (b - a).cross(c - a).dot(normals[index]) < 0.0)
    };
    let opposed = triangles.iter().filter(is_opposed).count();
    if opposed > 0 {
        let message = format!("{opposed} of the face's {} triangles run against their normals", triangles.len());
        checker.report(&WINDING, face, message);
    }
}

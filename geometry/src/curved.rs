//! Triangles with cubic Hermite edges, flattened by splitting each into four.

use std::collections::HashMap;

use crate::mesh::Mesh;
use crate::point3::Point3;

/// How the halves of an edge get their tangents.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inheritance {
    /// They keep the edge's directions, at the length of their own chord.
    #[default]
    Rescaled,
    /// They keep the edge's tangents at half their length, and so stay on its cubic.
    Halved,
    /// They take them from the normals again, unless the edge's tangents were given.
    Recomputed,
}

/// A triangle that is curved by normals at its corners, by tangents along its edges, or by both.
#[derive(Clone, Copy, Debug)]
pub struct CurvedTriangle {
    corners: [Point3; 3],
    normals: [Point3; 3],
    /// At the start and the end of the edge from each corner to the next.
    tangents: [[Point3; 2]; 3],
    /// Whether each edge is a part of one whose tangents were given.
    is_given: [bool; 3],
    has_plain_means: bool,
    inheritance: Inheritance,
}

/// The direction of `vector` once its part along the unit vector `axis` is gone.
fn across(vector: Point3, axis: Point3) -> Point3 {
    (vector - axis * axis.dot(vector)).unit()
}

impl CurvedTriangle {
    /// Edge `i` runs from corner `i` to the next. Its tangents are directions, and override the normals; with neither,
    /// it is straight. A missing normal is at right angles to the two tangents at its corner.
    pub fn new(corners: [Point3; 3], normals: [Option<Point3>; 3], tangents: [Option<[Point3; 2]>; 3]) -> Self {
        let is_given = tangents.map(|ends| ends.is_some());
        let tangents: [[Point3; 2]; 3] = std::array::from_fn(|i| {
            let chord = corners[(i + 1) % 3] - corners[i];
            let directions = match tangents[i] {
                Some(ends) => ends.map(|end| end.unit() * if end.dot(chord) < 0.0 { -1.0 } else { 1.0 }),
                None => [i, (i + 1) % 3].map(|end| across(chord, normals[end].unwrap_or_default().unit())),
            };
            directions.map(|direction| direction * chord.length())
        });
        let normal = |i: usize| normals[i].unwrap_or_else(|| tangents[(i + 2) % 3][1].cross(tangents[i][0])).unit();
        let normals = std::array::from_fn(normal);
        Self { corners, normals, tangents, is_given, has_plain_means: false, inheritance: Inheritance::default() }
    }

    /// With the normal in an edge's middle the plain mean of its ends', and not made square to the edge there.
    #[must_use]
    pub fn with_plain_means(self) -> Self {
        Self { has_plain_means: true, ..self }
    }

    /// With this rule for the tangents of its pieces.
    #[must_use]
    pub fn with_inheritance(self, inheritance: Inheritance) -> Self {
        Self { inheritance, ..self }
    }

    /// A piece of it. Each edge that is half of one of its own has that edge's number, and the tangents along it.
    fn piece(&self, corners: [Point3; 3], normals: [Point3; 3], halves: [Option<(usize, [Point3; 2])>; 3]) -> Self {
        let is_given = halves.map(|half| half.is_some_and(|(edge, _)| self.is_given[edge]));
        let tangents = std::array::from_fn(|i| {
            let chord = corners[(i + 1) % 3] - corners[i];
            match halves[i].filter(|_| is_given[i] || self.inheritance != Inheritance::Recomputed) {
                Some((_, ends)) if self.inheritance == Inheritance::Halved => ends.map(|end| end * 0.5),
                Some((_, ends)) => ends.map(|end| end.unit() * chord.length()),
                None => [i, (i + 1) % 3].map(|end| across(chord, normals[end]) * chord.length()),
            }
        });
        Self { corners, normals, tangents, is_given, ..*self }
    }

    fn quarters(&self) -> [Self; 4] {
        // Each edge's middle: the point, the normal and the tangent.
        let middles: [[Point3; 3]; 3] = std::array::from_fn(|i| {
            let (from, to, [start, end]) = (self.corners[i], self.corners[(i + 1) % 3], self.tangents[i]);
            let tangent = (to - from) * 1.5 - (start + end) * 0.25;
            let axis = if self.has_plain_means { Point3::default() } else { tangent.unit() };
            let normal = across(self.normals[i] + self.normals[(i + 1) % 3], axis);
            [(from + to) * 0.5 + (start - end) * 0.125, normal, tangent]
        });
        let at_corner = |i: usize| {
            let before = (i + 2) % 3;
            self.piece(
                [self.corners[i], middles[i][0], middles[before][0]],
                [self.normals[i], middles[i][1], middles[before][1]],
                [
                    Some((i, [self.tangents[i][0], middles[i][2]])),
                    None,
                    Some((before, [middles[before][2], self.tangents[before][1]])),
                ],
            )
        };
        let centre = self.piece(middles.map(|middle| middle[0]), middles.map(|middle| middle[1]), [None; 3]);
        [at_corner(0), at_corner(1), at_corner(2), centre]
    }

    /// The 4 to the power of `depth` flat triangles. Neighbours that agree on an edge get the very same points on it.
    pub fn flattened(&self, depth: u32) -> Mesh {
        let pieces = (0..depth).fold(vec![*self], |pieces, _| pieces.iter().flat_map(Self::quarters).collect());
        let (mut vertices, mut known) = (Vec::new(), HashMap::new());
        let mut index = |corner: Point3| {
            *known.entry(<[f64; 3]>::from(corner).map(f64::to_bits)).or_insert_with(|| {
                vertices.push(corner);
                vertices.len() - 1
            })
        };
        let triangles = pieces.iter().map(|piece| piece.corners.map(&mut index)).collect();
        Mesh { vertices, triangles }
    }
}

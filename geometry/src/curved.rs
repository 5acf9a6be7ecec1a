//! Triangles with cubic Hermite edges, flattened by splitting each into four.

use std::collections::HashMap;

use crate::mesh::Mesh;
use crate::point3::Point3;

/// A triangle that is curved by normals at its corners, by tangents along its edges, or by both.
#[derive(Clone, Copy, Debug)]
pub struct CurvedTriangle {
    corners: [Point3; 3],
    normals: [Point3; 3],
    /// At the start and the end of the edge from each corner to the next, of length 1.
    tangents: [[Point3; 2]; 3],
    has_plain_means: bool,
}

/// The direction of `vector` once its part along the unit vector `axis` is gone.
fn across(vector: Point3, axis: Point3) -> Point3 {
    (vector - axis * axis.dot(vector)).unit()
}

impl CurvedTriangle {
    /// Edge `i` runs from corner `i` to the next. Its tangents are directions, and override the normals; with neither,
    /// it is straight. A missing normal is at right angles to the two tangents at its corner.
    pub fn new(corners: [Point3; 3], normals: [Option<Point3>; 3], tangents: [Option<[Point3; 2]>; 3]) -> Self {
        let tangents: [[Point3; 2]; 3] = std::array::from_fn(|i| {
            let chord = corners[(i + 1) % 3] - corners[i];
            match tangents[i] {
                Some(ends) => ends.map(|end| end.unit() * if end.dot(chord) < 0.0 { -1.0 } else { 1.0 }),
                None => [i, (i + 1) % 3].map(|end| across(chord, normals[end].unwrap_or_default().unit())),
            }
        });
        let normal = |i: usize| normals[i].unwrap_or_else(|| tangents[(i + 2) % 3][1].cross(tangents[i][0])).unit();
        Self { corners, normals: std::array::from_fn(normal), tangents, has_plain_means: false }
    }

    /// With the normal in an edge's middle the plain mean of its ends', and not made square to the edge there.
    #[must_use]
    pub fn with_plain_means(self) -> Self {
        Self { has_plain_means: true, ..self }
    }

    fn quarters(&self) -> [Self; 4] {
        // Each edge's middle: the point, the normal and the tangent.
        let middles: [[Point3; 3]; 3] = std::array::from_fn(|i| {
            let (from, to) = (self.corners[i], self.corners[(i + 1) % 3]);
            let [start, end] = self.tangents[i].map(|tangent| tangent * from.distance(to));
            let tangent = ((to - from) * 1.5 - (start + end) * 0.25).unit();
            [
                (from + to) * 0.5 + (start - end) * 0.125,
                across(
                    self.normals[i] + self.normals[(i + 1) % 3],
                    if self.has_plain_means { Point3::default() } else { tangent },
                ),
                tangent,
            ]
        });
        let inner =
            |from: usize, to: usize| [from, to].map(|end| across(middles[to][0] - middles[from][0], middles[end][1]));
        let at_corner = |i: usize| {
            let before = (i + 2) % 3;
            Self {
                corners: [self.corners[i], middles[i][0], middles[before][0]],
                normals: [self.normals[i], middles[i][1], middles[before][1]],
                tangents: [
                    [self.tangents[i][0], middles[i][2]],
                    inner(i, before),
                    [middles[before][2], self.tangents[before][1]],
                ],
                ..*self
            }
        };
        let centre = Self {
            corners: middles.map(|middle| middle[0]),
            normals: middles.map(|middle| middle[1]),
            tangents: [inner(0, 1), inner(1, 2), inner(2, 0)],
            ..*self
        };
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

//! Plain bodies, for models in which size, number or place is the point.

use cutcert_geometry::Point3;

use super::design::{Body, Face, Polyline, Surface};
use crate::random::{Random, snapped3};

pub(super) fn body(positions: Vec<Point3>, faces: Vec<Face>) -> Body {
    let positions = positions.into_iter().map(snapped3).collect();
    Body { positions, face_sets: vec![(Surface::default(), faces)], ..Body::default() }
}

pub(super) fn face(triangles: &[[usize; 3]]) -> Face {
    Face { triangles: triangles.to_vec(), ..Face::default() }
}

pub(super) fn somewhere(random: &mut Random) -> Point3 {
    [(); 3].map(|()| random.signed(10.0, 70.0)).into()
}

#[rustfmt::skip]
const BLOCK: [[usize; 3]; 12] = [
    [0, 2, 1], [1, 2, 3], [4, 5, 6], [5, 7, 6], [0, 1, 4], [1, 5, 4],
    [2, 6, 3], [3, 6, 7], [0, 4, 2], [2, 4, 6], [1, 3, 5], [3, 7, 5],
];

fn block_corners(corner: Point3, size: [f64; 3]) -> Vec<Point3> {
    let at = |bits: usize| Point3::from([0, 1, 2].map(|axis| size[axis] * ((bits >> axis) & 1) as f64));
    (0..8).map(|bits| corner + at(bits)).collect()
}

pub(super) fn block(corner: Point3, size: [f64; 3]) -> Body {
    body(block_corners(corner, size), vec![face(&BLOCK)])
}

pub(super) fn tetrahedron(corner: Point3, size: f64) -> Body {
    let corners = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.2, 0.0], [0.0, 0.0, 1.4]];
    let positions = corners.map(|offset| corner + Point3::from(offset) * size);
    body(positions.to_vec(), vec![face(&[[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]])])
}

pub(super) fn edges(lines: impl IntoIterator<Item = Vec<Point3>>) -> Body {
    let line = |points: Vec<Point3>| Polyline { points: points.into_iter().map(snapped3).collect(), line: None };
    Body { edge_sets: vec![(None, lines.into_iter().map(line).collect())], ..Body::default() }
}

/// A long foil and a grain, each a few tolerances thick, and an edge in steps below one.
pub(super) fn fine(random: &mut Random) -> Vec<Body> {
    let [foil, grain, start] = [(); 3].map(|()| somewhere(random));
    let steps = (0..12).map(|i| start + Point3::new(f64::from(i), f64::from(i % 2), 0.0) * 0.005);
    vec![
        block(Point3 { z: foil.z.round() - 0.012, ..foil }, [4100.0, 15.0, 0.024]),
        tetrahedron(grain, 0.025),
        edges([steps.collect()]),
    ]
}

/// A block, and as a body of its own the wall of a cavity in it, which faces inwards.
pub(super) fn hollowed(random: &mut Random) -> Vec<Body> {
    let corner = somewhere(random);
    let inner = block_corners(corner + Point3::new(6.0, 5.0, 4.0), [25.0, 18.0, 14.0]);
    vec![block(corner, [40.0, 30.0, 25.0]), body(inner, vec![face(&BLOCK.map(|[a, b, c]| [a, c, b]))])]
}

/// A flat sheet whose normals are all the same, a bent one with one front, and one that has each triangle once for either side.
pub(super) fn sheets(random: &mut Random) -> Vec<Body> {
    let mut bent = |triangles: &[[usize; 3]]| {
        let (corner, offsets) =
            (somewhere(random), [[0.0, 0.0, 0.0], [40.0, 0.0, 0.0], [0.0, 30.0, 0.0], [40.0, 30.0, 20.0]]);
        body(offsets.map(|offset| corner + offset.into()).to_vec(), vec![face(triangles)])
    };
    let flat = Body { normals: vec![Point3::new(0.0, 0.0, 1.0); 4], ..bent(&[[0, 1, 2]]) };
    vec![flat, bent(&[[0, 1, 2], [2, 1, 3]]), bent(&[[0, 1, 2], [2, 1, 3], [0, 2, 1], [2, 3, 1]])]
}

//! Mesh measures against closed forms and brute force.

use cutcert_geometry::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::seeded;

/// A cube of side 100 whose faces are grids of `cells` by `cells` squares.
fn cube(cells: usize) -> Mesh {
    let mut mesh = Mesh::default();
    for (axis, far) in (0..3).flat_map(|axis| [(axis, false), (axis, true)]) {
        for (i, j) in (0..cells).flat_map(|i| (0..cells).map(move |j| (i, j))) {
            let vertices = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)].map(|(u, v)| {
                let mut corner = [if far { cells } else { 0 }, u, v].map(|n| 100.0 * n as f64 / cells as f64);
                corner.rotate_right(axis);
                Point3::from(corner)
            });
            let triangles = if far { vec![[0, 1, 2], [0, 2, 3]] } else { vec![[0, 2, 1], [0, 3, 2]] };
            mesh.append(&Mesh { vertices: vertices.to_vec(), triangles });
        }
    }
    mesh
}

fn cloud(mesh: &Mesh, steps: u32) -> Vec<Point3> {
    let fractions =
        (0..=steps).flat_map(|i| (0..=steps - i).map(move |j| [i, j].map(|n| f64::from(n) / f64::from(steps))));
    fractions.flat_map(|[u, v]| mesh.corners().map(move |[a, b, c]| a + (b - a) * u + (c - a) * v)).collect()
}

fn soup() -> impl Strategy<Value = Mesh> {
    vec(prop::array::uniform3(prop::array::uniform3(0.0..1.0f64)), 1..4).prop_map(|triangles| Mesh {
        vertices: triangles.iter().flatten().map(|&corner| corner.into()).collect(),
        triangles: (0..triangles.len()).map(|i| [3 * i, 3 * i + 1, 3 * i + 2]).collect(),
    })
}

#[test]
fn a_cube_has_its_area_and_volume_even_in_a_mirror() {
    let mirrored = cube(3).transformed(Transform3::scale(-1.0));
    assert!(mirrored.is_closed());
    assert!((mirrored.area() - 6e4).abs() < 1e-6 && (mirrored.volume() - 1e6).abs() < 1e-6);
    let mut open = cube(1);
    open.triangles.pop();
    assert!(!open.is_closed());
}

#[test]
fn the_triangulation_does_not_matter() {
    let turn = Transform3::turn(0, 2, 0.7).then(Transform3::turn(1, 2, 0.2));
    let (a, b) = (cube(3).transformed(turn), cube(7).transformed(turn));
    assert!(surface_gap(&a, &b, 1e-5, 0.0).distance < 1e-9 && surface_gap(&b, &a, 1e-5, 0.0).distance < 1e-9);
}

#[test]
fn a_missing_face_is_found_between_the_vertices() {
    let mut open = cube(1);
    open.triangles.truncate(10);
    let gap = surface_gap(&cube(1), &open, 1e-3, 0.0);
    assert!((gap.distance - 50.0).abs() <= 1e-3 && gap.at.distance(Point3::new(50.0, 50.0, 100.0)) < 0.01);
    assert_eq!(surface_gap(&open, &Mesh::default(), 1e-3, 0.0).distance, f64::INFINITY);
}

#[test]
fn a_gap_beyond_the_interest_is_followed_only_as_long_as_the_patience_lasts() {
    // The rim of a foil 4 m long. Measured to a millionth, its ridge would take billions of points.
    let strip = |corners: [[f64; 3]; 4]| Mesh {
        vertices: corners.map(Point3::from).to_vec(),
        triangles: vec![[0, 1, 2], [0, 2, 3]],
    };
    let face = |z| strip([[0.0, 0.0, z], [4000.0, 0.0, z], [4000.0, 15.0, z], [0.0, 15.0, z]]);
    let rim = strip([[0.0, 0.0, 0.0], [4000.0, 0.0, 0.0], [4000.0, 0.0, 0.024], [0.0, 0.0, 0.024]]);
    let mut faces = face(0.0);
    faces.append(&face(0.024));
    let gap = surface_gap_within(&rim, &faces, 1e-6, 0.0, 0.0..0.01, 1000);
    assert!((0.01..=0.012).contains(&gap.distance), "{gap:?}");
}

#[test]
fn a_sheet_through_a_solid_is_measured_to_a_share_of_its_depth() {
    // Its furthest points form a long ridge, which no cut along an edge settles.
    let slab = cube(1).transformed(Transform3::new(
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 0.1]].map(Point3::from),
        Point3::default(),
    ));
    let corners = [[10.0, 10.0, 0.0], [90.0, 20.0, 10.0], [20.0, 90.0, 9.0]];
    let sheet = Mesh { vertices: corners.map(Point3::from).to_vec(), triangles: vec![[0, 1, 2]] };
    assert!((4.95..=5.0).contains(&surface_gap(&sheet, &slab, 1e-12, 0.01).distance));
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn surface_distance_agrees_with_brute_force(a in soup(), b in soup()) {
        let targets = cloud(&b, 60);
        let nearest = |p: &Point3| targets.iter().map(|q| p.distance(*q)).fold(f64::INFINITY, f64::min);
        let brute = cloud(&a, 40).iter().map(nearest).fold(0.0, f64::max);
        prop_assert!((surface_gap(&a, &b, 1e-4, 0.0).distance - brute).abs() < 0.02);
    }
}

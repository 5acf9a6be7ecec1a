//! Contact between triangles, the tree of boxes, and curved triangles.

use cutcert_geometry::{BoxTree, CurvedTriangle, Effort, Exhausted, Facet, Mesh, Point3};
use proptest::prelude::*;

fn facet(corners: [[f64; 3]; 3]) -> Facet {
    Facet::new(corners.map(Point3::from)).unwrap()
}

/// The widest gap between two triangles along any axis that could separate them; exact on a small grid.
fn gap(a: [Point3; 3], b: [Point3; 3]) -> f64 {
    let sides = |t: [Point3; 3]| [t[1] - t[0], t[2] - t[1], t[0] - t[2], (t[1] - t[0]).cross(t[2] - t[0])];
    let all = [sides(a), sides(b)].concat();
    let axes = all.iter().flat_map(|p| all.iter().map(|q| p.cross(*q))).filter(|axis| axis.length() > 0.0);
    let along = |axis: Point3| a.iter().flat_map(|p| b.map(|q| (q - *p).dot(axis))).fold(f64::INFINITY, f64::min);
    axes.map(along).fold(f64::NEG_INFINITY, f64::max)
}

fn grid_triangle() -> impl Strategy<Value = [Point3; 3]> {
    any::<[[u8; 3]; 3]>().prop_map(|corners| corners.map(|corner| corner.map(|step| f64::from(step % 4)).into()))
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(20_000))]
    #[test]
    fn contact_agrees_with_separating_axes(a in grid_triangle(), b in grid_triangle()) {
        let (Some(first), Some(second)) = (Facet::new(a), Facet::new(b)) else { return Ok(()) };
        if !a.iter().any(|corner| b.contains(corner)) {
            prop_assert_eq!(first.meets(&second), gap(a, b) <= 0.0);
        }
        if b.iter().any(|&corner| (a[1] - a[0]).cross(a[2] - a[0]).dot(corner - a[0]) != 0.0) {
            prop_assert_eq!(first.penetrates(&second), gap(a, b) < 0.0);
        }
    }
}

#[test]
fn neighbours_meet_only_if_they_fold_or_pierce() {
    let (o, x, y) = ([0.0; 3], [4.0, 0.0, 0.0], [0.0, 4.0, 0.0]);
    let floor = facet([o, x, y]);
    assert!(!floor.meets(&facet([x, o, [1.0, 1.0, 1e-30]])));
    assert!(floor.meets(&facet([x, o, [1.0, 1.0, 0.0]])));
    assert!(floor.meets(&facet([o, [1.0, 1.0, 1.0], [1.0, 1.0, -1.0]])));
    assert!(!floor.meets(&facet([o, [1.0, 1.0, 1.0], [1.0, 2.0, 1.0]])));
    assert!(floor.penetrates(&floor) && !floor.penetrates(&facet([o, y, x])));
}

#[test]
fn the_tree_finds_each_pair_once_or_gives_up() {
    let at = |step: u32| Point3::new(f64::from(step * 37 % 500), 0.0, 0.0);
    let tree = BoxTree::new((0..500).map(|i| (i, (at(i), at(i) + Point3::new(2.0, 1.0, 1.0)))));
    let mut count = 0;
    tree.pairs(&mut Effort(u64::MAX), |_, _| count += 1).unwrap();
    assert_eq!(count, 499 + 498);
    assert_eq!(tree.pairs(&mut Effort(100), |_, _| ()), Err(Exhausted));
}

fn icosahedron() -> Vec<[Point3; 3]> {
    let golden = 1.0_f64.midpoint(5.0_f64.sqrt());
    let turns = |(a, b)| [Point3::new(0.0, a, b), Point3::new(a, b, 0.0), Point3::new(b, 0.0, a)];
    let points: Vec<_> =
        [(1.0, golden), (1.0, -golden), (-1.0, golden), (-1.0, -golden)].into_iter().flat_map(turns).collect();
    let triples = (0..12).flat_map(|i| (0..i).flat_map(move |j| (0..j).map(move |k| [i, j, k])));
    let faces =
        triples.map(|triple| triple.map(|i| points[i])).filter(|t| (0..3).all(|i| t[i].distance(t[(i + 1) % 3]) < 2.1));
    faces.map(|[a, b, c]| if a.cross(b).dot(c) > 0.0 { [a, b, c] } else { [a, c, b] }.map(Point3::unit)).collect()
}

/// GOST R 57591-2017, table B.4: half the spread of the radius over the corners and centres of a unit sphere's facets.
#[test]
fn subdivision_to_depth_4_gives_the_published_errors() {
    let mut faces = icosahedron();
    for (count, flat, curved, last_digit) in
        [(20, 0.102673, 0.006777, 1e-6), (80, 0.032914, 0.000788, 1e-6), (320, 0.008877, 8.28e-5, 1e-7)]
    {
        let error = |depth| {
            let mut mesh = Mesh::default();
            for &face in &faces {
                mesh.append(&CurvedTriangle::new(face, face.map(Some), [None; 3]).flattened(depth));
            }
            assert!(mesh.is_closed());
            assert_eq!([0.0, -2.0].map(|x| mesh.winding_number(Point3::new(x, 0.0, 0.0))), [1, 0]);
            let radii =
                || mesh.corners().flat_map(|[a, b, c]| [a, b, c, (a + b + c) * (1.0 / 3.0)]).map(Point3::length);
            (radii().fold(0.0, f64::max) - radii().fold(2.0, f64::min)) / 2.0
        };
        assert_eq!(faces.len(), count);
        assert!((error(0) - flat).abs() <= 0.5e-6, "{count} flat: {}", error(0));
        assert!((error(4) - curved).abs() <= last_digit / 2.0, "{count} curved: {}", error(4));
        let split = |&[a, b, c]: &[Point3; 3]| {
            let [ab, bc, ca] = [a + b, b + c, c + a].map(Point3::unit);
            [[a, ab, ca], [b, bc, ab], [c, ca, bc], [ab, bc, ca]]
        };
        faces = faces.iter().flat_map(split).collect();
    }
}

#[test]
fn two_threads_find_each_pair_of_a_large_tree_once() {
    let count = 30_000;
    let corner = |i: u32| Point3::new(f64::from(i), 0.0, 0.0);
    let tree = BoxTree::new((0..count).map(|i| (i, (corner(i), corner(i + 1)))));
    let (shares, searched) =
        tree.gather_pairs(&mut Effort(u64::MAX / 2), |found: &mut Vec<_>, a, b| found.push((a, b)));
    let mut pairs = shares.concat();
    pairs.sort_unstable();
    assert_eq!((shares.len(), searched), (2, Ok(())));
    assert_eq!(pairs, (1..count).map(|i| (i - 1, i)).collect::<Vec<_>>());
}

//! Curves, distance, containment and offset against brute force and closed forms.

use std::f64::consts::PI;

use cutcert_geometry::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::{brute_distance, dense, point, seeded};

fn figure() -> impl Strategy<Value = Vec<Polyline>> {
    vec(vec(point(10.0), 1..7), 1..4)
}

fn brute_hausdorff(a: &[Polyline], b: &[Polyline], step: f64) -> f64 {
    let one_way = |a, b| dense(a, step).into_iter().map(|p| brute_distance(p, b)).fold(0.0, f64::max);
    one_way(a, b).max(one_way(b, a))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn distance_agrees_with_brute_force(a in figure(), b in figure()) {
        let (measured, brute) = (hausdorff(&a, &b, 1e-4), brute_hausdorff(&a, &b, 0.004));
        prop_assert!(measured >= brute - 1e-4 - 1e-9 && measured <= brute + 0.002 + 1e-9, "{measured} against {brute}");
    }

    #[test]
    fn distance_agrees_with_brute_force_on_nearly_equal_curves(line in vec(point(3.0), 2..5), noise in vec(point(0.05), 64)) {
        let a = vec![line];
        let b = vec![dense(&a, 0.7).iter().zip(noise.iter().cycle()).map(|(&p, &by)| p + by).collect()];
        let (measured, brute) = (hausdorff(&a, &b, 1e-4), brute_hausdorff(&a, &b, 0.001));
        prop_assert!(measured >= brute - 1e-4 - 1e-9 && measured <= brute + 0.0005 + 1e-9, "{measured} against {brute}");
    }

    #[test]
    fn direction_order_and_splitting_do_not_matter(a in figure()) {
        let mut b: Vec<Polyline> = a.iter().filter(|line| line.len() == 1).cloned().collect();
        for pair in a.iter().flat_map(|line| line.windows(2)) {
            let middle = pair[0].lerp(pair[1], 0.37);
            b.splice(0..0, [vec![pair[1], middle], vec![pair[0], middle]]);
        }
        prop_assert!(hausdorff(&a, &b, 1e-6) < 1e-9);
    }

    #[test]
    fn arcs_have_the_radius_length_and_side_of_their_bulge(from in point(50.0), to in point(50.0), bulge in -8.0..8.0f64) {
        prop_assume!(from.distance(to) > 1.0 && bulge.abs() > 1e-3);
        let half = from.distance(to) / 2.0;
        let radius = half * (1.0 + bulge * bulge) / (2.0 * bulge);
        let centre = from.lerp(to, 0.5) + (to - from).unit().left() * (bulge * half - radius);
        let points = Path::new(from).arc_to(bulge, to).flatten(1e-4).unwrap();
        prop_assert!((length(&points) - 4.0 * bulge.atan() * radius).abs() < 1e-3);
        for pair in points.windows(2) {
            prop_assert!((pair[1].distance(centre) - radius.abs()).abs() < 1e-7);
            prop_assert!(radius.abs() - pair[0].lerp(pair[1], 0.5).distance(centre) <= 1e-4 + 1e-9);
        }
    }

    #[test]
    fn beziers_follow_their_bernstein_polynomial(polygon in vec(point(10.0), 3..12)) {
        let degree = polygon.len() - 1;
        let bernstein = |t: f64| {
            let mut binomial = 1.0;
            polygon.iter().enumerate().fold(Point::default(), |sum, (i, &control)| {
                let weight = binomial * t.powi(i as i32) * (1.0 - t).powi((degree - i) as i32);
                binomial *= (degree - i) as f64 / (i + 1) as f64;
                sum + control * weight
            })
        };
        let exact: Polyline = (0..=4000).map(|i| bernstein(f64::from(i) / 4000.0)).collect();
        let path = Path::new(polygon[0]).bezier_to(polygon[1..degree].to_vec(), polygon[degree]);
        prop_assert!(path.segments[0].point_at(path.start, 0.3).distance(bernstein(0.3)) < 1e-9);
        prop_assert!(hausdorff(&[path.flatten(0.01).unwrap()], &[exact], 1e-4) <= 0.0101);
    }

    #[test]
    fn excursion_agrees_with_brute_force(radii in vec(3.0..10.0f64, 5..12), line in vec(point(9.0), 1..5)) {
        let corner = |i: usize| Point::polar(2.0 * PI * i as f64 / radii.len() as f64) * radii[i];
        let star: Polyline = (0..radii.len()).chain([0]).map(corner).collect();
        // A star is the union of the triangles between its centre and its sides.
        let inside = |p: Point| star.windows(2).any(|s| s[0].cross(p) >= 0.0 && p.cross(s[1]) >= 0.0 && (s[1] - s[0]).cross(p - s[0]) >= 0.0);
        let outside = dense(std::slice::from_ref(&line), 0.004).into_iter().filter(|&p| !inside(p));
        let brute = outside.map(|p| brute_distance(p, std::slice::from_ref(&star))).fold(0.1, f64::max);
        let measured = Region::new(vec![star.clone()]).excursion(&line, 0.1, 1e-4).map_or(0.1, |found| found.1);
        prop_assert!((measured - brute).abs() < 0.0022, "{measured} against {brute}");
    }
}

#[test]
fn the_worst_spot_may_lie_between_vertices() {
    let whole = vec![vec![Point::new(0.0, 0.0), Point::new(10.0, 0.0)]];
    let ends =
        vec![vec![Point::new(0.0, 0.0), Point::new(1.0, 0.0)], vec![Point::new(6.0, 0.0), Point::new(10.0, 0.0)]];
    assert!((hausdorff(&whole, &ends, 1e-6) - 2.5).abs() <= 1e-6);
    assert_eq!(hausdorff(&whole, &[], 1e-6), f64::INFINITY);
}

#[test]
fn crossing_is_found_but_touching_is_not() {
    let line = |points: &[[f64; 2]]| vec![points.iter().map(|&p| Point::from(p)).collect::<Polyline>()];
    assert_eq!(self_crossing(&line(&[[0., 0.], [2., 2.], [2., 0.], [0., 2.], [0., 0.]])), Some(Point::new(1.0, 1.0)));
    assert_eq!(self_crossing(&line(&[[0., 0.], [4., 0.], [4., 2.], [2., 0.], [0., 2.], [0., 0.]])), None);
}

#[test]
fn absurd_curves_are_refused() {
    let start = || Path::new(Point::default());
    assert_eq!(start().line_to(Point::new(1e30, 0.0)).flatten(0.1), Err(FlattenError::TooFar));
    assert_eq!(start().arc_to(1e30, Point::new(1.0, 0.0)).flatten(0.1), Err(FlattenError::TooFar));
    assert_eq!(start().arc_to(1.0, Point::new(1e6, 0.0)).flatten(1e-12), Err(FlattenError::TooDetailed));
    assert_eq!(
        start().bezier_to(vec![Point::default(); 6000], Point::default()).flatten(0.1),
        Err(FlattenError::DegreeTooHigh)
    );
}

#[test]
fn an_arc_that_rounding_closes_is_still_a_circle() {
    let arc = Path::new(Point::default()).arc_to(2e13, Point::new(1e-12, 0.0));
    let moved = arc.transformed(Transform::shift(Point::new(1e6, 0.0)));
    assert!((length(&moved.flatten(1e-5).unwrap()) - 10.0 * PI).abs() < 1e-3);
}

#[test]
fn a_high_degree_uses_up_the_work_sooner() {
    let curve = |degree: u32| {
        let controls = (1..degree).map(|i| Point::polar(f64::from(i) / f64::from(degree) * 6.0) * 1e6).collect();
        Path::new(Point::default()).bezier_to(controls, Point::new(1.0, 0.0))
    };
    assert!(flatten_all(&vec![curve(3); 3], 1e-4).is_ok());
    assert_eq!(flatten_all(&vec![curve(100); 3], 1e-4), Err(FlattenError::TooDetailed));
}

//! The tool's path against brute force, closed forms and another library.

use std::f64::consts::{PI, SQRT_2};

use cavalier_contours::polyline::{PlineSource, PlineSourceMut};
use cutcert_geometry::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::common::{brute_distance, point, seeded};

/// Corners on a grid of the tool's width, so that the path doubles back, overlaps itself and just fits the tool.
fn tangle() -> impl Strategy<Value = Path> {
    let bulge = select(vec![0.0, 0.0, 1.0, -1.0, SQRT_2 - 1.0]);
    let step = (0..4u8, 0..4u8, bulge, proptest::option::weighted(0.3, vec(point(8.0), 2)));
    (vec(step, 2..7), any::<bool>()).prop_map(|(steps, is_closed)| {
        let path = steps.into_iter().fold(Path::new(Point::new(0.0, 0.0)), |path, (x, y, bulge, controls)| {
            let to = Point::new(x.into(), y.into()) * 1.2;
            if let Some(controls) = controls { path.bezier_to(controls, to) } else { path.arc_to(bulge, to) }
        });
        if is_closed { path.line_to(Point::new(0.0, 0.0)) } else { path }
    })
}

fn through(points: &[[f64; 2]]) -> Path {
    Path::from_points(&points.iter().map(|&[x, y]| Point::new(x, y)).collect::<Vec<_>>()).unwrap()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn an_offset_keeps_its_distance_and_side(radii in vec(20.0..40.0f64, 4..9), bulge in -0.2..0.2f64, distance in -3.0..3.0f64) {
        prop_assume!(distance.abs() > 0.05);
        let corner = |i: usize| Point::polar(2.0 * PI * i as f64 / radii.len() as f64) * radii[i];
        let path = (1..radii.len()).chain([0]).fold(Path::new(corner(0)), |path, i| path.arc_to(bulge, corner(i)));
        let outline = vec![path.flatten(1e-3).unwrap()];
        let beside = flatten_all(&offset(&path, distance, 1e-4).unwrap(), 0.01).unwrap();
        prop_assert_eq!(beside.len(), 1);
        prop_assert!(beside[0][0].distance(*beside[0].last().unwrap()) < 1e-6);
        let region = Region::new(outline.clone());
        for &p in &beside[0] {
            prop_assert!((brute_distance(p, &outline) - distance.abs()).abs() < 2e-3);
            prop_assert_eq!(region.contains(p), distance > 0.0);
        }
    }

    #[test]
    fn an_ordinary_offset_agrees_with_cavalier_contours(corners in vec((8.0..40.0f64, -0.3..0.3f64), 4..9), distance in 0.1..3.0f64, side in select(vec![-1.0, 1.0])) {
        let corner = |i: usize| Point::polar(2.0 * PI * (i % corners.len()) as f64 / corners.len() as f64) * corners[i % corners.len()].0;
        let path = (0..corners.len()).fold(Path::new(corner(0)), |path, i| path.arc_to(corners[i].1, corner(i + 1)));
        prop_assume!(self_crossing(&[path.flatten(1e-3).unwrap()]).is_none());
        // Its bulge is positive to the right.
        let mut contour = cavalier_contours::polyline::Polyline::new_closed();
        for (i, (_, bulge)) in corners.iter().enumerate() {
            contour.add(corner(i).x, corner(i).y, -bulge);
        }
        let theirs: Vec<Path> = contour.parallel_offset(side * distance).iter().map(|parallel| {
            let start = Path::new(Point::new(parallel.at(0).x, parallel.at(0).y));
            parallel.iter_segments().fold(start, |path, (from, to)| path.arc_to(-from.bulge, Point::new(to.x, to.y)))
        }).collect();
        let ours = offset(&path, side * distance, 1e-5).unwrap();
        prop_assert_eq!(ours.len(), theirs.len());
        prop_assert!(hausdorff(&flatten_all(&ours, 1e-4).unwrap(), &flatten_all(&theirs, 1e-4).unwrap(), 1e-4) < 2e-3);
    }

    #[test]
    fn no_stretch_of_a_tangle_is_lost_or_cut_into(path in tangle(), distance in select(vec![-0.6f64, 0.6])) {
        let outline = vec![path.flatten(2e-4).unwrap()];
        let beside = flatten_all(&offset(&path, distance, 2e-4).unwrap(), 1e-3).unwrap();
        for &p in beside.iter().flatten().step_by(5) {
            prop_assert!((brute_distance(p, &outline) - distance.abs()).abs() < 1e-3, "{p}");
        }
        for pair in outline[0].windows(2).step_by(outline[0].len() / 40 + 1).filter(|pair| pair[0] != pair[1]) {
            let aside = |by: f64| pair[0].lerp(pair[1], 0.5) + (pair[1] - pair[0]).unit().left() * by;
            let has_room = brute_distance(aside(1.1 * distance), &outline) > 1.1 * distance.abs() - 1e-9;
            prop_assert!(!has_room || brute_distance(aside(distance), &beside) < 0.03, "{}", aside(distance));
        }
    }
}

#[test]
fn a_circle_runs_counter_clockwise_so_its_left_is_inside() {
    let circle = Path::circle(Point::new(5.0, 0.0), Point::new(-5.0, 0.0));
    let inner = flatten_all(&offset(&circle, 1.0, 1e-4).unwrap(), 1e-5).unwrap();
    assert!((length(&inner[0]) - 8.0 * PI).abs() < 1e-3);
    assert!(offset(&circle, 6.0, 1e-4).unwrap().is_empty());
}

#[test]
fn the_tool_goes_round_a_slit_and_corners_stay_arcs() {
    let [beside] = &offset(&through(&[[0.1, 0.2], [3.1, 4.2], [0.1, 0.2]]), 0.5, 1e-4).unwrap()[..] else { panic!() };
    assert_eq!((beside.segments.len(), beside.start), (4, beside.end()));
    assert!((length(&beside.flatten(1e-6).unwrap()) - 10.0 - PI).abs() < 1e-4);
}

#[test]
fn nearly_straight_arcs_are_as_good_as_lines() {
    for bulge in (4..16).flat_map(|power| [0.1f64.powi(power), -0.1f64.powi(power)]) {
        let corners = [[30.0, 40.0], [-10.0, 70.0], [-40.0, 30.0], [0.0, 0.0]].map(|[x, y]| Point::new(x, y));
        let square = corners.into_iter().fold(Path::new(corners[3]), |path, to| path.arc_to(bulge, to));
        for (distance, around) in [(0.5, 196.0), (-0.5, 200.0 + PI)] {
            let beside = flatten_all(&offset(&square, distance, 2e-4).unwrap(), 1e-5).unwrap();
            assert!(beside.len() == 1 && (length(&beside[0]) - around).abs() < 0.01, "{bulge} at {distance}");
        }
    }
}

#[test]
fn a_narrow_neck_and_a_needle_leave_closed_loops_and_no_crumbs() {
    let neck = through(&[[0.0, 0.0], [9.0, 4.6], [18.0, 0.0], [18.0, 10.0], [9.0, 5.4], [0.0, 10.0], [0.0, 0.0]]);
    let needle = through(&[[0.0, 0.0], [20.0, 0.0], [0.0, 999_999.0], [0.0, 0.0]]);
    for (path, count) in [(neck, 2), (needle, 1)] {
        let loops = offset(&path, 0.6, 2e-4).unwrap();
        assert_eq!(loops.iter().map(|outline| outline.start == outline.end()).collect::<Vec<_>>(), vec![true; count]);
    }
}

#[test]
fn boundless_work_and_tools_are_refused() {
    let scribble: Vec<[f64; 2]> = (0..2_000_000).map(|i| [f64::from(i % 2), f64::from(i) * 1e-6]).collect();
    assert_eq!(offset(&through(&scribble), 0.6, 2e-4), Err(FlattenError::TooDetailed));
    for distance in [f64::NAN, 1e300] {
        assert_eq!(offset(&through(&scribble[..2]), distance, 2e-4), Err(FlattenError::TooFar));
    }
}

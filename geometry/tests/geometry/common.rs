//! What the property tests share.

use cutcert_geometry::{Point, Polyline};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(5115), failure_persistence: None, ..Config::default() }
}

pub fn point(reach: f64) -> impl Strategy<Value = Point> {
    (-reach..reach, -reach..reach).prop_map(|(x, y)| Point::new(x, y))
}

/// Points no more than `step` apart, all along `figure`.
pub fn dense(figure: &[Polyline], step: f64) -> Vec<Point> {
    let mut points: Vec<Point> = figure.iter().map(|line| line[0]).collect();
    for pair in figure.iter().flat_map(|line| line.windows(2)) {
        let count = (pair[0].distance(pair[1]) / step).ceil().max(1.0);
        points.extend((1..=count as usize).map(|i| pair[0].lerp(pair[1], i as f64 / count)));
    }
    points
}

/// Written without the library's own projection, so that it checks that too.
pub fn brute_distance(p: Point, figure: &[Polyline]) -> f64 {
    let to_ends = figure.iter().flatten().map(|q| (p.x - q.x).hypot(p.y - q.y));
    let to_sides = figure.iter().flat_map(|line| line.windows(2)).filter_map(|pair| {
        let (a, b) = (pair[0], pair[1]);
        let beside = (p - a).dot(b - a) > 0.0 && (p - b).dot(a - b) > 0.0;
        beside.then(|| ((b - a).cross(p - a) / a.distance(b)).abs())
    });
    to_ends.chain(to_sides).fold(f64::INFINITY, f64::min)
}

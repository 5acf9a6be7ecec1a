//! Free placement: a correct drawing passes wherever it lies, and a wrong one nowhere.

use std::f64::consts::TAU;

use cutcert_geometry::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::common::{point, seeded};

const TOLERANCE: f64 = 0.1;

fn placement() -> impl Strategy<Value = Transform> {
    (0.0..TAU, point(2000.0)).prop_map(|(turn, shift)| Transform::turn(turn).then(Transform::shift(shift)))
}

fn ring(count: u32, start: f64, radius: impl Fn(f64) -> f64) -> Polyline {
    let angles = (0..count).chain([0]).map(|i| (start + TAU * f64::from(i) / f64::from(count)) % TAU);
    angles.map(|angle| Point::polar(angle) * radius(angle)).collect()
}

fn blob(waves: &[f64], angle: f64) -> f64 {
    let wave = |(i, size): (usize, &f64)| size * ((i + 2) as f64 * angle + (i * i) as f64).sin();
    80.0 + waves.iter().enumerate().map(wave).sum::<f64>()
}

fn hole(centre: Point, radius: f64) -> Polyline {
    ring(48, 0.0, |_| radius).into_iter().map(|p| p + centre).collect()
}

fn deviation(wanted: Vec<Polyline>, drawn: &[Polyline], moved: Transform) -> f64 {
    let mut layer = Layer::default();
    layer.features = vec![vec![wanted]];
    layer.drawn = drawn.iter().map(|line| line.iter().map(|&p| moved.apply(p)).collect()).collect();
    let layers = [layer];
    let overlay = Overlay::new(&layers);
    overlay.deviations(align(&overlay, TOLERANCE, 5e-4), 5e-4)[0].distance
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_piece_passes_at_any_turn(waves in vec(-12.0..12.0f64, 4), start in 0.0..TAU, moved in placement()) {
        let drawn = ring(700, start, |a| blob(&waves, a));
        prop_assert!(deviation(vec![ring(900, 0.0, |a| blob(&waves, a))], &[drawn], moved) <= TOLERANCE);
    }

    #[test]
    fn lopsided_error_just_inside_the_tolerance_passes(waves in vec(-8.0..8.0f64, 4), turn in 0.0..TAU, moved in placement()) {
        // A least-squares fit follows the majority and pushes the short stretch out of tolerance.
        let wanted = ring(600, 0.0, |a| blob(&waves, a));
        let error = |i: usize| Point::polar(turn) * if (100..130).contains(&i) { -0.095 } else { 0.095 };
        let drawn: Polyline = wanted.iter().enumerate().map(|(i, &p)| p + error(i)).collect();
        prop_assert!(deviation(vec![wanted], &[drawn], moved) <= TOLERANCE);
    }

    #[test]
    fn a_disc_is_turned_by_its_one_small_hole(centre in point(40.0), moved in placement()) {
        let piece = vec![ring(720, 0.0, |_| 100.0), hole(centre, 0.5)];
        prop_assert!(deviation(piece.clone(), &piece, moved) <= TOLERANCE);
    }

    #[test]
    fn a_disc_is_turned_by_one_tiny_notch(at in 0.1..6.0f64, depth in 0.25..2.0f64, start in 0.0..TAU, moved in placement()) {
        let radius = |a: f64| 60.0 - depth * (1.0 - ((a - at) / 0.03).abs()).max(0.0);
        prop_assert!(deviation(vec![ring(3000, 0.0, radius)], &[ring(3300, start, radius)], moved) <= TOLERANCE);
    }

    #[test]
    fn a_nearly_round_piece_passes(waves in vec(-0.3..0.3f64, 6), start in 0.0..TAU, moved in placement()) {
        let drawn = ring(150, start, |a| blob(&waves, a));
        prop_assert!(deviation(vec![ring(900, 0.0, |a| blob(&waves, a))], &[drawn], moved) <= TOLERANCE);
    }

    #[test]
    fn a_nearly_symmetric_piece_passes(lobes in 2..24u32, odd in 0.25..1.0f64, moved in placement()) {
        let lobe_at = |i: u32| Point::polar(TAU * f64::from(i) / f64::from(lobes));
        let mut piece = vec![ring(1440, 0.0, |a| 70.0 + 5.0 * (f64::from(lobes) * a).cos())];
        piece.extend((0..lobes).map(|i| hole(lobe_at(i) * 50.0, if i == 0 { 2.0 + odd } else { 2.0 })));
        prop_assert!(deviation(piece.clone(), &piece, moved) <= TOLERANCE);
    }

    #[test]
    fn mirrored_or_scaled_pieces_fail(waves in vec(4.0..12.0f64, 4), moved in placement()) {
        let piece = vec![ring(400, 0.0, |a| blob(&waves, a))];
        for wrong in [Transform::MIRROR, Transform::scale(1.003, 1.003)] {
            prop_assert!(deviation(piece.clone(), &piece, wrong.then(moved)) > TOLERANCE);
        }
    }

    #[test]
    fn a_local_fault_is_shown_at_its_true_size(waves in vec(4.0..12.0f64, 4), moved in placement()) {
        let outline = ring(400, 0.0, |a| blob(&waves, a));
        let drawn = [outline.clone(), hole(Point::new(13.0, 0.0), 2.0)];
        let measured = deviation(vec![outline, hole(Point::new(10.0, 0.0), 2.0)], &drawn, moved);
        prop_assert!((measured - 3.0).abs() < 0.05, "{measured}");
    }
}

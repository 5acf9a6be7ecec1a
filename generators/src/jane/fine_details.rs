//! Details that a reader loses if it tidies geometry up. Each fits a box of 44 by 14 millimetres around the origin.

use cutcert_formats::Side;
use cutcert_geometry::Point;

use super::design::WorkPath;
use super::notches::{self, Notch};
use super::strokes::{at, closed, dashed, lines, open};
use super::tract::{Curve, LINE, Tract};
use super::traits::Fine;
use crate::random::Random;

pub(super) fn draw(fine: Fine, random: &mut Random) -> Vec<WorkPath> {
    let (reach, rise) = (random.between(12.0, 16.0), random.between(4.0, 5.5));
    vec![match fine {
        Fine::NeedleHole => {
            let across = at(random.between(0.17, 0.2), 0.0);
            closed("closedPath", "cut", vec![(Curve::Circle, -across), (Curve::Break, across)])
        }
        Fine::ShortSteps => {
            // The finer steps show only at the level `vector`.
            let corners: Vec<Point> = stairs(at(-8.0, -3.0), 0.25).chain(stairs(at(6.0, -1.0), 0.05)).collect();
            open("cut", at(-reach, -3.0), corners.into_iter().map(|corner| (LINE, corner)).collect())
        }
        Fine::ShortDashes => {
            dashed("cut", (0..8).map(|i| f64::from(i) * 0.7).map(|x| [at(x, rise), at(x + 0.3, rise)]))
        }
        Fine::Flap => open("cut", at(-0.2, -5.0), vec![(Curve::Arc(10.0 * rise), at(0.2, -5.0))]),
        Fine::NearCircle => open("cut", at(-0.02, -5.0), vec![(Curve::Arc(80.0 * rise), at(0.02, -5.0))]),
        Fine::Spur => {
            let corners = [[-6.0, -3.0], [-6.0, rise], [-6.0, -3.0], [reach, -3.0], [4.0, -3.0], [4.0, rise]];
            open("cut", at(-reach, -3.0), lines(&corners))
        }
        Fine::Twins => {
            let bow = |action, bulge| open(action, at(-reach, 0.0), vec![(Curve::Arc(bulge), at(reach, 1.0))]);
            return vec![bow("mark", 0.3), bow("etch", 0.3), bow("mark", -0.3)];
        }
        Fine::TabbedWindow => {
            let half = |sign: f64| {
                let corners = [[reach, -rise], [reach, rise], [1.0, rise]].map(|[x, y]| [sign * x, sign * y]);
                [lines(&corners), vec![(Curve::Break, at(-1.0, rise) * sign)]].concat()
            };
            closed("closedPath", "cut", [half(1.0), half(-1.0)].concat())
        }
        Fine::Jump => {
            let tracts = vec![
                Tract::new(at(-reach, -rise), lines(&[[-4.0, rise]])),
                Tract::new(at(-4.0, rise), vec![(Curve::Break, at(4.0, rise))]),
                Tract::new(at(4.0, rise), lines(&[[reach, -rise]])),
            ];
            WorkPath::new("openPath", "cut", tracts)
        }
        Fine::Loops => {
            let (first, second) = (at(-6.0, -5.0), at(8.0, -5.0));
            let tracts = vec![
                Tract::new(at(-20.0, -5.0), vec![(LINE, first)]),
                Tract::new(first, vec![(Curve::Bezier(vec![at(6.0, 2.0 * rise), at(-18.0, 2.0 * rise)]), first)]),
                Tract::new(first, vec![(LINE, second)]),
                Tract::new(second, vec![(LINE, at(8.0, rise)), (LINE, second)]),
                Tract::new(second, vec![(LINE, at(20.0, -5.0))]),
            ];
            WorkPath::new("openPath", "cut", tracts)
        }
        Fine::NotchedWindow => {
            let pair = vec![Notch::reference(Side::Right, 0.0, random), Notch::symbolic(Side::Left, false, random)];
            let mut tracts = notches::edge(at(-20.0, -2.5), at(20.0, -2.5), pair);
            tracts.push(Tract::new(at(20.0, -2.5), lines(&[[reach, 6.5], [-20.0, 6.5], [-20.0, -2.5]])));
            WorkPath::new("closedPath", "cut", tracts)
        }
        Fine::OddBeziers => return odd_beziers(reach, rise),
    }]
}

fn stairs(foot: Point, step: f64) -> impl Iterator<Item = Point> {
    (0..=16_u32).map(move |i| foot + at(f64::from(i / 2), f64::from(i.div_ceil(2))) * step)
}

fn odd_beziers(reach: f64, rise: f64) -> Vec<WorkPath> {
    let curve = |action, from, controls: &[Point], to| open(action, from, vec![(Curve::Bezier(controls.to_vec()), to)]);
    let (high, low) = (at(-4.0, 1.5 * rise), at(4.0, -1.5 * rise));
    let mut overshooting = curve("cut", at(-20.0, 6.5), &[at(2.0 * reach, 6.5), at(2.0 * reach, 6.5)], at(0.0, 6.5));
    // Samples must come close to the point where it turns back.
    overshooting.tracts[0].sampling = Some(0.01);
    vec![
        curve("mark", at(-20.0, -6.0), &[high, high, low, low], at(20.0, 2.0)),
        curve("etch", at(-reach, 0.0), &[high, low], at(reach, 0.0)),
        overshooting,
    ]
}

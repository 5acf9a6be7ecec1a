//! What goes inside a piece. Each detail fits a box of 44 by 14 millimetres around the origin.
//!
//! Each is drawn so that mishandling the feature that it shows moves the cut by a millimetre or more.

use cutcert_geometry::Point;

use super::design::WorkPath;
use super::tract::{Curve, LINE, Meaning, Tract};
use super::traits::Detail;
use crate::random::Random;

const fn at(x: f64, y: f64) -> Point {
    Point::new(x, y)
}

fn open(action: &str, from: Point, steps: Vec<(Curve, Point)>) -> WorkPath {
    WorkPath::new("openPath", action, vec![Tract::new(from, steps)])
}

/// A closed path that starts where its last step ends.
fn closed(kind: &str, action: &str, steps: Vec<(Curve, Point)>) -> WorkPath {
    WorkPath::new(kind, action, vec![Tract::new(steps[steps.len() - 1].1, steps)])
}

/// Ends the path's one tract after its first step, and starts another.
fn in_two(mut path: WorkPath) -> WorkPath {
    let rest = path.tracts[0].steps.split_off(1);
    path.tracts.push(Tract::new(path.tracts[0].to(), rest));
    path
}

fn lines(points: &[[f64; 2]]) -> Vec<(Curve, Point)> {
    points.iter().map(|&point| (LINE, point.into())).collect()
}

fn hole(radius: f64, random: &mut Random) -> WorkPath {
    let (centre, across) = (at(random.between(-12.0, 12.0), 0.0), Point::polar(random.between(0.0, 6.0)) * radius);
    closed("closedPath", "cut", vec![(Curve::Circle, centre - across), (Curve::Break, centre + across)])
}

/// Large and small holes in turn, along a shallow curve.
fn brogue(order: [usize; 7], random: &mut Random) -> WorkPath {
    let (large, small) = (random.between(1.8, 2.3), random.between(0.8, 1.1));
    let mut steps = Vec::new();
    for i in order {
        let x = 6.0 * (i as f64 - 3.0);
        let (centre, across) = (at(x, 2.0 - x * x / 90.0), at(0.0, if i % 2 == 0 { large } else { small }));
        steps.extend([(Curve::Break, centre - across), (Curve::Circle, centre + across)]);
    }
    open("cut", steps.remove(0).1, steps)
}

fn quality(left: f64, right: f64, quality: [bool; 2]) -> WorkPath {
    let steps = vec![
        (LINE, at(right, -6.0)),
        (Curve::Arc(-0.3), at(right, 6.0)),
        (LINE, at(left, 6.0)),
        (LINE, at(left, -6.0)),
    ];
    WorkPath { quality: Some(quality), ..closed("area", "quality", steps) }
}

fn lettering(text: String, upside_down: bool, random: &mut Random) -> WorkPath {
    let turn = if upside_down { -1.0 } else { 1.0 };
    let mut path =
        open("mark", at(-20.0, -5.0) * turn, vec![(Curve::Break, at(20.0, random.between(-6.0, -3.0)) * turn)]);
    let meaning = Some(Meaning::Text { text, height: random.between(6.0, 9.0) });
    path.tracts[0] = Tract { meaning, sampling: None, has_vector: false, ..path.tracts[0].clone() };
    path
}

pub(super) fn draw(detail: Detail, random: &mut Random) -> Vec<WorkPath> {
    let (reach, rise) = (random.between(12.0, 16.0), random.between(4.0, 5.5));
    let number = random.whole(100, 999);
    let wave = |degree: usize| {
        let control = |i: usize| {
            at(40.0 * i as f64 / degree as f64 - 20.0, [1.2, -1.2, -1.0, 1.1][(i - 1) / (1 + degree / 8) % 4] * rise)
        };
        open("mark", at(-20.0, -3.0), vec![(Curve::Bezier((1..degree).map(control).collect()), at(20.0, -1.0))])
    };
    let with = |mut path: WorkPath, change: &dyn Fn(&mut Tract)| {
        change(&mut path.tracts[0]);
        path
    };
    vec![match detail {
        Detail::Eyelet => hole(rise, random),
        Detail::PinHole => hole(rise / 10.0, random),
        Detail::BrogueRow => brogue([0, 1, 2, 3, 4, 5, 6], random),
        Detail::ShuffledRow => brogue([0, 4, 2, 6, 1, 5, 3], random),
        Detail::Slot => {
            let end = |x: f64, y: f64| [(LINE, at(x, -y)), (Curve::Arc(-1.0), at(x, y))];
            closed("closedPath", "cut", [end(reach, rise), end(-reach, -rise)].concat())
        }
        Detail::Crescent => {
            closed("closedPath", "cut", vec![(Curve::Arc(0.6), at(reach, -4.0)), (Curve::Arc(-0.25), at(-reach, -4.0))])
        }
        Detail::Keyhole => {
            let bow = (Curve::Arc(-random.between(3.0, 4.0)), at(4.0, 1.5));
            closed(
                "closedPath",
                "cut",
                [lines(&[[4.0, -1.5]]), vec![bow], lines(&[[-reach, 1.5], [-reach, -1.5]])].concat(),
            )
        }
        Detail::Dashes => {
            let dash = |i: i32| {
                [(Curve::Break, at(f64::from(i) * 8.0 - 19.0, rise)), (LINE, at(f64::from(i) * 8.0 - 15.0, 1.0))]
            };
            open("etch", dash(0)[0].1, (0..5).flat_map(dash).skip(1).collect())
        }
        Detail::BreakFirst => open(
            "cut",
            at(-20.0, -rise),
            [vec![(Curve::Break, at(0.0, rise))], lines(&[[reach, rise], [reach, -3.0]])].concat(),
        ),
        Detail::BreakLast => open(
            "cut",
            at(-reach, -3.0),
            [lines(&[[-reach, rise], [0.0, rise]]), vec![(Curve::Break, at(20.0, -rise))]].concat(),
        ),
        Detail::CircleThenLine => {
            open("etch", at(-reach, 0.0), vec![(Curve::Circle, at(2.0 * rise - reach, 0.0)), (LINE, at(20.0, 4.0))])
        }
        Detail::Wave(degree) => wave(degree),
        Detail::Teardrop => {
            let controls =
                vec![at(0.0, 12.0), at(2.0 * reach, 2.0 * rise), at(2.0 * reach, -2.0 * rise), at(0.0, -12.0)];
            closed("closedPath", "cut", vec![(Curve::Bezier(controls), at(-18.0, 0.0))])
        }
        Detail::OpenCut => {
            in_two(open("cut", at(-reach, rise), lines(&[[-reach, -rise], [reach, -rise], [reach, 2.0]])))
        }
        Detail::Ring(action) => WorkPath { action: action.into(), ..hole(rise, random) },
        Detail::MarkedTriangle => {
            let corners = [at(-reach, -rise), at(reach, -3.0), at(4.0, rise)];
            WorkPath::new(
                "closedPath",
                "mark",
                (0..3).map(|i| Tract::new(corners[i], vec![(LINE, corners[(i + 1) % 3])])).collect(),
            )
        }
        Detail::ShownLine => open("show", at(-reach, -rise), vec![(Curve::Arc(0.2), at(reach, 1.0))]),
        Detail::ShownArea => WorkPath { action: "show".into(), quality: None, ..quality(-reach, reach, [true; 2]) },
        Detail::QualityArea => quality(-reach, reach, [random.coin(), random.coin()]),
        Detail::OverlappingAreas => {
            return vec![
                in_two(quality(-21.0, 4.0, [true, false])),
                quality(-12.0, 11.0, [false, true]),
                quality(-2.0, 19.0, [false, false]),
            ];
        }
        Detail::Lettering => lettering(format!("Art. {number} R"), false, random),
        Detail::AccentedLettering => lettering(format!("Più {number}½ <A&B> \"è\" l'€"), false, random),
        Detail::UpsideDownLettering => lettering(format!("Lot {number}"), true, random),
        Detail::DrawnLettering => {
            let seven = [vec![(Curve::Break, at(-6.0, 0.5))], lines(&[[-2.0, 0.5], [-5.0, -3.0]])].concat();
            let one = [
                vec![(Curve::Break, at(1.0, -0.5))],
                lines(&[[3.0, 0.5], [3.0, -2.5]]),
                vec![(Curve::Break, at(20.0, -5.0))],
            ]
            .concat();
            let mut path = open("mark", at(-20.0, -5.0), [seven, one].concat());
            path.tracts[0].meaning = Some(Meaning::Text { text: "71".into(), height: rise + 3.0 });
            path
        }
        Detail::DenseSamples => {
            let tooth = |i: u32| (LINE, at(f64::from(i) / 30.0 - 20.0, rise * libm::sin(f64::from(i) / 70.0)));
            with(open("etch", tooth(0).1, (1..=1200).map(tooth).collect()), &|tract| tract.has_vector = false)
        }
        Detail::SamplesOnly => with(wave(4), &|tract| tract.has_vector = false),
        Detail::ShallowArc(micrometres) => {
            let arc =
                open("etch", at(-20.0, rise), vec![(Curve::Arc(f64::from(micrometres) / 20_000.0), at(20.0, rise))]);
            with(arc, &|tract| tract.sampling = Some(f64::MAX))
        }
        // It belongs to the perimeter, not to a box.
        Detail::Overshoot(_) => return Vec::new(),
    }]
}

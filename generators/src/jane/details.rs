//! What goes inside a piece. Each detail fits a box of 44 by 14 millimetres around the origin.
//!
//! Each is drawn so that mishandling the feature that it shows moves the cut by a millimetre or more.

use cutcert_geometry::Point;

use super::design::WorkPath;
use super::strokes::{at, closed, dashed, in_two, lines, open, polygon, without_vector};
use super::tract::{Curve, LINE, Tract};
use super::traits::{Broad, Detail};
use super::{broad_details, fine_details, lettering};
use crate::random::Random;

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

/// Where to ask for the quality: well clear of every border, and some level with a corner.
pub(super) fn probes(detail: Detail) -> &'static [[f64; 2]] {
    match () {
        () if detail == Detail::QualityArea => &[[0.0, 1.0], [0.0, 6.8]],
        () if detail == Detail::ShownArea => &[[1.0, 1.0], [9.0, 1.0]],
        () if detail == Detail::OverlappingAreas => {
            &[[-16.5, 1.0], [-7.0, 1.0], [1.0, 1.0], [9.0, 1.0], [16.0, 1.0], [0.0, 6.8]]
        }
        () if detail == Detail::NestedAreas => {
            &[[-3.0, 1.0], [6.9, 0.0], [9.5, 0.0], [16.0, 0.0], [12.8, 3.2], [-14.0, 6.0]]
        }
        () if detail == Detail::RoundAreas => &[[-12.0, 3.0], [-12.0, -3.0], [-17.5, 5.5], [10.0, 2.0], [10.0, 6.0]],
        () if detail == Detail::Broad(Broad::Perforations) => &broad_details::SEAL_PROBES,
        () => &[],
    }
}

fn nested_areas() -> Vec<WorkPath> {
    let mut clockwise = quality(-12.0, 6.0, [false, true]);
    clockwise.tracts[0].reverse();
    let diamond = polygon("area", "quality", &[[16.0, -4.0], [20.0, 0.0], [16.0, 4.0], [12.0, 0.0]]);
    vec![quality(-6.0, 0.0, [true, true]), clockwise, WorkPath { quality: Some([true, false]), ..diamond }]
}

fn round_areas() -> Vec<WorkPath> {
    let disc = vec![(Curve::Circle, at(-18.0, 0.0)), (Curve::Break, at(-6.0, 0.0))];
    let arch = vec![(LINE, at(20.0, -4.0)), (Curve::Bezier(vec![at(10.0, 12.0)]), at(0.0, -4.0))];
    let area = |(steps, quality)| WorkPath { quality: Some(quality), ..closed("area", "quality", steps) };
    [(disc, [true, false]), (arch, [false, false])].map(area).to_vec()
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
    let dashes = || dashed("etch", (0..5).map(|i| f64::from(i) * 8.0).map(|x| [at(x - 19.0, rise), at(x - 15.0, 1.0)]));
    vec![match detail {
        Detail::Eyelet => hole(rise, random),
        Detail::SampledEyelet => without_vector(hole(rise, random)),
        Detail::TwoEyelets => {
            let circle = |x: f64| [(Curve::Break, at(x, -rise)), (Curve::Circle, at(x, rise))];
            open("cut", at(-reach, -rise), [&circle(-reach)[1..], &circle(reach)].concat())
        }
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
        Detail::Dashes => dashes(),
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
        Detail::ShownArea => {
            let shown = WorkPath { action: "show".into(), quality: None, ..quality(-4.0, reach, [true; 2]) };
            return vec![quality(-reach, 4.0, [true, false]), shown];
        }
        Detail::QualityArea => quality(-reach, reach, [random.coin(), random.coin()]),
        Detail::OverlappingAreas => {
            return vec![
                in_two(quality(-21.0, 4.0, [true, false])),
                quality(-12.0, 11.0, [false, true]),
                quality(-2.0, 19.0, [false, false]),
            ];
        }
        Detail::NestedAreas => return nested_areas(),
        Detail::RoundAreas => return round_areas(),
        Detail::MixedForms => {
            let tracts = vec![
                Tract::new(at(-20.0, 0.0), vec![(Curve::Arc(0.5), at(-6.0, 0.0))]),
                Tract {
                    has_vector: false,
                    ..Tract::new(at(-6.0, 0.0), lines(&[[-6.0, -rise], [2.0, rise], [4.0, 0.0]]))
                },
                Tract::new(at(4.0, 0.0), vec![(Curve::Bezier(vec![at(12.0, 2.0 * rise)]), at(20.0, 0.0))]),
            ];
            WorkPath::new("openPath", "cut", tracts)
        }
        Detail::SpacedLettering => lettering::label("mark", format!(" Lot  {number}   L "), random),
        Detail::EmptyLettering => lettering::label("mark", String::new(), random),
        Detail::ClosingText => lettering::closing(number, rise),
        Detail::Slit => open("cut", at(-reach, -rise), vec![(LINE, at(reach, 2.0))]),
        Detail::Lettering => lettering::label("mark", format!("Art. {number} R"), random),
        Detail::AccentedLettering => lettering::label("mark", format!("Più {number}½ <A&B> \"è\" l'€ &lt;"), random),
        Detail::Inscription(action) => lettering::label(action, format!("{action} {number}"), random),
        Detail::LongLettering(length) => lettering::label("mark", lettering::words(length, number), random),
        Detail::UpsideDownLettering => lettering::upside_down(format!("Lot {number}"), random),
        Detail::DrawnLettering => lettering::drawn(rise + 3.0),
        Detail::TwoTexts => lettering::two_texts(number, rise),
        Detail::DenseSamples => {
            let tooth = |i: u32| (LINE, at(f64::from(i) / 30.0 - 20.0, rise * libm::sin(f64::from(i) / 70.0)));
            without_vector(open("etch", tooth(0).1, (1..=1200).map(tooth).collect()))
        }
        Detail::SamplesOnly => return vec![without_vector(wave(4)), without_vector(dashes())],
        Detail::ShallowArc(micrometres) => {
            let mut arc =
                open("etch", at(-20.0, rise), vec![(Curve::Arc(f64::from(micrometres) / 20_000.0), at(20.0, rise))]);
            arc.tracts[0].sampling = Some(f64::MAX);
            arc
        }
        Detail::Fine(fine) => return fine_details::draw(fine, random),
        Detail::Broad(broad) => return broad_details::draw(broad, random),
        // It belongs to the perimeter, not to a box.
        Detail::Overshoot(_) => return Vec::new(),
    }]
}

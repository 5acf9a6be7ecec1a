//! Details that only a panel has room for. Each fits a box of 540 by 380 millimetres around the origin.

use std::f64::consts::TAU;

use cutcert_geometry::Point;

use super::design::WorkPath;
use super::lettering;
use super::strokes::{at, closed, dashed, open, polygon, without_vector};
use super::tract::{Curve, LINE, Tract};
use super::traits::Broad;
use crate::random::Random;

pub(super) fn draw(broad: Broad, random: &mut Random) -> Vec<WorkPath> {
    match broad {
        Broad::LargeCurves => {
            let across = Point::polar(random.between(0.0, 6.0)) * random.between(184.0, 190.0);
            let sweep = Curve::Bezier(vec![at(-100.0, 400.0), at(120.0, -400.0)]);
            vec![
                closed("closedPath", "cut", vec![(Curve::Circle, -across), (Curve::Break, across)]),
                open("mark", at(-20.0, -175.0), vec![(Curve::Arc(random.between(17.0, 17.5)), at(20.0, -175.0))]),
                open("etch", at(-270.0, -150.0), vec![(sweep, at(270.0, 150.0))]),
                WorkPath::new(
                    "openPath",
                    "mark",
                    vec![lettering::text(at(-130.0, -120.0), at(130.0, -110.0), "XL".into(), 66.0)],
                ),
            ]
        }
        Broad::FlatArcs => {
            let arc = |(y, bulge)| open("cut", at(-270.0, y), vec![(Curve::Arc(bulge), at(270.0, y + 3.0))]);
            [(-150.0, 0.0009), (-110.0, -0.000_09), (110.0, 0.000_02)].map(arc).to_vec()
        }
        Broad::TextFan => {
            let number = random.whole(100, 900);
            let ray = |i: usize| {
                let along = Point::polar(TAU * i as f64 / 8.0);
                let words = format!("Lot {}", number + i);
                let text = lettering::text(along * 70.0, along * 120.0, words, random.between(3.0, 14.0));
                WorkPath::new("openPath", "mark", vec![text])
            };
            (0..8).map(ray).collect()
        }
        Broad::Perforations => {
            let half = random.between(1.2, 1.8);
            let dashes = (0..260).map(|i| f64::from(i) * 2.0 - 260.0).map(|x| [at(x, -170.0), at(x + 1.0, -170.0)]);
            let areas = diamonds(2.8).take(260).map(|diamond| WorkPath {
                quality: Some([random.coin(), random.coin()]),
                ..WorkPath::new("area", "quality", diamond.tracts)
            });
            let lines =
                [pinking(), divided_line(), dashed("etch", dashes), spiral(), scallops(), punched_row(), rosette()];
            diamonds(half).chain(lines).chain(areas).chain([seal()]).chain((0..66).map(label)).collect()
        }
    }
}

fn diamonds(half: f64) -> impl Iterator<Item = WorkPath> {
    (0..1030).map(move |i| {
        let (x, y) = (f64::from(i % 40) * 6.0 - 265.0, f64::from(i / 40) * 6.0 - 75.0);
        polygon("closedPath", "cut", &[[x + half, y], [x, y + half], [x - half, y], [x, y - half]])
    })
}

fn label(number: u32) -> WorkPath {
    let from = at(f64::from(number % 11) * 24.0 - 265.0, f64::from(number / 11) * 12.0 - 160.0);
    WorkPath::new("openPath", "mark", vec![lettering::text(from, from + at(20.0, 0.0), format!("No. {number}"), 7.0)])
}

/// One tract of 4,100 lines, in ten rows of teeth.
fn pinking() -> WorkPath {
    let tooth = |i: u32| {
        let (row, column) = (i / 411, i % 411);
        let x = (f64::from(column) - 205.0) * if row.is_multiple_of(2) { 1.3 } else { -1.3 };
        at(x, 100.0 + f64::from(row) * 9.0 + f64::from(column % 2) * 2.0)
    };
    open("cut", tooth(0), (1..=4100).map(|i| (LINE, tooth(i))).collect())
}

/// One path of 260 tracts.
fn divided_line() -> WorkPath {
    let corner = |i: u32| at(f64::from(i) * 2.0 - 260.0, f64::from(i % 2) * 2.0 - 188.0);
    WorkPath::new("openPath", "mark", (0..260).map(|i| Tract::new(corner(i), vec![(LINE, corner(i + 1))])).collect())
}

/// One tract of 260 Bézier curves.
fn scallops() -> WorkPath {
    let foot = |i: u32| at(f64::from(i) * 2.0 - 260.0, 86.0);
    let scallop = |i: u32| (Curve::Bezier(vec![foot(i) + at(1.0, 2.0)]), foot(i + 1));
    open("etch", foot(0), (0..260).map(scallop).collect())
}

/// One tract of 260 circles.
fn punched_row() -> WorkPath {
    let hole = |i: u32| {
        let x = f64::from(i) * 2.0 - 260.0;
        [(Curve::Break, at(x, 92.0)), (Curve::Circle, at(x, 93.2))]
    };
    let mut steps: Vec<_> = (0..260).flat_map(hole).collect();
    open("cut", steps.remove(0).1, steps)
}

/// The middle of the spiral, and of the toothed wheels.
const HUB: [f64; 2] = [140.0, -30.0];
/// Within each half of the seal, and outside it.
pub(super) const SEAL_PROBES: [[f64; 2]; 3] =
    [[HUB[0], HUB[1] + 45.0], [HUB[0], HUB[1] - 45.0], [HUB[0], HUB[1] - 60.0]];

fn toothed_wheel(corners: u32, radius: f64) -> Vec<Point> {
    let corner = |i: u32| Point::polar(TAU * f64::from(i) / f64::from(corners)) * (radius - f64::from(i % 2));
    (0..corners).map(|i| Point::from(HUB) + corner(i)).collect()
}

/// A closed path of 260 tracts.
fn rosette() -> WorkPath {
    let corners = toothed_wheel(260, 30.0);
    let tract = |i: usize| Tract::new(corners[i], vec![(LINE, corners[(i + 1) % corners.len()])]);
    WorkPath::new("closedPath", "cut", (0..corners.len()).map(tract).collect())
}

/// A quality area of 1,030 corners.
fn seal() -> WorkPath {
    let steps = toothed_wheel(1030, 55.0).into_iter().map(|corner| (LINE, corner)).collect();
    WorkPath { quality: Some([true, false]), ..without_vector(closed("area", "quality", steps)) }
}

/// One tract of 33,000 samples, as a digitiser gives them.
fn spiral() -> WorkPath {
    let sample = |i: u32| {
        let share = f64::from(i) / 33_001.0;
        Point::from(HUB) + Point::polar(10.0 * TAU * share) * (40.0 + 70.0 * share)
    };
    without_vector(open("etch", sample(0), (1..=33_001).map(|i| (LINE, sample(i))).collect()))
}

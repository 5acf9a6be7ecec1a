//! Texts, in a box of 44 by 14 millimetres around the origin.

use std::f64::consts::PI;

use cutcert_geometry::{Point, Transform};

use super::design::WorkPath;
use super::strokes::{at, lines, open};
use super::tract::{Curve, Meaning, Tract};
use crate::random::Random;

/// A text that is not drawn.
pub(super) fn text(from: Point, to: Point, text: String, height: f64) -> Tract {
    let meaning = Some(Meaning::Text { text, height });
    Tract { meaning, sampling: None, has_vector: false, ..Tract::new(from, vec![(Curve::Break, to)]) }
}

/// Exactly `length` characters, of which the last are `number`.
pub(super) fn words(length: usize, number: usize) -> String {
    let end = format!(" {number}");
    "Upper in calf, lining in kid, sole in leather. "
        .chars()
        .cycle()
        .take(length - end.len())
        .chain(end.chars())
        .collect()
}

pub(super) fn label(action: &str, words: String, random: &mut Random) -> WorkPath {
    let end = at(20.0, random.between(-6.0, -3.0));
    WorkPath::new("openPath", action, vec![text(at(-20.0, -5.0), end, words, random.between(6.0, 9.0))])
}

pub(super) fn upside_down(words: String, random: &mut Random) -> WorkPath {
    let mut path = label("mark", words, random);
    path.tracts[0].place(Transform::turn(PI));
    path
}

/// A text that is also given as strokes.
pub(super) fn drawn(height: f64) -> WorkPath {
    let seven = [vec![(Curve::Break, at(-6.0, 0.5))], lines(&[[-2.0, 0.5], [-5.0, -3.0]])].concat();
    let one = [vec![(Curve::Break, at(1.0, -0.5))], lines(&[[3.0, 0.5], [3.0, -2.5]])].concat();
    let mut path = open("mark", at(-20.0, -5.0), [seven, one, vec![(Curve::Break, at(20.0, -5.0))]].concat());
    path.tracts[0].meaning = Some(Meaning::Text { text: "71".into(), height });
    path
}

pub(super) fn two_texts(number: usize, height: f64) -> WorkPath {
    let tracts = vec![
        text(at(-21.0, -4.0), at(-4.0, -4.0), format!("L {number}"), height),
        Tract::new(at(-4.0, -4.0), lines(&[[0.0, -6.5], [4.0, -4.0]])),
        text(at(4.0, -4.0), at(21.0, -4.0), format!("R {number}"), height + 3.0),
    ];
    WorkPath::new("openPath", "mark", tracts)
}

pub(super) fn closing(number: usize, height: f64) -> WorkPath {
    let (start, end) = (at(-18.0, -1.0), at(18.0, -1.0));
    let bracket = Tract::new(end, lines(&[[16.0, -6.0], [-16.0, -6.0], start.into()]));
    WorkPath::new("closedPath", "mark", vec![bracket, text(start, end, format!("Lot {number}"), height)])
}

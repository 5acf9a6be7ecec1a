//! Lettering against the boxes that it belongs in. Its size and its place in a box are the machine's choice.

use std::collections::BTreeSet;

use cutcert_formats::Text;
use cutcert_formats::text::{decimal, quote};
use cutcert_geometry::{Point, Polyline, Quad, Transform};
use cutcert_suites::{Drawing, Feature};

use super::clip::clipped;
use super::precision::{Strictness, millimetres};
use super::sheets::Sheets;

/// No legible letter advances less than this share of its height, nor has its middle lower.
const NARROWEST_LETTER: f64 = 0.3;
/// How much of its box's length lies ahead of a text, even if that is anchored at its middle.
const SHARE_AHEAD: f64 = 0.45;

/// Letters lower than this, in millimetres, cannot be read. They pass only where the box leaves no choice.
const LEAST_HEIGHT: f64 = 0.3;

/// A text of the product's, where the placement puts it.
#[derive(Clone, Copy)]
struct Placed<'a> {
    text: &'a Text,
    at: Point,
    forwards: Point,
}

/// The texts of an output that no wanted text has claimed yet.
pub(super) struct Lettering<'a> {
    unclaimed: Vec<Placed<'a>>,
    /// The words of every wanted text. Boxes may overlap, and none takes another's text for a wrong one of its own.
    wanted_words: BTreeSet<String>,
    strictness: Strictness,
}

impl<'a> Lettering<'a> {
    pub fn new(wanted: &Drawing, texts: &'a [Text], placement: Transform, strictness: Strictness) -> Self {
        let placed = |text: &'a Text| Placed {
            text,
            at: placement.apply(text.at),
            forwards: placement.apply_to_vector(Point::polar(text.angle.to_radians())),
        };
        let judged = texts.iter().filter(|text| !wanted.ignored.contains(&text.action));
        let features = wanted.layers.iter().flat_map(|layer| &layer.features).filter(|_| strictness.is_thorough);
        let words_of = |feature: &Feature| {
            if let Feature::Text { words, .. } = feature { Some(words.trim().to_owned()) } else { None }
        };
        Self {
            unclaimed: judged.map(placed).collect(),
            wanted_words: features.filter_map(words_of).collect(),
            strictness,
        }
    }

    pub fn has_any(&self, action: &str) -> bool {
        self.unclaimed.iter().any(|placed| placed.text.action == action)
    }

    /// Those that are left, each with its place.
    pub fn strays(&self) -> impl Iterator<Item = (&'a Text, Point)> {
        self.unclaimed.iter().map(|placed| (placed.text, placed.at))
    }

    /// Claims the text that is anchored at `at`, and says what is wrong with it.
    pub fn label_fault(&mut self, action: &str, words: &str, at: Point) -> Option<String> {
        match self.claim(action, words, Quad([at; 4])) {
            Some(placed) => wrong_words(placed.text, words),
            None => Some(not_there(action, words)),
        }
    }

    /// Claims the text in `frame`, and says what is wrong with it. Strokes among `drawn` may stand for it.
    pub fn text_fault(
        &mut self,
        action: &str,
        words: &str,
        frame: Quad,
        drawn: &[Polyline],
        absent: &mut BTreeSet<String>,
    ) -> Option<String> {
        let Strictness { tolerance, is_thorough, .. } = self.strictness;
        let Some(placed) = self.claim(action, words, frame) else {
            let margin = self.strictness.least_detail(frame.0[1].distance(frame.0[2]));
            let is_there = is_thorough && words.is_empty() || has_ink(drawn, frame, margin, self.strictness);
            return (!is_there).then(|| not_there(action, words));
        };
        let fault = wrong_words(placed.text, words);
        if fault.is_some() || !is_thorough || words.trim().is_empty() {
            return fault;
        }
        overflow(&placed, frame, tolerance, absent)
    }

    /// A text in `frame`, with the right words if there is such a one.
    fn claim(&mut self, action: &str, words: &str, frame: Quad) -> Option<Placed<'a>> {
        let tolerance = self.strictness.tolerance;
        let is_here = |placed: &Placed<'_>| placed.text.action == action && frame.depth_of(placed.at) >= -tolerance;
        let is_right = |placed: &Placed<'_>| is_here(placed) && placed.text.text.trim() == words.trim();
        let is_spare = |placed: &Placed<'_>| is_here(placed) && !self.wanted_words.contains(placed.text.text.trim());
        let position = self.unclaimed.iter().position(is_right).or_else(|| self.unclaimed.iter().position(is_spare))?;
        Some(self.unclaimed.remove(position))
    }
}

fn wrong_words(text: &Text, words: &str) -> Option<String> {
    (text.text.trim() != words.trim()).then(|| format!("the text reads {}, not {}", quote(&text.text), quote(words)))
}

fn not_there(action: &str, words: &str) -> String {
    format!("the text {} is not in its place under the action {}", quote(words), quote(action))
}

/// How a text leaves its box whatever the font. The box's first side is its baseline.
fn overflow(placed: &Placed<'_>, frame: Quad, tolerance: f64, absent: &mut BTreeSet<String>) -> Option<String> {
    let (Placed { text, at, forwards }, [start, end, above_end, _]) = (*placed, frame.0);
    let (length, room) = (start.distance(end), end.distance(above_end));
    if text.height == 0.0 && room > tolerance {
        absent.insert("the height of lettering".to_owned());
        return None;
    } else if !(0.0..=room + tolerance).contains(&text.height) {
        let (height, room) = (millimetres(text.height), millimetres(room));
        return Some(format!("the letters of {} are {height} high, and their box is {room} high", quote(&text.text)));
    } else if text.height < LEAST_HEIGHT.min(room.min(length / text.text.chars().count() as f64) / 10.0) {
        return Some(format!("the letters of {} are only {} high", quote(&text.text), millimetres(text.height)));
    } else if text.lacks_direction {
        absent.insert("the direction of lettering".to_owned());
        return None;
    }
    let step = NARROWEST_LETTER * text.height;
    let reach = (step * text.text.trim().chars().count() as f64).min(SHARE_AHEAD * length);
    let middle_of_last_letter = at + forwards * reach + forwards.left() * step;
    (frame.depth_of(middle_of_last_letter) < -tolerance).then(|| {
        format!("at an angle of {}°, the text {} runs out of its box", decimal(text.angle, 1), quote(&text.text))
    })
}

/// Whether there are strokes well inside the box that are more than one straight line. Its baseline, its border and a
/// diagonal are what a reader draws that does not know about text.
fn has_ink(drawn: &[Polyline], frame: Quad, margin: f64, strictness: Strictness) -> bool {
    let mut inside = clipped(drawn, frame, -margin);
    inside.retain(|run| run.len() > 1 || !strictness.is_thorough);
    let points = inside.concat();
    let furthest = |from: Point| points.iter().copied().max_by(|a, b| a.distance(from).total_cmp(&b.distance(from)));
    let ends = points.first().and_then(|&first| furthest(first)).and_then(|one| Some((one, furthest(one)?)));
    ends.is_some_and(|(a, b)| points.iter().any(|point| point.distance_to_segment(a, b) > margin))
}

/// A line along the whole foot of a text's box is no lettering, unless one is wanted there.
pub(super) fn baseline_fault(sheets: &Sheets, action: &str, frame: Quad, strictness: Strictness) -> Option<String> {
    let [start, end, above_end, _] = frame.0;
    let reach = strictness.tolerance.min(end.distance(above_end) / 50.0);
    let layer = &sheets.layers[sheets.actions.iter().position(|known| known == action)?];
    let mut stations = (1..40).map(|i| start.lerp(end, f64::from(i) / 40.0));
    let is_drawn = |at: Point| layer.drawn.iter().any(|line| at.distance_to_line(line) < reach);
    let is_wanted = |at: Point| {
        layer.features.iter().flatten().flatten().any(|line| at.distance_to_line(line) <= 2.0 * strictness.tolerance)
    };
    let is_stray = strictness.is_thorough && stations.clone().all(is_drawn) && !stations.any(is_wanted);
    is_stray.then(|| "the text's baseline is drawn as a line".to_owned())
}

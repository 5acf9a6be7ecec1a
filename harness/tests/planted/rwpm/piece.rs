//! The features of a piece, as strokes and rows of values.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use super::grading::Moves;
use super::plane::{Xy, distance, plus, scaled};
use super::strokes::{Stroke, smoothed, unfold, v_notch};
use super::syntax::Parameter;
use super::validate::Model;

pub fn lower(word: &Parameter) -> Option<String> {
    word.text().map(str::to_lowercase)
}

/// A piece, as far as it has been read.
pub struct Piece<'a> {
    model: &'a Model<'a>,
    scale: f64,
    moves: Moves,
    is_base: bool,
    boundary: Vec<Stroke>,
    strokes: Vec<Stroke>,
    fold: Option<[Xy; 2]>,
    pub rows: BTreeMap<&'static str, Vec<Value>>,
}

impl<'a> Piece<'a> {
    pub fn new(model: &'a Model<'a>, scale: f64, moves: Moves, is_base: bool) -> Self {
        Self { model, scale, moves, is_base, boundary: vec![], strokes: vec![], fold: None, rows: BTreeMap::new() }
    }

    fn stored(&self, point: &Parameter) -> Option<Xy> {
        Some(scaled(self.model.xy(point)?, self.scale))
    }

    /// Where a point lies, unless the reader has the fault `ungraded`.
    pub fn at(&self, point: &Parameter, ungraded: &str) -> Option<Xy> {
        if self.is_base || self.model.has(ungraded) {
            return self.stored(point);
        }
        Some(scaled(plus(self.model.xy(point)?, self.moves.of(self.model, point)?), self.scale))
    }

    pub fn reference(&self, line: &Parameter) -> Option<[Xy; 2]> {
        let end = |point| if self.model.has("reference-graded") { self.at(point, "") } else { self.stored(point) };
        self.model.get(line).and_then(|line| Some([end(line.first()?)?, end(&line[1])?]))
    }

    pub fn curves(&mut self, feature: &[Parameter]) -> Option<()> {
        let (model, kind) = (self.model, feature.first()?.text()?);
        let action = match kind {
            "BOUNDARY_CUT" if !self.boundary.is_empty() && model.has("first-feature-only") => return Some(()),
            "INTERNAL_CUT_OUT" if model.has("no-cut-outs") => return Some(()),
            "SEAM_LINE" if !model.has("cuts-seams") => "seam",
            "SEW_LINE" if model.has("sew-as-seam") => "seam",
            "SEW_LINE" => "sew",
            _ => "cut",
        };
        if model.has("one-seam-line") && action == "seam" && self.strokes.iter().any(|stroke| stroke.action == action) {
            return Some(());
        }
        let curves: Vec<_> =
            model.capped(feature[1].items(), "1024-curves").iter().filter_map(|curve| model.curve(curve)).collect();
        if !self.is_base {
            self.moves.follow(model, &curves.iter().flat_map(|(_, points)| *points).collect::<Vec<_>>())?;
        }
        let mut last: Option<Xy> = None;
        for (is_arc, names) in curves {
            let is_in = |set: &BTreeSet<u64>, at: usize| names[at].name().is_some_and(|name| set.contains(&name));
            let is_ruled = |at: usize| names[at].name().is_some_and(|name| self.moves.ruled.contains_key(&name));
            let drawn = |at: usize| match model.quirk {
                "arcs-ungraded" if is_arc => self.stored(&names[at]),
                "seams-ungraded" if action != "cut" => self.stored(&names[at]),
                "smooth-points-ungraded" if is_in(&self.moves.smooth, at) => self.stored(&names[at]),
                _ => self.at(&names[at], "outline-ungraded"),
            };
            let kept = (0..names.len())
                .filter(|&at| !model.has("drops-free-points") || self.is_base || is_arc || is_ruled(at));
            let mut points: Vec<Xy> = kept.map(drawn).collect::<Option<_>>()?;
            if model.has("smooths") && !is_arc && !self.is_base {
                points = smoothed(&points, |at| is_in(&self.moves.smooth, at));
            }
            if model.has("closes-curves") && action == "seam"
                || model.has("closes-cut-outs") && kind == "INTERNAL_CUT_OUT"
            {
                points.push(points[0]);
            }
            let gap = last
                .replace(*points.last()?)
                .filter(|end| model.has("bridges-gaps") && distance(*end, points[0]) < 2.0);
            self.strokes.extend(gap.map(|end| Stroke::line(action, [end, points[0]])));
            let stroke =
                Stroke { action, is_arc: is_arc && (self.is_base || !model.has("graded-arcs-as-lines")), points };
            self.boundary.extend((kind == "BOUNDARY_CUT").then(|| stroke.clone()));
            self.strokes.push(stroke);
        }
        Some(())
    }

    pub fn furniture(&mut self, entity: &str, feature: &[Parameter]) -> Option<()> {
        let model = self.model;
        let end = |which: usize| self.at(model.get(&feature[1])?.get(which)?, "lines-ungraded");
        let length =
            |which: usize| Some(feature[which].real()? * if model.has("notch-unscaled") { 1.0 } else { self.scale });
        let (name, row, stroke) = match entity {
            "MARK_FEATURE" => {
                let at = self.at(&feature[1], "marks-ungraded")?;
                let kind = if model.has("every-mark-drilled") { "drill_hole".to_owned() } else { lower(&feature[0])? };
                ("marks", json!({"type": kind, "at": at}), Stroke::line("mark", [at]))
            }
            "V_NOTCH" => {
                let [depth, width] = if model.has("notch-swapped") { [2, 1] } else { [1, 2] }.map(length);
                let at = self.at(&feature[0], "notches-ungraded")?;
                let row = json!({"type": "v", "at": at, "depth": depth, "width": width});
                ("notches", row, v_notch(model, &self.boundary, at, depth?, width?)?)
            }
            "SLIT_NOTCH" => {
                let (at, angle) = (self.at(&feature[0], "notches-ungraded")?, feature[2].real()?);
                let (sin, cos) = if model.has("slits-in-radians") { angle } else { angle.to_radians() }.sin_cos();
                let angle = if model.has("wraps-angles") { angle.rem_euclid(360.0) } else { angle };
                let row = json!({"type": "slit", "at": at, "depth": length(1), "angle": angle});
                ("notches", row, Stroke::line("notch", [at, plus(at, scaled([cos, sin], length(1)?))]))
            }
            "ORIENTATION_CONSTRAINT" => {
                let [from, to] = [end(0)?, end(1)?];
                self.fold = self.fold.or((feature[0].text()? == "MIRROR_LINE").then_some([from, to]));
                ("lines", json!({"type": lower(&feature[0]), "from": from, "to": to}), Stroke::line("show", [from, to]))
            }
            _ => {
                let [from, to] = [end(0)?, end(1)?];
                (
                    "annotations",
                    json!({"text": feature[0].text(), "from": from, "to": to}),
                    Stroke::line("show", [from, to]),
                )
            }
        };
        let rows = self.rows.entry(name).or_default();
        let key = match model.quirk {
            "one-for-each-place" => Some("at"),
            "one-for-each-type" => Some("type"),
            "one-for-each-text" => Some("text"),
            _ => None,
        };
        let is_repeated = key.is_some_and(|key| !row[key].is_null() && rows.iter().any(|kept| kept[key] == row[key]));
        let is_full = rows.len() == 256 && model.has("256-notches") && name == "notches"
            || rows.len() == 1024 && model.has("1024-marks");
        if !is_repeated && !is_full {
            rows.push(row);
            self.strokes.push(stroke);
        }
        Some(())
    }

    pub fn written_strokes(mut self, mirror: &str) -> Vec<Value> {
        let model = self.model;
        let flip = match mirror {
            _ if mirror == "basic" || model.has("no-mirror") => [1.0, 1.0],
            _ if model.has("turns-for-mirror") => [-1.0, -1.0],
            _ if (mirror == "horizontal_mirror") != model.has("other-mirror-axis") => [-1.0, 1.0],
            _ => [1.0, -1.0],
        };
        if let Some(fold) = self.fold {
            unfold(model, &mut self.strokes, fold);
        }
        self.strokes.retain(|stroke| match model.quirk {
            "version-1" => ["cut", "seam", "sew"].contains(&stroke.action),
            "no-graded-strokes" => self.is_base,
            _ => true,
        });
        let flipped = |stroke: &Stroke| match (model.quirk, stroke.action) {
            ("marks-unmirrored", "mark") | ("lines-unmirrored", "show") => stroke.clone(),
            _ => stroke.mapped(|[x, y]| [x * flip[0], y * flip[1]]),
        };
        self.strokes.iter().map(|stroke| flipped(stroke).written(model)).collect()
    }
}

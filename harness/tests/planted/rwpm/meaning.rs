//! A piece in one size, as an observation.

use std::collections::{BTreeMap, BTreeSet};

use cutcert::formats::Request;
use serde_json::{Value, json};

use super::grading::{Moves, Sizes};
use super::plane::{Xy, distance, plus, scaled};
use super::strokes::{Stroke, smoothed, unfold, v_notch};
use super::syntax::Parameter;
use super::validate::Model;

fn lower(word: &Parameter) -> Option<String> {
    word.text().map(str::to_lowercase)
}

fn is_same_name(model: &Model, name: &str, wanted: &str) -> bool {
    match model.quirk {
        "names-ignore-case" => name.eq_ignore_ascii_case(wanted),
        "names-by-prefix" => name.starts_with(wanted),
        "underscore-for-blank" => name.replace('_', " ") == wanted,
        "256-character-names" => name.bytes().take(256).eq(wanted.bytes().take(256)),
        _ => name == wanted,
    }
}

/// A piece, as far as it has been read.
struct Piece<'a> {
    model: &'a Model<'a>,
    scale: f64,
    moves: Moves,
    is_base: bool,
    boundary: Vec<Stroke>,
    strokes: Vec<Stroke>,
    fold: Option<[Xy; 2]>,
    rows: BTreeMap<&'static str, Vec<Value>>,
}

impl Piece<'_> {
    fn stored(&self, point: &Parameter) -> Option<Xy> {
        Some(scaled(self.model.xy(point)?, self.scale))
    }

    /// Where a point lies, unless the reader has the fault `ungraded`.
    fn at(&self, point: &Parameter, ungraded: &str) -> Option<Xy> {
        if self.is_base || self.model.has(ungraded) {
            return self.stored(point);
        }
        Some(scaled(plus(self.model.xy(point)?, self.moves.of(self.model, point)?), self.scale))
    }

    fn reference(&self, line: &Parameter) -> Option<[Xy; 2]> {
        let end = |point| if self.model.has("reference-graded") { self.at(point, "") } else { self.stored(point) };
        self.model.get(line).and_then(|line| Some([end(line.first()?)?, end(&line[1])?]))
    }

    fn curves(&mut self, feature: &[Parameter]) -> Option<()> {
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
                Stroke { action, is_arc: is_arc && !(model.has("graded-arcs-as-lines") && !self.is_base), points };
            self.boundary.extend((kind == "BOUNDARY_CUT").then(|| stroke.clone()));
            self.strokes.push(stroke);
        }
        Some(())
    }

    fn furniture(&mut self, entity: &str, feature: &[Parameter]) -> Option<()> {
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

    fn written_strokes(mut self, mirror: &str) -> Vec<Value> {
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

fn piece_rows(model: &Model, uses: &[&[Parameter]]) -> Option<Vec<Value>> {
    let mut rows = Vec::new();
    for used in uses {
        let Parameter::Whole(quantity) = used[2] else { return None };
        let (copies, count) = match model.quirk {
            "one-row-per-copy" if quantity < 100 => (quantity, 1),
            "quantity-one" => (1, 1),
            "16-bit-quantities" => (1, quantity & 0xFFFF),
            _ => (1, quantity),
        };
        let row = json!({"piece": model.get(&used[0])?[0].text(), "mirror": lower(&used[1]), "count": count});
        if !model.has("like-rows-overwrite") || !rows.contains(&row) {
            rows.extend((0..copies).map(|_| row.clone()));
        }
    }
    Some(rows)
}

pub fn observe(model: &Model, request: &Request) -> Option<Value> {
    let mut roots = model.all("READY_TO_WEAR_PATTERN");
    let root = if model.has("last-pattern") { roots.last() } else { roots.next() }?;
    let pattern = if model.has("any-pattern") { model.all("PATTERN").next() } else { model.get(&root[2]) }?;
    let grading = model.get(&root[3]);
    let scale = match root[0].text()? {
        unit if unit == "INCH" || model.has("always-inches") => 25.4,
        _ if model.has("centimetres-as-millimetres") => 1.0,
        _ => 10.0,
    };
    let listed = model.capped(grading.map_or(&root[1..2], |grading| grading[1].items()), "256-sizes");
    let mut sizes: Vec<&[Parameter]> = listed.iter().map(|size| model.get(size)).collect::<Option<_>>()?;
    if model.has("sorts-sizes") {
        sizes.sort_by(|a, b| a[0].real().partial_cmp(&b[0].real()).unwrap());
    }
    let number = |size: &&[Parameter]| match (model.quirk, size[0].real()?) {
        ("whole-sizes", number) => Some(number.trunc()),
        ("sizes-to-two-decimals", number) => Some((number * 100.0).round() / 100.0),
        ("positive-sizes", ..=0.0) => None,
        (_, number) => Some(number),
    };
    let numbers: Vec<f64> = sizes.iter().map(number).collect::<Option<_>>()?;
    let id = |at: usize| match numbers.iter().filter(|number| **number == numbers[at]).count() {
        2.. if !model.has("size-by-number") => format!("{} {}", numbers[at], sizes[at][1].text().unwrap_or("")),
        _ => numbers[at].to_string(),
    };
    let ids: Vec<String> = (0..sizes.len()).map(id).collect();
    let base = sizes.iter().position(|size| Some(*size) == model.get(&root[1]))?;
    let range = Sizes { base, asked: ids.iter().position(|id| Some(id) == request.size.as_ref())?, numbers };

    let uses = model.capped(pattern[3].items(), "256-pieces").iter().map(|used| model.get(used));
    let uses: Vec<&[Parameter]> = uses.collect::<Option<_>>()?;
    let pieces: Vec<&[Parameter]> = uses.iter().map(|used| model.get(&used[0])).collect::<Option<_>>()?;
    let is_wanted = |record: &[Parameter]| {
        record[0].text().zip(request.piece.as_deref()).is_some_and(|(name, wanted)| is_same_name(model, name, wanted))
    };
    let position = pieces.iter().position(|piece| is_wanted(piece) || model.has("first-piece"))?;
    let basic = pieces[position];
    let all_rules =
        || grading.map_or(&[][..], |grading| grading[2].items()).iter().filter_map(|rules| model.get(rules));
    let rules = match model.quirk {
        "rules-by-position" => all_rules().nth(position),
        _ => all_rules().find(|rules| is_wanted(rules)),
    };
    let mut moves = Moves::default();
    for rules in rules.into_iter().chain(all_rules().filter(|_| model.has("one-table-of-moves"))) {
        moves.add(model, rules, &range)?;
    }

    let is_base = range.asked == base && !model.has("first-size-is-base");
    let mut piece =
        Piece { model, scale, moves, is_base, boundary: vec![], strokes: vec![], fold: None, rows: BTreeMap::new() };
    let features =
        model.capped(basic[2].items(), "2048-features").iter().filter_map(|reference| model.record(reference));
    let (curves, others): (Vec<_>, Vec<_>) = features.partition(|(entity, _)| *entity == "COMPOSITE_CURVE_FEATURE");
    curves.iter().try_for_each(|(_, feature)| piece.curves(feature))?;
    others.iter().try_for_each(|(entity, feature)| piece.furniture(entity, feature))?;

    let grade_point = |data: &Parameter| {
        let (data, point) = model.get(data).and_then(|data| Some((data, model.get(&data[0])?)))?;
        let id =
            point[1].text().map(|id| if model.has("identifiers-as-numbers") { id.trim_start_matches('0') } else { id });
        let smooth = data[1].text() == Some("T") && !model.has("never-smooth");
        Some(json!({"id": id, "reference": piece.reference(&data[3]), "at": piece.at(&point[0], ""), "smooth": smooth}))
    };
    let size = |at: usize| json!({"id": ids[at], "number": range.numbers[at], "alternate": sizes[at][1].text()});
    let curve_type = |kind: &Parameter| {
        lower(kind).map(|kind| {
            if model.has("cut-outs-as-boundary") { kind.replace("internal_cut_out", "boundary_cut") } else { kind }
        })
    };
    let mut values = json!({
        "pattern": {
            "style": pattern[0].text(), "description": pattern[1].text(), "unit": lower(&root[0]), "base_size": ids[base],
            "rules": grading.and_then(|grading| grading[0].text()), "tolerance": pattern[2].real().map(|tolerance| tolerance * scale),
        },
        "piece": {
            "name": basic[0].text(), "description": basic[1].text(), "rules": rules.and_then(|rules| rules[1].text()),
            "tolerance": model.tolerance(basic, pattern).map(|tolerance| tolerance * scale),
            "reference": rules.and_then(|rules| piece.reference(&rules[2])),
        },
        "sizes": (0..sizes.len()).map(size).collect::<Value>(), "pieces": piece_rows(model, &uses)?,
        "grade_points": rules.map_or(&[][..], |rules| rules[3].items()).iter().filter_map(grade_point).collect::<Value>(),
    });
    if !model.has("version-1") {
        values["curve_types"] =
            json!(curves.iter().map(|(_, feature)| curve_type(&feature[0])).collect::<BTreeSet<_>>());
    }
    for (name, rows) in std::mem::take(&mut piece.rows) {
        if is_base || name == "notches" || !model.has("version-1") {
            values[name] = rows.into();
        }
    }
    let mut observation = json!({});
    observation["strokes"] = piece.written_strokes(request.item.as_deref()?).into();
    observation["values"] = values;
    Some(observation)
}

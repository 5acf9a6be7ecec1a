//! A piece in one size, as an observation.

use cutcert::formats::Request;
use serde_json::{Value, json};

use super::syntax::Parameter;
use super::validate::{Model, Xy};

fn lower(word: &Parameter) -> Option<String> {
    word.text().map(str::to_lowercase)
}

/// The centre of the circle through three points, the angle of the first, and the sweep to the last.
fn circle([a, b, c]: [Xy; 3]) -> (Xy, f64, f64) {
    let (u, v) = ([b[0] - a[0], b[1] - a[1]], [c[0] - a[0], c[1] - a[1]]);
    let (uu, vv, turn) = (u[0] * u[0] + u[1] * u[1], v[0] * v[0] + v[1] * v[1], 2.0 * (u[0] * v[1] - u[1] * v[0]));
    let centre = [a[0] + (v[1] * uu - u[1] * vv) / turn, a[1] + (u[0] * vv - v[0] * uu) / turn];
    let angle = |point: Xy| (point[1] - centre[1]).atan2(point[0] - centre[0]);
    (centre, angle(a), turn.signum() * (turn.signum() * (angle(c) - angle(a))).rem_euclid(std::f64::consts::TAU))
}

fn stroke(model: &Model, action: &str, is_arc: bool, mut points: Vec<Xy>) -> Value {
    if !is_arc || model.has("arcs-as-lines") {
        return json!({"action": action, "points": points});
    }
    let (a, c) = (points[0], points[2]);
    if model.has("flattens-arcs") {
        let (centre, start, sweep) = circle([a, points[1], c]);
        let radius = (a[0] - centre[0]).hypot(a[1] - centre[1]);
        let at = |step| (start + sweep * f64::from(step) / 120.0).sin_cos();
        let points: Vec<Xy> =
            (0..=120).map(at).map(|(sin, cos)| [centre[0] + radius * cos, centre[1] + radius * sin]).collect();
        return json!({"action": action, "points": points});
    }
    if model.has("arc-point-is-middle") {
        let chord = [c[0] - a[0], c[1] - a[1]];
        let along = ((points[1][0] - a[0]) * chord[0] + (points[1][1] - a[1]) * chord[1])
            / (chord[0] * chord[0] + chord[1] * chord[1]);
        points[1] = [0, 1].map(|axis| points[1][axis] + (0.5 - along) * chord[axis]);
    }
    json!({"action": action, "start": a, "segments": [{"through": points[1], "to": c}]})
}

/// How far a grade point moves between two positions in the list of size numbers.
fn shift(
    model: &Model,
    data: &[Parameter],
    rules: &[Parameter],
    numbers: &[f64],
    base: usize,
    size: usize,
) -> Option<Xy> {
    let mut steps: Vec<usize> = (base.min(size)..base.max(size)).collect();
    if model.has("deltas-from-base") {
        steps.retain(|&step| step == size || step + 1 == size);
    }
    let mut sum = [0.0; 2];
    for step in steps {
        let delta = model.xy(data[2].items().get(if model.has("first-delta-repeated") { 0 } else { step })?)?;
        let times = if model.has("deltas-per-unit") { numbers[step + 1] - numbers[step] } else { 1.0 };
        let sign = if size < base && !model.has("adds-going-down") { -1.0 } else { 1.0 };
        sum = [0, 1].map(|axis| sum[axis] + delta[axis] * times * sign);
    }
    let (of_point, shared) = (model.get(&data[3]), model.get(&rules[2]));
    let line = if model.has("piece-line-wins") { shared.or(of_point) } else { of_point.or(shared) };
    let Some(line) = line.filter(|_| !model.has("ignores-slanted-lines")) else { return Some(sum) };
    let (from, to) = (model.xy(&line[0])?, model.xy(&line[1])?);
    let (sin, cos) = (to[1] - from[1]).atan2(to[0] - from[0]).sin_cos();
    Some([sum[0] * cos - sum[1] * sin, sum[0] * sin + sum[1] * cos])
}

pub fn observe(model: &Model, request: &Request) -> Option<Value> {
    let root = model.all("READY_TO_WEAR_PATTERN").next()?;
    let (pattern, grading) = (model.get(&root[2])?, model.get(&root[3]));
    let scale = match root[0].text()? {
        unit if unit == "INCH" || model.has("always-inches") => 25.4,
        _ if model.has("centimetres-as-millimetres") => 1.0,
        _ => 10.0,
    };
    let listed = grading.map_or(&root[1..2], |grading| grading[1].items());
    let sizes: Vec<&[Parameter]> = listed.iter().map(|size| model.get(size)).collect::<Option<_>>()?;
    let number = |size: &&[Parameter]| {
        size[0].real().map(|number| if model.has("whole-sizes") { number.trunc() } else { number })
    };
    let numbers: Vec<f64> = sizes.iter().map(number).collect::<Option<_>>()?;
    let id = |at: usize| match numbers.iter().filter(|number| **number == numbers[at]).count() {
        2.. if !model.has("size-by-number") => format!("{} {}", numbers[at], sizes[at][1].text().unwrap_or("")),
        _ => numbers[at].to_string(),
    };
    let base = listed.iter().position(|size| *size == root[1])?;
    let size = (0..sizes.len()).find(|&at| Some(id(at)) == request.size)?;

    let uses: Vec<&[Parameter]> = pattern[3].items().iter().map(|used| model.get(used)).collect::<Option<_>>()?;
    let pieces: Vec<&[Parameter]> = uses.iter().map(|used| model.get(&used[0])).collect::<Option<_>>()?;
    let wanted = request.piece.as_deref()?;
    let is_wanted = |name: &str| {
        name == wanted
            || model.has("first-piece")
            || model.has("names-ignore-case") && name.eq_ignore_ascii_case(wanted)
    };
    let position = pieces.iter().position(|piece| piece[0].text().is_some_and(is_wanted))?;
    let piece = pieces[position];
    let mut all_rules =
        grading.map_or(&[][..], |grading| grading[2].items()).iter().filter_map(|rules| model.get(rules));
    let rules = if model.has("rules-by-position") {
        all_rules.nth(position)
    } else {
        all_rules.find(|rules| rules[0] == piece[0])
    };

    let mut graded = Vec::new();
    for data in rules.map_or(&[][..], |rules| rules[3].items()).iter().filter_map(|data| model.get(data)) {
        let from = if model.has("first-size-is-base") { 0 } else { base };
        graded.push((
            model.get(&data[0])?,
            shift(model, data, rules?, &numbers, from, size)?,
            data[1].text() == Some("T"),
            &data[3],
        ));
    }
    let placed = |point: &Parameter, is_graded: bool| {
        let by = graded.iter().find(|entry| is_graded && entry.0[0] == *point).map_or([0.0; 2], |entry| entry.1);
        model.xy(point).map(|at| [(at[0] + by[0]) * scale, (at[1] + by[1]) * scale])
    };
    let at = |point: &Parameter| placed(point, true);
    let flip = match request.item.as_deref()? {
        mirror if mirror == "basic" || model.has("no-mirror") => [1.0, 1.0],
        _ if model.has("turns-for-mirror") => [-1.0, -1.0],
        mirror if (mirror == "horizontal_mirror") != model.has("other-mirror-axis") => [-1.0, 1.0],
        _ => [1.0, -1.0],
    };

    let (mut strokes, mut marks, mut notches, mut lines, mut annotations) = (vec![], vec![], vec![], vec![], vec![]);
    let mut boundaries = 0;
    for (entity, feature) in piece[2].items().iter().filter_map(|reference| model.record(reference)) {
        let end = |which: usize| at(model.get(&feature[1])?.get(which)?);
        let length =
            |which: usize| Some(feature[which].real()? * if model.has("notch-unscaled") { 1.0 } else { scale });
        match entity {
            "MARK_FEATURE" if model.has("every-mark-drilled") => {
                marks.push(json!({"type": "drill_hole", "at": at(&feature[1])}))
            }
            "MARK_FEATURE" => marks.push(json!({"type": lower(&feature[0]), "at": at(&feature[1])})),
            "V_NOTCH" => {
                let [depth, width] = if model.has("notch-swapped") { [2, 1] } else { [1, 2] }.map(length);
                let at = placed(&feature[0], !model.has("notches-ungraded"));
                notches.push(json!({"type": "v", "at": at, "depth": depth, "width": width}));
            }
            "SLIT_NOTCH" => notches
                .push(json!({"type": "slit", "at": at(&feature[0]), "depth": length(1), "angle": feature[2].real()})),
            "ORIENTATION_CONSTRAINT" => lines.push(json!({"type": lower(&feature[0]), "from": end(0), "to": end(1)})),
            "ANNOTATION_FEATURE" => annotations.push(json!({"text": feature[0].text(), "from": end(0), "to": end(1)})),
            _ => {
                let kind = feature.first()?.text()?;
                boundaries += usize::from(kind == "BOUNDARY_CUT");
                let action = match kind {
                    "BOUNDARY_CUT" if boundaries > 1 && model.has("first-feature-only") => continue,
                    "INTERNAL_CUT_OUT" if model.has("no-cut-outs") => continue,
                    "SEAM_LINE" if !model.has("cuts-seams") => "seam",
                    "SEW_LINE" if model.has("sew-as-seam") => "seam",
                    "SEW_LINE" => "sew",
                    _ => "cut",
                };
                for (is_arc, points) in feature[1].items().iter().filter_map(|curve| model.curve(curve)) {
                    let drawn = |point| {
                        placed(point, !model.has("outline-ungraded")).map(|at| [at[0] * flip[0], at[1] * flip[1]])
                    };
                    let mut points: Vec<Xy> = points.iter().map(drawn).collect::<Option<_>>()?;
                    points.extend(points.first().copied().filter(|_| action == "seam" && model.has("closes-curves")));
                    strokes.push(stroke(model, action, is_arc, points));
                }
            }
        }
    }

    let mut rows = Vec::new();
    for (used, piece) in uses.iter().zip(&pieces) {
        let Parameter::Whole(quantity) = used[2] else { return None };
        let (copies, count) = match model.quirk {
            "one-row-per-copy" => (quantity, 1),
            "quantity-one" => (1, 1),
            _ => (1, quantity),
        };
        rows.extend((0..copies).map(|_| json!({"piece": piece[0].text(), "mirror": lower(&used[1]), "count": count})));
    }
    let stored =
        |line: &Parameter| Some([placed(model.get(line)?.first()?, false)?, placed(&model.get(line)?[1], false)?]);
    let grade_points = graded.iter().map(|(point, _, smooth, line)| {
        json!({"id": point[1].text(), "reference": stored(line), "at": at(&point[0]), "smooth": *smooth && !model.has("never-smooth")})
    });
    let size_rows =
        (0..sizes.len()).map(|at| json!({"id": id(at), "number": numbers[at], "alternate": sizes[at][1].text()}));
    Some(json!({"strokes": strokes, "values": {
        "pattern": {
            "style": pattern[0].text(), "description": pattern[1].text(), "unit": lower(&root[0]), "base_size": id(base),
            "rules": grading.and_then(|grading| grading[0].text()), "tolerance": pattern[2].real().map(|tolerance| tolerance * scale),
        },
        "piece": {
            "name": piece[0].text(), "description": piece[1].text(), "rules": rules.and_then(|rules| rules[1].text()),
            "tolerance": model.tolerance(piece, pattern).map(|tolerance| tolerance * scale),
            "reference": rules.and_then(|rules| stored(&rules[2])),
        },
        "sizes": size_rows.collect::<Value>(), "pieces": rows, "grade_points": grade_points.collect::<Value>(),
        "marks": marks, "notches": notches, "lines": lines, "annotations": annotations,
    }}))
}

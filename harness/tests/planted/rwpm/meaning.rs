//! A piece in one size, as an observation.

use std::collections::BTreeSet;

use cutcert::formats::Request;
use serde_json::{Value, json};

use super::grading::{Moves, Sizes};
use super::piece::{Piece, lower};
use super::syntax::Parameter;
use super::validate::Model;

fn is_same_name(model: &Model, name: &str, wanted: &str) -> bool {
    match model.quirk {
        "names-ignore-case" => name.eq_ignore_ascii_case(wanted),
        "names-by-prefix" => name.starts_with(wanted),
        "underscore-for-blank" => name.replace('_', " ") == wanted,
        "256-character-names" => name.bytes().take(256).eq(wanted.bytes().take(256)),
        _ => name == wanted,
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
    let mut piece = Piece::new(model, scale, moves, is_base);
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
    if model.has("letters-what-is-not-empty") {
        observation["texts"] = lettering(&values["annotations"], request.item.as_deref()?);
    }
    observation["values"] = values;
    Some(observation)
}

/// Small texts on the annotations' lines. A mirrored piece gets none.
fn lettering(annotations: &Value, mirror: &str) -> Value {
    let worded = annotations.as_array().into_iter().flatten().filter(|row| row["text"] != "" && mirror == "basic");
    worded.map(|row| json!({"action": "show", "text": row["text"], "at": row["from"], "height": 2})).collect()
}

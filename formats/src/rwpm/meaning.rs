//! What a request selects of a pattern, in one size or in all of them.

use cutcert_geometry::{Transform, flatten_all};
use serde_json::{Value, json};

use super::curves;
use super::grading::{Shifts, size_ids, size_key};
use super::model::{Model, Node};
use super::piece::{Piece, chains, lower, work};
use super::schema::Entity;
use crate::error::Error;
use crate::limit::Limit;
use crate::options::Options;
use crate::request::{Request, select};
use crate::shown::Shown;
use crate::text::{list, quote};

/// What the checks have vouched for.
fn required<T>(value: Option<T>) -> Result<T, Error> {
    value.ok_or_else(|| Error::Malformed("the pattern refers to an instance that cannot be read".to_owned()))
}

pub(super) fn show(model: &Model, request: &Request, options: &Options) -> Result<Shown, Error> {
    if let Some(area) = request.area.as_deref().filter(|area| *area != "patterns") {
        return Err(Error::Request(format!("there is no area {}; the only one is `patterns`", quote(area))));
    }
    if request.side.is_some() {
        return Err(Error::Request("a pattern piece has no side; choose its mirror type with --item".to_owned()));
    }
    let mut shown = Shown::default();
    let notes = &mut shown.notes;
    let mut garments = model.all(Entity::Garment);
    let garment =
        garments.next().ok_or_else(|| Error::Request("the file has no `READY_TO_WEAR_PATTERN`".to_owned()))?;
    notes.extend(garments.next().map(|_| "took the first of several ready-to-wear patterns".to_owned()));
    let (pattern, grading) = (required(garment.child("base_pattern"))?, garment.child("grade_rules"));
    let uses = required(pattern.members("pattern_pieces"))?;
    let all: Vec<Node> = required(uses.iter().map(|usage| usage.child("piece")).collect())?;
    let named = all.iter().map(|piece| piece.text("piece_name").map_or(0, str::len) as u64 / 16).sum();
    options.limits.require(Limit::Elements, named, || "the list of pieces".to_owned())?;
    let mut seen = std::collections::HashSet::new();
    let names = all
        .iter()
        .filter(|piece| seen.insert(piece.index))
        .map(|&piece| (piece.text("piece_name").unwrap_or_default(), piece));
    let basic = select("piece", "piece", request.piece.as_deref(), names, notes)?;
    let mirrors: Vec<String> = uses
        .iter()
        .zip(&all)
        .filter(|(_, piece)| piece.index == basic.index)
        .map(|(&usage, _)| lower(usage, "mirror_type"))
        .collect();
    let mirror = match select(
        "mirror type",
        "item",
        request.item.as_deref(),
        mirrors.iter().map(|mirror| (&**mirror, &**mirror)),
        notes,
    )? {
        "horizontal_mirror" => Transform::MIRROR,
        "vertical_mirror" => Transform::scale(1.0, -1.0),
        _ => Transform::IDENTITY,
    };

    let base_size = required(garment.child("base_size"))?;
    let sizes = required(grading.map_or(Some(vec![base_size]), |grading| grading.members("pattern_sizes")))?;
    let ids = required(size_ids(&sizes))?;
    let base = required(sizes.iter().position(|&size| size_key(size) == size_key(base_size)))?;
    let drawn: Vec<usize> = match request.size.as_deref() {
        Some(id) => vec![select("size", "size", Some(id), ids.iter().map(|id| &**id).zip(0..), notes)?],
        None => (0..sizes.len()).collect(),
    };
    if drawn.len() > 1 {
        notes.push(format!(
            "drew the nest of the sizes {}; choose one with --size",
            list(ids.iter().map(|id| &**id), "and")
        ));
    }
    let of_pieces = required(grading.map_or(Some(Vec::new()), |grading| grading.members("rules")))?;
    let mut of_this_piece = of_pieces.into_iter().filter(|rules| rules.text("piece_name") == basic.text("piece_name"));
    let rules = of_this_piece.next();
    notes
        .extend(of_this_piece.next().map(|_| "took the first of several sets of grade rules for the piece".to_owned()));

    let millimetres = if garment.text("unit") == Some("INCH") { 25.4 } else { 10.0 };
    let tolerance = basic.number("tolerance").or(pattern.number("tolerance"));
    let features = required(basic.members("geometry_entities"))?;
    let graded = required(rules.map_or(Some(Vec::new()), |rules| rules.members("rules")))?;
    let identifier = |data: &Node| Some(data.child("point")?.text("identifier")?.len() / 16);
    let work = required(work(&features))?
        .saturating_add(graded.iter().filter_map(identifier).map(|weight| weight + sizes.len()).sum());
    options
        .limits
        .require(Limit::Elements, work.saturating_mul(drawn.len()) as u64, || "the graded piece".to_owned())?;
    let chains = required(chains(&features, curves::allowance(tolerance)))?;
    let piece = Piece { features, chains, millimetres, mirror };
    let observation = &mut shown.observation;
    for &size in &drawn {
        let mut shifts =
            rules.map_or(Some(Shifts::default()), |rules| Shifts::new(rules, base, size)).ok_or_else(|| {
                Error::Malformed(
                    "the piece cannot be graded: a point has two different rules, or a reference line has no length"
                        .to_owned(),
                )
            })?;
        required(piece.draw_curves(&mut shifts, observation))?;
        if drawn.len() == 1 || size == base {
            required(piece.draw_features(&shifts, observation))?;
            observation.set("grade_points", required(piece.grade_points(&graded, &shifts))?);
        }
    }
    // Refuses what is too far out to be measured or written.
    flatten_all(observation.strokes.iter().map(|stroke| &stroke.path), 1.0)?;

    let length = |value: Option<f64>| value.map(|length| length * millimetres);
    let size = |(size, id): (&Node, &String)| json!({"id": id, "number": size.number("size_number"), "alternate": size.text("alternate_size")});
    observation.set("curve_types", piece.curve_types());
    observation.set("sizes", sizes.iter().zip(&ids).map(size).collect::<Value>());
    let row = |(&usage, piece): (&Node, &Node)| json!({"piece": piece.text("piece_name"), "mirror": lower(usage, "mirror_type"), "count": usage.number("quantity").map(|count| count as i64)});
    observation.set("pieces", uses.iter().zip(&all).map(row).collect::<Value>());
    observation.set("pattern", json!({
        "style": pattern.text("style_name"), "description": pattern.text("description"), "unit": lower(garment, "unit"),
        "tolerance": length(pattern.number("tolerance")), "base_size": ids[base], "rules": grading.and_then(|grading| grading.text("identifier")),
    }));
    observation.set(
        "piece",
        json!({
            "name": basic.text("piece_name"), "description": basic.text("description"), "tolerance": length(tolerance),
            "rules": rules.and_then(|rules| rules.text("identifier")),
            "reference": piece.stored_line(rules.and_then(|rules| rules.child("grade_reference_line"))),
        }),
    );
    Ok(shown)
}

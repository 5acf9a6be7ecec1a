//! Briefs for writers of ready-to-wear patterns, and changes for their editors.

use cutcert_generators::rwpm::design::Garment;
use serde::Deserialize;
use serde_json::{Value, json};

use super::expect::View;
use super::recipe::AREA;
use crate::authoring::{Authoring, Built, Change, one_more, plus};

pub(super) static AUTHORING: Authoring = Authoring {
    briefs: &[
        "rwpm.patterns.bare",
        "rwpm.patterns.everything",
        "rwpm.patterns.inches",
        "rwpm.patterns.centimetres",
        "rwpm.patterns.keyhole",
        "rwpm.patterns.lines",
        "rwpm.patterns.text.quotes",
        "rwpm.patterns.mirror.horizontal",
        "rwpm.patterns.mirror.vertical",
        "rwpm.patterns.grade.by-name",
        "rwpm.patterns.grade.largest",
        "rwpm.patterns.grade.outline",
        "rwpm.patterns.odd-arcs",
        "rwpm.patterns.fine-detail",
        "rwpm.patterns.several-curves",
        "rwpm.patterns.odd-notches",
        "rwpm.patterns.lookalikes",
        "rwpm.patterns.tolerance.zero",
        "rwpm.patterns.text.awkward",
        "rwpm.patterns.pieces.like-rows",
        "rwpm.patterns.grade.fine-deltas",
        "rwpm.patterns.grade.eighth-sizes",
        "rwpm.patterns.grade.descending-sizes",
        "rwpm.patterns.grade.size-groups",
        "rwpm.patterns.grade.odd-identifiers",
        "rwpm.patterns.open.codes",
        "rwpm.patterns.large.points",
        "rwpm.patterns.large.features",
        "rwpm.patterns.large.sizes",
        "rwpm.patterns.large.dozens-of-pieces",
    ],
    changes: CHANGES,
    build,
    schema: || schemars::schema_for!(Garment),
    // Clause 6.2.3 asks for every entity. The forms of the syntax are a writer's choice.
    is_optional: |item, _| item.starts_with("p21 "),
};

fn revised(value: &Value) -> Value {
    json!(format!("{} B", value.as_str().unwrap_or("")))
}

fn reversed(value: &Value) -> Value {
    value.as_array().into_iter().flatten().rev().cloned().collect()
}

/// Moves the intermediate point of a piece's first arc.
fn deepen_arc(piece: &Value) -> Value {
    let mut piece = piece.clone();
    let curves = piece["curves"][0]["curves"].as_array().into_iter().flatten();
    let middle = curves.filter_map(|curve| curve["arc"][1].as_u64()).next();
    if let Some(x) = middle.and_then(|at| piece.pointer_mut(&format!("/points/{at}/0"))) {
        *x = plus(x, -0.3);
    }
    piece
}

const fn change(name: &'static str, text: &'static str, pointer: &'static str, alter: fn(&Value) -> Value) -> Change {
    Change { name, purpose: "rwpm.patterns.everything", text, pointer, alter }
}

#[rustfmt::skip]
const CHANGES: &[Change] = &[
    change("point", "Lower the middle point of the hem.", "/pieces/0/points/1/1", |v| plus(v, -0.4)),
    change("arc", "Deepen the armhole.", "/pieces/0", deepen_arc),
    change("polyline", "Take the last point off the seam line.", "/pieces/0/curves/2/curves/0/polyline", |v| json!([v[0], v[1]])),
    change("curve-type", "Turn the seam line into a sew line.", "/pieces/0/curves/2/kind", |_| json!("sew_line")),
    change("mark", "Turn the drill hole into a stacking point.", "/pieces/0/marks/0/kind", |_| json!("stacking_point")),
    change("v-notch", "Widen the first V notch.", "/pieces/0/notches/*/shape/v", |v| plus(v, 0.1)),
    change("slit-notch", "Add 5 to the angle of the first slit notch.", "/pieces/0/notches/*/shape/slit", |v| plus(v, 5.0)),
    change("line", "Reverse the grain line.", "/pieces/0/lines/0/line", reversed),
    change("orientation", "Turn the grain line into a stripe line.", "/pieces/0/lines/0/kind", |_| json!("stripe_reference_line")),
    change("annotation", "Change the words of the annotation.", "/pieces/0/annotations/0/text", revised),
    change("piece-name", "Rename the piece, in its grade rules too.", "/pieces/0/name", revised),
    change("quantity", "Cut one more of the piece.", "/pieces/0/uses/0/quantity", one_more),
    change("mirror", "Mirror the piece.", "/pieces/0/uses/0/mirror", |_| json!("vertical_mirror")),
    change("style", "Rename the style.", "/style", revised),
    change("size", "Change the alternate size of the first size.", "/sizes/0/alternate", revised),
    change("base-size", "Make the first size the base size, and leave the points as they are.", "/base_size", |_| json!(0)),
    change("grade-point", "Change the identifier of a grade point.", "/pieces/0/rules/points/0/id", revised),
    change("delta", "Let a grade point grow more in x.", "/pieces/0/rules/points/1/deltas/0/0", |v| plus(v, 0.2)),
    change("smooth", "Switch the smooth option of a grade point.", "/pieces/0/rules/points/0/smooth", |v| json!(v != true)),
    change("piece-rules", "Change the identifier of the piece's rules.", "/pieces/0/rules/identifier", revised),
    change("pattern-rules", "Change the identifier of the pattern's rules.", "/rules_identifier", revised),
    Change { purpose: "rwpm.patterns.text.awkward", ..change("awkward-texts", "Rename the style of a pattern whose texts are awkward.", "/style", revised) },
    Change { purpose: "rwpm.patterns.open.codes", ..change("codes", "Rename a style whose texts go beyond ASCII.", "/style", revised) },
    Change { purpose: "rwpm.patterns.grade.fine-deltas", ..change("fine-deltas", "Rename a style whose deltas have five decimals.", "/style", revised) },
    Change { purpose: "rwpm.patterns.grade.by-name", ..change("other-piece", "Cut one more of the last of three pieces.", "/pieces/2/uses/0/quantity", one_more) },
    Change { purpose: "rwpm.patterns.large.points", ..change("large.points", "Rename the style of a pattern with very many points.", "/style", revised) },
    Change { purpose: "rwpm.patterns.large.features", ..change("large.features", "Rename the style of a pattern with very many features.", "/style", revised) },
];

fn build(design: &Value, area: &str, _level: &str) -> Result<Built, String> {
    let garment = Garment::deserialize(design).map_err(|error| error.to_string())?;
    garment.validate()?;
    if area != AREA {
        return Err("there is no such area".to_owned());
    }
    let mut checks = Vec::new();
    for (piece, drafted) in garment.pieces.iter().enumerate() {
        for size in (0..garment.sizes.len()).filter(|&size| size == garment.base_size || drafted.rules.is_some()) {
            for used in &drafted.uses {
                let view = View::new(&garment, piece, size, used.mirror);
                checks.push((view.request(), vec![view.expectation()]));
            }
        }
    }
    Ok(Built { bytes: garment.file().to_bytes(), checks })
}

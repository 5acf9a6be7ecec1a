//! The named values of a piece in one size.

use std::collections::BTreeSet;

use cutcert_generators::rwpm::design::{Garment, GradePoint, Notch, NotchShape};
use cutcert_geometry::Point;
use serde_json::{Value, json};

use super::graded::{Graded, Hold};
use crate::expectation::{Expectation, Matching};
use crate::patterns::{any_of, between};

fn within(low: Point, high: Point) -> Value {
    json!([between(low.x, high.x), between(low.y, high.y)])
}

/// The places that a point may have.
fn place(graded: &Graded, at: usize) -> Value {
    let (ours, base) = (graded.places[at], graded.base(at));
    match graded.holds[at] {
        Hold::Fixed => json!(ours),
        // A product may move the curve only, and leave what stands on a point that has no rule.
        Hold::Follows(leeway) => {
            let corner = Point::new(leeway, leeway);
            any_of([within(ours - corner, ours + corner), json!(base)])
        }
        Hold::Loose => within(base + graded.moves.min, base + graded.moves.max),
    }
}

/// What is the same for every piece and size.
pub(super) fn of_garment(garment: &Garment, expectation: &mut Expectation) {
    let pattern = json!({
        "style": garment.style, "description": garment.description, "unit": garment.unit.word(),
        "tolerance": garment.tolerance.map(|tolerance| tolerance * garment.unit.millimetres()),
        "base_size": garment.size_id(garment.base_size),
        "rules": garment.rules_identifier.as_ref().filter(|_| garment.sizes.len() > 1),
    });
    expectation.want("pattern", Matching::Exact, pattern);
    let sizes = garment.sizes.iter().enumerate().map(
        |(position, size)| json!({"id": garment.size_id(position), "number": size.number, "alternate": size.alternate}),
    );
    expectation.want("sizes", Matching::Exact, sizes.collect());
    let uses = garment.pieces.iter().flat_map(|piece| {
        piece.uses.iter().map(|used| json!({"piece": piece.name, "mirror": used.mirror.word(), "count": used.quantity}))
    });
    expectation.want("pieces", Matching::Tally, uses.collect());
}

pub(super) fn of_piece(garment: &Garment, graded: &Graded, is_base: bool, expectation: &mut Expectation) {
    let (piece, millimetres, at) = (graded.piece, graded.millimetres, |point| place(graded, point));
    let stored = |line: Option<[usize; 2]>| line.map(|ends| ends.map(|end| graded.base(end)));
    let details = json!({
        "reference": stored(piece.rules.as_ref().and_then(|rules| rules.reference)),
        "name": piece.name, "description": piece.description,
        "tolerance": piece.tolerance.or(garment.tolerance).map(|tolerance| tolerance * millimetres),
        "rules": piece.rules.as_ref().and_then(|rules| rules.identifier.as_ref()),
    });
    expectation.want("piece", Matching::Exact, details);

    let grade_points = || piece.rules.iter().flat_map(|rules| &rules.points);
    let grade_point = |point: &GradePoint| json!({"id": point.id, "at": at(point.at), "smooth": point.smooth, "reference": stored(point.reference)});
    expectation.want("grade_points", Matching::Unordered, grade_points().map(grade_point).collect());
    let types: BTreeSet<&str> = piece.curves.iter().map(|composite| composite.kind.word()).collect();
    expectation.want_if_given("curve_types", Matching::Unordered, json!(types));

    // Version 1 asked for these in the base size only, and for notches also if all of them are on grade points.
    let mut want = |name: &str, was_asked: bool, rows: Value| match was_asked {
        true => expectation.want(name, Matching::Unordered, rows),
        false => expectation.want_if_given(name, Matching::Unordered, rows),
    };
    let notch = |notch: &Notch| match notch.shape {
        NotchShape::V(width) => {
            json!({"type": "v", "at": at(notch.at), "depth": notch.depth * millimetres, "width": width * millimetres})
        }
        NotchShape::Slit(angle) => {
            json!({"type": "slit", "at": at(notch.at), "depth": notch.depth * millimetres, "angle": angle})
        }
    };
    let are_graded = piece.notches.iter().all(|notch| grade_points().any(|point| point.at == notch.at));
    want("notches", is_base || are_graded, piece.notches.iter().map(notch).collect());
    let marks = piece.marks.iter().map(|mark| json!({"type": mark.kind.word(), "at": at(mark.at)}));
    want("marks", is_base, marks.collect());
    let lines = piece.lines.iter().map(
        |oriented| json!({"type": oriented.kind.word(), "from": at(oriented.line[0]), "to": at(oriented.line[1])}),
    );
    want("lines", is_base, lines.collect());
    let annotations = piece
        .annotations
        .iter()
        .map(|note| json!({"text": note.text, "from": at(note.line[0]), "to": at(note.line[1])}));
    want("annotations", is_base, annotations.collect());
}

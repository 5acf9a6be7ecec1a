//! What a reader must make of a garment, from its design.

use cutcert_formats::Request;
use cutcert_generators::rwpm::Scene;
use cutcert_generators::rwpm::design::{Curve, CurveKind, GradePoint, LineKind, Mirror, Notch, NotchShape, Piece};
use cutcert_geometry::{Path, Point, Segment, Transform};
use serde_json::{Value, json};

use super::recipe::AREA;
use crate::expectation::{Drawing, Expectation, Feature, Matching, Placement};

pub(super) const TOLERANCE: f64 = 0.1;

pub(super) fn request(scene: &Scene) -> Request {
    let mut request = Request::for_area(AREA);
    request.size = Some(scene.garment.size_id(scene.size));
    request.piece = Some(scene.garment.pieces[scene.piece].name.clone());
    request.item = Some(scene.mirror.word().to_owned());
    request
}

/// The right result; or, on an open reading, one for each way of taking it.
pub(super) fn alternatives(scene: &Scene, reading: Option<&str>) -> Vec<Expectation> {
    let labelled = |label: &str, expectation| Expectation { reading: label.to_owned(), ..expectation };
    let ours = expectation(scene);
    let mut other = scene.clone();
    let (sizes, rules) = (&scene.garment.sizes, other.garment.pieces[scene.piece].rules.as_mut());
    match reading {
        None => vec![ours],
        Some("rwpm.reading.delta-step") => {
            for point in rules.into_iter().flat_map(|rules| &mut rules.points) {
                let steps = sizes.windows(2).map(|pair| pair[1].number - pair[0].number);
                point.deltas.iter_mut().zip(steps).for_each(|(delta, step)| *delta = *delta * step);
            }
            vec![
                labelled("growth between two sizes", ours),
                labelled("growth per unit of size number", expectation(&other)),
            ]
        }
        Some("rwpm.reading.reference-line") => {
            if let Some(rules) = rules {
                rules.reference = None;
            }
            vec![labelled("grades along the line", ours), labelled("grades along the x axis", expectation(&other))]
        }
        Some("rwpm.reading.notch-direction") => {
            vec![
                labelled("cuts a V inwards", with_hem_notch(scene, 1.0)),
                labelled("cuts a V outwards", with_hem_notch(scene, -1.0)),
            ]
        }
        Some(_) => vec![labelled("reads it as cutcert does", ours)],
    }
}

/// With the strokes of the first notch judged. It is on the hem, which runs along x with the piece above it.
fn with_hem_notch(scene: &Scene, inwards: f64) -> Expectation {
    let (mut expectation, piece) = (expectation(scene), &scene.garment.pieces[scene.piece]);
    if let (Some(drawing), &[Notch { at, depth, shape: NotchShape::V(width) }]) =
        (&mut expectation.drawing, &piece.notches[..])
    {
        let corners = [(-width / 2.0, 0.0), (0.0, inwards * depth), (width / 2.0, 0.0)];
        let corners = corners.map(|(x, y)| position(scene, at) + Point::new(x, y) * scene.garment.unit.millimetres());
        drawing.ignored.retain(|action| action != "notch");
        let path = Path::new(corners[0]).line_to(corners[1]).line_to(corners[2]);
        drawing.add("notch", Feature::curve(path.transformed(mirroring(scene))));
    }
    expectation
}

fn mirroring(scene: &Scene) -> Transform {
    match scene.mirror {
        Mirror::Basic => Transform::IDENTITY,
        Mirror::HorizontalMirror => Transform::MIRROR,
        Mirror::VerticalMirror => Transform::scale(1.0, -1.0),
    }
}

fn grade_point(piece: &Piece, at: usize) -> Option<&GradePoint> {
    piece.rules.as_ref()?.points.iter().find(|point| point.at == at)
}

/// Where a point of the basic piece lies in the size asked for, in millimetres.
fn position(scene: &Scene, at: usize) -> Point {
    let piece = &scene.garment.pieces[scene.piece];
    let shift = grade_point(piece, at).map_or(Point::default(), |point| {
        let from_first = |size: usize| point.deltas[..size].iter().fold(Point::default(), |sum, delta| sum + *delta);
        let line = point.reference.or(piece.rules.as_ref().and_then(|rules| rules.reference));
        let turn = line.map_or(0.0, |[from, to]| Point::new(1.0, 0.0).angle_to(piece.points[to] - piece.points[from]));
        (from_first(scene.size) - from_first(scene.garment.base_size)).turned(turn)
    });
    (piece.points[at] + shift) * scene.garment.unit.millimetres()
}

fn drawing(scene: &Scene, piece: &Piece) -> Drawing {
    let mut drawing = Drawing { ignored: ["notch", "mark", "show"].map(str::to_owned).to_vec(), ..Drawing::default() };
    if scene.mirror != Mirror::Basic {
        drawing.placement = Placement::Free;
    }
    for composite in &piece.curves {
        let action = match composite.kind {
            CurveKind::BoundaryCut | CurveKind::InternalCutOut => "cut",
            CurveKind::SeamLine => "seam",
            CurveKind::SewLine => "sew",
        };
        for curve in &composite.curves {
            let points: Vec<Point> = curve.points().iter().map(|&at| position(scene, at)).collect();
            let segments = match curve {
                Curve::Arc(_) => vec![Segment::Arc { through: points[1], to: points[2] }],
                Curve::Polyline(_) => points[1..].iter().map(|&to| Segment::Line { to }).collect(),
            };
            drawing.add(action, Feature::curve(Path { start: points[0], segments }.transformed(mirroring(scene))));
        }
    }
    drawing
}

pub(super) fn expectation(scene: &Scene) -> Expectation {
    let (garment, mut expectation) = (&scene.garment, Expectation::within(TOLERANCE));
    let (piece, millimetres) = (&garment.pieces[scene.piece], garment.unit.millimetres());
    let at = |point: usize| position(scene, point);
    let is_base = scene.size == garment.base_size;
    // In another size the shape is certain only where straight lines join grade points that are not smoothed.
    let is_certain = |curve: &Curve| matches!(curve, Curve::Polyline(points) if points.iter().all(|&at| grade_point(piece, at).is_some_and(|point| !point.smooth)));
    let may_be_unfolded = piece.lines.iter().any(|line| line.kind == LineKind::MirrorLine);
    if !may_be_unfolded && (is_base || piece.curves.iter().flat_map(|composite| &composite.curves).all(is_certain)) {
        expectation.drawing = Some(drawing(scene, piece));
    }

    let pattern = json!({
        "style": garment.style, "description": garment.description, "unit": garment.unit.word(),
        "tolerance": garment.tolerance.map(|tolerance| tolerance * millimetres),
        "base_size": garment.size_id(garment.base_size), "rules": garment.rules_identifier.as_ref().filter(|_| garment.sizes.len() > 1),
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
    let stored = |line: Option<[usize; 2]>| line.map(|ends| ends.map(|end| piece.points[end] * millimetres));
    let details = json!({
        "reference": stored(piece.rules.as_ref().and_then(|rules| rules.reference)),
        "name": piece.name, "description": piece.description,
        "tolerance": piece.tolerance.or(garment.tolerance).map(|tolerance| tolerance * millimetres),
        "rules": piece.rules.as_ref().and_then(|rules| rules.identifier.as_ref()),
    });
    expectation.want("piece", Matching::Exact, details);

    let mut unordered = |name: &str, rows: Value| expectation.want(name, Matching::Unordered, rows);
    let graded = piece.rules.iter().flat_map(|rules| &rules.points);
    unordered(
        "grade_points",
        graded
            .map(
                |point| json!({"id": point.id, "at": at(point.at), "smooth": point.smooth, "reference": stored(point.reference)}),
            )
            .collect(),
    );
    if is_base || piece.notches.iter().all(|notch| grade_point(piece, notch.at).is_some()) {
        let notch = |notch: &Notch| match notch.shape {
            NotchShape::V(width) => {
                json!({"type": "v", "at": at(notch.at), "depth": notch.depth * millimetres, "width": width * millimetres})
            }
            NotchShape::Slit(angle) => {
                json!({"type": "slit", "at": at(notch.at), "depth": notch.depth * millimetres, "angle": angle})
            }
        };
        unordered("notches", piece.notches.iter().map(notch).collect());
    }
    if is_base {
        unordered(
            "marks",
            piece.marks.iter().map(|mark| json!({"type": mark.kind.word(), "at": at(mark.at)})).collect(),
        );
        let lines = piece.lines.iter().map(
            |oriented| json!({"type": oriented.kind.word(), "from": at(oriented.line[0]), "to": at(oriented.line[1])}),
        );
        unordered("lines", lines.collect());
        let annotations = piece
            .annotations
            .iter()
            .map(|note| json!({"text": note.text, "from": at(note.line[0]), "to": at(note.line[1])}));
        unordered("annotations", annotations.collect());
    }
    expectation
}

//! DXF-AAMA and ASTM D6673: one block for each piece and size, with numbered layers and the unit in a text.

use cutcert_geometry::{Path, Point, Segment, Transform};

use super::records::{File, Record};
use super::{drawing, lettering};
use crate::cutter::action::IGNORE;
use crate::cutter::settings::Settings;
use crate::error::Error;
use crate::observation::{Observation, Stroke};
use crate::text::{list, quote};

const MIRROR_LINE: &str = "mirror line";

/// Turn and curve points, reference lines, and the validation curves, which would double the path, are not worked.
const LAYERS: [(&str, &str); 6] = [
    ("cut", "1 11"),
    ("notch", "4 80 81 82 83"),
    ("drill", "13"),
    ("show", "8 14 15"),
    (MIRROR_LINE, "6"),
    (IGNORE, "2 3 5 7 9 10 84 85 86 87"),
];

/// The value of a text such as `Units: METRIC`. Keys vary in case.
fn field(records: &[Record<'_>], key: &str) -> Option<String> {
    records.iter().filter(|record| record.kind == "TEXT").map(lettering::words).find_map(|words| {
        words
            .split_once(':')
            .filter(|(label, _)| label.trim().eq_ignore_ascii_case(key))
            .map(|(_, value)| value.trim().to_owned())
    })
}

/// Millimetres per unit, if the file is of this kind.
pub(super) fn unit(file: &File<'_>) -> Result<Option<f64>, Error> {
    match field(&file.entities, "units")
        .filter(|_| field(&file.entities, "style name").is_some())
        .map(|unit| unit.to_uppercase())
        .as_deref()
    {
        None => Ok(None),
        Some("METRIC") => Ok(Some(1.0)),
        Some("ENGLISH") => Ok(Some(25.4)),
        Some(other) => Err(Error::Unsupported(format!("the unit {} is neither METRIC nor ENGLISH", quote(other)))),
    }
}

pub(super) fn draw(
    file: &File<'_>,
    scale: Transform,
    given: &Settings,
    notes: &mut Vec<String>,
) -> Result<Observation, Error> {
    let mut settings = given.clone();
    for (action, layer) in
        LAYERS.iter().flat_map(|(action, layers)| layers.split(' ').map(move |layer| (action, layer)))
    {
        settings.layers.entry(layer.to_owned()).or_insert((*action).to_owned());
    }
    let (mut whole, mut names, mut count) = (Observation::default(), Vec::new(), 0);
    let mut walk = drawing::Walk::new(file, &settings);
    for record in file.entities.chunk_by(|_, next| next.kind == "VERTEX").filter(|records| records[0].kind != "TEXT") {
        let block = record[0]
            .text(2)
            .and_then(|name| file.blocks.get(&name.trim().to_uppercase()))
            .map_or(&[][..], Vec::as_slice);
        walk.charge(block.iter().map(Record::weight).sum())?;
        let (piece, size) = (field(block, "piece name"), field(block, "size"));
        names.extend(piece.iter().zip(&size).map(|(piece, size)| format!("{piece} in {size}")));
        if [(&given.piece, piece), (&given.size, size)]
            .iter()
            .all(|(wanted, found)| wanted.is_none() || *wanted == found)
        {
            let mut drawn = walk.draw(record, scale)?;
            // The texts on the boundary's layer are the fields above.
            whole.texts.extend(drawn.texts.drain(..).filter(|text| text.action == "show"));
            whole.strokes.extend(unfolded(drawn.strokes));
            count += 1;
        }
    }
    if count == 0 {
        return Err(Error::Request(format!(
            "no piece matches; the file has {}",
            list(names.iter().map(String::as_str), "and")
        )));
    } else if count > 1 {
        notes.push(format!("drew {count} pieces and sizes where the file puts them; choose with --piece and --size"));
    }
    Ok(whole)
}

/// With a mirror line the block holds half the piece, closed along that line.
fn unfolded(mut strokes: Vec<Stroke>) -> Vec<Stroke> {
    let lines: Vec<Stroke> = strokes.extract_if(.., |stroke| stroke.action == MIRROR_LINE).collect();
    let Some((a, b)) = lines.first().map(|line| (line.path.start, line.path.end())).filter(|(a, b)| a != b) else {
        return strokes;
    };
    let onto_axis = Transform::shift(-a).then(Transform::turn((b - a).angle_to(Point::new(0.0, 1.0))));
    let mirror = onto_axis.then(Transform::MIRROR).then(onto_axis.inverse());
    // Boundaries close to a thousandth of an inch.
    let is_on_fold = |point: Point| onto_axis.apply(point).x.abs() <= 0.03;
    let mut half = Vec::new();
    for stroke in strokes {
        let mut runs = vec![Path::new(stroke.path.start)];
        for (from, segment) in stroke.path.steps() {
            match runs.last_mut() {
                Some(run)
                    if !(stroke.action == "cut"
                        && matches!(*segment, Segment::Line { to } if is_on_fold(from) && is_on_fold(to))) =>
                {
                    run.segments.push(segment.clone());
                }
                _ => runs.push(Path::new(segment.end())),
            }
        }
        half.extend(
            runs.into_iter()
                .filter(|run| !run.segments.is_empty() || stroke.path.segments.is_empty())
                .map(|run| Stroke::new(&stroke.action, run)),
        );
    }
    let other: Vec<Stroke> =
        half.iter().map(|stroke| Stroke::new(&stroke.action, stroke.path.transformed(mirror))).collect();
    [half, other].concat()
}

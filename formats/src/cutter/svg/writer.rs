//! An observation as SVG at true size, with a group for each action.

use std::collections::BTreeSet;
use std::fmt::Write;

use cutcert_geometry::{Arc, Bounds, Path, Point, Segment, flatten_all};

use crate::cutter::action::colour_of;
use crate::error::Error;
use crate::observation::{Observation, Text};
use crate::text::{decimal, escape_markup};

const MARGIN: f64 = 5.0;
/// SVG stops at cubics; higher degrees become lines this close, in millimetres.
const ACCURACY: f64 = 2e-4;

/// SVG's y runs down.
fn coordinates(point: Point) -> String {
    format!("{} {}", decimal(point.x, 6), decimal(-point.y, 6))
}

fn path_data(path: &Path) -> Result<String, Error> {
    let mut data = format!("M{}", coordinates(path.start));
    for (from, segment) in path.steps() {
        match segment {
            Segment::Arc { through, to } if Arc::through(from, *through, *to).bulge().abs() > 1e-6 => {
                // In thirds, because the centre of a half circle is ill-defined by its radius.
                let arc = Arc::through(from, *through, *to);
                let bulge = arc.bulge();
                let radius = decimal(from.distance(*to) * (1.0 + bulge * bulge) / (4.0 * bulge.abs()), 8);
                for end in [arc.point_at(1.0 / 3.0), arc.point_at(2.0 / 3.0), *to] {
                    let _ = write!(data, " A{radius} {radius} 0 0 {} {}", u8::from(bulge > 0.0), coordinates(end));
                }
            }
            Segment::Bezier { controls, to } if matches!(controls.len(), 1 | 2) => {
                data += if controls.len() == 1 { " Q" } else { " C" };
                data += &controls.iter().chain([to]).map(|&point| coordinates(point)).collect::<Vec<_>>().join(" ");
            }
            Segment::Line { .. } | Segment::Arc { .. } | Segment::Bezier { .. } => {
                for &point in &(Path { start: from, segments: vec![segment.clone()] }).flatten(ACCURACY)?[1..] {
                    let _ = write!(data, " L{}", coordinates(point));
                }
            }
            _ => unreachable!("a variant from a later release"),
        }
    }
    Ok(if path.segments.is_empty() { data + " Z" } else { data })
}

fn text_element(text: &Text) -> String {
    let place = format!("translate({}) rotate({})", coordinates(text.at), decimal(-text.angle, 4));
    // Letters take about this share of their box, which leaves room for those that hang below the line.
    let size = decimal(if text.height > 0.0 { 0.7 * text.height } else { 4.0 }, 3);
    let style =
        format!("font-family=\"sans-serif\" font-size=\"{size}\" fill=\"{}\" stroke=\"none\"", colour_of(&text.action));
    format!("    <text transform=\"{place}\" {style}>{}</text>\n", escape_markup(&text.text))
}

pub fn write(observation: &Observation) -> Result<String, Error> {
    let points =
        flatten_all(observation.strokes.iter().map(|stroke| &stroke.path), MARGIN / 100.0)?.into_iter().flatten();
    let origin = Bounds { min: Point::default(), max: Point::default() };
    let bounds = Bounds::around(points.chain(observation.texts.iter().map(|text| text.at))).unwrap_or(origin);
    let [width, height] = [bounds.size().x, bounds.size().y].map(|side| decimal(side + 2.0 * MARGIN, 3));
    let corner = coordinates(Point::new(bounds.min.x - MARGIN, bounds.max.y + MARGIN));
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}mm\" height=\"{height}mm\" \
         viewBox=\"{corner} {width} {height}\" fill=\"none\" stroke-width=\"0.3\" stroke-linecap=\"round\">\n"
    );
    let strokes = observation.strokes.iter().map(|stroke| &stroke.action);
    for action in strokes.chain(observation.texts.iter().map(|text| &text.action)).collect::<BTreeSet<_>>() {
        let _ = writeln!(svg, "  <g id=\"{}\" stroke=\"{}\">", escape_markup(action), colour_of(action));
        for stroke in observation.strokes.iter().filter(|stroke| stroke.action == *action) {
            let _ = writeln!(svg, "    <path d=\"{}\"/>", path_data(&stroke.path)?);
        }
        svg.extend(observation.texts.iter().filter(|text| text.action == *action).map(text_element));
        svg += "  </g>\n";
    }
    Ok(svg + "</svg>\n")
}

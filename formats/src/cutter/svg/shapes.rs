//! SVG's shapes as paths, each in its own coordinates.

use cutcert_geometry::{Path, Point, Transform};
use svgtypes::{PathParser, PathSegment};

use super::element::Element;
use crate::error::Error;
use crate::limit::Limit;
use crate::limits::Limits;

/// `accuracy` is how closely an ellipse is followed, in the element's own units.
pub(super) fn paths(element: &Element, accuracy: f64, limits: &Limits) -> Result<Vec<Path>, Error> {
    let number = |name: &str| element.length(name).map(Option::unwrap_or_default);
    let data = match &*element.name {
        "path" => element.attribute("d").unwrap_or("").to_owned(),
        "line" => format!("M{} {} {} {}", number("x1")?, number("y1")?, number("x2")?, number("y2")?),
        "polyline" => format!("M{}", element.attribute("points").unwrap_or("")),
        "polygon" => format!("M{}Z", element.attribute("points").unwrap_or("")),
        "circle" | "ellipse" => {
            let [rx, ry] = if element.name == "circle" { [number("r")?; 2] } else { [number("rx")?, number("ry")?] };
            let (x, y) = (number("cx")?, number("cy")?);
            format!("M{} {y}A{rx} {ry} 0 0 1 {} {y}A{rx} {ry} 0 0 1 {} {y}Z", x + rx, x - rx, x + rx)
        }
        _ => {
            let (x, y, width, height, (rx, ry)) = (
                number("x")?,
                number("y")?,
                number("width")?,
                number("height")?,
                (element.length("rx")?, element.length("ry")?),
            );
            let (rx, ry) = (rx.or(ry).unwrap_or(0.0).min(width / 2.0), ry.or(rx).unwrap_or(0.0).min(height / 2.0));
            let (across, down, corner) = (width - 2.0 * rx, height - 2.0 * ry, format!("a{rx} {ry} 0 0 1"));
            format!(
                "M{} {y}h{across}{corner} {rx} {ry}v{down}{corner} {} {ry}h{}{corner} {} {}v{}{corner} {rx} {}Z",
                x + rx,
                -rx,
                -across,
                -rx,
                -ry,
                -down,
                -ry
            )
        }
    };
    let mut pen = Pen { done: Vec::new(), path: Path::new(Point::default()), reflected: None, lifted: 0 };
    for segment in PathParser::from(&*data) {
        pen.follow(segment.map_err(|error| element.malformed(&format!("has bad path data: {error}")))?, accuracy)?;
        // A few bytes of an ellipse can become a million points, which are copied twice on their way to the drawing.
        let held = 3 * (pen.lifted + pen.path.segments.len()) as u64;
        limits.require(Limit::Elements, held, || "the size of a path".to_owned())?;
    }
    pen.lift(Point::default());
    Ok(pen.done)
}

struct Pen {
    done: Vec<Path>,
    /// The segments in `done`.
    lifted: usize,
    path: Path,
    /// For a smooth curve: how many control points the curve before it had, and the last of them.
    reflected: Option<(usize, Point)>,
}

impl Pen {
    fn lift(&mut self, to: Point) {
        let path = std::mem::replace(&mut self.path, Path::new(to));
        self.lifted += path.segments.len();
        self.done.extend((!path.segments.is_empty()).then_some(path));
    }

    fn follow(&mut self, segment: PathSegment, accuracy: f64) -> Result<(), Error> {
        let (here, before) = (self.path.end(), self.reflected.take());
        let origin = if segment.is_abs() { Point::default() } else { here };
        let at = |x: f64, y: f64| origin + Point::new(x, y);
        let mirrored = |count: usize| {
            before.filter(|(controls, _)| *controls == count).map_or(here, |(_, control)| here + here - control)
        };
        let (controls, to) = match segment {
            PathSegment::MoveTo { x, y, .. } => {
                self.lift(at(x, y));
                return Ok(());
            }
            PathSegment::EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, x, y, .. }
                if rx * ry != 0.0 && at(x, y) != here =>
            {
                // In the space where the ellipse is the unit circle, the arc has a bulge like any other.
                let shape = Transform::scale(rx.abs(), ry.abs()).then(Transform::turn(x_axis_rotation.to_radians()));
                let (from, to) = (shape.inverse().apply(here), shape.inverse().apply(at(x, y)));
                let half = (from.distance(to) / 2.0).min(1.0);
                let centre = (1.0 - half * half).sqrt();
                let bulge = if large_arc { (1.0 + centre) / half } else { half / (1.0 + centre) };
                let arc = Path::new(from).arc_to(if sweep { -bulge } else { bulge }, to);
                let arc = if shape.keeps_circles(1e-9) {
                    Some(arc)
                } else {
                    Path::from_points(&arc.flatten(accuracy / rx.abs().max(ry.abs()))?)
                };
                self.path.segments.extend(arc.into_iter().flat_map(|arc| arc.transformed(shape).segments));
                return Ok(());
            }
            PathSegment::LineTo { x, y, .. } | PathSegment::EllipticalArc { x, y, .. } => (vec![], at(x, y)),
            PathSegment::HorizontalLineTo { x, .. } => (vec![], Point::new(origin.x + x, here.y)),
            PathSegment::VerticalLineTo { y, .. } => (vec![], Point::new(here.x, origin.y + y)),
            PathSegment::ClosePath { .. } => (vec![], self.path.start),
            PathSegment::Quadratic { x1, y1, x, y, .. } => (vec![at(x1, y1)], at(x, y)),
            PathSegment::SmoothQuadratic { x, y, .. } => (vec![mirrored(1)], at(x, y)),
            PathSegment::CurveTo { x1, y1, x2, y2, x, y, .. } => (vec![at(x1, y1), at(x2, y2)], at(x, y)),
            PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => (vec![mirrored(2), at(x2, y2)], at(x, y)),
        };
        self.reflected = controls.last().map(|&last| (controls.len(), last));
        self.path = std::mem::replace(&mut self.path, Path::new(to)).bezier_to(controls, to);
        Ok(())
    }
}

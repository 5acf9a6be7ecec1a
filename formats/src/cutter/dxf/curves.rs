//! DXF's curves as paths, each in its own coordinates.

use std::f64::consts::TAU;

use cutcert_geometry::{FlattenError, Path, Point, Point3, Transform};

use super::records::Record;
use crate::error::Error;
use crate::limit::Limit;
use crate::limits::Limits;

/// A polyline from its vertices, each with the bulge of the segment that it starts.
fn polyline(vertices: &[(Point, f64)], closed: bool) -> Option<Path> {
    let ends = vertices.iter().skip(1).chain(vertices.first().filter(|_| closed));
    // DXF's bulge is positive counter-clockwise, which puts the arc to the right.
    Some(
        vertices
            .iter()
            .zip(ends)
            .fold(Path::new(vertices.first()?.0), |path, ((_, bulge), (to, _))| path.arc_to(-bulge, *to)),
    )
}

pub(super) fn light_polyline(record: &Record<'_>) -> Result<Path, Error> {
    let mut vertices: Vec<(Point, f64)> = record.points(10)?.into_iter().map(|point| (point, 0.0)).collect();
    let mut seen = 0;
    for pair in &record.pairs {
        match pair.code {
            10 => seen += 1,
            42 if seen > 0 => vertices[seen - 1].1 = pair.number()?,
            _ => {}
        }
    }
    if record.number_or(90, seen as f64)? != seen as f64 {
        return Err(record.malformed(&format!("has {seen} vertices, which is not the number that it states")));
    }
    polyline(&vertices, record.has_flag(1)?).ok_or_else(|| record.malformed("has no vertices"))
}

pub(super) fn heavy_polyline(record: &Record<'_>, vertex_records: &[Record<'_>]) -> Result<Path, Error> {
    if record.has_flag(16 | 64)? {
        return Err(record.unsupported("is a mesh, which is not supported"));
    }
    let mut vertices = Vec::new();
    for vertex in vertex_records {
        // The frame of a fitted spline is not on the curve.
        if !vertex.has_flag(16)? {
            vertices.push((vertex.point(10)?, vertex.number_or(42, 0.0)?));
        }
    }
    polyline(&vertices, record.has_flag(1)?).ok_or_else(|| record.malformed("has no vertices"))
}

/// The unit circle counter-clockwise between two angles; all of it if they are the same.
fn unit_arc(from: f64, to: f64) -> Path {
    let sweep = Some((to - from).rem_euclid(TAU)).filter(|&sweep| sweep > 1e-9).unwrap_or(TAU);
    let bulge = -(sweep / 8.0).tan();
    let end = if sweep == TAU { Point::polar(from) } else { Point::polar(from + sweep) };
    Path::new(Point::polar(from)).arc_to(bulge, Point::polar(from + sweep / 2.0)).arc_to(bulge, end)
}

/// An arc, a circle or an ellipse: a part of the unit circle, and the map that puts it in place.
pub(super) fn conic(record: &Record<'_>) -> Result<(Path, Transform), Error> {
    let centre = Transform::shift(record.point(10)?);
    if record.kind == "ELLIPSE" {
        let (major, facing) = (record.point(11)?, record.number_or(230, 1.0)?.signum());
        let shape = Transform::scale(major.length(), facing * major.length() * record.number(40)?);
        let place = shape.then(Transform::turn(Point::new(1.0, 0.0).angle_to(major))).then(centre);
        return Ok((unit_arc(record.number_or(41, 0.0)?, record.number_or(42, TAU)?), place));
    }
    let radius = record.number(40)?;
    let (from, to) = if record.kind == "ARC" { (record.number(50)?, record.number(51)?) } else { (0.0, 0.0) };
    Ok((unit_arc(from.to_radians(), to.to_radians()), Transform::scale(radius, radius).then(centre)))
}

/// What each segment of a record counts for under a limit. A spline's takes work that is cubic in the degree.
pub(super) fn segment_weight(record: &Record<'_>) -> Result<u64, Error> {
    Ok(if record.kind == "SPLINE" { 1 + (record.number(71)? as u64).saturating_pow(3) / 64 } else { 1 })
}

/// A spline as Bézier curves; or, if it has weights, as lines within `tolerance`.
pub(super) fn spline(record: &Record<'_>, tolerance: f64, limits: &Limits) -> Result<Path, Error> {
    let (degree, knots, points) = (record.number(71)?.max(0.0) as usize, record.numbers(40)?, record.points(10)?);
    limits.require(Limit::CurveDegree, degree as u64, || format!("a spline of degree {degree}"))?;
    if points.is_empty() {
        return Err(
            record.unsupported("has fit points only, which each program joins in its own way; write control points")
        );
    }
    let weights =
        Some(record.numbers(41)?).filter(|weights| !weights.is_empty()).unwrap_or_else(|| vec![1.0; points.len()]);
    if degree == 0 || knots.len() != points.len() + degree + 1 || !knots.is_sorted() {
        return Err(record.malformed("has knots that do not fit its degree and control points"));
    } else if weights.len() != points.len() || weights.iter().any(|&weight| weight <= 0.0) {
        return Err(record.malformed("needs a positive weight for each control point, or none"));
    }
    let weight = segment_weight(record)?;
    let afford = |segments: usize| {
        limits.require(Limit::Elements, weight.saturating_mul(segments as u64), || "the size of a spline".to_owned())
    };
    afford(points.len() - degree.min(points.len()))?;
    let lifted: Vec<Point3> =
        points.iter().zip(&weights).map(|(point, &weight)| Point3::new(point.x, point.y, 1.0) * weight).collect();
    let mut path = None;
    for span in (degree..points.len()).filter(|&span| knots[span] < knots[span + 1]) {
        let polygon: Vec<Point3> = (0..=degree).map(|i| blossom(&lifted, &knots, degree, span, i)).collect();
        let so_far = path.take().unwrap_or_else(|| Path::new(project(polygon[0])));
        path = Some(if weights.iter().all(|&weight| weight == weights[0]) {
            so_far.bezier_to(polygon[1..degree].iter().copied().map(project).collect(), project(polygon[degree]))
        } else {
            follow_rational(so_far, polygon, tolerance, afford)?
        });
    }
    path.ok_or_else(|| record.malformed("has no length"))
}

fn project(lifted: Point3) -> Point {
    Point::new(lifted.x / lifted.z, lifted.y / lifted.z)
}

/// Bézier control point `index` of one knot span: de Boor's recurrence with the span's end in `index` of its steps.
fn blossom(points: &[Point3], knots: &[f64], degree: usize, span: usize, index: usize) -> Point3 {
    let mut row = points[span - degree..=span].to_vec();
    for step in 1..=degree {
        let t = knots[span + usize::from(step <= index)];
        for i in (step..=degree).rev() {
            let (low, high) = (knots[span - degree + i], knots[span + 1 + i - step]);
            row[i] = row[i - 1].lerp(row[i], (t - low) / (high - low));
        }
    }
    row[degree]
}

/// With positive weights a curve still lies in the hull of its control points, so halving works as for a Bézier.
fn follow_rational(
    mut path: Path,
    polygon: Vec<Point3>,
    tolerance: f64,
    afford: impl Fn(usize) -> Result<(), Error>,
) -> Result<Path, Error> {
    let mut pending = vec![polygon];
    while let Some(mut polygon) = pending.pop() {
        let (first, last) = (project(polygon[0]), project(polygon[polygon.len() - 1]));
        if polygon.iter().all(|&point| project(point).distance_to_segment(first, last) <= tolerance) {
            path = path.line_to(last);
            continue;
        } else if pending.len() > 40 || path.segments.len() > 1_000_000 {
            return Err(FlattenError::TooDetailed.into());
        }
        afford(path.segments.len())?;
        let mut first_half = Vec::new();
        for count in (0..polygon.len()).rev() {
            first_half.push(polygon[0]);
            for i in 0..count {
                polygon[i] = polygon[i].lerp(polygon[i + 1], 0.5);
            }
        }
        pending.extend([polygon, first_half]);
    }
    Ok(path)
}

//! The path of a tool's centre beside a curve.

use cavalier_contours::polyline::{PlineOffsetOptions, PlineSource, PlineSourceMut, Polyline};

use crate::{Arc, FlattenError, Path, Point, Segment};

/// The curve `distance` to the left of `path`, or to its right if negative.
///
/// It rounds outer corners and trims inner ones, and may fall into several paths, or none where the tool does not
/// fit. A path that ends on its start is closed. Béziers are followed to within `tolerance`.
pub fn offset(path: &Path, distance: f64, tolerance: f64) -> Result<Vec<Path>, FlattenError> {
    if distance == 0.0 || path.segments.is_empty() {
        return Ok(vec![path.clone()]);
    }
    // Flattening refuses what is too large to work on.
    path.flatten(tolerance)?;
    let mut contour = Polyline::new();
    // The library's bulge is positive to the right, and stops at a half circle.
    let mut add = |from: Point, bulge: f64| contour.add_or_replace(from.x, from.y, -bulge, tolerance / 4.0);
    for (from, segment) in path.steps() {
        match segment {
            Segment::Line { .. } => add(from, 0.0),
            Segment::Arc { through, to } => {
                let arc = Arc::through(from, *through, *to);
                let bulge = Arc::through(from, arc.point_at(0.25), arc.point_at(0.5)).bulge();
                add(from, bulge);
                add(arc.point_at(0.5), bulge);
            }
            Segment::Bezier { .. } => {
                let points = Path { start: from, segments: vec![segment.clone()] }.flatten(tolerance)?;
                points.into_iter().for_each(|point| add(point, 0.0));
            }
        }
    }
    add(path.end(), 0.0);
    if path.start == path.end() {
        contour.remove_last();
        contour.set_is_closed(true);
    }
    let options = PlineOffsetOptions { handle_self_intersects: true, ..PlineOffsetOptions::default() };
    Ok(contour.parallel_offset_opt(distance, &options).iter().filter_map(to_path).collect())
}

fn to_path(contour: &Polyline) -> Option<Path> {
    let first = contour.get(0)?;
    let start = Path::new(Point::new(first.x, first.y));
    Some(contour.iter_segments().fold(start, |path, (from, to)| path.arc_to(-from.bulge, Point::new(to.x, to.y))))
}

//! Paths under a file's transformations.

use cutcert_geometry::{Path, Point, Segment, Transform};

use crate::error::Error;

/// How closely a curve is followed where it must become lines, in millimetres.
pub(super) const ACCURACY: f64 = 2e-5;

/// At least the most that `transform` stretches anything.
pub(super) fn stretch(transform: Transform) -> f64 {
    let image = |x, y| transform.apply_to_vector(Point::new(x, y)).length();
    image(1.0, 0.0).hypot(image(0.0, 1.0))
}

/// The image of `path`, as lines if its arcs would not stay arcs.
pub(super) fn mapped(path: Path, transform: Transform) -> Result<Path, Error> {
    if transform.keeps_circles(1e-9) || !path.segments.iter().any(|segment| matches!(segment, Segment::Arc { .. })) {
        return Ok(path.transformed(transform));
    }
    Ok(Path::from_points(&path.flatten(ACCURACY / stretch(transform))?).unwrap_or(path).transformed(transform))
}

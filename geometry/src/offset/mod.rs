//! The path of a tool's centre beside a curve.
//!
//! Each side is shifted, and whatever then comes too near any side is cut away. Nothing hangs on finding every
//! crossing, so a slit, a cusp or a nearly straight arc cannot lose a stretch, as they do in `cavalier_contours`.

mod chain;
mod clearance;
mod side;
mod work;

use std::f64::consts::PI;

use self::side::Side;
use self::work::Work;
use crate::arc::Arc;
use crate::limits::{FlattenError, MAX_COORDINATE, MAX_POINTS};
use crate::path::{Path, Segment};
use crate::point::Point;

/// The curve `distance` to the left of `path`, or to its right if negative, to within `tolerance`.
///
/// It rounds outer corners and trims inner ones, and may fall into several paths, or none where the tool does not
/// fit. A path that ends on its start is closed.
pub fn offset(path: &Path, distance: f64, tolerance: f64) -> Result<Vec<Path>, FlattenError> {
    if distance.abs() <= tolerance || path.segments.is_empty() {
        return Ok(vec![path.clone()]);
    }
    if distance.is_nan() || distance.abs() > MAX_COORDINATE {
        return Err(FlattenError::TooFar);
    }
    let mut work = Work(12 * MAX_POINTS);
    work.spend(Work::SIDE * path.flatten(tolerance)?.len())?;
    let sides = sides(path, tolerance)?;
    let beside = shifted(&sides, distance, tolerance, &mut work)?;
    let clear = clearance::clear_parts(&beside, &sides, distance.abs(), tolerance, &mut work)?;
    // Where two curves meet at a tangent, an error across them moves their crossing this far along.
    let reach = 2.0 * (2.0 * distance.abs() * tolerance).sqrt();
    chain::paths(&clear, tolerance, reach, &mut work)
}

/// Arcs become tangents and not chords, which keeps the direction at their ends.
fn sides(path: &Path, tolerance: f64) -> Result<Vec<Side>, FlattenError> {
    let (mut sides, mut end) = (Vec::new(), path.start);
    let mut add = |to: Point, arc: Option<usize>| {
        if end.distance(to) > tolerance / 4.0 {
            sides.push(Side { from: end, to, arc });
            end = to;
        }
    };
    for (number, (from, segment)) in path.steps().enumerate() {
        if let Segment::Arc { through, to } = *segment {
            // Three points fix a half circle well, and almost a whole one badly.
            for (half, arc) in Arc::through(from, through, to).halves().into_iter().enumerate() {
                for corner in arc.tangents(tolerance) {
                    add(corner, Some(2 * number + half));
                }
            }
        } else {
            let points = Path { start: from, segments: vec![segment.clone()] }.flatten(tolerance)?;
            for point in points {
                add(point, None);
            }
        }
    }
    if let [_, .., last] = &mut sides[..]
        && path.start == path.end()
    {
        last.to = path.start;
    }
    Ok(sides)
}

/// Every side moved by `distance`, with a way round each outer corner. At inner corners they overlap.
fn shifted(sides: &[Side], distance: f64, tolerance: f64, work: &mut Work) -> Result<Vec<Side>, FlattenError> {
    let shift = |side: &Side| (side.to - side.from).unit().left() * distance;
    let mut beside: Vec<Side> = Vec::with_capacity(sides.len());
    let mut mitre = None;
    for (number, side) in sides.iter().enumerate() {
        let from = mitre.take().unwrap_or(side.from + shift(side));
        let mut moved = Side { from, to: side.to + shift(side), arc: side.arc };
        let next = sides.get(number + 1).or(sides.first().filter(|first| first.from == side.to));
        let outward = next.map_or(0.0, |next| shift(next).angle_to(shift(side)) * distance.signum());
        // A path that turns right back has its tip on both sides, whichever way rounding tilts it.
        let outward = if outward < 1e-9 - PI { PI } else { outward };
        let Some(next) = next.filter(|_| outward > 0.0) else {
            beside.push(moved);
            continue;
        };
        let stretch = libm::cos(outward / 2.0).recip();
        if distance.abs() * (stretch - 1.0) <= tolerance {
            moved.to = side.to + (shift(side) + shift(next)) * (stretch * stretch / 2.0);
            mitre = Some(moved.to);
            beside.push(moved);
            continue;
        }
        beside.push(moved);
        let arc = side.arc.filter(|_| side.arc == next.arc).or(Some(usize::MAX - number));
        let round = Arc::with_bulge(moved.to, libm::tan(outward / 4.0) * distance.signum(), side.to + shift(next));
        for to in round.tangents(tolerance) {
            work.spend(Work::SIDE)?;
            moved = Side { from: moved.to, to, arc };
            beside.push(moved);
        }
    }
    if let Some(closing) = mitre {
        beside[0].from = closing;
    }
    Ok(beside)
}

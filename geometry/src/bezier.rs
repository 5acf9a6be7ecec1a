//! Bézier curves of any degree, by de Casteljau's construction.

use crate::limits::FlattenError;
use crate::point::Point;

/// Halving more often than this gains nothing in double precision.
const MAX_DEPTH: u32 = 48;

/// The point at parameter `t` of the curve with this control polygon.
pub(crate) fn point_at(mut polygon: Vec<Point>, t: f64) -> Point {
    for count in (1..polygon.len()).rev() {
        for i in 0..count {
            polygon[i] = polygon[i].lerp(polygon[i + 1], t);
        }
    }
    polygon[0]
}

/// Appends the curve, without its first point, as chords within `tolerance`. Each halving is paid from `budget`.
pub(crate) fn flatten(
    polygon: Vec<Point>,
    tolerance: f64,
    budget: &mut usize,
    out: &mut Vec<Point>,
) -> Result<(), FlattenError> {
    let order = polygon.len();
    // The work is quadratic in the degree. The cap keeps degrees of over a hundred usable for whoever allows them.
    let cost = 1 + order.min(101).pow(2) / 256;
    // The control polygons still to do lie end to end on one stack, the next one on top.
    let mut stack = polygon;
    let mut depths = vec![0];
    while let Some(depth) = depths.pop() {
        let base = stack.len() - order;
        let (first, last) = (stack[base], stack[base + order - 1]);
        // The curve lies in the hull of its control points.
        if stack[base + 1..base + order - 1].iter().all(|point| point.distance_to_segment(first, last) <= tolerance) {
            out.push(last);
            stack.truncate(base);
            continue;
        }
        *budget = budget.checked_sub(cost).filter(|_| depth < MAX_DEPTH).ok_or(FlattenError::TooDetailed)?;
        // Averaging in place leaves the second half there, and yields the first half point by point.
        for count in (0..order).rev() {
            stack.push(stack[base]);
            for i in base..base + count {
                stack[i] = stack[i].lerp(stack[i + 1], 0.5);
            }
        }
        depths.extend([depth + 1; 2]);
    }
    Ok(())
}

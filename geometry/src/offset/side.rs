//! The straight stretches that an offset is worked out on.

use crate::point::Point;

/// A straight stretch. Those that stand for one arc share a number, so that it can be an arc again.
#[derive(Clone, Copy)]
pub(super) struct Side {
    pub from: Point,
    pub to: Point,
    pub arc: Option<usize>,
}

//! The ids, the indexes and the numbers in an element.

use crate::grammar::Node;

pub(super) type Id = i64;

/// The material that is nothing at all.
pub(super) const VOID: Id = 0;

/// The numbers in the children of these names; 0 for one that is absent.
pub(super) fn numbers<const N: usize>(node: Node<'_>, names: [&'static str; N]) -> [f64; N] {
    names.map(|name| node.child(name).and_then(Node::inner_number).unwrap_or(0.0))
}

/// Stands for every index from here up. No object has so many vertices, since a document is under 4 GiB.
pub(super) const TOO_HIGH: u32 = u32::MAX;

/// The indexes of vertices in the children of these names; 0 for one that is absent.
pub(super) fn indexes<const N: usize>(node: Node<'_>, names: [&'static str; N]) -> [u32; N] {
    names.map(|name| {
        node.child(name).and_then(Node::inner_integer).map_or(0, |index| index.try_into().unwrap_or(TOO_HIGH))
    })
}

//! The ids and the numbers in an element.

use crate::grammar::Node;

pub(super) type Id = i64;

/// The material that is nothing at all.
pub(super) const VOID: Id = 0;

pub(super) fn id(node: Node<'_>, attribute: &str) -> Option<Id> {
    node.number(attribute).map(|number| number as Id)
}

/// The numbers in the children of these names; 0 for one that is absent.
pub(super) fn numbers<const N: usize>(node: Node<'_>, names: [&'static str; N]) -> [f64; N] {
    names.map(|name| node.child(name).and_then(Node::inner_number).unwrap_or(0.0))
}

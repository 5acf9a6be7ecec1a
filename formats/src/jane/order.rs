//! How many of each piece an order calls for.

use std::collections::HashMap;

use crate::grammar::Node;
use crate::request::Side;

/// The attribute that counts for one side, on a component and on an ordered size alike.
pub(super) fn count_attribute(side: Side) -> &'static str {
    match side {
        Side::Left => "leftCount",
        Side::Right => "rightCount",
    }
}

/// For one size of an order: each piece's heading, a side, and the number to cut, which may come out negative.
pub(super) fn pieces<'a>(flat: Node<'a>, ordered: Node<'a>) -> Vec<(Node<'a>, Side, Option<i128>)> {
    let mut adjusted: HashMap<(Option<&str>, Option<&str>), i128> = HashMap::new();
    for adjustment in ordered.children() {
        let sign = if adjustment.is("except") { -1 } else { 1 };
        *adjusted.entry((adjustment.text("componentId"), adjustment.text("side"))).or_default() +=
            sign * i128::from(adjustment.integer("count").unwrap_or(0));
    }
    let both_sides = flat.all("componentDependent").flat_map(|heading| [(heading, Side::Left), (heading, Side::Right)]);
    let count = |(heading, side): (Node<'a>, Side)| {
        let shoes = i128::from(ordered.integer(count_attribute(side)).unwrap_or(0));
        let extra = adjusted.get(&(heading.id(), Some(side.name()))).copied().unwrap_or(0);
        (heading, side, heading.integer(count_attribute(side)).map(|each| shoes * i128::from(each) + extra))
    };
    both_sides.map(count).collect()
}

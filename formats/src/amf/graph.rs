//! Constellations and materials refer to their own kind, and are walked in the same way.

use std::collections::HashMap;

use super::model::{Defined, Link};
use super::values::Id;

/// The position of the first definition of each id.
pub(super) fn positions<T>(items: &[Defined<T>]) -> HashMap<Id, usize> {
    items.iter().enumerate().rev().filter_map(|(position, item)| Some((item.id?, position))).collect()
}

/// The positions of the items, each after all that it refers to; and the links that close a cycle.
pub(super) fn leaves_first<'a, T, L>(
    items: &'a [Defined<T>],
    links: impl Fn(&'a T) -> &'a [Link<L>],
) -> (Vec<usize>, Vec<&'a Link<L>>) {
    #[derive(Clone, Copy, PartialEq)]
    enum Visit {
        Waiting,
        Open,
        Done,
    }
    let (positions, mut visits) = (positions(items), vec![Visit::Waiting; items.len()]);
    let (mut order, mut cyclic) = (Vec::new(), Vec::new());
    for start in 0..items.len() {
        let mut path = Vec::from_iter((visits[start] == Visit::Waiting).then_some((start, 0)));
        while let Some((item, next)) = path.pop() {
            visits[item] = Visit::Open;
            let Some(link) = links(&items[item].body).get(next) else {
                visits[item] = Visit::Done;
                order.push(item);
                continue;
            };
            path.push((item, next + 1));
            match positions.get(&link.target).map(|&target| (target, visits[target])) {
                Some((target, Visit::Waiting)) => path.push((target, 0)),
                Some((_, Visit::Open)) => cyclic.push(link),
                Some((_, Visit::Done)) | None => {}
            }
        }
    }
    (order, cyclic)
}

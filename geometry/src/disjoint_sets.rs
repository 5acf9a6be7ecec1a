//! Sets of numbers that can be joined. `parents` starts with each number at its own position.

/// The number that stands for the set that `member` is in.
pub(crate) fn root(parents: &mut [usize], mut member: usize) -> usize {
    while parents[member] != member {
        parents[member] = parents[parents[member]];
        member = parents[member];
    }
    member
}

pub(crate) fn join(parents: &mut [usize], one: usize, other: usize) {
    let (one, other) = (root(parents, one), root(parents, other));
    parents[one] = other;
}

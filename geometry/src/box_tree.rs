//! A compact tree of boxes, for finding which of millions of shapes may meet.

use std::ops::Range;

use crate::point3::Point3;

const LEAF: usize = 6;
const WORTH_A_THREAD: usize = 20_000;

/// The steps that searches may still take. Shapes can be so arranged that every box meets every other.
#[derive(Debug)]
pub struct Effort(pub u64);

/// A search ran out of [`Effort`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

impl Effort {
    #[inline]
    fn spend(&mut self, steps: u64) -> Result<(), Exhausted> {
        self.0 = self.0.checked_sub(steps).ok_or(Exhausted)?;
        Ok(())
    }
}

/// In single precision. Rounding keeps order, so boxes that meet still do.
#[derive(Clone, Copy, Default)]
struct Extent {
    low: [f32; 3],
    high: [f32; 3],
}

impl Extent {
    fn new((low, high): (Point3, Point3)) -> Self {
        let narrow = |point: Point3| [point.x as f32, point.y as f32, point.z as f32];
        Self { low: narrow(low), high: narrow(high) }
    }

    #[inline]
    fn meets(&self, other: &Self) -> bool {
        (0..3).fold(true, |meets, i| meets & (self.low[i] <= other.high[i]) & (other.low[i] <= self.high[i]))
    }

    fn joined(self, other: Self) -> Self {
        Self {
            low: std::array::from_fn(|i| self.low[i].min(other.low[i])),
            high: std::array::from_fn(|i| self.high[i].max(other.high[i])),
        }
    }
}

/// A node, numbered as in a heap, and its run of items.
#[derive(Clone, Copy)]
struct Branch {
    node: usize,
    start: usize,
    end: usize,
}

impl Branch {
    #[inline]
    fn halves(self) -> Option<[Self; 2]> {
        let middle = self.start.midpoint(self.end);
        (self.end - self.start > LEAF).then_some([
            Self { node: 2 * self.node, end: middle, ..self },
            Self { node: 2 * self.node + 1, start: middle, ..self },
        ])
    }
}

/// Numbered boxes. Searches may also yield boxes that miss by less than single precision.
pub struct BoxTree {
    items: Vec<(Extent, u32)>,
    nodes: Vec<Extent>,
}

impl BoxTree {
    /// From each shape's number with the lowest and the highest corner of its box.
    pub fn new(boxes: impl IntoIterator<Item = (u32, (Point3, Point3))>) -> Self {
        let items: Vec<_> = boxes.into_iter().map(|(number, corners)| (Extent::new(corners), number)).collect();
        let nodes = vec![Extent::default(); 2 * items.len().div_ceil(LEAF).next_power_of_two()];
        let mut tree = Self { items, nodes };
        tree.build(tree.root());
        tree
    }

    fn root(&self) -> Branch {
        Branch { node: 1, start: 0, end: self.items.len() }
    }

    fn build(&mut self, branch: Branch) -> Extent {
        let items = &mut self.items[branch.start..branch.end];
        let extent = if let Some([first, second]) = branch.halves() {
            let centre = |extent: &Extent, axis: usize| extent.low[axis] + extent.high[axis];
            let sample = items
                .iter()
                .step_by(items.len() / 64 + 1)
                .map(|(extent, _)| [0, 1, 2].map(|axis| centre(extent, axis)));
            let spread = sample.map(|at| Extent { low: at, high: at }).reduce(Extent::joined).unwrap_or_default();
            let width = |axis: usize| spread.high[axis] - spread.low[axis];
            let axis = (0..3).max_by(|&a, &b| width(a).total_cmp(&width(b))).unwrap_or(0);
            items.select_nth_unstable_by(first.end - first.start, |a, b| {
                centre(&a.0, axis).total_cmp(&centre(&b.0, axis))
            });
            self.build(first).joined(self.build(second))
        } else {
            items.iter().map(|item| item.0).reduce(Extent::joined).unwrap_or_default()
        };
        self.nodes[branch.node] = extent;
        extent
    }

    /// Visits every two boxes that meet, once, the lower number first.
    pub fn pairs(&self, effort: &mut Effort, visit: impl FnMut(u32, u32)) -> Result<(), Exhausted> {
        self.pairs_from(0..self.items.len(), effort, visit)
    }

    /// The same pairs, gathered into one or two collections. A large tree is searched by two threads, one for each.
    pub fn gather_pairs<T: Default + Send>(
        &self,
        effort: &mut Effort,
        visit: impl Fn(&mut T, u32, u32) + Sync,
    ) -> (Vec<T>, Result<(), Exhausted>) {
        let (count, budget) = (self.items.len(), effort.0);
        let gather = |items| {
            let (mut found, mut effort) = (T::default(), Effort(budget));
            let searched = self.pairs_from(items, &mut effort, |a, b| visit(&mut found, a, b));
            (found, searched.map(|()| budget - effort.0))
        };
        let shares = if count < WORTH_A_THREAD {
            vec![gather(0..count)]
        } else {
            std::thread::scope(|scope| {
                let second = scope.spawn(|| gather(count / 2..count));
                vec![gather(0..count / 2), second.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))]
            })
        };
        let searched = shares.iter().try_for_each(|(_, spent)| effort.spend(spent.unwrap_or(u64::MAX)));
        effort.0 = if searched.is_ok() { effort.0 } else { 0 };
        (shares.into_iter().map(|(found, _)| found).collect(), searched)
    }

    /// The pairs whose first box is among `items`, which is a whole branch.
    fn pairs_from(
        &self,
        items: Range<usize>,
        effort: &mut Effort,
        mut visit: impl FnMut(u32, u32),
    ) -> Result<(), Exhausted> {
        let mut pending = vec![(self.root(), self.root())];
        while let Some((a, b)) = pending.pop() {
            effort.spend(1)?;
            match (a.halves(), b.halves()) {
                _ if a.end <= items.start || items.end <= a.start => {}
                (Some([x, y]), _) if a.node == b.node => pending.extend([(x, y), (y, y), (x, x)]),
                _ if !self.nodes[a.node].meets(&self.nodes[b.node]) => {}
                (Some([x, y]), other) if other.is_none() || a.node < b.node => pending.extend([(x, b), (y, b)]),
                (_, Some([x, y])) => pending.extend([(a, x), (a, y)]),
                _ => {
                    for i in (a.start..a.end).filter(|&i| self.items[i].0.meets(&self.nodes[b.node])) {
                        let (extent, number) = self.items[i];
                        let others = &self.items[if a.node == b.node { i + 1 } else { b.start }..b.end];
                        for (_, other) in others.iter().filter(|other| other.0.meets(&extent)) {
                            effort.spend(1)?;
                            visit(number.min(*other), number.max(*other));
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Visits every box that meets the box between two corners.
    pub fn search(
        &self,
        corners: (Point3, Point3),
        effort: &mut Effort,
        mut visit: impl FnMut(u32),
    ) -> Result<(), Exhausted> {
        let (extent, mut pending) = (Extent::new(corners), vec![self.root()]);
        while let Some(branch) = pending.pop() {
            effort.spend(1)?;
            match branch.halves() {
                _ if !self.nodes[branch.node].meets(&extent) => {}
                Some(halves) => pending.extend(halves),
                None => {
                    for (bounds, number) in &self.items[branch.start..branch.end] {
                        if bounds.meets(&extent) {
                            visit(*number);
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

//! X-Y grading: where the points of a piece lie in another size.

use std::collections::HashMap;

use cutcert_geometry::Point;

use super::curves;
use super::model::Node;

/// The same for sizes that say the same.
pub(super) fn size_key(size: Node<'_>) -> Option<(u64, Option<&str>)> {
    Some(((size.number("size_number")? + 0.0).to_bits(), size.text("alternate_size")))
}

/// What each size is asked for by: its number, and its alternate size too if another has that number.
pub(super) fn size_ids(sizes: &[Node]) -> Option<Vec<String>> {
    let mut uses: HashMap<u64, usize> = HashMap::new();
    for &size in sizes {
        *uses.entry(size_key(size)?.0).or_default() += 1;
    }
    let id = |&size: &Node| match size_key(size)? {
        (number, Some(alternate)) if uses[&number] > 1 => Some(format!("{} {alternate}", f64::from_bits(number))),
        (number, _) => Some(f64::from_bits(number).to_string()),
    };
    sizes.iter().map(id).collect()
}

/// How far each grade point of a piece moves from the base size to one other.
#[derive(Default)]
pub(super) struct Shifts {
    by_instance: HashMap<usize, Point>,
    by_place: HashMap<[u64; 2], Point>,
}

impl Shifts {
    /// `base` and `size` are positions in the list of sizes. `None` if the rules give no one answer.
    pub fn new(rules: Node, base: usize, size: usize) -> Option<Self> {
        let mut shifts = Self::default();
        for data in rules.members("rules")?.into_iter().filter(|_| size != base) {
            let mut steps = base.min(size)..base.max(size);
            let sum =
                steps.try_fold(Point::default(), |sum, step| Some(sum + data.member("grade_deltas", step)?.pair()?))?;
            let axis = match data.child("alternate_grade_reference_line").or(rules.child("grade_reference_line")) {
                Some(line) => {
                    curves::segment(line).filter(|[from, to]| from != to).map(|[from, to]| (to - from).unit())?
                }
                None => Point::new(1.0, 0.0),
            };
            let shift = (axis * sum.x + axis.left() * sum.y) * if size < base { -1.0 } else { 1.0 };
            let point = data.child("point")?.child("location")?;
            if shifts.by_instance.insert(point.index, shift).is_some_and(|other| other != shift) {
                return None;
            }
            shifts.by_place.entry(curves::key(point.pair()?)).or_insert(shift);
        }
        Some(shifts)
    }

    fn of(&self, point: Node) -> Option<Point> {
        self.by_instance.get(&point.index).or_else(|| self.by_place.get(&curves::key(point.pair()?))).copied()
    }

    /// Where a point lies. One that is neither a grade point nor on a curve that was followed stays.
    pub fn moved(&self, point: Node) -> Option<Point> {
        Some(point.pair()? + self.of(point).unwrap_or_default())
    }

    /// Moves the points of a curve that lie between grade points, in proportion to their distance along it.
    pub fn follow(&mut self, points: &[Node], is_closed: bool) -> Option<()> {
        let places: Vec<Point> = points.iter().map(|point| point.pair()).collect::<Option<_>>()?;
        let mut along = vec![0.0];
        for pair in places.windows(2) {
            along.push(along[along.len() - 1] + pair[0].distance(pair[1]));
        }
        let mut known: Vec<(f64, Point)> =
            points.iter().zip(&along).filter_map(|(&point, &at)| Some((at, self.of(point)?))).collect();
        let (Some(&first), Some(&last)) = (known.first(), known.last()) else { return Some(()) };
        let length = along[along.len() - 1];
        known.insert(0, if is_closed { (last.0 - length, last.1) } else { (0.0, first.1) });
        known.push(if is_closed { (first.0 + length, first.1) } else { (length, last.1) });
        for (&place, &at) in places.iter().zip(&along) {
            let next = known.partition_point(|(distance, _)| *distance < at).clamp(1, known.len() - 1);
            let ((from, before), (to, after)) = (known[next - 1], known[next]);
            let share = if to > from { (at - from) / (to - from) } else { 0.0 };
            self.by_place.entry(curves::key(place)).or_insert(before.lerp(after, share));
        }
        Some(())
    }
}

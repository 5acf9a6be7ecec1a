//! Whether strokes follow a line in one piece. Distance cannot tell: a row of pricks is near every point of the line.

use std::collections::BTreeMap;

use crate::disjoint_sets::{join, root};
use crate::index::Index;
use crate::limits::{FlattenError, MAX_POINTS};
use crate::path::Polyline;
use crate::point::{Bounds, Point};
use crate::template::Layer;

/// In tolerances: how far a right stroke can be from a feature's first form, since it may follow another.
const SLACK: f64 = 2.05;
/// In tolerances: how much of the wanted line is looked at round a stroke's end. It reaches beyond the slack.
const WANTED_RADIUS: f64 = 5.0;
/// In tolerances: how much of the strokes is looked at there.
const DRAWN_RADIUS: f64 = 8.0;
/// A stroke that turns back more sharply than this, as a cosine, leaves off where it turns.
const TURNING_BACK: f64 = -0.9;

impl Point {
    /// The distance to the nearest point of `line`, which is infinite if that is empty.
    #[doc(hidden)]
    pub fn distance_to_line(self, line: &[Point]) -> f64 {
        let to_first = line.first().map_or(f64::INFINITY, |&first| self.distance(first));
        line.windows(2).map(|pair| self.distance_to_segment(pair[0], pair[1])).fold(to_first, f64::min)
    }
}

/// How many more distances may be measured.
struct Budget(usize);

impl Budget {
    fn new() -> Self {
        Self(25 * MAX_POINTS)
    }

    fn spend(&mut self, distances: usize) -> Result<(), FlattenError> {
        self.0 = self.0.checked_sub(distances).ok_or(FlattenError::TooDetailed)?;
        Ok(())
    }
}

/// Sorts `runs` into pieces. A run joins another if one of its ends is within `gap` of that.
pub fn joined_pieces(runs: Vec<Polyline>, gap: f64) -> Result<Vec<Vec<Polyline>>, FlattenError> {
    let (index, mut budget) = (Index::new(&runs, &[]), Budget::new());
    let mut parents: Vec<usize> = (0..runs.len()).collect();
    for (position, run) in runs.iter().enumerate() {
        for end in [run[0], run[run.len() - 1]] {
            for segment in segments_near(&index, end, gap, &mut budget)? {
                let (from, to) = index.segments[segment];
                if end.distance_to_segment(from, to) <= gap {
                    join(&mut parents, position, index.polyline_of(segment));
                }
            }
        }
    }
    Ok(grouped(runs, parents))
}

/// The runs, by the sets that they have been joined into.
fn grouped(runs: Vec<Polyline>, mut parents: Vec<usize>) -> Vec<Vec<Polyline>> {
    let mut pieces: BTreeMap<usize, Vec<Polyline>> = BTreeMap::new();
    for (position, run) in runs.into_iter().enumerate() {
        pieces.entry(root(&mut parents, position)).or_default().push(run);
    }
    pieces.into_values().collect()
}

/// The positions of all segments within `radius` of `centre`, and of some further ones, in order.
fn segments_near(lines: &Index, centre: Point, radius: f64, budget: &mut Budget) -> Result<Vec<usize>, FlattenError> {
    let corner = Point::new(radius, radius);
    let mut near: Vec<usize> = lines.tree.near(Bounds::spanning(centre - corner, centre + corner)).collect();
    budget.spend(near.len())?;
    near.sort_unstable();
    Ok(near)
}

impl Layer {
    /// A place where the strokes leave off although a wanted line goes on. Strokes within `gap` of each other join.
    ///
    /// The strokes must already lie within `tolerance` of what is wanted.
    #[doc(hidden)]
    pub fn first_break(&self, tolerance: f64, gap: f64) -> Result<Option<Point>, FlattenError> {
        let lines = self.features.iter().filter_map(|forms| forms.first()).flatten();
        let (wanted, drawn) = (Index::new(lines, &[]), Index::new(&self.drawn, &[]));
        let mut budget = Budget::new();
        for (end, onwards) in loose_ends(&drawn) {
            // Strokes that overlap have many ends, and only the last of them need be looked at closely.
            let carries_on = |&segment: &usize| {
                let (from, to) = drawn.segments[segment];
                let is_ahead = |tip: Point| (tip - end).unit().dot(onwards) > -TURNING_BACK;
                end.distance_to_segment(from, to) <= gap / 100.0 && (is_ahead(from) || is_ahead(to))
            };
            if segments_near(&drawn, end, gap / 100.0, &mut budget)?.iter().any(carries_on) {
                continue;
            }
            let wanted_here = pieces_near(&wanted, end, WANTED_RADIUS * tolerance, gap / 100.0, &mut budget)?;
            let drawn_here = pieces_near(&drawn, end, DRAWN_RADIUS * tolerance, gap, &mut budget)?;
            let is_near = |point: Point, piece: &[Polyline]| {
                piece.iter().any(|run| point.distance_to_line(run) <= SLACK * tolerance)
            };
            let is_followed = |line: &[Polyline]| {
                drawn_here.iter().any(|piece| line.iter().flatten().all(|&point| is_near(point, piece)))
            };
            if wanted_here.iter().any(|line| is_near(end, line) && !is_followed(line)) {
                return Ok(Some(end));
            }
        }
        Ok(None)
    }
}

/// The points at which a stroke stops or turns back, and no other starts onwards; each with the way that it was going.
fn loose_ends(drawn: &Index) -> Vec<(Point, Point)> {
    let key = |point: Point| [point.x + 0.0, point.y + 0.0].map(f64::to_bits);
    let mut spokes: Vec<(Point, Point)> = drawn.segments.iter().flat_map(|&(a, b)| [(a, b), (b, a)]).collect();
    spokes.sort_by_key(|&(hub, _)| key(hub));
    let leads_on = |spokes: &[(Point, Point)]| {
        let mut ways = spokes.iter().filter(|(hub, tip)| hub != tip).map(|&(hub, tip)| (tip - hub).unit());
        ways.next().is_some_and(|first| ways.any(|other| -first.dot(other) > TURNING_BACK))
    };
    let hubs = spokes.chunk_by(|a, b| key(a.0) == key(b.0));
    hubs.filter(|spokes| !leads_on(spokes)).map(|spokes| (spokes[0].0, (spokes[0].0 - spokes[0].1).unit())).collect()
}

/// What is within `radius` of `centre`, as pieces that come no nearer to each other than `gap`. Dots are left out.
fn pieces_near(
    lines: &Index,
    centre: Point,
    radius: f64,
    gap: f64,
    budget: &mut Budget,
) -> Result<Vec<Vec<Polyline>>, FlattenError> {
    let near = segments_near(lines, centre, radius, budget)?;
    let mut runs: Vec<Polyline> = Vec::new();
    for (from, to) in near.into_iter().filter_map(|i| within_disc(lines.segments[i], centre, radius)) {
        match runs.last_mut() {
            Some(run) if run.last() == Some(&from) => run.push(to),
            Some(_) | None => runs.push(vec![from, to]),
        }
    }
    budget.spend(runs.iter().map(Vec::len).sum::<usize>().pow(2) / 8)?;
    let mut parents: Vec<usize> = (0..runs.len()).collect();
    for (later, one) in runs.iter().enumerate() {
        for (earlier, other) in runs[..later].iter().enumerate() {
            if root(&mut parents, later) == root(&mut parents, earlier) {
                continue;
            }
            budget.spend(2 * (one.len() + other.len()))?;
            if one.windows(2).any(|a| other.windows(2).any(|b| come_within([a[0], a[1]], [b[0], b[1]], gap))) {
                join(&mut parents, later, earlier);
            }
        }
    }
    Ok(grouped(runs, parents))
}

fn within_disc((from, to): (Point, Point), centre: Point, radius: f64) -> Option<(Point, Point)> {
    let (along, length) = ((to - from).unit(), from.distance(to));
    let (ahead, aside) = (along.dot(centre - from), along.cross(centre - from));
    let half_chord = Some(radius * radius - aside * aside).filter(|square| *square > 0.0)?.sqrt();
    let (enter, leave) = (ahead - half_chord, ahead + half_chord);
    let first = if enter <= 0.0 { from } else { from + along * enter };
    let last = if leave >= length { to } else { from + along * leave };
    (enter.max(0.0) < leave.min(length)).then_some((first, last))
}

fn come_within([a, b]: [Point; 2], [c, d]: [Point; 2], gap: f64) -> bool {
    let straddles = |p: Point, q: Point, r: Point, s: Point| (q - p).cross(r - p) * (q - p).cross(s - p) < 0.0;
    straddles(a, b, c, d) && straddles(c, d, a, b)
        || [(a, c, d), (b, c, d), (c, a, b), (d, a, b)].iter().any(|&(end, p, q)| end.distance_to_segment(p, q) <= gap)
}

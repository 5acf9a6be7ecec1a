//! The figure inside a ring of points: one sweep finds a crossing, or else the border and a triangulation.
//!
//! It takes O(n log n) time on any input, which ear clipping does not. Points are put on a fine grid, where every
//! test is exact. A ring may touch itself, and stretches that it runs both ways cancel, so a slit leaves a true hole.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use cutcert_geometry::Point;

const STEPS_PER_MM: f64 = 1e9;
/// The spacing of the grid, in millimetres. Coordinates up to ten kilometres keep every product within 128 bits.
pub(super) const GRID: f64 = 1.0 / STEPS_PER_MM;

#[derive(Default)]
pub(super) struct Section {
    pub points: Vec<Point>,
    /// Edges with the inside to their left.
    pub border: Vec<[usize; 2]>,
    /// Counter-clockwise, and meeting the border edge for edge.
    pub triangles: Vec<[usize; 3]>,
    pub was_clockwise: bool,
}

/// A point of the grid. The sweep meets points in this type's order, as if its line leant a little.
type Spot = (i64, i64);

fn point((x, y): Spot) -> Point {
    Point::new(x as f64 / STEPS_PER_MM, y as f64 / STEPS_PER_MM)
}

/// Greater if `c` is to the left of the line from `a` to `b`.
fn turn(a: Spot, b: Spot, c: Spot) -> Ordering {
    (i128::from(b.0 - a.0) * i128::from(c.1 - a.1)).cmp(&(i128::from(b.1 - a.1) * i128::from(c.0 - a.0)))
}

/// An edge under the sweep line, ordered from the bottom up. One of no length equals every edge that it lies on.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Edge {
    from: Spot,
    to: Spot,
}

impl Ord for Edge {
    fn cmp(&self, other: &Self) -> Ordering {
        let above = |a: &Self, b: &Self| turn(b.from, b.to, a.from).then(turn(b.from, b.to, a.to));
        if self.from >= other.from { above(self, other) } else { above(other, self).reverse() }
    }
}

impl PartialOrd for Edge {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Edge {
    fn crossing(self, other: Self) -> Option<Point> {
        let parts = |a: Self, b: Self| turn(a.from, a.to, b.from) as i8 * (turn(a.from, a.to, b.to) as i8) < 0;
        (parts(self, other) && parts(other, self)).then(|| {
            let [a, b, c, d] = [self.from, self.to, other.from, other.to].map(point);
            a.lerp(b, ((c - a).cross(d - c) / (b - a).cross(d - c)).clamp(0.0, 1.0))
        })
    }
}

/// A point with its position in the section.
type Corner = (Spot, usize);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Floor,
    Ceiling,
}

/// The corners of a monotone piece that still wait for triangles. All but the first are on one side.
struct Chain {
    corners: Vec<Corner>,
    side: Side,
}

impl Chain {
    fn new(corner: Corner) -> Self {
        Self { corners: vec![corner], side: Side::Floor }
    }

    fn last(&self) -> Corner {
        self.corners[self.corners.len() - 1]
    }

    /// Joins every waiting corner to `corner`.
    fn fan(&self, corner: Corner, triangles: &mut Vec<[usize; 3]>) {
        triangles.extend(self.corners.windows(2).map(|pair| self.triangle(pair[0], pair[1], corner)));
    }

    fn triangle(&self, a: Corner, b: Corner, c: Corner) -> [usize; 3] {
        if self.side == Side::Floor { [a.1, b.1, c.1] } else { [b.1, a.1, c.1] }
    }

    fn extended(mut self, corner: Corner, side: Side, triangles: &mut Vec<[usize; 3]>) -> Self {
        if side != self.side {
            self.fan(corner, triangles);
            self = Self { corners: vec![self.last()], side };
        }
        let convex = if side == Side::Floor { Ordering::Greater } else { Ordering::Less };
        while let [.., a, b] = self.corners[..]
            && turn(a.0, b.0, corner.0) == convex
        {
            triangles.push(self.triangle(a, b, corner));
            self.corners.pop();
        }
        self.corners.push(corner);
        self
    }
}

/// The inside between two neighbouring edges: one piece, or a lower and an upper one that have just met.
enum Strip {
    One(Chain),
    Two(Chain, Chain),
}

impl Strip {
    fn extended(self, corner: Corner, side: Side, triangles: &mut Vec<[usize; 3]>) -> Chain {
        let going_on = match self {
            Self::One(chain) => chain,
            Self::Two(lower, upper) => {
                let (ended, going_on) = if side == Side::Floor { (lower, upper) } else { (upper, lower) };
                ended.fan(corner, triangles);
                going_on
            }
        };
        going_on.extended(corner, side, triangles)
    }

    /// The pieces below and above a corner that lies within it.
    fn split(self, corner: Corner, triangles: &mut Vec<[usize; 3]>) -> (Chain, Chain) {
        let (lower, upper) = match self {
            Self::Two(lower, upper) => (lower, upper),
            Self::One(chain) if chain.side == Side::Floor => (Chain::new(chain.last()), chain),
            Self::One(chain) => {
                let upper = Chain::new(chain.last());
                (chain, upper)
            }
        };
        (lower.extended(corner, Side::Ceiling, triangles), upper.extended(corner, Side::Floor, triangles))
    }

    fn end(self, corner: Corner, triangles: &mut Vec<[usize; 3]>) {
        match self {
            Self::One(chain) => chain.fan(corner, triangles),
            Self::Two(lower, upper) => {
                lower.fan(corner, triangles);
                upper.fan(corner, triangles);
            }
        }
    }
}

struct ActiveEdge {
    /// The position of its first point in the section.
    start: usize,
    /// 1 if the ring runs with the sweep here, -1 if against it.
    direction: i64,
    /// What is above it, if that is inside.
    strip: Option<Strip>,
}

#[derive(Default)]
struct Sweep {
    /// For each point ahead, the far ends and directions of the edges that start there.
    ahead: BTreeMap<Spot, Vec<(Spot, i64)>>,
    active: BTreeMap<Edge, ActiveEdge>,
    /// The direction of every edge that has the inside above it; 0 until the first is met.
    floor_direction: i64,
    section: Section,
}

/// The figure inside `ring`, or a point at which the ring crosses itself or goes round twice.
pub(super) fn section(ring: &[Point]) -> Result<Section, Point> {
    let spots = ring.iter().map(|at| ((at.x * STEPS_PER_MM).round() as i64, (at.y * STEPS_PER_MM).round() as i64));
    let mut sweep = Sweep::default();
    for (a, b) in spots.clone().zip(spots.cycle().skip(1)).filter(|(a, b)| a != b) {
        sweep.ahead.entry(a.min(b)).or_default().push((a.max(b), if a < b { 1 } else { -1 }));
        sweep.ahead.entry(a.max(b)).or_default();
    }
    while let Some((spot, starting)) = sweep.ahead.pop_first() {
        sweep.visit(spot, starting)?;
    }
    Ok(Section { was_clockwise: sweep.floor_direction < 0, ..sweep.section })
}

impl Sweep {
    /// The edges that leave `spot`, from the bottom up, with those that overlap added together.
    fn merged(&mut self, spot: Spot, mut starting: Vec<(Spot, i64)>) -> Vec<(Spot, i64)> {
        starting.sort_unstable_by(|a, b| turn(spot, b.0, a.0).then(a.0.cmp(&b.0)));
        let mut merged = Vec::new();
        for overlapping in starting.chunk_by(|a, b| turn(spot, a.0, b.0).is_eq()) {
            let mut direction: i64 = overlapping.iter().map(|edge| edge.1).sum();
            merged.extend((direction != 0).then_some((overlapping[0].0, direction)));
            for pair in overlapping.windows(2) {
                direction -= pair[0].1;
                if direction != 0 && pair[0].0 != pair[1].0 {
                    self.ahead.entry(pair[0].0).or_default().push((pair[1].0, direction));
                }
            }
        }
        merged
    }

    fn visit(&mut self, spot: Spot, mut starting: Vec<(Spot, i64)>) -> Result<(), Point> {
        let probe = Edge { from: spot, to: spot };
        let mut ending: Vec<(Edge, ActiveEdge)> = std::iter::from_fn(|| self.active.remove_entry(&probe)).collect();
        ending.sort_unstable_by(|a, b| turn(a.0.from, spot, b.0.from).reverse());
        starting.extend(
            ending.iter().filter(|(edge, _)| edge.to != spot).map(|(edge, active)| (edge.to, active.direction)),
        );
        let starting = self.merged(spot, starting);
        if ending.is_empty() && starting.is_empty() {
            return Ok(());
        }
        let corner = (spot, self.section.points.len());
        self.section.points.push(point(spot));
        let (lower, mut upper) = self.arrive(corner, ending);

        let above = self.active.range(probe..).next().map(|(edge, _)| *edge);
        let (mut below, mut is_inside) = (None, lower.is_some());
        if let Some((edge, active)) = self.active.range_mut(..probe).next_back() {
            below = Some(*edge);
            active.strip = lower.map(|lower| match upper.take_if(|_| starting.is_empty()) {
                Some(upper) => Strip::Two(lower, upper),
                None => Strip::One(lower),
            });
        }
        let leaving = starting.iter().map(|&(to, _)| Edge { from: spot, to });
        let neighbours: Vec<Edge> = below.into_iter().chain(leaving).chain(above).collect();
        if let Some(at) = neighbours.windows(2).find_map(|pair| pair[0].crossing(pair[1])) {
            return Err(at);
        }
        for (position, &(to, direction)) in starting.iter().enumerate() {
            if self.floor_direction == 0 {
                self.floor_direction = direction.signum();
            }
            is_inside = !is_inside;
            if direction != if is_inside { self.floor_direction } else { -self.floor_direction } {
                return Err(point(spot));
            }
            let chain = upper.take_if(|_| position + 1 == starting.len()).unwrap_or_else(|| Chain::new(corner));
            let strip = is_inside.then_some(Strip::One(chain));
            self.active.insert(Edge { from: spot, to }, ActiveEdge { start: corner.1, direction, strip });
        }
        Ok(())
    }

    /// Ends the edges that reach `corner`, and gives the pieces that go on below and above it.
    fn arrive(&mut self, corner: Corner, ending: Vec<(Edge, ActiveEdge)>) -> (Option<Chain>, Option<Chain>) {
        let Section { triangles, border, .. } = &mut self.section;
        let below = self.active.range_mut(..Edge { from: corner.0, to: corner.0 }).next_back();
        let below = below.and_then(|(_, active)| active.strip.take());
        if ending.is_empty() {
            return below.map(|strip| strip.split(corner, triangles)).unzip();
        }
        let mut above: Option<Strip> = None;
        for (_, active) in ending {
            border.push(if active.strip.is_some() { [active.start, corner.1] } else { [corner.1, active.start] });
            if let Some(enclosed) = std::mem::replace(&mut above, active.strip) {
                enclosed.end(corner, triangles);
            }
        }
        let lower = below.map(|strip| strip.extended(corner, Side::Ceiling, triangles));
        (lower, above.map(|strip| strip.extended(corner, Side::Floor, triangles)))
    }
}

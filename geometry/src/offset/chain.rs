//! Joins loose sides into paths.

use super::side::Side;
use super::work::Work;
use crate::limits::FlattenError;
use crate::path::{Path, Segment};

/// Sides that follow within `tolerance` are a run, and a run goes on with the nearest that starts within `reach`.
pub(super) fn paths(sides: &[Side], tolerance: f64, reach: f64, work: &mut Work) -> Result<Vec<Path>, FlattenError> {
    let runs: Vec<&[Side]> = sides.chunk_by(|a, b| a.to.distance(b.from) <= tolerance).collect();
    work.spend(runs.len().saturating_mul(runs.len()))?;
    let (mut successors, mut is_successor) = (Vec::new(), vec![false; runs.len()]);
    for (number, run) in runs.iter().enumerate() {
        let gap = |other: usize| run[run.len() - 1].to.distance(runs[other][0].from);
        // A short run ends near its start without being a loop.
        let may_loop = 2.0 * gap(number) < length(run);
        let free = (0..runs.len()).filter(|&other| !is_successor[other] && (other != number || may_loop));
        let next = free.filter(|&other| gap(other) <= reach).min_by(|&a, &b| gap(a).total_cmp(&gap(b)));
        if let Some(next) = next {
            is_successor[next] = true;
        }
        successors.push(next);
    }
    // Open paths come first, each from its head. What is left then is loops.
    let firsts = (0..runs.len()).filter(|&run| !is_successor[run]).chain(0..runs.len());
    let (mut paths, mut is_used) = (Vec::new(), vec![false; runs.len()]);
    for first in firsts {
        let (mut chain, mut next) = (Vec::new(), Some(first));
        while let Some(run) = next.filter(|&run| !is_used[run]) {
            chain.extend_from_slice(runs[run]);
            is_used[run] = true;
            next = successors[run];
        }
        // At the tip of a needle, rounding leaves crumbs on the side where the tool does not fit.
        if length(&chain) > if runs.len() == 1 { tolerance } else { reach } {
            paths.push(drawn(chain, next.is_some(), tolerance));
        }
    }
    Ok(paths)
}

fn length(sides: &[Side]) -> f64 {
    sides.iter().map(|side| side.from.distance(side.to)).sum()
}

fn drawn(mut sides: Vec<Side>, is_closed: bool, tolerance: f64) -> Path {
    let mut path = Path::new(sides[0].from);
    if let Some(last) = sides.last_mut().filter(|last| is_closed && last.to.distance(path.start) <= tolerance) {
        last.to = path.start;
    }
    for part in sides.chunk_by(|a, b| a.arc.is_some() && a.arc == b.arc && a.to.distance(b.from) <= tolerance) {
        if path.end().distance(part[0].from) > tolerance {
            path = path.line_to(part[0].from);
        }
        if let [_, _, .., last] = part {
            // A tangent touches its arc in the middle.
            let middle = part[part.len() / 2];
            path.segments.push(Segment::Arc { through: middle.from.lerp(middle.to, 0.5), to: last.to });
        } else {
            path.segments.extend(part.iter().map(|side| Segment::Line { to: side.to }));
        }
    }
    let start = path.start;
    if is_closed && path.end() != start { path.line_to(start) } else { path }
}

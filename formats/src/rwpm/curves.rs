//! How curves join within a feature, and features into a boundary.

use std::collections::HashMap;

use cutcert_geometry::Point;

use super::model::Node;
use super::schema::Entity;

/// How far apart two ends may be if the file gives no tolerance, in its unit: what rounding loses.
pub(super) const ROUNDING: f64 = 1e-6;

const ARC_POINTS: [&str; 3] = ["start_point", "intermediate_point", "end_point"];

/// The points of an arc or a polyline.
pub(super) fn points(curve: Node<'_>) -> Option<Vec<Node<'_>>> {
    if curve.entity == Entity::Arc {
        ARC_POINTS.iter().map(|name| curve.child(name)).collect()
    } else {
        curve.members("points")
    }
}

fn ends(curve: Node) -> Option<[Point; 2]> {
    Some(if curve.entity == Entity::Arc {
        [curve.point("start_point")?, curve.point("end_point")?]
    } else {
        [curve.member("points", 0)?.pair()?, curve.member("points", curve.count("points") - 1)?.pair()?]
    })
}

/// The two ends of a line.
pub(super) fn segment(line: Node) -> Option<[Point; 2]> {
    Some([line.point("location1")?, line.point("location2")?])
}

/// The curves of a composite curve, end to end.
pub(super) struct Run<'a> {
    /// Each curve, and whether it is followed backwards.
    pub curves: Vec<(Node<'a>, bool)>,
    pub ends: [Point; 2],
    /// The widest gap between two neighbours, and where it starts.
    pub gap: (f64, Point),
}

impl<'a> Run<'a> {
    pub fn of(feature: Node<'a>) -> Option<Self> {
        let curves = feature.members("composite_curve")?;
        let all: Vec<[Point; 2]> = curves.iter().map(|&curve| ends(curve)).collect::<Option<_>>()?;
        let follow = |first_backwards: bool| {
            let (start, mut at) = (all[0][usize::from(first_backwards)], all[0][usize::from(!first_backwards)]);
            let (mut followed, mut gap) = (vec![(curves[0], first_backwards)], (0.0, at));
            for (&curve, tips) in curves.iter().zip(&all).skip(1) {
                let backwards = at.distance(tips[1]) < at.distance(tips[0]);
                let width = at.distance(tips[usize::from(backwards)]);
                gap = if width > gap.0 { (width, at) } else { gap };
                at = tips[usize::from(!backwards)];
                followed.push((curve, backwards));
            }
            Self { curves: followed, ends: [start, at], gap }
        };
        let forwards = follow(false);
        let backwards = (forwards.gap.0 > 0.0).then(|| follow(true)).filter(|run| run.gap.0 < forwards.gap.0);
        Some(backwards.unwrap_or(forwards))
    }
}

/// The same for points at the same place.
pub(super) fn key(point: Point) -> [u64; 2] {
    [point.x + 0.0, point.y + 0.0].map(f64::to_bits)
}

/// For each of `ends`, the one that it meets, if any. Those that coincide are paired first.
pub(super) fn partners(ends: &[Point], tolerance: f64) -> Vec<Option<usize>> {
    let mut partners = vec![None; ends.len()];
    let mut waiting = HashMap::new();
    for (index, &end) in ends.iter().enumerate() {
        match waiting.remove(&key(end)) {
            Some(other) => {
                partners[index] = Some(other);
                partners[other] = Some(index);
            }
            None => drop(waiting.insert(key(end), index)),
        }
    }
    // Two ends in one cell always meet, so a cell never has to hold more than one.
    let mut cells: HashMap<[i64; 2], usize> = HashMap::new();
    for (index, &end) in ends.iter().enumerate() {
        if partners[index].is_some() {
            continue;
        }
        let [x, y] = [end.x, end.y].map(|along| (along / (0.7 * tolerance)).floor() as i64);
        let around = (-2..=2).flat_map(|dx| (-2..=2).map(move |dy| [x.saturating_add(dx), y.saturating_add(dy)]));
        let near = around.filter_map(|cell| cells.get(&cell).map(|&other| (end.distance(ends[other]), cell, other)));
        match near.filter(|(distance, ..)| *distance <= tolerance).min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, cell, other)) => {
                cells.remove(&cell);
                partners[index] = Some(other);
                partners[other] = Some(index);
            }
            None => drop(cells.insert([x, y], index)),
        }
    }
    partners
}

/// The curves of `runs` as closed rings, each curve with whether it is followed backwards.
pub(super) fn rings<'a>(runs: &[Run<'a>], tolerance: f64) -> Vec<Vec<(Node<'a>, bool)>> {
    let partners = partners(&runs.iter().flat_map(|run| run.ends).collect::<Vec<_>>(), tolerance);
    let (mut is_used, mut rings) = (vec![false; runs.len()], Vec::new());
    for first in 0..runs.len() {
        let (mut ring, mut next) = (Vec::new(), Some(2 * first));
        while let Some(end) = next.filter(|end| !std::mem::replace(&mut is_used[end / 2], true)) {
            let curves = runs[end / 2].curves.iter();
            match end % 2 {
                0 => ring.extend(curves),
                _ => ring.extend(curves.rev().map(|&(curve, backwards)| (curve, !backwards))),
            }
            next = partners[end ^ 1];
        }
        rings.extend((!ring.is_empty()).then_some(ring));
    }
    rings
}

/// How far apart ends may be, given the tolerance that the file states.
pub(super) fn allowance(tolerance: Option<f64>) -> f64 {
    tolerance.unwrap_or(0.0).max(0.0) + ROUNDING
}

//! The paths of one piece: its perimeter and its details, put in place and given their attributes.

use cutcert_geometry::{Point, Point3, Transform};

use super::design::WorkPath;
use super::tract::{Curve, LINE, Meaning, Tract};
use super::traits::{Detail, Outline, Trait};
use super::wish::Wish;
use super::{details, outlines};
use crate::random::{Random, snapped};

/// The paths for one foot, and points at which to ask for the quality. The same stream gives the same piece.
pub(super) fn paths(
    outline: Outline,
    foot_length: f64,
    wish: Wish<'_>,
    random: &mut Random,
) -> (Vec<WorkPath>, Vec<Point3>) {
    // Feet grow faster in length than in width.
    let grade = Point::new(foot_length / 262.0, 1.0 + 0.7 * (foot_length / 262.0 - 1.0));
    let pattern = outlines::pattern(outline);
    let mut paths = vec![WorkPath::new("perimeter", "cut", pattern.perimeter(grade, wish, &mut random.fork()))];
    let mut smooth = vec![matches!(outline, Outline::Pad | Outline::Disc)];
    let mut probes = Vec::new();
    let (streams, mut slots) = (random.fork(), pattern.slots);
    random.shuffle(&mut slots);
    let wanted = wish.0.iter().filter_map(|asked| if let Trait::Inner(detail) = asked { Some(*detail) } else { None });
    for (detail, [x, y]) in wanted.zip(slots) {
        let centre = snapped(Point::new(x * grade.x, y * grade.y));
        for mut path in details::draw(detail, &mut streams.clone()) {
            path.tracts.iter_mut().for_each(|tract| tract.place(Transform::shift(centre)));
            paths.push(path);
        }
        if let Detail::Overshoot(micrometres) = detail {
            paths.extend(overshooting(&paths[0].tracts[0], micrometres));
        }
        smooth.resize(
            paths.len(),
            matches!(detail, Detail::Eyelet | Detail::SampledEyelet | Detail::TwoEyelets | Detail::Slot | Detail::Slit),
        );
        probes.extend(details::probes(detail).iter().map(|&probe| centre + probe.into()));
    }
    if wish.has(Trait::Tab) {
        leave_tab(&mut paths[0].tracts[0]);
    }
    if wish.has(Trait::ClosingNotches) {
        close_with_notches(&mut paths[0].tracts);
    }
    if wish.has(Trait::Clockwise) {
        paths[0].tracts.reverse();
        paths[0].tracts.iter_mut().for_each(Tract::reverse);
    }

    let placement = placement(wish, random);
    let ids = random.fork().ids("", paths.len());
    // A tract's id is unique only in its path, so all paths take theirs from one list.
    let tract_ids = random.fork().ids("t", paths.iter().map(|path| path.tracts.len()).max().unwrap_or(0));
    for (position, (path, id)) in paths.iter_mut().zip(ids).enumerate() {
        path.id = id;
        path.tool_side = tool_side(&path.action, position, smooth[position], wish);
        for (tract, id) in path.tracts.iter_mut().zip(&tract_ids) {
            tract.place(placement);
            tract.id.clone_from(id);
        }
        give_care(path, position, wish, random);
        if wish.has(Trait::LowFidelity) {
            lower_fidelity(path);
        }
    }
    let probes = probes.into_iter().map(|probe| snapped(placement.apply(probe)));
    (paths, probes.map(|probe| Point3::new(probe.x, probe.y, 0.0)).collect())
}

/// A line that ends a little beyond `edge`, if that starts straight.
fn overshooting(edge: &Tract, micrometres: u32) -> Option<WorkPath> {
    let (_, end) = edge.steps.first().filter(|(curve, _)| *curve == LINE)?;
    let (foot, inwards) = (edge.from.lerp(*end, 0.5), (*end - edge.from).left().unit());
    let line = Tract::new(foot + inwards * 5.0, vec![(LINE, foot - inwards * (f64::from(micrometres) / 1000.0))]);
    Some(WorkPath::new("openPath", "mark", vec![line]))
}

fn leave_tab(edge: &mut Tract) {
    let (curve, end) = edge.steps[0].clone();
    if curve == LINE {
        let start = edge.from.lerp(end, 0.2);
        edge.steps.splice(..0, [(LINE, start), (Curve::Break, start + (end - start).unit() * 1.5)]);
    }
}

fn close_with_notches(tracts: &mut Vec<Tract>) {
    if let [_, first, _, second, onwards, ..] = &mut tracts[..]
        && first.meaning.is_some()
        && second.meaning.is_some()
    {
        second.place(Transform::shift(first.to() - second.from));
        (second.from, onwards.from) = (first.to(), second.to());
        tracts.remove(2);
        tracts.rotate_left(3);
    }
}

fn placement(wish: Wish<'_>, random: &mut Random) -> Transform {
    let (near, far) = if wish.has(Trait::FarAway) { (4200.0, 6000.0) } else { (20.0, 200.0) };
    let turn = Transform::turn(random.between(-3.0, 3.0));
    let shift = Transform::shift(Point::new(-random.between(near, far), random.signed(near, far)));
    match () {
        () if wish.has(Trait::Tiny) && !wish.has(Trait::FarAway) => Transform::IDENTITY,
        () if wish.has(Trait::Unturned) => shift,
        () => turn.then(shift),
    }
}

fn tool_side(action: &str, position: usize, is_smooth: bool, wish: Wish<'_>) -> Option<f64> {
    let wanted =
        wish.find(|asked| if let Trait::ToolSide(side) = asked { Some(f64::from(side) / 100.0) } else { None });
    let states_default = position.is_multiple_of(2) && !wish.has(Trait::Bare) && !wish.has(Trait::Tiny);
    match action {
        // The standard does not say how a tool with an offset rounds a corner.
        "cut" => wanted.filter(|_| is_smooth).or(states_default.then_some(0.0)),
        "etch" if wish.has(Trait::PenSide) => Some(1.0),
        "mark" if wish.has(Trait::PenSide) => Some(-1.0),
        _ => None,
    }
}

fn give_care(path: &mut WorkPath, position: usize, wish: Wish<'_>, random: &mut Random) {
    let sampling = if wish.has(Trait::Coarse) || wish.has(Trait::Tiny) { 0.09 } else { random.between(0.03, 0.06) };
    for (i, tract) in path.tracts.iter_mut().enumerate() {
        tract.sampling = tract.sampling.map(|stated| if stated == Tract::USUAL_SAMPLING { sampling } else { stated });
        // Neighbours differ, since a path is to be divided only where something changes.
        tract.high_smoothness = (i + position).is_multiple_of(2) || wish.has(Trait::UniformTracts);
        let is_notch = matches!(tract.meaning, Some(Meaning::ReferenceNotch { .. } | Meaning::SymbolicNotch { .. }));
        tract.high_fidelity = !(is_notch && wish.has(Trait::LowFidelityNotches));
        if wish.has(Trait::ToolSizes) {
            // Where the tool is set off, the limit must leave the machine its usual one.
            let least = if path.tool_side.is_some_and(|side| side != 0.0) { 40.0 } else { 4.0 };
            tract.max_tool_size =
                [Some(Some(random.between(least, least + 5.0))), None, Some(None)][(i + 2 * position) % 3];
        }
    }
}

/// Only for tracts whose ends are held by neighbours of high fidelity, so that all readings agree on those ends.
fn lower_fidelity(path: &mut WorkPath) {
    let count = path.tracts.len();
    if count < 2 || path.tool_side.is_some_and(|side| side != 0.0) {
        return;
    }
    let ends = usize::from(path.kind == "openPath");
    for i in (ends..count - ends).rev() {
        let is_line =
            |tract: &Tract| tract.steps.iter().all(|(curve, _)| !matches!(curve, Curve::Break | Curve::Circle));
        let [before, tract, after] = [count - 1, 0, 1].map(|ahead| &path.tracts[(i + ahead) % count]);
        if tract.meaning.is_none() && [before, tract, after].iter().all(|tract| tract.high_fidelity && is_line(tract)) {
            path.tracts[i].high_fidelity = false;
        }
    }
}

//! The rules that need measuring. They bind writers; a reader need only survive what breaks them.

use cutcert_geometry::{Path, Polyline, Region, flatten_all, hausdorff, self_crossing};

use super::clauses::{FLAT, PRACTICE};
use super::ids::named;
use crate::checker::Checker;
use crate::coverage::Item;
use crate::error::Error;
use crate::grammar::Node;
use crate::jane::tract::{Tract, components, joined, paths};
use crate::limit::Limit;

rules! {
    SAMPLING_DISTANCE: Error, Survive, "jane.2d.sampling-distance", PRACTICE,
        "The straight lines through a tract's samples stay within 0.1 mm of its vector form, measured both ways.";
    NEEDLESS_BREAK: Error, Survive, "jane.2d.needless-break", PRACTICE,
        "A continuous line has no `break`: none leads from one stroke to another that starts at the same point.";
    OUTSIDE_PERIMETER: Error, Survive, "jane.2d.outside-perimeter", PRACTICE,
        "Every path lies inside its component's perimeter, give or take the 0.1 mm of sampling.";
    PERIMETER_CROSSES: Warning, Survive, "jane.2d.perimeter-crosses", FLAT,
        "A perimeter does not cross itself.";
    NOTCH_DISAGREES: Warning, Survive, "jane.2d.notch-disagrees", FLAT,
        "The drawn form of a reference notch passes the tip that its side, depth and angle give, since all the \
         descriptions of a tract are of the same thing.";
}

/// Appendix B's limit, in millimetres.
const SAMPLING_LIMIT: f64 = 0.1;
/// The accuracy of a first look, which settles most tracts.
const ROUGH: f64 = 0.004;
/// The accuracy of each of the three steps in a reported distance.
const FINE: f64 = 0.000_05;

const SAMPLING_ITEM: &str = "samples within 0.1 mm of the vector form";
const OUTSIDE_ITEM: &str = "paths within 0.1 mm of the perimeter's inside";

pub(super) fn features() -> impl Iterator<Item = Item> {
    [SAMPLING_ITEM, OUTSIDE_ITEM].into_iter().flat_map(Item::both_sides)
}

pub(super) fn require_modest_degrees(root: Node<'_>, checker: &Checker) -> Result<(), Error> {
    let degrees = root.descendants().filter(|node| node.is("bezier")).map(|bezier| bezier.children().count() + 1);
    let degree = degrees.max().unwrap_or(0) as u64;
    checker.limits.require(Limit::CurveDegree, degree, || format!("a Bézier curve of degree {degree}"))
}

pub(super) fn check(flat: Node<'_>, checker: &mut Checker) -> Result<(), Error> {
    for component in components(flat) {
        let mut inside = None;
        let has_inner_paths = paths(component).nth(1).is_some();
        let perimeter_first = component.child("perimeter").into_iter();
        for path in perimeter_first.chain(paths(component).filter(|path| !path.is("perimeter"))) {
            let tracts = Tract::all_of(path);
            tracts.iter().try_for_each(|tract| check_tract(tract, component, checker))?;
            if path.is("perimeter") && !tracts.is_empty() {
                let outline = flatten_all(&joined(&tracts), ROUGH / 4.0)?;
                if let Some(point) = self_crossing(&outline) {
                    checker.report(&PERIMETER_CROSSES, path, format!("the perimeter crosses itself at {point}"));
                }
                let whole =
                    has_inner_paths && tracts.iter().all(|tract| tract.sampled.is_some() || tract.vector.is_some());
                inside = whole.then(|| enclosed_by(outline));
            } else if let Some(inside) = &inside {
                check_containment(path, &tracts, inside, checker)?;
            }
        }
    }
    Ok(())
}

/// A perimeter made of whole circles encloses what they do; any other is closed across its breaks.
fn enclosed_by(outline: Vec<Polyline>) -> Region {
    let all_closed = outline.iter().all(|run| run.first() == run.last());
    Region::new(if all_closed { outline } else { vec![outline.concat()] })
}

fn check_containment(
    path: Node<'_>,
    tracts: &[Tract<'_>],
    inside: &Region,
    checker: &mut Checker,
) -> Result<(), Error> {
    let baselines =
        tracts.iter().filter(|tract| tract.text().is_some()).map(|tract| Path::new(tract.from).line_to(tract.to));
    let lines = flatten_all(&joined(tracts).into_iter().chain(baselines).collect::<Vec<_>>(), ROUGH / 4.0)?;
    let excursions = lines.iter().filter_map(|line| inside.excursion(line, 0.8 * SAMPLING_LIMIT, ROUGH / 4.0));
    if let Some((point, distance)) = excursions.max_by(|a, b| a.1.total_cmp(&b.1)) {
        checker.cover_maximum(OUTSIDE_ITEM, distance, SAMPLING_LIMIT);
        // Flattening may have added this much, on the path and on the perimeter.
        if distance > SAMPLING_LIMIT + ROUGH / 2.0 {
            let message = format!("path {} reaches {distance:.2} mm outside the perimeter, at {point}", named(path));
            checker.report(&OUTSIDE_PERIMETER, path, message);
        }
    }
    Ok(())
}

/// Checks one tract of a piece or a seam, which messages call its `owner`.
pub(super) fn check_tract(tract: &Tract<'_>, owner: Node<'_>, checker: &mut Checker) -> Result<(), Error> {
    let name = || format!("tract {} of {} {}", named(tract.node), owner.name(), named(owner));
    for trace in tract.sampled.iter().chain(&tract.vector) {
        for &(element, before) in &trace.breaks {
            let neighbours = before.checked_sub(1).and_then(|last| Some((&trace.runs[last], trace.runs.get(before)?)));
            // Leaving a whole circle where it began may be the only way on, so that does not count.
            let continuous = |(a, b): &(&Path, &Path)| a.end() == b.start && a.start != a.end() && b.start != b.end();
            if let Some((_, next)) = neighbours.filter(continuous) {
                checker.report(
                    &NEEDLESS_BREAK,
                    element,
                    format!("{} is broken at {} but goes on there", name(), next.start),
                );
            }
        }
    }
    if let (Some(sampled), Some(vector)) = (&tract.sampled, &tract.vector) {
        let samples = flatten_all(&sampled.runs, FINE)?;
        let measure = |accuracy| Ok::<_, Error>(hausdorff(&samples, &flatten_all(&vector.runs, accuracy)?, accuracy));
        let mut distance = measure(ROUGH)?;
        if distance > SAMPLING_LIMIT - 2.0 * ROUGH {
            distance = measure(FINE)?;
        }
        checker.cover_maximum(SAMPLING_ITEM, distance, SAMPLING_LIMIT);
        if distance.is_infinite() {
            checker.report(
                &SAMPLING_DISTANCE,
                tract.node,
                format!("only one description of {} draws anything", name()),
            );
        } else if distance > SAMPLING_LIMIT + FINE {
            let message =
                format!("the samples of {} stray {distance:.3} mm from its vector form; the limit is 0.1 mm", name());
            checker.report(&SAMPLING_DISTANCE, tract.node, message);
        }
    }
    if let Some(tip) = tract.notch_tip() {
        let drawn = flatten_all(tract.ideal(), ROUGH)?;
        let gaps = drawn.iter().flat_map(|line| line.windows(2)).map(|pair| tip.distance_to_segment(pair[0], pair[1]));
        if let Some(gap) = gaps.reduce(f64::min).filter(|&gap| gap > SAMPLING_LIMIT + ROUGH) {
            checker.report(
                &NOTCH_DISAGREES,
                tract.node,
                format!("{} passes {gap:.2} mm from its notch's tip at {tip}", name()),
            );
        }
    }
    Ok(())
}

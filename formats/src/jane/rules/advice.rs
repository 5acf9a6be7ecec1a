//! Appendix B's recommendations.

use std::collections::HashSet;

use cutcert_geometry::Point;

use super::ids::named;
use crate::checker::Checker;
use crate::grammar::Node;
use crate::jane::tract::{Tract, components, paths};

const CLAUSE: &str = "Appendix B, Raccomandazioni";

rules! {
    NEEDLESS_TRACT: Warning, Accept, "jane.2d.needless-tract", CLAUSE,
        "A path is divided into tracts only where something changes: an attribute, a notch, a text or the skiving.";
    MISSING_FLAGS: Warning, Accept, "jane.2d.missing-flags", CLAUSE,
        "Every point of a path says whether it is `smooth` or `sharp`.";
    LINE_AS_BEZIER: Warning, Accept, "jane.2d.line-as-bezier", CLAUSE,
        "A straight line is written as an arc without bulge, not as a Bézier curve without control points.";
    SHUFFLED_PIECES: Warning, Accept, "jane.2d.shuffled-pieces", CLAUSE,
        "The pieces of a broken tract, such as a row of holes, follow their line in order and do not double back.";
}

pub(super) fn check(flat: Node<'_>, checker: &mut Checker) {
    let slicings = flat
        .all("componentDependent")
        .flat_map(|heading| heading.all("slicing").map(move |slicing| (heading, slicing)));
    let skived: HashSet<_> = slicings
        .flat_map(|(heading, slicing)| slicing.children().map(move |tract| (heading.id(), tract.id())))
        .collect();
    for component in components(flat) {
        for path in paths(component).filter(|path| path.is_sound()) {
            let is_plain = |tract: Node<'_>| {
                tract.is_flawless()
                    && tract.children().all(|form| matches!(form.name(), "sampled" | "vector"))
                    && !(path.is("perimeter") && skived.contains(&(component.id(), tract.id())))
            };
            let care = |tract| (Node::text(tract, "smoothness"), tract.text("fidelity"), tract.number("maxToolSize"));
            for (before, tract) in path.all("tract").zip(path.all("tract").skip(1)) {
                if is_plain(before) && is_plain(tract) && care(before) == care(tract) {
                    checker.report(&NEEDLESS_TRACT, tract, "nothing sets this tract apart from the one before it");
                }
            }
            check_elements(path, checker);
            if path.descendants().any(|node| node.is("break")) {
                for tract in Tract::all_of(path) {
                    check_order(&tract, checker);
                }
            }
        }
    }
}

fn check_elements(path: Node<'_>, checker: &mut Checker) {
    // The ends of a text's baseline are not drawn, and the standard's own example gives them no flags.
    let is_text = path.all("tract").all(|tract| tract.child("semanticText").is_some());
    for node in path.descendants() {
        match node.name() {
            "point" if !is_text && node.is_flawless() && node.text("flags").is_none_or(str::is_empty) => {
                checker.report(&MISSING_FLAGS, node, "the point is neither `smooth` nor `sharp`");
            }
            "bezier" if node.children().next().is_none() => {
                checker.report(&LINE_AS_BEZIER, node, "write a straight line as `<arc bulge=\"0\"/>`");
            }
            _ => {}
        }
    }
}

fn check_order(tract: &Tract<'_>, checker: &mut Checker) {
    // Only a row of like marks has a line to follow; lettering has not.
    let runs = tract.ideal();
    if tract.text().is_some() || runs.iter().any(|run| run.segments.len() != runs[0].segments.len()) {
        return;
    }
    let steps: Vec<Point> = runs.windows(2).map(|pair| (pair[1].start - pair[0].start).unit()).collect();
    if steps.windows(2).any(|pair| pair[0].dot(pair[1]) < -0.9) {
        checker.report(&SHUFFLED_PIECES, tract.node, format!("the pieces of tract {} double back", named(tract.node)));
    }
}

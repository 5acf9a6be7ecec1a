//! What a component, a path and a tract may hold.

use super::clauses::{FLAT, PRACTICE};
use super::ids::named;
use crate::checker::{Checker, Meaning};
use crate::grammar::Node;
use crate::jane::grammar::{AREA_ACTIONS, PATH_ACTIONS, PERIMETER_ACTIONS};
use crate::jane::tract::{components, paths};
use crate::text::list;

rules! {
    ONE_PERIMETER: Error, Reject, "jane.2d.one-perimeter", "Chapter 3, Geometrie bidimensionali; Appendix B",
        "A component that is described in full has a perimeter.";
    SAME_AS_ALONE: Error, Reject, "jane.2d.same-as-alone", FLAT,
        "A component with `sameAsGeometry` holds nothing else.";
    ACTION: Error, Survive, "jane.2d.action", FLAT,
        "A `perimeter` is cut; a `closedPath` or `openPath` is cut, etched, marked or shown; an `area` gives a quality or \
         is shown.";
    QUALITY: Error, Survive, "jane.2d.quality-attributes", FLAT,
        "`mechanicalQuality` and `aestheticQuality` are both given with the action `quality`, and only then.";
    TOOL_SIDE: Error, Survive, "jane.2d.tool-side", FLAT,
        "`toolSide` is given only with the actions `cut`, `etch` and `mark`.";
    SAMPLES_REQUIRED: Error, Reject, "jane.2d.samples-required", PRACTICE,
        "Every tract but a semantic text has a sampled description.";
    TEXT_WITH_NOTCH: Error, Survive, "jane.2d.text-with-notch", "Chapter 4, 2d.xsd",
        "A tract is not both a text and a notch.";
}

pub(super) fn check(flat: Node<'_>, checker: &mut Checker) {
    for component in components(flat) {
        if component.child("sameAsGeometry").is_some() {
            if let Some(path) = paths(component).next() {
                checker.report(
                    &SAME_AS_ALONE,
                    path,
                    format!("{} has paths as well as `sameAsGeometry`", named(component)),
                );
            }
        } else if component.child("perimeter").is_none() {
            checker.report(&ONE_PERIMETER, component, format!("the component {} has no perimeter", named(component)));
        }
        for path in paths(component) {
            check_attributes(path, checker);
            for tract in path.all("tract") {
                check_descriptions(tract, checker);
            }
        }
    }
}

fn check_attributes(path: Node<'_>, checker: &mut Checker) {
    let Some(action) = path.text("action") else { return };
    let allowed = match path.name() {
        "perimeter" => PERIMETER_ACTIONS,
        "area" => AREA_ACTIONS,
        _ => PATH_ACTIONS,
    };
    if !allowed.contains(&action) {
        let allowed = list(allowed.iter().copied(), "or");
        return checker.report(&ACTION, path, format!("the action of `{}` is {allowed}, not `{action}`", path.name()));
    }
    for attribute in ["mechanicalQuality", "aestheticQuality"] {
        match (action == "quality", path.text(attribute).is_some()) {
            (true, false) if path.is_flawless() => {
                checker.report(&QUALITY, path, format!("a quality area lacks `{attribute}`"))
            }
            (false, true) => {
                checker.report(&QUALITY, path, format!("`{attribute}` does not go with the action `{action}`"))
            }
            _ => {}
        }
    }
    if action == "show" && path.number("toolSide").is_some() {
        checker.report(&TOOL_SIDE, path, "`toolSide` does not go with the action `show`");
    }
}

fn check_descriptions(tract: Node<'_>, checker: &mut Checker) {
    let has = |name| tract.child(name).is_some();
    if has("semanticText") && (has("referenceNotch") || has("symbolicNotch")) {
        checker.report(&TEXT_WITH_NOTCH, tract, format!("tract {} is both a text and a notch", named(tract)));
    } else if !has("semanticText") && !has("sampled") {
        let meaning = if has("vector") { Meaning::Clear } else { Meaning::Unclear };
        checker.report_as(meaning, &SAMPLES_REQUIRED, tract, format!("tract {} has no `sampled`", named(tract)));
    }
}

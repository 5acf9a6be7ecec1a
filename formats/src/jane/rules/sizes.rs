//! How components, sizes and skiving refer to each other in `2d.xml`.

use std::collections::{HashMap, HashSet};

use super::clauses::FLAT;
use super::ids::{self, named};
use crate::checker::{Checker, Meaning};
use crate::grammar::Node;
use crate::text::{list, quote};

rules! {
    UNDECLARED_COMPONENT: Error, Reject, "jane.2d.undeclared-component", FLAT,
        "Every component of a size has a `componentDependent`, which says which shoe it is drawn for.";
    MISSING_COMPONENT: Error, Reject, "jane.2d.missing-component", FLAT,
        "Every size describes every component.";
    SAME_AS_TARGET: Error, Reject, "jane.2d.same-as-target", FLAT,
        "`sameAsGeometry` names another size, before or after it, and leads to a full definition: never in a circle.";
    SAME_AS_CHAIN: Warning, Survive, "jane.2d.same-as-chain", FLAT,
        "`sameAsGeometry` names the size that holds the definition, not one that refers on. Whether a chain is allowed \
         is open.";
    SLICED_TRACT: Error, Survive, "jane.2d.sliced-tract", FLAT,
        "`slicedTract` names a tract of that component's perimeter, in every size.";
    HOMOLOGOUS_TRACTS: Warning, Survive, "jane.2d.homologous-tracts", FLAT,
        "Matching tracts have the same id in every size. Tracts are taken to match when a component's perimeter has as \
         many in one size as in another, which is only a guess.";
}

pub(super) fn check(flat: Node<'_>, checker: &mut Checker) {
    let headings: HashMap<&str, Node<'_>> = flat.by_id("componentDependent").collect();
    let all_declared = ids::of(flat, "componentDependent").is_some();
    let mut first_tracts: HashMap<&str, (Node<'_>, HashSet<&str>)> = HashMap::new();
    for size in flat.all("geometryDependent") {
        if let Some(described) = ids::of(size, "component") {
            let missing = headings.len() - described.iter().filter(|id| headings.contains_key(*id)).count();
            if missing > 0 {
                let lacking = flat.by_id("componentDependent").map(|(id, _)| id).filter(|id| !described.contains(id));
                let message = format!("size {} lacks the component {}", named(size), list(lacking.take(21), "and"));
                // The other pieces are clear, and asking for this one fails.
                checker.report_as(Meaning::Clear, &MISSING_COMPONENT, size, message);
            }
        }
        for (piece, component) in size.by_id("component") {
            if all_declared && !headings.contains_key(piece) {
                checker.report(
                    &UNDECLARED_COMPONENT,
                    component,
                    format!("no `componentDependent` has the id {}", quote(piece)),
                );
            }
            let perimeter = component.child("perimeter").filter(|perimeter| perimeter.is_sound());
            let Some((perimeter, tracts)) =
                perimeter.and_then(|perimeter| Some((perimeter, ids::of(perimeter, "tract")?)))
            else {
                continue;
            };
            let sliced = headings.get(piece).into_iter().flat_map(|heading| heading.all("slicing"));
            for (id, tract) in
                sliced.flat_map(|slicing| slicing.by_id("slicedTract")).filter(|(id, _)| !tracts.contains(id))
            {
                let message =
                    format!("the perimeter of {} has no tract {} in size {}", quote(piece), quote(id), named(size));
                checker.report(&SLICED_TRACT, tract, message);
            }
            let (first_size, first) = first_tracts.entry(piece).or_insert_with(|| (size, tracts.clone()));
            if first.len() == tracts.len() && *first != tracts {
                let message =
                    format!("the tracts of {} have other ids than in size {}", quote(piece), named(*first_size));
                checker.report(&HOMOLOGOUS_TRACTS, perimeter, message);
            }
        }
    }
    check_references(flat, checker);
}

fn check_references(flat: Node<'_>, checker: &mut Checker) {
    let Some(sizes) = ids::of(flat, "geometryDependent") else { return };
    let all =
        || flat.by_id("geometryDependent").flat_map(|(id, size)| size.by_id("component").map(move |found| (id, found)));
    let onward: HashMap<(&str, &str), &str> = all()
        .filter_map(|(size, (piece, component))| Some(((size, piece), component.child("sameAsGeometry")?.id()?)))
        .collect();
    // Remembering where each chain ends keeps long ones linear.
    let mut circular: HashMap<(&str, &str), bool> = HashMap::new();
    for (size, (piece, component)) in all() {
        let Some((target, reference)) = component.by_id("sameAsGeometry").next() else { continue };
        let (mut walked, mut at) = (HashSet::new(), size);
        let in_circle = loop {
            match (circular.get(&(at, piece)), onward.get(&(at, piece))) {
                (Some(&known), _) => break known,
                (None, Some(&next)) if walked.insert(at) => at = next,
                (None, next) => break next.is_some(),
            }
        };
        circular.extend(walked.into_iter().map(|size| ((size, piece), in_circle)));
        if !sizes.contains(target) {
            checker.report(&SAME_AS_TARGET, reference, format!("there is no size {}", quote(target)));
        } else if in_circle {
            checker.report(
                &SAME_AS_TARGET,
                reference,
                format!("the references for {} go round in a circle", quote(piece)),
            );
        } else if onward.contains_key(&(target, piece)) {
            checker.report(
                &SAME_AS_CHAIN,
                reference,
                format!("size {} only refers on for {}", quote(target), quote(piece)),
            );
        }
    }
}

//! The rules of JANE that its grammar cannot state, by subject.

mod advice;
mod clauses;
mod descriptions;
mod geometry;
mod heels;
mod ids;
mod info;
mod lasts;
mod manifest;
mod paths;
mod references;
mod seams;
mod sizes;
pub(super) mod strangers;

use super::project::{self, Part, Project};
use crate::checker::Checker;
use crate::coverage::{Item, Kind};
use crate::error::Error;
use crate::grammar::Node;
use crate::rule::Rule;

pub(super) fn all() -> Vec<&'static Rule> {
    [
        manifest::RULES,
        descriptions::RULES,
        info::RULES,
        ids::RULES,
        sizes::RULES,
        strangers::RULES,
        paths::RULES,
        geometry::RULES,
        advice::RULES,
        seams::RULES,
        lasts::RULES,
        heels::RULES,
        references::RULES,
    ]
    .concat()
}

pub(super) fn features() -> Vec<Item> {
    project::features().chain(geometry::features()).collect()
}

pub(super) fn check(project: &Project, checker: &mut Checker) -> Result<(), Error> {
    for root in project.roots() {
        ids::check(root, checker);
        descriptions::check(root, checker);
        info::check(root, project, checker)?;
        geometry::require_modest_degrees(root, checker)?;
        if checker.wants_coverage() {
            for reading in root.descendants().filter_map(open_reading) {
                checker.cover(Kind::Reading, || reading.to_owned());
            }
        }
    }
    if let Some(manifest) = project.root(Part::Manifest) {
        manifest::check(manifest, checker);
    }
    if let Some(flat) = project.root(Part::Flat) {
        sizes::check(flat, checker);
        paths::check(flat, checker);
        if checker.thorough {
            geometry::check(flat, checker)?;
            advice::check(flat, checker);
        }
    }
    if let Some(assembly) = project.root(Part::Assembly) {
        seams::check(assembly, checker)?;
    }
    if let Some(solid) = project.root(Part::Solid) {
        lasts::check(solid, checker);
        heels::check(solid, checker);
    }
    references::check(project, checker)
}

/// The open reading that an element's values bring into play, where its structure alone does not show it.
fn open_reading(node: Node<'_>) -> Option<&'static str> {
    match node.name() {
        "tract" if node.text("fidelity") == Some("low") => Some("jane.reading.low-fidelity"),
        "coordinatesTransformation" if node.number("gamma")? % 180.0 != 0.0 => Some("jane.reading.gamma"),
        "openStitchPath" | "closedStitchPath" if node.number("width")? > 0.0 => Some("jane.reading.zig-zag-start"),
        _ => None,
    }
}

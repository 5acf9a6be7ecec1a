//! References between parts. They must resolve only when the part referred to is in the archive.

use std::collections::{BTreeSet, HashSet};

use super::ids::{self, named};
use crate::checker::{Checker, Meaning};
use crate::error::Error;
use crate::grammar::Node;
use crate::jane::order;
use crate::jane::project::{Part, Project};
use crate::limit::Limit;
use crate::rule::Rule;
use crate::text::quote;

const MATERIALS: &str = "Chapter 3, Specifica dei materiali";

rules! {
    SIZE: Error, Reject, "jane.reference.size", "Chapter 3",
        "A size in `assembly.xml`, `3d.xml` or `production.xml` is one of `2d.xml`.";
    COMPONENT: Error, Reject, "jane.reference.component", "Chapter 3",
        "A component that is sewn, added to an order or excepted from it is one of `2d.xml`.";
    COMBINATION: Error, Reject, "jane.reference.combination", "Chapter 3",
        "The material combination of an order or a work path is one of `materials.xml`.";
    UNDEFINED_CLASS: Error, Reject, "jane.reference.undefined-class", MATERIALS,
        "Every combination gives a material for every material class of `2d.xml`.";
    UNUSED_CLASS: Error, Survive, "jane.reference.unused-class", MATERIALS,
        "A material is given only for classes that `2d.xml` has.";
    NEGATIVE_COUNT: Error, Survive, "jane.production.negative-count", "Chapter 3, Ordine di produzione",
        "An order excepts no more of a piece than it would otherwise make.";
}

/// The names that one kind of reference may take; `None` if they are not all known.
struct Targets<'a> {
    rule: &'static Rule,
    what: &'static str,
    names: Option<HashSet<&'a str>>,
}

impl Targets<'_> {
    fn resolve(&self, node: Node<'_>, attribute: &str, meaning: Meaning, checker: &mut Checker) {
        if let Some(name) =
            node.text(attribute).filter(|name| self.names.as_ref().is_some_and(|names| !names.contains(name)))
        {
            checker.report_as(meaning, self.rule, node, format!("{} {}", self.what, quote(name)));
        }
    }
}

pub(super) fn check(project: &Project, checker: &mut Checker) -> Result<(), Error> {
    let (flat, materials) = (project.root(Part::Flat), project.root(Part::Materials));
    let targets =
        |rule, what, root: Option<_>, name| Targets { rule, what, names: root.and_then(|root| ids::of(root, name)) };
    let sizes = targets(&SIZE, "`2d.xml` has no size", flat, "geometryDependent");
    let components = targets(&COMPONENT, "`2d.xml` has no component", flat, "componentDependent");
    let combinations = targets(&COMBINATION, "`materials.xml` has no combination", materials, "materialsCombination");
    for part in [Part::Assembly, Part::Solid, Part::Production] {
        // A last or a work path is clear in itself, whatever it refers to.
        let meaning = Meaning::unclear_if(part != Part::Solid);
        for node in project.root(part).iter().flat_map(|root| root.descendants()) {
            match node.name() {
                "geometry" => sizes.resolve(node, "id", meaning, checker),
                "component" => components.resolve(node, "id", meaning, checker),
                "additional" | "except" => components.resolve(node, "componentId", meaning, checker),
                "materialsCombination" => combinations.resolve(node, "id", meaning, checker),
                "order" => combinations.resolve(node, "materialsCombinationId", meaning, checker),
                _ => {}
            }
        }
    }
    let Some(flat) = flat else { return Ok(()) };
    if let Some(materials) = materials {
        check_classes(flat, materials, checker);
    }
    project.root(Part::Production).map_or(Ok(()), |production| check_counts(flat, production, checker))
}

fn check_classes(flat: Node<'_>, materials: Node<'_>, checker: &mut Checker) {
    let classes = flat.all("componentDependent").map(|heading| heading.text("materialClassId"));
    let used =
        Targets { rule: &UNUSED_CLASS, what: "`2d.xml` has no material class", names: classes.clone().collect() };
    let needed: BTreeSet<&str> = classes.flatten().collect();
    for combination in materials.all("materialsCombination") {
        let definitions = combination.all("materialDefinition");
        for definition in definitions.clone() {
            used.resolve(definition, "materialClassId", Meaning::Clear, checker);
        }
        let defined: Option<HashSet<&str>> = definitions.map(|definition| definition.text("materialClassId")).collect();
        if let Some(class) = defined.and_then(|defined| needed.iter().find(|class| !defined.contains(*class))) {
            let message =
                format!("combination {} gives no material for the class {}", named(combination), quote(class));
            checker.report(&UNDEFINED_CLASS, combination, message);
        }
    }
}

fn check_counts(flat: Node<'_>, production: Node<'_>, checker: &mut Checker) -> Result<(), Error> {
    let ordered = || production.descendants().filter(|node| node.is("geometry") && node.is_sound());
    let rows = (ordered().count() as u64).saturating_mul(2 * flat.all("componentDependent").count() as u64);
    checker.limits.require(Limit::Instances, rows, || format!("a cut list of {rows} rows"))?;
    for size in ordered().filter(|size| size.child("except").is_some()) {
        for (heading, side, count) in order::pieces(flat, size) {
            if let Some(count) = count.filter(|&count| count < 0) {
                let message =
                    format!("this leaves {count} {side} pieces of {} in size {}", named(heading), named(size));
                checker.report(&NEGATIVE_COUNT, size, message);
            }
        }
    }
    Ok(())
}

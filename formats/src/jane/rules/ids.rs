//! Ids are unique in their parent.

use std::collections::HashSet;

use crate::checker::{Checker, Meaning};
use crate::grammar::Node;
use crate::jane::tract::PATHS;
use crate::text::quote;

rules! {
    DUPLICATE_ID: Error, Reject, "jane.id.duplicate", "Chapters 3 and 4",
        "No two components, sizes, paths, tracts, seams, samplings, frames, works, areas, notes, materials or orders have \
         the same id in their parent. A piece may stand twice in one stack.";
}

/// The kind of thing that an element's name must be unique among, the attribute that holds the name, and what a
/// duplicate leaves of the meaning: it stays clear unless something is looked up by that name.
fn identity(parent: &str, name: &'static str) -> Option<(&'static str, &'static str, Meaning)> {
    Some(match name {
        _ if matches!(parent, "components" | "allowedMaterialsCombinations" | "cone") => return None,
        _ if PATHS.contains(&name) => ("path", "id", Meaning::Clear),
        "tract" | "slicedTract" | "info" | "ring" | "path" | "insoleArea" => (name, "id", Meaning::Clear),
        "coordinatesTransformation" => (name, "reference", Meaning::Unclear),
        "materialDefinition" => (name, "materialClassId", Meaning::Unclear),
        _ => (name, "id", Meaning::Unclear),
    })
}

pub(super) fn check(root: Node<'_>, checker: &mut Checker) {
    let mut seen = HashSet::new();
    let parents = std::iter::once(root).chain(root.descendants());
    for parent in parents.filter(|parent| !matches!(parent.name(), "sampled" | "vector" | "point")) {
        for child in parent.children() {
            let Some((kind, attribute, meaning)) = identity(parent.name(), child.name()) else { continue };
            if let Some(id) = child.text(attribute).filter(|&id| !seen.insert((kind, id))) {
                let message = format!("another `{kind}` in this `{}` has the {attribute} {}", parent.name(), quote(id));
                checker.report_as(meaning, &DUPLICATE_ID, child, message);
            }
        }
        if !seen.is_empty() {
            seen = HashSet::new();
        }
    }
}

/// The ids of the children of one name. `None` if one has none, since then any reference might have meant it.
pub(super) fn of<'a>(parent: Node<'a>, name: &'static str) -> Option<HashSet<&'a str>> {
    parent.all(name).map(Node::id).collect()
}

/// An element's id, for a message.
pub(super) fn named(node: Node<'_>) -> String {
    quote(node.id().unwrap_or(""))
}

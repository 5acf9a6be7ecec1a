//! The rules for heels.

use std::collections::HashMap;

use super::ids;
use crate::checker::Checker;
use crate::grammar::Node;
use crate::text::{decimal, quote};

const CLAUSE: &str = "Chapter 3, Tacchi";

rules! {
    FASTENING: Error, Reject, "jane.3d.fastening", CLAUSE,
        "`heelFastening` says once whether to glue and once whether to nail.";
    CONE_VERTICES: Error, Reject, "jane.3d.cone-vertices", CLAUSE,
        "Each `cone` has exactly one vertex for each `heelArea`, and no other.";
    CONE_APEX: Error, Reject, "jane.3d.cone-apex", CLAUSE,
        "A cone's vertex is not in the plane of its base, where no cone exists.";
}

pub(super) fn check(solid: Node<'_>, checker: &mut Checker) {
    for heel in solid.all("geometry").filter_map(|size| size.child("heel")) {
        for fastening in heel.all("heelFastening").filter(|fastening| fastening.is_sound()) {
            for method in ["glue", "nail"] {
                let count = fastening.children().filter(|mode| mode.text("name") == Some(method)).count();
                if count != 1 {
                    checker.report(&FASTENING, fastening, format!("`{method}` is stated {count} times, not once"));
                }
            }
        }
        for geometry in heel.all("heelGeometry").filter(|geometry| geometry.is_sound()) {
            check_cones(geometry, checker);
        }
    }
}

fn check_cones(geometry: Node<'_>, checker: &mut Checker) {
    let areas = ids::of(geometry, "heelArea").unwrap_or_default();
    let mut base = 0.0;
    for cone in geometry.all("volume").flat_map(Node::children) {
        let top = base + cone.number("height").unwrap_or(0.0);
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for (id, vertex) in cone.by_id("vertex") {
            *counts.entry(id).or_default() += 1;
            if !areas.contains(id) {
                checker.report(&CONE_VERTICES, vertex, format!("there is no `heelArea` {}", quote(id)));
            }
            // The sum of the heights is rounded.
            if vertex.number("z").is_some_and(|z| top > base && (z - base).abs() <= base * 1e-6) {
                checker.report(
                    &CONE_APEX,
                    vertex,
                    format!("the vertex and the base are both at z = {}", decimal(base, 3)),
                );
            }
        }
        if let Some(id) = areas.iter().filter(|id| counts.get(*id) != Some(&1)).min() {
            let message =
                format!("the cone has {} vertices for the area {}, not one", counts.get(id).unwrap_or(&0), quote(id));
            checker.report(&CONE_VERTICES, cone, message);
        }
        base = top;
    }
}

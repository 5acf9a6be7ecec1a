//! The rules for samplings of a last and for work paths.

use cutcert_geometry::{Mesh, surface_gap};

use super::clauses::SOLID;
use super::ids::{self, named};
use crate::checker::Checker;
use crate::grammar::Node;
use crate::jane::last;
use crate::text::{list, quote};

rules! {
    RING_POINTS: Error, Reject, "jane.3d.ring-points", SOLID,
        "All rings of a sampling have points with the same ids.";
    RING_ORDER: Warning, Survive, "jane.3d.ring-order", SOLID,
        "All rings of a sampling run through their ids in the same order, wherever they start. Otherwise the mesh is \
         not defined.";
    SAMPLINGS_DISAGREE: Warning, Survive, "jane.3d.samplings-disagree", SOLID,
        "All samplings of a last are in one coordinate system: each lies on the first, or the first on it, within \
         their stated errors and 0.1 mm more. Samplings of different parts of a last may rightly lie apart.";
    WORK_LABEL: Error, Survive, "jane.3d.work-label", "Chapter 3, Lavorazioni lineari",
        "Carding goes with the labels `bottom` and `side`; nailing and gluing with `fore`, `heel` or `back`, `left` and \
         `right`.";
    GLUE_SIZE: Error, Survive, "jane.3d.glue-size", "Chapter 3, Lavorazioni lineari",
        "The points of a gluing path have the size 0.";
}

const SLACK: f64 = 0.1;
/// Beyond this, double precision cannot measure to the slack.
const MEASURABLE: f64 = 1e7;

pub(super) fn check(solid: Node<'_>, checker: &mut Checker) {
    for size in solid.all("geometry") {
        for sample in size.all("sample") {
            check_rings(sample, checker);
        }
        if checker.thorough {
            check_agreement(size, checker);
        }
        for work in size.all("work") {
            check_work(work, checker);
        }
    }
}

fn check_rings(sample: Node<'_>, checker: &mut Checker) {
    let mut rings = sample.all("ring").filter(|ring| ring.is_sound());
    let Some((first, wanted)) = rings.next().and_then(|first| Some((first, ids::of(first, "surfacePoint")?))) else {
        return;
    };
    let order: Vec<_> = first.children().map(Node::id).collect();
    for (ring, found) in rings.filter_map(|ring| Some((ring, ids::of(ring, "surfacePoint")?))) {
        if let Some(odd) = found.symmetric_difference(&wanted).min() {
            let message =
                format!("only one of the rings {} and {} has a point {}", named(first), named(ring), quote(odd));
            checker.report(&RING_POINTS, ring, message);
            continue;
        }
        let mut ring_order: Vec<_> = ring.children().map(Node::id).collect();
        let start = ring_order.iter().position(|id| *id == order[0]).unwrap_or(0);
        ring_order.rotate_left(start);
        if ring_order != order && ring_order.len() == order.len() {
            let message =
                format!("ring {} runs through its points in another order than ring {}", named(ring), named(first));
            checker.report(&RING_ORDER, ring, message);
        }
    }
}

fn check_agreement(size: Node<'_>, checker: &mut Checker) {
    let measurable =
        |mesh: &Mesh| !mesh.triangles.is_empty() && mesh.vertices.iter().all(|vertex| vertex.length() < MEASURABLE);
    let mut samplings = size.all("sample").filter_map(|sample| {
        Some((sample, sample.number("error")?, Some(last::mesh(&last::rings(sample)?)).filter(measurable)?))
    });
    let Some((first, first_error, first_mesh)) = samplings.next() else { return };
    for (sample, error, mesh) in samplings {
        let allowed = first_error + error + SLACK;
        // A sampling need not be the whole last, so it is enough that one lies on the other.
        let accuracy = (allowed / 4.0).max(first_mesh.area().max(mesh.area()).sqrt() / 2000.0);
        let gap = |from, to| surface_gap(from, to, accuracy, 0.01).distance;
        let distance =
            Some(gap(&mesh, &first_mesh)).filter(|&one_way| one_way > allowed).map(|d| d.min(gap(&first_mesh, &mesh)));
        if let Some(distance) = distance.filter(|&distance| distance > allowed) {
            let message = format!("sampling {} lies {distance:.1} mm from sampling {}", named(sample), named(first));
            checker.report(&SAMPLINGS_DISAGREE, sample, message);
        }
    }
}

fn check_work(work: Node<'_>, checker: &mut Checker) {
    let Some(action) = work.text("action") else { return };
    let allowed: &[&str] =
        if action == "card" { &["bottom", "side"] } else { &["fore", "heel", "back", "left", "right"] };
    for path in work.children() {
        if let Some(label) = path.text("label").filter(|label| !allowed.contains(label)) {
            let allowed = list(allowed.iter().copied(), "or");
            checker.report(&WORK_LABEL, path, format!("`{action}` goes with {allowed}, not `{label}`"));
        }
        let sized = path.all("workPoint").find(|point| point.number("size").is_some_and(|size| size != 0.0));
        if let Some(point) = sized.filter(|_| action == "glue") {
            checker.report(&GLUE_SIZE, point, format!("the gluing path {} has a size that is not 0", named(path)));
        }
    }
}

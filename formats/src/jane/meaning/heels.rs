//! Where a heel and its insole take nails.

use cutcert_geometry::{Point, Point3, Region};
use serde_json::{Value, json};

use super::job::Job;
use super::lasts::{directed, transform};
use super::values::{flag, object};
use crate::error::Error;
use crate::grammar::Node;
use crate::jane::project::Part;

pub(super) fn show(job: &mut Job<'_>) -> Result<(), Error> {
    let heel = job.select_size(Part::Solid, "geometry")?.child("heel");
    let parts =
        heel.and_then(|heel| Some((heel, heel.child("coordinatesTransformation")?, heel.child("heelGeometry")?)));
    let (heel, frame, geometry) = parts.ok_or_else(|| Error::Request("the size has no heel".to_owned()))?;
    let insole = areas(heel.all("insoleNailArea").flat_map(Node::children));
    let bases = areas(geometry.all("heelArea"));
    let cones: Vec<Node<'_>> = geometry.all("volume").flat_map(Node::children).collect();
    let answer = |&probe: &Point3| {
        json!({
            "insole": takes_nails(&insole, |_| Some(Point::new(probe.x, probe.y))),
            "heel": takes_nails(&bases, |area| on_base(probe, area, &cones)),
            "on_last": transform(frame).apply(probe),
        })
    };
    job.set("probes", job.request.probes.iter().map(answer).collect());
    let modes = heel.all("heelFastening").flat_map(Node::children);
    job.set("fastening", object(modes.map(|mode| (mode.text("name").unwrap_or(""), json!(flag(mode, "value"))))));
    let nails = |profile: Node<'_>| profile.children().map(|nail| directed(nail, "length")).collect::<Value>();
    job.set("nail_profiles", object(geometry.by_id("nailProfile").map(|(id, profile)| (id, nails(profile)))));
    Ok(())
}

fn areas<'a>(nodes: impl Iterator<Item = Node<'a>>) -> Vec<(Node<'a>, Region)> {
    nodes.map(|area| (area, Region::new(vec![area.children().filter_map(Node::point).collect()]))).collect()
}

/// Whether a point is in an area that allows nails and in none that forbids them. `locate` finds it in each area's plane.
fn takes_nails(areas: &[(Node<'_>, Region)], locate: impl Fn(Node<'_>) -> Option<Point>) -> bool {
    let covering = areas.iter().filter(|(area, region)| locate(*area).is_some_and(|point| region.contains(point)));
    covering.map(|(area, _)| flag(*area, "nailsAllowed") == Some(true)).reduce(|a, b| a && b).unwrap_or(false)
}

/// Follows `probe` down the stacked cones of one area to the heel's base. `None` if it is above or below the heel.
fn on_base(probe: Point3, area: Node<'_>, cones: &[Node<'_>]) -> Option<Point> {
    let mut stack = Vec::new();
    let mut base = 0.0;
    for cone in cones {
        let top = base + cone.number("height")?;
        if top > base {
            stack.push((base, top, cone.children().find(|vertex| vertex.id() == area.id())?.point3()?));
        }
        base = top;
    }
    if !(0.0..=base).contains(&probe.z) {
        return None;
    }
    let mut below = stack.iter().rev().filter(|(base, ..)| *base < probe.z);
    below.try_fold(Point::new(probe.x, probe.y), |point, &(base, top, apex)| {
        // There is nothing beyond a vertex.
        let widening = (apex.z - base) / (apex.z - probe.z.min(top));
        (widening > 0.0 && widening.is_finite()).then(|| Point::new(apex.x, apex.y).lerp(point, widening))
    })
}

//! One stitching: its pieces on the pallet, and where the needle goes down.

use cutcert_geometry::{Path, Point, Transform, flatten_all, length};
use serde_json::{Value, json};

use super::cutting;
use super::job::Job;
use super::values::{descriptions, flag};
use crate::error::Error;
use crate::grammar::Node;
use crate::jane::project::Part;
use crate::jane::tract::{Tract, joined};
use crate::limit::Limit;
use crate::limits::Limits;
use crate::observation::Stroke;

const ACCURACY: f64 = 2e-4;
/// The stitch length for a seam that states none.
const USUAL_LENGTH: f64 = 3.0;

pub(super) fn show(job: &mut Job<'_>) -> Result<(), Error> {
    let size = job.select_size(Part::Assembly, "geometry")?;
    let stitching = job.select_item("stitching", size.by_id("stitching"))?;
    let stack = || stitching.all("components").flat_map(Node::children);
    if let Some((_, pieces)) = job.top(Part::Flat, "geometryDependent").find(|(id, _)| Some(*id) == size.id()) {
        for placed in stack() {
            let perimeter = cutting::component(job, pieces, placed.id().unwrap_or(""))?.child("perimeter");
            for run in joined(&perimeter.map(Tract::all_of).unwrap_or_default()) {
                job.shown.observation.strokes.push(Stroke::new("outline", run.transformed(placement(placed))));
            }
        }
    }
    let face = |placed| if flag(placed, "flipX") == Some(true) { "down" } else { "up" };
    job.set("stack", stack().map(|placed| json!({ "piece": placed.id(), "face": face(placed) })).collect());
    let mut all_needles = Vec::new();
    for seam in stitching.all("path") {
        let needles = needles(seam, &job.options.limits)?;
        job.shown.observation.strokes.extend(Path::from_points(&needles).map(|thread| Stroke::new("stitch", thread)));
        all_needles.push(needles);
    }
    job.shown.free_names.extend(["stitch", "needles"]);
    job.set("needles", json!(all_needles));
    job.set("seams", stitching.all("path").map(seam_values).collect());
    job.set("stitches", stitching.all("path").map(|seam| parametric(seam).map(stitch_values)).collect());
    job.set("stitching", json!({ "descriptions": descriptions(stitching) }));
    Ok(())
}

fn placement(placed: Node<'_>) -> Transform {
    let number = |name| placed.number(name).unwrap_or(0.0);
    let flip = if flag(placed, "flipX") == Some(true) { Transform::MIRROR } else { Transform::IDENTITY };
    flip.then(Transform::turn(number("rotation").to_radians()))
        .then(Transform::shift(Point::new(number("offsetX"), number("offsetY"))))
}

fn parametric(seam: Node<'_>) -> Option<Node<'_>> {
    seam.children().find(|form| !form.is("strictSample"))
}

fn stitch_values(form: Node<'_>) -> Value {
    json!({
        "closed": form.is("closedStitchPath"),
        "width": form.number("width"),
        "length": form.number("length"),
        "swing_points": form.integer("swingPoints"),
    })
}

fn seam_values(seam: Node<'_>) -> Value {
    let back_tacking = |end: &str| {
        let number = |what: &str| parametric(seam)?.integer(&format!("{end}BackTacking{what}"));
        number("Count").filter(|&count| count > 0).map(|count| json!({ "count": count, "length": number("Length") }))
    };
    json!({ "id": seam.id(), "begin_back_tacking": back_tacking("begin"), "end_back_tacking": back_tacking("end") })
}

/// The needle points in order, without those of back-tacking.
fn needles(seam: Node<'_>, limits: &Limits) -> Result<Vec<Point>, Error> {
    let form = match (seam.child("strictSample"), parametric(seam)) {
        (None, Some(form)) => form,
        (listed, _) => return Ok(listed.into_iter().flat_map(Node::children).filter_map(Node::point).collect()),
    };
    let stitch = Stitch {
        width: form.number("width").unwrap_or(0.0),
        length: form.number("length").unwrap_or(USUAL_LENGTH),
        swing_points: form.number("swingPoints").unwrap_or(0.0),
    };
    let mut needles = Vec::new();
    for mut baseline in flatten_all(&joined(&Tract::all_of(form)), ACCURACY)? {
        baseline.dedup();
        let total = length(&baseline);
        let count = needles.len() as f64 + (total / stitch.length + 2.0) * (stitch.swing_points + 1.0);
        limits.require(Limit::Instances, count as u64, || format!("a seam of {count:.0} stitches"))?;
        needles.extend(along(&baseline, stitch.positions(total)));
    }
    Ok(needles)
}

struct Stitch {
    width: f64,
    /// The advance from one peak to the next, which is on the other side.
    length: f64,
    swing_points: f64,
}

impl Stitch {
    /// Each needle point as a distance along a baseline and a distance to its left. The length is adjusted to fit.
    fn positions(&self, total: f64) -> Vec<Point> {
        let periods = (total / self.length).round().max(1.0) as usize;
        let (period, swings) = (total / periods as f64, self.swing_points as usize);
        let peak =
            |i: usize| Point::new((i as f64 + 0.5) * period, if i.is_multiple_of(2) { 0.5 } else { -0.5 } * self.width);
        let targets: Vec<(Point, usize)> = if self.width == 0.0 {
            vec![(Point::new(total, 0.0), periods * (swings + 1) - 1)]
        } else {
            let peaks = (0..periods).map(|i| (peak(i), if i == 0 { swings / 2 } else { swings }));
            peaks.chain([(Point::new(total, 0.0), swings / 2)]).collect()
        };
        let mut positions = vec![Point::default()];
        for (target, between) in targets {
            let from = positions[positions.len() - 1];
            positions.extend((1..=between + 1).map(|i| from.lerp(target, i as f64 / (between + 1) as f64)));
        }
        positions
    }
}

/// Bends `positions`, which advance in x, along `baseline`.
fn along(baseline: &[Point], positions: Vec<Point>) -> impl Iterator<Item = Point> {
    let (mut segment, mut passed) = (0, 0.0);
    positions.into_iter().map(move |position| {
        let next = |segment: usize| baseline[(segment + 1).min(baseline.len() - 1)];
        while segment + 2 < baseline.len() && passed + baseline[segment].distance(next(segment)) < position.x {
            passed += baseline[segment].distance(next(segment));
            segment += 1;
        }
        let direction = (next(segment) - baseline[segment]).unit();
        baseline[segment] + direction * (position.x - passed) + direction.left() * position.y
    })
}

//! A piece in one size, as a cutter makes it.

use cutcert_geometry::{Bounds, Path, Point, Region, Transform, flatten_all, offset};
use serde_json::{Value, json};

use super::job::Job;
use super::values::{descriptions, flag, object};
use crate::error::Error;
use crate::grammar::Node;
use crate::jane::project::Part;
use crate::jane::tract::{Tract, definition, joined, paths};
use crate::observation::{Observation, Stroke, Text};
use crate::request::select;
use crate::shown::FreeShape;
use crate::text::quote;

/// How closely Béziers are followed where they must become lines, in millimetres.
const ACCURACY: f64 = 2e-4;
/// The gap between pieces that are laid out in a row.
const GAP: f64 = 10.0;

pub(super) fn show(job: &mut Job<'_>) -> Result<(), Error> {
    let size = job.select_size(Part::Flat, "geometryDependent")?;
    job.set("size", size_values(size));
    let headings = job.top(Part::Flat, "componentDependent");
    if job.request.piece.is_none() && headings.clone().nth(1).is_some() {
        job.shown.notes.push("laid all the pieces out in a row; choose one with --piece".to_owned());
        return lay_out(job, size, headings.map(|(_, heading)| heading));
    }
    let heading = select("piece", "piece", job.request.piece.as_deref(), headings, &mut job.shown.notes)?;
    let component = component(job, size, heading.id().unwrap_or(""))?;
    let drawing = draw(job, heading, component)?;
    job.shown.observation.strokes = drawing.strokes;
    job.shown.observation.texts = drawing.texts;
    job.shown.free_shapes = free_shapes(component, side_transform(job, heading));
    job.shown.free_names.push("quality");
    job.set("piece", piece_values(heading));
    job.set("skiving", heading.all("slicing").flat_map(skiving_values).collect());
    job.set("paths", object(paths(component).map(|path| (path.id().unwrap_or(""), path_values(path)))));
    let quality = qualities(component, job.request.probes.iter().map(|probe| Point::new(probe.x, probe.y)))?;
    job.set("quality", quality);
    let areas = paths(component).filter(|path| path.text("action") == Some("quality"));
    job.set("quality_areas", areas.map(area_values).collect());
    Ok(())
}

/// The element that holds the paths of `piece` in `size`.
pub(super) fn component<'a>(job: &Job<'a>, size: Node<'a>, piece: &str) -> Result<Node<'a>, Error> {
    let component = size.by_id("component").find(|(id, _)| *id == piece);
    let defined =
        job.project.root(Part::Flat).zip(component).and_then(|(flat, (_, component))| definition(flat, component));
    defined.ok_or_else(|| {
        Error::Request(format!("size {} does not describe {}", quote(size.id().unwrap_or("")), quote(piece)))
    })
}

fn side_transform(job: &Job<'_>, heading: Node<'_>) -> Transform {
    let is_other_shoe = job.request.side.is_some_and(|side| Some(side.name()) != heading.text("side"));
    if is_other_shoe { Transform::MIRROR } else { Transform::IDENTITY }
}

fn free_shapes(component: Node<'_>, transform: Transform) -> Vec<FreeShape> {
    let has_meaning = |path: &Node<'_>| {
        path.all("tract").flat_map(Node::children).any(|form| !matches!(form.name(), "sampled" | "vector"))
    };
    let tracts = paths(component)
        .filter(has_meaning)
        .flat_map(|path| Tract::all_of(path).into_iter().map(move |tract| (path, tract)));
    let shape = |(path, tract): (Node<'_>, Tract<'_>)| {
        Some(FreeShape {
            action: path.text("action")?.to_owned(),
            ends: [tract.from, tract.to].map(|end| transform.apply(end)),
            zone: tract.free_zone()?.transformed(transform),
            words: tract.text().map(|(words, _)| words.to_owned()),
        })
    };
    tracts.filter_map(shape).collect()
}

fn draw(job: &Job<'_>, heading: Node<'_>, component: Node<'_>) -> Result<Observation, Error> {
    let transform = side_transform(job, heading);
    let mut drawing = Observation::default();
    for path in paths(component) {
        let (action, tracts) = (path.text("action").unwrap_or(""), Tract::all_of(path));
        let width = if action == "cut" { job.options.tool_width_mm } else { 0.0 };
        for run in joined(&tracts) {
            let beside = offset(&run, path.number("toolSide").unwrap_or(0.0) * width / 2.0, ACCURACY)?;
            if beside.is_empty() {
                let path = quote(path.id().unwrap_or(""));
                return Err(Error::Request(format!(
                    "a tool {width} mm wide does not fit path {path} at {}",
                    run.start
                )));
            }
            drawing.strokes.extend(beside.iter().map(|path| Stroke::new(action, path.transformed(transform))));
        }
        for (words, frame) in tracts.iter().filter(|tract| tract.ideal().is_empty()).filter_map(Tract::text) {
            // In the mirror the baseline runs the other way, so that the words stay readable inside their box.
            let [a, b, above_b, _] = frame.transformed(transform).0;
            let (start, end) = if transform.mirrors() { (b, a) } else { (a, b) };
            let mut text = Text::new(action, words, start);
            text.height = b.distance(above_b);
            text.angle = Point::new(1.0, 0.0).angle_to(end - start).to_degrees();
            drawing.texts.push(text);
        }
    }
    Ok(drawing)
}

fn lay_out<'a>(job: &mut Job<'a>, size: Node<'a>, headings: impl Iterator<Item = Node<'a>>) -> Result<(), Error> {
    let mut left = 0.0;
    for heading in headings {
        let drawing = draw(job, heading, component(job, size, heading.id().unwrap_or(""))?)?;
        let points = flatten_all(drawing.strokes.iter().map(|stroke| &stroke.path), GAP / 100.0)?;
        let Some(bounds) = Bounds::around(points.into_iter().flatten()) else { continue };
        let by = Point::new(left, 0.0) - bounds.min;
        left += bounds.size().x + GAP;
        let row = &mut job.shown.observation;
        let shifted = |stroke: Stroke| Stroke { path: stroke.path.transformed(Transform::shift(by)), ..stroke };
        row.strokes.extend(drawing.strokes.into_iter().map(shifted));
        row.texts.extend(drawing.texts.into_iter().map(|text| Text { at: text.at + by, ..text }));
    }
    Ok(())
}

/// The quality asked for at each probe. Of overlapping areas, the later counts.
fn qualities(component: Node<'_>, probes: impl ExactSizeIterator<Item = Point>) -> Result<Value, Error> {
    let mut areas = Vec::new();
    for area in paths(component).filter(|path| probes.len() > 0 && path.text("action") == Some("quality")) {
        let runs: Vec<Path> = joined(&Tract::all_of(area));
        areas.push((area, Region::new(flatten_all(&runs, ACCURACY)?)));
    }
    let quality = |area: Node<'_>| json!({ "mechanical": area.text("mechanicalQuality"), "aesthetic": area.text("aestheticQuality") });
    Ok(probes
        .map(|probe| areas.iter().rfind(|(_, region)| region.contains(probe)).map(|(area, _)| quality(*area)))
        .collect())
}

fn area_values(area: Node<'_>) -> Value {
    json!({ "path": area.id(), "mechanical": area.text("mechanicalQuality"), "aesthetic": area.text("aestheticQuality") })
}

fn size_values(size: Node<'_>) -> Value {
    json!({
        "unit": size.text("sizeUnit"),
        "value": size.number("sizeValue"),
        "foot_length": size.number("footLength"),
        "toe_width": size.number("toeWidth"),
        "fore_fit": size.number("foreFit"),
        "heel_fit": size.number("heelFit"),
    })
}

fn piece_values(heading: Node<'_>) -> Value {
    json!({
        "material_class": heading.text("materialClassId"),
        "side": heading.text("side"),
        "left_count": heading.integer("leftCount"),
        "right_count": heading.integer("rightCount"),
        "direction": heading.number("direction"),
        "direction_tolerance": heading.number("directionTolerance"),
        "descriptions": descriptions(heading),
    })
}

fn skiving_values(slicing: Node<'_>) -> impl Iterator<Item = Value> {
    slicing.children().map(move |tract| {
        json!({
            "tract": tract.id(),
            "depth": slicing.number("depth"),
            "lift": slicing.number("lift"),
            "angle": slicing.number("angle"),
            "visible_side": flag(slicing, "visibleSide"),
            "folding": slicing.text("folding"),
        })
    })
}

fn path_values(path: Node<'_>) -> Value {
    let has_tool = matches!(path.text("action"), Some("cut" | "etch" | "mark"));
    json!({
        "action": path.text("action"),
        "tool_side": has_tool.then(|| path.number("toolSide").unwrap_or(0.0)),
        "tracts": object(path.by_id("tract").map(|(id, tract)| (id, tract_values(tract)))),
    })
}

fn tract_values(tract: Node<'_>) -> Value {
    let reference = |notch: Node<'_>| json!({ "side": notch.text("side"), "depth": notch.number("depth"), "angle": notch.number("angle") });
    let symbolic =
        |notch: Node<'_>| json!({ "side": notch.text("side"), "allow_opposite": flag(notch, "allowOpposite") });
    let text = |text: Node<'_>| json!({ "text": text.text("text"), "height": text.number("height") });
    let mut values = json!({ "smoothness": tract.text("smoothness"), "fidelity": tract.text("fidelity") });
    for (name, value) in [
        ("max_tool_size", tract.number("maxToolSize").filter(|size| size.is_finite()).map(Value::from)),
        ("reference_notch", tract.child("referenceNotch").map(reference)),
        ("symbolic_notch", tract.child("symbolicNotch").map(symbolic)),
        ("text", tract.child("semanticText").map(text)),
    ] {
        if let Some(value) = value {
            values[name] = value;
        }
    }
    values
}

//! Colours, line styles, materials on faces, and the default view.

use cutcert_geometry::Point3;

use super::assembly::{AXLES, FRAME, WHEELS};
use super::brief::{self, Brief, placement};
use super::design::{self, Body, Layer, Line, Model, Override};
use super::traits::Trait::*;
use crate::random::{Random, rounded};

const LINE_TYPES: [&str; 8] =
    ["SOLID", "DOTTED", "DASHED", "DOT_DASHED", "PHANTOM", "SMALL_DOTTED", "SMALL_DOT", "JIS_AXIS"];
const SYMBOLS: [&str; 9] =
    ["CROSS", "PLUS", "CONCENTRIC", "COINCIDENT", "FULLCIRCLE", "FULLSQUARE", "STAR", "DOT", "SMALLDOT"];
const BLENDS: [&str; 6] = ["REPLACE", "ADD", "ALPHA_TRANSPARENCY", "LIGHTMAP", "BURN", "INVERT"];
const SIDES: [&str; 3] = ["FRONT", "BACK", "FRONT_AND_BACK"];

fn color(brief: &Brief<'_>, random: &mut Random) -> Vec<f64> {
    brief::color(random)[..if brief.has(Alpha) { 4 } else { 3 }].to_vec()
}

fn line(brief: &Brief<'_>, random: &mut Random) -> Line {
    Line {
        color: color(brief, random),
        thickness: random.between(0.2, 2.5),
        kind: random.pick(&["SOLID", "DASHED"]).to_owned(),
    }
}

pub(super) fn add(brief: &Brief<'_>, model: &mut Model) {
    let materials: Vec<String> = model.materials.iter().map(|material| material.id.clone()).collect();
    let bodies = model
        .representations
        .iter_mut()
        .flat_map(|representation| &mut representation.bodies)
        .filter(|body| !body.face_sets.is_empty());
    for (number, body) in bodies.enumerate().filter(|(number, _)| number % 2 == 0 || !brief.has(BareBodies)) {
        paint(brief, body, number, &materials);
    }
    add_overrides(brief, model);
    let kind = brief.traits.iter().rev().find_map(|asked| if let Viewpoint(kind) = asked { Some(*kind) } else { None });
    model.viewpoint = kind.map(|kind| viewpoint(kind, &mut brief.random("viewpoint")));
    if let Some(view) = model.viewpoint.as_mut().filter(|_| brief.has(FrontView)) {
        view.axes = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(Point3::from);
    }
    if let Some(view) = model.viewpoint.as_mut().filter(|_| brief.has(TopView)) {
        view.axes = [[0.0, 1.0, 0.0], [0.0, 0.0, -1.0], [-1.0, 0.0, 0.0]].map(Point3::from);
    }
    for asked in brief.traits {
        if let (NearPlane(distance), Some(view)) = (asked, &mut model.viewpoint) {
            view.measures.insert("nearPlaneDistance".to_owned(), f64::from(*distance));
        }
    }
}

fn paint(brief: &Brief<'_>, body: &mut Body, number: usize, materials: &[String]) {
    let random = |what: &str| brief.random(&format!("{what} {number}"));
    let color = |wanted, name: &str| brief.has(wanted).then(|| color(brief, &mut random(name)));
    let style = |wanted, name| brief.has(wanted).then(|| line(brief, &mut random(name)));
    (body.surface.color, body.line) = (color(BodyColor, "body"), style(BodyLine, "body line"));
    body.face_sets[0].0.color = color(SetColor, "set");
    body.face_sets[0].1[0].surface.color = color(FaceColor, "face");
    for (i, face) in body.face_sets.iter_mut().flat_map(|(_, faces)| faces).enumerate() {
        face.surface.color = color(EveryFace, &format!("face {i}")).or(face.surface.color.take());
    }
    for face in body.details.iter_mut().flat_map(|(_, faces)| faces) {
        face.surface.color = color(DetailColors, "detail");
    }
    if brief.has(PureColors) {
        body.surface.color = Some(vec![0.0; 3]);
        body.face_sets[0].0.color = Some(vec![1.0, 1.0, 1.0, 0.0]);
        body.face_sets[0].1[0].surface.color = Some(vec![0.823529, 0.823529, 1.0, 1.0]);
    }
    if let Some(line) = body.line.as_mut().filter(|_| brief.has(WavyLine)) {
        "WAVY".clone_into(&mut line.kind);
    }
    if let [(set, rims), (_, seam)] = &mut body.edge_sets[..] {
        (*set, rims[0].line) = (style(SetLine, "set line"), style(OwnLine, "own line"));
        let plain = line(brief, &mut random("plain line"));
        if brief.has(Extremes) {
            rims[0].line = Some(Line { color: vec![0.0, 1.0, 0.0, 1.0], thickness: 0.13, ..plain.clone() });
            rims[1].line = Some(Line { color: vec![1.0, 0.0, 1.0, 0.0], thickness: 2.6, ..plain.clone() });
        }
        if brief.has(ThickLine) {
            seam[0].line = Some(Line { thickness: 4.0, ..plain.clone() });
        }
        for kind in LINE_TYPES.into_iter().filter(|_| brief.has(Words)) {
            let line = Some(Line { kind: kind.to_owned(), ..plain.clone() });
            seam.push(design::Polyline { line, ..seam[0].clone() });
        }
    }
    let layer = |material: usize, channel, blend: Option<&str>, side: Option<&str>| Layer {
        material: materials[material].clone(),
        channel,
        blend: blend.map(str::to_owned),
        side: side.map(str::to_owned),
    };
    if brief.has(Applied) {
        body.surface.layers = vec![layer(number % 2, 0, None, None)];
    }
    if brief.has(Layers) {
        let layers =
            vec![layer(1, 0, Some("REPLACE"), Some("FRONT_AND_BACK")), layer(0, 1, Some("ALPHA_TRANSPARENCY"), None)];
        body.face_sets[0].1[0].surface.layers = layers;
    }
    if brief.has(Stacked) {
        let over = Some("ALPHA_TRANSPARENCY");
        body.face_sets[0].0.layers = vec![layer(1, 1, None, None), layer(0, 0, over, None), layer(1, 0, over, None)];
        if let Some(lid) = body.face_sets[0].1.get_mut(1) {
            lid.surface.layers = vec![layer(0, 1, None, None)];
        }
    }
    if brief.has(Words) {
        body.surface.layers = BLENDS
            .iter()
            .enumerate()
            .map(|(i, blend)| layer(i % 2, 0, Some(blend), Some(SIDES[i % 3]).filter(|_| i != 1)))
            .collect();
    }
}

fn add_overrides(brief: &Brief<'_>, model: &mut Model) {
    let overrides = &mut model.overrides;
    // One property for each occurrence, since the guide does not say what two would mean.
    let mut set = |wanted, path: &[usize], change: &dyn Fn(&mut Override, &mut Random)| {
        if brief.has(wanted) {
            let position = overrides.iter().position(|property| property.path == path).unwrap_or_else(|| {
                overrides.push(Override { path: path.to_vec(), ..Override::default() });
                overrides.len() - 1
            });
            change(&mut overrides[position], &mut brief.random(&format!("{wanted:?} {path:?}")));
        }
    };
    let wheel = |axle: usize, wheel: usize| [AXLES[axle], WHEELS[wheel]];
    set(Hidden, &wheel(0, 1), &|property, _| property.visible = Some(false));
    set(HiddenAssembly, &AXLES[1..], &|property, _| property.visible = Some(false));
    set(Shown, &[FRAME], &|property, _| (property.visible, property.selectable) = (Some(true), Some(false)));
    set(Shown, &wheel(0, 0), &|property, _| property.selectable = Some(true));
    set(ViewColor, &wheel(0, 0), &|property, random| property.color = Some(color(brief, random)));
    set(AssemblyColor, &AXLES[..1], &|property, random| property.color = Some(color(brief, random)));
    set(ViewLine, &[FRAME], &|property, random| property.line = Some(line(brief, random)));
    set(Moved, &wheel(1, 0), &|property, random| property.position = Some(placement(random)));
    let unmoved = [1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0];
    set(Moved, &[FRAME], &|property, _| property.position = Some(unmoved));
    set(RootMoved, &[], &|property, random| property.position = Some(placement(random)));
    set(PureColors, &wheel(1, 1), &|property, _| property.color = Some(vec![0.0; 3]));
    let all = model.products.occurrences();
    for (path, _) in all.iter().filter(|(path, _)| path.len() > 1) {
        let matrix = model.products.instances[path[path.len() - 1]].matrix;
        set(RepeatedPositions, path, &|property, _| property.position = matrix);
    }
    for ((path, _), symbol) in all.iter().skip(1).zip(SYMBOLS) {
        set(Words, path, &|property, _| property.symbol = Some(symbol.to_owned()));
    }
}

fn viewpoint(kind: &str, random: &mut Random) -> design::Viewpoint {
    let (frame, distance) = (placement(random), random.between(900.0, 2000.0));
    let column = |i: usize| Point3::new(frame[3 * i], frame[3 * i + 1], frame[3 * i + 2]);
    let further: &[(&str, f64)] = match kind {
        "Parallel" => &[("visualizedHeight", 0.4), ("nearPlaneDistance", 0.3), ("farPlaneDistance", 1.9)],
        "Perspective" => &[("fieldOfView", 0.0004)],
        _ => &[],
    };
    let measures = further
        .iter()
        .chain(&[("targetDistance", 1.0)])
        .map(|(name, share)| ((*name).to_owned(), rounded(distance * share)));
    let position = crate::random::snapped3(column(1) * -distance);
    design::Viewpoint { kind: kind.to_owned(), position, axes: [0, 1, 2].map(column), measures: measures.collect() }
}

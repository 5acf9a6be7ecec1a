//! Colours, the default view and materials.

use std::collections::BTreeMap;

use cutcert_geometry::Point3;

use super::assembly::{AXLES, FRAME, WHEELS};
use super::brief::{Brief, placement};
use super::design::{self, Body, Connection, Image, Layer, Line, Material, Model, Override, Setting};
use super::traits::Trait::*;
use crate::random::{Random, rounded};

/// Each rendering attribute that has limits, with a value just past one.
#[rustfmt::skip]
pub static BOUNDED: &[(&str, &str)] = &[
    ("AmbientCoef", "1.2"), ("DiffuseCoef", "-0.1"), ("SpecularCoef", "1.2"), ("EmissiveCoef", "-0.1"),
    ("SpecularExponent", "-0.1"), ("Transparency", "50"), ("Reflectivity", "1.2"), ("Refraction", "-1"),
    ("AmbientColor", "[255,128,0]"), ("DiffuseColor", "[0.5,1.2,0.5]"), ("SpecularColor", "[0.5,0.5,1.2]"),
    ("EmissiveColor", "[-0.1,0.5,0.5]"), ("BlendColor", "[0.5,-0.1,0.5]"),
    ("MappingType", "3"), ("TextureFunction", "4"), ("Filtering", "4"), ("WrappingModeU", "2"), ("WrappingModeV", "-1"),
    ("TextureDimension", "0"), ("Rotation", "90"), ("ScaleU", "0"), ("ScaleV", "-1"),
];

const LINE_TYPES: [&str; 8] =
    ["SOLID", "DOTTED", "DASHED", "DOT_DASHED", "PHANTOM", "SMALL_DOTTED", "SMALL_DOT", "JIS_AXIS"];
const SYMBOLS: [&str; 9] =
    ["CROSS", "PLUS", "CONCENTRIC", "COINCIDENT", "FULLCIRCLE", "FULLSQUARE", "STAR", "DOT", "SMALLDOT"];
const BLENDS: [&str; 6] = ["REPLACE", "ADD", "ALPHA_TRANSPARENCY", "LIGHTMAP", "BURN", "INVERT"];
const SIDES: [&str; 3] = ["FRONT", "BACK", "FRONT_AND_BACK"];

/// A hair above a multiple of 1/255, so that rounding and truncating to eight bits agree.
fn color(brief: &Brief<'_>, random: &mut Random) -> Vec<f64> {
    let channels = [(); 4].map(|()| rounded(random.whole(10, 240) as f64 / 255.0 + 0.001));
    channels[..if brief.has(Alpha) { 4 } else { 3 }].to_vec()
}

fn line(brief: &Brief<'_>, random: &mut Random) -> Line {
    Line {
        color: color(brief, random),
        thickness: random.between(0.2, 2.5),
        kind: random.pick(&["SOLID", "DASHED"]).to_owned(),
    }
}

pub(super) fn add(brief: &Brief<'_>, model: &mut Model) {
    add_materials(brief, model);
    let materials: Vec<String> = model.materials.iter().map(|material| material.id.clone()).collect();
    let bodies = model
        .representations
        .iter_mut()
        .flat_map(|representation| &mut representation.bodies)
        .filter(|body| !body.face_sets.is_empty());
    for (number, body) in bodies.enumerate() {
        paint(brief, body, &materials, &|what| brief.random(&format!("{what} {number}")));
    }
    add_overrides(brief, model);
    let kind = brief.traits.iter().rev().find_map(|asked| if let Viewpoint(kind) = asked { Some(*kind) } else { None });
    model.viewpoint = kind.map(|kind| viewpoint(kind, &mut brief.random("viewpoint")));
}

fn paint(brief: &Brief<'_>, body: &mut Body, materials: &[String], random: &dyn Fn(&str) -> Random) {
    let color = |wanted, name| brief.has(wanted).then(|| color(brief, &mut random(name)));
    let style = |wanted, name| brief.has(wanted).then(|| line(brief, &mut random(name)));
    (body.surface.color, body.line) = (color(BodyColor, "body"), style(BodyLine, "body line"));
    body.face_sets[0].0.color = color(SetColor, "set");
    body.face_sets[0].1[0].surface.color = color(FaceColor, "face");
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
        body.surface.layers = vec![layer(random("applied").whole(0, 1), 0, None, None)];
    }
    if brief.has(Layers) {
        let layers =
            vec![layer(1, 0, Some("REPLACE"), Some("FRONT_AND_BACK")), layer(0, 1, Some("ALPHA_TRANSPARENCY"), None)];
        body.face_sets[0].1[0].surface.layers = layers;
    }
    if brief.has(Words) {
        body.surface.layers =
            BLENDS.iter().enumerate().map(|(i, blend)| layer(i % 2, 0, Some(blend), Some(SIDES[i % 3]))).collect();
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
    set(RootMoved, &[], &|property, random| property.position = Some(placement(random)));
    let all = model.products.occurrences();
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

/// `end` is 0 or 1 for the values at that end of their ranges.
fn attributes(random: &mut Random, end: Option<f64>, images: &[Image]) -> BTreeMap<String, Setting> {
    let mut between = |low: f64, high: f64| {
        end.map_or(random.between(low + 0.05, high - 0.05), |end| rounded(low + end * (high - low)))
    };
    let mut all: Vec<(&str, Setting)> =
        BOUNDED[..8].iter().map(|(name, _)| (*name, Setting::Real(between(0.0, 1.0)))).collect();
    all.extend(BOUNDED[8..13].iter().map(|(name, _)| (*name, Setting::Color([(); 3].map(|()| between(0.0, 1.0))))));
    if !images.is_empty() {
        let codes = [
            ("MappingType", 0, 2),
            ("TextureFunction", 0, 3),
            ("Filtering", 0, 3),
            ("WrappingModeU", 0, 1),
            ("WrappingModeV", 0, 1),
        ];
        let codes = codes.into_iter().chain([("TextureDimension", 1, 2)]);
        all.extend(
            codes.map(|(name, low, high)| (name, Setting::Whole(between(low.into(), high.into()).round() as i64))),
        );
        all.push(("PreviewType", Setting::Whole(2)));
        let reals = [
            ("TranslationU", -50.0, 50.0),
            ("TranslationV", -50.0, 50.0),
            ("ScaleU", 0.001, 300.0),
            ("ScaleV", 0.001, 300.0),
        ];
        let turn = rounded(std::f64::consts::TAU);
        all.extend(
            reals
                .into_iter()
                .chain([("Rotation", -turn, turn)])
                .map(|(name, low, high)| (name, Setting::Real(between(low, high)))),
        );
        let flip = between(0.0, 1.0) > 0.5;
        all.extend(
            [("FlipU", flip), ("FlipV", !flip), ("AlphaTest", flip)].map(|(name, truth)| (name, Setting::Truth(truth))),
        );
        all.extend(
            ["TextureImage", "ReflectionImage"]
                .into_iter()
                .zip(images.iter().rev())
                .map(|(name, image)| (name, Setting::Image(image.id.clone()))),
        );
    }
    all.into_iter().map(|(name, setting)| (name.to_owned(), setting)).collect()
}

fn add_materials(brief: &Brief<'_>, model: &mut Model) {
    if !brief.has_any(&[
        Materials,
        FewAttributes,
        Textures,
        Applied,
        Layers,
        Connections,
        Core,
        Context,
        Words,
        Extremes,
    ]) {
        return;
    }
    // Each container has ids of its own, so these repeat those of the products.
    if brief.has_any(&[Textures, Extremes]) {
        let image = |(i, name): (usize, &str)| Image {
            id: brief.id(i + 1),
            name: brief.name(name.to_owned()),
            file: format!("{name}.bmp"),
        };
        model.images = ["sky", "tread"].into_iter().enumerate().map(image).collect();
    }
    for (i, name) in ["Enamel", "Rubber"].into_iter().enumerate() {
        let images = if i == 1 || brief.has(Extremes) { &model.images[..] } else { &[] };
        let mut attributes = attributes(&mut brief.random(name), brief.has(Extremes).then_some(i as f64), images);
        attributes.retain(|name, _| !brief.has(FewAttributes) || name.starts_with("Diffuse") || name == "TextureImage");
        model.materials.push(Material { id: brief.id(i), name: brief.name(name.to_owned()), attributes });
    }
    let wheel = [AXLES[1], WHEELS[0]];
    let wanted: [(_, usize, usize, &[usize], usize); 5] = [
        (Connections, 0, 0, &[FRAME], 1),
        (Connections, 0, 0, &wheel, 1),
        (Connections, 1, 0, &wheel, 2),
        (Core, 1, 0, &[FRAME], 0),
        (Context, 1, 2, &WHEELS[1..], 1),
    ];
    for (i, (kind, material, context, path, layer)) in
        wanted.into_iter().enumerate().filter(|(_, row)| brief.has(row.0))
    {
        let (material, matrix) =
            (model.materials[material].id.clone(), placement(&mut brief.random(&format!("connection {i}"))));
        model.connections.push(Connection {
            material,
            context,
            path: path.to_vec(),
            layer: layer.max(1),
            is_core: kind == Core,
            matrix,
        });
    }
}

//! Materials, their images, and their connections to occurrences.

use std::collections::BTreeMap;

use super::assembly::{AXLES, FRAME, WHEELS};
use super::brief::{Brief, placement};
use super::design::{Connection, Image, Material, Model, Setting};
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

/// `end` is 0 or 1 for the values at that end of their ranges.
pub(super) fn attributes(random: &mut Random, end: Option<f64>, images: &[Image]) -> BTreeMap<String, Setting> {
    let mut between = |low: f64, high: f64| {
        end.map_or(random.between(low + 0.05, high - 0.05), |end| rounded(low + end * (high - low)))
    };
    let mut all: Vec<(&str, Setting)> =
        BOUNDED[..8].iter().map(|(name, _)| (*name, Setting::Real(between(0.0, 1.0)))).collect();
    all.extend(BOUNDED[8..13].iter().map(|(name, _)| (*name, Setting::Color([(); 3].map(|()| between(0.0, 1.0))))));
    if !images.is_empty() {
        // Those that could be taken for one another differ, unless all are at one end.
        let [mapping, function, wrapping, dimension, preview] =
            [(0.0, 2.0), (0.0, 3.0), (0.0, 1.0), (1.0, 2.0), (0.0, 4.0)]
                .map(|(low, high)| between(low, high).round() as i64);
        let step = i64::from(end.is_none());
        let codes = [
            ("MappingType", mapping),
            ("TextureFunction", function),
            ("Filtering", (function + step) % 4),
            ("WrappingModeU", wrapping),
            ("WrappingModeV", (wrapping + step) % 2),
            ("TextureDimension", dimension),
            ("PreviewType", preview),
        ];
        all.extend(codes.map(|(name, code)| (name, Setting::Whole(code))));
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
            [("FlipU", flip), ("FlipV", !flip), ("AlphaTest", flip == end.is_some())]
                .map(|(name, truth)| (name, Setting::Truth(truth))),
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

pub(super) fn add(brief: &Brief<'_>, model: &mut Model) {
    if !brief.has_any(&[
        Materials,
        TwinMaterials,
        FewAttributes,
        Textures,
        Applied,
        Layers,
        Stacked,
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
            name: brief.name(name),
            file: brief.member(name, "bmp"),
            ..Image::default()
        };
        model.images = ["sky", "tread"].into_iter().enumerate().map(image).collect();
    }
    if let ([sky, tread], true) = (&mut model.images[..], brief.has(StoredImages)) {
        (sky.file, sky.file_name, sky.is_png) = (format!("{}.png", sky.id), Some("sky.png".to_owned()), true);
        (tread.file, tread.file_name) = (format!("{}.dib", tread.id), Some("tread.bmp".to_owned()));
    }
    for (i, name) in ["Enamel", "Rubber"].into_iter().enumerate() {
        let count = if i == 1 || brief.has(Extremes) { 2 } else { usize::from(brief.has(StoredImages)) };
        let images = &model.images[..count.min(model.images.len())];
        let mut attributes = attributes(&mut brief.random(name), brief.has(Extremes).then_some(i as f64), images);
        attributes.retain(|name, _| !brief.has(FewAttributes) || name.starts_with("Diffuse") || name == "TextureImage");
        if brief.has(Glossy) {
            attributes.insert("SpecularExponent".to_owned(), Setting::Real(brief.random(name).between(5.0, 120.0)));
        }
        model.materials.push(Material { id: brief.id(i), name: brief.name(name), attributes, customization: None });
    }
    if brief.has(TwinMaterials) {
        model.materials[1].attributes = model.materials[0].attributes.clone();
    }
    let wheel = [AXLES[1], WHEELS[0]];
    let wanted: [(_, usize, usize, &[usize], usize); 6] = [
        (Connections, 0, 0, &[FRAME], 1),
        (Connections, 0, 0, &wheel, 7),
        (Connections, 1, 0, &wheel, 2),
        (Connections, 1, 0, &AXLES[..1], 1),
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

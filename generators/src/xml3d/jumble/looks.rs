//! The colours, materials and default view of a jumble.

use super::names::name;
use crate::random::Random;
use crate::xml3d::brief::placement;
use crate::xml3d::design::{Connection, Image, Layer, Line, Material, Model, Override, Surface};
use crate::xml3d::library::attributes;

/// With and without alpha, alike but for it, and one step of 255 apart.
const COLORS: [&[f64]; 8] = [
    &[0.0, 0.0, 0.0],
    &[1.0, 1.0, 1.0],
    &[0.2, 0.6, 0.8],
    &[0.203922, 0.6, 0.8],
    &[0.2, 0.6, 0.8, 0.4],
    &[0.2, 0.6, 0.8, 0.0],
    &[0.8, 0.6, 0.2, 1.0],
    &[0.003922, 0.0, 0.996078, 0.996078],
];

fn color(random: &mut Random) -> Option<Vec<f64>> {
    random.coin().then(|| random.pick(&COLORS).to_vec())
}

pub(super) fn line(random: &mut Random) -> Option<Line> {
    let (thickness, kind) = (random.pick(&[0.13, 1.0, 2.0]), random.pick(&["SOLID", "DASHED"]).to_owned());
    Some(Line { color: color(random)?, thickness, kind })
}

/// Its materials lie on some of `channels`.
pub(super) fn surface(model: &Model, channels: &[usize], random: &mut Random) -> Surface {
    let count = if channels.is_empty() { 0 } else { random.pick(&[0, 0, 1, 2]) };
    let layer = |random: &mut Random| Layer {
        material: model.materials[random.whole(0, model.materials.len() - 1)].id.clone(),
        channel: random.pick(channels),
        blend: random.pick(&[None, Some("REPLACE"), Some("ALPHA_TRANSPARENCY")]).map(str::to_owned),
        side: random.coin().then(|| "FRONT_AND_BACK".to_owned()),
    };
    Surface { layers: (0..count).map(|_| layer(random)).collect(), color: color(random) }
}

/// Images that may share a member, and materials that each give some of their attributes.
pub(super) fn add_library(model: &mut Model, random: &mut Random) {
    for id in ["2001", "2002", "2003"] {
        let is_png = random.coin();
        let file = if is_png { "Maps/grain.png" } else { "grain.bmp" }.to_owned();
        let file_name = random.coin().then(|| "C:\\Maps\\grain 2.img".to_owned());
        model.images.push(Image { id: id.to_owned(), name: name(random), file, file_name, is_png });
    }
    for id in ["2003", "2001", "2010"] {
        let images: Vec<Image> = (0..random.whole(0, 2)).map(|_| random.pick(&model.images)).collect();
        let end = random.pick(&[None, None, Some(0.0), Some(1.0)]);
        let mut attributes = attributes(random, end, &images);
        attributes.retain(|_, _| random.coin());
        model.materials.push(Material { id: id.to_owned(), name: name(random), attributes, customization: None });
    }
}

/// Properties and materials for the occurrences of the references from `first` on. They keep clear of open readings.
pub(super) fn add_view(model: &mut Model, first: usize, random: &mut Random) {
    let Model { products, overrides, connections, materials, .. } = model;
    let mut hidden: Vec<Vec<usize>> = Vec::new();
    for (path, _) in products.occurrences() {
        let Some(reference) = path.last().map(|&last| products.instances[last].reference).filter(|&it| it >= first)
        else {
            continue;
        };
        let is_part = products.instances.iter().all(|instance| instance.parent != reference);
        let is_in_hidden = hidden.iter().any(|above| path.starts_with(above));
        let visible =
            random.pick(&[None, None, None, Some(true), Some(false)]).filter(|&shown| !shown || !is_in_hidden);
        let property = Override {
            path: path.clone(),
            color: color(random).filter(|_| is_part),
            line: line(random).filter(|_| random.coin()),
            selectable: random.pick(&[None, Some(true), Some(false)]),
            visible,
            ..Override::default()
        };
        if random.coin() {
            hidden.extend((visible == Some(false)).then(|| path.clone()));
            overrides.push(property);
        }
        let mut layers = vec![1, 2, 10, 260];
        random.shuffle(&mut layers);
        for &layer in &layers[..random.pick(&[0, 0, 0, 1, 2])] {
            let material = materials[random.whole(0, materials.len() - 1)].id.clone();
            let matrix = placement(random);
            connections.push(Connection { material, context: 0, path: path.clone(), layer, is_core: false, matrix });
        }
    }
    random.shuffle(overrides);
    random.shuffle(connections);
}

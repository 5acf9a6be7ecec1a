//! Points at which to ask, and the materials, colours and metadata that a design calls for.

use std::collections::BTreeMap;

use cutcert_generators::amf::design::{Color, Design, Note, Object, Triangle, Volume};
use cutcert_geometry::Point3;
use serde_json::{Value, json};

use super::surface;

/// How far a probe that is not on a triangle is from it, in millimetres. No design has so thin a wall or gap.
const DEPTH: f64 = 0.3;

/// Beyond this many triangles in a volume, only some are probed.
const MOST: usize = 40;

#[derive(Clone, Copy, PartialEq)]
enum Side {
    On,
    Inside,
    Outside,
}

/// A point that is known by the triangle that it was made from, so nothing has to be searched for.
pub(super) struct Probe<'a> {
    /// In millimetres.
    pub at: Point3,
    local: Point3,
    object: &'a Object,
    volume: &'a Volume,
    triangle: &'a Triangle,
    weights: [f64; 3],
    side: Side,
}

pub(super) fn of(design: &Design) -> Vec<Probe<'_>> {
    let mut probes = Vec::new();
    for (object, placement) in surface::copies(design).into_iter().filter(|(object, _)| !object.is_curved()) {
        let is_shared = surface::shared_faces(object);
        for volume in surface::built(object) {
            let outer = volume.triangles.iter().filter(|triangle| !is_shared(triangle.corners));
            for (position, triangle) in outer.step_by(volume.triangles.len() / MOST + 1).enumerate() {
                let [a, b, c] = triangle.corners.map(|corner| object.vertices[corner].at);
                let weights = [0, 1, 2].map(|corner| if corner == position / 2 % 3 { 0.6 } else { 0.2 });
                let outwards = (b - a).cross(c - a).unit() * (DEPTH / design.unit_mm());
                for (side, height) in
                    [(Side::On, 0.0), if position % 4 == 3 { (Side::Outside, 1.0) } else { (Side::Inside, -1.0) }]
                {
                    let local = a * weights[0] + b * weights[1] + c * weights[2] + outwards * height;
                    probes.push(Probe { at: placement.apply(local), local, object, volume, triangle, weights, side });
                }
            }
        }
    }
    probes
}

fn shares(design: &Design, id: usize, point: Point3) -> Option<BTreeMap<usize, f64>> {
    let composites =
        if id == 0 { &[][..] } else { &design.materials.iter().find(|material| material.id == id)?.composites };
    if composites.is_empty() {
        return Some(BTreeMap::from([(id, 1.0)]));
    }
    let mut parts: Vec<(usize, f64)> = composites
        .iter()
        .map(|composite| Some((composite.material, composite.share.at(point, &design.textures)?)))
        .collect::<Option<_>>()?;
    parts.retain(|(_, share)| *share > 0.0);
    let (sum, mut all) = (parts.iter().map(|(_, share)| share).sum::<f64>(), BTreeMap::new());
    for (material, share) in parts {
        for (plain, inner) in shares(design, material, point)? {
            *all.entry(plain).or_default() += inner * share / sum;
        }
    }
    Some(if all.is_empty() || all.contains_key(&0) { BTreeMap::from([(0, 1.0)]) } else { all })
}

pub(super) fn materials(design: &Design, probe: &Probe<'_>) -> Option<Value> {
    Some(match probe.volume.material.or(probe.object.material) {
        _ if probe.side == Side::Outside => json!({"0": 1}),
        Some(id) => json!(shares(design, id, probe.local)?),
        None => json!({"default": 1}),
    })
}

pub(super) fn color(design: &Design, probe: &Probe<'_>) -> Option<Value> {
    let Probe { object, volume, triangle, weights, local, .. } = *probe;
    let cover = |behind: Point3, color: &Option<Color>| {
        let Some(Color { rgb, alpha }) = color else { return Some(behind) };
        let [r, g, b, a] = [&rgb[0], &rgb[1], &rgb[2], &alpha.clone().unwrap_or_default()]
            .map(|channel| Some(channel.at(local, &design.textures)?.clamp(0.0, 1.0)));
        Some(Point3::new(r?, g?, b?).lerp(behind, a?))
    };
    let material = design.materials.iter().find(|material| Some(material.id) == volume.material.or(object.material));
    let layers = [material.map_or(&None, |material| &material.color), &object.color, &volume.color];
    let inside = layers.into_iter().try_fold(Point3::new(1.0, 1.0, 1.0), cover)?;
    if probe.side != Side::On {
        return Some(json!((probe.side == Side::Inside).then_some(inside)));
    }
    let between = (0..3).try_fold(Point3::default(), |sum, i| {
        Some(sum + cover(inside, &object.vertices[triangle.corners[i]].color)? * weights[i])
    })?;
    let plain = cover(between, &triangle.color)?;
    let Some(texmap) = &triangle.texmap else { return Some(json!(plain)) };
    let position =
        [texmap.u, texmap.v, texmap.w.unwrap_or_default()].map(|corners| Point3::from(corners).dot(weights.into()));
    let [r, g, b, a] = texmap
        .textures
        .map(|id| design.textures.iter().find(|texture| Some(texture.id) == id).map(|texture| texture.at(position)));
    Some(json!(
        Point3::new(r.unwrap_or(plain.x), g.unwrap_or(plain.y), b.unwrap_or(plain.z)).lerp(between, a.unwrap_or(0.0))
    ))
}

pub(super) fn metadata(design: &Design) -> Value {
    let mut rows = Vec::new();
    let mut add = |of: &str, id: Option<usize>, index: Option<usize>, notes: &[Note]| {
        rows.extend(
            notes.iter().map(|note| json!({"of": of, "id": id, "index": index, "type": note.kind, "text": note.text})),
        );
    };
    add("amf", None, None, &design.metadata);
    for object in &design.objects {
        add("object", Some(object.id), None, &object.metadata);
        object
            .vertices
            .iter()
            .enumerate()
            .for_each(|(i, vertex)| add("vertex", Some(object.id), Some(i), &vertex.metadata));
        object
            .volumes
            .iter()
            .enumerate()
            .for_each(|(i, volume)| add("volume", Some(object.id), Some(i), &volume.metadata));
    }
    design.materials.iter().for_each(|material| add("material", Some(material.id), None, &material.metadata));
    design
        .constellations
        .iter()
        .for_each(|constellation| add("constellation", Some(constellation.id), None, &constellation.metadata));
    rows.into()
}

//! The material and the colour at a point.

use std::collections::{BTreeMap, HashMap};

use cutcert_geometry::Point3;
use serde_json::{Value, json};

use super::color::{Color, Rgb, WHITE, blend};
use super::graph;
use super::model::{Model, Object};
use super::parts::{Placed, Solid};
use super::texture::Textures;
use super::values::{Id, VOID};
use crate::observation::Observation;

/// A probe this near a surface, in millimetres, is on it.
const ON_SURFACE: f64 = 1e-3;

struct Palette<'a> {
    model: &'a Model,
    textures: Textures<'a>,
    materials: HashMap<Id, usize>,
    leaves_first: Vec<usize>,
}

pub(super) fn answer(
    model: &Model,
    copies: &[Placed],
    solids: &HashMap<Id, Vec<Solid<'_>>>,
    probes: &[Point3],
    observation: &mut Observation,
) {
    let palette = Palette {
        model,
        textures: model.textures.iter().filter_map(|texture| Some((texture.id?, &texture.body))).collect(),
        materials: graph::positions(&model.materials),
        leaves_first: graph::leaves_first(&model.materials, |material| &material.composites).0,
    };
    let at = |&probe: &Point3| {
        let mut all =
            copies.iter().flat_map(|copy| solids[&copy.id].iter().map(|solid| (solid, copy.inwards.apply(probe))));
        let found = all.find_map(|(solid, point)| {
            let on = solid.mesh.nearest_triangle(point).filter(|(_, distance)| distance * model.unit_mm <= ON_SURFACE);
            let triangle = on.map(|(piece, _)| solid.origins[piece]);
            let material = solid.volume.material.or(solid.object.material);
            (on.is_some() || solid.mesh.winding_number(point) != 0).then(|| {
                let shares =
                    material.map_or(json!({"default": 1.0}), |material| json!(palette.shares(material, point)));
                (shares, json!(palette.color(solid, material, triangle, point)))
            })
        });
        found.unwrap_or((json!({"0": 1.0}), Value::Null))
    };
    let (materials, colors): (Vec<Value>, Vec<Value>) = probes.iter().map(at).unzip();
    observation.set("materials", materials);
    observation.set("colors", colors);
}

impl Palette<'_> {
    /// The share of each plain material. Every composite hands its share on once, however many ways lead to it.
    fn shares(&self, material: Id, point: Point3) -> BTreeMap<Id, f64> {
        let mut shares = BTreeMap::from([(material, 1.0)]);
        let all = self.leaves_first.iter().rev().map(|&position| &self.model.materials[position]);
        for mixture in all.filter(|material| !material.body.composites.is_empty()) {
            let Some(mixture_share) = mixture.id.and_then(|id| shares.remove(&id)) else { continue };
            let parts = mixture.body.composites.iter().map(|link| (link.target, link.with.at(point, &self.textures)));
            let parts: Vec<(Id, f64)> = parts.filter(|(_, share)| *share > 0.0).collect();
            let sum: f64 = parts.iter().map(|(_, share)| share).sum();
            if parts.is_empty() || parts.iter().any(|(id, _)| *id == VOID) {
                return BTreeMap::from([(VOID, 1.0)]);
            }
            for (id, share) in parts {
                *shares.entry(id).or_default() += mixture_share * (share / sum);
            }
        }
        shares
    }

    fn color(&self, solid: &Solid<'_>, material: Option<Id>, triangle: Option<usize>, point: Point3) -> Rgb {
        let of_material = material.and_then(|id| self.model.materials[*self.materials.get(&id)?].body.color.as_ref());
        let layers = [of_material, solid.object.color.as_ref(), solid.volume.color.as_ref()];
        let inside =
            layers.into_iter().flatten().fold(WHITE, |behind, color| color.over(behind, point, &self.textures));
        triangle.map_or(inside, |triangle| color_on_triangle(solid.object, triangle, point, inside, &self.textures))
    }
}

/// The colour at a point of a triangle, whose volume has the colour `behind` there.
fn color_on_triangle(object: &Object, triangle: usize, point: Point3, behind: Rgb, textures: &Textures<'_>) -> Rgb {
    let weights = point.weights_in(object.corners(triangle));
    let weighted = |values: [f64; 3]| (0..3).map(|corner| values[corner] * weights[corner]).sum::<f64>();
    let covered = |color: Option<&Color>, behind| color.map_or(behind, |color| color.over(behind, point, textures));
    let corners = object.triangles[triangle].map(|vertex| covered(object.vertex_colors.get(&vertex), behind));
    let between = std::array::from_fn(|channel| weighted(corners.map(|corner| corner[channel])));
    let plain = covered(object.triangle_colors.get(&triangle), between);
    let Some(texmap) = object.texmaps.get(&triangle) else { return plain };
    let sample =
        |channel: usize| Some(textures.get(&texmap.textures[channel]?)?.at_share(texmap.coordinates.map(weighted)));
    blend(std::array::from_fn(|channel| sample(channel).unwrap_or(plain[channel])), sample(3).unwrap_or(0.0), between)
}

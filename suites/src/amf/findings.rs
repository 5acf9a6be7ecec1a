//! The materials and the colour that a design has at a point.

use std::collections::BTreeMap;

use cutcert_generators::amf::design::{Color, Design, Material, Object, Triangle};
use cutcert_geometry::Point3;
use serde_json::{Value, json};

use super::surface::is_built;
use super::ways::{Alpha, VoidShare, Way};
use crate::patterns::any_of;

const VOID: usize = 0;
const WHITE: Point3 = Point3 { x: 1.0, y: 1.0, z: 1.0 };

#[derive(Clone)]
pub(super) enum Place {
    /// On each of these triangles of the volume, with these weights of its corners.
    On(Vec<(usize, [f64; 3])>),
    Inside,
    Outside,
}

/// A point that is known by the triangle that it was made from, so nothing has to be searched for.
#[derive(Clone)]
pub(super) struct Probe {
    /// In millimetres.
    pub at: Point3,
    /// In the object's coordinates.
    pub local: Point3,
    pub object: usize,
    pub volume: usize,
    pub place: Place,
}

/// A colour, with the `a` of the strongest colour that went into it.
#[derive(Clone, Copy)]
struct Shade {
    rgb: Point3,
    alpha: Option<f64>,
}

pub(super) struct Finding {
    /// By the id of each plain material. `None` in a volume without a material.
    shares: Option<BTreeMap<usize, f64>>,
    /// One for each triangle that the point is on, one inside, and none outside.
    shades: Vec<Shade>,
}

impl Finding {
    /// Whether it differs from `other` by no more than `slack` in any number.
    pub fn is_like(&self, other: &Self, slack: f64) -> bool {
        let shares_agree = match (&self.shares, &other.shares) {
            (Some(a), Some(b)) => {
                a.keys().eq(b.keys()) && a.values().zip(b.values()).all(|(a, b)| (a - b).abs() <= slack)
            }
            (a, b) => a == b,
        };
        let shades_agree = |(a, b): (&Shade, &Shade)| {
            a.rgb.distance(b.rgb) <= slack && (a.alpha.unwrap_or(-1.0) - b.alpha.unwrap_or(-1.0)).abs() <= slack
        };
        shares_agree && self.shades.iter().zip(&other.shades).all(shades_agree)
    }

    /// A pore or a void volume may have its volume's colour, or none.
    fn is_pore(&self) -> bool {
        let is_void = |shares: &BTreeMap<usize, f64>| shares.is_empty() || shares.contains_key(&VOID);
        !self.shades.is_empty() && self.shares.as_ref().is_some_and(is_void)
    }

    pub fn has_several_colors(&self) -> bool {
        self.is_pore() || self.shades.len() > 1
    }

    pub fn materials(&self) -> Value {
        self.shares.as_ref().map_or(json!({"default": 1}), |shares| json!(shares))
    }

    pub fn color(&self) -> Value {
        let mut colors = self.shades.iter().map(|shade| json!(shade.rgb));
        if self.has_several_colors() {
            any_of(colors.chain(self.is_pore().then_some(Value::Null)))
        } else {
            colors.next().unwrap_or_default()
        }
    }

    pub fn alpha(&self) -> Value {
        json!(self.shades.first().and_then(|shade| shade.alpha))
    }
}

/// What is found at a probe. `nudge` moves it by so many hairs' breadths, in space and in textures.
///
/// `None` if the design has a formula or a reference that means nothing.
pub(super) fn at(design: &Design, probe: &Probe, way: Way, nudge: f64) -> Option<Finding> {
    let (object, unit) = (&design.objects[probe.object], design.unit_mm());
    let volume = &object.volumes[probe.volume];
    let faces = match &probe.place {
        Place::On(faces) if is_built(volume) => &faces[..],
        Place::Inside if is_built(volume) => &[],
        Place::On(_) | Place::Inside | Place::Outside => {
            return Some(Finding { shares: Some(BTreeMap::from([(VOID, 1.0)])), shades: Vec::new() });
        }
    };
    let aside = Point3::new(1.0, -0.6, 0.35) * nudge;
    let point = if way.has_build_coordinates { probe.at * unit.recip() } else { probe.local } + aside * (2e-3 / unit);
    let spot = Spot { design, object, way, point, aside_in_textures: aside * 1e-4 };
    let material = volume.material.or(object.material);
    let shares = match material {
        Some(id) => Some(spot.shares(id)?),
        None => None,
    };
    let mut inside = spot.color_of_material(material)?;
    if let Some(shares) = shares.as_ref().filter(|_| way.blends_ingredients && inside.rgb == WHITE) {
        for (&plain, share) in shares {
            inside.rgb = inside.rgb + (spot.color_of_material(Some(plain))?.rgb - WHITE) * *share;
        }
    }
    let inside = spot.cover(spot.cover(inside, &object.color)?, &volume.color)?;
    let on_face = |&(triangle, weights): &(usize, [f64; 3])| spot.on(&volume.triangles[triangle], weights, inside);
    let shades = if faces.is_empty() { vec![inside] } else { faces.iter().map(on_face).collect::<Option<_>>()? };
    Some(Finding { shares, shades })
}

struct Spot<'a> {
    design: &'a Design,
    object: &'a Object,
    way: Way,
    /// What formulas take for x, y and z.
    point: Point3,
    aside_in_textures: Point3,
}

impl Spot<'_> {
    fn material(&self, id: usize) -> Option<&Material> {
        self.design.materials.iter().find(|material| material.id == id)
    }

    fn shares(&self, id: usize) -> Option<BTreeMap<usize, f64>> {
        let composites = if id == VOID { &[][..] } else { &self.material(id)?.composites };
        if composites.is_empty() {
            return Some(BTreeMap::from([(id, 1.0)]));
        }
        let mut parts = Vec::new();
        for composite in composites {
            let share = composite.share.at(self.point, &self.design.textures, self.way.dialect)?;
            let is_one = composite.material == VOID && self.way.void_share == VoidShare::IsMixedInAsOne;
            parts.extend((share > 0.0).then_some((composite.material, if is_one { 1.0 } else { share })));
        }
        let (sum, mut all) = (parts.iter().map(|(_, share)| share).sum::<f64>(), BTreeMap::new());
        for (material, share) in parts {
            for (plain, inner) in self.shares(material)? {
                *all.entry(plain).or_default() += inner * share / sum;
            }
        }
        let is_void = all.is_empty() && !self.way.has_empty_mixtures
            || all.contains_key(&VOID) && self.way.void_share == VoidShare::Empties;
        Some(if is_void { BTreeMap::from([(VOID, 1.0)]) } else { all })
    }

    fn blend(&self, front: Point3, alpha: Option<f64>, behind: Point3) -> Shade {
        let transparency = alpha.map_or(0.0, |alpha| match self.way.alpha {
            Alpha::Transparency => alpha,
            Alpha::Opacity => 1.0 - alpha,
            Alpha::Apart => 0.0,
        });
        Shade { rgb: front.lerp(behind, transparency), alpha }
    }

    fn cover(&self, behind: Shade, color: &Option<Color>) -> Option<Shade> {
        let Some(Color { rgb, alpha }) = color else { return Some(behind) };
        let mut channels = [None; 4];
        for (channel, formula) in channels.iter_mut().zip(rgb.iter().chain(alpha)) {
            *channel = Some(formula.at(self.point, &self.design.textures, self.way.dialect)?.clamp(0.0, 1.0));
        }
        let [r, g, b, a] = channels;
        Some(self.blend(Point3::new(r?, g?, b?), a, behind.rgb))
    }

    fn color_of_material(&self, id: Option<usize>) -> Option<Shade> {
        let color = id.and_then(|id| self.material(id)).map_or(&None, |material| &material.color);
        self.cover(Shade { rgb: WHITE, alpha: None }, color)
    }

    fn on(&self, triangle: &Triangle, weights: [f64; 3], inside: Shade) -> Option<Shade> {
        let [a, b, c] = triangle.corners.map(|corner| self.cover(inside, &self.object.vertices[corner].color));
        let (a, b, c) = (a?, b?, c?);
        let alpha = [a, b, c].iter().zip(weights).map(|(corner, weight)| Some(corner.alpha? * weight)).sum();
        let between = Shade { rgb: a.rgb * weights[0] + b.rgb * weights[1] + c.rgb * weights[2], alpha };
        let plain = self.cover(between, &triangle.color)?;
        let Some(texmap) = &triangle.texmap else { return Some(plain) };
        let position =
            [texmap.u, texmap.v, texmap.w.unwrap_or_default()].map(|corners| Point3::from(corners).dot(weights.into()));
        let position = <[f64; 3]>::from(Point3::from(position) + self.aside_in_textures);
        let outside = (!self.way.is_clear_outside_textures).then_some(0.0);
        let [r, g, b, a] =
            texmap.textures.map(|id| self.design.texture(id?)?.at(position, self.way.sampling).or(outside));
        let front = Point3::new(r.unwrap_or(plain.rgb.x), g.unwrap_or(plain.rgb.y), b.unwrap_or(plain.rgb.z));
        Some(self.blend(front, a, between.rgb))
    }
}

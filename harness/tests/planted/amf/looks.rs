//! Materials and colours.

use std::collections::BTreeMap;

use roxmltree::Node;
use serde_json::{Value, json};

use super::reader::{Face, Outcome, Reader, Solid};
use super::space::{Vector, cross, dot, is_on, mix, norm, solid_angle, sub, weights};

/// A colour, and the `a` of the strongest one in it.
type Shade = (Vector, Option<f64>);

/// The object's own coordinates of a point, by the frame that a face carries along.
fn to_local(face: &Face<'_>, point: Vector, unit: f64) -> Vector {
    let frame = |[a, b, c]: [Vector; 3]| {
        let (along, normal) = (sub(b, a), cross(sub(b, a), sub(c, a)));
        [along, normal, cross(along, normal)].map(|axis| axis.map(|part| part / norm(axis)))
    };
    let axes = frame(face.world).into_iter().zip(frame(face.local));
    axes.fold(face.local[0], |sum, (world, local)| mix(sum, 1.0, local, dot(sub(point, face.world[0]), world) / unit))
}

impl<'a> Reader<'a> {
    fn is_inside(&self, solid: &Solid<'a>, probe: Vector) -> bool {
        if !self.has("probes-the-flat-mesh") {
            return solid.faces.iter().map(|face| solid_angle(face.world, probe)).sum::<f64>() > 6.0;
        }
        let point = to_local(&solid.faces[0], probe, self.unit);
        solid.faces.chunk_by(|a, b| a.node == b.node).map(|pieces| solid_angle(pieces[0].whole, point)).sum::<f64>()
            > 6.0
    }

    fn material_of(&self, solid: &Solid<'a>) -> Option<i64> {
        let earlier = || solid.volume.prev_siblings().find_map(|volume| self.id(volume, "materialid"));
        let own = if self.has("material-carries-over") { earlier() } else { self.id(solid.volume, "materialid") };
        let own = own.filter(|&id| id != 0 || !self.has("void-volume-is-plain"));
        own.or(self.id(solid.object, "materialid").filter(|_| self.has("lenient")))
    }

    pub fn values(&self, probes: &[Vector]) -> Outcome<Value> {
        let (mut materials, mut shades, solids) = (Vec::new(), Vec::new(), self.solids.borrow());
        let is_first = |solid: &&Solid<'a>| {
            solids.iter().find(|other| other.volume == solid.volume).is_some_and(|first| std::ptr::eq(first, *solid))
        };
        for &probe in probes {
            let mut known = solids.iter().filter(|solid| !self.has("probes-the-first-copy") || is_first(solid));
            let found = known.find_map(|solid| {
                let on = solid.faces.iter().find(|face| is_on(face.world, probe, 1e-3));
                (on.is_some() || self.is_inside(solid, probe)).then_some((solid, on))
            });
            let Some((solid, on)) = found else {
                materials.push(json!({"0": 1}));
                shades.push(None);
                continue;
            };
            let local = to_local(on.unwrap_or(&solid.faces[0]), probe, self.unit);
            let point = match () {
                () if self.has("formula-in-mm") => local.map(|along| along * self.unit),
                () if self.has("formula-in-the-build") => probe.map(|along| along / self.unit),
                () => local,
            };
            let shares = self.material_of(solid).map(|id| self.shares(id, point, 0)).transpose()?;
            materials.push(shares.as_ref().map_or(json!({"default": 1}), |shares| json!(shares)));
            let point = if self.has("color-in-mm") { point.map(|along| along * self.unit) } else { point };
            let (inside, shares) = (self.inside(solid, shares.as_ref(), point)?, shares.unwrap_or_default());
            let on = on.filter(|face| face.whole == face.local || !self.has("curves-lose-color"));
            let shade = on.map_or(Ok(inside), |face| self.on(face, weights(face.whole, local), inside, point))?;
            shades.push((!self.has("pores-have-no-color") || !shares.contains_key(&0)).then_some(shade));
        }
        let colors: Vec<_> = shades.iter().map(|shade| shade.map(|(rgb, _)| rgb)).collect();
        let mut values = json!({"materials": materials, "colors": colors, "metadata": self.metadata()});
        if self.has("gives-alphas") || self.has("alphas-are-one") {
            let alpha = |shade: &Option<Shade>| if self.has("alphas-are-one") { Some(1.0) } else { (*shade)?.1 };
            values["alphas"] = json!(shades.iter().map(alpha).collect::<Vec<_>>());
        }
        Ok(values)
    }

    fn shares(&self, id: i64, point: Vector, depth: usize) -> Outcome<BTreeMap<i64, f64>> {
        let composites = if id == 0 { Vec::new() } else { self.all(self.find(&["material"], Some(id))?, "composite") };
        if composites.is_empty() || depth == 1 && self.has("one-level-mix") {
            return Ok(BTreeMap::from([(id, 1.0)]));
        } else if depth >= if self.has("16-levels-of-mixtures") { 16 } else { 40 } {
            return Err("cycle".into());
        }
        let (mut all, mut sum) = (BTreeMap::new(), 0.0);
        for composite in composites.into_iter().take(if self.has("256-ingredients") { 256 } else { usize::MAX }) {
            let (part, share) =
                (self.id(composite, "materialid").ok_or("no material")?, self.evaluate(composite, point)?);
            let share = if part == 0 && share > 0.0 && self.has("void-counts-as-one") { 1.0 } else { share };
            let inner = self.shares(part, point, depth + 1)?;
            if (share > 0.0 || share < 0.0 && self.has("keeps-negative")) && !(part == 0 && self.has("no-void")) {
                sum += share;
                for (plain, fraction) in inner {
                    *all.entry(plain).or_insert(0.0) += fraction * share;
                }
            }
        }
        if all.contains_key(&0) && !self.has("fractional-void") || all.is_empty() && !self.has("empty-mixtures") {
            return Ok(BTreeMap::from([(0, 1.0)]));
        }
        all.retain(|_, share| *share > 0.01 * sum || !self.has("drops-small-shares"));
        Ok(all
            .into_iter()
            .map(|(plain, share)| (plain, if self.has("no-normalising") { share } else { share / sum }))
            .collect())
    }

    fn blend(&self, front: Vector, alpha: Option<f64>, behind: Vector) -> Shade {
        let clear = match alpha {
            Some(alpha) if self.has("opaque-is-one") => 1.0 - alpha,
            Some(alpha) if self.has("alpha-is-all-or-nothing") => alpha.round(),
            Some(alpha) if !self.has("no-blending") => alpha,
            _ => 0.0,
        };
        (mix(front, 1.0 - clear, if self.has("blends-with-white") { [1.0; 3] } else { behind }, clear), alpha)
    }

    fn cover(&self, behind: Shade, holder: Node<'a, 'a>, point: Vector) -> Outcome<Shade> {
        let british = self.last(holder, "colour").filter(|_| self.has("lenient"));
        let Some(color) = self.last(holder, "color").or(british) else { return Ok(behind) };
        let channel = |name, quirk| {
            let value = self.evaluate(self.one(color, name)?, point);
            value.map(|value| if self.has(quirk) { value } else { value.clamp(0.0, 1.0) })
        };
        let [r, g, b] = ["r", "g", "b"].map(|name| channel(name, "unclamped-colors"));
        let rgb = [r?, g?, b?];
        if rgb == [0.0; 3] && self.has("black-is-no-color") {
            return Ok(behind);
        }
        Ok(self.blend(rgb, channel("a", "unclamped-alpha").ok(), behind.0))
    }

    fn inside(&self, solid: &Solid<'a>, shares: Option<&BTreeMap<i64, f64>>, point: Vector) -> Outcome<Shade> {
        let material = |id| self.find(&["material"], id).ok();
        let mut holders = [material(self.material_of(solid)), Some(solid.object), Some(solid.volume)];
        if self.has("material-over-object") {
            holders.swap(0, 1);
        } else if self.has("object-over-volume") {
            holders.swap(1, 2);
        }
        let mut blank = ([if self.has("default-black") { 0.0 } else { 1.0 }; 3], None);
        for (&id, &share) in shares.into_iter().flatten().filter(|_| self.has("blends-ingredients")) {
            if let Some(plain) = material(Some(id)) {
                blank.0 = mix(blank.0, 1.0, sub(self.cover(([1.0; 3], None), plain, point)?.0, [1.0; 3]), share);
            }
        }
        holders.into_iter().flatten().try_fold(blank, |behind, holder| self.cover(behind, holder, point))
    }

    fn on(&self, face: &Face<'a>, weights: Vector, inside: Shade, point: Vector) -> Outcome<Shade> {
        let shares = if self.has("nearest-vertex") { weights.map(f64::round) } else { weights };
        let between = |behind| {
            (0..3).try_fold(([0.0; 3], Some(0.0)), |(sum, so_far), i| {
                self.cover(behind, face.vertices[i], point).map(|(rgb, alpha)| {
                    (mix(sum, 1.0, rgb, shares[i]), so_far.zip(alpha).map(|(so_far, alpha)| so_far + alpha * shares[i]))
                })
            })
        };
        let plain = match self.has("vertex-over-triangle") {
            true => between(self.cover(inside, face.node, point)?)?,
            false => self.cover(between(inside)?, face.node, point)?,
        };
        let is_hidden = self.has("triangle-over-texture") && self.last(face.node, "color").is_some();
        let Some(texmap) = self.last(face.node, "texmap").filter(|_| !is_hidden) else { return Ok(plain) };
        let [u, v, w] = [["utex1", "utex2", "utex3"], ["vtex1", "vtex2", "vtex3"], ["wtex1", "wtex2", "wtex3"]]
            .map(|names| self.vector(texmap, names).map(|corners| dot(corners, weights)));
        let (u, v, w) = (u?, v?, w.unwrap_or(0.0));
        let at = if self.has("swaps-u-v") { [v, u, w] } else { [u, v, w] };
        let mut channels = [Some(plain.0[0]), Some(plain.0[1]), Some(plain.0[2]), None];
        for (channel, name) in channels.iter_mut().zip(["rtexid", "gtexid", "btexid", "atexid"]) {
            let id = self.id(texmap, if self.has("one-texture") && name != "atexid" { "rtexid" } else { name });
            if let Some(id) = id.filter(|&id| id != 0 || !self.has("texture-zero-is-none")) {
                *channel = self.sample(id, at)?.or(if self.has("clear-outside") { *channel } else { Some(0.0) });
            }
        }
        let rgb = [0, 1, 2].map(|i| channels[i].unwrap_or(0.0));
        Ok(self.blend(rgb, channels[3], between(inside)?.0))
    }
}

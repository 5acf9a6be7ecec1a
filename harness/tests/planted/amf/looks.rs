//! Materials, colours, textures and metadata.

use std::collections::BTreeMap;

use roxmltree::Node;
use serde_json::{Value, json};

use super::reader::{Face, Outcome, Reader, Solid, whole};
use super::space::{Vector, cross, dot, mix, norm, solid_angle, sub, weights};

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
    pub fn values(&self, probes: &[Vector]) -> Outcome<Value> {
        let (mut materials, mut colors, solids) = (Vec::new(), Vec::new(), self.solids.borrow());
        for &probe in probes {
            let found = solids.iter().find_map(|solid| {
                let on = solid.faces.iter().find_map(|face| Some((face, weights(face.world, probe, 1e-3)?)));
                (on.is_some() || solid.faces.iter().map(|face| solid_angle(face.world, probe)).sum::<f64>() > 6.0)
                    .then_some((solid, on))
            });
            let Some((solid, on)) = found else {
                materials.push(json!({"0": 1}));
                colors.push(Value::Null);
                continue;
            };
            let point = to_local(&solid.faces[0], probe, self.unit)
                .map(|along| if self.has("formula-in-mm") { along * self.unit } else { along });
            materials.push(match whole(solid.volume, "materialid") {
                Some(id) => json!(self.shares(id, point, 0)?),
                None => json!({"default": 1}),
            });
            colors.push(json!(self.color(solid, on, point)?));
        }
        Ok(json!({"materials": materials, "colors": colors, "metadata": self.metadata()}))
    }

    fn shares(&self, id: i64, point: Vector, depth: usize) -> Outcome<BTreeMap<i64, f64>> {
        let composites = if id == 0 { Vec::new() } else { self.all(self.find(&["material"], Some(id))?, "composite") };
        if composites.is_empty() || depth == 1 && self.has("one-level-mix") {
            return Ok(BTreeMap::from([(id, 1.0)]));
        } else if depth > 8 {
            return Err("cycle".into());
        }
        let (mut all, mut sum) = (BTreeMap::new(), 0.0);
        for composite in composites {
            let (part, share) =
                (whole(composite, "materialid").ok_or("no material")?, self.evaluate(composite, point)?);
            let inner = self.shares(part, point, depth + 1)?;
            if (share > 0.0 || share < 0.0 && self.has("keeps-negative")) && !(part == 0 && self.has("no-void")) {
                sum += share;
                for (plain, fraction) in inner {
                    *all.entry(plain).or_insert(0.0) += fraction * share;
                }
            }
        }
        if all.contains_key(&0) && !self.has("fractional-void") {
            return Ok(BTreeMap::from([(0, 1.0)]));
        }
        Ok(all
            .into_iter()
            .map(|(plain, share)| (plain, if self.has("no-normalising") { share } else { share / sum }))
            .collect())
    }

    fn cover(&self, behind: Vector, holder: Node<'a, 'a>, point: Vector) -> Outcome<Vector> {
        let Ok(color) = self.one(holder, "color") else { return Ok(behind) };
        let [r, g, b, a] = ["r", "g", "b", "a"]
            .map(|name| self.evaluate(self.one(color, name)?, point).map(|value| value.clamp(0.0, 1.0)));
        let clear = a.map_or(0.0, |a| if self.has("opaque-is-one") { 1.0 - a } else { a });
        Ok(mix([r?, g?, b?], 1.0 - clear, behind, clear))
    }

    fn color(&self, solid: &Solid<'a>, on: Option<(&Face<'a>, Vector)>, point: Vector) -> Outcome<Vector> {
        let mut holders =
            [self.find(&["material"], whole(solid.volume, "materialid")).ok(), Some(solid.object), Some(solid.volume)];
        if self.has("material-over-object") {
            holders.swap(0, 1);
        } else if self.has("object-over-volume") {
            holders.swap(1, 2);
        }
        let blank = [if self.has("default-black") { 0.0 } else { 1.0 }; 3];
        let inside =
            holders.into_iter().flatten().try_fold(blank, |behind, holder| self.cover(behind, holder, point))?;
        let Some((face, weights)) = on else { return Ok(inside) };
        let shares = if self.has("nearest-vertex") { weights.map(f64::round) } else { weights };
        let between = |behind| {
            (0..3).try_fold([0.0; 3], |sum, i| {
                self.cover(behind, face.vertices[i], point).map(|color| mix(sum, 1.0, color, shares[i]))
            })
        };
        let mut color = match self.has("vertex-over-triangle") {
            true => between(self.cover(inside, face.node, point)?)?,
            false => self.cover(between(inside)?, face.node, point)?,
        };
        let is_hidden = self.has("triangle-over-texture") && self.one(face.node, "color").is_ok();
        if let Some(texmap) = self.one(face.node, "texmap").ok().filter(|_| !is_hidden) {
            let [u, v] = [["utex1", "utex2", "utex3"], ["vtex1", "vtex2", "vtex3"]]
                .map(|names| self.vector(texmap, names).map(|corners| dot(corners, weights)));
            let at =
                if self.has("swaps-u-v") { [v?, u?] } else { [u?, if self.has("v-upwards") { 1.0 - v? } else { v? }] };
            for (channel, name) in color.iter_mut().zip(["rtexid", "gtexid", "btexid"]) {
                if let Some(id) = whole(texmap, "rtexid").filter(|_| self.has("one-texture")).or(whole(texmap, name)) {
                    *channel = self.sample(id, at)?;
                }
            }
        }
        Ok(color)
    }

    /// The nearest pixel.
    pub fn sample(&self, id: i64, at: [f64; 2]) -> Outcome<f64> {
        let texture = self.find(&["texture"], Some(id))?;
        let [width, height] =
            ["width", "height"].map(|name| whole(texture, name).filter(|&size| size > 0).ok_or("size"));
        let (width, height) = (width? as f64, height? as f64);
        let digits =
            texture.text().unwrap_or("").bytes().filter(|digit| !digit.is_ascii_whitespace() && *digit != b'=');
        let alphabet: Vec<u8> = (b'A'..=b'Z').chain(b'a'..=b'z').chain(b'0'..=b'9').chain(*b"+/").collect();
        let sextets: Vec<usize> = digits
            .map(|digit| alphabet.iter().position(|&letter| letter == digit))
            .collect::<Option<_>>()
            .ok_or("Base64")?;
        let [u, v] = match texture.attribute("tiled") == Some("true") && !self.has("never-tiled") {
            true => {
                at.map(|share| if self.has("tile-truncates") { share.fract().abs() } else { share.rem_euclid(1.0) })
            }
            false if at.iter().all(|share| (0.0..=1.0).contains(share)) => at,
            false => return Ok(0.0),
        };
        let first = 8 * ((u * width).floor() + width * (v * height).floor()) as usize;
        let byte =
            (first..first + 8).try_fold(0, |byte, bit| Some(byte << 1 | sextets.get(bit / 6)? >> (5 - bit % 6) & 1));
        Ok(byte.unwrap_or(if self.has("pads-with-white") { 255 } else { 0 }) as f64 / 255.0)
    }

    fn metadata(&self) -> Vec<Value> {
        let mut rows: Vec<Value> = Vec::new();
        for note in self.root.descendants().filter(|node| node.has_tag_name("metadata")) {
            let Some(parent) = note.parent_element() else { continue };
            let of = parent.tag_name().name();
            let index = matches!(of, "vertex" | "volume")
                .then(|| parent.prev_siblings().filter(|sibling| sibling.tag_name() == parent.tag_name()).count() - 1);
            let id = parent.ancestors().find_map(|ancestor| whole(ancestor, "id"));
            let row = json!({"of": of, "id": id, "index": index, "type": note.attribute("type"), "text": note.text()});
            rows.pop_if(|last| self.has("metadata-by-type") && last["type"] == row["type"]);
            rows.extend((of != "vertex" || !self.has("no-vertex-metadata")).then_some(row));
        }
        rows
    }
}

//! The value of a texture.

use std::rc::Rc;

use roxmltree::Node;

use super::reader::{Outcome, Reader, text};
use super::space::Vector;

fn decode(text: &str) -> Option<Rc<[u8]>> {
    let (mut bytes, mut bits, mut count) = (Vec::new(), 0_u32, 0);
    for digit in text.bytes().filter(|digit| !digit.is_ascii_whitespace() && *digit != b'=') {
        let sextet = match digit {
            b'A'..=b'Z' => digit - b'A',
            b'a'..=b'z' => digit - b'a' + 26,
            b'0'..=b'9' => digit - b'0' + 52,
            b'+' => 62,
            b'/' => 63,
            _ => return None,
        };
        (bits, count) = (bits << 6 | u32::from(sextet), count + 6);
        if count >= 8 {
            count -= 8;
            bytes.push((bits >> count) as u8);
        }
    }
    Some(bytes.into())
}

struct Texture {
    size: Vector,
    is_tiled: bool,
    pixels: Rc<[u8]>,
}

impl<'a> Reader<'a> {
    fn pixels_of(&self, id: i64, node: Node<'a, 'a>) -> Outcome<Rc<[u8]>> {
        if let Some(known) = self.pixels.borrow().get(&id) {
            return Ok(Rc::clone(known));
        }
        let pixels = decode(&text(node)).ok_or("Base64")?;
        self.pixels.borrow_mut().insert(id, Rc::clone(&pixels));
        Ok(pixels)
    }

    fn texture(&self, id: i64) -> Outcome<Texture> {
        let node = self.find(&["texture"], Some(id))?;
        let side = |name| self.whole(node, name).filter(|&size| size > 0).map(|size| size as f64);
        let depth = side("depth").filter(|_| !self.has("first-layer")).unwrap_or(1.0);
        let size = [side("width").ok_or("width")?, side("height").ok_or("height")?, depth];
        if self.has("4096-pixels") && size[0].max(size[1]) > 4096.0 || self.has("256-layers") && depth > 256.0 {
            return Err("too many pixels".into());
        }
        let is_tiled = self.attribute(node, "tiled").is_some_and(|tiled| {
            tiled == "true" && !self.has("never-tiled") || tiled != "false" && self.has("tiled-unless-false")
        });
        Ok(Texture { size, is_tiled, pixels: self.pixels_of(id, node)? })
    }

    /// Where the texture spans 0 to 1. `None` outside it.
    pub fn sample(&self, id: i64, mut at: Vector) -> Outcome<Option<f64>> {
        let texture = self.texture(id)?;
        for (axis, quirk) in ["u-backwards", "v-upwards", "w-backwards"].into_iter().enumerate() {
            at[axis] = if self.has(quirk) { 1.0 - at[axis] } else { at[axis] };
        }
        for (axis, quirk) in ["ignores-u", "ignores-v", "ignores-w"].into_iter().enumerate() {
            at[axis] = if self.has(quirk) { 0.5 } else { at[axis] };
        }
        let pixel = |axis: usize| {
            let (share, size) = (at[axis], texture.size[axis]);
            let share = match texture.is_tiled {
                true if self.has("tile-truncates") => share.fract().abs(),
                true if axis < 2 || !self.has("tiles-u-and-v-only") => share.rem_euclid(1.0),
                true => share.clamp(0.1, 0.9),
                false if self.has("repeats-the-border") => share.clamp(0.01, 0.99),
                false => share,
            };
            let is_inside = (0.0..=1.0).contains(&share);
            let pixel = if self.has("spans-centres") && is_inside { share * (size - 1.0) } else { share * size - 0.5 };
            if self.has("smooths") { pixel } else { pixel.round() }
        };
        Ok(self.interpolate(&texture, [0, 1, 2].map(pixel)))
    }

    pub fn tex(&self, id: i64, [u, v]: [f64; 2], w: Option<f64>) -> Outcome<f64> {
        if self.has("tex-as-texmap") {
            return Ok(self.sample(id, [u, v, w.unwrap_or(0.0)])?.unwrap_or(0.0));
        }
        let first = if self.has("tex-from-zero") { 0.0 } else { 1.0 };
        let at = [u, v, w.unwrap_or(first)].map(|along| along - first);
        let at = if self.has("tex-nearest") { at.map(f64::round) } else { at };
        let value = self.interpolate(&self.texture(id)?, at).unwrap_or(0.0);
        Ok(value * if self.has("tex-to-255") { 255.0 } else { 1.0 })
    }

    /// Where the first pixel's centre is at 0.
    fn interpolate(&self, texture: &Texture, mut at: Vector) -> Option<f64> {
        let size @ [width, height, depth] = texture.size;
        if depth == 1.0 && !self.has("flat-textures-have-w") {
            at[2] = 0.0;
        }
        if !texture.is_tiled && (0..3).any(|axis| at[axis] < -0.5 || at[axis] > size[axis] - 0.5) {
            return None;
        }
        let [columns, rows, layers] = [0, 1, 2].map(|axis| {
            let (low, rest, size) = (at[axis].floor(), at[axis] - at[axis].floor(), size[axis]);
            let held =
                |pixel: f64| if texture.is_tiled { pixel.rem_euclid(size) } else { pixel.clamp(0.0, size - 1.0) };
            [(held(low), 1.0 - rest), (held(low + 1.0), rest)]
        });
        let stride = if self.has("pads-rows") { (width / 4.0).ceil() * 4.0 } else { width };
        let (missing, mut sum) = (if self.has("pads-with-white") { 255 } else { 0 }, 0.0);
        for corner in 0..8 {
            let [(x, p), (y, q), (z, r)] = [columns[corner & 1], rows[corner >> 1 & 1], layers[corner >> 2]];
            let grey = texture.pixels.get((x + stride * (y + height * z)) as usize).unwrap_or(&missing);
            sum += p * q * r * f64::from(*grey);
        }
        Some(sum / 255.0)
    }
}

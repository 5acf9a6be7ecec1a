//! Textures: grey values in Base64, sampled with linear interpolation.

use std::collections::HashMap;

use super::values::Id;
use crate::checker::{Checker, Meaning};
use crate::grammar::Node;
use crate::text::quote;

rules! {
    BASE64: Error, Reject, "amf.texture.base64", "10.1", "A texture's data is Base64, which white space may interrupt.";
}

pub(super) type Textures<'a> = HashMap<Id, &'a Texture>;

pub(super) struct Texture {
    size: [f64; 3],
    tiled: bool,
    /// As many as were written. Missing ones are 0, so the stated size never costs memory.
    pixels: Vec<u8>,
}

fn decode(text: &str) -> Result<Vec<u8>, String> {
    let (mut bytes, mut bits, mut held) = (Vec::new(), 0_u32, 0);
    let digits = text.trim_end_matches(|last: char| last == '=' || last.is_ascii_whitespace());
    for digit in digits.chars().filter(|digit| !digit.is_ascii_whitespace()) {
        let value = match digit {
            'A'..='Z' => u32::from(digit) - u32::from('A'),
            'a'..='z' => u32::from(digit) - u32::from('a') + 26,
            '0'..='9' => u32::from(digit) - u32::from('0') + 52,
            '+' => 62,
            '/' => 63,
            _ => {
                return Err(format!(
                    "the texture's data holds {}, which is no Base64 digit",
                    quote(&digit.to_string())
                ));
            }
        };
        (bits, held) = (bits << 6 | value, held + 6);
        if held >= 8 {
            held -= 8;
            bytes.push((bits >> held) as u8);
        }
    }
    if held == 6 { Err("the texture's data ends with a lone Base64 digit".to_owned()) } else { Ok(bytes) }
}

impl Texture {
    pub fn read(node: Node<'_>, if_faulty: Meaning, checker: &mut Checker) -> Self {
        let pixels = decode(node.inner_text().unwrap_or("")).unwrap_or_else(|why| {
            checker.report_as(if_faulty, &BASE64, node, why);
            Vec::new()
        });
        let size = ["width", "height", "depth"].map(|name| node.number(name).unwrap_or(1.0));
        Self {
            size,
            tiled: node.text("tiled").is_some_and(|word| word == "1" || word.eq_ignore_ascii_case("true")),
            pixels,
        }
    }

    /// The value where the whole texture spans 0 to 1 each way, as for `texmap`.
    pub fn at_share(&self, shares: [f64; 3]) -> f64 {
        self.at_pixel(std::array::from_fn(|axis| shares[axis] * self.size[axis] + 0.5))
    }

    /// The value where the first pixel's centre is at 1 each way, as for `tex`.
    pub fn at_pixel(&self, mut at: [f64; 3]) -> f64 {
        if self.size[2] == 1.0 {
            at[2] = 1.0;
        }
        if !self.tiled && (0..3).any(|axis| !(0.5..=self.size[axis] + 0.5).contains(&at[axis])) {
            return 0.0;
        }
        let corner = |bits: usize| {
            let (mut index, mut weight) = (0.0, 1.0);
            for axis in (0..3).rev() {
                let (pixel, size) = (at[axis].floor() + (bits >> axis & 1) as f64, self.size[axis]);
                weight *= 1.0 - (at[axis] - pixel).abs();
                index = index * size
                    + if self.tiled { (pixel - 1.0).rem_euclid(size) } else { pixel.clamp(1.0, size) - 1.0 };
            }
            weight * f64::from(self.pixels.get(index as usize).copied().unwrap_or(0))
        };
        (0..8).map(corner).sum::<f64>() / 255.0
    }
}

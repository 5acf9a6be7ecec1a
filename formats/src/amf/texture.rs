//! Textures: grey values in Base64, sampled with linear interpolation.

use std::collections::HashMap;

use base64::Engine;
use base64::alphabet::STANDARD;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};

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

/// White space may stand anywhere, and any amount of padding at the end. Bits left over in the last digit are ignored.
fn decode(text: &str) -> Result<Vec<u8>, String> {
    const ENGINE: GeneralPurpose = GeneralPurpose::new(&STANDARD, NO_PAD.with_decode_allow_trailing_bits(true));
    let padded: String = text.split_ascii_whitespace().collect();
    let digits = padded.trim_end_matches('=');
    // The crate's error names a byte, and not always the first that is wrong.
    ENGINE.decode(digits).map_err(|_| match digits.chars().find(|&digit| !STANDARD.as_str().contains(digit)) {
        Some(stranger) => {
            format!("the texture's data holds {}, which is no Base64 digit", quote(&stranger.to_string()))
        }
        None => "the texture's data ends with a lone Base64 digit".to_owned(),
    })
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

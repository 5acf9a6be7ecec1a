//! The value of a texture at a position, in each way that clause 10 can be read.

use super::design::Texture;

/// What lies between the centres of pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Smoothing {
    #[default]
    Linear,
    /// Linear, and towards 0 beyond the outer pixels.
    Fading,
    Nearest,
}

/// How coordinates from 0 to 1 lead to pixels. The default is cutcert's way.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sampling {
    pub smoothing: Smoothing,
    /// Whether 0 and 1 are at the centres of the outer pixels, and not at their outer edges.
    pub spans_centres: bool,
    /// Whether u, v and w count from the last pixel.
    pub is_reversed: [bool; 3],
}

impl Texture {
    fn size(&self) -> [f64; 3] {
        [self.width, self.height, self.depth.unwrap_or(1)].map(|count| count as f64)
    }

    /// Where the texture spans 0 to 1 each way. `None` outside one that is not tiled.
    pub fn at(&self, shares: [f64; 3], sampling: Sampling) -> Option<f64> {
        let size = self.size();
        let pixel = |axis: usize| {
            let share = if sampling.is_reversed[axis] { 1.0 - shares[axis] } else { shares[axis] };
            let share = if self.tiled == Some(true) { share.rem_euclid(1.0) } else { share };
            let is_inside = (0.0..=1.0).contains(&share);
            if sampling.spans_centres && is_inside { share * (size[axis] - 1.0) } else { share * size[axis] - 0.5 }
        };
        self.sample(std::array::from_fn(pixel), sampling.smoothing)
    }

    /// Where the centre of the first pixel is at 1 each way.
    pub(super) fn at_pixel(&self, pixel: [f64; 3], is_reversed: [bool; 3]) -> Option<f64> {
        let from_zero =
            |axis: usize| if is_reversed[axis] { self.size()[axis] - pixel[axis] } else { pixel[axis] - 1.0 };
        self.sample(std::array::from_fn(from_zero), Smoothing::Linear)
    }

    /// Where the centre of the first pixel is at 0 each way.
    fn sample(&self, mut at: [f64; 3], smoothing: Smoothing) -> Option<f64> {
        let (size, is_tiled) = (self.size(), self.tiled == Some(true));
        if size[2] == 1.0 {
            at[2] = 0.0;
        }
        let margin = if smoothing == Smoothing::Fading { 1.0 } else { 0.5 };
        if size.contains(&0.0) || !is_tiled && (0..3).any(|i| !(-margin..=size[i] - 1.0 + margin).contains(&at[i])) {
            return None;
        } else if smoothing == Smoothing::Nearest {
            at = at.map(f64::round);
        }
        let corner = |bits: usize| {
            let (mut index, mut weight) = (0.0, 1.0);
            for axis in (0..3).rev() {
                let pixel = at[axis].floor() + (bits >> axis & 1) as f64;
                let held = if is_tiled { pixel.rem_euclid(size[axis]) } else { pixel.clamp(0.0, size[axis] - 1.0) };
                let fades = smoothing == Smoothing::Fading && !is_tiled && held != pixel;
                weight *= if fades { 0.0 } else { 1.0 - (at[axis] - pixel).abs() };
                index = index * size[axis] + held;
            }
            weight * f64::from(self.pixels.get(index as usize).copied().unwrap_or(0))
        };
        Some((0..8).map(corner).sum::<f64>() / 255.0)
    }
}

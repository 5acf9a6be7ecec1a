//! Colours, and how they cover one another (clause 9).

use cutcert_geometry::Point3;

use super::formula::Formula;
use super::texture::Textures;
use super::values::{Id, numbers};
use crate::grammar::Node;

pub(super) type Rgb = [f64; 3];

pub(super) const WHITE: Rgb = [1.0; 3];

/// Red, green, blue and transparency.
#[derive(Default)]
pub(super) struct Color(pub [Formula; 4]);

pub(super) fn blend(front: Rgb, transparency: f64, behind: Rgb) -> Rgb {
    std::array::from_fn(|i| front[i] + (behind[i] - front[i]) * transparency)
}

impl Color {
    pub fn over(&self, behind: Rgb, point: Point3, textures: &Textures<'_>) -> Rgb {
        let [r, g, b, a] = self.0.each_ref().map(|channel| channel.at(point, textures).clamp(0.0, 1.0));
        blend([r, g, b], a, behind)
    }
}

pub(super) struct Texmap {
    /// For each channel.
    pub textures: [Option<Id>; 4],
    /// u, v and w, each at the three corners.
    pub coordinates: [[f64; 3]; 3],
}

impl Texmap {
    pub fn read(node: Node<'_>) -> Self {
        let names = [["utex1", "utex2", "utex3"], ["vtex1", "vtex2", "vtex3"], ["wtex1", "wtex2", "wtex3"]];
        Self {
            textures: ["rtexid", "gtexid", "btexid", "atexid"].map(|name| node.integer(name)),
            coordinates: names.map(|names| numbers(node, names)),
        }
    }
}

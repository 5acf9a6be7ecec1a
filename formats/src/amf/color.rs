//! Colours, and how they cover one another (clause 9).

use cutcert_geometry::Point3;

use super::formula::Formula;
use super::model::{Id, Object, id, numbers};
use super::texture::Textures;
use crate::grammar::Node;

pub(super) type Rgb = [f64; 3];

pub(super) const WHITE: Rgb = [1.0; 3];

/// Red, green, blue and transparency.
#[derive(Default)]
pub(super) struct Color(pub [Formula; 4]);

fn blend(front: Rgb, transparency: f64, behind: Rgb) -> Rgb {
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
    coordinates: [[f64; 3]; 3],
}

impl Texmap {
    pub fn read(node: Node<'_>) -> Self {
        let names = [["utex1", "utex2", "utex3"], ["vtex1", "vtex2", "vtex3"], ["wtex1", "wtex2", "wtex3"]];
        Self {
            textures: ["rtexid", "gtexid", "btexid", "atexid"].map(|name| id(node, name)),
            coordinates: names.map(|names| numbers(node, names)),
        }
    }
}

/// The colour at a point of a triangle, whose volume has the colour `behind` there.
pub(super) fn on_triangle(
    object: &Object,
    triangle: usize,
    point: Point3,
    behind: Rgb,
    textures: &Textures<'_>,
) -> Rgb {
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

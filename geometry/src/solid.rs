//! Where a point lies with respect to a closed mesh.

use crate::contact::Facet;
use crate::mesh::Mesh;
use crate::point3::Point3;
use crate::triangle::Triangle;

impl Mesh {
    /// How often a closed surface wraps `point`: 1 inside, 0 outside, -1 inside one that faces inwards.
    pub fn winding_number(&self, point: Point3) -> i32 {
        self.corners().filter_map(Facet::new).map(|facet| facet.ray_crossing(point)).sum()
    }

    /// The number of the triangle nearest to `point`, and its distance.
    pub fn nearest_triangle(&self, point: Point3) -> Option<(usize, f64)> {
        self.corners().map(|corners| Triangle(corners).distance(point)).enumerate().min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

impl Point3 {
    /// The weights of a triangle's corners that give its point nearest to this one. They are equal if it has no area.
    pub fn weights_in(self, corners: [Self; 3]) -> [f64; 3] {
        let foot = Triangle(corners).foot(self);
        let areas = [1, 2, 3].map(|i| Triangle([foot, corners[i % 3], corners[(i + 1) % 3]]).normal().length());
        let whole: f64 = areas.iter().sum();
        areas.map(|area| if whole > 0.0 { area / whole } else { 1.0 / 3.0 })
    }
}

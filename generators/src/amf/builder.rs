//! The pieces that shapes are put together from.

use std::f64::consts::TAU;

use cutcert_geometry::{Point, Point3};

use super::design::Edge;
use crate::random::{Random, snapped3};

#[derive(Default)]
pub(super) struct Builder {
    pub points: Vec<Point3>,
    pub volumes: Vec<Vec<[usize; 3]>>,
    pub edges: Vec<Edge>,
    pub normals: Vec<(usize, Point3)>,
}

impl Builder {
    pub fn add(&mut self, point: Point3) -> usize {
        self.points.push(point);
        self.points.len() - 1
    }

    pub fn ring(&mut self, outline: &[Point], scale: f64, z: f64) -> Vec<usize> {
        outline.iter().map(|at| self.add(Point3::new(at.x * scale, at.y * scale, z))).collect()
    }

    /// One volume between each two of `heights`.
    pub fn prism(&mut self, outline: &[Point], scale: f64, heights: &[f64]) {
        let floors: Vec<_> =
            heights.iter().map(|&z| (self.ring(outline, scale, z), self.add(Point3::new(0.0, 0.0, z)))).collect();
        for pair in floors.windows(2) {
            let ((low, low_centre), (high, high_centre)) = (&pair[0], &pair[1]);
            let caps =
                steps(low.len()).flat_map(|(i, j)| [[*low_centre, low[j], low[i]], [*high_centre, high[i], high[j]]]);
            self.volumes.push(caps.chain(band(low, high)).collect());
        }
    }

    /// One volume, whose wall passes through all these rings and back to the first.
    pub fn tube(&mut self, rings: &[Vec<usize>]) {
        self.volumes.push(steps(rings.len()).flat_map(|(i, j)| band(&rings[i], &rings[j])).collect());
    }

    /// Makes the last volume a cavity in the first.
    pub fn hollow_out(&mut self) {
        let cavity = self.volumes.pop().unwrap_or_default();
        self.volumes[0].extend(cavity.into_iter().map(|[a, b, c]| [a, c, b]));
    }

    /// Returns its corners, the apex last.
    pub fn wedge(&mut self, floor: f64, height: f64, random: &mut Random) -> [usize; 4] {
        let ring = self.ring(&outline(3, 1.0, random), 1.0, floor);
        let apex = self.add(Point3::new(random.signed(1.0, 3.0), random.signed(1.0, 3.0), floor + height));
        let [a, b, c] = [ring[0], ring[1], ring[2]];
        self.volumes.push(vec![[a, c, b], [a, b, apex], [b, c, apex], [c, a, apex]]);
        [a, b, c, apex]
    }

    /// Returns the top.
    pub fn octahedron(&mut self, scale: f64, heights: [f64; 2], random: &mut Random) -> usize {
        let ring = self.ring(&outline(4, 1.0, random), scale, 0.0);
        let [top, bottom] = heights.map(|z| self.add(Point3::new(0.0, 0.0, z)));
        self.volumes.push(steps(4).flat_map(|(i, j)| [[ring[i], ring[j], top], [ring[j], ring[i], bottom]]).collect());
        top
    }

    /// Curves an edge away from `centre`.
    pub fn bow(&mut self, ends: [usize; 2], centre: Point3, slopes: [f64; 2]) {
        let [from, to] = ends.map(|end| self.points[end]);
        let along = (to - from).unit();
        let outwards = along.cross(from - centre).cross(along).unit();
        let tangents = [along + outwards * slopes[0], along - outwards * slopes[1]];
        self.edges.push(Edge { ends, tangents: tangents.map(|tangent| snapped3(tangent.unit())) });
    }

    pub fn bowed_wedge(&mut self, floor: f64, height: f64, random: &mut Random) {
        let [a, b, c, apex] = self.wedge(floor, height, random);
        for ends in [[a, apex], [c, b]] {
            self.bow(ends, Point3::new(0.0, 0.0, floor + 5.0), [0.3, 0.12]);
        }
    }

    /// Sets a smaller triangle into one of the first volume, and gives its corners one normal that is not its own.
    pub fn inset(&mut self, triangle: usize) {
        let outer = self.volumes[0][triangle];
        let [p, q, r] = outer.map(|corner| self.points[corner]);
        let tilted = ((q - p).cross(r - p).unit() + (q - p).unit() * 0.2).unit();
        let inner = [p, q, r].map(|corner| self.add(corner.lerp((p + q + r) * (1.0 / 3.0), 0.4)));
        self.volumes[0][triangle] = inner;
        self.volumes[0].extend(band(&outer, &inner));
        self.normals.extend(inner.map(|corner| (corner, tilted)));
    }

    /// Raises the middle of a triangle of the first volume, on three curved edges.
    pub fn stud(&mut self, triangle: usize) {
        let corners @ [a, b, c] = self.volumes[0][triangle];
        let [p, q, r] = corners.map(|corner| self.points[corner]);
        let (middle, normal) = ((p + q + r) * (1.0 / 3.0), (q - p).cross(r - p).unit());
        let apex = self.add(middle + normal * 3.0);
        self.volumes[0][triangle] = [a, b, apex];
        self.volumes[0].extend([[b, c, apex], [c, a, apex]]);
        for corner in corners {
            self.bow([corner, apex], middle, [0.12, 0.12]);
        }
    }
}

fn steps(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).map(move |i| (i, (i + 1) % count))
}

pub(super) fn band(from: &[usize], to: &[usize]) -> Vec<[usize; 3]> {
    steps(from.len()).flat_map(|(i, j)| [[from[i], from[j], to[j]], [from[i], to[j], to[i]]]).collect()
}

/// Every second corner is drawn in to `waist` of its radius.
pub(super) fn outline(corners: usize, waist: f64, random: &mut Random) -> Vec<Point> {
    let (start, radius, roughness) =
        (random.between(0.0, TAU), random.between(15.0, 20.0), 12.0 / (corners * corners) as f64);
    let corner = |i: usize| {
        let reach =
            radius * (1.0 + random.between(-0.4, 0.4) * roughness.min(0.4)) * if i % 2 == 1 { waist } else { 1.0 };
        Point::polar(start + TAU * i as f64 / corners as f64) * reach
    };
    (0..corners).map(corner).collect()
}

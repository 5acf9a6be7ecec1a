//! Parts, in millimetres, within 45 mm of the origin. None is symmetric, so that a mirror or a turn shows.

use std::f64::consts::TAU;

use cutcert_geometry::{Point, Point3};

use super::design::{Edge, Object, Triangle, Vertex, Volume};
use crate::random::{Random, snapped3};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// Four triangles.
    Wedge,
    /// A prism with a concave outline.
    Knob,
    /// A prism with a hole through it.
    Spacer,
    /// One volume with a cavity.
    Hollow,
    /// Over 256 vertices.
    Wheel,
    /// Three volumes that share faces.
    Layers,
    /// Two volumes, the second 3 mm above the first.
    Pair,
    /// An octahedron with a normal at every vertex.
    Bead,
    /// With a normal at one vertex only.
    Dome,
    /// A wedge with two curved edges, one of them given backwards.
    Bowed,
    /// A bead with an edge whose tangents differ from what its normals give.
    Ridged,
}

#[derive(Default)]
struct Builder {
    points: Vec<Point3>,
    volumes: Vec<Vec<[usize; 3]>>,
}

impl Builder {
    fn add(&mut self, point: Point3) -> usize {
        self.points.push(point);
        self.points.len() - 1
    }

    fn ring(&mut self, outline: &[Point], scale: f64, z: f64) -> Vec<usize> {
        outline.iter().map(|at| self.add(Point3::new(at.x * scale, at.y * scale, z))).collect()
    }

    /// One volume between each two of `heights`.
    fn prism(&mut self, outline: &[Point], scale: f64, heights: &[f64]) {
        let floors: Vec<_> =
            heights.iter().map(|&z| (self.ring(outline, scale, z), self.add(Point3::new(0.0, 0.0, z)))).collect();
        for pair in floors.windows(2) {
            let ((low, low_centre), (high, high_centre)) = (&pair[0], &pair[1]);
            let caps =
                steps(low.len()).flat_map(|(i, j)| [[*low_centre, low[j], low[i]], [*high_centre, high[i], high[j]]]);
            self.volumes.push(caps.chain(band(low, high)).collect());
        }
    }
}

fn steps(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).map(move |i| (i, (i + 1) % count))
}

fn band(from: &[usize], to: &[usize]) -> Vec<[usize; 3]> {
    steps(from.len()).flat_map(|(i, j)| [[from[i], from[j], to[j]], [from[i], to[j], to[i]]]).collect()
}

/// Every second corner is drawn in to `waist` of its radius.
fn outline(corners: usize, waist: f64, random: &mut Random) -> Vec<Point> {
    let (start, radius, roughness) =
        (random.between(0.0, TAU), random.between(15.0, 20.0), 12.0 / (corners * corners) as f64);
    let corner = |i: usize| {
        let reach =
            radius * (1.0 + random.between(-0.4, 0.4) * roughness.min(0.4)) * if i % 2 == 1 { waist } else { 1.0 };
        Point::polar(start + TAU * i as f64 / corners as f64) * reach
    };
    (0..corners).map(corner).collect()
}

fn octahedron(builder: &mut Builder, random: &mut Random) {
    let (ring, height) = (outline(4, 1.0, random), random.between(9.0, 11.0));
    let ring = builder.ring(&ring, 0.6, 0.0);
    let [top, bottom] = [height, -0.9 * height].map(|z| builder.add(Point3::new(0.0, 0.0, z)));
    builder.volumes.push(steps(4).flat_map(|(i, j)| [[ring[i], ring[j], top], [ring[j], ring[i], bottom]]).collect());
}

fn solids(shape: Shape, random: &mut Random) -> Builder {
    let (mut builder, height) = (Builder::default(), random.between(8.0, 11.0));
    match shape {
        Shape::Wedge | Shape::Bowed => {
            builder.ring(&outline(3, 1.0, random), 1.0, 0.0);
            builder.add(Point3::new(random.signed(1.0, 3.0), random.signed(1.0, 3.0), 2.0 * height));
            builder.volumes.push(vec![[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]]);
        }
        Shape::Knob => builder.prism(&outline(8, 0.55, random), 1.0, &[0.0, height]),
        Shape::Wheel => builder.prism(&outline(150, 1.0, random), 1.0, &[0.0, height]),
        Shape::Layers => builder.prism(&outline(3, 1.0, random), 1.0, &[-height, 0.0, 6.0, 6.0 + height]),
        Shape::Pair => {
            builder.prism(&outline(4, 1.0, random), 1.0, &[-height, 0.0]);
            builder.prism(&outline(3, 1.0, random), 0.8, &[3.0, 3.0 + height]);
        }
        Shape::Spacer => {
            let outline = outline(5, 1.0, random);
            let rings = [(1.0, 0.0), (1.0, height), (0.5, height), (0.5, 0.0)]
                .map(|(scale, z)| builder.ring(&outline, scale, z));
            builder.volumes.push(steps(4).flat_map(|(i, j)| band(&rings[i], &rings[j])).collect());
        }
        Shape::Hollow => {
            let outline = outline(4, 1.0, random);
            builder.prism(&outline, 1.0, &[-height, height]);
            builder.prism(&outline, 0.5, &[-3.0, 4.0]);
            let cavity = builder.volumes.swap_remove(1);
            builder.volumes[0].extend(cavity.into_iter().map(|[a, b, c]| [a, c, b]));
        }
        Shape::Bead | Shape::Dome | Shape::Ridged => octahedron(&mut builder, random),
    }
    builder
}

/// An edge that bows away from `centre`.
fn bow(points: &[Point3], ends: [usize; 2], centre: Point3, slopes: [f64; 2]) -> Edge {
    let [from, to] = ends.map(|end| points[end]);
    let along = (to - from).unit();
    let outwards = along.cross(from - centre).cross(along).unit();
    Edge {
        ends,
        tangents: [along + outwards * slopes[0], along - outwards * slopes[1]].map(|tangent| snapped3(tangent.unit())),
    }
}

pub(super) fn draw(shape: Shape, random: &mut Random) -> Object {
    use Shape::*;
    let Builder { points, volumes } = solids(shape, random);
    let mut edges = match shape {
        Bowed => [[0, 3], [2, 1]].map(|ends| bow(&points, ends, Point3::new(0.0, 0.0, 5.0), [0.35, 0.15])).to_vec(),
        Ridged => vec![bow(&points, [0, 4], Point3::default(), [0.6, 0.7])],
        Wedge | Knob | Spacer | Hollow | Wheel | Layers | Pair | Bead | Dome => Vec::new(),
    };
    let has_normal = |i: usize| matches!((shape, i), (Bead | Ridged, _) | (Dome, 4));
    let offset = Point3::new(random.signed(2.0, 5.0), random.signed(2.0, 5.0), random.signed(2.0, 5.0));
    let mut numbers: Vec<usize> = (0..points.len()).collect();
    random.shuffle(&mut numbers);
    let mut vertices = vec![Vertex::default(); points.len()];
    for (i, &point) in points.iter().enumerate() {
        vertices[numbers[i]] = Vertex {
            at: snapped3(point + offset),
            normal: has_normal(i).then(|| snapped3(point.unit())),
            ..Vertex::default()
        };
    }
    edges.iter_mut().for_each(|edge| edge.ends = edge.ends.map(|end| numbers[end]));
    let mut triangle = |mut corners: [usize; 3]| {
        corners.rotate_left(random.whole(0, 2));
        Triangle { corners: corners.map(|corner| numbers[corner]), ..Triangle::default() }
    };
    let volume = |faces: Vec<[usize; 3]>| Volume {
        triangles: faces.into_iter().map(&mut triangle).collect(),
        ..Volume::default()
    };
    Object { vertices, edges, volumes: volumes.into_iter().map(volume).collect(), ..Object::default() }
}

//! Parts, in millimetres, around the origin. None is symmetric, so that a mirror or a turn shows.

use std::f64::consts::TAU;

use cutcert_geometry::{Point, Point3, Transform3};

use super::builder::{Builder, band, outline};
use super::design::{Object, Triangle, Vertex, Volume};
use crate::random::{Random, snapped3};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// Four triangles.
    Wedge,
    /// A wedge that is under 2 mm across.
    Grain,
    /// Two wedges, as two volumes.
    TwoWedges,
    /// A prism with a concave outline.
    Knob,
    /// A prism with a hole through it.
    Spacer,
    /// One volume with a cavity.
    Hollow,
    /// The same, with a second volume in the cavity.
    Filled,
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
    /// A wedge with an edge like an S, whose tangents are the same, and a triangle whose normals are.
    Wavy,
    /// A bead whose normals lie along z, and along the diagonals of x and y.
    SquareBead,
    /// Two bowed wedges, as two volumes.
    BowedPair,
    /// A dome 300 mm across, whose normal is within 5 degrees of its triangles'.
    Lid,
    /// A box with whole coordinates, and a corner at the origin.
    Block,
    /// A box metres long and 0.04 mm thick.
    Strip,
    /// A box with one side that bulges, on edges that lie in the planes of its flat top and bottom.
    Bay,
    /// A tube whose wall is about 0.025 mm thick.
    Sleeve,
    /// A spike that ends in a triangle 0.04 mm across.
    Spike,
    /// One volume with two cavities, of which one is 0.1 mm across.
    Pored,
    /// Two volumes, the second 0.1 mm across.
    Speck,
    /// Over 8 m across.
    Hull,
    /// A ring of over 65,536 vertices.
    Tyre,
    /// Over 1,024 triangles, with over 64 curved edges.
    Studded,
}

impl Shape {
    pub fn is_curved(self) -> bool {
        use Shape::*;
        [Bead, Dome, Bowed, Ridged, Wavy, SquareBead, BowedPair, Lid, Studded, Bay].contains(&self)
    }
}

fn tyre(builder: &mut Builder, random: &mut Random) {
    let outline = outline(257, 1.0, random);
    // The ribs are deep enough for one lost ring of vertices to show.
    let ring = |i: usize| {
        let at = Point::polar(TAU * i as f64 / 256.0) * (20.0 + random.between(0.05, 0.15) * (i % 2) as f64);
        builder.ring(&outline, 4.0 + at.x / 17.0, at.y)
    };
    let rings: Vec<_> = (0..256).map(ring).collect();
    builder.tube(&rings);
}

fn solids(shape: Shape, random: &mut Random) -> Builder {
    let (mut builder, height) = (Builder::default(), random.between(8.0, 11.0));
    match shape {
        Shape::Wedge => _ = builder.wedge(0.0, 2.0 * height, random),
        Shape::Grain => {
            builder.wedge(0.0, 2.0 * height, random);
            builder.points.iter_mut().for_each(|point| *point = *point * 0.04);
        }
        Shape::TwoWedges => _ = [-2.0 * height, 0.0].map(|floor| builder.wedge(floor, 1.5 * height, random)),
        Shape::Wavy => {
            let [a, b, _, apex] = builder.wedge(0.0, 2.0 * height, random);
            builder.bow([a, apex], Point3::new(0.0, 0.0, 5.0), [0.2, -0.2]);
            builder.bow([a, b], Point3::new(0.0, 0.0, 5.0), [0.1, 0.1]);
            builder.bow([b, apex], Point3::new(0.0, 0.0, 5.0), [0.0, 0.25]);
            builder.inset(0);
        }
        Shape::Knob => builder.prism(&outline(8, 0.55, random), 1.0, &[0.0, height]),
        Shape::Hull => builder.prism(&outline(8, 0.55, random), 330.0, &[-2300.0, 4400.0]),
        Shape::Wheel => builder.prism(&outline(150, 1.0, random), 1.0, &[0.0, height]),
        Shape::Layers => builder.prism(&outline(3, 1.0, random), 1.0, &[-height, 0.0, 6.0, 6.0 + height]),
        Shape::Pair | Shape::Speck => {
            let (scale, top) = if shape == Shape::Pair { (0.8, 3.0 + height) } else { (0.003, 3.1) };
            builder.prism(&outline(4, 1.0, random), 1.0, &[-height, 0.0]);
            builder.prism(&outline(3, 1.0, random), scale, &[3.0, top]);
        }
        Shape::Block | Shape::Strip | Shape::Bay => {
            let [x, y, z] = [(20, 39), (10, 19), (4, 9)].map(|(low, high)| random.whole(low, high) as f64);
            let (x, y) = if shape == Shape::Strip { (x + 4100.0, 0.04) } else { (x, y) };
            let z = if shape == Shape::Bay { z + 20.0 } else { z };
            let outline = [(0.0, 0.0), (x, 0.0), (x, y), (0.0, y)].map(|(x, y)| Point::new(x, y));
            let [low, high] = [0.0, z].map(|z| builder.ring(&outline, 1.0, z));
            let caps = [[0, 2, 1], [0, 3, 2], [4, 5, 6], [4, 6, 7]];
            builder.volumes.push(caps.into_iter().chain(band(&low, &high)).collect());
            if shape == Shape::Bay {
                for (ring, z) in [(low, 0.0), (high, z)] {
                    builder.bow([ring[0], ring[1]], Point3::new(0.0, y, z), [0.8, 0.6]);
                }
            }
        }
        Shape::Spacer | Shape::Sleeve => {
            let (corners, outer, inner) = if shape == Shape::Spacer { (5, 1.0, 0.5) } else { (9, 3.0, 2.9984) };
            let outline = outline(corners, 1.0, random);
            let rings = [(outer, 0.0), (outer, height), (inner, height), (inner, 0.0)]
                .map(|(scale, z)| builder.ring(&outline, scale, z));
            builder.tube(&rings);
        }
        Shape::Spike => {
            let outline = outline(3, 1.0, random);
            let [low, high] = [(1.0, 0.0), (0.0012, 3.0 * height)].map(|(scale, z)| builder.ring(&outline, scale, z));
            builder.volumes.push([[0, 2, 1], [3, 4, 5]].into_iter().chain(band(&low, &high)).collect());
        }
        Shape::Hollow | Shape::Filled | Shape::Pored => {
            let outline = outline(4, 1.0, random);
            builder.prism(&outline, 1.0, &[-height, height]);
            builder.prism(&outline, 0.5, &[-3.0, 4.0]);
            builder.hollow_out();
            if shape == Shape::Filled {
                builder.prism(&outline, 0.35, &[-1.5, 2.5]);
            } else if shape == Shape::Pored {
                builder.prism(&outline, 0.003, &[5.5, 5.6]);
                builder.hollow_out();
            }
        }
        Shape::Bowed => builder.bowed_wedge(0.0, 2.0 * height, random),
        Shape::SquareBead => {
            builder.octahedron(0.6, [height + 1.0, -height], random);
            for (point, [x, y]) in builder.points.iter_mut().zip([[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]]) {
                *point = Point3::new(x, y, 0.0).unit() * point.length();
            }
            builder.normals = builder.points.iter().map(|point| point.unit()).enumerate().collect();
        }
        Shape::BowedPair => {
            builder.bowed_wedge(-1.5 * height - 6.0, 1.5 * height, random);
            builder.bowed_wedge(0.0, 2.0 * height, random);
        }
        Shape::Bead | Shape::Ridged => {
            let top = builder.octahedron(0.6, [height + 1.0, -height], random);
            // No part of a normal is then 0.
            let tilt =
                Transform3::turn(1, 2, random.between(0.3, 0.6)).then(Transform3::turn(2, 0, random.between(0.3, 0.6)));
            builder.points.iter_mut().for_each(|point| *point = tilt.apply(*point));
            builder.normals = builder.points.iter().map(|point| point.unit()).enumerate().collect();
            if shape == Shape::Ridged {
                builder.bow([0, top], Point3::default(), [0.6, 0.7]);
            }
        }
        Shape::Dome | Shape::Lid => {
            let (scale, rise, lean) = if shape == Shape::Dome { (0.8, 0.5, 0.1) } else { (8.5, 0.5, 0.005) };
            let top = builder.octahedron(scale, [rise * height, -scale * height], random);
            let [x, y] = [(); 2].map(|()| lean * random.signed(0.5, 1.0));
            builder.normals.push((top, Point3::new(x, y, 1.0).unit()));
        }
        Shape::Tyre => tyre(&mut builder, random),
        Shape::Studded => {
            builder.prism(&outline(260, 1.0, random), 50.0, &[0.0, 2.0 * height]);
            // The wall's triangles follow those of the caps.
            (0..22).for_each(|stud| builder.stud(520 + 23 * stud));
        }
    }
    builder
}

pub(super) fn draw(shape: Shape, random: &mut Random) -> Object {
    let Builder { points, volumes, mut edges, normals } = solids(shape, random);
    let offset = [(); 3].map(|()| if shape == Shape::Block { 0.0 } else { random.signed(2.0, 5.0) });
    let mut numbers: Vec<usize> = (0..points.len()).collect();
    // A large mesh keeps neighbours together, as real ones do, and so packs as well as they do.
    if shape != Shape::Tyre {
        random.shuffle(&mut numbers);
    }
    if shape == Shape::Studded {
        // A curved edge and a straight one, whose numbers read alike when they are run together.
        for (point, number) in [(edges[0].ends[0], 1), (edges[0].ends[1], 112), (100, 11), (101, 12)] {
            let holder = numbers.iter().position(|&given| given == number).expect("there are hundreds");
            numbers.swap(point, holder);
        }
    }
    let mut vertices = vec![Vertex::default(); points.len()];
    for (&point, &number) in points.iter().zip(&numbers) {
        vertices[number].at = snapped3(point + offset.into());
    }
    for (point, normal) in normals {
        vertices[numbers[point]].normal = Some(snapped3(normal));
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

//! The bodies of a jumble. All have as many vertices, and each has or lacks everything else by chance.

use std::f64::consts::TAU;

use cutcert_geometry::{Point, Point3};

use super::looks::{line, surface};
use crate::random::{Random, snapped3};
use crate::xml3d::blocks::somewhere;
use crate::xml3d::design::{Body, Face, Model, Polyline};

/// The vertices are a ring of so many, then the tip above it and the tip below.
const RING: usize = 5;
const TOP: usize = RING;
const BOTTOM: usize = RING + 1;

pub(super) fn bodies(model: &Model, random: &mut Random) -> Vec<Body> {
    // Bodies that touch give their common edge twice.
    let start = somewhere(random);
    let shared_edge = [0.0, 5.0, 12.0].map(|along| snapped3(start + Point3::new(along, 0.0, 0.0)));
    (0..random.whole(1, 3)).map(|_| double_pyramid(model, &shared_edge, random)).collect()
}

fn double_pyramid(model: &Model, shared_edge: &[Point3], random: &mut Random) -> Body {
    let centre = somewhere(random);
    let mut offsets: Vec<Point3> = (0..RING)
        .map(|i| Point::polar(TAU * i as f64 / RING as f64) * random.between(12.0, 16.0))
        .map(|at| Point3::new(at.x, at.y, 0.0))
        .collect();
    offsets.extend([1.0, -1.0].map(|side| Point3::new(0.0, 0.0, side * random.between(9.0, 20.0))));
    let positions: Vec<Point3> = offsets.iter().map(|&offset| snapped3(centre + offset)).collect();
    let has_normals = random.coin();
    let unit = |offset: &Point3| <[f64; 3]>::from(offset.unit()).map(|part| (part * 1e6).round() / 1e6 + 0.0).into();
    let mappings = [(); 3].map(|()| channel(random));
    let channels: Vec<Vec<Vec<f64>>> = (0..random.whole(0, 3)).map(|_| random.pick(&mappings)).collect();
    let used: Vec<usize> = (0..channels.len()).filter(|&number| !channels[number].is_empty()).collect();

    let mut face_sets = Vec::new();
    for mut face in faces(random) {
        if face_sets.is_empty() || random.coin() {
            face_sets.push((surface(model, &used, random), Vec::new()));
        }
        face.surface = surface(model, &used, random);
        face_sets.last_mut().expect("one was just made").1.push(face);
    }
    let detail = |random: &mut Random| {
        let mut coarse = faces(random).split_off(random.whole(0, 1));
        coarse.iter_mut().for_each(|face| face.surface = surface(model, &used, random));
        coarse
    };
    let mut accuracies = vec![0.0, 2.0, 2.0, 12.5];
    random.shuffle(&mut accuracies);
    let details = accuracies[..random.whole(0, 2)].iter().map(|&accuracy| (accuracy, detail(random))).collect();
    let rim = [&positions[..RING], &positions[..1]].concat();
    let edges = [shared_edge.to_vec(), rim, vec![positions[TOP], positions[0], positions[BOTTOM]]];
    let edge_set = |random: &mut Random| {
        let polyline = |random: &mut Random| Polyline { points: random.pick(&edges), line: line(random) };
        (line(random), (0..random.whole(1, 2)).map(|_| polyline(random)).collect())
    };
    Body {
        normals: offsets.iter().filter(|_| has_normals).map(unit).collect(),
        surface: surface(model, &used, random),
        line: line(random),
        edge_sets: (0..random.whole(0, 2)).map(|_| edge_set(random)).collect(),
        positions,
        channels,
        face_sets,
        details,
    }
}

/// Of one or two dimensions, or left out. Some are all 0.
fn channel(random: &mut Random) -> Vec<Vec<f64>> {
    let dimensions = random.whole(0, 2);
    let values: &[f64] = if random.whole(0, 3) == 0 { &[0.0] } else { &[0.0, 1.0, -0.25, 0.375, 0.812, 3.5] };
    let value = |random: &mut Random| random.pick(values);
    let all = (0..RING + 2).map(|_| (0..dimensions).map(|_| value(random)).collect());
    all.filter(|_| dimensions > 0).collect()
}

/// The upper cone and the lower, each as a closed fan, or as a fan, a strip and a triangle in up to three faces.
fn faces(random: &mut Random) -> Vec<Face> {
    let mut all = Vec::new();
    for tip in [TOP, BOTTOM] {
        let mut ring: Vec<usize> = (0..RING).collect();
        if tip == BOTTOM {
            ring.reverse();
        }
        ring.rotate_left(random.whole(0, RING - 1));
        if random.coin() {
            all.push(Face { fans: vec![[&[tip], &ring[..], &ring[..1]].concat()], ..Face::default() });
            continue;
        }
        let mut face = Face { fans: vec![vec![tip, ring[0], ring[1], ring[2]]], ..Face::default() };
        all.extend(random.coin().then(|| std::mem::take(&mut face)));
        face.strips.push(vec![ring[2], ring[3], tip, ring[4]]);
        all.extend(random.coin().then(|| std::mem::take(&mut face)));
        face.triangles.push([ring[4], ring[0], tip]);
        all.push(face);
    }
    random.shuffle(&mut all);
    all
}

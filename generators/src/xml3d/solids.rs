//! Bodies: tapered prisms over irregular polygons, which no turn or mirror maps onto themselves.

use std::f64::consts::TAU;

use cutcert_geometry::{Point, Point3};

use super::brief::Brief;
use super::design::{Body, Face, Polyline, Surface};
use super::traits::Trait::*;
use crate::random::{Random, rounded, snapped3};

/// A cap as a fan, or as the same triangles one by one.
fn cap(corners: Vec<usize>, as_fan: bool) -> Face {
    if as_fan {
        return Face { fans: vec![corners], ..Face::default() };
    }
    Face { triangles: corners[1..].windows(2).map(|pair| [corners[0], pair[0], pair[1]]).collect(), ..Face::default() }
}

/// The wall over vertices that alternate between the top and the bottom.
fn wall(brief: &Brief<'_>, sides: usize) -> Face {
    let ring: Vec<usize> = (0..2 * sides).chain([0, 1]).collect();
    let mut face = Face::default();
    if brief.has(Stitched) {
        face.strips = vec![[&ring[..4], &[3, 2], &ring[2..]].concat()];
    } else if brief.has(SeveralStrips) {
        // The first has an odd number of triangles, so a reader that carries the turn over goes wrong.
        face.strips = vec![ring[..5].to_vec(), ring[4..].to_vec(), vec![4, 3, 5]];
    } else if brief.has(Strips) {
        face.strips = vec![ring];
    } else {
        face.triangles = ring.windows(4).step_by(2).flat_map(|v| [[v[0], v[1], v[2]], [v[2], v[1], v[3]]]).collect();
    }
    face
}

fn merged(faces: Vec<Face>) -> Face {
    faces.into_iter().fold(Face::default(), |mut all, face| {
        all.triangles.extend(face.triangles);
        all.strips.extend(face.strips);
        all.fans.extend(face.fans);
        all
    })
}

fn prism(brief: &Brief<'_>, random: &mut Random) -> Body {
    let sides = Some(random.whole(5, 7)).filter(|_| !brief.has(Tiny)).unwrap_or(4);
    let (radius, height, taper) = (random.between(15.0, 30.0), random.between(15.0, 40.0), random.between(0.6, 0.85));
    let centre = Point3::from([(); 3].map(|()| random.signed(10.0, 70.0)));
    let rays: Vec<Point> =
        (0..sides).map(|i| Point::polar((i as f64 + random.between(-0.2, 0.2)) * TAU / sides as f64)).collect();
    let at = |ray: &Point, size: f64, z: f64| snapped3(centre + Point3::new(ray.x * size, ray.y * size, z));
    let top: Vec<Point3> = rays.iter().map(|ray| at(ray, radius * taper, height)).collect();
    let bottom: Vec<Point3> = rays.iter().map(|ray| at(ray, radius, 0.0)).collect();
    let positions: Vec<Point3> =
        top.iter().zip(&bottom).flat_map(|(a, b)| [*a, *b]).chain(top.clone()).chain(bottom.clone()).collect();
    let outwards = rays.iter().flat_map(|ray| [Point3::new(ray.x, ray.y, 0.0); 2]);
    let normals = outwards.chain([1.0, -1.0].into_iter().flat_map(|z| vec![Point3::new(0.0, 0.0, z); sides]));
    let sign = if brief.has(OpposedNormals) { -1.0 } else { 1.0 };
    let normals = normals
        .map(|normal| <[f64; 3]>::from(normal * sign).map(|part| (part * 1e6).round() / 1e6 + 0.0).into())
        .filter(|_| !brief.has(NoNormals))
        .collect();

    let (lid, base) = (
        cap((2 * sides..3 * sides).collect(), brief.has(Fans)),
        cap((3 * sides..4 * sides).rev().collect(), brief.has(Fans) && !brief.has(Mixed)),
    );
    let sets = match (
        brief.has_any(&[SeveralSets, SetColor, Stacked]),
        brief.has_any(&[SeveralFaces, FaceColor, EveryFace, Layers, Stacked]),
    ) {
        (true, true) => vec![vec![wall(brief, sides), lid], vec![base]],
        (true, false) => vec![vec![merged(vec![wall(brief, sides), lid])], vec![base]],
        (false, true) => vec![vec![wall(brief, sides), lid, base]],
        (false, false) => vec![vec![merged(vec![wall(brief, sides), lid, base])]],
    };
    let face_sets = sets.into_iter().map(|faces| (Surface::default(), faces)).collect();
    let mut body = Body { positions, normals, face_sets, ..Body::default() };
    if brief.has(Details) {
        // Three triangles, or every second side; both lie on the body's own corners.
        let coarse = Face {
            strips: vec![(0..sides).step_by(2).flat_map(|i| [2 * i, 2 * i + 1]).chain([0, 1]).collect()],
            ..Face::default()
        };
        let rough = vec![cap(vec![0, 1, 3, 5], true), cap(vec![0, 2, 4], false)];
        body.details = vec![(rounded(radius * 2.0), rough), (rounded(radius * 0.8), vec![coarse])];
    }
    if brief.has_any(&[Polylines, BodyLine, SetLine, OwnLine, Words, ThickLine, Extremes]) {
        let line = |points: Vec<Point3>| Polyline { points, line: None };
        let rims = vec![line([&top[..], &top[..1]].concat()), line([&bottom[..], &bottom[..1]].concat())];
        body.edge_sets = vec![(None, rims), (None, vec![line(vec![top[0], bottom[0]])])];
    }
    if brief.has_any(&[Channels, ChannelGaps, Applied, Layers, Stacked, Words]) {
        let mut channel =
            |size| (0..4 * sides).map(|_| (0..size).map(|_| random.between(-1.0, 2.0)).collect()).collect();
        body.channels = vec![channel(2), channel(1)];
    }
    if brief.has(ChannelGaps) {
        body.channels = [Vec::new(), Vec::new(), body.channels[1].clone(), Vec::new(), body.channels[0].clone()].into();
    }
    if brief.has(Scattered) {
        scatter(&mut body, random);
    }
    body
}

/// Puts the vertices in a random order, with some among them that no triangle uses.
fn scatter(body: &mut Body, random: &mut Random) {
    let count = body.positions.len();
    let mut order: Vec<usize> = (0..count + 3).collect();
    random.shuffle(&mut order);
    fn reordered<T: Clone>(values: &[T], order: &[usize]) -> Vec<T> {
        order.iter().filter_map(|&old| values.get(old).or(values.first())).cloned().collect()
    }
    body.positions.extend([(); 3].map(|()| Point3::from([(); 3].map(|()| random.signed(150.0, 200.0)))));
    // Programs give such a vertex a normal of no length.
    body.normals.extend(vec![Point3::default(); 3.min(body.normals.len())]);
    (body.positions, body.normals) = (reordered(&body.positions, &order), reordered(&body.normals, &order));
    for channel in &mut body.channels {
        *channel = reordered(channel, &order);
    }
    let details = body.details.iter_mut().map(|(_, faces)| faces);
    for face in body.face_sets.iter_mut().map(|(_, faces)| faces).chain(details).flatten() {
        let runs = face.strips.iter_mut().chain(&mut face.fans).flatten();
        for index in face.triangles.iter_mut().flatten().chain(runs) {
            *index = order.iter().position(|old| old == index).expect("every vertex has a new place");
        }
    }
}

/// The edges as one body, then each face as one, without texture coordinates.
fn taken_apart(body: Body) -> Vec<Body> {
    let Body { positions, normals, face_sets, edge_sets, .. } = body;
    let alone = |face: Face| Body {
        positions: positions.clone(),
        normals: normals.clone(),
        face_sets: vec![(Surface::default(), vec![face])],
        ..Body::default()
    };
    let edges = (!edge_sets.is_empty()).then(|| Body { edge_sets, ..Body::default() });
    edges.into_iter().chain(face_sets.into_iter().flat_map(|(_, faces)| faces).map(alone)).collect()
}

/// The bodies of the representation called `name`.
pub(super) fn bodies(brief: &Brief<'_>, name: &str) -> Vec<Body> {
    let count = 1 + usize::from(brief.has_any(&[SeveralBodies, BareBodies]));
    let mut bodies: Vec<Body> = (0..count).map(|i| prism(brief, &mut brief.random(&format!("{name} {i}")))).collect();
    if brief.has(BodyPerFace) {
        bodies = bodies.into_iter().flat_map(taken_apart).collect();
    }
    bodies.extend(brief.has(Wire).then(|| wire(&mut brief.random(name))));
    bodies
}

/// A body of one edge, with no vertex buffer.
fn wire(random: &mut Random) -> Body {
    let points = (0..3).map(|_| Point3::from([(); 3].map(|()| random.signed(10.0, 90.0)))).collect();
    Body { edge_sets: vec![(None, vec![Polyline { points, line: None }])], ..Body::default() }
}

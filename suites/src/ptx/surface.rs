//! The surface of a design, within 0.01 mm. It shares no code with the reader's.

use std::f64::consts::{PI, TAU};

use cutcert_generators::ptx::design::Shape;
use cutcert_geometry::{Mesh, Point, Point3};

const CHORD_ERROR: f64 = 0.005;

/// Where the centre of an arc of positive radius is.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Centre {
    #[default]
    Left,
    Right,
    Above,
    Below,
}

/// How a reader takes what the guide leaves open. The default is cutcert's way.
#[derive(Clone, Copy, Default)]
pub(super) struct Way {
    pub centre: Centre,
    /// Whether an arc whose chord is upright lies on the other side.
    pub flips_upright_arcs: bool,
    /// Of a revolution that ends off the axis.
    pub leaves_the_end_open: bool,
    /// Whether a step along the axis gives triangles without area.
    pub keeps_the_axis: bool,
}

/// The profile of a revolution, as z and distance, or that of an extrusion. A primitive has none.
fn profile(shape: &Shape, way: Way) -> Vec<Point> {
    let mut points = vec![Point::default()];
    match shape {
        Shape::Revolution { steps } => {
            let mut z = 0.0;
            for step in steps {
                z += step.height;
                follow(&mut points, Point::new(z, step.width), step.radius, way);
            }
            points.extend((!way.leaves_the_end_open).then_some(Point::new(z, 0.0)));
        }
        Shape::Extrusion { start, steps, .. } => {
            points[0] = start.unwrap_or_default();
            for step in steps {
                follow(&mut points, step.to, step.radius, way);
            }
        }
        Shape::Cylinder { .. }
        | Shape::Cone { .. }
        | Shape::Rhombo { .. }
        | Shape::Box { .. }
        | Shape::Sphere { .. } => {}
    }
    points
}

fn twice_the_area(ring: &[Point]) -> f64 {
    (0..ring.len()).map(|i| ring[i].cross(ring[(i + 1) % ring.len()])).sum()
}

/// Whether the profile still runs the right way round an area.
pub(super) fn is_sound(shape: &Shape, way: Way) -> bool {
    let sense = if matches!(shape, Shape::Revolution { .. }) { -1.0 } else { 1.0 };
    sense * twice_the_area(&profile(shape, way)) > 1e-9
}

pub(super) fn of(shape: &Shape, way: Way) -> Mesh {
    let points = |pairs: &[[f64; 2]]| pairs.iter().map(|&pair| Point::from(pair)).collect::<Vec<_>>();
    let lathe = |profile: &[Point]| lathe(profile, way.keeps_the_axis);
    match *shape {
        Shape::Revolution { ref steps } if steps.iter().all(|step| step.height <= 0.0) => {
            lathe(&Vec::from_iter(profile(shape, way).into_iter().rev()))
        }
        Shape::Revolution { .. } => lathe(&profile(shape, way)),
        Shape::Extrusion { height, .. } => prism(profile(shape, way), height),
        Shape::Cylinder { height, radius } => {
            lathe(&points(&[[0.0, 0.0], [0.0, radius], [height, radius], [height, 0.0]]))
        }
        Shape::Cone { height, radius } => lathe(&points(&[[0.0, 0.0], [0.0, radius], [height, 0.0]])),
        Shape::Rhombo { diagonals, height } => {
            let [x, y] = diagonals.map(|diagonal| diagonal / 2.0);
            prism(points(&[[x, 0.0], [0.0, y], [-x, 0.0], [0.0, -y]]), height)
        }
        Shape::Box { sides: [x, y, z] } => prism(points(&[[0.0, 0.0], [x, 0.0], [x, y], [0.0, y]]), z),
        Shape::Sphere { radius } => {
            let mut profile = vec![Point::new(-radius, 0.0)];
            follow(&mut profile, Point::new(radius, 0.0), Some(-radius), Way::default());
            lathe(&profile)
        }
    }
}

/// An even number of chords that follow an arc over `angle`.
fn chords(radius: f64, angle: f64) -> usize {
    2 * (angle.abs() * (radius.abs() / (8.0 * CHORD_ERROR)).sqrt().max(2.5) / 2.0).ceil() as usize
}

fn follow(points: &mut Vec<Point>, to: Point, radius: Option<f64>, way: Way) {
    if let Some((radius, &from)) = radius.zip(points.last()) {
        let chord = to - from;
        let is_reversed = match way.centre {
            Centre::Left => false,
            Centre::Right => true,
            Centre::Above => chord.x < 0.0,
            Centre::Below => chord.x > 0.0,
        } != (way.flips_upright_arcs && chord.x == 0.0);
        let left = if is_reversed { -radius.signum() } else { radius.signum() };
        let depth = (radius * radius - chord.dot(chord) / 4.0).max(0.0).sqrt();
        let middle = from.lerp(to, 0.5) + chord.unit().left() * (left * depth);
        let angle = left * if depth == 0.0 { PI } else { (from - middle).angle_to(to - middle).abs() };
        let count = chords(radius, angle);
        points.extend((1..count).map(|i| middle + (from - middle).turned(angle * i as f64 / count as f64)));
    }
    points.push(to);
}

/// Turns a profile of z and distance about Z.
fn lathe(profile: &[Point], keeps_the_axis: bool) -> Mesh {
    let count = chords(profile.iter().fold(0.0, |widest, point| point.y.max(widest)), TAU).next_multiple_of(4);
    let mut mesh = Mesh::default();
    for point in profile {
        let around = (0..count).map(|i| Point::polar(TAU * i as f64 / count as f64) * point.y);
        mesh.vertices.extend(around.map(|at| Point3::new(at.x, at.y, point.x)));
    }
    for (ring, pair) in profile.windows(2).enumerate().filter(|(_, pair)| pair[0] != pair[1]) {
        for i in 0..count {
            let (a, b) = (ring * count + i, ring * count + (i + 1) % count);
            mesh.triangles.extend((pair[0].y != 0.0 || keeps_the_axis).then_some([a, b, a + count]));
            mesh.triangles.extend((pair[1].y != 0.0).then_some([b, b + count, a + count]));
        }
    }
    mesh
}

fn prism(mut outline: Vec<Point>, height: f64) -> Mesh {
    outline.dedup();
    if outline.len() > 1 && outline.first() == outline.last() {
        outline.pop();
    }
    let count = outline.len();
    if twice_the_area(&outline) < 0.0 {
        outline.reverse();
    }
    let vertices = [0.0, height].into_iter().flat_map(|z| outline.iter().map(move |at| Point3::new(at.x, at.y, z)));
    let caps = ears(&outline).into_iter().flat_map(|[a, b, c]| [[c, b, a], [a + count, b + count, c + count]]);
    let walls =
        (0..count).map(|a| (a, (a + 1) % count)).flat_map(|(a, b)| [[a, b, b + count], [a, b + count, a + count]]);
    Mesh { vertices: vertices.collect(), triangles: caps.chain(walls).collect() }
}

/// Triangles that cover a counter-clockwise outline, by clipping ears.
fn ears(outline: &[Point]) -> Vec<[usize; 3]> {
    let (mut left, mut triangles): (Vec<usize>, _) = ((0..outline.len()).collect(), Vec::new());
    let mut by_x = left.clone();
    by_x.sort_by(|&a, &b| outline[a].x.total_cmp(&outline[b].x));
    let (mut next, mut is_clipped) = (0, vec![false; outline.len()]);
    while left.len() > 2 {
        let count = left.len();
        let corners = |i: usize| [i, i + 1, i + 2].map(|k| left[k % count]);
        let is_ear = |&i: &usize| {
            let [a, b, c] = corners(i).map(|index| outline[index]);
            let covers = |at: Point| [(a, b), (b, c), (c, a)].iter().all(|&(p, q)| (q - p).cross(at - p) >= -1e-12);
            let first = by_x.partition_point(|&index| outline[index].x < a.x.min(b.x).min(c.x));
            let end = by_x.partition_point(|&index| outline[index].x <= a.x.max(b.x).max(c.x));
            let mut others = by_x[first..end].iter().filter(|&&index| !is_clipped[index]).map(|&index| outline[index]);
            (b - a).cross(c - b) > 1e-12 && !others.any(|at| ![a, b, c].contains(&at) && covers(at))
        };
        // In a thin band the only ears are at its ends, so the search spreads both ways from the last one.
        let mut near_the_last = (0..=count / 2).flat_map(|away| [next + away, next + 2 * count - away - 1]);
        let Some(ear) = near_the_last.find(is_ear) else { break };
        triangles.push(corners(ear));
        next = (ear + 1) % count;
        is_clipped[left.remove(next)] = true;
    }
    triangles
}

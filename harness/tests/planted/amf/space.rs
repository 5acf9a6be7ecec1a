//! Vectors, frames and curved triangles.

pub type Vector = [f64; 3];

pub fn mix(a: Vector, p: f64, b: Vector, q: f64) -> Vector {
    [a[0] * p + b[0] * q, a[1] * p + b[1] * q, a[2] * p + b[2] * q]
}

pub fn sub(a: Vector, b: Vector) -> Vector {
    mix(a, 1.0, b, -1.0)
}

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

pub fn norm(a: Vector) -> f64 {
    dot(a, a).sqrt()
}

fn sized(a: Vector, length: f64) -> Vector {
    mix(a, length / norm(a).max(1e-300), a, 0.0)
}

pub fn rotate(mut point: Vector, axis: usize, radians: f64) -> Vector {
    let (i, j, (sin, cos)) = ((axis + 1) % 3, (axis + 2) % 3, radians.sin_cos());
    (point[i], point[j]) = (point[i] * cos - point[j] * sin, point[i] * sin + point[j] * cos);
    point
}

/// The solid angle under which a triangle is seen from `point`.
pub fn solid_angle(corners: [Vector; 3], point: Vector) -> f64 {
    let [a, b, c] = corners.map(|corner| sized(sub(corner, point), 1.0));
    2.0 * dot(a, cross(b, c)).atan2(1.0 + dot(a, b) + dot(b, c) + dot(c, a))
}

/// The images of the origin and of the three axes.
#[derive(Clone, Copy)]
pub struct Frame {
    pub origin: Vector,
    pub axes: [Vector; 3],
}

impl Frame {
    pub fn turn(self, vector: Vector) -> Vector {
        mix(mix(self.axes[0], vector[0], self.axes[1], vector[1]), 1.0, self.axes[2], vector[2])
    }

    pub fn apply(self, point: Vector) -> Vector {
        mix(self.origin, 1.0, self.turn(point), 1.0)
    }

    pub fn within(self, outer: Self) -> Self {
        Self { origin: outer.apply(self.origin), axes: self.axes.map(|axis| outer.turn(axis)) }
    }
}

pub const UNMOVED: Frame = Frame { origin: [0.0; 3], axes: [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]] };

/// The weights of the corners at the foot of `point` in a triangle's plane.
pub fn weights([a, b, c]: [Vector; 3], point: Vector) -> Vector {
    let normal = cross(sub(b, a), sub(c, a));
    [(b, c), (c, a), (a, b)].map(|(p, q)| dot(cross(sub(p, point), sub(q, point)), normal) / dot(normal, normal))
}

pub fn is_on([a, b, c]: [Vector; 3], point: Vector, slack: f64) -> bool {
    dot(sub(point, a), sized(cross(sub(b, a), sub(c, a)), 1.0)).abs() < slack
        && weights([a, b, c], point).iter().all(|&weight| weight >= -1e-6)
}

/// What A.3 leaves open.
#[derive(Clone, Copy)]
pub struct Curving {
    pub depth: u32,
    pub has_plain_means: bool,
    pub halves_tangents: bool,
    pub recomputes_tangents: bool,
}

/// The tangents at the ends of an edge.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Unknown,
    /// From an `edge`, or from a longer side that had one.
    Given([Vector; 2]),
    Inherited([Vector; 2]),
}

/// Splits a triangle. `sides` run from each corner to the next.
pub fn subdivide(
    points: [Vector; 3],
    normals: [Option<Vector>; 3],
    sides: [Side; 3],
    (level, curving): (u32, Curving),
    out: &mut Vec<[Vector; 3]>,
) {
    if level == curving.depth {
        return out.push(points);
    }
    let chord = |i: usize| sub(points[(i + 1) % 3], points[i]);
    let tangents = [0, 1, 2].map(|i| {
        let derived = |end: usize| normals[end % 3].map_or(chord(i), |normal| cross(cross(normal, chord(i)), normal));
        let (known, is_halved) = match sides[i] {
            Side::Inherited(_) if curving.recomputes_tangents => ([derived(i), derived(i + 1)], false),
            Side::Given(known) | Side::Inherited(known) => (known, level > 0 && curving.halves_tangents),
            Side::Unknown => ([derived(i), derived(i + 1)], false),
        };
        known.map(|tangent| sized(tangent, if is_halved { norm(tangent) / 2.0 } else { norm(chord(i)) }))
    });
    let normals = [0, 1, 2].map(|i| sized(normals[i].unwrap_or(cross(tangents[(i + 2) % 3][1], tangents[i][0])), 1.0));
    let middle =
        [0, 1, 2].map(|i| mix(mix(points[i], 1.0, chord(i), 0.5), 1.0, sub(tangents[i][0], tangents[i][1]), 0.125));
    let along = [0, 1, 2].map(|i| mix(chord(i), 1.5, mix(tangents[i][0], 1.0, tangents[i][1], 1.0), -0.25));
    let up = [0, 1, 2].map(|i| {
        let mean = mix(normals[i], 1.0, normals[(i + 1) % 3], 1.0);
        Some(if curving.has_plain_means { mean } else { cross(cross(along[i], mean), along[i]) })
    });
    let half = |i: usize, ends| if let Side::Given(_) = sides[i] { Side::Given(ends) } else { Side::Inherited(ends) };
    for (i, last) in [(0, 2), (1, 0), (2, 1)] {
        subdivide(
            [points[i], middle[i], middle[last]],
            [Some(normals[i]), up[i], up[last]],
            [half(i, [tangents[i][0], along[i]]), Side::Unknown, half(last, [along[last], tangents[last][1]])],
            (level + 1, curving),
            out,
        );
    }
    subdivide(middle, up, [Side::Unknown; 3], (level + 1, curving), out);
}

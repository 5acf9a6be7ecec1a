//! Vectors, and curved triangles.

pub type Vector = [f64; 3];

pub fn mix(a: Vector, p: f64, b: Vector, q: f64) -> Vector {
    [0, 1, 2].map(|i| a[i] * p + b[i] * q)
}

pub fn sub(a: Vector, b: Vector) -> Vector {
    mix(a, 1.0, b, -1.0)
}

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn cross(a: Vector, b: Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| a[i] * b[j] - a[j] * b[i])
}

pub fn norm(a: Vector) -> f64 {
    dot(a, a).sqrt()
}

fn sized(a: Vector, length: f64) -> Vector {
    let factor = length / norm(a).max(1e-300);
    a.map(|along| along * factor)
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

/// The weights of the corners, if `point` is on the triangle.
pub fn weights([a, b, c]: [Vector; 3], point: Vector, slack: f64) -> Option<Vector> {
    let normal = cross(sub(b, a), sub(c, a));
    let weights =
        [(b, c), (c, a), (a, b)].map(|(p, q)| dot(cross(sub(p, point), sub(q, point)), normal) / dot(normal, normal));
    (dot(sub(point, a), sized(normal, 1.0)).abs() < slack && weights.iter().all(|&weight| weight >= 0.0))
        .then_some(weights)
}

/// Splits a triangle. `given` holds the tangents of the edge from each corner to the next.
pub fn subdivide(
    points: [Vector; 3],
    normals: [Option<Vector>; 3],
    given: [Option<[Vector; 2]>; 3],
    (depth, is_plain): (u32, bool),
    out: &mut Vec<[Vector; 3]>,
) {
    if depth == 0 {
        return out.push(points);
    }
    let chord = |i: usize| sub(points[(i + 1) % 3], points[i]);
    let tangents = [0, 1, 2].map(|i| {
        let derived = |end: usize| normals[end % 3].map_or(chord(i), |normal| cross(cross(normal, chord(i)), normal));
        given[i].unwrap_or([derived(i), derived(i + 1)]).map(|tangent| sized(tangent, norm(chord(i))))
    });
    let normals = [0, 1, 2].map(|i| sized(normals[i].unwrap_or(cross(tangents[(i + 2) % 3][1], tangents[i][0])), 1.0));
    let middle =
        [0, 1, 2].map(|i| mix(mix(points[i], 1.0, chord(i), 0.5), 1.0, sub(tangents[i][0], tangents[i][1]), 0.125));
    let along = [0, 1, 2].map(|i| mix(chord(i), 1.5, mix(tangents[i][0], 1.0, tangents[i][1], 1.0), -0.25));
    let up = [0, 1, 2].map(|i| {
        let mean = mix(normals[i], 1.0, normals[(i + 1) % 3], 1.0);
        Some(if is_plain { mean } else { cross(cross(along[i], mean), along[i]) })
    });
    for (i, last) in [(0, 2), (1, 0), (2, 1)] {
        let edges = [Some([tangents[i][0], along[i]]), None, Some([along[last], tangents[last][1]])];
        subdivide(
            [points[i], middle[i], middle[last]],
            [Some(normals[i]), up[i], up[last]],
            edges,
            (depth - 1, is_plain),
            out,
        );
    }
    subdivide(middle, up, [None; 3], (depth - 1, is_plain), out);
}

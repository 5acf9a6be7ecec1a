//! Points as pairs of numbers.

pub type Xy = [f64; 2];

pub fn plus(a: Xy, b: Xy) -> Xy {
    [a[0] + b[0], a[1] + b[1]]
}

pub fn minus(a: Xy, b: Xy) -> Xy {
    [a[0] - b[0], a[1] - b[1]]
}

pub fn scaled(a: Xy, by: f64) -> Xy {
    [a[0] * by, a[1] * by]
}

pub fn distance(a: Xy, b: Xy) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

pub fn cross(a: Xy, b: Xy) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

/// The product of two complex numbers.
pub fn times(a: Xy, b: Xy) -> Xy {
    [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]]
}

/// Their quotient.
pub fn over(a: Xy, b: Xy) -> Xy {
    scaled(times(a, [b[0], -b[1]]), (b[0] * b[0] + b[1] * b[1]).recip())
}

pub fn direction(from: Xy, to: Xy) -> Xy {
    scaled(minus(to, from), distance(from, to).recip())
}

pub fn distance_to_segment(point: Xy, [from, to]: [Xy; 2]) -> f64 {
    let share = if from == to { 0.0 } else { over(minus(point, from), minus(to, from))[0].clamp(0.0, 1.0) };
    distance(point, plus(from, scaled(minus(to, from), share)))
}

pub fn reflected(point: Xy, [from, to]: [Xy; 2]) -> Xy {
    let [along, aside] = over(minus(point, from), minus(to, from));
    plus(from, times([along, -aside], minus(to, from)))
}

/// The centre of the circle through three points, the angle of the first, and the sweep to the last.
pub fn circle([a, b, c]: [Xy; 3]) -> (Xy, f64, f64) {
    let (u, v) = (minus(b, a), minus(c, a));
    let (uu, vv, turn) = (u[0] * u[0] + u[1] * u[1], v[0] * v[0] + v[1] * v[1], 2.0 * cross(u, v));
    let centre = [a[0] + (v[1] * uu - u[1] * vv) / turn, a[1] + (u[0] * vv - v[0] * uu) / turn];
    let angle = |point: Xy| (point[1] - centre[1]).atan2(point[0] - centre[0]);
    (centre, angle(a), turn.signum() * (turn.signum() * (angle(c) - angle(a))).rem_euclid(std::f64::consts::TAU))
}

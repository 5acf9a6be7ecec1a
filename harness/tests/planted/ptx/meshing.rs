//! Triangles from profiles. Caps are cut into upright strips, unlike those of the reference and the suite.

use std::f64::consts::{PI, TAU};

pub type Flat = [f64; 2];
pub type Triangle = [[f64; 3]; 3];

fn chord_count(radius: f64, angle: f64, quirk: &str) -> usize {
    let error = if quirk == "coarse" { 0.02 } else { 0.008 };
    let step = 2.0 * (1.0 - error / radius).max(0.7).acos();
    let most = match quirk {
        "at most 256 sectors" => 256,
        "at most 48 sectors" => 48,
        _ => usize::MAX,
    };
    ((angle.abs() / step).ceil() as usize).min(most)
}

/// Continues `points` to `to`, along an arc if there is a radius.
pub fn advance(points: &mut Vec<Flat>, to: Flat, radius: Option<f64>, quirk: &str) -> Result<(), String> {
    let from = points[points.len() - 1];
    if let Some(signed) = radius {
        let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
        let half = dx.hypot(dy) / 2.0;
        let is_short = if quirk == "refuses half circles" { signed.abs() <= half } else { signed.abs() < half };
        if half == 0.0 || is_short && quirk != "stretches impossible arcs" {
            return Err("no such arc".to_owned());
        }
        let left = match quirk {
            "ignores the sign" => 1.0,
            "centre to the right" => -signed.signum(),
            "centre above" => signed.signum() * dx.signum(),
            "centre below" => -signed.signum() * dx.signum(),
            _ => signed.signum(),
        };
        let radius = signed.abs().max(half);
        let half_angle =
            if quirk == "takes the longer arc" { PI - (half / radius).asin() } else { (half / radius).asin() };
        let towards_centre = dy.atan2(dx) + left * (PI / 2.0 - half_angle);
        let centre = [from[0] + radius * towards_centre.cos(), from[1] + radius * towards_centre.sin()];
        let is_a_chord = quirk == "arcs are chords"
            || quirk == "flat arcs are chords" && half_angle < 0.01
            || quirk == "small arcs are chords" && half < 0.5;
        let count = if is_a_chord { 1 } else { chord_count(radius, 2.0 * half_angle, quirk) };
        for i in 1..count {
            let angle = towards_centre + PI + left * 2.0 * half_angle * i as f64 / count as f64;
            points.push([centre[0] + radius * angle.cos(), centre[1] + radius * angle.sin()]);
        }
    }
    points.push(to);
    Ok(())
}

/// `profile` holds z and the distance from the axis.
pub fn turn(profile: &[Flat], quirk: &str) -> Vec<Triangle> {
    let widest = profile.iter().map(|at| at[1]).fold(0.0, f64::max);
    let count = if quirk == "twelve sectors" { 12 } else { chord_count(widest, TAU, quirk) };
    let at = |[z, r]: Flat, i: usize| {
        let (sin, cos) = (TAU * (i % count) as f64 / count as f64).sin_cos();
        if quirk == "turns about y" { [r * sin, z, r * cos] } else { [r * cos, r * sin, z] }
    };
    let is_kept = |[p, q, r]: &Triangle| p != q && q != r && r != p || quirk == "keeps triangles without area";
    let mut triangles = Vec::new();
    for pair in profile.windows(2) {
        for i in 0..count {
            let [a, b, c, d] = [at(pair[0], i), at(pair[0], i + 1), at(pair[1], i + 1), at(pair[1], i)];
            triangles.extend([[a, b, c], [a, c, d]].into_iter().filter(is_kept));
        }
    }
    triangles
}

pub fn extrude(outline: &[Flat], bottom: f64, top: f64, quirk: &str) -> Vec<Triangle> {
    let sides: Vec<(Flat, Flat)> = outline.iter().copied().zip(outline.iter().copied().cycle().skip(1)).collect();
    let cap = match quirk {
        "no caps" => Vec::new(),
        "fans the caps" => sides.iter().map(|&(a, b)| [outline[0], a, b]).collect(),
        _ => strips(&sides),
    };
    let lift = |[x, y]: Flat, z: f64| [x, y, z];
    let mut triangles = Vec::new();
    for [a, b, c] in cap {
        triangles.extend([[a, b, c].map(|at| lift(at, top)), [a, c, b].map(|at| lift(at, bottom))]);
    }
    for (a, b) in sides.into_iter().filter(|(a, b)| a != b) {
        triangles.push([lift(a, bottom), lift(b, bottom), lift(b, top)]);
        triangles.push([lift(a, bottom), lift(b, top), lift(a, top)]);
    }
    triangles
}

fn strips(sides: &[(Flat, Flat)]) -> Vec<[Flat; 3]> {
    let mut cuts: Vec<f64> = sides.iter().map(|side| side.0[0]).collect();
    cuts.sort_by(f64::total_cmp);
    let mut triangles = Vec::new();
    for (left, right) in cuts.windows(2).map(|pair| (pair[0], pair[1])).filter(|(left, right)| right - left > 1e-9) {
        let spanning = sides.iter().filter(|(a, b)| a[0].min(b[0]) <= left && right <= a[0].max(b[0]));
        let ends =
            |(a, b): &(Flat, Flat)| [left, right].map(|x| [x, a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0])]);
        let mut levels: Vec<[Flat; 2]> = spanning.map(ends).collect();
        levels.sort_by(|a, b| (a[0][1] + a[1][1]).total_cmp(&(b[0][1] + b[1][1])));
        for pair in levels.chunks_exact(2) {
            triangles.extend([[pair[0][0], pair[0][1], pair[1][1]], [pair[0][0], pair[1][1], pair[1][0]]]);
        }
    }
    triangles
}

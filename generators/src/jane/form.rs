//! Something shaped like a last, and samplings of it.

use std::f64::consts::{PI, TAU};

use cutcert_geometry::{Point, Point3};

use super::design::{Ring, Sampling};
use super::traits::Trait;
use super::wish::Wish;
use crate::random::{Random, rounded, snapped3};

/// Cross-sections from heel to toe, in size 41: the centre's sideways shift, the half width, the sole and the top.
const SECTIONS: [[f64; 4]; 9] = [
    [0.0, 22.0, 26.0, 84.0],
    [0.0, 31.0, 23.0, 98.0],
    [1.0, 33.0, 19.0, 100.0],
    [3.0, 34.0, 13.0, 86.0],
    [3.0, 39.0, 5.0, 64.0],
    [1.0, 46.0, 0.0, 46.0],
    [-2.0, 44.0, 1.0, 35.0],
    [-5.0, 36.0, 5.0, 29.0],
    [-8.0, 20.0, 11.0, 26.0],
];

/// The true surface of one last.
pub(super) struct Form {
    pub length: f64,
    pub girth: f64,
    /// How far the rings lean out of their planes.
    pub slant: f64,
    /// Where the sole would meet the back of the heel.
    pub origin: Point3,
}

impl Form {
    /// The point a fraction `along` from heel to toe, and `around` radians from the side.
    pub fn point(&self, along: f64, around: f64) -> Point3 {
        let position = along * (SECTIONS.len() - 1) as f64;
        let i = (position as usize).min(SECTIONS.len() - 2);
        let [shift, half_width, sole, top] =
            [0, 1, 2, 3].map(|k| SECTIONS[i][k] + (SECTIONS[i + 1][k] - SECTIONS[i][k]) * (position - i as f64));
        let Point { x: cos, y: sin } = Point::polar(around);
        // Flat underneath, and narrowing towards the top.
        let (across, up) = (cos * (1.0 - 0.3 * sin), if sin < 0.0 { -libm::cbrt(-sin) } else { sin });
        let rounding = libm::cbrt(libm::sin(PI * along).max(0.0).sqrt());
        let (x, y) = (shift + half_width * across * rounding, (sole + top) / 2.0 + (top - sole) / 2.0 * up * rounding);
        self.origin + Point3::new(x * self.girth, y * self.girth, self.length * along + self.slant * up * rounding)
    }

    /// An open sampling as a scanner gives it. Its surfaces follow each other ring by ring, as in Appendix E.
    pub fn scan(&self, id: &str, rings: usize, around: usize) -> Sampling {
        let ring = |ring: usize| {
            let along = 0.02 + 0.96 * ring as f64 / (rings - 1) as f64;
            let surface = if along < 0.3 {
                "top"
            } else if along < 0.7 {
                "upper"
            } else {
                "bottom"
            };
            let point = |i: usize| (snapped3(self.point(along, TAU * i as f64 / around as f64)), surface.to_owned());
            Ring { id: (ring + 1).to_string(), points: (0..around).map(point).collect(), start: 0 }
        };
        let point_ids = (1..=around).map(|i| i.to_string()).collect();
        Sampling { id: id.to_owned(), error: 25.0, point_ids, rings: (0..rings).map(ring).collect() }
    }

    pub fn sampling(&self, id: &str, rings: usize, around: usize, wish: Wish<'_>, random: &mut Random) -> Sampling {
        // Closer together at the ends, where the surface turns fastest.
        let along = |ring: f64| (1.0 - libm::cos(PI * ring / (rings - 1) as f64)) / 2.0;
        let angle = |i: f64| (TAU * i / around as f64 + 0.2) * if wish.has(Trait::ReversedRings) { -1.0 } else { 1.0 };
        let at = |ring: f64, i: f64| self.point(if ring == (rings - 1) as f64 { 1.0 } else { along(ring) }, angle(i));
        let surface = |ring: usize, i: usize| match Point::polar(angle(i as f64)).y {
            sin if sin < -0.4 => "bottom",
            sin if sin > 0.75 && along(ring as f64) < 0.4 && !wish.has(Trait::NoTop) => "top",
            _ => "upper",
        };
        let ends = usize::from(wish.has(Trait::OpenSurface));
        let ring = |(ring, id): (usize, String)| {
            let is_pole = ring == 0 || ring == rings - 1;
            let pole = at(ring as f64, 0.0).lerp(at(ring as f64, around as f64 / 2.0), 0.5);
            let point = |i: usize| {
                let place = match () {
                    () if is_pole => pole,
                    () if i == 2 && around > 6 && wish.has(Trait::Grooved) => pole.lerp(at(ring as f64, 0.5), 0.6),
                    () => at(ring as f64, i as f64),
                };
                (snapped3(place), surface(ring, i).to_owned())
            };
            Ring {
                id,
                points: (0..around).map(point).collect(),
                start: if wish.has(Trait::RotatedRings) { ring * 3 % around } else { 0 },
            }
        };
        let cells = (0..rings - 1).flat_map(|ring| (0..around).map(move |i| (ring as f64, i as f64)));
        let sag =
            |(ring, i): (f64, f64)| at(ring + 0.5, i + 0.5).distance(at(ring, i + 1.0).lerp(at(ring + 1.0, i), 0.5));
        let mut sampling = Sampling {
            id: id.to_owned(),
            error: rounded(1.5 * cells.map(sag).fold(0.0, f64::max)),
            point_ids: if wish.has(Trait::ShuffledPointIds) {
                random.ids("v", around)
            } else {
                (1..=around).map(|i| i.to_string()).collect()
            },
            rings: (ends..rings - ends).zip(random.ids("r", rings)).map(ring).collect(),
        };
        if wish.has(Trait::Socket) && ends == 0 {
            bore_socket(&mut sampling.rings, angle);
        }
        if wish.has(Trait::ClosedRings) {
            sampling.point_ids.push("end".to_owned());
            sampling.rings.iter_mut().for_each(|ring| ring.points.extend_from_within(..1));
        }
        if wish.has(Trait::ToeFirst) {
            sampling.rings.reverse();
        }
        sampling
    }
}

/// Sinks the first ring, which is one point, to the bottom of a narrow bore. Its triangles are under 0.01 mm².
fn bore_socket(rings: &mut Vec<Ring>, angle: impl Fn(f64) -> f64) {
    const STEPS: u32 = 33;
    let pole = rings.remove(0);
    let ring = |step: u32| {
        // The last is a flat lip round its mouth.
        let radius = [0.0, 0.4, 6.0][usize::from(step > 0) + usize::from(step > STEPS)];
        let depth = 0.06 * f64::from(STEPS.saturating_sub(step));
        let point = |(i, (centre, surface)): (usize, &(Point3, String))| {
            let aside = Point::polar(angle(i as f64)) * radius;
            (snapped3(*centre + Point3::new(aside.x, aside.y, depth)), surface.clone())
        };
        Ring { id: format!("bore{step}"), points: pole.points.iter().enumerate().map(point).collect(), start: 0 }
    };
    rings.splice(..0, (0..=STEPS + 1).map(ring));
}

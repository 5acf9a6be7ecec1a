//! Something shaped like a last, and work paths on it.

use std::f64::consts::{PI, TAU};

use cutcert_geometry::{Point, Point3};

use super::design::{Directed, Frame, Last, LastingPath, Ring, Sampling, Work};
use super::scene::Scene;
use super::traits::{Area, Trait};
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
struct Form {
    length: f64,
    girth: f64,
    /// How far the rings lean out of their planes.
    slant: f64,
}

impl Form {
    /// The point a fraction `along` from heel to toe, and `around` radians from the side.
    fn point(&self, along: f64, around: f64) -> Point3 {
        let position = along * (SECTIONS.len() - 1) as f64;
        let i = (position as usize).min(SECTIONS.len() - 2);
        let [shift, half_width, sole, top] =
            [0, 1, 2, 3].map(|k| SECTIONS[i][k] + (SECTIONS[i + 1][k] - SECTIONS[i][k]) * (position - i as f64));
        let Point { x: cos, y: sin } = Point::polar(around);
        // Flat underneath, and narrowing towards the top.
        let (across, up) = (cos * (1.0 - 0.3 * sin), if sin < 0.0 { -libm::cbrt(-sin) } else { sin });
        let rounding = libm::cbrt(libm::sin(PI * along).max(0.0).sqrt());
        let (x, y) = (shift + half_width * across * rounding, (sole + top) / 2.0 + (top - sole) / 2.0 * up * rounding);
        Point3::new(x * self.girth, y * self.girth, self.length * along + self.slant * up * rounding)
    }

    fn sampling(&self, id: &str, rings: usize, around: usize, wish: Wish<'_>, random: &mut Random) -> Sampling {
        // Closer together at the ends, where the surface turns fastest.
        let along = |ring: f64| (1.0 - libm::cos(PI * ring / (rings - 1) as f64)) / 2.0;
        let angle = |i: f64| (TAU * i / around as f64 + 0.2) * if wish.has(Trait::ReversedRings) { -1.0 } else { 1.0 };
        let at = |ring: f64, i: f64| self.point(if ring == (rings - 1) as f64 { 1.0 } else { along(ring) }, angle(i));
        let surface = |ring: usize, i: usize| match Point::polar(angle(i as f64)).y {
            sin if sin < -0.4 => "bottom",
            sin if sin > 0.75 && along(ring as f64) < 0.4 => "top",
            _ => "upper",
        };
        let ends = usize::from(wish.has(Trait::OpenSurface));
        let ring = |(ring, id): (usize, String)| {
            let is_pole = ring == 0 || ring == rings - 1;
            let pole = at(ring as f64, 0.0).lerp(at(ring as f64, around as f64 / 2.0), 0.5);
            let point = |i: usize| {
                (snapped3(if is_pole { pole } else { at(ring as f64, i as f64) }), surface(ring, i).to_owned())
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
        Sampling {
            id: id.to_owned(),
            error: rounded(1.5 * cells.map(sag).fold(0.0, f64::max)),
            point_ids: if wish.has(Trait::ShuffledPointIds) {
                random.ids("v", around)
            } else {
                (1..=around).map(|i| i.to_string()).collect()
            },
            rings: (ends..rings - ends).zip(random.ids("r", rings)).map(ring).collect(),
        }
    }
}

/// The entry of each size in `3d.xml`, made if need be, with its form and whether it is the size asked for.
fn lasts<'a>(scene: &'a mut Scene, random: &mut Random) -> impl Iterator<Item = (&'a mut Last, Form, bool)> + use<'a> {
    let (sizes, target) = scene.sizes();
    let solid = scene.project.solid.get_or_insert_default();
    if solid.items.is_empty() {
        solid.items = sizes.into_iter().map(|size| Last { size, ..Last::default() }).collect();
    }
    let (length, girth, count) = (random.between(250.0, 270.0), random.between(0.95, 1.05), solid.items.len() as f64);
    let form = move |i: f64| Form { length: length + 24.0 * i / count, girth: girth + 0.06 * i / count, slant: 0.0 };
    solid.items.iter_mut().enumerate().map(move |(i, last)| (last, form(i as f64), i == target))
}

pub(super) fn each_last<'a>(
    scene: &'a mut Scene,
    random: &mut Random,
) -> impl Iterator<Item = (&'a mut Last, bool)> + use<'a> {
    lasts(scene, random).map(|(last, _, is_target)| (last, is_target))
}

pub(super) fn frame(reference: &str, wish: Wish<'_>, random: &mut Random) -> Frame {
    let mut angle = |wanted| if wish.has(wanted) { random.signed(20.0, 70.0) } else { 0.0 };
    let angles = [
        angle(Trait::Alpha),
        angle(Trait::Beta),
        if wish.has(Trait::HalfTurnGamma) { 180.0 } else { angle(Trait::Gamma) },
    ];
    Frame { reference: reference.to_owned(), angles, offset: [0; 3].map(|_| random.signed(10.0, 90.0)).into() }
}

pub(super) fn draw_samplings(scene: &mut Scene, wish: Wish<'_>, random: &mut Random) {
    let ids = wish.ids("scan", if wish.has(Trait::SeveralSamplings) || wish.count() >= 3 { 3 } else { 1 }, random);
    let target = wish.target(ids.len(), random);
    let framed = [Trait::Alpha, Trait::Beta, Trait::Gamma, Trait::HalfTurnGamma].iter().any(|&angle| wish.has(angle));
    let (mut stream, is_asked) = (random.fork(), scene.area == Area::Lasts);
    for (last, mut form, is_target) in lasts(scene, random) {
        form.slant = if wish.has(Trait::SlantedRings) { 2.5 } else { 0.0 };
        for (i, id) in ids.iter().enumerate().take(if is_target || wish.count() <= 3 { 3 } else { 1 }) {
            let (rings, around) = if wish.has(Trait::Tiny) || !is_target || !is_asked {
                (5 + i, 4 + i)
            } else {
                (11 + 2 * i, 12 + 2 * i)
            };
            last.samplings.push(form.sampling(id, rings, around, wish, &mut stream));
        }
        if wish.has(Trait::Extremes) {
            let first = &last.samplings[0];
            let rings = first.rings[1..3]
                .iter()
                .map(|ring| Ring { points: ring.points[..2].to_vec(), start: 0, id: ring.id.clone() })
                .collect();
            last.samplings.push(Sampling {
                id: "patch".into(),
                error: 0.0,
                point_ids: first.point_ids[..2].to_vec(),
                rings,
            });
        }
        // A frame that is not asked for must not be applied either.
        if framed || !wish.has(Trait::Bare) && !wish.has(Trait::Tiny) {
            last.frames = vec![
                frame("gripper", Wish(&[Trait::Alpha, Trait::Beta]), &mut stream),
                frame("anchorage", wish, &mut stream),
            ];
            last.frames.truncate(if framed { 2 } else { 1 });
        }
        if wish.has(Trait::Descriptions) {
            last.descriptions =
                vec![("name".into(), format!("Forma {}", stream.whole(100, 999))), ("toe".into(), "mandorla".into())];
        }
    }
    if is_asked {
        (scene.request.item, scene.request.frame) = (Some(ids[target].clone()), framed.then(|| "anchorage".to_owned()));
    }
}

pub(super) fn draw_works(scene: &mut Scene, wish: Wish<'_>, random: &mut Random) {
    let combinations: Vec<String> =
        scene.project.materials.iter().flat_map(|part| &part.items).map(|item| item.id.clone()).collect();
    let target = wish.target(combinations.len(), random);
    let (wanted, other) = (&combinations[target], &combinations[(target + 1) % combinations.len()]);
    let heel = wish.0.iter().find_map(|asked| if let Trait::HeelLabel(label) = asked { Some(*label) } else { None });
    let mut stream = random.fork();
    for (last, form, _) in lasts(scene, random) {
        let works = [
            ("card", vec!["bottom", "side"]),
            ("nail", ["left", "right"].into_iter().chain(heel).collect()),
            ("glue", vec!["fore", "left"]),
        ];
        for ((action, labels), id) in
            works.into_iter().zip(stream.ids("W", 3)).take(if wish.has(Trait::Tiny) && heel.is_none() { 1 } else { 3 })
        {
            // Path ids repeat from work to work, and the combination asked for is not always listed first.
            let path = |(i, label): (usize, &&str)| {
                let allowed = match (i + action.len() + usize::from(action == "nail")) % 3 {
                    _ if wish.has(Trait::NoWork) && wanted != other => vec![other],
                    _ if wanted == other || Some(*label) == heel => vec![wanted],
                    1 => vec![other, wanted],
                    2 => vec![other],
                    _ => vec![wanted],
                };
                let count = if wish.has(Trait::Tiny) || wish.has(Trait::Extremes) { 1 } else { stream.whole(4, 7) };
                let point = |k: usize| Directed {
                    at: snapped3(form.point(0.15 + 0.1 * k as f64, if i % 2 == 0 { -0.5 } else { PI + 0.5 })),
                    theta: stream.between(-170.0, 170.0),
                    phi: stream.between(-80.0, 80.0),
                    extent: if action == "glue" { 0.0 } else { stream.between(6.0, 15.0) },
                };
                let points = (0..count).map(point).collect();
                LastingPath {
                    id: (i + 1).to_string(),
                    label: (*label).to_owned(),
                    combinations: allowed.into_iter().cloned().collect(),
                    points,
                }
            };
            let paths = labels
                .iter()
                .enumerate()
                .take(if wish.has(Trait::Extremes) && heel.is_none() { 1 } else { 3 })
                .map(path)
                .collect();
            last.works.push(Work { id, action: action.to_owned(), paths });
        }
    }
    if scene.area == Area::Lasting {
        scene.request.item = Some(wanted.clone());
    }
}

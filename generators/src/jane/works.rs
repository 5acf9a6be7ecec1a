//! Work paths on a last.

use std::f64::consts::{PI, TAU};

use super::design::{Directed, LastingPath, Work};
use super::form::Form;
use super::lasts::lasts;
use super::scene::Scene;
use super::traits::{Area, Trait};
use super::wish::Wish;
use crate::random::{Random, snapped3};

pub(super) fn draw(scene: &mut Scene, wish: Wish<'_>, random: &mut Random) {
    let combinations: Vec<String> =
        scene.project.materials.iter().flat_map(|part| &part.items).map(|item| item.id.clone()).collect();
    let target = wish.target(combinations.len(), random);
    let (wanted, other) = (&combinations[target], &combinations[(target + 1) % combinations.len()]);
    let heel = wish.find(|asked| if let Trait::HeelLabel(label) = asked { Some(label) } else { None });
    let mut stream = random.fork();
    for (last, form, is_target) in lasts(scene, random) {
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
                    _ if wish.has(Trait::Crowd) && is_target => combinations.iter().collect(),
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
        if wish.has(Trait::OddWorkPaths) {
            last.works.extend(odd_works(&form, wanted, &mut stream));
        }
        if wish.has(Trait::LargeWorks) {
            last.works.extend(large_works(&form, wanted, &mut stream));
        }
    }
    if scene.area == Area::Lasting {
        scene.request.item = Some(wanted.clone());
    }
}

/// A path of `count` points round the sole.
fn round_the_sole(id: usize, count: usize, form: &Form, combination: &str, random: &mut Random) -> LastingPath {
    let point = |k: usize| {
        let turn = TAU * k as f64 / count as f64;
        Directed {
            at: snapped3(form.point(0.5 + 0.45 * libm::cos(turn), 1.5 * PI + libm::sin(turn))),
            theta: random.between(181.0, 359.0),
            phi: random.between(91.0, 179.0),
            extent: random.between(6.0, 15.0),
        }
    };
    let (label, combinations) = ("bottom".to_owned(), vec![combination.to_owned()]);
    LastingPath { id: id.to_string(), label, combinations, points: (0..count).map(point).collect() }
}

fn carding(id: &str, paths: Vec<LastingPath>) -> Work {
    Work { id: id.to_owned(), action: "card".to_owned(), paths }
}

fn odd_works(form: &Form, combination: &str, random: &mut Random) -> [Work; 2] {
    let [mut closed, mut turning, single] =
        [(3, 5), (1, 4), (2, 1)].map(|(id, count)| round_the_sole(id, count, form, combination, random));
    closed.points.push(closed.points[0].clone());
    closed.combinations.extend_from_within(..);
    // The tool turns on the spot.
    turning.points[2] = Directed { at: turning.points[1].at, theta: 0.0, phi: 0.0, extent: 0.0 };
    (turning.points[0].theta, turning.points[3].theta) = (0.0, 180.0);
    [carding("rough", vec![closed, turning]), carding("fine", vec![single])]
}

fn large_works(form: &Form, combination: &str, random: &mut Random) -> Vec<Work> {
    let mut path = |id, count| round_the_sole(id, count, form, combination, random);
    let mut works: Vec<Work> = (0..16).map(|i| carding(&format!("pass {i}"), vec![path(1, 2)])).collect();
    works.push(carding("finish", (1..=66).map(|id| path(id, if id == 66 { 4100 } else { 2 })).collect()));
    works
}

//! The lasts of a project, with their samplings and coordinate systems.

use cutcert_geometry::Point3;

use super::design::{Frame, Last, Ring, Sampling};
use super::form::Form;
use super::scene::Scene;
use super::traits::{Area, Trait};
use super::wish::Wish;
use crate::random::Random;

/// The entry of each size in `3d.xml`, made if need be, with its form and whether it is the size asked for.
pub(super) fn lasts<'a>(
    scene: &'a mut Scene,
    random: &mut Random,
) -> impl Iterator<Item = (&'a mut Last, Form, bool)> + use<'a> {
    let (sizes, target) = scene.sizes();
    let solid = scene.project.solid.get_or_insert_default();
    if solid.items.is_empty() {
        solid.items = sizes.into_iter().map(|size| Last { size, ..Last::default() }).collect();
    }
    let (length, girth, count) = (random.between(250.0, 270.0), random.between(0.95, 1.05), solid.items.len() as f64);
    // Each coordinate then has both signs.
    let origin = Point3::new(0.0, -random.between(15.0, 35.0), -random.between(80.0, 160.0));
    let form =
        move |i: f64| Form { length: length + 24.0 * i / count, girth: girth + 0.06 * i / count, slant: 0.0, origin };
    solid.items.iter_mut().enumerate().map(move |(i, last)| (last, form(i as f64), i == target))
}

pub(super) fn frame(reference: &str, wish: Wish<'_>, random: &mut Random) -> Frame {
    let mut angle = |wanted| if wish.has(wanted) { random.signed(20.0, 70.0) } else { 0.0 };
    let mut angles = [
        angle(Trait::Alpha),
        angle(Trait::Beta),
        if wish.has(Trait::HalfTurnGamma) { 180.0 } else { angle(Trait::Gamma) },
    ];
    if wish.has(Trait::RightAngles) {
        (angles[0], angles[1]) = (random.pick(&[90.0, 270.0, -90.0]), random.pick(&[90.0, -90.0]));
    } else if wish.has(Trait::WideAngles) {
        (angles[0], angles[1]) = (random.between(200.0, 340.0), random.signed(110.0, 160.0));
    } else if wish.has(Trait::SlightAngles) {
        (angles[0], angles[1]) = (random.signed(0.3, 0.45), random.signed(0.3, 0.45));
        let offset = Point3::new(0.0, random.signed(0.3, 0.45), random.signed(1100.0, 1300.0));
        return Frame { reference: reference.to_owned(), angles, offset };
    }
    Frame { reference: reference.to_owned(), angles, offset: [0; 3].map(|_| random.signed(10.0, 90.0)).into() }
}

pub(super) fn draw_samplings(scene: &mut Scene, wish: Wish<'_>, random: &mut Random) {
    let count = match () {
        () if wish.has(Trait::Crowd) => 18,
        () if wish.has(Trait::SeveralSamplings) || wish.count() >= 3 => 3,
        () => 1,
    };
    let ids = wish.ids("scan", count, random);
    let target = wish.target(ids.len(), random);
    let turns = [
        Trait::Alpha,
        Trait::Beta,
        Trait::Gamma,
        Trait::HalfTurnGamma,
        Trait::RightAngles,
        Trait::WideAngles,
        Trait::SlightAngles,
    ];
    let framed = !wish.among(&turns).is_empty();
    let scan = wish.find(|asked| if let Trait::Scan(rings, around) = asked { Some((rings, around)) } else { None });
    let (mut stream, is_asked) = (random.fork(), scene.area == Area::Lasts);
    for (last, mut form, is_target) in lasts(scene, random) {
        form.slant = if wish.has(Trait::SlantedRings) { 2.5 } else { 0.0 };
        for (i, id) in ids.iter().enumerate().take(if is_target || wish.count() <= 3 { count } else { 1 }) {
            let (rings, around) = if wish.has(Trait::Tiny) || !is_target || !is_asked {
                (5 + i, 4 + i)
            } else {
                (11 + 2 * i, 12 + 2 * i)
            };
            last.samplings.push(match scan {
                Some((rings, around)) => form.scan(id, rings, around),
                None => form.sampling(id, rings, around, wish, &mut stream),
            });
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
                frame("scanner", Wish(&[]), &mut stream),
            ];
            last.frames.truncate(if framed { 3 } else { 1 });
            if wish.has(Trait::Crowd) && is_target {
                last.frames.splice(..0, (0..15).map(|i| frame(&format!("station {i}"), Wish(&[]), &mut stream)));
            }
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

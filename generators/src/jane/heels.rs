//! Heels, and probes close to the borders of what takes a nail.

use std::f64::consts::PI;

use cutcert_geometry::{Point, Point3};

use super::design::{Cone, Directed, Heel, NailArea};
use super::lasts;
use super::scene::Scene;
use super::traits::{Area, Trait};
use super::wish::Wish;
use crate::random::{Random, snapped, snapped3};

/// How far every probe stays from every border, in millimetres, so that rounding cannot decide.
const CLEARANCE: f64 = 0.2;

impl Heel {
    /// Points on both sides of every border.
    pub fn probes(&self) -> Vec<Point3> {
        probes_for(self, 16, &mut Random::new(0, "probes"))
    }

    /// The outline of one area's volume at a height. `None` above and below the heel, and beyond a vertex.
    pub fn section(&self, area: usize, z: f64) -> Option<Vec<Point>> {
        let (mut outline, mut base) = (self.areas[area].outline.clone(), 0.0);
        for cone in self.cones.iter().filter(|cone| cone.height > 0.0 && z >= 0.0) {
            let (apex, top) = (cone.apexes[area], base + cone.height);
            let towards_apex = (z.min(top) - base) / (apex.z - base);
            if towards_apex >= 1.0 {
                return None;
            }
            outline.iter_mut().for_each(|corner| *corner = corner.lerp(Point::new(apex.x, apex.y), towards_apex));
            if z <= top {
                return Some(outline);
            }
            base = top;
        }
        None
    }
}

pub(super) fn draw(scene: &mut Scene, wish: Wish<'_>, random: &mut Random) {
    let (mut stream, mut probes) = (random.fork(), Vec::new());
    for (last, _, is_target) in lasts::lasts(scene, random) {
        let heel = heel(wish, wish.has(Trait::Extremes) && !is_target, &mut stream);
        if is_target {
            probes = probes_for(&heel, if wish.has(Trait::Tiny) { 1 } else { 4 }, &mut stream);
        }
        last.heel = Some(heel);
    }
    if scene.area == Area::Heels {
        scene.request.probes = probes;
    }
}

/// A horseshoe with a hollow breast, which makes it concave.
fn seat(radius: f64, corners: u32) -> Vec<Point> {
    let back = (0..=corners).map(|i| Point::polar(PI / 2.0 + PI * f64::from(i) / f64::from(corners)) * radius);
    back.chain([[1.0, -0.95], [0.55, 0.1], [1.05, 0.9]].map(|corner| Point::from(corner) * radius))
        .map(snapped)
        .collect()
}

fn block(centre: Point, half: Point) -> Vec<Point> {
    [[-1.0, -1.0], [-1.0, 1.0], [1.0, 1.0], [1.0, -1.0]]
        .map(|[x, y]| snapped(centre + Point::new(x * half.x, y * half.y)))
        .to_vec()
}

fn areas(radius: f64, wish: Wish<'_>, extreme: bool, random: &mut Random) -> Vec<NailArea> {
    let corners = match () {
        () if wish.has(Trait::LargeHeel) => 256,
        () if wish.has(Trait::Tiny) => 2,
        () => 8,
    };
    let mut shapes = vec![(true, seat(radius, corners))];
    if wish.has(Trait::LargeHeel) {
        let screw =
            |i: u32| block(Point::new(-5.0, 0.0) + Point::polar(0.69 * f64::from(i)) * 14.0, Point::new(2.5, 2.5));
        shapes.extend((0..9).map(|i| (false, screw(i))));
    }
    if wish.has(Trait::ForbiddenAreas) || wish.has(Trait::AllowedOverForbidden) {
        // It comes first or last, and overlaps the border.
        let shank =
            (false, block(Point::new(12.0, random.between(-3.0, 3.0)), Point::new(20.0, random.between(5.0, 8.0))));
        shapes.insert(usize::from(wish.has(Trait::AllowedOverForbidden) || random.coin()), shank);
    }
    if wish.has(Trait::AllowedOverForbidden) {
        // One lies across it, and one wholly within it.
        shapes.push((true, block(Point::new(2.0, 12.0), Point::new(7.0, 26.0))));
        shapes.push((true, block(Point::new(11.0, 0.0), Point::new(1.5, 1.5))));
    }
    if wish.has(Trait::NoNails) {
        shapes.iter_mut().for_each(|(allowed, _)| *allowed = false);
    }
    if extreme {
        shapes[0].1.truncate(3);
    }
    let ids = random.ids("A", shapes.len());
    shapes.into_iter().zip(ids).map(|((allowed, outline), id)| NailArea { id, allowed, outline }).collect()
}

fn cones(areas: &[NailArea], wish: Wish<'_>, extreme: bool, random: &mut Random) -> Vec<Cone> {
    let (count, lowest, highest) = match () {
        () if wish.has(Trait::LargeHeel) => (10, 4.0, 7.0),
        () if !wish.among(&[Trait::StackedCones, Trait::EmptyCone, Trait::ThinCone]).is_empty() => (3, 14.0, 24.0),
        () => (1, 14.0, 24.0),
    };
    let lean = if wish.has(Trait::LeaningCone) { (12.0, 25.0) } else { (0.0, 2.0) };
    let (mut cones, mut base) = (Vec::new(), 0.0);
    for i in 0..count {
        let is_empty = extreme || wish.has(Trait::EmptyCone) && i == 1;
        let is_thin = wish.has(Trait::ThinCone) && i == 1;
        let height = if is_empty {
            0.0
        } else if is_thin {
            0.03
        } else {
            random.between(lowest, highest)
        };
        let apex = |area: &NailArea| {
            let is_pointed = wish.has(Trait::PointedCone) || wish.has(Trait::ConicalHole) && !area.allowed;
            let rise = match () {
                () if is_thin => 0.125,
                () if i == count - 1 && wish.has(Trait::WideningCone) => -random.between(35.0, 60.0),
                () if i == count - 1 && is_pointed && !is_empty => random.between(0.5, 0.6) * height,
                () if wish.has(Trait::FarVertex) => {
                    return snapped3(Point3::new(random.signed(2000.0, 3000.0), 0.0, base + 10_000.0));
                }
                () => random.between(55.0, 80.0),
            };
            snapped3(Point3::new(random.signed(lean.0, lean.1), random.signed(lean.0, lean.1), base + rise))
        };
        cones.push(Cone { height, apexes: areas.iter().map(apex).collect() });
        base += height;
    }
    cones
}

fn heel(wish: Wish<'_>, extreme: bool, random: &mut Random) -> Heel {
    let insole = areas(random.between(30.0, 33.0), wish, extreme, random);
    let areas = areas(random.between(25.0, 28.0), wish, extreme, random);
    let cones = cones(&areas, wish, extreme, random);
    let profile = |(id, nails): (String, usize)| {
        let nail = |i: usize| {
            let at = Point::polar(PI / 2.0 + 2.0 * PI * i as f64 / nails as f64) * 14.0;
            let (theta, phi, extent) = match i % 4 {
                1 => (random.between(190.0, 350.0), -random.between(95.0, 170.0), random.between(66.0, 90.0)),
                2 => (0.0, 0.0, random.between(2.0, 6.0)),
                _ => (random.between(-170.0, 170.0), random.between(2.0, 15.0), random.between(12.0, 22.0)),
            };
            Directed { at: snapped3(Point3::new(at.x, at.y, random.signed(1.0, 3.0))), theta, phi, extent }
        };
        (id, (0..nails).map(nail).collect())
    };
    let profiles = match () {
        () if wish.has(Trait::LargeHeel) => (1..=10).map(|i| (format!("set {i}"), 3 * i + 4)).collect(),
        () if wish.has(Trait::NailProfiles) => vec![("four".to_owned(), 4), ("one".to_owned(), 1)],
        () => Vec::new(),
    };
    let profiles = profiles.into_iter().map(profile).collect();
    let glue = wish.has(Trait::GlueOnly) || !wish.has(Trait::NailProfiles) && random.coin();
    let frame = lasts::frame(if wish.has(Trait::SharedFrameName) { "anchorage" } else { "heel" }, wish, random);
    Heel {
        id: random.ids("H", 1).remove(0),
        frame,
        glue,
        nail: !wish.has(Trait::GlueOnly),
        insole,
        areas,
        cones,
        profiles,
    }
}

fn sides(outline: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    outline.iter().copied().zip(outline.iter().copied().cycle().skip(1))
}

/// Pairs of points on both sides of each border at several heights, a few well inside, and some above and below.
fn probes_for(heel: &Heel, pairs: usize, random: &mut Random) -> Vec<Point3> {
    let tops: Vec<f64> =
        (1..=heel.cones.len()).map(|count| heel.cones[..count].iter().map(|cone| cone.height).sum()).collect();
    let total = tops[tops.len() - 1];
    let top_cone = &heel.cones[heel.cones.len() - 1];
    let is_pointed = top_cone.apexes.iter().any(|apex| (total - top_cone.height..total).contains(&apex.z));
    let mut heights: Vec<f64> = tops.iter().map(|top| top - random.between(1.0, 3.0)).chain([0.5]).collect();
    heights.extend(is_pointed.then_some(total - 0.8 * top_cone.height));
    let sections = |z: f64| (0..heel.areas.len()).filter_map(move |area| heel.section(area, z));
    let insole = heel.insole.iter().map(|area| (area.outline.clone(), 0.5));
    let mut probes = Vec::new();
    for (outline, z) in heights.iter().flat_map(|&z| sections(z).map(move |outline| (outline, z))).chain(insole) {
        let mut sides: Vec<_> = sides(&outline).collect();
        random.shuffle(&mut sides);
        for (a, b) in sides.into_iter().take(pairs) {
            let (on, off) = (a.lerp(b, random.between(0.2, 0.8)), (b - a).left().unit() * 0.6);
            probes.extend([on + off, on - off].map(|point| Point3::new(point.x, point.y, z)));
        }
    }
    // The overlaps of the areas, and the hollow of the breast.
    probes.extend(
        [[2.0, 0.0], [2.0, 15.0], [2.0, 36.0], [-15.0, 0.0], [22.0, 10.0]].map(|[x, y]| Point3::new(x, y, 0.5)),
    );
    // A ray from these goes through a corner of the insole.
    let corners = heel.insole.iter().flat_map(|area| area.outline.iter().skip(1).take(2));
    probes.extend(corners.map(|corner| Point3::new(corner.x - 4.0, corner.y, 0.5)));
    if is_pointed {
        probes.extend(top_cone.apexes.iter().map(|apex| Point3::new(apex.x, apex.y, total - 0.5)));
    }
    for (z, outline) in [(total - 0.5, total - 0.5), (total + 0.5, total - 0.5), (-0.5, 0.5)]
        .map(|(z, near)| (z, heel.section(heel.areas.iter().position(|area| area.allowed).unwrap_or(0), near)))
    {
        probes.extend(
            outline
                .map(|outline| outline[1].lerp(outline[outline.len() - 3], 0.25))
                .map(|point| Point3::new(point.x, point.y, z)),
        );
    }
    probes.iter_mut().for_each(|probe| *probe = snapped3(*probe));
    probes.retain(|probe| {
        let mut outlines = sections(probe.z).chain(heel.insole.iter().map(|area| area.outline.clone()));
        outlines.all(|outline| {
            sides(&outline).all(|(a, b)| Point::new(probe.x, probe.y).distance_to_segment(a, b) > CLEARANCE)
        })
    });
    random.shuffle(&mut probes);
    probes
}

//! Points at which to ask for materials and colours. Each has one answer in each way of reading that its case lists.

use std::collections::HashMap;

use cutcert_generators::amf::design::{Design, Object, Triangle};
use cutcert_geometry::{Mesh, Transform3};

use super::findings::{self, Place, Probe};
use super::surface::{self, CURVE_RULES};
use super::ways::Way;

/// How far a probe that is not on a flat triangle is from it, and at least from any other, in millimetres.
const CLEARANCE: f64 = 0.3;

/// How far one is from the middle of a curved triangle, on which the rules for curves differ.
const CURVED_CLEARANCE: f64 = 1.0;

/// The most triangles that are probed.
const MOST: usize = 48;

/// The probed triangles times all triangles stay under this, since a plain reader tries each probe on each triangle.
const MOST_WORK: usize = 24_000;

/// A value that changes by more when its probe is nudged is at a threshold.
const JUMP: f64 = 0.01;

/// A triangle of one copy.
#[derive(Clone, Copy)]
struct Site {
    object: usize,
    placement: Transform3,
    volume: usize,
    triangle: usize,
}

/// Spread over all copies, from the first triangle to the last.
fn sites(design: &Design) -> Vec<Site> {
    let (mut all, mut pieces) = (Vec::new(), 0);
    let copies = surface::copies(design);
    for (copy, &(object, _)) in copies.iter().enumerate() {
        let object = &design.objects[object];
        let is_shared = surface::shared_faces(object);
        for (volume, members) in object.volumes.iter().enumerate() {
            for (position, triangle) in members.triangles.iter().enumerate() {
                let is_curved = surface::curved(object, triangle, CURVE_RULES[0]).is_some();
                pieces += if is_curved { 4_usize.pow(surface::DEPTH) } else { 1 };
                all.extend((!is_shared(triangle)).then_some((copy, volume, position)));
            }
        }
    }
    let count = (MOST_WORK / pieces.max(1)).clamp(2, MOST).min(all.len());
    let site = |i: usize| {
        let (copy, volume, triangle) = all[i * (all.len() - 1) / (count - 1).max(1)];
        Site { object: copies[copy].0, placement: copies[copy].1, volume, triangle }
    };
    (0..count).map(site).collect()
}

/// The weights of the corners to try, the plainest first. A texture is even in some places only.
fn weights_to_try(triangle: &Triangle, turn: usize) -> Vec<[f64; 3]> {
    let plain = [0, 1, 2].map(|corner| if corner == turn / 2 % 3 { 0.6 } else { 0.2 });
    let grid = (3..=17).flat_map(|i| (3..=20 - i).map(move |j| [i, j, 23 - i - j].map(|part| f64::from(part) / 23.0)));
    let mut all: Vec<_> = grid.filter(|_| triangle.texmap.is_some()).collect();
    let first = 37 * turn % all.len().max(1);
    all.rotate_left(first);
    all.insert(0, plain);
    all
}

struct Prober<'a> {
    design: &'a Design,
    listed: &'a [Way],
    beside: &'a [Way],
    /// By object, its surface under each rule for curves.
    shells: HashMap<usize, Vec<Mesh>>,
}

impl Prober<'_> {
    fn is_steady(&self, probe: &Probe) -> bool {
        let agree = |one: Way, other: Way, nudge: f64, slack: f64| {
            let found = findings::at(self.design, probe, one, 0.0).zip(findings::at(self.design, probe, other, nudge));
            // A design that means nothing is reported when its expectation is worked out.
            found.is_none_or(|(one, other)| one.is_like(&other, slack))
        };
        self.listed.iter().all(|&way| agree(way, way, 1.0, JUMP) && agree(way, way, -1.0, JUMP))
            && self.beside.iter().all(|&way| agree(Way::default(), way, 0.0, 1e-6))
    }

    /// Whether a probe that is off the surface is well off it, and on the side that it says.
    fn is_clear(&mut self, probe: &Probe) -> bool {
        let object = &self.design.objects[probe.object];
        let rules = &CURVE_RULES[..if object.is_curved() { CURVE_RULES.len() } else { 1 }];
        let least = if object.is_curved() { 1.5 } else { 0.999 } * CLEARANCE / self.design.unit_mm();
        let shell = |&rule| surface::mesh(object, surface::all_triangles(object), rule, 3);
        self.shells.entry(probe.object).or_insert_with(|| rules.iter().map(shell).collect()).iter().all(|shell| {
            shell.nearest_triangle(probe.local).is_some_and(|(_, distance)| distance >= least)
                && shell.winding_number(probe.local) == i32::from(matches!(probe.place, Place::Inside))
        })
    }

    /// One probe on the triangle and one beside it, or those of them that have a sure answer.
    fn at(&mut self, site: Site, turn: usize) -> Vec<Probe> {
        let design = self.design;
        let object = &design.objects[site.object];
        let triangle = &object.volumes[site.volume].triangles[site.triangle];
        let probe = |local, place| Probe {
            at: site.placement.apply(local),
            local,
            object: site.object,
            volume: site.volume,
            place,
        };
        let [a, b, c] = triangle.corners.map(|corner| object.vertices[corner].at);
        let weighted = |weights: [f64; 3]| a * weights[0] + b * weights[1] + c * weights[2];
        let (on, foot) = match surface::curved(object, triangle, CURVE_RULES[0]) {
            // Only its corners are in the same place under every rule and at every depth.
            Some(curved) => {
                let corner = probe(a, around(object, site.volume, triangle.corners[0]));
                let [p, q, r] = curved.flattened(2).corners().last().unwrap_or([a, b, c]);
                (Some(corner).filter(|corner| self.is_steady(corner)), (p + q + r) * (1.0 / 3.0))
            }
            None => {
                let all = weights_to_try(triangle, turn);
                let on = |&weights: &[f64; 3]| probe(weighted(weights), Place::On(vec![(site.triangle, weights)]));
                (all.iter().map(on).find(|on| self.is_steady(on)), weighted(all[0]))
            }
        };
        let clearance = if object.is_curved() { CURVED_CLEARANCE } else { CLEARANCE };
        let outwards = (b - a).cross(c - a).unit() * (clearance / design.unit_mm());
        let off =
            if turn % 4 == 1 { probe(foot + outwards, Place::Outside) } else { probe(foot - outwards, Place::Inside) };
        on.into_iter().chain(Some(off).filter(|off| self.is_clear(off) && self.is_steady(off))).collect()
    }
}

/// A vertex, as a place on each triangle of the volume that has it.
fn around(object: &Object, volume: usize, vertex: usize) -> Place {
    let triangles = object.volumes[volume].triangles.iter().enumerate();
    let touching = triangles.filter(|(_, triangle)| triangle.corners.contains(&vertex));
    Place::On(touching.map(|(i, triangle)| (i, triangle.corners.map(|corner| f64::from(corner == vertex)))).collect())
}

/// No probe is near a threshold in any of the `listed` ways, and the ways `beside` them change no answer.
pub(super) fn of(design: &Design, listed: &[Way], beside: &[Way]) -> Vec<Probe> {
    let mut prober = Prober { design, listed, beside, shells: HashMap::new() };
    let mut probes: Vec<Probe> =
        sites(design).into_iter().enumerate().flat_map(|(turn, site)| prober.at(site, turn)).collect();
    // Those with one right colour come last, where judged coverage makes its changes. No list is then its own reverse.
    probes.sort_by_cached_key(|probe| {
        let finding = findings::at(design, probe, Way::default(), 0.0);
        (finding.is_some_and(|finding| !finding.has_several_colors()), !matches!(probe.place, Place::Outside))
    });
    probes
}

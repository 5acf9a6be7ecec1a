//! How vertices, triangles and volumes lie in space.

use std::collections::{BTreeMap, BTreeSet};

use cutcert_geometry::{BoxTree, Effort, Exhausted, Facet, Point3};

use super::topology::Shell;
use crate::amf::model::{Model, Object, Volume};
use crate::checker::Checker;
use crate::limit::Limit;

rules! {
    COINCIDENT: Error, Survive, "amf.mesh.coincident-vertices", "7.3",
        "No two vertices of an object have the same coordinates, to within 1e-8 of the unit.";
    INTERSECTION: Error, Survive, "amf.mesh.self-intersection", "7.3", "Triangles of a volume meet only at the edges and vertices that they share.";
    INSIDE_OUT: Error, Survive, "amf.volume.inside-out", "7.1.4", "Seen from outside the material, a triangle's vertices run counter-clockwise.";
    DISCONNECTED: Error, Survive, "amf.volume.disconnected", "7.3", "A volume is one connected region. It may have cavities.";
    OVERLAP: Error, Survive, "amf.volume.overlap", "7.1.3, 7.3", "The volumes of an object do not overlap. They may touch and share faces.";
}

const SAME_PLACE: f64 = 1e-8;

/// How far behind a triangle its material is looked for, as a share of its height.
const JUST_BEHIND: f64 = 1e-6;

/// Far more than ordinary meshes take, with room for fans of thousands of triangles; but never quadratic.
pub(super) fn effort(model: &Model, checker: &Checker) -> Effort {
    let size: usize = model.objects.iter().map(|object| object.body.triangles.len() + object.body.vertices.len()).sum();
    Effort((300 * size as u64).saturating_add(checker.limits.get(Limit::Triangles).saturating_mul(4)))
}

fn check_vertices(model: &Model, object: &Object, effort: &mut Effort, checker: &mut Checker) -> Result<(), Exhausted> {
    let reach = Point3::new(SAME_PLACE, SAME_PLACE, SAME_PLACE);
    let mut twins = BTreeMap::new();
    let searched =
        BoxTree::new((0..).zip(object.vertices.iter().map(|&at| (at, at + reach)))).pairs(effort, |earlier, later| {
            let gap = object.vertices[earlier as usize] - object.vertices[later as usize];
            if <[f64; 3]>::from(gap).iter().all(|along| along.abs() < SAME_PLACE) {
                twins.entry(later).or_insert(earlier);
            }
        });
    for (later, earlier) in twins {
        checker.report(
            &COINCIDENT,
            model.place(object.vertex_offsets[later as usize]),
            format!("vertex {later} is where vertex {earlier} is"),
        );
    }
    searched
}

#[derive(Default)]
struct Contacts {
    /// Triangles, each with an earlier one of its own volume that it meets.
    crossings: BTreeMap<u32, u32>,
    /// Triangles, each with another volume that it enters.
    overlaps: BTreeMap<u32, usize>,
    touching: BTreeSet<u32>,
}

impl Contacts {
    fn joined(mut self, mut other: Self) -> Self {
        self.crossings.append(&mut other.crossings);
        self.overlaps.append(&mut other.overlaps);
        self.touching.append(&mut other.touching);
        self
    }
}

struct Space<'a> {
    object: &'a Object,
    tree: BoxTree,
    /// The volume of each triangle.
    owners: Vec<u32>,
}

impl Space<'_> {
    fn facet(&self, triangle: u32) -> Option<Facet> {
        Facet::new(self.object.corners(triangle as usize))
    }

    fn owner(&self, triangle: u32) -> usize {
        self.owners[triangle as usize] as usize
    }

    /// How often each volume wraps the point just behind a triangle.
    fn windings(&self, triangle: u32, effort: &mut Effort) -> Result<BTreeMap<usize, i32>, Exhausted> {
        let mut windings = BTreeMap::new();
        if let Some(point) = self.facet(triangle).map(|facet| facet.point_behind(JUST_BEHIND)) {
            self.tree.search((point, Point3 { x: f64::INFINITY, ..point }), effort, |other| {
                *windings.entry(self.owner(other)).or_default() +=
                    self.facet(other).map_or(0, |facet| facet.ray_crossing(point));
            })?;
        }
        Ok(windings)
    }
}

pub(super) fn check(
    model: &Model,
    object: &Object,
    shells: &[Vec<Shell>],
    effort: &mut Effort,
    checker: &mut Checker,
) -> Result<(), Exhausted> {
    check_vertices(model, object, effort, checker)?;
    let boxes = (0..object.triangles.len())
        .map(|triangle| (triangle as u32, Point3::bounds(object.corners(triangle)).unwrap_or_default()));
    let owners = (0..).zip(&object.volumes).flat_map(|(number, volume)| volume.triangles.clone().map(move |_| number));
    let space = Space { object, tree: BoxTree::new(boxes), owners: owners.collect() };
    let place = |triangle: u32| model.place(object.triangle_offsets[triangle as usize]);

    // Volumes that touch on a slope cross by as much as binary rounding moves their decimal coordinates.
    let reaches_behind = |one: u32, other: u32| {
        let [p, q, r] = object.corners(other as usize);
        let normal = (q - p).cross(r - p).unit();
        object.corners(one as usize).iter().any(|&at| normal.dot(p - at) > SAME_PLACE)
    };
    // One partner is kept for each triangle, so that a heap of triangles cannot fill the memory.
    let (shares, searched) =
        space.tree.gather_pairs(effort, |Contacts { crossings, overlaps, touching }, earlier, later| {
            let (Some(a), Some(b)) = (space.facet(earlier), space.facet(later)) else { return };
            if space.owner(earlier) == space.owner(later) {
                if a.meets(&b) {
                    crossings.entry(later).or_insert(earlier);
                }
            } else if a.penetrates(&b) && reaches_behind(earlier, later) && reaches_behind(later, earlier) {
                overlaps.entry(later).or_insert(space.owner(earlier));
            } else {
                touching.extend([earlier, later]);
            }
        });
    let Contacts { crossings, mut overlaps, mut touching } =
        shares.into_iter().fold(Contacts::default(), Contacts::joined);
    let mut is_solid: Vec<bool> = shells.iter().map(|shells| !shells.is_empty()).collect();
    // The neighbours of a triangle without area touch across it, and it has been reported.
    let has_sliver = |volume: &Volume| volume.triangles.clone().any(|triangle| space.facet(triangle as u32).is_none());
    let excused: Vec<bool> =
        object.volumes.iter().zip(&is_solid).map(|(volume, &solid)| !solid && has_sliver(volume)).collect();
    for (later, earlier) in crossings.into_iter().filter(|(later, _)| !excused[space.owner(*later)]) {
        let (volume, first) = (space.owner(later), object.volumes[space.owner(later)].triangles.start as u32);
        let message =
            format!("the triangles {} and {} of this volume cut or touch each other", earlier - first, later - first);
        checker.report(&INTERSECTION, place(later), message);
        is_solid[volume] = false;
    }
    searched?;
    for (volume, shells) in shells.iter().enumerate() {
        is_solid[volume] = is_solid[volume] && check_shells(model, &space, volume, shells, effort, checker)?;
    }
    // Where no surfaces cut each other, one volume may still lie in another, or enter it exactly along edges.
    if is_solid.len() > 1 {
        touching.extend(shells.iter().flatten().map(|shell| shell.triangle as u32));
        for triangle in touching.into_iter().filter(|&triangle| is_solid[space.owner(triangle)]) {
            let is_around =
                |&(other, winding): &(usize, i32)| winding != 0 && other != space.owner(triangle) && is_solid[other];
            overlaps.extend(
                space.windings(triangle, effort)?.into_iter().find(is_around).map(|(other, _)| (triangle, other)),
            );
        }
    }
    for (triangle, other) in overlaps {
        let volume = space.owner(triangle);
        checker.report(
            &OVERLAP,
            place(triangle),
            format!("the volumes {} and {} of this object overlap", volume.min(other), volume.max(other)),
        );
    }
    Ok(())
}

/// Whether the shells of a volume have its material behind them.
fn check_shells(
    model: &Model,
    space: &Space<'_>,
    volume: usize,
    shells: &[Shell],
    effort: &mut Effort,
    checker: &mut Checker,
) -> Result<bool, Exhausted> {
    for shell in shells {
        let faces_outwards = match shells {
            [_] => shell.content > 0.0,
            _ => space.windings(shell.triangle as u32, effort)?.get(&volume) == Some(&1),
        };
        if !faces_outwards {
            let place = model.place(space.object.triangle_offsets[shell.triangle]);
            checker.report(&INSIDE_OUT, place, "the closed surface with this triangle faces into the material");
            return Ok(false);
        }
    }
    let pieces = shells.iter().filter(|shell| shell.content > 0.0).count();
    if pieces > 1 {
        let message = format!("the volume is in {pieces} separate pieces; give each a volume of its own");
        checker.report(&DISCONNECTED, model.place(space.object.volumes[volume].offset), message);
    }
    Ok(true)
}

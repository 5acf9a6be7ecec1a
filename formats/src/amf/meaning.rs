//! The parts that a file asks to have built, flat and in their places.

use std::collections::{HashMap, HashSet};

use cutcert_geometry::{Mesh, Transform3};

use super::model::{Model, Object};
use super::parts::{Placed, Solid};
use super::rules::curves;
use super::values::Id;
use super::{graph, probe};
use crate::error::Error;
use crate::limit::Limit;
use crate::limits::Limits;
use crate::observation::NamedMesh;
use crate::request::Request;
use crate::shown::Shown;
use crate::text::quote;

/// How often a curved triangle is split in four (7.2.2).
const DEPTH: u32 = 5;

pub(super) fn show(model: &Model, request: &Request, limits: &Limits) -> Result<Shown, Error> {
    if let Some(area) = request.area.as_deref().filter(|&area| area != "parts") {
        return Err(Error::Request(format!("amf has no area {}; it has `parts`", quote(area))));
    }
    let tops = top_level(model);
    require_modest(model, &tops, limits)?;
    let solids: HashMap<Id, Vec<Solid<'_>>> =
        model.objects.iter().filter_map(|object| Some((object.id?, solids(&object.body)))).collect();
    let (copies, mut shown) = (place(model, &tops), Shown::default());
    for copy in &copies {
        for solid in &solids[&copy.id] {
            shown
                .observation
                .meshes
                .push(NamedMesh::new(&format!("object {}", copy.id), solid.mesh.transformed(copy.outwards)));
        }
    }
    if tops.len() > 1 {
        shown.notes.push(format!("{} things are at the top level; each is left at its own coordinates", tops.len()));
    }
    if !model.metadata.is_empty() {
        shown.observation.set("metadata", model.metadata.clone());
    }
    if model.probing {
        probe::answer(model, &copies, &solids, &request.probes, &mut shown.observation);
    }
    Ok(shown)
}

fn top_level(model: &Model) -> Vec<Id> {
    let used: HashSet<Id> =
        model.constellations.iter().flat_map(|constellation| &constellation.body).map(|link| link.target).collect();
    let ids = model
        .objects
        .iter()
        .map(|object| object.id)
        .chain(model.constellations.iter().map(|constellation| constellation.id));
    ids.flatten().filter(|id| !used.contains(id)).collect()
}

/// Counts the copies, the triangles and the depth, without building any of it.
fn require_modest(model: &Model, tops: &[Id], limits: &Limits) -> Result<(), Error> {
    let of_object = |object: &Object| {
        let pieces = |triangle| if curves::curved(object, triangle).is_some() { 4_u64.pow(DEPTH) } else { 1 };
        [object.volumes.len() as u64, (0..object.triangles.len()).map(pieces).sum(), 0]
    };
    let add = |a: [u64; 3], b: [u64; 3]| [a[0].saturating_add(b[0]), a[1].saturating_add(b[1]), a[2].max(b[2] + 1)];
    let mut sizes: HashMap<Option<Id>, [u64; 3]> =
        model.objects.iter().map(|object| (object.id, of_object(&object.body))).collect();
    for position in graph::leaves_first(&model.constellations, Vec::as_slice).0 {
        let constellation = &model.constellations[position];
        sizes.insert(
            constellation.id,
            constellation.body.iter().map(|link| sizes[&Some(link.target)]).fold([1, 0, 0], add),
        );
    }
    let [copies, triangles, depth] = tops.iter().map(|&id| sizes[&Some(id)]).fold([0; 3], add);
    limits.require(Limit::Instances, copies, || format!("a build of {copies} copies of volumes and constellations"))?;
    limits.require(Limit::Triangles, triangles, || format!("a build of {triangles} triangles"))?;
    limits.require(Limit::Nesting, depth, || "the nesting of constellations".to_owned())
}

fn solids(object: &Object) -> Vec<Solid<'_>> {
    let solid = |volume| {
        let mut solid = Solid { object, volume, mesh: Mesh::default(), origins: Vec::new() };
        let (mesh, mut renumbered) = (&mut solid.mesh, HashMap::new());
        for triangle in solid.volume.triangles.clone() {
            if let Some(curved) = curves::curved(object, triangle) {
                mesh.append(&curved.flattened(DEPTH));
            } else {
                mesh.triangles.push(object.triangles[triangle].map(|vertex| {
                    *renumbered.entry(vertex).or_insert_with(|| {
                        mesh.vertices.push(object.vertices[vertex as usize]);
                        mesh.vertices.len() - 1
                    })
                }));
            }
            solid.origins.resize(mesh.triangles.len(), triangle);
        }
        solid
    };
    object.volumes.iter().filter(|volume| !volume.is_support).map(solid).collect()
}

fn place(model: &Model, tops: &[Id]) -> Vec<Placed> {
    let (outwards, inwards) = (Transform3::scale(model.unit_mm), Transform3::scale(model.unit_mm.recip()));
    let mut pending: Vec<Placed> = tops.iter().rev().map(|&id| Placed { id, outwards, inwards }).collect();
    let (constellations, mut copies) = (graph::positions(&model.constellations), Vec::new());
    while let Some(placed) = pending.pop() {
        match constellations.get(&placed.id) {
            Some(&position) => pending.extend(
                model.constellations[position].body.iter().rev().map(|link| placed.inner(link.target, &link.with)),
            ),
            None => copies.push(placed),
        }
    }
    copies
}

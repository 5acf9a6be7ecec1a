//! Ids are unique, and references lead somewhere and never in a circle.

use std::collections::{HashMap, HashSet};

use crate::amf::graph;
use crate::amf::model::{Defined, Model};
use crate::amf::values::{Id, VOID};
use crate::checker::{Checker, Meaning};

rules! {
    DUPLICATE: Error, Reject, "amf.id.duplicate", "6.4, 7.1.1, 8.1.1",
        "No two materials and no two textures have the same id, nor do any two objects or constellations.";
    VOID_DEFINED: Error, Survive, "amf.id.void", "6.4, 8.1.1", "No material has the id 0, which stands for the void.";
    DANGLING: Error, Reject, "amf.reference.dangling", "Table A.1",
        "Every object, constellation, material and texture that is referred to is in the file.";
    CONSTELLATION_CYCLE: Error, Reject, "amf.constellation.cycle", "11.2", "No constellation contains itself, directly or through others.";
    MATERIAL_CYCLE: Error, Reject, "amf.material.cycle", "Table A.1", "No material is composed of itself, directly or through others.";
}

fn heads<T>(items: &[Defined<T>]) -> Vec<(Option<Id>, u32)> {
    items.iter().map(|item| (item.id, item.offset)).collect()
}

/// Some writers number constellations apart from objects. Where only the constellation itself uses the id that it
/// shares with an object, the object must be meant; so the constellation is reported, and given a spare id.
pub(super) fn rename_namesakes(model: &mut Model, checker: &mut Checker) {
    let (objects, mut uses) = (graph::positions(&model.objects), HashMap::<Id, usize>::new());
    for link in model.constellations.iter().flat_map(|constellation| &constellation.body) {
        *uses.entry(link.target).or_default() += 1;
    }
    let constellations = graph::positions(&model.constellations);
    let is_spare = |id: &Id| ![&objects, &constellations, &uses].iter().any(|taken| taken.contains_key(id));
    for (position, spare) in (0..model.constellations.len()).zip((Id::MIN..).filter(is_spare)) {
        let Defined { id: Some(id), offset, ref body } = model.constellations[position] else { continue };
        if objects.contains_key(&id)
            && body.iter().filter(|link| link.target == id).count() == uses.get(&id).copied().unwrap_or(0)
        {
            checker.report_as(
                Meaning::Clear,
                &DUPLICATE,
                model.place(offset),
                format!("an object has the id {id} too"),
            );
            model.constellations[position].id = Some(spare);
        }
    }
}

pub(super) fn check(model: &Model, checker: &mut Checker) {
    let instances = model
        .constellations
        .iter()
        .flat_map(|constellation| &constellation.body)
        .map(|link| (link.target, link.offset));
    let materials = model.material_uses.clone().into_iter().filter(|(id, _)| *id != VOID);
    let kinds: [(_, _, Vec<(Id, u32)>, _); 3] = [
        (
            "object or constellation",
            [heads(&model.objects), heads(&model.constellations)].concat(),
            instances.collect(),
            Meaning::Unclear,
        ),
        ("material", heads(&model.materials), materials.collect(), model.if_detail_is_faulty()),
        (
            "texture",
            heads(&model.textures),
            model.texture_uses.clone().into_iter().collect(),
            model.if_detail_is_faulty(),
        ),
    ];
    for (kind, defined, uses, meaning) in kinds {
        let mut ids = HashSet::new();
        for (id, offset) in defined {
            if let (false, Some(id)) = (ids.insert(id), id) {
                checker.report_as(meaning, &DUPLICATE, model.place(offset), format!("another {kind} has the id {id}"));
            }
        }
        // Any reference might have meant a definition whose id is faulty.
        for (id, offset) in uses.into_iter().filter(|(id, _)| !ids.contains(&Some(*id)) && !ids.contains(&None)) {
            checker.report_as(meaning, &DANGLING, model.place(offset), format!("there is no {kind} with the id {id}"));
        }
    }
    for material in model.materials.iter().filter(|material| material.id == Some(VOID)) {
        let meaning = Meaning::unclear_if(model.probing && model.material_uses.contains_key(&VOID));
        checker.report_as(
            meaning,
            &VOID_DEFINED,
            model.place(material.offset),
            "the material id 0 is reserved for the void",
        );
    }
    for link in graph::leaves_first(&model.constellations, Vec::as_slice).1 {
        checker.report(
            &CONSTELLATION_CYCLE,
            model.place(link.offset),
            format!("this instance makes constellation {} contain itself", link.target),
        );
    }
    for link in graph::leaves_first(&model.materials, |material| &material.composites).1 {
        let message = format!("this composite makes material {} a part of itself", link.target);
        checker.report_as(model.if_detail_is_faulty(), &MATERIAL_CYCLE, model.place(link.offset), message);
    }
}

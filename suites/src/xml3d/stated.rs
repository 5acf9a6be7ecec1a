//! What a brief states: no more of a design than a writer of its area and level must write.

use cutcert_generators::xml3d::Area;
use cutcert_generators::xml3d::design::{Body, Model};

use super::expect_process::TYPING;

pub(super) fn stated(mut model: Model, area: Area, level: &str) -> Model {
    for shape in &mut model.representations {
        (shape.name, shape.instance_name) = (None, None);
    }
    let is_full = level == "full";
    if area == Area::Structure && is_full {
        return model;
    }
    model.header.retain(|name, _| name == "SchemaVersion");
    match area {
        Area::Structure | Area::Appearance => keep_surfaces(&mut model, is_full),
        Area::Process => keep_processes(&mut model, is_full),
    }
    model
}

fn bodies(model: &mut Model) -> impl Iterator<Item = &mut Body> {
    model.representations.iter_mut().flat_map(|shape| &mut shape.bodies)
}

fn keep_surfaces(model: &mut Model, with_materials: bool) {
    for reference in &mut model.products.references {
        reference.name = None;
    }
    for instance in &mut model.products.instances {
        instance.name = None;
    }
    // Texture coordinates are judged with the whole of their buffer.
    if !with_materials || bodies(model).all(|body| body.channels.is_empty()) {
        for body in bodies(model) {
            (body.normals, body.channels) = Default::default();
        }
    }
    if !with_materials {
        for shape in &mut model.representations {
            shape.bodies.retain(|body| !body.face_sets.is_empty());
        }
        (model.materials, model.images, model.connections) = Default::default();
        for face in bodies(model).flat_map(|body| &mut body.face_sets).flat_map(|(_, faces)| faces) {
            face.surface.layers.clear();
        }
    }
}

fn keep_processes(model: &mut Model, with_additions: bool) {
    model.representations.clear();
    for reference in model.products.references.iter_mut().chain(&mut model.processes.references) {
        reference.representations.clear();
        reference.extensions.retain(|extension| with_additions || extension.kind == TYPING);
        reference.attributes.retain(|_, _| with_additions);
    }
    for instance in model.products.instances.iter_mut().filter(|_| !with_additions) {
        instance.extensions.clear();
    }
}

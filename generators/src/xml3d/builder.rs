//! Adds objects to a product structure, each with an id of its own.

use super::brief::{Brief, placement};
use super::design::{Body, Instance, Matrix, Model, Reference, Representation};
use super::solids;
use super::traits::Trait::*;

pub(super) struct Builder<'a> {
    pub brief: &'a Brief<'a>,
    pub model: &'a mut Model,
    /// How many ids are given out.
    count: usize,
}

impl<'a> Builder<'a> {
    pub fn new(brief: &'a Brief<'a>, model: &'a mut Model) -> Self {
        let products = &model.products;
        let uses: usize = products.references.iter().map(|reference| reference.representations.len()).sum();
        let count = products.references.len() + products.instances.len() + model.representations.len() + uses;
        Self { brief, model, count }
    }

    fn next_id(&mut self) -> String {
        self.count += 1;
        self.brief.id(self.count - 1)
    }

    pub fn reference(&mut self, name: &str) -> usize {
        let reference = Reference { id: self.next_id(), name: self.brief.name(name), ..Reference::default() };
        self.model.products.references.push(reference);
        self.model.products.references.len() - 1
    }

    pub fn instance(&mut self, parent: usize, reference: usize, name: &str) -> usize {
        self.instance_at(parent, reference, name, placement(&mut self.brief.random(name)))
    }

    pub fn instance_at(&mut self, parent: usize, reference: usize, name: &str, matrix: Matrix) -> usize {
        let is_rounded = self.brief.has(SixDecimals);
        let matrix = Some(matrix.map(|cell| if is_rounded { (cell * 1e6).round() / 1e6 } else { cell }));
        let (id, name) = (self.next_id(), self.brief.name(name));
        self.model.products.instances.push(Instance { id, name, parent, reference, matrix, ..Instance::default() });
        self.model.products.instances.len() - 1
    }

    /// Gives it an id, and returns its position.
    pub fn add(&mut self, representation: Representation) -> usize {
        let id = self.next_id();
        self.model.representations.push(Representation { id, ..representation });
        self.model.representations.len() - 1
    }

    pub fn attach(&mut self, reference: usize, representation: usize) {
        let id = self.next_id();
        self.model.products.references[reference].representations.push((id, representation));
    }

    /// Without bodies, the representation is a technological one unless `format` says otherwise.
    pub fn represent_by(&mut self, reference: usize, name: &str, bodies: Vec<Body>, format: Option<&str>) {
        let brief = self.brief;
        if brief.has(Hollow) {
            return;
        }
        let label = |suffix: &str| brief.name(&format!("{name}_{suffix}")).filter(|_| !brief.has(NamelessShapes));
        let position = self.add(Representation {
            file: brief.member(name, "3DRep"),
            bags: (!brief.has(PolygonalRoot) || bodies.len() > 1).then_some(if brief.has(Bags) { 3 } else { 0 }),
            bodies,
            name: label("ReferenceRep"),
            instance_name: label("InstanceRep"),
            format: format.map(str::to_owned),
            ..Representation::default()
        });
        self.attach(reference, position);
    }

    /// With the bodies that the traits call for.
    pub fn represent(&mut self, reference: usize, name: &str) {
        self.represent_by(reference, name, solids::bodies(self.brief, name), None);
    }

    pub fn part(&mut self, name: &str) -> usize {
        self.part_of(name, solids::bodies(self.brief, name))
    }

    pub fn part_of(&mut self, name: &str, bodies: Vec<Body>) -> usize {
        let reference = self.reference(name);
        self.represent_by(reference, name, bodies, None);
        reference
    }
}

//! Product structures.

use super::brief::{Brief, placement};
use super::design::{Instance, Model, Reference, Representation};
use super::solids;
use super::traits::Area;
use super::traits::Trait::*;

/// In a nested model, the instances of the one part, of the two axles, and of the two wheels on an axle.
pub(super) const FRAME: usize = 0;
pub(super) const AXLES: [usize; 2] = [1, 2];
pub(super) const WHEELS: [usize; 2] = [3, 4];

pub(super) struct Builder<'a> {
    pub brief: &'a Brief<'a>,
    pub model: &'a mut Model,
}

impl Builder<'_> {
    fn next_id(&self) -> String {
        let products = &self.model.products;
        let uses: usize = products.references.iter().map(|reference| reference.representations.len()).sum();
        self.brief.id(products.references.len() + products.instances.len() + self.model.representations.len() + uses)
    }

    pub fn reference(&mut self, name: &str) -> usize {
        let reference =
            Reference { id: self.next_id(), name: self.brief.name(name.to_owned()), ..Reference::default() };
        self.model.products.references.push(reference);
        self.model.products.references.len() - 1
    }

    pub fn instance(&mut self, parent: usize, reference: usize, name: &str) -> usize {
        let matrix = Some(placement(&mut self.brief.random(name)));
        let (id, name) = (self.next_id(), self.brief.name(name.to_owned()));
        self.model.products.instances.push(Instance { id, name, parent, reference, matrix, ..Instance::default() });
        self.model.products.instances.len() - 1
    }

    fn attach(&mut self, reference: usize, representation: usize) {
        let id = self.next_id();
        self.model.products.references[reference].representations.push((id, representation));
    }

    pub fn represent(&mut self, reference: usize, name: &str, is_tessellated: bool) {
        let brief = self.brief;
        if brief.has(Hollow) {
            return;
        }
        let count = if is_tessellated { 1 + usize::from(brief.has(SeveralBodies)) } else { 0 };
        let mut bodies: Vec<_> =
            (0..count).map(|i| solids::prism(brief, &mut brief.random(&format!("{name} {i}")))).collect();
        if brief.has(Wire) && is_tessellated {
            bodies.push(solids::wire(&mut brief.random(name)));
        }
        let file = format!("{name}{}.3DRep", if brief.has(OddNames) { " $1.rev-B" } else { "" });
        let bags = (!brief.has(PolygonalRoot) || bodies.len() > 1).then_some(if brief.has(Bags) { 3 } else { 0 });
        self.model.representations.push(Representation { id: self.next_id(), file, bags, bodies });
        self.attach(reference, self.model.representations.len() - 1);
    }

    pub fn part(&mut self, name: &str) -> usize {
        let reference = self.reference(name);
        self.represent(reference, name, true);
        reference
    }
}

fn header(brief: &Brief<'_>, title: &str) -> impl Iterator<Item = (String, String)> {
    let random = &mut brief.random("header");
    let version =
        brief.traits.iter().rev().find_map(|asked| if let Version(version) = asked { Some(*version) } else { None });
    let date = format!("20{}-0{}-{}", random.whole(10, 19), random.whole(1, 9), random.whole(10, 28));
    let fields = [
        ("SchemaVersion", version.unwrap_or("4.3")),
        ("Title", title),
        ("Author", random.pick(&["A. Moreau", "K. Lindqvist", "T. Okafor"])),
        ("Generator", "cutcert"),
        ("Created", &date),
        ("Modified", "2024-02-29"),
    ];
    let count = if brief.has(FullHeader) {
        6
    } else if brief.has(BareHeader) {
        1
    } else {
        5
    };
    fields.map(|(name, text)| (name.to_owned(), text.to_owned())).into_iter().take(count)
}

/// A cart: a frame and, if nested, two axles of two wheels each.
pub(super) fn draw(brief: &Brief<'_>, area: Area) -> Model {
    let title = format!("Cart{}", brief.random("title").whole(100, 999));
    let mut model =
        Model { document: format!("{title}.3dxml"), header: header(brief, &title).collect(), ..Model::default() };
    let mut builder = Builder { brief, model: &mut model };
    let root = builder.reference(&title);
    let is_nested = area != Area::Structure || brief.has_any(&[Nested, External]);
    if is_nested || !brief.has(RootPart) || brief.has_any(&[SharedRepresentation, Many]) {
        let frame = builder.part("Frame");
        builder.instance(root, frame, "Frame.1");
    }
    if is_nested {
        let (axle, wheel) = (builder.reference("Axle"), builder.part("Wheel"));
        for (parent, reference, name) in
            [(root, axle, "Axle.1"), (root, axle, "Axle.2"), (axle, wheel, "Wheel.1"), (axle, wheel, "Wheel.2")]
        {
            builder.instance(parent, reference, name);
        }
    }
    if brief.has(RootPart) {
        builder.represent(root, "Deck", true);
    }
    add_variety(&mut builder);
    if brief.has(External) {
        // Ids are unique only within a document, so the other one repeats those of the root and the frame.
        let references = &mut model.products.references;
        for outer in [2, 3] {
            (references[outer].document, references[outer].id) =
                (Some("Axle.3dxml".to_owned()), references[outer - 2].id.clone());
        }
    }
    if let Some(first) = model.products.instances.first_mut() {
        let factor = if brief.has(Scaled) {
            1.5
        } else if brief.has(Mirrored) {
            -1.0
        } else {
            1.0
        };
        first.matrix.iter_mut().flat_map(|matrix| &mut matrix[..9]).for_each(|number| *number *= factor);
        first.matrix.take_if(|_| brief.has(NoMatrix));
    }
    model
}

fn add_variety(builder: &mut Builder<'_>) {
    let (brief, last) = (builder.brief, builder.model.products.references.len() - 1);
    if brief.has(SeveralRepresentations) {
        builder.represent(last, "Cover", true);
    }
    if brief.has(Technical) {
        builder.represent(last, "Specification", false);
    }
    if brief.has(SharedRepresentation) && !brief.has(Hollow) {
        let spare = builder.reference("Spare");
        builder.attach(spare, 0);
        builder.instance(0, spare, "Spare.1");
    }
    for copy in (2..if brief.has(Tiny) { 4 } else { 14 }).filter(|_| brief.has(Many)) {
        builder.instance(0, 1, &format!("Frame.{copy}"));
    }
    if brief.has(Deep) {
        let arm = (0..if brief.has(Tiny) { 2 } else { 11 }).fold(0, |parent, level| {
            let link = builder.reference(&format!("Arm{level}"));
            builder.instance(parent, link, &format!("Arm{level}.1"));
            link
        });
        builder.represent(arm, "Gripper", true);
    }
    if brief.has(EmptyReference) {
        let grease = builder.reference("Grease");
        builder.instance(0, grease, "Grease.1");
    }
    if brief.has(Unused) {
        builder.part("Prototype");
    }
}

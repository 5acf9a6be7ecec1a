//! Seeded designs with wanted traits.

use cutcert_geometry::Point3;

use super::appearance;
use super::design::{Constellation, Design, Instance, Note, Unit};
use super::shapes::{self, Shape};
use super::traits::{Layout, Trait, agreed};
use crate::random::Random;

impl Design {
    /// A design with all these traits; `None` if they do not go together.
    pub fn draw(traits: &[Trait], random: &mut Random) -> Option<Self> {
        let has = |wanted: Trait| traits.contains(&wanted);
        let [mut for_shapes, mut for_layout, mut for_looks, mut for_notes] = [(); 4].map(|()| random.fork());
        let shape = agreed(traits, |asked| if let Trait::Of(shape) = asked { Some(shape) } else { None })?;
        let unit = agreed(traits, |asked| if let Trait::In(unit) = asked { Some(unit) } else { None })?;
        let mut design = Self { unit: unit.unwrap_or(Some(Unit::Millimeter)), ..Self::default() };
        design.objects.push(shapes::draw(
            shape.unwrap_or(if has(Trait::Tiny) { Shape::Wedge } else { Shape::Knob }),
            &mut for_shapes,
        ));
        if has(Trait::Placed(Layout::TwoObjects)) || has(Trait::Loose) {
            design.objects.push(shapes::draw(Shape::Wedge, &mut for_shapes));
        }
        let first_id = if has(Trait::IdZero) {
            0
        } else {
            random.whole(2, 40) + if has(Trait::LargeIds) { 2_000_000_000 } else { 0 }
        };
        for (position, object) in design.objects.iter_mut().enumerate() {
            object.id = first_id + 10 * position;
            let aside = if has(Trait::Loose) { -90.0 * position as f64 } else { 0.0 };
            object.vertices.iter_mut().for_each(|vertex| vertex.at.y += aside);
            object.volumes.iter_mut().for_each(|volume| volume.support = has(Trait::Declared).then_some(false));
        }
        if has(Trait::Support) {
            design.objects[0].volumes.last_mut()?.support = Some(true);
        }
        if has(Trait::Declared) {
            (design.version, design.language) = (Some(1.2), Some("en".to_owned()));
        }
        if traits.iter().any(|asked| matches!(asked, Trait::Placed(_))) {
            design.arrange(&|layout| has(Trait::Placed(layout)), &mut for_layout);
        }
        design.convert_lengths();
        appearance::add(&mut design, traits, &mut for_looks)?;
        if has(Trait::Notes) {
            design.annotate(&mut for_notes);
        }
        Some(design)
    }

    fn arrange(&mut self, has: &dyn Fn(Layout) -> bool, random: &mut Random) {
        let (mut subject, mut next_id) = (self.objects[0].id, self.objects[0].id);
        let mut define = |instances| {
            next_id += 1;
            self.constellations.push(Constellation { id: next_id, instances, ..Constellation::default() });
            next_id
        };
        if has(Layout::Far) {
            let away = [(); 3].map(|()| random.signed(2.2e6, 4e6));
            self.objects[0].vertices.iter_mut().for_each(|vertex| vertex.at = vertex.at + away.into());
            subject =
                define(vec![Instance { of: subject, shift: away.map(|along| Some(-along)), ..Instance::default() }]);
        }
        let mut members = vec![subject; if has(Layout::Copies) { 3 } else { 1 }];
        members.extend(self.objects.get(1).filter(|_| has(Layout::TwoObjects)).map(|second| second.id));
        members.extend(has(Layout::WithEmpty).then(|| define(Vec::new())));
        let is_shifted = has(Layout::Shifted) || members.len() > 1;
        let instance = |(slot, of): (usize, usize)| Instance {
            of,
            shift: [80.0 * slot as f64, 0.0, 0.0].map(|base| is_shifted.then(|| base + random.signed(3.0, 8.0))),
            turn: [(0, 1.0), (1, -1.0), (2, 1.0)].map(|(axis, sign)| match has(Layout::WideAngles) {
                true => Some(sign * random.between(200.0, 340.0)),
                false => has(Layout::Turned(axis)).then(|| random.signed(20.0, 70.0)),
            }),
        };
        let inner = define(members.into_iter().enumerate().map(instance).collect());
        let copies = if has(Layout::NestedTwice) { 2 } else { usize::from(has(Layout::Nested)) };
        if copies > 0 {
            let outer = |slot: usize| Instance {
                of: inner,
                shift: [0.0, 0.0, 100.0 * slot as f64].map(|base| Some(base + random.signed(5.0, 12.0))),
                turn: [None, None, Some(random.signed(20.0, 160.0))],
            };
            define((0..copies).map(outer).collect());
        }
    }

    /// From millimetres to the design's unit, with no more decimals than a person would write.
    fn convert_lengths(&mut self) {
        let unit = self.unit_mm();
        let convert = |length: f64| (length / unit * 1e7).round() / 1e7 + 0.0;
        for vertex in self.objects.iter_mut().flat_map(|object| &mut object.vertices) {
            vertex.at = Point3::from(<[f64; 3]>::from(vertex.at).map(convert));
        }
        for instance in self.constellations.iter_mut().flat_map(|constellation| &mut constellation.instances) {
            instance.shift = instance.shift.map(|along| along.map(convert));
        }
    }

    fn annotate(&mut self, random: &mut Random) {
        let mut notes = |more: &[(&str, &str)]| {
            let name = format!("{} {}", random.pick(&["Ручка", "Gehäuse", "Bracket", "齿轮"]), random.whole(100, 999));
            let all = [("name", &*name), ("description", "wall < 2 mm & <vertex> count checked")];
            all.iter().chain(more).map(|&(kind, text)| Note { kind: kind.to_owned(), text: text.to_owned() }).collect()
        };
        self.metadata = notes(&[
            ("author", "Zoë"),
            ("author", "Иван"),
            ("company", "Example Works"),
            ("producer", "ExampleCAD 2"),
            ("revision", "1.30"),
            ("url", "urn:example:part"),
        ]);
        for object in &mut self.objects {
            object.metadata = notes(&[("tolerance", "0.05")]);
            object.vertices[2].metadata = notes(&[]);
            object.volumes.iter_mut().for_each(|volume| volume.metadata = notes(&[]));
        }
        self.materials
            .iter_mut()
            .for_each(|material| material.metadata = notes(&[("elasticmodulus", "2.3e9"), ("poissonratio", "0.35")]));
    }
}

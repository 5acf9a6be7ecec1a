//! Seeded designs with wanted traits.

use cutcert_geometry::Point3;

use super::design::{Design, Unit};
use super::shapes::{self, Shape};
use super::traits::{Layout, Trait, agreed};
use super::{appearance, crowds, jumble, layout, notes};
use crate::random::Random;

impl Design {
    /// A design with all these traits; `None` if they do not go together.
    pub fn draw(traits: &[Trait], random: &mut Random) -> Option<Self> {
        let has = |wanted: Trait| traits.contains(&wanted);
        if let [Trait::Crowded(crowd), ..] = traits {
            return Some(crowds::draw(*crowd, random));
        } else if has(Trait::Jumble) {
            let mut design = jumble::draw(random);
            design.convert_lengths();
            return Some(design);
        } else if has(Trait::IdZero) && has(Trait::Placed(Layout::NumberedZero)) {
            return None;
        }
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
        // The second object has the lower id where it can, so that the order of ids is not that of the file.
        let small = random.whole(2, 40);
        let ids = if has(Trait::IdZero) {
            [0, 10]
        } else if has(Trait::LargeIds) {
            [2_000_000_000 + small, 2_000_000_000 + small - (1 << 24)]
        } else {
            [small, small / 2]
        };
        for (position, (object, id)) in design.objects.iter_mut().zip(ids).enumerate() {
            object.id = id;
            object.shift(Point3::new(0.0, if has(Trait::Loose) { -90.0 * position as f64 } else { 0.0 }, 0.0));
            object.volumes.iter_mut().for_each(|volume| volume.support = has(Trait::Declared).then_some(false));
        }
        if has(Trait::Support) {
            design.objects[0].volumes.last_mut()?.support = Some(true);
        }
        if has(Trait::Declared) {
            (design.version, design.language) = (Some(1.2), Some("en".to_owned()));
        }
        let layout = |asked: &Trait| if let Trait::Placed(layout) = asked { Some(*layout) } else { None };
        layout::arrange(&mut design, &Vec::from_iter(traits.iter().filter_map(layout)), &mut for_layout);
        design.convert_lengths();
        appearance::add(&mut design, traits, &mut for_looks)?;
        if has(Trait::Notes) {
            notes::annotate(&mut design, &mut for_notes);
        }
        if has(Trait::AwkwardNotes) {
            notes::add_awkward(&mut design, &mut for_notes);
        }
        for asked in traits {
            if let Trait::Noted(kind, text) = asked {
                design.objects[0].metadata.push(notes::note(kind, text));
            }
        }
        Some(design)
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
}

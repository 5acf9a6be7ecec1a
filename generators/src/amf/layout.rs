//! Constellations for a design. No two copies touch, so that each probe is in one of them at most.

use cutcert_geometry::Point3;

use super::design::{Constellation, Design, Instance};
use super::notes::note;
use super::traits::Layout;
use crate::random::Random;

struct Arranger<'a> {
    design: &'a mut Design,
    /// The id of what has been arranged so far.
    subject: usize,
    /// How far that reaches from the origin, at most.
    reach: f64,
}

impl Arranger<'_> {
    fn define(&mut self, instances: Vec<Instance>) -> usize {
        let id = self.design.objects[0].id + self.design.constellations.len() + 1;
        self.design.constellations.push(Constellation { id, instances, ..Constellation::default() });
        id
    }

    /// Makes a constellation of these instances the subject.
    fn gather(&mut self, instances: Vec<Instance>) {
        let length = |instance: &Instance| Point3::from(instance.shift.map(Option::unwrap_or_default)).length();
        self.reach += instances.iter().map(length).fold(0.0, f64::max);
        self.subject = self.define(instances);
    }

    /// Enough for neighbours that are each up to 20 mm out of line.
    fn pitch(&self) -> f64 {
        (2.0 * self.reach + 45.0).ceil()
    }

    fn model_far_away(&mut self, random: &mut Random) {
        let away = [(); 3].map(|()| random.signed(2.2e6, 4e6));
        self.design.objects[0].shift(away.into());
        let back = Instance { of: self.subject, shift: away.map(|along| Some(-along)), ..Instance::default() };
        self.subject = self.define(vec![back]);
    }

    fn assort(&mut self, random: &mut Random) {
        let pitch = self.pitch();
        let mut near = |angle: f64| Some(angle + random.signed(0.2, 0.4));
        let poses = [
            ([Some(-pitch), Some(7.5), Some(-3.25)], [near(2.0), near(-3.0), near(1.0)]),
            ([None, Some(pitch), None], [None; 3]),
            ([Some(pitch), None, None], [near(90.0), near(0.0), near(-180.0)]),
            ([None, None, Some(pitch)], [Some(90.0), None, Some(270.0)]),
            ([Some(0.0), Some(-pitch), Some(0.0)], [near(30.0), Some(90.0), Some(-90.0)]),
            ([None, None, Some(-pitch)], [Some(360.0), Some(180.0), Some(-360.0)]),
            ([None; 3], [None; 3]),
        ];
        self.gather(poses.map(|(shift, turn)| Instance { of: self.subject, shift, turn }).to_vec());
    }

    fn place(&mut self, has: &dyn Fn(Layout) -> bool, random: &mut Random) {
        let mut members = vec![self.subject; if has(Layout::Copies) { 3 } else { 1 }];
        members.extend(self.design.objects.get(1).filter(|_| has(Layout::TwoObjects)).map(|second| second.id));
        members.extend(has(Layout::WithEmpty).then(|| self.define(Vec::new())));
        let (is_shifted, pitch) = (has(Layout::Shifted) || members.len() > 1, self.pitch());
        let instance = |(slot, of): (usize, usize)| {
            let shift = [(0, pitch * slot as f64), (1, 0.0), (2, 0.0)].map(|(axis, base)| {
                (is_shifted || has(Layout::OnBed) && axis < 2).then(|| base + random.signed(3.0, 8.0))
            });
            let turn = [(0, 1.0), (1, -1.0), (2, 1.0)].map(|(axis, sign)| {
                if has(Layout::Wound) {
                    Some(sign * random.between(400.0, 680.0))
                } else if has(Layout::WideAngles) {
                    Some(sign * random.between(200.0, 340.0))
                } else {
                    (has(Layout::Turned(axis)) || has(Layout::OnBed) && axis == 2).then(|| random.signed(20.0, 70.0))
                }
            });
            Instance { of, shift, turn }
        };
        self.gather(members.into_iter().enumerate().map(instance).collect());
    }

    fn nest(&mut self, copies: usize, random: &mut Random) {
        let (of, pitch) = (self.subject, self.pitch());
        let outer = |slot: usize| Instance {
            of,
            shift: [0.0, 0.0, pitch * slot as f64].map(|base| Some(base + random.signed(5.0, 11.0))),
            turn: [(); 3].map(|()| Some(random.signed(20.0, 160.0))),
        };
        self.gather((0..copies).map(outer).collect());
    }
}

pub(super) fn arrange(design: &mut Design, layouts: &[Layout], random: &mut Random) {
    let has = |layout| layouts.contains(&layout);
    let vertices = design.objects.iter().flat_map(|object| &object.vertices);
    // Curved triangles bulge beyond their corners.
    let mut reach = (1.2 * vertices.map(|vertex| vertex.at.length()).fold(0.0, f64::max)).ceil();
    if has(Layout::Rosette) {
        design.objects[0].shift(Point3::new(2.0 * reach, 0.0, 0.0));
        reach *= 3.0;
    }
    let mut arranger = Arranger { subject: design.objects[0].id, reach, design };
    if has(Layout::Far) {
        arranger.model_far_away(random);
    }
    if has(Layout::Rosette) {
        let of = arranger.subject;
        let petal = |angle| Instance { of, shift: [Some(0.0); 3], turn: [None, None, Some(angle)] };
        arranger.gather([0.0, random.between(100.0, 130.0), random.between(230.0, 260.0)].map(petal).to_vec());
    }
    for _ in 0..if has(Layout::AssortedTwice) { 2 } else { usize::from(has(Layout::Assorted)) } {
        arranger.assort(random);
    }
    if has(Layout::Remote) {
        let shift = [(); 3].map(|()| Some(random.signed(10_500.0, 16_000.0)));
        arranger.gather(vec![Instance { of: arranger.subject, shift, turn: [None; 3] }]);
    }
    if has(Layout::Slight) {
        let [shift, turn] = [0.05, 0.02].map(|amount| [(); 3].map(|()| Some(random.signed(0.8 * amount, amount))));
        arranger.gather(vec![Instance { of: arranger.subject, shift, turn: [None; 3] }]);
        arranger.gather(vec![Instance { of: arranger.subject, shift: [None; 3], turn }]);
    }
    let placed_above = [Layout::Slight, Layout::Rosette, Layout::Assorted, Layout::AssortedTwice, Layout::Remote];
    if layouts.iter().any(|layout| !placed_above.contains(layout)) {
        arranger.place(&has, random);
    }
    if let Some(inner) = arranger.design.constellations.last_mut().filter(|_| has(Layout::NumberedZero)) {
        (inner.id, arranger.subject) = (0, 0);
    }
    if has(Layout::Nested) || has(Layout::NestedTwice) {
        arranger.nest(1 + usize::from(has(Layout::NestedTwice)), random);
    }
    if let Some(of) = arranger.design.objects.get(1).filter(|_| has(Layout::Separately)).map(|second| second.id) {
        arranger.define(vec![Instance { of, shift: [None; 3], turn: [None, Some(random.signed(20.0, 70.0)), None] }]);
    }
    for constellation in design.constellations.iter_mut().filter(|_| has(Layout::Named)) {
        constellation.metadata = vec![note("name", "Plate 1"), note("description", "For the first build")];
    }
}

//! Constellations.

use std::collections::HashSet;

use roxmltree::Node;

use super::reader::{Outcome, Reader};
use super::space::{Frame, UNMOVED, Vector, mix, rotate};

/// An instance's angles and shift.
type Pose = [Vector; 2];

impl<'a> Reader<'a> {
    pub fn build(&self) -> Outcome<()> {
        let mut constellations = self.all(self.root, "constellation");
        constellations.retain(|&node| {
            !(self.has("no-constellations") || self.has("constellation-zero-is-none") && self.id(node, "id") == Some(0))
        });
        let instances = constellations.iter().flat_map(|&constellation| self.all(constellation, "instance"));
        let used: HashSet<_> = instances.filter_map(|instance| Some(self.target(instance).ok()?.id())).collect();
        let mut tops = self.all(self.root, "object");
        tops.extend(constellations);
        tops.retain(|node| !used.contains(&node.id()) || self.has("builds-originals") && node.has_tag_name("object"));
        tops.truncate(if self.has("first-at-the-top") { 1 } else { usize::MAX });
        for (position, node) in tops.into_iter().enumerate() {
            let aside = if self.has("arranges") { 200.0 * position as f64 } else { 0.0 };
            self.place(node, &[[[0.0; 3], [aside, 0.0, 0.0]]])?;
        }
        Ok(())
    }

    fn target(&self, instance: Node<'a, 'a>) -> Outcome<Node<'a, 'a>> {
        let id = self.id(instance, "objectid");
        let is_own = instance.parent().is_some_and(|constellation| self.id(constellation, "id") == id);
        let namesake = self.find(&["object"], id).ok().filter(|_| is_own && !self.has("no-namesakes"));
        namesake.map_or_else(|| self.find(&["object", "constellation"], id), Ok)
    }

    /// `poses` holds those of the enclosing instances, the innermost first.
    fn place(&self, node: Node<'a, 'a>, poses: &[Pose]) -> Outcome<()> {
        if node.tag_name().name() == "object" {
            return self.object(node, self.frame(poses));
        } else if poses.len() > if self.has("64-levels") { 64 } else { 100 }
            || self.has("no-nesting") && poses.len() > 1
        {
            return if self.has("cycle-cut-off") { Ok(()) } else { Err("too deep".into()) };
        }
        let mut earlier: Vec<Pose> = Vec::new();
        for instance in
            self.all(node, "instance").into_iter().take(if self.has("first-instance") { 1 } else { usize::MAX })
        {
            let mut pose = earlier.last().copied().filter(|_| self.has("pose-carries-over")).unwrap_or_default();
            let names = ["rx", "ry", "rz", "deltax", "deltay", "deltaz"];
            for (value, name) in pose.as_flattened_mut().iter_mut().zip(names) {
                *value = self.number(instance, name).unwrap_or(*value);
            }
            if self.has("one-copy-in-a-place") && earlier.iter().any(|other| other[1] == pose[1]) {
                continue;
            }
            earlier.push(pose);
            let poses = if self.has("outer-first") { [poses, &[pose]].concat() } else { [&[pose], poses].concat() };
            match self.target(instance) {
                Err(_) if self.has("skips-dangling") => {}
                target => self.place(target?, &poses)?,
            }
        }
        Ok(())
    }

    fn radians(&self, angle: f64) -> f64 {
        let nearest_right = (angle / 90.0).round() * 90.0;
        match () {
            () if self.has("radians") || self.has("small-angles-are-radians") && angle.abs() < 6.3 => angle,
            () if self.has("turns-backwards") => -angle.to_radians(),
            () if self.has("snaps-angles") && (angle - nearest_right).abs() < 0.5 => nearest_right.to_radians(),
            () if self.has("clamps-angles") => angle.clamp(-360.0, 360.0).to_radians(),
            () => angle.to_radians(),
        }
    }

    /// From an object's coordinates to millimetres.
    fn frame(&self, poses: &[Pose]) -> Frame {
        let order = if self.has("turn-order") { [2, 1, 0] } else { [0, 1, 2] };
        let turned = |angles: Vector| {
            let turn = |point| order.iter().fold(point, |point, &axis| rotate(point, axis, self.radians(angles[axis])));
            UNMOVED.axes.map(turn)
        };
        let mut frame = UNMOVED;
        for &[angles, shift] in poses {
            let origin = shift.map(|along| if self.has("unscaled-shift") { along / self.unit } else { along });
            let step = Frame { origin, axes: turned(angles) };
            frame =
                frame.within(if self.has("shift-first") { Frame { origin: step.turn(origin), ..step } } else { step });
        }
        if self.has("adds-nested-angles") {
            frame.axes = turned(poses.iter().fold([0.0; 3], |sum, pose| mix(sum, 1.0, pose[0], 1.0)));
        }
        frame.within(Frame { axes: UNMOVED.axes.map(|axis| axis.map(|along| along * self.unit)), ..UNMOVED })
    }
}

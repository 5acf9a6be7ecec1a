//! Profiles whose steps are left to chance, and come from so few values that they often repeat one another.
//!
//! Each arc has a level chord, and so leaves room on both sides.

use cutcert_geometry::Point;

use super::design::{Appearance, Colour, Design, Drawn, Shape, Turned};
use crate::random::Random;

impl Design {
    pub fn jumbled(random: &mut Random) -> Self {
        let shape = if random.coin() {
            Shape::Revolution { steps: revolution(random) }
        } else {
            let mut steps = extrusion(random);
            Shape::Extrusion { height: random.pick(&[4.0, 5.0]), start: Some(steps.remove(0).to), steps }
        };
        Self { shape, appearance: Some(appearance(random)) }
    }
}

fn appearance(random: &mut Random) -> Appearance {
    let fraction = |random: &mut Random| random.pick(&[0.0, 0.0, 1.0, 1.0, 0.2, 0.375]);
    let [ambient_intensity, shininess, transparency] =
        [(); 3].map(|()| (random.whole(0, 3) > 0).then(|| fraction(random)));
    let [diffuse_color, emissive_color, specular_color] = [(); 3].map(|()| match random.whole(0, 3) {
        0 => None,
        1 => Some(Colour::Bytes([(); 3].map(|()| random.pick(&[0, 1, 0x1E, 255])))),
        _ => Some(Colour::Rgb([(); 3].map(|()| fraction(random)))),
    });
    Appearance { ambient_intensity, diffuse_color, emissive_color, shininess, specular_color, transparency }
}

/// Half of the steps are lines. An arc has one of two radii, whatever its chord.
fn radius(random: &mut Random) -> Option<f64> {
    random.pick(&[None, None, None, None, Some(2.25), Some(-2.25), Some(6.0), Some(-6.0)])
}

fn revolution(random: &mut Random) -> Vec<Turned> {
    let widths = [3.0, 3.0, 4.5, 4.503, 5.0];
    let mut steps = vec![Turned { height: random.pick(&[0.0, 2.0]), width: random.pick(&widths), radius: None }];
    for _ in 0..9 {
        let last = steps[steps.len() - 1];
        let (height, width) = (random.pick(&[0.0, 0.75, 4.0, 4.0]), random.pick(&widths));
        steps.push(match radius(random) {
            _ if last.height > 0.0 && random.whole(0, 4) == 0 => Turned { radius: None, ..last },
            // Two shoulders in a row could go back on each other.
            None if height > 0.0 || last.height > 0.0 => Turned { height, width, radius: None },
            radius => Turned { height: height.max(0.75), width: last.width, radius },
        });
    }
    let is_pointed = steps[steps.len() - 1].height == 0.0 || random.coin();
    steps.push(Turned { height: if is_pointed { 2.0 } else { 0.0 }, width: 0.0, radius: None });
    steps
}

/// Columns side by side. One corner is at the origin, and the profile starts at another. The first step is the start.
fn extrusion(random: &mut Random) -> Vec<Drawn> {
    let line = |x: f64, y: f64| Drawn { to: Point::new(x, y), radius: None };
    let (mut steps, mut x, mut top) = (vec![line(0.0, 0.0)], 0.0, 0.0);
    for _ in 0..7 {
        let (width, height) = (random.pick(&[0.75, 4.0, 4.0]), random.pick(&[5.0, 5.0, 8.0, 12.5]));
        steps.extend((height != top).then(|| line(x, height)));
        (x, top) = (x - width, height);
        steps.push(Drawn { radius: radius(random), ..line(x, top) });
    }
    steps.push(line(x, 0.0));
    let origin = random.pick(&steps).to;
    let turns = random.whole(0, steps.len() - 1);
    for step in &mut steps {
        step.to = step.to - origin;
    }
    steps.rotate_left(turns);
    // An arc does not close the profile of itself.
    if steps[0].radius.is_some() || random.coin() {
        steps.push(steps[0]);
    }
    steps
}

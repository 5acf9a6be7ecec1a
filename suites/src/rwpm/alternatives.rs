//! The results that pass on each open reading. Ours comes first.

use cutcert_generators::rwpm::Scene;
use cutcert_generators::rwpm::design::{Garment, Unit};

use super::curves::Fold;
use super::expect::{Unfolding, View};
use super::graded::{Axis, Steps, Way};
use super::signs::Facing;
use crate::expectation::Expectation;

pub(super) const DELTA_STEP: &str = "rwpm.reading.delta-step";
pub(super) const REFERENCE_LINE: &str = "rwpm.reading.reference-line";
pub(super) const NOTCH_DIRECTION: &str = "rwpm.reading.notch-direction";
pub(super) const MIRROR_LINE: &str = "rwpm.reading.mirror-line";
pub(super) const BETWEEN_GRADE_POINTS: &str = "rwpm.reading.between-grade-points";
pub(super) const SEVERAL: &str = "rwpm.reading.several";

/// The right results of a view. Words for the operator may be left to the value `annotations`.
fn labelled(label: &str, view: View) -> Vec<Expectation> {
    let has_words = !view.garment.pieces[view.piece].annotations.is_empty();
    let views = [view].into_iter().chain(has_words.then_some(View { has_lettering: false, ..view }));
    views.map(|view| Expectation { reading: label.to_owned(), ..view.expectation() }).collect()
}

pub(super) fn alternatives(scene: &Scene, reading: Option<&str>) -> Vec<Expectation> {
    let ours = View::of(scene);
    let by_steps = |steps| View { way: Way { steps, ..ours.way }, ..ours };
    let by_axis = |axis| View { way: Way { axis, ..ours.way }, ..ours };
    let in_the_other_unit;
    let views = match reading {
        None => vec![("", ours)],
        Some(NOTCH_DIRECTION) => return notch_directions(ours),
        Some(MIRROR_LINE) => unfoldings(ours),
        Some(DELTA_STEP) => vec![
            ("growth between two sizes", ours),
            ("growth per unit of size number", by_steps(Steps::SizeNumbers)),
            ("growth per unit of size number, whatever its sign", by_steps(Steps::UnsignedSizeNumbers)),
        ],
        Some(REFERENCE_LINE) => vec![
            ("grades along the line", ours),
            ("grades along the x axis", by_axis(Axis::X)),
            ("grades along the line, from left to right", by_axis(Axis::UndirectedLine)),
        ],
        Some(SEVERAL) => {
            let unit = if scene.garment.unit == Unit::Inch { Unit::Centimeter } else { Unit::Inch };
            in_the_other_unit = Garment { unit, ..scene.garment.clone() };
            vec![("takes the first", ours), ("takes the last", View { garment: &in_the_other_unit, ..ours })]
        }
        Some(BETWEEN_GRADE_POINTS) => vec![("keeps within the bounds", ours)],
        Some(_) => vec![("reads it as cutcert does", ours)],
    };
    let has_notches = !scene.garment.pieces[scene.piece].notches.is_empty();
    let facings = if has_notches { &[Facing::Inwards, Facing::Outwards][..] } else { &[Facing::Inwards] };
    let each_way = |(label, view)| facings.iter().flat_map(move |&facing| labelled(label, View { facing, ..view }));
    views.into_iter().flat_map(each_way).collect()
}

fn notch_directions(ours: View) -> Vec<Expectation> {
    let [inwards, outwards] = [Facing::Inwards, Facing::Outwards].map(|facing| View { facing, ..ours });
    let mut drawn = [labelled("cuts a V inwards", inwards), labelled("cuts a V outwards", outwards)].concat();
    let layers =
        drawn.iter_mut().flat_map(|expectation| &mut expectation.drawing).flat_map(|drawing| &mut drawing.layers);
    for layer in layers.filter(|layer| layer.action == "notch") {
        layer.optional = false;
    }
    [drawn, labelled("draws no notch", inwards)].concat()
}

fn unfoldings(ours: View<'_>) -> Vec<(&'static str, View<'_>)> {
    let mut views = vec![("draws what is stored", ours)];
    let Some(fold) = Fold::of(&ours.graded()) else { return views };
    let unfolded = |is_whole, cuts_the_fold| View { unfolding: Some(Unfolding { is_whole, cuts_the_fold }), ..ours };
    views.push(("unfolds the half", unfolded(true, false)));
    if fold.is_cut {
        views.push(("draws the half, and leaves its fold uncut", unfolded(false, false)));
        views.push(("draws both halves, each with its whole boundary", unfolded(true, true)));
    } else {
        views.push(("closes the half along its fold", unfolded(false, true)));
    }
    views
}

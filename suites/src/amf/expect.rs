//! What a reader must make of a design.

use cutcert_generators::amf::Trait;
use cutcert_generators::amf::design::Design;
use serde_json::Value;

use super::{probes, surface};
use crate::expectation::{Expectation, Matching};
use crate::purpose::Purpose;

pub(super) const FLAT: f64 = 0.01;
pub(super) const CURVED: f64 = 0.1;

/// The values that are judged beside the surface.
#[derive(Clone, Copy, Default)]
pub(super) struct Judged {
    pub materials: bool,
    pub colors: bool,
    pub metadata: bool,
}

impl Judged {
    pub const ALL: Self = Self { materials: true, colors: true, metadata: true };

    pub fn for_traits(traits: &[Trait]) -> Self {
        Self {
            materials: traits.iter().any(|asked| matches!(asked, Trait::Mixed(_))),
            colors: traits.iter().any(|asked| matches!(asked, Trait::Painted(_) | Trait::Textured(_))),
            metadata: traits.contains(&Trait::Notes),
        }
    }
}

/// Every right result; on an open reading, each with the way of reading that gives it.
pub(super) fn alternatives(
    design: &Design,
    judged: Judged,
    may_simplify: bool,
    purpose: &Purpose,
) -> Option<Vec<Expectation>> {
    let ours = expectations(design, judged, may_simplify)?;
    let labelled = |reading: &str, all: Vec<Expectation>| {
        all.into_iter()
            .map(|expectation| Expectation { reading: reading.to_owned(), ..expectation })
            .collect::<Vec<_>>()
    };
    let mut other = design.clone();
    let volumes = &mut other.objects[0].volumes;
    let (our_way, other_way) = match purpose.reading.map(|reading| reading.id) {
        None => return Some(ours),
        Some("amf.reading.support") => {
            volumes.iter_mut().for_each(|volume| volume.support = None);
            ("leaves the support out", "builds the support")
        }
        Some("amf.reading.void-volume") => {
            volumes.pop();
            ("keeps the surface", "leaves the volume out")
        }
        Some("amf.reading.edge-in-mesh") => {
            other.objects[0].edges.clear();
            ("curves the edges", "ignores the edges")
        }
        Some(_) => return Some(labelled("reads it as cutcert does", ours)),
    };
    Some([labelled(our_way, ours), labelled(other_way, expectations(&other, judged, may_simplify)?)].concat())
}

/// `None` if the design has a formula or a reference that means nothing.
pub(super) fn expectations(design: &Design, judged: Judged, may_simplify: bool) -> Option<Vec<Expectation>> {
    let mut base =
        Expectation::within(if design.objects.iter().any(|object| object.is_curved()) { CURVED } else { FLAT });
    let at_probes = |value: fn(&Design, &probes::Probe<'_>) -> Option<Value>| {
        probes::of(design).iter().map(|probe| value(design, probe)).collect::<Option<Value>>()
    };
    if judged.materials {
        base.want("materials", Matching::Exact, at_probes(probes::materials)?);
    }
    if judged.colors {
        base.want("colors", Matching::Exact, at_probes(probes::color)?);
    }
    if judged.metadata {
        base.want("metadata", Matching::Unordered, probes::metadata(design));
    }
    Some(
        surface::all(design, may_simplify)
            .into_iter()
            .map(|surface| Expectation { surface: Some(surface), ..base.clone() })
            .collect(),
    )
}

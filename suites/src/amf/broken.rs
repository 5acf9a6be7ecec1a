//! The purposes whose files break one rule.

use cutcert_formats::Breach;
use cutcert_generators::amf::Trait::*;
use cutcert_generators::amf::{Layout, Mix, Paint, Pattern, Shape, Trait, faults};
use cutcert_generators::faults::{self as shared, Fault};

use super::recipe::{Edit, recipe, section};
use crate::purpose::Purpose;
use crate::suite::Suite;

/// Breaches that leave no result possible. For the others a reader may have a default, or no use for the value.
#[rustfmt::skip]
const FATAL_BREACHES: &[&str] = &[
    "amf.unit.unlisted", "mesh.vertices.too-few", "vertices.vertex.too-few", "vertex.coordinates.too-few",
    "coordinates.x.too-few", "coordinates.y.too-few", "coordinates.z.too-few",
    "triangle.v1.too-few", "triangle.v2.too-few", "triangle.v3.too-few", "v1.too-low", "v2.too-low", "v3.too-low",
    "instance.objectid.missing", "composite.materialid.missing", "texture.width.missing", "texture.width.too-low",
];

/// The level of a breach, and what gives it a place.
fn setting(breach: &Breach) -> (&'static str, &'static [Trait]) {
    let about = |words: &[&str]| breach.name.split('.').any(|step| words.contains(&step));
    match () {
        () if about(&["texture", "texmap"]) => ("full", &[Textured(Pattern::Solid)]),
        () if about(&["color"]) => (
            "full",
            &[
                Painted(Paint::Material),
                Painted(Paint::Object),
                Painted(Paint::Volume),
                Painted(Paint::Vertices),
                Painted(Paint::Triangles),
                Painted(Paint::Translucent),
            ],
        ),
        () if about(&["material", "composite"]) => ("full", &[Mixed(Mix::Nested)]),
        () if about(&["metadata"]) => ("minimal", &[Notes]),
        () if about(&["constellation", "instance"]) => {
            ("geometry", &[Placed(Layout::Shifted), Placed(Layout::WideAngles)])
        }
        () if about(&["normal"]) => ("geometry", &[Of(Shape::Dome)]),
        () if about(&["edge"]) => ("geometry", &[Of(Shape::Bowed)]),
        () => ("minimal", &[]),
    }
}

fn broken<T>(
    suite: &'static Suite,
    group: &str,
    level: &'static str,
    traits: &[Trait],
    fault: &Fault<T>,
    edit: Edit,
) -> Purpose {
    section(suite, level, "").breaks(
        &format!("{group}{}", fault.id),
        fault.rule,
        fault.fatal,
        fault.text,
        recipe(traits, Some(edit)),
    )
}

pub(super) fn purposes(suite: &'static Suite) -> Vec<Purpose> {
    let of_design =
        |(level, traits, fault): &faults::Row<_>| broken(suite, "", level, traits, fault, Edit::Redesign(fault.apply));
    let mut purposes: Vec<Purpose> = faults::OF_DESIGNS.iter().map(of_design).collect();
    purposes.push(of_design(&faults::NEARLY_COINCIDENT).turning_on("amf.reading.same-place"));
    purposes.extend(
        faults::OF_FILES
            .iter()
            .map(|(level, traits, fault)| broken(suite, "", level, traits, fault, Edit::Change(fault.apply))),
    );
    for (name, rule, fault, note) in [
        (
            "own-metadata",
            "amf.metadata.type",
            "metadata has a type that is not reserved",
            Noted("example.infill", "20%"),
        ),
        ("wordy-tolerance", "amf.metadata.value", "the tolerance is a word", Noted("tolerance", "fine")),
    ] {
        purposes.push(section(suite, "minimal", "").breaks(name, rule, false, fault, recipe(&[Notes, note], None)));
    }
    for (group, layer) in [("zip.", shared::ZIP), ("xml.", shared::XML)] {
        let applying = layer.iter().filter(|fault| fault.rule != "xml.encoding-name");
        purposes.extend(applying.map(|fault| broken(suite, group, "minimal", &[], fault, Edit::Change(fault.apply))));
    }
    for breach in suite.format().breaches() {
        let (level, traits) = setting(&breach);
        let fatal = FATAL_BREACHES.contains(&&*breach.name);
        purposes.push(section(suite, level, "").breaches(
            &breach,
            fatal,
            recipe(traits, Some(Edit::Breach(breach.clone()))),
        ));
    }
    purposes
}

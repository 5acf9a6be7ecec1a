//! The purposes whose files break one rule.

use cutcert_formats::Breach;
use cutcert_generators::faults::{self as shared, Fault};
use cutcert_generators::xml3d::Trait::*;
use cutcert_generators::xml3d::{Area, BOUNDED, Trait, faults};

use super::recipe::{Edit, POLYGONAL_ROOT, Recipe, furnished, section};
use crate::purpose::Purpose;
use crate::suite::Suite;

/// Breaches that every reader must notice, since no result is possible without the value.
#[rustfmt::skip]
const FATAL_BREACHES: &[&str] = &[
    "Instance3D.IsAggregatedBy.too-few", "Instance3D.IsInstanceOf.too-few", "InstanceRep.IsAggregatedBy.too-few",
    "InstanceRep.IsInstanceOf.too-few", "ReferenceRep.associatedFile.missing", "VertexBuffer.Positions.too-few",
    "GeneralAttributes.visible.unlisted",
    "DELFmiFunctionInstance.IsAggregatedBy.too-few", "DELFmiFunctionInstance.IsInstanceOf.too-few",
    "DELFmiProcessImplementCnx.PLMRelation.too-few", "PLMDELImplCnx.PLMRelation.too-few",
];

/// Breaches of what every listing and real file has, though the guide never calls it mandatory.
#[rustfmt::skip]
const UNSTATED: &[&str] = &[
    "Color.red.missing", "Color.green.missing", "Color.blue.missing", "ProductStructure.root.missing", "PROCESS.root.missing",
    "PLMRelation.C_Semantics.too-few", "PLMAttribute.value.missing", "Attr.Value.missing", "Feature.Alias.missing",
];

fn setting(breach: &Breach) -> (Area, &'static [Trait]) {
    let about = |words: &[&str]| words.iter().any(|word| breach.name.contains(word));
    let looks = [
        "Color",
        "Attributes",
        "Material",
        "CAT",
        "View",
        "Graphic",
        "OccurenceId",
        "PLMRelation",
        "Ids.",
        "V_Applied",
    ];
    let area = match () {
        () if about(&["DEL", "PROCESS", "PLMAttribute"]) => Area::Process,
        () if about(&looks) || breach.document == "rendering" => Area::Appearance,
        () => Area::Structure,
    };
    match () {
        () if breach.element == "Root" => (area, POLYGONAL_ROOT),
        () if about(&["PolygonalLOD"]) => (area, &[Details]),
        () if about(&["RelativePosition"]) => (area, &[Moved]),
        () if about(&["PointAttributes"]) => (area, &[Words]),
        () => (area, furnished(area)),
    }
}

pub(super) fn purposes(suite: &'static Suite, area: Area) -> Vec<Purpose> {
    let recipe = |traits, edit| Recipe { traits, values: &[], edit: Some(edit) };
    let broken = |level, group: &str, traits, fault: &Fault| {
        let name = format!("{group}{}", fault.id);
        section(suite, area, level, "").breaks(
            &name,
            fault.rule,
            fault.fatal,
            fault.text,
            recipe(traits, Edit::Change(fault.apply)),
        )
    };
    let of_area = match area {
        Area::Structure => faults::STRUCTURE,
        Area::Appearance => faults::VIEW,
        Area::Process => faults::PROCESS,
    };
    let mut purposes: Vec<Purpose> = of_area.iter().map(|fault| broken("basic", "", furnished(area), fault)).collect();
    purposes.extend(faults::ARCHIVE.iter().map(|fault| broken("basic", "", &[], fault)));
    purposes.extend(shared::ZIP.iter().map(|fault| broken("basic", "zip.", &[], fault)));
    purposes.extend(shared::XML.iter().map(|fault| broken("basic", "xml.", &[], fault)));
    purposes.push(broken("basic", "xml.", &[], &shared::LOOKS_LIKE_UTF_8).turning_on("3dxml.reading.containers"));
    if area == Area::Appearance {
        purposes.extend(faults::MATERIAL.iter().map(|fault| broken("full", "", furnished(area), fault)));
        purposes.extend(BOUNDED.iter().map(|(name, value)| {
            let (fault, recipe) = (format!("`{name}` is `{value}`"), recipe(&[Textures], Edit::Rendering(name, value)));
            section(suite, area, "full", "").breaks(
                &format!("range.{name}"),
                "3dxml.material.range",
                false,
                &fault,
                recipe,
            )
        }));
    }
    for breach in suite.format().breaches().into_iter().filter(|breach| setting(breach).0 == area) {
        let recipe = recipe(setting(&breach).1, Edit::Breach(breach.clone()));
        let is_fatal = FATAL_BREACHES.contains(&&*breach.name);
        let purpose = section(suite, area, "basic", "").breaches(&breach, is_fatal, recipe);
        // Only the lost schemas could say whether these may be repeated or left out, so no validator is failed on them.
        let is_stated = is_fatal || !(breach.name.ends_with(".repeated") || UNSTATED.contains(&&*breach.name));
        purposes.push(if is_stated { purpose } else { purpose.turning_on("3dxml.reading.cardinality") });
    }
    purposes
}

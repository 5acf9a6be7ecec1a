//! The purposes whose files break one rule.

use cutcert_formats::{Breach, Edit as Breaking};
use cutcert_generators::faults::{self as shared, Fault};
use cutcert_generators::xml3d::Trait::*;
use cutcert_generators::xml3d::{Area, BOUNDED, Trait, faults};

use super::recipe::{Edit, POLYGONAL_ROOT, Recipe, furnished, section};
use super::ways::{self, Way};
use crate::case::Demand;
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

/// The values that list what a breach leaves open. Every plausible reading gets the rest right, or refuses the file.
fn open_values(breach: &Breach) -> &'static [&'static str] {
    let repeated = if let Breaking::RepeatChild(child) = &breach.edit { &**child } else { "" };
    match (repeated, breach.element) {
        ("DefaultView", _) => &["overrides"],
        ("CATMaterial" | "Ids", _) | ("", "PLMRelation") => &["connections"],
        ("CATMaterialRef", _) => &["materials", "domains"],
        ("CATRepImage", _) => &["images", "image_files"],
        ("PROCESS", _) => &["processes", "process_attributes"],
        ("DELFmiFunctionalModelImplementCnx" | "DELRmiResourceModelImplCnx", _) => &["links"],
        ("VertexBuffer" | "Positions", _) => &["vertex_buffers", "vertex_data"],
        ("MaterialId", _) => &["face_materials", "triangle_materials"],
        ("", "Color") => &["colors", "triangle_colors", "lines", "polyline_styles", "overrides"],
        ("", "PLMAttribute") => &["process_attributes"],
        ("", "Attr" | "Feature") => &["materials"],
        _ => &[],
    }
}

fn ways_of(breach: &Breach, traits: &[Trait]) -> &'static [Way] {
    match &*breach.name {
        "XMLRepresentation.Root.repeated" => ways::TWO_ROOTS,
        "VertexBuffer.Normals.repeated" => ways::NORMALS_TWICE,
        _ if traits.contains(&Moved) => ways::POSITIONS,
        _ if traits.contains(&Words) => ways::WORDS,
        _ => const { &[ways::way("reads past it")] },
    }
}

/// Only the lost schemas could say whether the element may be repeated or left out, so no validator is failed on it.
fn left_open(purpose: Purpose, breach: &Breach) -> Purpose {
    let mut purpose = purpose.turning_on("3dxml.reading.cardinality");
    // Two product structures may be merged in too many ways for any result to be shared.
    if breach.name != "Model_3dxml.ProductStructure.repeated" {
        let file = purpose.text.trim_start_matches("Neither crashes nor hangs on ").trim_end_matches('.');
        (purpose.text, purpose.demand) = (format!("Refuses {file}, or reads the rest of it."), Demand::Read);
    }
    purpose
}

pub(super) fn purposes(suite: &'static Suite, area: Area) -> Vec<Purpose> {
    let recipe = |traits: &[Trait], edit| Recipe { edit: Some(edit), ..Recipe::of(traits) };
    let broken = |level, group: &str, traits: &[Trait], fault: &Fault| {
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
    let Fault { id, rule, text, apply, .. } = shared::LOOKS_LIKE_UTF_8;
    let suspect = Recipe { ways: ways::SAME, ..recipe(&[], Edit::Change(apply)) };
    let suspect = section(suite, area, "basic", "").breaks(&format!("xml.{id}"), rule, false, text, suspect);
    purposes.push(suspect.turning_on("3dxml.reading.containers"));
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
        let (_, traits) = setting(&breach);
        let (ways, open_values) = (ways_of(&breach, traits), open_values(&breach));
        let recipe = Recipe { ways, open_values, ..recipe(traits, Edit::Breach(breach.clone())) };
        let is_fatal = FATAL_BREACHES.contains(&&*breach.name);
        let purpose = section(suite, area, "basic", "").breaches(&breach, is_fatal, recipe);
        let is_stated = is_fatal || !(breach.name.ends_with(".repeated") || UNSTATED.contains(&&*breach.name));
        purposes.push(if is_stated { purpose } else { left_open(purpose, &breach) });
    }
    purposes
}

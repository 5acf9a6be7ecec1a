//! The purposes whose files break one rule.

use cutcert_formats::Breach;
use cutcert_generators::faults::{self as shared, Fault};
use cutcert_generators::jane::Detail::*;
use cutcert_generators::jane::Trait::*;
use cutcert_generators::jane::{Area, Trait, faults};

use super::recipe::{Recipe, section};
use crate::edit::Edit;
use crate::purpose::Purpose;
use crate::suite::Suite;

/// Breaches that every reader must notice, since no result is possible without the value. For the others a reader may
/// have no use for the value, or may have another source for it.
#[rustfmt::skip]
const FATAL_BREACHES: &[(&str, &[&str])] = &[
    ("2d.xml", &[
        "point.x.missing", "point.y.missing", "componentDependent.side.missing", "componentDependent.side.unlisted",
        "closedPath.action.missing", "closedPath.action.unlisted", "openPath.action.missing", "openPath.action.unlisted",
        "perimeter.point.too-few", "perimeter.tract.too-few",
    ]),
    ("assembly.xml", &["component.id.missing", "component.flipX.unlisted", "stitching.components.too-few", "openStitchPath.length.too-low"]),
    ("3d.xml", &[
        "surfacePoint.x.missing", "surfacePoint.y.missing", "surfacePoint.z.missing", "sample.ring.too-few",
        "workPoint.x.missing", "workPoint.y.missing", "workPoint.z.missing", "work.action.missing", "work.action.unlisted",
        "basePoint.x.missing", "basePoint.y.missing", "vertex.x.missing", "vertex.y.missing", "vertex.z.missing",
        "cone.height.missing", "insoleArea.nailsAllowed.missing", "insoleArea.nailsAllowed.unlisted",
        "heelArea.nailsAllowed.missing", "heelArea.nailsAllowed.unlisted",
    ]),
    ("materials.xml", &["material.id.missing", "materialDefinition.material.too-few"]),
    ("production.xml", &[
        "additional.count.missing", "additional.side.missing", "additional.side.unlisted", "except.count.missing",
        "geometry.leftCount.too-low", "geometry.rightCount.too-low",
    ]),
];

/// A project with a place for every fault of the area.
fn furnished(area: Area) -> &'static [Trait] {
    match area {
        Area::Cutting => &[
            Inner(Slot),
            Inner(Wave(3)),
            Inner(QualityArea),
            Inner(Lettering),
            ReferenceNotches,
            SymbolicNotches,
            Skiving,
        ],
        Area::Stitching => &[BothForms],
        Area::Lasts => &[Alpha],
        Area::Lasting => &[],
        Area::Heels => &[ForbiddenAreas, NailProfiles],
        Area::Planning => &[Additional, Except],
    }
}

fn area_of(breach: &Breach) -> Area {
    const LASTING: [&str; 5] =
        ["work", "workPath", "workPoint", "allowedMaterialsCombinations", "materialsCombination"];
    const LASTS: [&str; 8] =
        ["root3d", "geometry", "description", "info", "coordinatesTransformation", "sample", "ring", "surfacePoint"];
    match breach.document {
        "assembly.xml" => Area::Stitching,
        "materials.xml" | "production.xml" => Area::Planning,
        "3d.xml" if LASTING.contains(&breach.element) => Area::Lasting,
        "3d.xml" if LASTS.contains(&breach.element) && !breach.name.contains(".heel.") => Area::Lasts,
        "3d.xml" => Area::Heels,
        _ => Area::Cutting,
    }
}

/// What a breach needs beyond a furnished project.
fn setting(breach: &Breach, area: Area) -> Vec<Trait> {
    let about = |word: &str| breach.name.contains(word);
    let mut traits = match area {
        Area::Stitching if about("closedStitchPath") || about("arc.") => vec![ClosedSeam],
        // With needle points beside it, a reader need not look at the parametric form.
        Area::Stitching if about("openStitchPath") || about("flags") => Vec::new(),
        Area::Cutting | Area::Stitching | Area::Lasts | Area::Lasting | Area::Heels | Area::Planning => {
            furnished(area).to_vec()
        }
    };
    let extras = [("description", Descriptions), ("info", Info), ("sameAsGeometry", SameAsLater)];
    traits.extend(extras.into_iter().filter(|(word, _)| about(word)).map(|(_, needed)| needed));
    traits
}

pub(super) fn purposes(suite: &'static Suite, area: Area) -> Vec<Purpose> {
    let section = section(suite, area, "basic", "");
    let broken = |group: &str, traits: &[Trait], fault: &Fault| {
        let recipe = Recipe::edited(traits, Edit::Change(fault.apply));
        section.breaks(&format!("{group}{}", fault.id), fault.rule, fault.fatal, fault.text, recipe)
    };
    let tables: &[&[Fault]] = match area {
        Area::Cutting => &[faults::CUTTING, faults::ADVICE, faults::GENERAL],
        Area::Stitching => &[faults::STITCHING],
        Area::Lasts => &[faults::LASTS],
        Area::Lasting => &[faults::LASTING],
        Area::Heels => &[faults::HEELS],
        Area::Planning => &[faults::PLANNING],
    };
    let mut purposes: Vec<Purpose> =
        tables.iter().copied().flatten().map(|fault| broken("", furnished(area), fault)).collect();
    purposes.extend(faults::ARCHIVE.iter().map(|fault| broken("", &[], fault)));
    purposes.extend(shared::ZIP.iter().map(|fault| broken("zip.", &[], fault)));
    purposes.extend(shared::XML.iter().chain([&shared::LOOKS_LIKE_UTF_8]).map(|fault| broken("xml.", &[], fault)));
    for breach in suite.format().breaches().into_iter().filter(|breach| area_of(breach) == area) {
        let fatal = FATAL_BREACHES
            .iter()
            .any(|(document, names)| *document == breach.document && names.contains(&&*breach.name));
        purposes.push(section.breaches(
            &breach,
            fatal,
            Recipe::edited(&setting(&breach, area), Edit::Breach(breach.clone())),
        ));
    }
    purposes
}

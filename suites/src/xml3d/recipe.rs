//! What a purpose asks of a design and of its file.

use cutcert_formats::Breach;
use cutcert_generators::package::Package;
use cutcert_generators::xml3d::Trait::*;
use cutcert_generators::xml3d::{Area, Trait, faults};

use super::ways::{Way, way};
use crate::expectation::Expectation;
use crate::purpose::Section;
use crate::suite::Suite;

/// A change to the written documents.
pub(super) enum Edit {
    Respell(fn(&mut Package)),
    /// It hides or copies the elements that other edits look for, so it comes last and goes with no fault.
    Disguise(fn(&mut Package)),
    Change(fn(&mut Package) -> Option<()>),
    Rendering(&'static str, &'static str),
    Breach(Breach),
}

impl Edit {
    /// `None` if the package lacks what is to be changed.
    pub fn apply(&self, package: &mut Package) -> Option<()> {
        match self {
            Self::Respell(respell) | Self::Disguise(respell) => respell(package),
            Self::Change(change) => change(package)?,
            Self::Rendering(name, value) => faults::set_rendering(package, name, value)?,
            Self::Breach(breach) => {
                let ending = match breach.document {
                    "manifest" => "Manifest.xml",
                    "model" => ".3dxml",
                    _ => ".3DRep",
                };
                let names = package.documents.iter().map(|(name, _)| name.clone());
                let mut names: Vec<String> = names.filter(|name| name.ends_with(ending)).collect();
                names.sort_by_key(|name| *name != package.main);
                names.iter().find_map(|name| package.breach(name, breach))?;
            }
        }
        Some(())
    }
}

/// What one purpose adds to a model.
pub(super) struct Recipe {
    pub traits: Vec<Trait>,
    pub edit: Option<Edit>,
    /// What the edit changes in every right result.
    pub amend: Option<fn(&mut Expectation)>,
    pub ways: &'static [Way],
    /// The values in which the plausible readings of a broken file differ without bound.
    pub open_values: &'static [&'static str],
}

impl Recipe {
    pub fn of(traits: &[Trait]) -> Self {
        Self { traits: traits.to_vec(), edit: None, amend: None, ways: const { &[way("")] }, open_values: &[] }
    }

    pub fn with(mut self, traits: &[Trait]) -> Self {
        self.traits.extend(traits);
        self
    }
}

pub(super) fn section(suite: &'static Suite, area: Area, level: &'static str, clause: &'static str) -> Section {
    Section { suite, area: area.name(), level, clause }
}

pub(super) const POLYGONAL_ROOT: &[Trait] = &[PolygonalRoot, BodyColor, BodyLine, Details, SeveralSets];

#[rustfmt::skip]
pub(super) const CATIA: &[Trait] = &[
    Nested, CountedIds, Strips, Fans, Mixed, Bags, Details, DetailColors, EveryFace, SetLine, Alpha, Textures, Connections,
    Viewpoint("Parallel"), RepeatedPositions,
];

/// Enough for a misreading of the spelling to show.
pub(super) fn content(area: Area) -> &'static [Trait] {
    match area {
        Area::Structure => &[Accents, Strips, Fans, Details, Polylines, Channels],
        Area::Appearance => {
            &[Accents, BodyColor, SetLine, Hidden, Shown, Viewpoint("Parallel"), FewAttributes, Connections]
        }
        Area::Process => &[Accents, ProcessAttributes, ProcessLinks, Resources, Manikin],
    }
}

/// A model with a place for every fault of the area.
#[rustfmt::skip]
pub(super) fn furnished(area: Area) -> &'static [Trait] {
    match area {
        Area::Structure => &[External, FullHeader, Polylines, Channels],
        Area::Appearance => &[
            BodyColor, SetColor, FaceColor, BodyLine, SetLine, OwnLine, Hidden, Shown, ViewColor, ViewLine,
            Viewpoint("Parallel"), Textures, Applied, Connections,
        ],
        Area::Process => &[SubProcesses, ProcessAttributes, ProcessLinks, ResourceLinks, Manikin, Customized],
    }
}

//! What a model can be asked to show.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Area {
    Structure,
    Appearance,
    Process,
}

impl Area {
    pub const ALL: [Self; 3] = [Self::Structure, Self::Appearance, Self::Process];

    pub fn name(self) -> &'static str {
        ["structure", "appearance", "process"][self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|area| area.name() == name)
    }
}

/// Something that a model shows. The purposes of the suite say what each means.
#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trait {
    Tiny, FullHeader, BareHeader, Version(&'static str),
    // Names and ids.
    Nameless, NamelessShapes, SameNames, Accents, OddNames, LongTexts, OddMembers, Escapes, Folders,
    CountedIds, LargeIds, PrefixIds,
    // The assembly.
    Nested, Deep, Many, External, Chain, RootPart, Hollow, SharedRepresentation, SeveralRepresentations, EmptyReference,
    Unused, Technical, Uvr(&'static str),
    // Matrices.
    Scaled, Mirrored, MirroredTwice, NoMatrix, SixDecimals, SquareTurns, SlightMoves, SamePlace, Far,
    // Meshes.
    Strips, SeveralStrips, Stitched, Fans, Mixed, SeveralFaces, SeveralSets, SeveralBodies, BodyPerFace, Bags, PolygonalRoot,
    Details, Polylines, Wire, Channels, ChannelGaps, Scattered, NoNormals, OpposedNormals, Fine, Cavity, Sheets,
    // Graphic attributes and the default view.
    BodyColor, SetColor, FaceColor, EveryFace, BareBodies, DetailColors, PureColors, Alpha,
    BodyLine, SetLine, OwnLine, Extremes, Words, ThickLine, WavyLine,
    Hidden, HiddenAssembly, Shown, ViewColor, AssemblyColor, ViewLine, Moved, RootMoved, RepeatedPositions,
    Viewpoint(&'static str), NearPlane(i8), FrontView, TopView,
    // Materials.
    Materials, TwinMaterials, FewAttributes, Textures, StoredImages, Glossy, Applied, Layers, Stacked, Connections, Core, Context,
    // Processes.
    NoProcess, LoneProcess, SubProcesses, SharedIds, ProcessAttributes, OddValues, ProcessLinks, Resources, ResourceLinks,
    Manikin, Crew, Extensions, MoreExtensions, Customized, AllCustomized,
    // Everything by chance.
    Jumble,
    // As large as real work.
    LargeMesh, LargeAssembly, LongLists, LargeScene, LargePlan,
}

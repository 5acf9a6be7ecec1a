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
    Tiny, FullHeader, BareHeader, Version(&'static str), Nameless, SameNames, OddNames,
    // The assembly.
    Nested, Deep, Many, External, RootPart, Hollow, SharedRepresentation, SeveralRepresentations, EmptyReference, Unused,
    Technical, Scaled, Mirrored, NoMatrix,
    // Meshes.
    Strips, SeveralStrips, Stitched, Fans, SeveralFaces, SeveralSets, SeveralBodies, Bags, PolygonalRoot, Details,
    Polylines, Wire, Channels, NoNormals, OpposedNormals,
    // Graphic attributes and the default view.
    BodyColor, SetColor, FaceColor, Alpha, BodyLine, SetLine, OwnLine, Extremes, Words, ThickLine,
    Hidden, HiddenAssembly, Shown, ViewColor, AssemblyColor, ViewLine, Moved, RootMoved, Viewpoint(&'static str),
    // Materials.
    Materials, FewAttributes, Textures, Applied, Layers, Connections, Core, Context,
    // Processes.
    LoneProcess, SubProcesses, SharedIds, ProcessAttributes, ProcessLinks, Resources, ResourceLinks, Manikin, Extensions, Customized,
}

//! What a project can be asked to show.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Area {
    Cutting,
    Stitching,
    Lasts,
    Lasting,
    Heels,
    Planning,
}

impl Area {
    pub const ALL: [Self; 6] =
        [Self::Cutting, Self::Stitching, Self::Lasts, Self::Lasting, Self::Heels, Self::Planning];

    pub fn name(self) -> &'static str {
        ["cutting", "stitching", "lasts", "lasting", "heels", "planning"][self as usize]
    }

    /// The document that it is mainly about.
    pub fn document(self) -> &'static str {
        ["2d.xml", "assembly.xml", "3d.xml", "3d.xml", "3d.xml", "production.xml"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outline {
    Vamp,
    Quarter,
    Tongue,
    Counter,
    Strap,
    /// Without a corner.
    Pad,
    /// One circle.
    Disc,
    /// Four straight sides.
    Patch,
}

/// Something inside a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Eyelet,
    PinHole,
    /// A circle with this action.
    Ring(&'static str),
    BrogueRow,
    ShuffledRow,
    Slot,
    Crescent,
    Keyhole,
    Dashes,
    BreakFirst,
    BreakLast,
    CircleThenLine,
    /// A Bézier curve of this degree.
    Wave(usize),
    Teardrop,
    OpenCut,
    MarkedTriangle,
    ShownLine,
    ShownArea,
    QualityArea,
    OverlappingAreas,
    Lettering,
    AccentedLettering,
    UpsideDownLettering,
    DrawnLettering,
    DenseSamples,
    SamplesOnly,
    /// An arc without samples that rises this many micrometres.
    ShallowArc(u32),
    /// A line that ends this many micrometres outside the perimeter.
    Overshoot(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trait {
    // Every area.
    /// As little as possible, so that a person can read the file.
    Tiny,
    Single,
    First,
    Middle,
    Last,
    Many,
    NumberLikeIds,
    CaseIds,
    PrefixIds,
    LongIds,
    WordIds,
    AllParts,
    OwnPartOnly,
    NoMaterials,
    EmptyParts,
    /// No description, and no optional attribute.
    Bare,
    /// Values at the limits of their ranges, away from what is asked for.
    Extremes,
    Descriptions,
    Info,
    Extra,
    LaterRevision,
    /// Samples so far apart that only the vector form is close enough.
    Coarse,

    // Cutting.
    Shape(Outline),
    Inner(Detail),
    Clockwise,
    OneTract,
    FarAway,
    OtherShoe,
    DrawnLeft,
    OneShoeOnly,
    SameAsEarlier,
    SameAsLater,
    SameAsChain,
    ShuffledComponents,
    MisleadingSizeIds,
    Widths,
    AllSizeUnits,
    Measures,
    ReferenceNotches,
    SlantedNotches,
    SymbolicNotches,
    BareNotches,
    /// The tool's side, in hundredths.
    ToolSide(i8),
    /// A tool's side on etched and marked paths too.
    PenSide,
    ToolSizes,
    LowFidelity,
    Skiving,

    // Stitching.
    NeedlePoints,
    BothForms,
    /// With this many swing points.
    ZigZag(usize),
    ClosedSeam,
    CircularSeam,
    ArcSeam,
    SeamInTracts,
    BrokenSeam,
    SeveralSeams,
    Flipped,
    TallStack,
    PieceTwice,
    BackTacking,
    ZeroBackTacking,
    SeamDefaults,

    // Lasts and lasting.
    OpenSurface,
    SeveralSamplings,
    RotatedRings,
    ShuffledPointIds,
    ReversedRings,
    SlantedRings,
    Alpha,
    Beta,
    Gamma,
    HalfTurnGamma,
    /// With this label for the heel's path.
    HeelLabel(&'static str),
    NoWork,

    // Heels.
    ForbiddenAreas,
    AllowedOverForbidden,
    StackedCones,
    WideningCone,
    LeaningCone,
    NailProfiles,
    GlueOnly,

    // Planning.
    Additional,
    Except,
    RepeatedAdjustments,
    ExceptAll,
    AbsentCounts,
    SharedMaterial,
    LargeOrder,
    MaterialsOnly,
}

impl Trait {
    /// Whether the company that it needs is only that of other sizes.
    pub(super) fn is_about_sizes(&self) -> bool {
        use Trait::*;
        matches!(self, SameAsEarlier | SameAsLater | SameAsChain | MisleadingSizeIds | Widths)
    }

    /// Whether it only shows among three of a kind.
    pub(super) fn needs_company(&self) -> bool {
        use Trait::*;
        matches!(
            self,
            First
                | Middle
                | Last
                | NumberLikeIds
                | CaseIds
                | PrefixIds
                | LongIds
                | WordIds
                | Extremes
                | SameAsEarlier
                | SameAsLater
                | SameAsChain
                | ShuffledComponents
                | MisleadingSizeIds
                | Widths
                | TallStack
                | SharedMaterial
        )
    }
}

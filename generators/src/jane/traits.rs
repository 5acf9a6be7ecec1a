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
    /// As large as the shaft of a thigh boot.
    Panel,
}

/// Something inside a piece.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    Eyelet,
    /// One that has no vector form.
    SampledEyelet,
    /// Two holes in one tract.
    TwoEyelets,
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
    /// It overlaps a quality area, and comes later.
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
    /// One straight cut.
    Slit,
    /// A smaller quality area under a larger one that runs clockwise, and a diamond.
    NestedAreas,
    /// Quality areas that are a circle and a Bézier curve.
    RoundAreas,
    /// An arc, then straight lines that have no vector form, then a Bézier curve.
    MixedForms,
    /// A text with several blanks in a row.
    SpacedLettering,
    EmptyLettering,
    /// A text with this action.
    Inscription(&'static str),
    /// Two texts in one path, with a line between them.
    TwoTexts,
    /// A closed path whose last tract is a text.
    ClosingText,
    /// A text of this many characters.
    LongLettering(usize),
    Fine(Fine),
    Broad(Broad),
}

/// Something that a reader loses if it tidies geometry up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fine {
    NeedleHole,
    ShortSteps,
    ShortDashes,
    /// A circle but for a narrow hinge.
    Flap,
    /// A hole that is one arc, whose ends are 0.04 mm apart.
    NearCircle,
    /// A line that goes out and comes back the same way.
    Spur,
    /// Paths that coincide, or start at the same point.
    Twins,
    /// A closed path with two breaks.
    TabbedWindow,
    /// A tract that is only a break.
    Jump,
    /// Tracts that end where they start, between others.
    Loops,
    NotchedWindow,
    /// With repeated control points, with the middle on the chord, and running past the end and back.
    OddBeziers,
}

/// Something that only a panel has room for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Broad {
    LargeCurves,
    FlatArcs,
    /// Texts in eight directions.
    TextFan,
    /// As many paths, tracts, curves and samples as real work has.
    Perforations,
}

/// A departure from the advice on descriptions and notes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slip {
    OwnField,
    FieldTwice,
    PlainNote,
    MissingImage,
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
    /// As many sizes, things and files, and texts as long, as real work has.
    Crowd,
    NumberLikeIds,
    CaseIds,
    PrefixIds,
    LongIds,
    WordIds,
    /// Ids that differ only in the blanks around them.
    PaddedIds,
    /// Ids of which different pairs run together into the same text.
    RunOnIds,
    AllParts,
    OwnPartOnly,
    NoMaterials,
    EmptyParts,
    /// No description, and no optional attribute.
    Bare,
    /// Values at the limits of their ranges, away from what is asked for.
    Extremes,
    /// Values far from those of an ordinary shoe, in what is asked for.
    Outliers,
    Descriptions,
    Info,
    Extra,
    Slip(Slip),
    LaterRevision,
    /// Samples so far apart that only the vector form is close enough.
    Coarse,

    // Cutting.
    Shape(Outline),
    Inner(Detail),
    Clockwise,
    OneTract,
    /// The perimeter is divided where nothing changes.
    UniformTracts,
    /// A break in the perimeter, which holds the piece in the hide.
    Tab,
    /// Lines that are designed level stay level.
    Unturned,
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
    SizeUnit(&'static str),
    Measures,
    /// Zeros, a direction past a half turn and a count past 255, in what is asked for.
    EdgeValues,
    ReferenceNotches,
    SlantedNotches,
    SymbolicNotches,
    BareNotches,
    /// A shallow notch, a narrow one and a round one.
    OddNotches,
    /// The first two notches meet, and the perimeter ends with them.
    ClosingNotches,
    /// As many as a panel has room for.
    ManyNotches,
    /// The tool's side, in hundredths.
    ToolSide(i8),
    /// A tool's side on etched and marked paths too.
    PenSide,
    ToolSizes,
    LowFidelity,
    LowFidelityNotches,
    Skiving,

    // Stitching.
    NeedlePoints,
    BothForms,
    /// With this many swing points.
    ZigZag(usize),
    WideZigZag,
    FineStitch,
    LongStitch,
    /// Swing points on a seam without width.
    StraightSwings,
    /// Shorter than half a stitch.
    ShortSeam,
    LongSeam,
    /// A seam of hundreds of arcs, which are as many tracts if it is in tracts.
    ManyArcs,
    Embroidery,
    ClosedSeam,
    CircularSeam,
    ArcSeam,
    SeamInTracts,
    BrokenSeam,
    SeveralSeams,
    /// The first seam is sewn again, last, and the top layer is there twice.
    Twice,
    /// One listed needle point.
    Tack,
    /// More than a half circle.
    LoopSeam,
    /// Seams that each have a stitch of their own.
    MixedSeams,
    /// As many layers, seams and needle points as real work has.
    LargeStitching,
    Flipped,
    TallStack,
    PieceTwice,
    BackTacking,
    /// Back-tacking at one end only: 0 for the beginning, 1 for the end.
    TackedEnd(usize),
    ZeroBackTacking,
    SeamDefaults,
    /// Only the top layer has no placement.
    UnplacedTop,

    // Lasts and lasting.
    OpenSurface,
    SeveralSamplings,
    RotatedRings,
    ShuffledPointIds,
    ReversedRings,
    /// Each ring ends with a point that lies on its first.
    ClosedRings,
    SlantedRings,
    ToeFirst,
    NoTop,
    /// Each ring has a groove under an overhang.
    Grooved,
    /// A narrow bore in the heel, whose rings are close together and go back on themselves.
    Socket,
    /// An open sampling with this many rings, and this many points in each.
    Scan(usize, usize),
    Alpha,
    Beta,
    Gamma,
    HalfTurnGamma,
    /// Turns by multiples of 90°.
    RightAngles,
    /// Turns by more than a right angle, and by more than a half turn.
    WideAngles,
    /// Turns by less than a degree, and shifts by nothing, a little or a lot.
    SlightAngles,
    /// The heel's coordinate system has the name of one of the last's.
    SharedFrameName,
    /// With this label for the heel's path.
    HeelLabel(&'static str),
    NoWork,
    /// Paths that share a label, stand still, close on themselves, have one point, or name a combination twice.
    OddWorkPaths,
    LargeWorks,

    // Heels.
    ForbiddenAreas,
    AllowedOverForbidden,
    StackedCones,
    WideningCone,
    LeaningCone,
    /// The top cone's vertex is below its top.
    PointedCone,
    /// Likewise, but only for the areas that take no nails.
    ConicalHole,
    /// Each vertex is metres away.
    FarVertex,
    /// A cone of 0.03 mm between the others, which makes a step.
    ThinCone,
    /// No area takes nails.
    NoNails,
    /// A cone of height 0 between the others.
    EmptyCone,
    LargeHeel,
    NailProfiles,
    GlueOnly,

    // Planning.
    Additional,
    Except,
    RepeatedAdjustments,
    ExceptAll,
    /// A piece is added for a side whose shoes have none of it.
    SparePieces,
    AbsentCounts,
    /// The first size of the order has none.
    NoShoes,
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
                | PaddedIds
                | RunOnIds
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

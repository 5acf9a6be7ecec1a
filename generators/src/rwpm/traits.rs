//! What a garment can be asked to show.

/// Something that a garment, or what is asked of it, is to show. Of two that conflict, one prevails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trait {
    Tiny,
    Bare,
    Described,
    Inches,
    Centimetres,
    Negative,
    Sleeve,
    Trouser,
    /// Like an L, so that its middle lies outside it.
    Facing,
    Straight,
    Dense,
    SplitBoundary,
    ScatteredBoundary,
    Clockwise,
    CopiedEnds,
    BackwardCurve,
    PatternTolerance,
    PieceTolerance,
    CutOut,
    Keyhole,
    Seam,
    Sew,
    Marks,
    HemNotch,
    VNotches,
    Slits,
    /// A line of each type. The piece is a half, and one edge lies on its mirror line.
    Lines,
    Annotations,
    Quotes,
    SyntaxInText,
    Accents,
    WideCharacters,
    Horizontal,
    Vertical,
    SeveralPieces,
    SimilarNames,
    /// Names that are the same as numbers.
    NumberNames,
    Ungraded,
    NoPieceRules,
    NoGradePoints,
    TwoSizes,
    HalfSizes,
    SizeGroups,
    UnevenSteps,
    BaseFirst,
    BaseLast,
    Larger,
    Smaller,
    Furthest,
    FullyGraded,
    SharedIdentifiers,
    LevelReference,
    OwnReferences,
    SlantedReference,
    /// The reference line points up and to the left.
    BackwardReference,
    DownwardReference,
    UprightReference,
    /// Within a degree of the x axis.
    NearlyLevelReference,
    /// Every other grade point has a slanted line of its own.
    SomeOwnReferences,
    /// Several metres long, as an awning is.
    Huge,
    /// The hem starts at the origin, so that some coordinates are zero.
    AtOrigin,
    /// Flat, tiny and nearly closed arcs, and half circles between the axes.
    OddArcs,
    /// Small teeth, a slit, repeated points and a slight bend.
    FineDetail,
    /// More than one inner curve of each type, open and closed.
    SeveralCurves,
    TwoLoops,
    /// The boundary is one curve, if it has no arc and no gap.
    OnePolyline,
    /// No two curves of the boundary share a point.
    OwnEnds,
    /// A gap of several tenths of a millimetre, which the tolerance allows.
    WideGap,
    ZeroTolerance,
    /// Notches between vertices, slits at awkward angles, and several at one place.
    OddNotches,
    /// Marks, lines and annotations that share a place, a type or a text.
    Lookalikes,
    /// Texts that end in a quote or a backslash, look like other tokens, or are empty.
    AwkwardTexts,
    /// A description that is longer than a line.
    Wordy,
    Cyrillic,
    /// Every kind of text has letters beyond ASCII, and one has hundreds.
    AccentsEverywhere,
    /// Characters that `\S\` writes as a quote and as a backslash.
    ShiftedQuotes,
    /// A quantity of two digits.
    Dozen,
    /// Each mirror type is used, and one of them twice.
    LikeRows,
    /// The basic piece itself is not used.
    OnlyMirrored,
    /// Other pieces have the very same points, and grade them otherwise.
    Linings,
    /// The piece has no rules, although the others have.
    RulelessPiece,
    /// The sizes are -1, 0 and 1.
    SizeZero,
    SizeHundred,
    EighthSizes,
    Descending,
    /// The id of the size between two others begins both of theirs, and is the alternate size of one.
    SimilarSizes,
    /// Three numbers, then the same three for another height.
    SizeRuns,
    /// Deltas that have five decimals, are tiny, are zero or turn back.
    FineDeltas,
    /// The same delta at each step.
    EvenGrade,
    /// Neighbouring corners move alike, so the curves between them keep their shape.
    Translated,
    /// All grade points move alike, and so does the whole piece.
    Shifted,
    /// Arcs that grading takes across their chord, and past a half circle.
    TurningArcs,
    /// A closed curve has one grade point, which is not its start.
    LonePoint,
    /// Two corners have no rule.
    FreeCorners,
    Smooth,
    /// Every point is graded, and the arcs stay arcs.
    GradedArcs,
    /// Inner curves, marks and lines that have no rule, or only at one end.
    LooseParts,
    /// Two grade points at one place move apart.
    TwinPoints,
    /// Identifiers that are the same as numbers, and a grade point that is in no feature.
    OddIdentifiers,
    /// Each piece numbers its grade points from 1.
    PieceIdentifiers,
    /// The boundary ends on the mirror line.
    OpenHalf,
    NearlyUprightFold,
    /// The mirror line is shorter than the fold, and only rounding keeps the fold's ends off it.
    ShortMirrorLine,
    /// The piece is stored whole, with its mirror line down the middle.
    Whole,
    ManyPoints,
    ManyFeatures,
    ManySizes,
    DozensOfPieces,
    ManyPieces,
}

/// What the large traits reach. Each is a little past a power of two, so that cutting it short shows.
pub mod amounts {
    pub const POLYLINE_POINTS: usize = 66_000;
    pub const CURVES: usize = 1_030;
    pub const MARKS: usize = 1_030;
    /// Of boundary cuts, notches, cut-outs, seam lines, sew lines, orientation lines and annotations.
    pub const FEATURES: usize = 260;
    pub const SIZES: usize = 260;
    pub const PIECES: usize = 260;
    pub const PIECES_IN_A_BRIEF: usize = 66;
    pub const GRADE_POINTS: usize = 1_030;
    pub const QUANTITY: usize = 65_540;
    pub const NAME_LENGTH: usize = 260;
    pub const TEXT_LENGTH: usize = 4_100;
    pub const COMMENT_LENGTH: usize = 66_000;
}

//! A graded garment pattern. Lengths are in its `unit`.

use cutcert_geometry::Point;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// One `ready_to_wear_pattern`. Every length is in its `unit`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Garment {
    /// The unit of every length.
    pub unit: Unit,
    /// The pattern's style name.
    pub style: String,
    /// The pattern's description.
    pub description: Option<String>,
    /// The pattern's tolerance.
    pub tolerance: Option<f64>,
    /// The sizes, in order. With only one, the pattern has no grade rules.
    pub sizes: Vec<Size>,
    /// The position of the base size in `sizes`, from 0.
    pub base_size: usize,
    /// The identifier of the pattern's grade rules.
    pub rules_identifier: Option<String>,
    /// The basic pattern pieces, in the base size.
    pub pieces: Vec<Piece>,
}

/// A `pattern_size`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Size {
    /// The size number.
    pub number: f64,
    /// The alternate size.
    pub alternate: Option<String>,
}

/// A `basic_pattern_piece`. Its features name points by their position in `points`, from 0.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Piece {
    /// The piece name.
    pub name: String,
    /// Its description.
    pub description: Option<String>,
    /// Its own tolerance, which overrides the pattern's.
    pub tolerance: Option<f64>,
    /// One `pattern_piece` for each.
    pub uses: Vec<Use>,
    /// Every point that its features and grade rules use.
    pub points: Vec<Point>,
    /// Its composite curve features.
    pub curves: Vec<Composite>,
    /// Its mark features.
    pub marks: Vec<Mark>,
    /// Its notches.
    pub notches: Vec<Notch>,
    /// Its orientation constraints.
    pub lines: Vec<Orientation>,
    /// Its annotation features.
    pub annotations: Vec<Annotation>,
    /// Its grade rules.
    pub rules: Option<Rules>,
}

/// A `pattern_piece`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Use {
    /// How the basic piece is mirrored.
    pub mirror: Mirror,
    /// How many the garment needs.
    pub quantity: u32,
}

/// A `composite_curve_feature`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Composite {
    /// What the curve is for.
    pub kind: CurveKind,
    /// Its curves, end to end.
    pub curves: Vec<Curve>,
}

/// A `bounded_curve`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Curve {
    /// The start, intermediate and end point of a circular arc.
    Arc([usize; 3]),
    /// Two or more points joined by straight lines.
    Polyline(Vec<usize>),
}

/// A `mark_feature`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Mark {
    /// What the mark is for.
    pub kind: MarkKind,
    /// Its point.
    pub at: usize,
}

/// A `notch_feature`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Notch {
    /// Its base point.
    pub at: usize,
    /// Its depth.
    pub depth: f64,
    /// Its subtype.
    pub shape: NotchShape,
}

/// The subtype of a notch.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum NotchShape {
    /// A `v_notch` of this width.
    V(f64),
    /// A `slit_notch` with this value for its angle.
    Slit(f64),
}

/// An `orientation_constraint`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Orientation {
    /// What the line is for.
    pub kind: LineKind,
    /// Its first and second point.
    pub line: [usize; 2],
}

/// An `annotation_feature`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Annotation {
    /// The words.
    pub text: String,
    /// The first and second point of the line that places them.
    pub line: [usize; 2],
}

/// A `grade_rules_of_piece`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Rules {
    /// Their identifier.
    pub identifier: Option<String>,
    /// The first and second point of the grade reference line.
    pub reference: Option<[usize; 2]>,
    /// The points that are graded.
    pub points: Vec<GradePoint>,
}

/// A `grade_point` with its `grade_data_at_point`.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct GradePoint {
    /// The point.
    pub at: usize,
    /// Its identifier.
    pub id: String,
    /// The smooth option.
    pub smooth: bool,
    /// The growth from each size to the next.
    pub deltas: Vec<Point>,
    /// The first and second point of the alternate grade reference line.
    pub reference: Option<[usize; 2]>,
}

macro_rules! enumeration {
    ($(#[$doc:meta])* $name:ident: $($variant:ident $word:literal),+) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
        #[serde(rename_all = "snake_case")]
        pub enum $name { $($variant),+ }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// As the schema spells it.
            pub fn word(self) -> &'static str {
                match self { $(Self::$variant => $word),+ }
            }
        }
    };
}

enumeration! {
    /// A `measurement_unit`.
    Unit: Centimeter "centimeter", Inch "inch"
}
enumeration! {
    /// A `pattern_mirror_type`.
    Mirror: Basic "basic", HorizontalMirror "horizontal_mirror", VerticalMirror "vertical_mirror"
}
enumeration! {
    /// A `composite_curve_feature_type`.
    CurveKind: BoundaryCut "boundary_cut", InternalCutOut "internal_cut_out", SeamLine "seam_line", SewLine "sew_line"
}
enumeration! {
    /// A `mark_feature_type`.
    MarkKind: DrillHole "drill_hole", LiftAndPlungePoint "lift_and_plunge_point", StackingPoint "stacking_point",
        FacingPoint "facing_point", CutEntryPoint "cut_entry_point"
}
enumeration! {
    /// An `orientation_constraint_type`.
    LineKind: GrainReferenceLine "grain_reference_line", StripeReferenceLine "stripe_reference_line",
        PlaidReferenceLine "plaid_reference_line", MirrorLine "mirror_line"
}

impl Unit {
    pub fn millimetres(self) -> f64 {
        if self == Self::Inch { 25.4 } else { 10.0 }
    }
}

impl Curve {
    pub fn points(&self) -> &[usize] {
        match self {
            Self::Arc(points) => points,
            Self::Polyline(points) => points,
        }
    }

    /// Its first and its last point.
    pub fn ends(&self) -> [usize; 2] {
        let points = self.points();
        [points[0], points[points.len() - 1]]
    }

    pub(super) fn points_mut(&mut self) -> &mut [usize] {
        match self {
            Self::Arc(points) => points,
            Self::Polyline(points) => points,
        }
    }
}

impl Piece {
    /// The curves of all its boundary cuts.
    pub fn boundary(&self) -> impl Iterator<Item = &Curve> {
        let cuts = self.curves.iter().filter(|composite| composite.kind == CurveKind::BoundaryCut);
        cuts.flat_map(|composite| &composite.curves)
    }
}

impl Garment {
    /// What a size is asked for by.
    pub fn size_id(&self, position: usize) -> String {
        let Size { number, alternate } = &self.sizes[position];
        match alternate {
            Some(alternate) if self.sizes.iter().filter(|size| size.number == *number).count() > 1 => {
                format!("{number} {alternate}")
            }
            _ => number.to_string(),
        }
    }

    /// What writing takes for granted.
    pub fn validate(&self) -> Result<(), String> {
        if self.base_size >= self.sizes.len() || self.pieces.is_empty() {
            return Err("the design has no piece, or its base size is not one of its sizes".to_owned());
        }
        for piece in &self.pieces {
            let curves = || piece.curves.iter().flat_map(|composite| &composite.curves);
            let graded = || piece.rules.iter().flat_map(|rules| &rules.points);
            let lines = (piece.lines.iter().map(|orientation| orientation.line))
                .chain(piece.annotations.iter().map(|annotation| annotation.line))
                .chain(piece.rules.iter().filter_map(|rules| rules.reference))
                .chain(graded().filter_map(|point| point.reference));
            let mut used = (curves().flat_map(Curve::points).copied().chain(lines.flatten()))
                .chain(piece.marks.iter().map(|mark| mark.at))
                .chain(piece.notches.iter().map(|notch| notch.at))
                .chain(graded().map(|point| point.at));
            let fault = if used.any(|at| at >= piece.points.len()) {
                "names a point that it does not have"
            } else if piece.uses.is_empty()
                || piece.curves.is_empty()
                || piece.curves.iter().any(|composite| composite.curves.is_empty())
            {
                "has no use, or lacks curves"
            } else if curves().any(|curve| curve.points().len() < 2) {
                "has a polyline of fewer than two points"
            } else if piece.rules.is_some() && self.sizes.len() < 2
                || graded().any(|point| point.deltas.len() + 1 != self.sizes.len())
            {
                "has grade rules that do not fit the sizes"
            } else {
                continue;
            };
            return Err(format!("the piece `{}` {fault}", piece.name));
        }
        Ok(())
    }
}

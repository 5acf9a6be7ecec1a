//! The types and entities of clause 4, as data.

use crate::coverage::{Item, Kind};
use Entity::*;
use Type::*;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Type {
    Real,
    Integer,
    Text,
    Enumeration(&'static [&'static str]),
    One(Entity),
    /// At least `least` instances, which are `distinct` in a set or a list of unique members.
    Many {
        of: Entity,
        least: usize,
        distinct: bool,
    },
}

pub(super) struct Attribute {
    pub name: &'static str,
    pub kind: Type,
    pub is_optional: bool,
}

pub(super) struct Definition {
    pub entity: Entity,
    pub keyword: &'static str,
    pub supertype: Option<Entity>,
    /// Those that it inherits come first.
    pub attributes: &'static [Attribute],
}

const fn one(name: &'static str, kind: Type) -> Attribute {
    Attribute { name, kind, is_optional: false }
}

const fn optional(name: &'static str, kind: Type) -> Attribute {
    Attribute { name, kind, is_optional: true }
}

const fn list(name: &'static str, of: Entity, least: usize) -> Attribute {
    one(name, Many { of, least, distinct: false })
}

const fn set(name: &'static str, of: Entity, least: usize) -> Attribute {
    one(name, Many { of, least, distinct: true })
}

const MARK: Type =
    Enumeration(&["DRILL_HOLE", "LIFT_AND_PLUNGE_POINT", "STACKING_POINT", "FACING_POINT", "CUT_ENTRY_POINT"]);
const ORIENTATION: Type =
    Enumeration(&["GRAIN_REFERENCE_LINE", "STRIPE_REFERENCE_LINE", "PLAID_REFERENCE_LINE", "MIRROR_LINE"]);
const CURVE: Type = Enumeration(&["BOUNDARY_CUT", "INTERNAL_CUT_OUT", "SEAM_LINE", "SEW_LINE"]);
const UNIT: Type = Enumeration(&["CENTIMETER", "INCH"]);
const MIRROR: Type = Enumeration(&["BASIC", "HORIZONTAL_MIRROR", "VERTICAL_MIRROR"]);
const BOOLEAN: Type = Enumeration(&["T", "F"]);

macro_rules! entities {
    ($($entity:ident $keyword:literal, $supertype:expr, $attributes:expr;)+) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(super) enum Entity { $($entity),+ }

        pub(super) static DEFINITIONS: &[Definition] =
            &[$(Definition { entity: $entity, keyword: $keyword, supertype: $supertype, attributes: &$attributes }),+];
    };
}

entities! {
    Point "POINT", None, [one("x", Real), one("y", Real)];
    Line "LINE", None, [one("location1", One(Point)), one("location2", One(Point))];
    Size "PATTERN_SIZE", None, [one("size_number", Real), optional("alternate_size", Text)];
    Geometry "PATTERN_GEOMETRY_ENTITY", None, [];
    Mark "MARK_FEATURE", Some(Geometry), [one("feature_type", MARK), one("location", One(Point))];
    Notch "NOTCH_FEATURE", Some(Geometry), [one("notch_base_point", One(Point))];
    VNotch "V_NOTCH", Some(Notch), [one("notch_base_point", One(Point)), one("depth", Real), one("width", Real)];
    SlitNotch "SLIT_NOTCH", Some(Notch), [one("notch_base_point", One(Point)), one("depth", Real), one("angle", Real)];
    Orientation "ORIENTATION_CONSTRAINT", Some(Geometry), [one("feature_type", ORIENTATION), one("location", One(Line))];
    Annotation "ANNOTATION_FEATURE", Some(Geometry), [one("text", Text), one("location", One(Line))];
    Curve "BOUNDED_CURVE", None, [];
    Arc "ARC", Some(Curve), [one("start_point", One(Point)), one("intermediate_point", One(Point)), one("end_point", One(Point))];
    Polyline "POLYLINE", Some(Curve), [list("points", Point, 2)];
    Composite "COMPOSITE_CURVE_FEATURE", Some(Geometry), [one("feature_type", CURVE), set("composite_curve", Curve, 1)];
    BasicPiece "BASIC_PATTERN_PIECE", None,
        [one("piece_name", Text), optional("description", Text), set("geometry_entities", Geometry, 1), optional("tolerance", Real)];
    Piece "PATTERN_PIECE", None, [one("piece", One(BasicPiece)), one("mirror_type", MIRROR), one("quantity", Integer)];
    Pattern "PATTERN", None,
        [one("style_name", Text), optional("description", Text), optional("tolerance", Real), set("pattern_pieces", Piece, 1)];
    GradePoint "GRADE_POINT", None, [one("location", One(Point)), one("identifier", Text)];
    Delta "GRADE_DELTA", None, [one("delta_x", Real), one("delta_y", Real)];
    GradeData "GRADE_DATA_AT_POINT", None, [one("point", One(GradePoint)), one("smooth_option", BOOLEAN),
        list("grade_deltas", Delta, 1), optional("alternate_grade_reference_line", One(Line))];
    PieceRules "GRADE_RULES_OF_PIECE", None,
        [one("piece_name", Text), optional("identifier", Text), optional("grade_reference_line", One(Line)), set("rules", GradeData, 0)];
    PatternRules "GRADE_RULES_OF_PATTERN", None, [optional("identifier", Text), set("pattern_sizes", Size, 2), set("rules", PieceRules, 0)];
    Garment "READY_TO_WEAR_PATTERN", None,
        [one("unit", UNIT), one("base_size", One(Size)), one("base_pattern", One(Pattern)), optional("grade_rules", One(PatternRules))];
}

impl Entity {
    pub fn named(keyword: &[u8]) -> Option<Self> {
        DEFINITIONS
            .iter()
            .find(|definition| definition.keyword.as_bytes() == keyword)
            .map(|definition| definition.entity)
    }

    pub fn definition(self) -> &'static Definition {
        &DEFINITIONS[self as usize]
    }

    pub fn is_abstract(self) -> bool {
        matches!(self, Geometry | Notch | Curve)
    }

    /// Itself, and then its supertypes.
    pub fn lineage(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |entity| entity.definition().supertype)
    }

    /// The name of an attribute in coverage.
    pub fn item(self, attribute: &Attribute) -> String {
        format!("{} {}", self.definition().keyword, attribute.name)
    }
}

pub(super) fn features() -> Vec<Item> {
    let mut items = Vec::new();
    for Definition { entity, keyword, attributes, .. } in DEFINITIONS {
        items.push(Item::new(Kind::Element, *keyword));
        for attribute in attributes.iter().filter(|_| !entity.is_abstract()) {
            let name = entity.item(attribute);
            items.push(Item::new(Kind::Attribute, &name));
            items.extend(attribute.is_optional.then(|| Item::new(Kind::Absent, &name)));
            match attribute.kind {
                Enumeration(values) => {
                    items.extend(values.iter().map(|value| Item::new(Kind::Value, format!("{name} {value}"))))
                }
                Many { least: 0, .. } => items.push(Item::new(Kind::AtLimit, name)),
                Many { .. } => items.extend(Item::both_sides(&name)),
                Real | Integer | Text | One(_) => {}
            }
        }
    }
    items
}

/// Whether any entity has an attribute of this name.
pub(super) fn has_attribute(name: &str) -> bool {
    DEFINITIONS.iter().flat_map(|definition| definition.attributes).any(|attribute| attribute.name == name)
}

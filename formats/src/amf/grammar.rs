//! The structure of an AMF document: clauses 6 to 12 and table A.1.

use super::rules::extras;
use crate::grammar::{Attribute, Dialect, Element, Grammar, Stranger, Type, Welcome, element, optional, required};

structure_rules!("amf", "6 to 12, table A.1");

// The largest magnitude keeps products of three lengths finite, which exact predicates need.
static DIALECT: Dialect =
    Dialect { documents: &[&DOCUMENT], rules: &STRUCTURE, largest: 1e90, has_namespaces: false, welcome };

pub static DOCUMENT: Grammar = Grammar::new("amf", &AMF, &DIALECT);

/// An official name in the wrong place or case was meant to count. Any other is an extension.
fn welcome(stranger: &Stranger<'_>) -> Welcome {
    if DOCUMENT.has_name(stranger.name, stranger.is_element) {
        Welcome::Refuse
    } else {
        extras::welcome_extension(stranger)
    }
}

pub const UNITS: [&str; 5] = ["millimeter", "inch", "feet", "meter", "micron"];
pub const UNITS_MM: [f64; 5] = [1.0, 25.4, 304.8, 1000.0, 0.001];

const ID: Attribute = required("id", Type::INTEGER);
const MATERIAL_ID: Attribute = optional("materialid", Type::INTEGER);
const PIXELS: Type = Type::INTEGER.at_least(1.0);

/// Elements that hold a value and nothing else.
macro_rules! values {
    ($kind:expr, $($item:ident $name:literal)+) => {
        $(static $item: Element = element($name, &[]).with_text($kind);)+
    };
}

values!(Type::REAL, X "x" Y "y" Z "z" NX "nx" NY "ny" NZ "nz");
values!(Type::REAL, DX1 "dx1" DY1 "dy1" DZ1 "dz1" DX2 "dx2" DY2 "dy2" DZ2 "dz2");
values!(Type::REAL, DELTA_X "deltax" DELTA_Y "deltay" DELTA_Z "deltaz" RX "rx" RY "ry" RZ "rz");
values!(Type::REAL, U1 "utex1" U2 "utex2" U3 "utex3" T1 "vtex1" T2 "vtex2" T3 "vtex3" W1 "wtex1" W2 "wtex2" W3 "wtex3");
values!(Type::INTEGER.at_least(0.0), V1 "v1" V2 "v2" V3 "v3");
values!(Type::TEXT, R "r" G "g" B "b" A "a");

static AMF: Element = element(
    "amf",
    &[
        optional("unit", Type::one_of(&UNITS)),
        optional("version", Type::REAL).incidental(),
        optional("xml:lang", Type::TEXT),
    ],
)
.holding(
    "object+ & material* & texture* & constellation* & metadata*",
    &[&OBJECT, &MATERIAL, &TEXTURE, &CONSTELLATION, &METADATA],
)
.positional();
static METADATA: Element = element("metadata", &[required("type", Type::TEXT)]).with_text(Type::TEXT).incidental();

static OBJECT: Element = element("object", &[ID, MATERIAL_ID])
    .holding("mesh & color? & metadata*", &[&MESH, &COLOR, &METADATA])
    .positional()
    .streamed();
static MESH: Element = element("mesh", &[]).holding("vertices edge* volume+", &[&VERTICES, &EDGE, &VOLUME]);
static VERTICES: Element = element("vertices", &[]).holding("vertex{4,} edge*", &[&VERTEX, &EDGE]);
static VERTEX: Element = element("vertex", &[])
    .holding("coordinates & normal? & color? & metadata*", &[&COORDINATES, &NORMAL, &COLOR, &METADATA])
    .streamed();
static COORDINATES: Element = element("coordinates", &[]).holding("x y z", &[&X, &Y, &Z]);
static NORMAL: Element = element("normal", &[]).holding("nx ny nz", &[&NX, &NY, &NZ]);
static EDGE: Element = element("edge", &[])
    .holding("v1 dx1 dy1 dz1 v2 dx2 dy2 dz2", &[&V1, &DX1, &DY1, &DZ1, &V2, &DX2, &DY2, &DZ2])
    .streamed();
static VOLUME: Element = element("volume", &[MATERIAL_ID, optional("type", Type::one_of(&["object", "support"]))])
    .holding("triangle{4,} & color? & metadata*", &[&TRIANGLE, &COLOR, &METADATA])
    .positional()
    .streamed();
static TRIANGLE: Element = element("triangle", &[])
    .holding("v1 & v2 & v3 & color? & texmap?", &[&V1, &V2, &V3, &COLOR, &TEXMAP])
    .may_fall_short()
    .streamed();

static COLOR: Element =
    element("color", &[]).holding("r & g & b & a?", &[&R, &G, &B, &A]).also_called("colour").detail();
static TEXMAP: Element = element(
    "texmap",
    &[
        optional("rtexid", Type::INTEGER),
        optional("gtexid", Type::INTEGER),
        optional("btexid", Type::INTEGER),
        optional("atexid", Type::INTEGER),
    ],
)
.holding(
    "utex1 & utex2 & utex3 & vtex1 & vtex2 & vtex3 & wtex1? & wtex2? & wtex3?",
    &[&U1, &U2, &U3, &T1, &T2, &T3, &W1, &W2, &W3],
)
.detail();
static TEXTURE: Element = element(
    "texture",
    &[
        ID,
        required("width", PIXELS),
        required("height", PIXELS),
        optional("depth", PIXELS),
        optional("tiled", Type::TEXT),
        optional("type", Type::one_of(&["grayscale"])),
    ],
)
.with_text(Type::TEXT)
.detail()
.streamed();
static MATERIAL: Element = element("material", &[ID])
    .holding("composite* & color? & metadata*", &[&COMPOSITE, &COLOR, &METADATA])
    .detail()
    .streamed();
static COMPOSITE: Element = element("composite", &[required("materialid", Type::INTEGER)]).with_text(Type::TEXT);

static CONSTELLATION: Element =
    element("constellation", &[ID]).holding("instance* & metadata*", &[&INSTANCE, &METADATA]).positional().streamed();
static INSTANCE: Element = element("instance", &[required("objectid", Type::INTEGER)])
    .holding("deltax? deltay? deltaz? rx? ry? rz?", &[&DELTA_X, &DELTA_Y, &DELTA_Z, &RX, &RY, &RZ]);

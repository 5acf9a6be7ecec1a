//! The structure of JANE's documents: Chapter 4's schemas, corrected where Chapter 3 says otherwise.

use crate::grammar::{Attribute, Dialect, Element, Grammar, Type, element, optional, required};

structure_rules!("jane", "Chapters 3 and 4");

static DIALECT: Dialect = Dialect {
    documents: &[&MANIFEST, &GENERAL, &FLAT, &ASSEMBLY, &SOLID, &MATERIALS, &PRODUCTION],
    rules: &STRUCTURE,
    // Half a step above the largest single-precision number, which still rounds to it.
    largest: 3.402_823_567e38,
    has_namespaces: false,
    welcome: super::rules::strangers::welcome,
};

pub static MANIFEST: Grammar = Grammar::new("manifest.xml", &ROOT_MANIFEST, &DIALECT);
pub static GENERAL: Grammar = Grammar::new("general.xml", &ROOT_GENERAL, &DIALECT);
pub static FLAT: Grammar = Grammar::new("2d.xml", &ROOT_2D, &DIALECT);
pub static ASSEMBLY: Grammar = Grammar::new("assembly.xml", &ROOT_ASSEMBLY, &DIALECT);
pub static SOLID: Grammar = Grammar::new("3d.xml", &ROOT_3D, &DIALECT);
pub static MATERIALS: Grammar = Grammar::new("materials.xml", &ROOT_MATERIALS, &DIALECT);
pub static PRODUCTION: Grammar = Grammar::new("production.xml", &ROOT_PRODUCTION, &DIALECT);

const TEXT: Type = Type::TEXT;
const REAL: Type = Type::REAL;
const NOT_NEGATIVE: Type = REAL.at_least(0.0);
const POSITIVE: Type = REAL.above(0.0);
const COUNT: Type = Type::INTEGER.at_least(0.0);
const SIDE: Type = Type::one_of(&["left", "right"]);
const LEVEL: Type = Type::one_of(&["high", "low"]);
const YES_NO: Type = Type::one_of(&["yes", "no"]);

const ID: Attribute = required("id", TEXT);
const X: Attribute = required("x", REAL);
const Y: Attribute = required("y", REAL);
const Z: Attribute = required("z", REAL);

// manifest.xml and general.xml

static ROOT_MANIFEST: Element = element("manifest", &[]).holding("fileEntry", &[&FILE_ENTRY]).incidental();
static FILE_ENTRY: Element = element("fileEntry", &[required("mediaType", TEXT), required("versionString", TEXT)]);
static ROOT_GENERAL: Element = element("rootGeneral", &[]).holding("description* info*", &[&DESCRIPTION, &INFO]);
static DESCRIPTION: Element = element("description", &[required("field", TEXT), required("value", TEXT)]).incidental();
static INFO: Element = element("info", &[ID]).with_text(TEXT).incidental();

// 2d.xml

static ROOT_2D: Element =
    element("root2d", &[]).holding("componentDependent* geometryDependent* info*", &[&HEADING, &SIZE, &INFO]);
static HEADING: Element = element(
    "componentDependent",
    &[
        ID,
        required("materialClassId", TEXT).incidental(),
        required("leftCount", COUNT).incidental(),
        required("rightCount", COUNT).incidental(),
        required("side", SIDE),
        required("direction", REAL).incidental(),
        required("directionTolerance", REAL).incidental(),
    ],
)
.holding("description* slicing*", &[&DESCRIPTION, &SLICING]);
static SLICING: Element = element(
    "slicing",
    &[
        required("depth", NOT_NEGATIVE),
        required("lift", NOT_NEGATIVE),
        required("angle", NOT_NEGATIVE),
        required("visibleSide", YES_NO),
        required("folding", Type::one_of(&["none", "simple", "reinforced"])),
    ],
)
.holding("slicedTract+", &[&SLICED_TRACT])
.incidental();
static SLICED_TRACT: Element = element("slicedTract", &[ID]);
const SIZE_UNITS: &[&str] = &[
    "au-m", "au-w", "en", "eu", "jp-m", "jp-w", "mp", "mx", "us-m", "us-w", "us-b", "us-g", "uk-m", "uk-w", "uk-b",
    "uk-g",
];
static SIZE: Element = element(
    "geometryDependent",
    &[
        ID,
        required("sizeUnit", Type::one_of(SIZE_UNITS)).incidental(),
        required("sizeValue", NOT_NEGATIVE).incidental(),
        required("footLength", NOT_NEGATIVE).incidental(),
        optional("toeWidth", NOT_NEGATIVE).incidental(),
        optional("foreFit", NOT_NEGATIVE).incidental(),
        optional("heelFit", NOT_NEGATIVE).incidental(),
    ],
)
.holding("component*", &[&COMPONENT]);
// That there is either one perimeter or one reference is a rule of its own.
static COMPONENT: Element = element("component", &[ID]).holding(
    "perimeter? (closedPath | openPath | area)* sameAsGeometry?",
    &[&PERIMETER, &CLOSED_PATH, &OPEN_PATH, &AREA, &SAME_AS],
);
static SAME_AS: Element = element("sameAsGeometry", &[ID]);

pub const PERIMETER_ACTIONS: &[&str] = &["cut"];
pub const PATH_ACTIONS: &[&str] = &["cut", "etch", "mark", "show"];
pub const AREA_ACTIONS: &[&str] = &["quality", "show"];
const ACTION: Attribute = required("action", Type::one_of(&["cut", "etch", "mark", "show", "quality"]));
const TOOL_SIDE: Attribute = optional("toolSide", REAL.at_least(-1.0).at_most(1.0));
const MECHANICAL: Attribute = optional("mechanicalQuality", LEVEL).incidental();
const AESTHETIC: Attribute = optional("aestheticQuality", LEVEL).incidental();
const WORKED: &[Attribute] = &[
    ID.incidental(),
    ACTION.conforming(PATH_ACTIONS),
    TOOL_SIDE,
    MECHANICAL.conforming(&[]),
    AESTHETIC.conforming(&[]),
];
const CLOSED: &str = "(point tract)+";
const OPEN: &str = "point (tract point)+";

static PERIMETER: Element = element("perimeter", &[ID.incidental(), ACTION.conforming(PERIMETER_ACTIONS), TOOL_SIDE])
    .holding(CLOSED, &[&POINT, &TRACT])
    .positional();
static CLOSED_PATH: Element = element("closedPath", WORKED).holding(CLOSED, &[&POINT, &TRACT]).positional();
static OPEN_PATH: Element = element("openPath", WORKED).holding(OPEN, &[&POINT, &TRACT]).positional();
static AREA: Element = element("area", &[ID.incidental(), ACTION.conforming(AREA_ACTIONS), MECHANICAL, AESTHETIC])
    .holding(CLOSED, &[&POINT, &TRACT])
    .positional();
static TRACT: Element = element(
    "tract",
    &[
        ID.incidental(),
        required("smoothness", LEVEL).incidental(),
        required("fidelity", LEVEL).incidental(),
        optional("maxToolSize", Type::REAL_OR_INFINITE.above(0.0)).incidental(),
    ],
)
.holding(
    "semanticText? sampled? vector? (referenceNotch | symbolicNotch)?",
    &[&SEMANTIC_TEXT, &SAMPLED, &VECTOR, &REFERENCE_NOTCH, &SYMBOLIC_NOTCH],
);
static POINT: Element =
    element("point", &[X, Y, optional("flags", Type::one_of(&["smooth", "sharp", ""])).incidental()]);
static SAMPLED: Element = element("sampled", &[]).holding("break? (point break?)*", &[&POINT, &BREAK]).positional();
const CURVES: &str = "(circle | arc | bezier | break) (point (circle | arc | bezier | break))*";
static VECTOR: Element = element("vector", &[]).holding(CURVES, &[&POINT, &CIRCLE, &ARC, &BEZIER, &BREAK]).positional();
static BREAK: Element = element("break", &[]);
static CIRCLE: Element = element("circle", &[]);
static ARC: Element = element("arc", &[required("bulge", REAL)]);
static BEZIER: Element = element("bezier", &[]).holding("bezierControlPoint*", &[&CONTROL_POINT]).positional();
static CONTROL_POINT: Element = element("bezierControlPoint", &[X, Y]);
static SEMANTIC_TEXT: Element = element("semanticText", &[required("height", NOT_NEGATIVE), required("text", TEXT)]);
static REFERENCE_NOTCH: Element =
    element("referenceNotch", &[optional("side", SIDE), optional("depth", REAL), optional("angle", REAL)]).incidental();
static SYMBOLIC_NOTCH: Element =
    element("symbolicNotch", &[optional("side", SIDE), optional("allowOpposite", YES_NO)]).incidental();

// assembly.xml

static ROOT_ASSEMBLY: Element = element("rootAssembly", &[]).holding("geometry*", &[&SEWN_SIZE]);
static SEWN_SIZE: Element = element("geometry", &[ID]).holding("stitching*", &[&STITCHING]);
static STITCHING: Element =
    element("stitching", &[ID]).holding("description* components path+", &[&DESCRIPTION, &STACK, &SEAM]);
static STACK: Element = element("components", &[]).holding("component+", &[&PLACED]);
static PLACED: Element = element(
    "component",
    &[ID, optional("flipX", YES_NO), optional("rotation", REAL), optional("offsetX", REAL), optional("offsetY", REAL)],
);
static SEAM: Element = element("path", &[optional("id", TEXT)]).holding(
    "strictSample (openStitchPath | closedStitchPath)? | openStitchPath | closedStitchPath",
    &[&STRICT_SAMPLE, &OPEN_SEAM, &CLOSED_SEAM],
);
static STRICT_SAMPLE: Element = element("strictSample", &[]).holding("point*", &[&NEEDLE]).positional();
static NEEDLE: Element = element("point", &[X, Y]);
const STITCH: &[Attribute] = &[
    optional("width", NOT_NEGATIVE),
    optional("length", POSITIVE),
    optional("swingPoints", COUNT),
    optional("beginBackTackingCount", COUNT).also_called("beginBackTakingCount").incidental(),
    optional("beginBackTackingLength", COUNT).also_called("beginBackTakingLength").incidental(),
    optional("endBackTackingCount", COUNT).also_called("endBackTakingCount").incidental(),
    optional("endBackTackingLength", COUNT).also_called("endBackTakingLength").incidental(),
];
static OPEN_SEAM: Element = element("openStitchPath", STITCH).holding(OPEN, &[&POINT, &SEAM_TRACT]).positional();
static CLOSED_SEAM: Element = element("closedStitchPath", STITCH).holding(CLOSED, &[&POINT, &SEAM_TRACT]).positional();
static SEAM_TRACT: Element = element("tract", &[ID.incidental()]).holding("sampled vector?", &[&SAMPLED, &SEAM_VECTOR]);
static SEAM_VECTOR: Element =
    element("vector", &[]).holding(CURVES, &[&POINT, &CIRCLE, &ARC, &SEAM_BEZIER, &BREAK]).positional();
static SEAM_BEZIER: Element =
    element("bezier", &[]).holding("(bezierControlPoint | point)*", &[&CONTROL_POINT, &POINT]).positional();

// 3d.xml

static ROOT_3D: Element = element("root3d", &[]).holding("geometry+ info*", &[&LAST, &INFO_3D]);
static INFO_3D: Element = element("info", &[optional("id", TEXT)]).with_text(TEXT).incidental();
static LAST: Element = element("geometry", &[ID]).holding(
    "description* coordinatesTransformation* sample* work* heel?",
    &[&DESCRIPTION, &FRAME, &SAMPLE, &WORK, &HEEL],
);
static FRAME: Element = element(
    "coordinatesTransformation",
    &[
        required("reference", TEXT),
        required("alpha", REAL),
        required("beta", REAL),
        required("gamma", REAL),
        required("offsetX", REAL),
        required("offsetY", REAL),
        required("offsetZ", REAL),
    ],
);
static SAMPLE: Element =
    element("sample", &[ID, required("error", NOT_NEGATIVE).incidental()]).holding("ring{2,}", &[&RING]).positional();
static RING: Element = element("ring", &[ID.incidental()]).holding("surfacePoint{2,}", &[&SURFACE_POINT]).positional();
static SURFACE_POINT: Element =
    element("surfacePoint", &[ID, X, Y, Z, required("surface", Type::one_of(&["top", "upper", "bottom"]))]);
static WORK: Element = element("work", &[ID, required("action", Type::one_of(&["card", "nail", "glue"]))])
    .holding("workPath+", &[&WORK_PATH]);
const LABEL: Type = Type::one_of(&["fore", "back", "heel", "left", "right", "bottom", "side"]);
static WORK_PATH: Element = element("workPath", &[ID, required("label", LABEL)])
    .holding("allowedMaterialsCombinations workPoint+", &[&ALLOWED, &WORK_POINT]);
static ALLOWED: Element =
    element("allowedMaterialsCombinations", &[]).holding("materialsCombination+", &[&ALLOWED_ONE]);
static ALLOWED_ONE: Element = element("materialsCombination", &[ID]);
const THETA: Attribute = required("theta", REAL);
const PHI: Attribute = required("phi", REAL);
static WORK_POINT: Element = element("workPoint", &[X, Y, Z, THETA, PHI, required("size", REAL)]);
static HEEL: Element = element("heel", &[]).holding(
    "coordinatesTransformation heelFastening insoleNailArea heelGeometry",
    &[&FRAME, &FASTENING, &INSOLE, &HEEL_GEOMETRY],
);
static FASTENING: Element = element("heelFastening", &[]).holding("fastenMode{2,}", &[&FASTEN_MODE]);
static FASTEN_MODE: Element =
    element("fastenMode", &[required("name", Type::one_of(&["glue", "nail"])), required("value", YES_NO)]);
static INSOLE: Element = element("insoleNailArea", &[]).holding("insoleArea+", &[&INSOLE_AREA]);
const NAILS_ALLOWED: Attribute = required("nailsAllowed", YES_NO);
static INSOLE_AREA: Element =
    element("insoleArea", &[ID.incidental(), NAILS_ALLOWED]).holding("basePoint{3,}", &[&BASE_POINT]).positional();
static BASE_POINT: Element = element("basePoint", &[X, Y]);
static HEEL_GEOMETRY: Element = element("heelGeometry", &[ID.incidental()])
    .holding("heelArea+ volume nailProfile*", &[&HEEL_AREA, &VOLUME, &NAIL_PROFILE]);
static HEEL_AREA: Element =
    element("heelArea", &[ID, NAILS_ALLOWED]).holding("basePoint{3,}", &[&BASE_POINT]).positional();
static VOLUME: Element = element("volume", &[]).holding("cone+", &[&CONE]).positional();
static CONE: Element = element("cone", &[required("height", NOT_NEGATIVE)]).holding("vertex+", &[&APEX]);
static APEX: Element = element("vertex", &[ID, X, Y, Z]);
static NAIL_PROFILE: Element = element("nailProfile", &[ID]).holding("nail+", &[&NAIL]);
static NAIL: Element = element("nail", &[X, Y, Z, THETA, PHI, required("length", REAL)]);

// materials.xml and production.xml

static ROOT_MATERIALS: Element =
    element("rootMaterials", &[]).holding("materialsCombination* info*", &[&COMBINATION, &INFO]);
static COMBINATION: Element =
    element("materialsCombination", &[ID]).holding("description* materialDefinition*", &[&DESCRIPTION, &DEFINITION]);
static DEFINITION: Element = element("materialDefinition", &[required("materialClassId", TEXT)])
    .holding("description* material", &[&DESCRIPTION, &MATERIAL]);
static MATERIAL: Element = element("material", &[ID, required("thickness", POSITIVE).incidental()]);

static ROOT_PRODUCTION: Element = element("rootProduction", &[]).holding("order* info*", &[&ORDER, &INFO]);
static ORDER: Element =
    element("order", &[ID, required("materialsCombinationId", TEXT)]).holding("quantity info*", &[&QUANTITY, &INFO]);
static QUANTITY: Element = element("quantity", &[]).holding("geometry+", &[&ORDERED_SIZE]);
static ORDERED_SIZE: Element = element("geometry", &[ID, optional("leftCount", COUNT), optional("rightCount", COUNT)])
    .holding("additional* except*", &[&ADDITIONAL, &EXCEPT]);
const ADJUSTMENT: &[Attribute] =
    &[required("componentId", TEXT), required("side", SIDE), required("count", Type::INTEGER.at_least(1.0))];
static ADDITIONAL: Element = element("additional", ADJUSTMENT);
static EXCEPT: Element = element("except", ADJUSTMENT);

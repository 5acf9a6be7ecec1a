//! The structure of the documents, as far as the guide and real files show it.
//!
//! The schemas are not published with the guide, so no order is demanded and whatever is not listed is ignored.

use crate::grammar::{Attribute, Dialect, Element, Grammar, Type, Welcome, element, optional, required};
use crate::rule::Rule;

structure_rules!("3dxml", "Chapters 2 to 10");

/// Those of the shared rules that the must-ignore rule and a free order leave.
pub(super) fn rules() -> Vec<&'static Rule> {
    let unused = [UNKNOWN_ELEMENT.id, UNKNOWN_ATTRIBUTE.id, ELEMENT_ORDER.id];
    RULES.iter().copied().filter(|rule| !unused.contains(&rule.id)).collect()
}

pub(super) static DIALECT: Dialect = Dialect {
    documents: &[&MANIFEST, &MODEL, &MESH, &RENDERING],
    rules: &STRUCTURE,
    largest: f32::MAX as f64,
    has_namespaces: true,
    welcome: |_| Welcome::Ignore,
};

const ID: Attribute = required("id", Type::TEXT);
const NAME: Attribute = optional("name", Type::TEXT);
const FILE: Attribute = required("associatedFile", Type::TEXT);
const ROOT: Attribute = required("root", Type::TEXT);
const BOOLEAN: Type = Type::one_of(&["true", "false", "1", "0"]);
const CHANNEL: Type = Type::INTEGER.at_least(0.0);

const fn text(name: &'static str) -> Element {
    element(name, &[]).with_text(Type::TEXT)
}

pub(super) static MANIFEST: Grammar =
    Grammar::new("manifest", &element("Manifest", &[]).holding("Root", &[&text("Root")]), &DIALECT);

static HEADER: Element = element("Header", &[]).incidental().holding(
    "SchemaVersion & Title? & Author? & Generator? & Created? & Modified?",
    &[&text("SchemaVersion"), &text("Title"), &text("Author"), &text("Generator"), &text("Created"), &text("Modified")],
);

static OWNER: Element = text("IsAggregatedBy");
static TARGET: Element = text("IsInstanceOf");
static STEP: Element = text("id");

const fn instance(name: &'static str) -> Element {
    static ENDS: [&Element; 2] = [&OWNER, &TARGET];
    element(name, const { &[ID, NAME] }).holding("IsAggregatedBy & IsInstanceOf", &ENDS)
}

static PRODUCTS: Element = element("ProductStructure", &[ROOT]).holding(
    "Reference3D+ & Instance3D* & ReferenceRep* & InstanceRep*",
    &[
        &element("Reference3D", &[ID, NAME]),
        &element("Instance3D", &[ID, NAME])
            .holding("IsAggregatedBy & IsInstanceOf & RelativeMatrix?", &[&OWNER, &TARGET, &text("RelativeMatrix")]),
        &element("ReferenceRep", &[ID, NAME, required("format", Type::TEXT), FILE]),
        &instance("InstanceRep"),
    ],
);

static COLOR: Element = element(
    "Color",
    &[
        required("red", Type::REAL),
        required("green", Type::REAL),
        required("blue", Type::REAL),
        optional("alpha", Type::REAL),
    ],
);
static APPLICATION: Element = element(
    "MaterialApplication",
    &[optional("mappingChannel", CHANNEL), optional("blendType", Type::TEXT), optional("mappingSide", Type::TEXT)],
)
.holding("MaterialId", &[&element("MaterialId", &[ID])]);
static SURFACE: Element =
    element("SurfaceAttributes", &[]).holding("Color? & MaterialApplication*", &[&COLOR, &APPLICATION]);
static LINE: Element =
    element("LineAttributes", &[optional("lineType", Type::TEXT), optional("thickness", Type::REAL)])
        .holding("Color?", &[&COLOR]);
static GRAPHICS: Element = element("GraphicProperties", &[]).holding(
    "SurfaceAttributes? & LineAttributes? & PointAttributes? & GeneralAttributes?",
    &[
        &element("SurfaceAttributes", &[]).holding("Color?", &[&COLOR]),
        &LINE,
        &element("PointAttributes", &[optional("symbolType", Type::TEXT)]),
        &element("GeneralAttributes", &[optional("visible", BOOLEAN), optional("selectable", BOOLEAN)]),
    ],
);

// What a viewpoint holds depends on its type, so it is read from the outline.
static VIEW: Element = element("DefaultView", &[]).holding(
    "Viewpoint? & DefaultViewProperty*",
    &[
        &element("Viewpoint", &[]),
        &element("DefaultViewProperty", &[]).holding(
            "OccurenceId & RelativePosition? & GraphicProperties?",
            &[&element("OccurenceId", &[]).holding("id+", &[&STEP]), &text("RelativePosition"), &GRAPHICS],
        ),
    ],
);

static RELATION: Element = element("PLMRelation", &[]).holding(
    "C_Semantics & C_Role & Ids",
    &[&text("C_Semantics"), &text("C_Role"), &element("Ids", &[]).holding("id+", &[&STEP])],
);

#[rustfmt::skip]
static CONNECTIONS: Element = element("CATMaterial", &[]).holding("CATMatConnection*", &[
    &element("CATMatConnection", &[ID]).holding(
        "IsAggregatedBy? & PLMRelation{2,} & V_Layer? & V_Applied? & V_Matrix_1? & V_Matrix_2? & V_Matrix_3? & \
V_Matrix_4? & V_Matrix_5? & V_Matrix_6? & V_Matrix_7? & V_Matrix_8? & V_Matrix_9? & V_Matrix_10? & V_Matrix_11? & V_Matrix_12?",
        &[
            &OWNER, &RELATION, &text("V_Layer"), &element("V_Applied", &[]).with_text(Type::one_of(&["1", "2"])),
            &text("V_Matrix_1"), &text("V_Matrix_2"), &text("V_Matrix_3"), &text("V_Matrix_4"),
            &text("V_Matrix_5"), &text("V_Matrix_6"), &text("V_Matrix_7"), &text("V_Matrix_8"),
            &text("V_Matrix_9"), &text("V_Matrix_10"), &text("V_Matrix_11"), &text("V_Matrix_12"),
        ],
    ),
]);

static MATERIALS: Element = element("CATMaterialRef", &[]).holding(
    "CATMatReference* & MaterialDomain* & MaterialDomainInstance*",
    &[
        &element("CATMatReference", &[ID, NAME]),
        &element("MaterialDomain", &[ID, NAME, FILE])
            .holding("V_MatDomain? & PLMRelation*", &[&text("V_MatDomain"), &RELATION]),
        &instance("MaterialDomainInstance"),
    ],
);

static IMAGES: Element = element("CATRepImage", &[]).holding(
    "CATRepresentationImage*",
    &[&element("CATRepresentationImage", &[ID, NAME, FILE]).holding(
        "V_PrimaryMimeType & V_PrimaryFileName",
        &[&text("V_PrimaryMimeType").incidental(), &text("V_PrimaryFileName").incidental()],
    )],
);

static ATTRIBUTE: Element = element("PLMAttribute", &[required("name", Type::TEXT), required("value", Type::TEXT)]);
static PROCESS: Element = element("PROCESS", &[ROOT]).holding(
    "DELFmiFunctionReference+ & DELFmiFunctionInstance*",
    &[
        &element("DELFmiFunctionReference", &[ID, NAME])
            .holding("PLMAttribute* & V_EstimatedTime?", &[&ATTRIBUTE, &text("V_EstimatedTime")]),
        &element("DELFmiFunctionInstance", &[ID, NAME])
            .holding("PLMAttribute* & IsAggregatedBy & IsInstanceOf", &[&ATTRIBUTE, &OWNER, &TARGET]),
    ],
);
static PROCESS_LINKS: Element = element("DELFmiFunctionalModelImplementCnx", &[]).holding(
    "DELFmiProcessImplementCnx*",
    &[&element("DELFmiProcessImplementCnx", &[ID]).holding("PLMRelation{2,}", &[&RELATION])],
);
static RESOURCE_LINKS: Element = element("DELRmiResourceModelImplCnx", &[])
    .holding("PLMDELImplCnx*", &[&element("PLMDELImplCnx", &[ID]).holding("PLMRelation{2,}", &[&RELATION])]);

const fn model(pattern: &'static str, containers: &'static [&'static Element]) -> Element {
    element("Model_3dxml", &[]).holding(pattern, containers)
}

static WHOLE_MODEL: Element = model(
    "Header & ProductStructure? & DefaultView? & CATMaterial? & CATMaterialRef? & CATRepImage? & PROCESS? & \
DELFmiFunctionalModelImplementCnx? & DELRmiResourceModelImplCnx?",
    &[&HEADER, &PRODUCTS, &VIEW, &CONNECTIONS, &MATERIALS, &IMAGES, &PROCESS, &PROCESS_LINKS, &RESOURCE_LINKS],
);
static STRUCTURE_ONLY: Element = model("Header & ProductStructure?", &[&HEADER, &PRODUCTS]);
static APPEARANCE_ONLY: Element = model(
    "Header & ProductStructure? & DefaultView? & CATMaterial? & CATMaterialRef? & CATRepImage?",
    &[&HEADER, &PRODUCTS, &VIEW, &CONNECTIONS, &MATERIALS, &IMAGES],
);
static PROCESS_ONLY: Element = model(
    "Header & ProductStructure? & PROCESS? & DELFmiFunctionalModelImplementCnx? & DELRmiResourceModelImplCnx?",
    &[&HEADER, &PRODUCTS, &PROCESS, &PROCESS_LINKS, &RESOURCE_LINKS],
);

pub(super) static MODEL: Grammar = Grammar::new("model", &WHOLE_MODEL, &DIALECT);
pub(super) static MODEL_STRUCTURE: Grammar = Grammar::new("model", &STRUCTURE_ONLY, &DIALECT);
pub(super) static MODEL_APPEARANCE: Grammar = Grammar::new("model", &APPEARANCE_ONLY, &DIALECT);
pub(super) static MODEL_PROCESS: Grammar = Grammar::new("model", &PROCESS_ONLY, &DIALECT);

const PRIMITIVES: &[Attribute] =
    &[optional("triangles", Type::TEXT), optional("strips", Type::TEXT), optional("fans", Type::TEXT)];
const VERTICES: &[Attribute] = &[required("vertices", Type::TEXT)];

static BUFFER: Element = element("VertexBuffer", &[]).holding(
    "Positions & Normals? & TextureCoordinates*",
    &[
        &text("Positions"),
        &text("Normals").incidental(),
        &element("TextureCoordinates", &[optional("dimension", Type::TEXT), optional("channel", CHANNEL)])
            .with_text(Type::TEXT)
            .incidental(),
    ],
);
static PLAIN_FACES: Element = element("Faces", &[]).holding("Face*", &[&element("Face", PRIMITIVES)]);
static DETAIL: Element = element("PolygonalLOD", &[optional("accuracy", Type::REAL.at_least(0.0))])
    .holding("Faces*", &[&PLAIN_FACES])
    .incidental();

static FACES: Element = element("Faces", &[]).holding(
    "SurfaceAttributes? & Face*",
    &[&SURFACE, &element("Face", PRIMITIVES).holding("SurfaceAttributes?", &[&SURFACE])],
);
static EDGES: Element = element("Edges", &[]).holding(
    "LineAttributes? & Polyline*",
    &[&LINE, &element("Polyline", VERTICES).holding("LineAttributes?", &[&LINE])],
);
const REP_PATTERN: &str =
    "Rep* & SurfaceAttributes? & LineAttributes? & PolygonalLOD* & Faces* & Edges* & VertexBuffer?";
static REP_PARTS: [&Element; 7] = [&REP, &SURFACE, &LINE, &DETAIL, &FACES, &EDGES, &BUFFER];
static REP: Element = element("Rep", &[]).holding(REP_PATTERN, &REP_PARTS);
static MESH_ROOT: Element =
    element("XMLRepresentation", &[]).holding("Root", &[&element("Root", &[]).holding(REP_PATTERN, &REP_PARTS)]);

static PLAIN_EDGES: Element = element("Edges", &[]).holding("Polyline*", &[&element("Polyline", VERTICES)]);
const PLAIN_PATTERN: &str = "Rep* & PolygonalLOD* & Faces* & Edges* & VertexBuffer?";
static PLAIN_PARTS: [&Element; 5] = [&PLAIN_REP, &DETAIL, &PLAIN_FACES, &PLAIN_EDGES, &BUFFER];
static PLAIN_REP: Element = element("Rep", &[]).holding(PLAIN_PATTERN, &PLAIN_PARTS);
static PLAIN_ROOT: Element =
    element("XMLRepresentation", &[]).holding("Root", &[&element("Root", &[]).holding(PLAIN_PATTERN, &PLAIN_PARTS)]);

pub(super) static MESH: Grammar = Grammar::new("mesh", &MESH_ROOT, &DIALECT);
/// A mesh without its graphic attributes.
pub(super) static PLAIN_MESH: Grammar = Grammar::new("mesh", &PLAIN_ROOT, &DIALECT);

static FEATURE: Element = element("Feature", &[required("Alias", Type::TEXT)])
    .holding("Attr*", &[&element("Attr", &[required("Name", Type::TEXT), required("Value", Type::TEXT)])]);
static OSM: Element = element("Osm", &[]).holding("Feature+", &[&FEATURE]);
pub(super) static RENDERING: Grammar = Grammar::new("rendering", &OSM, &DIALECT);

//! A model, as its designer means it. Lengths are in millimetres.

use std::collections::BTreeMap;

use cutcert_geometry::Point3;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

macro_rules! design {
    ($($item:item)+) => { $(#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)] #[serde(deny_unknown_fields)] $item)+ };
}

/// The images of x, y and z, then the translation.
pub type Matrix = [f64; 12];

design! {
    /// A 3D XML archive.
    pub struct Model {
        /// The name of the root document in the archive.
        pub document: String,
        /// The children of `Header`, by name.
        pub header: BTreeMap<String, String>,
        /// The product structure.
        pub products: Tree,
        /// The representations that references use.
        pub representations: Vec<Representation>,
        /// The viewpoint of the default view.
        pub viewpoint: Option<Viewpoint>,
        /// The properties of the default view.
        pub overrides: Vec<Override>,
        /// The materials, each with one rendering domain.
        pub materials: Vec<Material>,
        /// The images that materials use.
        pub images: Vec<Image>,
        /// Materials applied to occurrences.
        pub connections: Vec<Connection>,
        /// The process structure; it has no references if there is none.
        pub processes: Tree,
        /// Implement links from a process to a product.
        pub process_links: Vec<Link>,
        /// Implement links from a resource to a process.
        pub resource_links: Vec<Link>,
    }

    /// References and instances, without a cycle.
    pub struct Tree {
        /// The first is the root, and each comes before those that it holds.
        pub references: Vec<Reference>,
        /// Each is written in the document of its parent.
        pub instances: Vec<Instance>,
    }

    /// A part, an assembly, a resource or a process.
    pub struct Reference {
        /// Unique in its container.
        pub id: String,
        /// Its name.
        pub name: Option<String>,
        /// The document that holds it, if not the root document.
        pub document: Option<String>,
        /// The id of each `InstanceRep`, with a position in the model's `representations`.
        pub representations: Vec<(String, usize)>,
        /// Its extensions, those of resources and manikins included.
        pub extensions: Vec<Addition>,
        /// Its customized type, declared in `Workshop.xsd`. A model has one such type for each kind of object.
        pub customization: Option<Addition>,
        /// Of a process: its `PLMAttribute`s.
        pub attributes: BTreeMap<String, String>,
        /// Of a process: `V_EstimatedTime`.
        pub time: Option<f64>,
    }

    /// One use of a reference inside another.
    pub struct Instance {
        /// Unique in its container.
        pub id: String,
        /// Its name.
        pub name: Option<String>,
        /// The position in `references` of what aggregates it.
        pub parent: usize,
        /// The position in `references` of what it is an instance of.
        pub reference: usize,
        /// Of a product: the images of x, y and z, then the translation, in its parent's coordinates.
        pub matrix: Option<Matrix>,
        /// Its extensions.
        pub extensions: Vec<Addition>,
        /// Of a product: its customized type.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub customization: Option<Addition>,
        /// Of a process: its `PLMAttribute`s.
        pub attributes: BTreeMap<String, String>,
    }

    /// An extension or a customization.
    pub struct Addition {
        /// The local name of its `xsi:type`.
        pub kind: String,
        /// The name and the text of each of its elements.
        pub fields: Vec<(String, String)>,
    }

    /// A `ReferenceRep` and its member.
    pub struct Representation {
        /// Unique in the product structure.
        pub id: String,
        /// The name of its member. Representations that name the same one have the same bodies.
        pub file: String,
        /// How many bags lie between the root and the bodies; `null` makes a single body the root itself.
        pub bags: Option<usize>,
        /// Its polygonal representations. With none it is a technological representation, whose content is free.
        pub bodies: Vec<Body>,
        /// Its name.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub name: Option<String>,
        /// The name of each of its `InstanceRep`s.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub instance_name: Option<String>,
        /// Of one without bodies whose member is in UVR: the format that it states.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub format: Option<String>,
        /// Its extensions.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub extensions: Vec<Addition>,
        /// Its customized type.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub customization: Option<Addition>,
    }

    /// A polygonal representation.
    pub struct Body {
        /// The vertices.
        pub positions: Vec<Point3>,
        /// One for each vertex, or none.
        pub normals: Vec<Point3>,
        /// For channel 0, 1 and so on: one or two texture coordinates for each vertex, or none if it is left out.
        pub channels: Vec<Vec<Vec<f64>>>,
        /// For all its faces.
        pub surface: Surface,
        /// For all its polylines.
        pub line: Option<Line>,
        /// Each `Faces`, with its own attributes.
        pub face_sets: Vec<(Surface, Vec<Face>)>,
        /// Each `Edges`, with its own attributes.
        pub edge_sets: Vec<(Option<Line>, Vec<Polyline>)>,
        /// Each level of detail: its accuracy, and its faces.
        pub details: Vec<(f64, Vec<Face>)>,
    }

    /// Indices into the body's vertices, from 0. Fronts run counter-clockwise.
    pub struct Face {
        /// Independent triangles.
        pub triangles: Vec<[usize; 3]>,
        /// Triangle strips.
        pub strips: Vec<Vec<usize>>,
        /// Triangle fans.
        pub fans: Vec<Vec<usize>>,
        /// Its own attributes.
        pub surface: Surface,
    }

    /// An edge.
    pub struct Polyline {
        /// Its vertices.
        pub points: Vec<Point3>,
        /// Its own attributes.
        pub line: Option<Line>,
    }

    /// Surface attributes. What is left out is inherited.
    pub struct Surface {
        /// Red, green, blue and, if there is a fourth, alpha, from 0 to 1.
        pub color: Option<Vec<f64>>,
        /// Materials, from the bottom up.
        pub layers: Vec<Layer>,
    }

    /// A `MaterialApplication`.
    pub struct Layer {
        /// The id of a material.
        pub material: String,
        /// The channel of texture coordinates.
        pub channel: usize,
        /// `blendType`.
        pub blend: Option<String>,
        /// `mappingSide`.
        pub side: Option<String>,
    }

    /// Line attributes.
    pub struct Line {
        /// As for a surface.
        pub color: Vec<f64>,
        /// In millimetres.
        pub thickness: f64,
        /// `lineType`.
        pub kind: String,
    }

    /// A projection viewpoint.
    pub struct Viewpoint {
        /// `Projection`, `Parallel` or `Perspective`.
        #[schemars(extend("enum" = ["Projection", "Parallel", "Perspective"]))]
        pub kind: String,
        /// The eye.
        pub position: Point3,
        /// The right, sight and up axes.
        pub axes: [Point3; 3],
        /// Its attributes, by name.
        pub measures: BTreeMap<String, f64>,
    }

    /// A property of the default view.
    pub struct Override {
        /// Positions in the products' `instances`, from the root down. If empty, the root reference is named.
        pub path: Vec<usize>,
        /// `RelativePosition`.
        pub position: Option<Matrix>,
        /// The colour of its surfaces.
        pub color: Option<Vec<f64>>,
        /// The style of its lines.
        pub line: Option<Line>,
        /// The symbol of its points.
        pub symbol: Option<String>,
        /// Whether it is shown.
        pub visible: Option<bool>,
        /// Whether it can be picked.
        pub selectable: Option<bool>,
    }

    /// A material.
    pub struct Material {
        /// Unique among materials.
        pub id: String,
        /// Its name.
        pub name: Option<String>,
        /// The attributes of its rendering feature, by name.
        pub attributes: BTreeMap<String, Setting>,
        /// Its customized type.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub customization: Option<Addition>,
    }

    /// A bitmap of two by two pixels.
    pub struct Image {
        /// Unique among images.
        pub id: String,
        /// Its name.
        pub name: Option<String>,
        /// The name of its member.
        pub file: String,
        /// `V_PrimaryFileName`, if it is not the name of its member.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        pub file_name: Option<String>,
        /// Whether it is a PNG and not a BMP.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub is_png: bool,
    }

    /// A material on an occurrence.
    pub struct Connection {
        /// The id of a material.
        pub material: String,
        /// The position in the products' `references` of what aggregates the connection.
        pub context: usize,
        /// Positions in the products' `instances`, from the context down.
        pub path: Vec<usize>,
        /// Higher layers cover lower ones.
        pub layer: usize,
        /// Whether the occurrence is made of it, rather than covered with it.
        pub is_core: bool,
        /// The position of the material.
        pub matrix: Matrix,
    }

    /// An implement link.
    pub struct Link {
        /// What implements: positions in its tree's `instances`, from the root down.
        pub source: Vec<usize>,
        /// What is implemented, likewise.
        pub target: Vec<usize>,
    }
}

/// The value of a rendering attribute.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum Setting {
    /// A switch.
    Truth(bool),
    /// A code.
    Whole(i64),
    /// A number.
    Real(f64),
    /// Red, green and blue.
    Color([f64; 3]),
    /// The id of an image.
    Image(String),
}

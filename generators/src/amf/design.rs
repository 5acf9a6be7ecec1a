//! What an AMF file is to say. Lengths are in the design's unit, and angles in degrees.

use cutcert_geometry::Point3;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::formula::Formula;

macro_rules! plain_data {
    ($($item:item)+) => { $(#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)] $item)+ };
}

plain_data! {
    /// One file. Its lengths are in its unit, and its angles in degrees.
    pub struct Design {
        /// The unit of every length; millimetres if there is none.
        pub unit: Option<Unit>,
        /// The version of AMF to state.
        pub version: Option<f64>,
        /// The language of the metadata.
        pub language: Option<String>,
        /// About the whole file.
        pub metadata: Vec<Note>,
        /// The parts.
        pub objects: Vec<Object>,
        /// What volumes are made of.
        pub materials: Vec<Material>,
        /// Grey images.
        pub textures: Vec<Texture>,
        /// Arrangements of objects and of other constellations. What no instance names is built.
        pub constellations: Vec<Constellation>,
    }

    /// A unit of length.
    #[derive(Copy, PartialEq)]
    #[serde(rename_all = "lowercase")]
    pub enum Unit {
        #[default]
        Millimeter,
        Inch,
        Feet,
        Meter,
        Micron,
    }

    /// One piece of metadata.
    pub struct Note {
        /// Its type, such as `name`.
        pub kind: String,
        /// What it says.
        pub text: String,
    }

    /// A part: volumes over shared vertices.
    pub struct Object {
        /// Unique among objects and constellations.
        pub id: usize,
        /// The material of volumes that name none.
        pub material: Option<usize>,
        /// Covers the material's colour.
        pub color: Option<Color>,
        /// About the object.
        pub metadata: Vec<Note>,
        /// Counted from 0.
        pub vertices: Vec<Vertex>,
        /// Edges that are curved by their tangents.
        pub edges: Vec<Edge>,
        /// Closed regions that do not overlap.
        pub volumes: Vec<Volume>,
    }

    /// A corner of triangles.
    pub struct Vertex {
        /// Where it is.
        pub at: Point3,
        /// The outward unit normal, which curves the triangles around it.
        pub normal: Option<Point3>,
        /// Covers the volume's colour, and is interpolated over triangles.
        pub color: Option<Color>,
        /// About the vertex.
        pub metadata: Vec<Note>,
    }

    /// A curved edge.
    pub struct Edge {
        /// The vertices at its start and its end.
        pub ends: [usize; 2],
        /// The directions at its start and its end, both from the start towards the end.
        pub tangents: [Point3; 2],
    }

    /// A closed region.
    pub struct Volume {
        /// The id of its material; 0 is the void.
        pub material: Option<usize>,
        /// Whether it is marked as a support or as a part of the object, if it is marked.
        pub support: Option<bool>,
        /// Covers the object's colour.
        pub color: Option<Color>,
        /// About the volume.
        pub metadata: Vec<Note>,
        /// Its surface.
        pub triangles: Vec<Triangle>,
    }

    /// A face.
    pub struct Triangle {
        /// Its vertices, counter-clockwise seen from outside.
        pub corners: [usize; 3],
        /// Covers the vertices' colours.
        pub color: Option<Color>,
        /// Covers its colour.
        pub texmap: Option<Texmap>,
    }

    /// A colour, with channels from 0 to 1.
    pub struct Color {
        /// Red, green and blue.
        pub rgb: [Formula; 3],
        /// Transparency: 0 is opaque.
        pub alpha: Option<Formula>,
    }

    /// Textures laid on a triangle.
    pub struct Texmap {
        /// The ids of the textures for red, green, blue and transparency.
        pub textures: [Option<usize>; 4],
        /// Across the texture, from 0 to 1, at each corner.
        pub u: [f64; 3],
        /// From its first row to its last, at each corner.
        pub v: [f64; 3],
        /// Through its layers, at each corner.
        pub w: Option<[f64; 3]>,
    }

    /// A grey image, or a stack of them.
    pub struct Texture {
        /// Unique among textures.
        pub id: usize,
        /// Pixels in a row.
        pub width: usize,
        /// Rows in a layer.
        pub height: usize,
        /// Layers; 1 if not given.
        pub depth: Option<usize>,
        /// Whether it repeats.
        pub tiled: Option<bool>,
        /// Row by row and layer by layer. Missing ones are 0, and spare ones are dropped.
        pub pixels: Vec<u8>,
    }

    /// A plain material, or a mixture.
    pub struct Material {
        /// Unique among materials, and not 0.
        pub id: usize,
        /// Its colour.
        pub color: Option<Color>,
        /// About the material.
        pub metadata: Vec<Note>,
        /// What it is mixed from, if anything.
        pub composites: Vec<Composite>,
    }

    /// One ingredient of a mixture.
    pub struct Composite {
        /// The id of a material; 0 is the void.
        pub material: usize,
        /// Its share, before the shares are divided by their sum.
        pub share: Formula,
    }

    /// An arrangement.
    pub struct Constellation {
        /// Unique among objects and constellations.
        pub id: usize,
        /// About the constellation.
        pub metadata: Vec<Note>,
        /// What it places.
        pub instances: Vec<Instance>,
    }

    /// One copy: turned about the fixed axes x, y and z in that order, then shifted. What is not given is 0.
    pub struct Instance {
        /// The id of an object or a constellation.
        pub of: usize,
        /// Along x, y and z.
        pub shift: [Option<f64>; 3],
        /// About x, y and z.
        pub turn: [Option<f64>; 3],
    }
}

impl Unit {
    pub fn name(self) -> &'static str {
        ["millimeter", "inch", "feet", "meter", "micron"][self as usize]
    }

    pub fn mm(self) -> f64 {
        [1.0, 25.4, 304.8, 1000.0, 0.001][self as usize]
    }
}

impl Design {
    pub fn texture(&self, id: usize) -> Option<&Texture> {
        self.textures.iter().find(|texture| texture.id == id)
    }

    pub fn unit_mm(&self) -> f64 {
        self.unit.unwrap_or_default().mm()
    }
}

impl Object {
    pub fn is_curved(&self) -> bool {
        !self.edges.is_empty() || self.vertices.iter().any(|vertex| vertex.normal.is_some())
    }

    /// Moves all its vertices.
    pub(super) fn shift(&mut self, by: Point3) {
        self.vertices.iter_mut().for_each(|vertex| vertex.at = vertex.at + by);
    }

    pub fn triangles_mut(&mut self) -> impl Iterator<Item = &mut Triangle> {
        self.volumes.iter_mut().flat_map(|volume| &mut volume.triangles)
    }
}

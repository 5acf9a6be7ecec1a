//! What a document holds. Lengths are in the file's unit.

use std::collections::BTreeMap;
use std::ops::Range;

use cutcert_geometry::Point3;
use serde_json::Value;

use super::color::{Color, Texmap};
use super::formula::Formula;
use super::texture::Texture;
use super::values::Id;
use crate::checker::{Meaning, Place};

/// Something with an id, which is `None` if a finding says what is wrong with it.
pub(super) struct Defined<T> {
    pub id: Option<Id>,
    pub offset: u32,
    pub body: T,
}

#[derive(Default)]
pub(super) struct Object {
    /// False if a finding says that some of its mesh could not be read.
    pub is_whole: bool,
    pub vertices: Vec<Point3>,
    pub vertex_offsets: Vec<u32>,
    pub triangles: Vec<[u32; 3]>,
    pub triangle_offsets: Vec<u32>,
    pub volumes: Vec<Volume>,
    pub normals: BTreeMap<u32, Point3>,
    /// By their ends, the lower first, with the tangents in that direction, and the offset.
    pub edges: BTreeMap<[u32; 2], ([Point3; 2], u32)>,
    pub material: Option<Id>,
    pub color: Option<Color>,
    pub vertex_colors: BTreeMap<u32, Color>,
    pub triangle_colors: BTreeMap<usize, Color>,
    pub texmaps: BTreeMap<usize, Texmap>,
}

impl Object {
    pub fn corners(&self, triangle: usize) -> [Point3; 3] {
        let [a, b, c] = self.triangles[triangle];
        [self.vertices[a as usize], self.vertices[b as usize], self.vertices[c as usize]]
    }
}

pub(super) struct Volume {
    pub offset: u32,
    pub triangles: Range<usize>,
    pub material: Option<Id>,
    pub color: Option<Color>,
    pub is_support: bool,
}

/// A reference from a constellation or a material to another.
pub(super) struct Link<T> {
    pub target: Id,
    pub offset: u32,
    pub with: T,
}

pub(super) struct Material {
    pub color: Option<Color>,
    pub composites: Vec<Link<Formula>>,
}

pub(super) struct Pose {
    pub shift: Point3,
    pub degrees: [f64; 3],
}

#[derive(Default)]
pub(super) struct Model {
    pub part: String,
    /// Whether materials and colours are asked for, so that faults in them leave no clear meaning.
    pub probing: bool,
    pub unit_mm: f64,
    pub objects: Vec<Defined<Object>>,
    pub constellations: Vec<Defined<Vec<Link<Pose>>>>,
    pub materials: Vec<Defined<Material>>,
    pub textures: Vec<Defined<Texture>>,
    pub metadata: Vec<Value>,
    /// Where each material, and each texture, is first referred to.
    pub material_uses: BTreeMap<Id, u32>,
    pub texture_uses: BTreeMap<Id, u32>,
}

impl Model {
    /// What a fault in a material, a colour or a texture leaves of the meaning.
    pub fn if_detail_is_faulty(&self) -> Meaning {
        Meaning::unclear_if(self.probing)
    }

    pub fn place(&self, offset: u32) -> Place<'_> {
        Place::at(&self.part, offset.into())
    }
}

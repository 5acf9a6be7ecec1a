//! What a document holds, gathered while it streams past. Lengths are in the file's unit.

use std::collections::BTreeMap;
use std::io::Read;
use std::ops::Range;

use cutcert_geometry::Point3;
use serde_json::{Value, json};

use super::color::{Color, Texmap};
use super::formula::Formula;
use super::grammar::{DOCUMENT, UNITS, UNITS_MM};
use super::rules::{curves, extras};
use super::texture::Texture;
use crate::checker::{Checker, Place};
use crate::grammar::{Node, Stream};
use crate::{Error, Limit};

pub(super) type Id = i64;

/// The material that is nothing at all.
pub(super) const VOID: Id = 0;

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
    /// The object that is being read, and its first entry in `metadata`.
    open: Object,
    open_metadata: usize,
    triangle_count: u64,
}

pub(super) fn id(node: Node<'_>, attribute: &str) -> Option<Id> {
    node.number(attribute).map(|number| number as Id)
}

/// The numbers in the children of these names; 0 for one that is absent.
pub(super) fn numbers<const N: usize>(node: Node<'_>, names: [&'static str; N]) -> [f64; N] {
    names.map(|name| node.child(name).and_then(Node::inner_number).unwrap_or(0.0))
}

fn defined<T>(node: Node<'_>, body: T) -> Defined<T> {
    Defined { id: id(node, "id"), offset: node.offset(), body }
}

impl Model {
    pub fn read(part: &str, bytes: impl Read, probing: bool, checker: &mut Checker) -> Result<Option<Self>, Error> {
        let mut model = Self { part: part.to_owned(), probing, ..Self::default() };
        let Some(tree) = DOCUMENT.read_streaming(part, bytes, checker, Some(&mut model))? else { return Ok(None) };
        let unit = UNITS.iter().position(|unit| Some(*unit) == tree.root().text("unit"));
        model.unit_mm = UNITS_MM[unit.unwrap_or(0)];
        model.take_metadata(tree.root(), None, checker);
        Ok(Some(model))
    }

    pub fn place(&self, offset: u32) -> Place<'_> {
        Place::at(&self.part, offset.into())
    }

    fn take_metadata(&mut self, parent: Node<'_>, index: Option<usize>, checker: &mut Checker) {
        for note in parent.all("metadata") {
            extras::check_metadata(note, parent.name(), checker);
            if !checker.thorough {
                let (kind, text) = (note.text("type"), note.inner_text().map(crate::xml::trim));
                self.metadata.push(
                    json!({"of": parent.name(), "id": id(parent, "id"), "index": index, "type": kind, "text": text}),
                );
            }
        }
    }

    fn material_of(&mut self, node: Node<'_>) -> Option<Id> {
        let material = id(node, "materialid")?;
        self.material_uses.entry(material).or_insert(node.offset());
        Some(material)
    }

    fn formula(&mut self, node: Node<'_>, checker: &mut Checker) -> Result<Formula, Error> {
        let formula = Formula::read(node, self.probing, checker)?;
        for texture in formula.textures() {
            self.texture_uses.entry(texture).or_insert(node.offset());
        }
        Ok(formula)
    }

    /// Colours are always checked, but kept only if they are asked for.
    fn color_of(&mut self, parent: Node<'_>, checker: &mut Checker) -> Result<Option<Color>, Error> {
        let Some(node) = parent.child("color") else { return Ok(None) };
        let mut color = Color::default();
        for (channel, name) in color.0.iter_mut().zip(["r", "g", "b", "a"]) {
            if let Some(written) = node.child(name) {
                *channel = self.formula(written, checker)?;
            }
        }
        Ok(self.probing.then_some(color))
    }

    fn take_vertex(&mut self, node: Node<'_>, checker: &mut Checker) -> Result<(), Error> {
        let index = self.open.vertices.len();
        self.open
            .vertices
            .push(node.child("coordinates").map(|at| numbers(at, ["x", "y", "z"])).unwrap_or_default().into());
        self.open.vertex_offsets.push(node.offset());
        if let Some(normal) = node.child("normal").filter(|normal| normal.is_sound()) {
            self.open.normals.insert(index as u32, curves::read_normal(normal, checker));
        }
        if let Some(color) = self.color_of(node, checker)? {
            self.open.vertex_colors.insert(index as u32, color);
        }
        self.take_metadata(node, Some(index), checker);
        Ok(())
    }

    fn take_triangle(&mut self, node: Node<'_>, checker: &mut Checker) -> Result<(), Error> {
        self.triangle_count += 1;
        checker.limits.require(Limit::Triangles, self.triangle_count, || "the number of triangles".to_owned())?;
        let index = self.open.triangles.len();
        self.open.triangles.push(numbers(node, ["v1", "v2", "v3"]).map(|vertex| vertex as u32));
        self.open.triangle_offsets.push(node.offset());
        if let Some(color) = self.color_of(node, checker)? {
            self.open.triangle_colors.insert(index, color);
        }
        if let Some(texmap) = node.child("texmap").map(Texmap::read) {
            for texture in texmap.textures.into_iter().flatten() {
                self.texture_uses.entry(texture).or_insert(node.offset());
            }
            self.open.texmaps.extend(self.probing.then_some((index, texmap)));
        }
        Ok(())
    }

    fn take_volume(&mut self, node: Node<'_>, checker: &mut Checker) -> Result<(), Error> {
        let volume = Volume {
            offset: node.offset(),
            triangles: self.open.volumes.last().map_or(0, |last| last.triangles.end)..self.open.triangles.len(),
            material: self.material_of(node),
            color: self.color_of(node, checker)?,
            is_support: extras::is_support(node, checker),
        };
        self.take_metadata(node, Some(self.open.volumes.len()), checker);
        self.open.volumes.push(volume);
        Ok(())
    }

    fn take_object(&mut self, node: Node<'_>, checker: &mut Checker) -> Result<(), Error> {
        for note in &mut self.metadata[self.open_metadata..] {
            note["id"] = json!(id(node, "id"));
        }
        let object = Object {
            is_whole: node.child("mesh").is_some_and(Node::is_sound),
            material: self.material_of(node),
            color: self.color_of(node, checker)?,
            ..std::mem::take(&mut self.open)
        };
        self.objects.push(defined(node, object));
        Ok(())
    }

    fn take_material(&mut self, node: Node<'_>, checker: &mut Checker) -> Result<(), Error> {
        let mut material = Material { color: self.color_of(node, checker)?, composites: Vec::new() };
        for composite in node.all("composite") {
            let with = self.formula(composite, checker)?;
            material.composites.extend(self.material_of(composite).map(|target| Link {
                target,
                offset: composite.offset(),
                with,
            }));
        }
        self.materials.push(defined(node, material));
        Ok(())
    }

    fn take_constellation(&mut self, node: Node<'_>) {
        let instance = |node: Node<'_>| {
            let with = Pose {
                shift: numbers(node, ["deltax", "deltay", "deltaz"]).into(),
                degrees: numbers(node, ["rx", "ry", "rz"]),
            };
            Some(Link { target: id(node, "objectid")?, offset: node.offset(), with })
        };
        self.constellations.push(defined(node, node.all("instance").filter_map(instance).collect()));
    }
}

impl Stream for Model {
    fn take(&mut self, node: Node<'_>, checker: &mut Checker) -> Result<(), Error> {
        let values = 5 * self.metadata.len() as u64;
        checker.limits.require(Limit::Elements, values, || "the amount of metadata".to_owned())?;
        match node.name() {
            "vertex" => return self.take_vertex(node, checker),
            "triangle" => return self.take_triangle(node, checker),
            "volume" => return self.take_volume(node, checker),
            "edge" => {
                curves::read_edge(node, &mut self.open, checker);
                return Ok(());
            }
            "object" => self.take_object(node, checker)?,
            "material" => self.take_material(node, checker)?,
            "constellation" => self.take_constellation(node),
            _ => self.textures.push(defined(node, Texture::read(node, self.probing, checker))),
        }
        self.take_metadata(node, None, checker);
        self.open_metadata = self.metadata.len();
        Ok(())
    }

    fn details_matter(&self) -> bool {
        self.probing
    }
}

//! Builds the model while the document streams past.

use std::io::Read;

use serde_json::json;

use super::color::{Color, Texmap};
use super::formula::Formula;
use super::grammar::{DOCUMENT, UNITS, UNITS_MM};
use super::model::{Defined, Link, Material, Model, Object, Pose, Volume};
use super::rules::{curves, extras};
use super::texture::Texture;
use super::values::{Id, indexes, numbers};
use crate::checker::Checker;
use crate::error::Error;
use crate::grammar::{Node, Stream};
use crate::limit::Limit;

#[derive(Default)]
struct Gatherer {
    model: Model,
    /// The object that is being read, and its first entry in `metadata`.
    open: Object,
    open_metadata: usize,
    triangle_count: u64,
}

fn defined<T>(node: Node<'_>, body: T) -> Defined<T> {
    Defined { id: node.integer("id"), offset: node.offset(), body }
}

pub(super) fn read(part: &str, bytes: impl Read, probing: bool, checker: &mut Checker) -> Result<Option<Model>, Error> {
    let model = Model { part: part.to_owned(), probing, ..Model::default() };
    let mut gatherer = Gatherer { model, ..Gatherer::default() };
    let Some(tree) = DOCUMENT.read_streaming(part, bytes, checker, Some(&mut gatherer))? else { return Ok(None) };
    let unit = UNITS.iter().position(|unit| Some(*unit) == tree.root().text("unit"));
    gatherer.model.unit_mm = UNITS_MM[unit.unwrap_or(0)];
    gatherer.take_metadata(tree.root(), None, checker);
    Ok(Some(gatherer.model))
}

impl Gatherer {
    fn take_metadata(&mut self, parent: Node<'_>, index: Option<usize>, checker: &mut Checker) {
        for note in parent.all("metadata") {
            extras::check_metadata(note, parent.name(), checker);
            if !checker.thorough {
                let (kind, text) = (note.text("type"), note.inner_text().map(crate::xml::trim));
                self.model.metadata.push(
                    json!({"of": parent.name(), "id": parent.integer("id"), "index": index, "type": kind, "text": text}),
                );
            }
        }
    }

    fn material_of(&mut self, node: Node<'_>) -> Option<Id> {
        let material = node.integer("materialid")?;
        self.model.material_uses.entry(material).or_insert(node.offset());
        Some(material)
    }

    fn formula(&mut self, node: Node<'_>, checker: &mut Checker) -> Result<Formula, Error> {
        let formula = Formula::read(node, self.model.if_detail_is_faulty(), checker)?;
        for texture in formula.textures() {
            self.model.texture_uses.entry(texture).or_insert(node.offset());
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
        Ok(self.model.probing.then_some(color))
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
        self.open.triangles.push(indexes(node, ["v1", "v2", "v3"]));
        self.open.triangle_offsets.push(node.offset());
        if let Some(color) = self.color_of(node, checker)? {
            self.open.triangle_colors.insert(index, color);
        }
        if let Some(texmap) = node.child("texmap").map(Texmap::read) {
            for texture in texmap.textures.into_iter().flatten() {
                self.model.texture_uses.entry(texture).or_insert(node.offset());
            }
            self.open.texmaps.extend(self.model.probing.then_some((index, texmap)));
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
        for note in &mut self.model.metadata[self.open_metadata..] {
            note["id"] = json!(node.integer("id"));
        }
        let object = Object {
            is_whole: node.child("mesh").is_some_and(Node::is_sound),
            material: self.material_of(node),
            color: self.color_of(node, checker)?,
            ..std::mem::take(&mut self.open)
        };
        self.model.objects.push(defined(node, object));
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
        self.model.materials.push(defined(node, material));
        Ok(())
    }

    fn take_constellation(&mut self, node: Node<'_>) {
        let instance = |node: Node<'_>| {
            let with = Pose {
                shift: numbers(node, ["deltax", "deltay", "deltaz"]).into(),
                degrees: numbers(node, ["rx", "ry", "rz"]),
            };
            Some(Link { target: node.integer("objectid")?, offset: node.offset(), with })
        };
        self.model.constellations.push(defined(node, node.all("instance").filter_map(instance).collect()));
    }
}

impl Stream for Gatherer {
    fn take(&mut self, node: Node<'_>, checker: &mut Checker) -> Result<(), Error> {
        let values = 5 * self.model.metadata.len() as u64;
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
            _ => {
                self.model.textures.push(defined(node, Texture::read(node, self.model.if_detail_is_faulty(), checker)))
            }
        }
        self.take_metadata(node, None, checker);
        self.open_metadata = self.model.metadata.len();
        Ok(())
    }

    fn details_matter(&self) -> bool {
        self.model.probing
    }
}

//! What an archive means, area by area.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use cutcert_geometry::Transform3;
use serde_json::{Map, Value, json};

use super::graph::{Graph, Object, Occurrence, path_to};
use super::graphics::{hex, layers, line_style};
use super::materials::{Library, field};
use super::mesh::{Shape, Shapes};
use super::package::{Package, associated};
use super::placed::{Placed, State, detail_triangles};
use super::process::Plan;
use super::view::{Override, View};
use super::{additions, numbers};
use crate::error::Error;
use crate::grammar::Node;
use crate::limit::Limit;
use crate::limits::Limits;
use crate::observation::NamedMesh;
use crate::shown::Shown;
use crate::text::quote;

pub(super) struct Meaning<'a> {
    package: &'a Package,
    products: &'a Graph<'a>,
    shapes: &'a Shapes<'a>,
    limits: Limits,
    mesh_only: bool,
    /// The size of the values so far. Instances multiply them, as they do triangles.
    bytes: u64,
    pub shown: Shown,
}

/// The least that a vertex or a triangle adds to the size of a value that lists each.
const BYTES_EACH: u64 = 128;

/// About what a value takes as JSON.
fn size(value: &Value) -> u64 {
    16 + match value {
        Value::String(text) => text.len() as u64,
        Value::Array(items) => items.iter().map(size).sum(),
        Value::Object(fields) => fields.iter().map(|(key, value)| 32 + key.len() as u64 + size(value)).sum(),
        Value::Null | Value::Bool(_) | Value::Number(_) => 0,
    }
}

fn attributes(node: Node<'_>) -> Map<String, Value> {
    let pair = |attribute: Node<'_>| Some((attribute.text("name")?.to_owned(), json!(attribute.text("value")?)));
    node.all("PLMAttribute").filter_map(pair).collect()
}

fn occurrence_row(graph: &Graph<'_>, all: &[Occurrence], number: usize) -> Value {
    let name = |object: usize| graph.objects[object].node.text("name");
    let instance = all[number].step.and_then(|(_, instance)| name(instance));
    json!({"path": graph.ids(&path_to(all, number)), "instance": instance, "reference": name(all[number].reference)})
}

/// `None` for an occurrence of a `Reference3D`.
fn representation_row(graph: &Graph<'_>, all: &[Occurrence], number: usize) -> Option<Value> {
    let (Object { node, id, .. }, (owner, instance)) = (&graph.objects[all[number].reference], all[number].step?);
    node.is("ReferenceRep").then(|| {
        json!({
            "path": graph.ids(&path_to(all, owner)), "id": id, "name": node.text("name"),
            "instance": graph.objects[instance].node.text("name"),
            "format": node.text("format").map(str::trim), "file": associated(*node),
        })
    })
}

impl<'a> Meaning<'a> {
    pub fn new(
        package: &'a Package,
        products: &'a Graph<'a>,
        shapes: &'a Shapes<'a>,
        limits: Limits,
        mesh_only: bool,
    ) -> Self {
        Self { package, products, shapes, limits, mesh_only, bytes: 0, shown: Shown::default() }
    }

    fn list(&mut self, name: &str, rows: impl IntoIterator<Item = Value>) -> Result<(), Error> {
        if self.mesh_only {
            return Ok(());
        }
        let mut list = Vec::new();
        for row in rows {
            self.bytes += size(&row);
            self.limits
                .require(Limit::OutputBytes, self.bytes, || format!("the size of the values, with `{name}`,"))?;
            list.push(row);
        }
        self.shown.observation.set(name, list);
        Ok(())
    }

    /// For a value with an entry for each of `count` vertices or triangles. If it is too large, the rest is still shown.
    fn list_if_room(&mut self, name: &str, count: usize, rows: impl IntoIterator<Item = Value>) {
        let before = self.bytes;
        let may_fit = before + BYTES_EACH * count as u64 <= self.limits.get(Limit::OutputBytes);
        if !self.mesh_only && (!may_fit || self.list(name, rows).is_err()) {
            self.bytes = before;
            let limit = Limit::OutputBytes.name();
            self.shown.notes.push(format!("the value `{name}` is left out, since it would pass the limit `{limit}`"));
        }
    }

    fn states(&self, all: &[Occurrence], overrides: &[Override]) -> Vec<State> {
        // The paths as a tree, so that each occurrence costs one look-up however deep it is.
        let (mut branches, mut at_branch) = (HashMap::new(), vec![(None, None, false)]);
        for overriding in overrides {
            let branch = overriding.path.iter().fold(0, |branch, &instance| {
                *branches.entry((branch, instance)).or_insert_with(|| {
                    at_branch.push((None, None, false));
                    at_branch.len() - 1
                })
            });
            let (position, color, is_hidden) = at_branch[branch];
            at_branch[branch] =
                (overriding.position.or(position), overriding.color.or(color), overriding.is_hidden || is_hidden);
        }
        let top = State { matrix: Transform3::IDENTITY, color: None, is_hidden: false };
        let mut states: Vec<(State, Option<usize>)> = Vec::with_capacity(all.len());
        for occurrence in all {
            let (above, branch, local) = occurrence.step.map_or((top, Some(0), top.matrix), |(above, instance)| {
                let (state, branch) = states[above];
                (
                    state,
                    branch.and_then(|branch| branches.get(&(branch, instance)).copied()),
                    self.products.objects[instance].matrix,
                )
            });
            let (position, color, is_hidden) = branch.map(|branch| at_branch[branch]).unwrap_or_default();
            let matrix = position.unwrap_or(local).then(above.matrix);
            states.push((
                State { matrix, color: color.or(above.color), is_hidden: is_hidden || above.is_hidden },
                branch,
            ));
        }
        states.into_iter().map(|(state, _)| state).collect()
    }

    /// Adds the meshes of all that is shown to the observation, unless they are too many or one cannot be read.
    fn place(&mut self, all: &[Occurrence], states: &[State]) -> Result<Vec<Placed<'a>>, Error> {
        let mut found = Vec::new();
        for object in &self.products.objects {
            let file = associated(object.node).filter(|_| object.node.text("format").map(str::trim) != Some("TECHREP"));
            found.push(file.map(|file| self.package.opaque.get(file).map_or(Ok(self.shapes.get_key_value(file)), Err)));
        }
        let mut placed = Vec::new();
        for (occurrence, &state) in all.iter().zip(states).filter(|(_, state)| !state.is_hidden) {
            let shape = found[occurrence.reference].unwrap_or(Ok(None));
            let shape = shape.map_err(|what| {
                Error::Unsupported(format!("{what} cannot be read; export the model with XML tessellation"))
            })?;
            placed.extend(shape.zip(occurrence.step).map(|((file, shape), (owner, _))| Placed {
                file,
                shape,
                owner,
                state,
            }));
        }
        let count = |shape: &Shape<'_>| {
            (shape.mesh.triangles.len().max(shape.mesh.vertices.len() / 3).max(shape.faces.len())) as u64
        };
        let triangles = placed.iter().map(|copy| count(copy.shape)).fold(0, u64::saturating_add);
        self.limits.require(Limit::Triangles, triangles, || format!("an assembly of {triangles} triangles"))?;
        for copy in placed.iter().filter(|copy| !copy.shape.mesh.triangles.is_empty()) {
            let mesh = copy.shape.mesh.transformed(copy.state.matrix);
            if mesh.vertices.iter().any(|vertex| !vertex.length().is_finite()) {
                return Err(Error::Unsupported("the matrices multiply out to more than a number can hold".to_owned()));
            }
            let name: String = copy.file.chars().take(100).collect();
            self.shown.observation.meshes.push(NamedMesh::new(&name, mesh));
        }
        Ok(placed)
    }

    pub fn structure(&mut self) -> Result<(), Error> {
        let (products, shapes, all) = (self.products, self.shapes, self.products.unfold(&self.limits)?);
        let states = self.states(&all, &[]);
        let placed = self.place(&all, &states)?;
        if let Some(header) = self.package.models.first().and_then(|model| model.tree.root().child("Header")) {
            let fields = header.children().map(|entry| (entry.name().to_owned(), json!(field(header, entry.name()))));
            self.shown.observation.set("header", fields.collect::<Map<_, _>>());
        }
        let parts = (0..all.len()).filter(|&number| products.objects[all[number].reference].node.is("Reference3D"));
        self.list(
            "occurrences",
            parts.map(|number| {
                let mut row = occurrence_row(products, &all, number);
                row["matrix"] = json!(numbers::columns(states[number].matrix));
                row
            }),
        )?;
        let lines = placed.iter().flat_map(|copy| copy.shape.polylines.iter().map(move |(points, _)| (copy, points)));
        self.list(
            "polylines",
            lines.map(|(copy, points)| {
                let points = copy.points(points);
                json!({"path": products.ids(&path_to(&all, copy.owner)), "points": points})
            }),
        )?;
        let files: BTreeSet<&str> = placed.iter().map(|copy| copy.file).collect();
        let details = files.iter().flat_map(|file| shapes[file].details.iter().map(move |detail| (file, detail)));
        self.list(
            "levels_of_detail",
            details.map(|(file, (accuracy, triangles))| json!({"file": file, "accuracy": accuracy, "triangles": triangles.len()})),
        )?;
        let buffers = files.iter().flat_map(|file| shapes[file].buffers.iter().map(|buffer| buffer.summary(file)));
        self.list("vertex_buffers", buffers)?;

        self.list_if_room(
            "representations",
            0,
            (0..all.len()).filter_map(|number| representation_row(products, &all, number)),
        );
        let count = files.iter().flat_map(|file| &shapes[file].details).map(|(_, triangles)| triangles.len()).sum();
        self.list_if_room(
            "detail_triangles",
            count,
            files.iter().flat_map(|file| detail_triangles(file, &shapes[file])),
        );
        let count = placed.iter().map(|copy| copy.shape.mesh.vertices.len()).sum();
        let rows = placed.iter().flat_map(|copy| copy.vertex_data(products.ids(&path_to(&all, copy.owner))));
        self.list_if_room("vertex_data", count, rows);
        Ok(())
    }

    pub fn appearance(&mut self, library: &Library<'_>, view: &View) -> Result<(), Error> {
        let (products, all) = (self.products, self.products.unfold(&self.limits)?);
        let placed = self.place(&all, &self.states(&all, &view.overrides))?;
        let path = |copy: &Placed<'_>| products.ids(&path_to(&all, copy.owner));
        self.list(
            "colors",
            placed.iter().flat_map(|copy| {
                let mut counts = BTreeMap::new();
                for (count, look) in &copy.shape.faces {
                    *counts.entry(copy.state.color.or(look.color)).or_insert(0) += count;
                }
                counts
                    .into_iter()
                    .map(move |(color, count)| json!({"path": path(copy), "color": hex(color), "count": count}))
            }),
        )?;
        let lines = placed.iter().flat_map(|copy| copy.shape.polylines.iter().map(move |(_, look)| (copy, look)));
        self.list("lines", lines.map(|(copy, look)| json!({"path": path(copy), "style": look.line.map(line_style)})))?;
        let faces = placed.iter().flat_map(|copy| {
            copy.shape.faces.iter().filter_map(move |(count, look)| Some((copy, count, look.materials?)))
        });
        self.list(
            "face_materials",
            faces.map(
                |(copy, count, surface)| json!({"path": path(copy), "triangles": count, "layers": layers(surface)}),
            ),
        )?;
        self.list("overrides", view.overrides.iter().map(|overriding| overriding.row.clone()))?;
        self.shown.observation.set("viewpoint", view.viewpoint.clone());
        if let Some(what) = library.each_material().find_map(|(_, file)| self.package.opaque.get(file?)) {
            return Err(Error::Unsupported(format!("{what} cannot be read")));
        }
        self.list(
            "materials",
            library.each_material().map(|(material, file)| {
                let attributes =
                    file.and_then(|file| library.renderings.get(file)).cloned().unwrap_or_else(|| json!({}));
                json!({"id": material.id, "name": material.node.text("name"), "attributes": attributes})
            }),
        )?;
        self.list(
            "images",
            library.images.objects.iter().map(|image| {
                let (name, format) = (image.node.text("name"), field(image.node, "V_PrimaryMimeType"));
                json!({"id": image.id, "name": name, "file": associated(image.node), "format": format})
            }),
        )?;
        self.list("connections", library.connections.iter().cloned())?;

        self.list_if_room("domains", 0, library.domains());
        self.list_if_room("image_files", 0, library.image_files(self.package));
        self.list_if_room("polyline_styles", 0, placed.iter().flat_map(|copy| copy.polyline_styles(path(copy))));
        let count = placed.iter().map(|copy| copy.shape.mesh.triangles.len()).sum();
        self.list_if_room("triangle_colors", count, placed.iter().flat_map(|copy| copy.triangle_colors(path(copy))));
        self.list_if_room("triangle_materials", 0, placed.iter().flat_map(|copy| copy.triangle_materials(path(copy))));
        Ok(())
    }

    pub fn process(&mut self, plan: &Plan<'_>) -> Result<(), Error> {
        let (products, processes) = (self.products, &plan.processes);
        if let Some(&root) = processes.further_roots.first() {
            let Object { document, id, .. } = processes.objects[root];
            let (id, name) = (quote(id), quote(&self.package.models[document].name));
            let what = format!("the process {id} in {name} is the root of a second tree; only one can be shown");
            return Err(Error::Unsupported(what));
        }
        let (all, steps) = (products.unfold(&self.limits)?, processes.unfold(&self.limits)?);
        self.list("processes", (0..steps.len()).map(|number| occurrence_row(processes, &steps, number)))?;
        self.list("process_attributes", processes.objects.iter().enumerate().map(|(number, object)| {
            json!({"id": object.id, "time": plan.times.get(&number), "attributes": attributes(object.node)})
        }))?;
        self.list(
            "resources",
            (0..all.len()).filter_map(|number| {
                let kind = plan.resources.get(&all[number].reference)?;
                let mut row = occurrence_row(products, &all, number);
                row["type"] = json!(kind);
                Some(row)
            }),
        )?;
        self.list(
            "manikins",
            (0..all.len()).filter_map(|number| {
                let mut row = plan.manikins.get(&all[number].reference)?.clone();
                row["path"] = json!(products.ids(&path_to(&all, number)));
                Some(row)
            }),
        )?;
        self.list("links", plan.links.iter().cloned())?;
        self.list("extensions", additions::extensions(self.package))?;
        self.list("customizations", additions::customizations(self.package))
    }
}

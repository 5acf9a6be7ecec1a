//! What a design calls for.

use cutcert_generators::xml3d::Area;
use cutcert_generators::xml3d::design::{
    Addition, Body, Face, Layer, Line, Matrix, Model, Override, Reference, Representation, Tree,
};
use cutcert_geometry::{Mesh, Point3, Transform3};
use serde_json::{Map, Value, json};

use crate::expectation::{Expectation, Matching, Surface};
use crate::purpose::Purpose;

pub(super) const TOLERANCE: f64 = 0.01;

/// How the open questions of the default view are answered.
#[derive(Clone, Copy, Default, PartialEq)]
enum Way {
    #[default]
    Ours,
    IgnoresPositions,
    AddsPositions,
    AssemblyColorWins,
    ColorsStayOnAssembly,
}

/// The right result; or, on an open reading, one for each way of taking it.
pub(super) fn alternatives(model: &Model, area: Area, values: &[&str], purpose: &Purpose) -> Vec<Expectation> {
    let ways: &[(&str, Way)] = match purpose.reading.map(|reading| reading.id) {
        None => &[("", Way::Ours)],
        Some("3dxml.reading.relative-position") => &[
            ("replaces the instance's matrix", Way::Ours),
            ("applies it after the instance's matrix", Way::AddsPositions),
            ("ignores it", Way::IgnoresPositions),
        ],
        Some("3dxml.reading.root-in-path") => {
            &[("moves the whole model", Way::Ours), ("ignores it", Way::IgnoresPositions)]
        }
        Some("3dxml.reading.view-inheritance") => &[
            ("the part's own colour wins", Way::Ours),
            ("the assembly's colour wins", Way::AssemblyColorWins),
            ("an assembly's colour does not reach its parts", Way::ColorsStayOnAssembly),
        ],
        Some(_) => &[("reads it as cutcert does", Way::Ours)],
    };
    let of = |&(label, way): &(&str, Way)| Expectation {
        reading: label.to_owned(),
        ..Scene { model, area, way }.expectation(&|name| values.contains(&name))
    };
    ways.iter().map(of).collect()
}

pub(super) fn expectation(model: &Model, area: Area, is_full: bool) -> Expectation {
    Scene { model, area, way: Way::Ours }.expectation(&|_| is_full)
}

fn transform(matrix: Matrix) -> Transform3 {
    let column = |i: usize| Point3::new(matrix[3 * i], matrix[3 * i + 1], matrix[3 * i + 2]);
    Transform3::new([0, 1, 2].map(column), column(3))
}

fn triangles(face: &Face) -> Vec<[usize; 3]> {
    let turned = |(i, v): (usize, &[usize])| if i % 2 == 0 { [v[0], v[1], v[2]] } else { [v[1], v[0], v[2]] };
    let strips = face.strips.iter().flat_map(|strip| strip.windows(3).enumerate().map(turned));
    let fans = face.fans.iter().flat_map(|fan| fan.windows(2).skip(1).map(|v| [fan[0], v[0], v[1]]));
    face.triangles.iter().copied().chain(strips).chain(fans).filter(|[a, b, c]| a != b && b != c && c != a).collect()
}

/// Each face, with the colour and the materials that it has or inherits.
fn faces(body: &Body) -> impl Iterator<Item = (&Face, Option<&Vec<f64>>, Option<&Vec<Layer>>)> {
    body.face_sets.iter().flat_map(move |(set, faces)| {
        faces.iter().map(move |face| {
            let levels = [&face.surface, set, &body.surface];
            (
                face,
                levels.iter().find_map(|level| level.color.as_ref()),
                levels.iter().map(|level| &level.layers).find(|layers| !layers.is_empty()),
            )
        })
    })
}

fn hex(color: &[f64]) -> String {
    color
        .iter()
        .chain(&[1.0])
        .take(4)
        .fold("#".to_owned(), |text, channel| format!("{text}{:02x}", (channel * 255.0).round() as u8))
}

fn style(line: &Line) -> Value {
    json!({"color": hex(&line.color), "thickness": line.thickness, "type": line.kind})
}

fn named_occurrences(tree: &Tree) -> impl Iterator<Item = (Vec<usize>, &Reference, Value)> {
    tree.occurrences().into_iter().map(|(path, reference)| {
        let instance = path.last().and_then(|&last| tree.instances[last].name.as_ref());
        let row = json!({"path": tree.ids(&path), "instance": instance, "reference": reference.name});
        (path, reference, row)
    })
}

fn with(mut row: Value, key: &str, value: Value) -> Value {
    row[key] = value;
    row
}

type Values = Vec<(&'static str, Value)>;

struct Scene<'a> {
    model: &'a Model,
    area: Area,
    way: Way,
}

impl Scene<'_> {
    /// What the default view says of an occurrence and of those above it, from the root down.
    fn overrides(&self, path: &[usize]) -> Vec<&Override> {
        let mut found: Vec<_> = self
            .model
            .overrides
            .iter()
            .filter(|property| self.area == Area::Appearance && path.starts_with(&property.path))
            .collect();
        found.sort_by_key(|property| property.path.len());
        found
    }

    fn world(&self, path: &[usize]) -> Transform3 {
        let overrides = self.overrides(path);
        (0..=path.len()).rev().fold(Transform3::IDENTITY, |inner, depth| {
            let placed = path[..depth]
                .last()
                .and_then(|&step| self.model.products.instances[step].matrix)
                .map_or(Transform3::IDENTITY, transform);
            inner.then(
                match (
                    overrides
                        .iter()
                        .find(|property| property.path.len() == depth)
                        .and_then(|property| property.position),
                    self.way,
                ) {
                    (None, _) | (_, Way::IgnoresPositions) => placed,
                    (Some(position), Way::AddsPositions) => placed.then(transform(position)),
                    (Some(position), _) => transform(position),
                },
            )
        })
    }

    fn view_color(&self, path: &[usize]) -> Option<&Vec<f64>> {
        let reaching = self
            .overrides(path)
            .into_iter()
            .filter(|property| self.way != Way::ColorsStayOnAssembly || property.path == path);
        let mut colors = reaching.filter_map(|property| property.color.as_ref());
        if self.way == Way::AssemblyColorWins { colors.next() } else { colors.next_back() }
    }

    /// Each body that is shown, with the path of its occurrence.
    fn bodies(&self) -> Vec<(Vec<usize>, &Body)> {
        let mut all = Vec::new();
        for (path, reference) in self.model.products.occurrences() {
            if self.overrides(&path).iter().all(|property| property.visible != Some(false)) {
                let bodies = reference
                    .representations
                    .iter()
                    .flat_map(|(_, position)| &self.model.representations[*position].bodies);
                all.extend(bodies.map(|body| (path.clone(), body)));
            }
        }
        all
    }

    fn expectation(&self, is_judged: &dyn Fn(&str) -> bool) -> Expectation {
        let mut expectation = Expectation::within(TOLERANCE);
        if self.area != Area::Process {
            let mut mesh = Mesh::default();
            for (path, body) in self.bodies() {
                let triangles = faces(body).flat_map(|(face, ..)| triangles(face)).collect();
                mesh.append(&Mesh { vertices: body.positions.clone(), triangles }.transformed(self.world(&path)));
            }
            expectation.surface = Some(Surface::solid(mesh));
        }
        let (always, values): (&[&str], _) = match self.area {
            Area::Structure => (&[], self.structure()),
            Area::Appearance => (&["colors"], [self.graphics(), self.materials()].concat()),
            Area::Process => (&["processes", "resources", "links"], self.process()),
        };
        for (name, wanted) in values.into_iter().filter(|(name, _)| always.contains(name) || is_judged(name)) {
            expectation.want(name, if name == "colors" { Matching::Tally } else { Matching::Unordered }, wanted);
        }
        expectation
    }

    fn structure(&self) -> Values {
        let (model, products) = (self.model, &self.model.products);
        let occurrences = named_occurrences(products).map(|(path, _, row)| {
            let world = self.world(&path);
            let axes =
                [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(|axis| world.apply_to_vector(axis.into()));
            with(
                row,
                "matrix",
                axes.into_iter().chain([world.apply(Point3::default())]).flat_map(<[f64; 3]>::from).collect(),
            )
        });
        let mut polylines = Vec::new();
        for (path, body) in self.bodies() {
            for line in body.edge_sets.iter().flat_map(|set| &set.1) {
                let points: Vec<Point3> = line.points.iter().map(|&point| self.world(&path).apply(point)).collect();
                polylines.push(json!({"path": products.ids(&path), "points": points}));
            }
        }
        let used: Vec<usize> = products
            .occurrences()
            .iter()
            .flat_map(|(_, reference)| &reference.representations)
            .map(|(_, position)| *position)
            .collect();
        let files: Vec<&Representation> =
            model.representations.iter().enumerate().filter(|(i, _)| used.contains(i)).map(|(_, mesh)| mesh).collect();
        let bodies = || files.iter().flat_map(|mesh| mesh.bodies.iter().map(|body| (&mesh.file, body)));
        let details = bodies().flat_map(|(file, body)| {
            body.details.iter().map(move |(accuracy, faces)| json!({"file": file, "accuracy": accuracy, "triangles": faces.iter().flat_map(triangles).count()}))
        });
        let buffers = bodies().filter(|(_, body)| !body.positions.is_empty()).map(|(file, body)| {
            let channels: Value = body
                .channels
                .iter()
                .enumerate()
                .map(|(channel, all)| json!({"channel": channel, "last": all.last()}))
                .collect();
            json!({"file": file, "vertices": body.positions.len(), "normals": body.normals.len(), "channels": channels})
        });
        vec![
            ("header", json!(model.header)),
            ("occurrences", occurrences.collect()),
            ("polylines", polylines.into()),
            ("levels_of_detail", details.collect()),
            ("vertex_buffers", buffers.collect()),
        ]
    }

    fn graphics(&self) -> Values {
        let (products, mut colors, mut lines, mut applied) = (&self.model.products, Vec::new(), Vec::new(), Vec::new());
        let layer = |layer: &Layer| json!({"material": layer.material, "channel": layer.channel, "blend": layer.blend, "side": layer.side.as_deref().unwrap_or("FRONT_AND_BACK")});
        for (path, body) in self.bodies() {
            let ids = products.ids(&path);
            for (face, color, layers) in faces(body) {
                let count = triangles(face).len();
                colors.push(
                    json!({"path": ids, "color": self.view_color(&path).or(color).map(|color| hex(color)), "count": count}),
                );
                applied.extend(layers.map(|layers| json!({"path": ids, "triangles": count, "layers": layers.iter().map(layer).collect::<Value>()})));
            }
            for (set, polylines) in &body.edge_sets {
                let styles =
                    polylines.iter().map(|polyline| polyline.line.as_ref().or(set.as_ref()).or(body.line.as_ref()));
                lines.extend(styles.map(|line| json!({"path": ids, "style": line.map(style)})));
            }
        }
        let overrides = self.model.overrides.iter().map(|property| {
            json!({
                "path": products.ids(&property.path), "position": property.position, "color": property.color.as_deref().map(hex),
                "line": property.line.as_ref().map(style), "symbol": property.symbol, "visible": property.visible, "selectable": property.selectable,
            })
        });
        let viewpoint = self.model.viewpoint.as_ref().map(|view| {
            let measure = |name: &str| view.measures.get(name);
            json!({
                "type": view.kind.to_lowercase(), "position": view.position, "right": view.axes[0], "sight": view.axes[1], "up": view.axes[2],
                "target_distance": measure("targetDistance"), "near": measure("nearPlaneDistance"), "far": measure("farPlaneDistance"),
                "height": measure("visualizedHeight"), "field_of_view": measure("fieldOfView"),
            })
        });
        let lists =
            [("colors", colors), ("lines", lines), ("face_materials", applied), ("overrides", overrides.collect())];
        lists.into_iter().map(|(name, rows)| (name, rows.into())).chain([("viewpoint", json!(viewpoint))]).collect()
    }

    fn materials(&self) -> Values {
        let (model, products) = (self.model, &self.model.products);
        let connections = model.connections.iter().map(|connection| {
            json!({
                "material": connection.material, "context": products.references[connection.context].id, "path": products.ids(&connection.path),
                "layer": connection.layer, "usage": if connection.is_core { "core" } else { "covering" }, "matrix": connection.matrix,
            })
        });
        vec![
            (
                "materials",
                model
                    .materials
                    .iter()
                    .map(
                        |material| json!({"id": material.id, "name": material.name, "attributes": material.attributes}),
                    )
                    .collect(),
            ),
            (
                "images",
                model
                    .images
                    .iter()
                    .map(|image| json!({"id": image.id, "name": image.name, "file": image.file, "format": "bmp"}))
                    .collect(),
            ),
            ("connections", connections.collect()),
        ]
    }

    fn process(&self) -> Values {
        let (model, products, processes) = (self.model, &self.model.products, &self.model.processes);
        let fields = |addition: &Addition| {
            Value::from(addition.fields.iter().map(|(name, text)| (name.clone(), json!(text))).collect::<Map<_, _>>())
        };
        let extension = |all: &[Addition], kind: &str| all.iter().find(|addition| addition.kind == kind).map(fields);
        let resources = named_occurrences(products).filter_map(|(_, reference, row)| {
            Some(with(
                row,
                "type",
                extension(&reference.extensions, "PLMDELResTypingExtensionType")?["V_MainType"].clone(),
            ))
        });
        let manikins = named_occurrences(products).filter_map(|(_, reference, row)| {
            let manikin = extension(&reference.extensions, "PLMResourceManikinRefExtensionType")?;
            let [weight, stature] = ["V_Weight", "V_Stature"].map(|name| manikin[name].as_str()?.parse::<f64>().ok());
            Some(json!({"path": row["path"], "population": manikin["V_Population"], "gender": manikin["V_Gender"], "weight": weight, "stature": stature}))
        });
        let kinds = [
            ("process", &model.process_links, processes, products),
            ("resource", &model.resource_links, products, processes),
        ];
        let links = kinds.into_iter().flat_map(|(kind, links, from, to)| {
            links.iter().map(
                move |link| json!({"kind": kind, "source": from.ids(&link.source), "target": to.ids(&link.target)}),
            )
        });
        let attributes = processes
            .references
            .iter()
            .map(|reference| json!({"id": reference.id, "time": reference.time, "attributes": reference.attributes}));
        let attributes = attributes.chain(
            processes.instances.iter().map(|instance| json!({"id": instance.id, "attributes": instance.attributes})),
        );
        let addition = |on: &str, id: &str, added: &Addition| json!({"on": on, "id": id, "type": added.kind, "fields": fields(added)});
        let extended =
            products.references.iter().map(|reference| ("Reference3D", &reference.id, &reference.extensions));
        let extended = extended
            .chain(products.instances.iter().map(|instance| ("Instance3D", &instance.id, &instance.extensions)));
        let customized = products
            .references
            .iter()
            .filter_map(|reference| Some(addition("Reference3D", &reference.id, reference.customization.as_ref()?)));
        vec![
            ("processes", named_occurrences(processes).map(|(_, _, row)| row).collect()),
            ("resources", resources.collect()),
            ("links", links.collect()),
            ("process_attributes", attributes.collect()),
            ("manikins", manikins.collect()),
            (
                "extensions",
                extended
                    .flat_map(|(on, id, all)| all.iter().map(move |extension| addition(on, id, extension)))
                    .collect(),
            ),
            ("customizations", customized.collect()),
        ]
    }
}

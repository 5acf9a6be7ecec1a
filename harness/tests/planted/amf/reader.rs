//! A reader that shares no code with cutcert. A quirk changes it in one place.

use std::cell::RefCell;
use std::collections::HashSet;
use std::io::{Cursor, Read};

use cutcert::formats::Request;
use roxmltree::{Document, Node, ParsingOptions};
use serde_json::{Value, json};

use super::space::{Vector, mix, rotate, subdivide};

pub type Outcome<T> = Result<T, String>;

pub struct Reader<'a> {
    pub root: Node<'a, 'a>,
    pub unit: f64,
    quirk: &'a str,
    pub solids: RefCell<Vec<Solid<'a>>>,
}

/// A placed volume.
pub struct Solid<'a> {
    pub object: Node<'a, 'a>,
    pub volume: Node<'a, 'a>,
    pub faces: Vec<Face<'a>>,
}

pub struct Face<'a> {
    pub node: Node<'a, 'a>,
    pub vertices: [Node<'a, 'a>; 3],
    pub local: [Vector; 3],
    pub world: [Vector; 3],
}

fn unpack(file: &[u8], quirk: &str) -> Option<Vec<u8>> {
    if !file.starts_with(b"PK") || quirk == "no-zip" {
        return Some(file.to_vec());
    }
    let mut zip = zip::ZipArchive::new(Cursor::new(file)).ok().filter(|zip| !zip.has_duplicate_names())?;
    let names: Vec<Vec<u8>> = zip.file_names_raw().map(<[u8]>::to_vec).collect();
    let index = match quirk {
        "first-entry" => 0,
        "entry-by-suffix" => names.iter().rposition(|name| name.ends_with(b"input.amf"))?,
        _ => names.iter().position(|name| name == b"input.amf")?,
    };
    let mut bytes = Vec::new();
    zip.by_index(index).ok()?.read_to_end(&mut bytes).ok()?;
    Some(bytes)
}

pub fn read(file: &[u8], request: &Request, quirk: &str) -> Outcome<Value> {
    let bytes = unpack(file, quirk).ok_or("no document")?;
    let text = if quirk == "no-utf-16" { String::from_utf8_lossy(&bytes) } else { encoding_rs::UTF_8.decode(&bytes).0 };
    let declaration = text.split("?>").next().unwrap_or("");
    if quirk != "any-encoding" && !declaration.contains("UTF-8") && !declaration.contains("UTF-16") {
        return Err("encoding".into());
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(&text, options).map_err(|error| error.to_string())?;
    let root = document.root_element();
    let unit = match root.attribute("unit").unwrap_or(if quirk == "default-inch" { "inch" } else { "millimeter" }) {
        "millimeter" => 1.0,
        "inch" => 25.4,
        "feet" if quirk == "short-foot" => 300.0,
        "feet" => 304.8,
        "meter" => 1000.0,
        "micron" => 0.001,
        _ if quirk == "unknown-unit-is-mm" => 1.0,
        _ => return Err("unit".into()),
    };
    let reader = Reader { root, unit: if quirk == "no-units" { 1.0 } else { unit }, quirk, solids: RefCell::default() };
    reader.build()?;
    let mut faces: Vec<[Vector; 3]> =
        reader.solids.borrow().iter().flat_map(|solid| &solid.faces).map(|face| face.world).collect();
    if quirk == "merges-volumes" {
        let key = |face: [Vector; 3]| face.map(|corner| corner.map(f64::to_bits));
        let backs: HashSet<_> =
            faces.iter().flat_map(|&[a, b, c]| [[a, c, b], [b, a, c], [c, b, a]].map(key)).collect();
        faces.retain(|&face| !backs.contains(&key(face)));
    }
    let corners = if quirk == "clockwise" { [0, 2, 1] } else { [0, 1, 2] };
    let triangles: Vec<_> = (0..faces.len()).map(|i| corners.map(|corner| 3 * i + corner)).collect();
    let probes: Vec<Vector> = request.probes.iter().map(|&probe| probe.into()).collect();
    Ok(json!({"meshes": [{"vertices": faces.concat(), "triangles": triangles}], "values": reader.values(&probes)?}))
}

pub fn whole(node: Node<'_, '_>, attribute: &str) -> Option<i64> {
    node.attribute(attribute)?.trim().parse().ok()
}

impl<'a> Reader<'a> {
    pub fn has(&self, quirk: &str) -> bool {
        self.quirk == quirk
    }

    pub fn all(&self, parent: Node<'a, 'a>, name: &str) -> Vec<Node<'a, 'a>> {
        let is_official = |node: &Node<'_, '_>| node.tag_name().namespace().is_none() || self.has("local-names");
        parent.children().filter(|node| node.tag_name().name() == name && is_official(node)).collect()
    }

    pub fn one(&self, parent: Node<'a, 'a>, name: &str) -> Outcome<Node<'a, 'a>> {
        self.all(parent, name).pop().ok_or(format!("no {name}"))
    }

    pub fn number(&self, parent: Node<'a, 'a>, name: &str) -> Outcome<f64> {
        match self.one(parent, name)?.text().unwrap_or("").trim().parse::<f64>() {
            Ok(number) if self.has("single-precision") => Ok(f64::from(number as f32)),
            Ok(number) if number.is_finite() => Ok(number),
            _ if self.has("bad-number-is-zero") => Ok(0.0),
            _ => Err(format!("bad {name}")),
        }
    }

    pub fn vector(&self, parent: Node<'a, 'a>, [x, y, z]: [&str; 3]) -> Outcome<Vector> {
        Ok([self.number(parent, x)?, self.number(parent, y)?, self.number(parent, z)?])
    }

    /// The one thing of these kinds that has the id.
    pub fn find(&self, kinds: &[&str], id: Option<i64>) -> Outcome<Node<'a, 'a>> {
        let all = kinds.iter().flat_map(|kind| self.all(self.root, kind));
        match all.filter(|node| id.is_some() && whole(*node, "id") == id).collect::<Vec<_>>()[..] {
            [only] => Ok(only),
            [.., last] if self.has("last-duplicate-wins") => Ok(last),
            _ => Err(format!("no one {kinds:?} {id:?}")),
        }
    }

    fn build(&self) -> Outcome<()> {
        let constellations =
            if self.has("no-constellations") { Vec::new() } else { self.all(self.root, "constellation") };
        let used: Vec<_> = constellations
            .iter()
            .flat_map(|constellation| self.all(*constellation, "instance"))
            .map(|instance| whole(instance, "objectid"))
            .collect();
        for node in self.all(self.root, "object").into_iter().chain(constellations) {
            if !used.contains(&whole(node, "id")) || self.has("builds-originals") && node.has_tag_name("object") {
                self.place(node, &[])?;
            }
        }
        Ok(())
    }

    /// `poses` holds each enclosing instance's angles and shift, the innermost first.
    fn place(&self, node: Node<'a, 'a>, poses: &[[Vector; 2]]) -> Outcome<()> {
        if node.has_tag_name("object") {
            return self.object(node, poses);
        } else if poses.len() > 20 || self.has("no-nesting") && !poses.is_empty() {
            return if self.has("cycle-cut-off") { Ok(()) } else { Err("too deep".into()) };
        }
        for instance in
            self.all(node, "instance").into_iter().take(if self.has("first-instance") { 1 } else { usize::MAX })
        {
            let pose = [["rx", "ry", "rz"], ["deltax", "deltay", "deltaz"]]
                .map(|names| names.map(|name| self.number(instance, name).unwrap_or(0.0)));
            let poses = if self.has("outer-first") { [poses, &[pose]].concat() } else { [&[pose], poses].concat() };
            match self.find(&["object", "constellation"], whole(instance, "objectid")) {
                Err(_) if self.has("skips-dangling") => {}
                target => self.place(target?, &poses)?,
            }
        }
        Ok(())
    }

    fn to_world(&self, mut point: Vector, poses: &[[Vector; 2]]) -> Vector {
        for &[angles, shift] in poses {
            let shifted =
                |point| mix(point, 1.0, shift, if self.has("unscaled-shift") { 1.0 / self.unit } else { 1.0 });
            let factor = if self.has("radians") {
                1.0
            } else {
                1.0_f64.to_radians() * if self.has("turns-backwards") { -1.0 } else { 1.0 }
            };
            let order = if self.has("turn-order") { [2, 1, 0] } else { [0, 1, 2] };
            let turned = |point| order.iter().fold(point, |point, &axis| rotate(point, axis, angles[axis] * factor));
            point = if self.has("shift-first") { turned(shifted(point)) } else { shifted(turned(point)) };
        }
        point.map(|along| along * self.unit)
    }

    fn index(&self, written: f64, count: usize) -> Outcome<usize> {
        let index = match self.quirk {
            "index-clamped" => written.min(count as f64 - 1.0),
            "index-in-a-byte" if written < count as f64 => written % 256.0,
            "index-in-32-bits" => written % 2.0_f64.powi(32),
            _ => written,
        };
        if index.fract() == 0.0 && (0.0..count as f64).contains(&index) {
            Ok(index as usize)
        } else {
            Err("index".into())
        }
    }

    /// Each edge in both directions.
    fn edges(&self, list: Node<'a, 'a>, count: usize) -> Outcome<Vec<([usize; 2], [Vector; 2])>> {
        let mut edges: Vec<([usize; 2], [Vector; 2])> = Vec::new();
        for edge in self.all(list, "edge").into_iter().filter(|_| !self.has("no-edges")) {
            let (from, to) =
                (self.index(self.number(edge, "v1")?, count)?, self.index(self.number(edge, "v2")?, count)?);
            let (start, end) = (self.vector(edge, ["dx1", "dy1", "dz1"])?, self.vector(edge, ["dx2", "dy2", "dz2"])?);
            if edges.iter().any(|(ends, _)| *ends == [from, to]) {
                return Err("edge twice".into());
            }
            let back = if self.has("edge-direction") { [start, end] } else { [end, start] };
            edges.extend([([from, to], [start, end]), ([to, from], back.map(|tangent| tangent.map(|along| -along)))]);
        }
        Ok(edges)
    }

    fn object(&self, object: Node<'a, 'a>, poses: &[[Vector; 2]]) -> Outcome<()> {
        let mesh = self.one(object, "mesh")?;
        let list = self.one(mesh, "vertices")?;
        let nodes = self.all(list, "vertex");
        let points: Vec<Vector> = nodes
            .iter()
            .map(|&node| self.vector(self.one(node, "coordinates")?, ["x", "y", "z"]))
            .collect::<Outcome<_>>()?;
        let edges = self.edges(list, points.len())?;
        for volume in self.all(mesh, "volume").into_iter().take(if self.has("first-volume") { 1 } else { usize::MAX }) {
            let (mut faces, mut triangles) = (Vec::new(), self.all(volume, "triangle"));
            triangles.pop_if(|_| self.has("drops-last-triangle"));
            for node in triangles {
                let [a, b, c] = self.vector(node, ["v1", "v2", "v3"])?.map(|index| self.index(index, points.len()));
                let corners = [a?, b?, c?];
                let normals = corners.map(|i| {
                    self.one(nodes[i], "normal").and_then(|normal| self.vector(normal, ["nx", "ny", "nz"])).ok()
                });
                let tangents = [0, 1, 2].map(|i| {
                    let edge = edges.iter().find(|(ends, _)| *ends == [corners[i], corners[(i + 1) % 3]]);
                    edge.map(|edge| edge.1).filter(|_| !self.has("normal-over-edge") || normals[i].is_none())
                });
                let has_normals =
                    if self.has("needs-three-normals") { !normals.contains(&None) } else { normals != [None; 3] };
                let depth = match self.quirk {
                    _ if !has_normals && tangents == [None; 3] => 0,
                    "flat" => 0,
                    "depth-1" => 1,
                    "depth-4" => 4,
                    _ => 5,
                };
                let mut pieces = Vec::new();
                subdivide(corners.map(|i| points[i]), normals, tangents, (depth, self.has("plain-mean")), &mut pieces);
                let face = |local: [Vector; 3]| Face {
                    node,
                    vertices: corners.map(|i| nodes[i]),
                    local,
                    world: local.map(|point| self.to_world(point, poses)),
                };
                faces.extend(pieces.into_iter().map(face));
            }
            self.solids.borrow_mut().push(Solid { object, volume, faces });
        }
        Ok(())
    }
}

//! The triangles of an object, and the surface of the whole build.

use std::collections::{HashMap, HashSet};

use roxmltree::Node;
use serde_json::{Value, json};

use super::reader::{Face, Outcome, Reader, Solid};
use super::space::{Curving, Frame, Side, Vector, cross, dot, norm, sub, subdivide};

/// The tangents of each edge, in both directions.
type Edges = HashMap<[usize; 2], [Vector; 2]>;

fn key(corner: Vector) -> [u64; 3] {
    [corner[0].to_bits(), corner[1].to_bits(), corner[2].to_bits()]
}

impl<'a> Reader<'a> {
    fn index(&self, written: f64, count: usize) -> Outcome<usize> {
        let index = match () {
            () if self.has("index-clamped") => written.min(count as f64 - 1.0),
            () if self.has("index-in-a-byte") && written < count as f64 => written % 256.0,
            () if self.has("index-in-32-bits") => written % 2.0_f64.powi(32),
            () => written,
        };
        if index.fract() == 0.0 && (0.0..count as f64).contains(&index) {
            Ok(index as usize)
        } else {
            Err("index".into())
        }
    }

    fn edges(&self, list: Node<'a, 'a>, count: usize) -> Outcome<Edges> {
        let (mut edges, mut nodes) = (Edges::new(), self.all(list, "edge"));
        if let Some(mesh) = list.parent().filter(|_| self.has("lenient")) {
            nodes.extend(self.all(mesh, "edge"));
        }
        if self.has("edges-carry-over") && nodes.is_empty() {
            nodes.extend(self.root.descendants().filter(|node| node.has_tag_name("edge")));
        }
        nodes.truncate(if self.has("64-edges") { 64 } else { usize::MAX });
        for edge in nodes.into_iter().filter(|_| !self.has("no-edges")) {
            let (from, to) =
                (self.index(self.number(edge, "v1")?, count)?, self.index(self.number(edge, "v2")?, count)?);
            let (start, end) = (self.vector(edge, ["dx1", "dy1", "dz1"])?, self.vector(edge, ["dx2", "dy2", "dz2"])?);
            let [start, end] = if self.has("swaps-tangents") { [end, start] } else { [start, end] };
            if edges.insert([from, to], [start, end]).is_some() {
                return Err("edge twice".into());
            }
            let back = if self.has("edge-direction") { [start, end] } else { [end, start] };
            edges.insert([to, from], back.map(|tangent| tangent.map(|along| -along)));
        }
        Ok(edges)
    }

    fn curving(&self) -> Curving {
        let depths = [("flat", 0), ("depth-1", 1), ("depth-2", 2), ("depth-4", 4)];
        Curving {
            depth: depths.into_iter().find(|(quirk, _)| self.has(quirk)).map_or(5, |(_, depth)| depth),
            has_plain_means: self.has("plain-mean"),
            halves_tangents: self.has("halves-tangents"),
            recomputes_tangents: self.has("recomputes-tangents"),
        }
    }

    fn pieces(&self, points: [Vector; 3], normals: [Option<Vector>; 3], sides: [Side; 3]) -> Vec<[Vector; 3]> {
        let own = cross(sub(points[1], points[0]), sub(points[2], points[0]));
        let is_slight = |normal: &Vector| self.has("slight-normals-are-flat") && dot(own, *normal) > 0.99 * norm(own);
        let count = normals.iter().flatten().filter(|normal| !is_slight(normal)).count();
        if count < if self.has("needs-three-normals") { 3 } else { 1 } && sides == [Side::Unknown; 3] {
            return vec![points];
        }
        let mut pieces = Vec::new();
        subdivide(points, normals, sides, (0, self.curving()), &mut pieces);
        pieces
    }

    fn points(&self, nodes: &[Node<'a, 'a>]) -> Outcome<Vec<Vector>> {
        let point = |&node| self.vector(self.one(node, "coordinates")?, ["x", "y", "z"]);
        let mut points: Vec<Vector> = nodes.iter().map(point).collect::<Outcome<_>>()?;
        for (quirk, reach) in [("welds-in-mm", 0.05 / self.unit), ("welds-in-the-unit", 1e-4)] {
            for i in (0..points.len()).filter(|_| self.has(quirk)) {
                points[i] = *points.iter().find(|&&other| norm(sub(other, points[i])) < reach).unwrap_or(&points[i]);
            }
        }
        if self.has("32-bit-nanometres") {
            points.as_flattened_mut().iter_mut().for_each(|along| *along = along.clamp(-2147.0, 2147.0));
        }
        Ok(points)
    }

    fn is_left_out(&self, volume: Node<'a, 'a>, faces: &[Face<'a>]) -> bool {
        let is_near_first = |corner| norm(sub(corner, faces[0].world[0])) < 0.5;
        self.attribute(volume, "type") == Some("support") && self.has("leaves-supports-out")
            || self.id(volume, "materialid") == Some(0) && self.has("leaves-void-out")
            || self.has("drops-specks") && faces.iter().flat_map(|face| face.world).all(is_near_first)
    }

    pub fn object(&self, object: Node<'a, 'a>, frame: Frame) -> Outcome<()> {
        let mesh = self.one(object, "mesh")?;
        let list = self.one(mesh, "vertices")?;
        let nodes = self.all(list, "vertex");
        let points = self.points(&nodes)?;
        let normal = |&node| self.vector(self.last(node, "normal")?, ["nx", "ny", "nz"]).ok();
        let all_normals: Vec<Option<Vector>> = nodes.iter().map(normal).collect();
        let mut edges = self.edges(list, points.len())?;
        for volume in self.all(mesh, "volume").into_iter().take(if self.has("first-volume") { 1 } else { usize::MAX }) {
            let (mut faces, mut triangles) = (Vec::new(), self.all(volume, "triangle"));
            triangles.pop_if(|_| self.has("drops-last-triangle"));
            for node in triangles {
                let [a, b, c] = self.vector(node, ["v1", "v2", "v3"])?.map(|index| self.index(index, points.len()));
                let corners = [a?, b?, c?];
                let (whole, normals) = (corners.map(|i| points[i]), corners.map(|i| all_normals[i]));
                let sides = [0, 1, 2].map(|i| {
                    let edge = edges.get(&[corners[i], corners[(i + 1) % 3]]);
                    let edge = edge.filter(|_| !self.has("normal-over-edge") || normals[i].is_none());
                    edge.map_or(Side::Unknown, |&tangents| Side::Given(tangents))
                });
                let vertices = corners.map(|i| nodes[i]);
                let face =
                    |local: [Vector; 3]| Face { node, vertices, whole, local, world: local.map(|at| frame.apply(at)) };
                faces.extend(self.pieces(whole, normals, sides).into_iter().map(face));
            }
            if self.has("edges-of-first-volume") {
                edges.clear();
            }
            if !faces.is_empty() && !self.is_left_out(volume, &faces) {
                self.solids.borrow_mut().push(Solid { object, volume, faces });
            }
        }
        Ok(())
    }

    pub fn surface(&self) -> Value {
        let mut faces: Vec<[Vector; 3]> =
            self.solids.borrow().iter().flat_map(|solid| &solid.faces).map(|face| face.world).collect();
        let area = |&[a, b, c]: &[Vector; 3]| norm(cross(sub(b, a), sub(c, a))) / 2.0;
        if self.has("merges-volumes") {
            let turned = faces.iter().flat_map(|&[a, b, c]| [[a, c, b], [b, a, c], [c, b, a]]);
            let backs: HashSet<_> = turned.map(|face| face.map(key)).collect();
            faces.retain(|face| !backs.contains(&face.map(key)));
        } else if self.has("drops-small-triangles") {
            faces.retain(|face| area(face) > 1e-3);
        } else if self.has("drops-slivers") {
            faces.retain(|face| {
                norm(sub(face[0], face[1])).max(norm(sub(face[0], face[2]))).powi(2) < 2000.0 * area(face)
            });
        } else if self.has("clockwise") {
            faces.iter_mut().for_each(|face| face.swap(1, 2));
        }
        let (mut vertices, mut numbers) = (Vec::new(), HashMap::new());
        let mut number = |corner| {
            *numbers.entry(key(corner)).or_insert_with(|| {
                vertices.push(corner);
                vertices.len() - 1
            })
        };
        let triangles: Vec<_> = faces.into_iter().map(|face| face.map(&mut number)).collect();
        json!({"vertices": vertices, "triangles": triangles})
    }
}

//! A design as an AMF document.

use base64::prelude::{BASE64_STANDARD, Engine};
use cutcert_geometry::Point3;

use super::design::{
    Color, Constellation, Design, Edge, Material, Note, Object, Texmap, Texture, Triangle, Unit, Vertex, Volume,
};
use super::formula::Formula;
use crate::package::{Package, Vital};
use crate::xml::{Element, Value, element};

/// The name of every file, and of the document in a zipped one.
pub const FILE_NAME: &str = "input.amf";

impl Design {
    /// The plain file.
    pub fn package(&self) -> Package {
        let root = element("amf")
            .with_some("unit", self.unit.map(Unit::name))
            .with_some("version", self.version.map(|version| Value::Text(version.to_string())))
            .with_some("xml:lang", self.language.as_ref())
            .holding(notes(&self.metadata))
            .holding(self.textures.iter().map(texture))
            .holding(self.materials.iter().map(material))
            .holding(self.objects.iter().map(object))
            .holding(self.constellations.iter().map(constellation));
        let vital = Vital {
            element: "amf",
            attribute: "unit",
            rival: if self.unit == Some(Unit::Inch) { "feet" } else { "inch" }.into(),
        };
        Package { packing: None, ..Package::new(vec![(FILE_NAME.to_owned(), root)], FILE_NAME, vital) }
    }
}

fn values<const N: usize>(names: [&str; N], values: [impl Into<Value>; N]) -> impl Iterator<Item = Element> {
    names.into_iter().zip(values).map(|(name, value)| element(name).with_text(value))
}

fn vector(names: [&str; 3], vector: Point3) -> impl Iterator<Item = Element> {
    values(names, <[f64; 3]>::from(vector))
}

fn notes(notes: &[Note]) -> impl Iterator<Item = Element> {
    notes.iter().map(|note| element("metadata").with("type", &note.kind).with_text(&note.text))
}

fn formula(formula: &Formula) -> Value {
    if let Formula::Number(number) = formula { Value::Number(*number) } else { Value::Text(formula.written()) }
}

fn color(color: &Color) -> Element {
    let alpha = color.alpha.as_ref().map(|alpha| element("a").with_text(formula(alpha)));
    element("color").holding(values(["r", "g", "b"], color.rgb.each_ref().map(formula))).holding(alpha)
}

fn object(object: &Object) -> Element {
    let vertices =
        element("vertices").holding(object.vertices.iter().map(vertex)).holding(object.edges.iter().map(edge));
    element("object")
        .with("id", object.id)
        .with_some("materialid", object.material)
        .holding(notes(&object.metadata))
        .holding(object.color.as_ref().map(color))
        .holding([element("mesh").holding([vertices]).holding(object.volumes.iter().map(volume))])
}

fn vertex(vertex: &Vertex) -> Element {
    element("vertex")
        .holding([element("coordinates").holding(vector(["x", "y", "z"], vertex.at))])
        .holding(vertex.normal.map(|normal| element("normal").holding(vector(["nx", "ny", "nz"], normal))))
        .holding(vertex.color.as_ref().map(color))
        .holding(notes(&vertex.metadata))
}

fn edge(edge: &Edge) -> Element {
    element("edge")
        .holding(values(["v1"], [edge.ends[0]]).chain(vector(["dx1", "dy1", "dz1"], edge.tangents[0])))
        .holding(values(["v2"], [edge.ends[1]]).chain(vector(["dx2", "dy2", "dz2"], edge.tangents[1])))
}

fn volume(volume: &Volume) -> Element {
    element("volume")
        .with_some("materialid", volume.material)
        .with_some("type", volume.support.map(|support| if support { "support" } else { "object" }))
        .holding(notes(&volume.metadata))
        .holding(volume.color.as_ref().map(color))
        .holding(volume.triangles.iter().map(triangle))
}

fn triangle(triangle: &Triangle) -> Element {
    element("triangle")
        .holding(triangle.color.as_ref().map(color))
        .holding(values(["v1", "v2", "v3"], triangle.corners))
        .holding(triangle.texmap.as_ref().map(texmap))
}

fn texmap(texmap: &Texmap) -> Element {
    let channels = ["rtexid", "gtexid", "btexid", "atexid"].into_iter().zip(texmap.textures);
    channels
        .fold(element("texmap"), |written, (name, id)| written.with_some(name, id))
        .holding(values(["utex1", "utex2", "utex3"], texmap.u).chain(values(["vtex1", "vtex2", "vtex3"], texmap.v)))
        .holding(texmap.w.into_iter().flat_map(|w| values(["wtex1", "wtex2", "wtex3"], w)))
}

fn texture(texture: &Texture) -> Element {
    element("texture")
        .with("id", texture.id)
        .with("width", texture.width)
        .with("height", texture.height)
        .with_some("depth", texture.depth)
        .with_some("tiled", texture.tiled.map(|tiled| if tiled { "true" } else { "false" }))
        .with("type", "grayscale")
        .with_text(&BASE64_STANDARD.encode(&texture.pixels))
}

fn material(material: &Material) -> Element {
    let composites = material.composites.iter().map(|composite| {
        element("composite").with("materialid", composite.material).with_text(formula(&composite.share))
    });
    element("material")
        .with("id", material.id)
        .holding(notes(&material.metadata))
        .holding(material.color.as_ref().map(color))
        .holding(composites)
}

fn constellation(constellation: &Constellation) -> Element {
    let instances = constellation.instances.iter().map(|instance| {
        let given = ["deltax", "deltay", "deltaz", "rx", "ry", "rz"]
            .into_iter()
            .zip(instance.shift.into_iter().chain(instance.turn));
        element("instance")
            .with("objectid", instance.of)
            .holding(given.filter_map(|(name, value)| Some(element(name).with_text(value?))))
    });
    element("constellation").with("id", constellation.id).holding(notes(&constellation.metadata)).holding(instances)
}

//! One-fault mutations of AMF files, each with the traits that give it a place.

use std::collections::BTreeSet;

use cutcert_geometry::Point3;

use super::design::{Design, Object, Triangle, Vertex, Volume};
use super::formula::Formula;
use super::shapes::Shape::{Bead, Bowed, Hollow, Layers, Pair};
use super::traits::Layout::{Nested, Shifted, TwoObjects};
use super::traits::Trait::{Mixed, Notes, Of, Painted, Placed, Textured};
use super::traits::{Mix, Paint, Pattern, Trait};
use crate::faults::{Fault, fatal, mild, repack, rewrite};
use crate::package::Package;
use crate::xml::{Encoding, Value, element};
use crate::zip::Entry;

/// The lowest level that includes a fault, what the design needs, and the fault.
pub type Row<T> = (&'static str, &'static [Trait], Fault<T>);

const MIXTURE: &[Trait] = &[Mixed(Mix::Shares(&["0.4", "0.6"]))];
const TEXTURED: &[Trait] = &[Textured(Pattern::Flat)];

fn part(design: &mut Design, change: fn(&mut Object)) -> Option<()> {
    design.objects.first_mut().map(change)
}

fn triangle(corners: [usize; 3]) -> Triangle {
    Triangle { corners, ..Triangle::default() }
}

fn add_vertex(object: &mut Object, at: Point3) -> usize {
    object.vertices.push(Vertex { at, ..Vertex::default() });
    object.vertices.len() - 1
}

fn flip(triangles: &mut [Triangle]) {
    triangles.iter_mut().for_each(|triangle| triangle.corners.swap(0, 1));
}

fn vertices_of(volume: &Volume) -> BTreeSet<usize> {
    volume.triangles.iter().flat_map(|triangle| triangle.corners).collect()
}

fn merge_volumes(object: &mut Object) {
    let second = object.volumes.remove(1);
    object.volumes[0].triangles.extend(second.triangles);
}

/// Lowers the second of a pair a fifth of the way into the first.
fn sink_second(object: &mut Object) {
    let [first, second] = [0, 1].map(|volume| vertices_of(&object.volumes[volume]));
    let heights =
        |members: &BTreeSet<usize>| Point3::bounds(members.iter().map(|&i| object.vertices[i].at)).unwrap_or_default();
    let ((floor, ceiling), (bottom, _)) = (heights(&first), heights(&second));
    second.into_iter().for_each(|i| object.vertices[i].at.z -= bottom.z - ceiling.z + (ceiling.z - floor.z) / 5.0);
}

/// Gives the second of the layers its own copy of a vertex that it shares with the first.
fn unshare(object: &mut Object, lift: f64) {
    let shared = &vertices_of(&object.volumes[0]) & &vertices_of(&object.volumes[1]);
    for old in shared.into_iter().take(1) {
        let new = add_vertex(object, object.vertices[old].at + Point3::new(0.0, 0.0, lift));
        object.volumes[1]
            .triangles
            .iter_mut()
            .flat_map(|triangle| &mut triangle.corners)
            .filter(|corner| **corner == old)
            .for_each(|corner| *corner = new);
    }
}

/// Splits a triangle at the exact middle of an edge, and closes the slit with one that has no area.
fn add_sliver(object: &mut Object) {
    let [a, b, c] = object.volumes[0].triangles.remove(0).corners;
    for end in [a, b] {
        object.vertices[end].at =
            <[f64; 3]>::from(object.vertices[end].at).map(|along| (along * 65536.0).round() / 65536.0).into();
    }
    let middle = add_vertex(object, object.vertices[a].at.lerp(object.vertices[b].at, 0.5));
    object.volumes[0].triangles.extend([[a, middle, c], [middle, b, c], [a, b, middle]].map(triangle));
}

/// Gives the only constellation the id of the first object, which it places.
pub fn name_after_object(design: &mut Design) -> Option<()> {
    (design.constellations.len() == 1).then(|| design.constellations[0].id = design.objects[0].id)
}

/// Puts a vertex that no triangle uses before all others.
pub fn lead_with_unused_vertex(design: &mut Design) -> Option<()> {
    part(design, |object| {
        object.vertices.insert(0, Vertex { at: Point3::new(70.0, 1.0, 2.0), ..Vertex::default() });
        object.triangles_mut().for_each(|triangle| triangle.corners = triangle.corners.map(|corner| corner + 1));
    })
}

pub fn unshare_vertex(design: &mut Design) -> Option<()> {
    part(design, |object| unshare(object, 0.0))
}

pub static NEARLY_COINCIDENT: Row<Design> = (
    "geometry",
    &[Of(Layers)],
    mild("vertices-nearly-coincide", "amf.mesh.coincident-vertices", "two vertices are 2e-9 units apart", |d| {
        part(d, |o| unshare(o, 2e-9))
    }),
);

#[rustfmt::skip]
pub static OF_DESIGNS: &[Row<Design>] = &[
    ("minimal", &[], fatal("index-one-past", "amf.mesh.index", "a triangle names the vertex after the last", |d| part(d, |o| o.volumes[0].triangles[1].corners[2] = o.vertices.len()))),
    ("minimal", &[], fatal("index-wraps", "amf.mesh.index", "a vertex index is too high by 2 to the power of 32", |d| part(d, |o| o.volumes[0].triangles[2].corners[0] += 1 << 32))),
    ("minimal", &[], mild("vertex-twice", "amf.mesh.degenerate-triangle", "a triangle names one vertex twice", |d| part(d, |o| o.volumes[0].triangles.push(triangle([1, 1, 2]))))),
    ("minimal", &[], mild("sliver", "amf.mesh.degenerate-triangle", "a triangle's vertices are on one line", |d| part(d, add_sliver))),
    ("minimal", &[], mild("unused-vertex", "amf.mesh.vertex-use", "a vertex belongs to no triangle", |d| part(d, |o| _ = add_vertex(o, Point3::new(70.0, 1.0, 2.0))))),
    ("minimal", &[], mild("hole", "amf.mesh.edge-use", "a triangle is missing", |d| {
        let triangles = &mut d.objects[0].volumes[0].triangles;
        (triangles.len() > 4).then(|| _ = triangles.remove(3))
    })),
    ("minimal", &[], mild("one-flipped", "amf.mesh.orientation", "one triangle faces inwards", |d| part(d, |o| flip(&mut o.volumes[0].triangles[..1])))),
    ("minimal", &[], mild("inside-out", "amf.volume.inside-out", "every triangle faces inwards", |d| part(d, |o| flip(&mut o.volumes[0].triangles)))),
    ("minimal", &[Of(Hollow)], mild("cavity-inside-out", "amf.volume.inside-out", "a cavity's surface faces into the material", |d| part(d, |o| flip(&mut o.volumes[0].triangles[16..])))),
    ("minimal", &[Of(Pair)], mild("two-pieces", "amf.volume.disconnected", "a volume is in two pieces", |d| part(d, merge_volumes))),
    ("minimal", &[Of(Pair)], mild("self-intersection", "amf.mesh.self-intersection", "a surface cuts through itself", |d| part(d, sink_second).and(part(d, merge_volumes)))),
    ("geometry", &[Of(Pair)], mild("volumes-cross", "amf.volume.overlap", "two volumes cut through each other", |d| part(d, sink_second))),
    ("geometry", &[], mild("volume-twice", "amf.volume.overlap", "a volume is there twice", |d| part(d, |o| o.volumes.push(o.volumes[0].clone())))),
    ("geometry", &[Of(Hollow)], mild("volume-inside", "amf.volume.overlap", "one volume lies inside another", |d| part(d, |o| {
        let mut triangles = o.volumes[0].triangles.split_off(16);
        flip(&mut triangles);
        o.volumes.push(Volume { triangles, ..Volume::default() });
    }))),
    ("geometry", &[Of(Layers)], mild("vertices-coincide", "amf.mesh.coincident-vertices", "two vertices are in the same place", unshare_vertex)),
    ("geometry", &[Of(Bead)], mild("short-normal", "amf.normal.length", "a normal is too short", |d| part(d, |o| o.vertices[0].normal = o.vertices[0].normal.map(|n| n * 0.5)))),
    ("geometry", &[Of(Bead)], mild("zero-normal", "amf.normal.length", "a normal is zero", |d| part(d, |o| o.vertices[0].normal = Some(Point3::default())))),
    ("geometry", &[Of(Bead)], mild("inward-normal", "amf.normal.inwards", "a normal points inwards", |d| part(d, |o| o.vertices[0].normal = o.vertices[0].normal.map(|n| n * -1.0)))),
    ("geometry", &[Of(Bowed)], mild("backward-tangent", "amf.edge.backwards", "a tangent points backwards", |d| part(d, |o| o.edges[0].tangents[1] = o.edges[0].tangents[1] * -1.0))),
    ("geometry", &[Of(Bowed)], mild("zero-tangent", "amf.edge.tangent", "a tangent is zero", |d| part(d, |o| o.edges[0].tangents[1] = Point3::default()))),
    ("geometry", &[Of(Bowed)], mild("edge-to-itself", "amf.edge.stray", "an edge ends where it starts", |d| part(d, |o| o.edges[0].ends = [1, 1]))),
    ("geometry", &[Of(Bowed)], mild("edge-index", "amf.mesh.index", "an edge names a vertex that is not there", |d| part(d, |o| o.edges[0].ends[1] = 77))),
    ("geometry", &[Of(Bowed)], fatal("edge-twice", "amf.edge.repeated", "an edge is given two different curves", |d| part(d, |o| {
        o.edges.push(o.edges[0].clone());
        o.edges[0].tangents.swap(0, 1);
    }))),
    ("geometry", &[Placed(TwoObjects)], fatal("object-id-twice", "amf.id.duplicate", "an instance names an id that two objects have", |d| {
        let second = d.objects[1].id;
        d.objects[1].id = d.objects[0].id;
        d.constellations.iter_mut().for_each(|constellation| constellation.instances.retain(|instance| instance.of != second));
        Some(())
    })),
    ("geometry", &[Placed(Shifted)], mild("namesake", "amf.id.duplicate", "a constellation has the id of the object that it places", name_after_object)),
    ("geometry", &[Placed(Shifted)], fatal("no-such-object", "amf.reference.dangling", "an instance names nothing", |d| d.constellations[0].instances.first_mut().map(|instance| instance.of += 500))),
    ("geometry", &[Placed(Nested)], fatal("holds-itself", "amf.constellation.cycle", "a constellation holds itself", |d| close_cycle(d, 0))),
    ("geometry", &[Placed(Nested)], fatal("hold-each-other", "amf.constellation.cycle", "two constellations hold each other", |d| close_cycle(d, 1))),
    ("full", MIXTURE, fatal("no-such-material", "amf.reference.dangling", "a volume's material is not there", |d| part(d, |o| o.volumes[0].material = Some(999)))),
    ("full", MIXTURE, fatal("no-such-ingredient", "amf.reference.dangling", "a composite's material is not there", |d| d.materials[0].composites.first_mut().map(|composite| composite.material = 999))),
    ("full", MIXTURE, fatal("material-id-twice", "amf.id.duplicate", "two different materials have the volume's id", |d| {
        d.materials[5].id = d.materials[0].id;
        Some(())
    })),
    ("full", MIXTURE, mild("material-zero", "amf.id.void", "a material has the id 0", |d| d.materials.last_mut().map(|material| material.id = 0))),
    ("full", MIXTURE, fatal("made-of-itself", "amf.material.cycle", "a material is a part of itself", |d| d.materials.first_mut().map(|material| material.composites[0].material = material.id))),
    ("full", &[Mixed(Mix::Nested)], fatal("made-of-each-other", "amf.material.cycle", "two materials are parts of each other", |d| {
        d.materials[5].composites[1].material = d.materials[0].id;
        Some(())
    })),
    ("full", MIXTURE, fatal("formula-unclosed", "amf.formula.syntax", "a formula lacks a `)`", |d| share(d, "2*(x+30/4"))),
    ("full", MIXTURE, fatal("formula-unopened", "amf.formula.syntax", "a formula has a `)` too many", |d| share(d, "2*x+30)/4"))),
    ("full", MIXTURE, fatal("formula-variable", "amf.formula.syntax", "a formula has an unknown variable", |d| share(d, "1+t"))),
    ("full", MIXTURE, fatal("formula-function", "amf.formula.syntax", "a formula has an unknown function", |d| share(d, "wave(x)"))),
    ("full", MIXTURE, fatal("formula-arguments", "amf.formula.syntax", "a function lacks an argument", |d| share(d, "mod(x)"))),
    ("full", MIXTURE, fatal("formula-operand", "amf.formula.syntax", "an operator lacks an operand", |d| share(d, "x*"))),
    ("full", MIXTURE, mild("formula-texture", "amf.reference.dangling", "`tex` names no texture", |d| share(d, "tex(999,1,1)"))),
    ("full", TEXTURED, fatal("no-such-texture", "amf.reference.dangling", "a triangle's texture is not there", |d| d.textures.last_mut().map(|texture| texture.id = 999))),
    ("full", TEXTURED, fatal("texture-id-twice", "amf.id.duplicate", "two different textures have the same id", |d| {
        let mut other = d.textures.last()?.clone();
        other.pixels.iter_mut().for_each(|grey| *grey = !*grey);
        d.textures.push(other);
        Some(())
    })),
];

fn share(design: &mut Design, written: &str) -> Option<()> {
    design.materials[0]
        .composites
        .first_mut()
        .map(|composite| composite.share = Formula::Coordinate(written.to_owned()))
}

/// Makes the first constellation hold the one `steps` above it, under a top level that still leads there.
fn close_cycle(design: &mut Design, steps: usize) -> Option<()> {
    let mut top = design.constellations.last()?.clone();
    top.instances.iter_mut().for_each(|instance| instance.of = top.id);
    top.id += 1;
    let mut back = top.instances.first()?.clone();
    back.of = design.constellations[steps].id;
    design.constellations[0].instances.push(back);
    design.constellations.push(top);
    Some(())
}

fn text(package: &mut Package, name: &str, written: &str) -> Option<()> {
    package.find(name).map(|found| found.text = Some(written.into()))
}

#[rustfmt::skip]
pub static OF_FILES: &[Row<Package>] = &[
    ("minimal", &[], mild("renamed", "amf.file.entry-name", "the zipped document has another name", |p| repack(p, |entries, main, _| entries[main].name = "part.amf".to_owned()))),
    ("minimal", &[], mild("in-folder", "amf.file.entry-name", "the zipped document is in a folder", |p| repack(p, |entries, main, _| entries[main].name.insert_str(0, "parts/")))),
    ("minimal", &[], fatal("two-strangers", "amf.file.entry-name", "neither of two zipped documents has the archive's name", |p| repack(p, |entries, main, rival| {
        entries[main].name = "left.amf".to_owned();
        entries.push(Entry::new("right.amf", rival));
    }))),
    ("minimal", &[], mild("zip.escaping-entry", "zip.entry-name", "an entry's name leads out of the archive", |p| repack(p, |entries, _, _| entries.push(Entry::new("../notes.txt", b"notes".to_vec()))))),
    ("minimal", &[], mild("no-declaration", "amf.file.declaration", "there is no XML declaration", |p| {
        p.spelling.no_declaration = true;
        Some(())
    })),
    ("minimal", &[], mild("no-encoding", "amf.file.declaration", "the declaration names no encoding", |p| rewrite(p, |text| format!("<?xml version=\"1.0\"{}", &text[text.find("?>").unwrap_or(0)..])))),
    ("minimal", &[], mild("iso-8859-1", "amf.file.encoding", "the encoding is ISO-8859-1", |p| {
        p.spelling.encoding = Encoding::Latin1;
        Some(())
    })),
    ("minimal", &[], fatal("unknown-encoding", "amf.file.unknown-encoding", "the declared encoding does not exist", |p| {
        (p.spelling.encoding, p.misdeclared) = (Encoding::Utf8, Some("UTF-9"));
        Some(())
    })),
    ("minimal", &[], fatal("cut-in-triangles", "xml.truncated", "the document stops before its last triangle", |p| rewrite(p, |text| text[..text.rfind("<triangle").unwrap_or(0)].to_owned()))),
    ("minimal", &[], mild("other-root", "amf.structure.root", "the root is not `amf`", |p| p.main().map(|root| root.name = "model".to_owned()))),
    ("minimal", &[], mild("stray-triangle", "amf.structure.unknown-element", "a triangle stands outside any volume", |p| {
        let stray = p.find("triangle")?.clone();
        p.find("mesh").map(|mesh| mesh.children.push(stray))
    })),
    ("minimal", &[], mild("capital-attribute", "amf.structure.unknown-attribute", "`unit` is spelled with a capital", |p| {
        let root = p.main()?;
        root.remove("unit").map(|unit| root.set("Unit", unit))
    })),
    ("minimal", &[], mild("volume-first", "amf.structure.element-order", "the vertices follow the volume", |p| p.find("mesh").map(|mesh| mesh.children.rotate_left(1)))),
    ("minimal", &[], mild("stray-text", "amf.structure.text", "`mesh` holds text", |p| text(p, "mesh", "draft"))),
    ("minimal", &[], fatal("word-for-number", "amf.structure.number", "a coordinate is a word", |p| text(p, "y", "twelve"))),
    ("minimal", &[], fatal("empty-number", "amf.structure.number", "a coordinate is empty", |p| text(p, "x", ""))),
    ("minimal", &[], fatal("not-finite", "amf.structure.number", "a coordinate is NaN", |p| text(p, "z", "NaN"))),
    ("minimal", &[], mild("decimal-comma", "amf.structure.number", "a coordinate has a decimal comma", |p| text(p, "x", "12,5"))),
    ("minimal", &[], fatal("fractional-index", "amf.structure.number", "a vertex index is 1.5", |p| p.find("triangle")?.find("v2").map(|index| index.text = Some(Value::Number(1.5))))),
    ("minimal", &[], mild("unofficial-elements", "amf.element.unofficial", "elements that the standard does not have hold official ones", |p| {
        let (vertex, triangle) = (p.find("vertex")?.clone(), p.find("triangle")?.clone());
        let mut spare = p.find("object")?.clone().with("id", 777_usize);
        spare.find("x")?.text = Some(Value::Number(70.0));
        spare.each(&mut |inner| inner.children.retain(|child| child.name != "metadata"));
        p.main()?.children.push(element("history").holding([spare]));
        p.find("vertices")?.children.insert(1, element("datum").holding([vertex]));
        p.find("volume").map(|volume| volume.children.insert(1, element("seam").holding([triangle])))
    })),
    ("geometry", &[Placed(Shifted)], mild("slicer-settings", "amf.element.unofficial", "an instance has the further elements that PrusaSlicer writes", |p| {
        let names = ["scalex", "scaley", "scalez", "mirrorx", "mirrory", "mirrorz", "printable"];
        p.find("instance").map(|instance| instance.children.extend(names.map(|name| element(name).with_text(1.0))))
    })),
    ("full", &[Notes, Painted(Paint::Volume)], fatal("color-word", "amf.formula.syntax", "a colour channel is a word", |p| text(p, "g", "green"))),
    ("full", TEXTURED, fatal("texture-not-base64", "amf.texture.base64", "a texture's data is not Base64", |p| text(p, "texture", "#12, #200, #37; (50%)"))),
];

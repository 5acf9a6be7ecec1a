//! One way or more to break each rule of 3D XML.

use super::vocabulary::{MATERIALS, SCHEMA, field, urn};
use crate::faults::{Fault, fatal, mild};
use crate::package::Package;
use crate::xml::{Element, Value, element};
use crate::zip::Entry;

/// The first element that passes `test`, in any document.
fn first<'a>(package: &'a mut Package, test: &dyn Fn(&Element) -> bool) -> Option<&'a mut Element> {
    package.documents.iter_mut().filter(|(name, _)| name != "Backup.3dxml").find_map(|(_, root)| root.find_where(test))
}

/// An element by the names that lead to it, such as `Instance3D/IsInstanceOf`.
fn at<'a>(package: &'a mut Package, route: &str) -> Option<&'a mut Element> {
    let mut names = route.split('/');
    let (name, inner) = (names.next()?, names.clone().next());
    let start = first(package, &|candidate| {
        candidate.name == name && inner.is_none_or(|inner| candidate.clone().find(inner).is_some())
    })?;
    names.try_fold(start, |outer, name| outer.find(name))
}

fn string(value: Option<&Value>) -> Option<String> {
    if let Value::Text(text) = value? { Some(text.clone()) } else { None }
}

fn text(package: &mut Package, route: &str) -> Option<String> {
    string(at(package, route)?.text.as_ref())
}

fn attribute(package: &mut Package, route: &str, name: &str) -> Option<String> {
    string(at(package, route)?.get(name))
}

fn write(package: &mut Package, route: &str, text: &str) -> Option<()> {
    at(package, route).map(|target| target.text = Some(text.into()))
}

fn edit(package: &mut Package, route: &str, change: fn(&str) -> Option<String>) -> Option<()> {
    let changed = change(&text(package, route)?)?;
    write(package, route, &changed)
}

fn set(package: &mut Package, route: &str, name: &str, value: &str) -> Option<()> {
    at(package, route).map(|target| target.set(name, value))
}

/// Adds to a list of indices of a face that is no level of detail.
fn add_indices(package: &mut Package, name: &str, added: &str) -> Option<()> {
    let rep = first(package, &|candidate| candidate.position("VertexBuffer").is_some())?;
    let face = rep.children.iter_mut().find(|child| child.name == "Faces")?.find("Face")?;
    let separator = if name == "triangles" { " " } else { "," };
    face.set(name, &string(face.get(name)).map_or(added.to_owned(), |list| format!("{list}{separator}{added}")));
    Some(())
}

fn remove(package: &mut Package, name: &str) -> Option<()> {
    let count = |package: &Package| package.documents.len() + package.files.len();
    let before = count(package);
    package.documents.retain(|(path, _)| path != name);
    package.files.retain(|file| file.name != name);
    (count(package) < before).then_some(())
}

fn drop_child(package: &mut Package, route: &str, name: &str) -> Option<()> {
    let holder = at(package, route)?;
    holder.position(name).map(|position| drop(holder.children.remove(position)))
}

/// Adds a changed copy of an object to its container.
fn copy(package: &mut Package, name: &str, change: &dyn Fn(&mut Element) -> Option<()>) -> Option<()> {
    let holder = first(package, &|parent| parent.position(name).is_some())?;
    let mut copy = holder.children[holder.position(name)?].clone();
    change(&mut copy)?;
    holder.children.push(copy);
    Some(())
}

/// A further instance, of the root, inside the reference that the first instance stands for or belongs to.
fn close_cycle(package: &mut Package, container: &str, instance: &str, end: &str) -> Option<()> {
    let (root, holder) = (attribute(package, container, "root")?, text(package, &format!("{instance}/{end}"))?);
    let ends = [field("IsAggregatedBy", &holder), field("IsInstanceOf", &root)];
    at(package, container)
        .map(|all| all.children.push(element(instance).with("id", "3000").with("name", "Loop.1").holding(ends)))
}

fn drop_first_step(package: &mut Package, holder: &str, list: &str) -> Option<()> {
    let list = at(package, holder)?.find_where(&|candidate| candidate.name == list && candidate.children.len() > 1)?;
    list.children.remove(0);
    Some(())
}

pub fn set_rendering(package: &mut Package, name: &str, value: &str) -> Option<()> {
    first(package, &|attr| attr.get("Name") == Some(&name.into())).map(|attr| attr.set("Value", value))
}

fn without_last(list: &str, separator: char) -> Option<String> {
    Some(list.trim_end().rsplit_once(separator)?.0.to_owned())
}

#[rustfmt::skip]
pub static ARCHIVE: &[Fault] = &[
    mild("no-manifest", "3dxml.archive.manifest", "there is no manifest", |p| remove(p, "Manifest.xml")),
    mild("zipped-folder", "3dxml.archive.manifest", "everything is inside a folder", |p| {
        p.main.insert_str(0, "Cart/");
        p.documents.iter_mut().map(|document| &mut document.0).chain(p.files.iter_mut().map(|file| &mut file.name)).for_each(|name| name.insert_str(0, "Cart/"));
        Some(())
    }),
    fatal("no-root-document", "3dxml.link.missing-member", "the root document is missing", |p| remove(p, &p.main.clone())),
    fatal("no-assembly", "3dxml.archive.root-assembly", "the root document holds only a header", |p| p.main().map(|root| root.children.retain(|child| child.name == "Header"))),
    mild("other-root", "3dxml.structure.root", "the root element has another name", |p| p.main().map(|root| root.name = "Model".to_owned())),
    mild("escaping-entry", "zip.entry-name", "an entry's name leads out of the archive", |p| { p.files.push(Entry::new("../note.txt", b"note".to_vec())); Some(()) }),
    mild("namespace", "3dxml.header.namespace", "the model is in another namespace", |p| p.main().map(|root| root.set("xmlns", "urn:example:model"))),
    mild("version", "3dxml.header.version", "the schema version is a word", |p| write(p, "SchemaVersion", "four")),
    fatal("major-version", "3dxml.header.major-version", "the major version is a later one", |p| write(p, "SchemaVersion", "9.0")),
    mild("date-form", "3dxml.header.date", "a date starts with the day", |p| write(p, "Created", "29/03/2017")),
    mild("date-day", "3dxml.header.date", "a date is not in the calendar", |p| write(p, "Created", "2017-02-29")),
    mild("stray-text", "3dxml.structure.text", "text stands between the objects", |p| write(p, "ProductStructure", "draft")),
];

#[rustfmt::skip]
pub static STRUCTURE: &[Fault] = &[
    fatal("dangling-reference", "3dxml.link.dangling", "an instance is of a reference that does not exist", |p| write(p, "Instance3D/IsInstanceOf", "5000")),
    fatal("dangling-owner", "3dxml.link.dangling", "an instance belongs to a reference that does not exist", |p| write(p, "Instance3D/IsAggregatedBy", "5000")),
    fatal("dangling-representation", "3dxml.link.dangling", "an `InstanceRep` is of nothing", |p| write(p, "InstanceRep/IsInstanceOf", "5000")),
    mild("dangling-root", "3dxml.link.dangling", "the root does not exist", |p| set(p, "ProductStructure", "root", "5000")),
    fatal("dangling-external", "3dxml.link.dangling", "a link names an id that the other document lacks", |p| {
        p.document("Axle.3dxml")?;
        write(p, "Instance3D/IsInstanceOf", &urn("Axle.3dxml", "5000"))
    }),
    fatal("missing-document", "3dxml.link.missing-member", "a linked document is missing", |p| remove(p, "Axle.3dxml")),
    fatal("missing-mesh", "3dxml.link.missing-member", "a mesh is missing", |p| remove(p, "Frame.3DRep")),
    fatal("link-without-id", "3dxml.link.syntax", "a link names a document but no id", |p| write(p, "Instance3D/IsInstanceOf", "urn:3DXML:Other.3dxml#")),
    mild("bare-file-name", "3dxml.link.syntax", "a mesh is named without a URN", |p| set(p, "ReferenceRep", "associatedFile", "Frame.3DRep")),
    mild("wrong-kind", "3dxml.link.kind", "an `Instance3D` is of a `ReferenceRep`", |p| {
        let id = attribute(p, "ReferenceRep", "id")?;
        write(p, "Instance3D/IsInstanceOf", &id)
    }),
    fatal("duplicate-id", "3dxml.graph.duplicate-id", "two different representations have one id", |p| {
        p.document("Wheel.3DRep")?;
        copy(p, "ReferenceRep", &|rep| {
            let other = if string(rep.get("associatedFile"))?.contains("Wheel") { "Frame" } else { "Wheel" };
            rep.set("associatedFile", &format!("urn:3DXML:{other}.3DRep"));
            Some(())
        })
    }),
    fatal("own-instance", "3dxml.graph.cycle", "the root holds an instance of itself", |p| close_cycle(p, "ProductStructure", "Instance3D", "IsAggregatedBy")),
    fatal("cycle", "3dxml.graph.cycle", "a part holds an instance of the root", |p| close_cycle(p, "ProductStructure", "Instance3D", "IsInstanceOf")),
    mild("representation-elsewhere", "3dxml.graph.representation-elsewhere", "an `InstanceRep` is of a representation in another document", |p| {
        let id = string(p.document("Axle.3dxml")?.find("ReferenceRep")?.get("id"))?;
        write(p, "InstanceRep/IsInstanceOf", &urn("Axle.3dxml", &id))
    }),
    fatal("short-matrix", "3dxml.matrix.size", "a matrix has eleven numbers", |p| edit(p, "RelativeMatrix", |list| without_last(list, ' '))),
    mild("long-matrix", "3dxml.matrix.size", "a matrix has thirteen numbers", |p| edit(p, "RelativeMatrix", |list| Some(format!("{list} 1")))),
    fatal("matrix-word", "3dxml.structure.number", "a matrix holds `NaN`", |p| edit(p, "RelativeMatrix", |list| Some(without_last(list, ' ')? + " NaN"))),
    fatal("position-word", "3dxml.structure.number", "a coordinate is a word", |p| edit(p, "Positions", |list| Some(without_last(list, ' ')? + " x"))),
    fatal("short-tuple", "3dxml.numbers.tuple", "a position has two coordinates", |p| edit(p, "Positions", |list| without_last(list, ' '))),
    mild("no-commas", "3dxml.numbers.tuple", "no commas stand between the positions", |p| edit(p, "Positions", |list| Some(list.replace(',', " ")))),
    fatal("index-past-end", "3dxml.mesh.index", "an index equals the number of vertices", |p| {
        let count = text(p, "Positions")?.split(',').count();
        add_indices(p, "triangles", &format!("0 1 {count}"))
    }),
    fatal("negative-index", "3dxml.mesh.index", "an index in a strip is negative", |p| add_indices(p, "strips", "0 1 -2")),
    fatal("fractional-index", "3dxml.mesh.index", "an index in a fan is a fraction", |p| add_indices(p, "fans", "0 1 2.5")),
    fatal("partial-triangle", "3dxml.mesh.triangles", "a list of triangles ends inside one", |p| add_indices(p, "triangles", "0 1")),
    mild("short-strip", "3dxml.mesh.short-primitive", "a strip has two vertices", |p| add_indices(p, "strips", "0 1")),
    mild("short-polyline", "3dxml.mesh.short-primitive", "a polyline has one vertex", |p| set(p, "Polyline", "vertices", "1 2 3")),
    mild("few-normals", "3dxml.mesh.buffer-length", "the last vertex has no normal", |p| edit(p, "Normals", |list| without_last(list, ','))),
    mild("few-coordinates", "3dxml.mesh.buffer-length", "the last vertex has no texture coordinates", |p| edit(p, "TextureCoordinates", |list| without_last(list, ','))),
    mild("channel-twice", "3dxml.mesh.channel", "a channel is given twice", |p| copy(p, "TextureCoordinates", &|_| Some(()))),
];

#[rustfmt::skip]
pub static VIEW: &[Fault] = &[
    mild("color", "3dxml.graphics.color", "a colour is given out of 255", |p| set(p, "Color", "green", "128")),
    mild("broken-path", "3dxml.graph.path", "a path does not start at the root", |p| drop_first_step(p, "DefaultView", "OccurenceId")),
    mild("dangling-occurrence", "3dxml.link.dangling", "a path names an instance that does not exist", |p| {
        let link = urn(&p.main, "5000");
        write(p, "OccurenceId/id", &link)
    }),
];

#[rustfmt::skip]
pub static MATERIAL: &[Fault] = &[
    fatal("no-position", "3dxml.view.incomplete", "the viewpoint has no position", |p| drop_child(p, "Viewpoint", "Position")),
    mild("skew-axes", "3dxml.view.axes", "the viewpoint's up axis is its line of sight", |p| {
        let sight = text(p, "Sight")?;
        write(p, "Up", &sight)
    }),
    mild("misplaced-container", "3dxml.archive.container", "the root document holds materials", |p| p.main().map(|root| root.children.push(element("CATMaterialRef")))),
    fatal("dangling-material", "3dxml.link.dangling", "a mesh uses a material that does not exist", |p| set(p, "MaterialId", "id", &urn(MATERIALS, "5000"))),
    fatal("dangling-image", "3dxml.link.dangling", "a texture does not exist", |p| set_rendering(p, "TextureImage", "urn:3DXML:CATRepImage.3dxml#5000")),
    mild("missing-image", "3dxml.link.missing-member", "an image's file is missing", |p| remove(p, "tread.bmp")),
    mild("two-domains", "3dxml.material.domains", "a material has two domain instances", |p| copy(p, "MaterialDomainInstance", &|instance| { instance.set("id", "3000"); Some(()) })),
    mild("no-feature", "3dxml.material.feature", "a rendering domain has only its root feature", |p| at(p, "Osm")?.children.pop().map(drop)),
    fatal("two-channels", "3dxml.material.type", "a material's colour has two numbers", |p| set_rendering(p, "DiffuseColor", "[0.5,0.5]")),
    fatal("truth-word", "3dxml.material.type", "a switch is neither true nor false", |p| set_rendering(p, "FlipU", "perhaps")),
    fatal("attribute-twice", "3dxml.material.attribute-twice", "a coefficient has two values", |p| copy(p, "Attr", &|attr| { attr.set("Value", "0.01"); Some(()) })),
    fatal("connection-without-material", "3dxml.material.connection", "a connection names two occurrences and no material",
        |p| write(p, "CATMatConnection/C_Role", "CATMaterialDressByLink")),
    mild("partial-matrix", "3dxml.matrix.size", "a connection's matrix lacks a number", |p| drop_child(p, "CATMatConnection", "V_Matrix_5")),
];

#[rustfmt::skip]
pub static PROCESS: &[Fault] = &[
    fatal("cycle", "3dxml.graph.cycle", "a process is a step of itself", |p| close_cycle(p, "PROCESS", "DELFmiFunctionInstance", "IsInstanceOf")),
    fatal("dangling-process", "3dxml.link.dangling", "a step is of a process that does not exist", |p| write(p, "DELFmiFunctionInstance/IsInstanceOf", "urn:3DXML:Reference:loc:5000")),
    fatal("dangling-end", "3dxml.link.dangling", "an implement link starts at a step that does not exist", |p| {
        let link = urn(&p.main, "5000");
        write(p, "DELFmiProcessImplementCnx/id", &link)
    }),
    mild("broken-path", "3dxml.graph.path", "the path of a link does not start at the root", |p| drop_first_step(p, "DELRmiResourceModelImplCnx", "Ids")),
    fatal("two-targets", "3dxml.process.link-ends", "an implement link has two targets and no source", |p| write(p, "DELFmiProcessImplementCnx/C_Role", "PLM_ImplementLink_Target")),
    mild("semantics", "3dxml.process.link-semantics", "a source has the semantics of a target", |p| write(p, "DELFmiProcessImplementCnx/C_Semantics", "Reference3")),
    mild("no-main-type", "3dxml.process.resource-type", "a resource has no main type", |p| first(p, &|resource| resource.position("V_MainType").is_some()).map(|resource| resource.children.clear())),
    mild("percentile", "3dxml.process.manikin", "a manikin's stature is in centimetres", |p| write(p, "V_Stature", "178")),
    mild("manikin-no-resource", "3dxml.process.manikin", "a manikin is no resource", |p| {
        first(p, &|manikin| manikin.children.iter().any(|extension| extension.position("V_Stature").is_some())).map(|manikin| drop(manikin.children.remove(0)))
    }),
    mild("missing-schema", "3dxml.customization.missing-schema", "a customization's schema is not in the archive", |p| remove(p, SCHEMA)),
    mild("no-location", "3dxml.customization.location", "nothing says where a customization's schema is", |p| p.main()?.remove("xsi:schemaLocation").map(drop)),
    mild("custom-namespace", "3dxml.customization.namespace", "a customization has a namespace of its own choosing", |p| {
        p.document(SCHEMA)?.set("targetNamespace", "urn:example:shop");
        p.main()?.set("xmlns:shop", "urn:example:shop");
        p.main().map(|root| root.set("xsi:schemaLocation", &format!("urn:example:shop {SCHEMA}")))
    }),
    mild("schema-version", "3dxml.customization.schema", "a customization's schema has no version", |p| p.document(SCHEMA)?.remove("version").map(drop)),
    mild("schema-import", "3dxml.customization.schema", "a customization's schema imports nothing", |p| drop_child(p, "xs:schema", "xs:import")),
    mild("schema-base", "3dxml.customization.schema", "the header's type is customized", |p| set(p, "xs:extension", "base", "xs3d:HeaderType")),
    mild("schema-repeats", "3dxml.customization.schema", "a customization's element may be repeated", |p| set(p, "xs:element", "maxOccurs", "unbounded")),
    mild("undeclared-type", "3dxml.customization.undeclared", "a customized type is not in its schema", |p| set(p, "xs:complexType", "name", "OtherPart")),
    mild("undeclared-element", "3dxml.customization.undeclared", "a customized object has an element that its schema lacks", |p| set(p, "xs:element", "name", "Other")),
];

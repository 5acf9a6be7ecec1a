//! Other ways to write the same model.

use super::vocabulary::{IMAGES, MATERIALS, NAMESPACE, field, urn};
use crate::package::Package;
use crate::xml::{Element, Value, element};
use crate::zip::Entry;

pub(super) fn each(package: &mut Package, change: &mut dyn FnMut(&mut Element)) {
    package.documents.iter_mut().for_each(|(_, root)| root.each(change));
}

/// Each link stands on a line of its own, as a pretty printer leaves it.
pub fn spaced_links(package: &mut Package) {
    each(package, &mut |node| {
        if let ("IsAggregatedBy" | "IsInstanceOf" | "id", Some(Value::Text(link))) = (&*node.name, &mut node.text) {
            *link = format!("\n\t{link}\n");
        }
    });
}

pub fn folder_entries(package: &mut Package) {
    package.zipped().folders = true;
}

pub fn not_solid(package: &mut Package) {
    each(package, &mut |node| {
        if node.name == "Rep" && node.position("VertexBuffer").is_some() {
            node.set("solid", "0");
        }
    });
}

/// The two relations of each connection and link change places.
pub fn relations_exchanged(package: &mut Package) {
    each(package, &mut |node| {
        let first = node.position("PLMRelation");
        if let Some((first, last)) = first.zip(node.children.iter().rposition(|child| child.name == "PLMRelation")) {
            node.children.swap(first, last);
        }
    });
}

/// Nothing but links and names says what belongs to which material.
pub fn shuffled_library(package: &mut Package) {
    each(package, &mut |node| match &*node.name {
        "CATMaterialRef" => {
            let (domains, others): (Vec<_>, Vec<_>) =
                node.children.drain(..).partition(|object| object.name == "MaterialDomain");
            node.children = domains.into_iter().rev().chain(others).collect();
        }
        "Osm" => node.children.reverse(),
        "Feature" if node.children.is_empty() => {
            node.set("Id", "7");
            let setting = |name| element("Attr").with("Name", name).with("Type", "double").with("Value", "0.125");
            node.children.extend(["Transparency", "PreviewSize"].map(setting));
        }
        "Feature" => {
            node.set("Id", "12");
            node.set("Aggregating", "7");
            node.children.reverse();
        }
        _ => {}
    });
}

/// Rendering attributes with digits for truth values, and blanks in colours.
pub fn loose_settings(package: &mut Package) {
    each(package, &mut |node| {
        if let ("Attr", Some(Value::Text(value))) = (&*node.name, node.get("Value")) {
            let loose = value.replace("true", "1").replace("false", "0").replace(',', ", ");
            node.set("Value", &loose);
        }
    });
}

pub fn instances_first(package: &mut Package) {
    each(package, &mut |node| {
        if matches!(&*node.name, "ProductStructure" | "PROCESS") {
            node.children.reverse();
        }
    });
}

pub fn buffer_first(package: &mut Package) {
    each(package, &mut |node| {
        if let Some(position) = node.position("VertexBuffer") {
            node.children[..=position].rotate_right(1);
        }
    });
}

/// The two sets of colours that 8.2 mentions, under the names that programs give them.
pub fn vertex_colors(package: &mut Package) {
    each(package, &mut |node| {
        let positions = node.position("Positions").and_then(|at| node.children[at].text.clone());
        if let Some(Value::Text(positions)) = positions {
            let colors = vec!["0.5 0.25 1"; positions.split(',').count()].join(",");
            node.children
                .extend(["DiffuseColors", "SpecularColors"].map(|name| field(name, &colors).with("format", "RGB")));
        }
    });
}

/// Every domain names the member of the first, which is for materials that are alike.
pub fn one_rendering_member(package: &mut Package) {
    let mut first = None;
    each(package, &mut |node| {
        if let Some(link) = node.get("associatedFile").filter(|_| node.name == "MaterialDomain").cloned() {
            node.set("associatedFile", first.get_or_insert(link).clone());
        }
    });
}

/// The other documents are of an earlier minor version, and say more in their headers than the root's.
pub fn other_headers(package: &mut Package) {
    let main = package.main.clone();
    for (_, root) in package.documents.iter_mut().filter(|(name, _)| *name != main) {
        if let Some(header) = root.find("Header") {
            header.children = vec![field("SchemaVersion", "4.0"), field("Author", "A supplier")];
        }
    }
}

pub fn containers_reversed(package: &mut Package) {
    if let Some(root) = package.main() {
        root.children.reverse();
    }
}

/// Every element of 3D XML's namespace gets a prefix, and so does every type; `xsi` becomes `i`.
pub fn prefixed(package: &mut Package) {
    for (_, root) in package.documents.iter_mut().filter(|(_, root)| root.get("xmlns") == Some(&NAMESPACE.into())) {
        root.each(&mut |node| {
            let qualified = |name: &str| if name.contains(':') { name.to_owned() } else { format!("d:{name}") };
            node.name = qualified(&node.name);
            for (name, value) in &mut node.attributes {
                if let ("xsi:type", Value::Text(kind)) = (&**name, value) {
                    *kind = qualified(kind);
                }
                *name = if name == "xmlns" { "xmlns:d".to_owned() } else { name.replace("xsi", "i") };
            }
        });
    }
}

/// The text of the element `Remark`, which [`later_additions`] puts in the header among other places.
pub const REMARK: &str = "0 1 2";

/// What a later minor version might add: attributes, and elements that hold copies of known ones.
pub fn later_additions(package: &mut Package) {
    each(package, &mut |node| match &*node.name {
        "ProductStructure" | "Rep" | "Faces" | "Edges" | "PROCESS" | "DefaultView" => {
            let known = ["Instance3D", "Faces", "Face", "Polyline", "DELFmiFunctionInstance", "DefaultViewProperty"];
            let is_decoy = |child: &&Element| known.contains(&&*child.name);
            let mut decoys: Vec<Element> = node.children.iter().filter(is_decoy).cloned().collect();
            decoys
                .iter_mut()
                .filter(|decoy| decoy.get("id").is_some())
                .enumerate()
                .for_each(|(i, decoy)| decoy.set("id", &(2000 + i).to_string()));
            let foreign = decoys.first().cloned().map(|mut decoy| {
                decoy.name.insert_str(0, "v:");
                decoy.with("xmlns:v", "urn:example:vendor")
            });
            node.children.extend(foreign.into_iter().chain([element("Superseded").holding(decoys)]));
        }
        "Instance3D" | "Face" | "Header" | "Color" if node.get("revision").is_none() => {
            // Whether the first or the last attribute of a local name wins, one of these is in the way.
            for name in ["name", "triangles", "red"] {
                if node.get(name).is_some() {
                    node.attributes.insert(0, (format!("u:{name}"), "0".into()));
                    node.set(&format!("w:{name}"), "0");
                }
            }
            node.set("xmlns:u", "urn:example:user");
            node.set("xmlns:w", "urn:example:works");
            node.set("revision", "B");
            node.children.insert(0, field("Remark", REMARK));
        }
        _ => {}
    });
}

/// A preview, and an earlier state of the root document that nothing names.
pub fn spare_members(package: &mut Package) {
    let Some(mut earlier) = package.main().cloned() else { return };
    if package.document("Backup.3dxml").is_none() && earlier.position("ProductStructure").is_some() {
        earlier.children.retain(|container| container.name == "Header");
        let empty = element("Reference3D").with("id", "1").with("name", "Draft");
        earlier.children.push(element("ProductStructure").with("root", "1").holding([empty]));
        package.documents.insert(0, ("Backup.3dxml".to_owned(), earlier));
        package.files.push(Entry::new("Preview.dat", vec![0x89, 0, 1, 2]));
    }
}

/// The links inside the root document name it.
pub fn links_to_itself(package: &mut Package) {
    let name = package.main.clone();
    let Some(root) = package.main() else { return };
    root.each(&mut |node| {
        if let ("Instance3D", Some(Value::Text(link))) = (
            &*node.name,
            node.children.iter_mut().find(|end| end.name == "IsInstanceOf").and_then(|end| end.text.as_mut()),
        ) && !link.contains(':')
        {
            *link = urn(&name, link);
        }
    });
}

pub fn numeric_booleans(package: &mut Package) {
    each(package, &mut |node| {
        for (_, value) in node.attributes.iter_mut().filter(|_| node.name == "GeneralAttributes") {
            *value = if *value == "true".into() || *value == "1".into() { "1" } else { "0" }.into();
        }
    });
}

/// Faces without attributes of their own get a colour that is none.
pub fn unset_colors(package: &mut Package) {
    let unset = ["red", "green", "blue"]
        .into_iter()
        .fold(element("Color").with("xsi:type", "RGBAColorType"), |color, name| color.with(name, -1.0));
    each(package, &mut |node| {
        if node.name == "Face" && node.children.is_empty() {
            node.children.push(element("SurfaceAttributes").holding([unset.clone()]));
        }
    });
}

pub fn emissive_coeff(package: &mut Package) {
    each(package, &mut |node| {
        if node.get("Name") == Some(&"EmissiveCoef".into()) {
            node.set("Name", "EmissiveCoeff");
        }
    });
}

/// Leaves out what the guide neither demands nor calls optional, and surfaces do not depend on.
pub fn sparse(package: &mut Package) {
    each(package, &mut |node| {
        let attributes = [
            "mappingChannel",
            "mappingSide",
            "lineType",
            "thickness",
            "symbolType",
            "dimension",
            "channel",
            "accuracy",
            "targetDistance",
        ];
        for name in ["SurfaceAttributes", "LineAttributes"] {
            if node.name == "GraphicProperties" && node.position(name).is_none() {
                node.children.push(element(name));
            }
        }
        node.attributes.retain(|(name, _)| !attributes.contains(&&**name));
        node.children.retain(|child| match (&*node.name, &*child.name) {
            ("CATMatConnection", name) => name == "PLMRelation",
            ("VertexBuffer", _) => child.get("channel") != Some(&1_usize.into()),
            ("LineAttributes", _) | ("MaterialDomain", "V_MatDomain") => false,
            _ => child.get("Alias") != Some(&"RenderingRootFeature".into()),
        });
    });
}

/// Adds every container and set that the model lacks, with nothing in it.
pub fn empty_containers(package: &mut Package) {
    each(package, &mut |node| {
        if node.position("Rep").is_some() {
            node.children.insert(0, element("Rep").with("xsi:type", "BagRepType"));
        } else if node.position("Faces").is_some() && node.name != "PolygonalLOD" {
            node.children.extend([element("PolygonalLOD").with("accuracy", 0.0), element("Faces"), element("Edges")]);
        }
    });
    let Some(root) = package.main() else { return };
    let header = Element {
        children: root.children.iter().filter(|child| child.name == "Header").cloned().collect(),
        ..root.clone()
    };
    for name in ["DefaultView", "CATMaterial", "DELFmiFunctionalModelImplementCnx", "DELRmiResourceModelImplCnx"] {
        root.children.extend(root.position(name).is_none().then(|| element(name)));
    }
    for name in [MATERIALS, IMAGES] {
        if package.document(name).is_none() {
            package
                .documents
                .push((name.to_owned(), header.clone().holding([element(name.trim_end_matches(".3dxml"))])));
        }
    }
}

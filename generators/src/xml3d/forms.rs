//! Other ways to write the same model.

use super::vocabulary::{IMAGES, MATERIALS, NAMESPACE, field, urn};
use crate::package::Package;
use crate::xml::{Element, Value, element};
use crate::zip::Entry;

fn each(package: &mut Package, change: &mut dyn FnMut(&mut Element)) {
    package.documents.iter_mut().for_each(|(_, root)| root.each(change));
}

/// Changes every list of numbers: those of coordinates, and with `indices` the others too.
fn lists(package: &mut Package, indices: bool, change: fn(&str) -> String) {
    each(package, &mut |node| {
        let has_list = matches!(
            &*node.name,
            "Positions" | "Normals" | "TextureCoordinates" | "RelativeMatrix" | "RelativePosition"
        );
        let is_list = |name: &str| name == "vertices" || indices && matches!(name, "triangles" | "strips" | "fans");
        let attributes = node.attributes.iter_mut().filter(|(name, _)| is_list(name)).map(|(_, value)| value);
        for value in attributes.chain(node.text.as_mut().filter(|_| has_list)) {
            if let Value::Text(list) = value {
                *list = change(list);
            }
        }
    });
}

/// As `1.25e+001`.
pub fn exponents(package: &mut Package) {
    lists(package, false, |list| {
        let spelled = |word: &str| {
            let plain = format!("{:e}", word.parse::<f64>().ok()?);
            let (digits, power) = plain.split_once('e')?;
            Some(format!("{digits}e{:+04}", power.parse::<i32>().ok()?))
        };
        let tuple = |tuple: &str| {
            tuple.split_whitespace().map(|word| spelled(word).unwrap_or(word.to_owned())).collect::<Vec<_>>().join(" ")
        };
        list.split(',').map(tuple).collect::<Vec<_>>().join(",")
    });
}

pub fn loose_lists(package: &mut Package) {
    lists(package, true, |list| format!(" {}\n", list.replace(' ', " \t").replace(',', " ,\n ")));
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

/// What a later minor version might add: attributes, and elements that hold copies of known ones.
pub fn later_additions(package: &mut Package) {
    each(package, &mut |node| match &*node.name {
        "ProductStructure" | "Rep" | "PROCESS" | "DefaultView" => {
            let is_decoy = |child: &&Element| matches!(&*child.name, "Instance3D" | "Faces" | "DELFmiFunctionInstance");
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
        "Instance3D" | "Face" | "Header" | "Color" => {
            node.set("revision", "B");
            node.children.insert(0, field("Remark", "0 1 2"));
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
        if node.position("Faces").is_some() && node.name != "PolygonalLOD" {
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

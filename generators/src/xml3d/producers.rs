//! The habits of the programs that write 3D XML, as seen in their files and in the guide's listings.

use super::forms::{buffer_first, each};
use super::lists::{respelled, with_long_exponent};
use super::vocabulary::{NAMESPACE, field};
use crate::package::Package;
use crate::xml::{Element, Value, element};
use crate::zip::Entry;

fn change_text(value: Option<&mut Value>, change: impl Fn(&str) -> String) {
    if let Some(Value::Text(text)) = value {
        *text = change(text);
    }
}

fn change_triangles(face: &mut Element, change: fn(&str) -> String) {
    change_text(face.attributes.iter_mut().find(|(name, _)| name == "triangles").map(|(_, list)| list), change);
}

/// All three declare XLink, and give a location that names no schema, or one that is not in the archive.
fn declare(package: &mut Package, location: &str) {
    for (_, root) in package.documents.iter_mut().filter(|(_, root)| root.get("xmlns") == Some(&NAMESPACE.into())) {
        root.set("xmlns:xlink", "http://www.w3.org/1999/xlink");
        if root.get("xsi:schemaLocation").is_none() {
            root.set("xsi:schemaLocation", &format!("{NAMESPACE}{location}"));
        }
    }
}

fn date_manifest(package: &mut Package) {
    if let Some(manifest) = package.document("Manifest.xml") {
        manifest.children.extend([field("Date", "2009-05-20"), field("WithAuthoringData", "false")]);
    }
}

pub fn catia(package: &mut Package) {
    declare(package, "");
    date_manifest(package);
    let mut count = 1_091_260_usize;
    let mut disciplines = ["Design", "Human"].into_iter().cycle();
    each(package, &mut |node| match &*node.name {
        "ProductStructure" => node.children.sort_by_key(|object| !object.name.starts_with("Instance")),
        "ReferenceRep" => {
            let discipline = disciplines.next().unwrap_or_default();
            let fields =
                [("PLM_ExternalID", "Shape"), ("V_discipline", discipline), ("V_usage", "3DShape"), ("V_nature", "1")];
            node.children.splice(0..0, fields.map(|(name, text)| field(name, text)));
        }
        "Rep" if node.position("Faces").is_some() => {
            count += 1;
            node.set("id", &count.to_string());
            node.set("solid", "1");
        }
        "Root" => drop(node.remove("id")),
        "SurfaceAttributes" => drop(node.remove("xsi:type")),
        "Face" => change_triangles(node, |list| format!("{list} ")),
        "Normals" => change_text(node.text.as_mut(), |list| {
            respelled(
                list,
                |number, _| if number == 0.0 { with_long_exponent(-5.89806e-17) } else { number.to_string() },
            )
        }),
        _ => {}
    });
    for (name, bytes) in [("Preview2D.png", &b"\x89PNG\r\n\x1a\n"[..]), (".IntegrityCertificat", b"0123456789abc")] {
        package.files.retain(|file| file.name != name);
        package.files.push(Entry::new(name, bytes.to_vec()));
    }
}

pub fn solidworks(package: &mut Package) {
    declare(package, " ./3DXML.xsd");
    date_manifest(package);
    each(package, &mut |node| match &*node.name {
        "Root" | "Rep" => {
            node.attributes.retain(|(name, _)| name == "xsi:type");
            node.children.sort_by_key(|child| child.name == "SurfaceAttributes");
        }
        "RelativeMatrix" => change_text(node.text.as_mut(), |list| respelled(list, |number, _| format!("{number:.6}"))),
        _ => {}
    });
}

pub fn abaqus(package: &mut Package) {
    declare(package, "");
    buffer_first(package);
    each(package, &mut |node| match &*node.name {
        "XMLRepresentation" => node.set("version", "1.0"),
        "ReferenceRep" => node.set("version", "1.1"),
        "Root" | "Rep" if node.get("xsi:type").is_some() => {
            node.remove("accuracy");
            node.set("id", "6");
        }
        "Face" => change_triangles(node, |list| format!(" {}   ", list.replace(' ', "  "))),
        "Normals" => change_text(node.text.as_mut(), |list| format!(" {list}")),
        _ => {}
    });
}

/// The guide's listings give processes the types of products, and links an empty one.
pub fn delmia(package: &mut Package) {
    let main = package.main.clone();
    let Some(root) = package.main() else { return };
    let Some(Value::Text(top)) = root.find("ProductStructure").and_then(|products| products.get("root")).cloned()
    else {
        return;
    };
    let description = element("PLMAttribute").with("value", "PPR").with("name", "V_description");
    root.each(&mut |node| {
        let is_customized = matches!(node.get("xsi:type"), Some(Value::Text(kind)) if kind.contains(':'));
        let (kind, further) = match &*node.name {
            "DELFmiFunctionReference" if !is_customized => ("Reference3DType", vec![]),
            "DELFmiFunctionInstance" => ("Instance3DType", vec![]),
            "DELFmiProcessImplementCnx" => ("", vec![field("V_discipline", "ProcessImplementLink")]),
            "PLMDELImplCnx" => {
                let owner = field("IsAggregatedBy", &format!("urn:3DXML:Reference:ext:{main}#{top}"));
                ("", vec![field("V_discipline", "DELImplementLinksDiscipline"), description.clone(), owner])
            }
            "PLMRelation" if node.children.len() > 1 => return node.children.swap(0, 1),
            _ => return,
        };
        node.set("xsi:type", kind);
        node.children.splice(0..0, [field("PLM_ExternalID", "Activity.1")].into_iter().chain(further));
    });
}

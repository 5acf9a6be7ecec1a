//! Changes to a written document that leave its meaning as it is.

use cutcert_generators::package::Package;
use cutcert_generators::xml::{Element, Layout, Value, element};
use cutcert_generators::zip::Entry;

fn each(package: &mut Package, mut change: impl FnMut(&mut Element)) -> Option<()> {
    package.main().map(|root| root.each(&mut change))
}

pub(super) fn zipped(package: &mut Package) {
    package.zipped();
}

pub(super) fn with_other_entries(package: &mut Package) {
    package.zipped().folders = true;
    package.repack = Some(|entries, _, rival| {
        entries.splice(
            0..0,
            ["draft.amf", "backup/input.amf", "input.amf.old"].map(|name| Entry::new(name, rival.clone())),
        );
        entries.push(Entry::new("signature.txt", b"unsigned".to_vec()));
        entries.extend(["old/input.amf", "input.amf.bak"].map(|name| Entry::new(name, rival.clone())));
    });
}

pub(super) fn renamed(package: &mut Package) {
    package.zipped();
    package.repack = Some(|entries, main, _| "part.amf".clone_into(&mut entries[main].name));
}

/// Each official attribute that matters stands between two of its name from other namespaces.
pub(super) fn with_extensions(package: &mut Package) -> Option<()> {
    if package.main()?.get("xmlns:ex").is_some() {
        return Some(());
    }
    package.main()?.set("xmlns:ex", "urn:example:amf");
    package.main()?.set("xmlns:ey", "urn:example:other");
    let rival = package.vital.rival.clone();
    each(package, |element| {
        for name in ["unit", "id", "objectid", "materialid"] {
            if element.get(name).is_some() {
                let value = if name == "unit" { rival.clone() } else { Value::Whole(999) };
                element.attributes.insert(0, (format!("ey:{name}"), value.clone()));
                element.set(&format!("ex:{name}"), value);
            }
        }
    })?;
    let coordinates = package.find("coordinates")?;
    coordinates.children.insert(0, element("ex:y").with_text(77.0));
    coordinates.children.push(element("ex:x").with_text(99.0));
    package.find("volume")?.set("ex:infill", "20 -> 40 />");
    package.find("vertices").map(|vertices| vertices.children.insert(1, element("ex:vertex").with("role", "datum")))
}

pub(super) fn declared_as_in_the_standard(package: &mut Package) -> Option<()> {
    let root = package.main()?;
    root.set("version", "1.0");
    root.set("xmlns:amf", "www.astm.org/Standards/F2915-14");
    Some(())
}

pub(super) fn declared_as_programs_do(package: &mut Package) -> Option<()> {
    package.rewrite = Some(|text| {
        let (declaration, rest) = text.split_once("?>").unwrap_or_default();
        let standalone = if declaration.contains("standalone") { "" } else { " standalone=\"yes\"" };
        format!("{}{standalone}?>{rest}", declaration.to_lowercase())
    });
    package.main().map(|root| root.set("version", "1.1"))
}

pub(super) fn with_default_namespace(package: &mut Package) -> Option<()> {
    package.main().map(|root| root.set("xmlns", "http://www.astm.org/Standards/F2915-14"))
}

pub(super) fn with_attributes_respelled(package: &mut Package) {
    let spelling = &mut package.spelling;
    (spelling.single_quotes, spelling.layout) = (true, Layout::Sprawling);
}

/// A reference has leading zeros where the id that it names has none.
pub(super) fn with_padded_references(package: &mut Package) -> Option<()> {
    each(package, |element| {
        for (name, value) in &mut element.attributes {
            if let (Value::Whole(id), true) = (&*value, name != "id" && name.ends_with("id")) {
                *value = Value::Text(format!("00{id}"));
            }
        }
    })
}

pub(super) fn with_padded_indices(package: &mut Package) -> Option<()> {
    each(package, |element| {
        if let Some(Value::Whole(index)) = element.text {
            element.text = Some(Value::Text(format!("{index:05}")));
        }
    })
}

pub(super) fn reversed(package: &mut Package) -> Option<()> {
    package.main().map(|root| root.children.reverse())
}

/// Wherever the schema leaves the order free, it is not the usual one.
pub(super) fn reordered(package: &mut Package) -> Option<()> {
    each(package, |element| match &*element.name {
        "amf" | "object" | "vertex" => element.children.reverse(),
        "volume" | "triangle" => element.children.sort_by_key(|child| ["color", "metadata"].contains(&&*child.name)),
        _ => {}
    })
}

pub(super) fn with_edges_in_mesh(package: &mut Package) -> Option<()> {
    let mesh = package.find("mesh")?;
    let first = mesh.children[0].position("edge")?;
    let edges = mesh.children[0].children.split_off(first);
    mesh.children.splice(1..1, edges);
    Some(())
}

pub(super) fn with_colour(package: &mut Package) -> Option<()> {
    package.find("color").map(|color| "colour".clone_into(&mut color.name))
}

/// In lines of 76 digits as MIME has them, after a first line that ends within a group of four.
pub(super) fn with_wrapped_data(package: &mut Package) {
    each(package, |texture| {
        if let (Some(Value::Text(data)), "texture") = (&mut texture.text, &*texture.name) {
            let breaks: Vec<usize> = [0].into_iter().chain((35..data.len()).step_by(76)).chain([data.len()]).collect();
            breaks.into_iter().rev().for_each(|at| data.insert_str(at, "\n    "));
            texture.remove("type");
        }
    });
}

pub(super) fn with_tiled_zero(package: &mut Package) -> Option<()> {
    each(package, |texture| {
        if texture.get("tiled").is_some() {
            texture.set("tiled", "0");
        }
    })
}

/// A formula over several lines, with its numbers in the forms that programs write.
fn respelled_formula(formula: &str) -> String {
    let (mut respelled, mut rest, mut count) = ("\n\t".to_owned(), formula, 0);
    while let Some(first) = rest.chars().next() {
        let belongs = |next: char| next.is_ascii_alphanumeric() || next == '.';
        let length = if belongs(first) { rest.find(|next| !belongs(next)).unwrap_or(rest.len()) } else { 1 };
        let (token, after) = rest.split_at(length);
        respelled += &match token.split_once('.') {
            Some(("0", fraction)) => format!(".{fraction}"),
            Some((whole, fraction)) => {
                count += 1;
                [
                    format!("{whole}{fraction}e-{}", fraction.len()),
                    format!("0.{whole}{fraction}E+{}", whole.len()),
                    format!("{token}000e0"),
                ][count % 3]
                    .clone()
            }
            None if token == "+" => "\n\t+ ".to_owned(),
            None if ["*", "/", "(", ")", ","].contains(&token) => format!(" {token} "),
            None => token.to_owned(),
        };
        rest = after;
    }
    respelled + "\n"
}

pub(super) fn with_respelled_formulas(package: &mut Package) -> Option<()> {
    each(package, |element| {
        if let (Some(Value::Text(formula)), "composite" | "r" | "g" | "b") = (&mut element.text, &*element.name)
            && !formula.contains('\n')
        {
            *formula = respelled_formula(formula);
        }
    })
}

//! What third parties add to objects: extensions, and customizations with their schemas.

use std::collections::{HashMap, HashSet};

use serde_json::{Map, Value, json};

use super::header::NAMESPACE;
use super::outline::{Name, Outline, Tag};
use super::package::Package;
use crate::checker::Checker;
use crate::text::quote;

const CLAUSE: &str = "1.2.7";

rules! {
    FAMILY: Error, Survive, "3dxml.customization.namespace", CLAUSE,
        "A customized type is in a namespace made of 3D XML's own, `PRODUCT`, `PROCESS` or `CATMaterialRef` as its container calls for, and a name.";
    LOCATION: Error, Survive, "3dxml.customization.location", CLAUSE, "`xsi:schemaLocation` says where the schema of each customization is.";
    MISSING: Error, Survive, "3dxml.customization.missing-schema", CLAUSE, "The schema of each customization is in the archive.";
    FORM: Error, Survive, "3dxml.customization.schema", CLAUSE,
        "A customization's schema has version 1.0, imports 3D XML's, and extends each type that may be customized at most once, by one sequence of single, named and typed elements.";
    UNDECLARED: Error, Survive, "3dxml.customization.undeclared", CLAUSE,
        "A customized object has a type that its schema declares for its kind, and only the elements declared there, once each.";
}

const FAMILIES: [(&str, &str); 3] =
    [("ProductStructure", "PRODUCT"), ("PROCESS", "PROCESS"), ("CATMaterialRef", "CATMaterialRef")];
#[rustfmt::skip]
const BASES: [&str; 8] = [
    "Reference3D", "Instance3D", "ReferenceRep", "InstanceRep", "DELFmiFunctionReference",
    "CATMatReference", "MaterialDomain", "MaterialDomainInstance",
];

/// Every object that can be added to, with the family of its container.
fn objects(outline: &Outline) -> impl Iterator<Item = (Tag<'_>, &'static str)> {
    let all = FAMILIES.into_iter().flat_map(|(container, family)| {
        outline.root().all(container).flat_map(Tag::children).map(move |object| (object, family))
    });
    all.filter(|(object, _)| BASES.contains(&&*object.name().local))
}

fn custom_type(object: Tag<'_>) -> Option<&Name> {
    let is_built_in = |name: &&Name| *name.namespace == *NAMESPACE || name.namespace == object.name().namespace;
    object.schema_type().filter(|name| !is_built_in(name) && (name.has_prefix || !name.namespace.is_empty()))
}

fn location<'a>(outline: &'a Outline, name: &Name) -> Option<&'a str> {
    outline.locations.get(&*name.namespace).map(|path| path.trim_start_matches("./"))
}

/// The members that hold the schemas of a document's customizations.
pub(super) fn schemas_of(outline: &Outline) -> impl Iterator<Item = &str> {
    objects(outline).filter_map(|(object, _)| location(outline, custom_type(object)?))
}

/// For each type, the kind of object that it is for and its elements.
type Types<'a> = HashMap<&'a str, (&'a str, HashSet<&'a str>)>;

fn types<'a>(schema: Tag<'a>) -> Result<Types<'a>, (Tag<'a>, &'static str)> {
    if schema.name().local != "schema" || schema.attribute("version") != Some("1.0") {
        return Err((schema, "the root is not a `schema` with `version=\"1.0\"`"));
    } else if !schema
        .all("import")
        .any(|import| import.attribute("namespace") == Some(NAMESPACE) && import.attribute("schemaLocation").is_some())
    {
        return Err((schema, "the schema does not import that of 3D XML by namespace and location"));
    }
    let is_once = |tag: Tag<'_>, bound| tag.attribute(bound).is_none_or(|count| count == "1");
    let (mut types, mut bases) = (Types::new(), HashSet::new());
    for tag in schema.all("complexType") {
        let name = tag.attribute("name").ok_or((tag, "the type has no name"))?;
        let extension = tag.child("complexContent").and_then(|content| content.child("extension"));
        let base =
            extension.and_then(|extension| extension.attribute("base")?.rsplit(':').next()?.strip_suffix("Type"));
        let base =
            base.filter(|base| BASES.contains(base)).ok_or((tag, "the type extends none that may be customized"))?;
        if !bases.insert(base) {
            return Err((tag, "another type extends the same one"));
        }
        let sequence = extension.and_then(|extension| extension.child("sequence"));
        let sequence = sequence.filter(|&sequence| {
            is_once(sequence, "minOccurs") && is_once(sequence, "maxOccurs") && sequence.child("element").is_some()
        });
        let name_of = |element: Tag<'a>| {
            let name = element
                .attribute("name")
                .filter(|_| element.attribute("type").is_some() && is_once(element, "maxOccurs"));
            name.ok_or((element, "the element lacks a name or a type, or may be repeated"))
        };
        let elements =
            sequence.ok_or((tag, "the type does not add one sequence of elements"))?.all("element").map(name_of);
        types.insert(name, (base, elements.collect::<Result<_, _>>()?));
    }
    Ok(types)
}

pub(super) fn check(package: &Package, checker: &mut Checker) {
    let mut schemas = HashMap::new();
    for (name, root) in package.schemas.iter().filter_map(|(name, schema)| Some((name, schema.as_ref()?.root()))) {
        match types(root) {
            Ok(types) => schemas.extend([(&**name, (root.attribute("targetNamespace"), types))]),
            Err((place, why)) => checker.report(&FORM, place, why),
        }
    }
    for outline in package.models.iter().map(|model| &model.outline) {
        for (object, family, name) in
            objects(outline).filter_map(|(object, family)| Some((object, family, custom_type(object)?)))
        {
            let (start, namespace) = (format!("{NAMESPACE}/{family}/"), quote(&name.namespace));
            if name.namespace.strip_prefix(&start).is_none_or(str::is_empty) {
                checker.report(&FAMILY, object, format!("the namespace {namespace} is not `{start}` and a name"));
            }
            match location(outline, name).map(|file| (file, schemas.get(file))) {
                None => checker.report(
                    &LOCATION,
                    object,
                    format!("no `xsi:schemaLocation` gives the schema of {namespace}"),
                ),
                Some((file, None)) if !package.has_member(file) => {
                    checker.report(&MISSING, object, format!("the archive lacks the schema {}", quote(file)));
                }
                Some((file, Some((target, types)))) => {
                    let declared = types
                        .get(&*name.local)
                        .filter(|(base, _)| *base == object.name().local && *target == Some(&name.namespace));
                    let stranger = match declared {
                        Some((_, known)) => {
                            let mut unused = known.clone();
                            custom_fields(object, name)
                                .map(|field| &field.name().local)
                                .find(|local| !unused.remove(local.as_str()))
                        }
                        None => Some(&name.local),
                    };
                    if let Some(stranger) = stranger {
                        checker.report(
                            &UNDECLARED,
                            object,
                            format!("{} does not declare this {} for this object", quote(file), quote(stranger)),
                        );
                    }
                }
                Some(_) => {}
            }
        }
    }
}

fn custom_fields<'a>(object: Tag<'a>, name: &Name) -> impl Iterator<Item = Tag<'a>> {
    object.children().filter(|child| child.name().namespace == name.namespace)
}

fn row<'a>(object: Tag<'_>, kind: &str, fields: impl Iterator<Item = Tag<'a>>) -> Value {
    let fields: Map<String, Value> = fields.map(|field| (field.name().local.clone(), json!(field.text()))).collect();
    json!({"on": object.name().local, "id": object.attribute("id"), "type": kind, "fields": fields})
}

pub(super) fn extensions(package: &Package) -> impl Iterator<Item = Value> {
    let objects = package.models.iter().flat_map(|model| objects(&model.outline));
    objects.flat_map(|(object, _)| {
        object.all("Extension").map(move |extension| row(object, extension.type_name(), extension.children()))
    })
}

pub(super) fn customizations(package: &Package) -> impl Iterator<Item = Value> {
    let objects = package.models.iter().flat_map(|model| objects(&model.outline));
    objects
        .filter_map(|(object, _)| custom_type(object).map(|name| row(object, &name.local, custom_fields(object, name))))
}

//! Extensions, and customizations with their schemas, as XML.

use super::design::{Addition, Model};
use super::vocabulary::{NAMESPACE, SCHEMA, field};
use crate::xml::{Element, element};

/// The customizations of one kind of container.
pub(super) struct Family {
    container: &'static str,
    prefix: &'static str,
    schema: &'static str,
    /// Otherwise each object declares it for itself, which 1.2.7 allows.
    is_declared_on_root: bool,
}

pub(super) const PRODUCT: Family =
    Family { container: "PRODUCT", prefix: "shop", schema: SCHEMA, is_declared_on_root: true };
pub(super) const PROCESS: Family =
    Family { container: "PROCESS", prefix: "plan", schema: "Planning.xsd", is_declared_on_root: false };
pub(super) const MATERIAL: Family =
    Family { container: "CATMaterialRef", prefix: "buy", schema: "Purchasing.xsd", is_declared_on_root: false };

pub(super) fn extensions(all: &[Addition]) -> impl Iterator<Item = Element> {
    all.iter().map(|addition| {
        element("Extension")
            .with("xsi:type", &addition.kind)
            .holding(addition.fields.iter().map(|(name, text)| field(name, text)))
    })
}

impl Family {
    fn namespace(&self) -> String {
        format!("{NAMESPACE}/{}/{}", self.container, self.schema.trim_end_matches(".xsd"))
    }

    fn declare(&self, on: &mut Element) {
        on.set(&format!("xmlns:{}", self.prefix), &self.namespace());
        on.set("xsi:schemaLocation", &format!("{} {}", self.namespace(), self.schema));
    }

    pub fn customized(&self, mut object: Element, custom: Option<&Addition>) -> Element {
        let (Some(custom), prefix) = (custom, self.prefix) else { return object };
        if !self.is_declared_on_root {
            self.declare(&mut object);
        }
        let fields = custom.fields.iter().map(|(name, text)| field(&format!("{prefix}:{name}"), text));
        object.with("xsi:type", &format!("{prefix}:{}", custom.kind)).holding(fields)
    }

    fn schema(&self, types: Vec<Element>) -> Element {
        element("xs:schema")
            .with("xmlns:xs", "http://www.w3.org/2001/XMLSchema")
            .with("xmlns:xs3d", NAMESPACE)
            .with("xmlns:tns", &self.namespace())
            .with("targetNamespace", &self.namespace())
            .with("elementFormDefault", "qualified")
            .with("version", "1.0")
            .holding([element("xs:import").with("namespace", NAMESPACE).with("schemaLocation", "3DXML.xsd")])
            .holding(types)
    }
}

/// The type of the customized ones of `objects`. One of them has all its fields.
fn complex_type<T>(base: &str, objects: &[T], custom: fn(&T) -> &Option<Addition>) -> Option<Element> {
    let custom = objects.iter().filter_map(|object| custom(object).as_ref()).max_by_key(|it| it.fields.len())?;
    let fields = custom
        .fields
        .iter()
        .map(|(name, _)| element("xs:element").with("name", name).with("type", "xs:string").with("minOccurs", "0"));
    let sequence = element("xs:sequence").holding(fields);
    let extension = element("xs:extension").with("base", &format!("xs3d:{base}Type")).holding([sequence]);
    Some(
        element("xs:complexType")
            .with("name", &custom.kind)
            .holding([element("xs:complexContent").holding([extension])]),
    )
}

/// Adds the schemas that `model` needs to its documents of products, and declares them there.
pub(super) fn add_schemas(model: &Model, documents: &mut Vec<(String, Element)>) {
    let of_products = vec![
        complex_type("Reference3D", &model.products.references, |reference| &reference.customization),
        complex_type("Instance3D", &model.products.instances, |instance| &instance.customization),
        complex_type("ReferenceRep", &model.representations, |shape| &shape.customization),
    ];
    let of_processes = complex_type("DELFmiFunctionReference", &model.processes.references, |step| &step.customization);
    let of_materials = complex_type("CATMatReference", &model.materials, |material| &material.customization);
    for (family, types) in [(PRODUCT, of_products), (PROCESS, vec![of_processes]), (MATERIAL, vec![of_materials])] {
        let types: Vec<Element> = types.into_iter().flatten().collect();
        if types.is_empty() {
            continue;
        }
        for (_, root) in documents.iter_mut().filter(|_| family.is_declared_on_root) {
            family.declare(root);
        }
        documents.push((family.schema.to_owned(), family.schema(types)));
    }
}

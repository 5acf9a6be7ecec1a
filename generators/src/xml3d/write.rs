//! A model as the documents of an archive.

use std::collections::{BTreeMap, BTreeSet};

use super::design::{
    Addition, Connection, Image, Link, Material, Model, Override, Reference, Setting, Surface, Tree, Viewpoint,
};
use super::vocabulary::{IMAGES, INSTANCE, MATERIALS, NAMESPACE, SCHEMA, field, root, typed, urn};
use super::write_mesh::{self, points, spaced};
use crate::package::{Package, Vital};
use crate::xml::{Element, element};
use crate::zip::Entry;

const CUSTOM: &str = "http://www.3ds.com/xsd/3DXML/PRODUCT/Workshop";

fn object(name: &str, id: &str, label: Option<&String>) -> Element {
    typed(name).with("id", id).with_some("name", label)
}

/// An object of the material library, each of which the guide gives an external id.
fn catalogued(name: &str, id: &str, label: Option<&String>) -> Element {
    object(name, id, label).holding([field("PLM_ExternalID", &format!("{name}.{id}"))])
}

fn ends(owner: &str, target: &str) -> [Element; 2] {
    [field("IsAggregatedBy", owner), field("IsInstanceOf", target)]
}

/// A container, unless it would be empty.
fn container(name: &str, objects: impl IntoIterator<Item = Element>) -> Option<Element> {
    Some(element(name).holding(objects)).filter(|container| !container.children.is_empty())
}

fn relation(semantics: &str, role: &str, links: &[String]) -> Element {
    let ids = element("Ids").holding(links.iter().map(|link| field("id", link)));
    element("PLMRelation").holding([field("C_Semantics", semantics), field("C_Role", role), ids])
}

fn extensions(all: &[Addition]) -> impl Iterator<Item = Element> {
    all.iter().map(|addition| {
        element("Extension")
            .with("xsi:type", &addition.kind)
            .holding(addition.fields.iter().map(|(name, text)| field(name, text)))
    })
}

fn attributes(all: &BTreeMap<String, String>) -> impl Iterator<Item = Element> {
    all.iter().map(|(name, value)| element("PLMAttribute").with("value", value).with("name", name))
}

struct Writer<'a>(&'a Model);

impl<'a> Writer<'a> {
    fn home(&self, reference: &'a Reference) -> &'a str {
        reference.document.as_ref().unwrap_or(&self.0.document)
    }

    fn path(&self, tree: &'a Tree, path: &[usize]) -> Vec<String> {
        let steps = path.iter().map(|&step| &tree.instances[step]);
        steps.map(|step| urn(self.home(&tree.references[step.parent]), &step.id)).collect()
    }

    fn document(&self, containers: impl IntoIterator<Item = Element>) -> Element {
        let names = ["SchemaVersion", "Title", "Author", "Generator", "Created", "Modified"];
        let header =
            element("Header").holding(names.iter().filter_map(|name| Some(field(name, self.0.header.get(*name)?))));
        root("Model_3dxml").holding([header]).holding(containers)
    }

    fn products(&self, document: &str) -> Element {
        let (tree, mut written, mut all) = (&self.0.products, BTreeSet::new(), element("ProductStructure"));
        for reference in tree.references.iter().filter(|reference| self.home(reference) == document) {
            if all.children.is_empty() {
                all.set("root", &reference.id);
            }
            let mut tag = object("Reference3D", &reference.id, reference.name.as_ref())
                .holding(extensions(&reference.extensions));
            if let Some(custom) = &reference.customization {
                tag.set("xsi:type", &format!("shop:{}", custom.kind));
                tag.children.extend(custom.fields.iter().map(|(name, text)| field(&format!("shop:{name}"), text)));
            }
            all.children.push(tag);
            for (id, position) in &reference.representations {
                let (shape, name) = (&self.0.representations[*position], reference.name.as_ref());
                let (format, version) =
                    if shape.bodies.is_empty() { ("TECHREP", "1.0") } else { ("TESSELLATED", "1.2") };
                if written.insert(position) {
                    let rep = object("ReferenceRep", &shape.id, name).with("format", format).with("version", version);
                    all.children.push(rep.with("associatedFile", &format!("urn:3DXML:{}", shape.file)));
                }
                all.children.push(object("InstanceRep", id, name).holding(ends(&reference.id, &shape.id)));
            }
        }
        all.holding(
            tree.instances.iter().filter(|instance| self.home(&tree.references[instance.parent]) == document).map(
                |instance| {
                    let target = &tree.references[instance.reference];
                    let link = if self.home(target) == document {
                        target.id.clone()
                    } else {
                        urn(self.home(target), &target.id)
                    };
                    object("Instance3D", &instance.id, instance.name.as_ref())
                        .holding(ends(&tree.references[instance.parent].id, &link))
                        .holding(instance.matrix.map(|matrix| field("RelativeMatrix", &spaced(matrix))))
                        .holding(extensions(&instance.extensions))
                },
            ),
        )
    }

    fn property(&self, property: &Override) -> Element {
        let products = &self.0.products;
        let path = if property.path.is_empty() {
            vec![urn(&self.0.document, &products.references[0].id)]
        } else {
            self.path(products, &property.path)
        };
        let word = |flag: Option<bool>| flag.map(|flag| if flag { "true" } else { "false" });
        let general = element("GeneralAttributes")
            .with_some("visible", word(property.visible))
            .with_some("selectable", word(property.selectable));
        let graphics = typed("GraphicProperties")
            .holding(write_mesh::surface(&Surface { color: property.color.clone(), layers: Vec::new() }))
            .holding(write_mesh::line(property.line.as_ref()))
            .holding(property.symbol.as_ref().map(|symbol| element("PointAttributes").with("symbolType", symbol)))
            .holding(Some(general).filter(|general| !general.attributes.is_empty()));
        element("DefaultViewProperty")
            .holding([element("OccurenceId").holding(path.iter().map(|link| field("id", link)))])
            .holding(property.position.map(|matrix| field("RelativePosition", &spaced(matrix))))
            .holding(Some(graphics).filter(|graphics| !graphics.children.is_empty()))
    }

    fn connection(&self, (number, connection): (usize, &Connection)) -> Element {
        let (role, usage) =
            if connection.is_core { ("CATMaterialMadeOfLink", "1") } else { ("CATMaterialDressByLink", "2") };
        let cells = connection
            .matrix
            .iter()
            .enumerate()
            .map(|(i, &cell)| element(&format!("V_Matrix_{}", i + 1)).with_text(cell));
        let fields = [
            field("IsAggregatedBy", &self.0.products.references[connection.context].id),
            relation("Reference3", "CATMaterialToReferenceLink", &[urn(MATERIALS, &connection.material)]),
            relation("Reference5", role, &self.path(&self.0.products, &connection.path)),
            element("V_Layer").with_text(connection.layer),
            field("V_Applied", usage),
        ];
        catalogued("CATMatConnection", &(1100 + number).to_string(), None).holding(fields).holding(cells)
    }

    fn processes(&self) -> Option<Element> {
        let tree = &self.0.processes;
        let references = tree.references.iter().map(|reference| {
            let time = reference.time.map(|time| element("V_EstimatedTime").with_text(time));
            object("DELFmiFunctionReference", &reference.id, reference.name.as_ref())
                .holding(attributes(&reference.attributes))
                .holding(time)
        });
        let instances = tree.instances.iter().map(|instance| {
            let ends = ends(
                &tree.references[instance.parent].id,
                &format!("urn:3DXML:Reference:loc:{}", tree.references[instance.reference].id),
            );
            object("DELFmiFunctionInstance", &instance.id, instance.name.as_ref())
                .holding(attributes(&instance.attributes))
                .holding(ends)
        });
        Some(element("PROCESS").with("root", &tree.references.first()?.id).holding(references).holding(instances))
    }

    /// Written as the guide's listings are, which give the ends of the two kinds in opposite orders.
    fn links(
        &self,
        names: [&str; 2],
        links: &[Link],
        [from, to]: [&'a Tree; 2],
        is_target_first: bool,
    ) -> Option<Element> {
        let long = |tree, path| {
            self.path(tree, path)
                .into_iter()
                .map(|link| link.replacen("3DXML:", "3DXML:Reference:ext:", 1))
                .collect::<Vec<_>>()
        };
        let links = links.iter().enumerate().map(|(number, link)| {
            let mut ends = [
                relation("Reference5", "PLM_ImplementLink_Source", &long(from, &link.source)),
                relation("Reference3", "PLM_ImplementLink_Target", &long(to, &link.target)),
            ];
            ends.rotate_left(is_target_first.into());
            element(names[1])
                .with("id", &(1200 + 100 * usize::from(is_target_first) + number).to_string())
                .holding(ends)
        });
        Some(container(names[0], links)?.with("root", &from.references.first()?.id))
    }

    fn main(&self) -> Element {
        let (model, products, processes) = (self.0, &self.0.products, &self.0.processes);
        let view =
            model.viewpoint.iter().map(viewpoint).chain(model.overrides.iter().map(|property| self.property(property)));
        let containers = [
            Some(self.products(&model.document)),
            container("DefaultView", view),
            container("CATMaterial", model.connections.iter().enumerate().map(|numbered| self.connection(numbered))),
            self.processes(),
            self.links(
                ["DELFmiFunctionalModelImplementCnx", "DELFmiProcessImplementCnx"],
                &model.process_links,
                [processes, products],
                false,
            ),
            self.links(
                ["DELRmiResourceModelImplCnx", "PLMDELImplCnx"],
                &model.resource_links,
                [products, processes],
                true,
            ),
        ];
        self.document(containers.into_iter().flatten())
    }
}

fn viewpoint(viewpoint: &Viewpoint) -> Element {
    let vectors = [
        ("Position", viewpoint.position),
        ("Sight", viewpoint.axes[1]),
        ("Right", viewpoint.axes[0]),
        ("Up", viewpoint.axes[2]),
    ];
    let tag = element("Viewpoint").with("xsi:type", &format!("{}ViewpointType", viewpoint.kind));
    let tag = viewpoint.measures.iter().fold(tag, |tag, (name, &value)| tag.with(name, value));
    tag.holding(vectors.map(|(name, vector)| field(name, &points(&[vector]))))
}

fn rendering_file(material: &Material) -> String {
    format!("Material_{}_Rendering.3DRep", material.id)
}

fn material((number, material): (usize, &Material)) -> [Element; 3] {
    let [domain, instance] = [0, 1].map(|i| (1000 + 2 * number + i).to_string());
    let images = material
        .attributes
        .values()
        .filter_map(|setting| if let Setting::Image(id) = setting { Some(id) } else { None });
    [
        catalogued("CATMatReference", &material.id, material.name.as_ref()),
        catalogued("MaterialDomain", &domain, material.name.as_ref())
            .with("format", "TECHREP")
            .with("version", "1.0")
            .with("associatedFile", &format!("urn:3DXML:{}", rendering_file(material)))
            .holding(images.map(|id| relation("Reference", "CATMaterialReferenceToTextureLink", &[urn(IMAGES, id)])))
            .holding([field("V_MatDomain", "Rendering")]),
        catalogued("MaterialDomainInstance", &instance, material.name.as_ref()).holding(ends(&material.id, &domain)),
    ]
}

fn rendering(material: &Material) -> Element {
    let feature = |name: &str, id: &str| element("Feature").with("Alias", name).with("Id", id).with("StartUp", name);
    let attributes = material.attributes.iter().map(|(name, setting)| {
        let (kind, value) = match setting {
            Setting::Truth(truth) => ("boolean", truth.to_string()),
            Setting::Whole(code) => ("int", code.to_string()),
            Setting::Real(number) => ("double", number.to_string()),
            Setting::Color([red, green, blue]) => ("double", format!("[{red},{green},{blue}]")),
            Setting::Image(id) => ("external", urn(IMAGES, id)),
        };
        element("Attr").with("Name", name).with("Type", kind).with("Value", &value)
    });
    let features = [
        feature("RenderingRootFeature", "1"),
        feature("RenderingFeature", "2").with("Aggregating", "1").holding(attributes),
    ];
    element("Osm").with("xmlns", "http://www.3ds.com/xsd/osm.xsd").holding(features)
}

fn image(image: &Image) -> Element {
    let tag = catalogued("CATRepresentationImage", &image.id, image.name.as_ref()).with("format", "bmp");
    tag.with("associatedFile", &format!("urn:3DXML:{}", image.file))
        .holding([field("V_PrimaryMimeType", "bmp"), field("V_PrimaryFileName", &image.file)])
}

/// A chequer of two by two pixels, at 24 bits each.
fn bitmap() -> Vec<u8> {
    let header = [70_u32, 0, 54, 40, 2, 2, 1 | 24 << 16, 0, 16, 2835, 2835, 0, 0].map(u32::to_le_bytes).concat();
    [b"BM", &header[..], &[40, 40, 40, 200, 200, 200, 0, 0, 200, 200, 200, 40, 40, 40, 0, 0]].concat()
}

fn schema(custom: &Addition) -> Element {
    let fields = custom
        .fields
        .iter()
        .map(|(name, _)| element("xs:element").with("name", name).with("type", "xs:string").with("minOccurs", "0"));
    let extension =
        element("xs:extension").with("base", "xs3d:Reference3DType").holding([element("xs:sequence").holding(fields)]);
    element("xs:schema")
        .with("xmlns:xs", "http://www.w3.org/2001/XMLSchema")
        .with("xmlns:xs3d", NAMESPACE)
        .with("xmlns:tns", CUSTOM)
        .with("targetNamespace", CUSTOM)
        .with("elementFormDefault", "qualified")
        .with("version", "1.0")
        .holding([
            element("xs:import").with("namespace", NAMESPACE).with("schemaLocation", "3DXML.xsd"),
            element("xs:complexType")
                .with("name", &custom.kind)
                .holding([element("xs:complexContent").holding([extension])]),
        ])
}

/// The archive of a model that [is whole](Model::is_whole).
pub fn package(model: &Model) -> Package {
    let (writer, references) = (Writer(model), &model.products.references);
    let mut documents = vec![(model.document.clone(), writer.main())];
    let others: BTreeSet<&String> = references.iter().filter_map(|reference| reference.document.as_ref()).collect();
    documents.extend(others.into_iter().map(|name| (name.clone(), writer.document([writer.products(name)]))));
    if let Some(custom) = references.iter().find_map(|reference| reference.customization.as_ref()) {
        for (_, root) in &mut documents {
            root.set("xmlns:shop", CUSTOM);
            root.set("xsi:schemaLocation", &format!("{CUSTOM} {SCHEMA}"));
        }
        documents.push((SCHEMA.to_owned(), schema(custom)));
    }
    let manifest =
        element("Manifest").with("xmlns:xsi", INSTANCE).with("xsi:noNamespaceSchemaLocation", "Manifest.xsd");
    documents.push(("Manifest.xml".to_owned(), manifest.holding([field("Root", &model.document)])));
    let (technical, meshes): (Vec<_>, Vec<_>) =
        model.representations.iter().partition(|representation| representation.bodies.is_empty());
    documents.extend(meshes.iter().map(|mesh| (mesh.file.clone(), write_mesh::document(mesh))));
    let libraries = [
        (MATERIALS, container("CATMaterialRef", model.materials.iter().enumerate().flat_map(material))),
        (IMAGES, container("CATRepImage", model.images.iter().map(image))),
    ];
    documents.extend(libraries.into_iter().filter_map(|(name, all)| Some((name.to_owned(), writer.document([all?])))));
    documents.extend(model.materials.iter().map(|material| (rendering_file(material), rendering(material))));
    let (element, tree) = if model.processes.references.len() > 1 {
        ("PROCESS", &model.processes)
    } else {
        ("ProductStructure", &model.products)
    };
    let rival = tree.references.get(1).map_or("1", |reference| &reference.id).into();
    let mut package = Package::new(documents, &model.document, Vital { element, attribute: "root", rival });
    package.files.extend(
        technical.iter().map(|representation| Entry::new(&representation.file, b"\x01\x02private data\0".to_vec())),
    );
    package.files.extend(model.images.iter().map(|image| Entry::new(&image.file, bitmap())));
    package
}

//! A model as the documents of an archive.

use std::collections::{BTreeMap, BTreeSet};

use super::design::{Connection, Link, Model, Override, Reference, Representation, Surface, Tree, Viewpoint};
use super::vocabulary::{IMAGES, INSTANCE, MATERIALS, catalogued, ends, field, object, relation, root, typed, urn};
use super::write_additions::{PROCESS, PRODUCT, add_schemas, extensions};
use super::write_materials::{image, material, rendering, rendering_file};
use super::write_mesh::{self, points, spaced};
use crate::package::{Package, Vital};
use crate::xml::{Element, element};
use crate::zip::Entry;

/// A container, unless it would be empty.
fn container(name: &str, objects: impl IntoIterator<Item = Element>) -> Option<Element> {
    Some(element(name).holding(objects)).filter(|container| !container.children.is_empty())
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

    /// Only the root document has the model's whole header, so that no other can be taken for it.
    fn document(&self, is_root: bool, containers: impl IntoIterator<Item = Element>) -> Element {
        let names = ["SchemaVersion", "Title", "Author", "Generator", "Created", "Modified"];
        let names = names.into_iter().take(if is_root { names.len() } else { 1 });
        let header = element("Header").holding(names.filter_map(|name| Some(field(name, self.0.header.get(name)?))));
        root("Model_3dxml").holding([header]).holding(containers)
    }

    fn products(&self, document: &str) -> Element {
        let (tree, mut written, mut all) = (&self.0.products, BTreeSet::new(), element("ProductStructure"));
        let own = || tree.references.iter().enumerate().filter(|(_, reference)| self.home(reference) == document);
        // The root of a document is its first reference without an instance, or else its first.
        let is_unused = |position: usize| tree.instances.iter().all(|instance| instance.reference != position);
        if let Some((_, top)) = own().find(|&(position, _)| is_unused(position)).or(own().next()) {
            all.set("root", &top.id);
        }
        for (_, reference) in own() {
            let tag = object("Reference3D", &reference.id, reference.name.as_ref())
                .holding(extensions(&reference.extensions));
            all.children.push(PRODUCT.customized(tag, reference.customization.as_ref()));
            for (id, position) in &reference.representations {
                let shape = &self.0.representations[*position];
                all.children.extend(written.insert(position).then(|| representation(shape)));
                let instance = object("InstanceRep", id, shape.instance_name.as_ref());
                all.children.push(instance.holding(ends(&reference.id, &shape.id)));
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
                    let tag = object("Instance3D", &instance.id, instance.name.as_ref())
                        .holding(ends(&tree.references[instance.parent].id, &link))
                        .holding(instance.matrix.map(|matrix| field("RelativeMatrix", &spaced(matrix))))
                        .holding(extensions(&instance.extensions));
                    PRODUCT.customized(tag, instance.customization.as_ref())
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

    /// Each is in the document of its context, and each document numbers them alike.
    fn connections(&self, document: &str) -> Option<Element> {
        let is_here = |connection: &Connection| self.home(&self.0.products.references[connection.context]) == document;
        let here = self.0.connections.iter().filter(|connection| is_here(connection)).enumerate();
        container("CATMaterial", here.map(|numbered| self.connection(numbered)))
    }

    fn processes(&self) -> Option<Element> {
        let tree = &self.0.processes;
        let references = tree.references.iter().map(|reference| {
            let time = reference.time.map(|time| element("V_EstimatedTime").with_text(time));
            let tag = object("DELFmiFunctionReference", &reference.id, reference.name.as_ref())
                .holding(attributes(&reference.attributes))
                .holding(time)
                .holding(extensions(&reference.extensions));
            PROCESS.customized(tag, reference.customization.as_ref())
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
            self.connections(&model.document),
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
        self.document(true, containers.into_iter().flatten())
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

impl Representation {
    pub fn stated_format(&self) -> &str {
        self.format.as_deref().unwrap_or(if self.bodies.is_empty() { "TECHREP" } else { "TESSELLATED" })
    }
}

fn representation(shape: &Representation) -> Element {
    let tag = object("ReferenceRep", &shape.id, shape.name.as_ref())
        .with("format", shape.stated_format())
        .with("version", if shape.stated_format() == "TESSELLATED" { "1.2" } else { "1.0" })
        .with("associatedFile", &format!("urn:3DXML:{}", shape.file))
        .holding(extensions(&shape.extensions));
    PRODUCT.customized(tag, shape.customization.as_ref())
}

/// The member of a representation without bodies. Of UVR only the frame is known, so noise stands inside it.
fn opaque(shape: &Representation) -> Vec<u8> {
    if shape.format.is_none() {
        return b"\x01\x02private data\0".to_vec();
    }
    let mut bytes =
        [&b"V5_CFV3\0"[..], &448_u32.to_be_bytes(), &64_u32.to_be_bytes(), &[0; 48], b"CATIA_V5 CB0001\0"].concat();
    bytes.extend((0..424_u32).map(|i| (i * 167 % 256) as u8));
    [&bytes[..], b"CB__END\0"].concat()
}

/// The archive of a model that [is whole](Model::is_whole).
pub fn package(model: &Model) -> Package {
    let (writer, references) = (Writer(model), &model.products.references);
    let mut documents = vec![(model.document.clone(), writer.main())];
    let others: BTreeSet<&String> = references.iter().filter_map(|reference| reference.document.as_ref()).collect();
    for name in others {
        let containers = [writer.products(name)].into_iter().chain(writer.connections(name));
        documents.push((name.clone(), writer.document(false, containers)));
    }
    add_schemas(model, &mut documents);
    let manifest =
        element("Manifest").with("xmlns:xsi", INSTANCE).with("xsi:noNamespaceSchemaLocation", "Manifest.xsd");
    documents.push(("Manifest.xml".to_owned(), manifest.holding([field("Root", &model.document)])));
    // Several representations may name one member, and so may several images.
    let mut members = BTreeSet::new();
    let shapes = model.representations.iter().filter(|shape| members.insert(&shape.file));
    let (technical, meshes): (Vec<_>, Vec<_>) = shapes.partition(|shape| shape.bodies.is_empty());
    documents.extend(meshes.iter().map(|mesh| (mesh.file.clone(), write_mesh::document(mesh))));
    let libraries = [
        (MATERIALS, container("CATMaterialRef", model.materials.iter().enumerate().flat_map(material))),
        (IMAGES, container("CATRepImage", model.images.iter().map(image))),
    ];
    documents.extend(
        libraries.into_iter().filter_map(|(name, all)| Some((name.to_owned(), writer.document(false, [all?])))),
    );
    documents.extend(model.materials.iter().map(|material| (rendering_file(material), rendering(material))));
    let (element, tree) = if model.processes.references.len() > 1 {
        ("PROCESS", &model.processes)
    } else {
        ("ProductStructure", &model.products)
    };
    let rival = tree.references.get(1).map_or("1", |reference| &reference.id).into();
    let mut package = Package::new(documents, &model.document, Vital { element, attribute: "root", rival });
    package
        .files
        .extend(technical.iter().map(|representation| Entry::new(&representation.file, opaque(representation))));
    let images = model.images.iter().filter(|image| members.insert(&image.file));
    package.files.extend(images.map(|image| Entry::new(&image.file, image.bytes())));
    package
}

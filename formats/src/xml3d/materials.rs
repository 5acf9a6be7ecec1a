//! Materials, their images, and their connections to occurrences.

use std::collections::{BTreeMap, HashSet};
use std::f64::consts::TAU;

use serde_json::{Map, Value, json};

use super::graph::{self, Graph};
use super::link;
use super::numbers::{self, Reader, is_within};
use super::package::{Package, associated};
use crate::checker::Checker;
use crate::coverage::Item;
use crate::grammar::Node;
use crate::text::{decimal, quote};
use crate::xml;

rules! {
    DOMAINS: Error, Survive, "3dxml.material.domains", "5.1", "A material has no more than one domain instance.";
    FEATURE: Error, Survive, "3dxml.material.feature", "5.2", "A rendering domain has the feature `RenderingFeature`.";
    TYPE: Error, Reject, "3dxml.material.type", "5.2.1 and 5.2.2",
        "A rendering attribute has a value of its type: a number, a whole number, a truth value, or three numbers in square brackets.";
    RANGE: Error, Survive, "3dxml.material.range", "5.2 and 5.3", "A rendering attribute is within its limits, or is one of its listed codes.";
    TWICE: Error, Reject, "3dxml.material.attribute-twice", "5.2", "No rendering attribute is given twice.";
    CONNECTION: Error, Reject, "3dxml.material.connection", "5.4.1", "A connection names one material and one occurrence.";
}

#[derive(Clone, Copy)]
enum Kind {
    Real(f64, f64),
    Whole(f64, f64),
    Color,
    Truth,
    Image,
}

const SHARE: Kind = Kind::Real(0.0, 1.0);
const ANY: Kind = Kind::Real(f64::MIN, f64::MAX);
const POSITIVE: Kind = Kind::Real(f64::MIN_POSITIVE, f64::MAX);
/// A full turn, as it is once rounded up to five digits.
const TURN: f64 = TAU + 1e-4;

#[rustfmt::skip]
const ATTRIBUTES: [(&str, Kind); 30] = [
    ("AmbientCoef", SHARE), ("DiffuseCoef", SHARE), ("SpecularCoef", SHARE), ("EmissiveCoef", SHARE),
    ("SpecularExponent", Kind::Real(0.0, 500.0)), ("Transparency", SHARE), ("Reflectivity", SHARE), ("Refraction", SHARE),
    ("AmbientColor", Kind::Color), ("DiffuseColor", Kind::Color), ("SpecularColor", Kind::Color),
    ("EmissiveColor", Kind::Color), ("BlendColor", Kind::Color),
    ("MappingType", Kind::Whole(0.0, 2.0)), ("PreviewType", Kind::Whole(f64::MIN, f64::MAX)),
    ("TranslationU", ANY), ("TranslationV", ANY), ("Rotation", Kind::Real(-TURN, TURN)), ("ScaleU", POSITIVE), ("ScaleV", POSITIVE),
    ("FlipU", Kind::Truth), ("FlipV", Kind::Truth), ("AlphaTest", Kind::Truth),
    ("TextureDimension", Kind::Whole(1.0, 3.0)), ("TextureFunction", Kind::Whole(0.0, 3.0)), ("Filtering", Kind::Whole(0.0, 3.0)),
    ("WrappingModeU", Kind::Whole(0.0, 1.0)), ("WrappingModeV", Kind::Whole(0.0, 1.0)),
    ("TextureImage", Kind::Image), ("ReflectionImage", Kind::Image),
];

impl Kind {
    fn range(self) -> Option<(f64, f64)> {
        match self {
            Self::Real(low, high) | Self::Whole(low, high) => (low > f64::MIN).then_some((low, high)),
            Self::Color => Some((0.0, 1.0)),
            Self::Truth | Self::Image => None,
        }
    }

    fn parse(self, written: &str) -> Result<Value, &'static str> {
        let triple = || {
            let words = written.strip_prefix('[')?.strip_suffix(']')?.splitn(4, ',');
            words.map(|word| numbers::parse(word).ok()).collect::<Option<Vec<_>>>().filter(|all| all.len() == 3)
        };
        match (self, written) {
            (Self::Whole(..), _) => written.parse::<i64>().map(Value::from).or(Err("a whole number")),
            (Self::Color, _) => triple().map(Value::from).ok_or("three numbers in square brackets"),
            (Self::Truth, "true" | "1" | "false" | "0") => Ok(json!(matches!(written, "true" | "1"))),
            (Self::Truth, _) => Err("`true` or `false`"),
            (Self::Real(..) | Self::Image, _) => {
                numbers::parse(written).map(Value::from).or(Err("a number with a decimal point"))
            }
        }
    }
}

pub(super) fn features() -> Vec<Item> {
    let present = ATTRIBUTES.iter().map(|(name, _)| Item::new(crate::coverage::Kind::Attribute, *name));
    let bounded = ATTRIBUTES.iter().filter(|(_, kind)| kind.range().is_some());
    present.chain(bounded.flat_map(|(name, _)| Item::both_sides(name))).collect()
}

pub(super) struct Library<'a> {
    pub materials: Graph<'a>,
    pub images: Graph<'a>,
    /// The attributes in each member.
    pub renderings: BTreeMap<&'a str, Value>,
    pub connections: Vec<Value>,
}

/// The text of a child, without the blanks around it.
pub(super) fn field<'a>(node: Node<'a>, name: &'static str) -> Option<&'a str> {
    node.child(name)?.inner_text().map(xml::trim)
}

/// The links from a domain to its images.
fn texture_links(domain: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_texture = |relation: &Node<'_>| field(*relation, "C_Role") == Some("CATMaterialReferenceToTextureLink");
    domain.all("PLMRelation").filter(is_texture).flat_map(|relation| relation.all("Ids")).flat_map(Node::children)
}

impl<'a> Library<'a> {
    pub fn read(package: &'a Package, products: &Graph<'a>, checker: &mut Checker) -> Self {
        let (materials, images) =
            (Graph::read(package, &graph::MATERIALS, checker), Graph::read(package, &graph::IMAGES, checker));
        let mut library = Self { materials, images, renderings: BTreeMap::new(), connections: Vec::new() };
        for object in &library.materials.objects {
            if object.held.len() > 1 {
                checker.report(
                    &DOMAINS,
                    object.node,
                    format!("the material {} has {} domain instances", quote(object.id), object.held.len()),
                );
            }
            for link in texture_links(object.node) {
                library.images.follow_text(object.document, link, None, checker);
            }
        }
        for (name, tree) in &package.renderings {
            let attributes = library.rendering(tree.root(), checker);
            library.renderings.insert(name, attributes.into());
        }
        graph::require_unique(package.objects("CATMaterial"), checker);
        for (document, node) in package.objects("CATMaterial").filter(|(_, node)| node.is_sound()) {
            let row = library.connection(document, node, products, checker);
            library.connections.extend(row);
        }
        library
    }

    fn rendering(&self, root: Node<'_>, checker: &mut Checker) -> Map<String, Value> {
        let feature = root.all("Feature").find(|feature| feature.text("Alias") == Some("RenderingFeature"));
        if feature.is_none() && root.is_sound() {
            checker.report(&FEATURE, root, "no `Feature` has the alias `RenderingFeature`");
        }
        let (mut values, mut seen) = (Map::new(), HashSet::new());
        for node in feature.into_iter().flat_map(Node::children) {
            let name = node.text("Name").map(|name| if name == "EmissiveCoeff" { "EmissiveCoef" } else { name });
            let known = ATTRIBUTES.iter().find(|(listed, _)| Some(*listed) == name);
            let Some((&(name, kind), written)) = known.zip(node.text("Value").map(xml::trim)) else { continue };
            checker.cover(crate::coverage::Kind::Attribute, || name.to_owned());
            if !seen.insert(name) {
                checker.report(&TWICE, node, format!("`{name}` is given twice"));
            }
            values.extend(self.attribute(node, name, kind, written, checker).map(|value| (name.to_owned(), value)));
        }
        values
    }

    fn attribute(&self, node: Node<'_>, name: &str, kind: Kind, written: &str, checker: &mut Checker) -> Option<Value> {
        if let Kind::Image = kind {
            let image = self.images.follow(0, node, written, None, checker)?;
            return Some(json!(self.images.objects[image].id));
        }
        let report = |wanted| checker.report(&TYPE, node, format!("`{name}` is {}, not {wanted}", quote(written)));
        let value = kind.parse(written).map_err(report).ok()?;
        let numbers = value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice);
        if let Some((low, high)) = kind.range()
            && !numbers.iter().filter_map(Value::as_f64).all(|number| is_within(name, number, (low, high), checker))
        {
            let range = if high == f64::MAX {
                "above 0".to_owned()
            } else {
                format!("from {} to {}", decimal(low, 3), decimal(high, 3))
            };
            checker.report(&RANGE, node, format!("`{name}` is {}; it must be {range}", quote(written)));
        }
        Some(value)
    }

    fn connection(
        &self,
        document: usize,
        node: Node<'a>,
        products: &Graph<'_>,
        checker: &mut Checker,
    ) -> Option<Value> {
        let (materials, targets): (Vec<_>, Vec<_>) = node
            .all("PLMRelation")
            .partition(|&relation| field(relation, "C_Role") == Some("CATMaterialToReferenceLink"));
        let links: Vec<_> =
            materials.iter().flat_map(|relation| relation.all("Ids")).flat_map(Node::children).collect();
        let targets: Vec<_> = targets
            .into_iter()
            .filter(|&relation| field(relation, "C_Role").is_some_and(|role| role.starts_with("CATMaterial")))
            .collect();
        let ([link], [target]) = (&links[..], &targets[..]) else {
            checker.report(
                &CONNECTION,
                node,
                format!("the connection names {} materials and {} occurrences", links.len(), targets.len()),
            );
            return None;
        };
        let material = self.materials.follow_text(document, *link, Some("CATMatReference"), checker);
        let context = match node.child("IsAggregatedBy") {
            Some(owner) => Some(products.follow_text(document, owner, Some("Reference3D"), checker)?),
            None => None,
        };
        let path = products.path(document, target.child("Ids")?, context, checker);
        let layer =
            node.child("V_Layer").and_then(|layer| Reader::of(layer, "V_Layer").one(layer.inner_text()?, checker));
        let cell = |cell: Node<'a>| {
            Some((cell.name().strip_prefix("V_Matrix_")?.parse::<u8>().ok()?, cell.inner_text()?.to_owned()))
        };
        let cells: BTreeMap<u8, String> = node.children().filter_map(cell).collect();
        let matrix = (!cells.is_empty())
            .then(|| Reader::of(node, "V_Matrix").matrix(cells.values().map(|word| &**word), checker));
        Some(json!({
            "material": self.materials.objects[material?].id,
            "context": context.map(|context| products.objects[context].id),
            "path": products.ids(&path?),
            "layer": layer,
            "usage": field(node, "V_Applied").map(|code| if code == "1" { "core" } else { "covering" }),
            "matrix": matrix.flatten().map(numbers::columns),
        }))
    }

    pub fn domains(&self) -> impl Iterator<Item = Value> {
        let objects = &self.materials.objects;
        objects.iter().flat_map(move |material| {
            material.held.iter().map(move |&(instance, domain)| {
                let (instance, domain) = (objects[instance].node, objects[domain].node);
                let mut images: Vec<&str> =
                    texture_links(domain).filter_map(|step| Some(link::object(step.inner_text()?)?.1)).collect();
                images.sort_unstable();
                json!({
                    "material": material.id, "name": domain.text("name"), "instance": instance.text("name"),
                    "kind": field(domain, "V_MatDomain"), "images": images,
                })
            })
        })
    }

    pub fn image_files(&self, package: &Package) -> impl Iterator<Item = Value> {
        self.images.objects.iter().map(|image| {
            let bytes = associated(image.node).and_then(|member| package.sizes.get(*package.members.get(member)?));
            json!({"id": image.id, "file_name": field(image.node, "V_PrimaryFileName"), "bytes": bytes})
        })
    }

    /// Each material, with the member that holds its attributes.
    pub fn each_material(&self) -> impl Iterator<Item = (&graph::Object<'a>, Option<&'a str>)> {
        let materials = self.materials.objects.iter().filter(|object| object.node.is("CATMatReference"));
        materials.map(|material| {
            (material, material.held.first().and_then(|&(_, domain)| associated(self.materials.objects[domain].node)))
        })
    }
}

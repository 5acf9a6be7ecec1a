//! Materials and images as XML, and the images' own members.

use super::design::{Image, Material, Setting};
use super::vocabulary::{IMAGES, catalogued, ends, field, relation, urn};
use super::write_additions::MATERIAL;
use crate::xml::{Element, element};

pub(super) fn rendering_file(material: &Material) -> String {
    format!("Material_{}_Rendering.3DRep", material.id)
}

pub(super) fn material((number, material): (usize, &Material)) -> [Element; 3] {
    let [domain, instance] = [0, 1].map(|i| (1000 + 2 * number + i).to_string());
    let ([domain_name, instance_name], images) = (material.domain_names(), material.images());
    let reference = catalogued("CATMatReference", &material.id, material.name.as_ref());
    [
        MATERIAL.customized(reference, material.customization.as_ref()),
        catalogued("MaterialDomain", &domain, domain_name.as_ref())
            .with("format", "TECHREP")
            .with("version", "1.0")
            .with("associatedFile", &format!("urn:3DXML:{}", rendering_file(material)))
            .holding(images.map(|id| relation("Reference", "CATMaterialReferenceToTextureLink", &[urn(IMAGES, id)])))
            .holding([field("V_MatDomain", "Rendering")]),
        catalogued("MaterialDomainInstance", &instance, instance_name.as_ref()).holding(ends(&material.id, &domain)),
    ]
}

pub(super) fn rendering(material: &Material) -> Element {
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

pub(super) fn image(image: &Image) -> Element {
    let file_name = image.file_name.as_ref().unwrap_or(&image.file);
    catalogued("CATRepresentationImage", &image.id, image.name.as_ref())
        .with("format", image.format())
        .with("associatedFile", &format!("urn:3DXML:{}", image.file))
        .holding([field("V_PrimaryMimeType", image.format()), field("V_PrimaryFileName", file_name)])
}

impl Image {
    pub fn format(&self) -> &'static str {
        if self.is_png { "png" } else { "bmp" }
    }

    pub fn bytes(&self) -> Vec<u8> {
        if self.is_png { png() } else { bitmap() }
    }
}

impl Material {
    /// The names of its domain and of that domain's instance.
    pub fn domain_names(&self) -> [Option<String>; 2] {
        ["_Rendering", ".1"].map(|suffix| self.name.as_ref().map(|name| format!("{name}{suffix}")))
    }

    /// The ids of the images that it uses.
    pub fn images(&self) -> impl Iterator<Item = &String> {
        self.attributes.values().filter_map(|setting| if let Setting::Image(id) = setting { Some(id) } else { None })
    }
}

/// A chequer of two by two grey pixels.
fn png() -> Vec<u8> {
    let chunk = |kind: &[u8], data: &[u8]| {
        let content = [kind, data].concat();
        [&(data.len() as u32).to_be_bytes()[..], &content, &crc32fast::hash(&content).to_be_bytes()].concat()
    };
    let pixels = miniz_oxide::deflate::compress_to_vec_zlib(&[0, 40, 200, 0, 200, 40], 0);
    let header = chunk(b"IHDR", &[0, 0, 0, 2, 0, 0, 0, 2, 8, 0, 0, 0, 0]);
    [b"\x89PNG\r\n\x1a\n".to_vec(), header, chunk(b"IDAT", &pixels), chunk(b"IEND", &[])].concat()
}

/// A chequer of two by two pixels, at 24 bits each.
fn bitmap() -> Vec<u8> {
    let header = [70_u32, 0, 54, 40, 2, 2, 1 | 24 << 16, 0, 16, 2835, 2835, 0, 0].map(u32::to_le_bytes).concat();
    [b"BM", &header[..], &[40, 40, 40, 200, 200, 200, 0, 0, 200, 200, 200, 40, 40, 40, 0, 0]].concat()
}

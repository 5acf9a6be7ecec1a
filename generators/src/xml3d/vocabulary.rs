//! The names and the small elements that the documents of an archive share.

use crate::xml::{Element, element};

pub(super) const NAMESPACE: &str = "http://www.3ds.com/xsd/3DXML";
pub(super) const MATERIALS: &str = "CATMaterialRef.3dxml";
pub(super) const IMAGES: &str = "CATRepImage.3dxml";
pub(super) const SCHEMA: &str = "Workshop.xsd";
pub(super) const INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";

pub(super) fn root(name: &str) -> Element {
    element(name).with("xmlns", NAMESPACE).with("xmlns:xsi", INSTANCE)
}

pub(super) fn typed(name: &str) -> Element {
    element(name).with("xsi:type", &format!("{name}Type"))
}

pub(super) fn urn(member: &str, id: &str) -> String {
    format!("urn:3DXML:{member}#{id}")
}

pub(super) fn field(name: &str, text: &str) -> Element {
    element(name).with_text(text)
}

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

pub(super) fn object(name: &str, id: &str, label: Option<&String>) -> Element {
    typed(name).with("id", id).with_some("name", label)
}

/// An object of the material library, each of which the guide gives an external id.
pub(super) fn catalogued(name: &str, id: &str, label: Option<&String>) -> Element {
    object(name, id, label).holding([field("PLM_ExternalID", &format!("{name}.{id}"))])
}

pub(super) fn ends(owner: &str, target: &str) -> [Element; 2] {
    [field("IsAggregatedBy", owner), field("IsInstanceOf", target)]
}

pub(super) fn relation(semantics: &str, role: &str, links: &[String]) -> Element {
    let ids = element("Ids").holding(links.iter().map(|link| field("id", link)));
    element("PLMRelation").holding([field("C_Semantics", semantics), field("C_Role", role), ids])
}

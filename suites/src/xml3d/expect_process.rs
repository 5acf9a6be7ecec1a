//! The values of the area `process`.

use cutcert_generators::xml3d::design::{Addition, Model, Reference};
use serde_json::{Map, Value, json};

use super::scene::{Scene, named};

pub(super) const TYPING: &str = "PLMDELResTypingExtensionType";

fn fields(addition: &Addition) -> Value {
    addition.fields.iter().map(|(name, text)| (name.clone(), json!(text))).collect::<Map<_, _>>().into()
}

fn extension(reference: &Reference, kind: &str) -> Option<Value> {
    reference.extensions.iter().find(|addition| addition.kind == kind).map(fields)
}

pub(super) fn processes(scene: &Scene<'_>) -> Value {
    let tree = &scene.model.processes;
    tree.occurrences().into_iter().map(|(path, reference)| named(tree, &path, reference)).collect()
}

pub(super) fn resources(scene: &Scene<'_>) -> Value {
    let rows = scene.occurrences.iter().filter_map(|occurrence| {
        let typing = extension(occurrence.reference, TYPING)?;
        let mut row = named(&scene.model.products, &occurrence.path, occurrence.reference);
        row["type"] = typing["V_MainType"].clone();
        Some(row)
    });
    rows.collect()
}

pub(super) fn manikins(scene: &Scene<'_>) -> Value {
    let rows = scene.occurrences.iter().filter_map(|occurrence| {
        let manikin = extension(occurrence.reference, "PLMResourceManikinRefExtensionType")?;
        let [weight, stature] = ["V_Weight", "V_Stature"].map(|name| manikin[name].as_str()?.parse::<f64>().ok());
        Some(json!({
            "path": occurrence.ids, "population": manikin["V_Population"], "gender": manikin["V_Gender"],
            "weight": weight, "stature": stature,
        }))
    });
    rows.collect()
}

pub(super) fn links(scene: &Scene<'_>) -> Value {
    let Model { products, processes, process_links, resource_links, .. } = scene.model;
    let kinds = [("process", process_links, processes, products), ("resource", resource_links, products, processes)];
    let mut rows = Vec::new();
    for (kind, links, from, to) in kinds {
        for link in links {
            rows.push(json!({"kind": kind, "source": from.ids(&link.source), "target": to.ids(&link.target)}));
        }
    }
    rows.into()
}

pub(super) fn process_attributes(scene: &Scene<'_>) -> Value {
    let tree = &scene.model.processes;
    let references =
        tree.references.iter().map(|it| json!({"id": it.id, "time": it.time, "attributes": it.attributes}));
    references.chain(tree.instances.iter().map(|it| json!({"id": it.id, "attributes": it.attributes}))).collect()
}

/// An object that third parties can add to.
struct Holder<'a> {
    element: &'static str,
    id: &'a str,
    extensions: &'a [Addition],
    customization: Option<&'a Addition>,
}

impl<'a> Holder<'a> {
    fn new(element: &'static str, id: &'a str, extensions: &'a [Addition], custom: &'a Option<Addition>) -> Self {
        Self { element, id, extensions, customization: custom.as_ref() }
    }

    fn row(&self, added: &Addition) -> Value {
        json!({"on": self.element, "id": self.id, "type": added.kind, "fields": fields(added)})
    }
}

fn holders(model: &Model) -> Vec<Holder<'_>> {
    let (products, mut all) = (&model.products, Vec::new());
    for (element, tree) in [("Reference3D", products), ("DELFmiFunctionReference", &model.processes)] {
        all.extend(tree.references.iter().map(|it| Holder::new(element, &it.id, &it.extensions, &it.customization)));
    }
    all.extend(
        products.instances.iter().map(|it| Holder::new("Instance3D", &it.id, &it.extensions, &it.customization)),
    );
    let shapes = model.representations.iter();
    all.extend(shapes.map(|it| Holder::new("ReferenceRep", &it.id, &it.extensions, &it.customization)));
    all.extend(model.materials.iter().map(|it| Holder::new("CATMatReference", &it.id, &[], &it.customization)));
    all
}

pub(super) fn extensions(scene: &Scene<'_>) -> Value {
    holders(scene.model).iter().flat_map(|holder| holder.extensions.iter().map(|added| holder.row(added))).collect()
}

pub(super) fn customizations(scene: &Scene<'_>) -> Value {
    holders(scene.model).iter().filter_map(|holder| Some(holder.row(holder.customization?))).collect()
}

//! The processes, resources and additions of a jumble.

use std::collections::BTreeMap;

use super::names::name;
use crate::random::Random;
use crate::xml3d::builder::Builder;
use crate::xml3d::design::{Addition, Instance, Link, Model, Reference, Tree};
use crate::xml3d::process::{addition, typing};

const TEXTS: [&str; 8] = ["", "0", "007", "true", "two\nlines", "a\tb  c", "x < y & z", "E\u{301}"];

pub(super) fn add(builder: &mut Builder<'_>, first: usize, random: &mut Random) {
    if builder.model.processes.references.is_empty() {
        return;
    }
    let Model { products, processes, .. } = &mut *builder.model;
    let first_step = processes.references.len();
    add_steps(processes, random);
    for reference in products.references[first..].iter_mut().chain(&mut processes.references[first_step..]) {
        reference.extensions = extensions(random);
        reference.customization = random.coin().then(|| with_some_fields("TrackedItem", random));
    }
    for declaring in [&mut products.references[first], &mut processes.references[first_step]] {
        declaring.customization = Some(addition("TrackedItem", &fields(random)));
    }
    for instance in products.instances.iter_mut().filter(|instance| instance.reference >= first) {
        instance.extensions = extensions(random);
    }
    for reference in &mut products.references[first..] {
        let place = random.whole(0, reference.extensions.len());
        reference.extensions.splice(place..place, random.coin().then(|| typing(random.pick(&["1", "2", "Worker"]))));
    }
    products.references[0].extensions.extend(random.coin().then(|| typing("1")));
    add_links(builder.model, first, random);
}

fn fields(random: &mut Random) -> [(&'static str, &'static str); 5] {
    // They have the names of the guide's own elements, and none of their meaning.
    ["RelativeMatrix", "IsInstanceOf", "V_MainType", "name", "V_EstimatedTime"].map(|name| (name, random.pick(&TEXTS)))
}

fn with_some_fields(kind: &str, random: &mut Random) -> Addition {
    let fields = fields(random);
    addition(kind, &fields[random.whole(0, fields.len())..])
}

fn extensions(random: &mut Random) -> Vec<Addition> {
    let kinds = ["AuditExtensionType", "AuditTrailExtensionType"];
    (0..random.pick(&[0, 0, 1, 2])).map(|_| with_some_fields(random.pick(&kinds), random)).collect()
}

/// Steps of which some are used several times, and the last is not used.
fn add_steps(tree: &mut Tree, random: &mut Random) {
    let attributes = |random: &mut Random| -> BTreeMap<String, String> {
        let texts = [&TEXTS[..], &[" a "]].concat();
        let all = ["V_ProcessType", "V_description", "V_Description", "name"].map(|name| (name, random.pick(&texts)));
        all.into_iter().filter(|_| random.coin()).map(|(name, text)| (name.to_owned(), text.to_owned())).collect()
    };
    let mut parents = vec![0];
    for uses in [2, 2, 1, 2, 0] {
        let reference = tree.references.len();
        tree.references.push(Reference {
            id: (3000 + reference).to_string(),
            name: Some(name(random).unwrap_or_default()),
            time: random.pick(&[None, Some(0.0), Some(0.25), Some(86_400.5), Some(4_320_000.0)]),
            attributes: attributes(random),
            ..Reference::default()
        });
        for _ in 0..uses {
            tree.instances.push(Instance {
                id: (4000 + tree.instances.len()).to_string(),
                name: Some(name(random).unwrap_or_default()),
                parent: random.pick(&parents),
                reference,
                attributes: attributes(random),
                ..Instance::default()
            });
        }
        parents.retain(|&parent| parent != 0);
        parents.push(reference);
    }
}

/// Each step and product that is linked at all is linked in several of its occurrences, whose paths end alike.
fn add_links(model: &mut Model, first: usize, random: &mut Random) {
    let paths_to = |tree: &Tree, instance: usize| -> Vec<Vec<usize>> {
        let paths = tree.occurrences().into_iter().map(|(path, _)| path);
        paths.filter(|path| path.last() == Some(&instance)).take(2).collect()
    };
    let Model { products, processes, process_links, resource_links, .. } = model;
    for (position, instance) in products.instances.iter().enumerate().filter(|(_, it)| it.reference >= first) {
        let is_resource =
            products.references[instance.reference].extensions.iter().any(|it| it.kind == typing("").kind);
        let steps = paths_to(processes, random.whole(0, processes.instances.len() - 1));
        for product in paths_to(products, position) {
            for step in steps.iter().filter(|_| random.coin()).cloned() {
                if is_resource {
                    resource_links.push(Link { source: product.clone(), target: step });
                } else {
                    process_links.push(Link { source: step, target: product.clone() });
                }
            }
        }
    }
}

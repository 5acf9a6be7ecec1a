//! A sub-assembly in which every choice is left to chance, and values come from so few that they often coincide.
//!
//! A case about one thing cannot show a reader that lets one body's state reach the next, or keys a table by something
//! that need not be unique. A few jumbles hold most such meetings, without anyone having thought of them.

mod looks;
mod names;
mod plan;
mod shapes;

use super::brief::placement;
use super::builder::Builder;
use super::design::{Model, Representation};
use crate::random::Random;
use names::name;

/// Members whose names are alike, or look like another kind of file.
const MEMBERS: [&str; 7] = [
    "Écrou.3DRep",
    "Vis e\u{301}.3DRep",
    "pin.3DRep",
    "Parts/pin.3DRep",
    "pin.3DRep.1.3DRep",
    "0.3DRep",
    "a&b's.3DRep",
];

const DOCUMENTS: [Option<&str>; 3] = [None, Some("Drive.3dxml"), Some("Parts/Drive.3dxml")];

pub(super) fn add(builder: &mut Builder<'_>) {
    let random = &mut builder.brief.random("jumble");
    let first = builder.model.products.references.len();
    add_assemblies(builder, random);
    looks::add_library(builder.model, random);
    add_representations(builder, first, random);
    number_each_document_alike(builder, random);
    looks::add_view(builder.model, first, random);
    plan::add(builder, first, random);
}

/// Three assemblies and four parts, of which any may be in any document. So links lead back into the root's, too.
fn add_assemblies(builder: &mut Builder<'_>, random: &mut Random) {
    let (assemblies, parts) = (3, 4);
    let places = [(); 4].map(|()| placement(random));
    let mut holders = vec![0];
    for number in 0..assemblies + parts {
        let reference = builder.reference("");
        let added = &mut builder.model.products.references[reference];
        (added.name, added.document) = (name(random), random.pick(&DOCUMENTS).map(str::to_owned));
        for _ in 0..if number == 0 { 2 } else { random.whole(1, 2) } {
            let instance = builder.instance_at(random.pick(&holders), reference, "", random.pick(&places));
            builder.model.products.instances[instance].name = name(random);
        }
        holders.extend((number < assemblies).then_some(reference));
        // The root has a part of its own already.
        holders.retain(|&holder| holder != 0);
    }
}

/// A reference may use a representation twice, or another's; and a representation may name another's member, or a copy of it.
fn add_representations(builder: &mut Builder<'_>, first: usize, random: &mut Random) {
    let (mut members, mut made) = (MEMBERS.to_vec(), Vec::<(Option<String>, usize)>::new());
    random.shuffle(&mut members);
    for reference in first..builder.model.products.references.len() {
        let document = builder.model.products.references[reference].document.clone();
        for _ in 0..random.pick(&[0, 1, 1, 2, 2]) {
            let earlier = (!made.is_empty() && (members.is_empty() || random.coin())).then(|| random.pick(&made));
            let shape = match earlier {
                Some((home, position)) if home == document && random.coin() => {
                    builder.attach(reference, position);
                    continue;
                }
                Some((_, position)) => {
                    let twin = builder.model.representations[position].clone();
                    Representation {
                        file: members.pop_if(|_| random.coin()).map_or(twin.file.clone(), str::to_owned),
                        ..twin
                    }
                }
                None => Representation {
                    file: members.pop().expect("one is left").to_owned(),
                    bags: Some(random.whole(0, 2)),
                    bodies: shapes::bodies(builder.model, random),
                    ..Representation::default()
                },
            };
            let position = builder.add(Representation { name: name(random), instance_name: name(random), ..shape });
            builder.attach(reference, position);
            made.push((document.clone(), position));
        }
    }
}

/// Ids are unique only within a document, so the others get the first ids of the root's.
fn number_each_document_alike(builder: &mut Builder<'_>, random: &mut Random) {
    let Model { products, representations, .. } = &mut *builder.model;
    for document in DOCUMENTS.into_iter().flatten() {
        let is_here: Vec<bool> =
            products.references.iter().map(|it| it.document.as_deref() == Some(document)).collect();
        let (mut ids, mut shapes): (Vec<&mut String>, Vec<usize>) = Default::default();
        for reference in products.references.iter_mut().filter(|it| it.document.as_deref() == Some(document)) {
            ids.push(&mut reference.id);
            for (id, position) in &mut reference.representations {
                ids.push(id);
                shapes.push(*position);
            }
        }
        let used = representations.iter_mut().enumerate().filter(|(position, _)| shapes.contains(position));
        ids.extend(used.map(|(_, shape)| &mut shape.id));
        ids.extend(products.instances.iter_mut().filter(|it| is_here[it.parent]).map(|it| &mut it.id));
        random.shuffle(&mut ids);
        ids.into_iter().enumerate().for_each(|(count, id)| *id = builder.brief.id(count));
    }
}

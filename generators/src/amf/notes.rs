//! Metadata for a design.

use super::design::{Design, Material, Note};
use crate::random::Random;

pub(super) fn note(kind: &str, text: &str) -> Note {
    Note { kind: kind.to_owned(), text: text.to_owned() }
}

fn name(random: &mut Random) -> Note {
    note("name", &format!("{} {}", random.pick(&["Ручка", "Gehäuse", "Bracket", "齿轮"]), random.whole(100, 999)))
}

/// Gives everything that may have metadata some.
pub(super) fn annotate(design: &mut Design, random: &mut Random) {
    let mut notes = |more: &[(&str, &str)]| {
        let usual = [name(random), note("description", "wall < 2 mm & <vertex> count checked")];
        usual.into_iter().chain(more.iter().map(|(kind, text)| note(kind, text))).collect()
    };
    design.metadata = notes(&[
        ("author", "Zoë"),
        ("author", "Иван"),
        ("company", "Example Works"),
        ("producer", "ExampleCAD 2"),
        ("revision", "1.30"),
        ("url", "urn:example:part"),
    ]);
    for object in &mut design.objects {
        object.metadata = notes(&[("tolerance", "0.05")]);
        for vertex in [0, 2, object.vertices.len() - 1] {
            object.vertices[vertex].metadata = notes(&[]);
        }
        object.volumes.iter_mut().for_each(|volume| volume.metadata = notes(&[]));
    }
    for material in &mut design.materials {
        material.metadata = notes(&[("elasticmodulus", "2.3e9"), ("poissonratio", "0.35")]);
    }
}

pub(super) fn add_awkward(design: &mut Design, random: &mut Random) {
    let awkward = [
        ("description", ""),
        ("Name", "\n  As in figure 3\n"),
        ("author", "A. Smith"),
        ("author", "A. Smith"),
        ("description", "First line\nsecond  line,\tindented\n\nfourth line"),
        ("description", "Write &amp; for &, and &#60; or &lt; for the other"),
        ("description", "a[b[0]]> \"c\" 'd' \\n C:\\new %s %41 {0} <!-- kept --> <b>bold</b>"),
        ("description", "<R&amp;D> stays &#60;as it is&gt;"),
        ("company", "𠮷野 Works 🔧 e\u{301}\u{a0}€"),
        ("url", "https://example.com/part?id=7&copy=2#top"),
        ("revision", "007"),
        ("revision", "0"),
        ("revision", "null"),
    ];
    design.metadata.splice(0..0, awkward.map(|(kind, text)| note(kind, text)));
    design.metadata.push(name(random));
    if design.materials.is_empty() {
        design.materials.push(Material { id: 500, metadata: vec![note("name", "Not used")], ..Material::default() });
    }
    design.objects[0].metadata.extend([note("tolerance", "5.0E-2"), name(random)]);
}

//! The metadata that a design calls for.

use cutcert_generators::amf::design::{Design, Note};
use serde_json::{Value, json};

use crate::patterns::any_of;

/// Either of two spellings, where they differ.
fn either(written: &str, tidied: &str) -> Value {
    if written == tidied { json!(written) } else { any_of([json!(written), json!(tidied)]) }
}

fn row(of: &str, id: Option<usize>, index: Option<usize>, Note { kind, text }: &Note) -> Value {
    let text = if text.is_empty() { any_of([json!(""), Value::Null]) } else { either(text, text.trim_ascii()) };
    json!({"of": of, "id": id, "index": index, "type": either(kind, &kind.to_lowercase()), "text": text})
}

pub(super) fn rows(design: &Design) -> Value {
    let mut rows = Vec::new();
    let mut add = |of: &str, id, index, notes: &[Note]| rows.extend(notes.iter().map(|note| row(of, id, index, note)));
    add("amf", None, None, &design.metadata);
    for object in &design.objects {
        add("object", Some(object.id), None, &object.metadata);
        for (index, vertex) in object.vertices.iter().enumerate() {
            add("vertex", Some(object.id), Some(index), &vertex.metadata);
        }
        for (index, volume) in object.volumes.iter().enumerate() {
            add("volume", Some(object.id), Some(index), &volume.metadata);
        }
    }
    for material in &design.materials {
        add("material", Some(material.id), None, &material.metadata);
    }
    for constellation in &design.constellations {
        add("constellation", Some(constellation.id), None, &constellation.metadata);
    }
    rows.into()
}

//! Metadata.

use serde_json::{Value, json};

use super::reader::{Reader, text};

impl Reader<'_> {
    fn garbled(&self, text: String) -> String {
        match () {
            () if self.has("tidies-metadata") => text.trim().to_owned(),
            () if self.has("unescapes-twice") => text.replace("&amp;", "&"),
            () if self.has("collapses-blanks") => text.split_ascii_whitespace().collect::<Vec<_>>().join(" "),
            () if self.has("16-bit-characters") => text.chars().filter(|&character| character <= '\u{ffff}').collect(),
            () => text,
        }
    }

    pub fn metadata(&self) -> Vec<Value> {
        let mut rows: Vec<Value> = Vec::new();
        for note in self.root.descendants().filter(|node| node.tag_name().name() == "metadata") {
            let Some(parent) = note.parent_element() else { continue };
            let (of, kind) = (parent.tag_name().name(), note.attribute("type").unwrap_or(""));
            let index = matches!(of, "vertex" | "volume")
                .then(|| parent.prev_siblings().filter(|sibling| sibling.tag_name() == parent.tag_name()).count() - 1);
            let id = parent.ancestors().find_map(|ancestor| self.id(ancestor, "id"));
            let kind = if self.has("tidies-metadata") { kind.to_lowercase() } else { kind.to_owned() };
            let row = json!({"of": of, "id": id, "index": index, "type": kind, "text": self.garbled(text(note))});
            rows.pop_if(|last| {
                self.has("metadata-by-type") && last["type"] == row["type"]
                    || self.has("metadata-as-a-set") && *last == row
            });
            let is_dropped = of == "vertex" && self.has("no-vertex-metadata")
                || (of == "constellation" || kind.contains('.')) && self.has("official-metadata-only")
                || self.has("no-empty-metadata") && row["text"] == ""
                || self.has("no-late-metadata") && note.prev_siblings().any(|sibling| sibling.has_tag_name("object"));
            let copies = || self.solids.borrow().iter().filter(|solid| solid.object == parent).count();
            let times = if of == "object" && self.has("metadata-for-each-copy") { copies() } else { 1 };
            rows.extend(vec![row; if is_dropped { 0 } else { times }]);
        }
        rows
    }
}

//! Which elements belong to a document's own namespace, which is that of its root.

use crate::xml::Attribute;

#[derive(Default)]
pub(super) struct Namespaces {
    /// The declarations in force: the depth of the element that made each, its prefix and its name.
    bound: Vec<(usize, String, String)>,
    of_root: String,
}

/// More declarations than this are not looked through, so that a hostile file stays linear.
const MOST: usize = 256;

impl Namespaces {
    /// The local name of an element that starts at `depth`; `None` if it is in another namespace than the root.
    pub fn enter<'a>(&mut self, name: &'a str, attributes: &[Attribute<'_>], depth: usize) -> Option<&'a str> {
        while self.bound.pop_if(|(declared_at, ..)| *declared_at >= depth).is_some() {}
        for attribute in attributes {
            let prefix = if attribute.name == "xmlns" { Some("") } else { attribute.name.strip_prefix("xmlns:") };
            self.bound.extend(prefix.map(|prefix| (depth, prefix.to_owned(), attribute.value.to_string())));
        }
        let (prefix, local) = name.rsplit_once(':').unwrap_or(("", name));
        let found = self.bound.iter().rev().take(MOST).find(|(_, declared, _)| declared == prefix);
        let namespace = found.map_or("", |(.., name)| name);
        if depth == 0 {
            namespace.clone_into(&mut self.of_root);
        }
        // An element in no namespace is not some third party's, and must not be dropped in silence.
        (namespace.is_empty() || namespace == self.of_root).then_some(local)
    }
}

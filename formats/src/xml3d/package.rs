//! The documents of an archive, once they are read.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::link;
use super::outline::Outline;
use crate::grammar::{Node, Tree};

pub(super) struct Model {
    pub name: String,
    pub tree: Tree,
    pub outline: Outline,
}

#[derive(Default)]
pub(super) struct Package {
    /// The root document first, if there are any.
    pub models: Vec<Model>,
    pub model_numbers: HashMap<String, usize>,
    pub meshes: BTreeMap<String, Tree>,
    pub renderings: BTreeMap<String, Tree>,
    /// The schemas of customizations; `None` for one that is not well-formed.
    pub schemas: BTreeMap<String, Option<Outline>>,
    /// What each member is that may conform, but cannot be read.
    pub opaque: HashMap<String, String>,
    /// Names a document of an earlier schema.
    pub other_schema: Option<String>,
    pub members: HashMap<String, usize>,
    /// The unpacked size of each entry of the archive.
    pub sizes: Vec<u64>,
    /// Each member that was needed, with the label of the grammar that it was needed for.
    pub opened: HashSet<(String, &'static str)>,
    pub opened_names: HashSet<String>,
}

/// The member that an object's `associatedFile` names.
pub(super) fn associated(node: Node<'_>) -> Option<&str> {
    link::member(node.text("associatedFile")?)
}

impl Package {
    pub fn has_member(&self, name: &str) -> bool {
        self.members.contains_key(name)
    }

    pub fn has_opened(&self, name: &str) -> bool {
        self.opened_names.contains(name)
    }

    pub fn model_number(&self, name: &str) -> Option<usize> {
        self.model_numbers.get(name).copied()
    }

    /// Whether a member was needed as a model but could not be read, which a finding or a note explains.
    pub fn is_lost(&self, name: &str) -> bool {
        self.model_number(name).is_none() && self.opened.contains(&(name.to_owned(), "model"))
    }

    /// Everything in the containers of one name, with the number of its document.
    pub fn objects(&self, container: &'static str) -> impl Iterator<Item = (usize, Node<'_>)> {
        self.models.iter().enumerate().flat_map(move |(number, model)| {
            model.tree.root().all(container).flat_map(Node::children).map(move |node| (number, node))
        })
    }
}

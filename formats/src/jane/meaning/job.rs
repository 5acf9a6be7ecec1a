//! The work of showing one area.

use serde_json::Value;

use crate::error::Error;
use crate::grammar::Node;
use crate::jane::project::{Part, Project};
use crate::options::Options;
use crate::request::{Request, select};
use crate::shown::Shown;

/// What an area works from, and what it builds up.
pub(super) struct Job<'a> {
    pub project: &'a Project,
    pub request: &'a Request,
    pub options: &'a Options,
    pub shown: Shown,
}

impl<'a> Job<'a> {
    /// The children of a part's root; none if the archive lacks the part.
    pub fn top(&self, part: Part, name: &'static str) -> impl Iterator<Item = (&'a str, Node<'a>)> + Clone + use<'a> {
        self.project.root(part).into_iter().flat_map(move |root| root.by_id(name))
    }

    pub fn select_size(&mut self, part: Part, name: &'static str) -> Result<Node<'a>, Error> {
        select("size", "size", self.request.size.as_deref(), self.top(part, name), &mut self.shown.notes)
    }

    pub fn select_item(
        &mut self,
        what: &str,
        candidates: impl Iterator<Item = (&'a str, Node<'a>)>,
    ) -> Result<Node<'a>, Error> {
        select(what, "item", self.request.item.as_deref(), candidates, &mut self.shown.notes)
    }

    pub fn set(&mut self, name: &str, value: Value) {
        self.shown.observation.set(name, value);
    }
}

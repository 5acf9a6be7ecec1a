//! A project together with a request.

use cutcert_formats::Request;

use super::design::Project;
use super::traits::Area;

/// A project, and what a product is asked to make of it.
#[derive(Clone, Debug)]
pub struct Scene {
    pub area: Area,
    pub project: Project,
    pub request: Request,
}

impl Scene {
    /// The ids of the sizes, and the position of the one that is asked for.
    pub(super) fn sizes(&self) -> (Vec<String>, usize) {
        let ids: Vec<String> =
            self.project.flat.iter().flat_map(|flat| &flat.sizes).map(|size| size.id.clone()).collect();
        let target = ids.iter().position(|id| Some(id) == self.request.size.as_ref()).unwrap_or(0);
        (ids, target)
    }
}

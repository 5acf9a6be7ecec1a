//! The paths through a design, and whether they all lead somewhere.

use super::design::{Body, Model, Reference, Tree};

impl Tree {
    /// Every occurrence as its path and its reference, the root first.
    pub fn occurrences(&self) -> Vec<(Vec<usize>, &Reference)> {
        let mut held = vec![Vec::new(); self.references.len()];
        for (position, instance) in self.instances.iter().enumerate() {
            held[instance.parent].push((position, instance.reference));
        }
        let mut all: Vec<(Vec<usize>, usize)> = self.references.iter().take(1).map(|_| (Vec::new(), 0)).collect();
        let mut next = 0;
        while let Some((path, parent)) = all.get(next).cloned() {
            all.extend(
                held[parent].iter().map(|&(position, reference)| ([&path[..], &[position]].concat(), reference)),
            );
            next += 1;
        }
        all.into_iter().map(|(path, reference)| (path, &self.references[reference])).collect()
    }

    pub fn ids(&self, path: &[usize]) -> Vec<&str> {
        path.iter().map(|&step| &*self.instances[step].id).collect()
    }

    /// Parents come before their children in `references`, which rules out a cycle.
    fn is_whole(&self) -> bool {
        self.instances
            .iter()
            .all(|instance| instance.parent < instance.reference && instance.reference < self.references.len())
    }

    fn has_path(&self, from: usize, path: &[usize]) -> bool {
        let step = |at: usize, &step: &usize| {
            self.instances.get(step).filter(|instance| instance.parent == at).map(|instance| instance.reference)
        };
        from < self.references.len() && path.iter().try_fold(from, step).is_some()
    }
}

impl Model {
    /// Whether every position and index in it leads somewhere.
    pub fn is_whole(&self) -> bool {
        let (products, processes) = (&self.products, &self.processes);
        let mut uses = products.references.iter().flat_map(|reference| &reference.representations);
        let is_indexed = |body: &Body| {
            let faces =
                body.face_sets.iter().flat_map(|set| &set.1).chain(body.details.iter().flat_map(|detail| &detail.1));
            let mut indices = faces
                .flat_map(|face| face.triangles.iter().flatten().chain(face.strips.iter().chain(&face.fans).flatten()));
            indices.all(|&index| index < body.positions.len())
        };
        !products.references.is_empty()
            && products.is_whole()
            && processes.is_whole()
            && uses.all(|(_, position)| *position < self.representations.len())
            && self.representations.iter().flat_map(|representation| &representation.bodies).all(is_indexed)
            && self.overrides.iter().all(|property| products.has_path(0, &property.path))
            && self.connections.iter().all(|connection| products.has_path(connection.context, &connection.path))
            && self
                .process_links
                .iter()
                .all(|link| processes.has_path(0, &link.source) && products.has_path(0, &link.target))
            && self
                .resource_links
                .iter()
                .all(|link| products.has_path(0, &link.source) && processes.has_path(0, &link.target))
    }
}

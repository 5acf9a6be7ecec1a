//! References and instances: the same graph serves products, processes and materials.

use std::collections::{BTreeSet, HashMap};

use cutcert_geometry::Transform3;

use super::package::Package;
use super::{link, numbers};
use crate::checker::Checker;
use crate::error::Error;
use crate::grammar::Node;
use crate::limit::Limit;
use crate::limits::Limits;
use crate::text::quote;
use crate::xml;

rules! {
    DUPLICATE: Error, Reject, "3dxml.graph.duplicate-id", "2.1.2", "No two objects of one container have the same id.";
    CYCLE: Error, Reject, "3dxml.graph.cycle", "1.2.1 and 9.1", "No reference holds an instance of itself, directly or through others.";
    ELSEWHERE: Error, Survive, "3dxml.graph.representation-elsewhere", "3.2",
        "An `InstanceRep` and its `ReferenceRep` are in the same document.";
    PATH: Error, Reject, "3dxml.graph.path", "1.2.4",
        "An instance path starts at the root, and each of its instances belongs to the reference of the one before.";
}

/// The names in one kind of container.
pub(super) struct Vocabulary {
    container: &'static str,
    /// What can hold instances, and can be the root.
    reference: &'static str,
    /// Each kind of instance, and what it is an instance of.
    instances: &'static [(&'static str, &'static str)],
}

pub(super) static PRODUCTS: Vocabulary = Vocabulary {
    container: "ProductStructure",
    reference: "Reference3D",
    instances: &[("Instance3D", "Reference3D"), ("InstanceRep", "ReferenceRep")],
};
pub(super) static PROCESSES: Vocabulary = Vocabulary {
    container: "PROCESS",
    reference: "DELFmiFunctionReference",
    instances: &[("DELFmiFunctionInstance", "DELFmiFunctionReference")],
};
pub(super) static MATERIALS: Vocabulary = Vocabulary {
    container: "CATMaterialRef",
    reference: "CATMatReference",
    instances: &[("MaterialDomainInstance", "MaterialDomain")],
};
pub(super) static IMAGES: Vocabulary =
    Vocabulary { container: "CATRepImage", reference: "CATRepresentationImage", instances: &[] };

pub(super) struct Object<'a> {
    pub document: usize,
    pub node: Node<'a>,
    pub id: &'a str,
    /// Of an instance: the reference that holds it, and the one that it stands for.
    ends: Option<(usize, usize)>,
    pub matrix: Transform3,
    /// Of a reference: its instances, each with what it stands for.
    pub held: Vec<(usize, usize)>,
}

pub(super) struct Graph<'a> {
    package: &'a Package,
    vocabulary: &'static Vocabulary,
    pub objects: Vec<Object<'a>>,
    numbers: HashMap<(usize, &'a str), usize>,
    root: Option<usize>,
    /// Of processes: the roots of further documents that no instance stands for.
    pub further_roots: BTreeSet<usize>,
    /// References, each before all that it holds.
    order: Vec<usize>,
    /// False once a finding explains why paths may lead nowhere.
    is_whole: bool,
}

/// A node of the unfolded tree.
#[derive(Clone, Copy)]
pub(super) struct Occurrence {
    /// The occurrence above it and the instance that leads from there; none for the root.
    pub step: Option<(usize, usize)>,
    pub reference: usize,
}

/// An `id` may stand among blanks.
pub(super) fn id_of(node: Node<'_>) -> Option<&str> {
    node.id().map(xml::trim)
}

/// Reports the objects of a container whose id was taken before.
pub(super) fn require_unique<'a>(objects: impl Iterator<Item = (usize, Node<'a>)>, checker: &mut Checker) -> bool {
    let (mut seen, mut is_unique) = (HashMap::new(), true);
    for (document, node) in objects {
        if let Some((id, first)) = id_of(node).and_then(|id| Some((id, seen.insert((document, id), node.name())?))) {
            checker.report(&DUPLICATE, node, format!("the id {} is already that of a `{first}`", quote(id)));
            is_unique = false;
        }
    }
    is_unique
}

impl<'a> Graph<'a> {
    pub fn read(package: &'a Package, vocabulary: &'static Vocabulary, checker: &mut Checker) -> Self {
        let is_whole = require_unique(package.objects(vocabulary.container), checker)
            && package.models.iter().all(|model| model.tree.root().is_sound());
        let (objects, numbers, further_roots, order) = Default::default();
        let mut graph = Self { package, vocabulary, objects, numbers, root: None, further_roots, order, is_whole };
        for (document, node) in package.objects(vocabulary.container) {
            let Some(id) = id_of(node) else { continue };
            graph.numbers.entry((document, id)).or_insert(graph.objects.len());
            graph.objects.push(Object {
                document,
                node,
                id,
                ends: None,
                matrix: Transform3::IDENTITY,
                held: Vec::new(),
            });
        }
        for number in 0..graph.objects.len() {
            graph.connect(number, checker);
        }
        let containers = package.models.iter().enumerate();
        let containers = containers.filter_map(|(i, model)| Some((i, model.tree.root().child(vocabulary.container)?)));
        for (position, (document, container)) in containers.enumerate() {
            let Some(link) = container.text("root") else { continue };
            let root = graph.follow(document, container, link, Some(vocabulary.reference), checker);
            if position == 0 {
                graph.root = root;
                graph.is_whole &= root.is_some();
            }
            // The manifest names the root of the products, but nothing names that of the processes.
            graph.further_roots.extend(root.filter(|_| vocabulary.container == PROCESSES.container));
        }
        for (_, target) in graph.objects.iter().filter_map(|object| object.ends) {
            graph.further_roots.remove(&target);
        }
        graph.root = graph.further_roots.pop_first().or(graph.root);
        graph.sort(checker);
        graph
    }

    fn connect(&mut self, number: usize, checker: &mut Checker) {
        let Object { document, node, .. } = self.objects[number];
        let Some((_, target)) = self.vocabulary.instances.iter().find(|(name, _)| *name == node.name()) else { return };
        if let Some(matrix) = node.child("RelativeMatrix").and_then(|matrix| numbers::position(matrix, checker)) {
            self.objects[number].matrix = matrix;
        }
        let mut end = |name, kind| self.follow_text(document, node.child(name)?, Some(kind), checker);
        let (owner, target) = (end("IsAggregatedBy", self.vocabulary.reference), end("IsInstanceOf", target));
        let Some((owner, target)) = owner.zip(target) else {
            self.is_whole = false;
            return;
        };
        if node.is("InstanceRep") && self.objects[target].document != document {
            checker.report(&ELSEWHERE, node, "the `ReferenceRep` of this `InstanceRep` is in another document");
        }
        self.objects[number].ends = Some((owner, target));
        self.objects[owner].held.push((number, target));
    }

    /// Orders the references by a depth-first search that keeps its own stack, since a file chooses the depth.
    fn sort(&mut self, checker: &mut Checker) {
        let (mut seen, mut open) = (vec![false; self.objects.len()], vec![false; self.objects.len()]);
        for start in 0..self.objects.len() {
            let mut stack = if std::mem::replace(&mut seen[start], true) { continue } else { vec![(start, 0)] };
            while let Some((reference, next)) = stack.pop() {
                let held = self.objects[reference].held.get(next);
                open[reference] = held.is_some();
                let Some(&(instance, target)) = held else {
                    self.order.push(reference);
                    continue;
                };
                stack.push((reference, next + 1));
                if open[target] {
                    let (instance, target) = (&self.objects[instance], quote(self.objects[target].id));
                    let message =
                        format!("the instance {} puts the reference {target} inside itself", quote(instance.id));
                    checker.report(&CYCLE, instance.node, message);
                    self.is_whole = false;
                } else if !std::mem::replace(&mut seen[target], true) {
                    stack.push((target, 0));
                }
            }
        }
        self.order.reverse();
    }

    /// The object that a link in `document` names, which must be a `kind`. A fault is reported unless another explains it.
    pub fn follow(
        &self,
        document: usize,
        at: Node<'_>,
        written: &str,
        kind: Option<&str>,
        checker: &mut Checker,
    ) -> Option<usize> {
        let shown = || quote(xml::trim(written));
        let Some((member, id)) = link::object(written) else {
            checker.report(&link::SYNTAX, at, format!("{} is neither an id nor `urn:3DXML:member#id`", shown()));
            return None;
        };
        if let Some(member) = member.filter(|member| !self.package.has_member(member)) {
            checker.report(&link::MISSING_MEMBER, at, format!("the archive has no {}", quote(member)));
            return None;
        }
        let document = member.map_or(Some(document), |member| self.package.model_number(member));
        let Some(&number) = document.and_then(|document| self.numbers.get(&(document, id))) else {
            let is_explained = member.is_some_and(|member| self.package.is_lost(member))
                || document.is_some_and(|document| !self.package.models[document].tree.root().is_sound());
            if !is_explained {
                checker.report(
                    &link::DANGLING,
                    at,
                    format!("{} names nothing in `{}`", shown(), self.vocabulary.container),
                );
            }
            return None;
        };
        let found = self.objects[number].node.name();
        if let Some(kind) = kind.filter(|kind| *kind != found) {
            checker.report(&link::WRONG_KIND, at, format!("{} names a `{found}`, not a `{kind}`", shown()));
            return None;
        }
        Some(number)
    }

    pub fn follow_text(
        &self,
        document: usize,
        link: Node<'_>,
        kind: Option<&str>,
        checker: &mut Checker,
    ) -> Option<usize> {
        self.follow(document, link, link.inner_text()?, kind, checker)
    }

    /// The instances of a path, which starts at the root or at `context`. It may name that reference first.
    pub fn path(
        &self,
        document: usize,
        list: Node<'_>,
        context: Option<usize>,
        checker: &mut Checker,
    ) -> Option<Vec<usize>> {
        let (mut path, mut holders) = (Vec::new(), [self.root, context]);
        for (position, step) in list.children().enumerate() {
            let number = self.follow_text(document, step, None, checker)?;
            let holds = |reference| {
                holders.contains(&Some(reference)) || position == 0 && self.further_roots.contains(&reference)
            };
            match self.objects[number].ends {
                None if position == 0 && holds(number) => holders = [Some(number), None],
                Some((owner, target)) if holds(owner) => {
                    path.push(number);
                    holders = [Some(target), None];
                }
                _ => {
                    let holder = if position == 0 { "the root" } else { "the step before it" };
                    let message = format!("{} is not an instance in {holder}", quote(self.objects[number].id));
                    if self.is_whole {
                        checker.report(&PATH, step, message);
                    }
                    return None;
                }
            }
        }
        Some(path)
    }

    pub fn ids(&self, path: &[usize]) -> Vec<&'a str> {
        path.iter().map(|&number| self.objects[number].id).collect()
    }

    /// Every occurrence, each after the one above it. Their number and depth are known before any is made.
    pub fn unfold(&self, limits: &Limits) -> Result<Vec<Occurrence>, Error> {
        let Some(root) = self.root else { return Ok(Vec::new()) };
        let mut sizes = vec![(1_u64, 0_u64); self.objects.len()];
        for &reference in self.order.iter().rev() {
            let below = self.objects[reference].held.iter().map(|&(_, target)| sizes[target]);
            sizes[reference] =
                below.fold((1, 0), |all: (u64, u64), one| (all.0.saturating_add(one.0), all.1.max(one.1 + 1)));
        }
        let (count, depth) = sizes[root];
        limits.require(Limit::Nesting, depth, || format!("an assembly {depth} instances deep"))?;
        limits.require(Limit::Instances, count, || format!("an assembly of {count} occurrences"))?;
        let (mut all, mut pending) = (Vec::new(), vec![Occurrence { step: None, reference: root }]);
        while let Some(occurrence) = pending.pop() {
            let held = self.objects[occurrence.reference].held.iter().rev();
            pending
                .extend(held.map(|&(instance, reference)| Occurrence { step: Some((all.len(), instance)), reference }));
            all.push(occurrence);
        }
        Ok(all)
    }
}

/// The instances that lead from the root to an occurrence.
pub(super) fn path_to(all: &[Occurrence], occurrence: usize) -> Vec<usize> {
    let steps = std::iter::successors(all[occurrence].step, |&(above, _)| all[above].step);
    let mut path: Vec<usize> = steps.map(|(_, instance)| instance).collect();
    path.reverse();
    path
}

//! Elements, numbered and with their patterns worked out.

use super::element::Element;
use super::pattern::{Automaton, Pattern, States};

pub(super) struct Child {
    pub name: &'static str,
    /// Its position among the grammar's elements.
    pub id: usize,
    pub min: usize,
    pub max: usize,
    pub states: States,
}

pub(super) struct Compiled {
    pub element: &'static Element,
    pub children: Vec<Child>,
    pub automaton: Automaton,
}

/// Every element that can be reached from `root`, the root first.
pub(super) fn compile(root: &'static Element) -> Vec<Compiled> {
    let mut found = vec![root];
    let mut compiled = Vec::new();
    while let Some(&element) = found.get(compiled.len()) {
        let pattern = Pattern::parse(element.pattern);
        let automaton = Automaton::new(&pattern);
        let children = element.children.iter().map(|&child| {
            let id = found.iter().position(|&known| std::ptr::eq(known, child)).unwrap_or_else(|| {
                found.push(child);
                found.len() - 1
            });
            let (min, max) = pattern.count(child.name);
            assert!(max > 0, "the pattern of `{}` does not mention `{}`", element.name, child.name);
            Child { name: child.name, id, min, max, states: automaton.states_of(child.name) }
        });
        compiled.push(Compiled { element, children: children.collect(), automaton });
    }
    compiled
}

//! Instance names: where they are defined, and where they can be seen.

use super::exchange::{Exchange, Value};
use super::forms::cover;
use crate::checker::Checker;

rules! {
    DUPLICATE: Error, Reject, "p21.name.duplicate", "5", "A name identifies one instance. Leading zeros do not count.";
    UNDEFINED: Error, Reject, "p21.name.undefined", "5", "Every reference names an instance of the file.";
    HIDDEN: Warning, Survive, "p21.scope.hidden", "ISO 10303-21, scope",
        "A name that is defined in a scope is used outside it only if it is exported.";
    EXPORT: Warning, Survive, "p21.scope.export", "ISO 10303-21, scope",
        "A scope exports only names that are defined in it, or exported into it.";
}

/// Turns each reference from a name into a position.
pub(super) fn resolve(file: &mut Exchange, checker: &mut Checker) {
    let mut names: Vec<(u32, u32)> = file.instances.iter().map(|instance| instance.name).zip(0..).collect();
    names.sort_unstable();
    for pair in names.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
        let at = file.instances[pair[1].1 as usize].at as usize;
        checker.report(&DUPLICATE, file.place(at), format!("`#{}` is defined a second time", pair[1].0));
    }
    names.dedup_by_key(|(name, _)| *name);
    let find = |name: u32| match names.get(name.wrapping_sub(names.first()?.0) as usize) {
        // Most files number their instances without gaps.
        Some(&(defined, index)) if defined == name => Some(index),
        _ => names.binary_search_by_key(&name, |(defined, _)| *defined).ok().map(|found| names[found].1),
    };
    for (owner, name) in std::mem::take(&mut file.exports) {
        let exporter = file.instances[owner as usize];
        let place = file.place(exporter.at as usize);
        match find(name).map(|index| &mut file.instances[index as usize]) {
            Some(exported) if exported.scope == Some(owner) => exported.scope = exporter.scope,
            Some(_) => checker.report(
                &EXPORT,
                place,
                format!("`#{}` exports `#{name}`, which is not in its scope", exporter.name),
            ),
            None => checker.report(
                &UNDEFINED,
                place,
                format!("`#{}` exports `#{name}`, which is not defined", exporter.name),
            ),
        }
    }
    for (index, instance) in (0..).zip(&file.instances) {
        let place = || file.stream.place(instance.at as usize);
        for value in &mut file.values[instance.values.range()] {
            let Value::Reference(name) = *value else { continue };
            let Some(target) = find(name) else {
                if !file.is_partial {
                    checker.report(
                        &UNDEFINED,
                        place(),
                        format!("`#{}` refers to `#{name}`, which is not defined", instance.name),
                    );
                }
                *value = Value::Faulty;
                continue;
            };
            *value = Value::Reference(target);
            if target >= index.max(instance.scope_end) {
                cover(checker, "forward reference");
            }
            let Some(owner) = file.instances[target as usize].scope else { continue };
            let scope = &file.instances[owner as usize];
            if !(owner..scope.scope_end).contains(&index) && !scope.records.range().is_empty() {
                let message =
                    format!("`#{}` refers to `#{name}`, which `#{}` does not export", instance.name, scope.name);
                checker.report(&HIDDEN, place(), message);
            }
        }
    }
}

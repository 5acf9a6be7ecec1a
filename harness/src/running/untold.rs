//! Whether an adapter tells its product all that the cases ask.

use cutcert_formats::text::list;
use cutcert_judge::Role;
use cutcert_suites::{Case, Task};

use crate::adapter::command::Placeholder;
use crate::adapter::definition::Adapter;

/// A warning if the product is never told something that the cases ask.
pub fn untold(adapter: &Adapter, cases: &[&Case]) -> Option<String> {
    let command = adapter.commands.get(&Task::Read)?;
    let is_told_all = adapter.conditions.ending_rules(Task::Read).persistent || command.mentions(Placeholder::Request);
    if is_told_all || Role::of(Task::Read, &adapter.conditions) == Role::Validator {
        return None;
    }
    let selectors = cases.iter().flat_map(|case| case.request.selectors());
    let mut needed: Vec<Placeholder> = selectors
        .filter(|&(name, value)| value.is_some() && (name != "area" || adapter.claim.areas.len() > 1))
        .map(|(name, _)| Placeholder::Selector(name))
        .collect();
    let wants_values = cases.iter().flat_map(|case| &case.expected).any(|expectation| !expectation.values.is_empty());
    if wants_values && cases.iter().any(|case| !case.request.probes.is_empty()) {
        needed.push(Placeholder::Request);
    }
    let mut names: Vec<&str> =
        needed.into_iter().filter(|&placeholder| !command.mentions(placeholder)).map(Placeholder::name).collect();
    names.sort_unstable();
    names.dedup();
    (!names.is_empty()).then(|| {
        format!("the command has no placeholder for {}, so the product cannot know what is asked", list(names, "or"))
    })
}

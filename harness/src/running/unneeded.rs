//! Conditions that suit the output, but that none of a claim's cases gives any work.

use cutcert_judge::{Conditions, Role};
use cutcert_suites::{Case, Drawing, Expectation, Placement, Task};

/// A warning for each such condition. `cases` must be those of the whole claim.
pub fn unneeded(conditions: &Conditions, cases: &[&Case]) -> Vec<String> {
    let mut warnings = Vec::new();
    for task in [Task::Read, Task::Write, Task::Edit] {
        let expectations: Vec<&Expectation> =
            cases.iter().filter(|case| case.task == task).flat_map(|case| case.expectations()).collect();
        let (table, placement, output) = match Role::of(task, conditions) {
            Role::Reader => ("read", conditions.placement, Some(conditions)),
            Role::Writer => ("write", conditions.written_placement, conditions.own_result.as_deref()),
            Role::Editor => ("edit", conditions.edited_placement, None),
            Role::Validator => continue,
            _ => unreachable!("a variant from a later release"),
        };
        if !expectations.is_empty() {
            let remarks = of_placement(placement, &expectations).into_iter();
            let remarks = remarks.chain(output.into_iter().flat_map(|output| of_tools(output, &expectations)));
            warnings.extend(remarks.map(|remark| format!("`[{table}]`: {remark}")));
        }
    }
    warnings
}

fn of_placement(placement: Placement, expectations: &[&Expectation]) -> Option<String> {
    if placement == Placement::AsDrawn || expectations.iter().any(|expectation| expectation.drawing.is_some()) {
        None
    } else if expectations.iter().all(|expectation| expectation.surface.is_none()) {
        Some("`placement` has no effect, since the claim has no outline or surface to place".to_owned())
    } else {
        (placement == Placement::Free)
            .then(|| "`placement` allows only a shift, since no mesh may be turned".to_owned())
    }
}

fn of_tools(output: &Conditions, expectations: &[&Expectation]) -> Vec<String> {
    let drawings = || expectations.iter().filter_map(|expectation| expectation.drawing.as_ref());
    let layers: Vec<_> = drawings().flat_map(|drawing| &drawing.layers).collect();
    let absent = output.same_tool.keys().filter(|&action| layers.iter().all(|layer| layer.action != *action));
    let mut remarks: Vec<String> =
        absent.map(|action| format!("`same_tool` has no effect, since the claim has nothing to {action}")).collect();
    if output.tool_width_mm > 0.0 && !drawings().any(Drawing::sets_a_tool_off_its_line) {
        remarks.push("`tool_width_mm` has no effect, since the claim sets no tool off its line".to_owned());
    }
    remarks
}

//! The one place where an adapter's keys become the conditions of a test.

use cutcert_formats::cutter::Kind;
use cutcert_judge::{Conditions, EndingRules, Output, Units};
use cutcert_suites::Placement;

use super::tables::{Tables, TaskTable, Text};
use super::text::AdapterText;

/// The widest tool that fits the smallest hole that the suites cut with an offset.
pub const WIDEST_TOOL: f64 = 4.0;

pub fn conditions(text: &AdapterText<'_>, tables: &Tables) -> anyhow::Result<Conditions> {
    let mut conditions = Conditions::default();
    if let Some(read) = &tables.read {
        let unsaid = || text.error(read.span(), "output", "`[read]` must say what the product writes");
        conditions = of_output(text, read.get_ref().output.as_ref().ok_or_else(unsaid)?, read.get_ref())?;
    }
    if let Some(write) = tables.write.as_ref().map(|table| table.get_ref()) {
        conditions.written_placement = stated_placement(write).unwrap_or_default();
        let own_result = write.output.as_ref().map(|output| of_output(text, output, write)).transpose()?;
        conditions.own_result = own_result.filter(|own_result| own_result.output.kind().is_some()).map(Box::new);
    }
    if let Some(edit) = &tables.edit {
        conditions.edited_placement = stated_placement(edit.get_ref()).unwrap_or_default();
    }
    for (task, table) in tables.by_task() {
        conditions.endings.insert(task, ending_rules(text, table)?);
    }
    Ok(conditions)
}

fn stated_placement(table: &TaskTable) -> Option<Placement> {
    table.placement.as_ref().map(|placement| *placement.get_ref())
}

/// The keys that describe a reader's output, or a writer's own result.
fn of_output(text: &AdapterText<'_>, output: &Text, table: &TaskTable) -> anyhow::Result<Conditions> {
    let mut conditions = Conditions::for_output(match &**output.get_ref() {
        "verdict" => Output::Verdict,
        kind => Output::File(
            kind.parse().map_err(|why| text.error(output.span(), "output", &format!("{why}, or `verdict`")))?,
        ),
    });
    let is_mesh = conditions.output == Output::File(Kind::Stl);
    if let Some(placement) = &table.placement {
        conditions.placement = *placement.get_ref();
        if is_mesh && conditions.placement == Placement::Free {
            return Err(text.error(placement.span(), "placement", "a mesh may be `shifted`, but not turned"));
        }
    }
    if let Some(units) = &table.units {
        let unknown = |why: String| text.error(units.span(), "units", &format!("{why}, or for STL `file`"));
        conditions.units = match &**units.get_ref() {
            "file" if is_mesh => Units::File,
            unit => Units::Fixed(unit.parse().map_err(unknown)?),
        };
    }
    conditions.tool_width_mm = text.number(&table.tool_width_mm, "tool_width_mm", 0.0..=WIDEST_TOOL)?.unwrap_or(0.0);
    conditions.tool_down = table.tool_down.as_ref().map(|signal| *signal.get_ref());
    conditions.layers = table.layers.iter().map(|(layer, action)| (layer.clone(), action.get_ref().clone())).collect();
    for (action, other) in &table.same_tool {
        if action == "cut" || other.get_ref() == "cut" || table.same_tool.contains_key(other.get_ref()) {
            let why = "no action shares the tool that cuts, and none is passed on twice";
            return Err(text.error(other.span(), "same_tool", why));
        }
        conditions.same_tool.insert(action.clone(), other.get_ref().clone());
    }
    Ok(conditions)
}

fn ending_rules(text: &AdapterText<'_>, table: &TaskTable) -> anyhow::Result<EndingRules> {
    let mut rules = EndingRules::default();
    rules.persistent = table.persistent;
    if let Some(seconds) = text.number(&table.timeout_s, "timeout_s", 0.01..=86400.0)? {
        rules.timeout_ms = (seconds * 1000.0).round() as u64;
    }
    if let Some(codes) = &table.reject_exit_codes {
        if codes.get_ref().contains(&0) && table.reject_pattern.is_none() {
            let why = "0 can mean a refusal only together with `reject_pattern`";
            return Err(text.error(codes.span(), "reject_exit_codes", why));
        }
        rules.reject_exit_codes.clone_from(codes.get_ref());
    }
    rules.reject_pattern = text.pattern(&table.reject_pattern, "reject_pattern")?;
    rules.crash_pattern = text.pattern(&table.crash_pattern, "crash_pattern")?;
    Ok(rules)
}

//! Whether a kind of output can show what a case judges.

use cutcert_formats::cutter::Abilities;
use cutcert_suites::{Case, Expectation};

use crate::conditions::Conditions;

/// Why a reader's output cannot prove `case`, if it cannot. A case that decides nothing has nothing to prove.
pub fn unprovable(case: &Case, conditions: &Conditions) -> Option<String> {
    let kind = conditions.output.kind().filter(|_| case.decides())?;
    let what = case.expected.iter().find_map(|expectation| beyond(kind.abilities(), conditions, expectation))?;
    Some(format!(
        "the output `{kind}` cannot prove the area `{}` at the level `{}`: {} judges {what}",
        case.area, case.level, case.id
    ))
}

/// What `expectation` judges that an output with these abilities cannot hold.
fn beyond(abilities: Abilities, conditions: &Conditions, expectation: &Expectation) -> Option<String> {
    if let Some(action) = abilities.fixed_tools.and_then(|tools| action_without_tool(tools, conditions, expectation)) {
        Some(format!("the action `{action}`, for which it has no tool unless `same_tool` gives it one"))
    } else if let Some(value) = expectation.values.iter().find(|value| !value.may_be_absent && !abilities.holds_values)
    {
        Some(format!("the value `{}`, which only `json` can hold", value.name))
    } else if !expectation.seams.is_empty() && !abilities.holds_values {
        Some("needle points, which only `json` can hold".to_owned())
    } else if expectation.drawing.is_some() && !abilities.holds_strokes {
        Some("strokes in the plane".to_owned())
    } else if expectation.surface.is_some() && !abilities.holds_surface {
        Some("a surface in space".to_owned())
    } else {
        None
    }
}

/// `tools` has the name and the usual action of each tool.
fn action_without_tool<'a>(
    tools: &[(&str, &str)],
    conditions: &Conditions,
    expectation: &'a Expectation,
) -> Option<&'a str> {
    let has_tool = |action: &str| {
        let done_as = conditions.same_tool.get(action).map_or(action, String::as_str);
        tools.iter().any(|&(tool, usual)| conditions.layers.get(tool).map_or(usual, String::as_str) == done_as)
    };
    let needed = expectation.drawing.as_ref()?.layers.iter().filter(|layer| !layer.optional);
    needed.map(|layer| &*layer.action).find(|action| !has_tool(action))
}

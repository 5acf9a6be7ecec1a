//! Keys that can have no effect where they stand. They are not refused, since stored adapters have them.

use std::ops::Range;

use cutcert_formats::cutter::{Abilities, IGNORE, Kind, is_known_action};
use cutcert_formats::text::quote;
use cutcert_judge::{Conditions, Role};
use cutcert_suites::Suite;
use toml::Spanned;

use super::tables::{Tables, TaskTable};
use super::text::AdapterText;

pub fn warnings(text: &AdapterText<'_>, tables: &Tables, conditions: &Conditions, suite: &Suite) -> Vec<String> {
    let mut found = IdleKeys { text, warnings: Vec::new() };
    let product = tables.product.get_ref();
    if product.version_command.is_none() {
        found.add("version_pattern", span_of(&product.version_pattern), "there is no `version_command`");
    }
    for (task, table) in tables.by_task() {
        found.add_for_table(table, Role::of(task, conditions), conditions, suite);
    }
    found.warnings
}

fn span_of<T>(value: &Option<Spanned<T>>) -> Option<Range<usize>> {
    value.as_ref().map(Spanned::span)
}

struct IdleKeys<'a> {
    text: &'a AdapterText<'a>,
    warnings: Vec<String>,
}

impl IdleKeys<'_> {
    /// Warns of `key` if it is there, at `span`.
    fn add(&mut self, key: &str, span: Option<Range<usize>>, why: &str) {
        self.warnings.extend(span.map(|span| self.text.remark(span, key, &format!("it has no effect, since {why}"))));
    }

    fn add_for_table(&mut self, table: &TaskTable, role: Role, conditions: &Conditions, suite: &Suite) {
        let has_codes = table.reject_exit_codes.as_ref().is_some_and(|codes| !codes.get_ref().is_empty());
        if !has_codes && !table.persistent {
            self.add("reject_pattern", span_of(&table.reject_pattern), "there are no `reject_exit_codes`");
        }
        // The output that this table's keys describe, or why there is none.
        let described: Result<Kind, &str> = match role {
            Role::Reader | Role::Validator => conditions.output.kind().ok_or("a validator hands back no geometry"),
            Role::Writer => {
                let own_result = conditions.own_result.as_ref().and_then(|own_result| own_result.output.kind());
                own_result.ok_or("`[write]` has no `output` that is a kind of file")
            }
            Role::Editor => Err("an editor hands back nothing but its file"),
            _ => unreachable!("a variant from a later release"),
        };
        match described {
            Ok(kind) => {
                self.add_unknown_actions(table);
                self.add_beyond(table, kind.abilities(), &format!("it does not apply to the output `{kind}`"));
                if kind.abilities().holds_strokes && !suite.offsets_tool {
                    self.add("tool_width_mm", tool_width(table), "this format sets no tool off its line");
                } else if kind.abilities().holds_strokes && role == Role::Writer {
                    self.add(
                        "tool_width_mm",
                        tool_width(table),
                        "a writer's own result is not judged where a tool is set off its line",
                    );
                }
            }
            Err(why) => {
                if role == Role::Validator {
                    self.add("placement", span_of(&table.placement), why);
                } else {
                    self.add("output", span_of(&table.output), why);
                }
                self.add_beyond(table, Abilities::default(), why);
            }
        }
    }

    fn add_unknown_actions(&mut self, table: &TaskTable) {
        let layers = table.layers.values().filter(|action| !action.get_ref().eq_ignore_ascii_case(IGNORE));
        let mut named: Vec<_> = layers.map(|action| ("layers", action.get_ref(), action.span())).collect();
        for (action, other) in &table.same_tool {
            named.extend([action, other.get_ref()].map(|name| ("same_tool", name, other.span())));
        }
        for (key, name, span) in named.into_iter().filter(|(_, name, _)| !is_known_action(name)) {
            self.warnings.push(self.text.remark(span, key, &format!("no case has the action {}", quote(name))));
        }
    }

    /// The keys that an output with these abilities does not heed.
    fn add_beyond(&mut self, table: &TaskTable, abilities: Abilities, why: &str) {
        let keys = [
            ("tool_width_mm", tool_width(table), abilities.holds_strokes),
            ("same_tool", table.same_tool.values().next().map(Spanned::span), abilities.holds_strokes),
            ("units", span_of(&table.units), abilities.takes_unit),
            ("layers", table.layers.values().next().map(Spanned::span), abilities.takes_layers),
            ("tool_down", span_of(&table.tool_down), abilities.takes_tool_down),
        ];
        for (key, span, is_heeded) in keys {
            if !is_heeded {
                self.add(key, span, why);
            }
        }
    }
}

/// A width of 0 is true of every output, so it deserves no warning.
fn tool_width(table: &TaskTable) -> Option<Range<usize>> {
    table.tool_width_mm.as_ref().filter(|width| *width.get_ref() > 0.0).map(Spanned::span)
}

//! The keys of an adapter file, as they are written.

use std::collections::BTreeMap;

use cutcert_formats::cutter::ToolDown;
use cutcert_suites::{Placement, Task};
use serde::Deserialize;
use toml::Spanned;

pub type Text = Spanned<String>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tables {
    pub product: Spanned<ProductTable>,
    pub claim: ClaimTable,
    pub read: Option<Spanned<TaskTable>>,
    pub write: Option<Spanned<TaskTable>>,
    pub edit: Option<Spanned<TaskTable>>,
    #[serde(default)]
    pub run: RunTable,
    #[serde(default)]
    pub test: TestTable,
}

impl Tables {
    /// Those of `[read]`, `[write]` and `[edit]` that are there.
    pub fn by_task(&self) -> impl Iterator<Item = (Task, &TaskTable)> {
        let all = [(Task::Read, &self.read), (Task::Write, &self.write), (Task::Edit, &self.edit)];
        all.into_iter().filter_map(|(task, table)| Some((task, table.as_ref()?.get_ref())))
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ProductTable {
    pub vendor: Text,
    pub name: Text,
    pub version: Option<Text>,
    pub version_command: Option<Spanned<Vec<Text>>>,
    pub version_pattern: Option<Text>,
    #[serde(default)]
    pub files: Vec<Text>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ClaimTable {
    pub format: Text,
    pub areas: Spanned<Vec<String>>,
    pub level: Text,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TaskTable {
    pub command: Spanned<Vec<Text>>,
    pub output: Option<Text>,
    #[serde(default)]
    pub persistent: bool,
    pub reject_exit_codes: Option<Spanned<Vec<i32>>>,
    pub reject_pattern: Option<Text>,
    pub crash_pattern: Option<Text>,
    pub timeout_s: Option<Spanned<f64>>,
    pub placement: Option<Spanned<Placement>>,
    pub tool_width_mm: Option<Spanned<f64>>,
    pub units: Option<Text>,
    #[serde(default)]
    pub layers: BTreeMap<String, Text>,
    #[serde(default)]
    pub same_tool: BTreeMap<String, Text>,
    pub tool_down: Option<Spanned<ToolDown>>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RunTable {
    pub memory_mb: Option<Spanned<f64>>,
    pub disk_mb: Option<Spanned<f64>>,
    #[serde(default)]
    pub pass_env: Vec<String>,
    #[serde(default)]
    pub env: BTreeMap<String, String>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TestTable {
    #[serde(default)]
    pub known_failures: Vec<Text>,
}

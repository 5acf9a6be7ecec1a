//! Everything about a product that bears on its verdicts.

use std::collections::BTreeMap;
use std::fmt;

use cutcert_formats::cutter::{Kind, ToolDown, Unit};
use cutcert_suites::{Placement, Task};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::ending_rules::EndingRules;

/// What a product hands back.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Output {
    /// Only whether it accepts the file.
    Verdict,
    /// A file.
    #[serde(untagged)]
    File(Kind),
}

impl Output {
    /// The kind of file, if it is one.
    pub fn kind(self) -> Option<Kind> {
        match self {
            Self::Verdict => None,
            Self::File(kind) => Some(kind),
        }
    }
}

impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Verdict => f.write_str("verdict"),
            Self::File(kind) => kind.fmt(f),
        }
    }
}

/// The unit of an output that states none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Units {
    /// Whatever unit the input file is in. Such an output cannot show that units are understood.
    File,
    /// Always this one.
    #[serde(untagged)]
    Fixed(Unit),
}

impl Units {
    /// The unit, if it is always the same.
    pub fn fixed(self) -> Option<Unit> {
        match self {
            Self::File => None,
            Self::Fixed(unit) => Some(unit),
        }
    }
}

/// How a product's responses are read and judged. The fields up to `tool_down` describe what a reader hands back.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Conditions {
    /// What the product hands back.
    pub output: Output,
    /// Where its geometry may lie.
    pub placement: Placement,
    /// The width of its cutting tool.
    pub tool_width_mm: f64,
    /// The unit of an output that states none.
    pub units: Units,
    /// The action of each layer, pen or colour.
    pub layers: BTreeMap<String, String>,
    /// For a machine with few tools: an action, and the other whose tool does it too.
    pub same_tool: BTreeMap<String, String>,
    /// What lowers the tool in G-code.
    pub tool_down: Option<ToolDown>,
    /// What the lab has raised every smaller tolerance to.
    pub loosened_to_mm: Option<f64>,
    /// Where the geometry may lie in a writer's file.
    #[serde(skip_serializing_if = "is_as_drawn")]
    pub written_placement: Placement,
    /// Where the geometry may lie in an editor's file.
    #[serde(skip_serializing_if = "is_as_drawn")]
    pub edited_placement: Placement,
    /// If a writer also hands back its own result, that output, described as a reader's is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub own_result: Option<Box<Conditions>>,
    /// For each task, what tells a refusal from a crash or a time-out. A run by hand has none.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub endings: BTreeMap<Task, EndingRules>,
}

fn is_as_drawn(placement: &Placement) -> bool {
    *placement == Placement::AsDrawn
}

/// A reader that hands back JSON in the file's own coordinates, and a writer and an editor that move nothing.
impl Default for Conditions {
    fn default() -> Self {
        Self {
            output: Output::File(Kind::Json),
            placement: Placement::AsDrawn,
            tool_width_mm: 0.0,
            units: Units::Fixed(Unit::Mm),
            layers: BTreeMap::new(),
            same_tool: BTreeMap::new(),
            tool_down: None,
            loosened_to_mm: None,
            written_placement: Placement::AsDrawn,
            edited_placement: Placement::AsDrawn,
            own_result: None,
            endings: BTreeMap::new(),
        }
    }
}

impl Conditions {
    /// The usual conditions for this output. What a cutting table gets may have the piece anywhere.
    pub fn for_output(output: Output) -> Self {
        let is_from_a_table = output.kind().is_some_and(|kind| kind.abilities().is_from_a_table);
        let placement = if is_from_a_table { Placement::Free } else { Placement::AsDrawn };
        Self { output, placement, ..Self::default() }
    }

    /// With a reader's geometry allowed to lie like this.
    pub fn with_placement(self, placement: Placement) -> Self {
        Self { placement, ..self }
    }

    /// Raises every smaller tolerance to `mm`, for every output.
    pub fn loosen_to(&mut self, mm: f64) {
        self.loosened_to_mm = Some(mm);
        if let Some(own_result) = &mut self.own_result {
            own_result.loosen_to(mm);
        }
    }

    /// The rules for `task`, or else the usual ones.
    pub fn ending_rules(&self, task: Task) -> EndingRules {
        self.endings.get(&task).cloned().unwrap_or_default()
    }
}

//! The parts that a product can play.

use std::fmt;

use cutcert_suites::Task;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::conditions::{Conditions, Output};

/// What a product does with files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Role {
    /// It reads them, and its results are judged.
    Reader,
    /// It says whether they conform. No geometry is judged.
    Validator,
    /// It writes them from a brief.
    Writer,
    /// It changes them and loses nothing.
    Editor,
}

impl Role {
    /// The role in which a product does `task`.
    pub fn of(task: Task, conditions: &Conditions) -> Self {
        match task {
            Task::Read => match conditions.output {
                Output::Verdict => Self::Validator,
                Output::File(_) => Self::Reader,
            },
            Task::Write | Task::WriteAll => Self::Writer,
            Task::Edit => Self::Editor,
            _ => unreachable!("a variant from a later release"),
        }
    }

    /// What a product in this role is asked to do.
    pub fn task(self) -> Task {
        match self {
            Self::Reader | Self::Validator => Task::Read,
            Self::Writer => Task::Write,
            Self::Editor => Task::Edit,
        }
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Reader => "reader",
            Self::Validator => "validator",
            Self::Writer => "writer",
            Self::Editor => "editor",
        })
    }
}

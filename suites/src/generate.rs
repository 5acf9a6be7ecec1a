//! A purpose's case for a seed, be it for a reader, a writer or an editor.

use std::collections::BTreeSet;

use cutcert_formats::coverage::Kind;
use cutcert_formats::{Options, Report, Source};
use cutcert_generators::patch;
use serde_json::{Value, json};

use crate::authoring::Built;
use crate::case::{Case, Check, Task};
use crate::listing::Origin;
use crate::purpose::Purpose;
use crate::suite::Suite;

impl Purpose {
    /// Its case for `seed`. The same seed and suite version give the same bytes.
    pub fn case(&self, seed: u64) -> Case {
        match self.task {
            Task::Read => self.describe(self.made(seed, &self.id)),
            Task::Write | Task::Edit => with_answer(self, seed).0,
            Task::WriteAll => every_entity(self, seed),
        }
    }
}

/// The kinds of element or entity in a file that was checked with [`Options::coverage`] on.
pub fn entities(report: &Report) -> impl Iterator<Item = &str> {
    report
        .coverage
        .iter()
        .filter(|item| item.kind == Kind::Element && !item.name.ends_with(" repeated"))
        .map(|item| &*item.name)
}

/// The entities of a file of ours that a writer at `level` must be able to write too.
fn required_entities(suite: &Suite, file_name: &str, bytes: Vec<u8>, level: &str) -> Vec<String> {
    let mut options = Options::default();
    options.coverage = true;
    let report =
        suite.format().check(&Source::from_bytes(file_name, bytes), &options).expect("a generated file can be checked");
    entities(&report).filter(|name| !(suite.authoring.is_optional)(name, level)).map(str::to_owned).collect()
}

/// `pointer` with each `*` filled in.
fn resolved(design: &Value, pointer: &str) -> Option<String> {
    let Some((before, after)) = pointer.split_once("/*") else {
        return design.pointer(pointer).filter(|value| !value.is_null()).map(|_| pointer.to_owned());
    };
    let parent = design.pointer(before)?;
    let steps: Vec<String> = match parent.as_array() {
        Some(items) => (0..items.len()).map(|i| i.to_string()).collect(),
        None => parent.as_object()?.keys().cloned().collect(),
    };
    steps.iter().find_map(|step| resolved(design, &format!("{before}/{step}{after}")))
}

/// A writer's or an editor's case, and the file that the reference would write for it.
fn with_answer(purpose: &Purpose, seed: u64) -> (Case, Vec<u8>) {
    let (suite, &Origin { reader, change }) = (purpose.suite, purpose.recipe());
    let build = |design: &Value| {
        (suite.authoring.build)(design, purpose.area, purpose.level)
            .unwrap_or_else(|why| panic!("{}: {why}", purpose.id))
    };
    let mut made = suite.purposes()[reader].made(seed, &purpose.id);
    let mut design = std::mem::replace(&mut made.design, Box::new(|| Value::Null))();
    let mut case = Case { expected: Vec::new(), bytes: Vec::new(), ..purpose.describe(made) };
    let mut brief = json!({ "schema_version": 1, "format": suite.id, "area": purpose.area, "level": purpose.level });
    if let Some(change) = change {
        case.bytes = build(&design).bytes;
        let pointer = resolved(&design, change.pointer)
            .unwrap_or_else(|| panic!("{}: the design has no {}", purpose.id, change.pointer));
        if let Some(value) = design.pointer_mut(&pointer) {
            *value = (change.alter)(value);
        }
    }
    let Built { bytes, checks } = build(&design);
    case.checks = checks.into_iter().map(|(request, expected)| Check { request, expected }).collect();
    match change {
        Some(change) => {
            (brief["text"], brief["operations"]) =
                (json!(change.text), json!(patch::diff(&case.bytes, &bytes).expect("both files are ours")));
            case.entities = required_entities(suite, &case.file_name, bytes.clone(), purpose.level);
        }
        None => {
            case.request = case.checks.first().map(|check| check.request.clone()).unwrap_or_default();
            brief["design"] = design;
        }
    }
    (Case { brief: Some(brief), ..case }, bytes)
}

/// The case that judges the files of an area's briefs as a set.
fn every_entity(purpose: &Purpose, seed: u64) -> Case {
    let suite = purpose.suite;
    let is_included = |brief: &&Purpose| {
        brief.task == Task::Write && brief.area == purpose.area && suite.rank(brief.level) <= suite.rank(purpose.level)
    };
    let answers = suite.all_purposes().iter().filter(is_included).map(|brief| with_answer(brief, seed));
    let entities: BTreeSet<String> =
        answers.flat_map(|(case, bytes)| required_entities(suite, &case.file_name, bytes, purpose.level)).collect();
    Case {
        clause: purpose.clause.to_owned(),
        purpose: purpose.text.clone(),
        demand: purpose.demand,
        task: Task::WriteAll,
        entities: entities.into_iter().collect(),
        ..Case::new(&purpose.id, purpose.area, purpose.level, "", Vec::new())
    }
}

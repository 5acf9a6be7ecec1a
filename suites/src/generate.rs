//! A purpose's case for a seed, be it for a reader, a writer or an editor.

use std::collections::BTreeSet;

use cutcert_formats::coverage::Kind;
use cutcert_formats::{Options, Report, Source};
use cutcert_generators::patch;
use serde_json::{Value, json};

use crate::authoring::Built;
use crate::case::{Case, Check, Task};
use crate::expectation::Expectation;
use crate::listing::Origin;
use crate::purpose::Purpose;
use crate::suite::Suite;

impl Purpose {
    /// Its case for `seed`, judged at its own level. The same seed and suite version give the same bytes.
    pub fn case(&self, seed: u64) -> Case {
        self.case_at(seed, self.level)
    }

    /// The same file, for a product that claims `level`: a reader's case then judges all that this level does.
    ///
    /// A level below its own, or one that the suite lacks, counts as its own.
    pub fn case_at(&self, seed: u64, level: &str) -> Case {
        let rank = self.suite.rank(level).max(self.suite.rank(self.level));
        let level = rank.map_or(self.level, |rank| self.suite.levels[rank].id);
        match self.task {
            Task::Read => self.describe(self.made(seed, &self.id, level)),
            Task::Write | Task::Edit => with_answer(self, seed).0,
            Task::WriteAll => every_entity(self, seed),
        }
    }

    /// For a purpose on a writer's files as a set, its case for the briefs among `cases`.
    #[doc(hidden)]
    pub fn set_of(&self, cases: &[Case]) -> Result<Case, String> {
        let written = |case: &Case| {
            let brief = case.brief.as_ref().ok_or(format!("{} has no brief", case.id))?;
            Ok((case.file_name.clone(), self.suite.follow_brief(brief, &[], &case.file_name)?))
        };
        let briefs = cases.iter().filter(|case| is_in_set(self, case.task, &case.area, &case.level));
        Ok(set_case(self, briefs.map(written).collect::<Result<_, String>>()?))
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
    let mut made = suite.purposes()[reader].made(seed, &purpose.id, purpose.level);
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
    let check = |(request, expected)| Check { request, expected: Expectation::all_thorough(expected) };
    case.checks = checks.into_iter().map(check).collect();
    match change {
        Some(change) => {
            (brief["text"], brief["operations"]) =
                (json!(change.text), json!(patch::diff(&case.bytes, &bytes).expect("both files are ours")));
            case.entities = required_entities(suite, &case.file_name, bytes.clone(), purpose.level);
        }
        None => {
            case.request = case.checks.first().map(|check| check.request.clone()).unwrap_or_default();
            brief["design"] = design;
            if suite.purposes()[reader].is_zipped {
                brief["zipped"] = json!(true);
            }
        }
    }
    (Case { brief: Some(brief), ..case }, bytes)
}

/// The case that judges the files of an area's briefs as a set.
fn every_entity(purpose: &Purpose, seed: u64) -> Case {
    let briefs =
        purpose.suite.all_purposes().iter().filter(|brief| is_in_set(purpose, brief.task, brief.area, brief.level));
    // A large brief holds nothing that the others lack.
    let answers = briefs.filter(|brief| !brief.is_large()).map(|brief| with_answer(brief, seed));
    set_case(purpose, answers.map(|(case, bytes)| (case.file_name, bytes)).collect())
}

fn is_in_set(set: &Purpose, task: Task, area: &str, level: &str) -> bool {
    task == Task::Write && area == set.area && set.suite.rank(level) <= set.suite.rank(set.level)
}

/// `files` has the name and the bytes of what the reference writes for each brief.
fn set_case(purpose: &Purpose, files: Vec<(String, Vec<u8>)>) -> Case {
    let entities: BTreeSet<String> = files
        .into_iter()
        .flat_map(|(name, bytes)| required_entities(purpose.suite, &name, bytes, purpose.level))
        .collect();
    Case {
        clause: purpose.clause.to_owned(),
        purpose: purpose.text.clone(),
        demand: purpose.demand,
        task: Task::WriteAll,
        entities: entities.into_iter().collect(),
        ..Case::new(&purpose.id, purpose.area, purpose.level, "", Vec::new())
    }
}

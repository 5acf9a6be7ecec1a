//! Cases for writers and editors, from what a format provides for them.

use std::collections::BTreeSet;

use cutcert_formats::coverage::Kind;
use cutcert_formats::{Options, Report, Request, Source};
use cutcert_generators::patch;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::purpose::Section;
use crate::{Case, Check, Expectation, Purpose, Suite, Task};

const CLAUSE: &str = "NISTIR 5115, 6.2.3 and 6.2.4; JANE, Appendix C";

/// A design as a file, with everything that the file must say.
pub(crate) struct Built {
    pub bytes: Vec<u8>,
    /// Between them the requests reach every piece, size, object and value of the design that the area and level cover.
    pub checks: Vec<(Request, Vec<Expectation>)>,
}

/// One prescribed change to a design.
pub(crate) struct Change {
    /// The last part of the case's id.
    pub name: &'static str,
    /// The id of the valid purpose whose design is changed. The case has its area and level.
    pub purpose: &'static str,
    /// An instruction, such as "Move the first corner of the first piece".
    pub text: &'static str,
    /// A JSON pointer into the design. A step of `*` is the first key or position under which the rest exists.
    pub pointer: &'static str,
    /// The new value, from the old. The design stays valid.
    pub alter: fn(&Value) -> Value,
}

pub(crate) const fn change(
    name: &'static str,
    purpose: &'static str,
    text: &'static str,
    pointer: &'static str,
    alter: fn(&Value) -> Value,
) -> Change {
    Change { name, purpose, text, pointer, alter }
}

pub(crate) fn plus(value: &Value, by: f64) -> Value {
    json!(((value.as_f64().unwrap_or(0.0) + by) * 1000.0).round() / 1000.0)
}

pub(crate) fn one_more(value: &Value) -> Value {
    json!(value.as_i64().unwrap_or(0) + 1)
}

pub(crate) fn revised(value: &Value) -> Value {
    json!(format!("{} bis", value.as_str().unwrap_or("")))
}

pub(crate) struct Authoring {
    /// The ids of the valid purposes whose designs become briefs. At each level they hold every entity of that level.
    pub briefs: &'static [&'static str],
    /// Together they touch every kind of element or entity.
    pub changes: &'static [Change],
    /// Writes a design plainly, and says what a reader of this area and level must find. It is the reference writer too,
    /// so a design that makes no sense is an error, not a panic.
    pub build: fn(design: &Value, area: &str, level: &str) -> Result<Built, String>,
    /// The JSON Schema of a design, which is what tells a vendor how to read a brief.
    pub schema: fn() -> schemars::Schema,
    /// Whether a writer at this level is free never to write the element or entity with this coverage name, such as
    /// one of two ways to say the same.
    pub is_optional: fn(item: &str, level: &str) -> bool,
}

/// The position of the reader's purpose whose design is used, and the change to it if there is one.
struct Recipe(usize, Option<&'static Change>);

/// The purposes for writers and editors, which draw on those for `readers`.
pub(crate) fn purposes(suite: &'static Suite, readers: &[Purpose]) -> Vec<Purpose> {
    let derived = |id: &str, task, change: Option<&'static Change>| {
        let position =
            readers.iter().position(|reader| reader.id == id).unwrap_or_else(|| panic!("there is no purpose {id}"));
        let Purpose { area, level, .. } = readers[position];
        let (name, text) = match change {
            Some(change) => {
                (format!("edit.{}", change.name), format!("Makes this change, and loses nothing else: {}", change.text))
            }
            None => (
                format!("write.{}", id.splitn(3, '.').last().unwrap_or(id)),
                format!("Writes a project like that of `{id}` from its brief."),
            ),
        };
        let mut purpose = Section { suite, area, level, clause: CLAUSE }.reads(&name, &text, Recipe(position, change));
        purpose.task = task;
        purpose
    };
    let mut purposes: Vec<Purpose> = suite.authoring.briefs.iter().map(|id| derived(id, Task::Write, None)).collect();
    for (area, level) in suite.areas.iter().flat_map(|area| suite.levels.iter().map(move |level| (area.id, level.id))) {
        let text = "Writes every kind of entity of the level in at least one of its files.";
        purposes.push(Section { suite, area, level, clause: CLAUSE }.reads(
            &format!("write.every-entity.{level}"),
            text,
            (),
        ));
        purposes.last_mut().into_iter().for_each(|last| last.task = Task::WriteAll);
    }
    purposes.extend(suite.authoring.changes.iter().map(|change| derived(change.purpose, Task::Edit, Some(change))));
    purposes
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
    let steps: Vec<String> = match design.pointer(before)? {
        Value::Array(items) => (0..items.len()).map(|i| i.to_string()).collect(),
        other => other.as_object()?.keys().cloned().collect(),
    };
    steps.iter().find_map(|step| resolved(design, &format!("{before}/{step}{after}")))
}

/// A writer's or an editor's case, and the file that the reference would write for it.
fn with_answer(purpose: &Purpose, seed: u64) -> (Case, Vec<u8>) {
    let (suite, &Recipe(source, change)) = (purpose.suite, purpose.recipe());
    let build = |design: &Value| {
        (suite.authoring.build)(design, purpose.area, purpose.level)
            .unwrap_or_else(|why| panic!("{}: {why}", purpose.id))
    };
    let mut made = suite.purposes()[source].made(seed, &purpose.id);
    let mut design = std::mem::replace(&mut made.design, Box::new(|| Value::Null))();
    let mut case = Case { expected: Vec::new(), bytes: Vec::new(), ..purpose.describe(made) };
    let mut brief = json!({ "schema_version": 1, "format": suite.id, "area": purpose.area, "level": purpose.level });
    if let Some(change) = change {
        case.bytes = build(&design).bytes;
        let pointer = resolved(&design, change.pointer)
            .unwrap_or_else(|| panic!("{}: the design has no {}", purpose.id, change.pointer));
        design.pointer_mut(&pointer).into_iter().for_each(|value| *value = (change.alter)(value));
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

pub(crate) fn case(purpose: &Purpose, seed: u64) -> Case {
    if purpose.task != Task::WriteAll {
        return with_answer(purpose, seed).0;
    }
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

pub(crate) fn follow(suite: &Suite, brief: &Value, input: &[u8]) -> Result<Vec<u8>, String> {
    if let Some(operations) = brief.get("operations") {
        return patch::apply(input, &Vec::deserialize(operations).map_err(|error| error.to_string())?);
    }
    let field = |name: &str| brief[name].as_str().ok_or(format!("the brief lacks `{name}`"));
    Ok((suite.authoring.build)(&brief["design"], field("area")?, field("level")?)?.bytes)
}

/// A document that is named after its archive takes the archive's new name.
pub(crate) fn saved_as(suite: &Suite, bytes: Vec<u8>, name: &str) -> Result<Vec<u8>, String> {
    let (mut entries, generated) = (patch::unpack(&bytes)?, format!("input.{}", suite.format().extensions[0]));
    let [only] = &mut entries[..] else { return Ok(bytes) };
    if only.name == generated {
        name.clone_into(&mut only.name);
    }
    Ok(patch::repack(entries, &Default::default()))
}

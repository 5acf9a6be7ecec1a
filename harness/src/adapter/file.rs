//! The adapter file. Every mistake in one is reported with its key and line.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use std::time::Duration;

use anyhow::anyhow;
use cutcert_formats::cutter::{Kind, ToolDown};
use cutcert_formats::text::{list, printable, quote};
use cutcert_reports::{Conditions, Output, Units};
use cutcert_suites::{Claim, ClaimError, Placement, Suite, Task};
use regex_lite::Regex;
use serde::Deserialize;
use toml::Spanned;

use super::{Adapter, CommandLine, Program, Version};

/// The widest tool that fits the smallest hole that the suites cut with an offset.
const WIDEST_TOOL: f64 = 4.0;

type Text = Spanned<String>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    product: Spanned<ProductTable>,
    claim: ClaimTable,
    read: Option<Spanned<ProgramTable>>,
    write: Option<Spanned<ProgramTable>>,
    edit: Option<Spanned<ProgramTable>>,
    #[serde(default)]
    run: RunTable,
    #[serde(default)]
    test: TestTable,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ProductTable {
    vendor: Text,
    name: Text,
    version: Option<Text>,
    version_command: Option<Spanned<Vec<Text>>>,
    version_pattern: Option<Text>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ClaimTable {
    format: Text,
    areas: Spanned<Vec<String>>,
    level: Text,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ProgramTable {
    command: Spanned<Vec<Text>>,
    output: Option<Text>,
    #[serde(default)]
    persistent: bool,
    reject_exit_codes: Option<Spanned<Vec<i32>>>,
    reject_pattern: Option<Text>,
    crash_pattern: Option<Text>,
    timeout_s: Option<Spanned<f64>>,
    placement: Option<Spanned<Placement>>,
    tool_width_mm: Option<Spanned<f64>>,
    units: Option<Text>,
    #[serde(default)]
    layers: BTreeMap<String, String>,
    #[serde(default)]
    same_tool: BTreeMap<String, Text>,
    tool_down: Option<ToolDown>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct RunTable {
    memory_mb: Option<Spanned<f64>>,
    #[serde(default)]
    pass_env: Vec<String>,
    #[serde(default)]
    env: BTreeMap<String, String>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct TestTable {
    #[serde(default)]
    known_failures: Vec<Text>,
}

struct Reader<'a> {
    name: &'a str,
    text: &'a str,
    folder: &'a Path,
}

pub(super) fn parse(name: &str, text: &str, folder: &Path) -> anyhow::Result<Adapter> {
    let reader = Reader { name, text, folder };
    let file: File = toml::from_str(text).map_err(|error| reader.syntax_error(&error))?;
    let mut claim = reader.claim(&file.claim)?;
    let tables = [(Task::Read, &file.read), (Task::Write, &file.write), (Task::Edit, &file.edit)];
    let programs = tables
        .iter()
        .filter_map(|(task, table)| Some(reader.program(table.as_ref()?.get_ref()).map(|own| (*task, own))));
    let programs: Vec<(Task, Program)> = programs.collect::<anyhow::Result<_>>()?;
    claim.tasks = programs.iter().map(|(task, _)| *task).collect();
    anyhow::ensure!(!programs.is_empty(), "{name}: an adapter needs `[read]`, `[write]` or `[edit]`");
    let conditions = |table: &Spanned<ProgramTable>| {
        table.get_ref().output.as_ref().map(|output| reader.conditions(output, table.get_ref()))
    };
    let no_output = |table: &Spanned<ProgramTable>| {
        Err(reader.error(table.span(), "output", "`[read]` must say what the product writes"))
    };
    let known_failure = |id: &Text| match claim.suite.all_purposes().iter().any(|purpose| purpose.id == *id.get_ref())
        || is_own_case(id.get_ref())
    {
        true => Ok(id.get_ref().clone()),
        false => Err(reader.error(id.span(), "known_failures", &format!("there is no case {}", quote(id.get_ref())))),
    };
    let passed_on = file.run.pass_env.iter().filter_map(|name| Some((name.clone(), std::env::var(name).ok()?)));
    Ok(Adapter {
        name: name.to_owned(),
        vendor: reader.filled(&file.product.get_ref().vendor, "vendor")?,
        product: reader.filled(&file.product.get_ref().name, "name")?,
        version: reader.version(&file.product)?,
        programs,
        conditions: file
            .read
            .as_ref()
            .map(|table| conditions(table).unwrap_or_else(|| no_output(table)))
            .transpose()?
            .unwrap_or_default(),
        result_conditions: file.write.as_ref().and_then(conditions).transpose()?,
        memory_mb: reader.number(&file.run.memory_mb, "memory_mb", 4096.0, 64.0..1e9)? as u64,
        environment: passed_on.chain(file.run.env.clone()).collect(),
        known_failures: file.test.known_failures.iter().map(known_failure).collect::<anyhow::Result<_>>()?,
        claim,
        _unpacked: None,
    })
}

/// Whether an id is that of a case which `fuzz` or `dispute` saved.
fn is_own_case(id: &str) -> bool {
    matches!(id.split('.').nth(2), Some("fuzz" | "extra"))
}

impl Reader<'_> {
    fn line_of(&self, offset: usize) -> (usize, &str) {
        let number = self.text.get(..offset).unwrap_or(self.text).matches('\n').count();
        (number + 1, self.text.lines().nth(number).unwrap_or("").trim())
    }

    fn error(&self, span: Range<usize>, key: &str, message: &str) -> anyhow::Error {
        anyhow!("{}, line {}: `{key}`: {message}", self.name, self.line_of(span.start).0)
    }

    fn syntax_error(&self, error: &toml::de::Error) -> anyhow::Error {
        let (number, line) = self.line_of(error.span().map_or(0, |span| span.start));
        let hint = match () {
            () if line.contains("tolerance") => "; an adapter cannot change a tolerance",
            () if line.contains(['“', '”', '‘', '’']) => "; use straight quotes",
            () if line.starts_with("command") && error.message().contains("sequence") => {
                "; the command is a list of arguments, not a shell line"
            }
            () if line.contains('\\') && !error.message().contains("field") => {
                "; write a Windows path in single quotes"
            }
            () => "",
        };
        anyhow!(
            "{}, line {number}: {}{hint}\n    {}",
            self.name,
            printable(&error.message().replace("field", "key")),
            printable(line)
        )
    }

    fn filled(&self, text: &Text, key: &str) -> anyhow::Result<String> {
        let value = text.get_ref().trim();
        if value.is_empty() { Err(self.error(text.span(), key, "it must not be empty")) } else { Ok(value.to_owned()) }
    }

    fn number(&self, value: &Option<Spanned<f64>>, key: &str, default: f64, range: Range<f64>) -> anyhow::Result<f64> {
        match value {
            Some(value) if !(range.start..=range.end).contains(value.get_ref()) => {
                Err(self.error(value.span(), key, &format!("it must be from {} to {}", range.start, range.end)))
            }
            other => Ok(other.as_ref().map_or(default, |value| *value.get_ref())),
        }
    }

    fn pattern(&self, text: &Option<Text>, key: &str) -> anyhow::Result<Option<Regex>> {
        let compile = |text: &Text| {
            Regex::new(&format!("(?m){}", text.get_ref()))
                .map_err(|error| self.error(text.span(), key, &error.to_string()))
        };
        text.as_ref().map(compile).transpose()
    }

    fn command(&self, words: &Spanned<Vec<Text>>, key: &str) -> anyhow::Result<CommandLine> {
        let plain: Vec<&str> = words.get_ref().iter().map(|word| &**word.get_ref()).collect();
        CommandLine::parse(&plain, self.folder)
            .map_err(|(i, why)| self.error(words.get_ref().get(i).map_or(words.span(), Spanned::span), key, &why))
    }

    fn version(&self, table: &Spanned<ProductTable>) -> anyhow::Result<Version> {
        let product = table.get_ref();
        match (&product.version, &product.version_command) {
            (Some(version), None) => Ok(Version::Stated(self.filled(version, "version")?)),
            (None, Some(command)) => Ok(Version::Asked {
                command: self.command(command, "version_command")?,
                pattern: self
                    .pattern(&product.version_pattern, "version_pattern")?
                    .unwrap_or(Regex::new(r"(\d+(?:\.\d+)+)")?),
            }),
            _ => Err(self.error(table.span(), "version", "`[product]` needs either `version` or `version_command`")),
        }
    }

    fn claim(&self, table: &ClaimTable) -> anyhow::Result<Claim> {
        let suite = Suite::named(table.format.get_ref()).ok_or_else(|| {
            let known = list(Suite::all().iter().map(|suite| suite.id), "or");
            self.error(table.format.span(), "format", &format!("{} is none of {known}", quote(table.format.get_ref())))
        })?;
        Claim::new(suite, table.areas.get_ref(), table.level.get_ref()).map_err(|error| match error {
            ClaimError::Level(why) => self.error(table.level.span(), "level", &why),
            other => self.error(table.areas.span(), "areas", &other.to_string()),
        })
    }

    fn program(&self, table: &ProgramTable) -> anyhow::Result<Program> {
        let command = self.command(&table.command, "command")?;
        if table.persistent && !command.is_fixed() {
            return Err(self.error(
                table.command.span(),
                "command",
                "a persistent product gets each case on its standard input, not in placeholders",
            ));
        }
        if let Some(codes) = table
            .reject_exit_codes
            .as_ref()
            .filter(|codes| codes.get_ref().contains(&0) && table.reject_pattern.is_none())
        {
            return Err(self.error(
                codes.span(),
                "reject_exit_codes",
                "0 can mean a refusal only together with `reject_pattern`",
            ));
        }
        Ok(Program {
            command,
            persistent: table.persistent,
            timeout: Duration::from_secs_f64(self.number(&table.timeout_s, "timeout_s", 30.0, 0.01..86400.0)?),
            reject_exit_codes: table.reject_exit_codes.iter().flat_map(|codes| codes.get_ref()).copied().collect(),
            reject_pattern: self.pattern(&table.reject_pattern, "reject_pattern")?,
            crash_pattern: self.pattern(&table.crash_pattern, "crash_pattern")?,
        })
    }

    fn conditions(&self, output: &Text, table: &ProgramTable) -> anyhow::Result<Conditions> {
        let mut conditions = Conditions::default();
        conditions.output = match &**output.get_ref() {
            "verdict" => Output::Verdict,
            kind => Output::File(
                kind.parse().map_err(|why| self.error(output.span(), "output", &format!("{why}, or `verdict`")))?,
            ),
        };

        conditions.placement = match &table.placement {
            Some(free) if *free.get_ref() == Placement::Free && conditions.output == Output::File(Kind::Stl) => {
                return Err(self.error(free.span(), "placement", "a mesh may be `shifted`, but not turned"));
            }
            Some(placement) => *placement.get_ref(),
            None if crate::plan::is_cutter_file(conditions.output) => Placement::Free,
            None => Placement::AsDrawn,
        };
        if let Some(units) = &table.units {
            conditions.units = match &**units.get_ref() {
                "file" if conditions.output == Output::File(Kind::Stl) => Units::File,
                unit => Units::Fixed(
                    unit.parse()
                        .map_err(|why| self.error(units.span(), "units", &format!("{why}, or for STL `file`")))?,
                ),
            };
        }
        conditions.tool_width_mm = self.number(&table.tool_width_mm, "tool_width_mm", 0.0, 0.0..WIDEST_TOOL)?;
        (conditions.layers, conditions.tool_down) = (table.layers.clone(), table.tool_down);
        for (action, other) in &table.same_tool {
            if action == "cut" || other.get_ref() == "cut" || table.same_tool.contains_key(other.get_ref()) {
                return Err(self.error(
                    other.span(),
                    "same_tool",
                    "no action shares the tool that cuts, and none is passed on twice",
                ));
            }
            conditions.same_tool.insert(action.clone(), other.get_ref().clone());
        }
        Ok(conditions)
    }
}

//! From the text of an adapter file to an adapter.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::ensure;
use cutcert_formats::text::{list, quote};
use cutcert_judge::Pattern;
use cutcert_suites::{Claim, ClaimError, Suite};
use toml::Spanned;

use super::command::CommandLine;
use super::conditions::conditions;
use super::definition::{Adapter, Version};
use super::idle_keys;
use super::tables::{ClaimTable, ProductTable, RunTable, Tables, TaskTable, Text};
use super::text::AdapterText;
use crate::running::extra_cases;
use crate::running::process::environment::PASSPHRASE;

const USUAL_VERSION_PATTERN: &str = r"(\d+(?:\.\d+)+)";

pub fn parse(text: &AdapterText<'_>) -> anyhow::Result<Adapter> {
    let tables: Tables = toml::from_str(text.text).map_err(|error| text.syntax_error(&error))?;
    let mut claim = claim(text, &tables.claim)?;
    let mut commands = BTreeMap::new();
    for (task, table) in tables.by_task() {
        commands.insert(task, command(text, table)?);
    }
    ensure!(!commands.is_empty(), "{}: an adapter needs `[read]`, `[write]` or `[edit]`", text.name);
    claim.tasks = commands.keys().copied().collect();
    let conditions = conditions(text, &tables)?;
    let mut warnings = idle_keys::warnings(text, &tables, &conditions, claim.suite);
    let environment_as_written = environment(text, &tables.run, &mut warnings);
    let mut environment = environment_as_written.clone();
    environment.extend(tables.run.env.iter().map(|(name, value)| (name.clone(), text.places.filled_into(value))));
    Ok(Adapter {
        name: text.name.to_owned(),
        vendor: text.filled(&tables.product.get_ref().vendor, "vendor")?,
        product: text.filled(&tables.product.get_ref().name, "name")?,
        version: version(text, &tables.product)?,
        files: files(text, &tables.product.get_ref().files)?,
        commands,
        memory_mb: text.number(&tables.run.memory_mb, "memory_mb", 64.0..=1e9)?.map(|mb| mb as u64),
        disk_mb: text.number(&tables.run.disk_mb, "disk_mb", 1.0..=1e9)?.map(|mb| mb as u64),
        environment,
        environment_as_written,
        known_failures: known_failures(text, &tables.test.known_failures, claim.suite)?,
        warnings,
        conditions,
        claim,
        _unpacked: None,
    })
}

fn claim(text: &AdapterText<'_>, table: &ClaimTable) -> anyhow::Result<Claim> {
    let suite = Suite::named(table.format.get_ref()).ok_or_else(|| {
        let known = list(Suite::all().iter().map(|suite| suite.id), "or");
        text.error(table.format.span(), "format", &format!("{} is none of {known}", quote(table.format.get_ref())))
    })?;
    Claim::new(suite, table.areas.get_ref(), table.level.get_ref()).map_err(|error| match error {
        ClaimError::Level(why) => text.error(table.level.span(), "level", &why),
        ClaimError::Areas(why) => text.error(table.areas.span(), "areas", &why),
        _ => unreachable!("a variant from a later release"),
    })
}

fn command(text: &AdapterText<'_>, table: &TaskTable) -> anyhow::Result<CommandLine> {
    let command = text.command(&table.command, "command")?;
    if table.persistent && !command.is_fixed() {
        let why = "a persistent product gets each case on its standard input, not in placeholders";
        return Err(text.error(table.command.span(), "command", why));
    }
    Ok(command)
}

fn version(text: &AdapterText<'_>, table: &Spanned<ProductTable>) -> anyhow::Result<Version> {
    let product = table.get_ref();
    match (&product.version, &product.version_command) {
        (Some(version), None) => Ok(Version::Stated(text.filled(version, "version")?)),
        (None, Some(command)) => {
            let usual = Pattern::try_from(USUAL_VERSION_PATTERN.to_owned()).map_err(anyhow::Error::msg)?;
            Ok(Version::Asked {
                command: text.command(command, "version_command")?,
                pattern: text.pattern(&product.version_pattern, "version_pattern")?.unwrap_or(usual),
            })
        }
        _ => Err(text.error(table.span(), "version", "`[product]` needs either `version` or `version_command`")),
    }
}

fn files(text: &AdapterText<'_>, names: &[Text]) -> anyhow::Result<Vec<PathBuf>> {
    let found = |name: &Text| {
        let path = text.places.adapter_dir.join(text.places.filled_into(name.get_ref()));
        let missing = || text.error(name.span(), "files", &format!("there is no {}", quote(name.get_ref())));
        path.exists().then_some(path).ok_or_else(missing)
    };
    names.iter().map(found).collect()
}

/// The adapter is often the vendor's, so it cannot ask for the lab's passphrase under any name.
fn environment(text: &AdapterText<'_>, table: &RunTable, warnings: &mut Vec<String>) -> BTreeMap<String, String> {
    let passphrase = std::env::var(PASSPHRASE).ok().filter(|passphrase| !passphrase.is_empty());
    // A very short one may stand in any text by chance.
    let holds_it =
        |value: &String| passphrase.as_ref().is_some_and(|it| value == it || it.len() > 4 && value.contains(it));
    let mut variables = BTreeMap::new();
    for name in &table.pass_env {
        match std::env::var(name) {
            Ok(value) if holds_it(&value) => {
                warnings.push(format!(
                    "{}: `pass_env`: {} is withheld, since it holds the key's passphrase",
                    text.name,
                    quote(name)
                ));
            }
            Ok(value) => drop(variables.insert(name.clone(), value)),
            Err(_) => {}
        }
    }
    variables.extend(table.env.clone());
    variables
}

fn known_failures(text: &AdapterText<'_>, ids: &[Text], suite: &'static Suite) -> anyhow::Result<Vec<String>> {
    if let Some(id) = ids.iter().find(|id| !extra_cases::can_be_a_case(id.get_ref(), suite)) {
        return Err(text.error(id.span(), "known_failures", &format!("there is no case {}", quote(id.get_ref()))));
    }
    Ok(ids.iter().map(|id| id.get_ref().clone()).collect())
}

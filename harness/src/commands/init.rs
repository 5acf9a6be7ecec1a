use std::fs::File;
use std::io::Write;
use std::path::PathBuf;

use anyhow::Context;
use cutcert_formats::Limits;
use cutcert_formats::text::printable;
use cutcert_reports::terminal;
use cutcert_suites::{Claim, Demand, Suite};
use serde_json::json;

use super::options::{self, ClaimOptions};
use super::run_options::load_adapter;
use super::status::Status;
use crate::running::sandboxed::{SandboxedProduct, Secrets};

/// Write a commented adapter file, and try it on one case.
///
/// Give your product's command after `--`, with placeholders such as {input} and {output}. Without one, the adapter
/// runs cutcert's own reader, for you to replace.
#[derive(clap::Args)]
pub struct Arguments {
    /// The file to write, which must be new.
    #[arg(default_value = "adapter.toml")]
    file: PathBuf,
    /// The format to claim.
    #[arg(long, default_value = Suite::all()[0].id, value_parser = options::suite)]
    format: &'static Suite,
    #[command(flatten)]
    claim: ClaimOptions,
    /// What the product writes.
    #[arg(long, default_value = "json")]
    output: String,
    /// The product's command.
    #[arg(last = true)]
    command: Vec<String>,
}

fn text(arguments: &Arguments) -> anyhow::Result<String> {
    let suite = arguments.format;
    let claim = arguments.claim.applied_to(&Claim::new(suite, &[suite.areas[0].id], suite.levels[0].id)?)?;
    let reference =
        ["{cutcert}", "show", "{input}", "--request", "{request}", "--as", &arguments.output, "-o", "{output}"]
            .map(str::to_owned);
    let (command, codes) =
        if arguments.command.is_empty() { (&reference[..], "[1, 2]") } else { (&arguments.command[..], "[3]") };
    // A JSON string is a TOML string too.
    let words = |words: Vec<&str>| {
        format!("[{}]", words.iter().map(|word| json!(word).to_string()).collect::<Vec<_>>().join(", "))
    };
    let names = |all: &[cutcert_suites::Named]| all.iter().map(|named| named.id).collect::<Vec<_>>().join(" | ");
    Ok(format!(
        include_str!("../../adapters/template.toml.in"),
        format = suite.id,
        areas = words(claim.areas.iter().map(|area| area.id).collect()),
        all_areas = names(suite.areas),
        level = claim.level.id,
        all_levels = names(suite.levels),
        command = words(command.iter().map(String::as_str).collect()),
        output = json!(arguments.output),
        codes = codes,
    ))
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let (name, text) = (arguments.file.display().to_string(), text(arguments)?);
    File::create_new(&arguments.file)
        .and_then(|mut file| file.write_all(text.as_bytes()))
        .with_context(|| format!("cannot create {name}"))?;
    say!("wrote {}", printable(&name));
    let adapter = load_adapter(&name)?;
    let purpose = adapter
        .claim
        .purposes()
        .find(|purpose| purpose.demand == Demand::Read)
        .context("the claim has no case to try")?;
    let result =
        SandboxedProduct::start(&adapter, Limits::default(), &Secrets::default())?.runner.run(&purpose.case(1)).result;
    say!(
        "tried {}: {}",
        result.id,
        if result.fails() { terminal::failure(&result) } else { result.verdict.to_string() }
    );
    say!("Next: fill in the file, then run `{}`.", terminal::shell_line(["cutcert", "test", &name]));
    Ok(Status::of(!result.fails()))
}

use std::path::PathBuf;

use anyhow::Context;
use cutcert_suites::Suite;
use serde_json::Value;

use super::status::Status;
use crate::files;
use crate::lab::out_folder::require_replaceable;
use crate::lab::save;

/// The reference writer and editor: carry out a brief.
#[derive(clap::Args)]
pub struct Arguments {
    /// A project to write, or a change to make.
    brief: PathBuf,
    /// The file to change.
    input: Option<PathBuf>,
    /// The file to write.
    #[arg(short, long)]
    out: PathBuf,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    require_replaceable(&arguments.out, &arguments.brief)?;
    let brief: Value = files::read_json(&arguments.brief)?;
    let suite = brief["format"].as_str().and_then(Suite::named).context("the brief names no known format")?;
    let input = arguments.input.as_deref().map(files::read).transpose()?.unwrap_or_default();
    let name = arguments.out.file_name().unwrap_or_default().to_string_lossy();
    save::write(&arguments.out, suite.follow_brief(&brief, &input, &name).map_err(anyhow::Error::msg)?)?;
    Ok(Status::Pass)
}

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::Context;
use cutcert_formats::text::printable;
use cutcert_formats::{Finding, Format, Options, Report, Severity, Source};
use cutcert_reports::{SCHEMA_VERSION, terminal};
use cutcert_suites::{Coverage, Suite};
use schemars::JsonSchema;
use serde::Serialize;

use super::coverage::print_coverage;
use super::options::{self, LimitOptions};
use super::status::{Status, complain};

/// Test files against their standard.
///
/// Errors make a file non-conforming; warnings do not.
#[derive(clap::Args)]
pub struct Arguments {
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print one line of JSON for each file.
    #[arg(long)]
    json: bool,
    /// Also show how much of the standard these files exercise together.
    #[arg(long)]
    coverage: bool,
    /// The format, if it cannot be told from the file.
    #[arg(long, value_parser = options::suite)]
    format: Option<&'static Suite>,
    #[command(flatten)]
    limits: LimitOptions,
}

/// One line of `check --json`.
#[derive(Serialize, JsonSchema)]
pub struct Checked {
    /// The version of this layout.
    schema_version: u32,
    /// The file, as it was named.
    path: String,
    /// The id of its format, if that is known.
    format: Option<&'static str>,
    /// Whether it conforms; `null` if that could not be told.
    conforming: Option<bool>,
    /// Where it breaks a rule.
    findings: Vec<Finding>,
    /// What it holds that could not be checked.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    unchecked: Vec<String>,
    /// Why it could not be checked at all.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let mut options = Options::default();
    options.limits = arguments.limits.get();
    options.coverage = arguments.coverage;
    let (mut status, mut coverage) = (Status::Pass, BTreeMap::new());
    for path in &arguments.files {
        let source = Source::from_path(path);
        let checked = options::format_of(&source, arguments.format)
            .and_then(|format| Ok((format, format.check(&source, &options)?)));
        let checked = checked.with_context(|| path.display().to_string());
        let conforming = checked
            .as_ref()
            .ok()
            .and_then(|(_, report)| (report.has_errors() || report.is_conforming()).then(|| report.is_conforming()));
        status = status.max(conforming.map_or(Status::CouldNotTell, Status::of));
        match &checked {
            Ok((format, report)) => {
                if arguments.coverage {
                    coverage.entry(format.id).or_insert_with(|| Coverage::new(format)).add(report);
                }
                if !arguments.json {
                    print(path, format, report);
                }
            }
            Err(error) => complain(error),
        }
        if arguments.json {
            let (format, error) = (
                checked.as_ref().ok().map(|(format, _)| format.id),
                checked.as_ref().err().map(|error| format!("{error:#}")),
            );
            let Report { findings, unchecked, .. } = checked.map(|(_, report)| report).unwrap_or_default();
            let path = path.display().to_string();
            say!(
                "{}",
                serde_json::to_string(&Checked {
                    schema_version: SCHEMA_VERSION,
                    path,
                    format,
                    conforming,
                    findings,
                    unchecked,
                    error
                })?
            );
        }
    }
    for (format, coverage) in &coverage {
        print_coverage(format, coverage, None, arguments.json);
    }
    Ok(status)
}

fn print(path: &Path, format: &Format, report: &Report) {
    let path = printable(&path.display().to_string());
    report.findings.iter().for_each(|finding| say!("{}\n", terminal::finding(&path, finding, options::colour())));
    report.unchecked.iter().for_each(|what| say!("not checked: {}\n", printable(what)));
    let count = |severity: Severity| {
        let count: u64 =
            report.findings.iter().filter(|finding| finding.severity == severity).map(|finding| finding.count).sum();
        format!("{count} {severity}{}", if count == 1 { "" } else { "s" })
    };
    let verdict = if report.has_errors() {
        "does not conform to"
    } else if report.is_conforming() {
        "conforms to"
    } else {
        "could not be fully checked against"
    };
    say!(
        "{path} {verdict} {} {}: {}, {}",
        format.standard,
        format.version,
        count(Severity::Error),
        count(Severity::Warning)
    );
}

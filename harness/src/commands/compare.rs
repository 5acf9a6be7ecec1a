use std::path::PathBuf;

use anyhow::bail;
use cutcert_formats::cutter::Kind;
use cutcert_formats::{Source, text};
use cutcert_reports::{Conditions, SCHEMA_VERSION, terminal};
use cutcert_suites::{Expectation, Placement};
use serde_json::json;

use super::options::{self, Selection};
use super::status::Status;

/// Compare the geometry of two files of any kind that `show` reads.
#[derive(clap::Args)]
pub struct Arguments {
    wanted: PathBuf,
    got: PathBuf,
    /// How far GOT may be off.
    #[arg(long, value_name = "MM", default_value = "0.1", value_parser = options::tolerance)]
    tolerance: f64,
    /// Let GOT be turned and shifted as a whole; a mesh may only be shifted.
    #[arg(long)]
    align: bool,
    /// Print the result as JSON.
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    selection: Selection,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let mut request = arguments.selection.request()?;
    request.wants_mesh = [&arguments.wanted, &arguments.got]
        .iter()
        .any(|path| Kind::detect(&Source::from_path(path)) == Some(Kind::Stl));
    let (wanted, got) = rayon::join(
        || arguments.selection.show(&arguments.wanted, &request),
        || arguments.selection.show(&arguments.got, &request),
    );
    let (wanted, got) = (wanted?, got?);
    let expectation = Expectation::like(&wanted.observation, arguments.tolerance);
    if !expectation.has_geometry() {
        bail!("{} has no geometry to compare with", arguments.wanted.display());
    }
    let conditions =
        Conditions::default().with_placement(if arguments.align { Placement::Free } else { Placement::AsDrawn });
    let mut comparison = cutcert_judge::compare(&expectation, &got.observation, &conditions)?;
    let passes = comparison.differences.is_empty();
    if arguments.json {
        comparison.differences.iter_mut().for_each(|difference| difference.pictures.clear());
        let result = json!({
            "schema_version": SCHEMA_VERSION,
            "pass": passes,
            "max_deviation_mm": comparison.max_deviation_mm,
            "tolerance_mm": arguments.tolerance,
            "differences": comparison.differences,
            "notes": ([wanted.notes, got.notes].concat()),
        });
        say!("{result}");
    } else {
        comparison.differences.iter().for_each(|difference| say!("{}", terminal::difference(difference)));
        let deviation =
            comparison.max_deviation_mm.map(|mm| format!(": the greatest deviation is {} mm", text::decimal(mm, 4)));
        say!("{}{}", if passes { "pass" } else { "fail" }, deviation.unwrap_or_default());
    }
    Ok(Status::of(passes))
}

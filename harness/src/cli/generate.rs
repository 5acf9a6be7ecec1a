use std::path::PathBuf;

use cutcert_suites::{Claim, Suite};

use super::Status;
use super::options::{self, ClaimOptions};
use crate::{folder, kit, plan};

/// Write a format's executable suite, for use without the runner.
///
/// DIR/kit goes to the vendor: files with neutral names, and the test procedures. DIR/manifest.json stays with the lab:
/// it has the seed, and what each file tests and should give.
#[derive(clap::Args)]
pub struct Arguments {
    #[arg(value_parser = options::suite)]
    format: &'static Suite,
    /// The folder to write, which must be new or empty.
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The seed of the cases' values [default: a fresh one].
    #[arg(long)]
    seed: Option<u64>,
    #[command(flatten)]
    claim: ClaimOptions,
    /// Replace an earlier suite.
    #[arg(long)]
    overwrite: bool,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let claim = arguments.claim.applied_to(&Claim::whole(arguments.format))?;
    let seed = arguments.seed.map_or_else(options::fresh_seed, Ok)?;
    folder::make_empty(&arguments.out, arguments.overwrite, kit::MANIFEST)?;
    let cases = plan::cases(&claim, seed);
    kit::write(&arguments.out, &claim, seed, &cases)?;
    say!("{} cases, seed {seed}", cases.len());
    say!("for the vendor: {}", arguments.out.join(kit::KIT).display());
    say!("for the lab:    {}", arguments.out.join(kit::MANIFEST).display());
    Ok(Status::Pass)
}

use std::path::PathBuf;

use clap::ValueEnum;
use cutcert_suites::{Case, Claim, Suite, Task, fuzz};

use super::options::{self, ClaimOptions};
use super::status::Status;
use crate::lab::inventory::Contents;
use crate::lab::out_folder::OutFolder;
use crate::lab::{kit, record, save};

#[derive(Clone, Copy, ValueEnum)]
enum KitRole {
    Reader,
    Writer,
    Editor,
}

impl KitRole {
    fn task(self) -> Task {
        match self {
            Self::Reader => Task::Read,
            Self::Writer => Task::Write,
            Self::Editor => Task::Edit,
        }
    }
}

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
    /// What the product does; may be repeated.
    #[arg(long = "role", value_name = "ROLE", value_delimiter = ',', default_value = "reader")]
    roles: Vec<KitRole>,
    /// The product's name, for the procedures.
    #[arg(long, value_name = "NAME")]
    product: Option<String>,
    /// Write a seed corpus and a dictionary for libFuzzer and AFL++ instead.
    #[arg(long, conflicts_with = "roles")]
    corpus: bool,
    /// Replace an earlier suite, if its folder holds nothing else.
    #[arg(long)]
    overwrite: bool,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let mut claim = arguments.claim.applied_to(&Claim::whole(arguments.format))?;
    claim.tasks = arguments.roles.iter().map(|role| role.task()).collect();
    claim.tasks.sort_unstable();
    claim.tasks.dedup();
    let seed = arguments.seed.map_or_else(super::run_options::fresh_seed, Ok)?;
    if arguments.corpus {
        return write_corpus(arguments, &claim, seed);
    }
    let out = OutFolder::reserve(&arguments.out, Contents::Suite, arguments.overwrite)?;
    let cases = record::cases_of(&claim, seed);
    out.clear()?;
    kit::write(&arguments.out, &claim, arguments.product.as_deref(), seed, &cases)?;
    say!("{} cases, seed {seed}", cases.len());
    say!("for the vendor: {}", arguments.out.join(kit::KIT).display());
    say!("for the lab:    {}", arguments.out.join(kit::MANIFEST).display());
    Ok(Status::Pass)
}

/// The smallest file for each purpose, with nothing compressed, so that a fuzzer's changes reach the parser.
fn write_corpus(arguments: &Arguments, claim: &Claim, seed: u64) -> anyhow::Result<Status> {
    let contents = Contents::Corpus(claim.suite);
    let (corpus, dictionary) = (arguments.out.join(kit::CORPUS), contents.marker());
    let out = OutFolder::reserve(&arguments.out, contents, arguments.overwrite)?;
    let cases: Vec<Case> =
        claim.purposes().map(|purpose| purpose.combined(&[], seed).unwrap_or_else(|| purpose.case(seed))).collect();
    out.clear()?;
    save::write(&out.path.join(&dictionary), fuzz::dictionary(&cases))?;
    std::fs::create_dir(&corpus)?;
    for case in &cases {
        save::write(&out.path.join(kit::corpus_file(claim.suite, &case.id)), fuzz::uncompressed(case))?;
    }
    say!(
        "corpus:     {} ({} files)\ndictionary: {}",
        corpus.display(),
        cases.len(),
        arguments.out.join(dictionary).display()
    );
    Ok(Status::Pass)
}

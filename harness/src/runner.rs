//! Gives a product its turn at a case, in a fresh folder that says nothing about the case.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use anyhow::{Context, bail};
use cutcert_formats::{Limit, Limits};
use cutcert_reports::{CaseResult, Conditions, Ending, HashedFile, Output, Product};
use cutcert_suites::{Case, sha256};

use crate::adapter::{Adapter, Paths, Program, Version};
use crate::judge;
use crate::process::{Confinement, Exit, Outcome, Task, Warden};

pub const REQUEST_FILE: &str = "request.json";
/// How much of a log goes into the record of a case that did not pass.
const LOG_TAIL: usize = 2000;

/// What came of one case.
pub struct Turn {
    pub result: CaseResult,
    pub output: Option<Vec<u8>>,
    pub log: String,
}

pub struct Runner {
    pub product: Product,
    pub conditions: Conditions,
    /// Whether the system keeps the product from the protected paths.
    pub sandboxed: bool,
    read: Program,
    limits: Limits,
    confinement: Confinement,
    /// Those that are not in use. There are as many as there have been cases at once.
    wardens: Mutex<Vec<Warden>>,
}

/// The name of a product's output in a case's folder.
pub fn output_name(output: Output) -> String {
    match output {
        Output::File(kind) => format!("output.{}", kind.extension()),
        _ => "output".to_owned(),
    }
}

impl Runner {
    /// Finds the product and makes sure that it can be supervised. It will have no access to the `protected` paths.
    pub fn new(adapter: &Adapter, limits: Limits, protected: Vec<PathBuf>) -> anyhow::Result<Self> {
        let mut read = adapter.read.clone();
        let files = read.command.locate()?;
        let confinement = Confinement {
            memory_bytes: adapter.memory_mb << 20,
            file_bytes: limits.get(Limit::OutputBytes).saturating_mul(2).max(64 << 20),
            protected,
            environment: adapter.environment.clone(),
        };
        let mut warden = Warden::start(&confinement).context("cannot supervise the product")?;
        let mut product = Product::default();
        (product.vendor, product.name, product.version) =
            (adapter.vendor.clone(), adapter.product.clone(), version(adapter, &mut warden)?);
        product.files = files
            .iter()
            .map(|path| hashed(path).with_context(|| format!("cannot read {}", path.display())))
            .collect::<Result<_, _>>()?;
        let (conditions, sandboxed) = (adapter.conditions.clone(), warden.sandboxed);
        Ok(Self { product, conditions, sandboxed, read, limits, confinement, wardens: Mutex::new(vec![warden]) })
    }

    pub fn run(&self, case: &Case) -> Turn {
        let (ending, output, outcome) = self.attempt(case).unwrap_or_else(|error| {
            let why = error.to_string();
            (
                Ending::NotRun { why: why.clone() },
                None,
                Outcome { exit: Exit::NotStarted(why), log: String::new(), duration: Duration::ZERO },
            )
        });
        let mut result = judge(case, ending, output.as_deref(), &self.conditions, &self.limits);
        result.duration_ms = outcome.duration.as_millis() as u64;
        result.command = self.read.command.expand(&self.paths(Path::new(""), case), &case.request);
        if result.verdict != cutcert_reports::Verdict::Pass {
            result.log_tail = outcome.log[outcome.log.ceil_char_boundary(outcome.log.len().saturating_sub(LOG_TAIL))..]
                .trim()
                .to_owned();
        }
        Turn { result, output, log: outcome.log }
    }

    fn paths(&self, folder: &Path, case: &Case) -> Paths {
        let output = folder.join(output_name(self.conditions.output));
        Paths { input: folder.join(&case.file_name), output, request: folder.join(REQUEST_FILE) }
    }

    fn attempt(&self, case: &Case) -> io::Result<(Ending, Option<Vec<u8>>, Outcome)> {
        let idle = || self.wardens.lock().unwrap_or_else(PoisonError::into_inner);
        let warden = idle().pop();
        let mut warden = warden.map_or_else(|| Warden::start(&self.confinement), Ok)?;
        let folder = tempfile::Builder::new().prefix("job-").tempdir_in(warden.scratch())?;
        let (program, paths) = (&self.read, self.paths(folder.path(), case));
        fs::write(&paths.input, &case.bytes)?;
        if program.command.mentions("request") {
            fs::write(&paths.request, serde_json::to_vec(&case.request)?)?;
        }
        let has_output = self.conditions.output != Output::Verdict;
        let line = serde_json::json!({ "input": paths.input, "output": paths.output, "request": case.request });
        let mut outcome = warden.run(&Task {
            command: program.command.expand(&paths, &case.request),
            folder: if program.persistent { warden.scratch() } else { folder.path() }.to_owned(),
            timeout: program.timeout,
            stdout: (has_output && !program.command.mentions("output")).then(|| paths.output.clone()),
            line: program.persistent.then(|| line.to_string()),
        })?;
        if let Exit::Answered(line) = &outcome.exit {
            outcome.log += line;
        }
        let ending = program.ending(outcome.exit.clone(), &outcome.log);
        let (ending, output) = match has_output.then(|| collect(&paths.output, &self.limits)).transpose() {
            // An endless output ends in a crash or a time-out, but the output is the cause.
            Err(why)
                if ending != Ending::Refused && case.demand == cutcert_suites::Demand::Read
                    || ending == Ending::Accepted =>
            {
                (Ending::BadOutput { why }, None)
            }
            collected => (ending, collected.ok().flatten().flatten()),
        };
        idle().push(warden);
        Ok((ending, output, outcome))
    }
}

/// The output, if there is one; or why what is there cannot be one.
pub fn collect(path: &Path, limits: &Limits) -> Result<Option<Vec<u8>>, String> {
    let Ok(metadata) = path.symlink_metadata() else { return Ok(None) };
    if !metadata.is_file() {
        let what = if metadata.is_symlink() {
            "a link"
        } else if metadata.is_dir() {
            "a folder"
        } else {
            "a pipe or a device"
        };
        return Err(format!("the output is {what}, not a file"));
    }
    limits
        .require(Limit::OutputBytes, metadata.len(), || "the output".to_owned())
        .map_err(|error| error.to_string())?;
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(metadata.len()).read_to_end(&mut bytes));
    read.map(|_| Some(bytes)).map_err(|error| format!("the output cannot be opened: {error}"))
}

fn hashed(path: &Path) -> io::Result<HashedFile> {
    let mut file = HashedFile::default();
    (file.name, file.sha256) =
        (path.file_name().unwrap_or_default().to_string_lossy().into_owned(), sha256(&fs::read(path)?));
    Ok(file)
}

fn version(adapter: &Adapter, warden: &mut Warden) -> anyhow::Result<String> {
    let (mut command, pattern) = match &adapter.version {
        Version::Stated(version) => return Ok(version.clone()),
        Version::Asked { command, pattern } => (command.clone(), pattern),
    };
    command.locate()?;
    let task = Task {
        command: command.fixed(),
        folder: warden.scratch().to_owned(),
        timeout: Duration::from_secs(60),
        stdout: None,
        line: None,
    };
    let Outcome { exit, log, .. } = warden.run(&task)?;
    match pattern
        .captures(&log)
        .filter(|_| matches!(exit, Exit::Code(0)))
        .and_then(|found| found.get(1).or(found.get(0)))
    {
        Some(version) => Ok(version.as_str().to_owned()),
        None => bail!("`version_command` gave no version ({exit:?}); it printed:\n{}", log.trim()),
    }
}

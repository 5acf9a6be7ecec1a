//! Gives a product its turn at a case, in a fresh folder that says nothing about the case.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use anyhow::{Context, bail};
use cutcert_formats::{Limit, Limits};
use cutcert_reports::{CaseResult, Ending, Output, Product, Verdict};
use cutcert_suites::{Case, Demand, Task};

use crate::adapter::{Adapter, Paths, Program, Version};
use crate::process::{self, Confinement, Exit, Outcome, Warden};
use crate::written::{Left, Terms};

pub const REQUEST_FILE: &str = "request.json";
pub const BRIEF_FILE: &str = "brief.json";
/// How much of a log goes into the record of a case that did not pass.
const LOG_TAIL: usize = 2000;

/// What came of one case.
pub struct Turn {
    pub result: CaseResult,
    pub left: Left,
    pub log: String,
}

impl Turn {
    pub fn judged(terms: &Terms, case: &Case, ending: Ending, left: Left, log: String) -> Self {
        let mut result = terms.judge(case, ending, &left);
        if result.verdict != Verdict::Pass {
            result.log_tail = log[log.ceil_char_boundary(log.len().saturating_sub(LOG_TAIL))..].trim().to_owned();
        }
        Self { result, left, log }
    }
}

pub struct Runner {
    pub product: Product,
    pub terms: Terms,
    /// Whether the system keeps the product from the protected paths.
    pub sandboxed: bool,
    programs: Vec<(Task, Program)>,
    confinement: Confinement,
    /// Those that are not in use. There are as many as there have been cases at once.
    wardens: Mutex<Vec<Warden>>,
}

impl Runner {
    /// Finds the product and makes sure that it can be supervised. It will have no access to the `protected` paths.
    pub fn new(adapter: &Adapter, limits: Limits, protected: Vec<PathBuf>) -> anyhow::Result<Self> {
        let (programs, files) = adapter.located()?;
        let confinement = Confinement {
            memory_bytes: adapter.memory_mb << 20,
            file_bytes: limits.get(Limit::OutputBytes).saturating_mul(2).max(64 << 20),
            protected,
            environment: adapter.environment.clone(),
        };
        let mut warden = Warden::start(&confinement).context("cannot supervise the product")?;
        let mut product = Product::default();
        (product.vendor, product.name, product.files) = (adapter.vendor.clone(), adapter.product.clone(), files);
        product.version = version(adapter, &mut warden)?;
        Ok(Self {
            product,
            terms: adapter.terms(limits),
            sandboxed: warden.sandboxed,
            programs,
            confinement,
            wardens: Mutex::new(vec![warden]),
        })
    }

    pub fn run(&self, case: &Case) -> Turn {
        let program = self.programs.iter().find(|(task, _)| *task == case.task).map(|(_, program)| program);
        let attempt = program
            .ok_or_else(|| io::Error::other("the adapter has no command for this case"))
            .and_then(|program| self.attempt(program, case));
        let (ending, left, log, duration) = match attempt {
            Ok((ending, left, outcome)) => (ending, left, outcome.log, outcome.duration),
            Err(error) => (Ending::NotRun { why: error.to_string() }, Left::default(), String::new(), Duration::ZERO),
        };
        let mut turn = Turn::judged(&self.terms, case, ending, left, log);
        turn.result.duration_ms = duration.as_millis() as u64;
        turn.result.command =
            program.map(|own| own.command.expand(&self.paths(Path::new(""), case), &case.request)).unwrap_or_default();
        turn
    }

    fn paths(&self, folder: &Path, case: &Case) -> Paths {
        let result = self.terms.result_name().unwrap_or_else(|| "result".to_owned());
        [&case.file_name, &self.terms.output_name(case), REQUEST_FILE, BRIEF_FILE, &result]
            .map(|name| folder.join(name))
    }

    fn attempt(&self, program: &Program, case: &Case) -> io::Result<(Ending, Left, Outcome)> {
        let idle = || self.wardens.lock().unwrap_or_else(PoisonError::into_inner);
        let warden = idle().pop();
        let mut warden = warden.map_or_else(|| Warden::start(&self.confinement), Ok)?;
        let folder = tempfile::Builder::new().prefix("job-").tempdir_in(warden.scratch())?;
        let paths = self.paths(folder.path(), case);
        let [input, output, request, brief, result] = &paths;
        if case.task != Task::Write {
            fs::write(input, &case.bytes)?;
        }
        if program.command.mentions("request") {
            fs::write(request, serde_json::to_vec(&case.request)?)?;
        }
        let mut line = serde_json::json!({ "input": input, "output": output, "request": case.request });
        if let Some(content) = &case.brief {
            fs::write(brief, serde_json::to_vec(content)?)?;
            (line["brief"], line["result"]) = (serde_json::json!(brief), serde_json::json!(result));
        }
        let has_output = case.task != Task::Read || self.terms.conditions.output != Output::Verdict;
        let mut outcome = warden.run(&process::Task {
            command: program.command.expand(&paths, &case.request),
            folder: if program.persistent { warden.scratch() } else { folder.path() }.to_owned(),
            timeout: program.timeout,
            stdout: (has_output && !program.persistent && !program.command.mentions("output")).then(|| output.clone()),
            line: program.persistent.then(|| line.to_string()),
        })?;
        if let Exit::Answered(line) = &outcome.exit {
            outcome.log += line;
        }
        let ending = program.ending(outcome.exit.clone(), &outcome.log);
        let collected = |path, is_wanted: bool| if is_wanted { collect(path, &self.terms.limits) } else { Ok(None) };
        let left = collected(output, has_output)
            .and_then(|output| Ok(Left { output, result: collected(result, case.task == Task::Write)?, name: None }));
        let (ending, left) = match left {
            // An endless output ends in a crash or a time-out, but the output is the cause.
            Err(why) if ending == Ending::Accepted || ending != Ending::Refused && case.demand == Demand::Read => {
                (Ending::BadOutput { why }, Left::default())
            }
            other => (ending, other.unwrap_or_default()),
        };
        idle().push(warden);
        Ok((ending, left, outcome))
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
    let cannot_open = |error: io::Error| format!("the output cannot be opened: {error}");
    let mut bytes = Vec::new();
    // A persistent product is still running, and could have put something else there by now.
    let file: File = process::open_plain_file(path).map_err(cannot_open)?;
    file.take(metadata.len()).read_to_end(&mut bytes).map_err(cannot_open)?;
    Ok(Some(bytes))
}

fn version(adapter: &Adapter, warden: &mut Warden) -> anyhow::Result<String> {
    let (mut command, pattern) = match &adapter.version {
        Version::Stated(version) => return Ok(version.clone()),
        Version::Asked { command, pattern } => (command.clone(), pattern),
    };
    command.locate()?;
    let folder = warden.scratch().to_owned();
    let task =
        process::Task { command: command.fixed(), folder, timeout: Duration::from_secs(60), stdout: None, line: None };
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

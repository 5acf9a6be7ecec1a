//! Runs a product on a case, in a fresh folder that says nothing about the case.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};

use cutcert_formats::Limits;
use cutcert_judge::{Conditions, Ending, Exit, Response, Role, output_name, own_result_name};
use cutcert_suites::{Case, Demand, Task};
use serde_json::json;

use super::attempt::Attempt;
use super::collect::collect;
use super::process::job::{Job, Supervisor};
use crate::adapter::command::{CommandLine, Paths, Placeholder};
use crate::adapter::definition::Adapter;

pub const REQUEST_FILE: &str = "request.json";
pub const BRIEF_FILE: &str = "brief.json";

pub type StartSupervisor = Box<dyn Fn() -> io::Result<Box<dyn Supervisor>> + Send + Sync>;

pub struct Runner {
    pub conditions: Conditions,
    pub limits: Limits,
    commands: BTreeMap<Task, CommandLine>,
    start_supervisor: StartSupervisor,
    /// There are as many supervisors as there have been cases at once.
    idle: Mutex<Vec<Box<dyn Supervisor>>>,
}

impl Runner {
    /// Fails if the product cannot be found.
    pub fn new(adapter: &Adapter, limits: Limits, start_supervisor: StartSupervisor) -> anyhow::Result<Self> {
        let mut commands = adapter.commands.clone();
        for command in commands.values_mut() {
            command.locate()?;
        }
        Ok(Self { conditions: adapter.conditions.clone(), limits, commands, start_supervisor, idle: Mutex::default() })
    }

    pub fn run(&self, case: &Case) -> Attempt {
        let command = self.commands.get(&case.task);
        let mut attempt = command
            .ok_or_else(|| io::Error::other("the adapter has no command for this case"))
            .and_then(|command| self.attempt(command, case))
            .unwrap_or_else(|error| self.judged(case, Response::ended(Ending::NotRun { why: error.to_string() })));
        if let Some(command) = command {
            attempt.result.command = command.expand(&self.paths(Path::new(""), case), &case.request);
        }
        attempt
    }

    pub(super) fn idle(&self) -> MutexGuard<'_, Vec<Box<dyn Supervisor>>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn paths(&self, folder: &Path, case: &Case) -> Paths {
        Paths {
            input: folder.join(&case.file_name),
            output: folder.join(output_name(case, &self.conditions)),
            request: folder.join(REQUEST_FILE),
            brief: folder.join(BRIEF_FILE),
            own_result: folder.join(own_result_name(&self.conditions)),
        }
    }

    fn judged(&self, case: &Case, response: Response) -> Attempt {
        Attempt::judged(case, &self.conditions, response, &self.limits)
    }

    fn attempt(&self, command: &CommandLine, case: &Case) -> io::Result<Attempt> {
        let idle = self.idle().pop();
        let mut supervisor = idle.map_or_else(&self.start_supervisor, Ok)?;
        let folder = tempfile::Builder::new().prefix("job-").tempdir_in(supervisor.scratch())?;
        let paths = self.paths(folder.path(), case);
        lay_out(case, command, &paths)?;
        let rules = self.conditions.ending_rules(case.task);
        let role = Role::of(case.task, &self.conditions);
        let prints_its_output = role != Role::Validator && !rules.persistent && !command.mentions(Placeholder::Output);
        let mut outcome = supervisor.run(&Job {
            command: command.expand(&paths, &case.request),
            folder: if rules.persistent { supervisor.scratch() } else { folder.path() }.to_owned(),
            timeout: rules.timeout(),
            stdout: prints_its_output.then(|| paths.output.clone()),
            line: rules.persistent.then(|| persistent_line(case, &paths)),
            patterns: [&rules.crash_pattern, &rules.reject_pattern].into_iter().flatten().cloned().collect(),
        })?;

        let ending = rules.ending(&outcome.exit, &outcome.log);
        let mut is_fit_to_go_on = true;
        if let Exit::Answered(line) = &outcome.exit {
            outcome.log += line;
            is_fit_to_go_on = !matches!(ending, Ending::Crashed { .. });
        }
        let response = match self.handed_back(ending.clone(), role, &paths) {
            Ok(response) => response,
            Err(why) if output_is_to_blame(&ending, case.demand) => Response::ended(Ending::BadOutput { why }),
            Err(_) => Response::ended(ending),
        };
        drop(folder);
        // Dropping the supervisor ends a persistent product, which then starts afresh for the next case.
        if is_fit_to_go_on {
            self.idle().push(supervisor);
        }
        let mut attempt = self.judged(case, response.with_log(outcome.log));
        attempt.result.duration_ms = outcome.duration.as_millis() as u64;
        attempt.was_over_limit = matches!(outcome.exit, Exit::OverLimit(_));
        Ok(attempt)
    }

    /// The files that the product left; or why what is there cannot be an output.
    fn handed_back(&self, ending: Ending, role: Role, paths: &Paths) -> Result<Response, String> {
        let mut response = Response::ended(ending);
        if role != Role::Validator {
            response.output = collect(&paths.output, &self.limits)?;
        }
        if role == Role::Writer {
            response.own_result = collect(&paths.own_result, &self.limits)?;
        }
        Ok(response)
    }
}

/// An endless output ends in a crash or a time-out, but the output is the cause.
fn output_is_to_blame(ending: &Ending, demand: Demand) -> bool {
    *ending == Ending::Accepted || *ending != Ending::Refused && demand == Demand::Read
}

/// Writes the files that the product gets.
fn lay_out(case: &Case, command: &CommandLine, paths: &Paths) -> io::Result<()> {
    let write = |path: &Path, bytes: &[u8]| {
        let with_place = |error: io::Error| io::Error::other(format!("cannot write {}: {error}", path.display()));
        fs::write(path, bytes).map_err(with_place)
    };
    if case.task != Task::Write {
        write(&paths.input, &case.bytes)?;
    }
    if command.mentions(Placeholder::Request) {
        write(&paths.request, &serde_json::to_vec(&case.request)?)?;
    }
    if let Some(brief) = &case.brief {
        write(&paths.brief, &serde_json::to_vec(brief)?)?;
    }
    Ok(())
}

fn persistent_line(case: &Case, paths: &Paths) -> String {
    let text = |path: &Path| json!(path.to_string_lossy());
    let mut line = json!({ "input": text(&paths.input), "output": text(&paths.output), "request": case.request });
    if case.brief.is_some() {
        line["brief"] = text(&paths.brief);
        line["result"] = text(&paths.own_result);
    }
    line.to_string()
}

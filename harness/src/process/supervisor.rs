//! The inside of a warden: starts the product, watches the clock, and clears up after it.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;
use std::time::{Duration, Instant};

use process_wrap::std::{ChildWrapper, CommandWrap};

use super::log::Log;
use super::{Confinement, Exit, Outcome, Task, system};

const LONGEST_ANSWER: u64 = 1 << 20;
/// How often a product is looked at that has ended without closing its log, because a child of its holds that open.
const POLL: Duration = Duration::from_millis(20);

enum Event {
    Task(Task),
    /// The harness has gone.
    Stop,
    /// From the product with this number: its log has closed, or it has answered.
    LogClosed(u64),
    Answer(u64, String),
}

struct Product {
    number: u64,
    command: Vec<String>,
    child: Box<dyn ChildWrapper>,
    log: Log,
    log_closed: bool,
}

struct Supervisor {
    events: Receiver<Event>,
    sender: Sender<Event>,
    environment: BTreeMap<String, String>,
    started: u64,
    /// A persistent product, between its cases.
    idle: Option<Product>,
    stopping: bool,
}

/// Runs tasks from standard input until it closes.
pub fn serve() -> io::Result<()> {
    let mut line = String::new();
    if io::stdin().read_line(&mut line)? == 0 {
        return Ok(());
    }
    let (confinement, scratch): (Confinement, PathBuf) = serde_json::from_str(&line)?;
    // Threads and children that come after this inherit it.
    reply(&system::confine(&confinement).map_err(|error| format!("cannot confine the product: {error}")))?;
    let (sender, events) = channel();
    let from_harness = sender.clone();
    thread::spawn(move || {
        let tasks = io::stdin().lines().map_while(|line| serde_json::from_str(&line.ok()?).ok());
        tasks.map(Event::Task).chain([Event::Stop]).try_for_each(|event| from_harness.send(event))
    });
    let mut supervisor =
        Supervisor { events, sender, environment: confinement.environment, started: 0, idle: None, stopping: false };
    while !supervisor.stopping {
        match supervisor.events.recv() {
            Ok(Event::Task(task)) => supervisor.stopping |= reply(&supervisor.run(&task)).is_err(),
            Ok(Event::Stop) | Err(_) => break,
            Ok(Event::LogClosed(_) | Event::Answer(..)) => {}
        }
    }
    supervisor.idle.take().into_iter().for_each(|product| drop(supervisor.end(product)));
    // If the harness was killed, nobody else will.
    let _ = std::fs::remove_dir_all(scratch);
    Ok(())
}

fn reply(value: &impl serde::Serialize) -> io::Result<()> {
    io::stdout().write_all((serde_json::to_string(value)? + "\n").as_bytes())
}

impl Supervisor {
    fn run(&mut self, task: &Task) -> Outcome {
        let begun = Instant::now();
        let mut idle = self.idle.take();
        if let Some(unfit) =
            idle.take_if(|idle| idle.command != task.command || !matches!(idle.child.try_wait(), Ok(None)))
        {
            self.end(unfit);
        }
        let mut product = match idle.map_or_else(|| self.start(task), Ok) {
            Ok(product) => product,
            Err(error) => {
                return Outcome {
                    exit: Exit::NotStarted(error.to_string()),
                    log: String::new(),
                    duration: Duration::ZERO,
                };
            }
        };
        if let Some((line, mut stdin)) =
            task.line.clone().zip(product.child.stdin().as_ref().and_then(|stdin| system::duplicate(stdin).ok()))
        {
            // From a thread, since a product that does not read could block a long line. If it has ended, the watch will see.
            thread::spawn(move || stdin.write_all((line + "\n").as_bytes()));
        }
        let exit = self.watch(&mut product, begun + task.timeout);
        let duration = begun.elapsed();
        let is_sound = matches!(&exit, Exit::Answered(line) if serde_json::from_str::<serde_json::Value>(line).is_ok_and(|answer| answer["status"].is_string()));
        if is_sound {
            // Its last words may still be on their way from the other pipe.
            thread::sleep(Duration::from_millis(1));
            let log = product.log.take();
            self.idle = Some(product);
            return Outcome { exit, log, duration };
        }
        Outcome { exit, log: self.end(product), duration }
    }

    fn start(&mut self, task: &Task) -> io::Result<Product> {
        let (log_pipe, log_end) = io::pipe()?;
        let stdout: Stdio = match &task.stdout {
            _ if task.line.is_some() => Stdio::piped(),
            Some(path) => File::create(path)?.into(),
            None => log_end.try_clone()?.into(),
        };
        let mut command = Command::new(&task.command[0]);
        command.args(&task.command[1..]).current_dir(&task.folder).envs(&self.environment);
        command.stdin(if task.line.is_some() { Stdio::piped() } else { Stdio::null() }).stdout(stdout).stderr(log_end);
        let mut command = CommandWrap::from(command);
        system::group(&mut command);
        let mut child = command.spawn()?;
        // The command holds the pipe's other end, and the log would never close.
        drop(command);
        self.started += 1;
        let (number, log) = (self.started, Log::default());
        let (filled, sender) = (log.clone(), self.sender.clone());
        thread::spawn(move || {
            filled.drain(log_pipe);
            sender.send(Event::LogClosed(number))
        });
        if let Some(stdout) = child.stdout().take() {
            let (mut stdout, sender) = (BufReader::new(stdout), self.sender.clone());
            thread::spawn(move || {
                let lines = std::iter::from_fn(|| {
                    let mut line = Vec::new();
                    stdout
                        .by_ref()
                        .take(LONGEST_ANSWER)
                        .read_until(b'\n', &mut line)
                        .ok()
                        .filter(|&length| length > 0)?;
                    Some(String::from_utf8_lossy(&line).trim().to_owned())
                });
                lines.filter(|line| !line.is_empty()).try_for_each(|line| sender.send(Event::Answer(number, line)))
            });
        }
        Ok(Product { number, command: task.command.clone(), child, log, log_closed: false })
    }

    fn watch(&mut self, product: &mut Product, deadline: Instant) -> Exit {
        let mut pause = POLL;
        while let Some(left) = deadline.checked_duration_since(Instant::now()).filter(|_| !self.stopping) {
            match self.events.recv_timeout(pause.min(left)) {
                Ok(Event::Answer(number, line)) if number == product.number => return Exit::Answered(line),
                // The log closes as the product ends, so its status is a moment away at most.
                Ok(Event::LogClosed(number)) if number == product.number => {
                    (product.log_closed, pause) = (true, Duration::from_micros(10))
                }
                Ok(Event::Stop) => self.stopping = true,
                _ => pause = POLL.min(pause * 2),
            }
            match product.child.try_wait() {
                Ok(Some(status)) => return system::exit_of(status),
                Ok(None) => {}
                Err(error) => return Exit::NotStarted(error.to_string()),
            }
        }
        Exit::TimedOut
    }

    /// Kills the product and all that it started, and returns its log.
    fn end(&mut self, mut product: Product) -> String {
        // Both fail if everything has ended already.
        let _ = product.child.start_kill();
        let _ = product.child.inner_mut().kill();
        system::kill_strays();
        let deadline = Instant::now() + POLL * 10;
        while let Some(left) = deadline.checked_duration_since(Instant::now()).filter(|_| !product.log_closed) {
            match self.events.recv_timeout(left) {
                Ok(Event::LogClosed(number)) => product.log_closed = number == product.number,
                Ok(Event::Stop) => self.stopping = true,
                _ => {}
            }
        }
        product.log.take()
    }
}

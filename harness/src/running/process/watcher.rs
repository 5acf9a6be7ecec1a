//! Starts a product, watches the clock, and clears up after it.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, PipeWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread;
use std::time::{Duration, Instant};

use cutcert_judge::Exit;

use super::environment;
use super::job::{Job, Outcome};
use super::log::{Log, MARK};
use super::system::ProcessGroup;

const LONGEST_ANSWER: u64 = 1 << 20;
/// How often a product is looked at: for what it uses, and since it may end while a child of its holds its log open.
const POLL: Duration = Duration::from_millis(10);
/// How long the rest of a log is waited for, after the product has been killed. A stray may hold it open for ever.
const LOG_PATIENCE: Duration = Duration::from_millis(200);
/// How long a mark is waited for. It always comes, unless the machine is all but stuck.
const MARK_PATIENCE: Duration = Duration::from_secs(10);

#[derive(PartialEq)]
enum Event {
    /// Whoever wanted the job done has gone.
    Stop,
    /// The log of the product with this number has closed.
    LogClosed(u64),
    /// Its log has been read up to a mark.
    LogMarked(u64),
    /// It has answered.
    Answer(u64, String),
}

struct Product {
    number: u64,
    command: Vec<String>,
    group: ProcessGroup,
    log: Log,
    log_closed: bool,
    /// For a persistent product: its standard input, and our own way into its log.
    stdin: Option<Arc<ChildStdin>>,
    log_pipe: Option<PipeWriter>,
}

/// What only a process can do whose every child is the product's.
pub(super) trait Warden: Send {
    /// Forgets what earlier jobs have used.
    fn begin_job(&mut self) {}

    /// Which limit the product has passed, if any.
    fn excess(&mut self) -> Option<String> {
        None
    }

    /// Kills what has left the product's process group.
    fn kill_strays(&mut self) {}
}

pub(super) struct Watcher {
    events: Receiver<Event>,
    sender: Sender<Event>,
    scratch: PathBuf,
    environment: BTreeMap<String, String>,
    warden: Box<dyn Warden>,
    started: u64,
    /// A persistent product, between its cases.
    idle: Option<Product>,
    pub stopping: bool,
}

impl Watcher {
    pub fn new(scratch: &Path, environment: BTreeMap<String, String>, warden: Box<dyn Warden>) -> Self {
        let (sender, events) = channel();
        let scratch = scratch.to_owned();
        Self { events, sender, scratch, environment, warden, started: 0, idle: None, stopping: false }
    }

    /// A function with which another thread can cut short the job in hand, and any later one.
    #[cfg(feature = "cli")]
    pub fn stopper(&self) -> impl FnOnce() + Send + use<> {
        let sender = self.sender.clone();
        move || drop(sender.send(Event::Stop))
    }

    pub fn run(&mut self, job: &Job) -> Outcome {
        // What a persistent product said between two cases answers neither.
        while self.next_event(Duration::ZERO).is_some() {}
        let begun = Instant::now();
        self.warden.begin_job();
        let mut idle = self.idle.take();
        if let Some(unfit) = idle.take_if(|idle| idle.command != job.command || !matches!(idle.group.exit(), Ok(None)))
        {
            self.end(unfit);
        }
        if let Some(idle) = &idle {
            idle.log.watch_for(&job.patterns);
        }
        let mut product = match idle.map_or_else(|| self.start(job), Ok) {
            Ok(product) => product,
            Err(error) => {
                return Outcome {
                    exit: Exit::NotStarted(error.to_string()),
                    log: String::new(),
                    duration: Duration::ZERO,
                };
            }
        };
        if let Some((line, stdin)) = job.line.clone().zip(product.stdin.clone()) {
            // From a thread, since a product that does not read could block a long line.
            thread::spawn(move || (&*stdin).write_all((line + "\n").as_bytes()));
        }
        let exit = self.watch(&mut product, begun + job.timeout);
        let duration = begun.elapsed();
        if !matches!(exit, Exit::Answered(_)) {
            return Outcome { exit, log: self.end(product), duration };
        }
        let log = self.log_so_far(&mut product);
        self.idle = Some(product);
        Outcome { exit, log, duration }
    }

    fn start(&mut self, job: &Job) -> io::Result<Product> {
        let is_persistent = job.line.is_some();
        let (log_reader, log_writer) = io::pipe()?;
        let log_pipe = is_persistent.then(|| log_writer.try_clone()).transpose()?;
        let stdout: Stdio = match &job.stdout {
            _ if is_persistent => Stdio::piped(),
            Some(path) => File::create(path)?.into(),
            None => log_writer.try_clone()?.into(),
        };
        let mut command = Command::new(&job.command[0]);
        environment::restrict(&mut command, &self.scratch);
        command.args(&job.command[1..]).current_dir(&job.folder).envs(&self.environment);
        command.stdin(if is_persistent { Stdio::piped() } else { Stdio::null() }).stdout(stdout).stderr(log_writer);
        let mut group = ProcessGroup::spawn(command)?;

        self.started += 1;
        let (number, log) = (self.started, Log::default());
        log.watch_for(&job.patterns);
        let (filled, sender) = (log.clone(), self.sender.clone());
        thread::spawn(move || {
            filled.drain(log_reader, || drop(sender.send(Event::LogMarked(number))));
            sender.send(Event::LogClosed(number))
        });
        let (stdin, stdout) = group.take_pipes();
        if let Some(stdout) = stdout {
            let sender = self.sender.clone();
            thread::spawn(move || answers(stdout).try_for_each(|line| sender.send(Event::Answer(number, line))));
        }
        let (command, stdin) = (job.command.clone(), stdin.map(Arc::new));
        Ok(Product { number, command, group, log, log_closed: false, stdin, log_pipe })
    }

    fn next_event(&mut self, patience: Duration) -> Option<Event> {
        let event = self.events.recv_timeout(patience).ok()?;
        self.stopping |= event == Event::Stop;
        Some(event)
    }

    fn wait_for(&mut self, wanted: &Event, patience: Duration) {
        let deadline = Instant::now() + patience;
        while let Some(left) = deadline.checked_duration_since(Instant::now()) {
            if self.next_event(left).as_ref() == Some(wanted) {
                return;
            }
        }
    }

    fn watch(&mut self, product: &mut Product, deadline: Instant) -> Exit {
        let mut pause = POLL;
        while let Some(left) = deadline.checked_duration_since(Instant::now()).filter(|_| !self.stopping) {
            match self.next_event(pause.min(left)) {
                Some(Event::Answer(number, line)) if number == product.number => return Exit::Answered(line),
                // The log closes as the product ends, so its status is a moment away at most.
                Some(Event::LogClosed(number)) if number == product.number => {
                    product.log_closed = true;
                    pause = Duration::from_micros(10);
                }
                Some(Event::Answer(..) | Event::LogClosed(_) | Event::LogMarked(_) | Event::Stop) | None => {
                    pause = POLL.min(pause * 2);
                }
            }
            match product.group.exit() {
                Ok(Some(exit)) => return exit,
                Ok(None) => {}
                Err(error) => return Exit::NotStarted(error.to_string()),
            }
            if let Some(excess) = (pause == POLL).then(|| self.warden.excess()).flatten() {
                return Exit::OverLimit(excess);
            }
        }
        Exit::TimedOut
    }

    /// All that a persistent product printed before it answered, which comes by another pipe than the answer.
    fn log_so_far(&mut self, product: &mut Product) -> String {
        if product.log_pipe.as_mut().is_some_and(|pipe| pipe.write_all(MARK).is_ok()) {
            self.wait_for(&Event::LogMarked(product.number), MARK_PATIENCE);
        }
        product.log.take()
    }

    /// Kills the product and all that it started, and returns its log.
    fn end(&mut self, mut product: Product) -> String {
        product.log_pipe = None;
        product.group.kill();
        self.warden.kill_strays();
        if !product.log_closed {
            self.wait_for(&Event::LogClosed(product.number), LOG_PATIENCE);
        }
        product.log.take()
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        if let Some(product) = self.idle.take() {
            self.end(product);
        }
    }
}

/// The lines of a persistent product that are not blank.
fn answers(stdout: ChildStdout) -> impl Iterator<Item = String> {
    let mut stdout = BufReader::new(stdout);
    let lines = std::iter::from_fn(move || {
        let mut line = Vec::new();
        let length = stdout.by_ref().take(LONGEST_ANSWER).read_until(b'\n', &mut line).ok()?;
        (length > 0).then(|| String::from_utf8_lossy(&line).trim().to_owned())
    });
    lines.filter(|line| !line.is_empty())
}

//! A runner for a lab: the product is confined, and identified for the record.

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, anyhow, bail};
use cutcert_formats::{Limit, Limits, Request};
use cutcert_judge::Exit;
use cutcert_reports::{Isolation, Product, Setup};

use super::process::job::{Job, Outcome, Supervisor};
use super::process::sandbox::confinement::Confinement;
use super::process::sandbox::kernel;
use super::process::sandbox::supervisor::SandboxSupervisor;
use super::product_files::ProductFiles;
use super::runner::{Runner, StartSupervisor};
use crate::adapter::command::Paths;
use crate::adapter::definition::{Adapter, Version};

const USUAL_MEMORY_MB: u64 = 4096;
const LEAST_USUAL_DISK_MB: u64 = 1024;
const VERSION_TIMEOUT: Duration = Duration::from_secs(60);

/// What to keep a product from, and how. By default, nothing.
#[derive(Default)]
pub struct Secrets {
    pub paths: Vec<PathBuf>,
    /// The only isolation to try; or else the strongest that the system allows is taken.
    pub isolation: Option<Isolation>,
}

impl Secrets {
    /// Without links, and none inside another. A pipe, which has no such path, has been read already.
    fn hidden(&self) -> Vec<PathBuf> {
        let mut hidden: Vec<PathBuf> = self.paths.iter().filter_map(|path| fs::canonicalize(path).ok()).collect();
        hidden.sort();
        hidden.dedup_by(|later, earlier| later.starts_with(earlier));
        hidden
    }
}

pub struct SandboxedProduct {
    pub runner: Runner,
    pub product: Product,
    pub files: ProductFiles,
    pub setup: Setup,
    pub hidden: Vec<PathBuf>,
}

impl SandboxedProduct {
    /// Finds the product and makes sure that it can be supervised.
    pub fn start(adapter: &Adapter, limits: Limits, secrets: &Secrets) -> anyhow::Result<Self> {
        kernel::keep_memory_private();
        let hidden = secrets.hidden();
        let temporary = fs::canonicalize(std::env::temp_dir()).unwrap_or_default();
        if let Some(folder) = hidden.iter().find(|hidden| temporary.starts_with(hidden)) {
            bail!("the sandbox hides {}, where the product would run; point TMPDIR elsewhere", folder.display());
        }
        let files = ProductFiles::of(adapter, &hidden)?;
        let usual_disk_mb = LEAST_USUAL_DISK_MB.max(2 * (limits.get(Limit::OutputBytes) >> 20)).min(1 << 30);
        let mut confinement = Confinement {
            memory_mb: adapter.memory_mb.unwrap_or(USUAL_MEMORY_MB),
            disk_mb: adapter.disk_mb.unwrap_or(usual_disk_mb),
            isolation: Isolation::None,
            hidden: hidden.clone(),
            needed: needed(adapter, &files),
            environment: adapter.environment.clone(),
        };
        let mut first = first_sandbox(&mut confinement, secrets.isolation)?;

        let mut product = Product::default();
        product.vendor = adapter.vendor.clone();
        product.name = adapter.product.clone();
        product.files = files.hashed();
        product.version = version(&adapter.version, &mut first)?;
        let mut setup = Setup::default();
        setup.isolation = confinement.isolation;
        setup.memory_mb = kernel::MEASURES_MEMORY.then_some(confinement.memory_mb);
        setup.disk_mb = confinement.disk_mb;
        setup.product_is_cutcert = files.include_cutcert();

        let start: StartSupervisor = Box::new(move || Ok(Box::new(SandboxSupervisor::start(&confinement)?)));
        let runner = Runner::new(adapter, limits, start)?;
        runner.idle().push(Box::new(first));
        Ok(Self { runner, product, files, setup, hidden })
    }
}

/// Settles the isolation, which every later sandbox then has too.
fn first_sandbox(confinement: &mut Confinement, demanded: Option<Isolation>) -> anyhow::Result<SandboxSupervisor> {
    if demanded.is_none() && !confinement.hidden.is_empty() {
        for isolation in [Isolation::Namespaces, Isolation::Landlock] {
            confinement.isolation = isolation;
            if let Ok(sandbox) = SandboxSupervisor::start(confinement) {
                return Ok(sandbox);
            }
        }
    }
    confinement.isolation = demanded.unwrap_or(Isolation::None);
    let what =
        if demanded.is_some() { "this system does not allow that sandbox" } else { "cannot supervise the product" };
    SandboxSupervisor::start(confinement).context(what)
}

fn needed(adapter: &Adapter, files: &ProductFiles) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = files.paths().map(PathBuf::from).collect();
    paths.extend(adapter.commands.values().map(|command| command.folder.clone()));
    let lists = std::env::var("PATH").ok().into_iter().chain(adapter.environment.values().cloned());
    paths.extend(lists.flat_map(|list| Vec::from_iter(std::env::split_paths(&list))));
    paths.into_iter().filter_map(|path| fs::canonicalize(path).ok()).filter(|path| path.to_str().is_some()).collect()
}

fn version(version: &Version, supervisor: &mut dyn Supervisor) -> anyhow::Result<String> {
    let (mut command, pattern) = match version {
        Version::Stated(version) => return Ok(version.clone()),
        Version::Asked { command, pattern } => (command.clone(), pattern),
    };
    command.locate()?;
    let Outcome { exit, log, .. } = supervisor.run(&Job {
        command: command.expand(&Paths::default(), &Request::default()),
        folder: supervisor.scratch().to_owned(),
        timeout: VERSION_TIMEOUT,
        stdout: None,
        line: None,
        patterns: vec![pattern.clone()],
    })?;
    let found = pattern.find(&log).filter(|_| matches!(exit, Exit::Code(0)));
    let how = match exit {
        Exit::Code(code) => format!("exited with code {code}"),
        Exit::Signal(signal) => format!("was killed by signal {signal}"),
        Exit::TimedOut | Exit::Answered(_) => format!("did not end within {} s", VERSION_TIMEOUT.as_secs()),
        Exit::OverLimit(what) => what,
        Exit::NotStarted(why) => format!("could not be started: {why}"),
    };
    found
        .map(str::to_owned)
        .ok_or_else(|| anyhow!("`version_command` gave no version; it {how}, and printed:\n{}", log.trim()))
}

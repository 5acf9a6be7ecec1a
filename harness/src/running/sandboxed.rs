//! A runner for a lab: the product is confined, and identified for the record.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, anyhow};
use cutcert_formats::{Limit, Limits, Request};
use cutcert_judge::Exit;
use cutcert_reports::{HashedFile, Product};
use cutcert_suites::sha256;

use super::process::job::{Job, Outcome, Supervisor};
use super::process::sandbox::confinement::Confinement;
use super::process::sandbox::supervisor::SandboxSupervisor;
use super::runner::{Runner, StartSupervisor};
use crate::adapter::command::Paths;
use crate::adapter::definition::{Adapter, Version};

const USUAL_MEMORY_MB: u64 = 4096;
const VERSION_TIMEOUT: Duration = Duration::from_secs(60);

pub struct SandboxedProduct {
    pub runner: Runner,
    pub product: Product,
    /// Whether the system keeps the product from the protected paths.
    pub keeps_out: bool,
}

impl SandboxedProduct {
    /// Finds the product and makes sure that it can be supervised. It will have no access to the `protected` paths.
    pub fn start(adapter: &Adapter, limits: Limits, protected: Vec<PathBuf>) -> anyhow::Result<Self> {
        let confinement = Confinement {
            memory_bytes: adapter.memory_mb.unwrap_or(USUAL_MEMORY_MB) << 20,
            file_bytes: limits.get(Limit::OutputBytes).saturating_mul(2).max(64 << 20),
            protected,
            environment: adapter.environment.clone(),
        };
        let mut product = Product::default();
        product.vendor = adapter.vendor.clone();
        product.name = adapter.product.clone();
        product.files = hashed_files(adapter)?;
        let mut first = SandboxSupervisor::start(&confinement).context("cannot supervise the product")?;
        product.version = version(&adapter.version, &mut first)?;
        let keeps_out = first.keeps_out;

        let start: StartSupervisor = Box::new(move || Ok(Box::new(SandboxSupervisor::start(&confinement)?)));
        let runner = Runner::new(adapter, limits, start)?;
        runner.idle().push(Box::new(first));
        Ok(Self { runner, product, keeps_out })
    }
}

/// The programs, and the files that their commands name.
fn hashed_files(adapter: &Adapter) -> anyhow::Result<Vec<HashedFile>> {
    let (mut seen, mut files) = (Vec::new(), Vec::new());
    for command in adapter.commands.values() {
        let new: Vec<PathBuf> = command.clone().locate()?.into_iter().filter(|path| !seen.contains(path)).collect();
        for path in &new {
            let bytes = std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
            files.push(HashedFile::new(&path.file_name().unwrap_or_default().to_string_lossy(), sha256(&bytes)));
        }
        seen.extend(new);
    }
    Ok(files)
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
    found
        .map(str::to_owned)
        .ok_or_else(|| anyhow!("`version_command` gave no version ({exit:?}); it printed:\n{}", log.trim()))
}

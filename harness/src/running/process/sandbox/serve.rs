//! The inside of a sandbox.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::mpsc::channel;
use std::thread;

use super::confinement::Confinement;
use super::meter::Meter;
use super::{kernel, system};
use crate::running::process::job::Job;
use crate::running::process::watcher::Watcher;

/// Confines this process, then runs jobs from standard input until that closes or a signal asks it to end.
pub fn serve() -> io::Result<()> {
    let mut line = String::new();
    if io::stdin().read_line(&mut line)? == 0 {
        return Ok(());
    }
    let (mut confinement, scratch): (Confinement, PathBuf) = serde_json::from_str(&line)?;
    // Threads and children that come after this inherit it.
    if let Err(error) = system::forbid_core_files().and_then(|()| kernel::confine(&mut confinement, &scratch)) {
        return reply(&Some(error.to_string()));
    }
    let meter = Meter::new(confinement.memory_mb, confinement.disk_mb, scratch.clone());
    let mut watcher = Watcher::new(&scratch, confinement.environment, Box::new(meter));
    let (sender, jobs) = channel::<Option<Job>>();
    let stopper = || {
        let (stop_job, sender) = (watcher.stopper(), sender.clone());
        move || {
            stop_job();
            let _ = sender.send(None);
        }
    };
    system::when_asked_to_end(stopper())?;
    let stop = stopper();
    // From a thread, so that the harness's end is noticed in the middle of a job too.
    thread::spawn(move || {
        for job in io::stdin().lines().map_while(|line| serde_json::from_str(&line.ok()?).ok()) {
            let _ = sender.send(Some(job));
        }
        stop();
    });
    let mut replied = reply(&None::<String>);
    while let (Ok(()), Ok(Some(job))) = (replied, jobs.recv()) {
        let outcome = watcher.run(&job);
        // A job that was cut short says nothing about the product.
        if watcher.stopping {
            break;
        }
        replied = reply(&outcome);
    }
    drop(watcher);
    // Remove the scratch folder here too, since the harness may have been killed.
    let _ = std::fs::remove_dir_all(scratch);
    Ok(())
}

/// Has a sandbox serve in new namespaces, or replies in its place that there can be none.
pub fn serve_in_namespaces() -> io::Result<()> {
    kernel::serve_in_namespaces().or_else(|error| {
        io::stdin().read_line(&mut String::new())?;
        reply(&Some(error.to_string()))
    })
}

fn reply(value: &impl serde::Serialize) -> io::Result<()> {
    io::stdout().write_all((serde_json::to_string(value)? + "\n").as_bytes())
}

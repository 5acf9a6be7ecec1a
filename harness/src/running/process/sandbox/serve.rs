//! The inside of a sandbox.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::mpsc::channel;
use std::thread;

use super::confinement::Confinement;
use super::system;
use crate::running::process::job::Job;
use crate::running::process::watcher::Watcher;

/// Confines this process, then runs jobs from standard input until that closes.
pub fn serve() -> io::Result<()> {
    let mut line = String::new();
    if io::stdin().read_line(&mut line)? == 0 {
        return Ok(());
    }
    let (confinement, scratch): (Confinement, PathBuf) = serde_json::from_str(&line)?;
    // Threads and children that come after this inherit it.
    reply(&system::confine(&confinement).map_err(|error| format!("cannot confine the product: {error}")))?;
    let mut watcher = Watcher::new(&scratch, confinement.environment, system::kill_strays);
    let stop = watcher.stopper();
    let (sender, jobs) = channel::<Job>();
    // From a thread, so that the harness's end is noticed in the middle of a job too.
    thread::spawn(move || {
        let asked = io::stdin().lines().map_while(|line| serde_json::from_str(&line.ok()?).ok());
        for job in asked {
            if sender.send(job).is_err() {
                break;
            }
        }
        stop();
    });
    for job in jobs {
        if reply(&watcher.run(&job)).is_err() {
            break;
        }
    }
    drop(watcher);
    // Remove the scratch folder here too, since the harness may have been killed.
    let _ = std::fs::remove_dir_all(scratch);
    Ok(())
}

fn reply(value: &impl serde::Serialize) -> io::Result<()> {
    io::stdout().write_all((serde_json::to_string(value)? + "\n").as_bytes())
}

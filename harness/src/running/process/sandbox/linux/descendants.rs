//! The processes that this one has started, directly or not, as `/proc` shows them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, Metadata};
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::time::Duration;

use rustix::process::{Pid, Signal, WaitOptions, getpid, kill_process, wait};

use crate::running::process::sandbox::system::{FileId, space_of};

/// How often to kill them before giving up on one that will not die.
const KILLING_ROUNDS: usize = 200;

#[derive(Default)]
pub struct Descendants {
    /// Processes that are known to be none of ours, which spares reading about each again and again.
    strangers: BTreeSet<i32>,
}

fn parent_of(process: i32) -> Option<i32> {
    let stat = fs::read(format!("/proc/{process}/stat")).ok()?;
    // After the name in brackets come the state and the parent.
    String::from_utf8_lossy(&stat).rsplit(')').next()?.split_whitespace().nth(1)?.parse().ok()
}

/// The sum of some lines of the form `Name: 12 kB`, in bytes.
fn sum_of(names: &[&str], process: i32, file: &str) -> Option<u64> {
    let bytes = fs::read(format!("/proc/{process}/{file}")).ok()?;
    let text = String::from_utf8_lossy(&bytes);
    let lines = text.lines().filter_map(|line| line.split_once(':')).filter(|(name, _)| names.contains(name));
    let kilobytes = lines.filter_map(|(_, value)| value.split_whitespace().next()?.parse::<u64>().ok());
    kilobytes.reduce(|sum, more| sum + more).map(|sum| sum << 10)
}

/// Its open files, and whether each lies in memory alone.
fn open_for_writing(process: i32) -> impl Iterator<Item = (Metadata, bool)> {
    let descriptors = fs::read_dir(format!("/proc/{process}/fd")).into_iter().flatten().flatten();
    // The link's own mode is that in which the file was opened.
    let writable = descriptors.filter(|link| link.metadata().is_ok_and(|link| link.permissions().mode() & 0o200 != 0));
    writable.filter_map(|link| {
        let file = fs::metadata(link.path()).ok().filter(Metadata::is_file)?;
        let target: PathBuf = fs::read_link(link.path()).ok()?;
        Some((file, target.to_string_lossy().starts_with("/memfd:")))
    })
}

impl Descendants {
    fn all(&mut self) -> Vec<i32> {
        let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
        let present: BTreeSet<i32> = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok()).collect();
        self.strangers.retain(|process| present.contains(process));
        let mut unplaced: Vec<(i32, i32)> =
            present.difference(&self.strangers).filter_map(|&process| Some((process, parent_of(process)?))).collect();
        let mut ours = vec![getpid().as_raw_nonzero().get()];
        unplaced.retain(|&(process, _)| process != ours[0]);
        // One whose parent ended while we looked is placed next time.
        loop {
            let before = unplaced.len();
            unplaced.retain(|&(process, parent)| {
                if ours.contains(&parent) {
                    ours.push(process);
                } else if parent == 0 || self.strangers.contains(&parent) {
                    self.strangers.insert(process);
                } else {
                    return true;
                }
                false
            });
            if unplaced.len() == before {
                return ours.split_off(1);
            }
        }
    }

    /// Counts the pages that they have touched and that no file on disk backs, not the addresses that they reserve.
    pub fn use_more_memory_than(&mut self, bytes: u64) -> bool {
        let processes = self.all();
        let total =
            |of_process: &dyn Fn(i32) -> Option<u64>| processes.iter().filter_map(|&id| of_process(id)).sum::<u64>();
        let resident = |process| sum_of(&["RssAnon", "RssShmem", "VmSwap"], process, "status");
        // That is quick, but counts a page as often as it is mapped, which for Java's ZGC is three times.
        let exact =
            |process| sum_of(&["Pss_Anon", "Pss_Shmem", "SwapPss"], process, "smaps_rollup").filter(|&sum| sum > 0);
        if total(&resident) > bytes && total(&|process| exact(process).or_else(|| resident(process))) > bytes {
            return true;
        }
        // A file in memory can be filled without ever being mapped.
        let in_memory =
            processes.iter().flat_map(|&process| open_for_writing(process)).filter(|(_, is_in_memory)| *is_in_memory);
        let sizes: BTreeMap<FileId, u64> = in_memory.map(|(file, _)| space_of(&file)).collect();
        sizes.values().sum::<u64>() > bytes
    }

    pub fn files_being_written(&mut self) -> Vec<Metadata> {
        let files = self.all().into_iter().flat_map(open_for_writing);
        files.filter(|(_, is_in_memory)| !is_in_memory).map(|(file, _)| file).collect()
    }

    /// Kills and reaps them, until there is none.
    pub fn kill(&mut self) {
        let mut rounds = 0;
        while let Ok(reaped) = wait(WaitOptions::NOHANG) {
            if reaped.is_some() {
                continue;
            } else if rounds == KILLING_ROUNDS {
                return;
            }
            rounds += 1;
            for process in self.all().into_iter().filter_map(Pid::from_raw) {
                let _ = kill_process(process, Signal::KILL);
            }
            std::thread::sleep(Duration::from_millis(1));
        }
    }
}

//! Resource limits and, on Linux, Landlock.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::Command;

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

use super::confinement::Confinement;

/// Keeps Ctrl-C from a sandbox, which has to outlive the harness long enough to clear up.
pub(super) fn detach(command: &mut Command) {
    command.process_group(0);
}

/// Confines this process and all that it starts. True if the protected paths are out of their reach.
pub(super) fn confine(confinement: &Confinement) -> io::Result<bool> {
    // The data limit counts memory that can be written, not the address space that runtimes merely reserve.
    for (resource, wanted) in
        [(Resource::Data, confinement.memory_bytes), (Resource::Fsize, confinement.file_bytes), (Resource::Core, 0)]
    {
        let limit = Some(getrlimit(resource).maximum.map_or(wanted, |maximum| maximum.min(wanted)));
        setrlimit(resource, Rlimit { current: limit, maximum: limit })?;
    }
    linux::confine(&confinement.protected)
}

pub(super) use linux::kill_strays;

#[cfg(not(target_os = "linux"))]
mod linux {
    pub fn confine(_: &[std::path::PathBuf]) -> std::io::Result<bool> {
        Ok(false)
    }

    pub fn kill_strays() {}
}

#[cfg(target_os = "linux")]
mod linux {
    use std::path::{Path, PathBuf};
    use std::{fs, io};

    use landlock::{
        ABI, Access, AccessFs, Ruleset, RulesetAttr, RulesetCreatedAttr, RulesetStatus, path_beneath_rules,
    };
    use rustix::process::{Pid, Signal, WaitOptions, getpid, kill_process, set_child_subreaper, wait};

    pub fn confine(protected: &[PathBuf]) -> io::Result<bool> {
        // Whatever the product leaves behind becomes our child, even if it left the process group.
        set_child_subreaper(Some(getpid()))?;
        if protected.is_empty() {
            return Ok(false);
        }
        let protected: Vec<PathBuf> = protected.iter().map(fs::canonicalize).collect::<io::Result<_>>()?;
        // Listing stays allowed: interpreters list the folder of their script, which may hold the run folder.
        let access = AccessFs::from_all(ABI::V3) & !AccessFs::ReadDir;
        let restrict = || {
            Ruleset::default()
                .handle_access(access)?
                .create()?
                .add_rules(path_beneath_rules(beside(Path::new("/"), &protected), access))?
                .restrict_self()
        };
        Ok(restrict().map_err(io::Error::other)?.ruleset != RulesetStatus::NotEnforced)
    }

    /// Landlock only grants, so everything beside the way to a protected path is granted.
    fn beside(folder: &Path, protected: &[PathBuf]) -> Vec<PathBuf> {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        // A link would grant its target, and that is granted or withheld where it stands.
        let paths =
            entries.filter(|entry| entry.file_type().is_ok_and(|kind| !kind.is_symlink())).map(|entry| entry.path());
        let granted = |path: PathBuf| match protected.iter().any(|kept_out| kept_out.starts_with(&path)) {
            true if protected.contains(&path) => Vec::new(),
            true => beside(&path, protected),
            false => vec![path],
        };
        paths.flat_map(granted).collect()
    }

    /// Kills and reaps every child, until there is none.
    pub fn kill_strays() {
        let this_process = getpid().as_raw_nonzero().to_string();
        let mut looks = 0;
        while let Ok(reaped) = wait(WaitOptions::NOHANG) {
            if reaped.is_some() {
                continue;
            } else if looks == 200 {
                return;
            }
            looks += 1;
            for entry in fs::read_dir("/proc").into_iter().flatten().flatten() {
                let stat = fs::read_to_string(entry.path().join("stat")).unwrap_or_default();
                // After the name in brackets come the state and the parent.
                let is_child =
                    stat.rsplit(')').next().and_then(|rest| rest.split_whitespace().nth(1)) == Some(&this_process);
                if let Some(pid) =
                    entry.file_name().to_str().and_then(|name| Pid::from_raw(name.parse().ok()?)).filter(|_| is_child)
                {
                    let _ = kill_process(pid, Signal::KILL);
                }
            }
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
    }
}

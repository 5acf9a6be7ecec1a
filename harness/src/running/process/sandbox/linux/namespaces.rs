//! A view of the machine in which the hidden paths are empty and there are no other processes.
//!
//! All else stays as it is, so a product cannot tell it from no sandbox unless it looks for those.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use nix::sched::{CloneFlags, unshare};
use rustix::mount::{
    MountFlags, MountPropagationFlags, UnmountFlags, mount, mount_bind, mount_change, mount_remount, unmount,
};
use rustix::process::{getegid, geteuid, getpid};
use rustix::thread::{
    CapabilitySet, CapabilitySets, capabilities, configure_capability_in_ambient_set, set_capabilities,
    set_no_new_privs,
};

use crate::running::process::sandbox::confinement::SANDBOX_COMMAND;

/// What a product that runs as root keeps. None of it undoes a mount, or reaches a file by another way than its path.
const KEPT: CapabilitySet = CapabilitySet::CHOWN
    .union(CapabilitySet::DAC_OVERRIDE)
    .union(CapabilitySet::FOWNER)
    .union(CapabilitySet::FSETID)
    .union(CapabilitySet::KILL)
    .union(CapabilitySet::SETGID)
    .union(CapabilitySet::SETUID)
    .union(CapabilitySet::NET_BIND_SERVICE)
    .union(CapabilitySet::NET_RAW)
    .union(CapabilitySet::IPC_LOCK)
    .union(CapabilitySet::SYS_NICE);

/// Starts a sandbox as the first process of new namespaces, and waits for it. When it ends, the kernel ends all others.
pub fn serve_in_namespaces() -> io::Result<()> {
    let mounts_and_processes = CloneFlags::CLONE_NEWNS | CloneFlags::CLONE_NEWPID;
    // Root needs no user namespace, and in one would lose its way into other users' folders.
    if unshare(mounts_and_processes).is_err() {
        let (user, group) = (geteuid().as_raw(), getegid().as_raw());
        unshare(mounts_and_processes | CloneFlags::CLONE_NEWUSER)?;
        fs::write("/proc/self/setgroups", "deny")?;
        fs::write("/proc/self/uid_map", format!("{user} {user} 1"))?;
        fs::write("/proc/self/gid_map", format!("{group} {group} 1"))?;
        // Only an ambient capability outlasts the start of a program.
        set_capabilities(None, CapabilitySets { inheritable: CapabilitySet::SYS_ADMIN, ..capabilities(None)? })?;
        configure_capability_in_ambient_set(CapabilitySet::SYS_ADMIN, true)?;
    }
    Command::new(std::env::current_exe()?).arg(SANDBOX_COMMAND).status().map(drop)
}

/// Covers `hidden` and the other processes, and gives up the power to uncover them.
pub(super) fn hide(hidden: &[PathBuf], scratch: &Path) -> io::Result<()> {
    if !getpid().is_init() {
        return Err(io::Error::other("the sandbox is not in namespaces of its own"));
    }
    mount_change("/", MountPropagationFlags::DOWNSTREAM | MountPropagationFlags::REC)?;
    mount("proc", "/proc", "proc", MountFlags::NOSUID | MountFlags::NODEV | MountFlags::NOEXEC, None)?;
    scatter_process_ids();
    cover(hidden, &scratch.join("covers"))?;

    set_no_new_privs(true)?;
    let kept = capabilities(None)?.permitted & KEPT;
    Ok(set_capabilities(
        None,
        CapabilitySets { effective: kept, permitted: kept, inheritable: CapabilitySet::empty() },
    )?)
}

/// Programs name files in `/tmp` after their process id, and every sandbox would otherwise count from 2.
fn scatter_process_ids() {
    let most = fs::read_to_string("/proc/sys/kernel/pid_max").ok().and_then(|text| text.trim().parse::<u32>().ok());
    if let Some((most, random)) = most.zip(getrandom::u32().ok()) {
        // Not every kernel has this file.
        let _ = fs::write("/proc/sys/kernel/ns_last_pid", (random % most).to_string());
    }
}

/// Lays an empty file or folder that cannot be changed over each path. They are made in `workshop`.
fn cover(hidden: &[PathBuf], workshop: &Path) -> io::Result<()> {
    let (empty_file, empty_folder) = (workshop.join("file"), workshop.join("folder"));
    fs::create_dir(workshop)?;
    mount("cutcert", workshop, "tmpfs", MountFlags::empty(), None)?;
    fs::write(&empty_file, "")?;
    fs::create_dir(&empty_folder)?;
    mount_remount(workshop, MountFlags::RDONLY, "")?;
    // Another command's run folder may have gone in the meantime.
    for path in hidden.iter().filter(|path| path.exists()) {
        mount_bind(if path.is_dir() { &empty_folder } else { &empty_file }, path)?;
    }
    unmount(workshop, UnmountFlags::DETACH)?;
    fs::remove_dir(workshop)
}

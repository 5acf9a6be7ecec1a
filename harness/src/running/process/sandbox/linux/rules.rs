//! Landlock, for systems that allow no namespaces.

use std::collections::BTreeSet;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::{fs, io};

use landlock::{ABI, Access, AccessFs, Ruleset, RulesetAttr, RulesetCreatedAttr, RulesetStatus, path_beneath_rules};

use crate::running::process::sandbox::confinement::Confinement;

pub(super) fn restrict(confinement: &mut Confinement, scratch: &Path) -> io::Result<()> {
    let home = confinement.environment.get("HOME").map(PathBuf::from).or_else(std::env::home_dir);
    let home = home.and_then(|home| fs::canonicalize(home).ok());
    confinement.needed.extend(home.clone().into_iter().chain([fs::canonicalize(scratch)?]));
    if let Some(home) = home.filter(|home| confinement.hidden.iter().any(|path| path.starts_with(home))) {
        let stand_in = scratch.join("home");
        mirror(&home, &stand_in)?;
        confinement.environment.insert("HOME".to_owned(), stand_in.to_string_lossy().into_owned());
    }
    // Listing stays allowed: interpreters list the folder of their script, which may hold the run folder.
    let access = AccessFs::from_all(ABI::V3) & !AccessFs::ReadDir;
    let restrict = || {
        Ruleset::default()
            .handle_access(access)?
            .create()?
            .add_rules(path_beneath_rules(granted(Path::new("/"), confinement), access))?
            .restrict_self()
    };
    if restrict().map_err(io::Error::other)?.ruleset == RulesetStatus::NotEnforced {
        return Err(io::Error::other("the kernel has no Landlock"));
    }
    Ok(())
}

/// No file can be made in a folder above a hidden path, so the product gets a home of links to what is in the real one.
fn mirror(home: &Path, stand_in: &Path) -> io::Result<()> {
    fs::create_dir(stand_in)?;
    let mut entries = fs::read_dir(home).into_iter().flatten().flatten();
    entries.try_for_each(|entry| symlink(entry.path(), stand_in.join(entry.file_name())))
}

/// Landlock only grants, so everything beside the way to a hidden path is granted.
fn granted(path: &Path, confinement: &Confinement) -> Vec<PathBuf> {
    match confinement.hidden.iter().find(|hidden| hidden.starts_with(path)) {
        None => vec![path.to_owned()],
        Some(hidden) if hidden == path => Vec::new(),
        Some(_) => entries(path, &confinement.needed).iter().flat_map(|entry| granted(entry, confinement)).collect(),
    }
}

/// What is in `folder`. If it cannot be listed, the ways to the `needed` paths are still known.
fn entries(folder: &Path, needed: &[PathBuf]) -> BTreeSet<PathBuf> {
    let listed = fs::read_dir(folder).into_iter().flatten().flatten();
    // A link would grant its target, and that is granted or withheld where it stands.
    let listed = listed.filter(|entry| entry.file_type().is_ok_and(|kind| !kind.is_symlink()));
    let known = needed.iter().filter_map(|path| Some(folder.join(path.strip_prefix(folder).ok()?.iter().next()?)));
    listed.map(|entry| entry.path()).chain(known).collect()
}

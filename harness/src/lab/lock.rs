//! Keeping two commands from one folder. The system lets go of a lock when its holder ends, however that happens.

use std::fs::{File, TryLockError};
use std::path::Path;

use anyhow::{Context, bail};
use cutcert_formats::text::printable;

use crate::running::process::system::open_folder;

/// Held until it is dropped.
#[must_use]
pub struct Lock {
    _folder: File,
}

impl Lock {
    pub fn for_writing(folder: &Path) -> anyhow::Result<Self> {
        Self::take(folder, File::try_lock)
    }

    pub fn for_reading(folder: &Path) -> anyhow::Result<Self> {
        Self::take(folder, File::try_lock_shared)
    }

    fn take(path: &Path, lock: fn(&File) -> Result<(), TryLockError>) -> anyhow::Result<Self> {
        let folder = open_folder(path).with_context(|| format!("cannot read {}", path.display()))?;
        match lock(&folder) {
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => bail!("{} is locked: it is in use by another command", path.display()),
            Err(TryLockError::Error(error)) => {
                note!("warning: {}", printable(&format!("{} cannot be locked: {error}", path.display())));
            }
        }
        Ok(Self { _folder: folder })
    }
}

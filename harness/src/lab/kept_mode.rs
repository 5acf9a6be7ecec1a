//! Putting the mode of the key's file back, since only namespaces keep a product from changing it.

use std::fs;
use std::path::Path;

use cutcert_formats::text::printable;

/// Does so when it is dropped.
pub struct KeptMode<'a> {
    path: &'a Path,
    mode: fs::Permissions,
}

impl<'a> KeptMode<'a> {
    pub fn of(path: &'a Path) -> Option<Self> {
        Some(Self { path, mode: fs::metadata(path).ok()?.permissions() })
    }
}

impl Drop for KeptMode<'_> {
    fn drop(&mut self) {
        if fs::metadata(self.path).is_ok_and(|file| file.permissions() != self.mode) {
            let done =
                if fs::set_permissions(self.path, self.mode.clone()).is_ok() { "has been" } else { "could not be" };
            let key = printable(&self.path.display().to_string());
            note!(
                "warning: the mode of {key} was changed during the run, and {done} put back; others may have read the key"
            );
        }
    }
}

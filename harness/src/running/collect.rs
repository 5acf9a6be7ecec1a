//! Taking a file from where a product left it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use cutcert_formats::{Limit, Limits};

use super::process::system;

/// The output, if there is one; or why what is there cannot be one.
pub fn collect(path: &Path, limits: &Limits) -> Result<Option<Vec<u8>>, String> {
    let Ok(metadata) = path.symlink_metadata() else { return Ok(None) };
    if !metadata.is_file() {
        let what = if metadata.is_symlink() {
            "a link"
        } else if metadata.is_dir() {
            "a folder"
        } else {
            "a pipe or a device"
        };
        return Err(format!("the output is {what}, not a file"));
    }
    limits
        .require(Limit::OutputBytes, metadata.len(), || "the output".to_owned())
        .map_err(|error| error.to_string())?;
    let cannot_open = |error: io::Error| format!("the output cannot be opened: {error}");
    let mut bytes = Vec::new();
    // A persistent product is still running, and could have put something else there by now.
    let file: File = system::open_plain_file(path).map_err(cannot_open)?;
    file.take(metadata.len()).read_to_end(&mut bytes).map_err(cannot_open)?;
    Ok(Some(bytes))
}

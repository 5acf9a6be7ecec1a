//! Reading an `allowed_signers` file.

use std::path::Path;

use anyhow::Context;
use cutcert_formats::text;

use crate::files;

/// As OpenSSH, to which comments may be in any encoding and only a line feed ends a line. A file that it cannot read
/// at all, with a byte-order mark, in UTF-16 or without line feeds, is taken as any other text is.
pub fn read(path: &Path) -> anyhow::Result<String> {
    let bytes = files::read(path)?;
    let starts_as_ascii = bytes.iter().take(2).all(|byte| (1..128).contains(byte));
    if starts_as_ascii && bytes.contains(&b'\n') {
        return Ok(String::from_utf8_lossy(&bytes).into_owned());
    }
    text::decode(&bytes).with_context(|| format!("cannot read {}", path.display()))
}

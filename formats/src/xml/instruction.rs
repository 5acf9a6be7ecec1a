//! Processing instructions, which may stand in the content and in the document type alike.

use super::cursor::Cursor;
use super::fault::Stop;
use super::rules::{DECLARATION, SYNTAX};

/// Checks what stands between `<?` and `?>`.
pub(super) fn check_instruction(instruction: &str, offset: u64) -> Result<(), Stop> {
    let mut cursor = Cursor::new(instruction, 0);
    match cursor.name() {
        Some(target) if target.eq_ignore_ascii_case("xml") => Err(Stop::at(
            &DECLARATION,
            offset,
            "the XML declaration starts with `<?xml` in lower case, at the very start",
        )),
        Some(_) if cursor.rest.is_empty() || cursor.space() => Ok(()),
        _ => Err(Stop::at(&SYNTAX, offset, "a processing instruction does not start with a name")),
    }
}

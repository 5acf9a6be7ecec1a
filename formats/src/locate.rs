//! Turns byte offsets into lines, columns and snippets, without holding the text in memory.

use std::io::{self, BufRead};

use crate::finding::{Finding, Snippet};

/// How much of a long line a snippet keeps, in bytes.
const BEFORE: usize = 80;
const AFTER: usize = 120;

/// The text from a little before the last offset asked for, and the position of its first byte.
struct Window<R> {
    text: R,
    bytes: Vec<u8>,
    offset: u64,
    line: u64,
    column: u64,
}

impl<R: BufRead> Window<R> {
    fn advance_to(&mut self, offset: u64) -> io::Result<()> {
        loop {
            let spare = (offset - self.offset).saturating_sub(BEFORE as u64).min(self.bytes.len() as u64) as usize;
            (self.line, self.column) = self.position_of(spare);
            self.bytes.drain(..spare);
            self.offset += spare as u64;
            if self.offset + self.bytes.len() as u64 >= offset + AFTER as u64 {
                return Ok(());
            }
            let chunk = self.text.fill_buf()?;
            let taken = chunk.len().min(8192);
            if taken == 0 {
                return Ok(());
            }
            self.bytes.extend(&chunk[..taken]);
            self.text.consume(taken);
        }
    }

    fn position_of(&self, index: usize) -> (u64, u64) {
        let passed = &self.bytes[..index];
        let characters = |bytes: &[u8]| bytes.iter().filter(|&&byte| !is_continuation(byte)).count() as u64;
        match memchr::memrchr(b'\n', passed) {
            Some(last) => (self.line + memchr::memchr_iter(b'\n', passed).count() as u64, characters(&passed[last..])),
            None => (self.line, self.column + characters(passed)),
        }
    }

    fn snippet_at(&self, index: usize) -> Snippet {
        let (before, after) = self.bytes.split_at(index);
        let before = &before[memchr::memrchr(b'\n', before).map_or(0, |newline| newline + 1)..];
        let after = &after[..memchr::memchr2(b'\n', b'\r', after).unwrap_or(after.len()).min(AFTER)];
        // The ends may cut a character in two.
        let before = String::from_utf8_lossy(before).trim_start_matches('\u{FFFD}').to_owned();
        let text = before.clone() + String::from_utf8_lossy(after).trim_end_matches('\u{FFFD}');
        Snippet { text, offset: before.len() }
    }
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// Fills in the place of each finding from its offset in `text`.
pub(crate) fn fill(mut findings: Vec<(u64, &mut Finding)>, text: impl BufRead) -> io::Result<()> {
    findings.sort_by_key(|(offset, _)| *offset);
    let mut window = Window { text, bytes: Vec::new(), offset: 0, line: 1, column: 1 };
    for (offset, finding) in findings {
        window.advance_to(offset)?;
        let index = ((offset - window.offset) as usize).min(window.bytes.len());
        let (line, column) = window.position_of(index);
        finding.line = Some(line);
        finding.column = Some(column);
        finding.snippet = Some(window.snippet_at(index));
    }
    Ok(())
}

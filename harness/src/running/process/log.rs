//! What a product prints, capped.

use std::collections::VecDeque;
use std::io::Read;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use cutcert_judge::Pattern;

/// How much of the start, and of the end, is kept.
const KEPT: usize = 32 << 10;

/// Sent down the pipe after what the product has printed, to learn when all of that has been read.
/// Its first byte is in it only once, and never in UTF-8.
pub(super) const MARK: &[u8] = b"\xFF\0cutcert mark\0";

#[derive(Default)]
struct Buffer {
    head: Vec<u8>,
    tail: VecDeque<u8>,
    dropped: usize,
    /// The patterns that no line has matched yet.
    sought: Vec<Pattern>,
    unfinished_line: Vec<u8>,
    /// The first line to match each pattern. It is kept wherever it stands, since the verdict may turn on it.
    matching_lines: String,
}

impl Buffer {
    fn search(&mut self, bytes: &[u8]) {
        for part in bytes.split_inclusive(|&byte| byte == b'\n') {
            if self.sought.is_empty() {
                return;
            }
            self.unfinished_line.extend(part);
            if !part.ends_with(b"\n") && self.unfinished_line.len() < KEPT {
                continue;
            }
            let line = String::from_utf8_lossy(&self.unfinished_line);
            let line = line.strip_suffix('\n').unwrap_or(&line);
            if self.sought.extract_if(.., |pattern| pattern.find(line).is_some()).count() > 0 {
                self.matching_lines += &format!("{line}\n");
            }
            self.unfinished_line.clear();
        }
    }
}

/// Shared with the thread that fills it, since a process that escaped may keep that thread waiting for ever.
#[derive(Clone, Default)]
pub(super) struct Log(Arc<Mutex<Buffer>>);

impl Log {
    /// Reads `pipe` to its end, so that the product never blocks on it. A [`MARK`] is not kept, but announced.
    pub fn drain(&self, mut pipe: impl Read, on_mark: impl Fn()) {
        let mut chunk = [0; 16 << 10];
        // What may be the start of a mark waits here for the next chunk.
        let mut pending: Vec<u8> = Vec::new();
        while let Ok(length @ 1..) = pipe.read(&mut chunk) {
            pending.extend(&chunk[..length]);
            let mut rest = &pending[..];
            while let Some(start) = find_mark(rest) {
                self.keep(&rest[..start]);
                rest = &rest[start..];
                let Some(after) = rest.strip_prefix(MARK) else { break };
                on_mark();
                rest = after;
            }
            if !MARK.starts_with(rest) {
                self.keep(std::mem::take(&mut rest));
            }
            pending = rest.to_vec();
        }
        self.keep(&pending);
    }

    fn buffer(&self) -> MutexGuard<'_, Buffer> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Until the log is next taken, the first line that matches each of `patterns` is never left out.
    pub fn watch_for(&self, patterns: &[Pattern]) {
        self.buffer().sought = patterns.to_vec();
    }

    fn keep(&self, bytes: &[u8]) {
        let mut buffer = self.buffer();
        buffer.search(bytes);
        let (head, tail) = bytes.split_at(bytes.len().min(KEPT - buffer.head.len()));
        buffer.head.extend(head);
        buffer.tail.extend(tail);
        let excess = buffer.tail.len().saturating_sub(KEPT);
        buffer.tail.drain(..excess);
        buffer.dropped += excess;
    }

    /// What has come since it was last taken.
    pub fn take(&self) -> String {
        let Buffer { mut head, tail, dropped, matching_lines, .. } = std::mem::take(&mut *self.buffer());
        if dropped > 0 {
            head.extend(format!("\n[... {dropped} bytes left out ...]\n").bytes());
            if !matching_lines.is_empty() {
                head.extend(format!("{matching_lines}[...]\n").bytes());
            }
        }
        head.extend(tail);
        String::from_utf8_lossy(&head).into_owned()
    }
}

/// Where a mark starts, whole or cut off by the end of `bytes`.
fn find_mark(bytes: &[u8]) -> Option<usize> {
    (0..bytes.len()).find(|&at| bytes[at] == MARK[0] && bytes[at..].iter().zip(MARK).all(|(byte, mark)| byte == mark))
}

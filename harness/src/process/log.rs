//! What a product prints, capped.

use std::collections::VecDeque;
use std::io::Read;
use std::sync::{Arc, Mutex, PoisonError};

/// How much of the start, and of the end, is kept.
const KEPT: usize = 32 << 10;

#[derive(Default)]
struct Buffer {
    head: Vec<u8>,
    tail: VecDeque<u8>,
    dropped: usize,
}

/// Shared with the thread that fills it, since a process that escaped may keep that thread waiting for ever.
#[derive(Clone, Default)]
pub(super) struct Log(Arc<Mutex<Buffer>>);

impl Log {
    /// Reads `pipe` to its end, so that the product never blocks on it.
    pub fn drain(&self, mut pipe: impl Read) {
        let mut chunk = [0; 16 << 10];
        while let Ok(length @ 1..) = pipe.read(&mut chunk) {
            let mut buffer = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            let (head, tail) = chunk[..length].split_at(length.min(KEPT - buffer.head.len()));
            buffer.head.extend(head);
            buffer.tail.extend(tail);
            let excess = buffer.tail.len().saturating_sub(KEPT);
            buffer.tail.drain(..excess);
            buffer.dropped += excess;
        }
    }

    /// What has come since it was last taken.
    pub fn take(&self) -> String {
        let Buffer { mut head, tail, dropped } =
            std::mem::take(&mut *self.0.lock().unwrap_or_else(PoisonError::into_inner));
        if dropped > 0 {
            head.extend(format!("\n[... {dropped} bytes left out ...]\n").bytes());
        }
        head.extend(tail);
        String::from_utf8_lossy(&head).into_owned()
    }
}

//! The cost of a text under the limits.

/// What reading or copying a text counts for under a limit. Each use of a block pays it again.
pub(super) fn weight(text: &str) -> u64 {
    text.len() as u64 / 32
}

//! Commands that can be pasted.

use cutcert_formats::text::printable;

/// A command line that a POSIX shell reads back as exactly these words.
pub fn shell_line(words: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let quoted = |word: &str| {
        let is_plain = !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || "-_./=:,+@".contains(c));
        if is_plain { word.to_owned() } else { format!("'{}'", printable(word).replace('\'', "'\\''")) }
    };
    words.into_iter().map(|word| quoted(word.as_ref())).collect::<Vec<_>>().join(" ")
}

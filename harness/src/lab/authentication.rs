//! Marking unfinished work as the lab's own, so that it can later sign for it.
//!
//! A record or a result ends with the field `authentication`: the key's fingerprint, and a code over the text before it
//! and over its context. Being in the same file or line, the two are always written together.

use cutcert_reports::SigningKey;

const FIELD: &str = ",\"authentication\":\"";
const END: &str = "\"}";

#[derive(PartialEq)]
pub enum Authenticity {
    Genuine,
    /// There is no key to check it with, or it was not authenticated with that one.
    Unknown,
    /// It names the key, but it or its context has changed since.
    Altered,
}

fn code(key: &SigningKey, text: &str, context: &[&str]) -> String {
    let parts: Vec<&[u8]> = context.iter().chain([&text]).map(|part| part.as_bytes()).collect();
    format!("{} {}", key.fingerprint(), key.authenticate(&parts))
}

/// The JSON object `json` with the field added, if there is a key.
pub fn add(json: String, key: Option<&SigningKey>, context: &[&str]) -> String {
    match key.zip(json.strip_suffix('}')) {
        Some((key, text)) => format!("{text}{FIELD}{}{END}", code(key, text, context)),
        None => json,
    }
}

pub fn check(json: &str, key: Option<&SigningKey>, context: &[&str]) -> Authenticity {
    let Some((key, (text, rest))) = key.zip(json.trim_end().rsplit_once(FIELD)) else { return Authenticity::Unknown };
    if rest.strip_suffix(END) == Some(&code(key, text, context)) {
        Authenticity::Genuine
    } else if rest.starts_with(&key.fingerprint()) {
        Authenticity::Altered
    } else {
        Authenticity::Unknown
    }
}

//! The patterns of ssh_config(5): `*` and `?`, in lists with commas and `!`.

/// OpenSSH gives up on a list that has a longer pattern.
const LONGEST: usize = 1022;

/// Whether `name` matches one of `patterns`, and none that is negated.
pub(super) fn is_in_list(name: &str, patterns: &str) -> bool {
    if patterns.split(',').any(|pattern| pattern.strip_prefix('!').unwrap_or(pattern).len() > LONGEST) {
        return false;
    }
    let is_excluded = patterns.split(',').filter_map(|pattern| pattern.strip_prefix('!')).any(|not| matches(name, not));
    !is_excluded && positive(patterns).any(|pattern| matches(name, pattern))
}

pub(super) fn positive(patterns: &str) -> impl Iterator<Item = &str> {
    patterns.split(',').filter(|pattern| !pattern.is_empty() && !pattern.starts_with('!'))
}

/// Byte by byte, as OpenSSH does it.
fn matches(name: &str, pattern: &str) -> bool {
    let name = name.as_bytes();
    // For each length, whether the pattern so far matches the start of the name that is so long.
    let mut matched: Vec<bool> = (0..=name.len()).map(|length| length == 0).collect();
    for symbol in pattern.bytes() {
        if symbol == b'*' {
            for length in 1..=name.len() {
                matched[length] |= matched[length - 1];
            }
        } else {
            for length in (1..=name.len()).rev() {
                matched[length] = matched[length - 1] && (symbol == b'?' || symbol == name[length - 1]);
            }
            matched[0] = false;
        }
    }
    matched[name.len()]
}

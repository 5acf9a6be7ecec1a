//! What a tool does, by name.

/// Whether a layer, pen or group is named after an action.
pub(super) fn is_action(name: &str) -> bool {
    ["cut", "etch", "mark", "show", "quality", "notch", "drill", "outline", "stitch"]
        .iter()
        .any(|action| action.eq_ignore_ascii_case(name))
}

/// Whether a case may want or ignore an action of this name.
pub fn is_known_action(name: &str) -> bool {
    is_action(name) || ["seam", "sew"].iter().any(|action| action.eq_ignore_ascii_case(name))
}

/// The action that drops a layer, pen or colour.
pub const IGNORE: &str = "ignore";

/// The colour in which an action is drawn.
pub fn colour_of(action: &str) -> &'static str {
    match action {
        "cut" => "#c62828",
        "etch" => "#1565c0",
        "mark" => "#2e7d32",
        "show" => "#757575",
        "quality" => "#f9a825",
        _ => "#4a148c",
    }
}

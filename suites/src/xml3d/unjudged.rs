//! What no verdict can depend on.

use crate::suite::Unjudged;

#[rustfmt::skip]
pub(super) const UNJUDGED: &[Unjudged] = &[
    Unjudged {
        items: &["*: values.polyline*.*.points swap"],
        reason: "A polyline is the same from either end.",
    },
];
